// SPDX-License-Identifier: GPL-2.0-only
/* Keys and the I/O port, for the families that have them. */
#include "module.h"

bool sim_press_key(struct sim *sim, uint64_t now, unsigned int row, unsigned int column)
{
	sim_advance(sim, now);
	return sim->ops->press && sim->ops->press(sim, row, column);
}

void sim_release_keys(struct sim *sim, uint64_t now)
{
	sim_advance(sim, now);
	if (sim->ops->release)
		sim->ops->release(sim);
}

void sim_drive_port(struct sim *sim, uint64_t now, uint16_t levels)
{
	sim_advance(sim, now);
	if (sim->ops->drive_port)
		sim->ops->drive_port(sim, levels);
}

uint16_t sim_port_pins(const struct sim *sim)
{
	return sim->ops->port_pins ? sim->ops->port_pins(sim) : 0;
}
