/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's supply, and what happens to a display at suspend and shutdown. */
#ifndef NVFD_POWER_H
#define NVFD_POWER_H

#include <linux/notifier.h>
#include <linux/types.h>

struct nvfd_display;

/**
 * struct nvfd_power - the module's supply, and how the driver leaves the glass
 * @supply: the regulator, or NULL if the board has none
 * @enabled: the driver has enabled @supply
 * @keep_picture: the user wants the last picture to outlast the driver
 * @leaving_lit: the worker is being stopped for good, and is not to switch the glass off
 * @reboot: stops the worker at shutdown
 */
struct nvfd_power {
	struct regulator *supply;
	bool enabled;
	bool keep_picture;
	bool leaving_lit;
	struct notifier_block reboot;
};

int devm_nvfd_power_init(struct nvfd_display *display);
int devm_nvfd_power_watch_shutdown(struct nvfd_display *display);
void nvfd_power_set_keep_picture(struct nvfd_display *display, bool keep);
void nvfd_power_prepare_to_leave(struct nvfd_display *display);

#endif /* NVFD_POWER_H */
