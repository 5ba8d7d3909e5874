// SPDX-License-Identifier: GPL-2.0-only
/* Draws a screen of cells with one of the kernel's console fonts, or with a small font of ours. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "layout.h"
#include "raster.h"
#include "text-unicode.h"

/* A byte for each row, with the leftmost dot in the highest bit. */
struct raster_small_glyph {
	u16 ch;
	u8 rows[NVFD_SMALL_FONT_HEIGHT];
};

#include "raster-font.h"

/* The console's fonts follow code page 437. These are its characters from code 80 on. */
#define RASTER_CP437 \
	"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ" \
	"áíóúñÑªº¿⌐¬½¼¡«»" \
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" \
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧" \
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" \
	"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■"

/* Return: the glyph for @ch in the console font, or NULL. */
static const u8 *raster_console_glyph(const struct nvfd_raster *raster, u32 ch)
{
	int code = ch;

	if (!raster->console_font)
		return NULL;

	if (ch > '~') {
		code = nvfd_char_index(RASTER_CP437, ch);
		if (code < 0)
			return NULL;
		code += 0x80;
	}

	return raster->console_font +
	       code * raster->cell_height * DIV_ROUND_UP(raster->cell_width, 8);
}

static int raster_compare_glyph(const void *key, const void *element)
{
	const struct raster_small_glyph *glyph = element;

	return *(const int *)key - glyph->ch;
}

/* Return: the glyph for @ch in the small font, which has all of code page 437, or NULL. */
static const u8 *raster_small_glyph(int ch)
{
	const struct raster_small_glyph *glyph;

	glyph = bsearch(&ch, raster_small_font, ARRAY_SIZE(raster_small_font), sizeof(*glyph),
			raster_compare_glyph);

	return glyph ? glyph->rows : NULL;
}

static u32 raster_cell_for(const void *context, u32 ch)
{
	return nvfd_block_bit(ch) || raster_small_glyph(ch) ? ch : 0;
}

static bool raster_console_dot(const struct nvfd_raster *raster, const u8 *glyph,
			       unsigned int x, unsigned int y)
{
	return glyph[y * DIV_ROUND_UP(raster->cell_width, 8) + x / 8] & BIT(7 - x % 8);
}

/* Strokes stay equally thick. The gap takes up the rest of the cell, so that lines still join. */
static bool raster_small_dot(const struct nvfd_raster *raster, const u8 *glyph,
			     unsigned int x, unsigned int y)
{
	unsigned int scale = (raster->cell_width + 1) / NVFD_SMALL_FONT_WIDTH;
	unsigned int column = min(x / scale, NVFD_SMALL_FONT_WIDTH - 1U);

	return glyph[y * NVFD_SMALL_FONT_HEIGHT / raster->cell_height] & BIT(7 - column);
}

static void raster_draw_cell(struct nvfd_raster *raster, unsigned int row, unsigned int column)
{
	unsigned int width = raster->cell_width, height = raster->cell_height;
	const struct nvfd_screen *screen = &raster->screen;
	u32 cell = screen->cell[row][column], ch = cell & NVFD_CELL_CHAR;
	const u8 *console = raster_console_glyph(raster, ch);
	const u8 *small = raster_small_glyph(ch);
	unsigned int x, y, underline = height;

	if (screen->cursor_shown && screen->cursor.row == row && screen->cursor.column == column)
		underline -= height / NVFD_SMALL_FONT_HEIGHT;
	else if (cell == ' ')
		return;

	for (y = 0; y < height; y++) {
		u8 *line = raster->pixels + (row * height + y) * raster->pitch;
		bool inverted = !!(cell & NVFD_CELL_REVERSE) != (y >= underline);

		for (x = 0; x < width; x++) {
			unsigned int at = column * width + x;
			bool lit;

			if (nvfd_block_bit(ch))
				lit = nvfd_block_dot(ch, x, y, width, height);
			else if (console)
				lit = raster_console_dot(raster, console, x, y);
			else
				lit = raster_small_dot(raster, small, x, y);

			if (lit != inverted)
				line[at / 8] |= BIT(at % 8);
		}
	}
}

/* Replaces the picture with one of @screen, which must fit. The cursor is an underline. */
void nvfd_raster_draw(struct nvfd_raster *raster, const struct nvfd_screen *screen)
{
	static const struct nvfd_repertoire repertoire = {
		.cell_for = raster_cell_for,
		.reverse = true,
	};
	unsigned int row, column;

	nvfd_layout(screen, &repertoire, &raster->screen);

	memset(raster->pixels, 0, raster->height * raster->pitch);
	for (row = 0; row < screen->rows; row++)
		for (column = 0; column < screen->columns; column++)
			raster_draw_cell(raster, row, column);
}
