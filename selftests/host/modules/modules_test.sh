#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Kbuild and dkms.conf choose the same kernel modules, and leave out only those that the
# kernel cannot support. DKMS fails if it expects one that was not built.
set -u
cd "$(dirname "$0")/../../.." || exit

readonly NEEDED=(MODULES FB FB_DEFERRED_IO IRQ_WORK BACKLIGHT_CLASS_DEVICE GPIOLIB
		 GPIOLIB_IRQCHIP INPUT_MATRIXKMAP TTY)

kernel_source_dir=$(mktemp -d)
trap 'rm -rf "$kernel_source_dir"' EXIT
count=0 failed=0

built_by_kbuild() {
	# shellcheck disable=SC2016 # make expands it
	MAKEFLAGS='' make -s -f "$kernel_source_dir/.config" -f Kbuild \
		-f drivers/auxdisplay/noritake/Makefile \
		--eval 'list: ; @echo $(basename $(filter %.o,$(obj-m)))' list
}

expected_by_dkms() (
	# shellcheck source=dkms.conf
	. ./dkms.conf
	echo "${BUILT_MODULE_NAME[*]}"
)

# expect 'OPTION...' MODULE...: what a kernel with these further options gets.
expect() {
	local options=$1 kbuild dkms

	shift
	# shellcheck disable=SC2086 # a list
	printf 'CONFIG_%s=y\n' "${NEEDED[@]}" $options >"$kernel_source_dir/.config"
	kbuild=$(built_by_kbuild)
	dkms=$(expected_by_dkms)
	if [[ $kbuild == "$*" && $dkms == "$*" ]]; then
		echo "ok $((++count)) $options"
	else
		failed=1
		echo "not ok $((++count)) $options"
		printf '# %s\n' "Kbuild: $kbuild" "dkms.conf: $dkms"
	fi
}

expect 'SPI_MASTER I2C SERIAL_DEV_BUS' noritake-vfd{,-spi,-i2c,-serdev,-ldisc,-parallel}
expect 'DRM DRM_KMS_HELPER' noritake-vfd{,-ldisc,-parallel}
expect 'DRM DRM_GEM_SHMEM_HELPER' noritake-vfd{,-ldisc,-parallel}
expect 'DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER' noritake-vfd{,-ldisc,-parallel,-drm}

echo "1..$count"
exit $failed
