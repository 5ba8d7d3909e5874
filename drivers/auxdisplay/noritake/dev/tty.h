/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal's files share. */
#ifndef NVFD_TTY_H
#define NVFD_TTY_H

#include <linux/input.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/tty_port.h>
#include <linux/workqueue.h>

#include "../base/dots.h"
#include "../core/display.h"
#include "../term/raster.h"
#include "../term/term.h"
#include "../term/text.h"

enum nvfd_keys_to {
	NVFD_KEYS_TO_INPUT,
	NVFD_KEYS_TO_TERMINAL,
};

extern const char * const nvfd_keys_to_names[NVFD_KEYS_TO_TERMINAL + 1];

/**
 * struct nvfd_tty_keys - the way from the display's keys to its terminal
 * @handler: connects to the display's input devices
 * @lock: protects @to, the handler's list of handles, and whether those are open
 * @to: where the keys go
 */
struct nvfd_tty_keys {
	struct input_handler handler;
	struct mutex lock; /* protects to and the handles */
	enum nvfd_keys_to to;
};

/**
 * struct nvfd_tty - a display's terminal
 * @port: the tty port, whose reference count keeps the terminal and its display alive
 * @painter: takes turns on the glass
 * @keys: lets the display's keys type here
 * @lock: protects @term, and serialises input
 * @term: what programs have written
 * @redraw_work: runs when rows that are still erased are taken to be meant as blank
 * @paint_lock: protects all that follows; the size of @term changes under both locks
 * @font: gives the size of a cell
 * @snapshot: the screen that is being painted
 * @text: what the glass shows, if the module's own characters are used
 * @raster: how the text is drawn, if it is drawn as dots
 * @pixels: the picture of @raster
 */
struct nvfd_tty {
	struct tty_port port;
	struct nvfd_painter painter;
	struct nvfd_tty_keys keys;

	spinlock_t lock; /* protects term */
	struct nvfd_term term;
	struct delayed_work redraw_work;

	struct mutex paint_lock; /* protects all that follows */
	const struct nvfd_font *font;
	struct nvfd_screen snapshot;
	struct nvfd_text text;
	struct nvfd_raster raster;
	u8 pixels[NVFD_MAX_WIDTH / BITS_PER_BYTE * NVFD_MAX_HEIGHT];
};

static inline struct nvfd_tty *nvfd_tty_of(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_painter_of(display, NVFD_OWNER_TERMINAL);

	return container_of(painter, struct nvfd_tty, painter);
}

void nvfd_tty_set_font(struct nvfd_tty *vt, const struct nvfd_font *font);
void nvfd_tty_receive(struct nvfd_tty *vt, const u8 *bytes, size_t len);

/* tty-keys.c */
int nvfd_tty_keys_send_to(struct nvfd_tty *vt, enum nvfd_keys_to to);

/* tty-paint.c */
void nvfd_tty_paint_init(struct nvfd_tty *vt);
void nvfd_tty_paint_set_font(struct nvfd_tty *vt, const struct nvfd_font *font);

#endif /* NVFD_TTY_H */
