// SPDX-License-Identifier: GPL-2.0-only
/*
 * GU-7000: the command set and its parser. A parameter out of range cancels its
 * command there and then, and the bytes after it are taken as new input.
 */
#include "gu7000-commands.h"

static u8 last_code_byte(const struct sim *sim)
{
	const struct gu7000_parser *parser = &sim->gu7000.parser;

	return parser->code[parser->code_length - 1];
}

static void ignore(struct sim *sim, const u16 *param)
{
}

static void window_shortcut(struct sim *sim, const u16 *param)
{
	u16 number = last_code_byte(sim) & 0xf;

	gu7000_select_window(sim, &number);
}

static void set_mode(struct sim *sim, const u16 *param)
{
	gu7000_window(sim)->mode = last_code_byte(sim);
}

static void set_cursor_on(struct sim *sim, const u16 *param)
{
	sim->gu7000.cursor_on = param[0];
}

static void set_user_glyphs_on(struct sim *sim, const u16 *param)
{
	sim->gu7000.user_glyphs_on = param[0];
}

static void set_international(struct sim *sim, const u16 *param)
{
	sim->gu7000.international = param[0];
}

static void set_code_page(struct sim *sim, const u16 *param)
{
	if (gu7000_code_page_exists(param[0]))
		sim->gu7000.code_page = param[0];
	else
		sim_bad_command(sim);
}

static void set_scroll_speed(struct sim *sim, const u16 *param)
{
	sim->gu7000.scroll_speed = param[0];
}

static void set_reverse(struct sim *sim, const u16 *param)
{
	sim->gu7000.reverse = param[0];
}

static void set_mix(struct sim *sim, const u16 *param)
{
	static const enum sim_pen pens[] = { PEN_COPY, PEN_OR, PEN_AND, PEN_XOR };

	sim->gu7000.pen = pens[param[0]];
}

static void set_brightness(struct sim *sim, const u16 *param)
{
	sim->gu7000.brightness = param[0];
	gu7000_show_brightness(sim);
}

static void set_width_mode(struct sim *sim, const u16 *param)
{
	sim->gu7000.width_mode = param[0];
}

static void set_font_size(struct sim *sim, const u16 *param)
{
	sim->gu7000.large_font = param[0] == 2;
}

static void set_two_byte_mode(struct sim *sim, const u16 *param)
{
	sim->gu7000.two_byte_mode = param[0];
}

static void set_language(struct sim *sim, const u16 *param)
{
	sim->gu7000.language = param[0];
}

static void set_magnification(struct sim *sim, const u16 *param)
{
	sim->gu7000.magnify_x = param[0];
	sim->gu7000.magnify_y = param[1];
}

static void set_screen_mode(struct sim *sim, const u16 *param)
{
	sim->gu7000.all_screen = param[0];
}

static const struct gu7000_command commands[] = {
	/* Not in the datasheet, but the only possible filler. */
	{ CODE(0x00), .run = ignore },
	{ CODE(0x08), .run = gu7000_backspace },
	{ CODE(0x09), .run = gu7000_tab },
	{ CODE(0x0a), .run = gu7000_line_feed },
	{ CODE(0x0b), .run = gu7000_home },
	{ CODE(0x0c), .run = gu7000_clear },
	{ CODE(0x0d), .run = gu7000_carriage_return },
	{ CODE(0x10), .run = window_shortcut },
	{ CODE(0x11), .run = window_shortcut },
	{ CODE(0x12), .run = window_shortcut },
	{ CODE(0x13), .run = window_shortcut },
	{ CODE(0x14), .run = window_shortcut },

	{ ESC('%'), .run = set_user_glyphs_on, .params = { BYTE(0, 1) } },
	{ ESC('&'), .run = gu7000_define_glyphs,
	  .params = { BYTE(1, 1), BYTE(0x20, 0xff), BYTE(0x20, 0xff) } },
	{ ESC('?'), .run = gu7000_delete_glyph, .params = { BYTE(1, 1), BYTE(0x20, 0xff) } },
	{ ESC('@'), .run = gu7000_initialise },
	{ ESC('R'), .run = set_international, .params = { BYTE(0, 13) } },
	{ ESC('t'), .run = set_code_page, .params = { ANY_BYTE } },

	{ US(0x01), .run = set_mode },
	{ US(0x02), .run = set_mode },
	{ US(0x03), .run = set_mode },
	{ US('$'), .run = gu7000_set_cursor, .params = { ANY_WORD, ANY_WORD } },
	{ US('C'), .run = set_cursor_on, .params = { BYTE(0, 1) } },
	{ US('X'), .run = set_brightness, .params = { BYTE(1, 8) } },
	{ US('r'), .run = set_reverse, .params = { BYTE(0, 1) } },
	{ US('s'), .run = set_scroll_speed, .params = { BYTE(0, 31) } },
	{ US('w'), .run = set_mix, .params = { BYTE(0, 3) } },

	{ GROUP('a', 0x01), .run = gu7000_wait, .params = { ANY_BYTE } },
	{ GROUP('a', 0x10), .run = gu7000_scroll,
	  .params = { BELOW(MEMORY_BYTES), ANY_WORD, ANY_BYTE } },
	{ GROUP('a', 0x11), .run = gu7000_blink,
	  .params = { BYTE(0, 2), BYTE(1, 0xff), BYTE(1, 0xff), ANY_BYTE } },
	{ GROUP('a', 0x40), .run = gu7000_saver, .params = { BYTE(0, 4) } },
	{ GROUP('d', 0x20), .run = gu7000_dot_stored_image, .trait = SIM_B | SIM_FLASH,
	  .params = { BELOW(PLACE_X), BELOW(PLACE_Y), BYTE(1, 2), ANY_WORD, ANY_BYTE, ANY_WORD,
		      ANY_WORD, ANY_WORD, UP_TO(MEMORY_W), UP_TO(HEIGHT), BYTE(1, 1) } },
	{ GROUP('d', 0x20), .run = gu7000_dot_copy, .trait = SIM_B,
	  .params = { BELOW(PLACE_X), BELOW(PLACE_Y), BYTE(2, 2), ZERO_WORD, BYTE(0, 0), ZERO_WORD,
		      BELOW(MEMORY_W), BELOW(HEIGHT), UP_TO(MEMORY_W), UP_TO(HEIGHT),
		      BYTE(1, 1) } },
	{ GROUP('d', 0x30), .run = gu7000_dot_text, .trait = SIM_B,
	  .params = { { 2, 0, -1, PLACE_X, .may_follow = true }, BELOW(PLACE_Y), BYTE(0, 0),
		      ANY_BYTE } },
	{ GROUP('d', 0x21), .run = gu7000_dot_image, .trait = SIM_B,
	  .params = { BELOW(PLACE_X), BELOW(PLACE_Y), UP_TO(MEMORY_W), UP_TO(HEIGHT),
		      BYTE(1, 1) } },
	{ GROUP('f', 0x10), .run = gu7000_flash_image, .trait = SIM_FLASH,
	  .params = { BYTE(1, 1), ANY_WORD, BYTE(0, 7), ANY_WORD, UP_TO(MEMORY_W), UP_TO(BANDS),
		      BYTE(1, 1) } },
	{ GROUP('f', 0x11), .run = gu7000_image,
	  .params = { UP_TO(MEMORY_W), UP_TO(BANDS), BYTE(1, 1) } },
	{ GROUP('g', 0x01), .run = set_font_size, .trait = SIM_FLASH, .params = { BYTE(1, 2) } },
	{ GROUP('g', 0x02), .run = set_two_byte_mode, .trait = SIM_FLASH,
	  .params = { BYTE(0, 1) } },
	{ GROUP('g', 0x0f), .run = set_language, .trait = SIM_FLASH, .params = { BYTE(0, 3) } },
	{ GROUP('g', 0x03), .run = set_width_mode, .params = { BYTE(0, 3) } },
	{ GROUP('g', 0x40), .run = set_magnification, .params = { BYTE(1, 4), BYTE(1, 2) } },
	{ GROUP('w', 0x01), .run = gu7000_select_window, .params = { BYTE(0, 4) } },
	{ GROUP('w', 0x02), .run = gu7000_define_window,
	  .params = { BYTE(1, 4), BYTE(0, 1), BELOW(MEMORY_W), BELOW(BANDS),
		      UP_TO(MEMORY_W), UP_TO(BANDS) } },
	{ GROUP('w', 0x10), .run = set_screen_mode, .params = { BYTE(0, 1) } },

	{ CODE(0x1c, '|', 'M', 0xd0), .run = gu7000_start_rewriting, .trait = SIM_FLASH,
	  .params = { BYTE('M', 'M'), BYTE('O', 'O'), BYTE('D', 'D'), BYTE('E', 'E'),
		      BYTE('I', 'I'), BYTE('N', 'N') } },
	{}
};

/* What a dot-unit position must be below. A GU-D measures it against its window. */
static struct sim_rect place_limits(const struct sim *sim)
{
	const struct gu7000 *gu = &sim->gu7000;
	struct sim_rect area = gu->window[gu->selected].area;

	if (sim->info.family != SIM_GU_D || !gu->selected)
		return sim_glass_memory(sim);
	if (sim->option[OPT_WINDOW_CURSOR] == CURSOR_ABSOLUTE)
		return (struct sim_rect){ 0, 0, area.x + area.w, area.y + area.h };
	return area;
}

static bool is_allowed(const struct sim *sim, const struct gu7000_param *param, int value)
{
	const int limits[] = {
		[FIXED] = 0,
		[MEMORY_W] = sim->glass.memory_w,
		[MEMORY_BYTES] = sim->glass.memory_w * sim->info.rows,
		[BANDS] = sim->info.rows,
		[HEIGHT] = sim->info.height,
		[PLACE_X] = place_limits(sim).w,
		[PLACE_Y] = place_limits(sim).h,
	};

	if (param->may_follow && value == GU7000_TEXT_FOLLOWS)
		return true;
	return value >= param->lowest && value <= limits[param->limit] + param->highest;
}

static void end_command(struct gu7000_parser *parser)
{
	parser->command = NULL;
	parser->code_length = 0;
	parser->param_count = 0;
}

/* The first of a @table's commands that starts with the code so far. */
static const struct gu7000_command *find_command(const struct sim *sim,
						 const struct gu7000_command *table)
{
	const struct gu7000_parser *parser = &sim->gu7000.parser;

	for (const struct gu7000_command *command = table; command->run; command++)
		if (command->code[0] == parser->code[0] &&
		    !memcmp(command->code, parser->code, parser->code_length) &&
		    (sim->model->traits & command->trait) == command->trait)
			return command;
	return NULL;
}

/* Returns false if no command starts like this. */
static bool take_code(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;
	const struct gu7000_command *command = NULL;

	parser->code[parser->code_length++] = byte;
	if (sim->info.family == SIM_GU_D)
		command = find_command(sim, gu_d_commands);
	if (!command)
		command = find_command(sim, commands);
	if (command && command->code_length == parser->code_length)
		parser->command = command;
	return command;
}

/* Returns false if the parameter is out of range. */
static bool take_param(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;
	const struct gu7000_param *spec = &parser->command->params[parser->param_count];
	u16 *value = &parser->param[parser->param_count];

	*value = parser->have_low_byte ? *value | byte << 8 : byte;
	parser->have_low_byte = spec->size == 2 && !parser->have_low_byte;
	if (parser->have_low_byte)
		return true;

	parser->param_count++;
	return is_allowed(sim, spec, *value);
}

/* The definition of a window stops short when it is a cancellation. */
static bool cancels_window(const struct gu7000_parser *parser)
{
	return parser->command->run == gu7000_define_window &&
	       parser->param_count == 2 && !parser->param[1];
}

static void run_if_complete(struct sim *sim)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;
	const struct gu7000_command *command = parser->command;

	if (cancels_window(parser))
		gu7000_cancel_window(sim, parser->param);
	else if (parser->param_count == GU7000_MAX_PARAMS ||
		 !command->params[parser->param_count].size)
		command->run(sim, parser->param);
	else
		return;

	sim->stats.commands++;
	parser->data_count = 0;
	end_command(parser);
}

void gu7000_parse(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;

	if (parser->data) {
		if (!parser->data(sim, byte))
			parser->data = NULL;
	} else if (!parser->code_length && (byte >= ' ' || parser->lead_byte)) {
		sim->stats.commands++;
		gu7000_character(sim, byte);
	} else if (!(parser->command ? take_param(sim, byte) : take_code(sim, byte))) {
		sim_bad_command(sim);
		end_command(parser);
	} else if (parser->command) {
		run_if_complete(sim);
	}
}
