// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module is told by its menu whether to expect packets. Here the stream has to
 * show it, and a packet's header is a command too. So bytes that look like the
 * start of a packet are held until they prove to be one or not, or the sender pauses.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "receiver.h"

static const struct nvfd_replies *nvfd_receiver_replies(const struct nvfd_receiver *rx)
{
	return nvfd_family_of(rx->framer.parser.model)->replies;
}

/* Hands over the whole commands so far. */
static void nvfd_receiver_submit(struct nvfd_receiver *rx)
{
	const struct nvfd_batch *batch = &rx->framer.batch;
	int err;

	if (!batch->len)
		return;

	err = rx->ops->submit(rx, batch);
	if (err)
		rx->err = err;
	else
		rx->queries += batch->queries;

	nvfd_framer_next_batch(&rx->framer);
}

/* Takes a byte of the commands themselves, which is outside any packet's framing. */
static void nvfd_receiver_put(struct nvfd_receiver *rx, u8 byte)
{
	struct nvfd_framer *framer = &rx->framer;

	if (rx->skipping) {
		rx->skipping = !nvfd_parse(&framer->parser, byte);
		return;
	}
	if (nvfd_framer_drop_bad_escape(framer, byte)) {
		rx->ops->refused(rx, framer);
		return;
	}

	if (framer->held == sizeof(framer->bytes))
		nvfd_receiver_submit(rx);
	if (!nvfd_framer_put(framer, byte, rx->forbidden)) {
		rx->skipping = framer->parser.pending;
		rx->ops->refused(rx, framer);
	}
}

static void nvfd_receiver_send_receipts(struct nvfd_receiver *rx)
{
	while (rx->receipts_out != rx->receipts_in) {
		struct nvfd_receipt *receipt = &rx->receipts[rx->receipts_out % NVFD_RECEIPTS_MAX];

		if (receipt->queries != rx->answers)
			break;
		rx->ops->reply(rx, receipt->byte);
		rx->receipts_out++;
	}
}

/* A receipt goes at once, as a module's does, unless an earlier query awaits its answer. */
static void nvfd_receiver_acknowledge(struct nvfd_receiver *rx, u8 byte)
{
	nvfd_receiver_submit(rx);

	if (rx->receipts_in - rx->receipts_out == NVFD_RECEIPTS_MAX) {
		rx->ops->reply(rx, byte);
		return;
	}

	rx->receipts[rx->receipts_in++ % NVFD_RECEIPTS_MAX] =
		(struct nvfd_receipt){ .queries = rx->queries, .byte = byte };
	nvfd_receiver_send_receipts(rx);
}

/* Return: what the held bytes begin with, given what the sender has sent before. */
static struct nvfd_unwrapped nvfd_receiver_unwrap(const struct nvfd_receiver *rx)
{
	const struct nvfd_unwrapped none = { .kind = NVFD_NO_PACKET, .len = 1 };
	const struct nvfd_parser *parser = &rx->framer.parser;
	struct nvfd_unwrapped found;

	if (!(parser->model->series->flags & NVFD_HAS_PACKETS))
		return none;
	if (rx->framing == NVFD_FRAMING_PLAIN && parser->pending)
		return none;

	/* The more plain commands could pass for a thing, the more must speak for packets. */
	found = nvfd_receiver_replies(rx)->unwrap(rx->packet, rx->packet_len);
	if (found.kind == NVFD_MALFORMED_PACKET && rx->framing != NVFD_FRAMING_PACKETS)
		return none;
	if (found.kind == NVFD_DAMAGED_PACKET && rx->framing == NVFD_FRAMING_PLAIN)
		return none;

	return found;
}

static void nvfd_receiver_take_packet(struct nvfd_receiver *rx, const struct nvfd_sequence *data)
{
	unsigned int i;

	rx->framing = NVFD_FRAMING_PACKETS;
	nvfd_receiver_acknowledge(rx, nvfd_receiver_replies(rx)->packet_taken);
	for (i = 0; i < data->len; i++)
		nvfd_receiver_put(rx, data->bytes[i]);
}

static void nvfd_receiver_take_plain(struct nvfd_receiver *rx, u8 byte)
{
	if (rx->framing != NVFD_FRAMING_PACKETS) {
		rx->framing = NVFD_FRAMING_PLAIN;
		nvfd_receiver_put(rx, byte);
	} else if (byte != nvfd_receiver_replies(rx)->padding) {
		rx->ops->stray(rx, byte);
	}
}

/* Uses up the held bytes, short of a partial packet unless the sender has @paused. */
static void nvfd_receiver_scan(struct nvfd_receiver *rx, bool paused)
{
	while (rx->packet_len) {
		struct nvfd_unwrapped found = nvfd_receiver_unwrap(rx);

		switch (found.kind) {
		case NVFD_PARTIAL_PACKET:
			if (!paused || rx->framing == NVFD_FRAMING_PACKETS)
				return;
			fallthrough;
		case NVFD_NO_PACKET:
			nvfd_receiver_take_plain(rx, rx->packet[0]);
			found.len = 1;
			break;
		case NVFD_MALFORMED_PACKET:
		case NVFD_DAMAGED_PACKET:
			nvfd_receiver_acknowledge(rx, nvfd_receiver_replies(rx)->packet_refused);
			break;
		case NVFD_GOOD_PACKET:
			nvfd_receiver_take_packet(rx, &found.data);
			break;
		}

		rx->packet_len -= found.len;
		memmove(rx->packet, rx->packet + found.len, rx->packet_len);
	}
}

static int nvfd_receiver_finish(struct nvfd_receiver *rx)
{
	int err;

	nvfd_receiver_submit(rx);
	err = rx->err;
	rx->err = 0;

	return err;
}

/**
 * nvfd_receiver_write() - take one writer's bytes
 * @rx: the receiver
 * @bytes: the bytes, all of which are taken
 * @len: how many
 * @forbidden: the NVFD_FX_* that this writer may not cause
 * @pull_ups: a bit for each port line whose pull-up this writer may not switch off
 *
 * An unfinished command or packet decides how the bytes after it are read. So a
 * write that continues one is also bound by the limits of those who began it.
 *
 * Return: 0, or the error with which some of the commands could not be submitted.
 */
int nvfd_receiver_write(struct nvfd_receiver *rx, const u8 *bytes, size_t len,
			u16 forbidden, u8 pull_ups)
{
	if (rx->packet_len || rx->framer.parser.pending) {
		forbidden |= rx->forbidden;
		pull_ups |= rx->framer.pull_ups;
	}
	rx->forbidden = forbidden;
	rx->framer.pull_ups = pull_ups;

	while (len--) {
		rx->packet[rx->packet_len++] = *bytes++;
		nvfd_receiver_scan(rx, false);
	}

	return nvfd_receiver_finish(rx);
}

/* The sender has paused, so undecided bytes are commands. Return: as nvfd_receiver_write(). */
int nvfd_receiver_timeout(struct nvfd_receiver *rx)
{
	nvfd_receiver_scan(rx, true);

	return nvfd_receiver_finish(rx);
}

/* Forgets an unfinished command or packet. */
void nvfd_receiver_discard(struct nvfd_receiver *rx)
{
	nvfd_framer_discard(&rx->framer);
	rx->packet_len = 0;
	rx->skipping = false;
}

/* The sender has left. The next may frame its bytes differently, unless it must finish these. */
void nvfd_receiver_close(struct nvfd_receiver *rx)
{
	if (rx->packet_len)
		return;
	if (rx->framing == NVFD_FRAMING_PACKETS || !rx->framer.parser.pending)
		rx->framing = NVFD_FRAMING_UNKNOWN;
}

/**
 * nvfd_receiver_answer() - reply to the oldest query
 * @rx: the receiver
 * @query: the query's NVFD_FX_*
 * @answer: the answer, or a negative errno if it is lost
 * @buffered: the module's buffer is on, as it also is for a sender of packets
 */
void nvfd_receiver_answer(struct nvfd_receiver *rx, u16 query, int answer, bool buffered)
{
	const struct nvfd_replies *replies = nvfd_receiver_replies(rx);

	if (answer >= 0) {
		if (replies && (buffered || rx->framing == NVFD_FRAMING_PACKETS))
			rx->ops->reply(rx, query & NVFD_FX_SUM_QUERY ? replies->sum_prefix :
								       replies->port_prefix);
		rx->ops->reply(rx, answer);
	}

	rx->answers++;
	nvfd_receiver_send_receipts(rx);
}

/* Returns to the state at power-up. Queries that have been submitted are still answered. */
void nvfd_receiver_reset(struct nvfd_receiver *rx)
{
	nvfd_receiver_discard(rx);
	nvfd_parser_power_up(&rx->framer.parser, rx->framer.parser.model);
	nvfd_framer_next_batch(&rx->framer);
	rx->framing = NVFD_FRAMING_UNKNOWN;
}

void nvfd_receiver_init(struct nvfd_receiver *rx, const struct nvfd_model *model,
			const struct nvfd_receiver_ops *ops)
{
	memset(rx, 0, sizeof(*rx));
	rx->ops = ops;
	nvfd_framer_init(&rx->framer, model);
	nvfd_receiver_reset(rx);
}
