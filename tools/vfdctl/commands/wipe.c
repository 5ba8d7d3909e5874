// SPDX-License-Identifier: GPL-2.0-only
/* wipe: a curtain over the picture. */

#include "commands/commands.h"
#include "commands/window.h"

#define K61X_WAIT_WIPE	0xfc

static int run_wipe(char **operands)
{
	/* By --direction, to cover and to uncover. */
	static const u8 effects[][2] = {
		{ 0, 4 }, { 1, 5 }, { 2, 6 }, { 3, 7 }, { 8, 9 }, { 10, 11 },
	};
	int uncover = parse_choice("a wipe", operands[0], wipe_command.operands);
	u8 effect = effects[opt_choice("direction", 0)][uncover];
	u8 speed = opt_number("speed", 1, 15, 8);
	enum style style = style_from_options(STYLE_BLANK);
	unsigned int window;
	struct raw raw;

	raw_open(&raw);
	model_require(raw.model, model_has_windows(raw.model), "wipe effect");
	window = window_set_up(&raw, style);
	emit(&raw.out, ESC, K61X_ESC_WIPE_SPEED, speed, ESC, K61X_ESC_WIPE, effect);
	window_wait(&raw, K61X_WAIT_WIPE + window);

	return raw_close(&raw);
}

const struct command wipe_command = {
	.name = "wipe",
	.operands = "cover|uncover",
	.summary = "draw a curtain over the picture, or away from it",
	.min_operands = 1,
	.max_operands = 1,
	FLAGS({ "direction", "right|left|down|up|horizontal|vertical", "where it moves to" },
	      { "speed", "N", "from 1 to 15, in steps of 17 dots a second (default 8)", 's' },
	      GROUP(window_flags), GROUP(raw_flags)),
	.run = run_wipe,
};
