// SPDX-License-Identifier: GPL-2.0-only
/* The everyday scenes on a module that shows only characters, through its terminal. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "bench.h"

#define UPDATES		20

static const char sentence[] = "Now playing: a title that is too long for one row of the glass";

static void draw_clock(int tty, int t)
{
	dprintf(tty, "\033[H12:34:%02d", t);
}

static void draw_menu(int tty, int t)
{
	dprintf(tty, "\033[H%c Music\n%c Radio", " >"[t % 2], "> "[t % 2]);
}

static void draw_log(int tty, int t)
{
	dprintf(tty, "\033[99H\n%.16s", sentence + 2 * t);
}

static void draw_marquee(int tty, int t)
{
	dprintf(tty, "\033[H%.20s", sentence + t);
}

static void measure(int tty, const char *name, void (*draw)(int tty, int t))
{
	long long start = 0;

	dprintf(tty, "\033c");
	for (int t = 0; t <= UPDATES; t++) {
		if (t == 1)
			start = now();
		draw(tty, t);
		if (tcdrain(tty))
			err(1, "tcdrain");
	}

	report(name, (double)(now() - start) / UPDATES / MS);
}

void measure_text(void)
{
	int tty = open("/dev/ttyVFD0", O_WRONLY | O_NOCTTY);

	if (tty < 0)
		err(1, "/dev/ttyVFD0");

	measure(tty, "clock-ours", draw_clock);
	measure(tty, "menu-ours", draw_menu);
	measure(tty, "log-ours", draw_log);
	measure(tty, "marquee-ours", draw_marquee);
	close(tty);
}
