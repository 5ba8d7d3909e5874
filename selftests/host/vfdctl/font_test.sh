#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Text in the system's fonts, as the dots that "text" makes of it.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

# A bitmap font in which A is a block and B a bar, and DejaVu for all else.
mkdir fonts
ln -s /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold}.ttf fonts
printf '%s\n' 'STARTFONT 2.1' 'FONT blocks' 'SIZE 4 72 72' 'FONTBOUNDINGBOX 4 4 0 0' \
	'STARTPROPERTIES 6' 'FAMILY_NAME "Blocks"' 'PIXEL_SIZE 4' 'FONT_ASCENT 4' 'FONT_DESCENT 0' \
	'CHARSET_REGISTRY "ISO10646"' 'CHARSET_ENCODING "1"' ENDPROPERTIES 'CHARS 3' >fonts/blocks.bdf
for glyph in 32:00 65:E0 66:80; do
	printf '%s\n' "STARTCHAR $glyph" "ENCODING ${glyph%:*}" 'SWIDTH 1000 0' 'DWIDTH 4 0' \
		'BBX 4 4 0 0' BITMAP "${glyph#*:}"{,,,} ENDCHAR
done >>fonts/blocks.bdf
echo ENDFONT >>fonts/blocks.bdf
# Like Debian's, this configuration rejects bitmap fonts.
cat >fonts.conf <<-END
	<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir>
	<alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
	<selectfont><rejectfont><pattern><patelt name="scalable"><bool>false</bool></patelt>
	</pattern></rejectfont></selectfont></fontconfig>
END
export FONTCONFIG_FILE=$PWD/fonts.conf

# dots WIDTH,HEIGHT ARGUMENT...
dots() {
	{ vfdctl text --dry-run --area "0,0,$1" "${@:2}" 2>&1 || echo "status $?"; } |
		sed 's/ /./g' | xargs -d '\n'
}

blocks() {
	dots "$1" --font Blocks "${@:2}"
}

# differ NAME ONE OTHER
differ() {
	same "$1" different "$([[ $2 == "$3" || $2$3 == *status* ]] || echo different)"
}

same "a bitmap font, dot for dot" '███.█..... ███.█.....' "$(blocks 10,4 AB)"
same "a font's file" '███.█..... ███.█.....' "$(dots 10,4 --font fonts/blocks.bdf AB)"
same "its nearest size" '███. ███.' "$(blocks 4,4 --size 30 A)"
same "to the right" '....███. ....███.' "$(blocks 8,4 --align right A)"
same "centred" '..███... ..███...' "$(blocks 8,4 --align center A)"
same "in the middle" '.... ███. ███. ....' "$(blocks 4,8 A)"
same "at the top" '███. ███. .... ....' "$(blocks 4,8 --align top A)"
same "in a corner" '...... ..█... ..█...' "$(blocks 6,6 --align bottom,right B)"
same "two lines" '███. ███. █... █...' "$(blocks 4,8 $'A\nB')"
same "from standard input" '███. ███. █... █...' "$(printf 'A\r\nB\r\n' | blocks 4,8)"
same "wrapped at a space" '███..... ███..... █...█... █...█...' "$(blocks 8,8 'A BB')"
same "cut off at its end" '█...██ █...██' "$(blocks 6,4 --align right BAA)"
same "no text clears the area" '.... ....' "$(blocks 4,4 '')"

lit() {
	sed 's/█/##/g; s/[▀▄]/#/g' | tr -cd '#' | wc -c
}

line() {
	dots 64,20 --size 14 --align left "$@"
}

same "the default font" "$(line --font 'DejaVu Sans' Hello)" "$(line Hello)"
differ "a style" "$(line Hello)" "$(line --font 'DejaVu Sans Bold' Hello)"
same "in either spelling" "$(line --font 'DejaVu Sans:bold' Hello)" \
	"$(line --font 'DejaVu Sans Bold' Hello)"
same "another font stands in" "$(line Ж | lit)" "$(line --font Blocks Ж | lit)"
same "Hebrew runs to the left" "$(line $'\u202d\u05d2\u05d1\u05d0')" "$(line $'\u05d0\u05d1\u05d2')"
same "and starts at the right" "$(line --align right $'\u05d0\u05d1')" \
	"$(dots 64,20 --size 14 $'\u05d0\u05d1')"
same "Arabic letters join" "$(line $'\ufe91\ufe92\ufe90')" "$(line $'\u0628\u0628\u0628')"
same "an accent combines" "$(line $'\u00e9')" "$(line $'e\u0301')"
same "the size fills the height" "$(dots 99,19 --size 16 Hg)" "$(dots 99,19 Hg)"
differ "unless the text is too wide" "$(dots 40,19 --size 16 Hello!!)" "$(dots 40,19 Hello!!)"

warning() {
	vfdctl text --dry-run --area 0,0,64,16 "$@" 2>&1 >/dev/null | cut -d ' ' -f 2-6
}

same "a missing character is named" 'no installed font has U+6F22;' "$(warning 漢)"
same "so is a missing font" "no font 'Nonesuch' is installed," "$(warning --font Nonesuch a)"

fails 2 "--align is one of" text -n --area 0,0,8,8 --align up a
fails 2 "--size is a number from 1 to 512" text -n --area 0,0,8,8 --size 0 a
fails 2 "--at is for the module's own fonts" text --size 8 --at 0,0 a
fails 2 "No such file" text -n --area 0,0,8,8 --font ./none.ttf a
fails 2 "not a font" text -n --area 0,0,8,8 --font ./fonts.conf a
rm fonts/*
fails 1 "install the package fonts-dejavu-core" text -n --area 0,0,8,8 a

finish
