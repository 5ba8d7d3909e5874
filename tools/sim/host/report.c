// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report.h"

#define SCRATCH	".new"

void report_open(struct report *report, const char *path)
{
	struct stat status;

	*report = (struct report){ .path = path };
	if (mkdir(path, 0777) && errno != EEXIST)
		err(EXIT_FAILURE, "%s", path);
	report->directory = open(path, O_RDONLY | O_DIRECTORY);
	if (report->directory < 0)
		err(EXIT_FAILURE, "%s", path);

	if (mkfifoat(report->directory, "control", 0666) && errno != EEXIST)
		err(EXIT_FAILURE, "%s/control", path);
	/* Open for writing too, or each writer's leaving would be an end of file. */
	report->control = openat(report->directory, "control", O_RDWR | O_NONBLOCK);
	if (report->control < 0 || fstat(report->control, &status))
		err(EXIT_FAILURE, "%s/control", path);
	if (!S_ISFIFO(status.st_mode))
		errx(EXIT_FAILURE, "%s/control is not a FIFO", path);
}

/* Readers see the old file or the new one, never a part. */
static void replace(const struct report *report, const char *name, const struct sim *sim,
		    size_t (*dump)(const struct sim *sim, char *buf, size_t size))
{
	char buf[SIM_DUMP_SIZE];
	ssize_t length = dump(sim, buf, sizeof(buf));
	int fd = openat(report->directory, SCRATCH,
			O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, 0666);

	if (fd < 0 || write(fd, buf, length) != length || close(fd) ||
	    renameat(report->directory, SCRATCH, report->directory, name))
		err(EXIT_FAILURE, "%s/%s", report->path, name);
}

void report_write(const struct report *report, const struct sim *sim)
{
	replace(report, "glass.pbm", sim, sim_pbm);
	replace(report, "text", sim, sim_text);
	replace(report, "state", sim, sim_state);
	/* Last, so that the others are never older than its byte count. */
	replace(report, "stats", sim, sim_stats_text);
}

void report_control(struct report *report, struct sim *sim)
{
	char input[256];
	ssize_t count = read(report->control, input, sizeof(input));

	for (ssize_t i = 0; i < count; i++) {
		if (input[i] != '\n') {
			if (report->length < sizeof(report->line) - 1)
				report->line[report->length++] = input[i];
			continue;
		}
		report->line[report->length] = '\0';
		if (report->length && sim_control(sim, sim_now(sim), report->line))
			warnx("bad control command '%s'", report->line);
		report->length = 0;
	}
}
