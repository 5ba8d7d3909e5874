/* SPDX-License-Identifier: GPL-2.0-only */
/* The touch pads on a module's glass. A set of pads has a bit for each, row by row. */
#ifndef NVFD_TOUCH_H
#define NVFD_TOUCH_H

#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include "../link/inbox.h"

struct nvfd_display;

/**
 * struct nvfd_touch_consumer - a device that is told about the pads
 * @report: takes the pads that are down whenever they change; any context, one call at a time
 */
struct nvfd_touch_consumer {
	void (*report)(struct nvfd_touch_consumer *consumer, u32 pads);
};

enum nvfd_touch_contact {
	NVFD_TOUCH_UNHEARD,	/* no query has been answered yet, nor has one failed */
	NVFD_TOUCH_ANSWERS,	/* the last query was answered */
	NVFD_TOUCH_MUTE,	/* the last query went unanswered */
};

/**
 * struct nvfd_touch - the state of the pads
 * @inbox: the module's messages; its lock protects the members up to @changes
 * @consumer: the input devices
 * @down: the pads that are reported down
 * @withheld: pads that were released although they may be down, and so are not pressed again
 * @heard: a report has come since the last query
 * @doubtful: a report may have been damaged since the last query
 * @changes: the values of @down that the worker has yet to see
 * @expiry: releases pads of which nothing more is heard
 * @watching: @inbox is open; this and the rest are the worker's
 * @contact: whether the module answers
 * @asked_at: when the last query was sent
 * @answer_due: when its answer must have come, or zero if none is awaited
 * @seen: the last of @changes that the worker has seen
 */
struct nvfd_touch {
	struct nvfd_inbox inbox;
	struct nvfd_touch_consumer *consumer;
	u32 down;
	u32 withheld;
	bool heard;
	bool doubtful;
	DECLARE_KFIFO(changes, u32, 32);
	struct delayed_work expiry;

	bool watching;
	enum nvfd_touch_contact contact;
	ktime_t asked_at;
	ktime_t answer_due;
	u32 seen;
};

/* For probe. */
int devm_nvfd_touch_init(struct nvfd_display *display);
void nvfd_touch_add_consumer(struct nvfd_display *display, struct nvfd_touch_consumer *consumer);

/* For the worker, and for whoever has paused it. */
int nvfd_touch_serve(struct nvfd_display *display);
ktime_t nvfd_touch_due(struct nvfd_display *display);
void nvfd_touch_interrupt(struct nvfd_display *display);
void nvfd_touch_observe(struct nvfd_display *display, u16 effects);
void nvfd_touch_restate(struct nvfd_display *display);

#endif /* NVFD_TOUCH_H */
