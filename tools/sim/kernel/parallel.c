// SPDX-License-Identifier: GPL-2.0-only
/*
 * The module's parallel port on GPIO lines, and the checks of its timing.
 *
 * Whether a byte counts is only known once its hold time is over, but the
 * module starts on it at the strobe. So the module's time stands still at the
 * strobe until the hold time has passed, and then catches up.
 */

#include <linux/of_platform.h>

#include "vfd-sim.h"

/* A K61x reads the data lines as it raises MB, and for this long. */
#define VFD_SIM_K61X_READ_NS	250

#define VFD_SIM_STATUS_BUSY	BIT(7)

/**
 * struct vfd_sim_parallel - state of the port
 * @data_changed: when a data line last changed
 * @strobe_began: when the strobe last went active
 * @strobe_ended: when a strobe last brought a byte
 * @byte: the byte on its way in, while &vfd_sim.link_due is set
 * @contention: the host and the module both drive the data lines
 */
struct vfd_sim_parallel {
	u64 data_changed;
	u64 strobe_began;
	u64 strobe_ended;
	u8 byte;
	bool contention;
};

static bool vfd_sim_parallel_holding(struct vfd_sim *vfd)
{
	return vfd->link == &vfd_sim_parallel && vfd->link_due != SIM_NEVER;
}

/* Only a GU-7000 has a /RD pin. */
static bool vfd_sim_parallel_reading(struct vfd_sim *vfd)
{
	return vfd->link == &vfd_sim_parallel && vfd->powered &&
	       !(vfd_sim_host_levels(&vfd->pins) & BIT(VFD_SIM_READ)) &&
	       sim_info(vfd->model)->family == SIM_GU7000;
}

/* Whether the busy line has risen while the module's time stands still. */
bool vfd_sim_parallel_busy(struct vfd_sim *vfd)
{
	return vfd_sim_parallel_holding(vfd) &&
	       sim_info(vfd->model)->family == SIM_K61X &&
	       vfd->now + VFD_SIM_K61X_READ_NS >= vfd->frozen_until;
}

/* What the module drives the data lines to, or -1 if it does not. */
int vfd_sim_parallel_status(struct vfd_sim *vfd)
{
	u8 undefined = vfd->now & ~VFD_SIM_STATUS_BUSY;

	if (!vfd_sim_parallel_reading(vfd))
		return -1;

	return undefined | (vfd_sim_wire_busy(vfd) ? VFD_SIM_STATUS_BUSY : 0);
}

static void vfd_sim_parallel_end_hold(struct vfd_sim *vfd)
{
	vfd->link_due = SIM_NEVER;
	vfd->link_active = false;
	vfd->frozen_until = 0;
}

static void vfd_sim_parallel_step(struct vfd_sim *vfd, u64 now)
{
	struct vfd_sim_parallel *port = vfd->link_data;

	if (!vfd_sim_parallel_holding(vfd) || vfd->now < vfd->frozen_until)
		return;

	/* The host has not waited after the busy line fell; the model drops it. */
	if (!sim_working(vfd->model) && sim_ready_at(vfd->model) > now)
		vfd->counters.timing_violations++;

	vfd_sim_parallel_end_hold(vfd);
	vfd_sim_wire_send(vfd, port->byte);
}

static void vfd_sim_parallel_strobe_ends(struct vfd_sim *vfd)
{
	const struct sim_parallel_timing *timing = &sim_info(vfd->model)->parallel;
	struct vfd_sim_parallel *port = vfd->link_data;

	if (!vfd->powered)
		return;

	if (vfd->now - port->strobe_began < timing->strobe_ns ||
	    port->strobe_began - port->strobe_ended < timing->rest_ns ||
	    vfd->now - port->data_changed < timing->setup_ns ||
	    (~vfd->pins.output & VFD_SIM_DATA_LINES) ||
	    vfd_sim_parallel_reading(vfd) || vfd_sim_parallel_holding(vfd)) {
		vfd->counters.timing_violations++;
		return;
	}

	port->strobe_ended = vfd->now;
	port->byte = vfd->pins.driven & VFD_SIM_DATA_LINES;
	vfd->link_due = vfd->now;
	vfd->link_active = true;
	vfd->frozen_until = vfd->now + timing->hold_ns;
}

static void vfd_sim_parallel_check_contention(struct vfd_sim *vfd)
{
	struct vfd_sim_parallel *port = vfd->link_data;
	bool contention = vfd_sim_parallel_reading(vfd) &&
			  (vfd->pins.output & VFD_SIM_DATA_LINES);

	if (contention && !port->contention)
		vfd->counters.timing_violations++;
	port->contention = contention;
}

/* The host has changed the lines in @changed. */
void vfd_sim_parallel_pins(struct vfd_sim *vfd, unsigned long changed)
{
	unsigned long active = vfd_sim_host_levels(&vfd->pins) ^ vfd->pins.pulled_up;
	struct vfd_sim_parallel *port = vfd->link_data;

	if (vfd->link != &vfd_sim_parallel)
		return;

	vfd_sim_parallel_check_contention(vfd);

	if (changed & VFD_SIM_DATA_LINES) {
		port->data_changed = vfd->now;
		if (vfd_sim_parallel_holding(vfd)) {
			vfd->counters.timing_violations++;
			vfd_sim_parallel_end_hold(vfd);
		}
	}

	if (changed & active & BIT(VFD_SIM_STROBE))
		port->strobe_began = vfd->now;
	else if (changed & BIT(VFD_SIM_STROBE))
		vfd_sim_parallel_strobe_ends(vfd);
}

/* GPIO lines have no interrupt for a byte that has gone. */
static void vfd_sim_parallel_init(struct vfd_sim *vfd)
{
	vfd->link_silent_until = SIM_NEVER;
}

static int vfd_sim_parallel_add(struct vfd_sim *vfd)
{
	return devm_of_platform_populate(vfd->dev);
}

const struct vfd_sim_link vfd_sim_parallel = {
	.size = sizeof(struct vfd_sim_parallel),
	.init = vfd_sim_parallel_init,
	.add = vfd_sim_parallel_add,
	.step = vfd_sim_parallel_step,
};
