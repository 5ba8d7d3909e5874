// SPDX-License-Identifier: GPL-2.0-only
/*
 * GU-3000: the command set of normal mode and its parser. A parameter out of range
 * cancels its command there and then, and the bytes after it are taken as new input.
 */
#include "module.h"

/* Upper limits that depend on the model, a single value, and the rules of a setting. */
enum limit { FIXED, EXACT, MEMORY_W, MEMORY_BYTES, BANDS, HEIGHT, TEXT_COLUMN, SETTING };

/* The highest value is @highest on top of the @limit. For a SETTING, it says which. */
struct gu3000_param {
	u8 size;
	u32 lowest;
	int highest;
	enum limit limit;
};

#define ONLY_B		BIT(0)
#define ONLY_SETUP	BIT(1)
#define NOT_SETUP	BIT(2)

/**
 * struct gu3000_command - a command of normal mode
 * @code: the bytes that begin it
 * @code_length: how many those are
 * @run: carries it out
 * @params: its parameters, up to the first of size 0
 * @check: optional; whether parameter number @last goes with those before it
 * @tail: if not 0, the parameters from this one on come only after the value @tail_after
 * @tail_after: the value of the parameter before the @tail that asks for it
 * @only: the models and modes that know it
 */
struct gu3000_command {
	u8 code[GU3000_MAX_CODE];
	int code_length;
	void (*run)(struct sim *sim, const u32 *param);
	struct gu3000_param params[GU3000_MAX_PARAMS];
	bool (*check)(const struct sim *sim, const u32 *param, int last);
	u8 tail, tail_after;
	u8 only;
};

static void ignore(struct sim *sim, const u32 *param)
{
}

/* For a command whose parameters are all settings. */
static void set(struct sim *sim, const u32 *param)
{
	const struct gu3000_param *spec = sim->gu3000.state.parser.command->params;

	for (int i = 0; spec[i].size; i++)
		gu3000_set(sim, spec[i].highest, param[i]);
}

static void set_mode(struct sim *sim, const u32 *param)
{
	gu3000_window(sim)->mode = sim->gu3000.state.parser.code[1];
}

static void set_cursor_on(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.modes.cursor_on = param[0];
}

static void set_user_glyphs_on(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.modes.user_glyphs_on = param[0];
}

static void set_pitch(struct sim *sim, const u32 *param)
{
	if (param[0] > 1)
		sim->gu3000.state.modes.pitch = param[0] - 1;
	else if (param[0] == sim->option[OPT_FIXED_PITCH])
		sim->gu3000.state.modes.pitch = 0;
	else
		sim_bad_command(sim);
}

#define CODE(...)	.code = { __VA_ARGS__ }, .code_length = sizeof((u8[]){ __VA_ARGS__ })
#define ESC(c)		CODE(0x1b, c)
#define US(c)		CODE(0x1f, c)
#define GROUP(g, n)	CODE(0x1f, '(', g, n)

#define BYTE(lowest, highest)	{ 1, lowest, highest, FIXED }
#define JUST(value)		{ 1, value, 0, EXACT }
#define ANY_BYTE		BYTE(0, 0xff)
#define WORD_FROM(lowest)	{ 2, lowest, 0xffff, FIXED }
#define ANY_WORD		WORD_FROM(0)
#define LONG(lowest, highest)	{ 3, lowest, highest, FIXED }
#define ADDRESS			LONG(0, 0xffffff)
#define GENERAL_LENGTH		LONG(1, 0x1000)
#define GENERAL_MEMORY		BYTE(0x30, 0x31)
#define BELOW(limit)		{ 2, 0, -1, limit }
#define UP_TO(limit)		{ 2, 1, 0, limit }
#define VALUE(name)		{ 1, 0, GU3000_##name, SETTING }

static const struct gu3000_command commands[] = {
	/* Not in the datasheet, but the only possible filler. */
	{ CODE(0x00), .run = ignore },
	{ CODE(0x08), .run = gu3000_backspace },
	{ CODE(0x09), .run = gu3000_tab },
	{ CODE(0x0a), .run = gu3000_line_feed },
	{ CODE(0x0b), .run = gu3000_home },
	{ CODE(0x0c), .run = gu3000_clear },
	{ CODE(0x0d), .run = gu3000_carriage_return },
	{ CODE(0x18), .run = gu3000_clear_line, .only = ONLY_B },
	{ CODE(0x19), .run = gu3000_clear_to_end, .only = ONLY_B },

	{ ESC('%'), .run = set_user_glyphs_on, .params = { BYTE(0, 1) } },
	{ ESC('&'), .run = gu3000_define_glyphs, .check = gu3000_check_glyphs,
	  .params = { BYTE(1, 4), BYTE(0x20, 0xff), BYTE(0x20, 0xff) } },
	{ ESC('?'), .run = gu3000_delete_glyph, .check = gu3000_check_glyphs,
	  .params = { BYTE(1, 4), BYTE(0x20, 0xff) } },
	{ ESC('@'), .run = gu3000_initialise },
	{ ESC('R'), .run = set, .params = { VALUE(INTERNATIONAL) } },
	{ ESC('t'), .run = set, .params = { VALUE(CODE_PAGE) } },

	{ CODE(0x1c, '|', 'M', 0xd0), .run = gu3000_rewrite_firmware,
	  .params = { JUST('M'), JUST('O'), JUST('D'), JUST('E'), JUST('I'), JUST('N') } },

	{ US(0x01), .run = set_mode },
	{ US(0x02), .run = set_mode },
	{ US(0x03), .run = set_mode },
	{ US(0x05), .run = gu3000_start_scrolling, .only = ONLY_B },
	{ US('$'), .run = gu3000_set_cursor, .params = { ANY_WORD, ANY_WORD } },
	{ US(':'), .run = gu3000_define_ram_macro, .check = gu3000_check_ram_macro,
	  .params = { ANY_WORD } },
	{ US('C'), .run = set_cursor_on, .params = { BYTE(0, 1) } },
	{ US('X'), .run = set, .params = { VALUE(BRIGHTNESS) } },
	{ US('^'), .run = gu3000_run_macro, .params = { ANY_BYTE, ANY_BYTE, ANY_BYTE } },
	{ US('m'), .run = set, .params = { VALUE(SCROLL_QUALITY) } },
	{ US('r'), .run = set, .params = { VALUE(REVERSE) } },
	{ US('s'), .run = set, .params = { VALUE(SCROLL_SPEED) } },
	{ US('w'), .run = set, .params = { VALUE(MIX) } },

	{ GROUP('a', 0x01), .run = gu3000_wait, .params = { ANY_BYTE } },
	{ GROUP('a', 0x02), .run = gu3000_short_wait, .params = { ANY_BYTE } },
	{ GROUP('a', 0x10), .run = gu3000_scroll,
	  .params = { BELOW(MEMORY_BYTES), WORD_FROM(1), ANY_BYTE } },
	{ GROUP('a', 0x11), .run = gu3000_blink,
	  .params = { BYTE(0, 2), BYTE(1, 0xff), BYTE(1, 0xff), ANY_BYTE } },
	{ GROUP('a', 0x12), .run = gu3000_curtain, .params = { BYTE(0, 3), ANY_BYTE, ANY_BYTE } },
	{ GROUP('a', 0x13), .run = gu3000_spring,
	  .params = { BYTE(0, 3), ANY_BYTE, BELOW(MEMORY_BYTES) } },
	{ GROUP('a', 0x14), .run = gu3000_dissolve, .params = { ANY_BYTE, BELOW(MEMORY_BYTES) } },
	{ GROUP('a', 0x40), .run = gu3000_power, .check = gu3000_check_power,
	  .params = { BYTE(0, 0x11), BYTE(1, 0xff) }, .tail = 1, .tail_after = 0x11 },

	{ GROUP('d', 0x10), .run = gu3000_dot,
	  .params = { BYTE(0, 1), BELOW(MEMORY_W), BELOW(HEIGHT) } },
	{ GROUP('d', 0x11), .run = gu3000_shape,
	  .params = { BYTE(0, 2), BYTE(0, 1), BELOW(MEMORY_W), BELOW(HEIGHT),
		      BELOW(MEMORY_W), BELOW(HEIGHT) } },
	{ GROUP('d', 0x20), .run = gu3000_dot_copy, .check = gu3000_check_dot_copy, .only = ONLY_B,
	  .params = { BELOW(MEMORY_W), BELOW(HEIGHT), BYTE(0, 2), ADDRESS, ANY_WORD, ANY_WORD,
		      ANY_WORD, UP_TO(MEMORY_W), UP_TO(HEIGHT), JUST(1) } },
	{ GROUP('d', 0x21), .run = gu3000_dot_image, .only = ONLY_B,
	  .params = { BELOW(MEMORY_W), BELOW(HEIGHT), UP_TO(MEMORY_W), UP_TO(HEIGHT), JUST(1) } },
	{ GROUP('d', 0x30), .run = gu3000_dot_text, .only = ONLY_B,
	  .params = { BELOW(TEXT_COLUMN), BELOW(HEIGHT), BYTE(0, 1), ANY_BYTE } },

	{ GROUP('e', 0x01), .run = gu3000_enter_setup, .only = NOT_SETUP,
	  .params = { JUST('I'), JUST('N') } },
	{ GROUP('e', 0x02), .run = gu3000_leave_setup, .only = ONLY_SETUP,
	  .params = { JUST('O'), JUST('U'), JUST('T') } },
	{ GROUP('e', 0x03), .run = gu3000_write_switches, .check = gu3000_check_switch,
	  .only = ONLY_SETUP, .params = { ANY_BYTE, ANY_BYTE } },
	{ GROUP('e', 0x04), .run = gu3000_read_switches, .check = gu3000_check_switch,
	  .params = { ANY_BYTE, ANY_BYTE }, .tail = 1, .tail_after = 0xff },
	{ GROUP('e', 0x10), .run = gu3000_define_flash_image, .check = gu3000_check_flash_image,
	  .only = ONLY_SETUP, .params = { ADDRESS, LONG(2, 0x10001) } },
	{ GROUP('e', 0x11), .run = gu3000_save_glyphs, .check = gu3000_check_saved_size,
	  .only = ONLY_SETUP, .params = { BYTE(1, 6) } },
	{ GROUP('e', 0x12), .run = gu3000_define_flash_macro, .check = gu3000_check_flash_macro,
	  .only = ONLY_SETUP, .params = { BYTE(1, 4), ANY_WORD, ANY_BYTE, ANY_BYTE } },
	{ GROUP('e', 0x13), .run = gu3000_define_user_table, .only = ONLY_SETUP,
	  .params = { VALUE(FONT) } },
	{ GROUP('e', 0x15), .run = gu3000_define_extension_font, .only = ONLY_B | ONLY_SETUP,
	  .params = { JUST(1), BYTE(0, 1) } },
	{ GROUP('e', 0x18), .run = gu3000_general_store, .check = gu3000_check_general,
	  .only = ONLY_B, .params = { GENERAL_LENGTH, GENERAL_MEMORY, ADDRESS } },
	{ GROUP('e', 0x19), .run = gu3000_general_transfer, .check = gu3000_check_general,
	  .only = ONLY_B,
	  .params = { GENERAL_LENGTH, GENERAL_MEMORY, ADDRESS, GENERAL_MEMORY, ADDRESS } },
	{ GROUP('e', 0x21), .run = gu3000_restore_glyphs, .check = gu3000_check_saved_size,
	  .params = { BYTE(1, 6) } },
	{ GROUP('e', 0x28), .run = gu3000_general_send, .check = gu3000_check_general,
	  .only = ONLY_B, .params = { GENERAL_LENGTH, GENERAL_MEMORY, ADDRESS } },
	{ GROUP('e', 0x40), .run = gu3000_status,
	  .params = { ANY_BYTE, ANY_BYTE, ANY_BYTE }, .tail = 1, .tail_after = 0x20 },

	{ GROUP('f', 0x01), .run = gu3000_define_ram_image, .check = gu3000_check_ram_image,
	  .params = { ADDRESS, LONG(1, 0x1000) } },
	{ GROUP('f', 0x10), .run = gu3000_copy, .check = gu3000_check_copy,
	  .params = { BYTE(0, 2), ADDRESS, ANY_WORD, UP_TO(MEMORY_W), UP_TO(BANDS), JUST(1) } },
	{ GROUP('f', 0x11), .run = gu3000_image,
	  .params = { UP_TO(MEMORY_W), UP_TO(BANDS), JUST(1) } },
	{ GROUP('f', 0x90), .run = gu3000_scroll_in, .check = gu3000_check_copy,
	  .params = { BYTE(0, 1), ADDRESS, ANY_WORD, WORD_FROM(1), UP_TO(BANDS), JUST(1),
		      BYTE(0, 0x1f) } },

	{ GROUP('g', 0x01), .run = set, .params = { VALUE(FONT) } },
	{ GROUP('g', 0x02), .run = set, .params = { VALUE(TWO_BYTE) } },
	{ GROUP('g', 0x03), .run = set, .params = { VALUE(LANGUAGE) } },
	{ GROUP('g', 0x04), .run = set_pitch, .only = ONLY_B, .params = { BYTE(0, 4) } },
	{ GROUP('g', 0x05), .run = ignore, .only = ONLY_B, .params = { ANY_BYTE } },
	{ GROUP('g', 0x0f), .run = set, .only = ONLY_B, .params = { VALUE(LANGUAGE) } },
	{ GROUP('g', 0x10), .run = gu3000_define_wide_glyph, .check = gu3000_check_wide_glyph,
	  .params = { ANY_BYTE, ANY_BYTE } },
	{ GROUP('g', 0x11), .run = gu3000_delete_wide_glyph, .check = gu3000_check_wide_glyph,
	  .params = { ANY_BYTE, ANY_BYTE } },
	{ GROUP('g', 0x14), .run = gu3000_define_wide_glyph, .check = gu3000_check_wide_glyph,
	  .only = ONLY_B, .params = { ANY_BYTE, ANY_BYTE } },
	{ GROUP('g', 0x15), .run = gu3000_delete_wide_glyph, .check = gu3000_check_wide_glyph,
	  .only = ONLY_B, .params = { ANY_BYTE, ANY_BYTE } },
	{ GROUP('g', 0x40), .run = set, .params = { VALUE(MAGNIFY_X), VALUE(MAGNIFY_Y) } },
	{ GROUP('g', 0x41), .run = set, .params = { VALUE(BOLD) } },

	{ GROUP('i', 0x10), .run = gu3000_set_format, .only = ONLY_B,
	  .params = { BYTE(0, 6), BYTE(0, 2) } },
	{ GROUP('i', 0x20), .run = set, .only = ONLY_B,
	  .params = { VALUE(MACRO_ENDS_BY_CODE), VALUE(MACRO_END_CODE),
		      VALUE(MACRO_KEEPS_SCREEN) } },

	{ GROUP('p', 0x01), .run = gu3000_port_direction, .params = { BYTE(0, 1), ANY_BYTE } },
	{ GROUP('p', 0x10), .run = gu3000_port_write, .params = { BYTE(0, 1), ANY_BYTE } },
	{ GROUP('p', 0x20), .run = gu3000_port_read, .params = { BYTE(0, 1) } },

	{ GROUP('w', 0x01), .run = gu3000_select_window, .params = { BYTE(0, 4) } },
	{ GROUP('w', 0x02), .run = gu3000_define_window, .check = gu3000_check_window,
	  .params = { BYTE(1, 4), BYTE(0, 1), BELOW(MEMORY_W), BELOW(BANDS), UP_TO(MEMORY_W),
		      UP_TO(BANDS) }, .tail = 2, .tail_after = 1 },
	{ GROUP('w', 0x10), .run = set, .params = { VALUE(ALL_SCREEN) } },
};

static bool is_allowed(const struct sim *sim, const struct gu3000_param *param, u32 value)
{
	const u32 limits[] = {
		[FIXED] = 0,
		[MEMORY_W] = sim->glass.memory_w,
		[MEMORY_BYTES] = sim->glass.memory_w * sim->info.rows,
		[BANDS] = sim->info.rows,
		[HEIGHT] = sim->info.height,
		[TEXT_COLUMN] = sim->glass.memory_w,
	};

	if (param->limit == EXACT)
		return value == param->lowest;
	if (param->limit == SETTING)
		return gu3000_setting_allows(sim, param->highest, value);
	if (param->limit == TEXT_COLUMN && value == GU3000_TEXT_FOLLOWS)
		return true;
	return value >= param->lowest && value <= limits[param->limit] + param->highest;
}

static bool is_known(const struct sim *sim, const struct gu3000_command *command)
{
	if ((command->only & ONLY_B) && !sim_has(sim, SIM_B))
		return false;
	return !(command->only & (sim->gu3000.state.in_setup ? NOT_SETUP : ONLY_SETUP));
}

static void end_command(struct gu3000_parser *parser)
{
	parser->command = NULL;
	parser->code_length = 0;
	parser->param_count = 0;
}

/* Returns false if no command starts like this. */
static bool take_code(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;
	int last = parser->code_length++;

	parser->code[last] = byte;
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct gu3000_command *command = &commands[i];

		if (command->code[last] != byte || memcmp(command->code, parser->code, last) ||
		    !is_known(sim, command))
			continue;
		if (command->code_length == parser->code_length)
			parser->command = command;
		return true;
	}
	return false;
}

/* Returns false if the parameter is out of range. */
static bool take_param(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;
	const struct gu3000_command *command = parser->command;
	int index = parser->param_count;

	if (!parser->param_bytes)
		parser->param[index] = 0;
	parser->param[index] |= byte << 8 * parser->param_bytes++;
	if (parser->param_bytes < command->params[index].size)
		return true;

	parser->param_bytes = 0;
	parser->param_count++;
	if (!is_allowed(sim, &command->params[index], parser->param[index]))
		return false;
	return !command->check || command->check(sim, parser->param, index);
}

static bool is_complete(const struct gu3000_parser *parser)
{
	const struct gu3000_command *command = parser->command;
	int count = parser->param_count;

	if (count && count == command->tail)
		return parser->param[count - 1] != command->tail_after;
	return count == GU3000_MAX_PARAMS || !command->params[count].size;
}

/* Have @data take the @length bytes that follow the parameters. */
void gu3000_expect_data(struct sim *sim, bool (*data)(struct sim *sim, u8 byte), u32 length)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	parser->data = length ? data : NULL;
	parser->data_count = 0;
	parser->data_length = length;
}

static void take_character(struct sim *sim, u8 byte)
{
	int code = gu3000_assemble(sim, byte);

	if (code < 0)
		return;
	sim->stats.commands++;
	gu3000_character(sim, code);
}

void gu3000_parse(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	if (parser->data) {
		if (!parser->data(sim, byte))
			parser->data = NULL;
	} else if (parser->lead_byte || (!parser->code_length && byte >= ' ')) {
		take_character(sim, byte);
	} else if (!(parser->command ? take_param(sim, byte) : take_code(sim, byte))) {
		sim_bad_command(sim);
		end_command(parser);
	} else if (parser->command && is_complete(parser)) {
		sim->stats.commands++;
		parser->command->run(sim, parser->param);
		end_command(parser);
	}
}
