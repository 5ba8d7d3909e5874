// SPDX-License-Identifier: GPL-2.0-only
/*
 * The return path. A UART delivers answers by itself, mixed with automatic
 * reports; on SPI and I2C they are fetched once the module is idle.
 */

#include <linux/kfifo.h>
#include <linux/math.h>

#include "../base/answer.h"
#include "link.h"

/* A UART's input waits for a workqueue, so a tight limit would see false faults. */
#define NVFD_REPLY_MS		200
#define NVFD_SHORT_REPLY_MS	30
/* An FTDI adapter may hold an answer for 16 ms. */
#define NVFD_HELD_REPLY_MS	20
#define NVFD_STALE_MAX		8
#define NVFD_PREFIXED_LEN	2

static bool nvfd_reply_is_fetched(const struct nvfd_link *link)
{
	const struct nvfd_bus_ops *ops = link->wire.bus->ops;

	return ops->exchange || ops->read;
}

static bool nvfd_reply_has_prefix(const struct nvfd_link *link)
{
	return link->wire.receive_mode != VFD_RECEIVE_UNBUFFERED;
}

/* Called by the bus in any context, one call at a time. */
void nvfd_reply_receive(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	if (!link->config->replies)
		return;

	len -= kfifo_in(&link->received, bytes, len);
	atomic_long_add(len, &link->wire.stats->dropped_replies);
	wake_up(&link->wire.wait);
}

bool nvfd_reply_waiting(struct nvfd_link *link)
{
	return !kfifo_is_empty(&link->received) || !kfifo_is_empty(&link->reports);
}

static enum nvfd_answer nvfd_reply_parse(struct nvfd_link *link, u8 byte)
{
	if (!nvfd_reply_has_prefix(link))
		return NVFD_ANSWER_BARE;

	return nvfd_answer_parse(link->config->family->replies, &link->prefix, byte);
}

/* Return: the kind of the next whole answer that has arrived, if any. */
static enum nvfd_answer nvfd_reply_next(struct nvfd_link *link, u8 *value)
{
	enum nvfd_answer kind = NVFD_ANSWER_NONE;

	while (kind == NVFD_ANSWER_NONE && kfifo_get(&link->received, value))
		kind = nvfd_reply_parse(link, *value);

	return kind;
}

/* Deals with an answer that nobody is waiting for. */
static void nvfd_reply_set_aside(struct nvfd_link *link, enum nvfd_answer kind, u8 value)
{
	bool report = kind == NVFD_ANSWER_PORT || kind == NVFD_ANSWER_BARE;

	if (!report || !link->config->auto_send || !kfifo_put(&link->reports, value))
		atomic_long_inc(&link->wire.stats->dropped_replies);
}

static void nvfd_reply_set_all_aside(struct nvfd_link *link)
{
	unsigned int budget = kfifo_size(&link->received);
	enum nvfd_answer kind;
	u8 value;

	while (budget-- && (kind = nvfd_reply_next(link, &value)) != NVFD_ANSWER_NONE)
		nvfd_reply_set_aside(link, kind, value);
}

/* Return: true if the module has sent a port @status unasked. */
bool nvfd_reply_take_report(struct nvfd_link *link, u8 *status)
{
	nvfd_reply_set_all_aside(link);

	return kfifo_get(&link->reports, status);
}

/*
 * On SPI the module also executes what clocks its answer out, unless it wants
 * packets. The dummy byte that is meant for this is no use: the A4 lacks it, and
 * after a query that has lost its second byte it spells "store macro 0".
 */
static int nvfd_reply_clock_out(struct nvfd_link *link, u8 *bytes, size_t len)
{
	struct nvfd_setting idle = { 1, { link->config->family->replies->padding } };
	bool packets = nvfd_link_uses_packets(link);
	struct nvfd_byte_time time = { };
	unsigned int i;
	u8 ignored;
	int err = 0;

	if (!packets)
		idle = *nvfd_link_idle_command(link);

	for (i = 0; i < roundup(len, idle.len) && !err; i++) {
		u8 out = idle.bytes[i % idle.len];

		if (!packets)
			nvfd_link_track(link, out, &time);
		err = nvfd_wire_exchange(&link->wire, out, &time, i < len ? &bytes[i] : &ignored);
	}

	return err;
}

static int nvfd_reply_fetch(struct nvfd_link *link, u8 *bytes, size_t len)
{
	if (link->wire.bus->ops->read)
		return nvfd_wire_read(&link->wire, bytes, len);

	return nvfd_reply_clock_out(link, bytes, len);
}

static ktime_t nvfd_reply_deadline(struct nvfd_link *link)
{
	const struct nvfd_bus *bus = link->wire.bus;
	ktime_t idle = max(nvfd_pace_idle_at(&link->wire.pace), ktime_get());
	unsigned int ms = link->short_timeout ? NVFD_SHORT_REPLY_MS : NVFD_REPLY_MS;

	/* The answer may have to queue behind a report. */
	return ktime_add_ms(ktime_add_ns(idle, 4 * bus->byte_ns), ms + bus->reply_latency_ms);
}

/* Throws away whatever the module has answered so far. */
int nvfd_reply_discard(struct nvfd_link *link)
{
	u8 stale[NVFD_STALE_MAX];
	ktime_t received;
	int err;

	if (nvfd_reply_is_fetched(link))
		return nvfd_reply_fetch(link, stale, sizeof(stale));

	err = nvfd_wire_drain(&link->wire);
	if (err)
		return err;

	received = ktime_add_ns(ktime_get(), 4 * link->wire.bus->byte_ns);
	err = nvfd_wire_sleep_until(&link->wire, ktime_add_ms(received, NVFD_HELD_REPLY_MS));
	kfifo_reset_out(&link->received);
	link->prefix = 0;

	return err;
}

/* Return: the kind of a UART's next answer that is one of @wanted, or an errno. */
static int nvfd_reply_await_any(struct nvfd_link *link, unsigned int wanted, ktime_t deadline,
				u8 *value)
{
	for (;;) {
		bool late = ktime_after(ktime_get(), deadline);
		enum nvfd_answer kind = nvfd_reply_next(link, value);
		int err;

		if (wanted & BIT(kind))
			return kind;
		if (kind != NVFD_ANSWER_NONE)
			nvfd_reply_set_aside(link, kind, *value);
		if (late)
			return -ETIMEDOUT;

		err = nvfd_wire_wait(&link->wire, !kfifo_is_empty(&link->received), deadline);
		if (err)
			return err;
	}
}

/* Like nvfd_reply_await_any() on any link, for an answer of @len bytes. */
static int nvfd_reply_take(struct nvfd_link *link, unsigned int wanted, size_t len, u8 *value)
{
	enum nvfd_answer kind = NVFD_ANSWER_NONE;
	u8 bytes[NVFD_PREFIXED_LEN];
	size_t i;
	int err;

	if (!nvfd_reply_is_fetched(link))
		return nvfd_reply_await_any(link, wanted, nvfd_reply_deadline(link), value);

	err = nvfd_reply_fetch(link, bytes, len);
	if (err)
		return err;

	link->prefix = 0;
	for (i = 0; i < len; i++)
		kind = nvfd_reply_parse(link, bytes[i]);
	*value = bytes[len - 1];

	return wanted & BIT(kind) ? (int)kind : -ETIMEDOUT;
}

/* Return: 0 if the module took the packet just sent, -EBADMSG if it refused it. */
int nvfd_reply_await_receipt(struct nvfd_link *link)
{
	u8 byte;
	int ret;

	ret = nvfd_reply_take(link, BIT(NVFD_ANSWER_TAKEN) | BIT(NVFD_ANSWER_REFUSED), 1, &byte);

	return ret == NVFD_ANSWER_REFUSED ? -EBADMSG : min(ret, 0);
}

/* Sends what is staged, which ends in a query. Nothing earlier can be its answer. */
static int nvfd_reply_ask(struct nvfd_link *link)
{
	nvfd_reply_set_all_aside(link);

	return nvfd_link_flush(link);
}

static int nvfd_reply_await(struct nvfd_link *link, enum nvfd_answer kind, u8 *value)
{
	size_t len = nvfd_reply_has_prefix(link) ? NVFD_PREFIXED_LEN : 1;
	int ret;

	ret = nvfd_reply_take(link, BIT(kind) | BIT(NVFD_ANSWER_BARE), len, value);
	if (ret < 0)
		return ret;

	/* A UART's answer shows that the module is idle, unless it may be a report. */
	if (!nvfd_reply_is_fetched(link) && (ret == NVFD_ANSWER_SUM || !link->config->auto_send))
		nvfd_pace_seen_idle(&link->wire.pace);

	return 0;
}

/* Waits for the answer to the port query just staged. */
int nvfd_reply_await_port(struct nvfd_link *link, u8 *status)
{
	int err = nvfd_reply_ask(link);

	if (err)
		return err;

	return nvfd_reply_await(link, NVFD_ANSWER_PORT, status);
}

/* After a fault other than a wrong sum, a raw user's sum must not come out right either. */
void nvfd_reply_note_fault(struct nvfd_link *link)
{
	link->sum.error++;
}

/* Without prefixes, a wrong sum that another byte follows was a report. */
static int nvfd_reply_skip_reports(struct nvfd_link *link, const struct nvfd_sum *sum, u8 *answer)
{
	ktime_t deadline = nvfd_reply_deadline(link);
	u8 next;

	while (!nvfd_sum_agrees(sum, *answer) && ktime_before(ktime_get(), deadline)) {
		int ret = nvfd_reply_await_any(link, BIT(NVFD_ANSWER_BARE), deadline, &next);

		if (ret < 0)
			return ret == -ETIMEDOUT ? 0 : ret;
		nvfd_reply_set_aside(link, NVFD_ANSWER_BARE, *answer);
		*answer = next;
	}

	return 0;
}

/**
 * nvfd_reply_await_sum() - judge the answer to the checksum query just staged
 * @link: the link
 *
 * Return: 0 if it is right or nothing was expected, -EILSEQ if it is wrong,
 * or one of the link's errors.
 */
int nvfd_reply_await_sum(struct nvfd_link *link)
{
	struct nvfd_sum sum;
	u8 answer;
	int err;

	/* Its packet still counts; the bytes that fetch the answer count next time. */
	err = nvfd_reply_ask(link);
	if (err)
		return err;
	sum = link->sum;
	link->sum = (struct nvfd_sum){ .error = sum.error };

	err = nvfd_reply_await(link, NVFD_ANSWER_SUM, &answer);
	if (!err && link->config->auto_send && !nvfd_reply_has_prefix(link))
		err = nvfd_reply_skip_reports(link, &sum, &answer);
	if (err)
		return err;

	if (sum.unknown || nvfd_sum_agrees(&sum, answer))
		return 0;

	link->sum.error += answer - sum.plain;
	return -EILSEQ;
}
