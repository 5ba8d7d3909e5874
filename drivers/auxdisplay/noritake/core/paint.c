// SPDX-License-Identifier: GPL-2.0-only
/* Gives the painters and the raw queue their turns, and sends painters' updates. */

#include <linux/bug.h>
#include <linux/minmax.h>

#include "../link/trace.h"
#include "canvas.h"
#include "display.h"

/* One change often comes as a quick series of calls, so let it finish. */
#define NVFD_GATHER_US		1000
/* Finding that nothing has changed may take one part in this many of a CPU. */
#define NVFD_IDLE_PLAN_RATIO	4
/* Planning for pictures that overtake others may take one part in this many, if it is quick. */
#define NVFD_REPLAN_RATIO	32
#define NVFD_REPLAN_MAX_NS	(50 * NSEC_PER_MSEC)
/* Steps are sent together until they make this many bytes. */
#define NVFD_BATCH_BYTES	48
/* The worker sees to everything else between slices, so none takes longer than this. */
#define NVFD_SLICE_MAX_US	100000

const char * const nvfd_owner_names[] = {
	[NVFD_OWNER_NONE] = "none",
	[NVFD_OWNER_FRAMEBUFFER] = "framebuffer",
	[NVFD_OWNER_DRM] = "drm",
	[NVFD_OWNER_TERMINAL] = "terminal",
	[NVFD_OWNER_RAW] = "raw",
};

static enum nvfd_job_id nvfd_painter_job(const struct nvfd_painter *painter)
{
	static const enum nvfd_job_id jobs[] = {
		[NVFD_OWNER_FRAMEBUFFER] = NVFD_JOB_FRAMEBUFFER,
		[NVFD_OWNER_DRM] = NVFD_JOB_DRM,
		[NVFD_OWNER_TERMINAL] = NVFD_JOB_TERMINAL,
	};

	return jobs[painter->owner];
}

/* @painter must stay valid until the display has gone, also if probe fails. */
void nvfd_painter_add(struct nvfd_painter *painter)
{
	/* The worker is running; pairs with nvfd_painter_of(). */
	smp_store_release(&painter->display->paint.painters[painter->owner], painter);
}

struct nvfd_painter *nvfd_painter_of(struct nvfd_display *display, enum nvfd_owner owner)
{
	/* Pairs with nvfd_painter_add(). */
	return smp_load_acquire(&display->paint.painters[owner]);
}

/* Says that the picture may have changed, and claims the glass. Return: the ticket. */
u64 nvfd_painter_request(struct nvfd_painter *painter)
{
	return nvfd_job_ask(painter->display, nvfd_painter_job(painter));
}

/* Like nvfd_painter_request(), for a program's drawing, which also displaces the console. */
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
	struct nvfd_display *display = painter->display;
	enum nvfd_job_id id = nvfd_painter_job(painter);

	if (nvfd_job_pending(display, id)) {
		WRITE_ONCE(painter->awaited, true);
		nvfd_worker_kick(display);
	}

	return nvfd_job_wait(display, id, nvfd_job_latest(display, id), timeout);
}

/* Return: when @painter may take its turn. */
static ktime_t nvfd_painter_ready_at(const struct nvfd_painter *painter)
{
	if (READ_ONCE(painter->awaited))
		return painter->rested_at;

	return max(painter->rested_at, painter->gathered_at);
}

/*
 * A painter keeps the place of the first change that we saw, or one that keeps
 * drawing would never get its turn.
 */
static struct nvfd_painter *nvfd_paint_next(struct nvfd_display *display)
{
	struct nvfd_painter *next = NULL;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(display->paint.painters); i++) {
		struct nvfd_painter *painter = nvfd_painter_of(display, i);

		if (!painter || painter == display->paint.active)
			continue;
		if (!painter->turn && nvfd_job_pending(display, nvfd_painter_job(painter))) {
			painter->turn = nvfd_job_latest(display, nvfd_painter_job(painter));
			painter->gathered_at = ktime_add_us(ktime_get(), NVFD_GATHER_US);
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

	for (i = 0; i < ARRAY_SIZE(display->paint.painters); i++) {
		struct nvfd_painter *painter = nvfd_painter_of(display, i);

		if (painter && painter->owner != owner &&
		    nvfd_job_latest(display, nvfd_painter_job(painter)) > ticket)
			nvfd_job_repeat(display, nvfd_painter_job(painter));
	}
}

/* Makes the module's modes and light fit a glass in this state. */
static int nvfd_paint_prepare(struct nvfd_display *display, enum nvfd_glass glass)
{
	int err;

	display->paint.raw_modes = false;
	nvfd_touch_restate(display);
	err = nvfd_send_restore(&display->link, glass);
	if (err)
		return err;

	return nvfd_light_restate(display);
}

/* Has the owner paint everything: on a @glass that is reset, or over an unverified picture. */
int nvfd_paint_again(struct nvfd_display *display, enum nvfd_glass glass)
{
	struct nvfd_paint *paint = &display->paint;

	paint->glass = max(paint->glass, glass);
	if (paint->last && paint->last->owner == paint->owner)
		nvfd_job_repeat(display, nvfd_painter_job(paint->last));

	return nvfd_paint_prepare(display, glass);
}

/* Gives the glass to the raw command of @ticket, and the module the @modes that it expects. */
int nvfd_paint_hand_to_raw(struct nvfd_display *display, u64 ticket,
			   const struct nvfd_modes *modes)
{
	bool shows_console = display->paint.owner == NVFD_OWNER_FRAMEBUFFER &&
			     nvfd_console_has_stale_text(&display->console);
	int err;

	nvfd_paint_set_owner(display, NVFD_OWNER_RAW, ticket);

	/* Raw commands draw over what is there, so what the console has left must go first. */
	if (shows_console) {
		err = nvfd_paint_again(display, NVFD_GLASS_BLANK);
		if (err)
			return err;
		err = nvfd_port_restate(display);
		if (err)
			return err;
	}

	nvfd_light_activity(display);
	if (display->paint.raw_modes)
		return 0;

	/* The mode for escapes is restated only for a command that depends on it. */
	display->paint.raw_modes = true;
	return nvfd_link_restate(&display->link, modes, (u16)~BIT(NVFD_MODE_ESCAPES));
}

/* The glass is to be blank as of @ticket, so what was drawn before need not be shown. */
void nvfd_paint_disown(struct nvfd_display *display, u64 ticket)
{
	unsigned int i;

	nvfd_paint_abort(display);
	nvfd_paint_set_owner(display, NVFD_OWNER_NONE, ticket);

	for (i = 0; i < ARRAY_SIZE(display->paint.painters); i++) {
		struct nvfd_painter *painter = nvfd_painter_of(display, i);
		u64 drawn = painter ? nvfd_job_latest(display, nvfd_painter_job(painter)) : ticket;

		if (drawn < ticket) {
			nvfd_job_sent(display, nvfd_painter_job(painter), drawn);
			painter->turn = 0;
		}
	}
}

static bool nvfd_paint_has_steps(struct nvfd_display *display)
{
	const struct nvfd_update *update = nvfd_canvas_update(display);

	return update && nvfd_update_has_steps(update);
}

static void nvfd_paint_clear_commands(struct nvfd_paint *paint)
{
	paint->commands = (struct nvfd_buf){ .data = paint->bytes, .size = sizeof(paint->bytes) };
	paint->sent = 0;
}

static void nvfd_paint_take_steps(struct nvfd_display *display)
{
	struct nvfd_buf *commands = &display->paint.commands;

	while (commands->len < NVFD_BATCH_BYTES && nvfd_paint_has_steps(display))
		nvfd_update_step(nvfd_canvas_update(display), commands);
	if (WARN_ON_ONCE(commands->overflowed))
		nvfd_buf_clear(commands);
}

/* Has the active painter plan its newest picture, which is that of &nvfd_paint.ticket. */
static void nvfd_paint_plan(struct nvfd_display *display)
{
	struct nvfd_paint *paint = &display->paint;
	struct nvfd_painter *painter = paint->active;

	WRITE_ONCE(painter->awaited, false);
	nvfd_paint_clear_commands(paint);
	paint->planned_at = ktime_get();
	painter->paint(painter, paint->glass, &paint->commands);
	nvfd_paint_take_steps(display);
	paint->planning_ns = ktime_sub(ktime_get(), paint->planned_at);

	/* With nothing to send nothing sleeps, and a real-time thread must not spin. */
	if (!paint->commands.len)
		painter->rested_at = paint->planned_at + paint->planning_ns * NVFD_IDLE_PLAN_RATIO;
	else if (paint->glass == NVFD_GLASS_KEPT)
		nvfd_light_activity(display);
	paint->glass = NVFD_GLASS_KEPT;
}

static int nvfd_paint_begin(struct nvfd_display *display, struct nvfd_painter *painter)
{
	struct nvfd_update *update = nvfd_canvas_update(display);
	struct nvfd_paint *paint = &display->paint;
	enum nvfd_owner previous = paint->owner;
	int err;

	painter->turn = 0;
	paint->active = painter;
	paint->last = painter;
	paint->drew = false;
	paint->ticket = nvfd_job_latest(display, nvfd_painter_job(painter));
	paint->first_ticket = paint->ticket;
	nvfd_paint_set_owner(display, painter->owner, paint->ticket);

	if (previous != painter->owner && previous != NVFD_OWNER_NONE) {
		paint->glass = NVFD_GLASS_FOREIGN;
		nvfd_check_forget_skipped(&display->link);
		err = nvfd_paint_prepare(display, NVFD_GLASS_FOREIGN);
		if (err)
			return err;
	}

	if (update)
		nvfd_update_stop(update);
	nvfd_paint_plan(display);
	if (previous != painter->owner)
		nvfd_light_activity(display);

	return 0;
}

/* Ends the turn. All that was drawn up to @ticket, or something newer, has been sent. */
static int nvfd_paint_end(struct nvfd_display *display, u64 ticket)
{
	struct nvfd_update *update = nvfd_canvas_update(display);
	struct nvfd_paint *paint = &display->paint;
	struct nvfd_painter *painter = paint->active;
	int err;

	err = nvfd_job_flush(display, nvfd_painter_job(painter), ticket);
	if (err)
		return err;

	paint->active = NULL;
	if (!paint->drew)
		return 0;

	atomic_long_inc(&display->stats.frames);
	paint->updated_at = ktime_get();
	nvfd_check_set_thorough(&display->link, false);

	/* Changes that came meanwhile have had their time to gather. */
	painter->turn = nvfd_job_pending(display, nvfd_painter_job(painter));
	if (painter->turn && update)
		nvfd_update_overtake(update);

	return 0;
}

/* Whether a newer picture has come, and it is time to plan for it. */
static bool nvfd_paint_is_stale(struct nvfd_display *display)
{
	struct nvfd_paint *paint = &display->paint;
	s64 pause_ns = min_t(s64, paint->planning_ns * NVFD_REPLAN_RATIO, NVFD_REPLAN_MAX_NS);

	return nvfd_job_latest(display, nvfd_painter_job(paint->active)) > paint->ticket &&
	       ktime_after(ktime_get(), ktime_add_ns(paint->planned_at, pause_ns));
}

/* The later a picture is read, the fresher it is. So wait until the link is nearly idle. */
static int nvfd_paint_await_link(struct nvfd_display *display)
{
	int err = nvfd_wire_submit(&display->link.wire);

	if (err)
		return err;

	return nvfd_wire_await_low_water(&display->link.wire);
}

/* Return: the length of as many of @sender's next commands as should go in one slice. */
size_t nvfd_paint_slice_len(struct nvfd_display *display, const struct nvfd_parser *sender,
			    const u8 *bytes, size_t len)
{
	return nvfd_cost_prefix(&display->link.wire.costs, sender, bytes, len,
				min_t(u32, display->port.interval_us, NVFD_SLICE_MAX_US));
}

static int nvfd_paint_send_slice(struct nvfd_display *display)
{
	struct nvfd_paint *paint = &display->paint;
	const u8 *bytes = paint->commands.data + paint->sent;
	size_t len;
	int err;

	len = nvfd_paint_slice_len(display, &display->link.own, bytes,
				   paint->commands.len - paint->sent);
	err = nvfd_send_unchecked(&display->link, bytes, len);
	if (err)
		return err;

	/* Slices that were only staged would pile up ahead of the next poll of the keys. */
	if (nvfd_port_max_data(display)) {
		err = nvfd_link_submit(&display->link);
		if (err)
			return err;
	}

	paint->sent += len;
	paint->drew |= len;
	if (paint->sent < paint->commands.len || nvfd_paint_has_steps(display))
		return 0;

	return nvfd_paint_end(display, paint->ticket);
}

/* A turn is one round of the canvas, so that others get theirs under an endless stream. */
static int nvfd_paint_continue(struct nvfd_display *display)
{
	struct nvfd_update *update = nvfd_canvas_update(display);
	struct nvfd_paint *paint = &display->paint;
	bool stale = false;
	int err;

	if (paint->sent < paint->commands.len)
		return nvfd_paint_send_slice(display);

	if (nvfd_update_may_yield(update)) {
		err = nvfd_paint_await_link(display);
		if (err)
			return err;
		stale = nvfd_paint_is_stale(display);
	}

	if (!stale) {
		ktime_t began = ktime_get();

		/* What is left after a small change is planned only now. */
		nvfd_paint_clear_commands(paint);
		nvfd_paint_take_steps(display);
		paint->planning_ns += ktime_sub(ktime_get(), began);
	} else if (nvfd_update_owes(update)) {
		paint->ticket = nvfd_job_latest(display, nvfd_painter_job(paint->active));
		nvfd_update_overtake(update);
		nvfd_paint_plan(display);
	} else {
		return nvfd_paint_end(display, paint->first_ticket);
	}

	return nvfd_paint_send_slice(display);
}

/* Sends one slice for whoever's turn it is. nvfd_check_zero() must follow. */
int nvfd_paint_serve(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_paint_next(display);
	u64 raw_turn = nvfd_queue_turn(&display->queue);
	int err;

	if (display->paint.active)
		return nvfd_paint_continue(display);
	if (raw_turn && (!painter || raw_turn < painter->turn || nvfd_queue_begun(&display->queue)))
		return nvfd_queue_send_slice(display);
	if (!painter || ktime_before(ktime_get(), nvfd_painter_ready_at(painter)))
		return 0;

	err = nvfd_paint_await_link(display);
	if (err)
		return err;
	err = nvfd_paint_begin(display, painter);
	if (err)
		return err;

	return nvfd_paint_send_slice(display);
}

/* Return: when there is next something to send; zero for now, KTIME_MAX for never. */
ktime_t nvfd_paint_due(struct nvfd_display *display)
{
	struct nvfd_painter *painter = nvfd_paint_next(display);

	if (display->paint.active || nvfd_queue_begun(&display->queue))
		return 0;
	if (painter)
		return nvfd_painter_ready_at(painter);

	return nvfd_queue_turn(&display->queue) ? 0 : KTIME_MAX;
}

/* Drops the update being sent. Its request stays pending. */
void nvfd_paint_abort(struct nvfd_display *display)
{
	display->paint.active = NULL;
	display->paint.raw_modes = false;
}
