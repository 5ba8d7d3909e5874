/* SPDX-License-Identifier: GPL-2.0-only */
/* How a marquee holds its area, and how other commands make it let go. */
#ifndef VFDCTL_CLAIM_H
#define VFDCTL_CLAIM_H

#include "device/display.h"
#include "protocol/area.h"

#define WHOLE_GLASS	((struct area){ 0, 0, AREA_LIMIT, AREA_LIMIT })

/* It lasts until @fd is closed in every process that has it. */
struct claim {
	int fd;
	struct area area;
};

struct claim claim_take(const struct display *display, struct area area);
bool claim_is_contested(const struct claim *claim);
void claim_end_all(const struct display *display);

#endif /* VFDCTL_CLAIM_H */
