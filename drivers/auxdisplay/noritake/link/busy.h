/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's busy line: a GPIO, or whatever the bus offers in its place. */
#ifndef NVFD_BUSY_H
#define NVFD_BUSY_H

#include <linux/ktime.h>
#include <linux/types.h>

struct gpio_desc;
struct nvfd_wire;

/* A line that is not connected reads as ready, so only a working one is believed. */
enum nvfd_busy_state {
	NVFD_BUSY_NONE,		/* the board has no busy line */
	NVFD_BUSY_UNTESTED,	/* it has not said busy yet */
	NVFD_BUSY_WORKING,	/* it has said busy */
	NVFD_BUSY_SILENT,	/* it said ready while the module was at work */
};

/**
 * struct nvfd_busy - the busy line, and what it has shown about itself
 * @gpio: the line, or NULL if the bus reads it
 * @irq: the interrupt of @gpio, or zero if the line must be polled
 * @fell: @irq has come since the line was last read
 * @settle_ns: how long after a byte the line can be believed
 * @state: whether the line works; anyone may read it
 * @shows_work: the line of a buffered module has been high while the buffer had room
 * @unseen: waits in a row during which the line never said busy
 * @misses: waits in a row in which the line said ready although the module was at work
 * @stalled: the line was busy for longer than anything sent explains
 * @gave_up: the line has turned out to be silent since the last recovery began,
 *	so bytes may have been lost
 * @warned: the log already says that the line is not used
 */
struct nvfd_busy {
	struct gpio_desc *gpio;
	int irq;
	bool fell;
	u32 settle_ns;

	enum nvfd_busy_state state;
	bool shows_work;
	unsigned int unseen;
	unsigned int misses;
	bool stalled;
	bool gave_up;
	bool warned;
};

static inline bool nvfd_busy_exists(const struct nvfd_busy *busy)
{
	return busy->state != NVFD_BUSY_NONE;
}

static inline bool nvfd_busy_is_usable(const struct nvfd_busy *busy)
{
	return busy->state == NVFD_BUSY_UNTESTED || busy->state == NVFD_BUSY_WORKING;
}

static inline void nvfd_busy_forget_stall(struct nvfd_busy *busy)
{
	busy->stalled = false;
}

/* A recovery is about to make up for what a silent line may have cost. */
static inline void nvfd_busy_acknowledge(struct nvfd_busy *busy)
{
	busy->gave_up = false;
}

bool nvfd_busy_signals_each_byte(const struct nvfd_wire *wire);
int devm_nvfd_busy_init(struct nvfd_wire *wire);
void nvfd_busy_report(struct nvfd_wire *wire);
void nvfd_busy_retest(struct nvfd_wire *wire);
int nvfd_busy_await_boot(struct nvfd_wire *wire, ktime_t since);
int nvfd_busy_await_ready(struct nvfd_wire *wire);

#endif /* NVFD_BUSY_H */
