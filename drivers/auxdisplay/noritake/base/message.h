/* SPDX-License-Identifier: GPL-2.0-only */
/* Cuts what a touch module sends into reports of its pads and answers to queries. */
#ifndef NVFD_MESSAGE_H
#define NVFD_MESSAGE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "buf.h"

#define NVFD_PADS_MAX		32
/* A heading, and a byte for each pad. */
#define NVFD_MESSAGE_MAX	(2 + NVFD_PADS_MAX)

/**
 * struct nvfd_message_form - how to recognise a message
 * @head: the bytes that it begins with
 * @head_len: the length of @head
 * @len: the length of the whole message; zero if no message is expected
 */
struct nvfd_message_form {
	u8 head[3];
	u8 head_len;
	u8 len;
};

/**
 * struct nvfd_splitter - the message that is arriving
 * @report: the form of a report, which may come at any time
 * @answer: the form of the answer that is awaited
 * @bytes: the message so far, or the one that the last byte completed
 * @len: how much of an unfinished message has come
 */
struct nvfd_splitter {
	struct nvfd_message_form report;
	struct nvfd_message_form answer;
	u8 bytes[NVFD_MESSAGE_MAX];
	u8 len;
};

/* What a byte can complete. A report may be the answer too. */
#define NVFD_MESSAGE_REPORT	BIT(0)
#define NVFD_MESSAGE_ANSWER	BIT(1)
#define NVFD_MESSAGE_NOISE	BIT(2)

unsigned int nvfd_splitter_put(struct nvfd_splitter *splitter, u8 byte);
unsigned int nvfd_splitter_wanted(const struct nvfd_splitter *splitter);

#endif /* NVFD_MESSAGE_H */
