// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the settings, and the memory switches that hold their defaults. */
#include "module.h"

/* The wait of a program that is known to work. */
#define INITIALISE_US	300000

#define AUTO_OFF_MINUTES 30
#define SEVERAL		0xff
#define FACTORY_BAUD	38400

static const u8 factory[GU3000_SWITCHES] = {
	[GU3000_BRIGHTNESS] = 4,
	[GU3000_FONT] = GU3000_6X8,
	[GU3000_MAGNIFY_X] = 1,
	[GU3000_MAGNIFY_Y] = 1,
};

/* As an earlier owner might have left them: every default of drawing is another. */
static const u8 altered[GU3000_SWITCHES] = {
	[GU3000_INTERNATIONAL] = 2,
	[GU3000_CODE_PAGE] = 0x11,
	[GU3000_SCROLL_SPEED] = 2,
	[GU3000_REVERSE] = 1,
	[GU3000_MIX] = 3,
	[GU3000_BRIGHTNESS] = 1,
	[GU3000_ALL_SCREEN] = 1,
	[GU3000_FONT] = GU3000_8X16,
	[GU3000_TWO_BYTE] = 1,
	[GU3000_MAGNIFY_X] = 2,
	[GU3000_MAGNIFY_Y] = 2,
	[GU3000_BOLD] = 1,
	[GU3000_LANGUAGE] = 1,
	[GU3000_SCROLL_QUALITY] = 1,
};

static bool font_exists(const struct sim *sim, u32 font)
{
	if (font == GU3000_12X24 && !sim_has(sim, SIM_B))
		return false;
	return font >= GU3000_6X8 && font <= (sim->info.height > 16 ? GU3000_16X32 : GU3000_8X16);
}

bool gu3000_setting_allows(const struct sim *sim, unsigned int setting, u32 value)
{
	switch (setting) {
	case GU3000_INTERNATIONAL:
		return value <= 0x0d;
	case GU3000_CODE_PAGE:
		return value == GU3000_USER_TABLE || gu7000_code_page_exists(value);
	case GU3000_SCROLL_SPEED:
		return value <= 0x1f;
	case GU3000_MIX:
		return value <= 3;
	case GU3000_BRIGHTNESS:
		return value <= 4 || (value >= 0x10 && value <= 0x18);
	case GU3000_FONT:
		return font_exists(sim, value);
	case GU3000_MAGNIFY_X:
		return value >= 1 && value <= 4;
	case GU3000_MAGNIFY_Y:
		return value == 1 || (value && value <= 4 && value <= sim->info.height / 16);
	case GU3000_LANGUAGE:
		return value <= (sim_has(sim, SIM_JAPANESE) ? 0 : 3);
	case GU3000_POWER_UP_MACRO:
		return value <= GU3000_FLASH_MACROS;
	case GU3000_MACRO_END_CODE:
		return true;
	default:
		return value <= 1;
	}
}

/* A level is in quarters, or from 10 on in eighths. */
unsigned int gu3000_eighths(u8 level)
{
	return level < 0x10 ? 2 * level : level - 0x10;
}

void gu3000_show_brightness(struct sim *sim)
{
	const struct gu3000_state *gu = &sim->gu3000.state;
	unsigned int eighths = gu3000_eighths(gu->modes.setting[GU3000_BRIGHTNESS]);
	bool dark = gu->modes.display_off || gu->in_setup || gu->rewriting;

	sim_glass_set_brightness(sim, dark ? 0 : eighths * 100 / 8);
}

void gu3000_set(struct sim *sim, unsigned int setting, u8 value)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	/* In all-screen mode the cursor may have crossed into the other area. */
	if (setting == GU3000_ALL_SCREEN && modes->setting[setting])
		modes->in_hidden_area = modes->window[0].x >= (int)sim->info.width;

	modes->setting[setting] = value;
	if (setting == GU3000_BRIGHTNESS)
		gu3000_show_brightness(sim);
}

void gu3000_preset_switches(struct sim *sim)
{
	bool as_shipped = sim->option[OPT_MEMORY_SWITCHES] == SWITCHES_FACTORY;

	memcpy(sim->gu3000.memory_switch, as_shipped ? factory : altered, GU3000_SWITCHES);
}

void gu3000_set_defaults(struct sim *sim)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	memset(modes, 0, sizeof(*modes));
	for (unsigned int i = 0; i < GU3000_SWITCHES; i++) {
		u8 value = sim->gu3000.memory_switch[i];

		modes->setting[i] = gu3000_setting_allows(sim, i, value) ? value : factory[i];
	}
	modes->window[0].defined = true;
	modes->window[0].mode = GU3000_OVERWRITE;
	modes->auto_off_minutes = AUTO_OFF_MINUTES;

	sim_stop_timer(sim, GU3000_TIMER_BLINK);
	sim_glass_clear(sim, sim_glass_memory(sim));
	sim_glass_set_cursor(sim, (struct sim_rect){});
	gu3000_show_brightness(sim);
}

void gu3000_initialise(struct sim *sim, const u32 *param)
{
	struct gu3000_state *gu = &sim->gu3000.state;

	if (gu->scrolled)
		sim_open_use(sim);
	if (sim->option[OPT_INIT_ORIGIN] == ORIGIN_RESET) {
		gu->scrolled = 0;
		sim->glass.origin = 0;
	}
	if (sim->option[OPT_INIT_PORT] == PORT_RESET) {
		gu->port_outputs = 0;
		gu->port_latch = 0;
	}
	gu3000_set_defaults(sim);

	/* The byte's own time is part of it. */
	gu->us = 0;
	gu3000_take_time(sim, INITIALISE_US);
}

static unsigned int switch_count(const struct sim *sim)
{
	return sim_has(sim, SIM_B) ? GU3000_SWITCHES : GU3000_SWITCHES / 2;
}

/* Any serial format but the factory's means that DIP switch 5 hands it to 48 and 49. */
int gu3000_store_switch(struct sim *sim, unsigned int number, u8 value)
{
	bool sets_format = sim->option[OPT_BAUD] != FACTORY_BAUD || sim->option[OPT_PARITY];

	if (number >= switch_count(sim))
		return -EINVAL;

	sim->gu3000.memory_switch[number] = value;
	if (sets_format && number == GU3000_BAUD)
		sim->option[OPT_BAUD] = gu3000_baud(value);
	if (sets_format && number == GU3000_PARITY)
		sim->option[OPT_PARITY] = value <= SIM_PARITY_ODD ? value : SIM_PARITY_NONE;
	return 0;
}

bool gu3000_check_switch(const struct sim *sim, const u32 *param, int last)
{
	if (param[0] == SEVERAL)
		return sim_has(sim, SIM_B) && (!last || param[1]);
	return param[0] < switch_count(sim);
}

/* Pairs of a number and a value. */
static bool write_switch_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	if (parser->data_count++ % 2) {
		gu3000_store_switch(sim, parser->address, byte);
	} else if (byte < switch_count(sim)) {
		parser->address = byte;
	} else {
		sim_bad_command(sim);
		return false;
	}
	return parser->data_count < parser->data_length;
}

void gu3000_write_switches(struct sim *sim, const u32 *param)
{
	gu3000_write_flash(sim);
	if (param[0] == SEVERAL)
		gu3000_expect_data(sim, write_switch_data, 2 * param[1]);
	else
		gu3000_store_switch(sim, param[0], param[1]);
}

static bool read_switch_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	if (byte >= switch_count(sim)) {
		sim_bad_command(sim);
		return false;
	}
	gu3000_reply(sim, &sim->gu3000.memory_switch[byte], 1);
	return ++parser->data_count < parser->data_length;
}

void gu3000_read_switches(struct sim *sim, const u32 *param)
{
	gu3000_reply_header(sim);
	if (param[0] == SEVERAL)
		gu3000_expect_data(sim, read_switch_data, param[1]);
	else
		gu3000_reply(sim, &sim->gu3000.memory_switch[param[0]], 1);
}
