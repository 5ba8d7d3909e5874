// SPDX-License-Identifier: GPL-2.0-only
/* scroll: moving text, by whatever means the module has. */

#include "commands/commands.h"
#include "commands/window.h"
#include "protocol/font.h"
#include "util/input.h"
#include "util/wait.h"

/* In the order of the K61x's codes. */
enum direction { UP, DOWN, LEFT, RIGHT };

#define SPEED_MAX		8
#define K61X_VERTICAL_SPEED_MAX	4
#define K61X_TEXT_MAX		255
#define K61X_LINES_MAX		8
#define K61X_PAD_END		0x20
#define K61X_WAIT_SCROLL	0xf8
#define GU7000_WINDOW		4
/* One character of 6 dots at the lowest speed, which is 35 dots a second. */
#define CU_T_STEP_MS		170

struct scroll {
	struct bytes text;
	const struct nvfd_font *font;
	enum direction direction;
	unsigned int speed;
	unsigned int repeats;
};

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
static void feed(struct raw *raw, const struct scroll *scroll, unsigned int columns,
		 unsigned int step_ms)
{
	unsigned int pass, passes = scroll->repeats ?: raw_is_dry(raw);
	size_t i;

	catch_stop_signals();
	for (pass = 0; (!passes || pass < passes) && !stop_requested(); pass++) {
		for (i = 0; i < scroll->text.len + columns && !stop_requested(); i++) {
			u8 code = i < scroll->text.len ? scroll->text.data[i] : ' ';

			emit(&raw->out, code == '\r' ? ' ' : code);
			if (!raw_is_dry(raw))
				raw_pause(raw, step_ms);
		}
	}
}

static void scroll_gu7000(struct raw *raw, const struct scroll *scroll)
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
	feed(raw, scroll, columns + 1, 0);
	emit(&raw->out, US, GU7000_US_SCROLL_SPEED, 0);
	gu7000_put_function(&raw->out, GU7000_FN_DEFINE_WINDOW);
	emit(&raw->out, GU7000_WINDOW, 0);
}

static void scroll_cu_t(struct raw *raw, const struct scroll *scroll)
{
	struct area a = area_from_options(raw->model);

	if (a.width != raw->model->width)
		usage_error("a %s scrolls whole rows, so --area is 0,ROW,%u,1", raw->model->name,
			    raw->model->width);

	font_select(&raw->out, scroll->font);
	emit(&raw->out, CU_T_CMD_SCROLL_LEFT, ESC, 'H', (a.y + 1) * a.width - 1,
	     CU_T_CMD_CLEAR_ROW);
	feed(raw, scroll, a.width, CU_T_STEP_MS / scroll->speed);
	emit(&raw->out, CU_T_CMD_OVERWRITE, '\r');
}

static int run_scroll(char **operands)
{
	struct scroll scroll = {
		.direction = opt_choice("direction", LEFT),
		.speed = opt_number("speed", 1, SPEED_MAX, 2),
		.repeats = opt_number("repeat", 0, U8_MAX, 1),
	};
	struct raw raw;

	if (opt("wait") && !scroll.repeats)
		usage_error("--wait would never return with --repeat=0");

	raw_open(&raw);
	if (model_family(raw.model) == VFD_FAMILY_K61X)
		model_require(raw.model, model_has_windows(raw.model), "scrolling text");
	else
		model_require(raw.model, scroll.direction == LEFT, "direction but left");
	scroll.font = font_from_options(raw.model);
	scroll.text = font_encode(scroll.font, input_words(operands));

	if (model_family(raw.model) == VFD_FAMILY_K61X)
		scroll_k61x(&raw, &scroll);
	else if (model_draws_like_gu7000(raw.model))
		scroll_gu7000(&raw, &scroll);
	else
		scroll_cu_t(&raw, &scroll);
	bytes_free(&scroll.text);

	return raw_close(&raw);
}

const struct command scroll_command = {
	.name = "scroll",
	.operands = "[TEXT]...",
	.summary = "move text across the glass",
	.max_operands = ANY_NUMBER,
	FLAGS({ "direction", "up|down|left|right", "where it moves to (default left)" },
	      { "speed", "N", "from 1 to 8, in steps of 35 dots a second (default 2)", 's' },
	      { "repeat", "N", "how often (default 1); 0 is until stopped", 'r' },
	      FLAG_FONT, FLAG_AREA, FLAG_WAIT, GROUP(raw_flags)),
	.run = run_scroll,
};
