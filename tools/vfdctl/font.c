// SPDX-License-Identifier: GPL-2.0-only
/* The modules' fonts, for text that does not go through the terminal. */

#include <ctype.h>

#include "cli.h"
#include "font.h"
#include "input.h"
#include "raw.h"

#define GU7000_WINDOWS_1252	16
#define CU_T_INTERNATIONAL	0x18

struct font font_from_options(const struct nvfd_model *model)
{
	static const struct font fonts[] = {
		{ FONT_MINI, 6, 6 }, { FONT_5X7, 6, 8 },
		{ FONT_10X14, 12, 16 }, { FONT_7X15, 8, 16 },
	};
	struct font font = fonts[opt_choice("font", FONT_5X7)];
	bool has[] = {
		[FONT_MINI] = model_family(model) == VFD_FAMILY_K61X,
		[FONT_5X7] = true,
		[FONT_10X14] = model_has_graphics(model),
		[FONT_7X15] = model_has_windows(model),
	};

	model_require(model, has[font.id], "such font");

	return font;
}

/* Selects the font, and a table that has Latin-1. */
void font_select(struct bytes *out, const struct nvfd_model *model, struct font font)
{
	u8 factor = font.height / 8;

	switch (model_family(model)) {
	case VFD_FAMILY_K61X:
		if (font.id == FONT_7X15)
			emit(out, ESC, 0x98, 3);
		else
			emit(out, 0x1c + font.id);
		break;
	case VFD_FAMILY_GU7000:
		emit(out, ESC, 't', GU7000_WINDOWS_1252, US, '(', 'g', 0x03, 0,
		     US, '(', 'g', 0x40, factor, factor);
		break;
	default:
		emit(out, CU_T_INTERNATIONAL);
	}
}

/* From A0 to BF its font departs from Latin-1, and some codes are in doubt. */
static u8 k61x_code(u8 latin1)
{
	switch (latin1) {
	case 0xb0:
		return 0xa0;
	case 0xb1:
		return 0xab;
	case 0xb9:
		return 0xb1;
	case 0xa6:
	case 0xa8:
	case 0xaa ... 0xaf:
	case 0xb4 ... 0xb8:
	case 0xba ... 0xbe:
		return 0;
	default:
		return latin1;
	}
}

/* Return: the code for @c, or zero if there is none. */
static u8 encode(const struct nvfd_model *model, struct font font, u32 c)
{
	if (c == '\n')
		return '\r';
	if (c == '\t' || c == 0xa0)
		return ' ';
	if (c < ' ' || (c >= 0x7f && c < 0xa0) || c > 0xff)
		return 0;
	if (font.id == FONT_MINI)
		return toupper(c) < '`' ? toupper(c) : 0;
	if (model_family(model) == VFD_FAMILY_K61X)
		return k61x_code(c);
	if (model_family(model) == VFD_FAMILY_CU_T && (c == 0xad || c == 0xbe))
		return 0;

	return c;
}

/*
 * Frees @utf8. Return: the module's codes for it, with \r between the lines and
 * nothing else that could be taken for a command.
 */
struct bytes font_encode(const struct nvfd_model *model, struct font font, struct bytes utf8)
{
	const u8 *next = utf8.data, *end = next + utf8.len;
	struct bytes out = { };
	bool replaced = false;

	if (!utf8.len)
		usage_error("there is no text");
	while (next < end) {
		u8 code = encode(model, font, utf8_next(&next, end));

		emit(&out, code ?: '?');
		replaced |= !code;
	}
	if (replaced)
		note("showing '?' for characters that the font lacks, or that are not UTF-8");
	bytes_free(&utf8);

	return out;
}

unsigned int font_count_lines(const struct bytes *text)
{
	unsigned int lines = 1;
	size_t i;

	for (i = 0; i < text->len; i++)
		lines += text->data[i] == '\r';

	return lines;
}
