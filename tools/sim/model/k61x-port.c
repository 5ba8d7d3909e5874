// SPDX-License-Identifier: GPL-2.0-only
/* K61x: the I/O port and the key matrix on it. */
#include "module.h"

#define SCAN_US		5000
#define SLOW_SCAN_US	15000
#define IRQ_PULSE_US	2
#define RAW_KEY		16

/* Noise keeps a value for about 0.5 ms, and a bouncing contact a position for about 2 ms. */
#define NOISE_SHIFT	19
#define BOUNCE_SHIFT	21

/* Random bits that change every 2^@shift ns, and are the same in every run. */
static u32 noise(const struct sim *sim, unsigned int shift)
{
	u64 bits = (sim->now >> shift) * 0x9e3779b97f4a7c15ULL;

	return (bits ^ bits >> 31) * 0xbf58476d1ce4e5b9ULL >> 32;
}

static bool bounces(const struct sim *sim)
{
	return sim->now < sim->k61x.port.settled_at;
}

/* Those of the @bouncing contacts that are back in their old position at present. */
static u32 rebounded(const struct sim *sim, u32 bouncing)
{
	return bounces(sim) ? bouncing & noise(sim, BOUNCE_SHIFT) : 0;
}

static u32 closed_keys(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;

	return port->keys ^ rebounded(sim, port->bouncing_keys);
}

/* The inputs that have neither a pull-up nor a connection, if those pick up noise. */
static u8 noisy_pins(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;

	if (sim->option[OPT_FLOATING_INPUTS] != FLOATING_NOISE || port->keyscan)
		return 0;
	return port->inputs & ~port->latch & port->outside;
}

/* An input reads a steady 1 only through its pull-up, which the latch switches on. */
u16 k61x_port_pins(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;
	u8 outside;

	if (!sim->powered)
		return 0;

	outside = port->outside ^ rebounded(sim, port->bouncing_pins);
	return (port->latch & (outside | ~port->inputs)) |
	       (noisy_pins(sim) & noise(sim, NOISE_SHIFT));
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
	u32 keys = closed_keys(sim);
	u8 status = 0;

	if (!keys) {
		if (port->key_latched && sim->option[OPT_KEY_RELEASE] != RELEASE_VISIBLE)
			return key_code(sim, port->last_key);
		return sim->option[OPT_KEY_IDLE];
	}

	if (sim->option[OPT_KEY_ROLLOVER] == ROLLOVER_FIRST)
		return key_code(sim, port->first_key);
	if (sim->option[OPT_KEY_ROLLOVER] == ROLLOVER_LAST)
		return key_code(sim, port->last_key);

	for (unsigned int key = 0; key <= RAW_KEY; key++)
		if (keys & BIT(key))
			status |= key_code(sim, key);
	return status;
}

void k61x_port_read(struct sim *sim, const u8 *param)
{
	struct k61x_port *port = &sim->k61x.port;

	k61x_reply(sim, 'I', port->keyscan ? key_status(sim) : k61x_port_pins(sim));
	if (sim->option[OPT_KEY_RELEASE] == RELEASE_AFTER_READ)
		port->key_latched = false;
}

static bool worth_signalling(const struct sim *sim)
{
	const struct k61x_port *port = &sim->k61x.port;
	u32 keys = closed_keys(sim);

	if (!port->keyscan)
		return k61x_port_pins(sim) != port->scanned_pins;
	if (keys & ~port->scanned_keys)
		return true;
	return keys != port->scanned_keys && sim->option[OPT_KEY_RELEASE_SIGNAL] &&
	       sim->option[OPT_KEY_RELEASE] == RELEASE_VISIBLE;
}

void k61x_port_scan(struct sim *sim)
{
	struct k61x_port *port = &sim->k61x.port;
	bool signal = worth_signalling(sim);

	port->scanned_keys = closed_keys(sim);
	port->scanned_pins = k61x_port_pins(sim);
	if (bounces(sim) || noisy_pins(sim))
		k61x_port_changed(sim);

	if (signal && sim->info.link == SIM_SPI) {
		sim->irq = true;
		sim_set_timer(sim, K61X_TIMER_IRQ, IRQ_PULSE_US);
	} else if (signal && sim->info.link == SIM_UART && sim->k61x.auto_send) {
		k61x_port_read(sim, NULL);
	}
}

/* The module notices late, and misses what has come and gone by then. */
void k61x_port_changed(struct sim *sim)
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
	port->scanned_pins = k61x_port_pins(sim);
}

void k61x_port_direction(struct sim *sim, const u8 *param)
{
	struct k61x_port *port = &sim->k61x.port;

	port->keyscan = false;
	port->inputs = param[0];
	port->latch = param[0];
	k61x_port_changed(sim);

	if (!k61x_eeprom_stores(sim))
		return;
	sim->option[OPT_KEYSCAN] = false;
	sim->option[OPT_PORT_INPUTS] = param[0];
}

void k61x_port_write(struct sim *sim, const u8 *param)
{
	sim->k61x.port.latch = param[0];
	k61x_port_changed(sim);
}

void k61x_port_keyscan(struct sim *sim, const u8 *param)
{
	sim->k61x.port.keyscan = true;
	if (k61x_eeprom_stores(sim))
		sim->option[OPT_KEYSCAN] = true;
}

static void move_contacts(struct sim *sim, u32 keys, u8 outside)
{
	struct k61x_port *port = &sim->k61x.port;

	port->bouncing_keys = port->keys ^ keys;
	port->bouncing_pins = port->outside ^ outside;
	port->settled_at = sim_after(sim, sim->option[OPT_BOUNCE_MS] * USEC_PER_MSEC);
	port->keys = keys;
	port->outside = outside;
	k61x_port_changed(sim);
}

/* Without diodes, keys on three corners of a rectangle close the fourth. Returns it, or -1. */
static int find_ghost(u32 keys)
{
	for (unsigned int ghost = 0; ghost < RAW_KEY; ghost++) {
		for (unsigned int opposite = 0; opposite < RAW_KEY; opposite++) {
			u32 corners = BIT(opposite) | BIT(ghost / 4 * 4 + opposite % 4) |
				      BIT(opposite / 4 * 4 + ghost % 4);

			if (!(keys & BIT(ghost)) && (keys & corners) == corners)
				return ghost;
		}
	}
	return -1;
}

static void press(struct sim *sim, unsigned int key)
{
	struct k61x_port *port = &sim->k61x.port;
	u32 keys = port->keys | BIT(key);
	int ghost;

	if (!port->keys)
		port->first_key = key;
	port->last_key = key;

	/* A ghost comes with the key that causes it, and at worst is scanned after it. */
	while (sim->option[OPT_GHOST_KEYS] && (ghost = find_ghost(keys)) >= 0) {
		keys |= BIT(ghost);
		port->last_key = ghost;
	}

	port->key_latched = true;
	move_contacts(sim, keys, port->outside);
}

bool k61x_press(struct sim *sim, unsigned int row, unsigned int column)
{
	if (row >= 4 || column >= 4)
		return false;
	press(sim, row * 4 + column);
	return true;
}

void k61x_press_raw_key(struct sim *sim, u8 status)
{
	if (sim->info.family != SIM_K61X)
		return;
	sim->k61x.port.raw_status = status;
	press(sim, RAW_KEY);
}

void k61x_release(struct sim *sim)
{
	move_contacts(sim, 0, sim->k61x.port.outside);
}

void k61x_drive_port(struct sim *sim, u16 levels)
{
	move_contacts(sim, sim->k61x.port.keys, levels);
}
