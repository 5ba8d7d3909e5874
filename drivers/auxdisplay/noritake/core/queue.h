/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole raw commands on their way to the module, and the answers back. */
#ifndef NVFD_QUEUE_H
#define NVFD_QUEUE_H

#include <linux/atomic.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mutex.h>

#include "../base/framer.h"

struct nvfd_chunk;
struct nvfd_display;

/**
 * struct nvfd_client - the source of some commands, which they may outlive
 * @ref: held by the open file and by each of its chunks
 * @reads: the file is open for reading, and so wants answers
 * @answers: filled by the worker, emptied by the file
 * @answer_lost: one of the client's queries went unanswered
 * @sum: the sum of the client's bytes since its last checksum query
 * @summing: the client has sent bytes since its last checksum query
 * @sum_error: &nvfd_sum.error before the first byte of @sum
 */
struct nvfd_client {
	struct kref ref;
	bool reads;
	DECLARE_KFIFO(answers, u8, 2048);
	bool answer_lost;
	u8 sum;
	bool summing;
	u8 sum_error;
};

/**
 * struct nvfd_queue - the raw stream
 * @lock: protects @chunks, @size and @modes, and is never held while waiting
 * @chunks: the commands that wait, oldest first
 * @size: the memory that all chunks take
 * @modes: the modes that the module will have once all chunks are sent
 * @losses: counts the times that commands may not have arrived
 * @sending: the chunk that the worker has taken off the list
 * @sent: how many bytes of @sending have gone
 * @parser: follows the commands of @sending
 */
struct nvfd_queue {
	struct mutex lock; /* protects chunks, size and modes */
	struct list_head chunks;
	size_t size;
	struct nvfd_modes modes;
	atomic_t losses;

	struct nvfd_chunk *sending;
	size_t sent;
	struct nvfd_parser parser;
};

/* For writers. */
struct nvfd_client *nvfd_client_new(bool reads);
void nvfd_client_put(struct nvfd_client *client);
bool nvfd_queue_has_room(struct nvfd_queue *queue);
int nvfd_queue_add(struct nvfd_display *display, struct nvfd_client *client,
		   const struct nvfd_batch *batch, u64 *ticket);
u64 nvfd_queue_port_barrier(struct nvfd_queue *queue);

/* For the worker, and for whoever sets it up or has stopped it. */
void nvfd_queue_init(struct nvfd_queue *queue, const struct nvfd_model *model);
u64 nvfd_queue_turn(struct nvfd_queue *queue);
int nvfd_queue_send_slice(struct nvfd_display *display);
void nvfd_queue_purge(struct nvfd_display *display);
void nvfd_queue_reset(struct nvfd_display *display);
void nvfd_queue_note_fault(struct nvfd_display *display);

/* Whether a write is partly sent, so that nobody else should draw. */
static inline bool nvfd_queue_begun(const struct nvfd_queue *queue)
{
	return queue->sending;
}

#endif /* NVFD_QUEUE_H */
