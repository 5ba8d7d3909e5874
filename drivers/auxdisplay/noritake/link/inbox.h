/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a touch module sends. Its transmit buffer is independent of the commands that it
 * is given, so that buffer is emptied beside the link's thread, which may be in the middle
 * of a long image or be waiting for an effect to end.
 */
#ifndef NVFD_INBOX_H
#define NVFD_INBOX_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../base/message.h"

struct nvfd_link;

/**
 * struct nvfd_inbox - the messages from one module
 * @link: the link on which queries go out
 * @report: takes each report of the pads, or NULL after noise, with @lock held
 * @lock: protects @open, @splitter, @received_at and @answer
 * @open: messages are being taken
 * @splitter: the message that is arriving
 * @received_at: when the last byte came
 * @answer: the last answer
 * @fetch_lock: keeps the bytes of two fetches in order
 * @fetch_work: fetches from a bus that does not deliver by itself
 * @irq: the interrupt that says that something waits, or zero
 */
struct nvfd_inbox {
	struct nvfd_link *link;
	void (*report)(struct nvfd_inbox *inbox, const u8 *message);

	spinlock_t lock; /* protects open, splitter, received_at and answer */
	bool open;
	struct nvfd_splitter splitter;
	ktime_t received_at;
	u8 answer[NVFD_MESSAGE_MAX];

	struct mutex fetch_lock; /* keeps fetches apart */
	struct delayed_work fetch_work;
	int irq;
};

/* For probe, and for the bus in any context. */
int devm_nvfd_inbox_init(struct nvfd_inbox *inbox, struct nvfd_link *link,
			 void (*report)(struct nvfd_inbox *inbox, const u8 *message));
void nvfd_inbox_receive(struct nvfd_inbox *inbox, const u8 *bytes, size_t len);

/* For the link's thread, or whoever has paused it. */
void nvfd_inbox_open(struct nvfd_inbox *inbox);
void nvfd_inbox_close(struct nvfd_inbox *inbox);
int nvfd_inbox_fetch(struct nvfd_inbox *inbox);
ktime_t nvfd_inbox_deadline(struct nvfd_inbox *inbox);
void nvfd_inbox_expect(struct nvfd_inbox *inbox, struct nvfd_message_form form);
int nvfd_inbox_await(struct nvfd_inbox *inbox);

#endif /* NVFD_INBOX_H */
