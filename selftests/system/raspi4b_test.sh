#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The shipped overlays on QEMU's Raspberry Pi 4, with the Pi's own SPI, I2C, GPIO
# and PL011 drivers. The host's simulator is on the PL011, and nothing on the
# rest. The machine runs in real time, so this checks probing and content only.

# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
# shellcheck source=tools/vm/rootfs.sh
. "$TOP/tools/vm/rootfs.sh"

readonly MODEL=gu256x32d-k610a8 LIMIT_S=600
STOCK_MODULES=(spi-bcm2835 i2c-bcm2835 spidev evdev matrix-keymap)

# QEMU has no model of the HDMI block. The mini UART is left to the early console.
readonly DISABLED=(
	/soc/{clock@7ef00000,interrupt-controller@7ef00100,hdmi@7ef0{07,57}00,i2c@7ef0{45,95}00}
	/soc/serial@7e215040
)

# Debian 12's own QEMU lacks this machine, but brings the libraries that this one needs.
fetch_qemu() {
	unpack bookworm-backports "$(dpkg --print-architecture)" qemu-system-arm
	mv usr/bin/qemu-system-aarch64 .
	rm -r usr
}

build() {
	local root=$tmp/root

	make -s -C tools/sim/host "BUILD=$out" "$out/sim/vfd-sim"
	make -s -C selftests/host/dts "BUILD=$out" "$out/host/dts/loader"
	make -s -C dts "BUILD=$out"

	tools/vm/build --install "$root" driver vfdctl
	install_system "$root"
	install_modules "$root" 6.12
	cp selftests/system/raspi4b_guest.sh "$root/init"
	{
		printf 'P4\n256 32\n'
		head -c 1024 LICENSE
	} >"$root/picture.pbm"
	(cd "$root" && pack) >"$tmp/initramfs"
}

# make_tree mainline|pi-os LINE...: each LINE is what follows "dtoverlay=noritake-vfd-".
make_tree() {
	local tree=$tmp/tree.dtb node line link

	cp "$(tools/vm/kernel-path dtbs)/broadcom/bcm2711-rpi-4-b.dtb" "$tree"
	for node in "${DISABLED[@]}"; do
		fdtput -t s "$tree" "$node" status disabled
	done
	if [[ $1 == pi-os ]]; then
		dtc -q -I dts -O dtb -o "$tmp/pi-os.dtbo" selftests/host/dts/pi-os.dtso
		fdtoverlay -i "$tree" -o "$tree" "$tmp/pi-os.dtbo"
	fi
	for line in "${@:2}"; do
		link=${line%%,*}
		"$out/host/dts/loader" "$tree" "$tree" \
			"$out/dts/noritake-vfd-$link.dtbo${line#"$link"}"
	done
}

# await COMMAND...: for as long as the simulator and the machine run.
await() {
	local child

	until "$@"; do
		for child in "${children[@]}"; do
			kill -0 "$child" 2>/dev/null || return
		done
		! grep -aq 'Kernel panic' "$tmp/console" || return
		sleep 0.2
	done
}

stop() {
	((${#children[@]})) || return 0
	kill "${children[@]}" 2>/dev/null || true
	wait "${children[@]}" || true
	children=()
}

boot() {
	local cmdline="earlycon=uart8250,mmio32,0xfe215040 keep_bootcon console=null loglevel=5"

	cmdline+=" printk.devkmsg=on oops=panic mitigations=off cryptomgr.notests"
	# QEMU's SPI controller has no working interrupt.
	cmdline+=" spi_bcm2835.polling_limit_us=10000"

	rm -rf "$tmp/sim" "$tmp/pty"
	: >"$tmp/console"
	"$out/sim/vfd-sim" --fast --headless --link "$tmp/pty" --directory "$tmp/sim" "$MODEL" \
		>/dev/null &
	children=($!)
	await test -e "$tmp/pty"

	timeout "$LIMIT_S" "$qemu" -machine raspi4b -accel tcg,thread=single -nodefaults \
		-nic none -display none -kernel "$(tools/vm/kernel-path image)" \
		-dtb "$tmp/tree.dtb" -initrd "$tmp/initramfs" -append "$cmdline" \
		-chardev "serial,id=pl011,path=$tmp/pty" -serial chardev:pl011 \
		-serial "file:$tmp/console" </dev/null >&2 &
	children+=($!)
}

guest_says() {
	grep -aEq "guest: $1"$'\r?$' "$tmp/console"
}

glass_shows_picture() {
	cmp -s "$tmp/root/picture.pbm" "$tmp/sim/glass.pbm"
}

module_is_unharmed() {
	[[ $(grep -cEx '(bad_commands|eeprom_writes) 0' "$tmp/sim/stats") == 2 ]]
}

kernel_is_quiet() {
	! grep -aE 'cut here|WARNING:|BUG:|Internal error|Kernel panic' "$tmp/console" >&2
}

# check DESCRIPTION COMMAND...
check() {
	if "${@:2}"; then
		echo "ok $((++count)) $base: $1"
	else
		echo "not ok $((++count)) $base: $1"
		((++failures))
	fi
}

# test_tree BASE CS1_PIN_NAME LINE...
test_tree() {
	local base=$1 before=$failures

	make_tree "$base" "${@:3}" "uart,model=$MODEL" i2c,model=gu140x32f-7003b,addr=0x50 \
		spi,model=gu140x32f-7003,reset-pin=27 "spi,model=$MODEL,cs=1,lsb-first,busy-pin=17"
	boot
	check "the guest runs to its end" await guest_says finished
	check "a -7003 binds on SPI" guest_says "gu140x32f-7003 spi0.0 spi-bcm2835 unverified"
	check "an LSB-first K61x binds on SPI" guest_says "$MODEL spi0.1 spi-bcm2835 [a-z]+"
	check "chip select 0 is on SPI_CE0_N" guest_says "SPI_CE0_N spi0 CS0"
	check "chip select 1 is on $2" guest_says "$2 spi0 CS1"
	check "a -7003B binds on I2C" guest_says "gu140x32f-7003b [0-9]+-0050 i2c-bcm2835 [a-z]+"
	[[ $* != *parallel* ]] ||
		check "a CU-T binds on GPIOs" guest_says "cu20045scpb-t31a vfd none unverified"
	check "a K61x on the PL011 is verified" guest_says "$MODEL serial0-0 uart-pl011 verified"
	check "it shows a picture" await glass_shows_picture
	check "it has come to no harm" module_is_unharmed
	check "the kernel reports no fault" kernel_is_quiet
	stop
	((failures == before)) || tail -n 60 "$tmp/console" >&2
}

cd "$TOP" || exit
out=$BUILD/raspi4b count=0 failures=0 children=()
tmp=$(mktemp -d)
trap 'stop; rm -rf "$tmp"' EXIT

need qemu-system-arm device-tree-compiler cpio kmod xz-utils
qemu=$(cached qemu-backports fetch_qemu)/qemu-system-aarch64
build >&2

echo "TAP version 13"
test_tree mainline SPI_CE1_N parallel,model=cu20045scpb-t31a
test_tree pi-os GPIO25
echo "1..$count"
((failures == 0))
