// SPDX-License-Identifier: GPL-2.0-only
/*
 * Digits several rows high, made of block elements. Each style needs only two that a
 * CU-T's font lacks, because some of these modules hold no more user glyphs than that.
 */

#include <string.h>

#include "formats/big-digits.h"
#include "term/text-unicode.h"

#define DIGIT_COLUMNS	3

#define UPPER_HALF	0x2580
#define LOWER_HALF	0x2584
#define LEFT_STROKE	0x258d
#define RIGHT_STROKE	0x2590
#define UPPER_BAR	0x2594
#define LOWER_BAR	'_'
#define MIDDLE_DOT	0xb7
#define DEGREE_SIGN	0xb0

enum segment {
	TOP = BIT(0),
	UPPER_RIGHT = BIT(1),
	LOWER_RIGHT = BIT(2),
	BOTTOM = BIT(3),
	LOWER_LEFT = BIT(4),
	UPPER_LEFT = BIT(5),
	MIDDLE = BIT(6),
};

/* The characters that seven segments can show, and the segments of each. */
static const char segment_characters[] = "0123456789-";
static const u8 segment_sets[] = {
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, MIDDLE,
};

/* Return: the segments of @ch, or zero if it is not enlarged. */
static u8 segments_of(u32 ch)
{
	const char *found = ch < 0x80 ? strchr(segment_characters, ch) : NULL;

	return found && *found ? segment_sets[found - segment_characters] : 0;
}

/* A bold digit is three dots wide, and has two dots in each row. The last is left dark. */
static bool bold_dot(u8 set, unsigned int x, unsigned int y, unsigned int rows)
{
	unsigned int middle = rows - 1, bottom = 2 * middle;
	u8 covering = 0;

	if (y > bottom)
		return false;
	if (y % middle == 0)
		covering |= !y ? TOP : y == middle ? MIDDLE : BOTTOM;
	if (x != 1 && y <= middle)
		covering |= x ? UPPER_RIGHT : UPPER_LEFT;
	if (x != 1 && y >= middle)
		covering |= x ? LOWER_RIGHT : LOWER_LEFT;

	return set & covering;
}

static u32 bold_cell(u8 set, unsigned int x, unsigned int row, unsigned int rows)
{
	static const u32 blocks[] = { ' ', UPPER_HALF, LOWER_HALF, NVFD_FULL_BLOCK };

	return blocks[bold_dot(set, x, 2 * row, rows) | bold_dot(set, x, 2 * row + 1, rows) << 1];
}

/* A thin digit's upright strokes lie against its middle column, which has the bars. */
static u32 thin_cell(u8 set, unsigned int x, unsigned int row, unsigned int rows)
{
	static const u32 bars[] = { ' ', UPPER_BAR, LOWER_BAR, NVFD_TWO_BARS };
	bool upper = row < rows / 2;
	bool above = row == 0 && set & TOP;
	bool below = (row == rows / 2 - 1 && set & MIDDLE) || (row == rows - 1 && set & BOTTOM);

	if (x == 0)
		return set & (upper ? UPPER_LEFT : LOWER_LEFT) ? RIGHT_STROKE : ' ';
	if (x == 2)
		return set & (upper ? UPPER_RIGHT : LOWER_RIGHT) ? LEFT_STROKE : ' ';

	return bars[above | below << 1];
}

/* Any other character takes one column, and most stand on the last row as they are. */
static u32 narrow_cell(u32 ch, unsigned int row, unsigned int rows, bool bold)
{
	if (ch == ':' && bold && rows == BIG_ROWS_MAX)
		return row == 1 || row == 2 ? UPPER_HALF : ' ';
	if (ch == ':' && bold)
		return row < 2 ? LOWER_HALF : ' ';
	if (ch == ':')
		return row == rows / 2 - 1 || row == rows / 2 ? MIDDLE_DOT : ' ';
	if (ch == '.' && bold)
		return row == rows - 1 ? UPPER_HALF : ' ';

	return row == (ch == DEGREE_SIGN ? 0 : rows - 1) ? ch : ' ';
}

/* Bold digits fill their cells, and so need a gap next to them. */
static bool needs_gap(u32 before, u32 ch)
{
	return segments_of(before) || segments_of(ch);
}

static struct cells enlarge(const struct cells *text, unsigned int rows, bool bold)
{
	struct cells wide = cells_new((DIGIT_COLUMNS + 1) * text->columns, rows), big;
	unsigned int i, x, row, column = 0;

	for (i = 0; i < text->columns; i++) {
		u32 ch = text->cell[i];
		u8 set = segments_of(ch);

		column += bold && i && needs_gap(text->cell[i - 1], ch);
		for (x = 0; x < (set ? DIGIT_COLUMNS : 1); x++, column++)
			for (row = 0; row < rows; row++)
				wide.cell[row * wide.columns + column] =
					!set ? narrow_cell(ch, row, rows, bold) :
					bold ? bold_cell(set, x, row, rows) :
					       thin_cell(set, x, row, rows);
	}
	big = cells_new(column, rows);
	cells_paste(&big, &wide, 0, 0);
	free(wide.cell);

	return big;
}

/* Return: the first line of @utf8, enlarged. It is bold if that fits into @columns. */
struct cells big_digits(const char *utf8, unsigned int rows, unsigned int columns)
{
	struct cells text = cells_from_text(utf8, NO_WRAP), big;
	bool bold = rows > BIG_ROWS_MIN;

	big = enlarge(&text, rows, bold);
	if (bold && big.columns > columns) {
		free(big.cell);
		big = enlarge(&text, rows, false);
	}
	free(text.cell);

	return big;
}
