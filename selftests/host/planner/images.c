// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>

#include "images.h"

#define RUN_GAP_MAX	5
#define RUN_LENGTH	16

const char *const baseline_names[BASELINES] = { "full", "box", "spans", "runs" };

/* Finds the runs of one band, from right to left. With @join, they are all one. */
static int find_runs(const struct nvfd_dots *old, const struct canvas *new, int band, bool join,
		     struct image *images)
{
	int count = 0;

	for (int x = new->width - 1; x >= 0; x--) {
		struct image *run = count ? &images[count - 1] : NULL;

		if (nvfd_dots_band(old, x, band) == nvfd_dots_band(&new->dots, x, band))
			continue;
		if (run && (join || (run->left - x <= RUN_GAP_MAX && run->columns < RUN_LENGTH))) {
			run->columns += run->left - x;
			run->left = x;
		} else {
			images[count++] = (struct image){ x, 1, band, 1 };
		}
	}

	return count;
}

int baseline_images(enum baseline baseline, const struct nvfd_dots *old, const struct canvas *new,
		    struct image *images)
{
	int bands = DIV_ROUND_UP(new->height, 8), left = new->width, end = 0, count = 0;

	for (int band = 0; band < bands; band++)
		count += find_runs(old, new, band, baseline != BASELINE_RUNS, images + count);
	if (!count || baseline == BASELINE_RUNS || baseline == BASELINE_SPANS)
		return count;

	for (int i = 0; i < count; i++) {
		left = min(left, images[i].left);
		end = max(end, images[i].left + images[i].columns);
	}
	if (baseline == BASELINE_BOX)
		images[0] = (struct image){ left, end - left, images[0].band,
					    images[count - 1].band - images[0].band + 1 };
	else
		images[0] = (struct image){ 0, new->width, 0, bands };

	return 1;
}
