/* SPDX-License-Identifier: GPL-2.0-only */
/* Sending modes, light, port and picture again. */
#ifndef NVFD_REFRESH_H
#define NVFD_REFRESH_H

#include <linux/ktime.h>

struct nvfd_display;

/**
 * struct nvfd_refresh - the timer for pictures that no checksum vouches for
 * @interval: in seconds, or zero for never
 * @done_at: the time of the last refresh or recovery
 */
struct nvfd_refresh {
	unsigned int interval;
	ktime_t done_at;
};

#define NVFD_REFRESH_DEFAULT_S	60

/* For anyone. */
void nvfd_refresh_set_interval(struct nvfd_display *display, unsigned int seconds);

/* For the worker. */
int nvfd_refresh_restore(struct nvfd_display *display);
int nvfd_refresh_serve(struct nvfd_display *display);
ktime_t nvfd_refresh_due(struct nvfd_display *display);

#endif /* NVFD_REFRESH_H */
