/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gets bytes to the module as fast as it allows and never faster. Only the
 * worker may call the functions here, unless they say otherwise.
 */
#ifndef NVFD_WIRE_H
#define NVFD_WIRE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/kthread.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../family/cost.h"
#include "bus.h"
#include "busy.h"
#include "pace.h"
#include "stats.h"

struct gpio_desc;

/**
 * struct nvfd_wire - the bus, the busy and reset lines, and the bytes in between
 * @bus: gone once the worker has stopped
 * @dev: the display's device, for the log
 * @id: the display's number, for traces
 * @timing: the family's
 * @stats: the display's
 * @wait: where the worker sleeps, whatever it waits for
 * @cancelled: ends every wait with -ECANCELED; anyone may set it
 * @reset_gpio: optional
 * @busy: the busy line
 * @receive_mode: the VFD_RECEIVE_* in which commands are framed and answers are read
 * @mode_known: the module is in that mode, so its buffer may be used; anyone may read it
 * @unconfirmed: bytes were sent since the line was last seen idle
 * @open_ended: one of them was
 * @stalled: the line was busy for longer than anything sent explains
 * @lag_us: how much later than usual the line may rise for the unconfirmed bytes
 * @typical_at: when they are probably finished
 * @pace: the backlog
 * @staged: entries in the next two arrays
 * @bytes: waiting for nvfd_wire_flush()
 * @times: of each
 */
struct nvfd_wire {
	struct nvfd_bus *bus;
	struct device *dev;
	int id;
	const struct nvfd_timing *timing;
	struct nvfd_stats *stats;
	wait_queue_head_t wait;
	bool cancelled;

	struct gpio_desc *reset_gpio;
	struct nvfd_busy busy;
	u8 receive_mode;
	bool mode_known;
	bool unconfirmed;
	bool open_ended;
	bool stalled;
	u32 lag_us;
	ktime_t typical_at;

	struct nvfd_pace pace;
	unsigned int staged;
	u8 bytes[NVFD_BUS_MAX_WRITE];
	struct nvfd_byte_time times[NVFD_BUS_MAX_WRITE];
};

static inline bool nvfd_wire_cancelled(struct nvfd_wire *wire)
{
	return READ_ONCE(wire->cancelled) || kthread_should_stop() || kthread_should_park();
}

/* Sleeps until @condition holds, @deadline passes or the wire is cancelled. */
#define nvfd_wire_wait(wire, condition, deadline)				\
({										\
	struct nvfd_wire *_wire = (wire);					\
	ktime_t _left = ktime_sub(deadline, ktime_get());			\
										\
	if (_left > 0)								\
		wait_event_interruptible_hrtimeout(_wire->wait,			\
			(condition) || nvfd_wire_cancelled(_wire), _left);	\
	nvfd_wire_cancelled(_wire) ? -ECANCELED : 0;				\
})

/* For probe. */
int devm_nvfd_wire_init(struct nvfd_wire *wire, struct nvfd_bus *bus, struct nvfd_stats *stats);
struct nvfd_tariff nvfd_wire_tariff(const struct nvfd_wire *wire);

void nvfd_wire_set_mode(struct nvfd_wire *wire, u8 receive_mode, bool known);
int nvfd_wire_set_format(struct nvfd_wire *wire, u32 baud, u8 parity);
int nvfd_wire_sleep_until(struct nvfd_wire *wire, ktime_t deadline);
int nvfd_wire_put(struct nvfd_wire *wire, u8 byte, const struct nvfd_byte_time *time);
int nvfd_wire_flush(struct nvfd_wire *wire);
int nvfd_wire_await_room(struct nvfd_wire *wire);
int nvfd_wire_await_lull(struct nvfd_wire *wire);
int nvfd_wire_drain(struct nvfd_wire *wire);
int nvfd_wire_exchange(struct nvfd_wire *wire, u8 out, const struct nvfd_byte_time *time, u8 *in);
int nvfd_wire_read(struct nvfd_wire *wire, u8 *bytes, size_t len);
int nvfd_wire_await_boot(struct nvfd_wire *wire, ktime_t since);
int nvfd_wire_reset(struct nvfd_wire *wire);

#endif /* NVFD_WIRE_H */
