// SPDX-License-Identifier: GPL-2.0-only
/*
 * Verifies traffic with the module's checksum.
 *
 * A plain sum has two blind spots. A power cycle clears it just as reading it
 * does, so it is never left at zero. And a lost zero leaves it right, although
 * the command then swallows the next byte; but if that byte begins a checksum
 * query, no answer comes. So a command that holds a zero is followed by a query
 * at once. When those would take too much of the link they stop, and the
 * picture is refreshed later instead.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "display.h"

#define NVFD_CHECK_AT_REST_MS	2000
/* After traffic: soon, but not on the heels of a single small change. */
#define NVFD_CHECK_LATEST_MS	1000
#define NVFD_CHECK_SOONEST_MS	100

/* Checks for lost zeros get this share of the time, and can save up so much. */
#define NVFD_CREDIT_RATIO	32
#define NVFD_CREDIT_MAX_US	100000
#define NVFD_TURNAROUND_US	600

/* One agreement in 256 is luck. */
#define NVFD_PROBE_AGREEMENTS	2

bool nvfd_check_is_possible(struct nvfd_display *display)
{
	return display->config.replies && display->check.record != NVFD_SUM_USELESS;
}

/* Nothing that was sent so far is waiting for a check. */
static void nvfd_check_postpone(struct nvfd_display *display)
{
	struct nvfd_check *check = &display->check;

	check->bytes = atomic_long_read(&display->stats.bytes);
	check->due = ktime_add_ms(ktime_get(), NVFD_CHECK_AT_REST_MS);
	check->hastened = false;
}

static int nvfd_check_once(struct nvfd_display *display)
{
	const struct nvfd_sequence *query = &display->config.family->replies->sum_query;
	int err;

	atomic_long_inc(&display->stats.checks);
	atomic_long_add(query->len, &display->stats.check_bytes);

	err = nvfd_link_send_sequence(&display->link, query);
	err = err ?: nvfd_reply_await_sum(&display->link);
	nvfd_check_postpone(display);

	return err;
}

/* Verifies all that was sent so far, if that is possible. */
int nvfd_check_now(struct nvfd_display *display)
{
	return display->check.trusted ? nvfd_check_once(display) : nvfd_link_drain(&display->link);
}

/**
 * nvfd_check_probe() - find whether the module is in step and its checksum works
 * @display: the display
 * @hasty: give up sooner than a loaded machine may take to pass an answer on
 *
 * Return: 0 if so, or one of the link's errors.
 */
int nvfd_check_probe(struct nvfd_display *display, bool hasty)
{
	unsigned int i;
	int err;

	display->link.sum.unknown = true;
	display->link.hasty = hasty;
	err = nvfd_reply_discard(&display->link);
	for (i = 0; i <= NVFD_PROBE_AGREEMENTS && !err; i++)
		err = nvfd_check_once(display);
	display->link.hasty = false;

	if (!err && display->check.record == NVFD_SUM_UNHEARD)
		display->check.record = NVFD_SUM_AGREED;

	return err;
}

/* Where the checksum does not work anyway, a wrong or missing answer is no fault. */
int nvfd_check_excuse(struct nvfd_display *display, int err)
{
	bool unanswered = err == -EILSEQ ||
			  (err == -ETIMEDOUT && !nvfd_link_uses_packets(&display->link));

	return unanswered && !display->check.trusted ? 0 : err;
}

/* Whether a lost zero would go unnoticed. A packet that is a byte short is refused. */
bool nvfd_check_minds_zeros(struct nvfd_display *display)
{
	return display->check.trusted && !nvfd_link_uses_packets(&display->link);
}

/* The command just staged holds a zero. */
int nvfd_check_lost_zero(struct nvfd_display *display)
{
	struct nvfd_check *check = &display->check;
	ktime_t now = ktime_get();

	if (!nvfd_check_minds_zeros(display) || display->refresh.doubted_at)
		return 0;

	check->credit_us += div_s64(ktime_us_delta(now, check->credited_at), NVFD_CREDIT_RATIO);
	check->credit_us = min_t(s64, check->credit_us, NVFD_CREDIT_MAX_US);
	check->credited_at = now;

	if (check->credit_us >= check->cost_us) {
		check->credit_us -= check->cost_us;
	} else if (!check->thorough) {
		display->refresh.doubted_at = now;
		return 0;
	}

	return nvfd_check_once(display);
}

/* A painter's update has been sent whole. */
void nvfd_check_painted(struct nvfd_display *display)
{
	display->check.painted = true;
	display->check.thorough = false;
	display->refresh.still_at = ktime_get();
}

/* Perhaps the module was not there before. If it is now, start it afresh. */
int nvfd_check_for_arrival(struct nvfd_display *display, u8 mode)
{
	int err = nvfd_detect_arrival(display, mode);

	nvfd_check_postpone(display);
	if (err)
		return nvfd_check_excuse(display, err);

	nvfd_port_forget_stored(display);
	nvfd_recovery_begin(display, 0);
	return 0;
}

ktime_t nvfd_check_due(struct nvfd_display *display)
{
	if (!nvfd_check_is_possible(display) || display->link.fragile)
		return KTIME_MAX;

	return display->check.due;
}

int nvfd_check_serve(struct nvfd_display *display)
{
	struct nvfd_check *check = &display->check;
	ktime_t now = ktime_get();
	int err;

	if (check->trusted && !check->hastened &&
	    check->bytes != atomic_long_read(&display->stats.bytes)) {
		check->hastened = true;
		check->due = clamp(check->due, ktime_add_ms(now, NVFD_CHECK_SOONEST_MS),
				   ktime_add_ms(now, NVFD_CHECK_LATEST_MS));
	}

	/* Nothing but key polls may come between the commands of one raw write. */
	if (ktime_before(now, nvfd_check_due(display)) || nvfd_queue_begun(&display->queue))
		return 0;
	if (!check->trusted) {
		/* One mode each time, so that drawing is not held up for long. */
		u8 mode = check->arrival_probes++ % 2 ? VFD_RECEIVE_BUFFERED :
							VFD_RECEIVE_UNBUFFERED;

		return nvfd_check_for_arrival(display, mode);
	}

	err = nvfd_check_once(display);
	if (!err && check->painted) {
		check->record = NVFD_SUM_PROVEN;
		display->recovery.relapses = 0;
	}

	return err;
}

/* Before the worker sleeps: leaves something in the sum for a power cycle to clear. */
int nvfd_check_prime(struct nvfd_display *display)
{
	struct nvfd_link *link = &display->link;
	long before = atomic_long_read(&display->stats.bytes), sent;
	int err;

	if (!display->check.trusted || link->sum.plain || link->fragile)
		return 0;

	err = nvfd_link_send_idle(link) ?: nvfd_link_flush(link);

	sent = atomic_long_read(&display->stats.bytes) - before;
	atomic_long_add(sent, &display->stats.check_bytes);
	display->check.bytes += sent;

	return err;
}

/* The module is in step again, and about to be repainted. */
void nvfd_check_restart(struct nvfd_display *display)
{
	display->check.painted = false;
	nvfd_check_postpone(display);
}

void nvfd_check_init(struct nvfd_display *display)
{
	const struct nvfd_replies *replies = display->config.family->replies;
	struct nvfd_check *check = &display->check;

	if (!replies)
		return;

	/* The answer takes about as long as the question. */
	check->cost_us = NVFD_TURNAROUND_US +
			 2 * nvfd_cost_us(&display->tariff, &display->config.model,
					  replies->sum_query.bytes, replies->sum_query.len);
	check->credit_us = NVFD_CREDIT_MAX_US;
}
