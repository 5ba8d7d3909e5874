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
 * struct nvfd_serial_listener - what the worker tells the serial port, with the queue locked
 * @answer: takes the answer to a query with the NVFD_FX_* in @query, or a negative errno
 * @message: takes bytes that are to be passed on as they are
 * @reset: the module is being reset
 */
struct nvfd_serial_listener {
	void (*answer)(struct nvfd_serial_listener *listener, u16 query, int answer);
	void (*message)(struct nvfd_serial_listener *listener, const u8 *bytes, size_t len);
	void (*reset)(struct nvfd_serial_listener *listener);
};

/**
 * struct nvfd_client - the source of some commands, which they may outlive
 * @ref: held by the open file and by each of its chunks
 * @serial: set if this is the serial port, which has its own modes and takes its own answers
 * @reads: the file is open for reading, and so wants answers
 * @answers: filled by the worker, emptied by the file
 * @answer_lost: one of the client's queries went unanswered
 * @sum: the sum of the client's bytes since its last checksum query
 * @summing: the client has sent bytes since its last checksum query
 * @sum_error: &nvfd_sum.error before the first byte of @sum
 */
struct nvfd_client {
	struct kref ref;
	struct nvfd_serial_listener *serial;
	bool reads;
	DECLARE_KFIFO(answers, u8, 2048);
	bool answer_lost;
	u8 sum;
	bool summing;
	u8 sum_error;
};

/**
 * struct nvfd_queue - the raw stream
 * @lock: protects @chunks, @size, @modes and @serial, and is never held while waiting
 * @chunks: the commands that wait, oldest first
 * @size: the memory that all chunks take
 * @modes: the modes that all the commands written to /dev/vfdN so far have set
 * @serial: the serial port
 * @losses: counts the times that commands may not have arrived
 * @sending: the chunk that the worker has taken off the list
 * @sent: how many bytes of @sending have gone
 * @parser: follows the commands of @sending
 * @serial_drew: the last command that claimed the glass was the serial port's
 * @subscriber: the client that last asked for touches to be reported unasked, or NULL
 * @report_mode: how it asked for them to be reported
 */
struct nvfd_queue {
	struct mutex lock; /* protects chunks, size, modes and serial */
	struct list_head chunks;
	size_t size;
	struct nvfd_modes modes;
	struct nvfd_client *serial;
	atomic_t losses;

	struct nvfd_chunk *sending;
	size_t sent;
	struct nvfd_parser parser;
	bool serial_drew;
	struct nvfd_client *subscriber;
	u8 report_mode;
};

/* For writers. */
struct nvfd_client *nvfd_client_new(bool reads);
void nvfd_client_put(struct nvfd_client *client);
void nvfd_queue_add_serial(struct nvfd_queue *queue, struct nvfd_client *client,
			   struct nvfd_serial_listener *listener);
void nvfd_queue_drop_answer(struct nvfd_display *display);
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
void nvfd_queue_report_pads(struct nvfd_display *display, u32 before, u32 after);
void nvfd_queue_destroy(struct nvfd_queue *queue);

/* Whether a write is partly sent, so that nobody else should draw. */
static inline bool nvfd_queue_begun(const struct nvfd_queue *queue)
{
	return queue->sending;
}

#endif /* NVFD_QUEUE_H */
