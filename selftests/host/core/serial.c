// SPDX-License-Identifier: GPL-2.0-only
/* Receiver and link are the driver's; what joins them follows its raw queue. */
#include <stdlib.h>

#include "base/receiver.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "rig.h"
#include "serial.h"
#include "stream.h"

#define STREAM_MAX	16384
/* Simulating a longer command would take the time from many short ones. */
#define LONGEST_US	3000000
/* A command that the dice left unfinished gets this many more bytes. */
#define PADDING_MAX	300

/**
 * struct port - the driver's serial port in front of the rig
 * @rx: its receiver
 * @queue: follows the commands on their way to the link
 * @modes_stated: the module has been given the port's modes
 * @gave_up: a command would have taken too long, and nothing more is sent
 * @answers: what the module has answered
 * @answered: how many of @answers the receiver has been told
 * @replies: what a program would read
 * @tally: counts the refusals
 */
static struct port {
	struct nvfd_receiver rx;
	struct nvfd_parser queue;
	bool modes_stated;
	bool gave_up;
	struct nvfd_buf answers;
	size_t answered;
	struct nvfd_buf replies;
	struct serial_tally *tally;
} port;

static void port_send_command(const struct nvfd_modes *modes, const u8 *bytes, size_t len)
{
	struct nvfd_parser *p = &port.queue;
	u8 answer = 0;
	int err;

	if (nvfd_claims_glass(p) && !port.modes_stated) {
		REQUIRE(!nvfd_link_restate(&rig.link, modes, (u16)~BIT(NVFD_MODE_ESCAPES)));
		port.modes_stated = true;
	}

	err = nvfd_link_command(&rig.link, p, modes, bytes, len);
	if (!err && p->effects & NVFD_FX_SUM_QUERY)
		REQUIRE(!nvfd_reply_await_sum(&rig.link));
	if (!err && p->effects & NVFD_FX_PORT_QUERY)
		REQUIRE(!nvfd_reply_await_port(&rig.link, &answer));
	if (!err)
		err = nvfd_link_flush(&rig.link);

	REQUIRE(!err || err == -ECANCELED);
	port.gave_up = err;
	if (p->effects & NVFD_FX_QUERY)
		nvfd_emit(&port.answers, answer);
}

static int port_submit(struct nvfd_receiver *rx, const struct nvfd_batch *batch)
{
	port.queue.modes = batch->before;
	for (size_t done = 0, len; done < batch->len && !port.gave_up; done += len) {
		struct nvfd_modes modes = port.queue.modes;

		len = nvfd_parse_command(&port.queue, batch->bytes + done, batch->len - done);
		REQUIRE(!port.queue.pending && !port.queue.fault);
		port_send_command(&modes, batch->bytes + done, len);
	}
	REQUIRE(port.gave_up || !memcmp(&port.queue.modes, &batch->after, sizeof(batch->after)));

	return 0;
}

static void port_refused(struct nvfd_receiver *rx, const struct nvfd_framer *framer)
{
	REQUIRE(framer->fault || framer->refused);
	port.tally->refusals++;
}

static void ignore_byte(struct nvfd_receiver *rx, u8 byte)
{
}

static void port_reply(struct nvfd_receiver *rx, u8 byte)
{
	nvfd_emit(&port.replies, byte);
	port.tally->replies++;
}

static bool is_buffered(void)
{
	return rig.bus.config.receive_mode != VFD_RECEIVE_UNBUFFERED;
}

/* The worker answers in its own time. */
static void port_answer(void)
{
	while (port.answered < port.answers.len)
		nvfd_receiver_answer(&port.rx, NVFD_FX_PORT_QUERY,
				     port.answers.data[port.answered++], is_buffered());
}

static void port_write(const u8 *bytes, size_t len, bool privileged)
{
	u16 forbidden = (privileged ? 0 : NVFD_FX_EEPROM) |
			(rig.bus.config.replies ? 0 : NVFD_FX_QUERY);

	REQUIRE(!nvfd_receiver_write(&port.rx, bytes, len, forbidden, 0));
	REQUIRE(port.rx.framer.held < NVFD_COMMAND_MAX);
	port.tally->bytes += len;
}

static void rig_create_for_port(struct dice *dice, bool (*wanted)(const struct nvfd_model *model))
{
	rig_create_any(dice, wanted);
	/* Where nobody knows the width of display memory, the driver frames for the widest. */
	if (rig_family == &nvfd_gu7000 && !rig_model->memory_width)
		rig_set("memory_width", rig_family->max_width);
}

static void port_start(struct serial_tally *tally)
{
	static const struct nvfd_receiver_ops ops = {
		port_submit, port_refused, ignore_byte, port_reply,
	};
	static u8 answers[STREAM_MAX], replies[STREAM_MAX];

	port = (struct port){
		.answers = { .data = answers, .size = sizeof(answers) },
		.replies = { .data = replies, .size = sizeof(replies) },
		.tally = tally,
	};
	nvfd_receiver_init(&port.rx, rig_model, &ops);
	nvfd_parser_power_up(&port.queue, rig_model);

	rig_blank();
	if (rig_family->baseline.len)
		rig_send(rig_family->reset.bytes, rig_family->reset.len);
}

/* A module like the rig's, just powered up, on a UART if it has one. */
static void bare_create(struct sim *bare, const char *receive_mode)
{
	const struct nvfd_model *model = rig_model;
	enum sim_link link = model->series->links & NVFD_OVER_UART ? SIM_UART : SIM_PARALLEL;
	bool any_size = sim_init(bare, model->name, link, 0, 0);
	char options[SIM_DUMP_SIZE], *rest = options, *value;

	if (any_size)
		REQUIRE(!sim_init(bare, model->name, link, model->width, model->height));

	sim_options(rig.sim, options, sizeof(options));
	while ((value = strsep(&rest, "\n")) && *value) {
		const char *name = strsep(&value, " ");

		REQUIRE(!sim_set_option(bare, name, value));
	}

	/* Of these two open questions, the port gives the same answer on any module. */
	REQUIRE(!sim_set_option(bare, "hex_after_reset", "1"));
	REQUIRE(!sim_set_option(bare, "init_origin", "reset"));
	if (rig_family->replies)
		REQUIRE(!sim_set_option(bare, "receive_mode", receive_mode));
}

static void bare_feed(struct sim *bare, const u8 *bytes, size_t len, struct nvfd_buf *replies)
{
	int reply;

	while (len--) {
		sim_feed(bare, bytes++, 1);
		sim_settle(bare);
		while ((reply = sim_reply(bare, sim_now(bare))) >= 0)
			if (replies)
				nvfd_emit(replies, reply);
	}
}

/*
 * Some commands have no one right result: effects depend on when the next byte comes,
 * a stored macro may do anything, and what the port refuses is undefined on a module.
 * So each piece of a stream is tried out first, on a receiver and a module of its own.
 */
static bool unsuitable;

static int trial_submit(struct nvfd_receiver *rx, const struct nvfd_batch *batch)
{
	struct nvfd_parser p = rx->framer.parser;

	nvfd_parser_abandon(&p);
	p.modes = batch->before;
	for (size_t i = 0; i < batch->len; i++) {
		if (nvfd_parse(&p, batch->bytes[i]))
			unsuitable |= rig_is_taken_away(&p);
		unsuitable |= nvfd_parser_worst_us(&p) > LONGEST_US;
	}

	/* The checksum is worked out by the queue, which the guest's tests cover. */
	unsuitable |= batch->effects & NVFD_FX_SUM_QUERY;
	return 0;
}

static void trial_refused(struct nvfd_receiver *rx, const struct nvfd_framer *framer)
{
	unsuitable |= !framer->fault || !strstr(framer->fault, "hex escape");
}

static void trial_write(struct nvfd_receiver *rx, const u8 *bytes, size_t len)
{
	nvfd_receiver_write(rx, bytes, len, rig.bus.config.replies ? 0 : NVFD_FX_QUERY, 0);
	nvfd_receiver_timeout(rx);
}

static bool is_suitable(struct nvfd_buf *piece, struct nvfd_receiver *rx, struct sim *module)
{
	u64 eeprom_writes = sim_stats(module)->eeprom_writes;

	unsuitable = false;
	trial_write(rx, piece->data, piece->len);
	for (int i = 0; i < PADDING_MAX && rx->framer.parser.pending; i++) {
		nvfd_emit(piece, 'A' + i % 4);
		trial_write(rx, piece->data + piece->len - 1, 1);
	}
	if (unsuitable || rx->framer.parser.pending || rx->framing == NVFD_FRAMING_PACKETS)
		return false;

	bare_feed(module, piece->data, piece->len, NULL);

	return sim_next_event(module) == SIM_NEVER &&
	       sim_stats(module)->eeprom_writes == eeprom_writes;
}

static void compose(struct nvfd_buf *stream, struct dice *dice, struct sim *module,
		    struct sim *spare)
{
	static const struct nvfd_receiver_ops ops = {
		trial_submit, trial_refused, ignore_byte, ignore_byte,
	};
	static struct nvfd_receiver rx, spare_rx;

	/* The codes that run these macros are also a packet's header and footer. */
	if (rig_family == &nvfd_k61x)
		nvfd_emit(stream, 0x1b, 0x02, 1, 'B', 0x1b, 0x03, 2, 'C', 0x16);

	nvfd_receiver_init(&rx, rig_model, &ops);
	bare_create(module, "unbuffered");
	trial_write(&rx, stream->data, stream->len);
	bare_feed(module, stream->data, stream->len, NULL);

	while (dice->left && stream->len < STREAM_MAX / 8) {
		NVFD_BUF_ON_STACK(piece, STREAM_MAX / 8);

		spare_rx = rx;
		memcpy(spare, module, sim_size());
		stream_append(&piece, dice, rig_model);
		if (is_suitable(&piece, &rx, module)) {
			nvfd_buf_put(stream, piece.data, piece.len);
		} else {
			rx = spare_rx;
			memcpy(module, spare, sim_size());
		}
	}
}

/* Written out from the datasheet. A @flaw of 1 spoils the sum, and one of 2 the footer. */
static void put_packet(struct nvfd_buf *out, const u8 *data, u8 len, unsigned int flaw)
{
	u8 sum = flaw == 1;

	for (u8 i = 0; i < len; i++)
		sum += data[i];

	nvfd_emit(out, 0x02, len);
	nvfd_buf_put(out, data, len);
	nvfd_emit(out, sum, flaw == 2 ? 0x04 : 0x03);
}

/* Packets end anywhere in a command. Some come damaged first, and some have noise after them. */
static void wrap(struct nvfd_buf *out, struct dice *dice, const u8 *bytes, size_t len)
{
	for (size_t done = 0, count; done < len; done += count) {
		count = min_t(size_t, len - done, 32 - roll(dice, 33));

		if (one_in(dice, 8))
			put_packet(out, bytes + done, count, out->len ? 1 + roll(dice, 2) : 1);
		put_packet(out, bytes + done, count, 0);
		if (one_in(dice, 8))
			nvfd_emit(out, PICK(dice, 0x00, 0x03, 0x19, 'A'));
		if (one_in(dice, 16))
			nvfd_emit(out, 0x02, 33 + roll(dice, 223));
	}
}

static void write_in_pieces(struct dice *dice, const struct nvfd_buf *stream)
{
	for (size_t done = 0, len; done < stream->len; done += len) {
		len = min_t(size_t, stream->len - done, PICK(dice, STREAM_MAX, 1, 2, 5, 40, 200));
		port_write(stream->data + done, len, true);
		if (one_in(dice, 4))
			port_answer();
	}

	REQUIRE(!nvfd_receiver_timeout(&port.rx));
	port_answer();
}

static void compare_glass(struct sim *bare, struct serial_tally *tally)
{
	const struct sim_info *info = sim_info(bare);
	bool lit = false;

	REQUIRE(sim_brightness(bare) == sim_brightness(rig.sim));
	for (unsigned int y = 0; y < info->height; y++) {
		for (unsigned int x = 0; x < info->width; x++) {
			REQUIRE(sim_dot(bare, x, y) == sim_dot(rig.sim, x, y));
			lit |= sim_dot(bare, x, y);
		}
	}

	tally->compared++;
	tally->lit += lit;
}

void serial_compare(struct dice *dice, bool (*wanted)(const struct nvfd_model *model),
		    struct serial_tally *tally)
{
	NVFD_BUF_ON_STACK(plain, STREAM_MAX);
	NVFD_BUF_ON_STACK(packets, 8 * STREAM_MAX);
	NVFD_BUF_ON_STACK(replies, STREAM_MAX);
	static struct sim *bare, *spare;
	struct dice delivery = *dice;
	struct nvfd_buf *stream = &plain;

	if (!bare) {
		bare = malloc(sim_size());
		spare = malloc(sim_size());
	}

	rig_create_for_port(dice, wanted);
	/* A privileged writer is trusted to know whether the firmware has the area write. */
	rig_set("a4_area_write", 1);
	if (rig_model->series->flags & NVFD_HAS_PACKETS && one_in(dice, 2))
		stream = &packets;

	compose(&plain, dice, bare, spare);
	if (stream == &packets)
		wrap(&packets, &delivery, plain.data, plain.len);
	REQUIRE(!stream->overflowed);

	port_start(tally);
	write_in_pieces(&delivery, stream);
	/* Plain commands that spell a whole packet, checksum and all, are taken for one. */
	if (port.gave_up || (stream == &plain && port.rx.framing == NVFD_FRAMING_PACKETS))
		return;

	if (stream == &packets)
		bare_create(bare, "packet");
	else
		bare_create(bare, is_buffered() ? "buffered" : "unbuffered");
	bare_feed(bare, stream->data, stream->len, &replies);
	compare_glass(bare, tally);
	REQUIRE(replies.len == port.replies.len);
	REQUIRE(!memcmp(replies.data, port.replies.data, replies.len));
}

static bool is_k61x(const struct nvfd_model *model)
{
	return nvfd_family_of(model) == &nvfd_k61x;
}

void serial_abuse(struct dice *dice, struct serial_tally *tally)
{
	bool helped = false;

	rig_create_for_port(dice, is_k61x);
	port_start(tally);

	while (dice->left && !port.gave_up && ktime_get() < 10LL * LONGEST_US * NSEC_PER_USEC) {
		NVFD_BUF_ON_STACK(plain, STREAM_MAX / 8);
		NVFD_BUF_ON_STACK(packets, STREAM_MAX);
		struct nvfd_buf *stream = &plain;

		stream_append(&plain, dice, rig_model);
		if (one_in(dice, port.rx.framing == NVFD_FRAMING_PACKETS ? 1 : 8)) {
			wrap(&packets, dice, plain.data, plain.len);
			stream = &packets;
		}

		/* A privileged program is tricked into writing single bytes of the stream. */
		for (size_t i = 0; i < stream->len; i++) {
			helped = !helped && one_in(dice, 2);
			port_write(stream->data + i, 1, helped);
		}
		port_answer();

		if (one_in(dice, 8))
			REQUIRE(!nvfd_receiver_timeout(&port.rx));
		if (one_in(dice, 8))
			nvfd_receiver_close(&port.rx);
		if (one_in(dice, 16))
			nvfd_receiver_discard(&port.rx);
		REQUIRE(!sim_stats(rig.sim)->eeprom_writes);
	}
}
