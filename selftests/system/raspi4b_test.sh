#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The shipped overlays on QEMU's Raspberry Pi 4 and 3, with the Pi's own SPI, I2C, GPIO
# and PL011 drivers. The host's simulator is on the PL011. What leaves the other
# controllers is taken from QEMU's trace, and played to the simulator afterwards. The
# machine runs in real time, so this checks probing and content only.

# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
# shellcheck source=tools/vm/rootfs.sh
. "$TOP/tools/vm/rootfs.sh"

readonly K61X=gu256x32d-k610a8 CU_T=cu20045scpb-t31a LIMIT_S=600
readonly GU7003=gu-7003,width=256,height=32 GU7003B=gu-7003b,width=256,height=32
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
	local kernel root

	make -s -C tools/sim/host "BUILD=$out" "$out/sim/vfd-sim"
	make -s -C selftests/host/dts "BUILD=$out" "$out/host/dts/loader"
	make -s -C dts "BUILD=$out"
	{
		printf 'P4\n256 32\n'
		head -c 128 LICENSE
		head -c 896 /dev/zero
	} >"$tmp/picture.pbm"

	for kernel in 6.12 6.1; do
		root=$tmp/root-$kernel
		tools/vm/build --kernel $kernel --install "$root" driver vfdctl
		install_system "$root"
		install_modules "$root" $kernel
		install -D -m 644 -t "$root/etc/udev/rules.d" tools/packaging/*.rules
		cp selftests/system/raspi4b_guest.sh "$root/init"
		cp "$tmp/picture.pbm" "$root"
		(cd "$root" && pack) >"$tmp/initramfs-$kernel"
	done
}

# make_tree LINE...: each LINE is what follows "dtoverlay=noritake-vfd-".
make_tree() {
	local tree=$tmp/tree.dtb board=bcm2711-rpi-4-b node line link

	[[ $machine == raspi4b ]] || board=bcm2837-rpi-3-b
	# Those of Linux 6.1 lack the symbols that overlays need.
	cp "$(tools/vm/kernel-path dtbs 6.12)/broadcom/$board.dtb" "$tree"
	for node in "${DISABLED[@]}"; do
		fdtget -p "$tree" "$node" &>/dev/null || continue
		fdtput -t s "$tree" "$node" status disabled
	done
	if [[ $base == pi-os ]]; then
		dtc -q -I dts -O dtb -o "$tmp/pi-os.dtbo" selftests/host/dts/pi-os.dtso
		fdtoverlay -i "$tree" -o "$tree" "$tmp/pi-os.dtbo"
	fi
	for line; do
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

# simulate MODEL[,width=W,height=H]: in place of any simulator that runs.
simulate() {
	local size=()

	[[ ! $1 =~ width=([0-9]+),height=([0-9]+) ]] ||
		size=(--size "${BASH_REMATCH[1]}x${BASH_REMATCH[2]}")
	stop
	rm -rf "$tmp/sim" "$tmp/pty"
	timeout "$LIMIT_S" "$out/sim/vfd-sim" --fast --headless --link "$tmp/pty" \
		--directory "$tmp/sim" "${size[@]}" "${1%%,*}" >/dev/null &
	children=($!)
	await test -e "$tmp/pty"
}

# boot PACKAGES LINE...
boot() {
	local uart=0xfe215040 cmdline="keep_bootcon console=null loglevel=5 printk.devkmsg=on"

	[[ $machine == raspi4b ]] || uart=0x3f215040
	cmdline+=" earlycon=uart8250,mmio32,$uart oops=panic mitigations=off cryptomgr.notests"
	# Half of the instructions of a boot, and of no use here
	cmdline+=" initcall_blacklist=jent_mod_init,bpf_tcp_ca_kfunc_init,init_blk_tracer"
	cmdline+=",load_system_certificate_list,bpf_dummy_struct_ops_init,tracer_init_tracefs"
	# QEMU's SPI controller has no working interrupt.
	cmdline+=" spi_bcm2835.polling_limit_us=10000"

	make_tree "${@:2}"
	cat ${1:+"$(packages_archive "$1")"} "$tmp/initramfs-$kernel" >"$tmp/initramfs"
	: >"$tmp/console"
	simulate $K61X

	# The EEPROM is only there to acknowledge the address 0x50.
	timeout "$LIMIT_S" "$qemu" -machine "$machine" -accel tcg,thread=single -nodefaults \
		-nic none -display none -kernel "$(tools/vm/kernel-path image "$kernel")" \
		-dtb "$tmp/tree.dtb" -initrd "$tmp/initramfs" -append "$cmdline" \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x50,rom-size=256 \
		-trace memory_region_ops_write -trace i2c_send -D "$tmp/trace" \
		-chardev "serial,id=pl011,path=$tmp/pty" -serial chardev:pl011 \
		-serial "file:$tmp/console" </dev/null >&2 &
	children+=($!)
	check "the guest runs to its end" await guest_says finished
	check "the kernel reports no fault" kernel_is_quiet
}

guest_says() {
	grep -aEq "guest: $1"$'\r?$' "$tmp/console"
}

kernel_is_quiet() {
	! grep -aE 'cut here|WARNING:|BUG:|Internal error|Kernel panic' "$tmp/console" >&2
}

glass_is_right() {
	if [[ $1 == "$CU_T" ]]; then
		grep -qs '^Hello *$' "$tmp/sim/text"
	else
		cmp -s "$tmp/picture.pbm" "$tmp/sim/glass.pbm"
	fi
}

module_is_unharmed() {
	[[ $(grep -cEx '(bad_commands|eeprom_writes) 0' "$tmp/sim/stats") == 2 ]]
}

module_has_taken() {
	grep -qsx "bytes $1" "$tmp/sim/stats"
}

# replay MODEL SETTING...: the settings tell raspi4b_wires.awk where to listen.
replay() {
	simulate "$1"
	LC_ALL=C awk -f selftests/system/raspi4b_wires.awk "${@:2}" "$tmp/trace" |
		basenc --base16 -d >"$tmp/bytes"
	cat "$tmp/bytes" >"$tmp/pty"
	await module_has_taken "$(stat -c %s "$tmp/bytes")" && glass_is_right "$1" &&
		module_is_unharmed
}

# check DESCRIPTION COMMAND...
check() {
	if "${@:2}"; then
		echo "ok $((++count)) $machine, $kernel, $base: $1"
	else
		echo "not ok $((++count)) $machine, $kernel, $base: $1"
		((++failures))
	fi
}

test_all_links_at_once() {
	local wiring

	boot udev "uart,model=$K61X" "i2c,model=$K61X" "parallel,model=$CU_T" \
		"spi,model=$GU7003,reset-pin=27" "spi,model=$K61X,cs=1,write-only,lsb-first"
	check "a K61x on the PL011 is verified" guest_says "$K61X serial0-0 uart-pl011 verified"
	check "it shows a picture" await glass_is_right $K61X
	check "it has come to no harm" module_is_unharmed
	for wiring in amba-fe201000.serial platform-{fe804000.i2c-i2c-38,vfd} \
		platform-fe204000.spi-cs-{0,1}; do
		check "udev makes by-path/$wiring" guest_says "/dev/vfd/by-path/$wiring/tty"
	done
	check "a -7003 is driven by SPI" replay $GU7003 link=spi select=8 lsb_first=1
	check "so is a K61x beside it" replay $K61X link=spi select=7 lsb_first=1
	check "a CU-T is driven by GPIOs" replay $CU_T link=parallel
}

test_moved_chip_select() {
	boot '' "spi,model=$K61X,cs=1,write-only,reset-pin=7"
	check "the tree's own chip select stands" replay $K61X link=spi select=25
}

# test_other_pin CS LINE...: the pin of the other chip select is free for any use.
test_other_pin() {
	local own=$((8 - $1)) other=$((7 + $1))

	boot '' "spi,model=$K61X,cs=$1,write-only,busy-pin=$other" "${@:2}"
	check "cs=$1 works with busy-pin=$other" replay $K61X link=spi select=$own
}

# Only on its Pi 3 does QEMU connect the I2C controller's interrupt.
test_other_pin_and_i2c() {
	test_other_pin 1 "i2c,model=$GU7003B,addr=0x50" "i2c,model=$K61X"
	check "a -7003B is driven by I2C" replay $GU7003B link=i2c
	check "a NACK is reported with its likely causes" \
		grep -aq 'no valid answer.*i2c is chosen in its menu' "$tmp/console"
}

# This kernel's controller claims no pin by itself, so a display may reuse its own.
test_own_pin() {
	boot '' "spi,model=$K61X,cs=1,write-only" "spi,model=$GU7003,busy-pin=8"
	check "a K61x gets its chip select" replay $K61X link=spi select=7
	check "a -7003 works with busy-pin=8" replay $GU7003 link=spi unselected=7 lsb_first=1
}

# on MACHINE KERNEL mainline|pi-os TEST...
on() {
	local machine=$1 kernel=$2 base=$3 before=$failures

	"${@:4}"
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
on raspi4b 6.12 mainline test_all_links_at_once
on raspi4b 6.12 pi-os test_moved_chip_select
on raspi4b 6.12 mainline test_other_pin 0
on raspi4b 6.1 mainline test_own_pin
on raspi3b 6.1 mainline test_other_pin_and_i2c
echo "1..$count"
((failures == 0))
