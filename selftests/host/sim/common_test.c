// SPDX-License-Identifier: GPL-2.0-only
/* What holds for every model. */
#include <errno.h>

#include "kselftest_harness.h"
#include "probe.h"

#define K610	"gu256x32d-k610a8"

TEST(creation_refuses_what_does_not_exist)
{
	create(K610, SIM_SPI);
	EXPECT_EQ(-ENODEV, sim_init(sim, "gu1", SIM_UART, 0, 0));
	EXPECT_EQ(-EOPNOTSUPP, sim_init(sim, "gu180x32d-k612a8", SIM_I2C, 0, 0));
	EXPECT_EQ(-EINVAL, sim_init(sim, K610, SIM_UART, 256, 32));
	EXPECT_EQ(-EINVAL, sim_init(sim, "gu-k61xa8", SIM_UART, 257, 32));
	EXPECT_EQ(-EINVAL, sim_init(sim, "gu-7000", SIM_UART, 128, 20));
	EXPECT_EQ(-EINVAL, sim_init(sim, "cu-t", SIM_UART, 0, 0));
	EXPECT_EQ(0, sim_init(sim, "cu-t", SIM_UART, 16, 1));
	EXPECT_EQ(96, sim_info(sim)->width);
}

TEST(bad_options_and_control_lines_are_refused)
{
	static const char *const lines[] = {
		"", "press 4 0", "press 1", "port 100", "drop x", "release 1", "a b c d",
		"drop-reply x", "drop-reply 1 2", "corrupt-reply 0 100",
		"set timing fast", "set baud -1", "set sout_idle 256", "set memory_width 8",
	};

	create(K610, SIM_SPI);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		EXPECT_EQ(-EINVAL, sim_control(sim, 0, lines[i]));
	EXPECT_EQ(-ENOENT, sim_set_option(sim, "colour", "red"));
}

TEST(faults_strike_one_byte)
{
	create(K610, SIM_SPI);
	control("drop 1");
	control("corrupt 3 20");
	feed("'abcde'");
	EXPECT_STREQ("acDe\n\n\n\n", text());
	control("drop");
	EXPECT_STREQ("1", state("fault_pending"));
	control("cancel");
	EXPECT_STREQ("0", state("fault_pending"));
}

TEST(refused_fault_leaves_the_armed_one_alone)
{
	create(K610, SIM_SPI);
	control("corrupt 0 20");
	EXPECT_EQ(-EINVAL, sim_control(sim, 0, "corrupt x 01"));
	feed("'a'");
	EXPECT_STREQ("A\n\n\n\n", text());
}

TEST(flicker_is_a_second_change)
{
	create(K610, SIM_SPI);
	feed("11 00 00 03 00  11 00 00 03 00");
	EXPECT_EQ(0, sim_stats(sim)->flickers);
	sim_mark(sim);
	feed("12 00 00 03 00");
	EXPECT_EQ(0, sim_stats(sim)->flickers);
	feed("11 00 00 01 00");
	EXPECT_EQ(2, sim_stats(sim)->flickers);
	EXPECT_EQ(10, sim_stats(sim)->dot_changes);
}

TEST(pbm_pads_rows_and_dumps_are_cut_to_fit)
{
	static const char wanted[] = "P4\n10 8\n\x80\0\0\x40\0\0\0\0\0\0\0\0\0\0\0\0";
	char buf[64];

	create(K610, SIM_SPI);
	ASSERT_EQ(0, sim_init(sim, "gu-k61xa8", SIM_SPI, 10, 8));
	feed("10 00 00 16 10 09 01 16");
	ASSERT_EQ(sizeof(wanted) - 1, sim_pbm(sim, buf, sizeof(buf)));
	EXPECT_EQ(0, memcmp(wanted, buf, sizeof(wanted) - 1));
	EXPECT_EQ(10, sim_pbm(sim, buf, 10));
	EXPECT_EQ(5, sim_state(sim, buf, 6));
	EXPECT_STREQ("model", buf);
}

TEST(full_glass_is_read_in_order_however_it_was_written)
{
	char wanted[8 * 37 + 1] = "", script[32], pbm[SIM_DUMP_SIZE];
	const char *rows = pbm + strlen("P4\n256 64\n");

	create("gu256x64d-7000", SIM_UART);
	for (int i = 0; i < 8 * 36; i++) {
		int cell = i * 101 % (8 * 36), row = cell / 36, column = cell % 36;

		sprintf(script, "1f 24 %02x 00 %02x 00 %02x", column * 7, row, '!' + cell % 89);
		feed(script);
		wanted[row * 37 + column] = '!' + cell % 89;
		wanted[row * 37 + 36] = '\n';
	}
	EXPECT_STREQ(wanted, text());

	sim_pbm(sim, pbm, sizeof(pbm));
	for (int i = 0; i < 256 * 64; i++)
		ASSERT_EQ(sim_dot(sim, i % 256, i / 256), !!(rows[i / 8] & 0x80 >> i % 8));
}

/* Mostly the bytes that make commands, so that the deep ones are reached. */
static void send_noise(unsigned int *seed)
{
	static const char *const starts[] = {
		"1b", "1b", "1f", "1f 28 61", "1f 28 61 10", "1f 28 66 11", "1f 28 67",
		"1f 28 67 40", "1f 28 77", "1f 28 77 02", "1f 28 64 21", "1f 24", "1b 26 01",
		"1b 82", "1b 88", "1b 90", "1b 43", "1b 98",
	};
	static const unsigned int ranges[] = { 1, 2, 3, 8, 32, 256, 256 };

	burst(starts[rand_r(seed) % ARRAY_SIZE(starts)], 300 * US);
	for (int count = rand_r(seed) % 12; count; count--) {
		unsigned int range = ranges[rand_r(seed) % ARRAY_SIZE(ranges)];

		sim_receive(sim, sim_now(sim) + 300 * US, rand_r(seed) % range);
	}
	pass_time(3 * MS);
}

/* The sanitizers are the main judge here. */
TEST(every_model_survives_noise)
{
	unsigned int seed = 1;
	const char *model;

	create(K610, SIM_SPI);
	for (unsigned int i = 0; (model = sim_model_name(i)); i++) {
		unsigned int least_height = strcmp(model, "cu-t") ? 8 : 1;

		if (sim_init(sim, model, SIM_UART, 0, 0))
			ASSERT_EQ(0, sim_init(sim, model, SIM_UART, 9, least_height));
		control(i & 1 ? "set scroll_coordinates glass" : "set edge next");

		for (int n = 0; n < 1000; n++) {
			send_noise(&seed);
			ASSERT_GT(sim_next_event(sim), sim_now(sim));
			if (n % 50 < 49)
				continue;
			ASSERT_LT(strlen(text()), SIM_DUMP_SIZE - 1);
			ASSERT_STRNE("(missing)", state("parser"));
			if (sim_working(sim)) {
				control("power-cycle");
				pass_time(5000 * MS);
			}
		}
		EXPECT_GT(sim_stats(sim)->dot_changes, 0);
	}
}

TEST_HARNESS_MAIN
