// SPDX-License-Identifier: GPL-2.0-only
/* The module's busy line: a GPIO, or whatever the bus offers in its place. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>

#include "wire.h"

#define NVFD_POLL_MIN_NS	(15 * NSEC_PER_USEC)
#define NVFD_POLL_MAX_NS	(5 * NSEC_PER_MSEC)
/* Still busy this long after a byte: executing it, and not just storing it. */
#define NVFD_EXECUTING_NS	(100 * NSEC_PER_USEC)
/* These count from when the module should have finished at its slowest. */
#define NVFD_STALL_MS		15
#define NVFD_STUCK_MS		1000
#define NVFD_OPEN_ENDED_MS	(5 * 60 * 1000)

static irqreturn_t nvfd_busy_interrupt(int irq, void *data)
{
	struct nvfd_wire *wire = data;

	WRITE_ONCE(wire->busy_fell, true);
	wake_up(&wire->wait);

	return IRQ_HANDLED;
}

static int nvfd_busy_sample(struct nvfd_wire *wire)
{
	int busy;

	/* An edge from here on must end the wait that follows a high sample. */
	smp_store_mb(wire->busy_fell, false);

	if (wire->busy_gpio)
		busy = gpiod_get_value_cansleep(wire->busy_gpio);
	else
		busy = wire->bus->ops->busy(wire->bus);
	if (busy >= 0)
		return busy;

	atomic_long_inc(&wire->stats->bus_errors);
	return -EIO;
}

/* Sleeps until the line has fallen, or is worth another look. */
static int nvfd_busy_nap(struct nvfd_wire *wire)
{
	ktime_t now = ktime_get();
	s64 overdue = ktime_sub(now, wire->typical_at);
	s64 nap = NVFD_POLL_MAX_NS;

	if (!wire->busy_irq)
		nap = clamp_t(s64, overdue < 0 ? -overdue : overdue / 2,
			      NVFD_POLL_MIN_NS, NVFD_POLL_MAX_NS);

	return nvfd_wire_wait(wire, READ_ONCE(wire->busy_fell), ktime_add_ns(now, nap));
}

/* Return: 0 if the line is low already, 1 if it fell before @deadline, or an errno. */
static int nvfd_busy_watch(struct nvfd_wire *wire, ktime_t deadline)
{
	bool was_busy = false;

	for (;;) {
		/* Read first, so that being scheduled late cannot pass for a timeout. */
		bool late = ktime_after(ktime_get(), deadline);
		int ret = nvfd_busy_sample(wire);

		if (ret <= 0)
			return ret ?: was_busy;
		if (late)
			return -EBUSY;

		was_busy = true;
		ret = nvfd_busy_nap(wire);
		if (ret)
			return ret;
	}
}

/* Return: 0 once the line is low, -EBUSY if it is not by @deadline, or an errno. */
int nvfd_busy_await_low(struct nvfd_wire *wire, ktime_t deadline)
{
	int ret = nvfd_busy_watch(wire, deadline);

	if (ret == -EBUSY)
		atomic_long_inc(&wire->stats->timeouts);

	return min(ret, 0);
}

/* Waits until a low line can no longer mean that it has yet to rise. */
static int nvfd_busy_settle(struct nvfd_wire *wire)
{
	u64 settle_ns = wire->busy_is_vague ? NVFD_EXECUTING_NS : wire->settle_ns;
	ktime_t settled = ktime_add_ns(nvfd_pace_arrived_at(&wire->pace),
				       settle_ns + wire->lag_us * NSEC_PER_USEC);
	int err;

	/* Save a wake-up: there is no use in looking before it is likely to be low. */
	if (!wire->busy_is_vague && !wire->pace.byte_ns) {
		ktime_t likely = min(wire->typical_at, ktime_add_ns(settled, NVFD_POLL_MAX_NS));

		if (wire->busy_irq)
			likely = ktime_add_ns(likely, NVFD_EXECUTING_NS);
		err = nvfd_wire_wait(wire, READ_ONCE(wire->busy_fell), likely);
		if (err)
			return err;
	}

	return nvfd_wire_sleep_until(wire, settled);
}

/* Return: 1 if the line was busy and has fallen, 0 if it was low, or an errno. */
static int nvfd_busy_outlast(struct nvfd_wire *wire)
{
	ktime_t due = max(nvfd_pace_idle_at(&wire->pace), ktime_get());
	int ret;

	ret = nvfd_busy_watch(wire, ktime_add_ms(due, NVFD_STALL_MS));
	if (ret != -EBUSY)
		return ret;

	if (wire->open_ended)
		return nvfd_busy_await_low(wire, ktime_add_ms(due, NVFD_OPEN_ENDED_MS)) ?: 1;

	/* This is how a module looks that has lost power and is starting again. */
	if (!wire->timing->estimated)
		wire->stalled = true;

	return nvfd_busy_await_low(wire, ktime_add_ms(due, NVFD_STUCK_MS)) ?: 1;
}

/**
 * nvfd_busy_await_ready() - wait until the busy line allows another byte
 * @wire: the wire, which has such a line
 *
 * If the line shows that the module has finished everything, the backlog is
 * written off. A buffered module's line may instead rise only when the buffer is
 * nearly full, which we never let it be. So the worst-case times stand until the
 * line has been seen high during work, and then for work that cannot be done yet.
 *
 * Return: 0, -EBUSY if the line is stuck, -EIO or -ECANCELED.
 */
int nvfd_busy_await_ready(struct nvfd_wire *wire)
{
	bool idle = !wire->busy_is_vague;
	int ret;

	if (wire->unconfirmed) {
		ret = nvfd_busy_settle(wire);
		if (ret)
			return ret;
	}

	ret = nvfd_busy_outlast(wire);
	if (ret > 0 && wire->busy_is_vague) {
		/* It may dip between one buffered byte and the next. */
		ret = nvfd_wire_sleep_until(wire, ktime_add_ns(ktime_get(), wire->settle_ns));
		ret = ret ?: nvfd_busy_sample(wire);
		idle = !ret;
		wire->busy_shows_work = true;
	} else if (wire->busy_shows_work) {
		idle = ktime_after(ktime_get(), wire->typical_at);
	}
	if (ret < 0)
		return ret;

	if (idle) {
		nvfd_pace_seen_idle(&wire->pace);
		wire->typical_at = 0;
	}
	wire->unconfirmed = false;
	wire->open_ended = false;
	wire->lag_us = 0;

	return 0;
}

int devm_nvfd_busy_init(struct nvfd_wire *wire)
{
	const struct nvfd_config *config = &wire->bus->config;
	struct device *dev = wire->bus->dev;
	unsigned long edge;
	int irq;

	wire->busy_gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(wire->busy_gpio))
		return dev_err_probe(dev, PTR_ERR(wire->busy_gpio), "cannot get the busy GPIO\n");

	wire->has_busy = wire->busy_gpio || wire->bus->has_busy;
	wire->busy_is_vague = wire->timing->vague_when_buffered &&
			      config->receive_mode != VFD_RECEIVE_UNBUFFERED;
	wire->settle_ns = config->link == VFD_LINK_PARALLEL ? wire->timing->parallel_settle_ns :
							      wire->timing->serial_settle_ns;
	if (!wire->busy_gpio)
		return 0;

	/* Without an interrupt the line is polled, which is only a little slower. */
	irq = gpiod_to_irq(wire->busy_gpio);
	edge = gpiod_is_active_low(wire->busy_gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	if (irq > 0 && devm_request_any_context_irq(dev, irq, nvfd_busy_interrupt, edge,
						    "vfd-busy", wire) >= 0)
		wire->busy_irq = irq;

	return 0;
}
