/* SPDX-License-Identifier: GPL-2.0-only */
/* One display, as the core and its devices share it. */
#ifndef NVFD_DISPLAY_H
#define NVFD_DISPLAY_H

#include <linux/cdev.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "config.h"
#include "console.h"
#include "health.h"
#include "job.h"
#include "light.h"
#include "link.h"
#include "paint.h"
#include "port.h"
#include "queue.h"
#include "stats.h"

#define NVFD_MAX_DISPLAYS	32
/* Room for the few commands that one of the family's encoders emits. */
#define NVFD_SHORT_MAX		16

/**
 * struct nvfd_display - a module and everything that feeds it
 * @dev: /sys/class/vfd/vfdN; its reference count is the display's, and its
 *	parent is the parent of all the display's other devices
 * @cdev: /dev/vfdN
 * @id: that N
 * @config: never changes
 * @tariff: the link's costs; the worker updates them when it learns about the link
 * @features: the VFD_FEATURE_* that never change; see nvfd_display_features()
 * @receive_mode: the module's VFD_RECEIVE_* as last found, and as configured until then
 * @found_format: the result of NVFD_JOB_FIND_FORMAT, under @lock
 * @found_format_error: why there is none, or zero
 * @supply: optional
 * @powered: it is enabled
 * @reboot: switches the glass off
 * @stats: counters
 * @lock: protects @tickets and @jobs; taken from any context
 * @tickets: the last one given out
 * @jobs: see &struct nvfd_job
 * @progress: woken when a job is done, the queue has room, an answer has come
 *	or @state or @gone has changed
 * @state: of the link; only the worker writes it
 * @gone: the bus device was unbound, and only open files keep this alive
 * @worker: owns @link, @paint, @recovery, @check and @refresh
 * @kicked: it has something new to look at
 * @leaving: it is to switch the glass off and stop using the bus
 * @left: it has
 * @link: the way to the module
 * @paint: the state of the glass
 * @console: whether the kernel's console may draw
 * @queue: raw commands
 * @light: brightness and power
 * @port: the I/O lines
 * @recovery: see &struct nvfd_recovery
 * @check: see &struct nvfd_check
 * @refresh: see &struct nvfd_refresh
 * @fb: this and the next four are each private to one file in dev/, and NULL
 *	if the display has no such device
 * @tty: the terminal
 * @backlight: the backlight device
 * @keys: the input device
 * @gpio: the gpiochip
 */
struct nvfd_display {
	struct device dev;
	struct cdev cdev;
	int id;
	struct nvfd_config config;
	struct nvfd_tariff tariff;
	u32 features;
	u8 receive_mode;
	struct vfd_format found_format;
	int found_format_error;
	struct regulator *supply;
	bool powered;
	struct notifier_block reboot;
	struct nvfd_stats stats;

	spinlock_t lock; /* protects tickets and jobs */
	u64 tickets;
	struct nvfd_job jobs[NVFD_JOBS];
	wait_queue_head_t progress;
	enum nvfd_state state;
	bool gone;

	struct task_struct *worker;
	bool kicked;
	bool leaving;
	struct completion left;

	struct nvfd_link link;
	struct nvfd_paint paint;
	struct nvfd_console console;
	struct nvfd_queue queue;
	struct nvfd_light light;
	struct nvfd_port port;
	struct nvfd_recovery recovery;
	struct nvfd_check check;
	struct nvfd_refresh refresh;

	struct nvfd_fb *fb;
	struct nvfd_tty *tty;
	struct backlight_device *backlight;
	struct nvfd_keys *keys;
	struct nvfd_gpio *gpio;
};

static inline struct nvfd_display *to_nvfd_display(struct device *dev)
{
	return container_of(dev, struct nvfd_display, dev);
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

/* Return: why nothing can reach the glass at present, or zero. */
static inline int nvfd_display_error(struct nvfd_display *display)
{
	if (READ_ONCE(display->gone))
		return -ENODEV;

	return READ_ONCE(display->state) == NVFD_DOWN ? -EIO : 0;
}

u32 nvfd_display_features(struct nvfd_display *display);

/* detect.c, for the worker */
bool nvfd_detect_is_possible(const struct nvfd_config *config);
void nvfd_detect_forget(struct nvfd_display *display);
int nvfd_detect_mode(struct nvfd_display *display, bool hasty);
int nvfd_detect_arrival(struct nvfd_display *display, u8 mode);
void nvfd_detect_serve_format(struct nvfd_display *display);

/* power.c */
int devm_nvfd_power_init(struct nvfd_display *display);
int devm_nvfd_power_watch_shutdown(struct nvfd_display *display);

/* worker.c */
int nvfd_worker_start(struct nvfd_display *display);
void nvfd_worker_pause(struct nvfd_display *display);
void nvfd_worker_resume(struct nvfd_display *display);
void nvfd_worker_stop(struct nvfd_display *display);
void nvfd_worker_kick(struct nvfd_display *display);
bool nvfd_worker_is_current(struct nvfd_display *display);

/* send.c, for the worker */
int nvfd_send(struct nvfd_display *display, const u8 *bytes, size_t len);
int nvfd_send_modes(struct nvfd_display *display, const struct nvfd_modes *modes);
size_t nvfd_send_slice_len(struct nvfd_display *display, const struct nvfd_parser *sender,
			   const u8 *bytes, size_t len);

#endif /* NVFD_DISPLAY_H */
