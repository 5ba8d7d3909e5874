/* SPDX-License-Identifier: GPL-2.0-only */
/* A buffer that grows. */
#ifndef VFDCTL_BYTES_H
#define VFDCTL_BYTES_H

#include <linux/kernel.h>

/* A NUL, which @len does not count, follows the data. */
struct bytes {
	u8 *data;
	size_t len;
	size_t size;
};

void bytes_put(struct bytes *bytes, const void *data, size_t len);
void bytes_puts(struct bytes *bytes, const char *text);
void bytes_put16(struct bytes *bytes, const u16 *values, size_t count);
void bytes_drop(struct bytes *bytes, size_t count);
size_t bytes_write(const struct bytes *bytes, int fd);
void bytes_free(struct bytes *bytes);

/* Appends its arguments, one byte each. */
#define emit(bytes, ...) \
	bytes_put(bytes, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))
/* Appends its arguments, two bytes each with the low one first. */
#define emit16(bytes, ...) \
	bytes_put16(bytes, (const u16[]){ __VA_ARGS__ }, sizeof((const u16[]){ __VA_ARGS__ }) / 2)

#endif /* VFDCTL_BYTES_H */
