# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest's root file system. All of it is an initramfs: while a guest waits
# for the host's disk, its virtual clock races ahead to the next timer.

# The kernel's own modules that the guest can load, with what they depend on.
STOCK_MODULES=(
	virtio_mmio virtio_console 9p 9pnet_virtio xhci-pci ftdi_sio
	evdev matrix-keymap leds-gpio fixed i2c-dev spidev drm_kms_helper drm_shmem_helper
)

fetch_busybox() {
	unpack bookworm arm64 busybox-static
	mv {.,usr}/bin/busybo[x] .
}

# Signatures and type information take an emulated CPU seconds to check.
copy_stock_modules() {
	local modules=$1 release=${1##*/} module copy

	mkdir -p "index/lib/modules/$release" stock
	ln -s "$modules"/{kernel,modules.order,modules.builtin{,.modinfo}} \
		"index/lib/modules/$release"
	depmod -b index "$release"
	modprobe -C /dev/null -d "$PWD/index" -S "$release" -a --show-depends \
		"${STOCK_MODULES[@]}" | awk '$1 == "insmod" { print $2 }' | sort -u >list
	while read -r module; do
		copy=stock/$(basename "$module" .xz)
		xz -dcf "$module" >"$copy"
		aarch64-linux-gnu-objcopy --strip-debug -R .BTF "$copy"
	done <list
	rm -r index list
}

fetch_packages() {
	local library

	mkdir -p debs/partial root
	archive bookworm arm64 apt-get -qq -y --download-only --no-install-recommends \
		-o "Dir::Cache::archives=$PWD/debs" install "$@"
	(
		cd root || exit
		unpack_debs ../debs
		rm -rf usr/share/{doc,info,locale,man}
		# No maintainer script runs, so nothing has chosen these alternatives.
		for library in usr/lib/*/{blas,lapack}/*.so.*; do
			ln -sf "/$library" "${library%/*/*}"
		done
		pack
	) >packages.cpio
	rm -r debs root
}

# packages_archive PKG,...: print the path of an initramfs of those packages.
packages_archive() {
	local packages entry

	mapfile -t packages < <(tr , '\n' <<<"$1" | sort -u | grep .)
	entry=$(cached "packages-$(digest <<<"${packages[*]}")" fetch_packages "${packages[@]}")
	echo "$entry/packages.cpio"
}

# install_system ROOT: busybox and the scripts of tools/vm/guest.
install_system() {
	local busybox

	busybox=$(cached busybox fetch_busybox)
	mkdir -p "$1"/{bin,sbin,dev,etc,proc,root,run,share,sys,tmp,usr/bin,usr/local/bin}
	chmod 1777 "$1/tmp"
	cp "$busybox/busybox" "$1/bin"
	ln -s /bin/busybox "$1/bin/sh"
	ln -s /bin/busybox "$1/sbin/modprobe"
	ln -s /bin/busybox "$1/usr/bin/env"
	cp "$TOP/tools/vm/guest/init" "$1"
	cp "$TOP"/tools/vm/guest/vm-* "$1/usr/local/bin"
	printf '%s\n' root::0:0::/root:/bin/sh nobody::65534:65534::/:/bin/sh >"$1/etc/passwd"
	printf '%s\n' root::0: tty::5: video::44: nogroup::65534: >"$1/etc/group"
}

# install_modules ROOT KERNEL: put the stock modules beside ROOT/lib/modules/extra
# and index them all.
install_modules() {
	local modules release key stock

	modules=$("$TOP/tools/vm/kernel-path" modules "$2")
	release=${modules##*/}
	key=$(digest <<<"$modules ${STOCK_MODULES[*]}")
	stock=$(cached "modules-$key" copy_stock_modules "$modules")
	mkdir -p "$1"/lib/modules/{extra,"$release"}
	mv "$1/lib/modules/extra" "$1/lib/modules/$release"
	cp -r "$stock/stock" "$modules/modules.builtin" "$1/lib/modules/$release"
	touch "$1/lib/modules/$release"/modules.{order,builtin.modinfo}
	depmod -b "$1" "$release"
}

# install_prebuilt ROOT DIRECTORY: take the driver's modules from DIRECTORY.
install_prebuilt() {
	local modules module

	mapfile -t modules < <(find "$2" -name 'noritake*.ko' -o -name 'noritake*.ko.xz')
	((${#modules[@]})) || die "no driver modules in $2"
	mkdir -p "$1/lib/modules/extra"
	for module in "${modules[@]}"; do
		xz -dcf "$module" >"$1/lib/modules/extra/$(basename "$module" .xz)"
	done
}
