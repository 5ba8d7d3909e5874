// SPDX-License-Identifier: GPL-2.0-only
/* What a display costs while nothing is drawn. */

#include <err.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define SETTLE_TIME	(5 * SECOND)
#define SLOT		(50 * MS)
#define SLOTS		200

static void find_worker(char *status, size_t size)
{
	glob_t found;

	if (glob("/proc/[0-9]*/status", 0, NULL, &found))
		errx(1, "no processes");

	for (size_t i = 0; i < found.gl_pathc; i++) {
		char text[16] = "";
		FILE *file = fopen(found.gl_pathv[i], "r");

		if (!file)
			continue;
		if (fgets(text, sizeof(text), file) && !strcmp(text, "Name:\tvfd0\n"))
			snprintf(status, size, "%s", found.gl_pathv[i]);
		fclose(file);
	}
	globfree(&found);

	if (!*status)
		errx(1, "the display has no worker thread");
}

/* A wake-up of the display's thread is stray unless a health check is within a slot of it. */
void measure_rest(const struct screen *s)
{
	long long sleeps[SLOTS], checks[SLOTS], stray = 0, start;
	char status[64] = "";

	find_worker(status, sizeof(status));
	/* The refresh of a link without checks is its health check; leave it out. */
	write_file(VFD "refresh_interval", "0");
	screen_wait(s);

	start = now() + SETTLE_TIME;
	for (int i = 0; i < SLOTS; i++) {
		sleep_until(start + i * SLOT);
		sleeps[i] = read_number(status, "voluntary_ctxt_switches:");
		checks[i] = read_number(VFD "statistics/checks", "");
	}

	for (int i = 2; i + 1 < SLOTS; i++)
		if (checks[i + 1] == checks[i - 2])
			stray += sleeps[i] - sleeps[i - 1];

	report("wakeups", (double)(sleeps[SLOTS - 1] - sleeps[0]) * SECOND / (SLOTS * SLOT));
	report("stray", stray);
}

/* Pages on the processors' own lists are free too, but not counted as such. */
static long long free_kib(void)
{
	static char zones[32768];
	long long kib;

	/* Much is freed only after a grace period. */
	sleep_until(now() + SETTLE_TIME);
	write_file("/proc/sys/vm/stat_refresh", "1");

	read_file("/proc/zoneinfo", zones, sizeof(zones));
	kib = read_number("/proc/meminfo", "MemFree:");
	for (const char *at = zones; (at = strstr(at, "count:")); at++)
		kib += atoll(at + strlen("count:")) * getpagesize() / 1024;

	return kib;
}

/* Changes to the directory of the display's driver, and returns the name of its device there. */
static const char *enter_driver(void)
{
	static char device[PATH_MAX];
	char driver[PATH_MAX];

	if (!realpath(VFD "device/driver", driver) || !realpath(VFD "device", device) ||
	    chdir(driver))
		err(1, "cannot find the display's driver");

	return strrchr(device, '/') + 1;
}

/* The memory that binding the display takes. The first round warms the kernel's caches. */
void measure_memory(void)
{
	const char *device = enter_driver();
	long long unbound = 0, bound = 0;

	for (int round = 0; round < 2; round++) {
		write_file("unbind", device);
		unbound = free_kib();
		write_file("bind", device);
		bound = free_kib();
	}

	report("memory", unbound - bound);
}

/* From binding the driver to a module that has had its power for a while, until a word shows. */
void measure_boot(void)
{
	const char *device = enter_driver();
	struct canvas word;
	struct screen s;
	long long start;

	write_file("unbind", device);
	write_file(SIM "control", "power-cycle");
	sleep_until(now() + SETTLE_TIME);

	start = now();
	write_file("bind", device);
	screen_open(&s);
	word = (struct canvas){ .width = s.width, .height = s.height };
	canvas_text(&word, 0, 0, 1, "Hello");
	screen_show(&s, &word.dots);
	report("boot", (double)(now() - start) / MS);

	if (!screen_shows(&s, &word.dots, 0))
		errx(1, "the first picture is wrong");
}
