// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the module and the wire in step with the kernel's monotonic clock. */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/irqdesc.h>
#include <linux/minmax.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "vfd-sim.h"

/* Let the link and the pins react to what has just happened. */
static void vfd_sim_observe(struct vfd_sim *vfd)
{
	u64 now = sim_now(vfd->model);
	u64 dot_changes;

	vfd->link->step(vfd, now);
	vfd_sim_gpio_sample(vfd);
	vfd->active = vfd->link_active || sim_working(vfd->model);

	dot_changes = sim_stats(vfd->model)->dot_changes;
	if (dot_changes != vfd->dot_changes) {
		vfd->dot_changes = dot_changes;
		vfd->last_change = now;
	}
}

static void vfd_sim_advance(struct vfd_sim *vfd, u64 to)
{
	u64 from = sim_now(vfd->model);

	if (vfd->active && to > from)
		vfd->counters.active_ns += to - from;

	sim_advance(vfd->model, to);
}

static void vfd_sim_catch_up(struct vfd_sim *vfd)
{
	if (vfd->now < vfd->frozen_until)
		return;

	for (;;) {
		u64 event = min(vfd->link_due, sim_next_event(vfd->model));

		if (event > vfd->now)
			break;

		vfd_sim_advance(vfd, event);
		vfd_sim_observe(vfd);
	}

	vfd_sim_advance(vfd, vfd->now);
}

/* Whether the end of the busy signal is the only edge that interrupts the host. */
static bool vfd_sim_awaits_only_ready(const struct vfd_sim *vfd)
{
	unsigned long begins = vfd->busy_active_low ? vfd->pins.falling : vfd->pins.rising;

	return vfd->pins.unmasked == BIT(VFD_SIM_BUSY) && !(begins & BIT(VFD_SIM_BUSY));
}

/* When the host next has something to learn. */
static u64 vfd_sim_next_interrupt(struct vfd_sim *vfd)
{
	u64 due = max(vfd->link_due, vfd->link_silent_until);

	if (vfd->stopped)
		return SIM_NEVER;
	if (vfd->link_interrupt || (vfd->pins.latched & vfd->pins.unmasked))
		return min(vfd->now, vfd->timer_due);
	if (!vfd->link_listens && vfd_sim_awaits_only_ready(vfd))
		due = min(due, sim_earliest_ready(vfd->model, vfd->link_due));
	else if (vfd->link_listens || vfd->pins.unmasked)
		due = min(vfd->link_due, sim_next_event(vfd->model));

	return max(due, vfd->frozen_until);
}

static void vfd_sim_set_timer(struct vfd_sim *vfd)
{
	u64 due = vfd_sim_next_interrupt(vfd);

	if (due == vfd->timer_due)
		return;

	vfd->timer_due = due;
	if (due == SIM_NEVER)
		hrtimer_try_to_cancel(&vfd->timer);
	else
		hrtimer_start(&vfd->timer, ns_to_ktime(due), HRTIMER_MODE_ABS);
}

/* Take the lock and bring everything up to the present. */
unsigned long vfd_sim_lock(struct vfd_sim *vfd) __acquires(&vfd->lock)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&vfd->lock, flags);
	vfd->now = ktime_get_ns();
	vfd_sim_catch_up(vfd);

	return flags;
}

/* Take in whatever the caller has changed, and drop the lock. */
void vfd_sim_unlock(struct vfd_sim *vfd, unsigned long flags) __releases(&vfd->lock)
{
	vfd_sim_observe(vfd);
	vfd_sim_set_timer(vfd);
	raw_spin_unlock_irqrestore(&vfd->lock, flags);
}

/* Drop the lock, if neither the module nor the link can have noticed the caller. */
void vfd_sim_unlock_unchanged(struct vfd_sim *vfd, unsigned long flags) __releases(&vfd->lock)
{
	raw_spin_unlock_irqrestore(&vfd->lock, flags);
}

static enum hrtimer_restart vfd_sim_interrupt(struct hrtimer *timer)
{
	struct vfd_sim *vfd = container_of(timer, struct vfd_sim, timer);
	unsigned long flags, edges;
	bool link_interrupt;
	unsigned int line;

	flags = vfd_sim_lock(vfd);
	vfd->timer_due = SIM_NEVER;
	edges = vfd->pins.latched & vfd->pins.unmasked;
	vfd->pins.latched &= ~edges;
	link_interrupt = vfd->link_interrupt;
	vfd->link_interrupt = false;
	vfd_sim_set_timer(vfd);
	vfd_sim_unlock_unchanged(vfd, flags);

	if (link_interrupt)
		vfd->link->interrupt(vfd);

	for_each_set_bit(line, &edges, VFD_SIM_LINES)
		generic_handle_domain_irq(vfd->chip->irq.domain, line);

	return HRTIMER_NORESTART;
}

void vfd_sim_clock_init(struct vfd_sim *vfd)
{
	raw_spin_lock_init(&vfd->lock);
	hrtimer_setup(&vfd->timer, vfd_sim_interrupt, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	vfd->timer_due = SIM_NEVER;
	vfd->link_due = SIM_NEVER;
}

void vfd_sim_clock_stop(void *data)
{
	struct vfd_sim *vfd = data;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	vfd->stopped = true;
	vfd_sim_unlock(vfd, flags);

	hrtimer_cancel(&vfd->timer);
}
