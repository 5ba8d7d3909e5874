// SPDX-License-Identifier: GPL-2.0-only
/* GU-D: the touch pads, which count from the top left, eight a row. */
#include "module.h"

enum { REPORT_ON_REQUEST, REPORT_ALL, REPORT_EACH };
enum { ID_ALL = 0x10, ID_ONE, ID_COUNTS = 0x14, ID_LEVELS };

#define FULL_LEVEL	0xf8

static const struct {
	u8 lowest, highest, fallback;
} settings[GU_D_TOUCH_SETTINGS] = {
	[GU_D_THRESHOLD] = { 0, 7, 7 },
	[GU_D_PRESS_SAMPLES] = { 1, 0xfe, 3 },
	[GU_D_RELEASE_SAMPLES] = { 1, 0xfe, 6 },
	[GU_D_CALIBRATION] = { 0, 100, 10 },
};

/* The two -D903M models have a slower touch controller with a finer scale. */
static bool is_large(const struct sim *sim)
{
	return sim->info.height >= 64;
}

unsigned int gu_d_pad_rows(const struct sim *sim)
{
	return sim->info.height == 128 ? 4 : 2;
}

static unsigned int pad_count(const struct sim *sim)
{
	return gu_d_pad_rows(sim) * GU_D_PAD_COLUMNS;
}

/* At worst, a finger arrives just after a sample. */
static void await_sample(struct sim *sim)
{
	const struct gu_d_touch *touch = &sim->gu_d.touch;

	if (sim->powered && touch->touched != touch->on && !sim_timer_runs(sim, GU_D_TIMER_TOUCH))
		sim_set_timer(sim, GU_D_TIMER_TOUCH, is_large(sim) ? 20000 : 14000);
}

bool gu_d_press(struct sim *sim, unsigned int row, unsigned int column)
{
	if (row >= gu_d_pad_rows(sim) || column >= GU_D_PAD_COLUMNS)
		return false;
	sim->gu_d.touch.touched |= BIT(row * GU_D_PAD_COLUMNS + column);
	await_sample(sim);
	return true;
}

void gu_d_release(struct sim *sim)
{
	sim->gu_d.touch.touched = 0;
	await_sample(sim);
}

void gu_d_read_pads(struct sim *sim, const u16 *param)
{
	unsigned int rows = gu_d_pad_rows(sim);

	sim_send(sim, ID_ALL, 0);
	sim_send(sim, rows, 0);
	while (rows--)
		sim_send(sim, sim->gu_d.touch.on >> rows * GU_D_PAD_COLUMNS, 0);
}

void gu_d_read_pad(struct sim *sim, const u16 *param)
{
	if (param[0] >= pad_count(sim)) {
		sim_bad_command(sim);
		return;
	}
	sim_send(sim, ID_ONE, 0);
	sim_send(sim, param[0], 0);
	sim_send(sim, sim->gu_d.touch.on >> param[0] & 1, 0);
}

/* Levels follow the finger at once, whatever the samples have decided. */
static void send_levels(struct sim *sim, u8 id, u8 full)
{
	unsigned int pad = pad_count(sim);

	sim_send(sim, id, 0);
	sim_send(sim, pad, 0);
	while (pad--)
		sim_send(sim, sim->gu_d.touch.touched & BIT(pad) ? full : 0, 0);
}

void gu_d_read_counts(struct sim *sim, const u16 *param)
{
	send_levels(sim, ID_COUNTS, is_large(sim) ? 0x1f : 0x0f);
}

void gu_d_read_levels(struct sim *sim, const u16 *param)
{
	send_levels(sim, ID_LEVELS, FULL_LEVEL);
}

/* Unlike a reply, a report does not wait for room. */
static bool report_fits(struct sim *sim, unsigned int length)
{
	if (sim->replies.count + length <= sim->reply_capacity)
		return true;
	sim->gu_d.touch.dropped_reports++;
	return false;
}

static void report(struct sim *sim, u32 changed)
{
	u8 mode = sim->gu_d.touch.report_mode;

	if (mode == REPORT_ALL && changed && report_fits(sim, 2 + gu_d_pad_rows(sim)))
		gu_d_read_pads(sim, NULL);
	for (u16 pad = 0; mode == REPORT_EACH && pad < pad_count(sim); pad++)
		if (changed & BIT(pad) && report_fits(sim, 3))
			gu_d_read_pad(sim, &pad);
}

void gu_d_sample_pads(struct sim *sim)
{
	struct gu_d_touch *touch = &sim->gu_d.touch;
	bool running = !sim->in_reset && sim->now >= sim->started_at;
	u32 changed = 0;

	for (unsigned int pad = 0; running && pad < pad_count(sim); pad++) {
		bool on = touch->on & BIT(pad);
		u8 needed = touch->setting[on ? GU_D_RELEASE_SAMPLES : GU_D_PRESS_SAMPLES];

		if (on == !!(touch->touched & BIT(pad))) {
			touch->samples[pad] = 0;
		} else if (++touch->samples[pad] >= needed) {
			touch->samples[pad] = 0;
			changed |= BIT(pad);
		}
	}
	touch->on ^= changed;
	report(sim, changed);
	await_sample(sim);
}

static bool is_valid(unsigned int setting, u8 value)
{
	return value >= settings[setting].lowest && value <= settings[setting].highest;
}

void gu_d_set_touch(struct sim *sim, const u16 *param)
{
	if (is_valid(param[0], param[1]))
		sim->gu_d.touch.setting[param[0]] = param[1];
	else
		sim_bad_command(sim);
}

void gu_d_set_report_mode(struct sim *sim, const u16 *param)
{
	sim->gu_d.touch.report_mode = param[0];
}

void gu_d_load_touch_settings(struct sim *sim)
{
	const u8 *stored = &sim->gu_d.switches[GU_D_SWITCH_TOUCH];

	for (unsigned int i = 0; i < GU_D_TOUCH_SETTINGS; i++)
		sim->gu_d.touch.setting[i] = is_valid(i, stored[i]) ? stored[i] :
								      settings[i].fallback;
}

void gu_d_load_report_mode(struct sim *sim)
{
	u8 stored = sim->gu_d.switches[GU_D_SWITCH_REPORTS];

	sim->gu_d.touch.report_mode = stored <= REPORT_EACH ? stored : REPORT_ON_REQUEST;
}

/* A restart forgets which pads are on, and reports no release. */
void gu_d_start_touch(struct sim *sim)
{
	struct gu_d_touch *touch = &sim->gu_d.touch;

	touch->on = 0;
	memset(touch->samples, 0, sizeof(touch->samples));
	gu_d_load_touch_settings(sim);
	gu_d_load_report_mode(sim);
	await_sample(sim);
}
