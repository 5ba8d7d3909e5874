// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron VFDs on a UART that the devicetree describes. */

#include <linux/jiffies.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/serdev.h>

#include "../compat.h"
#include "uart.h"

static int nvfd_serdev_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	ssize_t ret = serdev_device_write(to_serdev_device(bus->dev), bytes, len,
					  NVFD_UART_WRITE_TIMEOUT);

	return ret ? ret : -ETIMEDOUT;
}

static int nvfd_serdev_drain(struct nvfd_bus *bus)
{
	unsigned long deadline = jiffies + NVFD_UART_WRITE_TIMEOUT;

	serdev_device_wait_until_sent(to_serdev_device(bus->dev), NVFD_UART_WRITE_TIMEOUT);

	return time_before(jiffies, deadline) ? 0 : -ETIMEDOUT;
}

static int nvfd_serdev_busy(struct nvfd_bus *bus)
{
	int lines = serdev_device_get_tiocm(to_serdev_device(bus->dev));

	return lines < 0 ? lines : !(lines & TIOCM_CTS);
}

static int nvfd_serdev_set_format(struct nvfd_bus *bus, u32 baud, u8 parity)
{
	static const enum serdev_parity parities[] = {
		[VFD_PARITY_NONE] = SERDEV_PARITY_NONE,
		[VFD_PARITY_EVEN] = SERDEV_PARITY_EVEN,
		[VFD_PARITY_ODD] = SERDEV_PARITY_ODD,
	};
	struct serdev_device *serdev = to_serdev_device(bus->dev);
	unsigned int actual = serdev_device_set_baudrate(serdev, baud);

	if (serdev_device_set_parity(serdev, parities[parity]))
		return -EINVAL;

	return nvfd_uart_set_timing(bus, baud, actual, parity);
}

static const struct nvfd_bus_ops nvfd_serdev_bus_ops = {
	.write = nvfd_serdev_write,
	.drain = nvfd_serdev_drain,
	.busy = nvfd_serdev_busy,
	.set_format = nvfd_serdev_set_format,
};

static nvfd_serdev_count_t nvfd_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
					       size_t len)
{
	nvfd_bus_receive(serdev_device_get_drvdata(serdev), bytes, len);
	return len;
}

static const struct serdev_device_ops nvfd_serdev_ops = {
	.receive_buf = nvfd_serdev_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

static int nvfd_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct nvfd_bus *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	err = nvfd_bus_init(bus, dev, "", VFD_LINK_UART);
	if (err)
		return err;

	serdev_device_set_client_ops(serdev, &nvfd_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");

	/*
	 * A UART without automatic CTS would still send its whole FIFO, which is
	 * more than a module holds. So the core reads CTS as it does a busy GPIO.
	 */
	serdev_device_set_flow_control(serdev, false);

	bus->ops = &nvfd_serdev_bus_ops;
	bus->drain_is_exact = true;
	err = nvfd_uart_set_up(bus);
	if (err)
		return err;

	/* RTS may be wired to the module's "host busy" input. Not every port has RTS. */
	serdev_device_set_rts(serdev, true);

	return devm_nvfd_bus_register(bus);
}

static const struct of_device_id nvfd_serdev_of_match[] = {
#define NVFD_MODEL(name, ...) NVFD_OF_ID(name)
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, nvfd_serdev_of_match);

static struct serdev_device_driver nvfd_serdev_driver = {
	.driver = {
		.name = "noritake-vfd-serdev",
		.of_match_table = nvfd_serdev_of_match,
		.pm = pm_sleep_ptr(&nvfd_bus_pm_ops),
	},
	.probe = nvfd_serdev_probe,
};
module_serdev_device_driver(nvfd_serdev_driver);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron VFDs on a serial device bus");
MODULE_LICENSE("GPL");
