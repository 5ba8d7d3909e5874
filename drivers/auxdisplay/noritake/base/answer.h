/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells apart what a buffered module sends. */
#ifndef NVFD_ANSWER_H
#define NVFD_ANSWER_H

#include <linux/types.h>

#include "family.h"

enum nvfd_answer {
	NVFD_ANSWER_NONE,	/* the next byte will tell */
	NVFD_ANSWER_PORT,
	NVFD_ANSWER_SUM,
	NVFD_ANSWER_TAKEN,
	NVFD_ANSWER_REFUSED,
	NVFD_ANSWER_NOISE,
	NVFD_ANSWER_BARE,	/* from an unbuffered module, so it may be either value */
};

/**
 * nvfd_answer_parse() - take one byte from the module
 * @replies: the family's return path
 * @prefix: the parser's state, zero at first
 * @byte: the byte, which is the value of a port or checksum answer
 *
 * Return: the kind of answer that @byte completes.
 */
static inline enum nvfd_answer nvfd_answer_parse(const struct nvfd_replies *replies, u8 *prefix,
						 u8 byte)
{
	u8 announced = *prefix;

	*prefix = 0;
	if (announced)
		return announced == replies->port_prefix ? NVFD_ANSWER_PORT : NVFD_ANSWER_SUM;

	if (byte == replies->port_prefix || byte == replies->sum_prefix) {
		*prefix = byte;
		return NVFD_ANSWER_NONE;
	}
	if (byte == replies->packet_taken)
		return NVFD_ANSWER_TAKEN;

	return byte == replies->packet_refused ? NVFD_ANSWER_REFUSED : NVFD_ANSWER_NOISE;
}

#endif /* NVFD_ANSWER_H */
