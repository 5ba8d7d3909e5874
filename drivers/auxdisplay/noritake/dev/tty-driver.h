/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display's two ttys, the terminal and the serial port, have in common. */
#ifndef NVFD_TTY_DRIVER_H
#define NVFD_TTY_DRIVER_H

#include <linux/tty.h>
#include <linux/tty_driver.h>
#include <linux/tty_port.h>

#include "../core/display.h"

/* Each kind of tty has a minor number for every display. */
#define NVFD_TERMINAL_MINORS	0
#define NVFD_SERIAL_MINORS	NVFD_MAX_DISPLAYS
#define NVFD_TTY_MINORS		(2 * NVFD_MAX_DISPLAYS)

/**
 * struct nvfd_tty_kind - the terminal or the serial port
 * @name: the device's name, without the display's number
 * @first_minor: the minor number for display 0
 * @ops: the tty's operations
 * @init_termios: changes the standard line settings to those that the tty starts with
 */
struct nvfd_tty_kind {
	const char *name;
	unsigned int first_minor;
	const struct tty_operations *ops;
	void (*init_termios)(struct ktermios *termios);
};

int devm_nvfd_tty_add(struct nvfd_display *display, struct tty_port *port,
		      const struct nvfd_tty_kind *kind);

/* For &struct tty_operations */
int nvfd_tty_install(struct tty_driver *driver, struct tty_struct *tty);
void nvfd_tty_cleanup(struct tty_struct *tty);
int nvfd_tty_open(struct tty_struct *tty, struct file *file);
void nvfd_tty_close(struct tty_struct *tty, struct file *file);
void nvfd_tty_hangup(struct tty_struct *tty);
void nvfd_tty_set_termios(struct tty_struct *tty, const struct ktermios *old);

#endif /* NVFD_TTY_DRIVER_H */
