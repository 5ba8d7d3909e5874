// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: what acts on the whole display, at once or over time. */
#include "module.h"

#define WAIT_UNIT_US	500000
#define MINUTE_US	60000000
#define DISSOLVE_STEPS	8
#define DISSOLVE_TICKS	4

enum { BLINK_NONE, BLINK_BLANK, BLINK_REVERSE };
enum { TO_RIGHT, TO_LEFT, OUTWARD, INWARD };
enum { POWER_OFF, POWER_ON, AUTO_OFF = 0x10, AUTO_OFF_TIME };

/* No command is parsed while an action runs, so its parameters stay where they are. */
static const u32 *params_of(const struct sim *sim)
{
	return sim->gu3000.state.parser.param;
}

/* Call @step @steps times, each after @step_us. */
void gu3000_start_action(struct sim *sim, void (*step)(struct sim *sim), u32 steps, u32 step_us)
{
	struct gu3000_action *action = &sim->gu3000.state.action;

	*action = (struct gu3000_action){ step, 0, steps, step_us };
	sim->stalled = true;
	sim_set_timer(sim, GU3000_TIMER_ACTION, max(step_us, 1U));
}

void gu3000_action_step(struct sim *sim)
{
	struct gu3000_action *action = &sim->gu3000.state.action;

	action->step(sim);
	if (++action->done < action->steps)
		sim_set_timer(sim, GU3000_TIMER_ACTION, max(action->step_us, 1U));
	else
		action->step = NULL;
}

void gu3000_wait(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.us += param[0] * WAIT_UNIT_US;
}

void gu3000_short_wait(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.us += param[0] * gu3000_tick_us(sim);
}

static void turn_ring(struct sim *sim, u32 bytes)
{
	u32 total = sim->glass.memory_w * sim->info.rows;
	struct gu3000_state *gu = &sim->gu3000.state;

	bytes %= total;
	gu->scrolled = (gu->scrolled + bytes) % total;
	if (sim->option[OPT_SCROLL_COORDINATES] == COORDINATES_GLASS)
		sim_glass_rotate(sim, bytes);
	else
		sim->glass.origin = (sim->glass.origin + bytes) % total;
	sim_glass_invalidate(sim);
}

static void scroll_step(struct sim *sim)
{
	turn_ring(sim, params_of(sim)[0]);
}

void gu3000_scroll(struct sim *sim, const u32 *param)
{
	if (param[2])
		gu3000_start_action(sim, scroll_step, param[1], param[2] * gu3000_tick_us(sim));
	else
		turn_ring(sim, param[0] * param[1]);
}

/* Whether a curtain or a spring gets to column @x in the present step. */
static bool is_reached(const struct sim *sim, int x)
{
	const struct gu3000_action *action = &sim->gu3000.state.action;
	int width = sim->info.width, from_edge = 2 * min(x, width - 1 - x);
	const int distance[] = {
		[TO_RIGHT] = x,
		[TO_LEFT] = width - 1 - x,
		[OUTWARD] = width - 1 - from_edge,
		[INWARD] = from_edge,
	};

	return distance[params_of(sim)[0]] * action->steps / width == action->done;
}

/* The column of memory that begins at byte number @address. */
static __uint128_t column_at(const struct sim *sim, u32 address)
{
	__uint128_t dots = 0;

	for (unsigned int band = 0; band < sim->info.rows; band++)
		dots |= sim_lower(sim_top_byte(gu3000_display_byte(sim, address + band)), 8 * band);
	return dots;
}

/* A column with @byte in every band. */
static __uint128_t column_of(u8 byte)
{
	u64 half = byte * 0x0101010101010101ULL;

	return (__uint128_t)half << 64 | half;
}

static void curtain_step(struct sim *sim)
{
	__uint128_t dots = column_of(params_of(sim)[2]);

	for (unsigned int x = 0; x < sim->info.width; x++)
		if (is_reached(sim, x))
			sim_glass_blend(sim, x, dots, SIM_ALL_DOTS, PEN_COPY);
}

static void spring_step(struct sim *sim)
{
	u32 address = params_of(sim)[2];

	for (unsigned int x = 0; x < sim->info.width; x++, address += sim->info.rows)
		if (is_reached(sim, x))
			sim_glass_blend(sim, x, column_at(sim, address), SIM_ALL_DOTS, PEN_COPY);
}

static void dissolve_step(struct sim *sim)
{
	u32 address = params_of(sim)[1], step = sim->gu3000.state.action.done;

	for (unsigned int x = 0; x < sim->info.width; x++, address += sim->info.rows)
		sim_glass_blend(sim, x, column_at(sim, address),
				column_of(BIT((3 * step + 5 * x) % DISSOLVE_STEPS)), PEN_COPY);
}

static void start_sweep(struct sim *sim, void (*step)(struct sim *sim), u32 speed)
{
	gu3000_take_area_time(sim, (struct sim_rect){ 0, 0, sim->info.width, sim->info.height });
	gu3000_start_action(sim, step, sim_has(sim, SIM_B) ? 32 : 16, speed * gu3000_tick_us(sim));
}

/* Let the characters of the picture at @address be read once it is on the glass. */
static void bring_text(struct sim *sim, u32 address)
{
	struct sim_rect from = { address / sim->info.rows, 0, sim->info.width, sim->info.height };

	if (address % sim->info.rows == 0)
		sim_text_copy(sim, from, -from.x, 0);
}

void gu3000_curtain(struct sim *sim, const u32 *param)
{
	start_sweep(sim, curtain_step, param[1]);
}

void gu3000_spring(struct sim *sim, const u32 *param)
{
	bring_text(sim, param[2]);
	start_sweep(sim, spring_step, param[1]);
}

void gu3000_dissolve(struct sim *sim, const u32 *param)
{
	bring_text(sim, param[1]);
	gu3000_take_area_time(sim, (struct sim_rect){ 0, 0, sim->info.width, sim->info.height });
	gu3000_start_action(sim, dissolve_step, DISSOLVE_STEPS,
			    param[0] * DISSOLVE_TICKS * gu3000_tick_us(sim));
}

static void scroll_in_step(struct sim *sim)
{
	gu3000_scroll_in_column(sim, params_of(sim), sim->gu3000.state.action.done);
}

void gu3000_scroll_in(struct sim *sim, const u32 *param)
{
	u32 tick = gu3000_tick_us(sim), speed = param[6];

	gu3000_start_action(sim, scroll_in_step, param[3],
			    speed < 2 ? tick / (4 >> speed) : (speed - 1) * tick);
}

static void blink_phase(struct sim *sim, bool altered)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;
	u8 ticks = altered ? modes->blink.altered_ticks : modes->blink.normal_ticks;

	modes->blink.altered = altered;
	sim_set_timer(sim, GU3000_TIMER_BLINK, ticks * gu3000_tick_us(sim));
	sim_glass_invalidate(sim);
}

/* A count of 0 blinks for ever, behind other commands; any other holds them up. */
void gu3000_blink(struct sim *sim, const u32 *param)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	modes->blink.pattern = param[0];
	modes->blink.normal_ticks = param[1];
	modes->blink.altered_ticks = param[2];
	modes->blink.count = param[3];
	blink_phase(sim, false);
	if (modes->blink.pattern == BLINK_NONE && !modes->blink.count)
		sim_stop_timer(sim, GU3000_TIMER_BLINK);
}

void gu3000_blink_step(struct sim *sim)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	blink_phase(sim, !modes->blink.altered);
	if (!modes->blink.altered && modes->blink.count && !--modes->blink.count)
		sim_stop_timer(sim, GU3000_TIMER_BLINK);
}

__uint128_t gu3000_overlay(const struct sim *sim, int x, __uint128_t column)
{
	const struct gu3000_modes *modes = &sim->gu3000.state.modes;

	if (!modes->blink.altered || modes->blink.pattern == BLINK_NONE)
		return column;
	return modes->blink.pattern == BLINK_REVERSE ? ~column : 0;
}

static void switch_display(struct sim *sim, bool on)
{
	sim->gu3000.state.modes.display_off = !on;
	gu3000_show_brightness(sim);
}

bool gu3000_check_power(const struct sim *sim, const u32 *param, int last)
{
	return param[0] <= POWER_ON || (param[0] >= AUTO_OFF && sim_has(sim, SIM_B));
}

void gu3000_power(struct sim *sim, const u32 *param)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	if (param[0] == AUTO_OFF_TIME) {
		modes->auto_off_minutes = param[1];
		return;
	}

	switch_display(sim, param[0] != POWER_OFF);
	modes->auto_off = param[0] == AUTO_OFF;
	modes->minutes_left = modes->auto_off_minutes;
	if (modes->auto_off)
		sim_set_timer(sim, GU3000_TIMER_AUTO_OFF, MINUTE_US);
}

void gu3000_auto_off_step(struct sim *sim)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	if (!modes->auto_off)
		return;
	if (--modes->minutes_left)
		sim_set_timer(sim, GU3000_TIMER_AUTO_OFF, MINUTE_US);
	else
		switch_display(sim, false);
}

/* Any byte from the host ends it, before or after the display has gone off. */
void gu3000_end_auto_off(struct sim *sim)
{
	if (!sim->gu3000.state.modes.auto_off)
		return;
	sim->gu3000.state.modes.auto_off = false;
	sim_stop_timer(sim, GU3000_TIMER_AUTO_OFF);
	switch_display(sim, true);
}
