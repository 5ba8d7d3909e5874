// SPDX-License-Identifier: GPL-2.0-only
/* The driver's lines in the kernel log. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "kmsg.h"

/* Return: the log from its start, or -1 if the caller may not read it. */
int kmsg_open(void)
{
	return open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

/* Finds the next line that a driver has written about a device. */
bool kmsg_next(int fd, struct kmsg_line *line)
{
	char record[8192];
	ssize_t len;

	/* EPIPE only says that older records have been overwritten. */
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len && errno == EPIPE)) {
		record[max_t(ssize_t, len, 0)] = 0;
		if (sscanf(record, "%*[^;];%*s %63s %255[^\n]", line->device, line->text) != 2)
			continue;
		len = strlen(line->device);
		if (line->device[len - 1] == ':') {
			line->device[len - 1] = 0;
			return true;
		}
	}

	return false;
}

bool kmsg_next_about(int fd, const struct display *display, struct kmsg_line *line)
{
	struct value parent = display_parent(display);

	while (kmsg_next(fd, line))
		if (!strcmp(line->device, display->name) || !strcmp(line->device, parent.text))
			return true;

	return false;
}
