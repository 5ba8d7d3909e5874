// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's record of the bytes that reached the module. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "sim.h"

#define TRACE_MAX	(256 * 1024)

void trace_clear(void)
{
	write_file(SIM "trace", "\n");
}

size_t trace_read(const struct wire_byte **bytes)
{
	static struct wire_byte trace[TRACE_MAX];
	FILE *file = fopen(SIM "trace", "r");
	size_t count = 0;

	if (!file)
		err(1, "trace");
	while (count < TRACE_MAX &&
	       fscanf(file, "%lld %x", &trace[count].time, &trace[count].value) == 2)
		count++;
	fclose(file);
	*bytes = trace;

	return count;
}

/* No drawing command begins with an escape or a dummy byte. */
size_t trace_skip_queries(const struct wire_byte *bytes, size_t count, size_t i)
{
	while (i < count && (bytes[i].value == 0x1b || bytes[i].value == 0x00))
		i += bytes[i].value ? 2 : 1;

	return i < count ? i : count;
}

/*
 * A check lasts from its query until drawing goes on, less the time for which a
 * buffered module is still at work on earlier bytes. A replay tells that time.
 */
long long trace_checking_time(unsigned int write_mode, long long start)
{
	const uint8_t modes[] = { 0x1b, 'B', 0x1a, write_mode };
	struct sim *sim = malloc(sim_size());
	const struct wire_byte *bytes;
	size_t count = trace_read(&bytes), resumed = 0;
	long long total = 0;

	if (!sim || sim_init(sim, "gu-k61xa8", SIM_PARALLEL, 256, 64))
		errx(1, "cannot make a module for the replay");
	sim_feed(sim, modes, sizeof(modes));

	for (size_t i = 0; i + 1 < count; i++) {
		uint8_t byte = bytes[i].value;

		sim_advance(sim, bytes[i].time);
		if (byte == 0x1b && bytes[i + 1].value == 'C' && i >= resumed) {
			long long begun = sim_settle(sim);

			resumed = trace_skip_queries(bytes, count, i);
			if (resumed < count && begun >= start && bytes[resumed].time > begun)
				total += bytes[resumed].time - begun;
		}
		sim_feed(sim, &byte, 1);
	}
	free(sim);

	return total;
}
