#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Both ways to install: the Debian packages and "make install". They are tried for
# real, in a mount namespace where all changes to the system land in a scratch
# directory. DKMS builds for the guest's kernel, which then runs its modules.
# shellcheck disable=SC2317 # the checks are called by name

# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
set +e

readonly MODULES=(noritake-vfd{,-spi,-i2c,-serdev,-ldisc,-parallel,-drm})
readonly SYSTEM=(/boot /etc /usr /var)
count=0 failures=0

# check DESCRIPTION FUNCTION [ARGUMENT...]: any command that fails fails the check.
check() {
	(set -ex; "${@:2}") >"$tmp/log" 2>&1
	# shellcheck disable=SC2181 # "set -e" has no effect within a condition
	if (($? == 0)); then
		echo "ok $((++count)) $1"
	else
		tail -n 40 "$tmp/log" | sed 's/^/# | /'
		echo "not ok $((++count)) $1"
		((++failures))
	fi
}

# sandbox COMMAND...: run as root on the system as the earlier commands left it.
sandbox() {
	local - sudo=()

	set +x
	((EUID == 0)) || sudo=(sudo)
	# shellcheck disable=SC2016 # for the inner shell
	"${sudo[@]}" env "${ccache[@]}" unshare --mount sh -ec '
		for dir in $2; do
			mkdir -p "$1/changes$dir" "$1/work$dir"
			mount -t overlay sandbox "$dir" \
				-o "lowerdir=$dir,upperdir=$1/changes$dir,workdir=$1/work$dir"
		done
		# Keep maintainer scripts away from the daemons of the real system.
		mount -t tmpfs sandbox /run
		shift 2
		exec "$@"' sh "$tmp" "${SYSTEM[*]}" "$@"
}

fetch_dkms() {
	archive bookworm "$(dpkg --print-architecture)" apt-get -qq download dkms
}

# A Raspberry Pi with Ubuntu's boot partition, DKMS and the headers of the guest's kernel.
prepare_system() {
	sandbox dpkg -i "$(cached dkms fetch_dkms)"/dkms_*.deb
	sandbox mkdir -p "/lib/modules/$release" /boot/firmware/current/overlays /etc/flash-kernel
	sandbox sh -c 'echo os_prefix=current/ >/boot/firmware/config.txt'
	sandbox ln -s "$kdir" "/lib/modules/$release/build"
	sandbox touch /boot/firmware/current/overlays/README "/boot/config-$release" \
		"/lib/modules/$release"/modules.{order,builtin}
	# The host's strip cannot read arm64.
	sandbox sh -c 'echo "STRIP[0]=no" >/etc/dkms/noritake-vfd.conf'
	traces >"$tmp/pristine"
}

# Every path that the sandbox has changed, but for the books of dpkg, DKMS and depmod.
traces() {
	sandbox find "$tmp/changes" \( ! -type d -o -name '*vfd*' \) \
		-printf '/%P\n' | grep -Ev '^/var/(cache|log|lib/(dpkg|dkms/mok))|/modules\.[a-z.]*$' |
		sort
}

build_packages() {
	make -s -C "$TOP" "BUILD=$tmp/build" deb
	ls "$debs/noritake-vfd-dkms_${version}_all.deb" "$debs/noritake-vfd-tools_$version"_*.deb
}

lintian_is_content() {
	lintian --fail-on error,warning --allow-root "$debs"/*.changes
}

libraries_are_only_recommended() {
	local deb=("$debs"/noritake-vfd-tools_*.deb) package

	[[ ! $(dpkg-deb -f "${deb[0]}" Depends) =~ pixbuf|raqm|font|freetype|rsvg ]]
	for package in libgdk-pixbuf-2.0-0 librsvg2-common webp-pixbuf-loader libraqm0 \
		       libfontconfig1 fonts-dejavu-core; do
		dpkg-deb -f "${deb[0]}" Recommends | grep -F $package
	done
}

modules_are_installed() {
	local module

	sandbox dkms status "noritake-vfd/$version" | grep "$release.*: installed"
	for module in "${MODULES[@]}"; do
		sandbox modinfo -k "$release" -F vermagic "$module" | grep "^$release "
	done
}

# files_are_installed PREFIX DIRECTORY_OF_UDEV_AND_SYSTEMD
files_are_installed() {
	local link rules

	sandbox vfdctl --version | grep -F "$version"
	sandbox vfdctl text --dry-run --area 0,0,32,16 Hi | grep █
	sandbox vfdctl show --dry-run --model gu256x32d-k610a8 - \
		<"$TOP/Documentation/images/title.png" | grep █
	sandbox vfd-sim --help
	sandbox tput -T noritake-vfd cup 1 2
	sandbox cc -fsyntax-only -x c - <<<'#include <linux/noritake_vfd.h>'
	sandbox sh -c "ls $1/share/man/man1/vfdctl.1* $1/share/man/man1/vfd-sim.1*"
	sandbox bash -c ". $1/share/bash-completion/completions/vfdctl && complete -p vfdctl"
	for rules in "$TOP"/tools/packaging/*.rules; do
		sandbox cmp "$2/udev/rules.d/${rules##*/}" "$rules"
	done
	sandbox cmp "$2/systemd/system/vfd-attach@.service" \
		"$TOP/tools/packaging/vfd-attach@.service"
	for link in spi i2c uart parallel; do
		sandbox fdtget -p "/boot/firmware/current/overlays/noritake-vfd-$link.dtbo" \
			/__overrides__
		sandbox cmp {/boot/firmware/current,/etc/flash-kernel/dtbs}/overlays/\
"noritake-vfd-$link.dtbo"
	done
}

# in_guest BOARD ARGUMENT...: the guest has the modules that DKMS installed.
in_guest() {
	"$TOP/tools/vm/run" --modules "$tmp/changes/usr/lib/modules/$release" --board "$@"
}

leaves_no_trace() {
	sandbox "$@"
	traces | diff "$tmp/pristine" -
}

make_install_is_refused() {
	sandbox make -s -C "$TOP" install "KVER=$release" 2>&1 | tee "$tmp/refusal" || true
	grep 'noritake-vfd-dkms is installed' "$tmp/refusal"
}

# Over an earlier installation, in a tree that has something of its own.
destdir_is_restored() {
	local root="$tmp/a root"

	mkdir -p "$root/usr/bin" "$root/usr/share"
	touch "$root/usr/bin/other"
	find "$root" >"$tmp/before"
	make -s -C "$TOP" "DESTDIR=$root" PREFIX=/usr LIGHT=1 install
	"$root/usr/bin/vfdctl" text --dry-run --area 0,0,32,16 Hi 2>&1 | tee "$tmp/refusal" || true
	grep -F LIGHT=1 "$tmp/refusal"
	make -s -C "$TOP" "DESTDIR=$root" PREFIX=/usr install
	ls "$root"/usr/{bin/vfdctl,"src/noritake-vfd-$version/dkms.conf"}
	make -s -C "$TOP" "DESTDIR=$root" PREFIX=/usr uninstall
	find "$root" | diff "$tmp/before" -
}

clean_up() {
	if ((EUID == 0)); then rm -rf "$tmp"; else sudo rm -rf "$tmp"; fi
}

need build-essential ccache kmod lintian patch fonts-dejavu-core librsvg2-common \
	webp-pixbuf-loader || exit
kdir=$("$TOP/tools/vm/kernel-path" build) || exit
release=$(basename "$("$TOP/tools/vm/kernel-path" modules)")
version=$(make -s -C "$TOP/tools/packaging" version)
tmp=$(mktemp -d -t vfd-package.XXXXXX)
debs=$tmp/build/deb
trap clean_up EXIT

# The modules are built twice and the tools four times, from the same sources.
ccache=("PATH=/usr/lib/ccache:$PATH" "CCACHE_DIR=$tmp/ccache" CCACHE_UMASK=0)
export "${ccache[@]?}"

echo "TAP version 13"
check "make deb builds both packages" build_packages
check "lintian has no error and no warning" lintian_is_content
check "the libraries for fonts and images are only recommended" libraries_are_only_recommended
check "a scratch system is set up" prepare_system

check "dpkg installs the packages" sandbox dpkg -i "$debs"/*.deb
check "DKMS has built and installed every module" modules_are_installed
check "the packages' tools and files are in place" files_are_installed /usr /lib
check "the modules draw, print and take commands" in_guest gu256x32d-k610a8-spi,\
gu256x32d-k610a8-i2c,cu20045scpb-t31a-uart,gu256x64d-7000-parallel -- model_test
check "make install keeps off the packages' files" make_install_is_refused
check "purging leaves no trace" leaves_no_trace dpkg --purge noritake-vfd-{dkms,tools}

check "make install succeeds" sandbox make -s -C "$TOP" install "KVER=$release"
check "make install has had DKMS install every module" modules_are_installed
check "make install has put the tools and files in place" \
	files_are_installed /usr/local /usr/local/lib
check "make uninstall leaves no trace" leaves_no_trace make -s -C "$TOP" uninstall
check "make uninstall undoes make install in DESTDIR" destdir_is_restored
echo "1..$count"
((failures == 0))
