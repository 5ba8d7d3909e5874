/* SPDX-License-Identifier: GPL-2.0-only */
/* One display, as the core and its devices share it. */
#ifndef NVFD_DISPLAY_H
#define NVFD_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>

#include "../link/link.h"
#include "console.h"
#include "health.h"
#include "job.h"
#include "light.h"
#include "paint.h"
#include "port.h"
#include "power.h"
#include "queue.h"
#include "refresh.h"
#include "splash.h"
#include "touch.h"
#include "worker.h"

#define NVFD_MAX_DISPLAYS	32

/**
 * struct nvfd_display - a module and everything that feeds it
 * @dev: /sys/class/vfd/vfdN; its reference count is the display's, and its
 *	parent is the parent of all the display's other devices
 * @cdev: /dev/vfdN
 * @id: the N of those names
 * @config: the module and its wiring, which never change
 * @gone: the bus device was unbound, and only open files keep the display alive
 * @stats: the counters
 * @link: the way to the module
 * @worker: the thread that owns @link
 * @jobs: what others have asked of the worker
 * @power: the module's supply
 * @health: whether the module is in step
 * @refresh: when everything is sent again
 * @paint: who has the glass
 * @splash: whether the glass still shows what the driver found there
 * @console: whether the kernel's console may draw
 * @queue: raw commands
 * @light: brightness and power
 * @port: the I/O lines
 * @touch: the touch pads
 *
 * Each part from @worker on is written only by the file of its name.
 */
struct nvfd_display {
	struct device dev;
	struct cdev cdev;
	int id;
	struct nvfd_config config;
	bool gone;
	struct nvfd_stats stats;
	struct nvfd_link link;

	struct nvfd_worker worker;
	struct nvfd_jobs jobs;
	struct nvfd_power power;
	struct nvfd_health health;
	struct nvfd_refresh refresh;
	struct nvfd_paint paint;
	struct nvfd_splash splash;
	struct nvfd_console console;
	struct nvfd_queue queue;
	struct nvfd_light light;
	struct nvfd_port port;
	struct nvfd_touch touch;
};

static inline struct nvfd_display *to_nvfd_display(struct device *dev)
{
	return container_of(dev, struct nvfd_display, dev);
}

static inline struct nvfd_display *nvfd_bus_display(struct nvfd_bus *bus)
{
	return container_of(bus->link, struct nvfd_display, link);
}

static inline struct nvfd_display *nvfd_display_get(struct nvfd_display *display)
{
	get_device(&display->dev);
	return display;
}

static inline void nvfd_display_put(struct nvfd_display *display)
{
	put_device(&display->dev);
}

static inline bool nvfd_display_is_gone(const struct nvfd_display *display)
{
	return READ_ONCE(display->gone);
}

/* Return: why nothing can reach the glass at present, or zero. */
static inline int nvfd_display_error(const struct nvfd_display *display)
{
	if (nvfd_display_is_gone(display))
		return -ENODEV;

	return READ_ONCE(display->health.state) == NVFD_DOWN ? -EIO : 0;
}

u32 nvfd_display_features(const struct nvfd_display *display);
void nvfd_display_set_publisher(struct class *class, int (*publish)(struct nvfd_display *display));

#endif /* NVFD_DISPLAY_H */
