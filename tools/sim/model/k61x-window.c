// SPDX-License-Identifier: GPL-2.0-only
/* K61x: the two windows, which lie over display memory without changing it. */
#include "module.h"

#define FASTEST_WIPE		0x10
#define SLOWEST_WIPE_US		57143
#define PATTERNS		16
#define PATTERN_BYTES		32

#define PATTERN_LEFT		BIT(0)
#define PATTERN_TOP		BIT(1)
#define PATTERN_ALIGNED		BIT(2)
#define PATTERN_INVERTED	BIT(3)

enum { MODE_INVERT, MODE_CLEAR, MODE_FILL, MODE_PATTERN };

/* Where along the window the covered part lies. */
enum anchor { AT_START, AT_END, AT_CENTRE };

static const struct wipe {
	bool vertical, uncovers;
	enum anchor anchor;
} wipes[] = {
	{ false, false, AT_START }, { false, false, AT_END },
	{ true, false, AT_START }, { true, false, AT_END },
	{ false, true, AT_END }, { false, true, AT_START },
	{ true, true, AT_END }, { true, true, AT_START },
	{ false, false, AT_CENTRE }, { false, true, AT_CENTRE },
	{ true, false, AT_CENTRE }, { true, true, AT_CENTRE },
};

static const u16 flash_ms[] = {
	15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500
};

static struct k61x_window *selected(struct sim *sim)
{
	return &sim->k61x.window[sim->k61x.selected];
}

/* The vendor's patterns are not published: these are checks and stripes. */
static void make_pattern(struct k61x_window *window, unsigned int number)
{
	unsigned int scale = number & 3;

	for (unsigned int x = 0; x < 16; x++) {
		window->pattern[x] = 0;
		for (unsigned int y = 0; y < 16; y++) {
			const unsigned int kinds[] = { x ^ y, x, y, x + y };

			if (kinds[number >> 2] >> scale & 1)
				window->pattern[x] |= 0x8000 >> y;
		}
	}
}

static void kill_window(struct sim *sim, unsigned int index)
{
	struct k61x_window *window = &sim->k61x.window[index];

	window->shown = false;
	window->wiping = false;
	window->flashes = 0;
	sim_stop_timer(sim, K61X_TIMER_FLASH + index);
	sim_stop_timer(sim, K61X_TIMER_WIPE + index);
	if (!index)
		k61x_scroll_stop(sim);
	sim_glass_invalidate(sim);
}

void k61x_windows_reset(struct sim *sim)
{
	struct k61x *k = &sim->k61x;

	for (unsigned int i = 0; i < K61X_WINDOWS; i++) {
		kill_window(sim, i);
		k->window[i] = (struct k61x_window){ .flash_speed = 0x88, .wipe_speed = 4 };
		make_pattern(&k->window[i], 0);
	}
	k->selected = 0;
	k->scroll.speed = 2;
}

void k61x_window_select(struct sim *sim, const u8 *param)
{
	sim->k61x.selected = sim->k61x.parser.code & 1;
}

void k61x_window_define(struct sim *sim, const u8 *param)
{
	struct k61x_window *window = selected(sim);
	struct sim_rect area;

	if (!k61x_corners(sim, param, &area))
		return;
	window->area = area;
	window->covered = area;
	sim_glass_invalidate(sim);
}

void k61x_window_mode(struct sim *sim, const u8 *param)
{
	if (param[0] > MODE_PATTERN) {
		sim_bad_command(sim);
		return;
	}
	selected(sim)->mode = param[0];
	sim_glass_invalidate(sim);
}

void k61x_window_show(struct sim *sim, const u8 *param)
{
	selected(sim)->shown = true;
	sim_glass_invalidate(sim);
}

void k61x_window_kill(struct sim *sim, const u8 *param)
{
	kill_window(sim, sim->k61x.selected);
}

static void flash_phase(struct sim *sim, unsigned int index, bool on)
{
	struct k61x_window *window = &sim->k61x.window[index];
	u8 speed = on ? window->flash_speed >> 4 : window->flash_speed & 0xf;

	window->shown = on;
	if (window->flashes)
		sim_set_timer(sim, K61X_TIMER_FLASH + index, flash_ms[speed] * USEC_PER_MSEC);
	else
		sim_stop_timer(sim, K61X_TIMER_FLASH + index);
	sim_glass_invalidate(sim);
}

void k61x_flash(struct sim *sim, const u8 *param)
{
	selected(sim)->flashes = param[0];
	flash_phase(sim, sim->k61x.selected, param[0]);
}

void k61x_flash_speed(struct sim *sim, const u8 *param)
{
	selected(sim)->flash_speed = param[0];
}

void k61x_flash_step(struct sim *sim, unsigned int index)
{
	struct k61x_window *window = &sim->k61x.window[index];

	if (!window->shown && window->flashes != K61X_FLASH_FOR_EVER)
		window->flashes--;
	flash_phase(sim, index, !window->shown && window->flashes);
}

static void schedule_wipe(struct sim *sim, unsigned int index)
{
	const struct k61x_window *window = &sim->k61x.window[index];
	u8 speed = window->wipe_speed;

	/* A unit is 17.5 dots a second, except that the top speed is 315. */
	if (window->wiping && speed)
		sim_set_timer(sim, K61X_TIMER_WIPE + index,
			      SLOWEST_WIPE_US / (speed == FASTEST_WIPE ? 18 : speed));
	else
		sim_stop_timer(sim, K61X_TIMER_WIPE + index);
}

static void show_wipe(struct sim *sim, unsigned int index)
{
	struct k61x_window *window = &sim->k61x.window[index];
	const struct wipe *wipe = &wipes[window->wipe];
	int *start = wipe->vertical ? &window->covered.y : &window->covered.x;
	int *size = wipe->vertical ? &window->covered.h : &window->covered.w;
	int whole, done;

	window->covered = window->area;
	whole = *size;
	done = min(whole, window->wiped * (wipe->anchor == AT_CENTRE ? 2 : 1));
	*size = wipe->uncovers ? whole - done : done;
	if (wipe->anchor != AT_START)
		*start += (whole - *size) / (wipe->anchor == AT_CENTRE ? 2 : 1);

	/* An uncovering wipe uses the window up. */
	window->wiping = done < whole;
	if (!window->wiping)
		window->area = window->covered;
	schedule_wipe(sim, index);
	sim_glass_invalidate(sim);
}

void k61x_wipe(struct sim *sim, const u8 *param)
{
	struct k61x_window *window = selected(sim);

	if (param[0] >= ARRAY_SIZE(wipes)) {
		sim_bad_command(sim);
		return;
	}
	window->wipe = param[0];
	window->wiped = 0;
	window->shown = true;
	show_wipe(sim, sim->k61x.selected);
}

void k61x_wipe_speed(struct sim *sim, const u8 *param)
{
	if (param[0] > FASTEST_WIPE) {
		sim_bad_command(sim);
		return;
	}
	selected(sim)->wipe_speed = param[0];
	schedule_wipe(sim, sim->k61x.selected);
}

void k61x_wipe_step(struct sim *sim, unsigned int index)
{
	sim->k61x.window[index].wiped++;
	show_wipe(sim, index);
}

void k61x_pattern_select(struct sim *sim, const u8 *param)
{
	if (param[0] >= PATTERNS) {
		sim_bad_command(sim);
		return;
	}
	make_pattern(selected(sim), param[0]);
	sim_glass_invalidate(sim);
}

void k61x_pattern_define(struct sim *sim, const u8 *param)
{
	sim->k61x.parser.data_length = PATTERN_BYTES;
}

/* The upper eight rows come first, from left to right. */
void k61x_pattern_data(struct sim *sim, u8 byte)
{
	int index = sim->k61x.parser.data_count;
	u16 *column = &selected(sim)->pattern[index % 16];

	*column = index < 16 ? byte << 8 : *column | byte;
	sim_glass_invalidate(sim);
}

void k61x_pattern_options(struct sim *sim, const u8 *param)
{
	selected(sim)->pattern_options = param[0];
	sim_glass_invalidate(sim);
}

static __uint128_t repeat_down(u16 pattern)
{
	u64 half = pattern * 0x0001000100010001ULL;

	return (__uint128_t)half << 64 | half;
}

static __uint128_t pattern_column(const struct k61x_window *window, int x)
{
	const struct sim_rect *r = &window->covered;
	u8 options = window->pattern_options;
	int y = 0;
	__uint128_t dots;

	if (options & PATTERN_ALIGNED) {
		x -= options & PATTERN_LEFT ? r->x : r->x + r->w;
		y = (options & PATTERN_TOP ? r->y : r->y + r->h) & 15;
	}
	dots = repeat_down(window->pattern[x & 15]);
	dots = sim_lower(dots, y) | sim_lower(dots, y - SIM_COLUMN_BITS);
	return options & PATTERN_INVERTED ? ~dots : dots;
}

__uint128_t k61x_overlay(const struct sim *sim, int x, __uint128_t column)
{
	if (sim->k61x.testing)
		return repeat_down(x & 1 ? 0x5555 : 0xaaaa);

	for (unsigned int i = 0; i < K61X_WINDOWS; i++) {
		const struct k61x_window *window = &sim->k61x.window[i];
		const struct sim_rect *r = &window->covered;
		__uint128_t rows, dots = 0;

		if (!window->shown || x < r->x || x >= r->x + r->w)
			continue;

		if (window->mode == MODE_INVERT)
			dots = ~column;
		else if (window->mode == MODE_FILL)
			dots = SIM_ALL_DOTS;
		else if (window->mode == MODE_PATTERN)
			dots = pattern_column(window, x);
		rows = sim_rows(r->y, r->h);
		column = (column & ~rows) | (dots & rows);
	}
	return column;
}
