// SPDX-License-Identifier: GPL-2.0-only
/* Prints a "name value" line for each figure. The script beside it has the targets. */

#include <err.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

int main(int argc, char **argv)
{
	struct screen s;

	if (argc != 2 || (strcmp(argv[1], "link") && strcmp(argv[1], "keys")))
		errx(2, "usage: vfd-bench link|keys");

	screen_open(&s);
	if (!strcmp(argv[1], "keys")) {
		measure_keys(&s);
	} else {
		measure_streaming(&s);
		measure_freshness(&s);
		measure_first_byte(&s);
		measure_rest(&s);
		close(s.fd);
		measure_memory();
	}

	/* Speed that loses bytes counts for nothing. */
	if (read_number(SIM "stats", "overruns ") || read_number(SIM "stats", "bad_commands "))
		errx(1, "the module lost or refused bytes");

	return 0;
}
