/* SPDX-License-Identifier: GPL-2.0-only */
/* The images that the update algorithms of other drivers send. */
#ifndef IMAGES_H
#define IMAGES_H

#include "canvas.h"

/**
 * enum baseline - each is given an exact diff, and never refreshes
 * @BASELINE_FULL: the whole frame
 * @BASELINE_BOX: one rectangle around all changes
 * @BASELINE_SPANS: in each band of 8 rows, from the first change to the last
 * @BASELINE_RUNS: in each band, runs of about 16 columns, joined over short gaps
 * @BASELINES: their number
 */
enum baseline { BASELINE_FULL, BASELINE_BOX, BASELINE_SPANS, BASELINE_RUNS, BASELINES };

struct image {
	int left;
	int columns;
	int band;
	int bands;
};

/* No baseline sends more images for one frame. */
#define IMAGES_MAX	(NVFD_MAX_DOTS / NVFD_BYTE_DOTS / 4)

extern const char *const baseline_names[BASELINES];

/* Finds the @images with which @baseline turns @old into @new, and returns their number. */
int baseline_images(enum baseline baseline, const struct nvfd_dots *old, const struct canvas *new,
		    struct image *images);

#endif /* IMAGES_H */
