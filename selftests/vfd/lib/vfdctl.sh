# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# For the tests of vfdctl, after display.sh. A test is a function that runs under
# "set -e" in an empty directory, on a display that has just been reset.

attribute() {
	cat "$(vfd_dir)/$1"
}

# The display's part of the board's name.
board_name() {
	echo "$VFD_BOARD" | cut -d , -f $((DISPLAY_INDEX + 1))
}

has() {
	attribute features | grep -qw "$1"
}

# same EXPECTED ACTUAL
same() {
	[ "$1" != "$2" ] || return 0
	echo "expected '$1', got '$2'"
	return 1
}

# exits STATUS COMMAND...: its messages go to the file "err".
exits() {
	status=$1 actual=0
	shift
	"$@" 2>err || actual=$?
	same "$status" $actual
}

state_is() {
	[ "$(sim_state "$1")" = "$2" ]
}

text_is() {
	[ "$(sim_text)" = "$1" ]
}

text_has() {
	sim_text | grep -q "$1"
}

glass() {
	cat "$(sim_dir)/glass.pbm"
}

glass_is() {
	glass | cmp -s - "$1"
}

glass_bytes() {
	glass | tail -n +3 | hexdump -v -e '1/1 "%02x\n"'
}

is_dark() {
	[ "$(glass_bytes | sort -u)" = 00 ]
}

# dots X Y WIDTH HEIGHT: that part of the glass, a word a row, with # for lit.
dots() {
	stride=$(glass | awk 'NR == 2 { print int(($1 + 7) / 8); exit }')
	glass | tail -n +3 | tail -c +$(($2 * stride + 1)) | head -c $(($4 * stride)) |
		od -An -v -tu1 "-w$stride" | awk -v left="$1" -v width="$3" '{
			for (x = left; x < left + width; x++)
				printf "%s", and($(int(x / 8) + 1), rshift(128, x % 8)) ? "#" : "."
			print ""
		}' | xargs
}

# noise SEED: a PBM of the display's size.
noise() {
	printf 'P4\n%s %s\n' "$width" "$height"
	tail -c +$(($1 * 8192)) /bin/busybox | head -c $((width * height / 8))
}

# tap ROW COLUMN
tap() {
	usleep 500000
	sim_control press "$1" "$2"
	usleep 200000
	sim_control release
	usleep 200000
}

# unprivileged ARGUMENT...: vfdctl, for a user who may only open the raw device.
unprivileged() {
	chmod 666 "$(vfd_node raw)"
	su nobody -c "$(command -v vfdctl) $*"
}

# answering STATUS ANSWER CHECK: the doctor's report goes to the file "out".
answering() {
	echo "$2" | exits "$1" vfdctl doctor "$3" >out
}

# report_says PATTERN: however its lines are wrapped.
report_says() {
	tr -s ' \n' ' ' <out | grep -q "$1"
}

# verdicts CHECK...
verdicts() {
	for check; do
		awk -v check="$check" 'index($0, check " ") == 1 { print $2 }' out
	done | xargs
}

# A test that writes the EEPROM says how often, in eeprom_writes.
run_test() {
	set -e
	trap 'kill $! 2>/dev/null || :' EXIT
	cd "$(mktemp -d)"
	vfdctl clear
	vfdctl reset
	before=$(sim_stat eeprom_writes) eeprom_writes=0
	set -x
	"test_$1"
	same $((before + eeprom_writes)) "$(sim_stat eeprom_writes)"
	same 0 "$(sim_stat bad_commands)"
}

# report NAME TEST
report() {
	(run_test "$2") >/tmp/log 2>&1
	# shellcheck disable=SC2181 # within "if", "set -e" would do nothing
	if [ $? = 0 ]; then
		ktap_test_pass "$1"
	else
		tail -n 15 /tmp/log | cut -c -200 | sed 's/^/# /'
		ktap_test_fail "$1"
	fi
}

# Runs those that tests_for_display names.
# shellcheck disable=SC2034 # the variables are for the tests
run_on_all_displays() {
	ktap_print_header
	for simulated in /sys/kernel/debug/vfd-sim/*/; do
		DISPLAY_INDEX=$(basename "$simulated")
		name=$(basename "$(vfd_dir)") model=$(attribute model) family=$(attribute family)
		# A GU-D has all of a GU-7000's commands.
		[ "$family" != gu-d ] || family=gu7000
		width=$(attribute width) height=$(attribute height)
		export VFDCTL_DEVICE="$name"
		for test in ${VFDCTL_TESTS:-$(tests_for_display)}; do
			report "$model $test" "$test"
		done
	done
	ktap_set_plan $((KTAP_CNT_PASS + KTAP_CNT_FAIL))
	ktap_finished
}
