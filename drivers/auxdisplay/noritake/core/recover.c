// SPDX-License-Identifier: GPL-2.0-only
/* Brings the module from any state to a known one: at start-up, and after a fault. */

#include <linux/minmax.h>

#include "../dev/dev.h"
#include "display.h"
#include "trace.h"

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

const char * const nvfd_state_names[] = {
	[NVFD_STARTING] = "starting",
	[NVFD_VERIFIED] = "verified",
	[NVFD_UNVERIFIED] = "unverified",
	[NVFD_RECOVERING] = "recovering",
	[NVFD_DOWN] = "down",
};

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

static void nvfd_set_state(struct nvfd_display *display, enum nvfd_state state)
{
	if (state != display->state)
		trace_nvfd_state(display->id, nvfd_state_names[display->state],
				 nvfd_state_names[state]);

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

	dev_dbg(&display->dev, "recovering: %s\n", nvfd_fault_name(cause));
	nvfd_busy_retest(&display->link.wire);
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

/* Return: how much filler it should take to end whatever command the module is in. */
static unsigned int nvfd_recovery_fill_count(struct nvfd_display *display)
{
	const struct nvfd_config *config = &display->config;
	struct nvfd_recovery *recovery = &display->recovery;

	/*
	 * A probe shows when it is enough. It would show on the glass too, so it
	 * comes early only if a fault has spoilt the picture anyway.
	 */
	if (recovery->cause && display->check.record != NVFD_SUM_UNHEARD &&
	    nvfd_check_is_possible(display))
		return recovery->attempts ? NVFD_FILL_BLOCK : NVFD_HEAD_MAX;

	return config->family->longest(&config->model);
}

/* Sends plain filler, which ends an unfinished packet too. */
static int nvfd_recovery_fill(struct nvfd_display *display)
{
	unsigned int count = nvfd_recovery_fill_count(display);
	struct nvfd_link *link = &display->link;
	int err;

	if (display->receive_mode == VFD_RECEIVE_PACKET)
		count = max_t(unsigned int, count, NVFD_PACKET_LONGEST);

	if (!display->recovery.attempts) {
		u32 busy_ms = display->config.family->timing.slowest_ms;

		err = nvfd_wire_sleep_until(&link->wire, ktime_add_ms(ktime_get(), busy_ms));
		if (err)
			return err;
	}

	dev_dbg(&display->dev, "sending %u bytes of filler\n", count);
	return nvfd_link_fill(link, 0, count);
}

static int nvfd_recovery_resync(struct nvfd_display *display)
{
	struct nvfd_recovery *recovery = &display->recovery;
	struct nvfd_link *link = &display->link;
	bool fresh = recovery->fresh;
	int err;

	nvfd_link_abandon(link);
	nvfd_detect_forget(display);
	recovery->fresh = false;

	if (recovery->wants_reset && link->wire.reset_gpio) {
		dev_dbg(&display->dev, "pulsing the reset line\n");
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

/* Lists why a module that has never answered may be mute, the likeliest cause first. */
static void nvfd_recovery_report_mute(struct nvfd_display *display, const char *outcome)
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
			     outcome, nvfd_link_names[config->link], config->family->link_choice,
			     causes[config->link]);
}

/* Finds the receive mode. Return: 0 if the module is in step and its checksum works. */
static int nvfd_recovery_ask(struct nvfd_display *display, bool hasty)
{
	struct nvfd_link *link = &display->link;
	int err;

	err = nvfd_detect_mode(display, hasty);
	if (err || !nvfd_link_uses_packets(link))
		return err;

	/* Only filler that comes in packets reaches an unfinished command. */
	link->hasty = hasty;
	err = nvfd_link_fill(link, NVFD_PROBE_FILL, nvfd_recovery_fill_count(display));
	link->hasty = false;
	if (err)
		return err;

	return nvfd_check_probe(display, hasty);
}

/* Return: 0 if the module is in step, or if there is no way to tell. */
static int nvfd_recovery_verify(struct nvfd_display *display)
{
	struct nvfd_recovery *recovery = &display->recovery;
	struct nvfd_check *check = &display->check;
	int err;

	if (!display->config.replies)
		return 0;

	if (check->record == NVFD_SUM_AGREED && recovery->cause == -EILSEQ &&
	    recovery->relapses > NVFD_RELAPSES_MAX) {
		check->record = NVFD_SUM_USELESS;
		dev_warn(&display->dev,
			 "the checksum keeps being wrong, so the link is unverified\n");
	}

	/* Haste speeds up a series of probes, but must not decide the first or the last. */
	err = nvfd_recovery_ask(display, recovery->cause && display->state != NVFD_DOWN);
	if (check->record == NVFD_SUM_USELESS)
		return nvfd_check_excuse(display, err);
	if (!err) {
		check->trusted = true;
		return 0;
	}
	if (check->record != NVFD_SUM_UNHEARD || nvfd_check_excuse(display, err))
		return err;

	if (!recovery->warned_unverified)
		nvfd_recovery_report_mute(display, "unverified");
	recovery->warned_unverified = true;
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
	dev_dbg(&display->dev, "could not get into step: %pe\n", ERR_PTR(err));
	if (err == -ECANCELED || err == -ENOLINK)
		return;

	recovery->attempts++;
	if (!recovery->cause)
		recovery->cause = err;

	if (display->state != NVFD_DOWN && failing_ms >= NVFD_DOWN_AFTER_MS) {
		if (!recovery->ended_at && (err == -ETIMEDOUT || err == -EIO))
			nvfd_recovery_report_mute(display, "down");
		else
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
	/* A busy line that does not work may have let all this start too early. */
	if (!err && display->link.wire.busy.gave_up)
		err = -ENOLINK;
	if (err) {
		nvfd_recovery_failed(display, err);
		return;
	}

	recovery->ended_at = ktime_get();
	display->tariff = nvfd_wire_tariff(&display->link.wire);
	dev_dbg(&display->dev, "in step, in %s mode, %s a checksum\n",
		nvfd_receive_names[display->receive_mode],
		display->check.trusted ? "with" : "without");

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
