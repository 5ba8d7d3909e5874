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

#include "link.h"

#define NVFD_CHECK_AT_REST_MS	2000
/* A check comes soon after traffic, but not on the heels of a single small change. */
#define NVFD_CHECK_LATEST_MS	1000
#define NVFD_CHECK_SOONEST_MS	100

/* Checks for lost zeros get one part in this many of the time, and can save some up. */
#define NVFD_CREDIT_RATIO	32
#define NVFD_CREDIT_MAX_US	100000
#define NVFD_TURNAROUND_US	600

/* One agreement in 256 is luck, so a probe wants more than one. */
#define NVFD_PROBE_AGREEMENTS	2

void nvfd_check_enable(struct nvfd_link *link, bool enabled)
{
	link->check.enabled = enabled;
}

void nvfd_check_set_thorough(struct nvfd_link *link, bool thorough)
{
	link->check.thorough = thorough;
}

/* The whole picture is about to be sent again, so earlier lost zeros no longer matter. */
void nvfd_check_forget_skipped(struct nvfd_link *link)
{
	link->check.skipped_at = 0;
}

/* Nothing that was sent so far is waiting for a check. */
void nvfd_check_postpone(struct nvfd_link *link)
{
	struct nvfd_check *check = &link->check;

	check->bytes = atomic_long_read(&link->wire.stats->bytes);
	check->due = ktime_add_ms(ktime_get(), NVFD_CHECK_AT_REST_MS);
	check->brought_forward = false;
}

/* Brings the next check forward if anything has been sent since the last. */
void nvfd_check_note_traffic(struct nvfd_link *link)
{
	struct nvfd_check *check = &link->check;
	ktime_t now = ktime_get();

	if (!check->enabled || check->brought_forward ||
	    check->bytes == atomic_long_read(&link->wire.stats->bytes))
		return;

	check->brought_forward = true;
	check->due = clamp(check->due, ktime_add_ms(now, NVFD_CHECK_SOONEST_MS),
			   ktime_add_ms(now, NVFD_CHECK_LATEST_MS));
}

static int nvfd_check_once(struct nvfd_link *link)
{
	const struct nvfd_sequence *query = &link->config->family->replies->sum_query;
	int err;

	atomic_long_inc(&link->wire.stats->checks);
	atomic_long_add(query->len, &link->wire.stats->check_bytes);

	err = nvfd_link_send_sequence(link, query);
	if (!err)
		err = nvfd_reply_await_sum(link);
	nvfd_check_postpone(link);

	return err;
}

/* Verifies all that was sent so far or, without a checksum, waits until it is executed. */
int nvfd_check_now(struct nvfd_link *link)
{
	return link->check.enabled ? nvfd_check_once(link) : nvfd_link_drain(link);
}

/* Return: 0 if the module is in step and its checksum works, or one of the link's errors. */
int nvfd_check_probe(struct nvfd_link *link)
{
	unsigned int i;
	int err;

	/* The first query only clears the sum, whose value is unknown after this. */
	err = nvfd_reply_discard(link);
	nvfd_link_forget_sum(link);
	for (i = 0; i <= NVFD_PROBE_AGREEMENTS && !err; i++)
		err = nvfd_check_once(link);

	return err;
}

/* Return: @err, or zero if it is only a wrong or missing answer where none is counted on. */
int nvfd_check_filter_error(const struct nvfd_link *link, int err)
{
	/* A query's timeout means that answers have stopped, and is a fault. */
	if (link->config->queries)
		return err == -ENODATA ? 0 : err;

	/* A packet without a receipt has not been executed, whatever it held. */
	if (link->check.enabled || (err == -ETIMEDOUT && nvfd_link_uses_packets(link)))
		return err;

	return nvfd_is_unanswered(err) ? 0 : err;
}

void nvfd_check_note_zero(struct nvfd_link *link)
{
	link->check.after_zero = true;
}

/* Follows the last command with a check if it held a zero, and there is link time to spare. */
int nvfd_check_zero(struct nvfd_link *link)
{
	struct nvfd_check *check = &link->check;
	ktime_t now;

	if (!check->after_zero)
		return 0;

	check->after_zero = false;
	if (!nvfd_link_relies_on_sum(link) || check->skipped_at)
		return 0;

	now = ktime_get();
	check->credit_us += div_s64(ktime_us_delta(now, check->credited_at), NVFD_CREDIT_RATIO);
	check->credit_us = min_t(s64, check->credit_us, NVFD_CREDIT_MAX_US);
	check->credited_at = now;

	if (check->credit_us >= check->cost_us) {
		check->credit_us -= check->cost_us;
	} else if (!check->thorough) {
		check->skipped_at = now;
		return 0;
	}

	return nvfd_check_once(link);
}

/* Before the link rests, leaves something in the sum for a power cycle to clear. */
int nvfd_check_prime(struct nvfd_link *link)
{
	struct nvfd_stats *stats = link->wire.stats;
	long before = atomic_long_read(&stats->bytes), sent;
	int err;

	if (!link->check.enabled || link->sum.plain || link->transient)
		return 0;

	err = nvfd_link_send_idle(link);
	if (!err)
		err = nvfd_link_flush(link);

	sent = atomic_long_read(&stats->bytes) - before;
	atomic_long_add(sent, &stats->check_bytes);
	link->check.bytes += sent;

	return err;
}

void nvfd_check_init(struct nvfd_link *link)
{
	const struct nvfd_replies *replies = link->config->family->replies;
	struct nvfd_check *check = &link->check;

	if (!replies)
		return;

	/* The answer takes about as long as the question. */
	check->cost_us = NVFD_TURNAROUND_US +
			 2 * nvfd_cost_us(&link->wire.costs, &link->config->model,
					  replies->sum_query.bytes, replies->sum_query.len);
	check->credit_us = NVFD_CREDIT_MAX_US;
}
