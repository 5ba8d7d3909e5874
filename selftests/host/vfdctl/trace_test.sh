#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# decode, given a trace of the driver.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

# events EVENT...: as trace_pipe prints them, 1 ms apart. "pause" is a second, and
# what does not begin in lower case is a line of its own.
events() {
	local event ms=10000

	for event; do
		case $event in
		pause) ((ms += 1000)) ;;
		[a-z]*) printf '%16s-%-7d [000] ..... %5d.%03d000: nvfd_%s\n' \
			vfd0 93 $((ms / 1000)) $((ms++ % 1000)) "$event" ;;
		*) echo "$event" ;;
		esac
	done
}

# The lines of a listing without their times and bytes, joined by semicolons.
meanings() {
	sed -E 's/^ *([0-9.]+ )?vfd[0-9]+ +//; s/^([<>?]) [0-9A-F ]+# /\1 /; /^[ 0-9A-F]*$/d
		s/^ +//; /^receive mode/d' | paste -sd ';'
}

# tells NAME MEANINGS MODEL EVENT...
tells() {
	same "$1" "$2" "$(events "${@:4}" | vfdctl decode "$3" 2>&1 | meanings)"
}

readonly OWNER='owner: vfd0: none -> terminal' OWNED='owner: none -> terminal'
readonly PLAIN='send: vfd0 unbuffered:' PACKET='send: vfd0 packet:'

events "$OWNER" "$PACKET 02 02 1b 43 5e 03" 'busy_wait: vfd0: 350 us, result 0' \
	'receive: vfd0: 50 43' 'receive: vfd0: 5e' 'state: vfd0: starting -> verified' >pipe
expected=$(cat <<'END'
    10.000000 vfd0    owner: none -> terminal
    10.001000 vfd0    receive mode: packet
    10.001000 vfd0  > 1B 43                                # read checksum
                      (busy for 350 us)
    10.003000 vfd0  < 50                                   # packet taken
    10.004000 vfd0  < 43 5E                                # the checksum is 0x5e
    10.005000 vfd0    state: starting -> verified
END
)

# reads NAME: the trace on standard input is the one above.
reads() {
	cat >variant
	same "reads $1" "$expected" "$(vfdctl decode "$K61X" --file variant 2>&1)"
}

reads trace_pipe <pipe
reads trace < <(printf '%s\n' '# tracer: nop' '#' \
	'# entries-in-buffer/entries-written: 6/6   #P:1' '#   | |' | cat - pipe)
reads "trace-cmd's report" < <(echo cpus=1; sed 's/ \.\.\.\.\. / /; s/nvfd_[a-z_]*:/&       /' pipe)
reads "names with their system" < <(sed 's/nvfd_/noritake_vfd:&/' pipe)
reads "other events between" < <(sed 'a\  dd-12 [000] ..... 10.1: spi_message_done: spi0.0' pipe)
reads "any task's name" < <(sed 's/ vfd0-93/1: nvfd_ab-93/' pipe)
reads "DOS line endings" < <(sed 's/$/\r/' pipe)
reads UTF-16 < <(iconv -t UTF-16 pipe)
reads "a wrapped line" < <(sed 's/ 43 5e 03/\n&/' pipe)
reads "a last line without an end" < <(head -c -1 pipe)
same "reads a trace without times" "$(meanings <<<"$expected")" \
	"$(sed 's/.*nvfd_/nvfd_/' pipe | vfdctl decode "$K61X" | meanings)"

tells "joins a command, and text, from several events" \
	"$OWNED;> cursor to 3,7;> text \"Hi\";(busy 2 times, for 70 us in all and 40 us at most)" \
	"$K61X" "$OWNER" "$PLAIN 10 03" "$PLAIN 07 48" 'busy_wait: vfd0: 30 us, result 0' \
	"$PLAIN 69" 'busy_wait: vfd0: 40 us, result 0'
tells "counts what repeats" "$OWNED;> backspace;(3 times in all)" "$CU_T" "$OWNER" "$PLAIN 08 08 08"
tells "matches bare answers to queries" \
	'? read port;< the port reads 0x43;> read checksum;< the checksum is 0xcb;< received 0x11' \
	"$K61X" "$PLAIN 1b 52" 'receive: vfd0: 43' "$PLAIN 1b 43" 'receive: vfd0: cb 11'
tells "tells of a fault" "$OWNED;busy for 9 us, then: Connection timed out;\
> graphic write of 5 bytes: cut short;state: verified -> recovering;> reset" "$K61X" \
	"$OWNER" "$PLAIN 18 05 00" 'busy_wait: vfd0: 9 us, result -110' \
	'state: vfd0: verified -> recovering' "$PLAIN 19"

tells "joins a command from two packets" "$OWNED;< packet taken;> cursor to 2,3" "$K61X" "$OWNER" \
	"$PACKET 02 02 10" "$PACKET 02 12 03" 'receive: vfd0: 50' "$PACKET 02 01 03 03 03"
tells "takes a refused packet once" "$OWNED;< packet refused;> padding;(2 times in all);\
the last packet is sent again;< packet taken;> cursor to 2,3" "$K61X" "$OWNER" \
	"$PACKET 02 02 10 02 12 03" 'receive: vfd0: 45' "$PACKET 00 00 02 02 10 02 12 03" \
	'receive: vfd0: 50' "$PACKET 02 01 03 03 03"
tells "and two equal ones twice" "$OWNED;> text \"A\";> padding;< packet taken;> text \"A\"" \
	"$K61X" "$OWNER" "$PACKET 02 01 41 41 03 00" 'receive: vfd0: 50' "$PACKET 02 01 41 41 03"

tells "doubts the start until a pause" '? text "A";> not decoded;> cursor to 3,7' "$K61X" \
	"$PLAIN 41 18 ff 00" pause "$PLAIN 10 03 07"
tells "or until a query is answered" \
	'> not decoded;> read checksum;< the checksum is 0x12;> binary mode' "$K61X" \
	"$PLAIN 18 ff 00 1b 43 1b" 'receive: vfd0: 12' "$PLAIN 42"
tells "finds the first whole packet" '> not decoded;? read checksum;< packet taken' "$K61X" \
	"$PACKET 02 ff 07 03 02 02 1b 43 5e 03" 'receive: vfd0: 50'
tells "doubts a length that hangs on an unseen mode" "$OWNED;? area write 0,0 to 0,0" "$K61X" \
	"$OWNER" "$PLAIN 1f 00 00 00 00 ff"
for loss in 'CPU:0 [LOST 12 EVENTS]' 'CPU:1 [12 EVENTS DROPPED]' '##### CPU 1 buffer started ####'; do
	tells "starts afresh after $loss" "$OWNED;> graphic write of 5 bytes: cut short;\
events are missing here: ${loss#\#\#\#\#\# };? text \"A\"" \
		"$K61X" "$OWNER" "$PLAIN 18 05 00" "$loss" "$PLAIN 41"
done
tells "and after a damaged line" "$OWNED;a damaged line: 41 4;? text \"B\"" "$K61X" \
	"$OWNER" "$PLAIN 41 4" "$PLAIN 42"

events "$PLAIN 10 03" 'send: vfd12 buffered: 1f 58' "$PLAIN 07" 'send: vfd12 buffered: 02' >two
fails 2 'which model is vfd0' decode --file two
cat - two >listed <<'END'
NAME   MODEL              SIZE    LINK      STATE       DEVICE
vfd0   gu-k61xa8          112x16  spi       verified    spi0.0
vfd12  gu256x64d-7000     256x64  uart      unverified  ttyUSB0
END
same "takes the models from a listing" '? cursor to 3,7;? brightness 2' \
	"$(vfdctl decode --file listed | meanings)"
same "shows one display" '? brightness 2' "$(vfdctl -d vfd12 decode --file listed | meanings)"
fails 2 'has no event of vfd3' -d 3 decode --file listed

printf '%s\n' '# tracer: nop' '# entries-in-buffer/entries-written: 0/0   #P:1' >empty
fails 2 'a trace with no event' decode "$K61X" --file empty
fails 2 'is not a byte' send -n "$K61X" --file pipe
for quoted in "41 # nvfd_$PLAIN 42" "41 // nvfd_$PLAIN 42" "/*"$'\n'"nvfd_$PLAIN 42"$'\n'"*/ 41"; do
	same "a trace in a comment is none" 41 \
		"$(vfdctl decode "$K61X" <<<"$quoted" | sed 's/#.*//' | xargs)"
done

mkfifo live
vfdctl decode "$K61X" <live >out &
exec 3>live
events "$PLAIN 48 69" >&3
for _ in {1..300}; do
	grep -q Hi out || sleep 0.1
done
same "prints from a pipe that stays open" '? text "Hi"' "$(meanings <out)"
exec 3>&-
wait

# Seeded noise, rich in control codes, in events of any length.
RANDOM=1
for ((i = 0; i < 3000; i++)); do
	((i % 7 && RANDOM % 4)) || printf '\n%d.%d: nvfd_send: vfd0 MODE:' $((i / 99)) $((i % 99))
	printf ' %02x' $((RANDOM % 2 ? RANDOM % 32 : RANDOM % 256))
	((RANDOM % 50)) || printf '\nnvfd_receive: vfd0: %02x\nnvfd_send: vfd0 MODE: 41' $((RANDOM % 256))
done >noise
for mode in unbuffered buffered packet; do
	for model in "$K61X" "$GU7000" "$CU_T"; do
		sed "s/MODE/$mode/" noise | vfdctl decode "$model" >out
		same "gets through noise: $mode $model" 0 $?
	done
done

finish
