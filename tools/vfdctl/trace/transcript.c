// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells in words what passed between the driver and one module.
 *
 * A trace may begin, or go on after lost events, in the middle of a command, and
 * image data can look like any command. So commands are marked as guesses until
 * something shows where one ends: a pause, a change of owner or state, or an answer.
 */

#include <stdarg.h>
#include <string.h>

#include "base/answer.h"
#include "protocol/codes.h"
#include "protocol/describe.h"
#include "trace/transcript.h"
#include "util/alloc.h"
#include "util/value.h"

/* The driver never stops for this long within a command, except to wait for the busy line. */
#define PAUSE_S			0.1

#define PACKET_START		0x02
#define PACKET_OVERHEAD		4
#define PACKET_MAX		(U8_MAX + PACKET_OVERHEAD)
/* On SPI the driver sends up to this many bytes after a query, to clock its answer out. */
#define CLOCKING_BYTES		2

/**
 * struct waits - a tally of waits for the busy line
 * @count: how many there were
 * @total_us: their sum
 * @longest_us: the longest of them
 */
struct waits {
	unsigned long count;
	unsigned long total_us;
	unsigned long longest_us;
};

enum run_kind { RUN_COMMAND, RUN_TEXT, RUN_PADDING, RUN_UNKNOWN };

/**
 * struct run - bytes that are held back, so that more of their kind can share the line
 * @kind: what they are
 * @prefix: the time, display and direction that begin the line
 * @parser: the module's state before them
 * @bytes: one command or padding byte, or any number of characters or unknown bytes
 * @repeats: how often the command or padding byte came again
 * @waits: the waits for the busy line, within and after them
 */
struct run {
	enum run_kind kind;
	struct value prefix;
	struct nvfd_parser parser;
	struct bytes bytes;
	unsigned long repeats;
	struct waits waits;
};

/**
 * struct transcript - one display's part of a trace
 * @number: the N of vfdN
 * @model: the module
 * @replies: its family's return path, or NULL
 * @time: the time of the current event, as printed
 * @seconds: @time as a number
 * @paused: nothing happened for a while before the current event
 * @mode: the receive mode in force, as the driver names it
 * @run: the bytes that are not yet printed
 * @parser: has read all command bytes so far
 * @before: the parser as it was before @command
 * @command: the bytes of an unfinished command
 * @waits: the waits for the busy line, within @command
 * @in_step: it is known where commands begin
 * @known_modes: a bit for each of the module's modes that the trace has shown being set
 * @query: the effects of the last query, until it is answered
 * @since_query: command bytes since the end of that query
 * @packet: the bytes of an unfinished packet
 * @unconfirmed: the last packet, until the module has taken it
 * @resending: the driver has reason to send @unconfirmed again
 * @answer_prefix: the state of nvfd_answer_parse()
 */
struct transcript {
	unsigned int number;
	struct nvfd_model model;
	const struct nvfd_replies *replies;
	struct value time;
	double seconds;
	bool paused;
	struct value mode;
	struct run run;

	struct nvfd_parser parser;
	struct nvfd_parser before;
	struct bytes command;
	struct waits waits;
	bool in_step;
	unsigned long known_modes;
	unsigned int query;
	size_t since_query;

	struct bytes packet;
	struct bytes unconfirmed;
	bool resending;
	u8 answer_prefix;
};

static struct value line_prefix(const struct transcript *t, char direction)
{
	return value_printf("%13s vfd%-2u %c ", t->time.text, t->number, direction);
}

static bool mode_is(const struct transcript *t, const char *mode)
{
	return !strcmp(t->mode.text, mode);
}

static bool same_bytes(const struct bytes *a, const u8 *b, size_t len)
{
	return a->len == len && !memcmp(a->data, b, len);
}

static void drop_first(struct bytes *bytes, size_t count)
{
	bytes->len -= count;
	memmove(bytes->data, bytes->data + count, bytes->len);
}

static void add_waits(struct waits *sum, struct waits more)
{
	sum->count += more.count;
	sum->total_us += more.total_us;
	sum->longest_us = max(sum->longest_us, more.longest_us);
}

/* Prints what is held back, except an unfinished command. */
void transcript_flush(struct transcript *t)
{
	struct run *run = &t->run;
	const struct waits *waits = &run->waits;
	int indent = strlen(run->prefix.text);

	if (!run->bytes.len)
		return;

	if (run->kind == RUN_PADDING)
		describe_as(run->prefix.text, run->bytes.data, 1, "padding");
	else if (run->kind == RUN_UNKNOWN)
		describe_as(run->prefix.text, run->bytes.data, run->bytes.len, "not decoded");
	else
		describe_after(run->prefix.text, &run->parser, &run->bytes);

	if (run->repeats)
		printf("%*s(%lu times in all)\n", indent, "", run->repeats + 1);
	if (waits->count == 1)
		printf("%*s(busy for %lu us)\n", indent, "", waits->total_us);
	else if (waits->count)
		printf("%*s(busy %lu times, for %lu us in all and %lu us at most)\n", indent, "",
		       waits->count, waits->total_us, waits->longest_us);

	bytes_free(&run->bytes);
	*run = (struct run){ };
}

static void hold(struct transcript *t, enum run_kind kind, const u8 *bytes, size_t len)
{
	struct run *run = &t->run;
	bool continues = run->bytes.len && run->kind == kind;

	if (continues && (kind == RUN_TEXT || kind == RUN_UNKNOWN)) {
		bytes_put(&run->bytes, bytes, len);
	} else if (continues && same_bytes(&run->bytes, bytes, len)) {
		run->repeats++;
	} else {
		transcript_flush(t);
		run->kind = kind;
		run->prefix = line_prefix(t, t->in_step || kind >= RUN_PADDING ? '>' : '?');
		run->parser = t->before;
		bytes_put(&run->bytes, bytes, len);
	}

	add_waits(&run->waits, t->waits);
	t->waits = (struct waits){ };
}

void transcript_note(struct transcript *t, const char *format, ...)
{
	va_list args;

	transcript_flush(t);
	fputs(line_prefix(t, ' ').text, stdout);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

static void end_command(struct transcript *t)
{
	const struct nvfd_parser *parser = &t->parser;

	/* A command's length may depend on a mode that was set before the trace began. */
	if (parser->fault || parser->relies_on & ~t->known_modes)
		t->in_step = false;
	t->known_modes |= parser->effects & NVFD_FX_RESET ? ~0UL : BIT(parser->mode);
	if (parser->effects & NVFD_FX_QUERY) {
		t->query = parser->effects;
		t->since_query = 0;
	}

	hold(t, is_character(parser) ? RUN_TEXT : RUN_COMMAND, t->command.data, t->command.len);
	t->command.len = 0;
}

static void take_command_byte(struct transcript *t, u8 byte)
{
	if (!t->command.len)
		t->before = t->parser;
	emit(&t->command, byte);
	t->since_query++;
	if (nvfd_parse(&t->parser, byte))
		end_command(t);
}

static void abandon_command(struct transcript *t)
{
	if (t->command.len) {
		transcript_flush(t);
		hold(t, t->in_step ? RUN_COMMAND : RUN_UNKNOWN, t->command.data, t->command.len);
	}
	transcript_flush(t);
	t->command.len = 0;
	nvfd_parser_abandon(&t->parser);
}

static bool is_packet(const struct transcript *t, const u8 *bytes, size_t len)
{
	NVFD_BUF_ON_STACK(wrapped, PACKET_MAX);

	t->replies->wrap(&wrapped, bytes + 2, len - PACKET_OVERHEAD);

	return !memcmp(wrapped.data, bytes, len);
}

static void take_packet(struct transcript *t, const u8 *bytes, size_t len)
{
	size_t i;

	if (t->resending && same_bytes(&t->unconfirmed, bytes, len))
		transcript_note(t, "the last packet is sent again");
	else
		for (i = 0; i < len - PACKET_OVERHEAD; i++)
			take_command_byte(t, bytes[2 + i]);

	t->unconfirmed.len = 0;
	bytes_put(&t->unconfirmed, bytes, len);
	t->resending = false;
}

/* Takes the whole packets that have been sent; with @all, what follows them too. */
static void unwrap_packets(struct transcript *t, bool all)
{
	while (t->packet.len) {
		const u8 *bytes = t->packet.data;
		size_t len = (t->packet.len > 1 ? bytes[1] : 0) + PACKET_OVERHEAD;
		bool starts = bytes[0] == PACKET_START;

		if (starts && len > t->packet.len && !all)
			return;

		if (starts && len <= t->packet.len && is_packet(t, bytes, len)) {
			take_packet(t, bytes, len);
			drop_first(&t->packet, len);
			continue;
		}

		if (bytes[0] == t->replies->padding && t->run.kind != RUN_UNKNOWN) {
			t->resending = true;
			hold(t, RUN_PADDING, bytes, 1);
		} else {
			hold(t, RUN_UNKNOWN, bytes, 1);
		}
		drop_first(&t->packet, 1);
	}
}

/* The next byte begins a command, whatever the earlier ones seemed to be. */
static void resynchronise(struct transcript *t)
{
	unwrap_packets(t, true);
	abandon_command(t);
	t->in_step = true;
}

/* Bytes are missing from the trace. */
void transcript_gap(struct transcript *t)
{
	unwrap_packets(t, true);
	abandon_command(t);
	t->in_step = false;
	t->known_modes = BIT(NVFD_MODE_ESCAPES);
	t->seconds = 0;
	t->paused = false;
	t->query = 0;
	t->unconfirmed.len = 0;
	t->answer_prefix = 0;
}

/* An event of any display has this time. */
void transcript_advance(struct transcript *t, double seconds)
{
	t->paused = t->seconds && seconds - t->seconds > PAUSE_S;
	if (t->paused)
		transcript_flush(t);
}

/* The next event is this display's, and has this time. */
void transcript_set_time(struct transcript *t, const char *time, double seconds)
{
	t->time = value_printf("%s", time);
	/* A clock that counts events or cycles says nothing about pauses. */
	t->seconds = strchr(time, '.') ? seconds : 0;
}

void transcript_set_mode(struct transcript *t, const char *mode)
{
	if (mode_is(t, mode))
		return;

	unwrap_packets(t, true);
	t->mode = value_printf("%s", mode);
	if (t->replies)
		transcript_note(t, "receive mode: %s", mode);
}

void transcript_send(struct transcript *t, const struct bytes *bytes)
{
	size_t i;

	if (t->paused && !t->in_step)
		resynchronise(t);
	t->paused = false;

	if (t->replies && mode_is(t, "packet")) {
		bytes_put(&t->packet, bytes->data, bytes->len);
		unwrap_packets(t, false);
		return;
	}

	for (i = 0; i < bytes->len; i++)
		take_command_byte(t, bytes->data[i]);
}

static bool is_sequence(const struct nvfd_sequence *sequence, const u8 *bytes, size_t len)
{
	return len >= sequence->len && !memcmp(sequence->bytes, bytes, sequence->len);
}

/* An answer shows that a query was one, even if it was taken for the data of a command. */
static void resynchronise_at_query(struct transcript *t)
{
	size_t i, len, most = t->replies->sum_query.len + CLOCKING_BYTES;
	struct bytes tail = { };

	if (t->query && t->since_query <= CLOCKING_BYTES) {
		t->in_step = true;
		return;
	}

	for (len = 1; len <= min(most, t->command.len) && !tail.len; len++) {
		const u8 *start = t->command.data + t->command.len - len;

		if (is_sequence(&t->replies->sum_query, start, len) ||
		    is_sequence(&t->replies->port_query, start, len))
			bytes_put(&tail, start, len);
	}
	if (!tail.len)
		return;

	t->command.len -= tail.len;
	abandon_command(t);
	t->in_step = true;
	for (i = 0; i < tail.len; i++)
		take_command_byte(t, tail.data[i]);
	bytes_free(&tail);
}

static enum nvfd_answer classify_answer(struct transcript *t, u8 byte)
{
	if (!t->replies)
		return NVFD_ANSWER_BARE;
	if (mode_is(t, "buffered") || mode_is(t, "packet"))
		return nvfd_answer_parse(t->replies, &t->answer_prefix, byte);
	if (!mode_is(t, "unbuffered") || !t->query)
		return NVFD_ANSWER_BARE;

	return t->query & NVFD_FX_SUM_QUERY ? NVFD_ANSWER_SUM : NVFD_ANSWER_PORT;
}

static void take_answer_byte(struct transcript *t, u8 byte)
{
	const u8 bytes[] = { t->answer_prefix, byte };
	bool prefixed = t->answer_prefix;
	const char *meaning = "received";

	switch (classify_answer(t, byte)) {
	case NVFD_ANSWER_NONE:
		return;
	case NVFD_ANSWER_SUM:
		meaning = "the checksum is";
		t->query = 0;
		break;
	case NVFD_ANSWER_PORT:
		meaning = "the port reads";
		t->query = 0;
		break;
	case NVFD_ANSWER_TAKEN:
		t->unconfirmed.len = 0;
		describe_as(line_prefix(t, '<').text, &byte, 1, "packet taken");
		return;
	case NVFD_ANSWER_REFUSED:
		t->resending = true;
		describe_as(line_prefix(t, '<').text, &byte, 1, "packet refused");
		return;
	default:
		break;
	}

	describe_as(line_prefix(t, '<').text, bytes + !prefixed, 1 + prefixed,
		    value_printf("%s 0x%02x", meaning, byte).text);
}

void transcript_receive(struct transcript *t, const struct bytes *bytes)
{
	size_t i;

	if (t->replies && !t->in_step) {
		unwrap_packets(t, true);
		resynchronise_at_query(t);
	}
	transcript_flush(t);

	for (i = 0; i < bytes->len; i++)
		take_answer_byte(t, bytes->data[i]);
}

void transcript_busy_wait(struct transcript *t, unsigned long us, int result)
{
	struct waits wait = { 1, us, us };

	if (result < 0)
		transcript_note(t, "busy for %lu us, then: %s", us, strerror(-(long)result));
	else if (t->command.len)
		add_waits(&t->waits, wait);
	else if (t->run.bytes.len)
		add_waits(&t->run.waits, wait);
	else
		transcript_note(t, "busy for %lu us", us);
}

/* @what is the event's name, such as "owner", and @change like "none -> terminal". */
void transcript_change(struct transcript *t, const char *what, const char *change)
{
	bool is_state = !strcmp(what, "state");
	bool failed = is_state && (strstr(change, "-> recovering") || strstr(change, "-> down"));

	/* After a fault the driver drops the rest of the command, and of the packet. */
	if (failed)
		t->unconfirmed.len = 0;
	if (failed || (!t->in_step && (is_state || !strcmp(what, "owner"))))
		resynchronise(t);

	transcript_note(t, "%s: %s", what, change);
}

struct transcript *transcript_new(unsigned int number, const struct nvfd_model *model,
				  bool hex_mode)
{
	const struct nvfd_family *family = nvfd_family_of(model);
	struct transcript *t = xcalloc(1, sizeof(*t));

	t->number = number;
	t->model = *model;
	t->replies = family->replies;
	t->known_modes = BIT(NVFD_MODE_ESCAPES);

	/* The modes that the driver keeps a module in are the best guess. */
	nvfd_parser_init(&t->parser, &t->model);
	nvfd_parse_all(&t->parser, family->baseline.bytes, family->baseline.len);
	if (hex_mode && family->unescape)
		nvfd_parse_all(&t->parser, (const u8[]){ ESC, 'H' }, 2);

	return t;
}

/* Prints all that is held back, and frees @t. */
void transcript_end(struct transcript *t)
{
	resynchronise(t);
	bytes_free(&t->command);
	bytes_free(&t->packet);
	bytes_free(&t->unconfirmed);
	free(t);
}
