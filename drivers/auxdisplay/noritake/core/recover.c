// SPDX-License-Identifier: GPL-2.0-only
/* Brings the module from any state to a known one: at start-up, and after a fault. */

#include <linux/minmax.h>

#include "../dev/dev.h"
#include "display.h"

#define NVFD_DOWN_AFTER_MS	3000
#define NVFD_RETRY_MS		20
/* Once down, pause for a quarter of the outage so far. */
#define NVFD_BACK_OFF_SHIFT	2
#define NVFD_RETRY_MAX_MS	8000
/* Filler between two probes, once the first has failed. */
#define NVFD_FILL_BLOCK		512
/* Give up on a checksum that has never vouched for a picture after this many. */
#define NVFD_RELAPSES_MAX	3
/* A fault this soon after a recovery is a relapse. Too many get a pause and no log line. */
#define NVFD_RELAPSE_MS		10000
#define NVFD_RELAPSES_EAGER	8
#define NVFD_RELAPSE_PAUSE_MS	1000

static const char *nvfd_fault_name(int err)
{
	switch (err) {
	case -EBUSY:
		return "the busy line stayed high";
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

static void nvfd_set_state(struct nvfd_display *display, enum nvfd_state state)
{
	WRITE_ONCE(display->state, state);
	wake_up_all(&display->progress);
}

/**
 * nvfd_recovery_begin() - stop believing anything about the module
 * @display: the display
 * @cause: the link's error, or zero if there was no fault
 */
void nvfd_recovery_begin(struct nvfd_display *display, int cause)
{
	struct nvfd_recovery *recovery = &display->recovery;

	recovery->cause = cause == -ECANCELED ? 0 : cause;
	recovery->since = ktime_get();
	recovery->attempts = 0;
	recovery->retry_at = 0;

	display->check.trusted = false;
	nvfd_paint_abort(display);
	nvfd_keys_release(display);
	if (display->state != NVFD_STARTING)
		nvfd_set_state(display, NVFD_RECOVERING);
	if (!recovery->cause)
		return;

	if (ktime_ms_delta(recovery->since, recovery->ended_at) > NVFD_RELAPSE_MS)
		recovery->relapses = 0;
	if (++recovery->relapses > NVFD_RELAPSES_EAGER)
		recovery->retry_at = ktime_add_ms(recovery->since, NVFD_RELAPSE_PAUSE_MS);

	atomic_long_inc(&display->stats.recoveries);
	if (display->paint.owner == NVFD_OWNER_RAW)
		atomic_inc(&display->queue.losses);

	if (cause == -EILSEQ) {
		atomic_long_inc(&display->stats.checksum_errors);
		return;
	}

	/* The sum cannot be compared, but a raw user's must not come out right. */
	display->link.sum.error++;
	if (cause == -ETIMEDOUT)
		atomic_long_inc(&display->stats.timeouts);
	if (cause == -EBUSY)
		recovery->wants_reset = true;
}

/* Ends whatever command the module is in the middle of. */
static int nvfd_recovery_fill(struct nvfd_display *display)
{
	const struct nvfd_config *config = &display->config;
	struct nvfd_recovery *recovery = &display->recovery;
	unsigned int count = config->family->longest(&config->model);
	struct nvfd_link *link = &display->link;
	unsigned int busy_ms = recovery->attempts ? 0 : config->family->timing.slowest_ms;
	int err;

	err = nvfd_wire_sleep_until(&link->wire, ktime_add_ms(ktime_get(), busy_ms));
	if (!err && nvfd_link_uses_packets(link))
		err = nvfd_packet_resync(link);
	if (err)
		return err;

	/*
	 * A probe shows when it is enough. It would show on the glass too, so it
	 * comes early only if a fault has spoilt the picture anyway.
	 */
	if (recovery->cause && display->check.record != NVFD_SUM_UNHEARD &&
	    nvfd_check_is_possible(display))
		count = recovery->attempts ? NVFD_FILL_BLOCK : NVFD_HEAD_MAX;

	link->hasty = true;
	err = nvfd_link_fill(link, 0, count);
	link->hasty = false;

	return err;
}

static int nvfd_recovery_resync(struct nvfd_display *display)
{
	struct nvfd_recovery *recovery = &display->recovery;
	struct nvfd_link *link = &display->link;
	bool fresh = recovery->fresh;
	int err;

	nvfd_link_abandon(link);
	recovery->fresh = false;

	if (recovery->wants_reset && link->wire.reset_gpio) {
		fresh = true;
		err = nvfd_wire_reset(&link->wire);
	} else {
		err = nvfd_wire_await_boot(&link->wire, recovery->powered_at);
	}
	if (err)
		return err;

	recovery->wants_reset = false;
	if (!fresh)
		return nvfd_recovery_fill(display);

	if (display->paint.owner == NVFD_OWNER_RAW)
		atomic_inc(&display->queue.losses);
	nvfd_pace_seen_idle(&link->wire.pace);
	nvfd_parser_init(&link->module, &display->config.model);
	nvfd_link_forget_modes(link);
	return 0;
}

static void nvfd_recovery_report_unverified(struct nvfd_display *display, int err)
{
	if (!display->recovery.warned_unverified)
		dev_warn(&display->dev,
			 "%s, so the link is unverified: check the return wire and noritake,receive-mode\n",
			 nvfd_fault_name(err));
	display->recovery.warned_unverified = true;
}

/* Return: 0 if the module is in step, or if there is no way to tell. */
static int nvfd_recovery_verify(struct nvfd_display *display)
{
	struct nvfd_recovery *recovery = &display->recovery;
	struct nvfd_check *check = &display->check;
	int err;

	if (check->record == NVFD_SUM_AGREED && recovery->cause == -EILSEQ &&
	    recovery->relapses > NVFD_RELAPSES_MAX) {
		check->record = NVFD_SUM_USELESS;
		nvfd_recovery_report_unverified(display, -EILSEQ);
	}
	if (!nvfd_check_is_possible(display))
		return 0;

	/* Haste speeds up a series of probes, but must not decide the first or the last. */
	err = nvfd_check_probe(display, recovery->cause && display->state != NVFD_DOWN);
	if (!err) {
		check->trusted = true;
		return 0;
	}
	if (check->record != NVFD_SUM_UNHEARD || nvfd_check_excuse(display, err))
		return err;

	nvfd_recovery_report_unverified(display, err);
	return 0;
}

/* Resets a module that is in step, and restores all but its picture. */
int nvfd_recovery_blank(struct nvfd_display *display)
{
	const struct nvfd_family *family = display->config.family;
	struct nvfd_link *link = &display->link;
	int err;

	err = nvfd_link_send_sequence(link, &family->reset);
	if (err)
		return err;

	nvfd_link_baseline(&link->own, &display->config.model);
	nvfd_paint_again(display, NVFD_GLASS_BLANK);

	return nvfd_paint_restate(display) ?: nvfd_port_restate(display);
}

static int nvfd_recovery_restore(struct nvfd_display *display)
{
	int err;

	/* What a raw user drew cannot be drawn again, so keep what is left of it. */
	if (display->paint.owner == NVFD_OWNER_RAW)
		err = nvfd_light_restate(display) ?: nvfd_port_restate(display);
	else
		err = nvfd_recovery_blank(display);

	return err ?: nvfd_link_drain(&display->link);
}

static void nvfd_recovery_failed(struct nvfd_display *display, int err)
{
	struct nvfd_recovery *recovery = &display->recovery;
	ktime_t now = ktime_get();
	s64 failing_ms = ktime_ms_delta(now, recovery->since);
	unsigned int pause_ms = NVFD_RETRY_MS;

	display->check.trusted = false;
	if (err == -ECANCELED)
		return;

	recovery->attempts++;
	if (!recovery->cause)
		recovery->cause = err;

	if (display->state != NVFD_DOWN && failing_ms >= NVFD_DOWN_AFTER_MS) {
		dev_err_ratelimited(&display->dev, "link down: %s\n", nvfd_fault_name(err));
		nvfd_set_state(display, NVFD_DOWN);
		nvfd_queue_purge(display);
	}

	recovery->wants_reset = err == -EBUSY || display->state == NVFD_DOWN;
	/* Each attempt brings a module nearer to being in step, but not a failed bus. */
	if (display->state == NVFD_DOWN)
		pause_ms = min_t(s64, failing_ms >> NVFD_BACK_OFF_SHIFT, NVFD_RETRY_MAX_MS);
	else if (err == -EIO)
		pause_ms += min(failing_ms, NVFD_DOWN_AFTER_MS - failing_ms);
	recovery->retry_at = ktime_add_ms(now, pause_ms);
}

void nvfd_recovery_attempt(struct nvfd_display *display)
{
	struct nvfd_recovery *recovery = &display->recovery;
	int err;

	err = nvfd_recovery_resync(display) ?: nvfd_recovery_verify(display);
	display->link.wire.stalled = false;
	nvfd_check_restart(display);
	nvfd_refresh_restart(display);
	err = err ?: nvfd_recovery_restore(display);
	if (err) {
		nvfd_recovery_failed(display, err);
		return;
	}

	recovery->ended_at = ktime_get();

	/* A checksum that may never work gets one line, when that is clear. */
	if (recovery->cause && recovery->relapses <= NVFD_RELAPSES_EAGER &&
	    (recovery->cause != -EILSEQ || display->check.record == NVFD_SUM_PROVEN))
		dev_info_ratelimited(&display->dev, "recovered after %s\n",
				     nvfd_fault_name(recovery->cause));

	/* A change of the port may have been signalled meanwhile. */
	if (atomic_read(&display->port.listeners))
		nvfd_job_ask(display, NVFD_JOB_PORT_READ);

	nvfd_set_state(display, display->check.trusted ? NVFD_VERIFIED : NVFD_UNVERIFIED);
}

/* For VFD_IOC_RESET. The job is done once the recovery that this begins is. */
void nvfd_recovery_serve_reset(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_RESET);

	if (!ticket)
		return;

	WRITE_ONCE(display->link.wire.cancelled, false);
	nvfd_queue_purge(display);
	nvfd_queue_reset_modes(&display->queue);
	nvfd_light_observe(display, NVFD_FX_RESET, 0);
	nvfd_paint_disown(display, ticket);

	display->recovery.wants_reset = true;
	if (display->check.record == NVFD_SUM_USELESS)
		display->check.record = NVFD_SUM_UNHEARD;
	if (display->state != NVFD_DOWN)
		nvfd_recovery_begin(display, 0);
	nvfd_job_sent(display, NVFD_JOB_RESET, ticket);
}
