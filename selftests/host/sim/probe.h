/* SPDX-License-Identifier: GPL-2.0-only */
/* One module under test, driven through the simulator's public interface. */
#ifndef PROBE_H
#define PROBE_H

#include "sim.h"

#define US	1000ULL
#define MS	(1000 * US)

extern struct sim *sim;

/* Start again with a new module. These abort if they are refused. */
void create(const char *model, enum sim_link link);
void control(const char *line);

/*
 * A script is bytes in hex and text in single quotes: "10 00 07 'Hello'".
 * feed() delivers each byte when the module is ready, and returns the
 * microseconds until all is executed. burst() sends one every @gap_ns whatever
 * the module is doing, and returns how many were lost.
 */
unsigned int feed(const char *script);
unsigned int burst(const char *script, uint64_t gap_ns);

void pass_time(uint64_t ns);

/* The results of these last until the next call of the same function. */

/* The bytes that the module has ready to send, as a script. */
const char *replies(void);
/* A part of the glass: # is lit, and a space separates the rows. */
const char *dots(int x, int y, int w, int h);
const char *text(void);
const char *state(const char *name);

int lit_dots(void);

#endif /* PROBE_H */
