/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus driver provides. A bus moves bytes and knows no command. */
#ifndef NVFD_BUS_H
#define NVFD_BUS_H

#include <linux/spinlock.h>
#include <linux/types.h>

#include "config.h"

/* The most bytes that a bus is given at once. */
#define NVFD_BUS_MAX_WRITE	256
/* The most that it fetches at once. */
#define NVFD_BUS_MAX_FETCH	64

/* Not even SIGKILL reaches a process that has begun to exit, so that waits only briefly. */
#define NVFD_EXITING_WAIT	(HZ / 2)

struct nvfd_bus;
struct nvfd_link;

/**
 * struct nvfd_bus_ops - how to move bytes
 * @write: sends one or more of them, and returns how many. On a UART it only
 *	queues them; on the other links they have arrived when it returns.
 * @write_atomic: optional; sends one byte without sleeping, even in an interrupt handler
 * @drain: for a UART; returns once the port has sent all that was queued. It is
 *	called when that should be so, and is then expected not to wait.
 * @exchange: optional; sends one byte and takes the one clocked out meanwhile
 * @read: optional; fetches pending replies
 * @fetch: optional; takes all the bytes that wait in the module, and returns how many
 * @busy: optional; returns 1 if the module is busy and 0 if not
 * @set_format: optional; sets an idle UART's baud rate and parity (VFD_PARITY_*)
 *	and updates &nvfd_bus.byte_ns and &nvfd_bus.latency_us. It logs nothing.
 *	After -EINVAL, which means that the port cannot do that, the port's format
 *	is unknown until another call succeeds.
 * @resume: optional; called after a suspend, before the module gets its power back
 *
 * All others may sleep. Each must return in bounded time, and fail with a negative
 * errno. A bus with none of @exchange, @read and @fetch hands replies to
 * nvfd_bus_receive() as they come. No two calls are ever under way at once, except that
 * for a module with touch pads @fetch or @read may meet @write; the bus keeps them apart.
 */
struct nvfd_bus_ops {
	int (*write)(struct nvfd_bus *bus, const u8 *bytes, size_t len);
	int (*write_atomic)(struct nvfd_bus *bus, u8 byte);
	int (*drain)(struct nvfd_bus *bus);
	int (*exchange)(struct nvfd_bus *bus, u8 out, u8 *in);
	int (*read)(struct nvfd_bus *bus, u8 *bytes, size_t len);
	int (*fetch)(struct nvfd_bus *bus, u8 *bytes);
	int (*busy)(struct nvfd_bus *bus);
	int (*set_format)(struct nvfd_bus *bus, u32 baud, u8 parity);
	int (*resume)(struct nvfd_bus *bus);
};

/**
 * struct nvfd_bus - the connection to one module
 * @dev: the device on the bus, whose driver data this is
 * @config: read by nvfd_bus_init()
 * @ops: how to move bytes
 * @has_busy: @ops->busy works on this board
 * @drain_is_exact: @ops->drain never returns before the last bit is on the wire
 * @max_write: the most bytes to give @ops->write at once
 * @byte_ns: wire time of one byte in a burst
 * @latency_us: how much later than queued a byte usually starts on the wire, at most
 * @reply_latency_ms: how long the bus may sit on a reply
 * @irq: the module's /IRQ or /TRDY, or zero
 * @id: the N of /dev/vfdN, once registered
 * @lock: keeps @link alive for nvfd_bus_receive()
 * @link: the user of this bus, while it is registered
 *
 * The bus driver sets the members from @ops to @irq before it registers.
 */
struct nvfd_bus {
	struct device *dev;
	struct nvfd_config config;

	const struct nvfd_bus_ops *ops;
	bool has_busy;
	bool drain_is_exact;
	size_t max_write;
	u32 byte_ns;
	u32 latency_us;
	u32 reply_latency_ms;
	int irq;

	int id;
	spinlock_t lock; /* protects link */
	struct nvfd_link *link;
};

#endif /* NVFD_BUS_H */
