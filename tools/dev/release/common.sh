# shellcheck shell=bash
# What the scripts in this folder share. tools/release runs them inside a Debian root.
# shellcheck source=tools/dev/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

umask 022
# shellcheck disable=SC2034 # the scripts use it
VERSION=$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)

# Debian's armhf needs ARMv7, and so only its armel runs on a Pi Zero.
# shellcheck disable=SC2034
declare -A ARCHITECTURES=([x86_64]=amd64 [aarch64]=arm64 [armv6]=armel)

# shellcheck disable=SC2016 # dpkg expands them
PACKAGE_LINE='${Package} ${Version}, from the source ${source:Package} ${source:Version}\n'

# need_compiler ARCHITECTURE: and the libraries to build against.
need_compiler() {
	need_packages "${BUILD_PACKAGES[@]}" build-essential
	[ "$1" != amd64 ] || return 0
	dpkg --add-architecture "$1"
	# Naming qemu-user keeps apt from choosing that architecture's Python for GLib's tools.
	need_packages "crossbuild-essential-$1" qemu-user "pkgconf:$1" "${LIBRARY_PACKAGES[@]/%/:$1}"
}

# pack FOLDER ARCHIVE
pack() {
	tar --create --directory="$(dirname "$1")" --sort=name --owner=0 --group=0 --numeric-owner \
		--use-compress-program='gzip --best --no-name' --file="build/dist/$2" "$(basename "$1")"
}

# add_notices FOLDER PACKAGE...: their terms, and the versions whose sources are to be offered.
add_notices() {
	local folder=$1 package
	shift
	mkdir -p "$folder"
	for package; do
		cp "/usr/share/doc/${package%:*}/copyright" "$folder/${package%:*}.copyright"
	done
	cp -r /usr/share/common-licenses "$folder/"
	dpkg-query --show --showformat="$PACKAGE_LINE" "$@" >>"$folder/packages.txt"
}
