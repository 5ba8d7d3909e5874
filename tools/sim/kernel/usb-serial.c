// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the simulated UART behave as one in a USB adapter, and its tty as that chip's
 * Linux driver does. Such drivers sleep to ask the chip a question, which a serial
 * core's port cannot do, so three of the serial core's tty operations are wrapped.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/tty.h>

#include "uart.h"

#define VFD_SIM_USB_FRAME_NS	NSEC_PER_MSEC

enum vfd_sim_usb_cts {
	VFD_SIM_CTS_ASKED,	/* by a control transfer */
	VFD_SIM_CTS_CACHED,	/* from the last report of an interrupt endpoint */
	VFD_SIM_CTS_ASSERTED,	/* whatever the wire says */
	VFD_SIM_CTS_MISSING,	/* TIOCMGET fails */
};

/**
 * struct vfd_sim_usb_chip - a kind of adapter
 * @name: the value of the property "usb-chip"
 * @tx_depth: the bytes that its transmitter holds
 * @cts: how its driver learns the level of CTS
 * @tells_empty: its driver can ask whether the transmitter is empty
 * @holds: it holds what it receives, for less long with ASYNC_LOW_LATENCY
 */
struct vfd_sim_usb_chip {
	const char *name;
	unsigned int tx_depth;
	enum vfd_sim_usb_cts cts;
	bool tells_empty;
	bool holds;
};

static const struct vfd_sim_usb_chip vfd_sim_usb_chips[] = {
	{ "ft232", 128, VFD_SIM_CTS_ASKED, .tells_empty = true, .holds = true },
	{ "cp2102", 640, VFD_SIM_CTS_ASKED, .tells_empty = true },
	{ "ch340", 32, VFD_SIM_CTS_CACHED },
	{ "acm", 256, VFD_SIM_CTS_ASSERTED },
	{ "simple", 256, VFD_SIM_CTS_MISSING },
};

static const struct tty_operations *vfd_sim_serial_core_ops;
static const struct tty_operations *vfd_sim_usb_ops;

u64 vfd_sim_usb_next_frame(u64 now)
{
	return (div_u64(now, VFD_SIM_USB_FRAME_NS) + 1) * VFD_SIM_USB_FRAME_NS;
}

static void vfd_sim_usb_poll_cts(struct vfd_sim_uart *uart, u64 now)
{
	struct vfd_sim_usb *usb = &uart->usb;

	if (now >= usb->poll_at) {
		usb->cts_known = usb->cts_polled;
		usb->cts_polled = uart->cts;
	}

	if (usb->cts_known == uart->cts && usb->cts_polled == uart->cts)
		usb->poll_at = SIM_NEVER;
	else
		usb->poll_at = vfd_sim_usb_next_frame(now);
}

/* Does the work of a frame that has begun, and brings &vfd_sim.link_due forward to the next. */
void vfd_sim_usb_step(struct vfd_sim_uart *uart, u64 now)
{
	struct vfd_sim_usb *usb = &uart->usb;
	struct vfd_sim *vfd = uart->vfd;

	if (usb->chip->cts == VFD_SIM_CTS_CACHED)
		vfd_sim_usb_poll_cts(uart, now);
	vfd->link_due = min(vfd->link_due, usb->poll_at);

	if (now < usb->fetch_at) {
		vfd->link_due = min(vfd->link_due, usb->fetch_at);
	} else if (usb->fetch_signalled != usb->fetch_at) {
		usb->fetch_signalled = usb->fetch_at;
		vfd->link_interrupt = true;
	}
}

static struct vfd_sim_uart *vfd_sim_uart_of(struct tty_struct *tty)
{
	struct uart_state *state = tty->driver_data;

	return container_of(state->uart_port, struct vfd_sim_uart, port);
}

static void vfd_sim_usb_await_frame(void)
{
	u64 now = ktime_get_ns();
	unsigned long us = DIV_ROUND_UP_ULL(vfd_sim_usb_next_frame(now) - now, NSEC_PER_USEC);

	usleep_range(us, us + 1);
}

/* The question goes out in one frame, and the answer is back in the next. */
static unsigned int vfd_sim_usb_ask(struct uart_port *port,
				    unsigned int (*question)(struct uart_port *port))
{
	unsigned int answer;

	vfd_sim_usb_await_frame();
	answer = question(port);
	vfd_sim_usb_await_frame();

	return answer;
}

static void vfd_sim_usb_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct vfd_sim_uart *uart = vfd_sim_uart_of(tty);
	unsigned long deadline = jiffies + timeout;

	if (!uart->usb.chip) {
		vfd_sim_serial_core_ops->wait_until_sent(tty, timeout);
		return;
	}
	if (!uart->usb.chip->tells_empty)
		return;

	while (!vfd_sim_usb_ask(&uart->port, uart->port.ops->tx_empty)) {
		schedule_timeout_interruptible(1);
		if (signal_pending(current) || (timeout && time_after(jiffies, deadline)))
			return;
	}
}

static int vfd_sim_usb_tiocmget(struct tty_struct *tty)
{
	struct vfd_sim_uart *uart = vfd_sim_uart_of(tty);
	unsigned long flags;
	bool cts;

	if (!uart->usb.chip)
		return vfd_sim_serial_core_ops->tiocmget(tty);

	switch (uart->usb.chip->cts) {
	case VFD_SIM_CTS_ASKED:
		return vfd_sim_usb_ask(&uart->port, uart->port.ops->get_mctrl);
	case VFD_SIM_CTS_CACHED:
		flags = vfd_sim_lock(uart->vfd);
		cts = uart->usb.cts_known;
		vfd_sim_unlock(uart->vfd, flags);
		return cts ? TIOCM_CTS : 0;
	case VFD_SIM_CTS_ASSERTED:
		return TIOCM_CTS;
	default:
		return -ENOTTY;
	}
}

/* A driver that has no low-latency flag accepts it, and forgets it. */
static int vfd_sim_usb_set_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	const struct vfd_sim_usb_chip *chip = vfd_sim_uart_of(tty)->usb.chip;

	return chip && !chip->holds ? 0 : vfd_sim_serial_core_ops->set_serial(tty, serial);
}

/* Puts the UART into the adapter that the board names, if any. */
int vfd_sim_usb_add(struct vfd_sim_uart *uart)
{
	struct device *dev = uart->vfd->dev;
	const struct vfd_sim_usb_chip *chip;
	unsigned long flags;
	const char *name;

	if (device_property_read_string(dev, "usb-chip", &name))
		return 0;

	for (chip = vfd_sim_usb_chips; strcmp(chip->name, name); chip++) {
		if (chip == &vfd_sim_usb_chips[ARRAY_SIZE(vfd_sim_usb_chips) - 1])
			return dev_err_probe(dev, -EINVAL, "unknown USB chip '%s'\n", name);
	}

	flags = vfd_sim_lock(uart->vfd);
	uart->usb = (struct vfd_sim_usb){ chip, .fetch_at = SIM_NEVER, .poll_at = SIM_NEVER };
	uart->tx_depth = chip->tx_depth;
	uart->holds |= chip->holds;
	vfd_sim_unlock(uart->vfd, flags);

	return 0;
}

static void vfd_sim_usb_wrap(struct tty_operations *ops, const struct tty_operations *core)
{
	*ops = *core;
	ops->wait_until_sent = vfd_sim_usb_wait_until_sent;
	ops->tiocmget = vfd_sim_usb_tiocmget;
	ops->set_serial = vfd_sim_usb_set_serial;
	vfd_sim_serial_core_ops = core;
	vfd_sim_usb_ops = ops;
}

/* @driver is the serial core's, and has no port yet. */
int vfd_sim_usb_register(struct tty_driver *driver)
{
	void *ops = kmalloc(sizeof(*driver->ops), GFP_KERNEL);

	if (!ops)
		return -ENOMEM;

	vfd_sim_usb_wrap(ops, driver->ops);
	tty_set_operations(driver, ops);

	return 0;
}

/* The tty driver must be gone. */
void vfd_sim_usb_unregister(void)
{
	kfree(vfd_sim_usb_ops);
}
