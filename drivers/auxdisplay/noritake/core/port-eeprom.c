// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stores the port's directions, or its key scan. The module has no way to set
 * either without writing its EEPROM, which wears out. So every write here is
 * charged to a budget, retries and repairs too, unless it is for a privileged
 * caller or for the keypad that the display was bound with.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "display.h"

/* Enough to make all eight lines outputs, and to correct a few. */
#define NVFD_EEPROM_BURST	12
#define NVFD_EEPROM_REFILL_MS	(15 * 60 * MSEC_PER_SEC)
#define NVFD_EEPROM_TRIES	3

/* Return: the time from which the budget has room for a write. */
static ktime_t nvfd_budget_available_at(const struct nvfd_port_eeprom *eeprom)
{
	return ktime_sub_ms(eeprom->budget_full_at,
			    (NVFD_EEPROM_BURST - 1) * NVFD_EEPROM_REFILL_MS);
}

static int nvfd_budget_check(struct nvfd_display *display)
{
	s64 wait_ns = ktime_sub(nvfd_budget_available_at(&display->port.eeprom), ktime_get());

	if (wait_ns <= 0)
		return 0;

	atomic_long_inc(&display->stats.eeprom_refusals);
	dev_warn_ratelimited(&display->dev,
			     "refused to set the port up: the budget of EEPROM writes is spent for %lld s\n",
			     div_s64(wait_ns, NSEC_PER_SEC) + 1);
	return -EDQUOT;
}

static void nvfd_budget_charge(struct nvfd_port_eeprom *eeprom)
{
	eeprom->budget_full_at = ktime_add_ms(max(eeprom->budget_full_at, ktime_get()),
					      NVFD_EEPROM_REFILL_MS);
}

/* Return: the lines that the EEPROM is not known to hold as @setup wants them. */
u8 nvfd_port_eeprom_stale(struct nvfd_display *display, const struct nvfd_port_setup *setup)
{
	const struct nvfd_port_eeprom *eeprom = &display->port.eeprom;

	if (display->config.keypad)
		return eeprom->scanning ? 0 : U8_MAX;
	if (!setup->directed || !nvfd_config_stores_port(&display->config))
		return 0;
	if (eeprom->scanning)
		return U8_MAX;

	return eeprom->unverified | (eeprom->inputs ^ setup->inputs);
}

/* Decides on a caller's change of direction. Return: 0 or -EDQUOT. */
int nvfd_port_eeprom_permit(struct nvfd_display *display, bool privileged)
{
	struct nvfd_port_eeprom *eeprom = &display->port.eeprom;
	int err;

	if (!privileged) {
		err = nvfd_budget_check(display);
		if (err)
			return err;
	}

	eeprom->exempt = privileged;
	eeprom->tries = 0;
	return 0;
}

static int nvfd_port_eeprom_write(struct nvfd_display *display, u8 inputs)
{
	NVFD_BUF_ON_STACK(command, NVFD_SHORT_MAX);
	const struct nvfd_port_ops *ops = display->config.family->port;
	int err;

	nvfd_emit_sequence(&command, display->config.keypad ? &ops->scan_keys : &ops->set_inputs);
	if (!display->config.keypad)
		nvfd_emit(&command, inputs);

	atomic_long_inc(&display->stats.eeprom_writes);
	err = nvfd_send(&display->link, command.data, command.len);
	if (err)
		return err;

	return nvfd_check_now(&display->link);
}

/**
 * nvfd_port_eeprom_update() - write the EEPROM, if that is needed and allowed
 * @display: the display
 * @setup: what it should hold
 *
 * Return: 0, also if the EEPROM stays stale, or one of the link's errors.
 */
int nvfd_port_eeprom_update(struct nvfd_display *display, const struct nvfd_port_setup *setup)
{
	struct nvfd_port_eeprom *eeprom = &display->port.eeprom;
	int err;

	if (!nvfd_port_eeprom_stale(display, setup)) {
		eeprom->exempt = false;
		return 0;
	}
	if (eeprom->tries == NVFD_EEPROM_TRIES) {
		dev_warn_ratelimited(&display->dev,
				     "the port may not be set up: gave up, to spare the EEPROM\n");
		return 0;
	}
	if (!eeprom->exempt) {
		if (nvfd_budget_check(display))
			return 0;
		nvfd_budget_charge(eeprom);
	}

	eeprom->tries++;
	eeprom->unverified |= eeprom->inputs ^ setup->inputs;
	err = nvfd_port_eeprom_write(display, setup->inputs);
	if (err)
		return err;

	eeprom->inputs = setup->inputs;
	eeprom->unverified = 0;
	eeprom->scanning = display->config.keypad;
	eeprom->tries = 0;
	eeprom->exempt = false;
	return 0;
}

/* Return: why nvfd_port_eeprom_update() has left the EEPROM stale. */
int nvfd_port_eeprom_error(struct nvfd_display *display)
{
	return display->port.eeprom.tries == NVFD_EEPROM_TRIES ? -EIO : -EDQUOT;
}

/* Return: when a write that is waiting for the budget can be made. */
ktime_t nvfd_port_eeprom_due(struct nvfd_display *display)
{
	struct nvfd_port_eeprom *eeprom = &display->port.eeprom;
	struct nvfd_port_setup setup = nvfd_port_setup(display);

	if (!nvfd_port_eeprom_stale(display, &setup) || eeprom->tries == NVFD_EEPROM_TRIES)
		return KTIME_MAX;

	return max_t(ktime_t, nvfd_budget_available_at(eeprom), 0);
}

/* Notes what a privileged raw command stores. */
void nvfd_port_eeprom_observe(struct nvfd_display *display, u16 effects, u8 value)
{
	struct nvfd_port_eeprom *eeprom = &display->port.eeprom;

	if (effects & NVFD_FX_KEY_SCAN)
		eeprom->scanning = true;
	if (effects & NVFD_FX_PORT_INPUTS) {
		eeprom->inputs = value;
		eeprom->unverified = 0;
		eeprom->scanning = false;
	}
}

/* Nothing that was sent so far has reached the EEPROM. */
void nvfd_port_forget_stored(struct nvfd_display *display)
{
	struct nvfd_port_eeprom *eeprom = &display->port.eeprom;

	eeprom->inputs = display->config.stored_inputs;
	eeprom->unverified = 0;
	eeprom->scanning = display->config.keypad_stored;
	eeprom->tries = 0;
}

void nvfd_port_eeprom_init(struct nvfd_display *display)
{
	nvfd_port_forget_stored(display);
	display->port.eeprom.exempt = display->config.keypad;
}
