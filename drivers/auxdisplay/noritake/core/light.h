/* SPDX-License-Identifier: GPL-2.0-only */
/* Brightness and power, as set by the user and lowered against burn-in. */
#ifndef NVFD_LIGHT_H
#define NVFD_LIGHT_H

#include <linux/ktime.h>
#include <linux/types.h>

struct nvfd_display;

enum nvfd_idle {
	NVFD_AWAKE,
	NVFD_DIMMED,
	NVFD_ASLEEP,
};

/**
 * struct nvfd_light - how bright the glass is to be
 * @brightness: the user's choice. Anyone may store this and the next four, and
 *	then ask for NVFD_JOB_LIGHT.
 * @power: likewise
 * @blanked: the framebuffer is
 * @dim_after: seconds without activity, or zero for never
 * @off_after: likewise
 * @active_at: when the picture last changed or a key was pressed
 * @idle: what the module was last told to do about that
 */
struct nvfd_light {
	u8 brightness;
	bool power;
	bool blanked;
	unsigned int dim_after;
	unsigned int off_after;

	ktime_t active_at;
	enum nvfd_idle idle;
};

/* For the worker, and for whoever sets it up. */
void nvfd_light_init(struct nvfd_display *display);
int nvfd_light_serve(struct nvfd_display *display);
ktime_t nvfd_light_due(struct nvfd_display *display);
int nvfd_light_restate(struct nvfd_display *display);
int nvfd_light_switch_off(struct nvfd_display *display);
void nvfd_light_activity(struct nvfd_display *display);
void nvfd_light_observe(struct nvfd_display *display, u16 effects, u8 value);

#endif /* NVFD_LIGHT_H */
