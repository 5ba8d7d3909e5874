/* SPDX-License-Identifier: GPL-2.0-only */
/* Processes that keep every interface of a display at work. */
#ifndef LOAD_H
#define LOAD_H

#include "display.h"

#define MAX_WORKERS	12

struct load {
	const struct display *display;
	bool unsteady;
	pid_t workers[MAX_WORKERS];
	const struct worker *kinds[MAX_WORKERS];
	unsigned int count;
	struct load_shared *shared;
};

/*
 * With @unsteady the display may come and go, and the workers put up with
 * errors. Otherwise any error, and any wrong reply, fails them.
 */
void load_start(struct load *load, const struct display *d, bool unsteady);
/* Kill a worker, and start it again. Returns false if it outlived @ms. */
bool load_restart(struct load *load, unsigned int index, unsigned int ms);
/* Returns the number of operations that succeeded, or 0 if a worker failed. */
unsigned long load_stop(struct load *load);

/* The two raw writers each send one of these at a time, split in two. */
struct bytes load_command(const struct board *board, unsigned int writer);
/* How many a writer has sent; for after load_stop(). */
unsigned long load_commands_sent(const struct load *load, unsigned int writer);

#endif /* LOAD_H */
