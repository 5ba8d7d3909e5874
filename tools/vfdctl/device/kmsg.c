// SPDX-License-Identifier: GPL-2.0-only
/* Reading the driver's lines in the kernel log. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "device/kmsg.h"

/* The driver's words, in core/. No attribute of sysfs tells its faults apart. */
#define LINK_DOWN	"link down: "
#define NEVER_UP	", so the link is down"
#define OTHER_MODE	"the module is in %s mode, not "
#define BUSY_LINE	"busy line"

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

/* Return: the reason that the driver last gave; empty if it gave none, or cannot be read. */
struct value kmsg_why_down(const struct display *display)
{
	struct value reason = { };
	struct kmsg_line line;
	int fd = kmsg_open();

	if (fd < 0)
		return reason;
	while (kmsg_next_about(fd, display, &line)) {
		const char *end = strstr(line.text, NEVER_UP);

		if (end)
			reason = value_printf("%.*s", (int)(end - line.text), line.text);
		else if (!strncmp(line.text, LINK_DOWN, strlen(LINK_DOWN)))
			reason = value_printf("%s", line.text + strlen(LINK_DOWN));
	}
	close(fd);

	return reason;
}

/* Whether the driver has said that it found the module in @mode when told another. */
bool kmsg_corrected_mode(const struct display *display, const char *mode)
{
	struct value words = value_printf(OTHER_MODE, mode);
	struct kmsg_line line;
	int fd = kmsg_open();
	bool said = false;

	if (fd < 0)
		return false;
	while (!said && kmsg_next_about(fd, display, &line))
		said = strstr(line.text, words.text);
	close(fd);

	return said;
}

bool kmsg_blames_busy_line(struct value reason)
{
	return strstr(reason.text, BUSY_LINE);
}
