/* SPDX-License-Identifier: GPL-2.0-only */
/* What serdev and the line discipline have in common. */
#ifndef NVFD_UART_H
#define NVFD_UART_H

#include <linux/device.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "../core/probe.h"

/* The core never queues more than a few milliseconds' worth, so room comes soon. */
#define NVFD_UART_WRITE_TIMEOUT		HZ
/* The port's baud rate may be off by 1 part in this many. */
#define NVFD_UART_TOLERANCE		50

/* Derives the bus's timing from the rate that the port reports, if that is near @baud. */
static inline int nvfd_uart_set_timing(struct nvfd_bus *bus, u32 baud, u32 actual, u8 parity)
{
	unsigned int bits = parity == VFD_PARITY_NONE ? 10 : 11;

	if (!actual || abs((int)(actual - baud)) > baud / NVFD_UART_TOLERANCE)
		return -EINVAL;

	bus->byte_ns = bits * DIV_ROUND_UP((u32)NSEC_PER_SEC, actual);
	/* A byte starts on the next tick of the bit clock. */
	bus->latency_us = DIV_ROUND_UP((u32)USEC_PER_SEC, actual);

	return 0;
}

/* Gives the port the configured format. Return: 0, or a negative errno after a message. */
static inline int nvfd_uart_set_up(struct nvfd_bus *bus)
{
	const struct nvfd_config *config = &bus->config;
	int err;

	bus->has_busy = config->cts_busy;

	err = bus->ops->set_format(bus, config->baud, config->parity);
	if (!err)
		return 0;

	if (bus->ops->set_format(bus, config->baud, VFD_PARITY_NONE))
		return dev_err_probe(bus->dev, err, "the UART cannot run at %u baud\n",
				     config->baud);

	return dev_err_probe(bus->dev, err,
			     "the UART cannot do parity: use another, or set the module and noritake,parity to none\n");
}

#endif /* NVFD_UART_H */
