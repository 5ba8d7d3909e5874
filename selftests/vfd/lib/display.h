/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's side of a display: its nodes and its attributes. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "sim.h"

/* Longer than any start-up, or any repaint at the slowest speed. */
#define PATIENCE_MS	30000

/* The most that a link with a checksum may take to recover, the repaint aside. */
#define RECOVERY_MS	3000

/**
 * struct display - a display under test
 * @board: what it is meant to be
 * @device: the bus device's directory in sysfs
 * @driver: its driver's directory
 * @width: of the glass in dots, as the simulator has it
 * @height: likewise
 * @eeprom_writes: how many the test has asked for
 * @faulted: the test has put the module out of step, so that harm is reported
 *	and is no failure
 */
struct display {
	const struct board *board;
	char device[PATH_SIZE];
	char driver[PATH_SIZE];
	unsigned int width;
	unsigned int height;
	unsigned int eeprom_writes;
	bool faulted;
};

/* Returns false if the bus has no device for it. */
bool display_find(struct display *d, const struct board *board);
/* Find it, and touch nothing, so that what start-up did still counts. */
void display_as_booted(struct display *d, const struct board *board);
/* Find it, and make it blank with all settings at their defaults. */
void display_prepare(struct display *d, const struct board *board);
/* The same, with the board's other displays unbound or kept quiet. */
void display_setup(struct display *d, const struct board *board);
/* Whether the module has come to no harm since display_setup(). */
bool display_teardown(struct display *d);

/* These are good for as long as format()'s result. */
/* The first match of @pattern in the device's directory, or NULL. */
const char *display_path(const struct display *d, const char *pattern);
/* The node in /dev of the class device that @pattern matches, or NULL. */
const char *display_node(const struct display *d, const char *pattern);
const char *attr_get(const struct display *d, const char *name);

/* What the driver's own messages about a display begin with. */
#define DRIVER_LOG	"vfd vfd"

#define RAW_DEVICE	"vfd/vfd*"
#define FB_DEVICE	"graphics/fb*"
#define TTY_DEVICE	"tty/ttyVFD[0-9]*"
#define SERIAL_DEVICE	"tty/ttyVFDS*"
#define KEY_DEVICE	"input/input*/event*"
#define GPIO_DEVICE	"gpiochip*"

int display_open(const struct display *d, const char *pattern, int flags);

long attr_number(const struct display *d, const char *name);
bool attr_is(const struct display *d, const char *name, const char *value);
/* Returns 0 or the errno. */
int attr_try(const struct display *d, const char *name, const char *value);
void attr_set(const struct display *d, const char *name, const char *value);

long backlight_get(const struct display *d, const char *name);
void backlight_set(const struct display *d, const char *name, long value);

/* Whether the link is up, verified or not. */
bool display_is_up(const struct display *d);
bool display_is_bound(const struct display *d);
void display_unbind(const struct display *d);
/* Returns 0 or the errno, without waiting for start-up. */
int display_try_bind(struct display *d);
void display_bind(struct display *d);

/* Write to /dev/vfdN, and wait until the module has executed it. */
void raw_send(int fd, const void *bytes, size_t count);
/* The same through a file of its own. */
void raw_once(const struct display *d, const void *bytes, size_t count);
/* Send a query and return its reply. */
uint8_t raw_query(int fd, const void *bytes, size_t count);

#endif /* DISPLAY_H */
