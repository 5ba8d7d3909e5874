// SPDX-License-Identifier: GPL-2.0-only
/* Text on the GU-3000 family: the GU-7000's commands and code pages, in fonts of four sizes. */

#include "../../term/text-unicode.h"
#include "../gu7000/text.h"
#include "gu3000.h"

/* Fonts are numbered by their height in bands. */
#define GU3000_FONT(number) \
	NVFD_SEQUENCE(GU7000_CMD_US, GU7000_US_FUNCTION, GU7000_GROUP_FONT, GU3000_FONT_SELECT, \
		      number)

/* The other series have 16x32 too, but no user glyphs of that size for block elements. */
static const struct nvfd_font gu3000_fonts[] = {
	{ "6x8", 6, 8, nvfd_gu7000_tables, .select = GU3000_FONT(1) },
	{ "8x16", 8, 16, nvfd_gu7000_tables, .select = GU3000_FONT(2) },
	{ "12x24", 12, 24, nvfd_gu7000_tables, .needs = GU3000_IS_B, .select = GU3000_FONT(3) },
	{ "16x32", 16, 32, nvfd_gu7000_tables, .needs = GU3000_IS_B, .select = GU3000_FONT(4) },
	{ }
};

static u8 gu3000_block_byte(const struct nvfd_font *font, u32 ch, unsigned int x, unsigned int top)
{
	unsigned int y;
	u8 dots = 0;

	for (y = top; y < top + NVFD_BYTE_DOTS; y++)
		dots = dots << 1 | nvfd_block_dot(ch, x, y, font->width, font->height);

	return dots;
}

static void gu3000_define_glyph(struct nvfd_text *text, u8 slot, u32 ch)
{
	const struct nvfd_font *font = text->font;
	u8 code = GU7000_FIRST_GLYPH + slot;
	unsigned int x, top;

	/* For the codes from @code to @code */
	nvfd_emit(text->out, GU7000_CMD_ESC, GU7000_ESC_DEFINE_GLYPH,
		  font->height / NVFD_BYTE_DOTS, code, code, font->width);
	for (x = 0; x < font->width; x++)
		for (top = 0; top < font->height; top += NVFD_BYTE_DOTS)
			nvfd_emit(text->out, gu3000_block_byte(font, ch, x, top));
}

const struct nvfd_text_ops nvfd_gu3000_text = {
	.fonts = gu3000_fonts,
	.reverse = true,
	.home = GU7000_CMD_HOME,
	.move = nvfd_gu7000_move,
	.show_cursor = nvfd_gu7000_show_cursor,
	.define_glyph = gu3000_define_glyph,
	.put = nvfd_gu7000_put,
	.clear = nvfd_gu7000_clear_text,
	.scroll = nvfd_gu7000_scroll,
	.clear_corner = nvfd_gu7000_clear_corner,
};
