// SPDX-License-Identifier: GPL-2.0-only
/* Modules that the simulator knows by the rules of their part numbers. */
#include <errno.h>

#include "kselftest_harness.h"
#include "probe.h"

#define REWRITE		"1c 7c 4d d0 'MODEIN'"
#define DOT_IMAGE	"1f 28 64 21 00 00 00 00 01 00 01 00 01 80"

TEST(the_number_gives_the_size_and_the_links)
{
	create("gu144x16d-7053b", SIM_I2C);
	EXPECT_EQ(144, sim_info(sim)->width);
	EXPECT_EQ(16, sim_info(sim)->height);
	EXPECT_STREQ("gu144x16d-7053b", sim_info(sim)->model);
	create("cu40026-tw200a", SIM_PARALLEL);
	EXPECT_EQ(40, sim_info(sim)->columns);
	EXPECT_EQ(2, sim_info(sim)->rows);

	create("gu140x32f-7002", SIM_PARALLEL);
	create("gu140x16g-7002", SIM_SPI);
	create("gu280x16g-7600", SIM_UART);
	create("cu20045scpb-t28a", SIM_UART);
	EXPECT_EQ(0, sim_init(sim, "gu-7900b", SIM_UART, 160, 80));
	EXPECT_EQ(-EOPNOTSUPP, sim_init(sim, "gu140x32f-7703a", SIM_PARALLEL, 0, 0));
	EXPECT_EQ(-EOPNOTSUPP, sim_init(sim, "gu140x32f-7000b", SIM_SPI, 0, 0));
}

TEST(other_parts_are_refused)
{
	static const char *const names[] = {
		"gu128x32d-7901", "gu140x32f-700", "gu140x32f-7000c", "gu140-7000", "gu00x32f-7000",
		"gu256x64f-3500", "cu20026scpb-t23a", "cu20045-uw5j", "cu", "",
	};

	create("gu140x32f-7002", SIM_UART);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		EXPECT_EQ(-ENODEV, sim_init(sim, names[i], SIM_UART, 0, 0));
}

TEST(only_a_b_has_dot_images)
{
	create("gu140x32f-7000b", SIM_UART);
	feed(DOT_IMAGE);
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	EXPECT_EQ(1, lit_dots());
	create("gu140x32f-7703a", SIM_UART);
	feed(DOT_IMAGE);
	EXPECT_LT(0, sim_stats(sim)->bad_commands);
}

TEST(only_a_79xx_has_a_flash_and_larger_fonts)
{
	create("gu140x32f-7903", SIM_UART);
	feed("1f 28 67 01 02 1f 28 67 02 01 1f 28 67 0f 02 b0 a2 'a'");
	EXPECT_STREQ("�a\n\n", text());
	EXPECT_STREQ("24", state("cursor_x"));
	feed(REWRITE " 42 bd 00 45 ba");
	EXPECT_EQ(2, sim_stats(sim)->eeprom_writes);
	EXPECT_STREQ("1", state("rewriting"));

	create("gu140x32f-7002", SIM_UART);
	feed(REWRITE);
	EXPECT_EQ(0, sim_stats(sim)->eeprom_writes);
}

TEST(a_7903_starts_with_korean)
{
	create("gu140x32f-7903", SIM_UART);
	feed("1f 28 67 01 02 1f 28 67 02 01 b0");
	EXPECT_STREQ("command", state("parser"));
}

TEST(a_t23a_has_two_glyphs_and_fewer_controls)
{
	create("cu20045scpb-t23a", SIM_UART);
	feed("1b 43 80 01 00 00 00 00 1b 43 81 01 00 00 00 00 1b 43 82 01 00 00 00 00");
	EXPECT_STREQ("2", state("user_glyphs"));
	feed("0f 13 14 17 1a 15 16 18");
	EXPECT_EQ(5, sim_stats(sim)->bad_commands);
}

TEST_HARNESS_MAIN
