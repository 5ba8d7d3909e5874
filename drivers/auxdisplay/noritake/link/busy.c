// SPDX-License-Identifier: GPL-2.0-only
/* Waits for the busy line, and notices one that does not work. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>

#include "wire.h"

#define NVFD_POLL_MIN_NS	(15 * NSEC_PER_USEC)
#define NVFD_POLL_MAX_NS	(5 * NSEC_PER_MSEC)
/* Still busy this long after a byte: executing it, and not just storing it. */
#define NVFD_EXECUTING_NS	(100 * NSEC_PER_USEC)
/* These limits count from when the module should have finished at its slowest. */
#define NVFD_STALL_MS		15
#define NVFD_STUCK_MS		1000
#define NVFD_OPEN_ENDED_MS	(5 * 60 * 1000)
#define NVFD_BOOT_GRACE_MS	1000

/* A working line is tested again after this many waits in which it was not seen high. */
#define NVFD_UNSEEN_MAX		8
/* A working line is given up after this many misses in a row. */
#define NVFD_MISSES_MAX		4
/* An untested line is given up if it misses work this long, such as a reset. */
#define NVFD_LONG_WORK_NS	(800 * NSEC_PER_USEC)

/* A buffered module may raise the line only when its buffer is nearly full. */
static bool nvfd_busy_is_ambiguous(const struct nvfd_wire *wire)
{
	return wire->timing->busy_may_mean_full &&
	       (!wire->mode_known || wire->receive_mode != VFD_RECEIVE_UNBUFFERED);
}

/* Whether an interrupt can be counted on to say when the module takes the next byte. */
bool nvfd_busy_signals_each_byte(const struct nvfd_wire *wire)
{
	const struct nvfd_busy *busy = &wire->busy;

	return busy->irq && busy->state == NVFD_BUSY_WORKING && !busy->misses && !busy->unseen &&
	       wire->pace.depth == 1 && !wire->pace.byte_ns && !nvfd_busy_is_ambiguous(wire) &&
	       !wire->timing->burst_gap_ns;
}

static void nvfd_busy_seen(struct nvfd_wire *wire)
{
	struct nvfd_busy *busy = &wire->busy;

	if (busy->state != NVFD_BUSY_WORKING)
		dev_dbg(wire->dev, "the busy line works\n");

	WRITE_ONCE(busy->state, NVFD_BUSY_WORKING);
	busy->unseen = 0;
	busy->misses = 0;
}

/* Return: 1 if the line says busy, 0 if not, or -EIO. */
static int nvfd_busy_sample(struct nvfd_wire *wire)
{
	int ret;

	/* An edge from here on must end the wait that follows a high sample. */
	smp_store_mb(wire->busy.fell, false);

	if (wire->busy.gpio)
		ret = gpiod_get_value_cansleep(wire->busy.gpio);
	else
		ret = wire->bus->ops->busy(wire->bus);
	if (ret < 0) {
		atomic_long_inc(&wire->stats->bus_errors);
		return -EIO;
	}

	if (ret)
		nvfd_busy_seen(wire);
	return ret;
}

/* Sleeps until the line has fallen, or is worth another look. */
static int nvfd_busy_nap(struct nvfd_wire *wire)
{
	ktime_t now = ktime_get();
	s64 overdue = ktime_sub(now, wire->typical_at);
	s64 nap = NVFD_POLL_MAX_NS;

	if (!wire->busy.irq)
		nap = clamp_t(s64, overdue < 0 ? -overdue : overdue / 2,
			      NVFD_POLL_MIN_NS, NVFD_POLL_MAX_NS);

	return nvfd_wire_wait(wire, READ_ONCE(wire->busy.fell), ktime_add_ns(now, nap));
}

/* Return: 0 if the line is low already, 1 if it fell before @deadline, or an errno. */
static int nvfd_busy_watch(struct nvfd_wire *wire, ktime_t deadline)
{
	bool was_busy = false;

	for (;;) {
		/* Read first, so that being scheduled late cannot pass for a timeout. */
		bool late = ktime_after(ktime_get(), deadline);
		int ret = nvfd_busy_sample(wire);

		if (ret < 0)
			return ret;
		if (!ret)
			return was_busy;
		if (late)
			return -EBUSY;

		was_busy = true;
		ret = nvfd_busy_nap(wire);
		if (ret)
			return ret;
	}
}

/* Return: 0 once the line is low, -EBUSY if it is not by @deadline, or an errno. */
static int nvfd_busy_await_low(struct nvfd_wire *wire, ktime_t deadline)
{
	int ret = nvfd_busy_watch(wire, deadline);

	if (ret == -EBUSY)
		atomic_long_inc(&wire->stats->timeouts);

	return min(ret, 0);
}

/**
 * nvfd_busy_await_boot() - wait for a module to start, as far as the busy line shows that
 * @wire: the wire, which need not have such a line
 * @since: when the module was powered up or reset
 *
 * Return: 1 if the module has started, or an errno. 0 if there is no telling, and
 * only the shortest time that it can take has passed.
 */
int nvfd_busy_await_boot(struct nvfd_wire *wire, ktime_t since)
{
	ktime_t ready = ktime_add_ms(since, wire->bus->config.ready_delay_ms);
	ktime_t earliest = ktime_add_ms(since, wire->timing->ready_min_ms);
	bool starting = ktime_before(ktime_get(), earliest);
	int ret;

	if (!nvfd_busy_is_usable(&wire->busy))
		return nvfd_wire_sleep_until(wire, min(earliest, ready));

	/* Half-way through the shortest start, a line that is connected says busy. */
	if (starting) {
		ret = nvfd_wire_sleep_until(wire, since + (earliest - since) / 2);
		if (ret)
			return ret;
		ret = nvfd_busy_sample(wire);
		if (ret < 0)
			return ret;
	}

	ret = nvfd_wire_sleep_until(wire, earliest);
	if (ret)
		return ret;
	ret = nvfd_busy_await_low(wire, ktime_add_ms(max(ready, ktime_get()), NVFD_BOOT_GRACE_MS));
	if (ret)
		return ret;

	return !starting || wire->busy.state == NVFD_BUSY_WORKING;
}

/* Return: how long the module should be busy after the last byte has arrived. */
static s64 nvfd_busy_work_ns(const struct nvfd_wire *wire)
{
	return ktime_sub(wire->typical_at, wire->pace.sent_at);
}

/* The line said ready while the module must have been at work. */
static void nvfd_busy_missed(struct nvfd_wire *wire)
{
	struct nvfd_busy *busy = &wire->busy;
	bool long_work = nvfd_busy_work_ns(wire) >= NVFD_LONG_WORK_NS;

	if (busy->state == NVFD_BUSY_SILENT || !wire->mode_known)
		return;

	if (nvfd_busy_is_ambiguous(wire) && !busy->shows_work) {
		if (busy->state == NVFD_BUSY_UNTESTED && long_work && !busy->warned) {
			dev_notice(wire->dev,
				   "the busy line does not say busy, so pacing by time: it is not connected, or rises only when the buffer is nearly full\n");
			busy->warned = true;
		}
		return;
	}

	if (busy->state == NVFD_BUSY_WORKING ? ++busy->misses < NVFD_MISSES_MAX : !long_work)
		return;

	busy->shows_work = false;
	WRITE_ONCE(busy->state, NVFD_BUSY_SILENT);
	busy->gave_up = true;
}

/* Return: as nvfd_busy_sample(), which it calls at @time; a pulse before then counts too. */
static int nvfd_busy_sample_at(struct nvfd_wire *wire, ktime_t time)
{
	int err;

	err = nvfd_wire_sleep_until(wire, time);
	if (err)
		return err;
	if (!READ_ONCE(wire->busy.fell))
		return nvfd_busy_sample(wire);

	nvfd_busy_seen(wire);
	return 1;
}

/* Whether a line that works must say busy at @time, however fast the module is. */
static bool nvfd_busy_is_due(const struct nvfd_wire *wire, ktime_t time)
{
	/* A backlog that is reckoned from guessed times may never have built up. */
	if (wire->timing->estimated && ktime_after(time, wire->soonest_at))
		return false;

	return ktime_sub(time, wire->pace.sent_at) <= nvfd_busy_work_ns(wire) >> NVFD_FASTEST_SHIFT;
}

/* Reads the line as soon as the bytes just sent should have raised it. */
static int nvfd_busy_test(struct nvfd_wire *wire)
{
	ktime_t risen = ktime_add_ns(nvfd_pace_arrived_at(&wire->pace), wire->busy.settle_ns);
	s64 lag_ns = (s64)wire->lag_us * NSEC_PER_USEC;
	int ret;

	ret = nvfd_busy_sample_at(wire, risen);
	if (!ret && lag_ns)
		ret = nvfd_busy_sample_at(wire, ktime_add_ns(risen, lag_ns));
	if (ret)
		return min(ret, 0);

	if (nvfd_busy_is_due(wire, ktime_sub_ns(ktime_get(), lag_ns)))
		nvfd_busy_missed(wire);

	return 0;
}

/* Waits until a low line can no longer mean that it has yet to rise. */
static int nvfd_busy_settle(struct nvfd_wire *wire)
{
	bool ambiguous = nvfd_busy_is_ambiguous(wire);
	u64 settle_ns = ambiguous ? NVFD_EXECUTING_NS : wire->busy.settle_ns;
	ktime_t settled = ktime_add_ns(nvfd_pace_arrived_at(&wire->pace),
				       settle_ns + wire->lag_us * NSEC_PER_USEC);
	int err;

	/* Save a wake-up: there is no use in looking before it is likely to be low. */
	if (!ambiguous && !wire->pace.byte_ns) {
		bool fast = wire->bus->config.model.series->outruns_busy;
		ktime_t likely = fast ? wire->soonest_at : wire->typical_at;

		likely = min(likely, ktime_add_ns(settled, NVFD_POLL_MAX_NS));
		if (wire->busy.irq)
			likely = ktime_add_ns(likely, NVFD_EXECUTING_NS);
		err = nvfd_wire_wait(wire, READ_ONCE(wire->busy.fell), likely);
		if (err)
			return err;
	}

	err = nvfd_wire_sleep_until(wire, settled);
	if (err)
		return err;

	if (READ_ONCE(wire->busy.fell))
		nvfd_busy_seen(wire);
	return 0;
}

/* Return: 1 if the line was busy and has fallen, 0 if it was low, or an errno. */
static int nvfd_busy_outlast(struct nvfd_wire *wire)
{
	ktime_t due = max3(nvfd_pace_idle_at(&wire->pace), nvfd_wire_backlog_end(wire),
			   ktime_get());
	unsigned int limit_ms = wire->open_ended ? NVFD_OPEN_ENDED_MS : NVFD_STUCK_MS;
	int ret;

	ret = nvfd_busy_watch(wire, ktime_add_ms(due, NVFD_STALL_MS));
	if (ret != -EBUSY)
		return ret;

	/* This is how a module looks that has lost power and is starting again. */
	if (!wire->open_ended && !wire->timing->estimated)
		wire->busy.stalled = true;

	ret = nvfd_busy_await_low(wire, ktime_add_ms(due, limit_ms));
	return ret < 0 ? ret : 1;
}

/* Waits until the line is low. Return: 1 if the module is idle, 0 if unsure, or an errno. */
static int nvfd_busy_follow(struct nvfd_wire *wire)
{
	struct nvfd_busy *busy = &wire->busy;
	int ret;

	ret = nvfd_busy_outlast(wire);
	if (ret < 0)
		return ret;
	if (busy->state != NVFD_BUSY_WORKING || busy->misses)
		return 0;
	if (!nvfd_busy_is_ambiguous(wire))
		return 1;

	/*
	 * We never let the buffer get nearly full. So the worst-case times stand until
	 * the line has been seen high during work, and then for work that cannot be done yet.
	 */
	if (!ret)
		return busy->shows_work && ktime_after(ktime_get(), wire->typical_at);
	busy->shows_work = true;

	/* The line may dip between one buffered byte and the next. */
	ret = nvfd_wire_sleep_until(wire, ktime_add_ns(ktime_get(), busy->settle_ns));
	if (ret)
		return ret;
	ret = nvfd_busy_sample(wire);

	return ret < 0 ? ret : !ret;
}

/*
 * For a line that says only whether the buffer has room. On the parallel link it also
 * pulses after each byte, so there an interrupt that stays away shows a broken wire.
 */
static int nvfd_busy_await_room(struct nvfd_wire *wire)
{
	ktime_t risen = ktime_add_ns(nvfd_pace_arrived_at(&wire->pace), wire->busy.settle_ns);
	struct nvfd_busy *busy = &wire->busy;
	int ret;

	if (wire->unconfirmed) {
		ret = nvfd_busy_sample_at(wire, risen);
		if (ret < 0)
			return ret;
		if (!ret && busy->irq && !wire->pace.byte_ns && ++busy->unseen > NVFD_UNSEEN_MAX)
			nvfd_busy_retest(wire);
	}

	ret = nvfd_busy_outlast(wire);
	return min(ret, 0);
}

/**
 * nvfd_busy_await_ready() - wait until the busy line has no objection to another byte
 * @wire: the wire, which has such a line
 *
 * Return: 1 if the line shows that the module has finished everything, and 0 if
 * the worst-case times still apply. -EBUSY if the line is stuck, -EIO or -ECANCELED.
 */
int nvfd_busy_await_ready(struct nvfd_wire *wire)
{
	struct nvfd_busy *busy = &wire->busy;
	int err;

	if (wire->timing->flow_buffer)
		return nvfd_busy_await_room(wire);
	if (!wire->unconfirmed)
		return nvfd_busy_follow(wire);

	/* A test can cost a wake-up, which long work can afford and a single byte cannot. */
	if (busy->state != NVFD_BUSY_WORKING || ++busy->unseen > NVFD_UNSEEN_MAX ||
	    nvfd_busy_work_ns(wire) >= NVFD_LONG_WORK_NS) {
		err = nvfd_busy_test(wire);
		if (err)
			return err;
		if (busy->state != NVFD_BUSY_WORKING)
			return 0;
	}

	err = nvfd_busy_settle(wire);
	if (err)
		return err;

	return nvfd_busy_follow(wire);
}

/* Logs a silent line, once. This waits for a recovery, since the whole module may be away. */
void nvfd_busy_report(struct nvfd_wire *wire)
{
	if (wire->busy.state != NVFD_BUSY_SILENT || wire->busy.warned)
		return;

	dev_warn(wire->dev,
		 "the busy line never says busy, so pacing by time: check its wire, its pin and the module's jumper\n");
	wire->busy.warned = true;
}

/* After a fault, which a broken wire may have caused, the line must prove itself again. */
void nvfd_busy_retest(struct nvfd_wire *wire)
{
	if (wire->busy.state == NVFD_BUSY_WORKING)
		WRITE_ONCE(wire->busy.state, NVFD_BUSY_UNTESTED);
	wire->busy.shows_work = false;
}

int devm_nvfd_busy_init(struct nvfd_wire *wire)
{
	bool parallel = wire->bus->config.link == VFD_LINK_PARALLEL;
	struct nvfd_busy *busy = &wire->busy;
	struct device *dev = wire->bus->dev;
	unsigned long edge;
	int irq;

	busy->gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy->gpio))
		return dev_err_probe(dev, PTR_ERR(busy->gpio), "cannot get the busy GPIO\n");

	busy->state = busy->gpio || wire->bus->has_busy ? NVFD_BUSY_UNTESTED : NVFD_BUSY_NONE;
	busy->settle_ns = parallel ? wire->timing->parallel_settle_ns :
				     wire->timing->serial_settle_ns;
	if (!busy->gpio)
		return 0;

	/* Without an interrupt the line is polled, which is only a little slower. */
	irq = gpiod_to_irq(busy->gpio);
	edge = gpiod_is_active_low(busy->gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	if (irq > 0 && !devm_nvfd_pump_request_irq(wire, irq, edge))
		busy->irq = irq;
	dev_dbg(dev, "the busy line is %s\n", busy->irq ? "an interrupt" : "polled");

	return 0;
}
