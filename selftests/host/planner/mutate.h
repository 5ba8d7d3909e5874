/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MUTATE_H
#define MUTATE_H

#include "canvas.h"

/* Changes the picture in one of the ways that programs do, or in one that none would. */
void mutate(struct canvas *c);

void mutate_slide(struct canvas *c, int columns);
void mutate_lift(struct canvas *c, int left, int top, int width, int height, int rows);
void mutate_noise(struct canvas *c, int x, int y, int width, int height, int one_in);

#endif /* MUTATE_H */
