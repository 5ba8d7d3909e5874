// SPDX-License-Identifier: GPL-2.0-only
/*
 * The busy line's interrupt. A module without a buffer takes one byte each time the
 * line falls. Sending that byte from the interrupt spares the link's thread a wake-up,
 * and lets it prepare the next commands meanwhile.
 *
 * The pump handles only the plain case: a short byte, after which the line falls. It
 * leaves all others to the link's thread, which goes on from the last byte sent.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include "wire.h"

/* A line that misses edges then costs one timeout in this many bytes at most. */
#define NVFD_PUMP_HOLD_OFF	4096

/* Whether the line rises without delay after such a byte, and falls well before the timeout. */
static bool nvfd_pump_can_follow(const struct nvfd_byte_time *time)
{
	return !time->open_ended && !time->lag_us && time->typical_us &&
	       time->typical_us <= NVFD_PUMP_TIMEOUT_US / 2;
}

/* Return: true if the pump is to act on a fall of the line. If not, the link's thread is told. */
static bool nvfd_pump_claim_edge(struct nvfd_wire *wire)
{
	struct nvfd_pump *pump = &wire->pump;
	unsigned long flags;
	bool running;

	spin_lock_irqsave(&pump->lock, flags);
	if (pump->state.next == pump->end)
		WRITE_ONCE(pump->state.running, false);
	running = pump->state.running;
	if (!running)
		WRITE_ONCE(wire->busy.fell, true);
	spin_unlock_irqrestore(&pump->lock, flags);

	if (!running)
		wake_up(&wire->wait);
	return running;
}

/* Return: 1 if the module is busy, 0 if not, or an errno. An edge alone may be noise. */
static int nvfd_pump_sample(struct nvfd_wire *wire)
{
	s64 early_ns = wire->busy.settle_ns - ktime_sub(ktime_get(), wire->pump.state.sent_at);

	if (early_ns > 0)
		ndelay((unsigned long)early_ns);

	if (wire->pump.sleeps)
		return gpiod_get_value_cansleep(wire->busy.gpio);

	return gpiod_get_value(wire->busy.gpio);
}

static void nvfd_pump_send_next(struct nvfd_wire *wire)
{
	struct nvfd_pump *pump = &wire->pump;
	unsigned int slot = nvfd_wire_slot(pump->state.next);
	struct nvfd_bus *bus = wire->bus;
	unsigned long flags;
	bool wake;
	int ret;

	/* After an error the link's thread reads the line, when the pump has timed out. */
	if (nvfd_pump_sample(wire))
		return;

	if (pump->sleeps)
		ret = bus->ops->write(bus, &wire->bytes[slot], 1);
	else
		ret = bus->ops->write_atomic(bus, wire->bytes[slot]);

	spin_lock_irqsave(&pump->lock, flags);
	WRITE_ONCE(pump->state.next, pump->state.next + 1);
	pump->state.sent_at = ktime_get();
	pump->state.error = min(ret, 0);
	if (ret < 0 || !nvfd_pump_can_follow(&wire->times[slot]))
		WRITE_ONCE(pump->state.running, false);
	wake = !pump->state.running || pump->state.next == pump->low_water;
	spin_unlock_irqrestore(&pump->lock, flags);

	if (wake)
		wake_up(&wire->wait);
}

static irqreturn_t nvfd_pump_interrupt(int irq, void *data)
{
	struct nvfd_wire *wire = data;

	if (!nvfd_pump_claim_edge(wire))
		return IRQ_HANDLED;
	if (wire->pump.sleeps)
		return IRQ_WAKE_THREAD;

	nvfd_pump_send_next(wire);
	return IRQ_HANDLED;
}

/* The interrupt of a GPIO expander comes here directly. */
static irqreturn_t nvfd_pump_thread(int irq, void *data)
{
	struct nvfd_wire *wire = data;

	if (nvfd_pump_claim_edge(wire))
		nvfd_pump_send_next(wire);

	return IRQ_HANDLED;
}

/* Hands the staged bytes to the pump, if it can follow the byte that has just been sent. */
void nvfd_pump_start(struct nvfd_wire *wire)
{
	struct nvfd_pump *pump = &wire->pump;

	if (pump->hold_off) {
		pump->hold_off--;
		return;
	}
	if (!nvfd_pump_can_follow(&wire->times[nvfd_wire_slot(wire->sent - 1)]))
		return;

	spin_lock_irq(&pump->lock);
	/* If the line has fallen already, no interrupt is to come. */
	pump->started = !wire->busy.fell;
	pump->end = wire->staged;
	pump->state = (struct nvfd_pump_state){
		.running = pump->started,
		.next = wire->sent,
		.sent_at = wire->pace.sent_at,
	};
	spin_unlock_irq(&pump->lock);
}

/**
 * nvfd_pump_refill() - let the pump send all that is staged by now
 * @wire: the wire
 * @keep: wake the link's thread when only this many bytes are left; zero for
 *	when the pump stops, which is once the module has finished the last
 *
 * Return: how far the pump has got.
 */
struct nvfd_pump_state nvfd_pump_refill(struct nvfd_wire *wire, unsigned int keep)
{
	struct nvfd_pump *pump = &wire->pump;
	struct nvfd_pump_state state;

	spin_lock_irq(&pump->lock);
	pump->end = wire->staged;
	pump->low_water = keep ? pump->end - keep : pump->end + 1;
	state = pump->state;
	spin_unlock_irq(&pump->lock);

	return state;
}

/* Takes the bus back. Return: how far the pump got. */
struct nvfd_pump_state nvfd_pump_stop(struct nvfd_wire *wire)
{
	struct nvfd_pump *pump = &wire->pump;
	bool was_running;

	spin_lock_irq(&pump->lock);
	was_running = pump->state.running;
	pump->state.running = false;
	spin_unlock_irq(&pump->lock);

	pump->started = false;
	if (!was_running)
		return pump->state;

	synchronize_irq(wire->busy.irq);
	if (ktime_us_delta(ktime_get(), pump->state.sent_at) >= NVFD_PUMP_TIMEOUT_US &&
	    !READ_ONCE(wire->busy.fell) && !gpiod_get_value_cansleep(wire->busy.gpio))
		pump->hold_off = NVFD_PUMP_HOLD_OFF;

	return pump->state;
}

int devm_nvfd_pump_request_irq(struct nvfd_wire *wire, int irq, unsigned long edge)
{
	struct nvfd_bus *bus = wire->bus;

	spin_lock_init(&wire->pump.lock);
	wire->pump.sleeps = !bus->ops->write_atomic || gpiod_cansleep(wire->busy.gpio);

	return devm_request_threaded_irq(bus->dev, irq, nvfd_pump_interrupt, nvfd_pump_thread,
					 edge, "vfd-busy", wire);
}
