// SPDX-License-Identifier: GPL-2.0-only
/* flash, blink, wipe and stop: effects that leave the picture underneath alone. */

#include "cli.h"
#include "window.h"

/* In the order of the K61x's window modes. */
enum style { STYLE_INVERT, STYLE_BLANK, STYLE_FILL, STYLE_PATTERN };

#define K61X_ENDLESS		0xff
#define K61X_WAIT_FLASH		0xfa
#define K61X_WAIT_WIPE		0xfc
#define GU7000_TICK_MS		14
#define CU_T_TICK_MS		30

static const struct flag window_flags[] = {
	{ "style", "invert|blank|fill|pattern", "what happens to the dots" },
	{ "pattern", "N", "which pattern, from 0 to 15" },
	FLAG_AREA,
	{ "window", "1|2", "two effects can run at once (default 1)" },
	FLAG_WAIT,
	{ }
};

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

struct area area_from_options(const struct nvfd_model *model)
{
	unsigned int n[4] = { 0, 0, model->width, model->height };

	opt_numbers("area", n, ARRAY_SIZE(n));
	if (!n[2] || !n[3] || n[0] + n[2] > model->width || n[1] + n[3] > model->height)
		usage_error("--area must be within the glass, which is %ux%u",
			    model->width, model->height);

	return (struct area){ n[0], n[1], n[2], n[3] };
}

/* Makes a K61x's window, 0 or 1, anew from --area, and leaves it selected. */
void window_define(struct raw *raw, unsigned int window)
{
	struct area a = area_from_options(raw->model);

	emit(&raw->out, ESC, 0x80 + window, ESC, 0x85,
	     ESC, 0x82, a.x, a.y, a.x + a.width - 1, a.y + a.height - 1);
}

/* The module itself waits, and takes no other command meanwhile. */
void window_wait(struct raw *raw, u8 effect)
{
	if (opt("wait"))
		emit(&raw->out, ESC, 0x9f, effect);
}

static enum style style_from_options(enum style fallback)
{
	enum style style = opt_choice("style", opt("pattern") ? STYLE_PATTERN : fallback);

	if (opt("pattern") && style != STYLE_PATTERN)
		usage_error("--pattern goes with --style=pattern");

	return style;
}

static unsigned int window_set_up(struct raw *raw, enum style style)
{
	unsigned int window = opt_choice("window", 0);

	window_define(raw, window);
	emit(&raw->out, ESC, 0x83, style);
	if (style == STYLE_PATTERN)
		emit(&raw->out, ESC, 0x8d, opt_number("pattern", 0, 15, 0));

	return window;
}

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

	emit(&raw->out,
	     ESC, 0x87, k61x_nearest_time(flash->on_ms) << 4 | k61x_nearest_time(flash->off_ms),
	     ESC, 0x86, flash->repeats ?: K61X_ENDLESS);
	window_wait(raw, K61X_WAIT_FLASH + window);
}

static void flash_gu7000(struct raw *raw, const struct flash *flash)
{
	model_require(raw->model, flash->style <= STYLE_BLANK, "styles but invert and blank");
	emit(&raw->out, US, '(', 'a', 0x11, flash->style == STYLE_BLANK ? 1 : 2,
	     ticks(flash->off_ms, GU7000_TICK_MS), ticks(flash->on_ms, GU7000_TICK_MS),
	     flash->repeats);
}

/* Only its cursor can blink, and it cannot count. */
static void blink_cu_t(struct raw *raw, const struct flash *flash)
{
	u8 period = ticks(flash->on_ms + flash->off_ms, CU_T_TICK_MS);

	model_require(raw->model, !opt("style") && !opt("pattern"), "choice of style");
	emit(&raw->out, ESC, 'T', period, CU_T_CURSOR_BLOCK);
	if (!flash->repeats)
		return;
	catch_stop_signals();
	raw_pause(raw, flash->repeats * period * CU_T_TICK_MS);
	emit(&raw->out, CU_T_CURSOR_OFF);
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
	else if (model_family(raw.model) == VFD_FAMILY_GU7000)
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
	emit(&raw.out, ESC, 0x89, speed, ESC, 0x88, effect);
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

static int run_stop(char **operands)
{
	struct raw raw;

	raw_open(&raw);
	raw_put_calm(&raw);
	if (model_family(raw.model) == VFD_FAMILY_CU_T)
		emit(&raw.out, CU_T_CURSOR_OFF);

	return raw_close(&raw);
}

const struct command stop_command = {
	.name = "stop",
	.summary = "end all effects",
	.flags = raw_flags,
	.run = run_stop,
};
