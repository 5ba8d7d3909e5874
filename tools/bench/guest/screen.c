// SPDX-License-Identifier: GPL-2.0-only
/* Draws on the framebuffer at next to no cost of its own. */

#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

#define LIT		0xffffff
#define DOTS_ONE_IN	100

static int curve_row(const struct screen *s, int x)
{
	double turn = 2 * M_PI * x / s->width;

	return (1 + 0.6 * sin(turn) + 0.3 * sin(9 * turn)) * (s->height - 2) / 2;
}

void screen_open(struct screen *s)
{
	s->fd = open("/dev/fb1", O_RDWR);
	if (s->fd < 0)
		err(1, "/dev/fb1");
	s->width = read_number(VFD "width", "");
	s->height = read_number(VFD "height", "");
	s->bytes = s->width * s->height * sizeof(uint32_t);

	for (int scene = 0; scene < SCENES; scene++) {
		s->texture[scene] = calloc(2, s->bytes);
		if (!s->texture[scene])
			err(1, "calloc");
	}

	for (int i = 0; i < 2 * s->width * s->height; i++) {
		s->texture[SCENE_NOISE][i] = lrand48() % 2 ? 0 : LIT;
		s->texture[SCENE_DOTS][i] = lrand48() % DOTS_ONE_IN ? 0 : LIT;
	}
	for (int x = 0; x < s->width; x++) {
		int from = curve_row(s, x - 1), to = curve_row(s, x);

		for (int y = fmin(from, to); y <= fmax(from, to); y++)
			s->texture[SCENE_CURVE][(y + 1) * s->width + x] = LIT;
	}
}

const uint32_t *screen_frame(const struct screen *s, enum scene which, int number)
{
	int offset = which == SCENE_CURVE ? number % s->width :
					    number * 997LL % (s->width * s->height);

	return s->texture[which] + offset;
}

void screen_write(const struct screen *s, const uint32_t *frame)
{
	if (pwrite(s->fd, frame, s->bytes, 0) != (ssize_t)s->bytes)
		err(1, "cannot write a frame");
}

void screen_wait(const struct screen *s)
{
	if (fsync(s->fd))
		err(1, "fsync");
}

void screen_animate(const struct screen *s, enum scene which, long long duration)
{
	long long start = now();
	static int number;

	for (int i = 1; i <= duration * 60 / SECOND; i++) {
		screen_write(s, screen_frame(s, which, number++));
		sleep_until(start + i * SECOND / 60);
	}
}
