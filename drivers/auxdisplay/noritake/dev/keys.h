/* SPDX-License-Identifier: GPL-2.0-only */
/* The input device, as keys.c, keys-matrix.c and keymap.c share it. */
#ifndef NVFD_KEYS_H
#define NVFD_KEYS_H

#include <linux/input.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../core/port.h"

#define NVFD_SCAN_CODES		256
#define NVFD_DEFERRED_MAX	16

/* What a module's status does when a key is let go. */
enum nvfd_release {
	NVFD_RELEASE_UNKNOWN,
	NVFD_RELEASE_VISIBLE,	/* it has been seen to turn idle */
	NVFD_RELEASE_LATCHED,	/* it seems to keep naming the last key */
};

/**
 * struct nvfd_deferred_press - a press that waits until &enum nvfd_release is known
 * @status: the key's scan code
 * @repeat: this counts as a press only if the status is latched
 */
struct nvfd_deferred_press {
	u8 status;
	bool repeat;
};

/**
 * struct nvfd_matrix - the state of a key matrix; the worker's
 * @status: the last status
 * @changed_at: when @status last changed, or was last pressed again
 * @signal_due: a poll saw the last change first, so the module has yet to signal it
 * @merged: @status is that of the key that is down together with others
 * @idle: the status that last stood for no key
 * @down: the key that is reported down, or KEY_RESERVED
 * @down_status: the scan code of @down
 * @pressed: the scan codes that have been pressed since the status was idle
 * @release: what is known about releases
 * @interrupted: the link has failed since the last press
 * @deferred: presses that have yet to be reported, oldest first
 * @deferred_count: the entries in @deferred
 * @deferred_at: when the first of @deferred came
 */
struct nvfd_matrix {
	u8 status;
	ktime_t changed_at;
	bool signal_due;
	bool merged;
	u8 idle;
	unsigned short down;
	u8 down_status;
	DECLARE_BITMAP(pressed, NVFD_SCAN_CODES);
	enum nvfd_release release;
	bool interrupted;
	struct nvfd_deferred_press deferred[NVFD_DEFERRED_MAX];
	unsigned int deferred_count;
	ktime_t deferred_at;
};

/**
 * struct nvfd_keys - the input device
 * @consumer: gets the port's status
 * @display: the display that has the port
 * @input: the device
 * @stale: the status was not being watched, so the next is no event
 * @matrix: the state of a key matrix
 * @levels: without a matrix, the last levels of the buttons' lines
 * @down: without a matrix, the key that is reported down for each line, or KEY_RESERVED
 * @keymap: key codes by status byte, or for buttons by line
 */
struct nvfd_keys {
	struct nvfd_port_consumer consumer;
	struct nvfd_display *display;
	struct input_dev *input;
	atomic_t stale;
	struct nvfd_matrix matrix;
	u8 levels;
	unsigned short down[NVFD_PORT_LINES];
	unsigned short keymap[NVFD_SCAN_CODES];
};

static inline struct nvfd_keys *to_nvfd_keys(struct nvfd_port_consumer *consumer)
{
	return container_of(consumer, struct nvfd_keys, consumer);
}

/* The two values that name no key under any encoding. */
static inline bool nvfd_status_is_blank(u8 status)
{
	return status == 0x00 || status == 0xff;
}

/* For KEY_RESERVED, only the scan code reaches the user. */
static inline void nvfd_keys_emit(struct nvfd_keys *keys, u8 scan_code, unsigned int code,
				  bool down)
{
	input_event(keys->input, EV_MSC, MSC_SCAN, scan_code);
	input_report_key(keys->input, code, down);
	input_sync(keys->input);
}

/* keymap.c */
int nvfd_keymap_set(struct input_dev *input, const struct input_keymap_entry *entry,
		    unsigned int *old_keycode);

/* keys-matrix.c, for the worker */
bool nvfd_matrix_report(struct nvfd_port_consumer *consumer, u16 status, bool signalled);
void nvfd_matrix_interrupt(struct nvfd_port_consumer *consumer);

#endif /* NVFD_KEYS_H */
