#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Dumps from the real od, xxd and hexdump are read rightly or refused, and never misread.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

decoded() {
	{ vfdctl decode "$CU_T" 2>error || echo "status $?"; } | sed 's/#.*//' | xargs
}

hex() {
	od -An -v -tx1 "$1" | tr a-f A-F | xargs
}

printf '\x10\0\7Hello, World; again|!' >mixed
printf '%s' 'cafe 12 34 beef #1 // ab' >hexlike
{ printf 'A\1'; head -c 110 /dev/zero; printf 'end\n'; } >repeats
printf '\20\40' >short
printf 'H' >single
LC_ALL=C awk 'BEGIN { for (i = 255; i > 0; i--) printf "%c", i }' >all

# These must be understood.
while read -r dump; do
	for file in mixed hexlike repeats short single all; do
		[[ $($dump "$file" | decoded) == "$(hex "$file")" ]] || echo "$file: $(<error)"
	done >wrong
	same "reads $dump" '' "$(<wrong)"
done <<-END
	od
	od -tx1
	od -Ax -tx1z
	od -Ad -tx1 -w8
	od -v -x
	od -Ax -tx4
	xxd
	xxd -a -u -g1
	hexdump -C
	hexdump -v
END
for dump in 'od -b' 'od -c' 'hexdump -b' 'hexdump -c'; do
	same "reads $dump" "$(hex mixed)" "$($dump mixed | decoded)"
done

# These cannot always be told from another form.
while read -r dump; do
	for file in mixed hexlike repeats short all; do
		result=$($dump "$file" | decoded)
		[[ $result == "$(hex "$file")" || $result == 'status 2' ]] || echo "$file: $result"
	done >wrong
	same "never misreads $dump" '' "$(<wrong)"
done <<-END
	od -b
	od -c
	od -a
	od -x
	od -d
	od -i
	od -Ax
	od -tu1
	od -td1
	od -tx1 -c
	od -An
	od -An -x
	od -An -tx1
	od -An -tu1
	xxd -e
	xxd -b
	xxd -g4
	xxd -d
	hexdump
	hexdump -d
	hexdump -x
	hexdump -o
END

reads() {
	same "reads $2" "$1" "$(printf '%b\n' "$2" | decoded)"
}

reads '41 42 43' '0000: 41 42\r\n0002: 43'
reads '41 42 43' '# a title\n0x00: 0x41, 0x42 # two\n\n0x02: 0x43'
reads '41 42 43' '0000\t41\t42\n0002\t43'
reads '41 42 43' '0100: 4142\n0102: 43'
reads '41 42 43' '0000   41 42   AB\n0002   43      C'
same "reads a part of a file" "$(hex all | cut -c 97-)" "$(od -Ax -j32 -tx1 all | decoded)"
same "reads a dump in UTF-16" "$(hex mixed)" "$(xxd mixed | iconv -t UTF-16 | decoded)"

# These have no offsets.
reads '00 1B 42 10' '00:1B:42:10'
reads '1B 42' '1B: 42'
reads '10 00 07 48 69 10 00 0F 41' '100007 48 69\n10000F 41'
reads '0D 0A 41 0D 0A 42' '0D0A 41\n0D0A 42'
reads '00 00 1B 42 10 00 07' '0000 1B 42\n10 00 07'
reads '00 00 00 00 1B 42 10 00' '00000000 1B421000'
reads '10 00 07' '  10  00  07'

refuses() {
	fails 2 "$1" decode "$CU_T" < <(printf '%b\n' "$2")
}

refuses 'this offset does not agree' "$(xxd all | sed 2d | cut -c -49)"
refuses 'the column of text does not agree' '00000000: 4143                 AB'
refuses "no offset follows the '*'" '0000000 41 42\n*'
refuses 'lacks the last offset' "$(od -x mixed | sed '$d')"
refuses 'may be offsets or bytes' '000000 41 42'
refuses 'input:2: a dump with offsets must be a file of its own' '00 01\n0000: 41 42'
refuses 'more follows the end' '0000000 41\n0000001\n0000000 42\n0000001'
refuses 'the lines are numbered' '     1\t41\n     2\t42'
# shellcheck disable=SC2046 # the mistake is the subject
fails 2 'the operands are a dump' decode "$CU_T" $(od -Ax -tx1 mixed)
fails 2 'input:2: the last command' send -n "$K61X" <<<$'0000: 41 42\n0002: 10 00'

finish
