#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The ways of writing bytes down, and of getting that wrong.
# shellcheck disable=SC2016,SC1003,SC1111,SC1112 # odd quoting is the subject

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

reads() {
	same "reads ${*:2}" "$1" "$(bytes send "$K61X" -- "${@:2}")"
}

for spelling in '1B 42' '1b,42' '0x1b,0x42' '0X1B, 0X42,' '1BH 42H' '1BH + 42H' '01Bh 42h' \
		'$1B $42' '&H1B &h42' 1B42 1b:42 1B-42 '{ 0x1b, 0x42 };' '[0x1b, 0x42]' \
		'\x1b\x42' '\x1b \x42' '\x1b,\x42' '\033B' '\eB' '"\x1bB"' "1B 'B'" '1B"B"' \
		'1B /* escape */ 42 // binary' '1B 42# mode' '1B “B”' '1B ‘B’' \
		"b'\\x1bB'" '- 1B - 42' $'1B\u00a042' '１Ｂ　４２' '0×1B 0×42'; do
	reads '1B 42' "$spelling"
done
reads '1B 42' 1B 42
reads '10 00 07' 10 0 7
reads '10 00 07 48 69 20 34 32' '\x10\x00\7Hi 42'
reads '0D 41 20 23 31' '\rA #1'
reads '23 20 2F 2F 22 5C' '"# //\"\\"'
reads '32 B0 E9' '"2°é"'
reads '41 42' '"\x41B"'

sample=$'# Größe: a comment\n1B 42\n\n10 00 07\t// cursor\n"Hé" /* two\nlines */ \\x21!  # end\n'
expected='1B 42 10 00 07 48 E9 21 21'

saved_as() {
	cat >file
	same "reads a file $1" "$expected" "$(bytes send "$K61X" --file file)"
}

saved_as "as it is" <<<"$sample"
saved_as "without a last newline" < <(printf %s "${sample%$'\n'}")
saved_as "with CRLF" <<<"${sample//$'\n'/$'\r\n'}"
saved_as "with CR" <<<"${sample//$'\n'/$'\r'}"
saved_as "with a BOM" <<<$'\ufeff'"$sample"
saved_as "ending in Ctrl-Z" < <(printf '%s\032' "$sample")
saved_as "with a comment in Latin-1" <<<$'# Gr\xf6\xdfe\n'"$sample"
for encoding in UTF-{16,32}{LE,BE}; do
	saved_as "in $encoding" < <(iconv -t "$encoding" <<<$'\ufeff'"${sample//$'\n'/$'\r\n'}")
	saved_as "in $encoding without a BOM" < <(iconv -t "$encoding" <<<"$sample")
done
same "reads standard input" "$expected" "$(bytes send "$K61X" <<<"$sample")"
same "reads a block comment after text" '0D 41 42' "$(bytes send "$K61X" <<<'\rA /* a */ 42')"
same "reads letters in quotes" '41 42' "$(bytes send "$K61X" <<<"'A', 'B'")"
same "reads zeros that are no offset" '00 00 00 00' "$(bytes send "$K61X" <<<'00000000  # idle')"
same "reads binary from -" 41 "$(printf A | bytes send "$K61X" --binary -)"
same "reads binary" '10 00 0D 1B 42' "$(printf '\x10\0\r\eB' | bytes send "$K61X" --binary)"

# mistake MESSAGE LINE: LINE is the third of a file.
mistake() {
	printf '1B 42\r\n/* */\r\n%s\r\n\r\n' "$2" >file
	fails 2 "file:3: $1" send --dry-run "$K61X" --file file
}

mistake "'1G' is not a byte" '10 1G 07'
mistake "'255' is not a byte; a byte is two hex digits" 255
mistake "'0x1234' is not a byte" 0x1234
mistake "'0x' is not a byte" 0x
mistake 'a byte cannot be negative' '10, -1, 07'
mistake "'0b00011011' looks like binary; write 0x1B" 0b00011011
mistake "'Hello' is not a byte; put text in quotes" Hello
mistake 'the closing " is missing' '"Hello'
mistake 'the comment has no end' '/* 41'
mistake 'unknown escape \q' '"\q"'
mistake '\x needs hex digits' '\xZ'
mistake '\777 is more than a byte' '\777'
mistake "'€' is not in Latin-1" '"€"'
mistake 'byte E9 is not UTF-8' $'"\xe9"'
mistake 'a control character, 1B; give --binary' $'\eB'
mistake "#REF! is a spreadsheet's error" '10,#REF!,07'
mistake 'the last command (graphic write) is cut short' '18 03 FF FF'
mistake 'the area of a graphic write is not on the glass' '1F 00 00 07 40'
mistake 'a hex escape needs two hex digits' '1B 48 "`xy"'
iconv -t UTF-16 <<<$'41\n\n4G' >file
fails 2 "file:3: '4G'" send --dry-run "$K61X" --file file
fails 2 'every byte is in quotes' send --dry-run "$K61X" <<<'["1b", "0x42"]'
fails 2 'input:2: every byte is in quotes' send --dry-run "$K61X" <<<$'# a title\n"1B","7"'
fails 2 "operand 2: 'zz'" send --dry-run "$K61X" 41 zz
fails 2 'no bytes in standard input' send --dry-run "$K61X"
fails 2 'missing: No such file' send --dry-run "$K61X" --file missing
fails 2 'either as operands or in a file' send --dry-run "$K61X" --file file 41
printf 'AB\x10\x00' >file
fails 2 'file: offset 2: the last command (cursor)' send --dry-run "$K61X" --binary --file file

# In vertical mode, which an earlier program may have set, this is complete.
reads '1F 00 00 00 07 FF' 1F 00 00 00 07 FF
fails 2 'cut short' send --dry-run "$K61X" 1A 00 1F 00 00 00 07 FF

finish
