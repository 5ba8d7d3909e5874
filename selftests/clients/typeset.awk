# SPDX-License-Identifier: GPL-2.0-only
#
# Print, escaped for printf's %b, a PBM of "width" by "height" that shows "text",
# whose lines end in "|". The input is a PSF2 font of at most 8 dots in width, as
# decimal bytes.

{
	for (i = 1; i <= NF; i++)
		font[size++] = $i
}

function lit(x, y,    character, row) {
	character = substr(lines[int(y / rows) + 1], int(x / columns) + 1, 1)
	if (character == "" || x >= width)
		return 0
	row = font[start + code[character] * rows + y % rows]
	return and(rshift(row, 7 - x % columns), 1)
}

END {
	start = font[8]
	rows = font[24]
	columns = font[28]
	for (i = 32; i < 127; i++)
		code[sprintf("%c", i)] = i
	split(text, lines, "|")

	printf "P4\n%d %d\n", width, height
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x += 8) {
			byte = 0
			for (i = 0; i < 8; i++)
				byte = 2 * byte + lit(x + i, y)
			printf "\\0%03o", byte
		}
	}
}
