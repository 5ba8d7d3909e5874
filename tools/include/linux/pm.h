/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_PM_H
#define HOST_LINUX_PM_H

struct dev_pm_ops;

#endif
