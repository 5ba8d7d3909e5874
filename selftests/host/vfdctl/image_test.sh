#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Images from other programs' encoders, as the dots that "show" makes of them.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

# dots SIZE ARGUMENT...
dots() {
	vfdctl show --dry-run --model gu-k61xa8 --size "$1" "${@:2}" 2>&1 || echo "status $?"
}

# The share of lit dots, in percent.
lit() {
	sed 's/█/##/g; s/[▀▄]/#./g; s/ /../g' | awk '
		{ all += length($0); on += gsub(/#/, "") } END { print int(100 * on / all + 0.5) }'
}

# No two of its flips and turns are alike. In a PBM, 0 is white.
cat >f.pbm <<-END
	P1 8 8
	00000011 00111111 00001111 00111111
	00111111 00111111 11111111 11111110
END
f=$(printf '%s\n' '██▀▀▀▀  ' '██▀▀    ' '██      ' '       ▄')
same "a plain PBM" "$f" "$(dots 8x8 f.pbm)"

# converted NAME COMMAND: the same dots come of f.pbm after COMMAND.
converted() {
	bash -c "$2" <f.pbm >image 2>/dev/null
	same "$1" "$f" "$(dots 8x8 --dither threshold image)"
}

converted "a raw PBM" pamtopnm
converted "a plain PGM" 'pamdepth 15 | pamtopnm -plain'
converted "a PGM of 16 bits" 'pamdepth 65535'
converted "a PPM" 'pgmtoppm yellow'
converted "a plain PPM with CRLF" 'ppmtoppm -plain | sed "s/$/\r/"'
converted "a plain PBM in UTF-16" 'iconv -t UTF-16'
converted "a PNG of 1 bit" pnmtopng
converted "an interlaced PNG of 16 bits" 'ppmtoppm | pamdepth 65535 | pnmtopng -force -interlace'
converted "a BMP with a palette" ppmtobmp
converted "a BMP of 24 bits" 'ppmtobmp -bpp 24'
converted "a GIF" pamtogif
converted "a JPEG, scaled down" 'pamenlarge 16 | ppmtoppm | pnmtojpeg'
converted "a progressive JPEG" 'pamenlarge 16 | ppmtoppm | pnmtojpeg -progressive'
converted "a WebP" 'pnmtopng | cwebp -quiet -lossless -o - -- -'
converted "an XBM, whose set bits are lit" 'pnminvert | pbmtoxbm'
converted "an XBM with a comment and CRLF" 'echo "/* logo */"; pnminvert | pbmtoxbm | sed "s/$/\r/"'
{
	printf 'BM\x4c\0\0\0\0\0\0\0\x3e\0\0\0'
	printf '\x28\0\0\0\x08\0\0\0\2\0\0\0\1\0\x08\0\1\0\0\0\x0e\0\0\0'
	printf '\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\0'
	printf '\2\1\6\0\0\0\5\1\3\0\0\0\0\1'
} >runs.bmp
same "a BMP of runs" '██▀▀▀   ' "$(dots 8x8 --area 0,0,8,2 runs.bmp)"
same "standard input" "$f" "$(dots 8x8 - <f.pbm)"

# How each of Exif's orientations stores an upright picture.
stored=('' -null -lr -r180 -tb -xy -ccw '-xform=transpose,leftright,topbottom' -cw)
for orientation in {1..8}; do
	pamenlarge 8 f.pbm | pamflip "${stored[orientation]}" | ppmtoppm | pnmtojpeg >plain.jpg
	{
		printf '\xff\xd8\xff\xe1\0\x22Exif\0\0II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0'
		printf '%b\0\0\0\0\0\0\0' "\\x0$orientation"
		tail -c +3 plain.jpg
	} >photo.jpg
	same "Exif orientation $orientation" "$f" "$(dots 8x8 --dither threshold photo.jpg)"
done

pbmmake -white 8 8 >white.pbm
pbmmake -black 8 8 >black.pbm
pnmtopng -alpha f.pbm white.pbm >white.png 2>/dev/null
pnmtopng -alpha f.pbm black.pbm >black.png 2>/dev/null
same "transparency is dark" "$f" "$(dots 8x8 white.png)"
same "and stays dark when inverted" "$f" "$(dots 8x8 --invert black.png)"

for colour in black red navy gray50 yellow; do
	ppmmake $colour 8 8 | pnmtopng -alpha f.pbm >logo.png 2>/dev/null
	same "a $colour logo is lit" "$f" "$(dots 8x8 logo.png)"
done
ppmmake black 8 8 | pnmpaste <(ppmmake white 4 2) 4 6 | pnmtopng -alpha f.pbm >logo.png 2>/dev/null
same "so are a black and a white shape side by side" "$f" "$(dots 8x8 logo.png)"
pgmramp -lr 32 32 | pnmpad -black -left 8 >photo.pgm
pbmmake -white 32 32 | pnmpad -black -left 8 >mask.pbm
pnmtopng -alpha mask.pbm photo.pgm >photo.png 2>/dev/null
same "a photograph that is cut out keeps its greys" "$(dots 40x32 photo.pgm)" \
	"$(dots 40x32 photo.png)"

# At its own size, the square would be a quarter of one pixel.
cat >square.svg <<-END
	<?xml version="1.0" encoding="UTF-8"?>
	<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1" viewBox="0 0 2 2">
	<rect width="1" height="1"/></svg>
END
square=$(printf '%s\n' '████    ' '████    ' '        ' '        ')
same "an SVG is drawn at the size of the glass" "$square" "$(dots 8x8 square.svg)"
same "or of the area" "$square" "$(dots 64x16 --area 3,5,8,8 square.svg)"
same "and can be stretched" 25 "$(dots 32x8 --scale stretch square.svg | lit)"
same "an SVG in UTF-16" "$square" "$(iconv -t UTF-16 square.svg | dots 8x8 -)"

same "fit centres" "$(dots 16x8 <(pnmpad -black -left 4 -right 4 f.pbm))" "$(dots 16x8 f.pbm)"
same "fit enlarges" "$(dots 24x24 <(pamenlarge 3 f.pbm))" "$(dots 24x24 f.pbm)"
same "fill crops" "$(dots 16x8 <(pamenlarge 2 f.pbm | pamcut -top 4 -height 8))" \
	"$(dots 16x8 --scale fill f.pbm)"
same "stretch distorts" "$(dots 16x8 <(pamenlarge -xscale 2 f.pbm))" \
	"$(dots 16x8 --scale stretch f.pbm)"
same "none keeps the size" 25 "$(dots 16x16 --scale none white.pbm | lit)"

pgmmake 0.25 64 64 >grey.pgm
same "ordered dither keeps the grey" 25 "$(dots 64x64 --dither ordered grey.pgm | lit)"
same "diffusion keeps it too" 1 $(($(dots 64x64 grey.pgm | lit) / 3 == 8))
same "a threshold at the grey" 100 "$(dots 64x64 --threshold 64 grey.pgm | lit)"
same "a threshold above it" 0 "$(dots 64x64 --threshold 65 grey.pgm | lit)"

# The share of lit dots in each frame.
frames() {
	dots 8x8 "$@" | split -l 5 - frame.
	for frame in frame.*; do
		echo "$(head -n 1 "$frame"): $(tail -n 4 "$frame" | lit)"
		rm "$frame"
	done | paste -sd ' '
}

pbmmake -white 8 2 | pamtogif >bar.gif 2>/dev/null
for disposal in asis/75 previous/50 background/50; do
	gifsicle -w --logical-screen 8x8 -d 0 -D asis bar.gif -d 25 -D "${disposal%/*}" -p 0,2 bar.gif \
		-D asis -p 0,4 bar.gif >film.gif
	same "a GIF with disposal ${disposal%/*}" \
		"frame 1, 100 ms: 25 frame 2, 250 ms: 50 frame 3, 250 ms: ${disposal#*/}" \
		"$(frames film.gif)"
done
gifsicle -w --logical-screen 8x8 -D asis bar.gif -D background bar.gif -p 0,4 bar.gif >film.gif
same "disposal to the background clears earlier frames too" \
	"frame 1, 100 ms: 25 frame 2, 100 ms: 25 frame 3, 100 ms: 25" "$(frames film.gif)"
pnmtopng white.pbm >1.png
pnmtopng black.pbm >2.png
img2webp -d 50 1.png -d 70 2.png -o film.webp 2>/dev/null
same "an animated WebP" "frame 1, 50 ms: 100 frame 2, 70 ms: 0" "$(frames film.webp)"
cat white.pbm black.pbm >film.pbm
same "a stream of PBMs" "frame 1, 100 ms: 100 frame 2, 100 ms: 0" "$(frames film.pbm)"
same "with a delay" "frame 1, 40 ms: 100 frame 2, 40 ms: 0" "$(frames --delay 40 film.pbm)"

refused() {
	cat >image
	fails 2 "$1" show --dry-run "$K61X" image
}

refused 'not a PNG, JPEG, GIF, BMP, WebP, SVG, XBM or PNM' <<<'%PDF-1.4'
refused 'cannot read the image' <<<'<svg><g></svg>'
refused 'cut short' < <(pnmtojpeg grey.pgm | head -c -10)
refused 'cut short' < <(head -c -10 film.webp)
refused 'is empty' </dev/null
refused 'cut short' < <(head -c 12 white.pbm)
refused 'cannot read the image' < <(pnmtopng grey.pgm | head -c -30)
refused 'out of range' <<<'P5 99999 99999 255 '
refused 'above the maximum' <<<'P2 1 1 15 16'
refused 'more than its size says' < <(printf 'P5\r\n2 1\r\n255\r\nAB')
fails 4 'has no framebuffer' show --dry-run "$CU_T" f.pbm
fails 2 'a macro holds 255; try a smaller --area' splash --dry-run "$K61X" --scale stretch \
	--image white.pbm

finish
