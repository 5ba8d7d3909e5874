// SPDX-License-Identifier: GPL-2.0-only
/* The time from drawing to the glass, as someone who watches it feels it. */

#include <err.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define PAGES		3
#define PAGE_GAP	(30 * MS)
#define TICKS		20
#define CHANGES		12
#define LOOK_INTERVAL	(3 * MS)

/* A digit is 12 by 16 dots. */
#define DIGIT_SCALE	2

static struct canvas blank(const struct screen *s)
{
	return (struct canvas){ .width = s->width, .height = s->height };
}

/* Every character cell is filled. */
static struct canvas text_page(const struct screen *s)
{
	struct canvas page = blank(s);

	for (int y = 0; y < s->height; y += 8)
		for (int x = 0; x + 6 <= s->width; x += 6)
			canvas_text(&page, x, y, 1, (char[]){ 'a' + lrand48() % 26, 0 });

	return page;
}

/* Reports the try in which the page that followed another came closest to its target. */
void measure_pages(const struct screen *s)
{
	double worst = -INFINITY, worst_alone = 0, worst_behind = 0;

	for (int i = 0; i < PAGES; i++) {
		struct canvas first = text_page(s), stale = text_page(s), wanted = text_page(s);
		uint32_t *frame = screen_render(s, &stale.dots);
		double alone, behind;

		screen_show(s, &first.dots);
		sleep_about(100 * MS, 100 * MS);
		alone = (double)screen_show(s, &wanted.dots) / MS;

		screen_show(s, &first.dots);
		sleep_about(100 * MS, 100 * MS);
		screen_write(s, frame);
		sleep_until(now() + PAGE_GAP);
		behind = (double)screen_show(s, &wanted.dots) / MS;
		if (!screen_shows(s, &wanted.dots, 0))
			errx(1, "fsync() returned before the page was shown");
		free(frame);

		if (behind - 1.1 * alone > worst) {
			worst = behind - 1.1 * alone;
			worst_alone = alone;
			worst_behind = behind;
		}
	}

	report("alone", worst_alone);
	report("second", worst_behind);
	report("excess", worst);
}

static struct canvas digit(const struct screen *s, int x, int value)
{
	struct canvas picture = blank(s);

	canvas_text(&picture, x, (s->height - 8 * DIGIT_SCALE) / 2, DIGIT_SCALE,
		    (char[]){ '0' + value % 10, 0 });

	return picture;
}

/* The share of the bytes since trace_clear() that were drawing, and no queries. */
static double drawing_share(long long check_bytes_before)
{
	const struct wire_byte *bytes;
	size_t count = trace_read(&bytes);

	return 1 - (double)(read_number(VFD "statistics/check_bytes", "") - check_bytes_before) /
		   count;
}

/* What a clock's tick takes beyond the time for which its own bytes keep the link busy. */
void measure_tick(const struct screen *s)
{
	double total = 0, worst = 0;

	for (int i = -1; i < TICKS; i++) {
		struct canvas clock = digit(s, s->width / 2, i + 1);
		long long active, check_bytes, elapsed;
		double beyond;

		sleep_about(900 * MS, 200 * MS);
		trace_clear();
		check_bytes = read_number(VFD "statistics/check_bytes", "");
		active = read_number(SIM "stats", "active_ns ");
		elapsed = screen_show(s, &clock.dots);
		active = read_number(SIM "stats", "active_ns ") - active;

		/* The first also wipes out the picture before it. */
		if (i < 0)
			continue;
		beyond = (elapsed - active * drawing_share(check_bytes)) / MS;
		total += beyond;
		worst = fmax(worst, beyond);
	}

	report("tick", total / TICKS);
	report("tick-worst", worst);
}

/* Writes @count columns of each row of @frame, from @left on. */
static void write_columns(const struct screen *s, const uint32_t *frame, int left, int count)
{
	for (int y = 0; y < s->height; y++) {
		int at = y * s->width + left;

		if (pwrite(s->fd, frame + at, count * sizeof(*frame), at * sizeof(*frame)) < 0)
			err(1, "cannot write a row");
	}
}

/* One program plays noise at 30 frames a second, and another changes a digit right beside it. */
void measure_beside_video(const struct screen *s)
{
	int edge = s->width * 3 / 4 / 8 * 8;
	struct canvas clock = blank(s);
	double worst = 0;
	pid_t player;

	screen_show(s, &clock.dots);
	player = fork();
	if (player < 0)
		err(1, "fork");
	for (int i = 0; !player; i++) {
		write_columns(s, screen_frame(s, STREAM_NOISE, i), 0, edge);
		sleep_until(now() + SECOND / 30);
	}

	for (int i = 0; i < CHANGES; i++) {
		long long start;
		uint32_t *frame;

		clock = digit(s, edge, i);
		frame = screen_render(s, &clock.dots);
		sleep_about(300 * MS, 200 * MS);

		start = now();
		write_columns(s, frame, edge, s->width - edge);
		while (!screen_shows(s, &clock.dots, edge)) {
			if (now() - start > 10 * SECOND)
				errx(1, "the digit does not show");
			sleep_until(now() + LOOK_INTERVAL);
		}
		worst = fmax(worst, (double)(now() - start) / MS);
		free(frame);
	}

	kill(player, SIGTERM);
	waitpid(player, NULL, 0);
	report("beside", worst);
}
