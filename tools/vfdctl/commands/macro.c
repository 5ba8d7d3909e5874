// SPDX-License-Identifier: GPL-2.0-only
/* macro and splash: commands that a K61x keeps in its EEPROM. */

#include <string.h>

#include "commands/commands.h"
#include "device/raw.h"
#include "formats/picture.h"
#include "formats/script.h"
#include "formats/text.h"
#include "protocol/area.h"
#include "protocol/font.h"

#define MACRO_LAST		7
#define MACRO_MAX		255
#define SPLASH_MACRO		0
#define HEX_PREFIX		0x60

#define GRAPHIC_WRITE_MAX	126
/* Starting another graphic write costs as much as this many empty columns. */
#define GRAPHIC_WRITE_HEAD	5

static const struct flag image_flags[] = {
	{ "image", "FILE", "store commands that draw this image" },
	{ "area", "X,Y,W,H", "where the image goes (default: the whole glass)" },
	GROUP(picture_flags),
	{ }
};

enum action { ACTION_STORE, ACTION_RUN, ACTION_ERASE };

/* Frees @body. */
static void store(struct raw *raw, unsigned int number, struct bytes *body)
{
	if (body->len > MACRO_MAX)
		die(EXIT_USAGE, "that takes %zu bytes, and a macro holds %u%s", body->len,
		    MACRO_MAX, opt("image") ? "; try a smaller --area" : "");

	emit(&raw->out, ESC, number, body->len);
	bytes_put(&raw->out, body->data, body->len);
	bytes_free(body);
}

/* Return: the end of the columns from @x on that one command should draw. */
static unsigned int end_of_run(const struct picture *picture, unsigned int x, unsigned int top)
{
	unsigned int limit = min(picture->width, x + GRAPHIC_WRITE_MAX), end = x + 1;

	for (; x < limit && x <= end + GRAPHIC_WRITE_HEAD; x++)
		if (picture_column(picture, x, top))
			end = x + 1;

	return end;
}

/* Draws only where there are dots: a macro has no room for the rest. */
static struct bytes draw_image(const struct nvfd_model *model)
{
	struct area area = area_from_options(model);
	struct picture picture = picture_load(opt("image"), area.width, area.height);
	unsigned int x, end, top = 0;
	struct bytes body = { };

	while (top < picture.height &&
	       !memchr(picture.dots + top * picture.width, U8_MAX, picture.width))
		top++;

	emit(&body, K61X_CMD_WRITE_MODE, K61X_MODE_ACROSS);
	for (; top < picture.height; top += 8) {
		/* What a byte does below the last row is not documented. */
		unsigned int y = min(area.y + top, model->height - 8U);

		for (x = 0; x < picture.width;) {
			if (!picture_column(&picture, x, top)) {
				x++;
				continue;
			}
			end = end_of_run(&picture, x, top);
			emit(&body, K61X_CMD_CURSOR, area.x + x, y, K61X_CMD_WRITE, end - x);
			for (; x < end; x++)
				emit(&body, picture_column(&picture, x, y - area.y));
		}
	}
	emit(&body, K61X_CMD_WRITE_MODE, 0);
	free(picture.dots);

	return body;
}

static struct bytes read_commands(const struct nvfd_model *model, char **operands)
{
	struct script script = script_read(operands);
	struct bytes body = { };

	script_check(&script, model);
	bytes_put(&body, script.bytes.data, script.bytes.len);
	script_free(&script);

	return body;
}

static int run_macro(char **operands)
{
	enum action action = parse_choice("the action", operands[0], "store|run|erase");
	unsigned int number = 0;
	struct bytes body;
	struct raw raw;

	if (action == ACTION_ERASE && operands[1])
		usage_error("erase takes no number: the module erases all macros at once");
	if (action != ACTION_ERASE)
		number = parse_number("the macro", operands[1] ?: "", action == ACTION_RUN,
				      MACRO_LAST);
	if (action != ACTION_ERASE && operands[2] && (action == ACTION_RUN || opt("image")))
		usage_error("unexpected '%s'", operands[2]);

	raw_open_k61x(&raw, "macros");
	switch (action) {
	case ACTION_STORE:
		body = opt("image") ? draw_image(raw.model) :
				      read_commands(raw.model, operands + 2);
		store(&raw, number, &body);
		break;
	case ACTION_RUN:
		emit(&raw.out, number);
		break;
	case ACTION_ERASE:
		emit(&raw.out, ESC, 'M');
		break;
	}

	return raw_close(&raw);
}

const struct command macro_command = {
	.name = "macro",
	.operands = "store N [BYTES]... | run N | erase",
	.summary = "store, run or erase macros",
	.min_operands = 1,
	.max_operands = ANY_NUMBER,
	FLAGS(GROUP(script_flags), GROUP(image_flags), GROUP(raw_flags)),
	.run = run_macro,
};

/* Each line in the middle, and the lines together too. */
static struct bytes draw_text(const struct nvfd_model *model, char **words)
{
	const struct nvfd_font *font = font_from_options(model);
	struct bytes text = font_encode(font, text_read(words)), body = { };
	unsigned int y, lines = font_count_lines(&text);
	char *line, *rest = (char *)text.data;

	if (lines * font->height > model->height)
		die(EXIT_USAGE, "only %u lines fit on the glass", model->height / font->height);

	font_select(&body, font);
	y = (model->height - lines * font->height) / 2;
	while ((line = strsep(&rest, "\r"))) {
		size_t width = strlen(line) * font->width;

		if (width > model->width)
			die(EXIT_USAGE, "only %u characters fit on a line",
			    model->width / font->width);
		y += font->height;
		emit(&body, K61X_CMD_CURSOR, (model->width - width) / 2, y - 1);
		bytes_puts(&body, line);
	}
	bytes_free(&text);

	return body;
}

static int run_splash(char **operands)
{
	struct bytes drawing = { }, body = { };
	struct raw raw;

	if (!!operands[0] + !!opt("image") + !!opt("delete") != 1)
		usage_error("give one of text, --image and --delete");

	raw_open_k61x(&raw, "macros");
	if (operands[0])
		drawing = draw_text(raw.model, operands);
	else if (opt("image"))
		drawing = draw_image(raw.model);

	/* The module starts in hex mode, which may apply to a macro too. */
	if (drawing.len && memchr(drawing.data, HEX_PREFIX, drawing.len))
		emit(&body, ESC, 'B');
	bytes_put(&body, drawing.data, drawing.len);
	bytes_free(&drawing);
	store(&raw, SPLASH_MACRO, &body);

	return raw_close(&raw);
}

const struct command splash_command = {
	.name = "splash",
	.operands = "[TEXT]...",
	.summary = "set what the module shows at power-on",
	.max_operands = ANY_NUMBER,
	FLAGS(FLAG_FONT, FLAG_ENCODING, GROUP(image_flags), { "delete", NULL, "show nothing" },
	      GROUP(raw_flags)),
	.run = run_splash,
};
