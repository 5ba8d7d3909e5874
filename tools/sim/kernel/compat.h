/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernel versions that the simulator builds for. */
#ifndef VFD_SIM_COMPAT_H
#define VFD_SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/serial_core.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#define VFD_SIM_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL < (major) * 256 + (minor))

#if VFD_SIM_BEFORE(6, 2)
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

#if VFD_SIM_BEFORE(6, 10)
static inline unsigned int vfd_sim_uart_pending(struct uart_port *port)
{
	return uart_circ_chars_pending(&port->state->xmit);
}

static inline unsigned int uart_fifo_get(struct uart_port *port, u8 *byte)
{
	struct circ_buf *xmit = &port->state->xmit;

	if (uart_circ_empty(xmit))
		return 0;

	*byte = xmit->buf[xmit->tail];
	xmit->tail = (xmit->tail + 1) % UART_XMIT_SIZE;
	port->icount.tx++;

	return 1;
}
#else
static inline unsigned int vfd_sim_uart_pending(struct uart_port *port)
{
	return kfifo_len(&port->state->port.xmit_fifo);
}
#endif

#if VFD_SIM_BEFORE(6, 13)
#define hrtimer_setup vfd_sim_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* The setters of a GPIO chip did not always return a status. */
#if VFD_SIM_BEFORE(6, 17)
#define VFD_SIM_GPIO_STATUS	void
#define VFD_SIM_GPIO_OK
#else
#define VFD_SIM_GPIO_STATUS	int
#define VFD_SIM_GPIO_OK		0
#endif

#endif /* VFD_SIM_COMPAT_H */
