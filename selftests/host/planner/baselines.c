// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>

#include "baselines.h"

#define RUN_GAP_MAX	5
#define RUN_LENGTH	16

const char *const baseline_names[BASELINES] = { "full", "box", "spans", "runs" };

/* 500 kHz with the busy line: 16 us on the wire, 10 to settle, and 50 or 250 busy. */
const struct link link_spi = { 76, 276, 1000, { .wire_us = 26 } };
const struct link link_19200 = {
	1e7 / 19200, 1e7 / 19200, 0, { .wire_us = 521, .overlapped = true, .buffered = true },
};

const struct link link_38400 = {
	1e7 / 38400, 1e7 / 38400, 0, { .wire_us = 260, .overlapped = true, .buffered = true },
};

double plan_us(const struct link *link, const struct player *p)
{
	return (p->plan.len - p->tally.image_bytes) * link->command_us +
	       p->tally.image_bytes * link->image_us + p->tally.areas * link->area_us;
}

static double image_us(const struct link *link, const struct player *p, int columns, int bands)
{
	int header = player_is_k61x(p) ? 5 * bands : 15;

	return header * link->command_us + columns * bands * link->image_us;
}

void add_baselines_us(const struct link *link, const struct player *p, const struct nvfd_dots *old,
		      const struct nvfd_dots *new, double us[BASELINES])
{
	int width = p->panel.model.width, bands = DIV_ROUND_UP(p->panel.model.height, 8);
	int left = width, right = -1, top = bands, bottom = -1;

	for (int band = 0; band < bands; band++) {
		int start = -1, end = -1, last = -1;

		/* Runs grow from right to left. */
		for (int x = width - 1; x >= 0; x--) {
			if (nvfd_dots_band(old, x, band) == nvfd_dots_band(new, x, band))
				continue;
			if (start < 0) {
				last = x;
				end = x;
			} else if (start - x > RUN_GAP_MAX || end - start + 1 >= RUN_LENGTH) {
				us[BASELINE_RUNS] += image_us(link, p, end - start + 1, 1);
				end = x;
			}
			start = x;
		}
		if (start < 0)
			continue;

		us[BASELINE_RUNS] += image_us(link, p, end - start + 1, 1);
		us[BASELINE_SPANS] += image_us(link, p, last - start + 1, 1);
		left = min(left, start);
		right = max(right, last);
		top = min(top, band);
		bottom = band;
	}
	if (bottom < 0)
		return;

	us[BASELINE_BOX] += image_us(link, p, right - left + 1, bottom - top + 1);
	us[BASELINE_FULL] += image_us(link, p, width, bands);
}

double best_baseline_us(const double us[BASELINES])
{
	double best = us[0];

	for (int i = 1; i < BASELINES; i++)
		best = min(best, us[i]);

	return best;
}
