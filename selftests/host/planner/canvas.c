// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "canvas.h"
#include "glyph.h"

void canvas_clear(struct canvas *c)
{
	memset(&c->dots, 0, sizeof(c->dots));
}

void canvas_dot(struct canvas *c, int x, int y, enum ink ink)
{
	if (x < 0 || x >= c->width || y < 0 || y >= c->height)
		return;

	if (ink != (nvfd_dot_is_lit(&c->dots, x, y) ? INK_LIT : INK_DARK))
		nvfd_flip_dot(&c->dots, x, y);
}

void canvas_fill(struct canvas *c, int x, int y, int width, int height, enum ink ink)
{
	for (int i = 0; i < width; i++)
		for (int j = 0; j < height; j++)
			canvas_dot(c, x + i, y + j, ink);
}

void canvas_frame(struct canvas *c, int x, int y, int width, int height, enum ink ink)
{
	canvas_fill(c, x, y, width, 1, ink);
	canvas_fill(c, x, y + height - 1, width, 1, ink);
	canvas_fill(c, x, y + 1, 1, height - 2, ink);
	canvas_fill(c, x + width - 1, y + 1, 1, height - 2, ink);
}

void canvas_text(struct canvas *c, int x, int y, int scale, const char *text)
{
	for (; *text; text++, x += (GLYPH_WIDTH + 1) * scale) {
		for (int i = 0; i < GLYPH_WIDTH; i++) {
			unsigned int column = glyph_column(*text, i);

			for (int j = 0; j < GLYPH_HEIGHT; j++)
				if (column & 0x80 >> j)
					canvas_fill(c, x + i * scale, y + j * scale, scale, scale,
						    INK_INVERT);
		}
	}
}
