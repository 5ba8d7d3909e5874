/* SPDX-License-Identifier: GPL-2.0-only */
/* The rectangle that an effect works on. */
#ifndef VFDCTL_WINDOW_H
#define VFDCTL_WINDOW_H

#include "raw.h"

#define FLAG_AREA	{ "area", "X,Y,W,H", "only this part of the glass" }
#define FLAG_WAIT	{ "wait", NULL, "return when the effect has ended", 'w' }

struct area {
	unsigned int x;
	unsigned int y;
	unsigned int width;
	unsigned int height;
};

struct area area_from_options(const struct nvfd_model *model);
void window_define(struct raw *raw, unsigned int window);
void window_wait(struct raw *raw, u8 effect);

#endif /* VFDCTL_WINDOW_H */
