/* SPDX-License-Identifier: GPL-2.0-only */
/* What serdev and the line discipline have in common. */
#ifndef NVFD_UART_H
#define NVFD_UART_H

#include <linux/device.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "../core/bus.h"

/* The core never queues more than a few milliseconds' worth, so room comes soon. */
#define NVFD_UART_WRITE_TIMEOUT		HZ
/* The port's baud rate may be off by 1 part in this many. */
#define NVFD_UART_TOLERANCE		50

/**
 * nvfd_uart_accept() - check what a port was set to, and derive the bus's timing
 * @bus: the bus
 * @baud: the rate that the port reports
 * @parity_ok: it took the parity setting
 *
 * Return: 0, or a negative errno after a message.
 */
static inline int nvfd_uart_accept(struct nvfd_bus *bus, unsigned int baud, bool parity_ok)
{
	const struct nvfd_config *config = &bus->config;
	unsigned int bits = config->parity == VFD_PARITY_NONE ? 10 : 11;

	if (abs((int)(baud - config->baud)) > config->baud / NVFD_UART_TOLERANCE)
		return dev_err_probe(bus->dev, -EINVAL, "the UART cannot run at %u baud\n",
				     config->baud);
	if (!parity_ok)
		return dev_err_probe(bus->dev, -EINVAL,
				     "the UART cannot do parity: use another, or set the module and noritake,parity to none\n");

	bus->byte_ns = bits * DIV_ROUND_UP((u32)NSEC_PER_SEC, baud);
	bus->has_busy = config->cts_busy;
	/* A byte starts on the next tick of the bit clock. */
	bus->latency_us = DIV_ROUND_UP((u32)USEC_PER_SEC, baud);

	return 0;
}

#endif /* NVFD_UART_H */
