// SPDX-License-Identifier: GPL-2.0-only
/* Queues raw commands, sends them when it is their turn, and routes the answers back. */

#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "../compat.h"
#include "display.h"

/* Writers wait above this. With chunks' overhead it holds over 16 KiB of commands. */
#define NVFD_QUEUE_LIMIT	SZ_32K
/* Small writes share a chunk, so that the queue is as deep for them. */
#define NVFD_CHUNK_MIN		696
/* A macro may hold any command. */
#define NVFD_FX_USES_PORT	(NVFD_FX_PORT_LEVELS | NVFD_FX_PORT_INPUTS | NVFD_FX_PORT_QUERY | \
				 NVFD_FX_KEY_SCAN | NVFD_FX_MACRO)

/**
 * struct nvfd_chunk - consecutive commands of one client
 * @node: in &nvfd_queue.chunks
 * @client: who gets the answers
 * @writer: the process whose GPIO calls must wait for the chunk, or zero for all
 * @ticket: the ticket of the chunk's last write
 * @turn: the ticket of the chunk's last write that draws, or else of its first write
 * @modes: the modes in which the chunk's first command was framed
 * @modes_after: the modes that the chunk's last command leaves
 * @len: how many of @bytes are in use
 * @capacity: the size of @bytes
 * @bytes: whole commands
 */
struct nvfd_chunk {
	struct list_head node;
	struct nvfd_client *client;
	pid_t writer;
	u64 ticket;
	u64 turn;
	struct nvfd_modes modes;
	struct nvfd_modes modes_after;
	size_t len;
	size_t capacity;
	u8 bytes[];
};

struct nvfd_client *nvfd_client_new(bool reads)
{
	struct nvfd_client *client = kzalloc_obj(*client, GFP_KERNEL_ACCOUNT);

	if (!client)
		return NULL;

	kref_init(&client->ref);
	INIT_KFIFO(client->answers);
	client->reads = reads;

	return client;
}

static void nvfd_client_free(struct kref *ref)
{
	kfree(container_of(ref, struct nvfd_client, ref));
}

void nvfd_client_put(struct nvfd_client *client)
{
	kref_put(&client->ref, nvfd_client_free);
}

/* Makes @client the serial port. It and @listener must last until the display has gone. */
void nvfd_queue_add_serial(struct nvfd_queue *queue, struct nvfd_client *client,
			   struct nvfd_serial_listener *listener)
{
	mutex_lock(&queue->lock);
	client->serial = listener;
	queue->serial = client;
	mutex_unlock(&queue->lock);
}

static size_t nvfd_chunk_charge(const struct nvfd_chunk *chunk)
{
	return struct_size(chunk, bytes, chunk->capacity);
}

bool nvfd_queue_has_room(struct nvfd_queue *queue)
{
	return READ_ONCE(queue->size) < NVFD_QUEUE_LIMIT;
}

static struct nvfd_chunk *nvfd_queue_grow(struct nvfd_queue *queue, struct nvfd_client *client,
					  const struct nvfd_modes *modes, size_t len)
{
	size_t capacity = max_t(size_t, len, NVFD_CHUNK_MIN);
	struct nvfd_chunk *chunk;

	chunk = kzalloc(struct_size(chunk, bytes, capacity), GFP_KERNEL_ACCOUNT);
	if (!chunk)
		return NULL;

	kref_get(&client->ref);
	chunk->client = client;
	chunk->writer = current->tgid;
	chunk->modes = *modes;
	chunk->capacity = capacity;
	list_add_tail(&chunk->node, &queue->chunks);
	WRITE_ONCE(queue->size, queue->size + nvfd_chunk_charge(chunk));

	return chunk;
}

/**
 * nvfd_queue_add() - queue whole commands
 * @display: the display, with its queue locked
 * @client: the source of the commands
 * @batch: the commands
 * @ticket: receives what to wait for, as NVFD_JOB_RAW
 *
 * Return: 0, -ENOMEM, or the error of nvfd_display_error().
 */
int nvfd_queue_add(struct nvfd_display *display, struct nvfd_client *client,
		   const struct nvfd_batch *batch, u64 *ticket)
{
	struct nvfd_queue *queue = &display->queue;
	struct nvfd_chunk *chunk = NULL;
	int err;

	lockdep_assert_held(&queue->lock);

	err = nvfd_display_error(display);
	if (err)
		return err;

	if (!list_empty(&queue->chunks))
		chunk = list_last_entry(&queue->chunks, struct nvfd_chunk, node);
	if (!chunk || chunk->client != client || batch->len > chunk->capacity - chunk->len ||
	    memcmp(&chunk->modes_after, &batch->before, sizeof(batch->before)))
		chunk = nvfd_queue_grow(queue, client, &batch->before, batch->len);
	if (!chunk)
		return -ENOMEM;

	memcpy(chunk->bytes + chunk->len, batch->bytes, batch->len);
	chunk->len += batch->len;
	chunk->modes_after = batch->after;
	if (batch->claims_glass)
		nvfd_console_displace(display);
	if (batch->effects & NVFD_FX_USES_PORT || chunk->writer != current->tgid)
		chunk->writer = 0;
	chunk->ticket = nvfd_job_ask(display, NVFD_JOB_RAW);
	if (batch->claims_glass || !chunk->turn)
		chunk->turn = chunk->ticket;
	*ticket = chunk->ticket;

	return 0;
}

/* Return: the ticket of the oldest commands, or zero if there are none. */
u64 nvfd_queue_turn(struct nvfd_queue *queue)
{
	struct nvfd_chunk *chunk;
	u64 ticket;

	mutex_lock(&queue->lock);
	chunk = queue->sending;
	if (!chunk)
		chunk = list_first_entry_or_null(&queue->chunks, struct nvfd_chunk, node);
	ticket = chunk ? chunk->turn : 0;
	mutex_unlock(&queue->lock);

	return ticket;
}

static bool nvfd_chunk_precedes_gpio(const struct nvfd_chunk *chunk)
{
	return !chunk->writer || chunk->writer == current->tgid;
}

/* Return: the ticket of the last queued write that the caller made or that uses the port. */
u64 nvfd_queue_port_barrier(struct nvfd_queue *queue)
{
	struct nvfd_chunk *chunk;
	u64 ticket = 0;

	mutex_lock(&queue->lock);
	if (queue->sending && nvfd_chunk_precedes_gpio(queue->sending))
		ticket = queue->sending->ticket;
	list_for_each_entry(chunk, &queue->chunks, node)
		if (nvfd_chunk_precedes_gpio(chunk))
			ticket = chunk->ticket;
	mutex_unlock(&queue->lock);

	return ticket;
}

static void nvfd_queue_take(struct nvfd_queue *queue)
{
	mutex_lock(&queue->lock);
	queue->sending = list_first_entry(&queue->chunks, struct nvfd_chunk, node);
	list_del(&queue->sending->node);
	mutex_unlock(&queue->lock);

	queue->sent = 0;
	queue->parser.modes = queue->sending->modes;
	queue->parser.reset_escapes = queue->sending->client->serial;
}

static void nvfd_queue_retire(struct nvfd_display *display)
{
	struct nvfd_queue *queue = &display->queue;
	struct nvfd_chunk *chunk = queue->sending;

	mutex_lock(&queue->lock);
	WRITE_ONCE(queue->size, queue->size - nvfd_chunk_charge(chunk));
	queue->sending = NULL;
	mutex_unlock(&queue->lock);

	nvfd_job_sent(display, NVFD_JOB_RAW, chunk->ticket);
	nvfd_client_put(chunk->client);
	kfree(chunk);
	nvfd_jobs_wake(display);
}

void nvfd_queue_drop_answer(struct nvfd_display *display)
{
	atomic_long_inc(&display->stats.dropped_replies);
	dev_warn_ratelimited(&display->dev, "dropped a reply: too many are unread\n");
}

/* @answer is a negative errno if the query, whose effects are @query, went unanswered. */
static void nvfd_client_answer(struct nvfd_display *display, struct nvfd_client *client,
			       u16 query, int answer)
{
	if (client->serial) {
		mutex_lock(&display->queue.lock);
		client->serial->answer(client->serial, query, answer);
		mutex_unlock(&display->queue.lock);
	} else if (answer < 0) {
		WRITE_ONCE(client->answer_lost, true);
	} else if (client->reads && !kfifo_put(&client->answers, answer)) {
		nvfd_queue_drop_answer(display);
		WRITE_ONCE(client->answer_lost, true);
	}

	nvfd_jobs_wake(display);
}

/* A message is passed on whole or not at all. */
static void nvfd_client_deliver(struct nvfd_display *display, struct nvfd_client *client,
				const u8 *bytes, size_t len)
{
	if (client->serial) {
		mutex_lock(&display->queue.lock);
		client->serial->message(client->serial, bytes, len);
		mutex_unlock(&display->queue.lock);
	} else if (client->reads && kfifo_avail(&client->answers) >= len) {
		kfifo_in(&client->answers, bytes, len);
	} else if (client->reads) {
		nvfd_queue_drop_answer(display);
		WRITE_ONCE(client->answer_lost, true);
	}

	nvfd_jobs_wake(display);
}

static int nvfd_queue_await_message(struct nvfd_display *display, struct nvfd_client *client,
				    struct nvfd_message_form form)
{
	struct nvfd_inbox *inbox = &display->touch.inbox;
	int err;

	nvfd_inbox_expect(inbox, form);
	err = nvfd_inbox_await(inbox);
	if (err)
		nvfd_client_answer(display, client, NVFD_FX_MESSAGE_QUERY, err);
	else
		nvfd_client_deliver(display, client, inbox->answer, form.len);

	return nvfd_check_filter_error(&display->link, err);
}

/* Makes @client the one that gets reports in @mode, or with a @mode of zero ends that. */
static void nvfd_queue_subscribe(struct nvfd_queue *queue, struct nvfd_client *client, u8 mode)
{
	if (!queue->subscriber && !mode)
		return;
	if (!mode && client != queue->subscriber)
		return;

	if (mode)
		kref_get(&client->ref);
	if (queue->subscriber)
		nvfd_client_put(queue->subscriber);
	queue->subscriber = mode ? client : NULL;
	queue->report_mode = mode;
}

/*
 * The module stays in the mode that the input devices need. A client that has asked
 * for reports gets those that the module would have sent in the client's mode.
 */
void nvfd_queue_report_pads(struct nvfd_display *display, u32 before, u32 after)
{
	NVFD_BUF_ON_STACK(reports, NVFD_REPORTS_MAX);
	struct nvfd_queue *queue = &display->queue;

	/* Nobody else has the client once its file is closed. */
	if (queue->subscriber && kref_read(&queue->subscriber->ref) == 1)
		nvfd_queue_subscribe(queue, queue->subscriber, 0);
	if (!queue->subscriber)
		return;

	display->config.family->touch->encode(&reports, &display->config.model,
					      queue->report_mode, before, after);
	nvfd_client_deliver(display, queue->subscriber, reports.data, reports.len);
}

/*
 * The module's sum also covers other writers and the driver's own traffic. So a
 * client gets the sum of its own bytes, off by as much as the module's has been.
 */
static int nvfd_queue_answer(struct nvfd_display *display, struct nvfd_client *client, u16 effects)
{
	struct nvfd_link *link = &display->link;
	u8 answer;
	int err;

	if (effects & NVFD_FX_PORT_QUERY) {
		err = nvfd_reply_await_port(link, &answer);
	} else {
		err = nvfd_reply_await_sum(link);
		answer = client->sum + link->sum.error - client->sum_error;
		client->summing = false;
	}

	nvfd_client_answer(display, client, effects, !err || err == -EILSEQ ? answer : err);

	return nvfd_check_filter_error(&display->link, err);
}

/* Passes on an answer of &struct nvfd_query_ops byte by byte, since it may have any length. */
static int nvfd_queue_relay(struct nvfd_display *display, struct nvfd_client *client)
{
	const struct nvfd_query_ops *ops = display->config.family->queries;
	const struct nvfd_parser *asker = &display->queue.parser;
	struct nvfd_link *link = &display->link;
	unsigned int i;
	int err;

	err = nvfd_query_await(link, asker);
	for (i = 0; i < asker->answer_len && !err; i++) {
		u8 byte;

		if (i < ops->heading_len)
			byte = asker->head[ops->heading_from + i];
		else
			err = nvfd_query_next(link, &byte);
		if (!err)
			nvfd_client_answer(display, client, asker->effects, byte);
	}
	if (err)
		nvfd_client_answer(display, client, asker->effects, err);

	return nvfd_check_filter_error(link, err);
}

static void nvfd_client_count(struct nvfd_client *client, struct nvfd_link *link,
			      const u8 *bytes, size_t len)
{
	if (!client->summing) {
		client->summing = true;
		client->sum = 0;
		client->sum_error = link->sum.error;
	}

	while (len--)
		client->sum += *bytes++;
}

/* The driver's own modes may include some that only a reset undoes. On blank glass it is free. */
static int nvfd_queue_undo_baseline(struct nvfd_display *display)
{
	const struct nvfd_family *family = display->config.family;
	int err;

	if (!family->baseline.len || display->paint.owner != NVFD_OWNER_NONE)
		return 0;

	err = nvfd_link_send_sequence(&display->link, &family->reset);
	if (err)
		return err;

	return nvfd_light_restate(display);
}

/* Gives the glass to the chunk being sent, and the module the @modes that the chunk expects. */
static int nvfd_queue_claim_glass(struct nvfd_display *display, const struct nvfd_modes *modes)
{
	struct nvfd_queue *queue = &display->queue;
	bool serial = queue->sending->client->serial;
	int err;

	err = nvfd_splash_end(display);
	if (err)
		return err;

	if (serial) {
		err = nvfd_queue_undo_baseline(display);
		if (err)
			return err;
	}

	err = nvfd_paint_hand_to_raw(display, queue->sending->turn, modes);
	if (err || serial == queue->serial_drew)
		return err;

	/* The serial port and /dev/vfdN are one owner of the glass, but each has its modes. */
	queue->serial_drew = serial;
	return nvfd_link_restate(&display->link, modes, (u16)~BIT(NVFD_MODE_ESCAPES));
}

static int nvfd_queue_send_command(struct nvfd_display *display)
{
	struct nvfd_queue *queue = &display->queue;
	struct nvfd_chunk *chunk = queue->sending;
	struct nvfd_parser *parser = &queue->parser;
	const u8 *bytes = chunk->bytes + queue->sent;
	struct nvfd_modes modes = parser->modes;
	bool relayed;
	size_t len;
	int err;

	len = nvfd_parse_command(parser, bytes, chunk->len - queue->sent);
	queue->sent += len;
	nvfd_client_count(chunk->client, &display->link, bytes, len);
	if (parser->effects & NVFD_FX_CLEARS_SUM)
		chunk->client->summing = false;

	relayed = parser->answer_len && display->config.queries;
	if (relayed && nvfd_query_prepare(&display->link, parser->answer_len) &&
	    parser->effects & NVFD_FX_QUERY) {
		atomic_long_inc(&display->stats.dropped_commands);
		dev_warn_ratelimited(&display->dev,
				     "dropped a query: unsent answers would stop the module\n");
		nvfd_client_answer(display, chunk->client, parser->effects, -ENODATA);
		return 0;
	}

	if (nvfd_claims_glass(parser)) {
		err = nvfd_queue_claim_glass(display, &modes);
		if (err)
			return err;
	}

	nvfd_light_observe(display, parser->effects, parser->value);
	nvfd_port_observe(display, parser);
	nvfd_touch_observe(display, parser->effects);
	if (parser->effects & NVFD_FX_RESET)
		nvfd_queue_subscribe(queue, chunk->client, 0);
	if (parser->effects & NVFD_FX_REPORTS)
		nvfd_queue_subscribe(queue, chunk->client, parser->value);

	err = nvfd_link_command(&display->link, parser, &modes, bytes, len);
	if (relayed && !err)
		return nvfd_queue_relay(display, chunk->client);
	/* A module that is writing its flash memory must be sent nothing, even into its buffer. */
	if (!err && (parser->effects & (NVFD_FX_EEPROM | NVFD_FX_QUERY)) == NVFD_FX_EEPROM)
		return nvfd_link_drain(&display->link);
	if (!(parser->effects & NVFD_FX_QUERY))
		return err;
	if (err) {
		nvfd_client_answer(display, chunk->client, parser->effects, err);
		return err;
	}

	if (parser->effects & NVFD_FX_MESSAGE_QUERY)
		return nvfd_queue_await_message(display, chunk->client,
						display->config.family->touch->answer_form(parser));

	return nvfd_queue_answer(display, chunk->client, parser->effects);
}

/* Sends some of the oldest commands. After an error, carries on with the next. */
int nvfd_queue_send_slice(struct nvfd_display *display)
{
	struct nvfd_queue *queue = &display->queue;
	struct nvfd_chunk *chunk;
	size_t end;
	int err = 0;

	if (!queue->sending)
		nvfd_queue_take(queue);
	chunk = queue->sending;

	end = queue->sent;
	end += nvfd_paint_slice_len(display, &queue->parser, chunk->bytes + end, chunk->len - end);
	while (queue->sent < end && !err)
		err = nvfd_queue_send_command(display);
	if (!err)
		err = nvfd_link_flush(&display->link);
	if (err)
		atomic_inc(&queue->losses);

	if (queue->sent == chunk->len)
		nvfd_queue_retire(display);

	return err;
}

/* Drops all that is queued now. */
void nvfd_queue_purge(struct nvfd_display *display)
{
	u64 last = nvfd_job_latest(display, NVFD_JOB_RAW);
	struct nvfd_queue *queue = &display->queue;
	u64 turn;

	while ((turn = nvfd_queue_turn(queue)) && turn <= last) {
		struct nvfd_chunk *chunk;

		if (!queue->sending)
			nvfd_queue_take(queue);
		chunk = queue->sending;

		while (queue->sent < chunk->len) {
			queue->sent += nvfd_parse_command(&queue->parser,
							  chunk->bytes + queue->sent,
							  chunk->len - queue->sent);
			atomic_long_inc(&display->stats.dropped_commands);
			if (queue->parser.effects & NVFD_FX_QUERY)
				nvfd_client_answer(display, chunk->client, queue->parser.effects,
						   -EIO);
		}

		atomic_inc(&queue->losses);
		nvfd_queue_retire(display);
	}
}

/* What raw commands have put on the glass may be lost, and their writers should hear of it. */
void nvfd_queue_note_fault(struct nvfd_display *display)
{
	if (display->paint.owner == NVFD_OWNER_RAW)
		atomic_inc(&display->queue.losses);
}

/* Drops all that is queued, and the modes that it has set. */
void nvfd_queue_reset(struct nvfd_display *display)
{
	struct nvfd_queue *queue = &display->queue;
	struct nvfd_client *client;
	struct nvfd_parser fresh;

	nvfd_queue_purge(display);
	nvfd_link_baseline(&fresh, queue->parser.model);
	nvfd_queue_subscribe(queue, queue->subscriber, 0);

	mutex_lock(&queue->lock);
	queue->modes = fresh.modes;
	client = queue->serial;
	if (client) {
		client->summing = false;
		client->serial->reset(client->serial);
	}
	mutex_unlock(&queue->lock);
}

void nvfd_queue_destroy(struct nvfd_queue *queue)
{
	nvfd_queue_subscribe(queue, queue->subscriber, 0);
	mutex_destroy(&queue->lock);
}

void nvfd_queue_init(struct nvfd_queue *queue, const struct nvfd_model *model)
{
	mutex_init(&queue->lock);
	INIT_LIST_HEAD(&queue->chunks);
	nvfd_link_baseline(&queue->parser, model);
	queue->modes = queue->parser.modes;
}
