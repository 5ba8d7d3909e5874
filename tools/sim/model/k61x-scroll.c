// SPDX-License-Identifier: GPL-2.0-only
/* K61x: text that scrolls through window 1, a dot at a time. */
#include "module.h"

#define DIRECTION	0x03
#define WITH_CONTENTS	BIT(4)
#define PADDED		BIT(5)
#define NEW_LINE	0x0d
#define FASTEST_SCROLL	8
#define FASTEST_UPRIGHT	4
#define SIDEWAYS_LINES	8
#define TEXT_BYTE_US	50
#define SLOWEST_STEP_US	28571

enum { SCROLL_UP, SCROLL_DOWN, SCROLL_LEFT, SCROLL_RIGHT };

static bool sideways(const struct k61x_scroll *scroll)
{
	return (scroll->mode & DIRECTION) >= SCROLL_LEFT;
}

static void schedule_step(struct sim *sim)
{
	const struct k61x_scroll *scroll = &sim->k61x.scroll;
	int speed = scroll->speed;

	if (!sideways(scroll))
		speed = min(speed, FASTEST_UPRIGHT);

	/* A unit is 35 dots a second, except that the top speed is 315. */
	if (scroll->active && speed)
		sim_set_timer(sim, K61X_TIMER_SCROLL,
			      SLOWEST_STEP_US / (speed == FASTEST_SCROLL ? 9 : speed));
	else
		sim_stop_timer(sim, K61X_TIMER_SCROLL);
}

/*
 * Lay the text out from @x, @y and draw the characters that touch @edge.
 * Returns its extent along the direction of travel.
 */
static int lay_out(struct sim *sim, int x, int y, struct sim_rect edge)
{
	const struct k61x_scroll *scroll = &sim->k61x.scroll;
	int line_h = k61x_shape(sim, &scroll->font, ' ').line_h;
	int across = 0, down = 0, widest = 0;

	for (int i = 0; i < scroll->length; i++) {
		struct sim_char c;

		if (scroll->text[i] == NEW_LINE) {
			across = 0;
			down += line_h;
		}
		if (scroll->text[i] < ' ')
			continue;

		c = k61x_shape(sim, &scroll->font, scroll->text[i]);
		c.x = x + across;
		c.y = y + down;
		if (edge.w &&
		    sim_rects_meet(edge, (struct sim_rect){ c.x, c.y, c.cell_w, c.cell_h }))
			sim_text_draw(sim, &c, sim->k61x.window[0].area, PEN_COPY, false);
		across += c.cell_w;
		widest = max(widest, across);
	}
	return sideways(scroll) ? widest : down + line_h;
}

void k61x_scroll_stop(struct sim *sim)
{
	sim->k61x.scroll.active = false;
	schedule_step(sim);
}

void k61x_scroll(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k61x_scroll_stop(sim);
	k->scroll.mode = param[0];
	k->scroll.repeats = param[1];
	k->scroll.font = k->font;
	k->scroll.length = 0;
	k->parser.data_length = INT_MAX;
}

static void start_scroll(struct sim *sim)
{
	struct k61x *k = &sim->k61x;
	int lines = 1;

	/* A carriage return at the very end begins no line. */
	for (int i = 0; i < k->scroll.length - 1; i++)
		lines += k->scroll.text[i] == NEW_LINE;
	if (sideways(&k->scroll) && lines > SIDEWAYS_LINES)
		sim_bad_command(sim);

	k->scroll.extent = lay_out(sim, 0, 0, (struct sim_rect){});
	k->scroll.position = 0;
	k->scroll.active = true;
	if (!(k->scroll.mode & WITH_CONTENTS))
		sim_glass_clear(sim, k->window[0].area);
	schedule_step(sim);
}

void k61x_scroll_data(struct sim *sim, u8 byte)
{
	struct k61x_parser *parser = &sim->k61x.parser;
	struct k61x_scroll *scroll = &sim->k61x.scroll;

	if (!byte) {
		parser->data_length = 0;
		parser->extra_us = scroll->length * TEXT_BYTE_US;
		start_scroll(sim);
	} else if (scroll->length < K61X_SCROLL_SIZE) {
		scroll->text[scroll->length++] = byte;
	} else if (parser->data_count == K61X_SCROLL_SIZE) {
		sim_bad_command(sim);
	}
}

void k61x_scroll_speed(struct sim *sim, const u8 *param)
{
	if (param[0] > FASTEST_SCROLL) {
		sim_bad_command(sim);
		return;
	}
	sim->k61x.scroll.speed = param[0];
	schedule_step(sim);
}

void k61x_scroll_step(struct sim *sim)
{
	struct k61x_scroll *scroll = &sim->k61x.scroll;
	struct sim_rect r = sim->k61x.window[0].area;
	int entered = ++scroll->position, end = scroll->extent;
	int right = r.x + r.w, bottom = r.y + r.h;

	switch (scroll->mode & DIRECTION) {
	case SCROLL_UP:
		sim_glass_shift(sim, r, 0, -1);
		lay_out(sim, r.x, bottom - entered, (struct sim_rect){ r.x, bottom - 1, r.w, 1 });
		break;
	case SCROLL_DOWN:
		sim_glass_shift(sim, r, 0, 1);
		lay_out(sim, r.x, r.y + entered - end, (struct sim_rect){ r.x, r.y, r.w, 1 });
		break;
	case SCROLL_LEFT:
		sim_glass_shift(sim, r, -1, 0);
		lay_out(sim, right - entered, r.y, (struct sim_rect){ right - 1, r.y, 1, r.h });
		break;
	case SCROLL_RIGHT:
		sim_glass_shift(sim, r, 1, 0);
		lay_out(sim, r.x + entered - end, r.y, (struct sim_rect){ r.x, r.y, 1, r.h });
		break;
	}

	if (scroll->mode & PADDED)
		end += sideways(scroll) ? r.w : r.h;
	if (scroll->position >= end) {
		scroll->position = 0;
		if (scroll->repeats && !--scroll->repeats)
			scroll->active = false;
	}
	schedule_step(sim);
}
