// SPDX-License-Identifier: GPL-2.0-only
/*
 * Simulated Noritake displays, for tests only: builds one from each devicetree
 * node that tools/vm/board has written.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "vfd-sim.h"

/* Clocks to start, and on a busy machine a work item's wait for the processor. */
#define VFD_SIM_WAKE_MS		20

static const struct vfd_sim_link * const vfd_sim_links[] = {
	[SIM_SPI] = &vfd_sim_spi,
	[SIM_I2C] = &vfd_sim_i2c,
	[SIM_UART] = &vfd_sim_uart,
	[SIM_PARALLEL] = &vfd_sim_parallel,
};

static struct dentry *vfd_sim_debugfs_root;

static int vfd_sim_set_option(struct vfd_sim *vfd, const char *assignment)
{
	char copy[64], *value = copy;
	const char *name;

	if (strscpy(copy, assignment, sizeof(copy)) < 0)
		return -EINVAL;

	name = strsep(&value, "=");

	return value ? sim_set_option(vfd->model, name, value) : -EINVAL;
}

/*
 * A board may ask for a setting that the module lacks, to see the driver refuse
 * it. An option that the simulator lacks is a mistake in the test.
 */
static int vfd_sim_set_options(struct vfd_sim *vfd)
{
	struct device_node *node = vfd->dev->of_node;
	struct property *property;
	const char *option;
	int error;

	of_property_for_each_string(node, "settings", property, option) {
		if (vfd_sim_set_option(vfd, option))
			dev_info(vfd->dev, "the module cannot be set to %s\n", option);
	}

	of_property_for_each_string(node, "options", property, option) {
		error = vfd_sim_set_option(vfd, option);
		if (error)
			return dev_err_probe(vfd->dev, error, "bad option %s\n", option);
	}

	return 0;
}

static int vfd_sim_create_model(struct vfd_sim *vfd, enum sim_link link)
{
	struct device *dev = vfd->dev;
	u32 width = 0, height = 0;
	const char *name;
	int error;

	error = device_property_read_string(dev, "model", &name);
	if (error)
		return dev_err_probe(dev, error, "no model\n");

	device_property_read_u32(dev, "width", &width);
	device_property_read_u32(dev, "height", &height);

	vfd->model = devm_kzalloc(dev, sim_size(), GFP_KERNEL);
	if (!vfd->model)
		return -ENOMEM;

	error = sim_init(vfd->model, name, link, width, height);
	if (!error)
		return vfd_sim_set_options(vfd);
	if (error == -ENODEV)
		return dev_err_probe(dev, error, "unknown model %s\n", name);

	/* The driver still has to be probed, and to refuse such a board. */
	dev_info(dev, "no %s has this link and size, so none is plugged in\n", name);
	vfd->faults.absent = true;

	return sim_init(vfd->model, sim_model_name(0), SIM_UART, 0, 0);
}

static void vfd_sim_free_trace(void *trace)
{
	vfree(trace);
}

/* Set up all that vfd_sim_lock() needs, without showing it to the kernel yet. */
static int vfd_sim_create(struct vfd_sim *vfd)
{
	struct device *dev = vfd->dev;
	const char *link_name = "";
	int link, error;

	if (device_property_read_u32(dev, "index", &vfd->index) ||
	    vfd->index >= VFD_SIM_MAX_DISPLAYS)
		return dev_err_probe(dev, -EINVAL, "bad index\n");

	device_property_read_string(dev, "link", &link_name);
	link = sim_link_by_name(link_name);
	if (link < 0)
		return dev_err_probe(dev, link, "unknown link '%s'\n", link_name);

	vfd->busy_active_low = device_property_read_bool(dev, "busy-active-low");
	vfd->write_only = device_property_read_bool(dev, "write-only");
	vfd->faults.absent = device_property_read_bool(dev, "absent");
	vfd->faults.busy_open = device_property_read_bool(dev, "open-busy");
	INIT_KFIFO(vfd->faults.replies);

	error = vfd_sim_create_model(vfd, link);
	if (error)
		return error;

	vfd->link = vfd_sim_links[link];
	vfd->link_data = devm_kzalloc(dev, vfd->link->size, GFP_KERNEL);
	if (!vfd->link_data)
		return -ENOMEM;
	if (vfd->link->init)
		vfd->link->init(vfd);

	vfd_sim_clock_init(vfd);
	vfd_sim_gpio_init(vfd);

	/* A new model is switched on. */
	vfd->powered = true;
	vfd_sim_wire_update_power(vfd);

	vfd->trace = vmalloc(VFD_SIM_TRACE_SIZE * sizeof(*vfd->trace));
	if (!vfd->trace)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, vfd_sim_free_trace, vfd->trace);
}

static int vfd_sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vfd_sim *vfd;
	int error;

	vfd = devm_kzalloc(dev, sizeof(*vfd), GFP_KERNEL);
	if (!vfd)
		return -ENOMEM;

	vfd->dev = dev;
	platform_set_drvdata(pdev, vfd);
	error = vfd_sim_create(vfd);
	if (error)
		return error;

	error = vfd_sim_gpio_add(vfd);
	if (error)
		return error;

	/* The timer outlives the link, but not the GPIO chip's interrupts. */
	error = devm_add_action_or_reset(dev, vfd_sim_clock_stop, vfd);
	if (error)
		return error;

	error = vfd->link->add(vfd);
	if (error)
		return error;

	return vfd_sim_debugfs_add(vfd, vfd_sim_debugfs_root);
}

static void vfd_sim_log_dump(struct vfd_sim *vfd, vfd_sim_dump_fn *dump)
{
	static char text[SIM_DUMP_SIZE];
	char *rest = text, *line;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	dump(vfd->model, text, sizeof(text));
	vfd_sim_unlock(vfd, flags);

	while ((line = strsep(&rest, "\n")) && *line)
		dev_info(vfd->dev, "at shutdown: %s\n", line);
}

/* No program is left to read debugfs, so the log gets what the module is left with. */
static void vfd_sim_shutdown(struct platform_device *pdev)
{
	struct vfd_sim *vfd = platform_get_drvdata(pdev);

	vfd_sim_log_dump(vfd, sim_text);
	vfd_sim_log_dump(vfd, sim_state);
	vfd_sim_log_dump(vfd, sim_stats_text);
}

static int vfd_sim_suspend(struct device *dev)
{
	struct vfd_sim *vfd = dev_get_drvdata(dev);

	if (vfd->link->suspend)
		vfd->link->suspend(vfd);

	return 0;
}

/* Only a controller that has enabled runtime PM gets here. */
static int vfd_sim_runtime_resume(struct device *dev)
{
	msleep(VFD_SIM_WAKE_MS);

	return 0;
}

static const struct dev_pm_ops vfd_sim_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(vfd_sim_suspend, NULL)
	RUNTIME_PM_OPS(vfd_sim_suspend, vfd_sim_runtime_resume, NULL)
};

static const struct of_device_id vfd_sim_of_match[] = {
	{ .compatible = "vfd-sim,display" },
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_sim_of_match);

static struct platform_driver vfd_sim_display_driver = {
	.driver = {
		.name = "vfd-sim",
		.of_match_table = vfd_sim_of_match,
		.pm = pm_ptr(&vfd_sim_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = vfd_sim_probe,
	.shutdown = vfd_sim_shutdown,
};

/* The framebuffer comes first, to be fb0 even if the driver is loaded already. */
static struct platform_driver * const vfd_sim_drivers[] = {
	&vfd_sim_framebuffer_driver,
	&vfd_sim_display_driver,
};

static int __init vfd_sim_init(void)
{
	int error;

	error = vfd_sim_uart_register();
	if (error)
		return error;

	vfd_sim_debugfs_root = debugfs_create_dir("vfd-sim", NULL);

	error = platform_register_drivers(vfd_sim_drivers, ARRAY_SIZE(vfd_sim_drivers));
	if (error) {
		debugfs_remove(vfd_sim_debugfs_root);
		vfd_sim_uart_unregister();
	}

	return error;
}
module_init(vfd_sim_init);

static void __exit vfd_sim_exit(void)
{
	platform_unregister_drivers(vfd_sim_drivers, ARRAY_SIZE(vfd_sim_drivers));
	debugfs_remove(vfd_sim_debugfs_root);
	vfd_sim_uart_unregister();
}
module_exit(vfd_sim_exit);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Simulated Noritake Itron VFD modules and their host controllers");
MODULE_LICENSE("GPL");
