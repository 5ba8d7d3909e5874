/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, memory, time and signals. */
#ifndef VFDCTL_UTIL_H
#define VFDCTL_UTIL_H

#include <linux/kernel.h>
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

void *xcalloc(size_t count, size_t size);
void *xrealloc(void *old, size_t count, size_t size);
PRINTF(1, 2) char *xasprintf(const char *format, ...);

/* A buffer that grows. A NUL, which @len does not count, follows the data. */
struct bytes {
	u8 *data;
	size_t len;
	size_t size;
};

void bytes_put(struct bytes *bytes, const void *data, size_t len);
void bytes_put16(struct bytes *bytes, const u16 *values, size_t count);
void bytes_free(struct bytes *bytes);

/* Appends its arguments, one byte each. */
#define emit(bytes, ...) \
	bytes_put(bytes, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))
/* Likewise, two bytes each with the low one first. */
#define emit16(bytes, ...) \
	bytes_put16(bytes, (const u16[]){ __VA_ARGS__ }, sizeof((const u16[]){ __VA_ARGS__ }) / 2)

size_t write_all(int fd, const void *data, size_t len);

#define NO_DEADLINE		((s64)-1)

s64 now_ms(void);
void catch_stop_signals(void);
bool stop_requested(void);
bool wait_readable(int fd, s64 deadline_ms);
void sleep_until(s64 deadline_ms);

#endif /* VFDCTL_UTIL_H */
