// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

#define MAX_SCRIPT	1024

struct sim *sim;

void create(const char *model, enum sim_link link)
{
	sim = realloc(sim, sim_size());
	if (!sim || sim_init(sim, model, link, 0, 0))
		abort();
}

void control(const char *line)
{
	if (sim_control(sim, sim_now(sim), line))
		abort();
}

static size_t assemble(const char *script, uint8_t *bytes)
{
	bool quoted = false;
	size_t count = 0;
	char *end;

	while (*script) {
		assert(count < MAX_SCRIPT);
		if (*script == '\'') {
			quoted = !quoted;
			script++;
		} else if (quoted) {
			bytes[count++] = *script++;
		} else if (*script == ' ') {
			script++;
		} else {
			bytes[count++] = strtoul(script, &end, 16);
			assert(end == script + 2);
			script = end;
		}
	}
	return count;
}

unsigned int feed(const char *script)
{
	uint64_t start = sim_now(sim);
	uint8_t bytes[MAX_SCRIPT];

	sim_feed(sim, bytes, assemble(script, bytes));
	return (sim_settle(sim) - start) / US;
}

unsigned int burst(const char *script, uint64_t gap_ns)
{
	uint8_t bytes[MAX_SCRIPT];
	size_t count = assemble(script, bytes);
	unsigned int lost = 0;

	for (size_t i = 0; i < count; i++)
		lost += !sim_receive(sim, sim_now(sim) + (i ? gap_ns : 0), bytes[i]);
	return lost;
}

void pass_time(uint64_t ns)
{
	sim_advance(sim, sim_now(sim) + ns);
}

const char *replies(void)
{
	static char script[MAX_SCRIPT];
	char *end = script;
	int byte;

	*end = '\0';
	while ((byte = sim_reply(sim, sim_now(sim))) >= 0)
		end += sprintf(end, end == script ? "%02x" : " %02x", byte);
	return script;
}

const char *dots(int x, int y, int w, int h)
{
	static char rows[MAX_SCRIPT];
	char *end = rows;

	for (int row = y; row < y + h; row++) {
		for (int column = x; column < x + w; column++)
			*end++ = sim_dot(sim, column, row) ? '#' : '.';
		*end++ = ' ';
	}
	end[-1] = '\0';
	return rows;
}

const char *text(void)
{
	static char buf[SIM_DUMP_SIZE];

	sim_text(sim, buf, sizeof(buf));
	return buf;
}

const char *state(const char *name)
{
	static char buf[SIM_DUMP_SIZE];
	size_t length = strlen(name);

	sim_state(sim, buf, sizeof(buf));
	for (char *line = strtok(buf, "\n"); line; line = strtok(NULL, "\n"))
		if (!strncmp(line, name, length) && line[length] == ' ')
			return line + length + 1;
	return "(missing)";
}

int lit_dots(void)
{
	int count = 0;

	for (unsigned int y = 0; y < sim_info(sim)->height; y++)
		for (unsigned int x = 0; x < sim_info(sim)->width; x++)
			count += sim_dot(sim, x, y);
	return count;
}
