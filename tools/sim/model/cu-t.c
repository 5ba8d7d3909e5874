// SPDX-License-Identifier: GPL-2.0-only
/* CU-T: the whole command set. Times are the datasheet's maxima. */
#include "module.h"

#define CELL_W			6
#define CELL_H			8

#define BYTE_US			200
#define CANCEL_US		300
#define LINE_SCROLL_US		300
#define CLEAR_US		900
#define SCROLL_UP_US		1000
#define INITIALISE_US		1400
/* Not documented, but the module watches SIN for this long at power-up. */
#define POWER_UP_US		100000

#define BLINK_UNIT_US		30000
#define TIMER_BLINK		0
#define EURO_CODE		0xad

enum {
	BACKSPACE = 0x08, TAB, LINE_FEED,
	FORM_FEED = 0x0c, CARRIAGE_RETURN, CLEAR, CANCEL,
	OVERWRITE = 0x11, SCROLL_UP, SCROLL_LEFT,
	UNDERLINE, BLINKING_BLOCK, NO_CURSOR, BLINKING_UNDERLINE,
	TABLE_0, TABLE_1, EURO, ESC,
};

static void cu_t_factory(struct sim *sim)
{
	struct sim_info *info = &sim->info;

	/* The catalogue gives the size in characters. */
	info->columns = info->width;
	info->rows = info->height;
	info->width *= CELL_W;
	info->height *= CELL_H;
	info->parallel.setup_ns = 100;
	info->parallel.strobe_ns = 160;
	sim->option[OPT_PARITY] = SIM_PARITY_EVEN;
	if (info->link == SIM_PARALLEL)
		sim->recovery_ns = 2000;

	if (sim_has(sim, SIM_T23A | SIM_TW))
		info->parallel.hold_ns = 10;
	if (sim_has(sim, SIM_T23A))
		sim->option[OPT_USER_GLYPHS] = CU_T_T23A_GLYPHS;
	if (sim_has(sim, SIM_TW))
		sim->option[OPT_DEFAULT_TABLE] = 0;
}

static int find_glyph(const struct cu_t *cu, u8 code)
{
	for (int i = 0; i < cu->user_count; i++)
		if (cu->user[i].code == code)
			return i;
	return -1;
}

static void draw_cell(struct sim *sim, int x, int y)
{
	const struct cu_t *cu = &sim->cu_t;
	struct cu_t_cell cell = cu->cell[y][x];
	int user = find_glyph(cu, cell.code);
	struct sim_char c = {
		.x = x * CELL_W, .y = y * CELL_H, .w = 5, .h = 7,
		.cell_w = CELL_W, .cell_h = CELL_H, .blank_w = CELL_W, .line_h = CELL_H,
	};

	if (user >= 0) {
		c.unicode = cu->user[user].unicode;
		c.glyph = cu->user[user].glyph;
	} else {
		c.unicode = cu_t_to_unicode(cell.code, cell.table, cu->euro);
		c.glyph = sim_font_glyph(c.unicode);
	}
	sim_text_draw(sim, &c, sim_glass_memory(sim), PEN_COPY, false);
}

static void redraw_code(struct sim *sim, u8 code)
{
	for (unsigned int y = 0; y < sim->info.rows; y++)
		for (unsigned int x = 0; x < sim->info.columns; x++)
			if (sim->cu_t.cell[y][x].code == code)
				draw_cell(sim, x, y);
}

static struct sim_rect row_area(const struct sim *sim, int y)
{
	return (struct sim_rect){ 0, y * CELL_H, sim->info.width, CELL_H };
}

static void clear_row(struct sim *sim, int y)
{
	struct cu_t *cu = &sim->cu_t;

	for (int x = 0; x < CU_T_MAX_COLUMNS; x++)
		cu->cell[y][x] = (struct cu_t_cell){ .code = ' ' };
	sim_glass_clear(sim, row_area(sim, y));
	if (find_glyph(cu, ' ') >= 0)
		redraw_code(sim, ' ');
}

static void clear_all(struct sim *sim)
{
	for (unsigned int y = 0; y < sim->info.rows; y++)
		clear_row(sim, y);
}

static void show_cursor(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;
	struct sim_rect dots = { cu->x * CELL_W, cu->y * CELL_H + 7, 5, 1 };

	if (cu->cursor != BLINKING_BLOCK && cu->cursor != BLINKING_UNDERLINE) {
		sim_stop_timer(sim, TIMER_BLINK);
		cu->cursor_dark = false;
	} else if (!sim_timer_runs(sim, TIMER_BLINK)) {
		sim_set_timer(sim, TIMER_BLINK, (cu->blink_period ?: 256) * BLINK_UNIT_US / 2);
	}

	if (cu->cursor == BLINKING_BLOCK) {
		dots.y -= 7;
		dots.h = 7;
	}
	if (cu->cursor == NO_CURSOR || cu->cursor_dark)
		dots.w = 0;
	sim_glass_set_cursor(sim, dots);
}

static void set_brightness(struct sim *sim, u8 level)
{
	static const u8 percent[] = { 30, 50, 75, 100 };

	sim->cu_t.brightness = level;
	sim_glass_set_brightness(sim, !level && sim_has(sim, SIM_TW) ? 25 : percent[level]);
}

static void set_flickerless(struct sim *sim, bool on)
{
	sim->cu_t.flickerless = on;
	if (sim->info.link == SIM_PARALLEL)
		sim->busy_delay_ns = 200;
	else
		sim->busy_delay_ns = on && sim_slow(sim) ? 900000 : 10000;
}

static void initialise(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;

	memset(cu, 0, sizeof(*cu));
	cu->mode = OVERWRITE;
	cu->cursor = sim_has(sim, SIM_T23A) ? BLINKING_BLOCK : UNDERLINE;
	cu->blink_period = 20;
	cu->table = sim->option[OPT_DEFAULT_TABLE];
	cu->table_unsure = !sim_has(sim, SIM_TW);
	set_brightness(sim, 3);
	set_flickerless(sim, false);
	clear_all(sim);
	show_cursor(sim);
}

static u32 cu_t_start(struct sim *sim, bool power_on)
{
	initialise(sim);
	return POWER_UP_US;
}

static void cu_t_configure(struct sim *sim, enum sim_option changed)
{
	if (changed == OPT_DEFAULT_TABLE && sim->cu_t.table_unsure)
		sim->cu_t.table = sim->option[OPT_DEFAULT_TABLE];
	else if (changed == OPT_TIMING)
		set_flickerless(sim, sim->cu_t.flickerless);
}

static u32 line_feed(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;
	int last = sim->info.rows - 1;

	if (cu->mode == SCROLL_LEFT)
		return BYTE_US;
	if (cu->y < last || cu->mode == OVERWRITE) {
		cu->y = cu->y < last ? cu->y + 1 : 0;
		return BYTE_US;
	}

	memmove(cu->cell[0], cu->cell[1], last * sizeof(cu->cell[0]));
	sim_glass_shift(sim, sim_glass_memory(sim), 0, -CELL_H);
	clear_row(sim, last);
	return SCROLL_UP_US;
}

/* If the cursor has overflowed, scroll its line to free the last cell. */
static u32 make_room(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;
	struct cu_t_cell *row = cu->cell[cu->y];

	if (cu->x < (int)sim->info.columns)
		return BYTE_US;

	cu->x--;
	memmove(row, row + 1, cu->x * sizeof(*row));
	sim_glass_shift(sim, row_area(sim, cu->y), -CELL_W, 0);
	row[cu->x] = (struct cu_t_cell){ .code = ' ' };
	draw_cell(sim, cu->x, cu->y);
	return LINE_SCROLL_US;
}

static u32 tab(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;
	u32 us = make_room(sim);

	if (++cu->x < (int)sim->info.columns || cu->mode == SCROLL_LEFT)
		return us;
	cu->x = 0;
	return line_feed(sim);
}

static u32 character(struct sim *sim, u8 code)
{
	struct cu_t *cu = &sim->cu_t;
	u32 room_us = make_room(sim), tab_us;

	if (code >= 0x80 && cu->table_unsure && find_glyph(cu, code) < 0)
		sim_open_use(sim);
	cu->cell[cu->y][cu->x] = (struct cu_t_cell){ code, cu->table };
	draw_cell(sim, cu->x, cu->y);
	tab_us = tab(sim);
	return max(room_us, tab_us);
}

static void backspace(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;

	if (cu->x) {
		cu->x--;
	} else if (cu->y && cu->mode != SCROLL_LEFT) {
		cu->x = sim->info.columns - 1;
		cu->y--;
	}
}

static void set_mode(struct sim *sim, u8 mode)
{
	struct cu_t *cu = &sim->cu_t;

	cu->mode = mode;
	if (mode != SCROLL_LEFT)
		cu->x = min(cu->x, (int)sim->info.columns - 1);
	else if (cu->flickerless)
		sim_bad_command(sim);
}

static void select_table(struct sim *sim, u8 code)
{
	struct cu_t *cu = &sim->cu_t;

	if (code != EURO) {
		cu->table = code - TABLE_0;
		cu->table_unsure = false;
	}
	if (code != TABLE_1) {
		cu->euro = code == EURO;
		redraw_code(sim, EURO_CODE);
	}
}

static bool t23a_lacks(u8 code)
{
	return code == CANCEL || code == SCROLL_LEFT || code == UNDERLINE ||
	       code == BLINKING_UNDERLINE || code == EURO;
}

static u32 control(struct sim *sim, u8 code)
{
	struct cu_t *cu = &sim->cu_t;

	if (sim_has(sim, SIM_T23A) && t23a_lacks(code)) {
		sim_bad_command(sim);
		return BYTE_US;
	}

	switch (code) {
	case 0x00:
		/* Not in the datasheet, but the only possible filler. */
		break;
	case BACKSPACE:
		backspace(sim);
		break;
	case TAB:
		return tab(sim);
	case LINE_FEED:
		return line_feed(sim);
	case FORM_FEED:
		cu->x = 0;
		cu->y = 0;
		break;
	case CARRIAGE_RETURN:
		cu->x = 0;
		break;
	case CLEAR:
		clear_all(sim);
		return CLEAR_US;
	case CANCEL:
		clear_row(sim, cu->y);
		return CANCEL_US;
	case OVERWRITE ... SCROLL_LEFT:
		set_mode(sim, code);
		break;
	case UNDERLINE ... BLINKING_UNDERLINE:
		cu->cursor = code;
		break;
	case TABLE_0 ... EURO:
		select_table(sim, code);
		break;
	default:
		sim_bad_command(sim);
	}
	return BYTE_US;
}

static void drop_oldest_glyph(struct sim *sim)
{
	struct cu_t *cu = &sim->cu_t;
	u8 code = cu->user[0].code;

	cu->user_count--;
	memmove(cu->user, cu->user + 1, cu->user_count * sizeof(*cu->user));
	redraw_code(sim, code);
}

/* @bits holds the 35 dots row by row, from bit 0 of its first byte on. */
static void define_glyph(struct sim *sim, u8 code, const u8 *bits)
{
	struct sim_glyph glyph = { .w = 5, .h = 7 };
	struct cu_t *cu = &sim->cu_t;
	int slot = find_glyph(cu, code);

	for (int i = 0; i < 35; i++)
		if (bits[i / 8] & BIT(i % 8))
			glyph.columns[i % 5] |= 0x80 >> (i / 5);

	if (slot < 0) {
		if (cu->user_count >= CU_T_SURE_GLYPHS)
			sim_open_use(sim);
		while (cu->user_count >= (int)sim->option[OPT_USER_GLYPHS])
			drop_oldest_glyph(sim);
		slot = cu->user_count++;
	}
	cu->user[slot] = (struct cu_t_user_glyph){ code, sim_font_recognise(&glyph), glyph };
	redraw_code(sim, code);
}

static void move_cursor(struct sim *sim, unsigned int position)
{
	if (position >= sim->info.columns * sim->info.rows) {
		sim_bad_command(sim);
		return;
	}
	sim->cu_t.x = position % sim->info.columns;
	sim->cu_t.y = position / sim->info.columns;
}

static int sequence_length(u8 letter)
{
	if (letter == 'C')
		return 8;
	return letter == 'H' || letter == 'L' || letter == 'T' ? 3 : 2;
}

static u32 escape(struct sim *sim, u8 byte)
{
	struct cu_t *cu = &sim->cu_t;
	const u8 *sequence = cu->sequence;

	cu->sequence[cu->sequence_length++] = byte;
	if (cu->sequence_length < sequence_length(sequence[1]))
		return BYTE_US;
	cu->sequence_length = 0;

	switch (sequence[1]) {
	case 'C':
		define_glyph(sim, sequence[2], sequence + 3);
		break;
	case 'H':
		move_cursor(sim, sequence[2]);
		break;
	case 'I':
		initialise(sim);
		return INITIALISE_US;
	case 'L':
		set_brightness(sim, sequence[2] >> 6);
		break;
	case 'S':
		set_flickerless(sim, true);
		if (cu->mode == SCROLL_LEFT)
			sim_bad_command(sim);
		break;
	case 'T':
		cu->blink_period = sequence[2];
		break;
	default:
		sim_bad_command(sim);
	}
	return BYTE_US;
}

static u32 cu_t_execute(struct sim *sim, u8 byte)
{
	struct cu_t *cu = &sim->cu_t;
	u32 factor = 1, lead_us = 0, us;

	if (cu->flickerless)
		factor = sim_slow(sim) ? 15 : 2;
	/* At worst, the work on a serial byte starts only when BUSY rises. */
	if (sim_slow(sim) && sim->info.link == SIM_UART)
		lead_us = sim->busy_delay_ns / NSEC_PER_USEC;

	/* A user glyph takes its code away from any control, even from ESC. */
	if (!cu->sequence_length && (byte >= ' ' || find_glyph(cu, byte) >= 0))
		us = character(sim, byte);
	else if (cu->sequence_length || byte == ESC)
		us = escape(sim, byte);
	else
		us = control(sim, byte);

	if (!cu->sequence_length)
		sim->stats.commands++;
	show_cursor(sim);
	return lead_us + us * factor;
}

static void cu_t_timeout(struct sim *sim, unsigned int timer)
{
	sim->cu_t.cursor_dark = !sim->cu_t.cursor_dark;
	show_cursor(sim);
}

static const char *cu_t_parser_state(const struct sim *sim)
{
	return sim->cu_t.sequence_length ? "command" : "idle";
}

static void cu_t_describe(const struct sim *sim, struct sim_printer *out)
{
	static const char *const modes[] = { "overwrite", "vertical", "horizontal" };
	static const char *const cursors[] = {
		"underline", "blinking-block", "none", "blinking-underline"
	};
	const struct cu_t *cu = &sim->cu_t;

	sim_print(out, "power %d\n", sim->powered);
	sim_print(out, "brightness %u\n", cu->brightness);
	sim_print(out, "cursor_x %d\ncursor_y %d\n", cu->x, cu->y);
	sim_print(out, "cursor_on %d\n", cu->cursor != NO_CURSOR);
	sim_print(out, "cursor_style %s\n", cursors[cu->cursor - UNDERLINE]);
	sim_print(out, "blink_period %u\n", cu->blink_period);
	sim_print(out, "scroll_mode %s\n", modes[cu->mode - OVERWRITE]);
	sim_print(out, "table %u\n", cu->table);
	sim_print(out, "euro %d\n", cu->euro);
	sim_print(out, "flickerless %d\n", cu->flickerless);
	sim_print(out, "user_glyphs %d\n", cu->user_count);
}

const struct sim_family_ops sim_cu_t_ops = {
	.factory = cu_t_factory,
	.configure = cu_t_configure,
	.start = cu_t_start,
	.execute = cu_t_execute,
	.timeout = cu_t_timeout,
	.parser_state = cu_t_parser_state,
	.describe = cu_t_describe,
};
