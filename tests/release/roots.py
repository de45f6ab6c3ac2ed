"""Folders that stand for a whole system. Each script in one has its own mounts and processes."""

import os
import shutil
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DIST, ROOTS = TOP / "build/dist", TOP / "build/roots"
PATIENCE = 900  # only ever reached by a failure
ENTER = """
mount --bind "$0" "$0"; mount -t proc proc "$0/proc"; mount --rbind /sys "$0/sys"
for node in full null urandom zero; do
    touch "$0/dev/$node"; mount --bind /dev/$node "$0/dev/$node"
done
exec chroot "$0" /bin/sh -ec "$1"
"""
# Waits until a command succeeds. The limit is only ever reached by a failure.
PREAMBLE = """
eventually() {
    for _ in $(seq 300); do eval "$1" >/dev/null 2>&1 && return; sleep 0.2; done
    echo "never: $1"; eval "$1"; return 1
}
"""


def shipped(pattern):
    return max(DIST.glob(pattern), key=os.path.getmtime)


class Root:
    def __init__(self, path, base=None):
        self.path = path
        if base:
            subprocess.run(["cp", "-a", ROOTS / base, path], check=True)
        for folder in "bin", "dev", "etc", "proc", "root", "run", "sys", "tmp", "var/log":
            (path / folder).mkdir(parents=True, exist_ok=True)

    def add_busybox(self):
        shutil.copy("/bin/busybox", self.path / "bin")
        for applet in subprocess.check_output(["/bin/busybox", "--list"], text=True).split():
            if not os.path.lexists(self.path / "bin" / applet):
                (self.path / "bin" / applet).symlink_to("busybox")
        self.write("etc/passwd", "root:x:0:0::/root:/bin/sh\nguest:x:499:499::/:/bin/sh\n")
        self.write("etc/group", "root:x:0:\naudio:x:18:guest\ni2c:x:19:\nspi:x:20:\ngpio:x:21:\n")
        return self

    def write(self, name, text):
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).unlink(missing_ok=True)
        (self.path / name).write_text(text)
        (self.path / name).chmod(0o755 if text.startswith("#!") else 0o644)

    def unpack(self, target, folder="root"):
        """Returns the bundle's path inside the root."""
        archive = shipped(f"oleddisplayd-*[0-9]-{target}.tar.gz")
        (self.path / folder).mkdir(exist_ok=True)
        subprocess.run(["tar", "-xf", archive, "-C", self.path / folder], check=True)
        return f"/{folder}/{archive.name.removesuffix('.tar.gz')}"

    def run(self, script, status=0):
        done = subprocess.run(
            ["unshare", "--mount", "--pid", "--fork", "--kill-child", "sh", "-ec", ENTER,
             self.path, PREAMBLE + script], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, timeout=PATIENCE,
            env={"PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", "HOME": "/root"})
        assert done.returncode == status, done.stdout
        return done.stdout

    def files(self):
        """All but what a running system and this class write."""
        paths = (path.relative_to(self.path) for path in self.path.rglob("*") if not path.is_dir())
        return {str(path) for path in paths if path.parts[0] not in ("dev", "run", "tmp")
                and path.parts[:2] != ("var", "run")}
