/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_KERNEL_H
#define HOST_LINUX_KERNEL_H

#include <assert.h>
#include <limits.h>
#include <linux/bits.h>
#include <linux/const.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/types.h>
#include <stdio.h>

#define U8_MAX			0xff
#define U16_MAX			0xffff
#define U32_MAX			0xffffffffU

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#endif
#define DIV_ROUND_UP(n, d)	__KERNEL_DIV_ROUND_UP(n, d)
#define round_up(n, step)	((((n) - 1) | ((step) - 1)) + 1)
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define fallthrough		__attribute__((__fallthrough__))

#endif
