/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells a clock's digit from the video beside it, by how often each part of a picture changes. */
#ifndef NVFD_ACTIVITY_H
#define NVFD_ACTIVITY_H

#include <linux/types.h>

#include "bands.h"

/**
 * struct nvfd_activity - the recent changes of a picture
 * @history: for each tile of eight by eight dots, a bit for each of the latest pictures,
 *	the newest lowest. It is set if that picture changed the tile.
 */
struct nvfd_activity {
	u8 history[NVFD_WORDS / NVFD_BYTE_DOTS][NVFD_BANDS];
};

void nvfd_activity_note(struct nvfd_activity *activity, const struct nvfd_dots *old,
			const struct nvfd_dots *new);
bool nvfd_activity_take_quiet(const struct nvfd_activity *activity, unsigned int max_bytes,
			      bool picky, const struct nvfd_dots *from, struct nvfd_dots *to);

#endif /* NVFD_ACTIVITY_H */
