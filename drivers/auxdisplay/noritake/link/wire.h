/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gets bytes to the module as fast as it allows and never faster. Only the link's
 * thread may call these functions, unless they say otherwise.
 */
#ifndef NVFD_WIRE_H
#define NVFD_WIRE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/kthread.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../base/cost.h"
#include "bus.h"
#include "busy.h"
#include "pace.h"
#include "pump.h"
#include "stats.h"

/* Datasheets give the longest times, and a module may need only a quarter of them. */
#define NVFD_FASTEST_SHIFT	2

struct gpio_desc;

/**
 * struct nvfd_wire - the bus, the busy and reset lines, and the bytes in between
 * @bus: moves the bytes; not to be used once the link's thread has stopped
 * @dev: the device that log lines name
 * @id: the number that traces name
 * @timing: what the family asks of the wire
 * @stats: the counters
 * @wait: where the link's thread sleeps, whatever it waits for
 * @cancelled: every wait ends at once, with -ECANCELED
 * @stopping: like @cancelled, but only between commands
 * @in_command: the last byte that was sent left its command unfinished
 * @reset_gpio: the module's reset line, or NULL
 * @busy: the module's busy line
 * @receive_mode: the VFD_RECEIVE_* in which commands are framed and answers are read
 * @mode_known: the module is in that mode, so its buffer may be used; anyone may read it
 * @costs: how bytes turn into time on this wire
 * @unconfirmed: bytes were sent since the busy line was last consulted
 * @open_ended: one of the unconfirmed bytes may take any time, as a macro may
 * @lag_us: how much later than usual the busy line may rise for the unconfirmed bytes
 * @typical_at: when the module has probably finished all that was sent
 * @soonest_at: until when even the fastest module shows busy for all that was sent
 * @backlog_end: when a module that is paced by its buffer's room will have done all
 *	that was staged, at its slowest
 * @long_work_end: like @backlog_end, but counting only the time beyond that of plain bytes
 * @pace: the module's backlog at its slowest
 * @pump: sends bytes from the busy line's interrupt
 * @staged: counts the bytes that are put into @bytes
 * @sent: counts those of them that are known to have gone
 * @bytes: a ring of the bytes that wait for nvfd_wire_flush()
 * @times: how long each of @bytes keeps the module busy
 */
struct nvfd_wire {
	struct nvfd_bus *bus;
	struct device *dev;
	int id;
	const struct nvfd_timing *timing;
	struct nvfd_stats *stats;
	wait_queue_head_t wait;
	bool cancelled;
	bool stopping;
	bool in_command;

	struct gpio_desc *reset_gpio;
	struct nvfd_busy busy;
	u8 receive_mode;
	bool mode_known;
	struct nvfd_cost_model costs;
	bool unconfirmed;
	bool open_ended;
	u32 lag_us;
	ktime_t typical_at;
	ktime_t soonest_at;
	ktime_t backlog_end;
	ktime_t long_work_end;

	struct nvfd_pace pace;
	struct nvfd_pump pump;
	unsigned int staged;
	unsigned int sent;
	u8 bytes[NVFD_BUS_MAX_WRITE];
	struct nvfd_byte_time times[NVFD_BUS_MAX_WRITE];
};

/* Return: where in &nvfd_wire.bytes the staged byte of this @number is. */
static inline unsigned int nvfd_wire_slot(unsigned int number)
{
	return number % NVFD_BUS_MAX_WRITE;
}

/* Return: when the module has emptied a buffer that the busy line has kept from overflowing. */
static inline ktime_t nvfd_wire_backlog_end(const struct nvfd_wire *wire)
{
	u32 full_us = wire->timing->flow_buffer * wire->timing->filler_us;

	return min(wire->backlog_end,
		   ktime_add_us(max(wire->long_work_end, wire->pace.sent_at), full_us));
}

/* Makes every wait fail, or lets them work again. Any thread, any context. */
static inline void nvfd_wire_cancel(struct nvfd_wire *wire, bool cancelled)
{
	WRITE_ONCE(wire->cancelled, cancelled);
}

/* Like nvfd_wire_cancel(), but lets a command that has begun be finished. */
static inline void nvfd_wire_stop(struct nvfd_wire *wire, bool stopping)
{
	WRITE_ONCE(wire->stopping, stopping);
}

static inline bool nvfd_wire_cancelled(struct nvfd_wire *wire)
{
	return READ_ONCE(wire->cancelled) || (READ_ONCE(wire->stopping) && !wire->in_command) ||
	       kthread_should_stop() || kthread_should_park();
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

void nvfd_wire_abandon(struct nvfd_wire *wire);
void nvfd_wire_start_over(struct nvfd_wire *wire);
void nvfd_wire_set_mode(struct nvfd_wire *wire, u8 receive_mode, bool known);
int nvfd_wire_set_format(struct nvfd_wire *wire, u32 baud, u8 parity);
int nvfd_wire_sleep_until(struct nvfd_wire *wire, ktime_t deadline);
int nvfd_wire_put(struct nvfd_wire *wire, u8 byte, const struct nvfd_byte_time *time);
int nvfd_wire_submit(struct nvfd_wire *wire);
int nvfd_wire_flush(struct nvfd_wire *wire);
void nvfd_wire_complete(struct nvfd_wire *wire);
ktime_t nvfd_wire_idle_at(const struct nvfd_wire *wire);
int nvfd_wire_await_room(struct nvfd_wire *wire, unsigned int len);
int nvfd_wire_await_low_water(struct nvfd_wire *wire);
int nvfd_wire_drain(struct nvfd_wire *wire);
int nvfd_wire_exchange(struct nvfd_wire *wire, u8 out, const struct nvfd_byte_time *time, u8 *in);
int nvfd_wire_read(struct nvfd_wire *wire, u8 *bytes, size_t len);
int nvfd_wire_reset(struct nvfd_wire *wire);

/* burst.c */
bool nvfd_burst_takes(const struct nvfd_wire *wire, const struct nvfd_byte_time *time);
int nvfd_burst_write(struct nvfd_wire *wire, unsigned int from, unsigned int *len);

#endif /* NVFD_WIRE_H */
