// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the module's power-on splash, or a boot loader's picture.
 *
 * Start-up gets into step as usual, since filler does nothing to an idle module.
 * Only the reset that follows is put off, so whoever draws first still finds a
 * blank glass and known modes.
 */

#include <linux/property.h>

#include "display.h"

void nvfd_splash_init(struct nvfd_display *display)
{
	display->splash.kept = device_property_read_bool(display->dev.parent,
							 "noritake,keep-splash");
}

/* The next recovery is to clear the glass, as on any display that nobody has drawn on. */
void nvfd_splash_forget(struct nvfd_display *display)
{
	WRITE_ONCE(display->splash.kept, false);
}

/* Makes up for the reset that start-up left out, if it did. */
int nvfd_splash_end(struct nvfd_display *display)
{
	int err;

	if (!display->splash.kept)
		return 0;

	nvfd_splash_forget(display);
	err = nvfd_paint_again(display, NVFD_GLASS_BLANK);
	if (err)
		return err;

	return nvfd_port_restate(display);
}

/* A splash cannot be drawn again, and it keeps its own brightness until a user sets one. */
int nvfd_splash_restate(struct nvfd_display *display)
{
	return nvfd_job_latest(display, NVFD_JOB_LIGHT) ? nvfd_light_restate(display) : 0;
}

/* Stands in for nvfd_paint_serve(). Raw commands end the splash themselves, if they draw. */
int nvfd_splash_serve(struct nvfd_display *display)
{
	enum nvfd_job_id id;

	if (nvfd_queue_begun(&display->queue))
		return nvfd_queue_send_slice(display);

	for (id = NVFD_JOB_FRAMEBUFFER; id < NVFD_JOB_RAW; id++)
		if (nvfd_job_pending(display, id))
			return nvfd_splash_end(display);

	return nvfd_queue_turn(&display->queue) ? nvfd_queue_send_slice(display) : 0;
}
