/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel helpers that the models use, and their stand-ins on the host. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#ifdef __KERNEL__

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

/* Older kernels have hex_to_bin() in kernel.h, and sparse has no __has_include. */
#ifdef __has_include
#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif
#endif

#else

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

typedef uint8_t u8;
typedef int16_t s16;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;

#define NSEC_PER_USEC		1000
#define USEC_PER_MSEC		1000
#define BIT(n)			(1U << (n))
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP(n, d)	howmany(n, d)
#define min(a, b)		MIN(a, b)
#define max(a, b)		MAX(a, b)
#define hweight64(bits)		__builtin_popcountll(bits)
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))

static inline int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline int kstrtouint(const char *s, unsigned int base, unsigned int *res)
{
	unsigned long long value;
	char *end;

	value = strtoull(s, &end, base);
	if (!isxdigit((unsigned char)*s) || *end || value > UINT_MAX)
		return -EINVAL;
	*res = value;
	return 0;
}

#endif /* __KERNEL__ */
#endif /* SIM_COMPAT_H */
