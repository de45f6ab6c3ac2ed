"""The Debian packages and the container image."""

import json
import shlex
import shutil
import tarfile

import pytest
import yaml
from roots import DIST, ROOTS, Root, shipped

INSTALL = "DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends"
START = "oleddisplayd & eventually 'oledctl sync'\n"
STOP = "kill $!; wait\n"


def add_packages(root, release, architecture):
    for pattern in f"*+deb{release}_{architecture}.deb", f"*+deb{release}_all.deb":
        for package in DIST.glob(pattern):
            shutil.copy(package, root.path / "root")


def test_an_upgrade_from_the_last_release_keeps_the_settings_and_the_picture(tmp_path):
    root = Root(tmp_path / "root", "bare-12")
    shutil.copy(ROOTS / "last-release.deb", root.path / "tmp")
    add_packages(root, 12, "amd64")
    look = "oledctl read; oledctl status | grep -e ^contrast -e ^rotation -e ^panel\n"
    root.run(f"""apt-get update -qq; {INSTALL} /tmp/last-release.deb
        printf '%s\\n' 'bus = sim' 'panel = sh1106-128x64' 'state_file = /var/lib/state' \\
            >>/etc/oleddisplayd/oleddisplayd.conf
        {START} oledctl rows --layer nas --title nas 'CPU: 12%'; oledctl set --contrast 44
        {STOP}""")
    settings = (root.path / "etc/oleddisplayd/oleddisplayd.conf").read_text()
    before = root.run("exec 2>/dev/null\n" + START + look + STOP)
    root.run(f"{INSTALL} -o Dpkg::Options::=--force-confold /root/*.deb")
    assert root.run("exec 2>/dev/null\n" + START + look + STOP) == before
    assert "12%" in before and "44" in before and "1.1.0" not in root.run("oleddisplayd --version")
    assert (root.path / "etc/oleddisplayd/oleddisplayd.conf").read_text() == settings


@pytest.mark.parametrize("release", [12, 13])
@pytest.mark.parametrize("architecture, emulator", [
    ("amd64", ""), ("arm64", "qemu-aarch64-static"), ("armhf", "qemu-arm-static")])
def test_the_packages_install_and_draw(tmp_path, release, architecture, emulator):
    root = Root(tmp_path / "root", f"bare-{release}")
    add_packages(root, release, architecture)
    if emulator:
        shutil.copy(shutil.which(emulator), root.path / "usr/bin")
    root.run(f"""dpkg --add-architecture {architecture}; apt-get update -qq
                 {INSTALL} /root/oleddisplayd_*.deb /root/oled-player_*.deb""")
    assert "Hello" in root.run(f"""
        {emulator} /usr/bin/oleddisplayd --bus=sim &
        ctl='{emulator} /usr/bin/oledctl'; eventually "$ctl sync"
        $ctl show --font 6x10 Hello; $ctl read; $ctl screenshot /tmp/a.png
        {emulator} /usr/bin/oled-player --version""")


@pytest.mark.parametrize("architecture, setup, message", [
    ("armhf", "printf '#!/bin/sh\\necho armv6l\\n' >/usr/bin/uname", "use the armv6 bundle"),
    ("amd64", "mkdir /opt/oleddisplayd; touch /opt/oleddisplayd/installed-files", "--remove"),
])
def test_a_package_refuses_an_armv6_and_an_installed_bundle(tmp_path, architecture, setup, message):
    root = Root(tmp_path / "root", "bare-12")
    add_packages(root, 12, architecture)
    assert message in root.run(f"""{setup}; dpkg --add-architecture {architecture}
                                   dpkg --unpack /root/oleddisplayd_*.deb""", status=1)


@pytest.mark.parametrize("target, architecture", [("x86_64", "amd64"), ("aarch64", "arm64")])
def test_an_image_has_the_name_that_the_example_uses(target, architecture):
    with tarfile.open(shipped(f"*-image-{target}.tar")) as archive:
        manifest, = json.load(archive.extractfile("manifest.json"))
        assert json.load(archive.extractfile(manifest["Config"]))["architecture"] == architecture
    services = yaml.safe_load((DIST / "compose.yaml").read_text())["services"]
    assert {f"docker.io/library/{each['image']}" for each in services.values()} == set(
        manifest["RepoTags"])


def test_the_examples_commands_run_in_the_image():
    root = Root(ROOTS / "debian-13")
    shutil.copy(shipped("*-image-x86_64.tar"), root.path / "tmp/image.tar")
    shutil.copy(DIST / "compose.yaml", root.path / "tmp")
    daemon, monitor = yaml.safe_load((DIST / "compose.yaml").read_text())["services"].values()
    root.write("tmp/settings/oleddisplayd.conf", "bus = sim\n")
    output = root.run(f"""
        cd /tmp; docker-compose config --quiet
        export STORAGE_DRIVER=vfs; mkdir -p socket
        container=$(buildah from --quiet --ulimit nofile=1024:1024 --ulimit nproc=1024:1024 \\
                    docker-archive:image.tar)
        trap "buildah rm $container" EXIT
        inside="buildah run --isolation chroot -v /tmp/settings:/etc/oleddisplayd:ro
                -v /tmp/socket:/run/oleddisplayd"
        $inside $container {shlex.join(daemon["command"])} &
        eventually '$inside $container oledctl sync'
        $inside --user {monitor["user"]} $container {shlex.join(monitor["command"])} &
        eventually '$inside $container oledctl read | grep %'; $inside $container oledctl read""")
    assert "CPU" in output
