// SPDX-License-Identifier: GPL-2.0-only
/* How soon things happen: each figure is the worst of many tries. */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define DRAWINGS	6
#define PRESSES		48
#define KEY_TIMEOUT_MS	3000
#define TAP_STEP	(5 * MS)
#define TAP_MAX		(500 * MS)

/* Long enough for the repaint that may follow an update, so that the link is at rest. */
#define SETTLE_TIME	(3500 * MS)

static long long begin_at_rest(const struct screen *s)
{
	screen_wait(s);
	sleep_about(SETTLE_TIME, SECOND);
	trace_clear();

	return now();
}

/* Until the first byte of drawing has arrived whole. */
static double first_byte_ms(long long start)
{
	const struct wire_byte *bytes;
	size_t count, first;

	sleep_until(start + 100 * MS);
	count = trace_read(&bytes);
	first = trace_skip_queries(bytes, count, 0);
	if (first == count)
		errx(1, "nothing was drawn within 100 ms");

	return (double)(bytes[first].time - start) / MS;
}

void measure_first_byte(const struct screen *s)
{
	uint32_t *pixels = mmap(NULL, s->bytes, PROT_READ | PROT_WRITE, MAP_SHARED, s->fd, 0);
	double by_write = 0, by_store = 0;

	if (pixels == MAP_FAILED)
		err(1, "mmap");

	/* A link that refreshes its picture is not at rest. */
	write_file(VFD "refresh_interval", "0");

	/* Two frames of each scene: a change of scene, and a step within it. */
	for (int i = 0; i < DRAWINGS; i++) {
		long long start = begin_at_rest(s);

		screen_write(s, screen_frame(s, i / 2 % STREAMS, i));
		by_write = fmax(by_write, first_byte_ms(start));
	}

	for (int i = 0; i < DRAWINGS; i++) {
		long long start = begin_at_rest(s);

		pixels[i * s->width * s->height / DRAWINGS + i + 1] ^= 0xffffff;
		by_store = fmax(by_store, first_byte_ms(start));
	}

	munmap(pixels, s->bytes);
	report("write", by_write);
	report("mmap", by_store);
}

static int open_keys(void)
{
	glob_t found;
	char path[64];
	int fd;

	if (glob(VFD "device/input/input*/event*", 0, NULL, &found))
		errx(1, "the display has no keys");
	snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	fd = open(path, O_RDONLY);
	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

static void await_key(int fd, int value)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	struct input_event event;

	do {
		if (poll(&ready, 1, KEY_TIMEOUT_MS) != 1 || read(fd, &event, sizeof(event)) < 0)
			errx(1, "a key was not reported");
	} while (event.type != EV_KEY || event.value != value);
}

static int count_presses(int fd, int timeout_ms)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	struct input_event event;
	int presses = 0;

	while (poll(&ready, 1, timeout_ms) == 1 && read(fd, &event, sizeof(event)) > 0)
		presses += event.type == EV_KEY && event.value == 1;

	return presses;
}

/* Whether all taps are reported that are @length down, and at least as long up. */
static bool taps_arrive(int fd, long long length)
{
	int presses = 0, taps;

	/* One may still be on its way; with more missing, there is no need to go on. */
	for (taps = 0; taps < PRESSES && presses >= taps - 1; taps++) {
		write_file(SIM "control", "press 0 0");
		sleep_until(now() + length);
		write_file(SIM "control", "release");
		sleep_about(length, TAP_STEP);
		presses += count_presses(fd, 0);
	}

	return presses + count_presses(fd, TAP_MAX / MS) == PRESSES;
}

static double shortest_tap_ms(int fd)
{
	for (long long length = TAP_STEP; length <= TAP_MAX; length += TAP_STEP)
		if (taps_arrive(fd, length))
			return (double)length / MS;

	errx(1, "taps of any length are lost");
}

/* From the press until a program has read it, and the shortest tap, while full frames stream. */
void measure_keys(const struct screen *s, bool are_pads)
{
	int fd = open_keys(), rows = are_pads ? 2 : 4;
	pid_t painter = fork();
	double worst = 0;

	if (painter < 0)
		err(1, "fork");
	if (!painter) {
		screen_animate(s, STREAM_NOISE, PRESSES * SECOND * 100);
		_exit(0);
	}

	sleep_until(now() + SECOND);
	for (int i = 0; i < PRESSES; i++) {
		char command[32];
		long long start;

		snprintf(command, sizeof(command), "press %d %d", i % rows, i / rows % 4);
		sleep_about(10 * MS, 50 * MS);
		start = now();
		write_file(SIM "control", command);
		await_key(fd, 1);
		worst = fmax(worst, (double)(now() - start) / MS);

		write_file(SIM "control", "release");
		await_key(fd, 0);
	}

	/* A module times the touches of its pads by itself. */
	if (!are_pads)
		report("tap", shortest_tap_ms(fd));

	kill(painter, SIGTERM);
	waitpid(painter, NULL, 0);
	close(fd);
	report("key", worst);
}
