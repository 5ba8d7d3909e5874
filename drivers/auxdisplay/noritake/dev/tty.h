/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal's files share. */
#ifndef NVFD_TTY_H
#define NVFD_TTY_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/tty_port.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "../term/term.h"
#include "../term/text.h"

/**
 * struct nvfd_tty - a display's terminal
 * @port: the tty port, whose reference count keeps the terminal and its display alive
 * @painter: takes turns on the glass
 * @lock: protects @term, and serialises answers
 * @term: what programs have written
 * @redraw_work: runs when rows that are still erased are taken to be meant as blank
 * @paint_lock: protects @text and @snapshot; the size of @term changes under both locks
 * @text: what the glass shows
 * @snapshot: the screen that is being painted
 */
struct nvfd_tty {
	struct tty_port port;
	struct nvfd_painter painter;

	spinlock_t lock; /* protects term */
	struct nvfd_term term;
	struct delayed_work redraw_work;

	struct mutex paint_lock; /* protects text and snapshot */
	struct nvfd_text text;
	struct nvfd_screen snapshot;
};

static inline struct nvfd_tty *nvfd_tty_of(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_painter_of(display, NVFD_OWNER_TERMINAL);

	return container_of(painter, struct nvfd_tty, painter);
}

void nvfd_tty_set_font(struct nvfd_tty *vt, const struct nvfd_font *font);

#endif /* NVFD_TTY_H */
