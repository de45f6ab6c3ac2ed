# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the tree.
cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

# Debian's Python sees the modules that Debian's packages install; another on the PATH may not.
export PYTHON=/usr/bin/python3 PYTHONDONTWRITEBYTECODE=1

LIBRARY_PACKAGES=(libasound2-dev libcurl4-gnutls-dev libevdev-dev libfreetype-dev libfribidi-dev
	libgif-dev libgpiod-dev libharfbuzz-dev libi2c-dev libjansson-dev libjpeg-dev libkissfft-dev
	libmnl-dev libmpdclient-dev libpng-dev libqrencode-dev libsystemd-dev libutf8proc-dev
	libwebp-dev zlib1g-dev)
# shellcheck disable=SC2034 # the scripts use it
BUILD_PACKAGES=(gcc libc6-dev lowdown meson ninja-build pkgconf python3 xfonts-75dpi xfonts-base
	fonts-dejavu-core "${LIBRARY_PACKAGES[@]}")

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		echo "This needs root, and there is no sudo. As root, run: $*" >&2
		return 1
	fi
}

is_installed() {
	dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

need_packages() {
	local package missing=()
	for package; do
		is_installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	echo "Installing ${missing[*]}"
	as_root apt-get update -qq
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints a command's output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || {
		echo "$output" >&2
		return 1
	}
}

# build FOLDER [MESON OPTION]...
build() {
	[ -e "$1/build.ninja" ] || quietly meson setup "$@" || return
	quietly ninja -C "$1"
}

# Reads what ninja prints, and tells how far it is at each tenth. Errors are passed on.
show_progress() {
	local line tenth=0
	while IFS= read -r line; do
		if [[ $line =~ ^\[([0-9]+)/([0-9]+)\] ]]; then
			if ((10 * BASH_REMATCH[1] / BASH_REMATCH[2] > tenth)); then
				tenth=$((10 * BASH_REMATCH[1] / BASH_REMATCH[2]))
				echo "  $((10 * tenth))%"
			fi
		elif [[ $line != "ninja: "@(Entering|no work)* ]]; then
			echo "$line"
		fi
	done
}

# Builds for speed, and puts the programs on the PATH.
use_release_build() {
	local folder
	need_packages "${BUILD_PACKAGES[@]}"
	echo "Building in build/release, which takes a minute or more the first time"
	[ -e build/release/build.ninja ] ||
		quietly meson setup build/release --buildtype=release -Dtests=disabled
	quietly ninja -C build/release build.ninja
	NINJA_STATUS='[%f/%t] ' ninja -C build/release | show_progress
	for folder in "$PWD"/build/release/{src,tools/oled*}; do
		PATH=$folder:$PATH
	done
}

# start_simulator [FLAG]...: a daemon that oledctl finds, until stop_simulator or the exit.
start_simulator() {
	simulator_folder=$(mktemp -d)
	export OLEDDISPLAYD_SOCKET=$simulator_folder/socket
	oleddisplayd --config=/dev/null --bus=sim --socket="$OLEDDISPLAYD_SOCKET" "$@" \
		2>"$simulator_folder/log" &
	simulator=$!
	trap stop_simulator EXIT
	until oledctl sync 2>/dev/null; do
		kill -0 "$simulator" 2>/dev/null || {
			cat "$simulator_folder/log" >&2
			return 1
		}
		sleep 0.05
	done
}

stop_simulator() {
	trap - EXIT
	kill "$simulator" 2>/dev/null && wait "$simulator"
	rm -rf "$simulator_folder"
}

# The tree without what was built from it, as a tar stream.
pack_sources() {
	tar --create --exclude=./build --exclude=./.git .
}

# mirror_of LABEL: where this system gets that part of Debian, if it does.
mirror_of() {
	# shellcheck disable=SC2016 # apt expands it
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Label: $1" | sed -n 1p
}

# make_root FOLDER SUITE [MMDEBSTRAP OPTION]...: a Debian root from this system's own mirrors.
# It gets security fixes too, unless WITHOUT_SECURITY is set.
make_root() {
	local folder=$1 suite=$2 security=
	shift 2
	[ ! -d "$folder" ] || return 0
	need_packages mmdebstrap debian-archive-keyring
	as_root apt-get update -qq
	[ -n "${WITHOUT_SECURITY:-}" ] || security=$(mirror_of Debian-Security)
	echo "Making a Debian $suite root in $folder"
	mkdir -p "$(dirname "$folder")"
	as_root rm -rf --one-file-system "$folder.new"
	# Some libraries' man pages differ between architectures, which dpkg would refuse.
	as_root mmdebstrap --quiet --variant=apt --dpkgopt='path-exclude=/usr/share/man/man3/*' "$@" \
		"$suite" "$folder.new" "$(mirror_of Debian)" ${security:+"deb $security $suite-security main"}
	echo "127.0.0.1 localhost" | as_root tee "$folder.new/etc/hosts" >/dev/null
	as_root mv "$folder.new" "$folder"
}

# copy_sources ROOT: puts the tree at /source there, and keeps what was built in it before.
copy_sources() {
	as_root mkdir -p "$1/source"
	as_root find "$1/source" -mindepth 1 -maxdepth 1 -not -name build -exec rm -rf {} +
	pack_sources | as_root tar --extract --touch --directory="$1/source"
}

# in_root FOLDER COMMAND...: its mounts are private, and go when the command ends.
in_root() {
	# shellcheck disable=SC2016 # the inner shell expands them
	as_root unshare --mount sh -ec '
		mount --bind "$0" "$0"
		mount -t proc proc "$0/proc"
		mount --rbind /dev "$0/dev"
		mount --rbind /sys "$0/sys"
		exec chroot "$0" env PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LC_ALL=C.UTF-8 "$@"' "$@"
}
