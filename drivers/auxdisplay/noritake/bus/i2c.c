// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron VFDs on I2C. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../core/probe.h"

/* Eight bits and the acknowledge. */
#define NVFD_I2C_CLOCKS_PER_BYTE	9

/* The bus stays locked during the pause that the module needs, so that no start cuts it short. */
static int nvfd_i2c_transfer(struct nvfd_bus *bus, u16 flags, u8 *bytes, size_t len)
{
	struct i2c_client *client = to_i2c_client(bus->dev);
	struct i2c_msg message = {
		.addr = client->addr,
		.flags = flags | (client->flags & I2C_M_TEN),
		.len = len,
		.buf = bytes,
	};
	u8 gap_us = bus->config.model.series->gap_us;
	int ret;

	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	ret = __i2c_transfer(client->adapter, &message, 1);
	if (gap_us)
		fsleep(gap_us);
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);
	if (ret < 0)
		return ret;

	return ret == 1 ? 0 : -EIO;
}

/* These errors mean that the adapter refused a message before it sent any of it. */
static bool nvfd_i2c_may_be_too_long(int err)
{
	return err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE;
}

static int nvfd_i2c_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	size_t count = len;
	int err;

	/* Some adapters, such as the CP2112, have a limit that they do not declare. */
	for (;;) {
		err = nvfd_i2c_transfer(bus, 0, (u8 *)bytes, count);
		if (!err)
			break;
		if (count == 1 || !nvfd_i2c_may_be_too_long(err))
			return err;
		count /= 2;
	}

	if (count < len) {
		dev_dbg(bus->dev, "the adapter refused %zu bytes and took %zu\n", len, count);
		bus->max_write = count;
	}

	return count;
}

static int nvfd_i2c_read(struct nvfd_bus *bus, u8 *bytes, size_t len)
{
	return nvfd_i2c_transfer(bus, I2C_M_RD, bytes, len);
}

static const struct nvfd_bus_ops nvfd_i2c_ops = {
	.write = nvfd_i2c_write,
	.read = nvfd_i2c_read,
};

static size_t nvfd_i2c_max_write(struct i2c_adapter *adapter)
{
	/*
	 * Pacing keeps a module from stretching the clock for lack of room. It may still
	 * do so while it stores a byte, which would spoil the next of the same message.
	 */
	if (i2c_check_quirks(adapter, I2C_AQ_NO_CLK_STRETCH))
		return 1;
	if (adapter->quirks && adapter->quirks->max_write_len)
		return adapter->quirks->max_write_len;

	return NVFD_BUS_MAX_WRITE;
}

static int nvfd_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct nvfd_bus *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	err = nvfd_bus_init(bus, dev, client->name, VFD_LINK_I2C);
	if (err)
		return err;
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter can only do SMBus\n");

	if (i2c_check_quirks(client->adapter, I2C_AQ_NO_CLK_STRETCH))
		dev_notice(dev,
			   "the adapter cannot follow clock stretching: if the picture is damaged, use i2c-gpio\n");

	bus->max_write = nvfd_i2c_max_write(client->adapter);
	dev_dbg(dev, "at most %zu bytes go in a message\n", bus->max_write);

	/* For the planner's costs alone. A byte that goes singly pays for an address too. */
	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	bus->byte_ns = NVFD_I2C_CLOCKS_PER_BYTE * (NSEC_PER_SEC / max(hz, 1000U));
	if (bus->max_write == 1 || bus->config.receive_mode == VFD_RECEIVE_UNBUFFERED)
		bus->byte_ns *= 2;
	bus->ops = &nvfd_i2c_ops;
	/* A port's /IRQ shares its pin with SDA. */
	if (bus->config.touch)
		bus->irq = max(client->irq, 0);

	return devm_nvfd_bus_register(bus);
}

static const struct of_device_id nvfd_i2c_of_match[] = {
#define NVFD_MODEL(name, ...) NVFD_OF_ID(name)
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, nvfd_i2c_of_match);

static const struct i2c_device_id nvfd_i2c_ids[] = {
#define NVFD_MODEL(model, ...) { .name = model },
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, nvfd_i2c_ids);

static struct i2c_driver nvfd_i2c_driver = {
	.driver = {
		.name = "noritake-vfd-i2c",
		.of_match_table = nvfd_i2c_of_match,
		.pm = pm_sleep_ptr(&nvfd_bus_pm_ops),
	},
	.id_table = nvfd_i2c_ids,
	.NVFD_I2C_PROBE = nvfd_i2c_probe,
};
module_i2c_driver(nvfd_i2c_driver);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron VFDs on I2C");
MODULE_LICENSE("GPL");
