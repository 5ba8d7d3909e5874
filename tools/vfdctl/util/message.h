/* SPDX-License-Identifier: GPL-2.0-only */
/* Messages on standard error, and exit statuses. */
#ifndef VFDCTL_MESSAGE_H
#define VFDCTL_MESSAGE_H

#include <stdio.h>
#include <stdlib.h>

/* Exit statuses, after EXIT_SUCCESS and EXIT_FAILURE */
#define EXIT_USAGE		2
#define EXIT_NO_DISPLAY		3
#define EXIT_UNSUPPORTED	4
#define EXIT_FINDINGS		5

#define PRINTF(string, first)	__attribute__((__format__(__printf__, string, first)))

PRINTF(1, 2) void note(const char *format, ...);
PRINTF(2, 3) _Noreturn void die(int status, const char *format, ...);
PRINTF(1, 2) _Noreturn void die_errno(const char *format, ...);

#endif /* VFDCTL_MESSAGE_H */
