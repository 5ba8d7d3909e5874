/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of the glass that --area names. */
#ifndef VFDCTL_AREA_H
#define VFDCTL_AREA_H

#include "protocol/model.h"

#define FLAG_AREA	{ "area", "X,Y,W,H", "only this part of the glass" }

/* No glass is wider or taller. */
#define AREA_LIMIT	1024

struct area {
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
};

struct area area_within(unsigned int width, unsigned int height);
struct area area_from_options(const struct nvfd_model *model);

#endif /* VFDCTL_AREA_H */
