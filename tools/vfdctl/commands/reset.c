// SPDX-License-Identifier: GPL-2.0-only
/* reset, redraw and stop: the ways back to a plain picture. */

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/claim.h"
#include "device/raw.h"

static int run_reset(char **operands)
{
	struct display display = display_choose();
	int fd = display_open(&display, NODE_RAW, O_RDWR);

	claim_end_all(&display);
	if (ioctl(fd, VFD_IOC_RESET))
		display_failed(&display, errno);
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

static int run_stop(char **operands)
{
	struct raw raw;

	raw_open(&raw);
	if (!raw_is_dry(&raw)) {
		claim_end_all(&raw.display);
		/* These ended the module's effects when they took the glass, and should keep it. */
		if (display_is(&raw.display, "owner", "terminal") ||
		    display_is(&raw.display, "owner", "framebuffer"))
			return raw_close(&raw);
	}

	raw_put_stop_effects(&raw);
	if (model_family(raw.model) == VFD_FAMILY_CU_T)
		emit(&raw.out, CU_T_CMD_NO_CURSOR);

	return raw_close(&raw);
}

const struct command stop_command = {
	.name = "stop",
	.summary = "end all marquees and effects",
	.flags = raw_flags,
	.run = run_stop,
};
