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

/* Finds the next line that is about @device, such as spi0.0. */
bool kmsg_next(int fd, const char *device, struct value *line)
{
	char record[8192], *text, *name;
	ssize_t len;

	/* EPIPE only says that older records have been overwritten. */
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len && errno == EPIPE)) {
		record[max_t(ssize_t, len, 0)] = 0;
		record[strcspn(record, "\n")] = 0;
		text = strchr(record, ';');
		name = text ? strstr(text, device) : NULL;
		if (!name || name[-1] != ' ' || strncmp(name + strlen(device), ": ", 2))
			continue;
		snprintf(line->text, sizeof(line->text), "%s", name + strlen(device) + 2);
		return true;
	}

	return false;
}
