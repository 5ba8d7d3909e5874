// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when a byte may be sent without asking the module.
 *
 * A UART's progress is reckoned too, which lets writes follow each other with no
 * gap. But it may start at any time after a write, as when it has to resume first.
 * So a pause counts only from when the UART has confirmed that it is empty.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>

#include "pace.h"

/* A baud clock may be slow by 1 part in this many. */
#define NVFD_DRIFT_RATIO	64
/* Let the wire run dry before the uncertainty grows beyond this. */
#define NVFD_DRIFT_MAX_NS	(32 * NSEC_PER_MSEC)
/*
 * A UART that is asked too early sleeps for a tick or more. So after an answer
 * this slow it is asked a step later, and the margin shrinks again with each use.
 */
#define NVFD_SLOW_DRAIN_NS	NSEC_PER_MSEC
#define NVFD_MARGIN_STEP_NS	(20 * NSEC_PER_USEC)
#define NVFD_MARGIN_MAX_NS	(200 * NSEC_PER_USEC)
#define NVFD_MARGIN_DECAY	512

/* When the byte sent @ago bytes before the next is finished with. */
static s64 nvfd_pace_finish(const struct nvfd_pace *pace, unsigned int ago)
{
	return pace->finish[(pace->count - ago) % NVFD_PACE_MAX_DEPTH];
}

/*
 * Whether the wire must run dry after @len more bytes. A baud clock may be 2% fast too,
 * which fills a buffer by more than is reckoned, and only half of @depth is to spare.
 */
static bool nvfd_pace_has_drifted(const struct nvfd_pace *pace, unsigned int len)
{
	s64 drift_ns = pace->drift_ns + len * (pace->byte_ns / NVFD_DRIFT_RATIO);

	if (pace->depth > 1 && 3 * drift_ns > (s64)pace->depth * pace->byte_ns)
		return true;

	return pace->drift_ns >= NVFD_DRIFT_MAX_NS;
}

/* Return: when the last byte has arrived; while it is in flight, when it should have. */
ktime_t nvfd_pace_arrived_at(const struct nvfd_pace *pace)
{
	if (!pace->in_flight)
		return max(pace->sent_at, pace->drained_at);

	return ktime_add_ns(pace->sent_at, pace->latency_ns + pace->margin_ns + pace->drift_ns);
}

/* Return: when to ask a UART whether it is empty. The line is idle from then until it answers. */
ktime_t nvfd_pace_ask_at(const struct nvfd_pace *pace)
{
	s64 unlikely_ns = pace->drift_ns - (pace->drift_ns >> pace->drift_shift);

	return ktime_sub(nvfd_pace_arrived_at(pace), unlikely_ns);
}

/* Return: when the module has finished everything, counting from the last arrival. */
ktime_t nvfd_pace_idle_at(const struct nvfd_pace *pace)
{
	s64 backlog = max_t(s64, nvfd_pace_finish(pace, 1) - pace->clock, 0);

	return ktime_add_ns(nvfd_pace_arrived_at(pace), backlog);
}

/**
 * nvfd_pace_pause_until() - find when there is room for a worthwhile burst
 * @pace: the backlog
 * @len: bytes waiting to be sent
 *
 * Return: the time, or zero if they can follow the last byte with no pause.
 */
ktime_t nvfd_pace_pause_until(const struct nvfd_pace *pace, unsigned int len)
{
	unsigned int burst = min(len, DIV_ROUND_UP(pace->depth, 2));
	s64 first = nvfd_pace_finish(pace, pace->depth) - pace->byte_ns;
	s64 last = nvfd_pace_finish(pace, pace->depth - burst + 1) - (s64)burst * pace->byte_ns;
	s64 pause = max(first, last) - pace->clock;

	if (pause <= 0 && !nvfd_pace_has_drifted(pace, 0))
		return 0;

	return ktime_add_ns(nvfd_pace_arrived_at(pace), max_t(s64, pause, 0));
}

/**
 * nvfd_pace_admit() - book as many bytes as may go back to back from now on
 * @pace: the backlog
 * @times: the busy time of each waiting byte
 * @len: how many bytes are waiting
 *
 * Return: how many the caller must now write, and report to nvfd_pace_sent().
 * At least one, after the pause that nvfd_pace_pause_until() asked for.
 */
unsigned int nvfd_pace_admit(struct nvfd_pace *pace, const struct nvfd_byte_time *times,
			     unsigned int len)
{
	s64 idle = max_t(s64, ktime_sub(ktime_get(), nvfd_pace_arrived_at(pace)), 0);
	unsigned int i;

	if (!pace->in_flight)
		pace->clock += idle;

	for (i = 0; i < len; i++) {
		s64 arrival = pace->clock + pace->byte_ns;
		s64 start = max(arrival, nvfd_pace_finish(pace, 1));

		if (nvfd_pace_finish(pace, pace->depth) > arrival)
			break;
		if (i && nvfd_pace_has_drifted(pace, i))
			break;
		pace->finish[pace->count++ % NVFD_PACE_MAX_DEPTH] =
			start + (s64)times[i].worst_us * NSEC_PER_USEC;
		pace->clock = arrival;
	}

	return i;
}

void nvfd_pace_sent(struct nvfd_pace *pace, unsigned int len)
{
	s64 duration = (s64)len * pace->byte_ns;

	pace->sent_at = ktime_add_ns(max(pace->sent_at, ktime_get()), duration);
	pace->drift_ns += len * (pace->byte_ns / NVFD_DRIFT_RATIO);
	pace->in_flight = pace->byte_ns;
}

/* A byte that was never admitted arrived at @sent_at, when the module had finished all others. */
void nvfd_pace_sent_when_idle(struct nvfd_pace *pace, const struct nvfd_byte_time *time,
			      ktime_t sent_at)
{
	pace->clock = max(pace->clock, nvfd_pace_finish(pace, 1));
	pace->finish[pace->count++ % NVFD_PACE_MAX_DEPTH] =
		pace->clock + (s64)time->worst_us * NSEC_PER_USEC;
	pace->sent_at = sent_at;
}

/* The UART, which was asked at @asked_at, has just confirmed that it is empty. */
void nvfd_pace_seen_drained(struct nvfd_pace *pace, ktime_t asked_at)
{
	pace->drained_at = ktime_get();
	pace->margin_ns -= pace->margin_ns / NVFD_MARGIN_DECAY;

	if (ktime_sub(pace->drained_at, asked_at) >= NVFD_SLOW_DRAIN_NS) {
		if (pace->margin_ns < NVFD_MARGIN_MAX_NS)
			pace->margin_ns += NVFD_MARGIN_STEP_NS;
		/* After a long run of bytes, a slow baud clock is the likelier cause. */
		if (pace->drift_shift && pace->drift_ns > NVFD_MARGIN_MAX_NS)
			pace->drift_shift--;
	}

	pace->drift_ns = 0;
	pace->in_flight = false;
}

/* The module has shown that it has finished everything. */
void nvfd_pace_seen_idle(struct nvfd_pace *pace)
{
	pace->clock = max(pace->clock, nvfd_pace_finish(pace, 1));
	pace->sent_at = min(pace->sent_at, ktime_get());
	pace->drift_ns = 0;
	pace->in_flight = false;
}
