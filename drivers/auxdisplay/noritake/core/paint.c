// SPDX-License-Identifier: GPL-2.0-only
/* Gives the painters and the raw queue their turns, and sends painters' updates. */

#include <linux/bug.h>
#include <linux/minmax.h>

#include "display.h"
#include "trace.h"

/* One change often comes as a quick series of calls, so let it finish. */
#define NVFD_GATHER_US		1000
/* Finding that nothing has changed may take one part in this many of a CPU. */
#define NVFD_IDLE_PLAN_RATIO	4

const char * const nvfd_owner_names[] = {
	[NVFD_OWNER_NONE] = "none",
	[NVFD_OWNER_FRAMEBUFFER] = "framebuffer",
	[NVFD_OWNER_TERMINAL] = "terminal",
	[NVFD_OWNER_RAW] = "raw",
};

static enum nvfd_job_id nvfd_painter_job(const struct nvfd_painter *painter)
{
	return painter->owner == NVFD_OWNER_FRAMEBUFFER ? NVFD_JOB_FRAMEBUFFER : NVFD_JOB_TERMINAL;
}

/* @painter must stay valid until the display has gone, also if probe fails. */
void nvfd_painter_add(struct nvfd_display *display, struct nvfd_painter *painter)
{
	painter->display = display;
	/* The worker is running; pairs with nvfd_painter_at(). */
	smp_store_release(&display->paint.painters[painter->owner - 1], painter);
}

static struct nvfd_painter *nvfd_painter_at(struct nvfd_display *display, unsigned int index)
{
	/* Pairs with nvfd_painter_add(). */
	return smp_load_acquire(&display->paint.painters[index]);
}

/* Says that the picture may have changed, and claims the glass. Return: the ticket. */
u64 nvfd_painter_request(struct nvfd_painter *painter)
{
	return nvfd_job_ask(painter->display, nvfd_painter_job(painter));
}

/* The same for what a program has drawn, which also ends the console's turn. */
u64 nvfd_painter_touch(struct nvfd_painter *painter)
{
	nvfd_console_displace(painter->display);

	return nvfd_painter_request(painter);
}

/**
 * nvfd_painter_revise() - show a change that is no new drawing
 * @painter: the painter
 *
 * Unlike nvfd_painter_touch(), this takes the glass from nobody.
 *
 * Return: true if the painter has the glass, so that the change will be shown.
 */
bool nvfd_painter_revise(struct nvfd_painter *painter)
{
	struct nvfd_display *display = painter->display;
	enum nvfd_job_id id;

	for (id = NVFD_JOB_FRAMEBUFFER; id <= NVFD_JOB_RAW; id++)
		if (id != nvfd_painter_job(painter) && nvfd_job_pending(display, id))
			return false;
	if (READ_ONCE(display->paint.owner) != painter->owner)
		return false;

	nvfd_painter_request(painter);
	return true;
}

/* Waits until the glass shows all changes so far. Return: as nvfd_job_wait(). */
int nvfd_painter_sync(struct nvfd_painter *painter, long timeout)
{
	enum nvfd_job_id id = nvfd_painter_job(painter);

	return nvfd_job_wait(painter->display, id, nvfd_job_latest(painter->display, id), timeout);
}

/*
 * A painter keeps the place of the first change that we saw, or one that keeps
 * drawing would never get its turn.
 */
static struct nvfd_painter *nvfd_paint_next(struct nvfd_display *display)
{
	struct nvfd_painter *next = NULL;
	unsigned int i;

	for (i = 0; i < NVFD_PAINTERS; i++) {
		struct nvfd_painter *painter = nvfd_painter_at(display, i);

		if (!painter || painter == display->paint.active)
			continue;
		if (!painter->turn && nvfd_job_pending(display, nvfd_painter_job(painter))) {
			painter->turn = nvfd_job_latest(display, nvfd_painter_job(painter));
			painter->ready_at = max(painter->ready_at,
						ktime_add_us(ktime_get(), NVFD_GATHER_US));
		}
		if (painter->turn && (!next || painter->turn < next->turn))
			next = painter;
	}

	return next;
}

/* Records that @owner draws for @ticket. Whoever drew after that must draw again. */
static void nvfd_paint_set_owner(struct nvfd_display *display, enum nvfd_owner owner, u64 ticket)
{
	unsigned int i;

	if (owner != display->paint.owner)
		trace_nvfd_owner(display->id, nvfd_owner_names[display->paint.owner],
				 nvfd_owner_names[owner]);
	WRITE_ONCE(display->paint.owner, owner);

	for (i = 0; i < NVFD_PAINTERS; i++) {
		struct nvfd_painter *painter = nvfd_painter_at(display, i);

		if (painter && painter->owner != owner &&
		    nvfd_job_latest(display, nvfd_painter_job(painter)) > ticket)
			nvfd_job_repeat(display, nvfd_painter_job(painter));
	}
}

/* Raw commands draw over what is there, so what the console has left must go first. */
int nvfd_paint_hand_to_raw(struct nvfd_display *display, u64 ticket)
{
	bool shows_console = display->paint.owner == NVFD_OWNER_FRAMEBUFFER &&
			     nvfd_console_has_stale_text(&display->console);

	nvfd_paint_set_owner(display, NVFD_OWNER_RAW, ticket);

	return shows_console ? nvfd_recovery_blank(display) : 0;
}

/* The glass is to be blank as of @ticket, so what was drawn before need not be shown. */
void nvfd_paint_disown(struct nvfd_display *display, u64 ticket)
{
	unsigned int i;

	nvfd_paint_abort(display);
	nvfd_paint_set_owner(display, NVFD_OWNER_NONE, ticket);

	for (i = 0; i < NVFD_PAINTERS; i++) {
		struct nvfd_painter *painter = nvfd_painter_at(display, i);
		u64 drawn = painter ? nvfd_job_latest(display, nvfd_painter_job(painter)) : ticket;

		if (drawn < ticket) {
			nvfd_job_sent(display, nvfd_painter_job(painter), drawn);
			painter->turn = 0;
		}
	}
}

/* Stops effects, and says all that the driver expects of the module again. */
int nvfd_paint_restate(struct nvfd_display *display)
{
	NVFD_BUF_ON_STACK(calm, NVFD_SHORT_MAX);
	const struct nvfd_config *config = &display->config;
	struct nvfd_modes modes = display->link.own.modes;
	int err;

	if (config->family->calm)
		config->family->calm(&calm, &config->model);
	err = nvfd_send(display, calm.data, calm.len);
	if (err)
		return err;

	display->paint.raw_modes = false;

	return nvfd_send_modes(display, &modes) ?: nvfd_light_restate(display);
}

/* Undoes whatever the previous owner did to the module, short of its picture. */
static int nvfd_paint_reclaim(struct nvfd_display *display)
{
	const struct nvfd_family *family = display->config.family;
	struct nvfd_link *link = &display->link;
	int err;

	if (family->needs_reset && family->needs_reset(&link->module))
		err = nvfd_link_send_sequence(link, &family->reset);
	else
		err = nvfd_link_rewind(link);
	if (err)
		return err;

	nvfd_link_baseline(&link->own, &display->config.model);
	display->paint.glass = NVFD_GLASS_FOREIGN;
	display->refresh.doubted_at = 0;

	return nvfd_paint_restate(display);
}

static int nvfd_paint_begin(struct nvfd_display *display, struct nvfd_painter *painter)
{
	struct nvfd_paint *paint = &display->paint;
	enum nvfd_owner previous = paint->owner;
	ktime_t began;
	int err;

	painter->turn = 0;
	paint->active = painter;
	paint->last = painter;
	paint->ticket = nvfd_job_latest(display, nvfd_painter_job(painter));
	nvfd_paint_set_owner(display, painter->owner, paint->ticket);

	if (previous != painter->owner && previous != NVFD_OWNER_NONE) {
		err = nvfd_paint_reclaim(display);
		if (err)
			return err;
	}

	nvfd_buf_clear(&paint->update);
	paint->sent = 0;
	began = ktime_get();
	painter->paint(painter, paint->glass, &paint->update);
	if (WARN_ON_ONCE(paint->update.overflowed))
		nvfd_buf_clear(&paint->update);

	/* With nothing to send nothing sleeps, and a real-time thread must not spin. */
	if (paint->update.len)
		atomic_long_inc(&display->stats.frames);
	else
		painter->ready_at = began + (ktime_get() - began) * NVFD_IDLE_PLAN_RATIO;
	if (previous != painter->owner || (paint->update.len && paint->glass == NVFD_GLASS_KEPT))
		nvfd_light_activity(display);
	paint->glass = NVFD_GLASS_KEPT;

	return 0;
}

static int nvfd_paint_send_slice(struct nvfd_display *display)
{
	struct nvfd_paint *paint = &display->paint;
	struct nvfd_painter *painter = paint->active;
	const u8 *bytes = paint->update.data + paint->sent;
	size_t len;
	int err;

	len = nvfd_send_slice_len(display, &display->link.own, bytes,
				  paint->update.len - paint->sent);
	err = nvfd_send(display, bytes, len) ?: nvfd_link_flush(&display->link);
	if (err)
		return err;

	paint->sent += len;
	if (paint->sent < paint->update.len)
		return 0;

	nvfd_job_sent(display, nvfd_painter_job(painter), paint->ticket);
	paint->active = NULL;
	if (!paint->update.len)
		return 0;

	nvfd_check_painted(display);

	/* Changes that came meanwhile have had their time to gather. */
	painter->turn = nvfd_job_pending(display, nvfd_painter_job(painter));
	return 0;
}

/* Sends one slice for whoever's turn it is. */
int nvfd_paint_serve(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_paint_next(display);
	u64 raw_turn = nvfd_queue_turn(&display->queue);
	int err;

	if (display->paint.active)
		return nvfd_paint_send_slice(display);
	if (raw_turn && (!painter || raw_turn < painter->turn || nvfd_queue_begun(&display->queue)))
		return nvfd_queue_send_slice(display);
	if (!painter || ktime_before(ktime_get(), painter->ready_at))
		return 0;

	/* The later the picture is read, the fresher it is. */
	err = nvfd_wire_await_lull(&display->link.wire) ?: nvfd_paint_begin(display, painter);
	return err ?: nvfd_paint_send_slice(display);
}

/* Return: when there is next something to send; zero for now, KTIME_MAX for never. */
ktime_t nvfd_paint_due(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_paint_next(display);

	if (display->paint.active || nvfd_queue_begun(&display->queue))
		return 0;
	if (painter)
		return painter->ready_at;

	return nvfd_queue_turn(&display->queue) ? 0 : KTIME_MAX;
}

/* Drops the update being sent. Its request stays pending. */
void nvfd_paint_abort(struct nvfd_display *display)
{
	display->paint.active = NULL;
	display->paint.raw_modes = false;
}

/* Records that the glass is now in this state, and has its owner repair it. */
void nvfd_paint_again(struct nvfd_display *display, enum nvfd_glass glass)
{
	struct nvfd_paint *paint = &display->paint;

	paint->glass = max(paint->glass, glass);
	if (paint->last && paint->last->owner == paint->owner)
		nvfd_job_repeat(display, nvfd_painter_job(paint->last));
}
