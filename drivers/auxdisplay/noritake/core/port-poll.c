// SPDX-License-Identifier: GPL-2.0-only
/*
 * Watches the I/O port. No checksum covers the module's answers, so a new status
 * counts only once the module has given it twice in a row.
 */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/minmax.h>

#include "display.h"

/*
 * By default poll this often, or after so many bytes' time on a slow wire. Two
 * reads then fit into 45 ms of an idle link at 9600 baud, health checks included.
 */
#define NVFD_POLL_US		20000
#define NVFD_POLL_IDLE_BYTES	16
#define NVFD_POLL_BUSY_BYTES	96
#define NVFD_MAX_DATA_LEAST	8

/* A contact comes to rest within this time, and no finger is as quick. */
#define NVFD_BOUNCE_MS		15

#define NVFD_READS_MAX		8
/* Where a UART's read takes longer, a check between two would miss short taps. */
#define NVFD_QUICK_READ_US	7000
/* In place of a status: none is known or expected. */
#define NVFD_NO_STATUS		(-1)

/* Has the status read again if anybody listens. */
void nvfd_port_refresh_status(struct nvfd_display *display)
{
	if (atomic_read(&display->port.listeners))
		nvfd_job_ask(display, NVFD_JOB_PORT_READ);
}

/* @consumer must stay valid until the worker has stopped. */
void nvfd_port_add_consumer(struct nvfd_display *display, enum nvfd_port_role role,
			    struct nvfd_port_consumer *consumer)
{
	/* The worker is running; pairs with nvfd_port_consumer(). */
	smp_store_release(&display->port.consumers[role], consumer);
	/* A listener may have asked for a read too early for it to be reported. */
	nvfd_port_refresh_status(display);
}

struct nvfd_port_consumer *nvfd_port_consumer(struct nvfd_display *display,
					      enum nvfd_port_role role)
{
	/* Pairs with nvfd_port_add_consumer(). */
	return smp_load_acquire(&display->port.consumers[role]);
}

u8 nvfd_port_button_lines(struct nvfd_display *display)
{
	struct nvfd_port_consumer *keys = nvfd_port_consumer(display, NVFD_PORT_KEYS);

	return keys ? keys->button_lines : 0;
}

/* The port cannot be read for now, so no key may stay down. */
void nvfd_port_interrupt(struct nvfd_display *display)
{
	struct nvfd_port_consumer *keys = nvfd_port_consumer(display, NVFD_PORT_KEYS);

	if (keys)
		keys->interrupt(keys);
}

/* Starts (+1) or stops (-1) listening. Any context. */
void nvfd_port_listen(struct nvfd_display *display, int change)
{
	atomic_add(change, &display->port.listeners);
	nvfd_worker_kick(display);
}

static int nvfd_port_last_status(struct nvfd_display *display)
{
	struct nvfd_port_poll *poll = &display->port.poll;

	return READ_ONCE(poll->status_known) ? READ_ONCE(poll->status) : NVFD_NO_STATUS;
}

/* Return: the status as it is now, or a negative errno. */
int nvfd_port_read(struct nvfd_display *display)
{
	int status, err;
	u64 ticket;

	if (!nvfd_config_reads_port(&display->config))
		return -EOPNOTSUPP;

	/* An event handler asks about the status that the worker has just read. */
	if (!nvfd_worker_is_current(display)) {
		ticket = nvfd_job_ask(display, NVFD_JOB_PORT_READ);
		err = nvfd_job_wait_killable(display, NVFD_JOB_PORT_READ, ticket);
		/* During a suspend or shutdown, the last status has to do. */
		if (err && err != -ESHUTDOWN)
			return err;
	}

	status = nvfd_port_last_status(display);
	return status == NVFD_NO_STATUS ? -EIO : status;
}

/* A key must be able to wake an idle display, whether or not anyone reads it. */
static bool nvfd_port_is_wanted(struct nvfd_display *display)
{
	return atomic_read(&display->port.listeners) ||
	       (display->light.idle != NVFD_AWAKE && nvfd_port_consumer(display, NVFD_PORT_KEYS));
}

static bool nvfd_port_is_polled(struct nvfd_display *display)
{
	bool signals = display->link.wire.bus->irq || display->config.auto_send;
	struct nvfd_port_poll *poll = &display->port.poll;
	/* A read may have caught a bounce that the module did not see, and will not signal. */
	ktime_t settled_at = ktime_add_ms(max(poll->signalled_at, poll->switched_at),
					  NVFD_BOUNCE_MS);

	return nvfd_port_is_wanted(display) && !display->link.transient &&
	       (!signals || poll->key_down || ktime_before(poll->polled_at, settled_at));
}

/* Return: the most image bytes in a command that keep the keys responsive, or zero. */
unsigned int nvfd_port_max_data(struct nvfd_display *display)
{
	u32 byte_us = max_t(u32, display->link.wire.costs.wire_us,
			    display->config.family->timing.filler_us);

	if (!nvfd_port_is_wanted(display))
		return 0;

	return max_t(u32, display->port.interval_us / byte_us, NVFD_MAX_DATA_LEAST);
}

static void nvfd_port_report(struct nvfd_display *display, u16 status, bool signalled)
{
	struct nvfd_port_poll *poll = &display->port.poll;
	enum nvfd_port_role role;

	WRITE_ONCE(poll->status, status);
	WRITE_ONCE(poll->status_known, true);

	poll->key_down = false;
	for (role = 0; role < NVFD_PORT_ROLES; role++) {
		struct nvfd_port_consumer *consumer = nvfd_port_consumer(display, role);

		if (consumer)
			poll->key_down |= consumer->report(consumer, status, signalled);
	}
}

static int nvfd_port_query_banks(struct nvfd_display *display, u16 *status)
{
	const struct nvfd_port_ops *ops = display->config.family->port;
	unsigned int line;

	*status = 0;
	for (line = 0; line < ops->lines; line += NVFD_PORT_LINES) {
		NVFD_BUF_ON_STACK(query, NVFD_SHORT_MAX);
		u8 bank;
		int err;

		nvfd_emit_sequence(&query, &ops->read_bank);
		nvfd_emit(&query, line / NVFD_PORT_LINES);
		err = nvfd_query_ask(&display->link, query.data, query.len, &bank, sizeof(bank));
		if (err)
			return err;
		*status |= bank << line;
	}
	*status &= GENMASK(ops->lines - 1, 0);

	return 0;
}

int nvfd_port_query(struct nvfd_display *display, u16 *status)
{
	struct nvfd_link *link = &display->link;
	u8 answer;
	int err;

	if (display->config.queries)
		return nvfd_port_query_banks(display, status);

	err = nvfd_link_send_sequence(link, &display->config.family->replies->port_query);
	if (err)
		return err;
	err = nvfd_reply_await_port(link, &answer);
	if (err)
		return err;

	*status = answer;
	return 0;
}

/*
 * A burst of noise, or the idle byte of a module that is out of step, can read the
 * same twice. Neither passes a check between the reads, where there is time for one.
 */
static int nvfd_port_check_between(struct nvfd_display *display, s64 read_us)
{
	if (display->config.link == VFD_LINK_UART && read_us > NVFD_QUICK_READ_US)
		return 0;
	if (nvfd_queue_begun(&display->queue))
		return 0;

	return nvfd_check_now(&display->link);
}

/* Return: the inputs whose pull-up is off, which may read differently every time. */
static u8 nvfd_port_floating_lines(struct nvfd_display *display)
{
	struct nvfd_port_setup setup = nvfd_port_setup(display);

	if (display->port.eeprom.scanning || !nvfd_config_stores_port(&display->config))
		return 0;

	return setup.inputs & ~setup.levels;
}

/* Reads until a @status is the same as the one before, the first of which is @expected. */
static int nvfd_port_read_steady(struct nvfd_display *display, int expected, u16 *status)
{
	struct nvfd_port_poll *poll = &display->port.poll;
	int compared = ~nvfd_port_floating_lines(display);
	unsigned int reads;
	u16 unsteady = 0;
	int err;

	for (reads = 0; reads < NVFD_READS_MAX; reads++) {
		ktime_t began = ktime_get();

		err = nvfd_port_query(display, status);
		if (err || !((*status ^ expected) & compared))
			return err;

		if (reads) {
			unsteady |= *status ^ expected;
			poll->noise_at = ktime_get();
		}
		expected = *status;

		if ((*status ^ poll->status) & compared) {
			err = nvfd_port_check_between(display, ktime_us_delta(ktime_get(), began));
			if (err)
				return err;
		}
	}

	/* A line that never rests must not hide the others. A key's status is all one. */
	if (display->config.keypad)
		unsteady = U8_MAX;
	*status = (*status & ~unsteady) | (poll->status & unsteady);

	return 0;
}

/* Return: @status, with the keys or buttons as they were if they have only just switched. */
static u16 nvfd_port_debounce(struct nvfd_display *display, u16 status)
{
	u8 contacts = display->config.keypad ? U8_MAX : nvfd_port_button_lines(display);
	struct nvfd_port_poll *poll = &display->port.poll;
	u16 switched = (status ^ poll->status) & contacts;
	ktime_t now = ktime_get();

	if (ktime_ms_delta(now, poll->switched_at) < NVFD_BOUNCE_MS)
		return status ^ switched;
	if (switched)
		poll->switched_at = now;

	return status;
}

static int nvfd_port_poll(struct nvfd_display *display, int expected, bool signalled)
{
	struct nvfd_port_poll *poll = &display->port.poll;
	u16 status;
	int err;

	poll->polled_at = ktime_get();
	if (signalled)
		poll->signalled_at = poll->polled_at;

	err = nvfd_port_read_steady(display, expected, &status);
	if (err) {
		WRITE_ONCE(poll->status_known, false);
		nvfd_port_interrupt(display);
		return nvfd_check_filter_error(&display->link, err);
	}

	/* Noise can pass for a report, or for an answer so that the real one does. */
	if (display->config.auto_send &&
	    ktime_ms_delta(poll->polled_at, poll->noise_at) < NVFD_SIGNAL_LAG_MS)
		signalled = false;

	/* A module that is not scanning reads its lines' pull-ups. */
	if (display->config.keypad && poll->status == 0 && status == U8_MAX)
		dev_warn_ratelimited(&display->dev,
				     "the module no longer scans the keys: its EEPROM may be worn or locked\n");

	nvfd_port_report(display, nvfd_port_debounce(display, status), signalled);
	return 0;
}

/*
 * Takes what the module has sent by itself. A tap that came and went while the link
 * was busy is too late to be read again, so there the report of its end confirms it.
 *
 * Return: the last report, or NVFD_NO_STATUS.
 */
static int nvfd_port_take_reports(struct nvfd_display *display)
{
	int last = nvfd_port_last_status(display), before = NVFD_NO_STATUS;
	unsigned int count;
	u8 report;

	for (count = 0; count < kfifo_size(&display->link.reports); count++) {
		if (!nvfd_reply_take_report(&display->link, &report))
			break;

		if (display->port.poll.link_was_busy && report == before && report != last) {
			if (report != nvfd_port_last_status(display))
				nvfd_port_report(display, report, true);
			nvfd_port_report(display, last, true);
			nvfd_port_report(display, report, true);
			last = NVFD_NO_STATUS;
		}
		before = last;
		last = report;
	}

	return count ? last : NVFD_NO_STATUS;
}

static bool nvfd_port_poll_is_due(struct nvfd_display *display, bool streaming)
{
	struct nvfd_port *port = &display->port;
	ktime_t now = ktime_get();

	if (!nvfd_port_is_polled(display))
		return false;

	/* The next chance may be a whole interval away. */
	if (streaming)
		return ktime_us_delta(now, port->poll.polled_at) >= port->interval_us / 4;

	/* A health check leaves the shortest gap if it comes straight after a poll. */
	if (!display->config.poll_interval_ms && now >= nvfd_health_check_due(display))
		return true;

	return now >= nvfd_port_poll_due(display);
}

int nvfd_port_poll_serve(struct nvfd_display *display, bool streaming)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_PORT_READ);
	struct nvfd_port_poll *poll = &display->port.poll;
	int report, expected, err;
	bool signalled;

	if (!nvfd_config_reads_port(&display->config))
		return 0;

	report = nvfd_port_take_reports(display);
	poll->link_was_busy = streaming;

	signalled = atomic_xchg(&poll->signalled, false) || report != NVFD_NO_STATUS;
	if (!nvfd_port_is_wanted(display))
		signalled = false;
	if (!ticket && !signalled && !nvfd_port_poll_is_due(display, streaming))
		return 0;

	/*
	 * One read is enough if it repeats a report with a prefix, which noise is not.
	 * It is also enough to find no change, if the next poll would correct that.
	 */
	if (signalled && display->link.module_mode != VFD_RECEIVE_UNBUFFERED)
		expected = report;
	else if (signalled || ticket)
		expected = NVFD_NO_STATUS;
	else
		expected = nvfd_port_last_status(display);

	err = nvfd_port_poll(display, expected, signalled);
	if (!err && ticket)
		nvfd_job_done(display, NVFD_JOB_PORT_READ, ticket);

	return err;
}

ktime_t nvfd_port_poll_due(struct nvfd_display *display)
{
	struct nvfd_port_poll *poll = &display->port.poll;

	if (!nvfd_port_is_polled(display))
		return KTIME_MAX;

	return ktime_add_us(poll->polled_at, poll->idle_interval_us);
}

static irqreturn_t nvfd_port_irq(int irq, void *data)
{
	struct nvfd_display *display = data;

	atomic_set(&display->port.poll.signalled, true);
	nvfd_worker_kick(display);

	return IRQ_HANDLED;
}

static u32 nvfd_port_interval_us(struct nvfd_display *display, unsigned int bytes)
{
	if (display->config.poll_interval_ms)
		return display->config.poll_interval_ms * USEC_PER_MSEC;

	return max_t(u32, NVFD_POLL_US, bytes * display->link.wire.costs.wire_us);
}

int devm_nvfd_port_poll_init(struct nvfd_display *display)
{
	struct nvfd_bus *bus = display->link.wire.bus;
	struct nvfd_port *port = &display->port;
	unsigned long trigger;
	int err;

	port->interval_us = nvfd_port_interval_us(display, NVFD_POLL_BUSY_BYTES);
	port->poll.idle_interval_us = nvfd_port_interval_us(display, NVFD_POLL_IDLE_BYTES);
	/* What an unsteady line reads until it rests: no key, or the pull-up. */
	port->poll.status = U8_MAX;

	if (!bus->irq || display->config.touch)
		return 0;
	if (!display->config.replies)
		return dev_err_probe(bus->dev, -EINVAL, "an interrupt needs a link with replies\n");

	/* The pulse is too short to be seen as a level. */
	trigger = irq_get_trigger_type(bus->irq) ?: IRQF_TRIGGER_FALLING;
	err = devm_request_any_context_irq(bus->dev, bus->irq, nvfd_port_irq, trigger,
					   "vfd-port", display);
	if (err < 0)
		return dev_err_probe(bus->dev, err, "cannot get the interrupt\n");

	return 0;
}
