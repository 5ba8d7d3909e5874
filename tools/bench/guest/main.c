// SPDX-License-Identifier: GPL-2.0-only
/* Prints a "name value" line for each figure. The script beside it has the targets. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

/* As many as each of the benchmark's scenes has. */
#define UPDATES_MAX	20

static void measure_picture(const char *part, int updates)
{
	struct screen s;

	screen_open(&s);
	screen_make_streams(&s);
	if (!strcmp(part, "streaming")) {
		measure_streaming(&s);
		measure_freshness(&s);
	} else if (!strcmp(part, "response")) {
		measure_pages(&s);
		measure_tick(&s);
		measure_first_byte(&s);
	} else if (!strcmp(part, "beside")) {
		measure_beside_video(&s);
	} else if (!strcmp(part, "burst")) {
		measure_burst(&s);
	} else if (!strcmp(part, "rest")) {
		measure_rest(&s);
	} else if (!strcmp(part, "keys") || !strcmp(part, "touch")) {
		measure_keys(&s, !strcmp(part, "touch"));
	} else if (!strcmp(part, "scenes") || !strcmp(part, "baselines")) {
		measure_scenes(&s, updates, !strcmp(part, "baselines"));
	} else {
		errx(2, "%s: no such part", part);
	}
	screen_close(&s);
}

int main(int argc, char **argv)
{
	int updates = getenv("UPDATES") ? atoi(getenv("UPDATES")) : UPDATES_MAX;

	if (argc < 2 || updates < 1 || updates > UPDATES_MAX)
		errx(2, "usage: [UPDATES=N] vfd-bench PART...\n%s\n%s",
		     "streaming burst response beside rest memory boot",
		     "keys touch scenes baselines text");

	while (*++argv) {
		if (!strcmp(*argv, "memory"))
			measure_memory();
		else if (!strcmp(*argv, "boot"))
			measure_boot();
		else if (!strcmp(*argv, "text"))
			measure_text();
		else
			measure_picture(*argv, updates);
	}

	/* Speed that loses bytes counts for nothing. */
	if (read_number(SIM "stats", "overruns ") || read_number(SIM "stats", "bad_commands "))
		errx(1, "the module lost or refused bytes");

	return 0;
}
