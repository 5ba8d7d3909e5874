// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's record of the bytes that reached the module. */

#include <err.h>
#include <stdio.h>

#include "bench.h"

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
