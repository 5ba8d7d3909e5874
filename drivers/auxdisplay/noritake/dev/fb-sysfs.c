// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that say who may draw, how pixels become dots, and dots become commands. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../plan/planner.h"
#include "dev.h"
#include "fb.h"

static const char * const nvfd_dither_names[] = { "threshold", "ordered" };

static const char * const nvfd_console_mode_names[] = {
	[NVFD_CONSOLE_AUTO] = "auto",
	[NVFD_CONSOLE_ON] = "on",
	[NVFD_CONSOLE_OFF] = "off",
};

static struct nvfd_canvas *to_nvfd_canvas(struct device *dev)
{
	return nvfd_canvas_of(to_nvfd_display(dev));
}

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum nvfd_console_mode mode = READ_ONCE(to_nvfd_display(dev)->console.mode);

	return sysfs_emit(buf, "%s\n", nvfd_console_mode_names[mode]);
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	int mode = sysfs_match_string(nvfd_console_mode_names, buf);

	if (mode < 0)
		return mode;

	nvfd_fb_console_set_mode(container_of(to_nvfd_canvas(dev), struct nvfd_fb, canvas), mode);
	return count;
}
static DEVICE_ATTR_RW(console);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool dither = READ_ONCE(to_nvfd_canvas(dev)->dither);

	return sysfs_emit(buf, "%s\n", nvfd_dither_names[dither]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int dither = sysfs_match_string(nvfd_dither_names, buf);

	if (dither < 0)
		return dither;

	nvfd_canvas_set_dither(to_nvfd_canvas(dev), dither);
	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_nvfd_canvas(dev)->threshold));
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	unsigned int threshold;
	int err;

	err = kstrtouint(buf, 10, &threshold);
	if (err)
		return err;
	if (!threshold || threshold > U8_MAX)
		return -EINVAL;

	nvfd_canvas_set_threshold(to_nvfd_canvas(dev), threshold);
	return count;
}
static DEVICE_ATTR_RW(threshold);

static ssize_t nvfd_fb_option_show(struct device *dev, unsigned int option, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!(atomic_read(&to_nvfd_canvas(dev)->options) & option));
}

static ssize_t cursor_write_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return nvfd_fb_option_show(dev, NVFD_PLAN_CURSOR_WRITE, buf);
}

static ssize_t cursor_write_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	if (!on && to_nvfd_display(dev)->config.model.series->flags & NVFD_MAY_LACK_AREA_WRITE)
		return -EOPNOTSUPP;

	nvfd_canvas_set_option(to_nvfd_canvas(dev), NVFD_PLAN_CURSOR_WRITE, on);
	return count;
}
static DEVICE_ATTR_RW(cursor_write);

static ssize_t horizontal_scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return nvfd_fb_option_show(dev, NVFD_PLAN_HORIZONTAL_SCROLL, buf);
}

static ssize_t horizontal_scroll_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	if (on && !to_nvfd_display(dev)->config.model.memory_width)
		return -EOPNOTSUPP;

	nvfd_canvas_set_option(to_nvfd_canvas(dev), NVFD_PLAN_HORIZONTAL_SCROLL, on);
	return count;
}
static DEVICE_ATTR_RW(horizontal_scroll);

static struct attribute *nvfd_fb_attrs[] = {
	&dev_attr_console.attr,
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_cursor_write.attr,
	&dev_attr_horizontal_scroll.attr,
	NULL
};

static umode_t nvfd_fb_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct nvfd_planner_ops *planner =
		to_nvfd_display(kobj_to_dev(kobj))->config.family->planner;

	if (!planner)
		return 0;
	if (attr == &dev_attr_cursor_write.attr && !(planner->options & NVFD_PLAN_CURSOR_WRITE))
		return 0;
	if (attr == &dev_attr_horizontal_scroll.attr &&
	    !(planner->options & NVFD_PLAN_HORIZONTAL_SCROLL))
		return 0;

	return attr->mode;
}

const struct attribute_group nvfd_fb_group = {
	.attrs = nvfd_fb_attrs,
	.is_visible = nvfd_fb_attr_mode,
};

static ssize_t blank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct fb_info *info = dev_get_drvdata(dev);
	struct nvfd_fb *fb = info->par;
	bool blanked = READ_ONCE(nvfd_fb_display(fb)->light.blanked);

	return sysfs_emit(buf, "%d\n", blanked ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
}

static ssize_t blank_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct fb_info *info = dev_get_drvdata(dev);
	unsigned int mode;
	int err;

	err = kstrtouint(buf, 0, &mode);
	if (err)
		return err;

	nvfd_fb_blank(info->par, mode != FB_BLANK_UNBLANK);
	return count;
}
static DEVICE_ATTR_RW(blank);

/*
 * fbdev's /sys/class/graphics/fbN/blank calls a driver exactly as the console's
 * screen saver does, but must work while that is ignored. fbdev removes ours,
 * by its name, with the rest.
 */
int nvfd_fb_replace_blank_attr(struct nvfd_fb *fb)
{
	char name[sizeof("fb") + 10];
	struct device *dev;
	int err;

	snprintf(name, sizeof(name), "fb%u", fb->info->node);
	dev = device_find_child_by_name(fb->info->device, name);
	if (!dev)
		return 0;

	device_remove_file(dev, &dev_attr_blank);
	err = device_create_file(dev, &dev_attr_blank);
	put_device(dev);

	return err;
}
