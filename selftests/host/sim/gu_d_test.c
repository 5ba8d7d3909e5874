// SPDX-License-Identifier: GPL-2.0-only
/* The simulated GU-D, against its datasheets. */
#include <stdio.h>
#include <stdlib.h>

#include "kselftest_harness.h"
#include "probe.h"

#define SMALL		"gu128x32d-d903s"
#define LARGE		"gu256x128c-d903m"
#define SPI_BYTE_NS	(4 * US)
#define GAP		(20 * US)
#define SETUP		"1f 28 65 01 'IN' "

/* One frame of the hex bytes in @script, after /CS was high for @idle_ns. Returns MISO. */
static const char *timed_frame(const char *script, uint64_t idle_ns, uint64_t gap_ns)
{
	static char result[256];
	char *out = result;

	sim_spi_select(sim, sim_now(sim) + idle_ns, true);
	for (uint64_t gap = 0; *script; gap = gap_ns) {
		uint8_t byte = strtoul(script, (char **)&script, 16);
		int miso = sim_spi_frame(sim, sim_now(sim) + gap + SPI_BYTE_NS, SPI_BYTE_NS, byte);

		if (miso < 0)
			miso = sim_spi_exchange(sim, sim_now(sim), byte);
		out += sprintf(out, " %02x", miso);
	}
	sim_spi_select(sim, sim_now(sim), false);
	return result + 1;
}

static const char *frame(const char *script)
{
	return timed_frame(script, MS, GAP);
}

static bool trdy(void)
{
	return sim_irq(sim, sim_now(sim));
}

TEST(it_has_three_serial_links)
{
	create(SMALL, SIM_I2C);
	EXPECT_EQ(0x50, sim_info(sim)->i2c_address);
	EXPECT_EQ(GAP, sim_info(sim)->i2c_bus_free_ns);
	EXPECT_EQ(0xff, sim_i2c_read(sim, 0));
	EXPECT_NE(0, sim_init(sim, SMALL, SIM_PARALLEL, 0, 0));
}

TEST(it_draws_down_to_row_127)
{
	create(LARGE, SIM_UART);
	feed("1f 28 64 21 ff 00 7e 00 01 00 02 00 01 c0");
	EXPECT_STREQ(".. .# .#", dots(254, 125, 2, 3));
	feed("1f 28 67 01 02 'ab' 0d 0a 'c'");
	EXPECT_STREQ("ab\nc\n\n\n\n\n\n\n", text());
	EXPECT_STREQ("8", state("cursor_x"));
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST(a_position_outside_the_window_cancels_its_command)
{
	create(SMALL, SIM_UART);
	feed("1f 28 77 02 01 01 00 00 00 00 20 00 01 00 11");
	feed("1f 28 64 21 20 00 'hi'");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
	EXPECT_STREQ("hi\n\n\n\n", text());
}

TEST(the_receive_buffer_holds_60_bytes)
{
	int lost = 0;

	create(SMALL, SIM_UART);
	burst("1f 28 61 01 01", MS);
	for (int i = 0; i < 70; i++)
		lost += burst("00", 0);
	EXPECT_EQ(10, lost);
	EXPECT_TRUE(sim_busy(sim, sim_now(sim) + GAP));
}

TEST(spi_reads_what_the_status_promised)
{
	create(SMALL, SIM_SPI);
	EXPECT_STREQ("ff ff ff ff", frame("44 1f 4b 10"));
	EXPECT_STREQ("ff 04 04", frame("58 00 00"));
	EXPECT_TRUE(trdy());
	EXPECT_STREQ("ff 00 10 02 00 00", frame("54 00 00 00 00 00"));
	EXPECT_FALSE(trdy());

	/* What is not read is dropped, and without a status nothing can be read. */
	frame("44 1f 4b 10");
	EXPECT_STREQ("ff 00 ff", frame("54 00 00"));
	frame("58 00");
	EXPECT_STREQ("ff 00 10", frame("54 00 00"));
	EXPECT_STREQ("ff 00", frame("58 00"));
	EXPECT_EQ(0, sim_stats(sim)->overruns);
}

TEST(spi_needs_its_opcode_and_its_gaps)
{
	create(SMALL, SIM_SPI);
	frame("41 42");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
	timed_frame("44 43", MS, GAP - 1);
	timed_frame("44 44", GAP - 1, GAP);
	EXPECT_EQ(3, sim_stats(sim)->overruns);
	EXPECT_STREQ("ff 7f", timed_frame("58 00", MS, GAP - 1));

	control("set spi_gap optional");
	timed_frame("44 45", GAP, 8 * US);
	EXPECT_STREQ("E\n\n\n\n", text());
	control("set invalid_status 2");
	EXPECT_STREQ("ff 00 7f 00", frame("58 00 00 00"));

	frame("44 1f 28 61 01 01");
	control("set invalid_status 0");
	EXPECT_STREQ("ff 80", frame("58 00"));
}

TEST(an_open_hbusy_holds_replies_and_then_commands)
{
	create(LARGE, SIM_UART);
	control("set hbusy open");
	feed("1f 4b 14 1f 4b 15 'a'");
	EXPECT_STREQ("", replies());
	EXPECT_TRUE(trdy());
	EXPECT_EQ(0, lit_dots());
	control("set hbusy grounded");
	for (int i = 0; i < 68; i++)
		ASSERT_LE(0, sim_reply(sim, sim_now(sim)));
	EXPECT_LT(0, lit_dots());
}

TEST(a_touch_takes_its_samples)
{
	create(LARGE, SIM_UART);
	feed("1f 4b 18 01");
	control("press 3 7");
	pass_time(60 * MS - 1);
	EXPECT_FALSE(trdy());
	pass_time(1);
	EXPECT_STREQ("10 04 80 00 00 00", replies());
	control("release");
	pass_time(120 * MS - 1);
	EXPECT_STREQ("", replies());
	pass_time(1);
	EXPECT_STREQ("10 04 00 00 00 00", replies());

	/* A brush that is over within the samples is no touch. */
	control("press 0 0");
	pass_time(50 * MS);
	control("release");
	pass_time(500 * MS);
	EXPECT_STREQ("", replies());
}

TEST(reports_come_as_the_mode_says)
{
	create(SMALL, SIM_UART);
	EXPECT_NE(0, sim_control(sim, 0, "press 2 0"));
	feed("1f 4b 70 01 01");
	control("press 1 1");
	pass_time(14 * MS);
	EXPECT_STREQ("", replies());
	feed("1f 4b 10 1f 4b 11 09 1f 4b 18 02");
	EXPECT_STREQ("10 02 02 00 11 09 01", replies());
	control("press 0 2");
	pass_time(14 * MS);
	EXPECT_STREQ("11 02 01", replies());

	feed("1b 40");
	EXPECT_STREQ("0", state("touch_report_mode"));
	EXPECT_STREQ("3", state("touch_press_samples"));
}

TEST(a_report_that_does_not_fit_is_dropped)
{
	create(SMALL, SIM_I2C);
	control("set touch_reports 1");
	for (int i = 0; i < 16; i++) {
		control(i % 2 ? "release" : "press 0 0");
		pass_time(100 * MS);
	}
	EXPECT_STREQ("60", state("replies"));
	EXPECT_STREQ("1", state("dropped_reports"));
}

TEST(the_port_has_four_pins_and_outlives_initialise)
{
	create(SMALL, SIM_UART);
	control("port f7");
	feed("1f 28 70 10 00 01 1f 28 70 01 00 03 1b 40 1f 28 70 20 00");
	EXPECT_STREQ("28 70 20 05", replies());
	sim_set_reset(sim, sim_now(sim), true);
	sim_set_reset(sim, sim_now(sim) + MS, false);
	EXPECT_EQ(0x07, sim_port_pins(sim));
}

TEST(flash_is_written_only_in_setup_mode)
{
	create(SMALL, SIM_UART);
	feed("1f 28 65 03 3c 01");
	EXPECT_EQ(0, sim_stats(sim)->eeprom_writes);
	feed(SETUP "1f 28 65 03 3c 01 1f 28 65 10 00 00 00 02 00 00 'ab'");
	feed("1f 28 65 12 01 01 00 00 00 'c'");
	EXPECT_EQ(3, sim_stats(sim)->eeprom_writes);
	EXPECT_EQ(0, lit_dots());
	EXPECT_LE(100000, feed("1f 28 65 02 'OUT'"));
	EXPECT_STREQ("1", state("touch_press_samples"));
	feed("1f 28 65 04 3c 1f 28 65 40 40");
	EXPECT_STREQ("28 65 04 01 28 65 40 31 32 38", replies());
}

TEST(firmware_mode_counts_as_a_write)
{
	create(SMALL, SIM_UART);
	feed("1c 7c 4d d0 'MODEIN' 'a'");
	EXPECT_EQ(1, sim_stats(sim)->eeprom_writes);
	EXPECT_STREQ("1", state("rewriting"));
	feed("45 ba");
	feed("'b'");
	EXPECT_STREQ("b\n\n\n\n", text());
}

TEST(a_macro_repeats_until_input_comes)
{
	create(SMALL, SIM_UART);
	feed("1f 3a 01 00 'x' 1f 5e 00 00 01");
	pass_time(35 * MS);
	EXPECT_STREQ("xxx\n\n\n\n", text());
	feed("'y'");
	pass_time(100 * MS);
	EXPECT_STREQ("y\n\n\n\n", text());
}

TEST_HARNESS_MAIN
