// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends data that the module stores as it comes, a byte every few microseconds. The bus
 * keeps the gap between its strobes. That is too short to sleep or to take an interrupt in,
 * so a burst keeps the processor to itself.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include "wire.h"

/* Return: true if the busy line is low within the gap that follows a strobe. */
static bool nvfd_burst_module_ready(struct nvfd_wire *wire)
{
	ktime_t limit = ktime_add_ns(ktime_get(), wire->timing->burst_gap_ns);

	ndelay(wire->busy.settle_ns);
	while (gpiod_get_value_cansleep(wire->busy.gpio))
		if (ktime_after(ktime_get(), limit))
			return false;

	return true;
}

/* Whether the byte of this @time can go in a burst. */
bool nvfd_burst_takes(const struct nvfd_wire *wire, const struct nvfd_byte_time *time)
{
	if (!time->is_data || !wire->timing->burst_gap_ns)
		return false;

	return !wire->bus->config.model.series->burst_heeds_busy ||
	       wire->busy.state == NVFD_BUSY_WORKING;
}

/**
 * nvfd_burst_write() - send the data bytes that come next
 * @wire: the wire, whose module is ready for the first of them
 * @from: the slot of that byte
 * @len: how many staged bytes follow each other from there; becomes the number sent
 *
 * Return: 0 or the bus's error.
 */
int nvfd_burst_write(struct nvfd_wire *wire, unsigned int from, unsigned int *len)
{
	struct nvfd_bus *bus = wire->bus;
	bool heed_busy = bus->config.model.series->burst_heeds_busy;
	unsigned int sent = 0;
	int ret;

	if (wire->busy.irq)
		disable_irq(wire->busy.irq);

	do {
		ret = bus->ops->write(bus, &wire->bytes[from + sent++], 1);
	} while (ret > 0 && sent < *len && wire->times[from + sent].is_data &&
		 (!heed_busy || nvfd_burst_module_ready(wire)));

	if (wire->busy.irq)
		enable_irq(wire->busy.irq);

	*len = sent;
	return min(ret, 0);
}
