// SPDX-License-Identifier: GPL-2.0-only
/* The driver against the simulator, which shares nothing with it. See rig.h for the rules. */
#include <kselftest_harness.h>

#include "each_family.h"
#include "rig.h"
#include "script.h"
#include "session.h"

#define SESSIONS	200

TEST_F_TIMEOUT(each_family, agrees_on_lengths_times_and_the_eeprom, 120)
{
	struct tally tally = { };
	u8 noise[1024];

	for (int seed = 0; seed < SESSIONS; seed++) {
		fill_with_noise(noise, sizeof(noise), seed);
		session_play(&(struct dice){ noise, sizeof(noise) }, is_of_family, &tally);
	}

	TH_LOG("%lu commands, %lu refused, %lu unframable, %lu EEPROM writes, %lu answers",
	       tally.commands, tally.refusals, tally.faults, tally.eeprom_writes, tally.answers);
	EXPECT_GT(tally.commands, 20 * SESSIONS);
	if (family == &nvfd_gu7000 || family == &nvfd_gu_d || family == &nvfd_gu3000) {
		EXPECT_GT(tally.refusals, SESSIONS / 4);
		EXPECT_GT(tally.faults, SESSIONS / 4);
		EXPECT_GT(tally.eeprom_writes, SESSIONS / 40);
	}
	if (family == &nvfd_k61x) {
		EXPECT_GT(tally.refusals, SESSIONS);
		EXPECT_GT(tally.faults, SESSIONS / 4);
		EXPECT_GT(tally.eeprom_writes, SESSIONS / 4);
		EXPECT_GT(tally.answers, SESSIONS / 4);
	}
}

/* Feeds the module behind the driver's back. */
static void tamper(const char *text)
{
	struct script script = assemble(text);

	sim_feed(rig.sim, script.bytes, script.len);
	sim_settle(rig.sim);
}

static void send(const char *text)
{
	struct script script = assemble(text);

	rig_send(script.bytes, script.len);
}

static void fill(void)
{
	nvfd_link_abandon(&rig.link);
	rig.faulty = true;
	REQUIRE(!nvfd_link_fill(&rig.link, 0, rig_family->longest(rig_model)));
	rig.faulty = false;
}

TEST(filler_ends_any_command_and_spares_the_eeprom)
{
	static const char *const cases[][2] = {
		{ K61X, "1b" }, { K61X, "1b 60" }, { K61X, "1b 60 '0'" }, { K61X, "60 '1B'" },
		{ K61X, "18 ff" }, { K61X, "1f 00 00 ff 1f" }, { K61X, "1b 90 02 01 'text'" },
		{ K61X, "1b 8e" }, { K61X_A4, "1b 60" }, { K61X_A4, "18 ff" },
		{ GU7000, "1f 28 66 11 00 02 08 00 01" }, { GU7000, "1b 26 01 20 ff 07" },
		{ GU7000, "1f 28 77 02 01 01" },
		{ GU7000_B, "1f 28 64 21 00 00 00 00 00 01 20 00 01" },
		{ CU_T, "1b" }, { CU_T, "1b 43 a0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_create(cases[i][0], 0, 0, VFD_LINK_UART, VFD_RECEIVE_UNBUFFERED);
		tamper(cases[i][1]);
		ASSERT_STRNE("idle", sim_parser_state(rig.sim));
		fill();
		EXPECT_STREQ("idle", sim_parser_state(rig.sim))
			TH_LOG("after %s", cases[i][1]);
		EXPECT_EQ(0, sim_stats(rig.sim)->eeprom_writes)
			TH_LOG("after %s", cases[i][1]);
	}
}

TEST(gu7000_filler_shows_nothing_and_starts_no_action)
{
	static const char *const unfinished[] = {
		"1f 28 66 11 10 00 02 00 01", "1f 28 61 10", "1f 28 61 01", "1f 28 61 11 01",
	};

	for (size_t i = 0; i < ARRAY_SIZE(unfinished); i++) {
		rig_create(GU7000, 0, 0, VFD_LINK_UART, VFD_RECEIVE_BUFFERED);
		tamper(unfinished[i]);
		for (unsigned int sent = 0; sent < 32; sent++) {
			ktime_t start = ktime_get();

			sim_receive(rig.sim, start, rig_family->filler(rig_model, sent));
			ASSERT_LE(sim_settle(rig.sim) - start,
				  rig_family->timing.filler_us * NSEC_PER_USEC);
		}
		EXPECT_STREQ("idle", sim_parser_state(rig.sim));
		EXPECT_EQ(0, sim_stats(rig.sim)->dot_changes);
	}
}

TEST(a_packet_that_is_always_refused_is_sent_five_times)
{
	rig_create(K61X, 0, 0, VFD_LINK_SPI, VFD_RECEIVE_PACKET);
	rig_set("refuse_packets", 1);
	rig.faulty = true;

	ASSERT_EQ(1, nvfd_link_send_one(&rig.link, (const u8[]){ 'A' }, 1));
	EXPECT_EQ(-EBADMSG, nvfd_link_flush(&rig.link));
	EXPECT_EQ(5, sim_stats(rig.sim)->bad_packets);
	EXPECT_LT(rig.sent_count, 5 * 310);
}

/* These are easy to allow too little time for. The wire is the judge. */
static unsigned int milliseconds_for(const char *model, const char *setup, const char *command)
{
	ktime_t start;

	rig_create(model, 0, 0, VFD_LINK_PARALLEL, VFD_RECEIVE_UNBUFFERED);
	rig_blank();
	send(setup);
	start = ktime_get();
	send(command);

	return (ktime_get() - start + NSEC_PER_MSEC / 2) / NSEC_PER_MSEC;
}

TEST(k61x_reset_restores_the_flash_speed)
{
	EXPECT_EQ(1000, milliseconds_for(K61X, "1b 87 11  19  1b 86 01", "1b 9f fa"));
}

TEST(k61x_flash_finishes_its_phase_at_the_old_speed)
{
	EXPECT_GT(milliseconds_for(K61X, "1b 87 f0  1b 86 01  1b 87 00", "1b 9f fa"), 3500);
}

TEST(k61x_ignores_speeds_that_do_not_exist)
{
	EXPECT_GT(milliseconds_for(K61X, "1b 82 00 00 3f 0f  1b 89 01  1b 89 11  1b 88 00",
				   "1b 9f fc"), 3000);
	EXPECT_GT(milliseconds_for(K61X, "1b 82 00 00 ff 0f  1b 91 01  1b 91 09 1b 90 22 01 'a' 00",
				   "1b 9f f8"), 7000);
}

TEST(k61x_window_stays_selected_over_a_macro)
{
	EXPECT_EQ(1000, milliseconds_for(K61X, "1b 81  01  1b 86 01", "1b 9f fb"));
}

TEST(k61x_locked_eeprom_keeps_a_slow_macro)
{
	EXPECT_EQ(105, milliseconds_for(K61X, "1b 01 03 1b 9f 0a  1b 4c  1b 01 01 'A'", "01"));
}

TEST(gu7000_ignores_the_choice_of_an_undefined_window)
{
	EXPECT_EQ(10, milliseconds_for(GU7000, "1f 02  1f 24 00 00 07 00  11", "0a"));
}

TEST(gu3000_scrolls_by_the_gaps_of_proportional_text_too)
{
	EXPECT_GT(milliseconds_for("gu256x64d-3900b", "1f 28 67 04 04  1f 05  1f 73 02", "'W'"),
		  120);
}

TEST(gu_d_gets_no_command_whose_window_another_writer_has_shrunk)
{
	struct script wide = assemble("1f 28 77 02 01 01 00 00 00 00 40 00 01 00  11");
	struct script copy =
		assemble("1f 28 64 20 20 00 00 00 01 1f 28 65 01 'IN' 00 00 00 01 00 01 00 01");
	struct nvfd_parser writer;
	char state[SIM_DUMP_SIZE];

	rig_create("gu128x32d-d903s", 0, 0, VFD_LINK_UART, VFD_RECEIVE_BUFFERED);
	rig_blank();
	send("1f 28 77 02 01 01 00 00 00 00 08 00 01 00");
	nvfd_link_baseline(&writer, rig_model);
	nvfd_parse_all(&writer, wide.bytes, wide.len);
	nvfd_parse_all(&writer, copy.bytes, copy.len);
	ASSERT_EQ(NULL, writer.fault);

	ASSERT_EQ(0, nvfd_link_command(&rig.link, &writer, &writer.modes, copy.bytes, copy.len));
	sim_state(rig.sim, state, sizeof(state));
	EXPECT_NE(NULL, strstr(state, "setup_mode 0"));
	EXPECT_EQ(0, sim_stats(rig.sim)->bad_commands);
}

TEST(cu_t23a_goes_on_scrolling_up_after_a_mode_that_it_lacks)
{
	EXPECT_EQ(1, milliseconds_for("cu20045scpb-t23a", "12 13  0a 0a 0a", "0a"));
}

TEST(cu_t_takes_a_control_code_back_from_an_old_glyph)
{
	milliseconds_for(CU_T, "1b 43 13 00 00 00 00 00", "0c");
	for (u8 code = 0xa0; code < 0xb0; code++)
		rig_send((const u8[]){ 0x1b, 'C', code, 0, 0, 0, 0, 0 }, 8);
	send("13  1b 48 13 'scrolls'");
	EXPECT_EQ(0, sim_stats(rig.sim)->bad_commands);
}

TEST(cu_t_may_have_been_left_flickerless)
{
	char state[SIM_DUMP_SIZE];

	rig_create(CU_T, 0, 0, VFD_LINK_UART, VFD_RECEIVE_UNBUFFERED);
	tamper("1b 53");
	rig_blank();
	sim_state(rig.sim, state, sizeof(state));
	EXPECT_NE(NULL, strstr(state, "flickerless 0"));
}

TEST_HARNESS_MAIN
