/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_TIMEKEEPING_H
#define HOST_LINUX_TIMEKEEPING_H

#include <linux/ktime.h>

#endif
