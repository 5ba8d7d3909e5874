/* SPDX-License-Identifier: GPL-2.0-only */
/* Waits that end at a deadline or a stop signal. */
#ifndef VFDCTL_WAIT_H
#define VFDCTL_WAIT_H

#include <linux/types.h>

#define NO_DEADLINE		((s64)-1)

s64 now_ms(void);
s64 deadline_after(unsigned int seconds);
void catch_stop_signals(void);
bool stop_requested(void);
bool wait_readable(int fd, s64 deadline_ms);
void sleep_until(s64 deadline_ms);

#endif /* VFDCTL_WAIT_H */
