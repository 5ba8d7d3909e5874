// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that every display has. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "dev.h"

#define NVFD_SECONDS_MAX	(7 * 24 * 60 * 60)

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_nvfd_display(dev)->config.model.name);
}
static DEVICE_ATTR_RO(model);

static ssize_t family_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_nvfd_display(dev)->config.family->name);
}
static DEVICE_ATTR_RO(family);

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", nvfd_link_names[to_nvfd_display(dev)->config.link]);
}
static DEVICE_ATTR_RO(link);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_nvfd_display(dev)->config.model.width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_nvfd_display(dev)->config.model.height);
}
static DEVICE_ATTR_RO(height);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_nvfd_display(dev)->config.rotation);
}
static DEVICE_ATTR_RO(rotation);

static ssize_t features_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	/* In the order of the VFD_FEATURE_* bits. */
	static const char * const names[] = {
		"graphics", "busy-line", "reset-line", "replies",
		"buffered", "packets", "keypad", "gpio", "touch",
	};
	unsigned long features = nvfd_display_features(to_nvfd_display(dev));
	unsigned int bit;
	int len = 0;

	for_each_set_bit(bit, &features, ARRAY_SIZE(names))
		len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", names[bit]);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(features);

static ssize_t busy_line_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[NVFD_BUSY_NONE] = "none",
		[NVFD_BUSY_UNTESTED] = "untested",
		[NVFD_BUSY_WORKING] = "working",
		[NVFD_BUSY_SILENT] = "silent",
	};
	const struct nvfd_busy *busy = &to_nvfd_display(dev)->link.wire.busy;

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(busy->state)]);
}
static DEVICE_ATTR_RO(busy_line);

static ssize_t receive_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvfd_display *display = to_nvfd_display(dev);

	if (!READ_ONCE(display->link.wire.mode_known))
		return sysfs_emit(buf, "unknown\n");

	return sysfs_emit(buf, "%s\n", nvfd_receive_names[READ_ONCE(display->link.module_mode)]);
}
static DEVICE_ATTR_RO(receive_mode);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum nvfd_state state = READ_ONCE(to_nvfd_display(dev)->health.state);

	return sysfs_emit(buf, "%s\n", nvfd_state_names[state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum nvfd_owner owner = READ_ONCE(to_nvfd_display(dev)->paint.owner);

	return sysfs_emit(buf, "%s\n", nvfd_owner_names[owner]);
}
static DEVICE_ATTR_RO(owner);

/* Return: the seconds in @buf, or a negative errno. */
static int nvfd_parse_seconds(const char *buf)
{
	unsigned int seconds;
	int err;

	err = kstrtouint(buf, 10, &seconds);
	if (err)
		return err;

	return seconds > NVFD_SECONDS_MAX ? -EINVAL : seconds;
}

static ssize_t refresh_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_nvfd_display(dev)->refresh.interval));
}

static ssize_t refresh_interval_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	int seconds = nvfd_parse_seconds(buf);

	if (seconds < 0)
		return seconds;

	nvfd_refresh_set_interval(to_nvfd_display(dev), seconds);
	return count;
}
static DEVICE_ATTR_RW(refresh_interval);

/* The number that tells apart attributes that share their functions. */
static uintptr_t nvfd_attr_number(struct device_attribute *attr)
{
	return (uintptr_t)container_of(attr, struct dev_ext_attribute, attr)->var;
}

static ssize_t nvfd_idle_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvfd_light *light = &to_nvfd_display(dev)->light;

	return sysfs_emit(buf, "%u\n", READ_ONCE(light->idle_after[nvfd_attr_number(attr)]));
}

static ssize_t nvfd_idle_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	int seconds = nvfd_parse_seconds(buf);

	if (seconds < 0)
		return seconds;

	nvfd_light_set_idle_time(to_nvfd_display(dev), nvfd_attr_number(attr), seconds);
	return count;
}

static struct dev_ext_attribute nvfd_attr_idle_dim = {
	__ATTR(idle_dim, 0644, nvfd_idle_show, nvfd_idle_store), (void *)NVFD_DIMMED
};

static struct dev_ext_attribute nvfd_attr_idle_off = {
	__ATTR(idle_off, 0644, nvfd_idle_show, nvfd_idle_store), (void *)NVFD_ASLEEP
};

static ssize_t keep_picture_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_nvfd_display(dev)->power.keep_picture));
}

static ssize_t keep_picture_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	bool keep;
	int err;

	err = kstrtobool(buf, &keep);
	if (err)
		return err;

	nvfd_power_set_keep_picture(to_nvfd_display(dev), keep);
	return count;
}
static DEVICE_ATTR_RW(keep_picture);

static ssize_t redraw_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct nvfd_display *display = to_nvfd_display(dev);
	struct nvfd_painter *painter;
	bool redraw;
	u64 ticket;
	int err;

	if (kstrtobool(buf, &redraw) || !redraw)
		return -EINVAL;

	ticket = nvfd_job_ask(display, NVFD_JOB_REDRAW);
	err = nvfd_job_wait(display, NVFD_JOB_REDRAW, ticket, MAX_SCHEDULE_TIMEOUT);
	painter = READ_ONCE(display->paint.last);
	if (!err && painter)
		err = nvfd_painter_sync(painter, MAX_SCHEDULE_TIMEOUT);

	return err ? err : count;
}
static DEVICE_ATTR_WO(redraw);

static struct attribute *nvfd_display_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_family.attr,
	&dev_attr_link.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_rotation.attr,
	&dev_attr_features.attr,
	&dev_attr_busy_line.attr,
	&dev_attr_receive_mode.attr,
	&dev_attr_state.attr,
	&dev_attr_owner.attr,
	&dev_attr_refresh_interval.attr,
	&nvfd_attr_idle_dim.attr.attr,
	&nvfd_attr_idle_off.attr.attr,
	&dev_attr_keep_picture.attr,
	&dev_attr_redraw.attr,
	NULL
};

const struct attribute_group nvfd_display_group = {
	.attrs = nvfd_display_attrs,
};

static ssize_t nvfd_stat_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const void *stats = &to_nvfd_display(dev)->stats;

	return sysfs_emit(buf, "%lu\n", atomic_long_read(stats + nvfd_attr_number(attr)));
}

#define NVFD_STAT_ATTR(counter)						\
	(&((struct dev_ext_attribute){					\
		.attr.attr = { .name = #counter, .mode = 0444 },	\
		.attr.show = nvfd_stat_show,				\
		.var = (void *)offsetof(struct nvfd_stats, counter),	\
	}).attr.attr)

static struct attribute *nvfd_stats_attrs[] = {
	NVFD_STAT_ATTR(bytes),
	NVFD_STAT_ATTR(commands),
	NVFD_STAT_ATTR(frames),
	NVFD_STAT_ATTR(checks),
	NVFD_STAT_ATTR(check_bytes),
	NVFD_STAT_ATTR(checksum_errors),
	NVFD_STAT_ATTR(packet_retries),
	NVFD_STAT_ATTR(timeouts),
	NVFD_STAT_ATTR(bus_errors),
	NVFD_STAT_ATTR(recoveries),
	NVFD_STAT_ATTR(dropped_commands),
	NVFD_STAT_ATTR(dropped_replies),
	NVFD_STAT_ATTR(eeprom_writes),
	NVFD_STAT_ATTR(eeprom_refusals),
	NULL
};

const struct attribute_group nvfd_stats_group = {
	.name = "statistics",
	.attrs = nvfd_stats_attrs,
};
