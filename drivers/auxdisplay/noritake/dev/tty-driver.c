// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a display's ttys. Each has a tty_driver of its own. With a shared one,
 * a file left open on a display that has gone would keep its number from the next.
 */

#include <linux/fs.h>
#include <linux/module.h>

#include "dev.h"
#include "tty-driver.h"

/* The minor after those of the ttys, held to keep one major for them all. */
static dev_t nvfd_tty_devt;

int nvfd_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct tty_port *port = driver->driver_state;
	int err = tty_port_install(port, driver, tty);

	if (!err)
		tty_port_get(port);

	return err;
}

void nvfd_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

int nvfd_tty_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

void nvfd_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

void nvfd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

/* Without this, the tty core would undo changes of speed and format, and programs give up. */
void nvfd_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
}

static void nvfd_tty_put_driver(void *driver)
{
	tty_driver_kref_put(driver);
}

static void nvfd_tty_unregister(void *data)
{
	struct tty_driver *driver = data;
	struct tty_struct *tty;

	tty_unregister_device(driver, 0);
	tty_unregister_driver(driver);

	tty = tty_port_tty_get(driver->driver_state);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

/* Creates the device for @port, and hangs it up when the display is removed. */
int devm_nvfd_tty_add(struct nvfd_display *display, struct tty_port *port,
		      const struct nvfd_tty_kind *kind)
{
	struct device *parent = display->dev.parent, *dev;
	struct tty_driver *driver;
	int err;

	driver = tty_alloc_driver(1, TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	err = devm_add_action_or_reset(parent, nvfd_tty_put_driver, driver);
	if (err)
		return err;

	driver->name = kind->name;
	driver->name_base = display->id;
	driver->major = MAJOR(nvfd_tty_devt);
	driver->minor_start = kind->first_minor + display->id;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->driver_state = port;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	kind->init_termios(&driver->init_termios);
	tty_set_operations(driver, kind->ops);

	err = tty_register_driver(driver);
	if (err)
		return err;

	dev = tty_port_register_device(port, driver, 0, parent);
	if (IS_ERR(dev)) {
		tty_unregister_driver(driver);
		return PTR_ERR(dev);
	}

	return devm_add_action_or_reset(parent, nvfd_tty_unregister, driver);
}

int __init nvfd_tty_init(void)
{
	return alloc_chrdev_region(&nvfd_tty_devt, NVFD_TTY_MINORS, 1, "ttyVFD");
}

void nvfd_tty_exit(void)
{
	unregister_chrdev_region(nvfd_tty_devt, 1);
}
