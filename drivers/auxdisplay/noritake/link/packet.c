// SPDX-License-Identifier: GPL-2.0-only
/* Packet mode: the module executes only what has arrived undamaged. */

#include <linux/minmax.h>

#include "link.h"

#define NVFD_PACKET_TRIES	5

/* Sends @count bytes that mean nothing between packets, and end one that is unfinished. */
static int nvfd_packet_pad(struct nvfd_link *link, unsigned int count)
{
	const struct nvfd_byte_time time = { };
	int err;

	while (count--) {
		err = nvfd_wire_put(&link->wire, link->config->family->replies->padding, &time);
		if (err)
			return err;
	}

	return nvfd_wire_flush(&link->wire);
}

int nvfd_packet_resync(struct nvfd_link *link)
{
	int err = nvfd_packet_pad(link, NVFD_PACKET_LONGEST);

	if (err)
		return err;

	return nvfd_reply_discard(link);
}

/*
 * A module that has had the time to restart may have left packet mode, and would
 * make commands of whichever bytes of a fast packet it caught. So the queries that
 * find this out, and all repeats, go at a pace that any mode can follow.
 */
static bool nvfd_packet_needs_caution(struct nvfd_link *link, bool repeat)
{
	const struct nvfd_wire *wire = &link->wire;

	if (link->config->link == VFD_LINK_UART)
		return false;
	if (repeat)
		return true;

	return link->module.effects & NVFD_FX_QUERY && link->packet.len == link->module.head_len &&
	       ktime_get() > ktime_add_ms(wire->pace.sent_at, wire->timing->ready_min_ms);
}

static int nvfd_packet_transmit(struct nvfd_link *link, bool repeat)
{
	NVFD_BUF_ON_STACK(wrapped, NVFD_PACKET_MAX + NVFD_PACKET_OVERHEAD);
	bool slowly = nvfd_packet_needs_caution(link, repeat);
	const struct nvfd_packet *packet = &link->packet;
	struct nvfd_byte_time stored = { .worst_us = slowly ? link->wire.timing->filler_us : 0 };
	size_t i;
	int err;

	/* A module that has restarted would execute the rest of a command as commands. */
	if (packet->continues) {
		err = nvfd_wire_await_room(&link->wire, 1);
		if (err)
			return err;
		if (link->wire.busy.stalled)
			return -ESTALE;
	}

	link->config->family->replies->wrap(&wrapped, packet->data, packet->len);
	for (i = 0; i < wrapped.len; i++) {
		bool last = i == wrapped.len - 1;

		link->sum.framing += wrapped.data[i];
		err = nvfd_wire_put(&link->wire, wrapped.data[i], last ? &packet->time : &stored);
		if (!err && slowly && !last)
			err = nvfd_wire_drain(&link->wire);
		if (err)
			return err;
	}
	for (i = 0; i < packet->len; i++)
		link->sum.framing -= packet->data[i];

	return nvfd_wire_flush(&link->wire);
}

/*
 * Silence means that the header or the receipt was lost, or that the module has
 * restarted. Sending the packet again is right only for the first, so the checksum
 * must be able to show the others, and no part of a command may run as commands.
 */
static bool nvfd_packet_may_be_repeated(const struct nvfd_packet *packet)
{
	return !packet->from_zero && !packet->continues && !packet->unfinished;
}

/* Return: 0 if the module took the packet, -EAGAIN if it may be sent again. */
static int nvfd_packet_try(struct nvfd_link *link, bool repeat)
{
	int err;

	err = nvfd_packet_transmit(link, repeat);
	if (err)
		return err;

	err = nvfd_reply_await_receipt(link);
	if (err == -ETIMEDOUT) {
		/* If a byte was lost, the module refuses the packet once it is full. */
		err = nvfd_packet_pad(link, 1);
		if (err)
			return err;
		err = nvfd_reply_await_receipt(link);
		if (err == -ETIMEDOUT &&
		    (link->short_timeout || !nvfd_packet_may_be_repeated(&link->packet)))
			return err;
	}
	if (err != -ETIMEDOUT && err != -EBADMSG)
		return err;

	err = nvfd_packet_resync(link);
	return err ? err : -EAGAIN;
}

/* Sends the packet being filled, until the module takes it. */
int nvfd_packet_flush(struct nvfd_link *link)
{
	unsigned int tries = 1;
	int err;

	if (!link->packet.len)
		return 0;

	while ((err = nvfd_packet_try(link, tries > 1)) == -EAGAIN && tries++ < NVFD_PACKET_TRIES)
		atomic_long_inc(&link->wire.stats->packet_retries);

	link->packet = (struct nvfd_packet){ };
	return err == -EAGAIN ? -EBADMSG : err;
}

static u32 nvfd_add_us(u32 a, u32 b)
{
	return min_t(u64, (u64)a + b, U32_MAX);
}

/* Adds a byte, which @continues a command or begins one. */
int nvfd_packet_put(struct nvfd_link *link, u8 byte, const struct nvfd_byte_time *time,
		    bool continues)
{
	struct nvfd_packet *packet = &link->packet;

	if (packet->len == NVFD_PACKET_MAX) {
		int err;

		packet->unfinished = continues;
		err = nvfd_packet_flush(link);
		if (err)
			return err;
	}

	if (!packet->len) {
		packet->continues = continues;
		/* The sum holds @byte already. */
		packet->from_zero = link->sum.plain == link->module.decoded;
	}
	packet->data[packet->len++] = byte;
	packet->time.typical_us = nvfd_add_us(packet->time.typical_us, time->typical_us);
	packet->time.worst_us = nvfd_add_us(packet->time.worst_us, time->worst_us);
	packet->time.open_ended |= time->open_ended;

	return 0;
}
