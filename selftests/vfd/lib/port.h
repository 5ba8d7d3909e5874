/* SPDX-License-Identifier: GPL-2.0-only */
/* The K61x's keys through evdev, and its port through the GPIO character device. */
#ifndef PORT_H
#define PORT_H

#include <linux/gpio.h>
#include <linux/input.h>

#include "display.h"

/* Longer than any poll interval, with a full frame in the way. */
#define KEY_MS	500

/* The module tells only of what lasts from one look at its port to the next. */
#define SCAN_MS	20

struct key_event {
	int code;	/* -1 if there was none in time */
	int value;
	int scan;	/* -1 if none came with it */
};

int keys_open(const struct display *d);
struct key_event key_read(int keys, unsigned int ms);
/* Whether the next event is @code with @value; logs it if not. */
bool key_comes(int keys, int code, int value);
bool any_key_down(int keys);

/* Returns the line's file, or a negative errno. */
int line_try_request(const struct display *d, unsigned int line, uint64_t flags, bool value);
int line_request(const struct display *d, unsigned int line, uint64_t flags, bool value);
/* These return a negative errno on failure. */
int line_get(int line);
int line_set(int line, bool value);
/* An output starts low. */
int line_configure(int line, uint64_t flags);
/* GPIO_V2_LINE_EVENT_*, or 0 if there was none within @ms. */
int line_event(int line, unsigned int ms);
/* Make all lines inputs again, as they come from the factory. */
void port_restore(const struct display *d);

#endif /* PORT_H */
