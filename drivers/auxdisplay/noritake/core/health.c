// SPDX-License-Identifier: GPL-2.0-only
/*
 * The health of a display's link. A module is "in step" while the driver knows
 * where its next command begins. This file decides when that must be checked, and
 * how hard to try to get it back; Documentation/architecture.rst has the diagram.
 */

#include <linux/minmax.h>

#include "../link/trace.h"
#include "display.h"

#define NVFD_DOWN_AFTER_MS	3000
#define NVFD_RETRY_MS		20
/* Once the link is down, pause for a quarter of the outage so far. */
#define NVFD_BACK_OFF_SHIFT	2
#define NVFD_RETRY_MAX_MS	8000
/* The filler between two probes, once the first has failed. */
#define NVFD_FILL_BLOCK		512
/* A fault this soon after a recovery is a relapse. */
#define NVFD_RELAPSE_MS		10000
/* After this many relapses, a checksum that has never vouched for a picture is given up. */
#define NVFD_RELAPSES_MAX	3
/* After this many, each recovery gets a pause first and no log line. */
#define NVFD_RELAPSES_EAGER	8
#define NVFD_RELAPSE_PAUSE_MS	1000

const char * const nvfd_state_names[] = {
	[NVFD_STARTING] = "starting",
	[NVFD_VERIFIED] = "verified",
	[NVFD_UNVERIFIED] = "unverified",
	[NVFD_RECOVERING] = "recovering",
	[NVFD_DOWN] = "down",
};

enum nvfd_health_event {
	NVFD_LOST_STEP,		/* a fault, a reset, a suspend, or a module that has appeared */
	NVFD_FOUND_STEP,	/* an attempt has succeeded */
	NVFD_TIMED_OUT,		/* attempts have failed for NVFD_DOWN_AFTER_MS */
};

static enum nvfd_state nvfd_next_state(struct nvfd_display *display, enum nvfd_health_event event)
{
	switch (event) {
	case NVFD_LOST_STEP:
		return display->health.state == NVFD_STARTING ? NVFD_STARTING : NVFD_RECOVERING;
	case NVFD_FOUND_STEP:
		return display->link.check.enabled ? NVFD_VERIFIED : NVFD_UNVERIFIED;
	case NVFD_TIMED_OUT:
	default:
		return NVFD_DOWN;
	}
}

static void nvfd_health_transition(struct nvfd_display *display, enum nvfd_health_event event)
{
	enum nvfd_state from = display->health.state, to = nvfd_next_state(display, event);

	if (to == from)
		return;

	trace_nvfd_state(display->id, nvfd_state_names[from], nvfd_state_names[to]);
	WRITE_ONCE(display->health.state, to);
	nvfd_jobs_wake(display);
}

static const char *nvfd_fault_name(int err)
{
	switch (err) {
	case -EBUSY:
		return "the busy line stayed high";
	case -ENOLINK:
		return "the busy line stopped working";
	case -ESTALE:
		return "the module was busy without cause";
	case -EILSEQ:
		return "the checksum was wrong";
	case -ETIMEDOUT:
		return "the module did not answer";
	case -EBADMSG:
		return "the module refused a packet";
	default:
		return "the bus failed";
	}
}

/* Lists why a module that has never answered may be mute, the likeliest cause first. */
static void nvfd_health_report_mute(struct nvfd_display *display, enum nvfd_state outcome)
{
	static const char * const causes[] = {
		[VFD_LINK_SPI] = "its SPI mode and spi-max-frequency, the SOUT wire",
		[VFD_LINK_I2C] = "its address, the SDA and SCL wires",
		[VFD_LINK_UART] = "its baud rate and parity (vfdctl doctor finds them), both wires",
		[VFD_LINK_PARALLEL] = "the wires",
	};
	const struct nvfd_config *config = &display->config;

	dev_warn_ratelimited(&display->dev,
			     "the module gives no valid answer, so the link is %s; check, in this order, that %s is chosen in %s, %s, and its power\n",
			     nvfd_state_names[outcome], nvfd_link_names[config->link],
			     config->family->link_choice, causes[config->link]);
}

static void nvfd_health_want_reset(struct nvfd_display *display)
{
	if (display->link.wire.reset_gpio)
		display->health.method = NVFD_RESYNC_RESET_LINE;
}

/* The driver has just switched the module's supply on. */
void nvfd_health_powered_up(struct nvfd_display *display)
{
	display->health.powered_at = ktime_get();
	display->health.has_answered = false;
	if (display->health.method == NVFD_RESYNC_FILLER)
		display->health.method = NVFD_RESYNC_POWER_UP;
}

static void nvfd_health_count_fault(struct nvfd_display *display, int cause)
{
	struct nvfd_health *health = &display->health;

	dev_dbg(&display->dev, "recovering: %s\n", nvfd_fault_name(cause));
	atomic_long_inc(&display->stats.recoveries);
	if (cause == -EILSEQ)
		atomic_long_inc(&display->stats.checksum_errors);
	if (cause == -ETIMEDOUT)
		atomic_long_inc(&display->stats.timeouts);

	if (ktime_ms_delta(health->since, health->ended_at) > NVFD_RELAPSE_MS)
		health->relapses = 0;
	if (++health->relapses > NVFD_RELAPSES_EAGER)
		health->retry_at = ktime_add_ms(health->since, NVFD_RELAPSE_PAUSE_MS);
}

/**
 * nvfd_health_lose_step() - stop believing anything about the module, and begin a recovery
 * @display: the display
 * @cause: the link's error, or zero if there was no fault
 */
void nvfd_health_lose_step(struct nvfd_display *display, int cause)
{
	struct nvfd_health *health = &display->health;

	nvfd_wire_complete(&display->link.wire);

	health->cause = cause == -ECANCELED ? 0 : cause;
	health->since = ktime_get();
	health->attempts = 0;
	health->retry_at = 0;

	nvfd_check_enable(&display->link, false);
	nvfd_paint_abort(display);
	nvfd_port_interrupt(display);
	nvfd_touch_interrupt(display);
	nvfd_health_transition(display, NVFD_LOST_STEP);
	if (cause == -EBUSY ||
	    (health->state == NVFD_STARTING && !nvfd_splash_is_kept(&display->splash)))
		nvfd_health_want_reset(display);
	if (!health->cause)
		return;

	nvfd_health_count_fault(display, cause);
	nvfd_queue_note_fault(display);
	nvfd_busy_retest(&display->link.wire);
	if (cause != -EILSEQ)
		nvfd_reply_note_fault(&display->link);
}

static bool nvfd_sum_works(const struct nvfd_health *health)
{
	return health->record == NVFD_SUM_AGREED || health->record == NVFD_SUM_PROVEN;
}

static struct nvfd_resync nvfd_health_plan_attempt(struct nvfd_display *display)
{
	const struct nvfd_config *config = &display->config;
	struct nvfd_health *health = &display->health;
	struct nvfd_resync how = {
		.method = health->method,
		.powered_at = health->powered_at,
		.has_answered = health->has_answered,
		.keeps_glass = nvfd_splash_is_kept(&display->splash),
		.pause_ms = health->attempts ? 0 : config->family->timing.slowest_ms,
		.filler = config->family->longest(&config->model),
		/* The first attempt, and those on a link that is down, get the full timeout. */
		.short_timeout = health->cause && health->state != NVFD_DOWN,
	};

	/*
	 * A probe shows when the filler is enough. It would show on the glass too, so
	 * it comes early only if a fault has spoilt the picture anyway.
	 */
	if (health->cause && nvfd_sum_works(health))
		how.filler = health->attempts ? NVFD_FILL_BLOCK : NVFD_HEAD_MAX;

	return how;
}

/* Return: 0 if the module is in step, or if there is no way to tell. */
static int nvfd_health_verify(struct nvfd_display *display, const struct nvfd_resync *how)
{
	struct nvfd_health *health = &display->health;
	struct nvfd_link *link = &display->link;
	int err;

	if (display->config.queries)
		return nvfd_query_identify(link);
	if (!display->config.replies)
		return 0;

	if (health->record == NVFD_SUM_AGREED && health->cause == -EILSEQ &&
	    health->relapses > NVFD_RELAPSES_MAX) {
		health->record = NVFD_SUM_USELESS;
		dev_warn(&display->dev,
			 "the checksum keeps being wrong, so the link is unverified\n");
	}

	err = nvfd_resync_verify(link, how);
	if (!err)
		health->has_answered = true;
	if (health->record == NVFD_SUM_USELESS)
		return nvfd_check_filter_error(link, err);
	if (!err) {
		health->record = max_t(enum nvfd_sum_record, health->record, NVFD_SUM_AGREED);
		nvfd_check_enable(link, true);
		return 0;
	}
	if (nvfd_sum_works(health) || nvfd_check_filter_error(link, err))
		return err;

	if (health->record == NVFD_SUM_UNHEARD)
		nvfd_health_report_mute(display, NVFD_UNVERIFIED);
	health->record = NVFD_SUM_MUTE;
	return 0;
}

static int nvfd_health_attempt(struct nvfd_display *display)
{
	struct nvfd_resync how = nvfd_health_plan_attempt(display);
	struct nvfd_link *link = &display->link;
	int err;

	display->health.method = NVFD_RESYNC_FILLER;
	err = nvfd_resync(link, &how);
	if (err)
		return err;
	if (how.method != NVFD_RESYNC_FILLER)
		nvfd_queue_note_fault(display);

	err = nvfd_health_verify(display, &how);
	if (err)
		return err;

	nvfd_wire_start_over(&link->wire);
	nvfd_check_postpone(link);
	err = nvfd_refresh_restore(display);
	if (err)
		return err;

	/* A busy line that does not work may have let all this start too early. */
	return link->wire.busy.gave_up ? -ENOLINK : 0;
}

static void nvfd_health_attempt_failed(struct nvfd_display *display, int err)
{
	struct nvfd_health *health = &display->health;
	ktime_t now = ktime_get();
	s64 failing_ms = ktime_ms_delta(now, health->since);
	unsigned int pause_ms = NVFD_RETRY_MS;

	nvfd_check_enable(&display->link, false);
	dev_dbg(&display->dev, "could not get into step: %pe\n", ERR_PTR(err));
	if (err == -ECANCELED || err == -ENOLINK)
		return;

	health->attempts++;
	if (!health->cause)
		health->cause = err;

	if (health->state != NVFD_DOWN && failing_ms >= NVFD_DOWN_AFTER_MS) {
		if (!health->ended_at && (err == -ETIMEDOUT || err == -EIO))
			nvfd_health_report_mute(display, NVFD_DOWN);
		else
			dev_err_ratelimited(&display->dev, "link down: %s\n", nvfd_fault_name(err));
		nvfd_health_transition(display, NVFD_TIMED_OUT);
		nvfd_queue_purge(display);
	}

	if (err == -EBUSY || health->state == NVFD_DOWN)
		nvfd_health_want_reset(display);

	/* Each attempt brings a module nearer to being in step, but does nothing for a bad bus. */
	if (health->state == NVFD_DOWN)
		pause_ms = min_t(s64, failing_ms >> NVFD_BACK_OFF_SHIFT, NVFD_RETRY_MAX_MS);
	else if (err == -EIO)
		pause_ms += min(failing_ms, NVFD_DOWN_AFTER_MS - failing_ms);
	health->retry_at = ktime_add_ms(now, pause_ms);
}

/* Makes one attempt to get into step, and to restore what the module had. */
void nvfd_health_recover(struct nvfd_display *display)
{
	struct nvfd_health *health = &display->health;
	int err;

	err = nvfd_health_attempt(display);
	if (err) {
		nvfd_health_attempt_failed(display, err);
		return;
	}

	health->ended_at = ktime_get();
	dev_dbg(&display->dev, "in step, in %s mode, %s a checksum\n",
		nvfd_receive_names[display->link.module_mode],
		display->link.check.enabled ? "with" : "without");

	nvfd_busy_report(&display->link.wire);
	/* A checksum that may never work gets one line, when that is clear. */
	if (health->cause && health->relapses <= NVFD_RELAPSES_EAGER &&
	    (health->cause != -EILSEQ || health->record == NVFD_SUM_PROVEN))
		dev_info_ratelimited(&display->dev, "recovered after %s\n",
				     nvfd_fault_name(health->cause));

	/* A change of the port may have been signalled meanwhile. */
	nvfd_port_refresh_status(display);
	nvfd_health_transition(display, NVFD_FOUND_STEP);
}

/* Asks an unverified link in @mode whether a module has appeared, and starts afresh if so. */
int nvfd_health_probe(struct nvfd_display *display, u8 mode)
{
	int err = nvfd_resync_probe(&display->link, mode);

	nvfd_check_postpone(&display->link);
	if (err)
		return nvfd_check_filter_error(&display->link, err);

	nvfd_port_forget_stored(display);
	nvfd_health_lose_step(display, 0);
	return 0;
}

ktime_t nvfd_health_check_due(struct nvfd_display *display)
{
	if (!display->config.replies || display->health.record == NVFD_SUM_USELESS ||
	    display->link.transient)
		return KTIME_MAX;

	return display->link.check.due;
}

/* Asks for the checksum if that is due. */
int nvfd_health_serve_check(struct nvfd_display *display)
{
	struct nvfd_health *health = &display->health;
	int err;

	nvfd_check_note_traffic(&display->link);

	/* Nothing but key polls may come between the commands of one raw write. */
	if (ktime_get() < nvfd_health_check_due(display) || nvfd_queue_begun(&display->queue))
		return 0;

	/* A mute module is asked in one mode each time, so that drawing is not held up for long. */
	if (health->state == NVFD_UNVERIFIED)
		return nvfd_health_probe(display, health->probes++ % 2 ? VFD_RECEIVE_BUFFERED :
									 VFD_RECEIVE_UNBUFFERED);

	err = nvfd_check_now(&display->link);
	if (err)
		return err;

	if (ktime_after(display->paint.updated_at, health->ended_at)) {
		health->record = NVFD_SUM_PROVEN;
		health->relapses = 0;
	}

	return 0;
}

/* The job is done once the recovery that this begins is. */
static void nvfd_health_serve_reset(struct nvfd_display *display, u64 ticket)
{
	struct nvfd_health *health = &display->health;

	nvfd_wire_cancel(&display->link.wire, false);
	nvfd_queue_reset(display);
	nvfd_light_observe(display, NVFD_FX_RESET, 0);
	nvfd_paint_disown(display, ticket);
	nvfd_splash_forget(display);

	nvfd_health_want_reset(display);
	if (health->record == NVFD_SUM_USELESS)
		health->record = NVFD_SUM_MUTE;
	if (health->state != NVFD_DOWN)
		nvfd_health_lose_step(display, 0);
	nvfd_job_sent(display, NVFD_JOB_RESET, ticket);
}

static void nvfd_health_serve_search(struct nvfd_display *display, u64 ticket)
{
	const struct nvfd_config *config = &display->config;
	struct vfd_format format = { config->baud, config->parity, display->link.module_mode };
	int err = 0;

	if (display->health.state != NVFD_VERIFIED) {
		nvfd_health_lose_step(display, 0);
		err = nvfd_resync_find_format(&display->link, &format);
		/* The time of the search must not count as failed attempts. */
		nvfd_health_lose_step(display, 0);
	}

	spin_lock_irq(&display->jobs.lock);
	display->health.format = format;
	display->health.format_error = err;
	spin_unlock_irq(&display->jobs.lock);

	nvfd_job_done(display, NVFD_JOB_FIND_FORMAT, ticket);
}

/* Serves the two requests that need no module in step. */
void nvfd_health_serve_requests(struct nvfd_display *display)
{
	u64 ticket;

	ticket = nvfd_job_pending(display, NVFD_JOB_RESET);
	if (ticket)
		nvfd_health_serve_reset(display, ticket);

	ticket = nvfd_job_pending(display, NVFD_JOB_FIND_FORMAT);
	if (ticket)
		nvfd_health_serve_search(display, ticket);
}

/* Has the worker search for a UART's format. Unlike other waits, this one outlasts an outage. */
int nvfd_health_find_format(struct nvfd_display *display, struct vfd_format *format)
{
	u64 ticket = nvfd_job_ask(display, NVFD_JOB_FIND_FORMAT);
	int err;

	err = wait_event_interruptible(display->jobs.progress, nvfd_display_is_gone(display) ||
				       nvfd_job_is_done(display, NVFD_JOB_FIND_FORMAT, ticket));
	if (err)
		return err;
	if (nvfd_display_is_gone(display))
		return -ENODEV;

	spin_lock_irq(&display->jobs.lock);
	*format = display->health.format;
	err = display->health.format_error;
	spin_unlock_irq(&display->jobs.lock);

	return err;
}
