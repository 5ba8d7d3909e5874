// SPDX-License-Identifier: GPL-2.0-only
/* Text in rows and columns, by the rules of the driver's terminal. */

#include <string.h>

#include "formats/cells.h"
#include "term/raster.h"
#include "term/text-unicode.h"
#include "util/alloc.h"
#include "util/input.h"

#define BOTH_HALVES	(NVFD_CELL_LEFT_HALF | NVFD_CELL_RIGHT_HALF)
/* Text is cut off here, so that a wrong file cannot use up the memory. */
#define COLUMNS_MAX	8192
#define ROWS_MAX	1024

/* Return: blank cells. The caller frees &cells.cell. */
struct cells cells_new(unsigned int columns, unsigned int rows)
{
	struct cells cells = { columns, rows, xcalloc(columns * rows + 1, sizeof(u32)) };
	unsigned int i;

	for (i = 0; i < columns * rows; i++)
		cells.cell[i] = ' ';

	return cells;
}

/* Return: the cell, or NULL if it lies outside. */
static u32 *cell_at(const struct cells *cells, unsigned int column, unsigned int row)
{
	if (column >= cells->columns || row >= cells->rows)
		return NULL;

	return &cells->cell[row * cells->columns + column];
}

static void set(struct cells *cells, unsigned int column, unsigned int row, u32 value)
{
	u32 *cell = cell_at(cells, column, row);

	if (cell)
		*cell = value;
}

/* Return: the next character, with the accents that can be joined to it. */
static u32 take_character(const u8 **next, const u8 *end)
{
	u32 ch = utf8_next(next, end);

	if (ch == '\n' || ch == '\r')
		return ch;
	if (ch == '\t')
		return ' ';
	if (ch < ' ' || (ch >= 0x7f && ch < 0xa0) || ch == NOT_UTF8)
		return NVFD_REPLACEMENT_CHAR;

	while (*next < end) {
		const u8 *after = *next;
		u32 mark = utf8_next(&after, end);

		if (mark < 0xa0 || mark == NOT_UTF8 || nvfd_char_width(mark))
			break;
		ch = nvfd_char_compose(ch, mark) ?: ch;
		*next = after;
	}

	return ch;
}

/* Puts what fits of the text into @cells. Return: the size of all of it, with no cells. */
static struct cells lay_out(struct cells *cells, const char *utf8, unsigned int wrap)
{
	const u8 *next = (const u8 *)utf8, *end = next + strlen(utf8);
	unsigned int column = 0, row = 0, widest = 0;

	while (next < end) {
		u32 ch = take_character(&next, end);
		unsigned int width = ch < ' ' ? 0 : nvfd_char_width(ch);

		if (ch == '\n' || (wrap && column && column + width > wrap)) {
			column = 0;
			row++;
		}
		if (width == 2) {
			set(cells, column, row, ch | NVFD_CELL_LEFT_HALF);
			set(cells, column + 1, row, ch | NVFD_CELL_RIGHT_HALF);
		} else if (width) {
			set(cells, column, row, ch);
		}
		column += width;
		widest = max(widest, column);
	}

	return (struct cells){ widest, row + 1 };
}

/* Return: @utf8 in as few cells as hold it, with lines of at most @wrap columns. */
struct cells cells_from_text(const char *utf8, unsigned int wrap)
{
	struct cells size = lay_out(&(struct cells){ }, utf8, wrap);
	struct cells cells = cells_new(min_t(unsigned int, size.columns, COLUMNS_MAX),
				       min_t(unsigned int, size.rows, ROWS_MAX));

	lay_out(&cells, utf8, wrap);

	return cells;
}

/* What falls outside @to is cut off. */
void cells_paste(struct cells *to, const struct cells *from, int column, int row)
{
	unsigned int x, y;

	for (y = 0; y < to->rows; y++) {
		for (x = 0; x < to->columns; x++) {
			const u32 *cell = cell_at(from, x - column, y - row);

			if (cell)
				set(to, x, y, *cell);
		}
	}
}

/* Half a double-width character becomes a blank. */
void cells_put_row(const struct cells *cells, unsigned int row, struct bytes *utf8)
{
	unsigned int x;

	for (x = 0; x < cells->columns; x++) {
		u32 cell = *cell_at(cells, x, row);
		bool is_whole = cell & NVFD_CELL_LEFT_HALF && x + 1 < cells->columns;

		utf8_put(utf8, is_whole || !(cell & BOTH_HALVES) ? cell & NVFD_CELL_CHAR : ' ');
		x += is_whole;
	}
}

/* Draws as much of a row as a screen holds, from @first on. Return: the columns drawn. */
static unsigned int draw_part(const struct cells *cells, unsigned int first, unsigned int row,
			      struct nvfd_raster *raster, struct picture *picture)
{
	struct nvfd_screen screen = { .rows = 1 };
	unsigned int x, y, count = min_t(unsigned int, cells->columns - first, NVFD_MAX_COLUMNS);

	if (count > 1 && *cell_at(cells, first + count - 1, row) & NVFD_CELL_LEFT_HALF)
		count--;
	screen.columns = count;
	memcpy(screen.cell[0], cell_at(cells, first, row), count * sizeof(u32));
	nvfd_raster_draw(raster, &screen);

	for (y = 0; y < raster->height; y++) {
		u8 *dots = picture->dots + (row * raster->height + y) * picture->width +
			   first * raster->cell_width;
		const u8 *bits = raster->pixels + y * raster->pitch;

		for (x = 0; x < count * raster->cell_width; x++)
			dots[x] = bits[x / 8] & BIT(x % 8) ? U8_MAX : 0;
	}

	return count;
}

/* Return: a picture of @cells in the driver's own letters, at the size of @font. */
struct picture cells_draw(const struct cells *cells, const struct nvfd_font *font)
{
	struct nvfd_raster raster = {
		.cell_width = max_t(unsigned int, font->width, NVFD_SMALL_FONT_WIDTH),
		.cell_height = max_t(unsigned int, font->height, NVFD_SMALL_FONT_HEIGHT),
	};
	struct picture picture = picture_new(cells->columns * raster.cell_width ?: 1,
					     cells->rows * raster.cell_height);
	unsigned int column, row;

	raster.height = raster.cell_height;
	raster.pitch = DIV_ROUND_UP(NVFD_MAX_COLUMNS * raster.cell_width, 8);
	raster.pixels = xcalloc(raster.height, raster.pitch);
	for (row = 0; row < cells->rows; row++)
		for (column = 0; column < cells->columns;)
			column += draw_part(cells, column, row, &raster, &picture);
	free(raster.pixels);

	return picture;
}
