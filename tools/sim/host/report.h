/* SPDX-License-Identifier: GPL-2.0-only */
/* A directory of files that follow the module, and a FIFO that controls it. */
#ifndef REPORT_H
#define REPORT_H

#include "sim.h"

struct report {
	const char *path;
	int directory;
	int control;
	char line[128];
	size_t length;
};

/* These exit with a message if they fail. */
void report_open(struct report *report, const char *path);
void report_write(const struct report *report, const struct sim *sim);

/* Run the lines that have come in on @control. */
void report_control(struct report *report, struct sim *sim);

#endif /* REPORT_H */
