// SPDX-License-Identifier: GPL-2.0-only
/*
 * The return path: answers that are lost, doubled, changed or unasked for.
 *
 * Every exchange must end soon, with few bytes sent and a documented result. The
 * EEPROM is never written. Once the noise stops, the answers are right again.
 */
#include "fuzz.h"

/* An exchange is at most two packets, and each gets five tries. */
#define TRIES_MAX		(2 * 5)
/* A try may wait for two receipts, and then pad out the longest packet. */
#define EXCHANGE_MAX_MS		(TRIES_MAX * 450)
#define EXCHANGE_MAX_BYTES	(TRIES_MAX * 310)
#define FLOOD_MAX		100

static bool has_replies(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->replies;
}

static int read_port(u8 *status)
{
	return nvfd_link_send_sequence(&rig.link, &rig_family->replies->port_query) ?:
	       nvfd_reply_await_port(&rig.link, status);
}

static int check_sum(void)
{
	return nvfd_link_send_sequence(&rig.link, &rig_family->replies->sum_query) ?:
	       nvfd_reply_await_sum(&rig.link);
}

/* Longer than a packet, and harmless if a part of it is executed twice. */
static int draw(struct dice *dice)
{
	u8 image[2 + 40] = { 0x18, roll(dice, 41) };
	int ret;

	memset(image + 2, 'U', image[1]);
	ret = nvfd_link_send_one(&rig.link, image, 2 + image[1]);

	return ret < 0 ? ret : nvfd_link_flush(&rig.link);
}

static void flood(struct dice *dice)
{
	size_t len = roll(dice, one_in(dice, 8) ? FLOOD_MAX : 4);
	u8 bytes[FLOOD_MAX];

	for (size_t i = 0; i < len; i++)
		bytes[i] = one_in(dice, 2) ? roll(dice, 256) : PICK(dice, 'I', 'C', 'P', 'E');
	if (rig.bus.config.link == VFD_LINK_UART)
		nvfd_reply_receive(&rig.link, bytes, len);
}

static void take_reports(void)
{
	unsigned int count = 0;
	u8 status;

	while (nvfd_reply_take_report(&rig.link, &status))
		REQUIRE(rig.bus.config.auto_send && ++count <= kfifo_size(&rig.link.reports));
	REQUIRE(!nvfd_reply_waiting(&rig.link));
}

static int exchange(struct dice *dice)
{
	u8 status;

	flood(dice);
	switch (roll(dice, 5)) {
	case 0:
		return check_sum();
	case 1:
		return read_port(&status);
	case 2:
		return draw(dice);
	case 3:
		return nvfd_reply_discard(&rig.link);
	default:
		take_reports();
		return 0;
	}
}

/* As the driver's recovery does after any error, here in a quiet moment. */
static void resynchronise(void)
{
	rig.noise = NULL;
	nvfd_link_abandon(&rig.link);
	if (nvfd_link_uses_packets(&rig.link))
		REQUIRE(!nvfd_packet_resync(&rig.link));
	REQUIRE(!nvfd_link_fill(&rig.link, 0, 64));
	REQUIRE(!nvfd_reply_discard(&rig.link));
	REQUIRE(!check_sum());
}

static void require_right_answers(u8 levels)
{
	u8 status;

	sim_drive_port(rig.sim, ktime_get(), levels);
	REQUIRE(!read_port(&status) && status == levels);
	REQUIRE(!check_sum());

	/* A byte that the driver did not send must show. */
	if (nvfd_link_uses_packets(&rig.link))
		return;
	sim_feed(rig.sim, (const u8[]){ 0x0d }, 1);
	sim_settle(rig.sim);
	REQUIRE(check_sum() == -EILSEQ);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct dice dice = { data, size };
	u8 levels;

	rig_create_any(&dice, has_replies);
	if (!rig.bus.config.replies)
		return 0;

	rig.bus.config.auto_send = rig.bus.config.link == VFD_LINK_UART && one_in(&dice, 2);
	rig_set("sout_idle", roll(&dice, 256));
	rig_set("sout_echo", one_in(&dice, 4));
	rig_set("i2c_idle", roll(&dice, 256));
	levels = roll(&dice, 256);
	rig_blank();

	rig.faulty = true;
	while (dice.left) {
		unsigned int sent = rig.sent_count;
		ktime_t start = ktime_get();
		int err;

		rig.noise = &dice;
		err = exchange(&dice);
		REQUIRE(!err || err == -ETIMEDOUT || err == -EILSEQ || err == -EBADMSG);
		REQUIRE(ktime_get() - start < EXCHANGE_MAX_MS * NSEC_PER_MSEC);
		REQUIRE(rig.sent_count - sent < EXCHANGE_MAX_BYTES);
		if (err)
			resynchronise();
	}

	resynchronise();
	require_right_answers(levels);
	REQUIRE(!sim_stats(rig.sim)->eeprom_writes);

	return 0;
}
