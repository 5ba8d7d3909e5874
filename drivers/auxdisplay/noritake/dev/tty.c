// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyVFDN. A write changes a screen in memory and never waits; the worker
 * paints whatever that screen holds when the link is free.
 */

#include <linux/jiffies.h>
#include <linux/mm.h>
#include <linux/serial.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "dev.h"
#include "tty.h"
#include "tty-driver.h"

/* Long enough for a script to start the command that fills a cleared screen. */
#define NVFD_TTY_REDRAW_MS	100
/* Bytes taken with interrupts off. */
#define NVFD_TTY_PIECE		32
/* An answer is at most twice as long as its query, which may have begun earlier. */
#define NVFD_TTY_ANSWERS_MAX	(2 * NVFD_TTY_PIECE + 16)

static struct nvfd_tty *to_nvfd_tty(struct tty_port *port)
{
	return container_of(port, struct nvfd_tty, port);
}

/* A redraw that began while this work was starting has queued it again, and must go on. */
static void nvfd_tty_redraw_work(struct work_struct *work)
{
	struct nvfd_tty *vt = container_of(work, struct nvfd_tty, redraw_work.work);
	bool ended;

	spin_lock_irq(&vt->lock);
	ended = vt->term.redrawing && !delayed_work_pending(&vt->redraw_work);
	if (ended)
		nvfd_term_end_redraw(&vt->term);
	spin_unlock_irq(&vt->lock);

	if (ended)
		nvfd_painter_revise(&vt->painter);
}

static void nvfd_tty_write_piece(struct nvfd_tty *vt, const u8 *bytes, size_t len)
{
	NVFD_BUF_ON_STACK(answers, NVFD_TTY_ANSWERS_MAX);
	unsigned int redraws;
	unsigned long flags;

	spin_lock_irqsave(&vt->lock, flags);

	redraws = vt->term.redraws;
	nvfd_term_write(&vt->term, bytes, len, &answers);
	if (vt->term.redraws != redraws) {
		cancel_delayed_work(&vt->redraw_work);
		schedule_delayed_work(&vt->redraw_work, msecs_to_jiffies(NVFD_TTY_REDRAW_MS));
	}

	if (answers.len) {
		tty_insert_flip_string(&vt->port, answers.data, answers.len);
		tty_flip_buffer_push(&vt->port);
	}

	spin_unlock_irqrestore(&vt->lock, flags);
}

/* Takes what a key types. With no file open it is dropped, or it would answer a later question. */
void nvfd_tty_receive(struct nvfd_tty *vt, const u8 *bytes, size_t len)
{
	unsigned long flags;

	if (!len || !tty_port_initialized(&vt->port))
		return;

	spin_lock_irqsave(&vt->lock, flags);
	tty_insert_flip_string(&vt->port, bytes, len);
	tty_flip_buffer_push(&vt->port);
	spin_unlock_irqrestore(&vt->lock, flags);
}

static nvfd_tty_ssize_t nvfd_tty_write(struct tty_struct *tty, const u8 *bytes,
				       nvfd_tty_count_t count)
{
	struct nvfd_tty *vt = to_nvfd_tty(tty->port);
	size_t done;

	if (tty->flow.stopped || !count)
		return 0;

	for (done = 0; done < count; done += NVFD_TTY_PIECE)
		nvfd_tty_write_piece(vt, bytes + done, min_t(size_t, count - done, NVFD_TTY_PIECE));
	nvfd_painter_touch(&vt->painter);

	return count;
}

static unsigned int nvfd_tty_write_room(struct tty_struct *tty)
{
	return tty->flow.stopped ? 0 : SZ_32K;
}

/* A @timeout of zero means none. A link that fails ends the wait too. */
static void nvfd_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct nvfd_tty *vt = to_nvfd_tty(tty->port);

	flush_delayed_work(&vt->redraw_work);
	nvfd_painter_sync(&vt->painter, timeout ?: MAX_SCHEDULE_TIMEOUT);
}

/* Sends SIGWINCH if the size has changed. */
static void nvfd_tty_publish_size(struct nvfd_tty *vt, struct tty_struct *tty)
{
	struct winsize size = { .ws_row = vt->term.screen.rows, .ws_col = vt->term.screen.columns };

	lockdep_assert_held(&vt->paint_lock);
	tty_do_resize(tty, &size);
}

/* Only the font decides the size. */
static int nvfd_tty_resize(struct tty_struct *tty, struct winsize *size)
{
	struct nvfd_tty *vt = to_nvfd_tty(tty->port);
	bool same;

	mutex_lock(&vt->paint_lock);
	same = size->ws_row == vt->term.screen.rows && size->ws_col == vt->term.screen.columns;
	mutex_unlock(&vt->paint_lock);

	return same ? 0 : -EINVAL;
}

static const struct tty_operations nvfd_tty_ops = {
	.install = nvfd_tty_install,
	.cleanup = nvfd_tty_cleanup,
	.open = nvfd_tty_open,
	.close = nvfd_tty_close,
	.hangup = nvfd_tty_hangup,
	.write = nvfd_tty_write,
	.write_room = nvfd_tty_write_room,
	.wait_until_sent = nvfd_tty_wait_until_sent,
	.set_termios = nvfd_tty_set_termios,
	.resize = nvfd_tty_resize,
};

/* An open that comes too late for the hang-up on removal finds the display gone. */
static int nvfd_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct nvfd_tty *vt = to_nvfd_tty(port);

	if (nvfd_display_is_gone(vt->painter.display))
		return -ENODEV;

	mutex_lock(&vt->paint_lock);
	nvfd_tty_publish_size(vt, tty);
	mutex_unlock(&vt->paint_lock);

	return 0;
}

/* All else lasts, since a shell opens and closes the port for each command. */
static void nvfd_tty_shutdown(struct tty_port *port)
{
	struct nvfd_tty *vt = to_nvfd_tty(port);

	spin_lock_irq(&vt->lock);
	nvfd_term_parser_end_string(&vt->term.parser);
	spin_unlock_irq(&vt->lock);
}

static void nvfd_tty_destruct(struct tty_port *port)
{
	struct nvfd_tty *vt = to_nvfd_tty(port);

	cancel_delayed_work_sync(&vt->redraw_work);
	mutex_destroy(&vt->paint_lock);
	nvfd_display_put(vt->painter.display);
	kvfree(vt);
}

static const struct tty_port_operations nvfd_tty_port_ops = {
	.activate = nvfd_tty_activate,
	.shutdown = nvfd_tty_shutdown,
	.destruct = nvfd_tty_destruct,
};

void nvfd_tty_set_font(struct nvfd_tty *vt, const struct nvfd_font *font)
{
	const struct nvfd_model *model = &vt->painter.display->config.model;
	struct tty_struct *tty;

	lockdep_assert_held(&vt->paint_lock);
	if (font == vt->font)
		return;

	nvfd_tty_paint_set_font(vt, font);
	spin_lock_irq(&vt->lock);
	nvfd_term_resize(&vt->term, nvfd_font_rows(font, model), nvfd_font_columns(font, model));
	spin_unlock_irq(&vt->lock);
	nvfd_painter_revise(&vt->painter);

	tty = tty_port_tty_get(&vt->port);
	if (tty)
		nvfd_tty_publish_size(vt, tty);
	tty_kref_put(tty);
}

static void nvfd_tty_drop(void *data)
{
	struct nvfd_tty *vt = data;

	tty_port_put(&vt->port);
}

static int devm_nvfd_tty_alloc(struct nvfd_display *display)
{
	const struct nvfd_model *model = &display->config.model;
	struct nvfd_tty *vt = kvzalloc_obj(*vt, GFP_KERNEL);
	int err;

	if (!vt)
		return -ENOMEM;

	tty_port_init(&vt->port);
	vt->port.ops = &nvfd_tty_port_ops;
	/* The screen outlives the file, so a close has nothing to wait for. */
	vt->port.closing_wait = ASYNC_CLOSING_WAIT_NONE;

	spin_lock_init(&vt->lock);
	mutex_init(&vt->paint_lock);
	INIT_DELAYED_WORK(&vt->redraw_work, nvfd_tty_redraw_work);

	vt->painter.display = nvfd_display_get(display);
	nvfd_tty_paint_init(vt);
	nvfd_term_init(&vt->term, nvfd_font_rows(vt->font, model),
		       nvfd_font_columns(vt->font, model));

	/* Once the worker knows the painter, it must last until the worker stops. */
	err = devm_add_action_or_reset(display->dev.parent, nvfd_tty_drop, vt);
	if (err)
		return err;

	nvfd_painter_add(&vt->painter);
	return 0;
}

/* Nobody wants to see answers to queries on the glass, or the keys that work a menu. */
static void nvfd_tty_init_termios(struct ktermios *termios)
{
	termios->c_lflag &= ~ECHO;
	termios->c_iflag |= IUTF8;
}

static const struct nvfd_tty_kind nvfd_terminal_kind = {
	.name = "ttyVFD",
	.first_minor = NVFD_TERMINAL_MINORS,
	.ops = &nvfd_tty_ops,
	.init_termios = nvfd_tty_init_termios,
};

int devm_nvfd_tty_register(struct nvfd_display *display)
{
	int err;

	err = devm_nvfd_tty_alloc(display);
	if (err)
		return err;

	return devm_nvfd_tty_add(display, &nvfd_tty_of(display)->port, &nvfd_terminal_kind);
}
