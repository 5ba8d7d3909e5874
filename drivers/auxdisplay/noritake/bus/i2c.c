// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron VFDs on I2C. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../core/bus.h"

/* Eight bits and the acknowledge. */
#define NVFD_I2C_CLOCKS_PER_BYTE	9

static int nvfd_i2c_result(int ret, size_t len)
{
	if (ret < 0)
		return ret;

	return ret == len ? 0 : -EIO;
}

static int nvfd_i2c_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	return nvfd_i2c_result(i2c_master_send(to_i2c_client(bus->dev), bytes, len), len);
}

static int nvfd_i2c_read(struct nvfd_bus *bus, u8 *bytes, size_t len)
{
	return nvfd_i2c_result(i2c_master_recv(to_i2c_client(bus->dev), bytes, len), len);
}

static const struct nvfd_bus_ops nvfd_i2c_ops = {
	.write = nvfd_i2c_write,
	.read = nvfd_i2c_read,
};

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

	/* For the planner's costs alone. A byte that goes singly pays for an address too. */
	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	bus->byte_ns = NVFD_I2C_CLOCKS_PER_BYTE * (NSEC_PER_SEC / max(hz, 1000U));
	if (bus->config.receive_mode == VFD_RECEIVE_UNBUFFERED)
		bus->byte_ns *= 2;
	bus->ops = &nvfd_i2c_ops;

	return devm_nvfd_bus_register(bus);
}

static const struct of_device_id nvfd_i2c_of_match[] = {
#define NVFD_MODEL(name, ...) NVFD_OF_ID(name)
#include "../family/model-list.h"
#undef NVFD_MODEL
	{ }
};
MODULE_DEVICE_TABLE(of, nvfd_i2c_of_match);

static const struct i2c_device_id nvfd_i2c_ids[] = {
#define NVFD_MODEL(model, ...) { .name = model },
#include "../family/model-list.h"
#undef NVFD_MODEL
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
