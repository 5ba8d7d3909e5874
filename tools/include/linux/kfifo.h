/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_KFIFO_H
#define HOST_LINUX_KFIFO_H

#include <linux/kernel.h>
#include <linux/types.h>

/* Of bytes only. */
struct host_fifo {
	unsigned int in, out, size;
	u8 bytes[64];
};

#define DECLARE_KFIFO(name, type, length)	\
	union {					\
		struct host_fifo fifo;		\
		type slots[length];		\
	} name
#define INIT_KFIFO(name)		host_fifo_init(&(name).fifo, sizeof((name).slots))
#define kfifo_size(p)			((p)->fifo.size)
#define kfifo_is_empty(p)		(!host_fifo_len(&(p)->fifo))
#define kfifo_in(p, bytes, len)		host_fifo_in(&(p)->fifo, bytes, len)
#define kfifo_put(p, byte)		host_fifo_in(&(p)->fifo, &(u8){ byte }, 1)
#define kfifo_get(p, byte)		host_fifo_get(&(p)->fifo, byte)
#define kfifo_reset_out(p)		host_fifo_empty(&(p)->fifo)

static inline void host_fifo_init(struct host_fifo *fifo, unsigned int size)
{
	*fifo = (struct host_fifo){ .size = size };
}

static inline unsigned int host_fifo_len(const struct host_fifo *fifo)
{
	return fifo->in - fifo->out;
}

static inline void host_fifo_empty(struct host_fifo *fifo)
{
	fifo->out = fifo->in;
}

static inline unsigned int host_fifo_in(struct host_fifo *fifo, const u8 *bytes, size_t len)
{
	len = min_t(size_t, len, fifo->size - host_fifo_len(fifo));
	for (size_t i = 0; i < len; i++)
		fifo->bytes[fifo->in++ % fifo->size] = bytes[i];

	return len;
}

static inline bool host_fifo_get(struct host_fifo *fifo, u8 *byte)
{
	if (!host_fifo_len(fifo))
		return false;

	*byte = fifo->bytes[fifo->out++ % fifo->size];
	return true;
}

#endif
