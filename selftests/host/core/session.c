// SPDX-License-Identifier: GPL-2.0-only
/* Framers and link are the driver's; what joins them follows its raw queue. */
#include <stdlib.h>

#include "base/framer.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "rig.h"
#include "session.h"
#include "stream.h"

/* Simulating effects is slow, so a session ends after this much of the module's time. */
#define SESSION_MS	30000

struct writer {
	struct nvfd_framer framer;
	bool privileged;
	struct nvfd_buf unwritten;
	u8 unwritten_data[NVFD_PIECE_MAX];
};

struct session {
	struct dice *dice;
	struct tally *tally;
	struct writer writers[2];
	struct nvfd_modes shared;
	struct nvfd_parser queue;
	bool modes_stated;
	bool scanning_keys;
};

/* The driver cannot follow a macro that is not whole commands, or that uses effects. */
static bool macro_is_plain(const u8 *bytes, size_t len)
{
	struct nvfd_parser p;

	nvfd_parser_init(&p, rig_model);
	while (len--) {
		if (!nvfd_parse(&p, *bytes++))
			continue;
		if (p.relies_on || p.fault || p.effects & ~NVFD_FX_DRAWS)
			return false;
		if (p.head[0] == 0x1b && (p.head[1] != 0x9f || p.value > 0xf0))
			return false;
	}

	return !p.pending;
}

static bool stores_wild_macro(const struct nvfd_parser *p, const u8 *bytes, size_t len)
{
	if (rig_family != &nvfd_k61x || p->head[0] != 0x1b || p->head[1] > 7)
		return false;

	return len != 3 + p->data_seen || !macro_is_plain(bytes + 3, p->data_seen);
}

/* The session could not go on after this command, so a copy of the module gets it. */
static void send_to_copy(struct session *s, const struct writer *writer,
			 const u8 *bytes, size_t len)
{
	static struct sim *copy;

	if (!(s->queue.effects & NVFD_FX_EEPROM))
		return;
	REQUIRE(writer->privileged);

	if (!copy)
		copy = malloc(sim_size());
	memcpy(copy, rig.sim, sim_size());
	sim_feed(copy, bytes, len);
	sim_settle(copy);
	s->tally->eeprom_writes += sim_stats(copy)->eeprom_writes -
				   sim_stats(rig.sim)->eeprom_writes;
}

static void check_answer(struct session *s, u16 effects)
{
	u8 status;

	if (effects & NVFD_FX_SUM_QUERY) {
		REQUIRE(!nvfd_reply_await_sum(&rig.link));
	} else {
		REQUIRE(!nvfd_reply_await_port(&rig.link, &status));
		REQUIRE(status == sim_port_pins(rig.sim) || s->scanning_keys);
	}
	s->tally->answers++;
}

/* Return: the length of the first command, or zero if the session cannot go on. */
static size_t send_command(struct session *s, const struct writer *writer,
			   const u8 *bytes, size_t len)
{
	u64 eeprom_writes = sim_stats(rig.sim)->eeprom_writes;
	struct nvfd_modes modes = s->queue.modes;
	struct nvfd_parser *p = &s->queue;
	int err;

	len = nvfd_parse_command(p, bytes, len);
	/* Only the queue sees what both writers do to a window. The link drops what misses it. */
	REQUIRE(!p->pending && (!p->fault || p->effects & NVFD_FX_IN_WINDOW));
	if (stores_wild_macro(p, bytes, len))
		return 0;
	if (rig_is_taken_away(p)) {
		send_to_copy(s, writer, bytes, len);
		return len;
	}

	if (nvfd_claims_glass(p) && !s->modes_stated) {
		REQUIRE(!nvfd_link_restate(&rig.link, &modes, (u16)~BIT(NVFD_MODE_ESCAPES)));
		s->modes_stated = true;
	}

	s->scanning_keys |= p->effects & NVFD_FX_KEY_SCAN;
	err = nvfd_link_command(&rig.link, p, &modes, bytes, len);
	if (!err && p->effects & (NVFD_FX_SUM_QUERY | NVFD_FX_PORT_QUERY))
		check_answer(s, p->effects);
	err = err ?: nvfd_link_flush(&rig.link);
	if (err == -ECANCELED)
		return 0;
	REQUIRE(!err);
	REQUIRE(!strcmp(sim_parser_state(rig.sim), "idle"));

	eeprom_writes = sim_stats(rig.sim)->eeprom_writes - eeprom_writes;
	REQUIRE(!eeprom_writes || (writer->privileged && p->effects & NVFD_FX_EEPROM));
	s->tally->eeprom_writes += eeprom_writes;
	s->tally->commands++;

	return ktime_get() < SESSION_MS * NSEC_PER_MSEC ? len : 0;
}

static bool send_batch(struct session *s, const struct writer *writer)
{
	const struct nvfd_batch *batch = &writer->framer.batch;

	s->queue.modes = batch->before;
	for (size_t done = 0, len; done < batch->len; done += len) {
		len = send_command(s, writer, batch->bytes + done, batch->len - done);
		if (!len)
			return false;
	}

	return true;
}

/* One write() of any length, so that it may end inside a command. */
static bool write_some(struct session *s, struct writer *writer)
{
	struct nvfd_buf *unwritten = &writer->unwritten;
	struct nvfd_framer *framer = &writer->framer;
	u16 forbidden = (writer->privileged ? 0 : NVFD_FX_EEPROM) |
			(rig.bus.config.replies ? 0 : NVFD_FX_SUM_QUERY | NVFD_FX_PORT_QUERY) |
			(rig.bus.config.link == VFD_LINK_UART ? 0 : NVFD_FX_MESSAGE_QUERY);
	size_t len, taken;

	for (int count = 1 + roll(s->dice, 4); count; count--)
		stream_append(unwritten, s->dice, rig_model);
	len = one_in(s->dice, 4) ? roll(s->dice, unwritten->len + 1) : unwritten->len;

	memcpy(nvfd_framer_inlet(framer), unwritten->data, len);
	unwritten->len -= len;
	memmove(unwritten->data, unwritten->data + len, unwritten->len);

	taken = nvfd_framer_cut(framer, &s->shared, len, forbidden);
	REQUIRE(framer->refused || framer->fault ? taken < len : taken == len);
	REQUIRE(framer->batch.len <= framer->held);
	s->tally->refusals += !!framer->refused;
	s->tally->faults += !!framer->fault;

	if (!send_batch(s, writer))
		return false;
	nvfd_framer_commit(framer, &s->shared);
	REQUIRE(framer->held < NVFD_COMMAND_MAX);
	REQUIRE(!!framer->held == framer->parser.pending);

	return true;
}

/* The framebuffer or the terminal draws in between, in the driver's own modes. */
static void interpose(struct session *s)
{
	NVFD_BUF_ON_STACK(stop, NVFD_HEAD_MAX);

	if (rig_family->stop_effects)
		rig_family->stop_effects(&stop, rig_model);
	rig_send(stop.data, stop.len);
	rig_reclaim();
	s->modes_stated = false;
}

void session_play(struct dice *dice, bool (*wanted)(const struct nvfd_model *model),
		  struct tally *tally)
{
	static struct session s;

	s = (struct session){ .dice = dice, .tally = tally };
	rig_create_any(dice, wanted);
	s.writers[1].privileged = one_in(dice, 2);

	/* A privileged writer is trusted to know whether the firmware has the area write. */
	rig_set("a4_area_write", s.writers[1].privileged || one_in(dice, 2));
	/* Where nobody knows the width of display memory, the driver frames for the widest. */
	if (rig_family == &nvfd_gu7000 && !rig_model->memory_width)
		rig_set("memory_width", rig_family->max_width);

	rig_blank();
	nvfd_link_baseline(&s.queue, rig_model);
	s.shared = s.queue.modes;
	for (size_t i = 0; i < ARRAY_SIZE(s.writers); i++) {
		struct writer *writer = &s.writers[i];

		nvfd_framer_init(&writer->framer, rig_model);
		writer->unwritten.data = writer->unwritten_data;
		writer->unwritten.size = sizeof(writer->unwritten_data);
	}

	while (dice->left && write_some(&s, &s.writers[roll(dice, ARRAY_SIZE(s.writers))]))
		if (one_in(dice, 32))
			interpose(&s);
}
