// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3000's handshakes, packets and Graphic DMA mode. */
#include <errno.h>

#include "kselftest_harness.h"
#include "probe.h"

#define B	"gu256x64d-3900b"
#define OLD	"gu256x64d-3900"

#define LONG_WAIT	"1f 28 61 01 02"
#define READ_PORT	"1f 28 70 20 00"
#define DMA		"02 44 00 "
#define REFRESH		(14 * MS)

static bool busy_in(uint64_t ns)
{
	return sim_busy(sim, sim_now(sim) + ns);
}

/* Send zeros until the line says busy, and return how many. */
static int fill_until_busy(void)
{
	int count = 0;

	for (; !busy_in(20 * US); count++)
		burst("00", 0);
	return count;
}

static int bytes_until_loss(void)
{
	int count = 0;

	while (!burst("00", 0))
		count++;
	return count;
}

static void create_dma(const char *model)
{
	create(model, SIM_PARALLEL);
	control("set graphic_dma 1");
}

TEST(dtr_has_thresholds_and_a_grace)
{
	create(B, SIM_UART);
	burst(LONG_WAIT, 300 * US);
	EXPECT_EQ(256 - 32, fill_until_busy());
	EXPECT_EQ(24, bytes_until_loss());
	while (busy_in(0))
		sim_advance(sim, sim_next_event(sim));
	EXPECT_STREQ("192", state("queued"));

	create(OLD, SIM_UART);
	burst(LONG_WAIT, 300 * US);
	EXPECT_EQ(256 - 32, fill_until_busy());
	EXPECT_EQ(2, bytes_until_loss());
	control("set dtr_grace buffer");
	EXPECT_EQ(30, bytes_until_loss());
	EXPECT_EQ(2, sim_stats(sim)->overruns);
}

TEST(slowest_module_takes_a_frame_at_38400_without_flow_control)
{
	create("gu256x128e-3900", SIM_UART);
	control("set timing slow");
	burst("1f 28 66 11 00 01 10 00 01", 260 * US);
	for (int i = 0; i < 4096; i++)
		ASSERT_TRUE(sim_receive(sim, sim_now(sim) + 260 * US, 0xff));
	sim_settle(sim);
	EXPECT_EQ(256 * 128, lit_dots());
	EXPECT_EQ(50000, feed("0c"));
	EXPECT_EQ(300, feed("1b 40") / 1000);
}

TEST(held_replies_stop_all_commands)
{
	create(B, SIM_UART);
	control("set dsr busy");
	for (int i = 0; i < 31; i++)
		feed(READ_PORT);
	feed("'a' 1f 28 61 11 00 01 01 00 " READ_PORT " 'b'");
	pass_time(1000 * MS);
	EXPECT_STREQ("", replies());
	EXPECT_EQ(0, strncmp("a\n", text(), 2));

	control("set dsr ready");
	pass_time(40 * MS);
	EXPECT_EQ(3 * 128 - 1, strlen(replies()));
	EXPECT_EQ(0, strncmp("ab\n", text(), 3));

	create(OLD, SIM_UART);
	control("set dsr busy");
	for (int i = 0; i < 24; i++) {
		ASSERT_FALSE(busy_in(0));
		feed(READ_PORT);
	}
	EXPECT_TRUE(busy_in(1000 * MS));
}

TEST(queries_on_the_parallel_port_end_in_a_stop)
{
	create(B, SIM_PARALLEL);
	for (int i = 0; i < 32; i++)
		feed(READ_PORT);
	EXPECT_EQ(256, fill_until_busy());
	EXPECT_EQ(SIM_NEVER, sim_ready_at(sim));
	control("set dsr ready");
	EXPECT_FALSE(busy_in(MS));
	EXPECT_STREQ("", replies());
}

TEST(rdy_falls_late_and_rises_slowly)
{
	create(B, SIM_PARALLEL);
	control("set timing slow");
	sim_receive(sim, 0, 0);
	EXPECT_FALSE(sim_busy(sim, 499));
	EXPECT_TRUE(sim_busy(sim, 500));
	EXPECT_EQ(10 * US, sim_next_event(sim));
	EXPECT_FALSE(sim_busy(sim, 10 * US));
	EXPECT_FALSE(sim_receive(sim, 11 * US - 1, 0));
	EXPECT_TRUE(sim_receive(sim, 11 * US, 0));

	feed("00");
	burst(LONG_WAIT, 300 * US);
	EXPECT_EQ(256, fill_until_busy());
	sim_advance(sim, sim_ready_at(sim));
	EXPECT_TRUE(busy_in(5 * US - 1));
	EXPECT_FALSE(busy_in(1));
}

TEST(serial_format_lasts_until_the_power_goes)
{
	create(OLD, SIM_UART);
	EXPECT_EQ(-EINVAL, sim_set_option(sim, "baud", "115200"));
	EXPECT_EQ(-EINVAL, sim_set_option(sim, "parity", "even"));

	create(B, SIM_UART);
	burst("1f 28 69 10 06 01", 300 * US);
	EXPECT_TRUE(busy_in(0));
	EXPECT_EQ(1, burst("00", 0));
	feed("1b 40");
	EXPECT_EQ(115200, sim_info(sim)->baud);
	EXPECT_EQ(SIM_PARITY_EVEN, sim_info(sim)->parity);
	control("power-cycle");
	EXPECT_EQ(38400, sim_info(sim)->baud);
}

TEST(half_sent_command_outlasts_a_reset_pulse)
{
	static const struct {
		const char *kind, *dma;
		int zeros;
	} cases[] = {
		{ "header", "0", 3 }, { "image", "0", 4096 }, { "macro", "0", 16384 },
		{ "header", "1", 3 }, { "image", "1", 4096 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int zeros = 0;

		create(B, SIM_PARALLEL);
		ASSERT_EQ(0, sim_set_option(sim, "graphic_dma", cases[i].dma));
		ASSERT_EQ(0, sim_set_option(sim, "half_sent", cases[i].kind));
		sim_set_reset(sim, 0, true);
		sim_set_reset(sim, 100 * MS, false);
		for (; strcmp("idle", sim_parser_state(sim)); zeros++)
			feed("00");
		EXPECT_GE(cases[i].zeros, zeros);
		EXPECT_LT(cases[i].zeros - 3, zeros);
	}
}

TEST(packets_are_checked_and_addressed)
{
	create(B, SIM_UART);
	control("set packet_mode 1");
	control("set address 3");
	control("memory-switch 51 01");
	control("power-cycle");
	feed("'x' 02 03 01 'a' 03 62  02 04 01 'b' 03 66  02 03 01 'c' 03 00  02 ff 01 'd' 03 9b");
	pass_time(5 * MS);
	EXPECT_EQ(0, strncmp("ad\n", text(), 3));
	EXPECT_STREQ("06", replies());
	EXPECT_EQ(1, sim_stats(sim)->bad_packets);
}

TEST(dma_writes_and_shows_a_ring)
{
	create_dma(B);
	feed(DMA "46 07 00 02 00 01 80");
	EXPECT_TRUE(sim_dot(sim, 0, 63) && sim_dot(sim, 1, 0));
	feed(DMA "46 f8 0f 01 00 40  02 44 ff 53 f8 0f  " DMA "58 12");
	EXPECT_STREQ("..# #..", dots(0, 0, 3, 2));
	EXPECT_EQ(25, sim_brightness(sim));

	feed("00 00  02 44 01 46 00 00 05 00 " DMA "58 00");
	EXPECT_EQ(3, lit_dots());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	feed(DMA "53 00 10  " DMA "46 ff 0f 02 00 02 " DMA "58 04");
	EXPECT_STREQ("4088", state("origin"));
	EXPECT_EQ(100, sim_brightness(sim));
	EXPECT_EQ(3, sim_stats(sim)->bad_commands);
}

TEST(dma_box_has_an_open_order)
{
	create_dma(B);
	feed(DMA "42 09 00 02 00 02 00 00 80 00 00");
	EXPECT_TRUE(sim_dot(sim, 1, 16));
	control("set box_order rows");
	feed(DMA "42 09 00 02 00 02 00 00 80 00 00");
	EXPECT_TRUE(sim_dot(sim, 2, 8));
	EXPECT_EQ(1, lit_dots());
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
	feed(DMA "42 07 00 01 00 02 00");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(dma_keeps_the_rated_pace)
{
	create_dma(B);
	EXPECT_EQ(0, burst(DMA "46 00 00 00 10", 3 * US));
	EXPECT_FALSE(sim_receive(sim, sim_now(sim) + 15 * US, 0));
	pass_time(100);
	EXPECT_EQ(0, burst("ff ff ff", 15 * US + 100));
	control("set dma_gap_us 0");
	feed("ff");
	EXPECT_EQ(0, burst("ff ff ff", 3 * US));

	create_dma(OLD);
	EXPECT_EQ(1, burst("02 44", 15 * US));

	create(B, SIM_UART);
	control("set graphic_dma 1");
	feed(DMA "58 00");
	EXPECT_EQ(100, sim_brightness(sim));
}

TEST(only_a_change_in_mid_refresh_tears)
{
	static const char *const readings[] = { "next", "at_once" };

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		create_dma(B);
		ASSERT_EQ(0, sim_set_option(sim, "refresh_wait", readings[i]));
		pass_time(5 * MS);
		feed(DMA "46 00 08 01 00 ff");
		feed(DMA "57 01 " DMA "53 00 08");
		EXPECT_EQ(REFRESH / MS, sim_now(sim) / MS);
		EXPECT_EQ(8, lit_dots());
		EXPECT_EQ(0, sim_stats(sim)->tears);

		pass_time(5 * MS);
		feed(DMA "46 00 08 02 00 0f 0f");
		EXPECT_EQ(1, sim_stats(sim)->tears);
		pass_time(REFRESH);
		feed(DMA "53 00 00");
		EXPECT_EQ(2, sim_stats(sim)->tears);
		EXPECT_EQ(0, sim_stats(sim)->overruns);
	}
}

TEST_HARNESS_MAIN
