/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MATH_H
#define HOST_LINUX_MATH_H

#include <linux/kernel.h>
#include <stdlib.h>

#define roundup(n, step)	({ __auto_type _step = (step); DIV_ROUND_UP(n, _step) * _step; })

#endif
