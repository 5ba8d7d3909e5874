#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A machine that is switched off in mid-frame leaves its displays dark and in
# step, apart from those that are to keep their last picture. Only the simulator
# can tell by then, which it does in the kernel's log.
set -u
cd "$(dirname "$0")/../.." || exit

displays=(
	gu-k61xa8-{spi+supply,i2c+packet,uart}+size=112x16+slow
	gu112x16g-7000-parallel+slow cu20025scpb-t20a-uart+slow
	{gu-k61xa8-spi+supply+size=112x16,cu20025scpb-t20a-uart}"+slow+prop.noritake,keep-picture"
)

# The rig would stop the writers first, so the command gives its own status.
# shellcheck disable=SC2016 # for the guest to expand
console=$(tools/vm/run --verbose --board "$(selftests/vfd/join "${displays[@]}")" -- sh -c '
	for vfd in /sys/class/vfd/*; do
		tty=/dev/ttyVFD${vfd##*vfd}
		[ "$(cat $vfd/keep_picture)" = 0 ] || { kept="$kept $tty"; echo Running >$tty; continue; }
		while seq -s " " $RANDOM 40000 | head -c 200; do usleep 50000; done >$tty &
	done
	sleep 1
	for tty in $kept; do printf "\033cSafe to unplug" >$tty; done
	echo status 0 >/dev/vm-control
	poweroff -f' 2>&1)
status=$?

# left_with INDEX NAME
left_with() {
	sed -n "s/.*vfd-sim-$1: at shutdown: $2 \([0-9a-z]*\).*/\1/p" <<<"$console"
}

# A CU-T can only be dimmed.
is_left_well() {
	local brightest=0

	[[ ${displays[$1]} != cu* ]] || brightest=49
	[[ $(left_with "$1" luminance) -le $brightest && $(left_with "$1" parser) == idle &&
	   $(left_with "$1" dot_changes) -gt 0 &&
	   $(left_with "$1" overruns) == 0 && $(left_with "$1" bad_commands) == 0 ]]
}

keeps_its_picture() {
	[[ $(left_with "$1" luminance) == 100 && $(left_with "$1" parser) == idle ]] &&
		grep -q "vfd-sim-$1: at shutdown: Safe to unplug" <<<"$console"
}

echo "1..${#displays[@]}"
for index in "${!displays[@]}"; do
	if [[ ${displays[index]} == *keep-picture ]]; then
		outcome="keeps its last picture"
		keeps_its_picture "$index"
	else
		outcome="is left dark and in step"
		is_left_well "$index"
	fi
	result=$?
	if ((result == 0)); then
		echo "ok $((index + 1)) ${displays[index]} $outcome"
	else
		echo "not ok $((index + 1)) ${displays[index]} $outcome"
		grep "vfd-sim-$index: at shutdown" <<<"$console" | sed 's/^/# /'
	fi
done
((status == 0)) || tail -n 40 <<<"$console" >&2
exit "$status"
