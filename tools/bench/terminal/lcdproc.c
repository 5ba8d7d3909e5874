// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes per update on a 20x4 CU-T, beside what lcdproc's two drivers for such
 * modules would send. Each screen is written as a shell script would write it,
 * after clearing, and is read back from the simulated glass.
 */
#include <err.h>
#include <stdlib.h>

#include <linux/kernel.h>

#include "input.h"
#include "random.h"
#include "rig.h"

#define ROWS		4
#define COLUMNS		20
#define UPDATES		3600

static void clock_screen(struct input *out, unsigned int second)
{
	unsigned int time = 23 * 3600 + 30 * 60 + second;

	append(out, "\n      %02u:%02u:%02u\n", time / 3600 % 24, time / 60 % 60, time % 60);
	append(out, "  %s March", time < 24 * 3600 ? "Saturday 14" : "Sunday 15");
}

static void status_screen(struct input *out, unsigned int second)
{
	unsigned int load = random_below(101), centigrade = 480 + random_below(25);

	append(out, "CPU %3u%%", load);
	for (unsigned int bar = 0; bar < load / 10; bar++)
		append(out, bar ? "█" : " █");
	append(out, "\nMem %4u MB  %2u.%u°C", 700 + second / 7, centigrade / 10, centigrade % 10);
	append(out, "\nRx %5u Tx %5u", random_below(20000), random_below(900));
	append(out, "\nUp 3d 07:%02u:%02u", second / 60, second % 60);
}

static void log_screen(struct input *out, unsigned int second)
{
	static const char *const events[] = { "door open", "pump on", "level low", "all clear" };

	for (unsigned int line = second; line < second + ROWS; line++)
		append(out, "%s%02u:%02u %s", line > second ? "\n" : "", line / 60, line % 60,
		       events[line * line / 3 % ARRAY_SIZE(events)]);
}

/* NoritakeVFD: 3 + width for each changed row, plus 7. */
static unsigned int by_rows(const struct nvfd_screen *old, const struct nvfd_screen *new)
{
	unsigned int bytes = 7;

	for (unsigned int row = 0; row < ROWS; row++)
		if (memcmp(old->cell[row], new->cell[row], COLUMNS * sizeof(u32)))
			bytes += 3 + COLUMNS;

	return bytes;
}

/* serialVFD: the changed cells, plus 3, plus at most 3 for each gap between them. */
static unsigned int by_cells(const struct nvfd_screen *old, const struct nvfd_screen *new)
{
	unsigned int bytes = 0, gap = 3;

	for (unsigned int i = 0; i < ROWS * COLUMNS; i++) {
		if (old->cell[i / COLUMNS][i % COLUMNS] == new->cell[i / COLUMNS][i % COLUMNS]) {
			gap++;
			continue;
		}
		bytes += min(gap, 3U) + 1;
		gap = 0;
	}

	return bytes;
}

/* Returns the bytes that it took. */
static size_t show(struct rig *rig, struct input *screen)
{
	size_t bytes;

	/* In newline mode, which stands in for the tty's own translation. */
	rig_write(rig, "\033[20h\033[H\033[J");
	bytes = rig_show(rig, screen->bytes);
	if (strcmp(rig_text(rig), screen->bytes))
		errx(1, "the glass shows\n%s\ninstead of\n%s", rig_text(rig), screen->bytes);

	return bytes;
}

/* Returns the number of updates that took more than the better of the other two. */
static unsigned int measure(const char *name, void (*draw)(struct input *, unsigned int))
{
	struct rig *rig = rig_new("cu20045scpb-t31a", 0, 0, &rig_uart);
	unsigned int ours = 0, rows = 0, cells = 0, worse = 0;
	static struct input screen;

	seed_random(1);
	for (unsigned int second = 0; second <= UPDATES; second++) {
		struct nvfd_screen old = rig->term.screen;
		const struct nvfd_screen *new = &rig->term.screen;
		unsigned int bytes;

		screen.len = 0;
		draw(&screen, second);
		bytes = show(rig, &screen);
		if (!second)
			continue;

		ours += bytes;
		rows += by_rows(&old, new);
		cells += by_cells(&old, new);
		worse += bytes > min(by_rows(&old, new), by_cells(&old, new));
	}
	rig_free(rig);

	printf("%-8s %8.2f %12.2f %10.2f %14u\n", name, (double)ours / UPDATES,
	       (double)rows / UPDATES, (double)cells / UPDATES, worse);
	return worse;
}

int main(void)
{
	unsigned int worse;

	printf("Terminal on a 20x4 CU-T: mean bytes in %d updates (simulated)\n\n", UPDATES);
	printf("%-8s %8s %12s %10s %14s\n", "screen", "ttyVFD", "NoritakeVFD", "serialVFD",
	       "updates above");
	worse = measure("clock", clock_screen);
	worse += measure("status", status_screen);
	worse += measure("log", log_screen);
	if (worse)
		errx(1, "target missed: %u updates took more bytes than lcdproc's", worse);

	return 0;
}
