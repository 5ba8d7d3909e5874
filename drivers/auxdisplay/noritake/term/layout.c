// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replaces the characters that cannot be shown with plainer ones.
 *
 * Programs count one column for a ligature, also where it has to be shown as two
 * letters. So the screen keeps the ligature, and the room is found here: the text
 * after it moves right, as far as the next spaces that can be spared.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "layout.h"
#include "text-unicode.h"

#define LAYOUT_HALVES		(NVFD_CELL_LEFT_HALF | NVFD_CELL_RIGHT_HALF)

/* The cells that show one character. The extra one is for a space before a fraction. */
struct layout_spelling {
	u32 cell[NVFD_FORM_MAX + 1];
	unsigned int len;
};

static bool layout_is_digit(u32 cell)
{
	return (cell & NVFD_CELL_CHAR) - '0' < 10;
}

static bool layout_is_letter(u32 cell)
{
	return ((cell & NVFD_CELL_CHAR) | 0x20) - 'a' < 26;
}

/* Puts the @len characters of @form in place of the one @at. */
static void layout_replace(struct layout_spelling *spelling, unsigned int at, const u32 *form,
			   unsigned int len)
{
	u32 *cell = spelling->cell + at;

	len = min(len, NVFD_FORM_MAX + 1 - spelling->len);
	memmove(cell + len, cell + 1, (spelling->len - at - 1) * sizeof(*cell));
	memcpy(cell, form, len * sizeof(*cell));
	spelling->len += len - 1;
}

static void layout_spell(const struct nvfd_repertoire *repertoire, u32 ch,
			 struct layout_spelling *spelling)
{
	u32 form[NVFD_FORM_MAX];
	unsigned int at = 0;

	spelling->cell[0] = ch;
	spelling->len = 1;

	while (at < spelling->len) {
		u32 cell = repertoire->cell_for(repertoire->context, spelling->cell[at]);

		if (cell)
			spelling->cell[at++] = cell;
		else
			layout_replace(spelling, at, form,
				       nvfd_char_plainer(spelling->cell[at], form));
	}
}

/* Keeps the fraction of "1¾" from making it thirteen quarters. */
static void layout_part_numbers(struct layout_spelling *spelling, u32 previous)
{
	if (spelling->len == 1 || !layout_is_digit(previous) || !layout_is_digit(spelling->cell[0]))
		return;

	memmove(spelling->cell + 1, spelling->cell, spelling->len++ * sizeof(u32));
	spelling->cell[0] = ' ';
}

/* Cuts @spelling to @width. Letters say more than signs, and part of a number would mislead. */
static void layout_abbreviate(struct layout_spelling *spelling, unsigned int width)
{
	unsigned int i, letters = 0, digits = 0;

	for (i = 0; i < spelling->len; i++) {
		digits += layout_is_digit(spelling->cell[i]);
		if (layout_is_letter(spelling->cell[i]))
			spelling->cell[letters++] = spelling->cell[i];
	}

	if (letters) {
		spelling->len = min(letters, width);
	} else if (digits) {
		spelling->cell[0] = '#';
		spelling->len = 1;
	} else {
		spelling->len = width;
	}
}

/* Whether a cell is a space that does not part two words. */
static bool layout_is_spare(const u32 *row, unsigned int column, unsigned int columns)
{
	return (row[column] & ~NVFD_CELL_REVERSE) == ' ' &&
	       (column + 1 == columns || row[column + 1] == row[column]);
}

/* Return: the character at @column. Half of a double-width one is a space without the other. */
static u32 layout_char(const u32 *row, unsigned int column, unsigned int columns,
		       unsigned int *width)
{
	u32 cell = row[column];
	bool whole = cell & NVFD_CELL_LEFT_HALF && column + 1 < columns &&
		     row[column + 1] == (cell ^ LAYOUT_HALVES);

	*width = whole ? 2 : 1;

	return whole || !(cell & LAYOUT_HALVES) ? cell & NVFD_CELL_CHAR : ' ';
}

static void layout_row(const struct nvfd_screen *screen, const struct nvfd_repertoire *repertoire,
		       struct nvfd_screen *out, unsigned int row)
{
	unsigned int columns = screen->columns, column, width, i;
	const u32 *cells = screen->cell[row];
	unsigned int spare = 0, done = 0;

	for (column = 0; column < columns; column++)
		spare += layout_is_spare(cells, column, columns);

	/* The text is ahead by done - column, which the spare cells to come must make up for. */
	for (column = 0; column < columns; column += width) {
		u32 reverse = repertoire->reverse ? cells[column] & NVFD_CELL_REVERSE : 0;
		u32 ch = layout_char(cells, column, columns, &width);
		struct layout_spelling spelling;

		if (row == screen->cursor.row && screen->cursor.column - column < width)
			out->cursor.column = min(screen->cursor.column + done - column,
						 columns - 1);

		if (layout_is_spare(cells, column, columns)) {
			spare--;
			if (done > column)
				continue;
		}

		layout_spell(repertoire, ch, &spelling);
		if (done)
			layout_part_numbers(&spelling, out->cell[row][done - 1]);
		if (done + spelling.len > column + width + spare)
			layout_abbreviate(&spelling, width);

		for (i = 0; i < max(spelling.len, width); i++)
			out->cell[row][done++] =
				(i < spelling.len ? spelling.cell[i] : ' ') ^ reverse;
	}
}

/**
 * nvfd_layout() - spell a screen with what can be shown
 * @screen: the terminal's screen
 * @repertoire: what can be shown
 * @out: gets a screen of the same size, with the cells of @repertoire and no halves
 */
void nvfd_layout(const struct nvfd_screen *screen, const struct nvfd_repertoire *repertoire,
		 struct nvfd_screen *out)
{
	unsigned int row;

	out->rows = screen->rows;
	out->columns = screen->columns;
	out->cursor = screen->cursor;
	out->cursor_shown = screen->cursor_shown;

	for (row = 0; row < screen->rows; row++)
		layout_row(screen, repertoire, out, row);
}
