// SPDX-License-Identifier: GPL-2.0-only
/* brightness and fade: set the brightness, at once or gradually. */

#include <linux/fb.h>
#include <string.h>

#include "commands/commands.h"
#include "device/raw.h"

#define FADE_SPEEDS	4
#define FADE_STEP_MS	60	/* one step's time at the highest speed */

static unsigned int brightest(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->max_brightness;
}

/* A step of the module's, or a percentage: only 0% gives the lowest step. */
static unsigned int parse_level(char *text, const struct nvfd_model *model)
{
	size_t len = strlen(text);
	unsigned int percent;

	if (!len || text[len - 1] != '%')
		return parse_number("the level", text, 0, brightest(model));

	text[len - 1] = 0;
	percent = parse_number("a percentage", text, 0, 100);

	return max_t(unsigned int, (percent * brightest(model) + 50) / 100, !!percent);
}

static unsigned int current_level(const struct display *display)
{
	return atoi(sysfs_read("%s/brightness", display_node(display, NODE_BACKLIGHT).text).text);
}

static void set_backlight(const struct display *display, const char *name, unsigned int value)
{
	sysfs_write(display_node(display, NODE_BACKLIGHT).text, name,
		    value_printf("%u", value).text);
}

static int run_brightness(char **operands)
{
	struct display display = display_choose();
	unsigned int level = current_level(&display), most = brightest(&display.model);
	char *wanted = operands[0];

	if (!wanted)
		printf("%u/%u\n", level, most);
	else if (!strcmp(wanted, "on"))
		set_backlight(&display, "bl_power", FB_BLANK_UNBLANK);
	else if (!strcmp(wanted, "off"))
		set_backlight(&display, "bl_power", FB_BLANK_POWERDOWN);
	else if (!strcmp(wanted, "up"))
		set_backlight(&display, "brightness", min(level + 1, most));
	else if (!strcmp(wanted, "down"))
		set_backlight(&display, "brightness", level - !!level);
	else
		set_backlight(&display, "brightness", parse_level(wanted, &display.model));

	return EXIT_SUCCESS;
}

const struct command brightness_command = {
	.name = "brightness",
	.operands = "[LEVEL|PERCENT%|up|down|on|off]",
	.summary = "show or set the brightness, or switch the glass off",
	.max_operands = 1,
	.run = run_brightness,
};

/* For the modules that cannot fade by themselves. */
static void fade_by_steps(struct raw *raw, unsigned int target, unsigned int step_ms)
{
	unsigned int level = opt("model") ? brightest(raw->model) : current_level(&raw->display);

	while (level != target) {
		NVFD_BUF_ON_STACK(step, 16);

		level += level < target ? 1 : -1;
		nvfd_family_of(raw->model)->set_light(&step, level, true);
		bytes_put(&raw->out, step.data, step.len);
		if (level != target)
			raw_pause(raw, step_ms);
	}
}

static int run_fade(char **operands)
{
	unsigned int slowness = FADE_SPEEDS - opt_number("speed", 1, FADE_SPEEDS, 2);
	unsigned int level;
	struct raw raw;

	raw_open(&raw);
	level = parse_level(operands[0], raw.model);
	if (model_has_windows(raw.model))
		emit(&raw.out, ESC, K61X_ESC_FADE, slowness << 4 | level);
	else
		fade_by_steps(&raw, level, FADE_STEP_MS * (slowness + 1));

	return raw_close(&raw);
}

const struct command fade_command = {
	.name = "fade",
	.operands = "LEVEL|PERCENT%",
	.summary = "change the brightness gradually",
	.min_operands = 1,
	.max_operands = 1,
	FLAGS({ "speed", "N", "from 1, the slowest, to 4 (default 2)", 's' }, GROUP(raw_flags)),
	.run = run_fade,
};
