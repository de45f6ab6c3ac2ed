"""animate.py OUTPUT FRAME...: joins pictures into a GIF, for the manual."""

import sys

from PIL import Image

FRAME_MILLISECONDS = 2500


def main() -> None:
    output, *paths = sys.argv[1:]
    first, *others = (Image.open(path).convert("L") for path in paths)
    first.save(output, save_all=True, append_images=others, duration=FRAME_MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
