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
	*s = (struct screen){ .fd = open("/dev/fb1", O_RDWR) };
	if (s->fd < 0)
		err(1, "/dev/fb1");
	s->width = read_number(VFD "width", "");
	s->height = read_number(VFD "height", "");
	s->bytes = s->width * s->height * sizeof(uint32_t);
}

void screen_close(struct screen *s)
{
	close(s->fd);
	for (int scene = 0; scene < STREAMS; scene++)
		free(s->texture[scene]);
}

void screen_make_streams(struct screen *s)
{
	for (int scene = 0; scene < STREAMS; scene++) {
		s->texture[scene] = calloc(2, s->bytes);
		if (!s->texture[scene])
			err(1, "calloc");
	}

	for (int i = 0; i < 2 * s->width * s->height; i++) {
		s->texture[STREAM_NOISE][i] = lrand48() % 2 ? 0 : LIT;
		s->texture[STREAM_DOTS][i] = lrand48() % DOTS_ONE_IN ? 0 : LIT;
	}
	for (int x = 0; x < s->width; x++) {
		int from = curve_row(s, x - 1), to = curve_row(s, x);

		for (int y = fmin(from, to); y <= fmax(from, to); y++)
			s->texture[STREAM_CURVE][(y + 1) * s->width + x] = LIT;
	}
}

const uint32_t *screen_frame(const struct screen *s, enum stream which, int number)
{
	int offset = which == STREAM_CURVE ? number % s->width :
					    number * 997LL % (s->width * s->height);

	return s->texture[which] + offset;
}

void screen_write(const struct screen *s, const uint32_t *frame)
{
	if (pwrite(s->fd, frame, s->bytes, 0) != (ssize_t)s->bytes)
		err(1, "cannot write a frame");
}

uint32_t *screen_render(const struct screen *s, const struct nvfd_dots *dots)
{
	uint32_t *frame = malloc(s->bytes);

	if (!frame)
		err(1, "malloc");
	for (int y = 0; y < s->height; y++)
		for (int x = 0; x < s->width; x++)
			frame[y * s->width + x] = nvfd_dot_is_lit(dots, x, y) ? LIT : 0;

	return frame;
}

long long screen_show(const struct screen *s, const struct nvfd_dots *dots)
{
	uint32_t *frame = screen_render(s, dots);
	long long start = now(), elapsed;

	screen_write(s, frame);
	screen_wait(s);
	elapsed = now() - start;
	free(frame);

	return elapsed;
}

const unsigned char *screen_glass(const struct screen *s)
{
	static char pbm[NVFD_MAX_DOTS / 4];
	size_t len = read_file(SIM "glass.pbm", pbm, sizeof(pbm));

	return (unsigned char *)pbm + len - (s->width + 7) / 8 * s->height;
}

bool screen_shows(const struct screen *s, const struct nvfd_dots *dots, int left)
{
	const unsigned char *row = screen_glass(s);

	for (int y = 0; y < s->height; y++, row += (s->width + 7) / 8)
		for (int x = left; x < s->width; x++)
			if (!!(row[x / 8] & 0x80 >> x % 8) != nvfd_dot_is_lit(dots, x, y))
				return false;

	return true;
}

void screen_wait(const struct screen *s)
{
	if (fsync(s->fd))
		err(1, "fsync");
}

void screen_animate(const struct screen *s, enum stream which, long long duration)
{
	long long start = now();
	static int number;

	for (int i = 1; i <= duration * 60 / SECOND; i++) {
		screen_write(s, screen_frame(s, which, number++));
		sleep_until(start + i * SECOND / 60);
	}
}
