/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_WAIT_H
#define HOST_LINUX_WAIT_H

#include <errno.h>
#include <linux/ktime.h>

#define wait_queue_head_t	int
#define wake_up(queue)		((void)(queue))

/* With one thread, what has not happened yet will not happen during the wait. */
#define wait_event_interruptible_hrtimeout(queue, condition, timeout) \
	((void)(queue), host_sleep((condition) ? 0 : (timeout)))

#endif
