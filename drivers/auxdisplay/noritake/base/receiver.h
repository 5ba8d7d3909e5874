/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Takes a byte stream as a module on a plain serial port would from power-up on:
 * packets or plain bytes in, whole commands out, and receipts and answers back.
 */
#ifndef NVFD_RECEIVER_H
#define NVFD_RECEIVER_H

#include <linux/types.h>

#include "family.h"
#include "framer.h"

#define NVFD_RECEIPTS_MAX	256

struct nvfd_receiver;

/**
 * struct nvfd_receiver_ops - where a receiver's results go
 * @submit: takes whole commands, and returns 0 or a negative errno. After 0,
 *	nvfd_receiver_answer() must be called once for each query among them.
 * @refused: a command has been skipped, for the reason that @framer gives
 * @stray: a byte has been ignored because it was outside the sender's packets
 * @reply: takes a byte that the module would send
 */
struct nvfd_receiver_ops {
	int (*submit)(struct nvfd_receiver *rx, const struct nvfd_batch *batch);
	void (*refused)(struct nvfd_receiver *rx, const struct nvfd_framer *framer);
	void (*stray)(struct nvfd_receiver *rx, u8 byte);
	void (*reply)(struct nvfd_receiver *rx, u8 byte);
};

/* What the sender has been seen to send. */
enum nvfd_framing {
	NVFD_FRAMING_UNKNOWN,
	NVFD_FRAMING_PLAIN,
	NVFD_FRAMING_PACKETS,
};

/**
 * struct nvfd_receipt - a packet's receipt that must not overtake an answer
 * @queries: how many queries came before the packet
 * @byte: the receipt
 */
struct nvfd_receipt {
	unsigned int queries;
	u8 byte;
};

/**
 * struct nvfd_receiver - one stream, which may have many writers
 * @ops: where the results go
 * @framing: whether the sender frames packets
 * @packet: bytes that are, or may turn out to be, the start of a packet
 * @packet_len: bytes in @packet
 * @forbidden: the NVFD_FX_* that any writer of the unfinished bytes may not cause
 * @skipping: the rest of a refused command is still to come
 * @err: the error of a failed submission that has yet to be reported
 * @queries: how many queries have been submitted
 * @answers: how many of @queries have been answered or lost
 * @receipts: a ring of the receipts that wait for earlier answers
 * @receipts_in: how many receipts have been put in @receipts
 * @receipts_out: how many receipts have left @receipts
 * @framer: holds the unfinished command and the stream's modes
 */
struct nvfd_receiver {
	const struct nvfd_receiver_ops *ops;
	enum nvfd_framing framing;
	u8 packet[NVFD_PACKET_MAX + NVFD_PACKET_OVERHEAD];
	u8 packet_len;
	u16 forbidden;
	bool skipping;
	int err;

	unsigned int queries;
	unsigned int answers;
	struct nvfd_receipt receipts[NVFD_RECEIPTS_MAX];
	unsigned int receipts_in;
	unsigned int receipts_out;

	struct nvfd_framer framer;
};

void nvfd_receiver_init(struct nvfd_receiver *rx, const struct nvfd_model *model,
			const struct nvfd_receiver_ops *ops);
void nvfd_receiver_reset(struct nvfd_receiver *rx);
int nvfd_receiver_write(struct nvfd_receiver *rx, const u8 *bytes, size_t len,
			u16 forbidden, u8 pull_ups);
int nvfd_receiver_timeout(struct nvfd_receiver *rx);
void nvfd_receiver_discard(struct nvfd_receiver *rx);
void nvfd_receiver_close(struct nvfd_receiver *rx);
void nvfd_receiver_answer(struct nvfd_receiver *rx, u16 query, int answer, bool buffered);

/* Whether bytes are held that are commands unless the rest of a packet follows. */
static inline bool nvfd_receiver_is_undecided(const struct nvfd_receiver *rx)
{
	return rx->packet_len && rx->framing != NVFD_FRAMING_PACKETS;
}

#endif /* NVFD_RECEIVER_H */
