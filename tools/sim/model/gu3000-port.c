// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the twelve lines of the two ports, each with a pull-up. */
#include "module.h"

u16 gu3000_port_pins(const struct sim *sim)
{
	const struct gu3000 *gu = &sim->gu3000;

	if (!sim->powered)
		return 0;
	return (gu->state.port_latch | ~gu->state.port_outputs) & ~gu->port_grounded &
	       GU3000_PORT_PINS;
}

void gu3000_drive_port(struct sim *sim, u16 levels)
{
	sim->gu3000.port_grounded = ~levels;
}

/* Only a B can drive port 1. */
static void set_port_bits(struct sim *sim, u16 *bits, const u32 *param)
{
	int shift = 8 * param[0];

	if (!param[0] || sim_has(sim, SIM_B))
		*bits = ((*bits & ~(0xff << shift)) | param[1] << shift) & GU3000_PORT_PINS;
	else if (param[1])
		sim_bad_command(sim);
}

void gu3000_port_direction(struct sim *sim, const u32 *param)
{
	set_port_bits(sim, &sim->gu3000.state.port_outputs, param);
}

void gu3000_port_write(struct sim *sim, const u32 *param)
{
	set_port_bits(sim, &sim->gu3000.state.port_latch, param);
}

/* No document says what the four bits that port 1 lacks read as. */
void gu3000_port_read(struct sim *sim, const u32 *param)
{
	u8 levels = (gu3000_port_pins(sim) | (u16)~GU3000_PORT_PINS) >> 8 * param[0];

	gu3000_reply_header(sim);
	gu3000_reply(sim, &levels, 1);
}
