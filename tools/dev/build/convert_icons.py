#!/usr/bin/python3
"""convert_icons.py INPUT OUTPUT: writes the icons drawn in INPUT as the table of draw/icons.h."""

import sys
from pathlib import Path

SMALL, LARGE = 8, 16


def as_bytes(name: str, rows: list[str], side: int) -> str:
    if len(rows) != side or any(len(row) != side or row.strip("#.") for row in rows):
        sys.exit(f"icon {name}: the {side}-pixel drawing must be {side} rows of {side} '#' or '.'")
    bits = "".join(rows).replace("#", "1").replace(".", "0")
    return ",".join(str(byte) for byte in int(bits, 2).to_bytes(len(bits) // 8, "big"))


def convert(block: str) -> str:
    name, *lines = block.splitlines()
    rows = [line.split() for line in lines]
    large = as_bytes(name, [row[0] for row in rows], LARGE)
    small = as_bytes(name, [row[1] for row in rows if len(row) > 1], SMALL)
    in_views = as_bytes(name, [row[-1] for row in rows if len(row) > 1], SMALL)
    drawings = f"{{ {small} }}, {{ {in_views} }}, {{ {large} }}"
    return "".join(f'{{ "{each}", {drawings} }},\n' for each in name.split())


def main() -> None:
    source, target = sys.argv[1:]
    _comment, *blocks = Path(source).read_text(encoding="utf-8").strip().split("\n\n")
    table = "".join(convert(block) for block in blocks)
    Path(target).write_text(
        '#include "draw/icons.h"\n'
        f'const struct icon icons[] = {{\n{table}{{ .name = "" }},\n}};\n',
        encoding="utf-8",
    )


if __name__ == "__main__":
    main()
