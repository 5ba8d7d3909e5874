// SPDX-License-Identifier: GPL-2.0-only
/* The module's init, and the devices that each display gets. */

#include <linux/fs.h>
#include <linux/module.h>

#include "../core/display.h"
#include "dev.h"

static dev_t nvfd_first_devt;

static const struct attribute_group *nvfd_groups[] = {
	&nvfd_display_group,
	&nvfd_stats_group,
	&nvfd_fb_group,
	&nvfd_tty_group,
	NULL
};

static struct class nvfd_class = {
	.name = "vfd",
	.dev_groups = nvfd_groups,
};

static int devm_nvfd_publish(struct nvfd_display *display)
{
	/* The udev rules take the display's number from the backlight, so it comes first. */
	static int (* const registrars[])(struct nvfd_display *) = {
		devm_nvfd_backlight_register,
		devm_nvfd_keys_register,
		devm_nvfd_touch_register,
		devm_nvfd_gpio_register,
		devm_nvfd_fb_register,
		devm_nvfd_scanout_register,
		devm_nvfd_tty_register,
		devm_nvfd_tty_keys_register,
		devm_nvfd_serial_register,
	};
	unsigned int i;
	int err;

	for (i = 0; i < ARRAY_SIZE(registrars); i++) {
		err = registrars[i](display);
		if (err)
			return err;
	}

	display->dev.devt = nvfd_first_devt + display->id;
	cdev_init(&display->cdev, &nvfd_raw_fops);
	display->cdev.owner = THIS_MODULE;

	return cdev_device_add(&display->cdev, &display->dev);
}

static int __init nvfd_init(void)
{
	int err;

	err = alloc_chrdev_region(&nvfd_first_devt, 0, NVFD_MAX_DISPLAYS, "vfd");
	if (err)
		return err;

	err = class_register(&nvfd_class);
	if (err)
		goto err_free_region;

	err = nvfd_tty_init();
	if (err)
		goto err_unregister_class;

	nvfd_display_set_publisher(&nvfd_class, devm_nvfd_publish);
	return 0;

err_unregister_class:
	class_unregister(&nvfd_class);
err_free_region:
	unregister_chrdev_region(nvfd_first_devt, NVFD_MAX_DISPLAYS);
	return err;
}
module_init(nvfd_init);

static void __exit nvfd_exit(void)
{
	nvfd_tty_exit();
	class_unregister(&nvfd_class);
	unregister_chrdev_region(nvfd_first_devt, NVFD_MAX_DISPLAYS);
}
module_exit(nvfd_exit);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron vacuum fluorescent displays");
MODULE_LICENSE("GPL");
