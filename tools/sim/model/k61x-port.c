// SPDX-License-Identifier: GPL-2.0-only
/* K61x: the I/O port and the key matrix on it. */
#include "module.h"

#define SCAN_US		5000
#define SLOW_SCAN_US	15000
#define IRQ_PULSE_US	2
#define RAW_KEY		16

static bool has_port(const struct sim *sim)
{
	return sim->info.family == SIM_K61X;
}

/* An input reads 1 only through its pull-up, which the latch switches on. */
uint8_t sim_port_pins(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;

	if (!has_port(sim) || !sim->powered)
		return 0;
	return port->latch & (port->outside | ~port->inputs);
}

static u8 key_code(const struct sim *sim, unsigned int key)
{
	unsigned int encoding = sim->option[OPT_KEY_ENCODING];

	if (key == RAW_KEY)
		return sim->k61x.port.raw_status;
	if (encoding == KEYS_NUMBERED || (encoding == KEYS_DATASHEET && !key))
		return 3 + key;
	return BIT(key / 4) | BIT(4 + key % 4);
}

static u8 key_status(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;
	u8 status = 0;

	if (!port->keys) {
		if (port->key_latched && sim->option[OPT_KEY_RELEASE] != RELEASE_VISIBLE)
			return key_code(sim, port->last_key);
		return sim->option[OPT_KEY_IDLE];
	}

	if (sim->option[OPT_KEY_ROLLOVER] == ROLLOVER_FIRST)
		return key_code(sim, port->first_key);
	if (sim->option[OPT_KEY_ROLLOVER] == ROLLOVER_LAST)
		return key_code(sim, port->last_key);

	for (unsigned int key = 0; key <= RAW_KEY; key++)
		if (port->keys & BIT(key))
			status |= key_code(sim, key);
	return status;
}

void k61x_port_read(struct sim *sim, const u8 *param)
{
	struct k61x_port *port = &sim->k61x.port;

	k61x_reply(sim, 'I', port->keyscan ? key_status(sim) : sim_port_pins(sim));
	if (sim->option[OPT_KEY_RELEASE] == RELEASE_AFTER_READ)
		port->key_latched = false;
}

static bool worth_signalling(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;

	if (!port->keyscan)
		return sim_port_pins(sim) != port->scanned_pins;
	if (port->keys & ~port->scanned_keys)
		return true;
	return port->keys != port->scanned_keys && sim->option[OPT_KEY_RELEASE_SIGNAL] &&
	       sim->option[OPT_KEY_RELEASE] == RELEASE_VISIBLE;
}

void k61x_port_scan(struct sim *sim)
{
	struct k61x_port *port = &sim->k61x.port;
	bool signal = worth_signalling(sim);

	port->scanned_keys = port->keys;
	port->scanned_pins = sim_port_pins(sim);

	if (signal && sim->info.link == SIM_SPI) {
		sim->irq = true;
		sim_set_timer(sim, K61X_TIMER_IRQ, IRQ_PULSE_US);
	} else if (signal && sim->info.link == SIM_UART && sim->k61x.auto_send) {
		k61x_port_read(sim, NULL);
	}
}

/* The module notices late, and misses what has come and gone by then. */
static void port_changed(struct sim *sim)
{
	if (sim->powered && !sim_timer_runs(sim, K61X_TIMER_PORT))
		sim_set_timer(sim, K61X_TIMER_PORT, sim_slow(sim) ? SLOW_SCAN_US : SCAN_US);
}

void k61x_port_start(struct sim *sim)
{
	struct k61x_port *port = &sim->k61x.port;

	port->keyscan = sim->option[OPT_KEYSCAN];
	port->inputs = sim->option[OPT_PORT_INPUTS];
	port->latch = port->inputs;
	port->key_latched = false;
	port->scanned_keys = port->keys;
	port->scanned_pins = sim_port_pins(sim);
}

void k61x_port_direction(struct sim *sim, const u8 *param)
{
	struct k61x_port *port = &sim->k61x.port;

	port->keyscan = false;
	port->inputs = param[0];
	port->latch = param[0];
	port_changed(sim);

	if (sim->k61x.eeprom.locked)
		return;
	sim->option[OPT_KEYSCAN] = false;
	sim->option[OPT_PORT_INPUTS] = param[0];
}

void k61x_port_write(struct sim *sim, const u8 *param)
{
	sim->k61x.port.latch = param[0];
	port_changed(sim);
}

void k61x_port_keyscan(struct sim *sim, const u8 *param)
{
	sim->k61x.port.keyscan = true;
	if (!sim->k61x.eeprom.locked)
		sim->option[OPT_KEYSCAN] = true;
}

static void press(struct sim *sim, unsigned int key)
{
	struct k61x_port *port = &sim->k61x.port;

	if (!port->keys)
		port->first_key = key;
	port->last_key = key;
	port->keys |= BIT(key);
	port->key_latched = true;
	port_changed(sim);
}

void sim_press_key(struct sim *sim, uint64_t now, unsigned int row, unsigned int column)
{
	sim_advance(sim, now);
	if (has_port(sim) && row < 4 && column < 4)
		press(sim, row * 4 + column);
}

void k61x_press_raw_key(struct sim *sim, u8 status)
{
	if (!has_port(sim))
		return;
	sim->k61x.port.raw_status = status;
	press(sim, RAW_KEY);
}

void sim_release_keys(struct sim *sim, uint64_t now)
{
	sim_advance(sim, now);
	if (!has_port(sim))
		return;
	sim->k61x.port.keys = 0;
	port_changed(sim);
}

void sim_drive_port(struct sim *sim, uint64_t now, uint8_t levels)
{
	sim_advance(sim, now);
	if (!has_port(sim))
		return;
	sim->k61x.port.outside = levels;
	port_changed(sim);
}
