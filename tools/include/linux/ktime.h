/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_KTIME_H
#define HOST_LINUX_KTIME_H

#include <linux/kernel.h>
#include <linux/types.h>

#define NSEC_PER_USEC		1000LL
#define NSEC_PER_MSEC		1000000LL

#define ktime_t			s64
#define ktime_add_ns(time, ns)	((time) + (s64)(ns))
#define ktime_add_us(time, us)	ktime_add_ns(time, (s64)(us) * NSEC_PER_USEC)
#define ktime_add_ms(time, ms)	ktime_add_ns(time, (ms) * NSEC_PER_MSEC)
#define ktime_sub(a, b)		((a) - (b))
#define ktime_after(a, b)	((a) > (b))
#define ktime_before(a, b)	((a) < (b))

/* The program provides the clock. */
ktime_t ktime_get(void);
void host_sleep(ktime_t duration);

#endif
