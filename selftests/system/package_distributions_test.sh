#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Overlays and kernel headers on the systems that single-board computers run. Each is
# a directory laid out like that system, with its list of installed packages.
# shellcheck disable=SC2317 # the checks are called by name

# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
set +e +o pipefail
cd "$TOP" || exit

readonly OVERLAY=noritake-vfd-spi.dtbo
count=0 failures=0
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

# check FUNCTION: it starts in an empty root, and any command that fails fails it.
check() {
	(
		set -e
		export DPKG_ROOT="$tmp/root of $1"
		mkdir -p "$DPKG_ROOT/var/lib/dpkg"
		cd "$DPKG_ROOT"
		touch var/lib/dpkg/status
		set -x
		"$1"
	) >"$tmp/log" 2>&1
	# shellcheck disable=SC2181 # "set -e" has no effect within a condition
	if (($? == 0)); then
		echo "ok $((++count)) ${1//_/ }"
	else
		tail -n 20 "$tmp/log" | sed 's/^/# | /'
		echo "not ok $((++count)) ${1//_/ }"
		((++failures))
	fi
}

files() {
	local file

	for file; do
		install -D -m 644 /dev/null "$file"
	done
}

# system ARCHITECTURE PACKAGE...
system() {
	local package

	echo "$1" >architecture
	for package in "${@:2}" dkms; do
		printf '%s\n' "Package: $package" 'Status: install ok installed' 'Version: 1' \
			'Architecture: all' 'Maintainer: none' 'Description: none' ''
	done >var/lib/dpkg/status
}

board() {
	mkdir -p proc/device-tree
	printf '%s\0' raspberrypi,board "brcm,$1" >proc/device-tree/compatible
}

# dpkg knows the root's architecture, and apt-get only notes what it is asked for.
make_stand_ins() {
	mkdir -p "$tmp"/{bin,library/overlays}
	cat >"$tmp/bin/dpkg" <<-'END'
	#!/bin/sh
	cat "$DPKG_ROOT/architecture"
	END
	cat >"$tmp/bin/apt-get" <<-'END'
	#!/bin/sh
	printf '%s\n' "$@" | sed -n /^linux-/p >>"$DPKG_ROOT/asked"
	END
	chmod +x "$tmp"/bin/*
	PATH=$tmp/bin:$PATH

	cp tools/packaging/boot-overlays "$tmp/library"
	echo ours >"$tmp/library/overlays/$OVERLAY"
}

overlays() {
	"$tmp/library/boot-overlays" "$1"
}

# copies_are_in DIRECTORY...
copies_are_in() {
	[[ $(find . -name $OVERLAY -printf '%h\n' | cut -c 3- | LC_ALL=C sort | xargs) == "$*" ]]
}

# installs_overlays_in DIRECTORY...: and removing them leaves the files as they were.
installs_overlays_in() {
	local before

	before=$(find . -type f)
	overlays install
	copies_are_in "$@"
	overlays remove
	[[ $(find . -type f) == "$before" ]]
}

# make_install_stops RELEASE PACKAGE...: it asks apt for these, and leaves its advice.
make_install_stops() {
	local sudo=() status=0

	((EUID == 0)) || sudo=(sudo)
	touch asked
	"${sudo[@]}" env "PATH=$PATH" "DPKG_ROOT=$PWD" \
		make -s -C "$TOP" install "KVER=$1" "PREFIX=$PWD/usr" 2>advice || status=$?
	[[ $status != 0 && ! -e usr && $(xargs <asked) == "${*:2}" ]]
	grep -F "without the headers of Linux $1" advice
}

headers() {
	"$TOP/tools/packaging/kernel-headers" "$@"
}

ubuntu_25_10() {
	system arm64 linux-image-raspi linux-image-6.17.0-1003-raspi
	files boot/firmware/{current,old}/overlays/README etc/flash-kernel/db
	printf '%s\r\n' '[all]' os_prefix=current/ '[tryboot]' os_prefix=new/ \
		'#os_prefix=backup/' >boot/firmware/config.txt
}

# What flash-kernel does for a new kernel, and piboot-try once that has booted.
update_ubuntu_kernel() {
	files boot/firmware/new/overlays/README
	find etc/flash-kernel/dtbs -name '*.dtbo' -exec cp {} boot/firmware/new/overlays \;
	rm -r boot/firmware/old
	mv boot/firmware/{current,old}
	mv boot/firmware/{new,current}
}

ubuntu_gets_overlays_below_its_prefixes() {
	ubuntu_25_10
	files boot/firmware/backup/overlays/README
	installs_overlays_in boot/firmware/{current,old}/overlays etc/flash-kernel/dtbs/overlays
	# To piboot-try, that folder would be a kernel to try.
	[[ ! -e boot/firmware/new ]]
}

ubuntu_gets_them_for_a_kernel_that_awaits_its_first_boot() {
	ubuntu_25_10
	mv boot/firmware/{old,new}
	installs_overlays_in boot/firmware/{current,new}/overlays etc/flash-kernel/dtbs/overlays
}

ubuntu_keeps_them_through_kernel_updates() {
	ubuntu_25_10
	overlays install
	update_ubuntu_kernel
	update_ubuntu_kernel
	cmp {"$tmp/library",boot/firmware/current}/overlays/$OVERLAY
	overlays remove
	copies_are_in
}

ubuntu_24_04_has_no_prefix() {
	files boot/firmware/{config.txt,overlays/README} etc/flash-kernel/db
	installs_overlays_in boot/firmware/overlays etc/flash-kernel/dtbs/overlays
}

ubuntu_gets_the_headers_of_later_kernels_too() {
	ubuntu_25_10
	make_install_stops 6.17.0-1003-raspi linux-headers-{6.17.0-1003-,}raspi
	grep 'apt install linux-image-raspi linux-headers-raspi$' advice

	mkdir -p lib/modules/6.17.0-1003-raspi/build
	[[ $(headers packages 6.17.0-1003-raspi) == linux-headers-raspi ]]
	headers check 6.17.0-1003-raspi
}

pi_os_has_a_note_in_the_old_place() {
	files boot/config.txt boot/firmware/{config.txt,overlays/README}
	installs_overlays_in boot/firmware/overlays
	[[ ! $(overlays install) ]]
}

pi_os_11_has_its_partition_on_boot() {
	files boot/{config.txt,overlays/README}
	installs_overlays_in boot/overlays
}

debian_has_no_overlays_folder() {
	files boot/firmware/config.txt
	installs_overlays_in boot/firmware/overlays
	[[ ! -e boot/firmware/overlays ]]
}

fetch_raspi_firmware() {
	unpack bookworm+non-free-firmware arm64 raspi-firmware
	rm -r lib usr
}

# update_debian_kernel RELEASE: Debian's own hook runs, in the root, on the host's programs.
update_debian_kernel() {
	files boot/{vmlinuz,initrd.img}-"$1" dev/null
	mkdir -p usr
	ln -sf usr/{bin,lib,lib64} .
	cp -r "$raspi_firmware/etc" .
	unshare --map-root-user --mount sh -ec '
		mount --rbind /usr usr
		mount --rbind /dev dev
		mount --bind boot/firmware boot/firmware
		DEB_MAINT_PARAMS=configure chroot . /etc/kernel/postinst.d/z50-raspi-firmware'
}

debian_keeps_overlays_and_the_advised_line_through_kernel_updates() {
	local advised

	mkdir -p boot/firmware
	update_debian_kernel 6.1.0-1-arm64
	advised=$(overlays install | grep -o '/etc/[^ ]*')
	echo dtoverlay=noritake-vfd-spi >".$advised"
	echo dtoverlay=noritake-vfd-i2c >>boot/firmware/config.txt

	update_debian_kernel 6.1.0-2-arm64
	grep -x kernel=vmlinuz-6.1.0-2-arm64 boot/firmware/config.txt
	[[ $(grep ^dtoverlay boot/firmware/config.txt) == dtoverlay=noritake-vfd-spi ]]
	copies_are_in boot/firmware/overlays
}

prefix_without_a_readme_shares_the_overlays() {
	files boot/firmware/mine/{kernel8.img,overlays/other.dtbo}
	echo os_prefix=mine/ >boot/firmware/config.txt
	installs_overlays_in boot/firmware/overlays
}

included_file_may_name_another_folder() {
	files boot/firmware/{,extra/}overlays/README
	echo 'include more.txt' >boot/firmware/config.txt
	echo 'overlay_prefix=extra/overlays/' >boot/firmware/more.txt
	installs_overlays_in boot/firmware/{extra/,}overlays
}

other_board_with_flash_kernel_gets_no_overlays() {
	files boot/vmlinuz etc/flash-kernel/db
	installs_overlays_in
}

armbian() {
	files boot/armbianEnv.txt etc/armbian-release
	printf '%s\n' BRANCH=current LINUXFAMILY=rockchip64 >etc/armbian-release
}

armbian_is_told_how_to_add_an_overlay() {
	armbian
	installs_overlays_in
	overlays install | grep 'user_overlays='
}

armbian_gets_the_headers_of_its_branch() {
	armbian
	system arm64 linux-image-edge-rockchip64
	make_install_stops 6.18.0-rc3-edge-rockchip64 linux-headers-edge-rockchip64
	grep 'apt install linux-image-edge-rockchip64 linux-headers-edge-rockchip64$' advice
}

armbian_kernel_may_not_name_its_branch() {
	armbian
	system arm64 linux-image-current-rockchip64
	make_install_stops 6.1.63-rockchip64 linux-headers-current-rockchip64
}

pi_os_32_on_a_pi_4_is_told_to_change_kernel() {
	system armhf linux-image-rpi-{v7l,v8}
	board bcm2711
	files boot/firmware/kernel{7,7l,8}.img
	make_install_stops 6.12.25+rpt-rpi-v8
	grep 'arm_64bit=0 to /boot/firmware/config.txt' advice
	make_install_stops 6.12.25+rpt-rpi-v7l linux-headers-{6.12.25+rpt-,}rpi-v7l
}

pi_os_11_is_told_the_same() {
	system armhf raspberrypi-kernel
	board bcm2711
	files boot/kernel{7,7l,8}.img
	make_install_stops 6.1.21-v8+
	grep 'arm_64bit=0 to /boot/config.txt' advice
}

pi_os_32_without_a_32_bit_kernel_is_told_to_change_system() {
	local soc

	system armhf linux-image-rpi-v8
	files boot/firmware/kernel{7,8}.img
	for soc in bcm2711 bcm2712; do
		board $soc
		make_install_stops 6.12.47+rpt-rpi-v8
		grep 'use the 64-bit Raspberry Pi OS' advice
		files boot/firmware/kernel7l.img
	done
}

pi_os_64_gets_its_headers() {
	system arm64 linux-image-rpi-{v8,2712}
	make_install_stops 6.12.47+rpt-rpi-2712 linux-headers-{6.12.47+rpt-,}rpi-2712
}

kernel_from_elsewhere_is_told_where_headers_belong() {
	system arm64 linux-image-arm64
	make_install_stops 6.12.0-mine linux-headers-6.12.0-mine
	grep -F /lib/modules/6.12.0-mine/build advice
}

raspi_firmware=$(set -e; cached raspi-firmware fetch_raspi_firmware) || exit
make_stand_ins
echo "TAP version 13"
check ubuntu_gets_overlays_below_its_prefixes
check ubuntu_gets_them_for_a_kernel_that_awaits_its_first_boot
check ubuntu_keeps_them_through_kernel_updates
check ubuntu_24_04_has_no_prefix
check ubuntu_gets_the_headers_of_later_kernels_too
check pi_os_has_a_note_in_the_old_place
check pi_os_11_has_its_partition_on_boot
check debian_has_no_overlays_folder
check debian_keeps_overlays_and_the_advised_line_through_kernel_updates
check prefix_without_a_readme_shares_the_overlays
check included_file_may_name_another_folder
check other_board_with_flash_kernel_gets_no_overlays
check armbian_is_told_how_to_add_an_overlay
check armbian_gets_the_headers_of_its_branch
check armbian_kernel_may_not_name_its_branch
check pi_os_32_on_a_pi_4_is_told_to_change_kernel
check pi_os_11_is_told_the_same
check pi_os_32_without_a_32_bit_kernel_is_told_to_change_system
check pi_os_64_gets_its_headers
check kernel_from_elsewhere_is_told_where_headers_belong
echo "1..$count"
((failures == 0))
