/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Simulated host controllers with a simulated display module at the far end.
 *
 * Nothing runs unless somebody looks. vfd_sim_lock() replays all that has
 * happened since the last look, each event at its exact time, so the latency of
 * the timer delays only what the host gets to know, never the module.
 */
#ifndef VFD_SIM_H
#define VFD_SIM_H

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "sim.h"

#define VFD_SIM_MAX_DISPLAYS	16
#define VFD_SIM_TRACE_SIZE	(256 * 1024)

/* What is read from a wire that nothing drives. */
#define VFD_SIM_FLOATING	0xff

struct dentry;
struct device;
struct gpio_chip;
struct platform_driver;
struct vfd_sim;

/* The GPIO lines after the data lines, 0 to 7. tools/vm/board repeats them. */
enum vfd_sim_line {
	VFD_SIM_STROBE = 8,
	VFD_SIM_READ,
	VFD_SIM_BUSY,
	VFD_SIM_RESET,
	VFD_SIM_IRQ,
	VFD_SIM_SUPPLY,
	VFD_SIM_LINES
};

#define VFD_SIM_DATA_LINES	GENMASK(7, 0)

enum vfd_sim_stuck {
	VFD_SIM_NOT_STUCK,
	VFD_SIM_STUCK,
	VFD_SIM_STUCK_UNTIL_RESET,
};

/**
 * struct vfd_sim_link - a kind of host controller
 * @size: of its state, which is allocated as &vfd_sim.link_data
 * @init: optional; make that state fit for @step
 * @add: register it with the kernel, device-managed
 * @step: do what is due at the module's time @now, and set &vfd_sim.link_due.
 *	Called with the lock held, after every event of any kind.
 * @interrupt: optional; called without the lock from the timer, once
 *	&vfd_sim.link_interrupt has been set
 * @module_reset: optional; called with the lock held when the module's reset
 *	line or supply changes
 * @suspend: optional; the controller suspends, alone or with the host, and loses its state
 */
struct vfd_sim_link {
	size_t size;
	void (*init)(struct vfd_sim *vfd);
	int (*add)(struct vfd_sim *vfd);
	void (*step)(struct vfd_sim *vfd, u64 now);
	void (*interrupt)(struct vfd_sim *vfd);
	void (*module_reset)(struct vfd_sim *vfd);
	void (*suspend)(struct vfd_sim *vfd);
};

typedef size_t vfd_sim_dump_fn(const struct sim *sim, char *buf, size_t size);

/**
 * struct vfd_sim_pins - the GPIO chip's registers, a bit for each line
 * @output: lines that the host drives
 * @driven: the levels that it drives them to
 * @pulled_up: lines that are high while nobody drives them
 * @sampled: the module's outputs at the last event
 * @rising: lines that latch a rising edge
 * @falling: lines that latch a falling edge
 * @latched: edges that have not been handled yet
 * @unmasked: lines whose latch interrupts the host
 */
struct vfd_sim_pins {
	unsigned long output;
	unsigned long driven;
	unsigned long pulled_up;
	unsigned long sampled;
	unsigned long rising;
	unsigned long falling;
	unsigned long latched;
	unsigned long unmasked;
};

/**
 * struct vfd_sim_faults - what has been asked to go wrong, besides the model's faults
 * @power_cycle_in: after how many more bytes the power fails for a moment; 0 for never
 * @bus_errors: transfers yet to fail; -1 for all
 * @reply_delay_ms: how much longer a UART takes to pass on each byte that it receives
 * @stuck: whether the busy line is stuck at busy
 * @busy_open: the busy line is not connected, and so never says busy
 * @absent: the module is unplugged
 * @replies: bytes for the host that the module never sent
 */
struct vfd_sim_faults {
	u32 power_cycle_in;
	int bus_errors;
	u32 reply_delay_ms;
	enum vfd_sim_stuck stuck;
	bool busy_open;
	bool absent;

	DECLARE_KFIFO(replies, u8, 4096);
};

/**
 * struct vfd_sim_counters - what is counted outside the model
 * @timing_violations: breaches of the parallel port's rules, or of I2C's bus-free time
 * @garbled: bytes sent with the wrong speed, mode or format
 * @active_ns: time for which the wire or the module was at work
 */
struct vfd_sim_counters {
	u64 timing_violations;
	u64 garbled;
	u64 active_ns;
};

/**
 * struct vfd_sim - one display and the host hardware that it is wired to
 * @dev: the platform device
 * @index: the display's position on the board
 * @link: its host controller
 * @link_data: that controller's state
 * @chip: its GPIO chip
 * @busy_active_low: the busy line is inverted
 * @write_only: there is no return wire
 * @lock: guards all below; raw, because the irqchip's callbacks take it
 * @model: the module
 * @now: when the lock was taken
 * @timer: stands in for the controllers' interrupts
 * @timer_due: when @timer expires, or SIM_NEVER
 * @stopped: @timer must not be started again
 * @frozen_until: the module's time stands still until then; see parallel.c
 * @link_due: the link's next event, or SIM_NEVER
 * @link_silent_until: the link has nothing to tell the host before then
 * @link_active: bits are on the wire
 * @link_listens: the link has to see the module's events as they happen
 * @link_interrupt: the link wants its &vfd_sim_link.interrupt called
 * @powered: the module is plugged in and has its supply
 * @active: the wire or the module has been at work since the last event
 * @dot_changes: the model's count at @last_change
 * @last_change: when a dot last changed
 * @pins: the GPIO chip's state
 * @faults: the faults to come
 * @counters: the counters
 * @trace: the bytes that reached the module, each below its time
 * @traced: how many did; more than VFD_SIM_TRACE_SIZE if @trace overflowed
 */
struct vfd_sim {
	struct device *dev;
	u32 index;
	const struct vfd_sim_link *link;
	void *link_data;
	struct gpio_chip *chip;
	bool busy_active_low;
	bool write_only;

	raw_spinlock_t lock;
	struct sim *model;
	u64 now;
	struct hrtimer timer;
	u64 timer_due;
	bool stopped;
	u64 frozen_until;

	u64 link_due;
	u64 link_silent_until;
	bool link_active;
	bool link_listens;
	bool link_interrupt;

	bool powered;
	bool active;
	u64 dot_changes;
	u64 last_change;

	struct vfd_sim_pins pins;
	struct vfd_sim_faults faults;
	struct vfd_sim_counters counters;
	u64 *trace;
	u64 traced;
};

/* These take the lock themselves, if they need it. */

void vfd_sim_clock_init(struct vfd_sim *vfd);
void vfd_sim_clock_stop(void *data);
unsigned long vfd_sim_lock(struct vfd_sim *vfd) __acquires(&vfd->lock);
void vfd_sim_unlock(struct vfd_sim *vfd, unsigned long flags) __releases(&vfd->lock);
void vfd_sim_unlock_unchanged(struct vfd_sim *vfd, unsigned long flags) __releases(&vfd->lock);

void vfd_sim_gpio_init(struct vfd_sim *vfd);
int vfd_sim_gpio_add(struct vfd_sim *vfd);
int vfd_sim_debugfs_add(struct vfd_sim *vfd, struct dentry *root);
int vfd_sim_control(struct vfd_sim *vfd, char *line);
int vfd_sim_spi_new_device(struct vfd_sim *vfd, const char *name);
int vfd_sim_spi_delete_device(struct vfd_sim *vfd);
int vfd_sim_uart_register(void);
void vfd_sim_uart_unregister(void);

/* These need the lock held. */

u8 vfd_sim_wire_send(struct vfd_sim *vfd, u8 byte);
u8 vfd_sim_wire_spi(struct vfd_sim *vfd, u8 byte, u32 byte_ns);
u8 vfd_sim_wire_garble(struct vfd_sim *vfd, u8 byte);
int vfd_sim_wire_reply(struct vfd_sim *vfd);
u8 vfd_sim_wire_i2c_read(struct vfd_sim *vfd);
bool vfd_sim_wire_fails(struct vfd_sim *vfd);
bool vfd_sim_wire_busy(struct vfd_sim *vfd);
void vfd_sim_wire_reset(struct vfd_sim *vfd, bool asserted);
void vfd_sim_wire_update_power(struct vfd_sim *vfd);
void vfd_sim_wire_power_cycle(struct vfd_sim *vfd);

void vfd_sim_gpio_sample(struct vfd_sim *vfd);

void vfd_sim_parallel_pins(struct vfd_sim *vfd, unsigned long changed);
bool vfd_sim_parallel_busy(struct vfd_sim *vfd);
int vfd_sim_parallel_status(struct vfd_sim *vfd);

/* The levels of the lines as the host leaves them. */
static inline unsigned long vfd_sim_host_levels(const struct vfd_sim_pins *pins)
{
	return (pins->driven & pins->output) | (pins->pulled_up & ~pins->output);
}

extern const struct vfd_sim_link vfd_sim_spi;
extern const struct vfd_sim_link vfd_sim_i2c;
extern const struct vfd_sim_link vfd_sim_uart;
extern const struct vfd_sim_link vfd_sim_parallel;
extern struct platform_driver vfd_sim_framebuffer_driver;

#endif /* VFD_SIM_H */
