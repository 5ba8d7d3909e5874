/* SPDX-License-Identifier: GPL-2.0-only */
/* Verifies traffic with the module's checksum. */
#ifndef NVFD_CHECK_H
#define NVFD_CHECK_H

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct nvfd_link;

/**
 * struct nvfd_check - when the checksum is asked for
 * @enabled: the checksum works, so a wrong or missing one is a fault
 * @due: the time of the next check
 * @bytes: &nvfd_stats.bytes at the last check
 * @brought_forward: @due already allows for the traffic since the last check
 * @after_zero: the last command held a zero, and has not been checked
 * @cost_us: the link time of one check
 * @credit_us: link time that may be spent on checks for lost zeros
 * @credited_at: when @credit_us was last topped up
 * @thorough: check for lost zeros whatever it costs
 * @skipped_at: when a check for a lost zero was first skipped, or zero
 */
struct nvfd_check {
	bool enabled;
	ktime_t due;
	long bytes;
	bool brought_forward;

	bool after_zero;
	u32 cost_us;
	s64 credit_us;
	ktime_t credited_at;
	bool thorough;
	ktime_t skipped_at;
};

/* Whether @err is only a missing or wrong answer. */
static inline bool nvfd_is_unanswered(int err)
{
	return err == -ETIMEDOUT || err == -EILSEQ;
}

void nvfd_check_init(struct nvfd_link *link);
void nvfd_check_enable(struct nvfd_link *link, bool enabled);
void nvfd_check_set_thorough(struct nvfd_link *link, bool thorough);
void nvfd_check_forget_skipped(struct nvfd_link *link);
void nvfd_check_postpone(struct nvfd_link *link);
void nvfd_check_note_traffic(struct nvfd_link *link);
int nvfd_check_filter_error(const struct nvfd_link *link, int err);
int nvfd_check_now(struct nvfd_link *link);
int nvfd_check_probe(struct nvfd_link *link);
void nvfd_check_note_zero(struct nvfd_link *link);
int nvfd_check_zero(struct nvfd_link *link);
int nvfd_check_prime(struct nvfd_link *link);

#endif /* NVFD_CHECK_H */
