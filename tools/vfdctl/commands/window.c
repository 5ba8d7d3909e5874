// SPDX-License-Identifier: GPL-2.0-only
/* The windows that a K61x's effects work in. */

#include "cli/cli.h"
#include "commands/window.h"

const struct flag window_flags[] = {
	{ "style", "invert|blank|fill|pattern", "what happens to the dots" },
	{ "pattern", "N", "which pattern, from 0 to 15" },
	FLAG_AREA,
	{ "window", "1|2", "two effects can run at once (default 1)" },
	FLAG_WAIT,
	{ }
};

/* Makes a K61x's window, 0 or 1, anew from --area, and leaves it selected. */
void window_define(struct raw *raw, unsigned int window)
{
	struct area a = area_from_options(raw->model);

	emit(&raw->out, ESC, K61X_ESC_SELECT_WINDOW + window, ESC, K61X_ESC_REMOVE_WINDOW,
	     ESC, K61X_ESC_DEFINE_WINDOW, a.x, a.y, a.x + a.width - 1, a.y + a.height - 1);
}

/* The module itself waits, and takes no other command meanwhile. */
void window_wait(struct raw *raw, u8 effect)
{
	if (opt("wait"))
		emit(&raw->out, ESC, K61X_ESC_DELAY, effect);
}

enum style style_from_options(enum style fallback)
{
	enum style style = opt_choice("style", opt("pattern") ? STYLE_PATTERN : fallback);

	if (opt("pattern") && style != STYLE_PATTERN)
		usage_error("--pattern goes with --style=pattern");

	return style;
}

/* Defines the window of --window and gives it @style. Return: which it is. */
unsigned int window_set_up(struct raw *raw, enum style style)
{
	unsigned int window = opt_choice("window", 0);

	window_define(raw, window);
	emit(&raw->out, ESC, K61X_ESC_WINDOW_STYLE, style);
	if (style == STYLE_PATTERN)
		emit(&raw->out, ESC, K61X_ESC_PATTERN, opt_number("pattern", 0, 15, 0));

	return window;
}
