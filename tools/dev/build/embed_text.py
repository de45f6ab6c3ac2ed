#!/usr/bin/python3
"""embed_text.py NAME INPUT OUTPUT: writes a text file as the C string NAME."""

import sys
from pathlib import Path


def main() -> None:
    name, source, target = sys.argv[1:]
    escaped = "".join(f"\\{byte:03o}" for byte in Path(source).read_bytes())
    Path(target).write_text(f'const char {name}[] = "{escaped}";\n', encoding="ascii")


if __name__ == "__main__":
    main()
