/* SPDX-License-Identifier: GPL-2.0-only */
/* Queries to a module that has no checksum, and whose answers may never come. */
#ifndef NVFD_QUERY_H
#define NVFD_QUERY_H

#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct nvfd_link;
struct nvfd_parser;

enum nvfd_query_state {
	NVFD_QUERY_MUTE,	/* no answer is expected */
	NVFD_QUERY_ANSWERS,	/* the last query was answered */
	NVFD_QUERY_MISSED,	/* answers have stopped, so the module may be out of step */
};

/**
 * struct nvfd_query - the return path
 * @received: bytes from the UART; filled by the bus, emptied by the link's thread
 * @state: whether the module answers
 * @owed: the length of the answers that have not come since the last that did
 * @retry_at: when the next query may go, if @owed is not zero
 * @introduced: the log has said that the module is mute, or its size has been checked
 */
struct nvfd_query {
	DECLARE_KFIFO(received, u8, 256);
	enum nvfd_query_state state;
	unsigned int owed;
	ktime_t retry_at;
	bool introduced;
};

/* For the bus, in any context. */
void nvfd_query_receive(struct nvfd_link *link, const u8 *bytes, size_t len);

/* For the link's thread. */
int nvfd_query_prepare(struct nvfd_link *link, size_t answer_len);
int nvfd_query_await(struct nvfd_link *link, const struct nvfd_parser *asker);
int nvfd_query_next(struct nvfd_link *link, u8 *byte);
int nvfd_query_ask(struct nvfd_link *link, const u8 *bytes, size_t len, u8 *data, size_t size);
int nvfd_query_ping(struct nvfd_link *link);
int nvfd_query_identify(struct nvfd_link *link);

#endif /* NVFD_QUERY_H */
