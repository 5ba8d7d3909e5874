// SPDX-License-Identifier: GPL-2.0-only
/* Sends the driver's own commands, with the checks that they need. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "display.h"

#define NVFD_SLICE_MAX_US	100000

/* Stages whole commands. Return: 0 or one of the link's errors. */
int nvfd_send(struct nvfd_display *display, const u8 *bytes, size_t len)
{
	while (len) {
		int taken = nvfd_link_send_guarded(&display->link, bytes, len);
		int err;

		if (taken < 0)
			return taken;

		err = memchr(bytes, 0, taken) ? nvfd_check_lost_zero(display) : 0;
		if (err)
			return err;

		bytes += taken;
		len -= taken;
	}

	return 0;
}

/* Sets all of the driver's own modes, whatever the module is believed to have. */
int nvfd_send_modes(struct nvfd_display *display, const struct nvfd_modes *modes)
{
	unsigned int mode;
	int err = 0;

	nvfd_link_forget_modes(&display->link);
	for (mode = NVFD_MODE_ESCAPES; mode < NVFD_MODES && !err; mode++)
		err = nvfd_send(display, modes->of[mode].bytes, modes->of[mode].len);

	return err;
}

/* Return: the length of as many of @sender's next commands as should go in one slice. */
size_t nvfd_send_slice_len(struct nvfd_display *display, const struct nvfd_parser *sender,
			   const u8 *bytes, size_t len)
{
	return nvfd_cost_prefix(&display->tariff, sender, bytes, len,
				min_t(u32, display->port.interval_us, NVFD_SLICE_MAX_US));
}
