// SPDX-License-Identifier: GPL-2.0-only
/* A display's life: what bus drivers call, from probe to removal. */

#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_device.h>
#include <linux/slab.h>

#include "../compat.h"
#include "../link/trace.h"
#include "display.h"
#include "probe.h"

static DEFINE_IDA(nvfd_ids);
static struct class *nvfd_class;
static int (*nvfd_publish)(struct nvfd_display *display);

/**
 * nvfd_display_set_publisher() - say how a display gets its devices
 * @class: for &nvfd_display.dev
 * @publish: creates the devices, and adds &nvfd_display.cdev last. All but that
 *	must be undone through the resources of the display's parent.
 */
void nvfd_display_set_publisher(struct class *class, int (*publish)(struct nvfd_display *display))
{
	nvfd_class = class;
	nvfd_publish = publish;
}

static void nvfd_display_release(struct device *dev)
{
	struct nvfd_display *display = to_nvfd_display(dev);

	nvfd_queue_destroy(&display->queue);
	kvfree(display);
}

/* An alias reserves its number even while its display is absent or not yet probed. */
static bool nvfd_id_has_alias(int id)
{
	struct device_node *node;
	char alias[16];

	snprintf(alias, sizeof(alias), "vfd%d", id);
	node = of_find_node_by_path(alias);
	of_node_put(node);

	return node;
}

static int nvfd_id_alloc_unreserved(struct device *dev)
{
	int id, ret;

	for (id = 0; id < NVFD_MAX_DISPLAYS; id++) {
		if (nvfd_id_has_alias(id))
			continue;

		ret = ida_alloc_range(&nvfd_ids, id, id, GFP_KERNEL);
		if (ret != -ENOSPC)
			return ret;
	}

	return dev_err_probe(dev, -ENOSPC, "all %d display numbers are in use or reserved\n",
			     NVFD_MAX_DISPLAYS);
}

/* Return: the N of @dev's devicetree alias vfdN, or else the lowest free number, or an errno. */
static int nvfd_id_alloc(struct device *dev)
{
	int id = of_alias_get_id(dev->of_node, "vfd");
	int ret;

	if (id >= NVFD_MAX_DISPLAYS) {
		dev_warn(dev, "ignoring the alias vfd%d: the highest is vfd%d\n",
			 id, NVFD_MAX_DISPLAYS - 1);
	} else if (id >= 0) {
		ret = ida_alloc_range(&nvfd_ids, id, id, GFP_KERNEL);
		if (ret != -ENOSPC)
			return ret;
		dev_warn(dev, "ignoring the alias vfd%d: another display has that number\n", id);
	}

	return nvfd_id_alloc_unreserved(dev);
}

/* The number is free at once, so that a display that is plugged in again keeps it. */
static void nvfd_display_drop(void *data)
{
	struct nvfd_display *display = data;

	if (display->id >= 0)
		ida_free(&nvfd_ids, display->id);
	nvfd_display_put(display);
}

static struct nvfd_display *devm_nvfd_display_alloc(struct nvfd_bus *bus)
{
	struct nvfd_display *display = kvzalloc_obj(*display, GFP_KERNEL);
	int err;

	if (!display)
		return ERR_PTR(-ENOMEM);

	display->config = bus->config;
	display->refresh.interval = NVFD_REFRESH_DEFAULT_S;
	nvfd_jobs_init(&display->jobs);
	spin_lock_init(&display->console.lock);
	nvfd_link_init(&display->link, &display->config);
	nvfd_queue_init(&display->queue, &display->config.model);
	nvfd_light_init(display);

	device_initialize(&display->dev);
	display->dev.class = nvfd_class;
	display->dev.parent = bus->dev;
	display->dev.release = nvfd_display_release;
	display->id = nvfd_id_alloc(bus->dev);
	nvfd_splash_init(display);

	err = devm_add_action_or_reset(bus->dev, nvfd_display_drop, display);
	if (err)
		return ERR_PTR(err);
	if (display->id < 0)
		return ERR_PTR(display->id);

	err = dev_set_name(&display->dev, "vfd%d", display->id);

	return err ? ERR_PTR(err) : display;
}

/* Return: VFD_FEATURE_*, as far as they are known by now. */
u32 nvfd_display_features(const struct nvfd_display *display)
{
	const struct nvfd_config *config = &display->config;
	const struct nvfd_wire *wire = &display->link.wire;
	u8 mode = READ_ONCE(display->link.module_mode);

	return (config->family->planner ? VFD_FEATURE_GRAPHICS : 0) |
	       (nvfd_busy_exists(&wire->busy) ? VFD_FEATURE_BUSY_LINE : 0) |
	       (wire->reset_gpio ? VFD_FEATURE_RESET_LINE : 0) |
	       (nvfd_config_can_answer(config) ? VFD_FEATURE_REPLIES : 0) |
	       (config->touch ? VFD_FEATURE_TOUCH : 0) |
	       (mode != VFD_RECEIVE_UNBUFFERED ? VFD_FEATURE_BUFFERED : 0) |
	       (mode == VFD_RECEIVE_PACKET ? VFD_FEATURE_PACKETS : 0) |
	       (config->keypad ? VFD_FEATURE_KEYPAD : 0) |
	       (nvfd_config_has_port(config) && !config->keypad ? VFD_FEATURE_GPIO : 0);
}

static void nvfd_bus_set_link(struct nvfd_bus *bus, struct nvfd_link *link)
{
	spin_lock_irq(&bus->lock);
	bus->link = link;
	spin_unlock_irq(&bus->lock);
}

/* From here on callers get ENODEV, and nothing touches the bus. */
static void nvfd_display_retire(void *data)
{
	struct nvfd_display *display = data;

	nvfd_power_prepare_to_leave(display);
	WRITE_ONCE(display->gone, true);
	nvfd_jobs_wake(display);

	if (device_is_registered(&display->dev))
		cdev_device_del(&display->cdev, &display->dev);
	nvfd_worker_stop(display);
	nvfd_queue_purge(display);
	nvfd_bus_set_link(display->link.wire.bus, NULL);
}

/**
 * devm_nvfd_bus_register() - create the display at the end of a bus
 * @bus: set up by nvfd_bus_init() and the bus driver, and ready for use
 *
 * The module is started in the background. The display is removed, and the bus
 * falls silent, when the resources of @bus->dev are released.
 *
 * Return: 0 or a negative errno.
 */
int devm_nvfd_bus_register(struct nvfd_bus *bus)
{
	struct nvfd_display *display = devm_nvfd_display_alloc(bus);
	int err;

	if (IS_ERR(display))
		return PTR_ERR(display);

	err = devm_nvfd_power_init(display);
	if (err)
		return err;

	display->link.wire.dev = &display->dev;
	display->link.wire.id = display->id;
	err = devm_nvfd_wire_init(&display->link.wire, bus, &display->stats);
	if (err)
		return err;
	err = devm_nvfd_blackout_init(&display->link, bus->dev);
	if (err)
		return err;

	nvfd_check_init(&display->link);
	err = devm_nvfd_port_init(display);
	if (err)
		return err;
	err = devm_nvfd_touch_init(display);
	if (err)
		return err;

	err = nvfd_worker_start(display);
	if (err)
		return err;
	nvfd_bus_set_link(bus, &display->link);

	err = nvfd_publish(display);
	if (err) {
		nvfd_display_retire(display);
		return err;
	}

	err = devm_add_action_or_reset(bus->dev, nvfd_display_retire, display);
	if (err)
		return err;

	bus->id = display->id;
	return devm_nvfd_power_watch_shutdown(display);
}
EXPORT_SYMBOL_GPL(devm_nvfd_bus_register);

/**
 * nvfd_bus_init() - begin to probe a display
 * @bus: zeroed; becomes the driver data of @dev
 * @dev: the device on the bus, which has the display's properties
 * @model: the model's name, unless the devicetree gives it
 * @link: VFD_LINK_*
 *
 * Return: 0, with @bus->config valid, or a negative errno after a message.
 */
int nvfd_bus_init(struct nvfd_bus *bus, struct device *dev, const char *model, u8 link)
{
	const struct of_device_id *match = of_match_device(dev->driver->of_match_table, dev);

	if (match)
		model = match->compatible + strlen(NVFD_VENDOR_PREFIX);

	bus->dev = dev;
	bus->max_write = NVFD_BUS_MAX_WRITE;
	spin_lock_init(&bus->lock);
	dev_set_drvdata(dev, bus);

	return nvfd_config_read(&bus->config, dev, model, link);
}
EXPORT_SYMBOL_GPL(nvfd_bus_init);

/**
 * nvfd_bus_cancel() - end whatever the worker is waiting for
 * @bus: the bus, which need not be registered
 *
 * For a bus that is being removed and cannot wait for a slow command. The glass
 * may then stay lit.
 *
 * Context: Any.
 */
void nvfd_bus_cancel(struct nvfd_bus *bus)
{
	unsigned long flags;

	spin_lock_irqsave(&bus->lock, flags);
	if (bus->link)
		nvfd_worker_ask_to_pause(nvfd_bus_display(bus), true);
	spin_unlock_irqrestore(&bus->lock, flags);
}
EXPORT_SYMBOL_GPL(nvfd_bus_cancel);

/**
 * nvfd_bus_receive() - hand over bytes that the module has sent
 * @bus: the bus, which need not be registered
 * @bytes: the bytes
 * @len: how many; those that there is no room for are counted and dropped
 *
 * Context: Any.
 */
void nvfd_bus_receive(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	unsigned long flags;

	spin_lock_irqsave(&bus->lock, flags);
	if (bus->link) {
		trace_nvfd_receive(bus->link->wire.id, bytes, len);
		if (bus->config.touch)
			nvfd_inbox_receive(&nvfd_bus_display(bus)->touch.inbox, bytes, len);
		else if (bus->config.queries)
			nvfd_query_receive(bus->link, bytes, len);
		else
			nvfd_reply_receive(bus->link, bytes, len);
	}
	spin_unlock_irqrestore(&bus->lock, flags);
}
EXPORT_SYMBOL_GPL(nvfd_bus_receive);
