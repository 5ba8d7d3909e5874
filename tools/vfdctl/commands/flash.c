// SPDX-License-Identifier: GPL-2.0-only
/* flash and blink: effects that leave the picture underneath alone. */

#include "commands/commands.h"
#include "commands/window.h"
#include "util/wait.h"

#define K61X_ENDLESS		0xff
#define K61X_WAIT_FLASH		0xfa
#define GU7000_TICK_MS		14
#define CU_T_TICK_MS		30

static const struct flag flash_flags[] = {
	{ "repeat", "N", "how often (default 3); 0 is until stopped", 'r' },
	{ "on", "MS", "how long the effect shows (default 500)" },
	{ "off", "MS", "how long the picture shows (default 500)" },
	GROUP(window_flags),
	GROUP(raw_flags),
	{ }
};

struct flash {
	unsigned int repeats;
	unsigned int on_ms;
	unsigned int off_ms;
	enum style style;
};

static u8 k61x_nearest_time(unsigned int ms)
{
	static const u16 times[] = {
		15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500,
	};
	unsigned int i = 0;

	while (i + 1 < ARRAY_SIZE(times) && 2 * ms > (unsigned int)times[i] + times[i + 1])
		i++;

	return i;
}

static u8 ticks(unsigned int ms, unsigned int tick_ms)
{
	return clamp_t(unsigned int, (ms + tick_ms / 2) / tick_ms, 1, U8_MAX);
}

static void flash_k61x(struct raw *raw, const struct flash *flash)
{
	unsigned int window = window_set_up(raw, flash->style);

	emit(&raw->out, ESC, K61X_ESC_FLASH_SPEED,
	     k61x_nearest_time(flash->on_ms) << 4 | k61x_nearest_time(flash->off_ms),
	     ESC, K61X_ESC_FLASH, flash->repeats ?: K61X_ENDLESS);
	window_wait(raw, K61X_WAIT_FLASH + window);
}

static void flash_gu7000(struct raw *raw, const struct flash *flash)
{
	model_require(raw->model, flash->style <= STYLE_BLANK, "styles but invert and blank");
	gu7000_put_function(&raw->out, GU7000_FN_BLINK);
	emit(&raw->out, flash->style == STYLE_BLANK ? 1 : 2,
	     ticks(flash->off_ms, GU7000_TICK_MS), ticks(flash->on_ms, GU7000_TICK_MS),
	     flash->repeats);
}

/* A CU-T can blink only its cursor, and cannot count the blinks. */
static void blink_cu_t(struct raw *raw, const struct flash *flash)
{
	u8 period = ticks(flash->on_ms + flash->off_ms, CU_T_TICK_MS);

	model_require(raw->model, !opt("style") && !opt("pattern"), "choice of style");
	emit(&raw->out, ESC, 'T', period, CU_T_CMD_BLOCK_CURSOR);
	if (!flash->repeats)
		return;
	catch_stop_signals();
	raw_pause(raw, flash->repeats * period * CU_T_TICK_MS);
	emit(&raw->out, CU_T_CMD_NO_CURSOR);
}

static int flash_or_blink(enum style usual_style)
{
	struct flash flash = {
		.repeats = opt_number("repeat", 0, K61X_ENDLESS - 1, 3),
		.on_ms = opt_number("on", 1, 3500, 500),
		.off_ms = opt_number("off", 1, 3500, 500),
		.style = style_from_options(usual_style),
	};
	struct raw raw;

	if (opt("wait") && !flash.repeats)
		usage_error("--wait would never return with --repeat=0");

	raw_open(&raw);
	if (opt("area") || opt("window"))
		model_require(raw.model, model_has_windows(raw.model), "effects for an area");

	if (model_has_windows(raw.model))
		flash_k61x(&raw, &flash);
	else if (model_draws_like_gu7000(raw.model))
		flash_gu7000(&raw, &flash);
	else if (model_family(raw.model) == VFD_FAMILY_CU_T && usual_style == STYLE_BLANK)
		blink_cu_t(&raw, &flash);
	else
		model_require(raw.model, false, "such effect");

	return raw_close(&raw);
}

static int run_flash(char **operands)
{
	return flash_or_blink(STYLE_INVERT);
}

const struct command flash_command = {
	.name = "flash",
	.summary = "switch between the picture and its negative",
	.flags = flash_flags,
	.run = run_flash,
};

static int run_blink(char **operands)
{
	return flash_or_blink(STYLE_BLANK);
}

const struct command blink_command = {
	.name = "blink",
	.summary = "switch the picture off and on; on a CU-T, the cursor",
	.flags = flash_flags,
	.run = run_blink,
};
