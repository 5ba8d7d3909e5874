/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated module, as debugfs shows it. */
#ifndef SIM_H
#define SIM_H

#include "board.h"
#include "picture.h"
#include "util.h"

#define TRACE_SIZE	65536

struct trace {
	size_t length;
	uint8_t byte[TRACE_SIZE];
};

__printf(2, 3) void sim_control(const struct board *board, const char *format, ...);
/* Give the module bytes behind the driver's back, as a boot loader would. */
void sim_inject(const struct board *board, const void *bytes, size_t count);

long long sim_stat(const struct board *board, const char *name);
/* A line of the state or options file; good for as long as format()'s result. */
const char *sim_state(const struct board *board, const char *name);
const char *sim_option(const struct board *board, const char *name);
long sim_number(const struct board *board, const char *name);
/* In percent; 0 with the power off. */
long sim_brightness(const struct board *board);
/* Whether nothing has gone wrong since "clear-stats"; logs what has. */
bool sim_unharmed(const struct board *board, unsigned int eeprom_writes);

void sim_glass(const struct board *board, struct picture *glass);
bool sim_shows(const struct board *board, const struct picture *wanted);
/* Like sim_shows(), but waits up to @ms, and logs the difference if it fails. */
bool sim_shows_within(const struct board *board, const struct picture *wanted,
		      unsigned int ms);
unsigned int sim_lit(const struct board *board);
bool sim_dot(const struct board *board, unsigned int x, unsigned int y);
/* The characters on the glass, without the empty lines at the end. */
const char *sim_text(const struct board *board);

void sim_trace_clear(const struct board *board);
/* The bytes that reached the module, without any packet framing. */
const struct trace *sim_trace(const struct board *board);
/* sim_trace() without the driver's health checks and port reads. */
const struct trace *sim_traffic(const struct board *board);
/* How many times @bytes occur. */
unsigned int trace_count(const struct trace *trace, const void *bytes, size_t count);
void trace_explain(const struct trace *trace);

#endif /* SIM_H */
