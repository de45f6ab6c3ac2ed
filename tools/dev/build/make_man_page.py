#!/usr/bin/python3
"""make_man_page.py LOWDOWN PAGE: prints a Markdown page of the manual as roff.

The pages are written to read well in a browser. This gives them the conventions of man.
"""

import re
import subprocess
import sys
from pathlib import Path

# A list item that starts with code and a colon, as in "- `--fit`: ...", defines a term.
DEFINITION = re.compile(r"^- (`[^`]+`(?:(?:, | \()`[^`]+`)*(?: and more)?\)?): ", re.M)
PICTURE = re.compile(r"^!\[.*\]\(.*\)\n\n", re.M)
LINK = re.compile(r"\[([^]]+)\]\([^)]+\.md[^)]*\)")
# The font of code has one name in lowdown 1 and another in later releases.
CODE_FONT = re.compile(r"\\f(C|\(CR)")
# With this, lowdown closes the gaps between some items of a list and not between others.
TIGHT_SPACING = re.compile(r"^\.if [nt] \\\n\.sp -.*\n", re.M)


def rewrite_heading(match: re.Match[str]) -> str:
    level, title = match.groups()
    return f"# {title.upper()}" if level == "##" else f"## {title}"


def rewrite_prose(text: str) -> str:
    text = PICTURE.sub("", text)
    text = LINK.sub(r"**\1**", text)
    text = DEFINITION.sub(r"\n\1\n: ", text)
    return re.sub(r"^(##|###) (.*)$", rewrite_heading, text, flags=re.M)


def polish(roff: str) -> str:
    roff = roff.replace(" - ", " \\- ", 1)  # apropos looks for this in NAME
    # A name must not be hyphenated, and a terminal has only one font, so code is bold instead.
    roff = roff.replace("\n.SH", "\n.nr HY 0\n.nh\n.ad l\n.SH", 1)
    roff = CODE_FONT.sub(r"\\fB", roff)
    roff = roff.replace("\n.EX\n", "\n.RS 4\n.EX\n").replace("\n.EE\n", "\n.EE\n.RE\n")
    return TIGHT_SPACING.sub("", roff)


def main() -> None:
    lowdown, path = sys.argv[1:]
    title, summary, body = Path(path).read_text(encoding="utf-8").split("\n\n", 2)
    name, section = title.removeprefix("# ").removesuffix(")").split("(")

    # Every second piece is a block of code, which stays as it is.
    pieces = body.split("```")
    pieces[::2] = map(rewrite_prose, pieces[::2])
    summary = summary[0].lower() + summary[1:].removesuffix(".")
    roff = subprocess.run(
        [lowdown, "-s", "-tman", "--out-no-smarty", "--parse-no-autolink",
         "-M", f"title={name.upper()}", "-M", f"section={section}", "-M", "source=oleddisplayd"],
        input=f"# NAME\n\n{name} - {summary}\n\n" + "```".join(pieces),
        stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout

    sys.stdout.buffer.write(polish(roff).encode())


if __name__ == "__main__":
    main()
