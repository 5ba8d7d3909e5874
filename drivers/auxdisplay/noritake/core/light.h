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
 * @brightness: the user's choice
 * @power: the user wants the glass on
 * @blanked: the framebuffer is blanked, which overrides @power
 * @idle_after: the seconds without activity that lead to each idle state, or zero for never
 * @active_at: when the picture last changed or a key was pressed
 * @idle: the idle state that the module was last put in
 * @changed: called with @watcher when a raw command has set @brightness or @power
 * @watcher: the argument of @changed
 */
struct nvfd_light {
	u8 brightness;
	bool power;
	bool blanked;
	unsigned int idle_after[NVFD_ASLEEP + 1];

	ktime_t active_at;
	enum nvfd_idle idle;

	void (*changed)(void *watcher);
	void *watcher;
};

/* For the devices. None of these sleeps. */
void nvfd_light_watch(struct nvfd_display *display, void (*changed)(void *watcher), void *watcher);
void nvfd_light_set(struct nvfd_display *display, u8 brightness, bool power);
void nvfd_light_set_blanked(struct nvfd_display *display, bool blanked);
void nvfd_light_set_idle_time(struct nvfd_display *display, enum nvfd_idle idle,
			      unsigned int seconds);

/* For the worker, and for whoever sets it up. */
void nvfd_light_init(struct nvfd_display *display);
int nvfd_light_serve(struct nvfd_display *display);
ktime_t nvfd_light_due(struct nvfd_display *display);
int nvfd_light_restate(struct nvfd_display *display);
int nvfd_light_switch_off(struct nvfd_display *display);
void nvfd_light_activity(struct nvfd_display *display);
void nvfd_light_observe(struct nvfd_display *display, u16 effects, u8 value);

#endif /* NVFD_LIGHT_H */
