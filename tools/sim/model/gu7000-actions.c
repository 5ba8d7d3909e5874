// SPDX-License-Identifier: GPL-2.0-only
/* GU-7000: what acts on the whole display, at once or over time. */
#include "module.h"

#define INITIALISE_US	50000
#define WAIT_UNIT_US	500000
#define SAVER_PHASE_US	2000000

enum { BLINK_NONE, BLINK_BLANK, BLINK_REVERSE };
enum { POWER_OFF, POWER_ON, SAVER_DARK, SAVER_LIT, SAVER_REVERSING };

void gu7000_show_brightness(struct sim *sim)
{
	const struct gu7000 *gu = &sim->gu7000;

	sim_glass_set_brightness(sim, gu->display_on ? gu->brightness * 100 / 8 : 0);
}

void gu7000_set_defaults(struct sim *sim)
{
	struct gu7000 *gu = &sim->gu7000;
	int scrolled = gu->scrolled;

	memset(gu, 0, sizeof(*gu));
	gu->scrolled = scrolled;
	gu->window[0].defined = true;
	gu->window[0].mode = GU7000_OVERWRITE;
	gu->display_on = true;
	gu->brightness = 8;
	gu->width_mode = 1;
	gu->magnify_x = 1;
	gu->magnify_y = 1;
	gu->language = sim_has(sim, SIM_KOREAN) ? 1 : 0;

	sim_stop_timer(sim, GU7000_TIMER_BLINK);
	sim_glass_clear(sim, sim_glass_memory(sim));
	sim_glass_set_cursor(sim, (struct sim_rect){});
	gu7000_show_brightness(sim);
}

void gu7000_initialise(struct sim *sim, const u16 *param)
{
	if (sim->gu7000.scrolled)
		sim_open_use(sim);
	if (sim->option[OPT_INIT_ORIGIN] == ORIGIN_RESET) {
		sim->gu7000.scrolled = 0;
		sim->glass.origin = 0;
	}
	gu7000_set_defaults(sim);
	gu7000_take_time(sim, INITIALISE_US);
}

void gu7000_wait(struct sim *sim, const u16 *param)
{
	sim->gu7000.parser.us += param[0] * WAIT_UNIT_US;
}

static void turn_ring(struct sim *sim, u32 bytes)
{
	u32 total = sim->glass.memory_w * sim->info.rows;

	bytes %= total;
	sim->gu7000.scrolled = (sim->gu7000.scrolled + bytes) % total;
	if (sim->option[OPT_SCROLL_COORDINATES] == COORDINATES_GLASS)
		sim_glass_rotate(sim, bytes);
	else
		sim->glass.origin = (sim->glass.origin + bytes) % total;
	sim_glass_invalidate(sim);
}

static void await_scroll_step(struct sim *sim)
{
	sim->stalled = sim->gu7000.scroll.steps;
	if (sim->stalled)
		sim_set_timer(sim, GU7000_TIMER_SCROLL, sim->gu7000.scroll.speed * GU7000_TICK_US);
}

void gu7000_scroll(struct sim *sim, const u16 *param)
{
	struct gu7000 *gu = &sim->gu7000;

	if (!sim->model->memory_w)
		sim_open_use(sim);
	if (!param[2]) {
		turn_ring(sim, (u32)param[0] * param[1]);
		return;
	}
	gu->scroll.bytes = param[0];
	gu->scroll.steps = param[1];
	gu->scroll.speed = param[2];
	await_scroll_step(sim);
}

static void blink_phase(struct sim *sim, bool altered)
{
	struct gu7000 *gu = &sim->gu7000;
	u8 ticks = altered ? gu->blink.altered_ticks : gu->blink.normal_ticks;

	gu->blink.altered = altered;
	sim_set_timer(sim, GU7000_TIMER_BLINK, ticks * GU7000_TICK_US);
	sim_glass_invalidate(sim);
}

/* A count of 0 blinks for ever, behind other commands; any other holds them up. */
void gu7000_blink(struct sim *sim, const u16 *param)
{
	struct gu7000 *gu = &sim->gu7000;

	gu->blink.pattern = param[0];
	gu->blink.normal_ticks = param[1];
	gu->blink.altered_ticks = param[2];
	gu->blink.count = param[3];
	sim->stalled = gu->blink.count;
	blink_phase(sim, false);
	if (gu->blink.pattern == BLINK_NONE && !gu->blink.count)
		sim_stop_timer(sim, GU7000_TIMER_BLINK);
}

static void blink_step(struct sim *sim)
{
	struct gu7000 *gu = &sim->gu7000;

	blink_phase(sim, !gu->blink.altered);
	if (!gu->blink.altered && gu->blink.count && !--gu->blink.count) {
		sim_stop_timer(sim, GU7000_TIMER_BLINK);
		sim->stalled = false;
	}
}

static void saver_phase(struct sim *sim, bool inverted)
{
	sim->gu7000.saver_inverted = inverted;
	if (sim->gu7000.saver == SAVER_REVERSING)
		sim_set_timer(sim, GU7000_TIMER_SAVER, SAVER_PHASE_US);
	else
		sim_stop_timer(sim, GU7000_TIMER_SAVER);
	sim_glass_invalidate(sim);
}

void gu7000_saver(struct sim *sim, const u16 *param)
{
	if (param[0] <= POWER_ON) {
		sim->gu7000.display_on = param[0];
		gu7000_show_brightness(sim);
	} else {
		sim->gu7000.saver = param[0];
		saver_phase(sim, false);
	}
}

void gu7000_end_saver(struct sim *sim)
{
	if (!sim->gu7000.saver)
		return;
	sim->gu7000.saver = 0;
	saver_phase(sim, false);
}

void gu7000_timeout(struct sim *sim, unsigned int timer)
{
	struct gu7000 *gu = &sim->gu7000;

	switch (timer) {
	case GU7000_TIMER_SCROLL:
		turn_ring(sim, gu->scroll.bytes);
		gu->scroll.steps--;
		await_scroll_step(sim);
		break;
	case GU7000_TIMER_BLINK:
		blink_step(sim);
		break;
	case GU7000_TIMER_SAVER:
		saver_phase(sim, !gu->saver_inverted);
		break;
	}
}

__uint128_t gu7000_overlay(const struct sim *sim, int x, __uint128_t column)
{
	const struct gu7000 *gu = &sim->gu7000;
	u8 blink = gu->blink.altered ? gu->blink.pattern : BLINK_NONE;

	if (gu->saver == SAVER_LIT)
		return SIM_ALL_DOTS;
	if (gu->saver == SAVER_DARK || blink == BLINK_BLANK)
		return 0;
	return gu->saver_inverted || blink == BLINK_REVERSE ? ~column : column;
}
