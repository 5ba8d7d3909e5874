// SPDX-License-Identifier: GPL-2.0-only
/* A program draws 60 frames a second, which is more than the link can carry. */

#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

#define WARM_UP		(100 * MS)
#define BURST_FRAMES	4
#define PLAY_TIME	(2 * SECOND)

/* Stamps count frames in a byte, so an update must take well under 256 of them. */
#define STAMP_FRAMES	256
#define STAMPS_ACROSS	4
#define STAMPS_DOWN	(NVFD_MAX_HEIGHT / 8)
#define FRESH_FRAMES	200

static double idle_seconds(void)
{
	char text[64];

	read_file("/proc/uptime", text, sizeof(text));

	return atof(strchr(text, ' '));
}

void measure_streaming(const struct screen *s)
{
	static const char *const busy[STREAMS] = { "busy-noise", "busy-dots", "busy-curve" };
	static const char *const idle[STREAMS] = { "idle-noise", "idle-dots", "idle-curve" };
	bool checked = is_k61x() && read_number(VFD "statistics/checks", "");
	double checking = 0;

	for (int scene = 0; scene < STREAMS; scene++) {
		long long start, active, elapsed;
		unsigned int write_mode;
		double idled;

		screen_write(s, screen_frame(s, scene, 0));
		screen_wait(s);
		write_mode = checked ? read_number(SIM "state", "write_mode ") : 0;
		trace_clear();
		screen_animate(s, scene, WARM_UP);
		idled = idle_seconds();
		start = now();
		active = read_number(SIM "stats", "active_ns ");

		screen_animate(s, scene, PLAY_TIME);

		active = read_number(SIM "stats", "active_ns ") - active;
		elapsed = now() - start;
		idled = idle_seconds() - idled;

		report(busy[scene], 100.0 * active / elapsed);
		report(idle[scene], 100 * idled * SECOND / elapsed);
		if (checked)
			checking = fmax(checking,
					100.0 * trace_checking_time(write_mode, start) / elapsed);
	}

	if (checked)
		report("checking", checking);
}

/* A link that keeps the processor to itself is slow to emulate, so this is brief. */
void measure_burst(const struct screen *s)
{
	double idled = idle_seconds();
	long long start = now();

	for (int i = 0; i < BURST_FRAMES; i++) {
		screen_write(s, screen_frame(s, STREAM_NOISE, i));
		screen_wait(s);
	}
	report("idle-noise", 100 * (idle_seconds() - idled) * SECOND / (now() - start));
}

static int stamp_x(const struct screen *s, int across)
{
	return across * (s->width - 2) / (STAMPS_ACROSS - 1);
}

/* In each band, at several places: a column with the frame's number, and its inverse. */
static void put_stamps(const struct screen *s, uint32_t *frame, int number)
{
	for (int across = 0; across < STAMPS_ACROSS; across++) {
		for (int y = 0; y < s->height / 8 * 8; y++) {
			uint32_t *dot = &frame[y * s->width + stamp_x(s, across)];

			dot[0] = number >> y % 8 & 1 ? ~0U : 0;
			dot[1] = ~dot[0];
		}
	}
}

/* Returns the number in a stamp on the glass, or -1 if it is being drawn. */
static int get_stamp(const struct screen *s, const unsigned char *rows, int across, int band)
{
	int pitch = (s->width + 7) / 8, x = stamp_x(s, across), number = 0;

	for (int i = 0; i < 8; i++) {
		const unsigned char *row = rows + (band * 8 + i) * pitch;
		bool lit = row[x / 8] & 0x80 >> x % 8;
		bool inverse = row[(x + 1) / 8] & 0x80 >> (x + 1) % 8;

		if (lit == inverse)
			return -1;
		number |= lit << i;
	}

	return number;
}

/* Updates @shown, the frame in each stamp, and returns the oldest of them. */
static int oldest_shown(const struct screen *s, int shown[][STAMPS_DOWN], int latest)
{
	const unsigned char *rows = screen_glass(s);
	int oldest = latest;

	for (int across = 0; across < STAMPS_ACROSS; across++) {
		for (int band = 0; band < s->height / 8; band++) {
			int number = get_stamp(s, rows, across, band);
			int *frame = &shown[across][band];

			/* Counting on from the last, a stamp that is stuck stays old. */
			if (number >= 0)
				*frame += (number - *frame) & (STAMP_FRAMES - 1);
			if (*frame > latest)
				errx(1, "the glass shows a frame that was never drawn");
			if (*frame < oldest)
				oldest = *frame;
		}
	}

	return oldest;
}

/* The age of the stalest part of the glass: in time, and in the time that a whole update takes. */
void measure_freshness(const struct screen *s)
{
	long long start = 0, counted = 0, first = 0, first_at = 0, last_at = 0;
	int shown[STAMPS_ACROSS][STAMPS_DOWN] = { };
	uint32_t *frame = malloc(s->bytes);
	int age = 0;

	if (!frame)
		err(1, "malloc");

	for (int i = 0; i < FRESH_FRAMES; i++) {
		long long updates;

		memcpy(frame, screen_frame(s, STREAM_NOISE, i), s->bytes);
		put_stamps(s, frame, i);
		screen_write(s, frame);
		if (!i) {
			screen_wait(s);
			counted = read_number(VFD "statistics/frames", "");
			start = now();
			continue;
		}
		sleep_until(start + i * SECOND / 60);
		age = fmax(age, i - oldest_shown(s, shown, i));

		updates = read_number(VFD "statistics/frames", "");
		if (updates == counted)
			continue;
		counted = updates;
		last_at = i;
		if (!first_at) {
			first = updates;
			first_at = i;
		}
	}

	if (counted == first || !first_at)
		errx(1, "too few updates were finished");
	report("behind", (double)age * (counted - first) / (last_at - first_at));
	report("age", age * 1000.0 / 60);
	free(frame);
}
