/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of lit and dark dots. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdio.h>

/* The widest module, whichever way up it is mounted. */
#define PICTURE_MAX	512

struct picture {
	int width, height;
	bool dots[PICTURE_MAX][PICTURE_MAX];
};

static inline bool picture_dot(const struct picture *picture, int x, int y)
{
	return x < picture->width && y < picture->height && picture->dots[y][x];
}

/* Read the next PBM of a stream. False at its end; exits if it is malformed. */
bool picture_read(struct picture *picture, FILE *file, const char *name);

#endif /* PICTURE_H */
