"""A real mpd for the player's tests, and songs for it."""

import math
import socket
import struct
import subprocess

from harness import PATIENCE, run, until

RATE = 8000


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content + b"\0" * (len(content) % 2)


def write_song(path, title=None, hertz=0):
    """Five minutes of one tone, as a WAV file. It has tags if it has a title."""
    second = [round(9000 * math.sin(2 * math.pi * hertz * n / RATE)) for n in range(RATE)]
    tags = title and chunk(b"INAM", title.encode() + b"\0") + chunk(b"IART", b"Moth\0")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(chunk(b"RIFF", b"".join([
        b"WAVE", chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, RATE, 2 * RATE, 2, 16)),
        chunk(b"LIST", b"INFO" + tags) if tags else b"",
        chunk(b"data", struct.pack(f"<{RATE}h", *second) * 300)])))
    return path


def listens(path):
    with socket.socket(socket.AF_UNIX) as link:
        return link.connect_ex(str(path)) == 0


def start_player(daemon, *words):
    return daemon.spawn("oled-player", *words, stderr=subprocess.PIPE)


def stop_player(player):
    """Gives the lines of its log. Under the sanitizers, a leak would change its status."""
    player.terminate()
    log = player.communicate(timeout=PATIENCE)[1].decode()
    assert player.returncode == 0, log
    return log.splitlines()


def shows(daemon, *texts):
    until(lambda: set(texts) <= set(daemon.texts()))


def press(daemon, *keys, knob=False):
    for key in keys:
        daemon.do({"cmd": "press", "key": key, "knob": knob})


class Mpd:
    """Call it with the words for mpc."""

    def __init__(self, daemon, folder):
        self.daemon, self.folder = daemon, folder
        self.music, self.fifo = folder / "music", folder / "fifo"
        self.music.mkdir()
        daemon.env["MPD_HOST"] = str(folder / "mpd")
        (folder / "mpd.conf").write_text(f"""
            bind_to_address "{folder}/mpd"
            music_directory "{self.music}"
            db_file "{folder}/mpd.db"
            state_file "{folder}/mpd.state"
            zeroconf_enabled "no"
            audio_output {{
                type "null"
                name "speaker"
                mixer_type "software"
            }}
            audio_output {{
                type "fifo"
                name "spectrum"
                path "{self.fifo}"
                format "44100:16:2"
            }}
            """)
        self.start()
        self("volume", 40)

    def start(self):
        self.process = self.daemon.spawn("mpd", "--no-daemon", self.folder / "mpd.conf",
                                         stderr=subprocess.DEVNULL)
        until(lambda: listens(self.folder / "mpd"))

    def stop(self):
        self.process.terminate()
        self.process.wait(PATIENCE)

    def __call__(self, *words):
        return run("mpc", *words, env=self.daemon.env).strip()

    def play(self, *names):
        self("update", "--wait")
        self("clear")
        self("add", *names)
        self("play")
