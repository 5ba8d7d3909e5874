/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus driver calls. link/bus.h has what it provides. */
#ifndef NVFD_PROBE_H
#define NVFD_PROBE_H

#include <linux/pm.h>
#include <linux/types.h>

#include "../link/bus.h"

int nvfd_bus_init(struct nvfd_bus *bus, struct device *dev, const char *model, u8 link);
int devm_nvfd_bus_register(struct nvfd_bus *bus);
void nvfd_bus_cancel(struct nvfd_bus *bus);
void nvfd_bus_receive(struct nvfd_bus *bus, const u8 *bytes, size_t len);

extern const struct dev_pm_ops nvfd_bus_pm_ops;

/* For a bus's devicetree match table. */
#define NVFD_VENDOR_PREFIX	"noritake,"
#define NVFD_OF_ID(name)	{ .compatible = NVFD_VENDOR_PREFIX name },

#endif /* NVFD_PROBE_H */
