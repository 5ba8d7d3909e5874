// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: writing characters, and moving the cursor by them. */
#include "module.h"

/* Nobody has measured these: they are the slowest that is thought plausible. */
#define CHARACTER_US	450
#define CELL_BYTE_US	50

/* In a dot-unit text */
#define REVERSE_OFF	0x10
#define REVERSE_ON	0x11

static int right_of(struct sim_rect area)
{
	return area.x + area.w;
}

static int bottom_of(struct sim_rect area)
{
	return area.y + area.h;
}

/* What lies in the window of the cursor's line, from column @x on. */
static struct sim_rect line_from(struct sim *sim, int x)
{
	struct sim_rect area = gu3000_drawing_area(sim);
	int y = gu3000_window(sim)->y, h = gu3000_font_cell(sim).h;

	return (struct sim_rect){ x, y, right_of(area) - x, min(h, bottom_of(area) - y) };
}

void gu3000_home(struct sim *sim, const u32 *param)
{
	struct sim_rect area = gu3000_area(sim);

	gu3000_window(sim)->x = area.x;
	gu3000_window(sim)->y = area.y;
}

void gu3000_carriage_return(struct sim *sim, const u32 *param)
{
	gu3000_window(sim)->x = gu3000_area(sim).x;
}

static void clear(struct sim *sim, struct sim_rect area)
{
	sim_glass_clear(sim, area);
	gu3000_take_area_time(sim, area);
}

void gu3000_clear(struct sim *sim, const u32 *param)
{
	/* The byte's own time is part of it. */
	sim->gu3000.state.us = 0;
	clear(sim, gu3000_drawing_area(sim));
	gu3000_home(sim, NULL);
}

void gu3000_clear_to_end(struct sim *sim, const u32 *param)
{
	clear(sim, line_from(sim, gu3000_window(sim)->x));
}

void gu3000_clear_line(struct sim *sim, const u32 *param)
{
	gu3000_carriage_return(sim, NULL);
	gu3000_clear_to_end(sim, NULL);
}

void gu3000_backspace(struct sim *sim, const u32 *param)
{
	struct sim_rect area = gu3000_area(sim), cell = gu3000_font_cell(sim);
	struct gu3000_window *window = gu3000_window(sim);

	if (window->x - cell.w >= area.x) {
		window->x -= cell.w;
	} else if (window->mode != GU3000_HORIZONTAL && window->y - cell.h >= area.y) {
		window->x = area.x + max(area.w / cell.w - 1, 0) * cell.w;
		window->y -= cell.h;
	}
}

/* Put the cursor on a line at @y, or make one for it if the window ends too soon. */
static void go_to_line(struct sim *sim, int y)
{
	struct gu3000_window *window = gu3000_window(sim);
	struct sim_rect area = gu3000_area(sim);
	int lacking = y + gu3000_font_cell(sim).h - bottom_of(area);

	if (lacking <= 0) {
		window->y = y;
	} else if (window->mode == GU3000_OVERWRITE) {
		window->y = area.y;
	} else {
		sim_glass_shift(sim, gu3000_drawing_area(sim), 0, -lacking);
		gu3000_take_area_time(sim, area);
		window->y = max(y - lacking, area.y);
	}
}

void gu3000_line_feed(struct sim *sim, const u32 *param)
{
	const struct gu3000_window *window = gu3000_window(sim);

	if (window->mode != GU3000_HORIZONTAL)
		go_to_line(sim, window->y + gu3000_font_cell(sim).h);
}

static void new_line(struct sim *sim)
{
	gu3000_carriage_return(sim, NULL);
	gu3000_line_feed(sim, NULL);
}

/* The dots by which @w more would pass the end of the line. */
static int overhang(struct sim *sim, int w)
{
	return gu3000_window(sim)->x + w - right_of(gu3000_area(sim));
}

/* Move the cursor's line left until @w dots fit at its end. */
static void scroll_line(struct sim *sim, int w)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	struct sim_rect line = line_from(sim, gu3000_area(sim).x);
	u32 speed = gu->modes.setting[GU3000_SCROLL_SPEED], tick = gu3000_tick_us(sim);
	int dots = overhang(sim, w);

	sim_glass_shift(sim, line, -dots, 0);
	gu3000_window(sim)->x -= dots;

	gu3000_take_area_time(sim, line);
	if (speed)
		gu->us += dots * (speed == 1 ? tick / 2 : (speed - 1) * tick);
}

void gu3000_start_scrolling(struct sim *sim, const u32 *param)
{
	gu3000_window(sim)->mode = GU3000_HORIZONTAL;
	gu3000_window(sim)->x = right_of(gu3000_area(sim));
}

static bool fits_window(struct sim *sim, struct sim_rect cell)
{
	struct sim_rect area = gu3000_area(sim);

	return cell.w <= area.w && cell.h <= area.h;
}

static void move_right(struct sim *sim, int w)
{
	struct gu3000_window *window = gu3000_window(sim);

	window->x += w;
	if (sim->option[OPT_WRAP] == WRAP_EARLY && window->mode != GU3000_HORIZONTAL &&
	    overhang(sim, w) > 0)
		new_line(sim);
}

void gu3000_tab(struct sim *sim, const u32 *param)
{
	struct sim_rect cell = gu3000_font_cell(sim);

	if (!fits_window(sim, cell))
		return;

	if (overhang(sim, cell.w) <= 0) {
		move_right(sim, cell.w);
	} else if (gu3000_window(sim)->mode == GU3000_HORIZONTAL) {
		scroll_line(sim, cell.w);
		move_right(sim, cell.w);
	} else {
		new_line(sim);
	}
}

static void draw(struct sim *sim, u16 code, struct sim_rect cell)
{
	const struct gu3000_window *window = gu3000_window(sim);

	cell.x = window->x;
	cell.y = window->y;
	gu3000_draw_character(sim, code, true, cell, gu3000_drawing_area(sim),
			      sim->gu3000.state.modes.setting[GU3000_REVERSE]);
}

/* Get the cursor to where @cell fits, as the tables of the datasheet say. False if never. */
static bool make_room(struct sim *sim, struct sim_rect cell)
{
	struct gu3000_window *window = gu3000_window(sim);
	bool too_low = window->y + cell.h > bottom_of(gu3000_area(sim));
	bool too_wide = overhang(sim, cell.w) > 0;

	if (window->mode == GU3000_HORIZONTAL) {
		if (too_wide && !too_low)
			scroll_line(sim, cell.w);
		return !too_low;
	}

	if (too_low) {
		if (too_wide || window->mode == GU3000_OVERWRITE)
			gu3000_carriage_return(sim, NULL);
		go_to_line(sim, window->y);
	} else if (too_wide) {
		draw(sim, ' ', cell);
		new_line(sim);
	}
	return true;
}

static void take_cell_time(struct sim *sim, struct sim_rect cell)
{
	gu3000_take_time(sim, CHARACTER_US + cell.w * cell.h / 8 * CELL_BYTE_US);
}

void gu3000_character(struct sim *sim, u16 code)
{
	struct sim_rect cell = gu3000_measure(sim, code, true);

	if (!fits_window(sim, cell) || !make_room(sim, cell))
		return;
	draw(sim, code, cell);
	take_cell_time(sim, cell);
	move_right(sim, cell.w);
}

static void dot_character(struct sim *sim, u16 code)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	struct sim_rect cell = gu3000_measure(sim, code, false);

	cell.x = gu->modes.text_x;
	cell.y = gu->parser.image.y;
	gu3000_draw_character(sim, code, false, cell, gu->parser.clip, gu->parser.text_reverse);
	gu->modes.text_x = min(cell.x + cell.w, sim->glass.memory_w);
	take_cell_time(sim, cell);
}

static void end_dot_text(struct sim *sim)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	u16 x = gu->modes.text_x;

	gu->parser.lead_byte = 0;
	if (!gu->parser.param[2])
		return;

	if (x >= right_of(gu->parser.clip))
		x = GU3000_TEXT_FOLLOWS;
	else if (sim->option[OPT_WINDOW_CURSOR] == CURSOR_RELATIVE)
		x -= gu3000_window(sim)->area.x;
	gu3000_reply_header(sim);
	gu3000_reply(sim, (u8[]){ x, x >> 8 }, 2);
}

static bool dot_text_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;
	int code = gu3000_assemble(sim, byte);

	if (code == REVERSE_OFF || code == REVERSE_ON)
		parser->text_reverse = code == REVERSE_ON;
	else if (code >= ' ')
		dot_character(sim, code);
	else if (code >= 0)
		sim_open_use(sim);

	if (++parser->data_count < parser->data_length)
		return true;
	end_dot_text(sim);
	return false;
}

/* It leaves the cursor alone, and is cut off at the edge of its window. */
void gu3000_dot_text(struct sim *sim, const u32 *param)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	int x = param[0], y = param[1];

	gu3000_locate(sim, &x, &y);
	if (param[0] != GU3000_TEXT_FOLLOWS)
		gu->modes.text_x = x;
	gu->parser.image.y = y;
	gu->parser.clip = gu3000_drawing_area(sim);
	gu->parser.text_reverse = gu->modes.setting[GU3000_REVERSE];

	gu3000_expect_data(sim, dot_text_data, param[3]);
	if (!param[3])
		end_dot_text(sim);
}
