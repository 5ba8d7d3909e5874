/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_KTHREAD_H
#define HOST_LINUX_KTHREAD_H

#define kthread_should_stop()	false
#define kthread_should_park()	false

#endif
