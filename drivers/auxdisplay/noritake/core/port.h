/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's I/O lines, which serve as GPIOs, buttons or a key matrix. */
#ifndef NVFD_PORT_H
#define NVFD_PORT_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/types.h>

/* Commands deal with so many lines at a time, which is all that keys and buttons can use. */
#define NVFD_PORT_LINES		8

/* The module signals a change within 15 ms. The rest allows for the way here. */
#define NVFD_SIGNAL_LAG_MS	40

struct nvfd_display;
struct nvfd_parser;

/**
 * struct nvfd_port_setup - what the lines are to do
 * @inputs: a bit for each input
 * @levels: the outputs' levels; on an input, a set bit keeps the pull-up on
 * @driven: somebody has set @levels; until then the port is left alone
 * @directed: somebody has set a direction since the last key scan command
 */
struct nvfd_port_setup {
	u16 inputs;
	u16 levels;
	bool driven;
	bool directed;
};

/**
 * struct nvfd_port_eeprom - the port's settings in the EEPROM; the worker's
 * @inputs: the stored directions, a bit for each input
 * @unverified: the lines whose direction an interrupted write may have changed
 * @scanning: key scan is stored, and overrides the directions
 * @tries: the writes made for the pending change, none of which was verified
 * @exempt: the pending change is not charged to the budget
 * @budget_full_at: when the budget will have made up for all writes so far
 */
struct nvfd_port_eeprom {
	u8 inputs;
	u8 unverified;
	bool scanning;
	u8 tries;
	bool exempt;
	ktime_t budget_full_at;
};

/**
 * struct nvfd_port_poll - the reading of the port's status
 * @status: the last confirmed status
 * @status_known: the last poll was answered
 * @signalled: /IRQ has pulsed
 * @key_down: poll even if changes are signalled, because a release may not be
 * @link_was_busy: the worker has sent pictures or raw commands since it last looked
 * @idle_interval_us: the time between polls on an idle link
 * @polled_at: when the last poll began
 * @signalled_at: when the module last signalled a change
 * @switched_at: when a key or a button last went down or up
 * @noise_at: when two reads of one poll last disagreed
 */
struct nvfd_port_poll {
	u16 status;
	bool status_known;
	atomic_t signalled;
	bool key_down;
	bool link_was_busy;
	u32 idle_interval_us;
	ktime_t polled_at;
	ktime_t signalled_at;
	ktime_t switched_at;
	ktime_t noise_at;
};

enum nvfd_port_role {
	NVFD_PORT_KEYS,
	NVFD_PORT_GPIO,
	NVFD_PORT_ROLES,
};

/**
 * struct nvfd_port_consumer - a device that the worker tells about the port
 * @report: takes a confirmed status, and whether the module called attention to it by
 *	/IRQ or by sending it. Returns true to be polled although changes are signalled.
 * @interrupt: only for NVFD_PORT_KEYS; the port cannot be read for now
 * @button_lines: the lines that it uses as buttons
 */
struct nvfd_port_consumer {
	bool (*report)(struct nvfd_port_consumer *consumer, u16 status, bool signalled);
	void (*interrupt)(struct nvfd_port_consumer *consumer);
	u8 button_lines;
};

/**
 * struct nvfd_port - the port
 * @lock: protects @setup and @changes
 * @setup: includes every change that the worker has begun
 * @changes: the calls that are waiting for the worker, oldest first
 * @started: the module has been set up at least once
 * @resets: &nvfd_link.resets as the worker last saw it
 * @consumers: by &enum nvfd_port_role
 * @listeners: how many users want to hear of changes
 * @interval_us: the longest that a slice of commands may keep a poll waiting
 * @eeprom: the stored settings, which port-eeprom.c keeps
 * @poll: the port's status, which port-poll.c keeps
 */
struct nvfd_port {
	spinlock_t lock; /* protects setup and changes */
	struct nvfd_port_setup setup;
	struct list_head changes;
	bool started;
	unsigned int resets;

	struct nvfd_port_consumer *consumers[NVFD_PORT_ROLES];
	atomic_t listeners;
	u32 interval_us;

	struct nvfd_port_eeprom eeprom;
	struct nvfd_port_poll poll;
};

/* For the devices. */
int devm_nvfd_port_init(struct nvfd_display *display);
void nvfd_port_add_consumer(struct nvfd_display *display, enum nvfd_port_role role,
			    struct nvfd_port_consumer *consumer);
struct nvfd_port_consumer *nvfd_port_consumer(struct nvfd_display *display,
					      enum nvfd_port_role role);
u8 nvfd_port_button_lines(struct nvfd_display *display);
void nvfd_port_listen(struct nvfd_display *display, int change);
struct nvfd_port_setup nvfd_port_setup(struct nvfd_display *display);
int nvfd_port_drive(struct nvfd_display *display, u16 mask, u16 levels);
int nvfd_port_direct(struct nvfd_display *display, u16 mask, u16 inputs, u16 levels);
int nvfd_port_get(struct nvfd_display *display, u16 mask);
int nvfd_port_read(struct nvfd_display *display);
unsigned int nvfd_port_max_data(struct nvfd_display *display);

/* For the worker. */
int nvfd_port_serve(struct nvfd_display *display, bool streaming);
ktime_t nvfd_port_due(struct nvfd_display *display);
int nvfd_port_check_outputs(struct nvfd_display *display);
int nvfd_port_restate(struct nvfd_display *display);
void nvfd_port_interrupt(struct nvfd_display *display);
void nvfd_port_refresh_status(struct nvfd_display *display);
void nvfd_port_forget_stored(struct nvfd_display *display);
void nvfd_port_observe(struct nvfd_display *display, const struct nvfd_parser *parser);

/* port-eeprom.c, for port.c */
void nvfd_port_eeprom_init(struct nvfd_display *display);
u8 nvfd_port_eeprom_stale(struct nvfd_display *display, const struct nvfd_port_setup *setup);
int nvfd_port_eeprom_permit(struct nvfd_display *display, bool privileged);
int nvfd_port_eeprom_update(struct nvfd_display *display, const struct nvfd_port_setup *setup);
int nvfd_port_eeprom_error(struct nvfd_display *display);
ktime_t nvfd_port_eeprom_due(struct nvfd_display *display);
void nvfd_port_eeprom_observe(struct nvfd_display *display, u16 effects, u8 value);

/* port-poll.c, for port.c */
int devm_nvfd_port_poll_init(struct nvfd_display *display);
int nvfd_port_query(struct nvfd_display *display, u16 *status);
int nvfd_port_poll_serve(struct nvfd_display *display, bool streaming);
ktime_t nvfd_port_poll_due(struct nvfd_display *display);

#endif /* NVFD_PORT_H */
