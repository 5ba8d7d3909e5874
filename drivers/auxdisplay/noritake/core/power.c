// SPDX-License-Identifier: GPL-2.0-only
/* The module's supply, and what happens to a display at suspend and shutdown. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "display.h"
#include "probe.h"

/* The terminal and a mapped framebuffer pass a change on to the worker sooner than this. */
#define NVFD_HELD_BACK_MS	200
/* A whole picture on the slowest link, and no more, since the machine is waiting. */
#define NVFD_DELIVERY_TIMEOUT	(20 * HZ)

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

	display->power.keep_picture = device_property_read_bool(dev, "noritake,keep-picture");
	display->power.supply = IS_ERR(supply) ? NULL : supply;
	err = nvfd_power_up(display);
	if (err)
		return dev_err_probe(dev, err, "cannot enable the supply\n");

	return devm_add_action_or_reset(dev, nvfd_power_down, display);
}

void nvfd_power_set_keep_picture(struct nvfd_display *display, bool keep)
{
	WRITE_ONCE(display->power.keep_picture, keep);
}

/* Return: true if the requests up to @tickets, one for each job, are done or never will be. */
static bool nvfd_power_has_delivered(struct nvfd_display *display, const u64 *tickets)
{
	enum nvfd_job_id id;

	if (nvfd_display_error(display) || READ_ONCE(display->worker.pausing))
		return true;

	for (id = 0; id < NVFD_JOBS; id++)
		if (!nvfd_job_is_done(display, id, tickets[id]))
			return false;

	return true;
}

/* Before the worker stops for good: if the picture is to stay, waits until it is complete. */
void nvfd_power_prepare_to_leave(struct nvfd_display *display)
{
	u64 tickets[NVFD_JOBS] = { [NVFD_JOB_LIGHT] = nvfd_job_latest(display, NVFD_JOB_LIGHT) };
	enum nvfd_job_id id;

	if (!READ_ONCE(display->power.keep_picture))
		return;

	WRITE_ONCE(display->power.leaving_lit, true);
	msleep(NVFD_HELD_BACK_MS);

	for (id = NVFD_JOB_FRAMEBUFFER; id <= NVFD_JOB_RAW; id++)
		tickets[id] = nvfd_job_latest(display, id);
	wait_event_killable_timeout(display->jobs.progress,
				    nvfd_power_has_delivered(display, tickets),
				    NVFD_DELIVERY_TIMEOUT);
}

static int nvfd_power_shutdown(struct notifier_block *block, unsigned long event, void *command)
{
	struct nvfd_display *display = container_of(block, struct nvfd_display, power.reboot);

	nvfd_power_prepare_to_leave(display);
	nvfd_worker_pause(display);
	if (!display->power.leaving_lit)
		nvfd_power_down(display);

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
	struct nvfd_display *display = nvfd_bus_display(dev_get_drvdata(dev));

	nvfd_worker_pause(display);
	nvfd_power_down(display);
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
