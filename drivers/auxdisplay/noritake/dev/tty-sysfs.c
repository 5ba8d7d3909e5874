// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that choose the terminal's font, and whether the keys type on it. */

#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "dev.h"
#include "tty.h"

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvfd_tty *vt = nvfd_tty_of(to_nvfd_display(dev));
	const char *name;

	mutex_lock(&vt->paint_lock);
	name = vt->font->name;
	mutex_unlock(&vt->paint_lock);

	return sysfs_emit(buf, "%s\n", name);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct nvfd_display *display = to_nvfd_display(dev);
	struct nvfd_tty *vt = nvfd_tty_of(display);
	const struct nvfd_font *font = NULL;

	while ((font = nvfd_font_next(&display->config.model, font)))
		if (sysfs_streq(buf, font->name))
			break;
	if (!font)
		return -EINVAL;

	mutex_lock(&vt->paint_lock);
	nvfd_tty_set_font(vt, font);
	mutex_unlock(&vt->paint_lock);

	return count;
}
static DEVICE_ATTR_RW(font);

static ssize_t fonts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct nvfd_font *font = NULL;
	int len = 0;

	while ((font = nvfd_font_next(&to_nvfd_display(dev)->config.model, font)))
		len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", font->name);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(fonts);

static ssize_t keys_to_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvfd_tty *vt = nvfd_tty_of(to_nvfd_display(dev));

	return sysfs_emit(buf, "%s\n", nvfd_keys_to_names[READ_ONCE(vt->keys.to)]);
}

static ssize_t keys_to_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	int to = sysfs_match_string(nvfd_keys_to_names, buf);
	int err;

	if (to < 0)
		return to;

	err = nvfd_tty_keys_send_to(nvfd_tty_of(to_nvfd_display(dev)), to);

	return err ? err : count;
}
static DEVICE_ATTR_RW(keys_to);

static struct attribute *nvfd_tty_attrs[] = {
	&dev_attr_font.attr,
	&dev_attr_fonts.attr,
	&dev_attr_keys_to.attr,
	NULL
};

static umode_t nvfd_tty_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_keys_to.attr)
		return attr->mode;

	return to_nvfd_display(kobj_to_dev(kobj))->config.family->planner ? attr->mode : 0;
}

const struct attribute_group nvfd_tty_group = {
	.attrs = nvfd_tty_attrs,
	.is_visible = nvfd_tty_attr_mode,
};
