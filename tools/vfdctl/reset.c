// SPDX-License-Identifier: GPL-2.0-only
/* reset and redraw. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli.h"
#include "display.h"

static int run_reset(char **operands)
{
	struct display display = display_choose();
	int fd = display_open(&display, NODE_RAW, O_RDWR);

	if (ioctl(fd, VFD_IOC_RESET))
		display_failed(&display);
	close(fd);

	return EXIT_SUCCESS;
}

const struct command reset_command = {
	.name = "reset",
	.summary = "drop queued commands and reset the module",
	.run = run_reset,
};

static int run_redraw(char **operands)
{
	struct display display = display_choose();

	display_set(&display, "redraw", "1");

	return EXIT_SUCCESS;
}

const struct command redraw_command = {
	.name = "redraw",
	.summary = "send the modes and the picture again",
	.run = run_redraw,
};
