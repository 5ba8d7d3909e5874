// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cable between any host controller and the module: its faults, and the
 * trace of what came through. All of it happens at the module's present time.
 */

#include "vfd-sim.h"

/* Any value will do that leaves no byte as it was. */
#define VFD_SIM_GARBLED_BITS	0xa5

static u8 vfd_sim_wire_deliver(struct vfd_sim *vfd, u8 byte)
{
	u64 now = sim_now(vfd->model);
	u8 reply = VFD_SIM_FLOATING;

	if (vfd->traced < VFD_SIM_TRACE_SIZE)
		vfd->trace[vfd->traced] = now << BITS_PER_BYTE | byte;
	vfd->traced++;

	if (vfd->link == &vfd_sim_spi)
		reply = sim_spi_shift(vfd->model, now, byte);
	sim_deliver(vfd->model, now, byte);

	return reply;
}

/* The last bit of @byte arrives. Returns what came back meanwhile on SPI. */
u8 vfd_sim_wire_send(struct vfd_sim *vfd, u8 byte)
{
	struct vfd_sim_faults *faults = &vfd->faults;
	u8 reply = VFD_SIM_FLOATING;
	int arrived;

	if (!vfd->powered)
		return VFD_SIM_FLOATING;

	arrived = sim_cross_wire(vfd->model, byte);
	if (arrived >= 0)
		reply = vfd_sim_wire_deliver(vfd, arrived);
	if (faults->power_cycle_in && !--faults->power_cycle_in)
		vfd_sim_wire_power_cycle(vfd);

	return reply;
}

/* The same for a module with a chip select. Only its input meets faults and is traced. */
u8 vfd_sim_wire_spi(struct vfd_sim *vfd, u8 byte, u32 byte_ns)
{
	bool has_frames = sim_info(vfd->model)->family == SIM_GU_D;
	struct vfd_sim_faults *faults = &vfd->faults;
	u8 unasked;
	int reply;

	while (kfifo_peek(&faults->replies, &unasked) && sim_add_reply(vfd->model, unasked))
		kfifo_skip(&faults->replies);

	reply = sim_spi_frame(vfd->model, sim_now(vfd->model), byte_ns, byte);
	if (reply < 0)
		reply = vfd_sim_wire_send(vfd, byte);
	if (!has_frames && kfifo_get(&faults->replies, &unasked))
		reply = unasked;

	return vfd->write_only ? VFD_SIM_FLOATING : reply;
}

/* What becomes of @byte when the two ends disagree on speed or format. */
u8 vfd_sim_wire_garble(struct vfd_sim *vfd, u8 byte)
{
	vfd->counters.garbled++;

	return byte ^ VFD_SIM_GARBLED_BITS;
}

/* The next byte that the module sends to a UART, or -1. */
int vfd_sim_wire_reply(struct vfd_sim *vfd)
{
	u8 byte;

	if (kfifo_get(&vfd->faults.replies, &byte))
		return byte;

	return sim_reply(vfd->model, sim_now(vfd->model));
}

u8 vfd_sim_wire_i2c_read(struct vfd_sim *vfd)
{
	u8 byte;

	if (!kfifo_get(&vfd->faults.replies, &byte))
		byte = sim_i2c_read(vfd->model, sim_now(vfd->model));

	return vfd->write_only ? VFD_SIM_FLOATING : byte;
}

/* Whether the transfer that is about to begin has to fail. */
bool vfd_sim_wire_fails(struct vfd_sim *vfd)
{
	if (!vfd->faults.bus_errors)
		return false;

	if (vfd->faults.bus_errors > 0)
		vfd->faults.bus_errors--;

	return true;
}

/* The busy signal at the host's end, be it a GPIO, CTS or D7. */
bool vfd_sim_wire_busy(struct vfd_sim *vfd)
{
	if (vfd->faults.stuck != VFD_SIM_NOT_STUCK)
		return true;
	if (!vfd->powered || vfd->faults.busy_open)
		return false;

	return sim_busy(vfd->model, sim_now(vfd->model)) ||
	       vfd_sim_parallel_busy(vfd);
}

static void vfd_sim_wire_unstick(struct vfd_sim *vfd)
{
	if (vfd->faults.stuck == VFD_SIM_STUCK_UNTIL_RESET)
		vfd->faults.stuck = VFD_SIM_NOT_STUCK;
}

void vfd_sim_wire_reset(struct vfd_sim *vfd, bool asserted)
{
	if (asserted)
		vfd_sim_wire_unstick(vfd);
	if (vfd->link->module_reset)
		vfd->link->module_reset(vfd);

	sim_set_reset(vfd->model, sim_now(vfd->model), asserted);
}

static void vfd_sim_wire_set_power(struct vfd_sim *vfd, bool on)
{
	if (on == vfd->powered)
		return;

	vfd->powered = on;
	vfd_sim_wire_unstick(vfd);
	if (vfd->link->module_reset)
		vfd->link->module_reset(vfd);
	sim_set_power(vfd->model, sim_now(vfd->model), on);
}

/* Follow a change of the supply line, or of whether the module is there. */
void vfd_sim_wire_update_power(struct vfd_sim *vfd)
{
	bool supplied = vfd_sim_host_levels(&vfd->pins) & BIT(VFD_SIM_SUPPLY);

	vfd_sim_wire_set_power(vfd, supplied && !vfd->faults.absent);
}

void vfd_sim_wire_power_cycle(struct vfd_sim *vfd)
{
	vfd_sim_wire_set_power(vfd, false);
	vfd_sim_wire_update_power(vfd);
}
