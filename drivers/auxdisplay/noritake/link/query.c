// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asks a module whose answers repeat a heading from the query, and then give their data.
 *
 * Such a module holds its answers back until its DSR input says that the host is ready,
 * and once they fill its transmit buffer it executes nothing more. So after queries that
 * go unanswered, the next ones must wait ever longer, and in the end none is sent.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "link.h"

/* A UART's input waits for a workqueue, so a tight limit would see false faults. */
#define NVFD_ANSWER_MS		250
/* Half of the transmit buffer, some of which earlier bindings may have used up. */
#define NVFD_OWED_MAX		64
/* The wait doubles with every so many bytes that are owed. */
#define NVFD_OWED_STEP		4
#define NVFD_RETRY_MS		32

#define NVFD_SIZE_LEN		3

void nvfd_query_receive(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	len -= kfifo_in(&link->query.received, bytes, len);
	atomic_long_add(len, &link->wire.stats->dropped_replies);
	wake_up(&link->wire.wait);
}

/* Return: 0 if a query may be staged now, or -ENODATA if it must be left out. */
int nvfd_query_prepare(struct nvfd_link *link, size_t answer_len)
{
	struct nvfd_query *query = &link->query;
	unsigned int stale = kfifo_len(&query->received);

	atomic_long_add(stale, &link->wire.stats->dropped_replies);
	kfifo_reset_out(&query->received);

	/* Answers that have come late are in the module's buffer no more. */
	query->owed -= min(query->owed, stale);
	if (query->state == NVFD_QUERY_ANSWERS)
		return 0;
	if (query->owed + answer_len > NVFD_OWED_MAX)
		return -ENODATA;
	if (query->owed && query->state == NVFD_QUERY_MUTE &&
	    ktime_before(ktime_get(), query->retry_at))
		return -ENODATA;

	return 0;
}

static int nvfd_query_take(struct nvfd_link *link, ktime_t deadline, u8 *byte)
{
	struct nvfd_query *query = &link->query;
	int err;

	err = nvfd_wire_wait(&link->wire, !kfifo_is_empty(&query->received), deadline);
	if (err)
		return err;

	return kfifo_get(&query->received, byte) ? 0 : -ETIMEDOUT;
}

static ktime_t nvfd_query_deadline(struct nvfd_link *link)
{
	return ktime_add_ms(max(nvfd_wire_idle_at(&link->wire), ktime_get()),
			    NVFD_ANSWER_MS + link->wire.bus->reply_latency_ms);
}

/* Return: -ETIMEDOUT if the module has answered until now, and otherwise -ENODATA. */
static int nvfd_query_missed(struct nvfd_query *query, size_t answer_len)
{
	query->owed += min_t(size_t, answer_len, NVFD_OWED_MAX / 2);
	query->retry_at = ktime_add_ms(ktime_get(), NVFD_RETRY_MS << query->owed / NVFD_OWED_STEP);
	if (query->state != NVFD_QUERY_ANSWERS)
		return -ENODATA;

	query->state = NVFD_QUERY_MISSED;
	return -ETIMEDOUT;
}

/**
 * nvfd_query_await() - send the query just staged, and take the heading of its answer
 * @link: the link
 * @asker: a parser that has just read the query
 *
 * Return: 0, -ENODATA if the module is as mute as before, or one of the link's errors.
 */
int nvfd_query_await(struct nvfd_link *link, const struct nvfd_parser *asker)
{
	const struct nvfd_query_ops *ops = link->config->family->queries;
	const u8 *heading = asker->head + ops->heading_from;
	unsigned int matched = 0;
	ktime_t deadline;
	u8 byte;
	int err;

	err = nvfd_link_flush(link);
	if (err)
		return err;

	deadline = nvfd_query_deadline(link);
	while (matched < ops->heading_len) {
		bool late = ktime_after(ktime_get(), deadline);

		err = nvfd_query_take(link, deadline, &byte);
		if (err == -ETIMEDOUT || (!err && late && byte != heading[matched]))
			return nvfd_query_missed(&link->query, asker->answer_len);
		if (err)
			return err;
		matched = byte == heading[matched] ? matched + 1 : byte == heading[0];
	}

	link->query.state = NVFD_QUERY_ANSWERS;
	link->query.owed = 0;
	return 0;
}

/* Takes the next byte of an answer's data. Return: 0, -ENODATA or -ECANCELED. */
int nvfd_query_next(struct nvfd_link *link, u8 *byte)
{
	int err = nvfd_query_take(link, nvfd_query_deadline(link), byte);

	return err == -ETIMEDOUT ? -ENODATA : err;
}

/* Sends a query of the driver's own, and takes @size bytes of @data. Return: as the above. */
int nvfd_query_ask(struct nvfd_link *link, const u8 *bytes, size_t len, u8 *data, size_t size)
{
	int err;

	err = nvfd_query_prepare(link, link->config->family->queries->heading_len + size);
	if (err)
		return err;
	err = nvfd_send(link, bytes, len);
	if (err)
		return err;

	err = nvfd_query_await(link, &link->own);
	while (!err && size--)
		err = nvfd_query_next(link, data++);

	return err;
}

/* Return: 1 if the module shows that it is in step, 0 if not, or one of the link's errors. */
int nvfd_query_ping(struct nvfd_link *link)
{
	const struct nvfd_sequence *ping = &link->config->family->queries->ping;
	u8 data;
	int err;

	err = nvfd_query_ask(link, ping->bytes, ping->len, &data, sizeof(data));
	if (err == -ENODATA || err == -ETIMEDOUT)
		return 0;

	return err ? err : 1;
}

/* Return: the dots that the module reports, zero if that is unclear, or a link's error. */
static int nvfd_query_size(struct nvfd_link *link, const struct nvfd_sequence *query)
{
	u8 data[NVFD_SIZE_LEN];
	int err;

	err = nvfd_query_ask(link, query->bytes, query->len, data, sizeof(data));
	if (err)
		return err == -ENODATA || err == -ETIMEDOUT ? 0 : err;

	return link->config->family->queries->decode_size(data, sizeof(data));
}

static int nvfd_query_check_size(struct nvfd_link *link)
{
	const struct nvfd_query_ops *ops = link->config->family->queries;
	const struct nvfd_model *model = &link->config->model;
	int width, height;

	width = nvfd_query_size(link, &ops->width);
	if (width <= 0)
		return width;
	height = nvfd_query_size(link, &ops->height);
	if (height <= 0)
		return height;

	if (width != model->width || height != model->height)
		dev_err(link->wire.dev,
			"the module says that its size is %dx%d, but %s is %ux%u; check the model\n",
			width, height, model->name, model->width, model->height);
	return 0;
}

/* After a resynchronisation, finds out what the module says of itself, if anything. */
int nvfd_query_identify(struct nvfd_link *link)
{
	struct nvfd_query *query = &link->query;
	int ret;

	if (query->state == NVFD_QUERY_MISSED) {
		ret = nvfd_query_ping(link);
		if (ret < 0)
			return ret;
		if (!ret)
			query->state = NVFD_QUERY_MUTE;
	}

	if (query->introduced)
		return 0;
	query->introduced = true;

	if (query->state == NVFD_QUERY_ANSWERS)
		return nvfd_query_check_size(link);

	dev_notice(link->wire.dev,
		   "the module does not answer, so its size is unchecked and its port cannot be read; wire its TXD and DSR, or set noritake,write-only\n");
	return 0;
}
