/* SPDX-License-Identifier: GPL-2.0-only */
/* Sends each staged byte from the interrupt with which the busy line ends the one before. */
#ifndef NVFD_PUMP_H
#define NVFD_PUMP_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "pace.h"

struct nvfd_wire;

/* The link's thread takes over when the busy line has not fallen this long after a byte. */
#define NVFD_PUMP_TIMEOUT_US	6000

/**
 * struct nvfd_pump_state - how far the pump has got
 * @running: the next fall of the busy line sends a byte
 * @next: the number of that byte, counted like &nvfd_wire.staged
 * @sent_at: when the byte before @next had arrived
 * @error: why the bus or the busy line failed, or zero
 */
struct nvfd_pump_state {
	bool running;
	unsigned int next;
	ktime_t sent_at;
	int error;
};

/**
 * struct nvfd_pump - interrupt-driven sending
 * @sleeps: the bus or the busy line may sleep, so bytes go from the interrupt's thread
 * @started: the pump has the bus, from nvfd_pump_start() until nvfd_pump_stop()
 * @hold_off: how many bytes the link's thread is to send before the pump is tried again
 * @lock: protects the members below
 * @state: how far the pump has got
 * @end: the number of the first byte that the pump must not send
 * @low_water: the link's thread is woken when the byte of this number is next
 */
struct nvfd_pump {
	bool sleeps;
	bool started;
	unsigned int hold_off;

	spinlock_t lock; /* taken in the interrupt handler */
	struct nvfd_pump_state state;
	unsigned int end;
	unsigned int low_water;
};

/* Whether the pump has stopped, or has no more bytes left than it was told to keep. */
static inline bool nvfd_pump_is_low(const struct nvfd_pump *pump)
{
	return !READ_ONCE(pump->state.running) ||
	       (int)(READ_ONCE(pump->state.next) - pump->low_water) >= 0;
}

int devm_nvfd_pump_request_irq(struct nvfd_wire *wire, int irq, unsigned long edge);
void nvfd_pump_start(struct nvfd_wire *wire);
struct nvfd_pump_state nvfd_pump_refill(struct nvfd_wire *wire, unsigned int keep);
struct nvfd_pump_state nvfd_pump_stop(struct nvfd_wire *wire);

#endif /* NVFD_PUMP_H */
