// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets the I/O port. Unlike a picture, a level must not be overtaken by the next,
 * so changes queue up, and each caller waits until the module has made its own.
 */

#include <linux/capability.h>
#include <linux/minmax.h>
#include <linux/user_namespace.h>

#include "display.h"

/**
 * struct nvfd_port_change - one call, on its caller's stack, under &nvfd_port.lock
 * @node: in &nvfd_port.changes until the change is finished
 * @ticket: the change's place among the requests for NVFD_JOB_PORT_WRITE
 * @mask: the lines to change
 * @levels: the new levels of the lines in @mask
 * @inputs: the new directions of the lines in @mask, if @directs
 * @directs: the call sets directions too
 * @privileged: the caller's EEPROM writes are not budgeted
 * @begun: &nvfd_port.setup includes the change
 * @before: &nvfd_port.setup as it was before the change
 * @err: the result of the finished change
 */
struct nvfd_port_change {
	struct list_head node;
	u64 ticket;
	u16 mask;
	u16 levels;
	u16 inputs;
	bool directs;
	bool privileged;
	bool begun;
	struct nvfd_port_setup before;
	int err;
};

struct nvfd_port_setup nvfd_port_setup(struct nvfd_display *display)
{
	struct nvfd_port_setup setup;

	spin_lock(&display->port.lock);
	setup = display->port.setup;
	spin_unlock(&display->port.lock);

	return setup;
}

static void nvfd_port_assign(u16 *bits, u16 mask, u16 values)
{
	*bits = (*bits & ~mask) | (values & mask);
}

static void nvfd_port_apply(struct nvfd_port_setup *setup, const struct nvfd_port_change *change)
{
	nvfd_port_assign(&setup->levels, change->mask, change->levels);
	setup->driven = true;

	if (change->directs) {
		nvfd_port_assign(&setup->inputs, change->mask, change->inputs);
		setup->directed = true;
	}
}

/* A request that has failed must not turn its line around later. */
static void nvfd_port_undo(struct nvfd_display *display, const struct nvfd_port_change *change)
{
	struct nvfd_port_setup *setup = &display->port.setup;

	if (!change->directs || !change->begun)
		return;

	nvfd_port_assign(&setup->inputs, change->mask, change->before.inputs);
	nvfd_port_assign(&setup->levels, change->mask, change->before.levels);
	nvfd_job_ask(display, NVFD_JOB_PORT_WRITE);
}

/*
 * Lets the raw commands go first that the caller has written, or that use the port.
 * Other programs' text and delays are no reason to wait.
 */
static int nvfd_port_follow_raw(struct nvfd_display *display)
{
	u64 ticket;
	int err;

	if (nvfd_worker_is_current(display))
		return 0;

	ticket = nvfd_queue_port_barrier(&display->queue);
	err = nvfd_job_wait_killable(display, NVFD_JOB_RAW, ticket);

	/* While the link is down or paused, what matters is the result of the next step. */
	return err == -EIO || err == -ESHUTDOWN ? 0 : err;
}

/* Settles a change that its caller stopped waiting for, with @err. Return: the call's result. */
static int nvfd_port_withdraw(struct nvfd_display *display, struct nvfd_port_change *change,
			      int err)
{
	struct nvfd_port *port = &display->port;

	list_del(&change->node);
	/* The module is being switched off, and is set up afresh when it comes back. */
	if (err == -ESHUTDOWN)
		err = 0;
	if (err && err != -EIO)
		return err;

	if (err && change->directs && READ_ONCE(port->started)) {
		nvfd_port_undo(display, change);
		return err;
	}

	/*
	 * The module gets this when it is next set up. Directions are accepted on those
	 * terms, so that hogs and gpio-leds can bind before the module has power.
	 */
	if (!change->begun)
		nvfd_port_apply(&port->setup, change);

	return change->directs ? 0 : err;
}

static int nvfd_port_submit(struct nvfd_display *display, struct nvfd_port_change *change)
{
	struct nvfd_port *port = &display->port;
	int err;

	err = nvfd_port_follow_raw(display);
	if (err)
		return err;

	spin_lock(&port->lock);
	change->ticket = nvfd_job_ask(display, NVFD_JOB_PORT_WRITE);
	list_add_tail(&change->node, &port->changes);
	spin_unlock(&port->lock);

	/* A consumer's interrupt handler runs in the worker, which cannot wait for itself. */
	if (!nvfd_worker_is_current(display))
		err = nvfd_job_wait_killable(display, NVFD_JOB_PORT_WRITE, change->ticket);

	spin_lock(&port->lock);
	if (list_empty(&change->node))
		err = change->err;
	else
		err = nvfd_port_withdraw(display, change, err);
	spin_unlock(&port->lock);

	return err;
}

/**
 * nvfd_port_drive() - set levels, and wait until the module has
 * @display: the display
 * @mask: the lines
 * @levels: their levels
 *
 * Return: 0, -EBUSY while the module scans keys, or as nvfd_port_direct(). After
 * an error the levels are kept for when the module can take them.
 */
int nvfd_port_drive(struct nvfd_display *display, u16 mask, u16 levels)
{
	struct nvfd_port_change change = { .mask = mask, .levels = levels };

	return nvfd_port_submit(display, &change);
}

/**
 * nvfd_port_direct() - set directions and levels, and wait until the module has
 * @display: the display
 * @mask: the lines
 * @inputs: a bit for each that is to be an input
 * @levels: their levels
 *
 * Return: 0, -EDQUOT if the budget of EEPROM writes is spent, or as
 * nvfd_job_wait_killable(). After -EDQUOT and -EIO the lines stay as they were.
 */
int nvfd_port_direct(struct nvfd_display *display, u16 mask, u16 inputs, u16 levels)
{
	struct nvfd_port_change change = {
		.mask = mask,
		.levels = levels,
		.inputs = inputs,
		.directs = true,
		/* Most calls need no privilege, so asking is not audited. */
		.privileged = ns_capable_noaudit(&init_user_ns, CAP_SYS_RAWIO),
	};

	return nvfd_port_submit(display, &change);
}

/* Return: the present levels of the lines in @mask, or a negative errno. */
int nvfd_port_get(struct nvfd_display *display, u16 mask)
{
	struct nvfd_port_setup setup;
	int status = 0;
	int err;

	err = nvfd_port_follow_raw(display);
	if (err)
		return err;

	setup = nvfd_port_setup(display);
	if (mask & setup.inputs)
		status = nvfd_port_read(display);
	if (status < 0)
		return status;

	return ((status & setup.inputs) | (setup.levels & ~setup.inputs)) & mask;
}

/*
 * Warns of lines that a restart has turned back into inputs. Directions cannot be
 * read, but an output starts low and an input high. Call it before nvfd_port_restate().
 */
int nvfd_port_check_outputs(struct nvfd_display *display)
{
	struct nvfd_port_setup setup = nvfd_port_setup(display);
	u8 low = ~(setup.inputs | setup.levels | nvfd_port_eeprom_stale(display, &setup));
	u16 status;
	int err;

	if (!low || !setup.directed || !display->link.check.enabled ||
	    nvfd_job_pending(display, NVFD_JOB_PORT_WRITE))
		return 0;

	err = nvfd_port_query(display, &status);
	if (err)
		return err;

	if (status & low)
		dev_warn_ratelimited(&display->dev,
				     "PA%d is no longer an output: the module's EEPROM may be worn or locked\n",
				     ffs(status & low) - 1);
	return 0;
}

/* For a module that keeps its directions in RAM. */
static int nvfd_port_set_banks(struct nvfd_display *display, const struct nvfd_port_setup *setup)
{
	const struct nvfd_port_ops *ops = display->config.family->port;
	u16 outputs = ops->output_lines(&display->config.model);
	unsigned int line;
	int err = 0;

	/* A bank that has only inputs is not to be written to. */
	for (line = 0; outputs >> line && !err; line += NVFD_PORT_LINES) {
		NVFD_BUF_ON_STACK(commands, NVFD_SHORT_MAX);

		/* A bank of nothing but inputs has no commands. */
		if (ops->output_lines && !(u8)(ops->output_lines(&display->config.model) >> line))
			continue;

		ops->set_bank(&commands, line / NVFD_PORT_LINES, setup->inputs >> line,
			      setup->levels >> line);
		err = nvfd_send(&display->link, commands.data, commands.len);
	}

	return err;
}

int nvfd_port_restate(struct nvfd_display *display)
{
	NVFD_BUF_ON_STACK(command, NVFD_SHORT_MAX);
	struct nvfd_port_setup setup = nvfd_port_setup(display);
	u8 maybe_outputs;
	int err;

	if (!nvfd_config_has_port(&display->config))
		return 0;
	if (!nvfd_config_stores_port(&display->config))
		return setup.driven ? nvfd_port_set_banks(display, &setup) : 0;

	err = nvfd_port_eeprom_update(display, &setup);
	if (err || !setup.driven || display->port.eeprom.scanning)
		return err;

	/* The bit for a pull-up would drive a line that has yet to become an input. */
	maybe_outputs = nvfd_port_eeprom_stale(display, &setup) & setup.inputs;
	nvfd_emit_sequence(&command, &display->config.family->port->set_levels);
	nvfd_emit(&command, setup.levels & ~maybe_outputs);

	return nvfd_send(&display->link, command.data, command.len);
}

/* Makes @change part of the setup. Return: 0, or why it is refused. */
static int nvfd_port_begin(struct nvfd_display *display, struct nvfd_port_change *change)
{
	struct nvfd_port_setup setup = display->port.setup;
	int err;

	nvfd_port_apply(&setup, change);
	if (change->directs && nvfd_port_eeprom_stale(display, &setup) & change->mask) {
		err = nvfd_port_eeprom_permit(display, change->privileged);
		if (err)
			return err;
	}

	change->begun = true;
	change->before = display->port.setup;
	display->port.setup = setup;
	return 0;
}

/* Return: 0 if the module, which has executed all that was sent, has made @change. */
static int nvfd_port_outcome(struct nvfd_display *display, const struct nvfd_port_change *change)
{
	if (nvfd_port_eeprom_stale(display, &display->port.setup) & change->mask)
		return nvfd_port_eeprom_error(display);

	if (display->port.eeprom.scanning) {
		dev_warn_ratelimited(&display->dev,
				     "cannot set a GPIO: a raw command has turned key scan on\n");
		return -EBUSY;
	}

	return 0;
}

static void nvfd_port_finish(struct nvfd_display *display, u64 ticket, int refusal)
{
	struct nvfd_port *port = &display->port;
	struct nvfd_port_change *change;

	spin_lock(&port->lock);
	change = list_first_entry_or_null(&port->changes, struct nvfd_port_change, node);
	/* Its caller may have left meanwhile. */
	if (change && change->ticket == ticket) {
		change->err = refusal ? refusal : nvfd_port_outcome(display, change);
		if (change->err)
			nvfd_port_undo(display, change);
		list_del_init(&change->node);
	}
	spin_unlock(&port->lock);

	nvfd_job_done(display, NVFD_JOB_PORT_WRITE, ticket);
}

/* Sends the setup, and makes as sure as the link allows that it has arrived. */
static int nvfd_port_send(struct nvfd_display *display)
{
	int err;

	err = nvfd_port_restate(display);
	if (err)
		return err;

	/* No check may come between the commands of one raw write. */
	if (nvfd_queue_begun(&display->queue))
		return nvfd_link_drain(&display->link);

	return nvfd_check_now(&display->link);
}

/* Serves the oldest change, or else a request that nobody waits for. A fault leaves it pending. */
static int nvfd_port_serve_change(struct nvfd_display *display)
{
	struct nvfd_port *port = &display->port;
	struct nvfd_port_change *change;
	int refusal = 0;
	u64 ticket;
	int err;

	spin_lock(&port->lock);
	change = list_first_entry_or_null(&port->changes, struct nvfd_port_change, node);
	ticket = change ? change->ticket : nvfd_job_latest(display, NVFD_JOB_PORT_WRITE);
	if (change && !change->begun)
		refusal = nvfd_port_begin(display, change);
	spin_unlock(&port->lock);

	if (!refusal) {
		err = nvfd_port_send(display);
		if (err)
			return err;
	}

	nvfd_port_finish(display, ticket, refusal);
	return 0;
}

int nvfd_port_serve(struct nvfd_display *display, bool streaming)
{
	u64 last;
	int err;

	WRITE_ONCE(display->port.started, true);
	/* Nobody says whether a reset leaves directions alone that are not stored. */
	if (display->port.resets != display->link.resets &&
	    !nvfd_config_stores_port(&display->config) && nvfd_port_setup(display).driven)
		nvfd_job_ask(display, NVFD_JOB_PORT_WRITE);
	display->port.resets = display->link.resets;

	if (ktime_get() >= nvfd_port_eeprom_due(display))
		nvfd_job_ask(display, NVFD_JOB_PORT_WRITE);

	/* Changes that come meanwhile wait until after a poll. */
	last = nvfd_job_pending(display, NVFD_JOB_PORT_WRITE);
	while (last && !nvfd_job_is_done(display, NVFD_JOB_PORT_WRITE, last)) {
		err = nvfd_port_serve_change(display);
		if (err)
			return err;
	}

	return nvfd_port_poll_serve(display, streaming);
}

ktime_t nvfd_port_due(struct nvfd_display *display)
{
	if (display->port.resets != display->link.resets)
		return 0;

	return min(nvfd_port_poll_due(display), nvfd_port_eeprom_due(display));
}

/* Takes over what a raw command sets, so that the gpiochip stays true. */
void nvfd_port_observe(struct nvfd_display *display, const struct nvfd_parser *parser)
{
	unsigned int first = parser->bank * NVFD_PORT_LINES;
	u16 mask = U8_MAX << first, value = parser->value << first;
	bool stored = nvfd_config_stores_port(&display->config);
	struct nvfd_port *port = &display->port;
	u16 effects = parser->effects;

	if (!(effects & (NVFD_FX_PORT_LEVELS | NVFD_FX_PORT_INPUTS | NVFD_FX_KEY_SCAN)))
		return;

	if (stored)
		nvfd_port_eeprom_observe(display, effects, value);

	spin_lock(&port->lock);
	if (effects & NVFD_FX_KEY_SCAN)
		port->setup.directed = false;
	else
		port->setup.driven = true;
	/* Directions that are stored turn the inputs' pull-ups on and the outputs off. */
	if (effects & NVFD_FX_PORT_LEVELS || (effects & NVFD_FX_PORT_INPUTS && stored))
		nvfd_port_assign(&port->setup.levels, mask, value);
	if (effects & NVFD_FX_PORT_INPUTS)
		nvfd_port_assign(&port->setup.inputs, mask, value);
	spin_unlock(&port->lock);
}

int devm_nvfd_port_init(struct nvfd_display *display)
{
	struct nvfd_port *port = &display->port;

	spin_lock_init(&port->lock);
	INIT_LIST_HEAD(&port->changes);
	if (nvfd_config_stores_port(&display->config)) {
		port->setup.inputs = display->config.stored_inputs;
		port->setup.levels = display->config.stored_inputs;
	} else {
		port->setup.inputs = U16_MAX;
	}
	nvfd_port_eeprom_init(display);

	return devm_nvfd_port_poll_init(display);
}
