// SPDX-License-Identifier: GPL-2.0-only
/* Hands bytes to the bus, each as soon as the module can take it. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "trace.h"
#include "wire.h"

/* Sleeping takes longer than this, so shorter waits spin. */
#define NVFD_SPIN_MAX_NS	(2 * NSEC_PER_USEC)
/*
 * How far to run ahead of a UART or a buffer: enough to plan the next frame
 * before it runs dry, and little enough for that frame to be fresh.
 */
#define NVFD_LEAD_US		4000

int nvfd_wire_sleep_until(struct nvfd_wire *wire, ktime_t deadline)
{
	s64 left = ktime_sub(deadline, ktime_get());

	if (left > NVFD_SPIN_MAX_NS)
		return nvfd_wire_wait(wire, false, deadline);
	if (left > 0)
		ndelay((unsigned long)left);

	return nvfd_wire_cancelled(wire) ? -ECANCELED : 0;
}

static int nvfd_wire_count_error(struct nvfd_wire *wire, int err)
{
	if (!err)
		return 0;
	if (nvfd_wire_cancelled(wire))
		return -ECANCELED;

	atomic_long_inc(&wire->stats->bus_errors);
	return -EIO;
}

/* Waits until a UART has sent the last byte, however late it started. */
static int nvfd_wire_await_arrival(struct nvfd_wire *wire)
{
	struct nvfd_bus *bus = wire->bus;
	ktime_t asked_at;
	int err;

	err = nvfd_wire_sleep_until(wire, nvfd_pace_ask_at(&wire->pace));
	if (err || !wire->pace.in_flight)
		return err;

	asked_at = ktime_get();
	if (bus->ops->drain)
		err = bus->ops->drain(bus);
	nvfd_pace_seen_drained(&wire->pace, asked_at);

	return nvfd_wire_count_error(wire, err);
}

/* Whether @len bytes can join those that a UART is still sending, unasked. */
static bool nvfd_wire_can_stream(struct nvfd_wire *wire, unsigned int len)
{
	return !wire->timing->estimated && !wire->open_ended &&
	       ktime_before(ktime_get(), wire->pace.sent_at) &&
	       !nvfd_pace_pause_until(&wire->pace, len);
}

/* Waits until all that was sent has arrived and, with @ask_busy, until the busy line is low. */
static int nvfd_wire_catch_up(struct nvfd_wire *wire, bool ask_busy)
{
	ktime_t began;
	int ret;

	ret = nvfd_wire_await_arrival(wire);
	if (ret || !ask_busy)
		return ret;

	began = trace_nvfd_busy_wait_enabled() ? ktime_get() : 0;
	ret = nvfd_busy_await_ready(wire);
	if (began)
		trace_nvfd_busy_wait(wire->id, ktime_us_delta(ktime_get(), began), min(ret, 0));
	if (ret < 0)
		return ret;
	if (ret) {
		nvfd_pace_seen_idle(&wire->pace);
		wire->typical_at = 0;
		wire->soonest_at = 0;
	}
	wire->unconfirmed = false;
	wire->open_ended = false;
	wire->lag_us = 0;

	return 0;
}

/* Waits until the first of @len bytes can be sent. */
int nvfd_wire_await_room(struct nvfd_wire *wire, unsigned int len)
{
	bool ask_busy = nvfd_busy_exists(&wire->busy) && !nvfd_wire_can_stream(wire, len);
	int err;

	if (ask_busy || nvfd_pace_pause_until(&wire->pace, len)) {
		err = nvfd_wire_catch_up(wire, ask_busy);
		if (err)
			return err;
	}

	return nvfd_wire_sleep_until(wire, nvfd_pace_pause_until(&wire->pace, len));
}

/* Waits until the module's buffer is about to run dry, or for a full buffer's time. */
int nvfd_wire_await_low_water(struct nvfd_wire *wire)
{
	ktime_t latest = ktime_add_us(ktime_get(), wire->pace.depth * wire->timing->filler_us);
	ktime_t low_water = ktime_sub_us(min(wire->typical_at, latest), NVFD_LEAD_US);
	int err;

	if (ktime_after(low_water, nvfd_pace_arrived_at(&wire->pace))) {
		err = nvfd_wire_await_arrival(wire);
		if (err)
			return err;
	}

	return nvfd_wire_sleep_until(wire, low_water);
}

static void nvfd_wire_count_sent(struct nvfd_wire *wire, const u8 *bytes, unsigned int len)
{
	atomic_long_add(len, &wire->stats->bytes);
	trace_nvfd_send(wire->id, nvfd_receive_names[wire->receive_mode], bytes, len);
}

/* Return: for how long a byte of this @time keeps the busy line high, at the least. */
static u32 nvfd_wire_least_us(const struct nvfd_wire *wire, const struct nvfd_byte_time *time)
{
	u32 us = time->typical_us;

	if (wire->bus->config.model.series->outruns_busy)
		us -= min_t(u32, us, wire->timing->byte_us);

	return us >> NVFD_FASTEST_SHIFT;
}

/* Notes what is to be expected of the module after a write that @began and has just ended. */
static void nvfd_wire_expect(struct nvfd_wire *wire, const struct nvfd_byte_time *times,
			     unsigned int len, ktime_t began)
{
	u32 byte_ns = wire->bus->byte_ns;
	ktime_t arrival;
	unsigned int i;

	arrival = ktime_sub_ns(wire->pace.sent_at, (u64)len * byte_ns);
	for (i = 0; i < len; i++) {
		ktime_t earliest;

		arrival = ktime_add_ns(arrival, byte_ns);
		earliest = arrival;
		/* A clocked bus may pause anywhere, while the module works off what it has. */
		if (!wire->pace.byte_ns && i + 1 < len)
			earliest = min(arrival, ktime_add_ns(began, (s64)(i + 1) * byte_ns));

		wire->soonest_at = ktime_add_us(max(wire->soonest_at, earliest),
						nvfd_wire_least_us(wire, &times[i]));
		wire->typical_at = ktime_add_us(max(wire->typical_at, arrival),
						times[i].typical_us);
		wire->lag_us = max_t(u32, wire->lag_us, times[i].lag_us);
		wire->open_ended |= times[i].open_ended;
		wire->in_command = times[i].in_command;
	}
	wire->unconfirmed = true;
}

static void nvfd_wire_note_sent(struct nvfd_wire *wire, const u8 *bytes,
				const struct nvfd_byte_time *times, unsigned int len, ktime_t began)
{
	nvfd_pace_sent(&wire->pace, len);
	nvfd_wire_count_sent(wire, bytes, len);
	nvfd_wire_expect(wire, times, len, began);
}

static int nvfd_wire_write(struct nvfd_bus *bus, const u8 *bytes, unsigned int len)
{
	while (len) {
		int taken = bus->ops->write(bus, bytes, min_t(size_t, len, bus->max_write));

		if (taken < 0)
			return taken;
		bytes += taken;
		len -= taken;
	}

	return 0;
}

/* Return: how many of the bytes before number @end are unsent and follow each other in memory. */
static unsigned int nvfd_wire_span(const struct nvfd_wire *wire, unsigned int end)
{
	return min(end - wire->sent, NVFD_BUS_MAX_WRITE - nvfd_wire_slot(wire->sent));
}

static int nvfd_wire_send_data(struct nvfd_wire *wire, unsigned int from, unsigned int len)
{
	int err = nvfd_burst_write(wire, from, &len);
	const struct nvfd_byte_time *last = &wire->times[from + len - 1];

	nvfd_wire_count_sent(wire, wire->bytes + from, len);
	nvfd_pace_sent_when_idle(&wire->pace, last, ktime_get());
	nvfd_wire_expect(wire, last, 1, wire->pace.sent_at);
	wire->sent += len;

	return nvfd_wire_count_error(wire, err);
}

/* Return: how many bytes may follow a look at the busy line. */
static unsigned int nvfd_wire_unasked_max(const struct nvfd_wire *wire)
{
	return min_not_zero(wire->pace.depth,
			    (unsigned int)wire->bus->config.model.series->uart_overshoot);
}

/* Sends as many of the staged bytes as may go back to back. */
static int nvfd_wire_send_burst(struct nvfd_wire *wire)
{
	unsigned int len = nvfd_wire_span(wire, wire->staged);
	unsigned int from = nvfd_wire_slot(wire->sent);
	ktime_t began;
	int err;

	if (nvfd_busy_is_usable(&wire->busy) && wire->timing->estimated)
		len = min(len, nvfd_wire_unasked_max(wire));

	err = nvfd_wire_await_room(wire, len);
	if (err)
		return err;
	if (nvfd_burst_takes(wire, wire->times + from))
		return nvfd_wire_send_data(wire, from, nvfd_wire_span(wire, wire->staged));

	len = nvfd_pace_admit(&wire->pace, wire->times + from, len);
	WRITE_ONCE(wire->busy.fell, false);
	began = ktime_get();
	err = nvfd_wire_write(wire->bus, wire->bytes + from, len);
	nvfd_wire_note_sent(wire, wire->bytes + from, wire->times + from, len, began);
	wire->sent += len;
	if (err)
		return nvfd_wire_count_error(wire, err);

	err = nvfd_wire_sleep_until(wire, ktime_sub_us(wire->pace.sent_at, NVFD_LEAD_US));
	if (err)
		return err;

	if (wire->sent != wire->staged && nvfd_busy_signals_each_byte(wire) &&
	    !READ_ONCE(wire->stopping))
		nvfd_pump_start(wire);

	return 0;
}

/* Accounts for what the pump has sent, as if this thread had. */
static void nvfd_wire_note_pumped(struct nvfd_wire *wire, const struct nvfd_pump_state *pump)
{
	const struct nvfd_byte_time *last = &wire->times[nvfd_wire_slot(pump->next - 1)];

	if (wire->sent == pump->next)
		return;

	while (wire->sent != pump->next) {
		unsigned int len = nvfd_wire_span(wire, pump->next);

		nvfd_wire_count_sent(wire, wire->bytes + nvfd_wire_slot(wire->sent), len);
		wire->sent += len;
	}

	nvfd_pace_sent_when_idle(&wire->pace, last, pump->sent_at);
	wire->typical_at = 0;
	wire->soonest_at = 0;
	nvfd_wire_expect(wire, last, 1, pump->sent_at);
}

static int nvfd_wire_stop_pump(struct nvfd_wire *wire)
{
	struct nvfd_pump_state pump = nvfd_pump_stop(wire);

	nvfd_wire_note_pumped(wire, &pump);

	return nvfd_wire_count_error(wire, pump.error);
}

/* Return: how many staged bytes at the end take no more than NVFD_LEAD_US together. */
static unsigned int nvfd_wire_lead_len(const struct nvfd_wire *wire)
{
	unsigned int most = min(wire->staged - wire->sent, NVFD_BUS_MAX_WRITE / 2U);
	u32 left_us = NVFD_LEAD_US;
	unsigned int len;

	for (len = 0; len < most; len++) {
		u32 us = wire->times[nvfd_wire_slot(wire->staged - 1 - len)].typical_us;

		if (us > left_us)
			break;
		left_us -= us;
	}

	return len;
}

/* Waits until the pump has at most @keep bytes left, or else until it has stopped. */
static int nvfd_wire_follow_pump(struct nvfd_wire *wire, unsigned int keep)
{
	for (;;) {
		struct nvfd_pump_state pump = nvfd_pump_refill(wire, keep);
		ktime_t timeout = ktime_add_us(pump.sent_at, NVFD_PUMP_TIMEOUT_US);

		nvfd_wire_note_pumped(wire, &pump);
		if (!pump.running || ktime_after(ktime_get(), timeout) ||
		    nvfd_wire_cancelled(wire) || READ_ONCE(wire->stopping))
			return nvfd_wire_stop_pump(wire);
		if (keep && wire->staged - wire->sent <= keep)
			return 0;

		/* The next round stops the pump if the wait is cancelled. */
		nvfd_wire_wait(wire, nvfd_pump_is_low(&wire->pump), timeout);
	}
}

/* Sends the staged bytes, but may leave up to @keep of them for the pump to send. */
static int nvfd_wire_send_staged(struct nvfd_wire *wire, unsigned int keep)
{
	int err = 0;

	while (!err && (wire->pump.started || wire->sent != wire->staged)) {
		if (!wire->pump.started) {
			err = nvfd_wire_send_burst(wire);
			continue;
		}

		err = nvfd_wire_follow_pump(wire, keep);
		if (wire->pump.started)
			return 0;
	}

	wire->staged = 0;
	wire->sent = 0;
	return err;
}

/**
 * nvfd_wire_flush() - send the staged bytes
 * @wire: the wire
 *
 * Return: 0 once the bus has the last of them; -EIO if the bus failed, -EBUSY
 * if the busy line stuck, or -ECANCELED. Then the rest are discarded.
 */
int nvfd_wire_flush(struct nvfd_wire *wire)
{
	return nvfd_wire_send_staged(wire, 0);
}

/*
 * Like nvfd_wire_flush(), but the last few milliseconds' worth may still be going out
 * afterwards. A flush, a drain or nvfd_wire_complete() must follow before the link rests.
 */
int nvfd_wire_submit(struct nvfd_wire *wire)
{
	return nvfd_wire_send_staged(wire, nvfd_wire_lead_len(wire));
}

/* Lets go of the bus, after sending what nvfd_wire_submit() has left if that is possible. */
void nvfd_wire_complete(struct nvfd_wire *wire)
{
	if (wire->pump.started)
		nvfd_wire_flush(wire);
}

/* Return: when the module will have finished all that was flushed or submitted. */
ktime_t nvfd_wire_idle_at(const struct nvfd_wire *wire)
{
	ktime_t idle_at = max(nvfd_pace_idle_at(&wire->pace), nvfd_wire_backlog_end(wire));
	unsigned int i;

	if (!wire->pump.started)
		return idle_at;

	idle_at = ktime_add_us(max(idle_at, ktime_get()), NVFD_PUMP_TIMEOUT_US);
	for (i = wire->sent; i != wire->staged; i++)
		idle_at = ktime_add_us(idle_at + wire->bus->byte_ns,
				       wire->times[nvfd_wire_slot(i)].worst_us);

	return idle_at;
}

/* While the busy line guards the buffer, the worst case says only when the work will be done. */
static void nvfd_wire_defer_work(struct nvfd_wire *wire, struct nvfd_byte_time *time)
{
	u32 plain_us = min_t(u32, time->worst_us, wire->timing->filler_us);
	ktime_t now = ktime_get();

	/* The buffer holds only so much of what has been sent, however long that might take. */
	if (wire->staged == wire->sent)
		wire->backlog_end = nvfd_wire_backlog_end(wire);

	wire->backlog_end = ktime_add_us(max(wire->backlog_end, now), time->worst_us);
	if (time->worst_us > plain_us)
		wire->long_work_end = ktime_add_us(max(wire->long_work_end, now),
						   time->worst_us - plain_us);
	time->worst_us = time->typical_us;
}

/* Stages a byte, after sending earlier ones if there is no room for it. */
int nvfd_wire_put(struct nvfd_wire *wire, u8 byte, const struct nvfd_byte_time *time)
{
	if (wire->staged - wire->sent == ARRAY_SIZE(wire->bytes)) {
		int err = nvfd_wire_submit(wire);

		if (err)
			return err;
	}

	wire->bytes[nvfd_wire_slot(wire->staged)] = byte;
	wire->times[nvfd_wire_slot(wire->staged)] = *time;
	if (wire->timing->flow_buffer && wire->busy.state == NVFD_BUSY_WORKING &&
	    time->worst_us > time->typical_us)
		nvfd_wire_defer_work(wire, &wire->times[nvfd_wire_slot(wire->staged)]);
	wire->staged++;
	return 0;
}

/* Sends the staged bytes and waits until the module has executed them. */
int nvfd_wire_drain(struct nvfd_wire *wire)
{
	int err;

	err = nvfd_wire_flush(wire);
	if (err)
		return err;
	err = nvfd_wire_catch_up(wire, nvfd_busy_exists(&wire->busy) && wire->unconfirmed);
	if (err)
		return err;

	return nvfd_wire_sleep_until(wire, nvfd_wire_idle_at(wire));
}

/* Once the module is idle, sends @out and takes the byte that it clocks out. */
int nvfd_wire_exchange(struct nvfd_wire *wire, u8 out, const struct nvfd_byte_time *time, u8 *in)
{
	int err;

	err = nvfd_wire_drain(wire);
	if (err)
		return err;

	nvfd_pace_admit(&wire->pace, time, 1);
	WRITE_ONCE(wire->busy.fell, false);
	err = wire->bus->ops->exchange(wire->bus, out, in);
	nvfd_wire_note_sent(wire, &out, time, 1, ktime_get());
	if (!err)
		trace_nvfd_receive(wire->id, in, 1);

	return nvfd_wire_count_error(wire, err);
}

/* Once the module is idle, fetches its replies. */
int nvfd_wire_read(struct nvfd_wire *wire, u8 *bytes, size_t len)
{
	int err;

	err = nvfd_wire_drain(wire);
	if (err)
		return err;

	err = wire->bus->ops->read(wire->bus, bytes, len);
	if (!err)
		trace_nvfd_receive(wire->id, bytes, len);

	return nvfd_wire_count_error(wire, err);
}

/* Pulses the reset line, which must exist. */
int nvfd_wire_reset(struct nvfd_wire *wire)
{
	int err;

	err = nvfd_wire_await_arrival(wire);
	if (err)
		return err;

	gpiod_set_value_cansleep(wire->reset_gpio, 1);
	fsleep(wire->timing->reset_pulse_us);
	gpiod_set_value_cansleep(wire->reset_gpio, 0);

	return 0;
}

/* Chooses how commands are framed. Unless the mode is @known, no buffer is counted on. */
void nvfd_wire_set_mode(struct nvfd_wire *wire, u8 receive_mode, bool known)
{
	const struct nvfd_config *config = &wire->bus->config;
	const struct nvfd_series *series = config->model.series;

	wire->receive_mode = receive_mode;
	WRITE_ONCE(wire->mode_known, known);

	if (!known || receive_mode == VFD_RECEIVE_UNBUFFERED)
		wire->pace.depth = 1;
	else if (config->link == VFD_LINK_UART)
		wire->pace.depth = series->uart_burst;
	else
		wire->pace.depth = series->clocked_burst;
}

static void nvfd_wire_take_bus_timing(struct nvfd_wire *wire)
{
	const struct nvfd_bus *bus = wire->bus;

	wire->pace.byte_ns = bus->config.link == VFD_LINK_UART ? bus->byte_ns : 0;
	wire->pace.latency_ns = bus->latency_us * NSEC_PER_USEC;
	wire->pace.drift_shift = bus->drain_is_exact ? NVFD_PACE_DRIFT_SHIFT : 0;
}

/* Changes a UART's format, once the last byte has left it. Return: as the bus's call. */
int nvfd_wire_set_format(struct nvfd_wire *wire, u32 baud, u8 parity)
{
	int err;

	/* Even a cancelled search must be able to put the format back. */
	nvfd_wire_await_arrival(wire);
	err = wire->bus->ops->set_format(wire->bus, baud, parity);
	nvfd_wire_take_bus_timing(wire);

	return err;
}

/* The module is in step. Prices bytes by what has been learnt about it so far. */
void nvfd_wire_start_over(struct nvfd_wire *wire)
{
	bool has_busy = wire->timing->flow_buffer ? wire->busy.state == NVFD_BUSY_WORKING :
						    nvfd_busy_is_usable(&wire->busy);
	bool buffered = wire->pace.depth > 1;
	bool overlapped = buffered || wire->pace.byte_ns;
	u32 wire_ns = wire->bus->byte_ns;

	nvfd_busy_forget_stall(&wire->busy);

	if (has_busy && !overlapped)
		wire_ns += wire->busy.settle_ns;

	wire->costs = (struct nvfd_cost_model){
		.wire_us = DIV_ROUND_CLOSEST(wire_ns, (u32)NSEC_PER_USEC),
		.overlapped = overlapped,
		.buffered = buffered,
		.blind = !has_busy,
	};
}

/* Drops what is staged, and what the busy line has shown of a fault. */
void nvfd_wire_abandon(struct nvfd_wire *wire)
{
	if (wire->pump.started)
		nvfd_wire_stop_pump(wire);
	wire->staged = 0;
	wire->sent = 0;
	wire->in_command = false;
	nvfd_busy_forget_stall(&wire->busy);
	nvfd_busy_acknowledge(&wire->busy);
}

int devm_nvfd_wire_init(struct nvfd_wire *wire, struct nvfd_bus *bus, struct nvfd_stats *stats)
{
	const struct nvfd_config *config = &bus->config;
	int err;

	wire->bus = bus;
	wire->timing = &config->family->timing;
	wire->stats = stats;
	init_waitqueue_head(&wire->wait);

	nvfd_wire_set_mode(wire, config->receive_mode, true);
	nvfd_wire_take_bus_timing(wire);

	wire->reset_gpio = devm_gpiod_get_optional(bus->dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(wire->reset_gpio))
		return dev_err_probe(bus->dev, PTR_ERR(wire->reset_gpio),
				     "cannot get the reset GPIO\n");

	err = devm_nvfd_busy_init(wire);
	if (err)
		return err;

	nvfd_wire_start_over(wire);
	return 0;
}
