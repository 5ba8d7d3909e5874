#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# decode, and the commands that the effects are made of.
# shellcheck disable=SC2016 # a backtick is the K61x's hex prefix

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

# means MEANING ARGUMENT...
means() {
	same "decodes $1" "$1" "$(vfdctl decode "${@:2}" 2>&1 | sed -n 's/^[^#]*# //p' | paste -sd ';')"
}

means 'reset;binary mode;cursor to 3,7;text "Hi\"\xe9"' "$K61X" 19 1B42 100307 486922E9
means 'write mode 0x80;area write 0,0 to 1,7;set dot' "$K61X" 1A80 1F00000107 1B1B 16
means 'store macro 2, 2 bytes (writes the EEPROM);run macro 2' "$K61X" 1B0202 1919 02
means 'brightness 3;wipe uncover up;window style 9' "$K61X" 1BFB 1B8807 1B8309
means 'binary mode;text "`41"' --hex-mode "$K61X" '"`1BB`41"'
means 'text "A`"' --hex-mode "$K61X" '"`41``"'
means 'unknown command;text "A"' "$A4" 1B90 41
means 'graphic write of 5 bytes: cut short' "$K61X" 18 05 00
means 'initialise;bit image of 2 columns, 1 bands;clear' "$GU7000" 1B40 1F2866110200010001 0C0C 0C
means 'cursor to column 300, band 2' "$GU7000" 1F242C010200
means 'bit image: cancelled by a parameter out of range;text "A"' "$GU7000" 1F2866110000 41
means 'brightness 9: cancelled by a parameter out of range' "$GU7000" 1F5809
means 'define glyph 0xa0;cursor to cell 20;clear' "$CU_T" 1B43A08410020001 1B4814 0E
fails 4 'has no hex mode' decode --hex-mode "$CU_T" 41

# Seeded noise, rich in control codes.
RANDOM=1
for ((i = 0; i < 20000; i++)); do
	printf '%02X ' $((RANDOM % 2 ? RANDOM % 32 : RANDOM % 256))
done >noise
for model in "$K61X" "$A4" "$GU7000" "$CU_T"; do
	vfdctl decode "$model" --file noise >listing
	same "the listing of noise keeps every byte: $model" "$(xargs <noise)" \
		"$(sed 's/#.*//' listing | xargs)"
	same "and reads back" "$(<listing)" "$(vfdctl decode "$model" --file listing)"
done

# Every code of the datasheets, with enough bytes after it to complete it.
# unnamed MODEL CODE...
unnamed() {
	local code

	for code in "${@:2}"; do
		vfdctl decode "$1" "$code" 010101010101010101 | sed -n "1s/.*unknown.*/$code/p"
	done
}

same "names each K61x command" '' "$(unnamed "$K61X" 0{{0..9},{A..F}} 1{{0..9},A,{C..F}} \
	1B{00,07,42,43,44,46,48,49,4B,4C,4D,4F,50,52,55,8{{0..9},D,E,F},9{0,1,8,A,C,F},F8,FF})"
same "names each GU-7000 command" '' "$(unnamed --model=gu140x32f-7003b 0{8,9,{A..D}} 1{0..4} \
	1B{25,26,3F,40,52,74} 1F{01,02,03,24,43,58,72,73,77} \
	1F28{6101,6110,6111,6140,6421,6611,6703,6740,7701,7702,7710})"
same "names each CU-T command" '' "$(unnamed "$CU_T" 0{8,9,A,{C..F}} 1{{1..9},A} \
	1B{43,48,49,4C,53,54})"

# sends BYTES ARGUMENT...
sends() {
	same "${*:2}" "$1" "$(bytes "${@:2}")"
}

# The datasheet's own example of a glyph.
sends '1B 43 A0 84 10 02 00 01' glyph "$CU_T" 0xa0 ..#.. ..#.. ..#.. ..#.. ..... ..... ..#..
sends '1B 25 01 1B 26 01 41 41 05 C0 40 00 00 80 41' glyph "$GU7000" --print A X...X/XX
sends '1B 81 1B 85 1B 82 01 02 03 05 1B 83 01 1B 87 3A 1B 86 02 1B 9F FB' \
	blink "$K61X" --window 2 --area 1,2,3,4 --on 110 --off 1000 --repeat 2 --wait
sends '1F 28 61 11 02 0A 14 00' flash "$GU7000" --on 280 --off 140 --repeat 0
sends '1B 9C 34' fade "$K61X" --speed 1 50%
sends '1B 49 02' serial "$K61X" --baud 19200
sends '1B 49 23' serial --model GU240x64D-K612A8 --baud 38400
sends '1B 49 C1' serial "$K61X" --baud 9600 --receive-mode packet --auto-send
sends '1B 49 0C' serial "$K61X" --baud 57600 --parity even --layout datasheet
sends '1B 49 09' serial "$K61X" --baud 76800 --layout datasheet
sends '1B 49 05' serial "$K61X" --baud 76800 --layout drivers
sends '1B 00 09 1B 42 1B 98 01 10 7D 13 60' splash "$K61X" '`'
sends '1B 00 06 1E 10 34 27 90 A0' splash "$A4" --font 10x14 'Σ°'
sends '1B 00 06 1C 10 7A 12 41 5F' splash "$K61X" --font mini a_
sends '1B 00 00' splash "$K61X" --delete
sends '1B 01 03 1B 9C 27' macro "$K61X" store 1 < <(vfdctl fade --dry-run "$K61X" 7)
same "text to scroll cannot hold commands" '3F 3F 5E 0D A0 00' \
	"$(printf '\e\0€\n°' | bytes scroll "$K61X" | grep -o '.\{17\}$')"
same "it has the whole of the module's table" '80 93 5E' \
	"$(bytes scroll "$GU7000" '€“^' | grep -o '80 93 5E')"
same "a K61x gets its own codes, and none for what it lacks" '7E 7F AD A5 3F 3F 00' \
	"$(bytes scroll "$K61X" '£¥~µ^_' | grep -o '.\{20\}$')"
fails 4 'has no such font' scroll --dry-run "$GU7000" --font 7x15 text

finish
