/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Whole commands to the module and its answers back, in any receive mode. One
 * thread owns a link, and only that may call these functions unless they say otherwise.
 *
 * After any error the module may be anywhere in a command, and the link must be
 * resynchronised. Beyond the wire's errors there are -ETIMEDOUT for no answer,
 * -EILSEQ for a wrong checksum, -EBADMSG for a packet that is refused time and
 * again, -ESTALE for a module that seems to have restarted, and -ENOLINK for a
 * busy line that has turned out not to work.
 */
#ifndef NVFD_LINK_H
#define NVFD_LINK_H

#include <linux/kfifo.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../base/family.h"
#include "../base/glass.h"
#include "check.h"
#include "query.h"
#include "wire.h"

/* Room for the few commands that one of the family's encoders emits. */
#define NVFD_SHORT_MAX		16

/* What a damaged length byte can make the module wait for. */
#define NVFD_PACKET_LONGEST	(U8_MAX + NVFD_PACKET_OVERHEAD)

/**
 * struct nvfd_sum - what the module's checksum should be
 * @plain: the sum of the bytes that the module executed
 * @escapes: what to add if the module counts hex escapes as they were spelled
 * @framing: what to add if the module counts the bytes around packets
 * @unknown: a command may have cleared the sum, so the next answer proves nothing
 * @error: the total by which the module's answers have been off
 */
struct nvfd_sum {
	u8 plain;
	u8 escapes;
	u8 framing;
	bool unknown;
	u8 error;
};

/* The datasheet leaves open whether escapes and packet framing count. */
static inline bool nvfd_sum_agrees(const struct nvfd_sum *sum, u8 answer)
{
	u8 extra = answer - sum->plain;

	return !extra || extra == sum->escapes || extra == sum->framing ||
	       extra == (u8)(sum->escapes + sum->framing);
}

/**
 * struct nvfd_packet - the packet being filled
 * @data: the commands
 * @len: the bytes in @data
 * @time: the busy time of all of @data, which the module spends after the last byte
 * @continues: the packet begins inside a command
 * @unfinished: the packet ends inside a command
 * @from_zero: the checksum is zero before the packet, just as after a restart
 */
struct nvfd_packet {
	u8 data[NVFD_PACKET_MAX];
	u8 len;
	struct nvfd_byte_time time;
	bool continues;
	bool unfinished;
	bool from_zero;
};

/**
 * struct nvfd_blackout - stands in for the power switch of a module that has none
 * @shadow: the family's copy of what the module should show; NULL if it has a switch
 * @dark: the glass has been cleared, and commands go only to @shadow
 * @commands: the commands that begin or end a blackout
 */
struct nvfd_blackout {
	void *shadow;
	bool dark;
	struct nvfd_buf commands;
};

/**
 * struct nvfd_link - the conversation with one module
 * @wire: paces the bytes
 * @config: the module and its wiring
 * @module_mode: the module's VFD_RECEIVE_* as last found, and as configured until
 *	then; anyone may read it
 * @module: a parser that has seen every byte sent, so its modes are the module's
 * @own: a parser that has seen only the driver's own commands, and has their modes
 * @literal: the setting that turns escapes off
 * @transient: the last command started something that any byte would end
 * @resets: counts the commands that have reset the module
 * @short_timeout: do not wait long for answers, since none may come
 * @sum: what the module's checksum should be
 * @check: when to ask for that checksum
 * @packet: the packet being filled, in packet mode
 * @blackout: the dark state of a module with no power switch
 * @query: the return path, if the module has no checksum
 * @received: bytes from a UART; filled by the bus, emptied by the link's thread
 * @prefix: the last byte taken from @received, if it announced another
 * @reports: port status that the module sent unasked
 */
struct nvfd_link {
	struct nvfd_wire wire;
	const struct nvfd_config *config;
	u8 module_mode;
	struct nvfd_parser module;
	struct nvfd_parser own;
	struct nvfd_setting literal;
	bool transient;
	unsigned int resets;
	bool short_timeout;

	struct nvfd_sum sum;
	struct nvfd_check check;
	struct nvfd_packet packet;
	struct nvfd_blackout blackout;
	struct nvfd_query query;
	DECLARE_KFIFO(received, u8, 64);
	u8 prefix;
	DECLARE_KFIFO(reports, u8, 16);
};

static inline bool nvfd_link_uses_packets(const struct nvfd_link *link)
{
	return link->wire.receive_mode == VFD_RECEIVE_PACKET;
}

/* Whether only the checksum can reveal a lost byte. A packet that lacks one is refused. */
static inline bool nvfd_link_relies_on_sum(const struct nvfd_link *link)
{
	return link->check.enabled && !nvfd_link_uses_packets(link);
}

/* For probe. */
void nvfd_link_init(struct nvfd_link *link, const struct nvfd_config *config);
void nvfd_link_baseline(struct nvfd_parser *p, const struct nvfd_model *model);

int nvfd_link_command(struct nvfd_link *link, const struct nvfd_parser *sender,
		      const struct nvfd_modes *modes, const u8 *bytes, size_t len);
int nvfd_link_send_idle(struct nvfd_link *link);
int nvfd_link_restate(struct nvfd_link *link, const struct nvfd_modes *modes, u16 mask);
int nvfd_link_rewind(struct nvfd_link *link);
int nvfd_link_fill(struct nvfd_link *link, unsigned int from, unsigned int count);
int nvfd_link_submit(struct nvfd_link *link);
int nvfd_link_flush(struct nvfd_link *link);
int nvfd_link_drain(struct nvfd_link *link);
struct nvfd_byte_time nvfd_link_byte_time(const struct nvfd_parser *module);
void nvfd_link_track(struct nvfd_link *link, u8 byte, struct nvfd_byte_time *time);
const struct nvfd_setting *nvfd_link_idle_command(const struct nvfd_link *link);
void nvfd_link_forget_modes(struct nvfd_link *link);
void nvfd_link_forget_sum(struct nvfd_link *link);
void nvfd_link_abandon(struct nvfd_link *link);
void nvfd_link_restarted(struct nvfd_link *link);

/* send.c */
int nvfd_send_unchecked(struct nvfd_link *link, const u8 *bytes, size_t len);
int nvfd_send(struct nvfd_link *link, const u8 *bytes, size_t len);
int nvfd_send_restore(struct nvfd_link *link, enum nvfd_glass glass);
int nvfd_send_leave_setup(struct nvfd_link *link);
int nvfd_send_light(struct nvfd_link *link, u8 brightness, bool power);

/* guard.c */
int nvfd_link_send_one(struct nvfd_link *link, const u8 *bytes, size_t len);
int nvfd_link_send_guarded(struct nvfd_link *link, const u8 *bytes, size_t len);

/* Stages a sequence that is a single command. */
static inline int nvfd_link_send_sequence(struct nvfd_link *link,
					  const struct nvfd_sequence *sequence)
{
	return min(nvfd_link_send_guarded(link, sequence->bytes, sequence->len), 0);
}

/* blackout.c */
int devm_nvfd_blackout_init(struct nvfd_link *link, struct device *dev);
int nvfd_blackout_begin(struct nvfd_link *link);
int nvfd_blackout_end(struct nvfd_link *link);

/* packet.c */
int nvfd_packet_put(struct nvfd_link *link, u8 byte, const struct nvfd_byte_time *time,
		    bool continues);
int nvfd_packet_flush(struct nvfd_link *link);
int nvfd_packet_resync(struct nvfd_link *link);

/* reply.c */
void nvfd_reply_receive(struct nvfd_link *link, const u8 *bytes, size_t len);
bool nvfd_reply_waiting(struct nvfd_link *link);
bool nvfd_reply_take_report(struct nvfd_link *link, u8 *status);
void nvfd_reply_note_fault(struct nvfd_link *link);
int nvfd_reply_discard(struct nvfd_link *link);
int nvfd_reply_await_receipt(struct nvfd_link *link);
int nvfd_reply_await_port(struct nvfd_link *link, u8 *status);
int nvfd_reply_await_sum(struct nvfd_link *link);

#endif /* NVFD_LINK_H */
