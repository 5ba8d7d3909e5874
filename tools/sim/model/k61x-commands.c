// SPDX-License-Identifier: GPL-2.0-only
/* K61x: the command set, its parser, and the system commands. */
#include "module.h"

#define ESC			0x1b
#define ESCAPED(code)		(ESC << 8 | (code))
#define MACRO_SPACE		472

#define K61X_A8_ONLY		BIT(0)
#define K61X_EEPROM		BIT(1)	/* writes it, unless it is locked */
#define K61X_PORT		BIT(2)	/* needs the pins of the parallel port */
#define K61X_IMAGE		BIT(3)	/* its data bytes are slow */

/* The datasheet's "50 us + 250 us" is read as 250 or, at worst, as the sum. */
#define IMAGE_EXTRA_US		200
#define SLOW_IMAGE_EXTRA_US	250

/* A delay counts in 10 ms, yet the 240 of the longest are given as 2.5 s. */
#define DELAY_US		10000
#define SLOW_DELAY_US		10417

/* Parameters of 1B 9F that wait for an effect; an odd one is for window 2. */
enum { AWAIT_SCROLL = 0xf8, AWAIT_FLASH_1 = 0xfa, AWAIT_FLASH_2, AWAIT_WIPE_1, AWAIT_WIPE_2 };

static void dummy(struct sim *sim, const u8 *param)
{
}

static void start_macro(struct sim *sim, const u8 *param)
{
	if (sim->in_macro)
		sim_bad_command(sim);
	else
		k61x_run_macro(sim, sim->k61x.parser.code);
}

static void self_test(struct sim *sim, const u8 *param)
{
	sim->k61x.testing = true;
	sim->k61x.checksum = 0;
	sim_glass_invalidate(sim);
}

static void reset(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k61x_reset_display(sim);
	k->hex_unsure |= !k->hex;
	k->hex |= sim->option[OPT_HEX_AFTER_RESET];
}

static void write_mode(struct sim *sim, const u8 *param)
{
	sim->k61x.write_mode = param[0];
}

static void set_macro(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k->parser.data_length = param[0];
	if (k61x_eeprom_stores(sim))
		k->eeprom.macro_length[k->parser.code] = 0;
}

static void macro_data(struct sim *sim, u8 byte)
{
	struct k61x_parser *parser = &sim->k61x.parser;
	struct k61x_eeprom *eeprom = &sim->k61x.eeprom;
	int used = 0;

	if (!k61x_eeprom_stores(sim))
		return;

	for (int i = 0; i < K61X_MACROS; i++)
		used += eeprom->macro_length[i];
	if (used < MACRO_SPACE)
		eeprom->macro[parser->code][eeprom->macro_length[parser->code]++] = byte;
	else if (parser->data_count == parser->data_length - 1)
		sim_bad_command(sim);
}

static void erase_macros(struct sim *sim, const u8 *param)
{
	struct k61x_eeprom *eeprom = &sim->k61x.eeprom;

	if (k61x_eeprom_stores(sim))
		memset(eeprom->macro_length, 0, sizeof(eeprom->macro_length));
}

static void lock_eeprom(struct sim *sim, const u8 *param)
{
	if (!sim->option[OPT_EEPROM_WORN])
		sim->k61x.eeprom.locked = sim->k61x.parser.code == 'L';
	sim->stats.eeprom_writes++;
}

static void brightness(struct sim *sim, const u8 *param)
{
	sim->k61x.brightness = sim->k61x.parser.code & 7;
	sim_stop_timer(sim, K61X_TIMER_FADE);
	k61x_show_brightness(sim);
}

static void fade(struct sim *sim, const u8 *param)
{
	sim->k61x.fade = param[0];
	k61x_fade_step(sim);
}

static void power(struct sim *sim, const u8 *param)
{
	sim->k61x.display_on = sim->k61x.parser.code == 'P';
	k61x_show_brightness(sim);
}

static void checksum(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	/* An error that is never 0 and never the same, so cannot be learnt. */
	if (sim->option[OPT_CHECKSUM_BROKEN]) {
		k->checksum_error = (k->checksum_error + 36) % 255 + 1;
		k->checksum += k->checksum_error;
	}
	k61x_reply(sim, 'C', k->checksum);
	k->checksum = 0;
}

static void hex_mode(struct sim *sim, const u8 *param)
{
	sim->k61x.hex = sim->k61x.parser.code == 'H';
	sim->k61x.hex_unsure = false;
}

static void set_comms(struct sim *sim, const u8 *param)
{
	static const u32 rates[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };
	bool datasheet = sim->option[OPT_COMMS_LAYOUT] == COMMS_DATASHEET;
	bool parity = param[0] & (datasheet ? BIT(2) : BIT(3));
	bool upper_rates = param[0] & (datasheet ? BIT(3) : BIT(2));
	u32 baud = rates[upper_rates * 4 + (param[0] & 3)];
	u8 mode = RECEIVE_UNBUFFERED;

	if (param[0] & BIT(6))
		mode = RECEIVE_PACKET;
	else if (param[0] & BIT(5))
		mode = RECEIVE_BUFFERED;

	if (parity != upper_rates)
		sim_open_use(sim);
	if (sim_has(sim, SIM_A4) && (mode != RECEIVE_UNBUFFERED || baud > 38400)) {
		sim_bad_command(sim);
		return;
	}
	if (!k61x_eeprom_stores(sim))
		return;

	sim->option[OPT_BAUD] = baud;
	sim->option[OPT_PARITY] = parity ? SIM_PARITY_EVEN : SIM_PARITY_NONE;
	sim->option[OPT_RECEIVE_MODE] = mode;
	sim->option[OPT_AUTO_SEND] = param[0] >> 7;
}

/* Whether the effect that delay @code waits for runs, and will end by itself. */
bool k61x_effect_pending(const struct sim *sim, u8 code)
{
	const struct k61x *k = &sim->k61x;

	if (code == AWAIT_SCROLL)
		return sim_timer_runs(sim, K61X_TIMER_SCROLL) && k->scroll.repeats;
	if (code == AWAIT_FLASH_1 || code == AWAIT_FLASH_2)
		return sim_timer_runs(sim, K61X_TIMER_FLASH + (code & 1)) &&
		       k->window[code & 1].flashes != K61X_FLASH_FOR_EVER;
	return sim_timer_runs(sim, K61X_TIMER_WIPE + (code & 1));
}

static void delay(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	switch (param[0]) {
	case 0x00:
		k->parser.extra_us = 100;
		break;
	case 0x01 ... 0xf0:
		k->parser.extra_us = param[0] * (sim_slow(sim) ? SLOW_DELAY_US : DELAY_US);
		break;
	case AWAIT_SCROLL:
	case AWAIT_FLASH_1 ... AWAIT_WIPE_2:
		k->awaited = param[0];
		sim->stalled = k61x_effect_pending(sim, k->awaited);
		break;
	default:
		sim_bad_command(sim);
	}
}

#define PLAIN(from, to)		.first = (from), .last = (to)
#define ONE(code)		.first = (code)
#define ESC_RANGE(from, to)	PLAIN(ESCAPED(from), ESCAPED(to))
#define ESC_ONE(code)		ONE(ESCAPED(code))
#define EXTENDED(code)		ESC_ONE(code), .flags = K61X_A8_ONLY

/* A time given as a total, such as 500 us, is here less the 50 of any byte. */
static const struct k61x_command commands[] = {
	{ ONE(0x00), .flags = K61X_A8_ONLY, .run = dummy },
	{ PLAIN(0x01, 0x07), .run = start_macro },
	{ ONE(0x0b), .run = k61x_home },
	{ PLAIN(0x08, 0x0d), .run = k61x_move },
	{ ONE(0x0e), .extra_us = 2450, .run = k61x_clear_line },
	{ ONE(0x0f), .run = self_test },
	{ ONE(0x10), .params = 2, .run = k61x_set_cursor },
	{ PLAIN(0x11, 0x15), .params = 4, .extra_us = 1000, .run = k61x_area },
	{ PLAIN(0x16, 0x17), .run = k61x_pixel },
	{ ONE(0x18), .params = 1, .flags = K61X_IMAGE,
	  .run = k61x_graphic, .data = k61x_graphic_data },
	{ ONE(0x19), .extra_us = 450, .run = reset },
	{ ONE(0x1a), .params = 1, .run = write_mode },
	{ PLAIN(0x1c, 0x1e), .run = k61x_select_font },
	{ ONE(0x1f), .params = 4, .flags = K61X_IMAGE,
	  .run = k61x_area_write, .data = k61x_area_data },
	{ PLAIN(0x20, 0xff), .extra_us = 450, .run = k61x_character },

	{ ESC_RANGE(0x00, 0x07), .params = 1, .flags = K61X_EEPROM | K61X_IMAGE,
	  .run = set_macro, .data = macro_data },
	{ ESC_ONE('B'), .run = hex_mode },
	{ ESC_ONE('C'), .run = checksum },
	{ ESC_ONE('D'), .params = 1, .flags = K61X_EEPROM | K61X_PORT,
	  .extra_us = 80000, .run = k61x_port_direction },
	{ ESC_ONE('F'), .run = power },
	{ ESC_ONE('H'), .run = hex_mode },
	/* No time is given: this is that of the other one-byte EEPROM writes. */
	{ ESC_ONE('I'), .params = 1, .flags = K61X_EEPROM, .extra_us = 40000,
	  .run = set_comms },
	{ ESC_ONE('K'), .flags = K61X_EEPROM | K61X_PORT, .extra_us = 40000,
	  .run = k61x_port_keyscan },
	{ ESC_ONE('L'), .extra_us = 40000, .run = lock_eeprom },
	{ ESC_ONE('M'), .flags = K61X_EEPROM, .extra_us = 249950, .run = erase_macros },
	{ ESC_ONE('O'), .params = 1, .flags = K61X_PORT, .run = k61x_port_write },
	{ ESC_ONE('P'), .run = power },
	{ ESC_ONE('R'), .flags = K61X_PORT, .run = k61x_port_read },
	{ ESC_ONE('U'), .extra_us = 40000, .run = lock_eeprom },
	{ ESC_RANGE(0xf8, 0xff), .run = brightness },

	{ EXTENDED(0x80), .run = k61x_window_select },
	{ EXTENDED(0x81), .run = k61x_window_select },
	{ EXTENDED(0x82), .params = 4, .extra_us = 60, .run = k61x_window_define },
	{ EXTENDED(0x83), .params = 1, .run = k61x_window_mode },
	{ EXTENDED(0x84), .run = k61x_window_show },
	{ EXTENDED(0x85), .run = k61x_window_kill },
	{ EXTENDED(0x86), .params = 1, .run = k61x_flash },
	{ EXTENDED(0x87), .params = 1, .run = k61x_flash_speed },
	{ EXTENDED(0x88), .params = 1, .run = k61x_wipe },
	{ EXTENDED(0x89), .params = 1, .run = k61x_wipe_speed },
	{ EXTENDED(0x8d), .params = 1, .run = k61x_pattern_select },
	{ EXTENDED(0x8e), .run = k61x_pattern_define, .data = k61x_pattern_data },
	{ EXTENDED(0x8f), .params = 1, .run = k61x_pattern_options },
	{ EXTENDED(0x90), .params = 2, .run = k61x_scroll, .data = k61x_scroll_data },
	{ EXTENDED(0x91), .params = 1, .run = k61x_scroll_speed },
	{ EXTENDED(0x98), .params = 1, .run = k61x_extended_font },
	{ EXTENDED(0x9a), .params = 2, .run = k61x_line },
	{ EXTENDED(0x9c), .params = 1, .run = fade },
	{ EXTENDED(0x9f), .params = 1, .run = delay },
};

static const struct k61x_command *find_command(struct sim *sim, u16 code)
{
	bool a4 = sim_has(sim, SIM_A4);

	/* Whether an A4 has the area write depends on its firmware. */
	if (a4 && code == 0x1f) {
		sim_open_use(sim);
		if (!sim->option[OPT_A4_AREA_WRITE])
			return NULL;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
		if (code >= commands[i].first && code <= max(commands[i].first, commands[i].last))
			return a4 && (commands[i].flags & K61X_A8_ONLY) ? NULL : &commands[i];
	return NULL;
}

static void run_command(struct sim *sim)
{
	struct k61x_parser *parser = &sim->k61x.parser;
	const struct k61x_command *command = parser->command;

	sim->stats.commands++;
	if ((command->flags & K61X_EEPROM) && !sim->k61x.eeprom.locked)
		sim->stats.eeprom_writes++;
	if ((command->flags & K61X_PORT) && sim->info.link == SIM_PARALLEL)
		sim_bad_command(sim);

	parser->extra_us = command->extra_us;
	parser->data_count = 0;
	command->run(sim, parser->param);
	if (!parser->data_length)
		parser->command = NULL;
}

static void take_data(struct sim *sim, u8 byte)
{
	struct k61x_parser *parser = &sim->k61x.parser;

	if (parser->command->flags & K61X_IMAGE)
		parser->extra_us = sim_slow(sim) ? SLOW_IMAGE_EXTRA_US : IMAGE_EXTRA_US;
	parser->command->data(sim, byte);

	if (++parser->data_count >= parser->data_length) {
		parser->data_length = 0;
		parser->command = NULL;
	}
}

void k61x_parse(struct sim *sim, u8 byte)
{
	struct k61x_parser *parser = &sim->k61x.parser;

	if (parser->data_length) {
		take_data(sim, byte);
		return;
	}

	if (byte == ESC && !parser->command && !parser->escaped) {
		parser->escaped = true;
		return;
	}

	if (parser->command) {
		parser->param[parser->param_count++] = byte;
	} else {
		parser->command = find_command(sim, parser->escaped ? ESCAPED(byte) : byte);
		parser->code = byte;
		parser->escaped = false;
		parser->param_count = 0;
	}

	if (!parser->command)
		sim_bad_command(sim);
	else if (parser->param_count == parser->command->params)
		run_command(sim);
}
