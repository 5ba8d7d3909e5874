// SPDX-License-Identifier: GPL-2.0-only
/* scroll: moving text, as a marquee or by the module's own effect. */

#include <string.h>

#include "commands/commands.h"
#include "commands/marquee.h"
#include "commands/window.h"
#include "device/claim.h"
#include "fonts/font.h"
#include "formats/text.h"
#include "protocol/font.h"
#include "util/wait.h"

#define SPEED_MAX		8
#define K61X_VERTICAL_SPEED_MAX	4
#define K61X_TEXT_MAX		255
#define K61X_LINES_MAX		8
#define K61X_PAD_END		0x20
#define K61X_WAIT_SCROLL	0xf8
#define GU7000_WINDOW		4
/* One character of 6 dots at the lowest speed, which is 35 dots a second. */
#define CU_T_STEP_MS		170

static void scroll_k61x(struct raw *raw, const struct scroll *scroll)
{
	struct area a = area_from_options(raw->model);
	bool vertical = scroll->direction < LEFT;

	if (scroll->text.len > K61X_TEXT_MAX)
		die(EXIT_USAGE, "the text has %zu characters, and the module holds %u",
		    scroll->text.len, K61X_TEXT_MAX);
	if (!vertical && font_count_lines(&scroll->text) > K61X_LINES_MAX)
		die(EXIT_USAGE, "no more than %u lines can scroll sideways", K61X_LINES_MAX);
	if (vertical && scroll->speed > K61X_VERTICAL_SPEED_MAX)
		usage_error("up and down, --speed is at most %u", K61X_VERTICAL_SPEED_MAX);

	window_define(raw, 0);
	emit(&raw->out, K61X_CMD_CLEAR_AREA, a.x, a.y, a.x + a.width - 1, a.y + a.height - 1);
	font_select(&raw->out, scroll->font);
	emit(&raw->out, ESC, K61X_ESC_SCROLL_SPEED, scroll->speed,
	     ESC, K61X_ESC_SCROLL, K61X_PAD_END | scroll->direction, scroll->repeats);
	bytes_put(&raw->out, scroll->text.data, scroll->text.len);
	emit(&raw->out, 0);
	window_wait(raw, K61X_WAIT_SCROLL);
}

/*
 * The other families scroll a line only as characters arrive at its end. They
 * go one at a time, so that a signal need not wait for a queue to empty.
 */
static void feed(struct raw *raw, const struct scroll *scroll, const struct claim *claim,
		 unsigned int columns, unsigned int step_ms)
{
	unsigned int pass, passes = scroll->repeats ?: raw_is_dry(raw);
	size_t i;

	catch_stop_signals();
	for (pass = 0; !passes || pass < passes; pass++) {
		for (i = 0; i < scroll->text.len + columns; i++) {
			u8 code = i < scroll->text.len ? scroll->text.data[i] : ' ';

			if (stop_requested() || claim_is_contested(claim))
				return;
			emit(&raw->out, code == '\r' ? ' ' : code);
			if (!raw_is_dry(raw))
				raw_pause(raw, step_ms);
		}
	}
}

static void scroll_gu7000(struct raw *raw, const struct scroll *scroll, const struct claim *claim)
{
	/* By --speed: the module's codes for 35, 70 and 140 dots a second. */
	static const u8 speeds[SPEED_MAX] = { 3, 2, 1, 1, 1, 1, 1, 1 };
	struct area a = area_from_options(raw->model);
	unsigned int i, columns = a.width / scroll->font->width;

	if (a.y % 8 || a.height % 8)
		usage_error("on a %s, the Y and H of --area are multiples of 8", raw->model->name);
	if (!columns || a.height < scroll->font->height)
		usage_error("not one character fits into the area");

	gu7000_put_function(&raw->out, GU7000_FN_DEFINE_WINDOW);
	emit(&raw->out, GU7000_WINDOW, 1);
	emit16(&raw->out, a.x, a.y / 8, a.width, a.height / 8);
	if (model_family(raw->model) == VFD_FAMILY_GU3000) {
		gu7000_put_function(&raw->out, GU3000_FN_WINDOW);
		emit(&raw->out, GU7000_WINDOW);
	} else {
		emit(&raw->out, GU7000_CMD_WINDOW + GU7000_WINDOW);
	}
	emit(&raw->out, GU7000_CMD_CLEAR);
	font_select(&raw->out, scroll->font);
	emit(&raw->out, US, GU7000_US_MD3, US, GU7000_US_SCROLL_SPEED, 0);
	/* Where a window counts its cursor from is not documented, so tab to its end. */
	for (i = 0; i < columns; i++)
		emit(&raw->out, '\t');
	emit(&raw->out, US, GU7000_US_SCROLL_SPEED, speeds[scroll->speed - 1]);
	feed(raw, scroll, claim, columns + 1, 0);
	emit(&raw->out, US, GU7000_US_SCROLL_SPEED, 0);
	gu7000_put_function(&raw->out, GU7000_FN_DEFINE_WINDOW);
	emit(&raw->out, GU7000_WINDOW, 0);
}

static void scroll_cu_t(struct raw *raw, const struct scroll *scroll, const struct claim *claim)
{
	struct area a = area_from_options(raw->model);

	if (a.width != raw->model->width)
		usage_error("a %s scrolls whole rows, so --area is 0,ROW,%u,1", raw->model->name,
			    raw->model->width);

	font_select(&raw->out, scroll->font);
	emit(&raw->out, CU_T_CMD_SCROLL_LEFT, ESC, 'H', (a.y + 1) * a.width - 1,
	     CU_T_CMD_CLEAR_ROW);
	feed(raw, scroll, claim, a.width, CU_T_STEP_MS / scroll->speed);
	emit(&raw->out, CU_T_CMD_OVERWRITE, '\r');
}

/* The module's effect takes the glass from the terminal and the framebuffer, marquees and all. */
static int scroll_in_module(struct scroll *scroll, char **operands)
{
	struct claim claim = { .fd = -1 };
	unsigned int family;
	struct raw raw;

	raw_open(&raw);
	family = model_family(raw.model);
	model_require(raw.model,
		      model_has_windows(raw.model) || model_draws_like_gu7000(raw.model) ||
		      family == VFD_FAMILY_CU_T, "scrolling text of its own");
	if (family != VFD_FAMILY_K61X)
		model_require(raw.model, scroll->direction == LEFT, "direction but left");
	model_require(raw.model, nvfd_family_of(raw.model)->text, "text commands in this mode");
	scroll->font = font_from_options(raw.model);
	scroll->text = font_encode(scroll->font, text_read(operands));
	if (!raw_is_dry(&raw))
		claim = claim_take(&raw.display, WHOLE_GLASS);

	if (family == VFD_FAMILY_K61X)
		scroll_k61x(&raw, scroll);
	else if (model_draws_like_gu7000(raw.model))
		scroll_gu7000(&raw, scroll, &claim);
	else
		scroll_cu_t(&raw, scroll, &claim);
	bytes_free(&scroll->text);

	return raw_close(&raw);
}

/* Return: the module's font that the options ask for, or NULL for a system font. */
static const struct nvfd_font *choose_font(const struct nvfd_model *model)
{
	const char *name = opt("font");
	const struct nvfd_font *font;

	if (model_has_graphics(model) &&
	    (opt("size") || (name && !font_find(model, name) && system_font_exists(name))))
		return NULL;
	model_require(model, !opt("size"), "choice of size");
	font = name ? font_find(model, name) : nvfd_font_next(model, NULL);
	model_require(model, font, "such font");

	return font;
}

/*
 * A K61x scrolls more smoothly than a link can draw, so its effect is used where the
 * whole glass is given to it anyway. Only the module has the mini font.
 */
static bool module_does_better(const struct display *display, const struct nvfd_font *font)
{
	return model_has_windows(&display->model) && font &&
	       (!opt("area") || !strcmp(font->name, "mini")) &&
	       !atoi(display_get(display, "rotation").text);
}

static int run_scroll(char **operands)
{
	struct scroll scroll = {
		.direction = opt_choice("direction", LEFT),
		.speed = opt_number("speed", 1, SPEED_MAX, 2),
		.repeats = opt_number("repeat", 0, U8_MAX, 1),
	};
	struct display display;

	if (opt("wait") && !scroll.repeats)
		usage_error("--wait would never return with --repeat=0");
	if (opt("builtin") || opt("dry-run") || opt("model"))
		return scroll_in_module(&scroll, operands);

	display = display_choose();
	scroll.font = choose_font(&display.model);
	if (module_does_better(&display, scroll.font))
		return scroll_in_module(&scroll, operands);

	scroll.text = text_read(operands);
	if (!scroll.text.len)
		usage_error("there is no text");
	/* On a K61x the command returns at once, as it does when the module does the work. */
	marquee_run(&display, &scroll, model_has_windows(&display.model) && !opt("wait"));
	bytes_free(&scroll.text);

	return EXIT_SUCCESS;
}

const struct command scroll_command = {
	.name = "scroll",
	.operands = "[TEXT]...",
	.summary = "move text across the glass, or across an area of it",
	.max_operands = ANY_NUMBER,
	FLAGS({ "direction", "up|down|left|right", "where it moves to (default left)" },
	      { "speed", "N", "from 1 to 8, in steps of 35 dots a second (default 2)", 's' },
	      { "repeat", "N", "how often (default 1); 0 is until stopped", 'r' },
	      { "font", "NAME", "a font that info lists, or a system font's name or file" },
	      { "size", "DOTS", "the size of a system font; with --model, that of the glass" },
	      FLAG_AREA, FLAG_WAIT, FLAG_ENCODING,
	      { "builtin", NULL, "use the module's own effect, which other drawing ends" },
	      { "dry-run", NULL, "print the commands of that effect and send nothing", 'n' },
	      FLAG_MODEL),
	.run = run_scroll,
};
