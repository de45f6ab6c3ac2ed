"""image and play."""

import io
import struct
import time
import zlib

import pytest
from harness import noise, picture_of, run, same, until
from PIL import Image, ImageChops, ImageOps

BLOCKS = noise((16, 8)).resize((128, 64), Image.NEAREST)
GREY = BLOCKS.convert("L")
ADAM7 = (0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), \
    (0, 1, 1, 2)


def encoded(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def interlaced_png(image):
    def chunk(content):
        return (len(content) - 4).to_bytes(4) + content + zlib.crc32(content).to_bytes(4)

    rows = [b"\0" + bytes(image.getpixel((x, y)) for x in range(left, image.width, across))
            for left, top, across, down in ADAM7 for y in range(top, image.height, down)]
    header = struct.pack(">4sIIBBBBB", b"IHDR", *image.size, 8, 0, 0, 0, 1)
    data = b"IDAT" + zlib.compress(b"".join(rows))
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(data) + chunk(b"IEND")


def plain_pgm(image):
    samples = " ".join(str(value * 4) for value in image.getdata())
    return f"\ufeffP2\r\n# saved by an editor\r\n128 64\r\n1020\r\n{samples}\r\n".encode()


FILES = {
    "png-1": encoded(BLOCKS, "PNG"),
    "png-palette": encoded(GREY.convert("P"), "PNG"),
    "png-16": encoded(GREY.convert("I").point(lambda value: value * 257), "PNG"),
    "png-alpha": encoded(Image.merge("RGBA", [Image.new("L", GREY.size, 255)] * 3 + [GREY]), "PNG"),
    "png-interlaced": interlaced_png(GREY),
    "jpeg": encoded(GREY.convert("RGB"), "JPEG"),
    "jpeg-progressive": encoded(GREY, "JPEG", progressive=True),
    "jpeg-cmyk": encoded(GREY.convert("CMYK"), "JPEG"),
    "gif": encoded(GREY, "GIF", interlace=True),
    "bmp-1": encoded(BLOCKS, "BMP"),
    "bmp-8": encoded(GREY, "BMP"),
    "bmp-24": encoded(GREY.convert("RGB"), "BMP"),
    "bmp-32": encoded(GREY.convert("RGBA"), "BMP"),
    "webp": encoded(GREY, "WEBP"),
    "webp-lossless": encoded(GREY.convert("RGBA"), "WEBP", lossless=True),
    "xbm": encoded(BLOCKS, "XBM"),
    "xbm-edited": b"\xef\xbb\xbf// Logo\r\n" + encoded(BLOCKS, "XBM").replace(b"\n", b" /**/\r\n"),
    "pbm": encoded(BLOCKS, "PPM"),
    "pgm-plain": plain_pgm(GREY),
    "ppm": encoded(GREY.convert("RGB"), "PPM"),
}


@pytest.mark.parametrize("name", FILES)
def test_each_format_arrives_and_is_refused_when_truncated(daemon, name):
    assert same(daemon.after("image", "-", "--dither", "none", stdin=FILES[name]), BLOCKS)
    half = FILES[name][:len(FILES[name]) * 2 // 3]
    assert "truncated" in daemon.oledctl("image", "-", stdin=half, status=1)
    assert same(daemon.frame(), BLOCKS)


@pytest.mark.parametrize("dither", ["floyd", "ordered", "none"])
def test_one_bit_arrives_bit_for_bit(daemon, dither):
    picture = noise((128, 64))
    words, file = ("image", "-", "--dither", dither), encoded(picture, "PNG")
    assert same(daemon.after(*words, stdin=file), picture)
    assert same(daemon.after(*words, "--invert", stdin=file), ImageChops.invert(picture))


def test_what_is_transparent_stays_dark_when_inverted(daemon):
    logo = Image.merge("LA", (Image.new("L", GREY.size), GREY))
    assert same(daemon.after("image", "-", "--invert", stdin=encoded(logo, "PNG")), BLOCKS)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
def test_a_phones_photo_is_turned_upright(daemon, kind):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        stored = GREY if orientation < 5 else GREY.transpose(Image.TRANSPOSE)
        file = encoded(stored, kind, exif=exif)
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(file)))
        assert same(daemon.after("image", "-", "--dither", "none", stdin=file),
                    upright.convert("L").point(lambda value: 255 * (value > 127)))


def test_a_photo_of_fifty_megapixels_works(daemon):
    photo = encoded(GREY.resize((10240, 5120), Image.NEAREST), "JPEG")
    assert same(daemon.after("image", "-", "--dither", "none", stdin=photo), BLOCKS)


@pytest.mark.parametrize("content", [
    b"<x>", b"Read me first", b"Best wishes, and so on", b"Plain", b"Go!\n" * 9])
def test_what_is_no_picture_is_named_so(daemon, content):
    assert "not a PNG, JPEG" in daemon.oledctl("image", "-", stdin=content, status=1)


@pytest.mark.parametrize("content, words", [
    (b'\xef\xbb\xbf<?xml version="1.0"?>\n<svg/>', "SVG drawing; convert it with: rsvg-convert"),
    (b"\n<!doctype HTML><html><svg/>", "HTML page"),
    (encoded(GREY, "ICO"), "ICO icon; convert"),
    (encoded(GREY, "TIFF"), "TIFF picture; convert"),
    (b"\0\0\0\x1cftypavif", "AVIF picture; convert"),
], ids=lambda value: "" if isinstance(value, bytes) else value.split()[0])
def test_another_format_is_named_with_a_remedy(daemon, content, words):
    assert words in daemon.oledctl("image", "-", stdin=content, status=1)


@pytest.mark.parametrize("colour, alpha, kind", [
    ("black", 255, "PNG"), ("navy", 255, "WEBP"), ("black", 138, "PNG"), ("#222", 255, "GIF")])
def test_a_dark_shape_on_nothing_is_lit(daemon, colour, alpha, kind):
    logo = Image.new("RGBA", GREY.size, colour)
    logo.putalpha(GREY.point(lambda value: value and alpha))
    assert same(daemon.after("image", "-", stdin=encoded(logo, kind, lossless=True)), BLOCKS)
    logo.putpixel((0, 0), (255, 255, 255, 255))
    assert daemon.after("image", "-", stdin=encoded(logo, "PNG")).getbbox() == (0, 0, 1, 1)


def test_a_near_black_ground_is_black(daemon):
    logo = GREY.point(lambda value: value or 0x12)
    assert same(daemon.after("image", "-", stdin=encoded(logo, "PNG")), BLOCKS)


def test_art_of_two_colours_grows_by_whole_multiples_and_a_photo_by_any(daemon):
    art = noise((40, 20)).convert("L")
    frame = daemon.after("image", "-", stdin=encoded(art, "PNG"))
    assert same(frame.crop((4, 2, 124, 62)), art.resize((120, 60), Image.NEAREST))
    art.putpixel((9, 9), 128)
    assert daemon.after("image", "-", stdin=encoded(art, "PNG")).getbbox() == (0, 0, 128, 64)


def gif_of_dots(disposal):
    """Three frames of one pixel each on a 128x64 canvas; the second has this disposal."""
    frames = b"".join(
        struct.pack("<3sBHBB", b"\x21\xf9\x04", (disposal if x == 1 else 1) << 2, 2, 0, 0)
        + struct.pack("<cHHHHB", b",", max(x - 1, 0) * 2, 0, 1, 1, 0) + b"\x02\x02\x4c\x01\x00"
        for x in range(3))
    return b"GIF89a" + struct.pack("<HHBBB", 128, 64, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff" \
        + frames + b";"


@pytest.mark.parametrize("disposal, first_byte", [(1, 0xA0), (2, 0x20), (3, 0xA0)])
def test_a_gifs_disposal_is_followed(daemon, disposal, first_byte):
    assert daemon.after("play", "-", stdin=gif_of_dots(disposal)).tobytes()[0] == first_byte


def test_a_gif_may_lack_its_last_byte_and_have_frames_in_parts(daemon):
    whole, one_frame = gif_of_dots(1), b"\x21\xf9\x04\x04\x02"
    assert daemon.after("play", "-", stdin=whole[:-1]).tobytes()[0] == 0xA0
    parts = whole.replace(one_frame, one_frame[:-1] + b"\0", 2)
    assert daemon.after("image", "-", stdin=whole).tobytes()[0] == 0x80
    assert daemon.after("image", "-", stdin=parts).tobytes()[0] == 0xA0
    daemon.oledctl("clear")
    requests = daemon.status()["counters"]["requests"]
    daemon.oledctl("play", "-", stdin=parts)
    assert daemon.status()["counters"]["requests"] - requests == 3


def test_image_reads_no_more_of_a_gif_than_its_first_frame(daemon):
    assert daemon.after("image", "-", stdin=gif_of_dots(1)[:-9]).tobytes()[0] == 0x80


def test_an_animated_webp_is_played_and_an_animated_png_refused(daemon):
    options = {"save_all": True, "append_images": [GREY], "duration": 20, "loop": 1}
    first = ImageChops.invert(GREY)
    assert same(daemon.after("play", "-", stdin=encoded(first, "WEBP", lossless=True, **options)),
                BLOCKS)
    assert "APNG" in daemon.oledctl("play", "-", stdin=encoded(first, "PNG", **options), status=1)
    assert same(daemon.after("image", "-", stdin=encoded(first, "PNG", **options)), first)


@pytest.mark.parametrize("kind, between", [
    ("JPEG", b""), ("PNG", b""), ("JPEG", b"\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n")])
def test_a_cameras_stream_is_played_as_it_comes(daemon, kind, between):
    player = daemon.spawn("oledctl", "play", "-", "--dither", "none")
    for frame in GREY, ImageChops.invert(GREY):
        player.stdin.write(between.lstrip() + encoded(frame, kind) + between[:2])
        until(lambda: same(daemon.frame(), frame))
    player.stdin.close()
    assert player.wait() == 0


def test_a_gif_loops_as_it_asks(daemon, tmp_path):
    frames = [noise((128, 64), seed).convert("L") for seed in range(2)]
    frames[0].save(tmp_path / "a.gif", save_all=True, append_images=frames[1:], duration=50, loop=0)
    assert same(daemon.after("image", tmp_path / "a.gif"), frames[0])
    assert same(daemon.after("play", tmp_path / "a.gif", "--loops", "2"), frames[1])
    watcher = daemon.connect()
    watcher.do({"cmd": "subscribe", "events": ["frame"]})
    daemon.spawn("oledctl", "play", tmp_path / "a.gif")
    for frame in frames * 3:
        until(lambda: same(picture_of(watcher.read()), frame))


def test_a_stream_is_shown_as_it_comes_and_ends_on_its_last_frame(daemon):
    player = daemon.spawn("oledctl", "play", "-")
    player.stdin.write(FILES["pbm"])
    until(lambda: same(daemon.frame(), BLOCKS))
    frames = [encoded(noise((128, 64), seed).convert("L"), "PPM") for seed in range(99)]
    player.communicate(b"".join(frames))
    assert player.returncode == 0 and same(daemon.frame(), noise((128, 64), 98))


@pytest.mark.parametrize("verb, name", [("image", "a.png"), ("play", "a.gif")])
def test_a_picture_that_comes_out_wholly_dark_says_so(daemon, tmp_path, verb, name):
    def said(colour, *options):
        Image.new("RGB", (40, 40), colour).save(tmp_path / name)
        return run("sh", "-c", 'oledctl "$@" 2>&1', "-", verb, tmp_path / name, *options,
                   env=daemon.env)

    assert "wholly dark" in said("blue") and not daemon.frame().getbbox()
    assert said("blue", "--invert") == "" and daemon.frame().getbbox()
    assert "without --invert" in said("white", "--invert")


@pytest.mark.parametrize("kind, options", [("WEBP", {"lossless": True}), ("GIF", {})])
def test_an_animation_takes_no_less_than_its_time(daemon, kind, options):
    started = time.monotonic()
    daemon.oledctl("play", "-", "--loops", "2", stdin=encoded(
        GREY, kind, save_all=True, append_images=[ImageChops.invert(GREY)], duration=[200, 400],
        **options))
    assert time.monotonic() - started >= 1.2


def with_bytes(content, marker, offset, new):
    at = content.index(marker) + offset
    return content[:at] + new + content[at + len(new):]


MANY_SCANS = FILES["jpeg-progressive"][:-2] + \
    b"\xff\xda" + FILES["jpeg-progressive"][:-2].rpartition(b"\xff\xda")[2]
DAMAGED = {
    "png-checksum": (with_bytes(FILES["png-1"], b"IHDR", 17, b"????"), "damaged"),
    "png-data": (with_bytes(FILES["png-1"], b"IDAT", 4, b"????"), "damaged"),
    "jpeg-precision": (with_bytes(FILES["jpeg"], b"\xff\xc0", 4, b"\x07"), "precision 7"),
    "jpeg-scans": (MANY_SCANS + MANY_SCANS[len(FILES["jpeg-progressive"]) - 2:] * 200, "scans"),
    "gif-record": (with_bytes(gif_of_dots(1), b"\x21\xf9", 0, b"?"), "damaged"),
    "gif-empty": (gif_of_dots(1)[:19] + b";", "no frame"),
    "gif-huge": (with_bytes(gif_of_dots(1), b"GIF", 6, b"\xff\x1f\xff\x1f"), "8191x8191"),
    "gif-frames": (gif_of_dots(1)[:19] + gif_of_dots(1)[19:-1] * 3334 + b";", "10000 frames"),
    "webp-header": (with_bytes(FILES["webp-lossless"], b"VP8L", 8, b"?"), "header is wrong"),
    "webp-data": (with_bytes(FILES["webp-lossless"], b"VP8L", 13, b"\xff" * 20), "frame is wrong"),
    "webp-huge": (with_bytes(FILES["webp-lossless"], b"VP8L", 9, b"\xff\xff\xff\x0f"), "16384x"),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_what_a_library_refuses_is_explained_and_changes_nothing(daemon, name):
    content, words = DAMAGED[name]
    assert words in daemon.oledctl("play", "-", stdin=content, status=1)
    assert not daemon.layers()


@pytest.mark.parametrize("name, library", [("png-1", "libpng16.so.16"), ("gif", "libgif.so.7"),
                                           ("jpeg", "libjpeg.so.62"),
                                           ("webp", "libwebpdemux.so.2")])
def test_a_library_that_cannot_be_loaded_is_named(daemon, tmp_path, name, library):
    (tmp_path / library).write_text("broken")
    daemon.env["LD_LIBRARY_PATH"] = str(tmp_path)
    assert library in daemon.oledctl("image", "-", stdin=FILES[name], status=1)
