/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's eight I/O lines, which serve as GPIOs, buttons or a key matrix. */
#ifndef NVFD_PORT_H
#define NVFD_PORT_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/types.h>

#define NVFD_PORT_LINES		8

struct nvfd_display;

/**
 * struct nvfd_port_setup - what the lines are to do
 * @inputs: a bit for each input
 * @levels: of the outputs; on an input, a set bit keeps the pull-up on
 * @driven: somebody has set @levels; until then the port is left alone
 * @directed: somebody has set a direction since the last key scan command
 */
struct nvfd_port_setup {
	u8 inputs;
	u8 levels;
	bool driven;
	bool directed;
};

/**
 * struct nvfd_port - the port
 * @setup: under &nvfd_display.lock
 * @status: as last read
 * @status_known: that read was answered
 * @listeners: those who want to hear of changes
 * @signalled: /IRQ has pulsed
 * @interval_us: between polls, and the most that one command may delay them
 * @stored_inputs: the directions that the EEPROM holds
 * @scanning: it holds key scan instead
 * @store_tries: attempts to change that, each of which ended in a fault
 * @watched: a key is down, so poll even if changes are signalled
 * @polled_at: when the status was last read
 */
struct nvfd_port {
	struct nvfd_port_setup setup;
	u8 status;
	bool status_known;
	atomic_t listeners;
	bool signalled;
	u32 interval_us;

	u8 stored_inputs;
	bool scanning;
	u8 store_tries;
	bool watched;
	ktime_t polled_at;
};

/* For the devices. */
int devm_nvfd_port_init(struct nvfd_display *display);
void nvfd_port_listen(struct nvfd_display *display, int change);
struct nvfd_port_setup nvfd_port_setup(struct nvfd_display *display);
int nvfd_port_drive(struct nvfd_display *display, u8 mask, u8 levels);
int nvfd_port_direct(struct nvfd_display *display, u8 mask, u8 inputs, u8 levels);
int nvfd_port_read(struct nvfd_display *display);
unsigned int nvfd_port_max_data(struct nvfd_display *display);

/* For the worker. */
int nvfd_port_serve(struct nvfd_display *display, bool streaming);
ktime_t nvfd_port_due(struct nvfd_display *display);
int nvfd_port_restate(struct nvfd_display *display);
void nvfd_port_forget_stored(struct nvfd_display *display);
void nvfd_port_observe(struct nvfd_display *display, u16 effects, u8 value);

#endif /* NVFD_PORT_H */
