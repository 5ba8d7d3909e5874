/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MATH_H
#define HOST_LINUX_MATH_H

#include <linux/kernel.h>

#define roundup(n, step)	(DIV_ROUND_UP(n, step) * (step))

#endif
