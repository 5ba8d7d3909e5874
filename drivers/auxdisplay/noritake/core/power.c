// SPDX-License-Identifier: GPL-2.0-only
/* The module's supply, and what happens to a display at suspend and shutdown. */

#include <linux/export.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "display.h"
#include "probe.h"

static int nvfd_power_up(struct nvfd_display *display)
{
	bool was_off;
	int err;

	if (!display->power.supply)
		return 0;

	was_off = regulator_is_enabled(display->power.supply) <= 0;
	err = regulator_enable(display->power.supply);
	if (err)
		return err;

	display->power.enabled = true;
	if (was_off)
		nvfd_health_powered_up(display);

	return 0;
}

static void nvfd_power_down(void *data)
{
	struct nvfd_display *display = data;

	if (display->power.enabled)
		regulator_disable(display->power.supply);
	display->power.enabled = false;
}

int devm_nvfd_power_init(struct nvfd_display *display)
{
	struct device *dev = display->dev.parent;
	struct regulator *supply = devm_regulator_get_optional(dev, "vcc");
	int err;

	if (IS_ERR(supply) && PTR_ERR(supply) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(supply), "cannot get the supply\n");

	display->power.supply = IS_ERR(supply) ? NULL : supply;
	err = nvfd_power_up(display);
	if (err)
		return dev_err_probe(dev, err, "cannot enable the supply\n");

	return devm_add_action_or_reset(dev, nvfd_power_down, display);
}

static void nvfd_power_switch_off(struct nvfd_display *display)
{
	nvfd_worker_pause(display);
	nvfd_power_down(display);
}

static int nvfd_power_shutdown(struct notifier_block *block, unsigned long event, void *command)
{
	nvfd_power_switch_off(container_of(block, struct nvfd_display, power.reboot));
	return NOTIFY_DONE;
}

/* One notifier serves all buses, of which serdev has had no shutdown callback. */
int devm_nvfd_power_watch_shutdown(struct nvfd_display *display)
{
	display->power.reboot.notifier_call = nvfd_power_shutdown;

	return devm_register_reboot_notifier(display->dev.parent, &display->power.reboot);
}

static int nvfd_power_suspend(struct device *dev)
{
	nvfd_power_switch_off(nvfd_bus_display(dev_get_drvdata(dev)));
	return 0;
}

static int nvfd_power_resume(struct device *dev)
{
	struct nvfd_bus *bus = dev_get_drvdata(dev);
	struct nvfd_display *display = nvfd_bus_display(bus);
	int err;

	if (bus->ops->resume && bus->ops->resume(bus))
		dev_err(dev, "cannot set the bus up again\n");

	/* Without power the link goes down, which is better than waiting for ever. */
	err = nvfd_power_up(display);
	nvfd_worker_resume(display);
	return err;
}

const struct dev_pm_ops nvfd_bus_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(nvfd_power_suspend, nvfd_power_resume)
};
EXPORT_SYMBOL_GPL(nvfd_bus_pm_ops);
