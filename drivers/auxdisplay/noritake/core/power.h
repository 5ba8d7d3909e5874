/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's supply, and what happens to a display at suspend and shutdown. */
#ifndef NVFD_POWER_H
#define NVFD_POWER_H

#include <linux/notifier.h>
#include <linux/types.h>

struct nvfd_display;

/**
 * struct nvfd_power - the module's supply
 * @supply: the regulator, or NULL if the board has none
 * @enabled: the driver has enabled @supply
 * @reboot: switches the glass off at shutdown
 */
struct nvfd_power {
	struct regulator *supply;
	bool enabled;
	struct notifier_block reboot;
};

int devm_nvfd_power_init(struct nvfd_display *display);
int devm_nvfd_power_watch_shutdown(struct nvfd_display *display);

#endif /* NVFD_POWER_H */
