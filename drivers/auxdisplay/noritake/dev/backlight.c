// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, through the backlight class. */

#include <linux/backlight.h>

#include "../compat.h"
#include "../core/display.h"
#include "dev.h"

/*
 * This must not wait for the module. The class holds a lock here that the blanking
 * of any screen takes, and that happens under the console's lock.
 */
static int nvfd_backlight_update_status(struct backlight_device *backlight)
{
	struct nvfd_display *display = bl_get_data(backlight);

	nvfd_light_set(display, backlight->props.brightness, !backlight_is_blank(backlight));

	return nvfd_display_is_gone(display) ? -ENODEV : 0;
}

static int nvfd_backlight_get_brightness(struct backlight_device *backlight)
{
	struct nvfd_display *display = bl_get_data(backlight);

	return READ_ONCE(display->light.brightness);
}

static const struct backlight_ops nvfd_backlight_ops = {
	.update_status = nvfd_backlight_update_status,
	.get_brightness = nvfd_backlight_get_brightness,
	/* Other framebuffers must not blank it, and ours does so directly. */
	NVFD_BACKLIGHT_FOLLOWS_NO_DISPLAY,
};

/* A raw command has changed the light. */
static void nvfd_backlight_follow(void *watcher)
{
	struct backlight_device *backlight = watcher;
	struct nvfd_display *display = bl_get_data(backlight);
	bool power = READ_ONCE(display->light.power);

	WRITE_ONCE(backlight->props.brightness, READ_ONCE(display->light.brightness));
	WRITE_ONCE(backlight->props.power, power ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF);
	sysfs_notify(&backlight->dev.kobj, NULL, "actual_brightness");
}

int devm_nvfd_backlight_register(struct nvfd_display *display)
{
	struct device *parent = display->dev.parent;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = display->config.family->max_brightness,
		.brightness = display->config.family->max_brightness,
	};
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(parent, dev_name(&display->dev), parent, display,
						   &nvfd_backlight_ops, &props);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	nvfd_light_watch(display, nvfd_backlight_follow, backlight);
	return 0;
}
