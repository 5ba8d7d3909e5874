/* SPDX-License-Identifier: GPL-2.0-only */
/* The devices that users see, as main.c creates them. */
#ifndef NVFD_DEV_H
#define NVFD_DEV_H

#include <linux/fs.h>
#include <linux/sysfs.h>

struct nvfd_display;

/*
 * Each of these does nothing if the display has no such device, and is undone
 * through the bus device's resources. The worker is running when they are
 * called, and has stopped before they are undone, even if probe fails.
 */
int devm_nvfd_backlight_register(struct nvfd_display *display);
int devm_nvfd_fb_register(struct nvfd_display *display);
int devm_nvfd_scanout_register(struct nvfd_display *display);
int devm_nvfd_tty_register(struct nvfd_display *display);
int devm_nvfd_tty_keys_register(struct nvfd_display *display);
int devm_nvfd_serial_register(struct nvfd_display *display);
int devm_nvfd_keys_register(struct nvfd_display *display);
int devm_nvfd_touch_register(struct nvfd_display *display);
int devm_nvfd_gpio_register(struct nvfd_display *display);

int nvfd_tty_init(void);
void nvfd_tty_exit(void);

/* /dev/vfdN and its attributes, which exist only while all of the above do. */
extern const struct file_operations nvfd_raw_fops;
extern const struct attribute_group nvfd_display_group;
extern const struct attribute_group nvfd_stats_group;
extern const struct attribute_group nvfd_fb_group;
extern const struct attribute_group nvfd_tty_group;

#endif /* NVFD_DEV_H */
