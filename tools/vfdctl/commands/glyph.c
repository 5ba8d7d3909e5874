// SPDX-License-Identifier: GPL-2.0-only
/* glyph: user-defined characters of the GU-7000, the GU-3000 and the CU-T. */

#include <string.h>

#include "commands/commands.h"
#include "commands/glyph.h"
#include "formats/text.h"

/* The GU-7000 has a second size, which fills the gaps between characters. */
#define WIDE_WIDTH	7
#define WIDE_HEIGHT	8

#define ROW_SEPARATORS	" \t\n,/"
#define LIT_MARKS	"#Xx*@1"
#define DARK_MARKS	"._-0"

static bool is_gu7000(const struct raw *raw)
{
	return model_draws_like_gu7000(raw->model);
}

void glyph_define(struct raw *raw, u8 code, const struct picture *glyph)
{
	u8 dots[DIV_ROUND_UP(GLYPH_WIDTH * GLYPH_HEIGHT, 8)] = { };
	unsigned int i;

	if (is_gu7000(raw)) {
		emit(&raw->out, ESC, GU7000_ESC_USE_GLYPHS, 1,
		     ESC, GU7000_ESC_DEFINE_GLYPH, 1, code, code, glyph->width);
		for (i = 0; i < glyph->width; i++)
			emit(&raw->out, picture_column(glyph, i, 0));
		return;
	}

	/* The dots follow each other row by row, from the lowest bit up. */
	for (i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++)
		dots[i / 8] |= picture_lit(glyph, i % GLYPH_WIDTH, i / GLYPH_WIDTH) << i % 8;
	emit(&raw->out, ESC, 'C', code);
	bytes_put(&raw->out, dots, sizeof(dots));
}

static void parse_rows(struct picture *glyph, char **operands)
{
	struct bytes text = text_read(operands);
	char *row = strtok((char *)text.data, ROW_SEPARATORS);
	unsigned int x, y;

	if (!row)
		usage_error("a glyph needs rows such as .#.#. or --image");
	for (y = 0; row; y++, row = strtok(NULL, ROW_SEPARATORS)) {
		if (row[strspn(row, LIT_MARKS DARK_MARKS)])
			usage_error("row %u, '%s': write # for a lit dot and . for a dark one",
				    y + 1, row);
		if (y >= glyph->height || strlen(row) > glyph->width)
			usage_error("row %u, '%s': a glyph is %u dots wide and %u high",
				    y + 1, row, glyph->width, glyph->height);
		for (x = 0; row[x]; x++)
			glyph->dots[y * glyph->width + x] = strchr(LIT_MARKS, row[x]) ? U8_MAX : 0;
	}
	bytes_free(&text);
}

static void define_from_options(struct raw *raw, u8 code, char **rows)
{
	unsigned int width = opt("wide") ? WIDE_WIDTH : GLYPH_WIDTH;
	unsigned int height = opt("wide") ? WIDE_HEIGHT : GLYPH_HEIGHT;
	struct picture glyph;

	if (opt("image")) {
		glyph = picture_load(opt("image"), width, height);
	} else {
		glyph = picture_new(width, height);
		parse_rows(&glyph, rows);
	}
	glyph_define(raw, code, &glyph);
	free(glyph.dots);
}

/* A glyph on a control code would take that control from the driver too. */
static u8 parse_code(const char *text)
{
	if (text[0] >= ' ' && text[0] <= '~' && !text[1])
		return text[0];

	return parse_number("the code, unless it is one character,", text, ' ', U8_MAX);
}

static int run_glyph(char **operands)
{
	u8 code = parse_code(operands[0]);
	struct raw raw;

	if (!!operands[1] + !!opt("image") + !!opt("delete") > 1)
		usage_error("give only one of rows, --image and --delete");

	raw_open(&raw);
	model_require(raw.model, model_family(raw.model) != VFD_FAMILY_K61X,
		      "user glyphs; store the image as a macro");
	model_require(raw.model, nvfd_family_of(raw.model)->text, "user glyphs in this mode");
	if (opt("wide"))
		model_require(raw.model, is_gu7000(&raw) &&
			      model_family(raw.model) != VFD_FAMILY_GU3000, "wide glyphs");

	if (opt("delete")) {
		model_require(raw.model, is_gu7000(&raw), "way to delete a glyph but a reset");
		emit(&raw.out, ESC, '?', 1, code);
	} else {
		define_from_options(&raw, code, operands + 1);
	}
	if (opt("print"))
		emit(&raw.out, code);

	return raw_close(&raw);
}

const struct command glyph_command = {
	.name = "glyph",
	.operands = "CODE [ROW]...",
	.summary = "define a character of 5 by 7 dots, from rows such as .#.#.",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	FLAGS({ "image", "FILE", "take the dots from an image" }, GROUP(picture_flags),
	      { "wide", NULL, "7 by 8 dots" },
	      { "delete", NULL, "bring the built-in character back" },
	      { "print", NULL, "then write the character at the cursor", 'p' }, GROUP(raw_flags)),
	.run = run_glyph,
};
