/* SPDX-License-Identifier: GPL-2.0-only */
/* The thread that owns a display's link. */
#ifndef NVFD_WORKER_H
#define NVFD_WORKER_H

#include <linux/completion.h>
#include <linux/types.h>

struct nvfd_display;

/**
 * struct nvfd_worker - the thread
 * @task: the thread itself, while it exists
 * @kicked: the thread has something new to look at
 * @pausing: the thread is to switch the glass off and leave the bus alone
 * @paused: completed when the thread has obeyed @pausing
 * @parked: the thread is parked, so that others may touch what it owns
 */
struct nvfd_worker {
	struct task_struct *task;
	bool kicked;
	bool pausing;
	struct completion paused;
	bool parked;
};

int nvfd_worker_start(struct nvfd_display *display);
void nvfd_worker_pause(struct nvfd_display *display);
void nvfd_worker_ask_to_pause(struct nvfd_display *display, bool at_once);
void nvfd_worker_resume(struct nvfd_display *display);
void nvfd_worker_stop(struct nvfd_display *display);
void nvfd_worker_kick(struct nvfd_display *display);
bool nvfd_worker_is_current(struct nvfd_display *display);

#endif /* NVFD_WORKER_H */
