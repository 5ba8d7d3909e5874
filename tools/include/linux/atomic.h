/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_ATOMIC_H
#define HOST_LINUX_ATOMIC_H

/* Host programs have one thread. */
#define atomic_long_t			long
#define atomic_long_add(n, counter)	(*(counter) += (n))
#define atomic_long_inc(counter)	atomic_long_add(1, counter)
#define atomic_long_read(counter)	(*(counter))
#define READ_ONCE(variable)		(variable)
#define WRITE_ONCE(variable, value)	((variable) = (value))

#endif
