// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>

#include "baselines.h"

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
	static struct image images[IMAGES_MAX];
	struct canvas picture = player_canvas(p);

	picture.dots = *new;
	for (int baseline = 0; baseline < BASELINES; baseline++) {
		int count = baseline_images(baseline, old, &picture, images);

		for (int i = 0; i < count; i++)
			us[baseline] += image_us(link, p, images[i].columns, images[i].bands);
	}
}

double best_baseline_us(const double us[BASELINES])
{
	double best = us[0];

	for (int i = 1; i < BASELINES; i++)
		best = min(best, us[i]);

	return best;
}
