/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Looks for ways to bring one picture close to the next wholesale, before any
 * image is sent: by scrolling it and by clearing parts of it.
 */
#ifndef NVFD_MOTION_H
#define NVFD_MOTION_H

#include <linux/types.h>

#include "bands.h"

#define NVFD_CLEARS_MAX		16

/**
 * struct nvfd_motion - a picture on its way to the next
 * @grid: the glass and the costs
 * @new: the columns to arrive at
 * @shown: the columns that the glass shows
 * @certain: if false, @shown is merely something that differs from @new wherever
 *	it has not been drawn yet
 * @cost: the estimate for turning @shown into @new with images
 * @trial: what @shown would be after the step that is being weighed
 * @trial_cost: what @cost would be after the step that is being weighed
 * @changes: scratch
 */
struct nvfd_motion {
	struct nvfd_band_grid grid;
	const u64 *new;
	u64 shown[NVFD_MAX_WIDTH];
	bool certain;
	unsigned int cost;
	u64 trial[NVFD_MAX_WIDTH];
	unsigned int trial_cost;
	u64 changes[NVFD_MAX_WIDTH];
};

/**
 * struct nvfd_clears - rectangles that it may pay to clear, the most promising first
 * @count: the number of rectangles
 * @box: the rectangles, each made of whole bands
 * @worth: the image bytes that each rectangle would put right
 */
struct nvfd_clears {
	unsigned int count;
	struct nvfd_box box[NVFD_CLEARS_MAX];
	unsigned int worth[NVFD_CLEARS_MAX];
};

void nvfd_motion_begin(struct nvfd_motion *m, const u64 *old, const u64 *new);
u64 *nvfd_motion_changes(struct nvfd_motion *m, const u64 *picture);

int nvfd_find_hscroll(const struct nvfd_motion *m, unsigned int limit);
unsigned int nvfd_find_vscroll(struct nvfd_motion *m, struct nvfd_box *window);
void nvfd_find_clears(struct nvfd_motion *m, unsigned int least, struct nvfd_clears *clears);

/* Each returns what its step would save in images, and leaves it for nvfd_motion_step(). */
int nvfd_weigh_hscroll(struct nvfd_motion *m, int columns);
int nvfd_weigh_vscroll(struct nvfd_motion *m, const struct nvfd_box *window, unsigned int bands);
void nvfd_motion_step(struct nvfd_motion *m);

#endif /* NVFD_MOTION_H */
