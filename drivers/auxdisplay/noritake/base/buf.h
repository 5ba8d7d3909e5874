/* SPDX-License-Identifier: GPL-2.0-only */
/* A bounded buffer that commands are encoded into. */
#ifndef NVFD_BUF_H
#define NVFD_BUF_H

#include <linux/string.h>
#include <linux/types.h>

/**
 * struct nvfd_buf - bytes for the module
 * @data: storage
 * @size: the capacity of @data
 * @len: bytes in use
 * @overflowed: something did not fit, so the content must not be sent
 */
struct nvfd_buf {
	u8 *data;
	size_t size;
	size_t len;
	bool overflowed;
};

#define NVFD_BUF_ON_STACK(name, capacity)				\
	u8 name##_data[capacity];					\
	struct nvfd_buf name = { .data = name##_data, .size = sizeof(name##_data) }

static inline void nvfd_buf_clear(struct nvfd_buf *buf)
{
	buf->len = 0;
	buf->overflowed = false;
}

static inline void nvfd_buf_put(struct nvfd_buf *buf, const u8 *bytes, size_t len)
{
	if (len > buf->size - buf->len) {
		buf->overflowed = true;
		return;
	}
	memcpy(buf->data + buf->len, bytes, len);
	buf->len += len;
}

/* Appends its arguments, one byte each. */
#define nvfd_emit(buf, ...) \
	nvfd_buf_put(buf, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* Appends nothing if @count is negative. */
static inline void nvfd_emit_repeated(struct nvfd_buf *buf, u8 byte, int count)
{
	while (count-- > 0)
		nvfd_emit(buf, byte);
}

#endif /* NVFD_BUF_H */
