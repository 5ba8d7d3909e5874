// SPDX-License-Identifier: GPL-2.0-only
/* What the serial port makes of a stream: against a bare module, and in the doubtful cases. */
#include <kselftest_harness.h>

#include "base/receiver.h"
#include "each_family.h"
#include "family/models.h"
#include "script.h"
#include "serial.h"

#define SESSIONS	100

TEST_F_TIMEOUT(each_family, shows_and_replies_as_a_bare_module, 120)
{
	struct serial_tally tally = { };
	u8 noise[512];

	for (int seed = 0; seed < SESSIONS; seed++) {
		fill_with_noise(noise, sizeof(noise), seed);
		serial_compare(&(struct dice){ noise, sizeof(noise) }, is_of_family, &tally);
	}

	TH_LOG("%lu compared, %lu lit, %lu bytes, %lu replies, %lu bad escapes",
	       tally.compared, tally.lit, tally.bytes, tally.replies, tally.refusals);
	EXPECT_GT(tally.compared, SESSIONS * 9 / 10);
	EXPECT_GT(tally.lit, SESSIONS / 2);
	EXPECT_GT(tally.bytes, 100 * SESSIONS);
	if (family == &nvfd_k61x)
		EXPECT_GT(tally.replies, SESSIONS);
}

TEST(no_unprivileged_stream_writes_the_eeprom)
{
	struct serial_tally tally = { };
	u8 noise[1024];

	for (int seed = 0; seed < SESSIONS; seed++) {
		fill_with_noise(noise, sizeof(noise), seed);
		serial_abuse(&(struct dice){ noise, sizeof(noise) }, &tally);
	}

	TH_LOG("%lu bytes, %lu replies, %lu refused", tally.bytes, tally.replies, tally.refusals);
	EXPECT_GT(tally.refusals, 2 * SESSIONS);
	EXPECT_GT(tally.replies, SESSIONS);
}

static struct nvfd_receiver rx;
static struct script queued, replies;
static unsigned int refusals;

static int submit(struct nvfd_receiver *from, const struct nvfd_batch *batch)
{
	memcpy(queued.bytes + queued.len, batch->bytes, batch->len);
	queued.len += batch->len;
	return 0;
}

static void refused(struct nvfd_receiver *from, const struct nvfd_framer *framer)
{
	refusals++;
}

static void stray(struct nvfd_receiver *from, u8 byte)
{
}

static void reply(struct nvfd_receiver *from, u8 byte)
{
	replies.bytes[replies.len++] = byte;
}

static void start(const char *model)
{
	static const struct nvfd_receiver_ops ops = { submit, refused, stray, reply };

	nvfd_receiver_init(&rx, nvfd_model_find(model), &ops);
}

static void put(const char *text, u16 forbidden)
{
	struct script script = assemble(text);

	nvfd_receiver_write(&rx, script.bytes, script.len, forbidden, 0);
}

#define USER	NVFD_FX_EEPROM
#define ROOT	0

/* Whether @got has received just @text since it was last asked. */
static bool has(struct script *got, const char *text)
{
	struct script script = assemble(text);
	bool same = got->len == script.len && !memcmp(got->bytes, script.bytes, script.len);

	got->len = 0;
	return same;
}

TEST(a_lone_header_runs_its_macro_after_a_pause)
{
	start(K61X);
	put("02 'A' 02", USER);
	EXPECT_TRUE(has(&queued, "02 'A'"));
	EXPECT_TRUE(nvfd_receiver_is_undecided(&rx));
	nvfd_receiver_timeout(&rx);
	EXPECT_TRUE(has(&queued, "02"));

	start(K61X_A4);
	put("02 01 'A' 'A' 03 02", USER);
	EXPECT_TRUE(has(&queued, "02 01 'AA' 03 02"));
	EXPECT_TRUE(has(&replies, ""));
}

TEST(a_sender_of_packets_may_pause_anywhere)
{
	start(K61X);
	put("02 01 'AA' 03  02 01", USER);
	nvfd_receiver_timeout(&rx);
	nvfd_receiver_close(&rx);
	put("'BB' 03", USER);
	EXPECT_TRUE(has(&queued, "'AB'"));
	EXPECT_TRUE(has(&replies, "'PP'"));
}

TEST(the_next_sender_chooses_its_own_framing)
{
	start(K61X);
	put("02 01 10 10 03  'noise'", USER);
	nvfd_receiver_close(&rx);
	put("02 02 00 07 07 03", USER);
	nvfd_receiver_close(&rx);
	put("'plain' 18 05", USER);
	nvfd_receiver_close(&rx);
	put("02 01 'AA' 03", USER);
	EXPECT_TRUE(has(&queued, "10 00 07 'plain' 18 05 02 01 'AA' 03"));
	EXPECT_TRUE(has(&replies, "'PP'"));
}

TEST(a_wrong_sum_among_plain_commands_is_no_packet)
{
	start(K61X);
	put("02 01 'AB' 03  'C'  02 01 'AB' 03", USER);
	EXPECT_TRUE(has(&replies, "'E'"));
	EXPECT_TRUE(has(&queued, "'C' 02 01 'AB' 03"));
}

TEST(a_lost_answer_lets_later_receipts_go)
{
	start(K61X);
	put("02 02 1b 52 6d 03  02 01 'AA' 03", USER);
	EXPECT_TRUE(has(&replies, "'P'"));
	nvfd_receiver_answer(&rx, NVFD_FX_PORT_QUERY, -1, false);
	EXPECT_TRUE(has(&replies, "'P'"));
}

TEST(a_refused_command_is_skipped_with_its_data)
{
	start(K61X);
	put("1b 01 02 'no' 'a'  1f 00 1f 00 20 'no' 'b'  1b 90 00 01", USER);
	for (int i = 0; i < 30; i++)
		put("'0123456789'", USER);
	put("00 'c'", USER);
	EXPECT_TRUE(has(&queued, "'abc'"));
	EXPECT_EQ(3, refusals);

	start(GU7000);
	put("'|' 1c '||M|'", USER);
	EXPECT_TRUE(has(&queued, "'|' 1c 'M|'"));
}

TEST(every_writer_of_a_command_needs_the_privilege)
{
	static const char *const halves[][2] = {
		{ "1b", "'M'" }, { "60 '1'", "'BM'" }, { "1b 60 '4'", "'D'" },
		{ "02 02 1b 'M' 68", "03" }, { "02", "02 1b 'M' 68 03" },
		{ "02 01 1b 1b 03", "02 01 'MM' 03" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(halves); i++) {
		for (int users = 0; users < 4; users++) {
			start(K61X);
			queued.len = 0;
			put(halves[i][0], users & 1 ? USER : ROOT);
			nvfd_receiver_close(&rx);
			put(halves[i][1], users & 2 ? USER : ROOT);
			EXPECT_EQ(!users, !!queued.len) TH_LOG("%s, %d", halves[i][0], users);
		}
	}
}

TEST(an_unfinished_command_cannot_turn_roots_data_into_commands)
{
	start(K61X);
	put("18 02", USER);
	put("18 02 1b 'M'", ROOT);
	EXPECT_TRUE(has(&queued, "18 02 18 02"));
	put("1b 'M'", ROOT);
	EXPECT_TRUE(has(&queued, "1b 'M'"));
}

TEST_HARNESS_MAIN
