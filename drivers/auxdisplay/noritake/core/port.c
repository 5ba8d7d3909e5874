// SPDX-License-Identifier: GPL-2.0-only
/* Sets and watches the I/O port. */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/minmax.h>

#include "../dev/dev.h"
#include "display.h"

/* By default poll this often, or after so many bytes' time on a slow wire. */
#define NVFD_POLL_US		20000
#define NVFD_POLL_BYTES		96
#define NVFD_MAX_DATA_LEAST	8
#define NVFD_STORE_TRIES	3

/* Starts (+1) or stops (-1) listening. Any context. */
void nvfd_port_listen(struct nvfd_display *display, int change)
{
	atomic_add(change, &display->port.listeners);
	nvfd_worker_kick(display);
}

struct nvfd_port_setup nvfd_port_setup(struct nvfd_display *display)
{
	struct nvfd_port_setup setup;

	spin_lock_irq(&display->lock);
	setup = display->port.setup;
	spin_unlock_irq(&display->lock);

	return setup;
}

static void nvfd_port_assign(u8 *bits, u8 mask, u8 values)
{
	*bits = (*bits & ~mask) | (values & mask);
}

/* Sets the levels of the lines in @mask. Return: as nvfd_job_apply(). */
int nvfd_port_drive(struct nvfd_display *display, u8 mask, u8 levels)
{
	struct nvfd_port_setup *setup = &display->port.setup;

	spin_lock_irq(&display->lock);
	nvfd_port_assign(&setup->levels, mask, levels);
	setup->driven = true;
	spin_unlock_irq(&display->lock);

	return nvfd_job_apply(display, NVFD_JOB_PORT_WRITE);
}

/* The same, and sets their directions. */
int nvfd_port_direct(struct nvfd_display *display, u8 mask, u8 inputs, u8 levels)
{
	struct nvfd_port_setup *setup = &display->port.setup;

	spin_lock_irq(&display->lock);
	nvfd_port_assign(&setup->inputs, mask, inputs);
	nvfd_port_assign(&setup->levels, mask, levels);
	setup->directed = true;
	setup->driven = true;
	spin_unlock_irq(&display->lock);

	return nvfd_job_apply(display, NVFD_JOB_PORT_WRITE);
}

/* Return: the status as it is now, or a negative errno. */
int nvfd_port_read(struct nvfd_display *display)
{
	struct nvfd_port *port = &display->port;
	int err;

	if (!display->config.replies)
		return -EOPNOTSUPP;

	/* An event handler asks about the status that the worker has just read. */
	if (!nvfd_worker_is_current(display)) {
		err = nvfd_job_run(display, NVFD_JOB_PORT_READ);
		if (err)
			return err;
	}

	return READ_ONCE(port->status_known) ? READ_ONCE(port->status) : -EIO;
}

/* A key must be able to wake an idle display, whether or not anyone reads it. */
static bool nvfd_port_is_wanted(struct nvfd_display *display)
{
	return atomic_read(&display->port.listeners) ||
	       (display->light.idle != NVFD_AWAKE && READ_ONCE(display->keys));
}

static bool nvfd_port_is_polled(struct nvfd_display *display)
{
	bool tells = display->link.wire.bus->irq || display->config.auto_send;

	return nvfd_port_is_wanted(display) && !display->link.fragile &&
	       (!tells || display->port.watched);
}

/* Return: the most image bytes in a command that keep the keys responsive, or zero. */
unsigned int nvfd_port_max_data(struct nvfd_display *display)
{
	u32 byte_us = max_t(u32, display->tariff.wire_us, display->config.family->timing.filler_us);

	if (!nvfd_port_is_wanted(display))
		return 0;

	return max_t(u32, display->port.interval_us / byte_us, NVFD_MAX_DATA_LEAST);
}

static void nvfd_port_report(struct nvfd_display *display, u8 status, bool signalled)
{
	struct nvfd_port *port = &display->port;

	WRITE_ONCE(port->status, status);
	WRITE_ONCE(port->status_known, true);

	port->watched = nvfd_keys_report(display, status, signalled);
	nvfd_gpio_report(display, status);
}

static int nvfd_port_poll(struct nvfd_display *display, bool signalled)
{
	struct nvfd_link *link = &display->link;
	u8 status;
	int err;

	display->port.polled_at = ktime_get();
	err = nvfd_link_send_sequence(link, &display->config.family->replies->port_query);
	err = err ?: nvfd_reply_await_port(link, &status);
	if (!err) {
		nvfd_port_report(display, status, signalled);
		return 0;
	}

	WRITE_ONCE(display->port.status_known, false);
	nvfd_keys_release(display);
	return nvfd_check_excuse(display, err);
}

/* Writes the EEPROM, and so only for what the user asked and it does not hold. */
static int nvfd_port_store(struct nvfd_display *display, const struct nvfd_port_setup *setup)
{
	NVFD_BUF_ON_STACK(command, NVFD_SHORT_MAX);
	const struct nvfd_port_ops *ops = display->config.family->port;
	struct nvfd_port *port = &display->port;
	bool scan = display->config.keypad;
	int err;

	if (scan && !port->scanning)
		nvfd_buf_put(&command, ops->scan_keys.bytes, ops->scan_keys.len);
	else if (setup->directed && (port->scanning || setup->inputs != port->stored_inputs))
		ops->set_inputs(&command, setup->inputs);
	else
		return 0;

	if (port->store_tries++ < NVFD_STORE_TRIES) {
		err = nvfd_send(display, command.data, command.len) ?: nvfd_check_now(display);
		if (err)
			return err;
	} else {
		dev_warn_ratelimited(&display->dev,
				     "the port may not be set up: gave up, to spare the EEPROM\n");
	}

	port->store_tries = 0;
	port->scanning = scan;
	port->stored_inputs = setup->inputs;
	return 0;
}

int nvfd_port_restate(struct nvfd_display *display)
{
	NVFD_BUF_ON_STACK(command, NVFD_SHORT_MAX);
	struct nvfd_port_setup setup = nvfd_port_setup(display);
	int err;

	if (!nvfd_config_has_port(&display->config))
		return 0;

	err = nvfd_port_store(display, &setup);
	if (err || !setup.driven || display->port.scanning)
		return err;

	display->config.family->port->set_levels(&command, setup.levels);
	return nvfd_send(display, command.data, command.len);
}

/* Nothing that was sent so far has reached the EEPROM. */
void nvfd_port_forget_stored(struct nvfd_display *display)
{
	display->port.stored_inputs = display->config.stored_inputs;
	display->port.scanning = display->config.keypad_stored;
}

static int nvfd_port_serve_write(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_PORT_WRITE);
	int err;

	if (!ticket)
		return 0;

	err = nvfd_port_restate(display) ?: nvfd_link_flush(&display->link);
	if (err)
		return err;

	nvfd_job_sent(display, NVFD_JOB_PORT_WRITE, ticket);
	return 0;
}

/* While @streaming, the next chance may be a whole interval away, so polls come early. */
int nvfd_port_serve(struct nvfd_display *display, bool streaming)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_PORT_READ);
	struct nvfd_port *port = &display->port;
	ktime_t due = nvfd_port_due(display);
	bool signalled = false;
	u8 status;
	int err;

	err = nvfd_port_serve_write(display);
	if (err || !display->config.replies)
		return err;

	if (nvfd_reply_take_report(&display->link, &status))
		nvfd_port_report(display, status, true);

	if (READ_ONCE(port->signalled)) {
		WRITE_ONCE(port->signalled, false);
		signalled = nvfd_port_is_wanted(display);
	}
	if (streaming)
		due = ktime_sub_us(due, port->interval_us * 3 / 4);
	if (!ticket && !signalled && ktime_before(ktime_get(), due))
		return 0;

	err = nvfd_port_poll(display, signalled);
	if (!err && ticket)
		nvfd_job_done(display, NVFD_JOB_PORT_READ, ticket);

	return err;
}

ktime_t nvfd_port_due(struct nvfd_display *display)
{
	if (!nvfd_port_is_polled(display))
		return KTIME_MAX;

	return ktime_add_us(display->port.polled_at, display->port.interval_us);
}

/* Takes over what a raw command sets, so that the gpiochip stays true. */
void nvfd_port_observe(struct nvfd_display *display, u16 effects, u8 value)
{
	struct nvfd_port *port = &display->port;

	if (!(effects & (NVFD_FX_PORT_LEVELS | NVFD_FX_PORT_INPUTS | NVFD_FX_KEY_SCAN)))
		return;

	spin_lock_irq(&display->lock);
	if (effects & NVFD_FX_KEY_SCAN) {
		port->setup.directed = false;
		port->scanning = true;
	} else {
		/* New directions turn the inputs' pull-ups on and the outputs off. */
		port->setup.levels = value;
		port->setup.driven = true;
	}
	if (effects & NVFD_FX_PORT_INPUTS) {
		port->setup.inputs = value;
		port->stored_inputs = value;
		port->scanning = false;
	}
	spin_unlock_irq(&display->lock);
}

static irqreturn_t nvfd_port_interrupt(int irq, void *data)
{
	struct nvfd_display *display = data;

	WRITE_ONCE(display->port.signalled, true);
	nvfd_worker_kick(display);

	return IRQ_HANDLED;
}

int devm_nvfd_port_init(struct nvfd_display *display)
{
	struct nvfd_bus *bus = display->link.wire.bus;
	struct nvfd_port *port = &display->port;
	int err;

	port->interval_us = display->config.poll_interval_ms * USEC_PER_MSEC;
	if (!port->interval_us)
		port->interval_us = max_t(u32, NVFD_POLL_US,
					  NVFD_POLL_BYTES * display->tariff.wire_us);

	port->setup.inputs = display->config.stored_inputs;
	port->setup.levels = display->config.stored_inputs;
	nvfd_port_forget_stored(display);

	if (!bus->irq)
		return 0;
	if (!display->config.replies)
		return dev_err_probe(bus->dev, -EINVAL, "an interrupt needs a link with replies\n");

	/* The pulse is too short to be seen as a level. */
	err = devm_request_any_context_irq(bus->dev, bus->irq, nvfd_port_interrupt,
					   irq_get_trigger_type(bus->irq) ?: IRQF_TRIGGER_FALLING,
					   "vfd-port", display);
	if (err < 0)
		return dev_err_probe(bus->dev, err, "cannot get the interrupt\n");

	return 0;
}
