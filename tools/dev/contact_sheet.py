"""contact_sheet.py OUTPUT COLUMNS PICTURE...: sets pictures of one size out in rows."""

import math
import sys

from PIL import Image, ImageOps

MARGIN = 6
GAP = 4
GREY = 80


def main() -> None:
    output, columns, paths = sys.argv[1], int(sys.argv[2]), sys.argv[3:]
    pictures = [ImageOps.expand(Image.open(path).convert("L"), MARGIN) for path in paths]
    width, height = pictures[0].width + GAP, pictures[0].height + GAP
    rows = math.ceil(len(pictures) / columns)
    sheet = Image.new("L", (columns * width - GAP, rows * height - GAP), GREY)
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index % columns * width, index // columns * height))
    sheet.save(output, optimize=True)


if __name__ == "__main__":
    main()
