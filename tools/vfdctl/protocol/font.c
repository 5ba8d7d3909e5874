// SPDX-License-Identifier: GPL-2.0-only
/* The modules' fonts, for text that does not go through the terminal. */

#include <string.h>

#include "cli/cli.h"
#include "protocol/codes.h"
#include "protocol/font.h"
#include "util/input.h"

#define NO_BREAK_SPACE	0xa0
#define A_WITH_GRAVE	0xc0

/* The K61x's mini font has only capitals. */
static const struct nvfd_char_run k61x_mini_chars[] = {
	{ 0x20, " !\"#$%&'()*+,-./0123456789:;<=>?" },
	{ 0x40, "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" },
	{ 0x41, "abcdefghijklmnopqrstuvwxyz" },
	{ }
};

static const struct nvfd_char_table k61x_mini_tables[] = {
	{ .select = NVFD_SEQUENCE(K61X_CMD_FONT_MINI), .runs = k61x_mini_chars },
	{ }
};

/* The driver omits the mini font, which is proportional. The size is that of its widest cell. */
static const struct nvfd_font k61x_mini = {
	.name = "mini", .width = 6, .height = 6, .tables = k61x_mini_tables,
};

const struct nvfd_font *font_default(const struct nvfd_model *model)
{
	model_require(model, nvfd_family_of(model)->text, "text commands in this mode");

	return nvfd_font_next(model, NULL);
}

/* Return: the module's font of that name, or NULL. */
const struct nvfd_font *font_find(const struct nvfd_model *model, const char *name)
{
	const struct nvfd_font *font = nvfd_font_next(model, NULL);

	if (model_family(model) == VFD_FAMILY_K61X && !strcasecmp(name, k61x_mini.name))
		return &k61x_mini;
	while (font && strcasecmp(name, font->name))
		font = nvfd_font_next(model, font);

	return font;
}

const struct nvfd_font *font_from_options(const struct nvfd_model *model)
{
	const struct nvfd_font *font = opt("font") ? font_find(model, opt("font")) :
						     font_default(model);

	model_require(model, font, "such font");

	return font;
}

/* One table has to serve the whole text: that with the letters of Latin-1, if any has them. */
static const struct nvfd_char_table *western_table(const struct nvfd_font *font)
{
	const struct nvfd_char_table *table;

	for (table = font->tables; table->runs; table++)
		if (nvfd_table_code(table, A_WITH_GRAVE) >= 0)
			return table;

	return font->tables;
}

void font_select(struct bytes *out, const struct nvfd_font *font)
{
	const struct nvfd_char_table *table = western_table(font);

	bytes_put(out, font->select.bytes, font->select.len);
	bytes_put(out, table->select.bytes, table->select.len);
}

/* Return: the code for @c, or -1 if there is none. */
static int encode(const struct nvfd_font *font, u32 c)
{
	if (c == '\n')
		return '\r';
	if (c == '\t' || c == NO_BREAK_SPACE)
		return ' ';

	return nvfd_table_code(western_table(font), c);
}

/*
 * Frees @utf8. Return: the module's codes for it, with \r between the lines and
 * nothing else that could be taken for a command.
 */
struct bytes font_encode(const struct nvfd_font *font, struct bytes utf8)
{
	const u8 *next = utf8.data, *end = next + utf8.len;
	struct bytes out = { };
	bool replaced = false;

	if (!utf8.len)
		usage_error("there is no text");
	while (next < end) {
		int code = encode(font, utf8_next(&next, end));

		emit(&out, code < 0 ? '?' : code);
		replaced |= code < 0;
	}
	if (replaced)
		note("showing '?' for characters that the font lacks");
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
