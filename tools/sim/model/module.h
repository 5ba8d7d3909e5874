/* SPDX-License-Identifier: GPL-2.0-only */
/* What the families share: the receiver, the clock and the glass. */
#ifndef SIM_MODULE_H
#define SIM_MODULE_H

#include "compat.h"
#include "cu-t.h"
#include "glass.h"
#include "gu-d.h"
#include "gu3000.h"
#include "gu7000.h"
#include "k61x.h"
#include "options.h"
#include "sim.h"

#define SIM_QUEUE_SIZE	256
#define SIM_NAME_SIZE	24
/* As many as the K61x needs, which has the most. */
#define SIM_TIMERS	K61X_TIMERS

/* Traits of a model. */
#define SIM_A4		BIT(0)	/* K61x with the smaller command set */
#define SIM_BUFFERED	BIT(1)	/* K61x that leaves the factory buffered */
#define SIM_B		BIT(2)	/* GU-7000 or GU-3000 with a B at the end, or GU-D */
#define SIM_FLASH	BIT(3)	/* GU-79xx or GU-D: has a flash, with larger fonts in it */
#define SIM_T23A	BIT(4)	/* CU-T with two user glyphs and fewer controls */
#define SIM_TW		BIT(5)	/* CU-TW200A */
#define SIM_JAPANESE	BIT(6)	/* GU-3100: no 2-byte fonts of other languages */
#define SIM_KOREAN	BIT(7)	/* GU-7903: starts with the Korean 2-byte font */

/* A width of 0 stands for any size, and a memory width of 0 for unknown. */
struct sim_model {
	const char *name;
	enum sim_family family;
	u8 links;
	u16 width, height;
	u8 traits;
	u16 memory_w;
};

struct sim_printer {
	char *buf;
	size_t size, length;
};

/**
 * struct sim_family_ops - the behaviour of one family
 * @factory: set the options and limits that it is shipped with
 * @configure: optional; take over the set-up from option @changed
 * @start: come up after power-on or a reset; returns the time taken in us
 * @busy: optional; whether it wants the busy line to say so
 * @accepts: optional; false if it has no room for the next byte
 * @receive: optional; true if it has dealt with the byte, which is not queued
 * @execute: act on one byte; returns the time taken in us
 * @timeout: a timer has run out
 * @overlay: optional; turn a column of memory into what the glass shows
 * @parser_state: see sim_parser_state()
 * @describe: print its part of sim_state()
 * @irq: optional; see sim_irq()
 * @spi_select: optional; see sim_spi_select()
 * @spi_frame: optional; see sim_spi_frame()
 * @press: optional; see sim_press_key()
 * @release: optional; see sim_release_keys()
 * @drive_port: optional; see sim_drive_port()
 * @port_pins: optional; see sim_port_pins()
 * @reset_ns: shortest reset pulse, 0 if it has no reset pin
 */
struct sim_family_ops {
	void (*factory)(struct sim *sim);
	void (*configure)(struct sim *sim, enum sim_option changed);
	u32 (*start)(struct sim *sim, bool power_on);
	bool (*busy)(const struct sim *sim);
	bool (*accepts)(const struct sim *sim);
	bool (*receive)(struct sim *sim, u8 byte);
	u32 (*execute)(struct sim *sim, u8 byte);
	void (*timeout)(struct sim *sim, unsigned int timer);
	__uint128_t (*overlay)(const struct sim *sim, int x, __uint128_t column);
	const char *(*parser_state)(const struct sim *sim);
	void (*describe)(const struct sim *sim, struct sim_printer *out);
	bool (*irq)(const struct sim *sim);
	void (*spi_select)(struct sim *sim, bool selected);
	int (*spi_frame)(struct sim *sim, u32 byte_ns, u8 byte);
	bool (*press)(struct sim *sim, unsigned int row, unsigned int column);
	void (*release)(struct sim *sim);
	void (*drive_port)(struct sim *sim, u16 levels);
	u16 (*port_pins)(const struct sim *sim);
	u32 reset_ns;
};

struct sim_queue {
	u8 bytes[SIM_QUEUE_SIZE];
	unsigned int head, count;
};

/* A fault on the wire that strikes one byte, after @skip good ones. */
struct sim_fault {
	bool armed;
	unsigned int skip;
};

/* What is to go wrong in one direction of the wire. */
struct sim_wire {
	struct sim_fault drop, corrupt;
	u8 corrupt_bits;
};

struct sim {
	const struct sim_model *model;
	/* What @model points to, and its name. */
	struct sim_model part;
	char name[SIM_NAME_SIZE];
	const struct sim_family_ops *ops;
	struct sim_info info;
	struct sim_stats stats;
	unsigned int option[OPT_COUNT];

	u64 now;
	u64 timer[SIM_TIMERS];
	/* The earliest of them, which is asked for many times a byte. */
	u64 next_timer;

	bool powered;
	bool in_reset;
	u64 reset_since;
	u64 started_at;

	/* Bytes wait in the queue; without a buffer its capacity is 0. */
	struct sim_queue queue;
	unsigned int capacity;
	/* A stored macro runs ahead of the queue. */
	struct sim_queue macro;
	bool in_macro;
	u64 busy_until;
	/* Execution waits for an effect to end. */
	bool stalled;
	/* Time alone will not get it going again. */
	bool blocked;

	/* The line shows a queue longer than this; 0 for any work at all. */
	unsigned int busy_level;
	/* No byte is executed in less time than this; 0 if that is not known. */
	u32 shortest_byte_ns;
	u32 busy_delay_ns;
	u64 busy_rises_at;
	/* Whatever its work, the line stays busy, and bytes are lost, until these times. */
	u64 busy_falls_at, deaf_until;
	/* Pause needed after the busy line falls. */
	u32 recovery_ns;
	bool irq;

	struct sim_queue replies;
	u64 reply_ready_at[SIM_QUEUE_SIZE];
	/* Execution waits while more replies than this are queued; 0 for no limit. */
	unsigned int reply_capacity;
	/* The host's handshake line tells the UART not to send. */
	bool replies_held;
	u8 last_spi_byte;

	struct sim_wire to_module, to_host;

	struct sim_glass glass;

	union {
		struct k61x k61x;
		struct gu7000 gu7000;
		struct cu_t cu_t;
		struct gu3000 gu3000;
	};
	/* What a GU-D has besides @gu7000. */
	struct gu_d gu_d;
};

extern const struct sim_family_ops sim_k61x_ops, sim_gu7000_ops, sim_cu_t_ops, sim_gu_d_ops;
extern const struct sim_family_ops sim_gu3000_ops;

static inline bool sim_slow(const struct sim *sim)
{
	return sim->option[OPT_TIMING] == TIMING_SLOW;
}

static inline bool sim_has(const struct sim *sim, u8 trait)
{
	return sim->model->traits & trait;
}

static inline u64 sim_after(const struct sim *sim, u32 us)
{
	return sim->now + (u64)us * NSEC_PER_USEC;
}

static inline bool sim_timer_runs(const struct sim *sim, unsigned int timer)
{
	return sim->timer[timer] != SIM_NEVER;
}

static inline void sim_bad_command(struct sim *sim)
{
	sim->stats.bad_commands++;
}

static inline void sim_open_use(struct sim *sim)
{
	sim->stats.open_uses++;
}

/* sim.c */
void sim_set_timer(struct sim *sim, unsigned int timer, u32 us);
void sim_stop_timer(struct sim *sim, unsigned int timer);
void sim_queue_put(struct sim_queue *queue, u8 byte);
void sim_send(struct sim *sim, u8 byte, u32 delay_us);
int sim_transmit(struct sim *sim, u64 now);
void sim_restart(struct sim *sim, bool power_on);

/* part-number.c */
bool sim_parse_part_number(const char *name, struct sim_model *model);

/* options.c */
void sim_default_options(struct sim *sim);
void sim_apply_link_options(struct sim *sim);

/* dump.c */
__printf(2, 3) void sim_print(struct sim_printer *out, const char *format, ...);

#endif /* SIM_MODULE_H */
