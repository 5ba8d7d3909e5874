// SPDX-License-Identifier: GPL-2.0-only
/* K61x: timing, receive modes, the checksum, the EEPROM, the port and keys. */
#include <errno.h>

#include "kselftest_harness.h"
#include "probe.h"

#define K610	"gu256x32d-k610a8"
#define K612	"gu240x64d-k612a8"
#define A4	"gu144x40d-k610a4"

TEST(k61x_loses_a_byte_sent_too_early)
{
	create(K610, SIM_SPI);
	EXPECT_EQ(0, burst("'AB'", 500 * US));
	sim_settle(sim);
	EXPECT_EQ(1, burst("'CD'", 500 * US - 1));
	EXPECT_STREQ("ABC\n\n\n\n", text());
	EXPECT_EQ(1, sim_stats(sim)->overruns);
	EXPECT_EQ(4, sim_stats(sim)->bytes);
}

TEST(k61x_raises_busy_late)
{
	create(K610, SIM_SPI);
	sim_receive(sim, 0, 0x00);
	EXPECT_EQ(10 * US, sim_next_event(sim));
	EXPECT_FALSE(sim_busy(sim, 10 * US - 1));
	EXPECT_TRUE(sim_busy(sim, 10 * US));
	EXPECT_TRUE(sim_busy(sim, 50 * US - 1));
	EXPECT_FALSE(sim_busy(sim, 50 * US));
	EXPECT_EQ(SIM_NEVER, sim_next_event(sim));
}

TEST(k61x_busy_times)
{
	create(K610, SIM_SPI);
	EXPECT_EQ(3 * 50, feed("10 00 07"));
	EXPECT_EQ(2 * 50 + 2 * 250, feed("18 02 01 02"));
	EXPECT_EQ(5 * 50 + 1000, feed("11 00 00 01 01"));
	EXPECT_EQ(2500, feed("0e"));
	EXPECT_EQ(500, feed("19"));
	EXPECT_EQ(50 + 250000, feed("1b 4d"));
	EXPECT_EQ(3 * 50 + 80000, feed("1b 44 ff"));
	EXPECT_EQ(3 * 50 + 30000, feed("1b 9f 03"));
	feed("1a 10");
	EXPECT_EQ(550, feed("'A'"));
	feed("1a 00");

	control("set timing slow");
	EXPECT_EQ(2 * 150 + 400, feed("18 01 01"));
	EXPECT_EQ(5 * 150 + 1000, feed("11 00 00 01 01"));
	EXPECT_EQ(2500, feed("1b 9f f0") / 1000);
	feed("1a 10");
	EXPECT_EQ(650, feed("'A'"));
}

TEST(k61x_checksum_examples)
{
	create(K610, SIM_UART);
	feed("1b 43");
	EXPECT_STREQ("5e", replies());
	feed("19 31 32 33 1b 43");
	EXPECT_STREQ("0d", replies());
	feed("'x' 0f 1b 43");
	EXPECT_STREQ("5e", replies());
}

TEST(k61x_checksum_readings)
{
	create(K610, SIM_UART);
	feed("60 '01' 1b 43");
	EXPECT_STREQ("1f", replies());
	control("set checksum_escapes 0");
	feed("60 '01' 1b 43");
	EXPECT_STREQ("5f", replies());

	control("set checksum_broken 1");
	for (int i = 0; i < 300; i++) {
		feed("1b 43");
		ASSERT_STRNE("5e", replies());
	}
}

TEST(k61x_hex_mode_applies_to_every_byte)
{
	create(K610, SIM_SPI);
	feed("60 '10' 60 60 60 '0A'");
	EXPECT_STREQ("96", state("cursor_x"));
	EXPECT_STREQ("10", state("cursor_y"));
	feed("1a 80 10 00 00 18 01 60");
	EXPECT_STREQ("hex", state("parser"));
	feed("60");
	EXPECT_STREQ(". # # .", dots(0, 0, 1, 4));
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	feed("60 'x'");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(k61x_broken_hex_escapes)
{
	static const char *const readings[][2] = {
		{ "set broken_hex dropped", "!\n\n\n\n" },
		{ "set broken_hex executed", "x!\n\n\n\n" },
		{ "set broken_hex literal", "`4x!\n\n\n\n" },
		{ "set broken_hex unchecked", "A!\n\n\n\n" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		create(K610, SIM_SPI);
		control(readings[i][0]);
		feed("60 '4x!'");
		EXPECT_STREQ(readings[i][1], text());
	}
}

TEST(k61x_worn_eeprom_forgets_at_power_up)
{
	create(K610, SIM_SPI);
	control("set eeprom_worn 1");
	feed("1b 44 0f 1b 01 01 'A' 1b 4c");
	EXPECT_STREQ("0x0f", state("port_inputs"));
	control("power-cycle");
	EXPECT_STREQ("0xff", state("port_inputs"));
	EXPECT_STREQ("0", state("macro1_length"));
	EXPECT_STREQ("0", state("eeprom_locked"));
}

/* How often the port's pins change in 100 ms. */
static unsigned int pin_changes(void)
{
	unsigned int changes = 0;

	for (int ms = 0; ms < 100; ms++) {
		uint8_t pins = sim_port_pins(sim);

		pass_time(MS);
		changes += sim_port_pins(sim) != pins;
	}
	return changes;
}

TEST(k61x_contacts_bounce_and_inputs_float)
{
	create(K610, SIM_SPI);
	control("set bounce_ms 50");
	control("set floating_inputs noise");
	control("port fe");
	EXPECT_GT(pin_changes(), 2);
	EXPECT_EQ(0, pin_changes());
	EXPECT_EQ(0xfe, sim_port_pins(sim));
	feed("1b 4f 0f");
	EXPECT_GT(pin_changes(), 50);
}

TEST(k61x_three_keys_make_a_ghost)
{
	create(K610, SIM_SPI);
	control("set ghost_keys 1");
	control("set key_rollover last");
	control("press 0 0");
	control("press 0 1");
	feed("1b 4b 1b 52");
	EXPECT_STREQ("21", replies());
	control("press 1 0");
	feed("1b 52");
	EXPECT_STREQ("22", replies());
}

TEST(k61x_hex_mode_after_command_19)
{
	create(K610, SIM_SPI);
	feed("1b 42 19");
	EXPECT_STREQ("1", state("hex_mode"));
	control("set hex_after_reset 0");
	feed("1b 42 19");
	EXPECT_STREQ("0", state("hex_mode"));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
	feed("60");
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
}

TEST(k61x_spi_reply_comes_with_the_next_byte)
{
	create(K610, SIM_SPI);
	control("set sout_idle 0xa5");
	feed("1b 43");
	EXPECT_EQ(0x5e, sim_spi_exchange(sim, sim_now(sim), 'A'));
	EXPECT_EQ(0xa5, sim_spi_exchange(sim, sim_settle(sim), 'B'));
	control("set sout_echo 1");
	EXPECT_EQ('B', sim_spi_exchange(sim, sim_settle(sim), 0));
	EXPECT_STREQ("AB\n\n\n\n", text());
}

TEST(k61x_buffer_prefixes_replies_and_overflows)
{
	create(K612, SIM_I2C);
	EXPECT_EQ(0, burst("1b 43 1b 52", 0));
	EXPECT_EQ(0xff, sim_i2c_read(sim, sim_now(sim)));
	sim_settle(sim);
	EXPECT_STREQ("43 5e 49 ff", replies());

	/* One byte is executing, and 256 wait. */
	for (int i = 0; i < 257; i++)
		ASSERT_EQ(0, burst("00", 0));
	EXPECT_EQ(1, burst("00", 0));
	EXPECT_TRUE(sim_busy(sim, sim_now(sim) + 256 * 50 * US));
}

TEST(k61x_reply_faults_on_a_uart)
{
	create(K612, SIM_UART);
	control("drop-reply 1");
	control("corrupt-reply 3 f0");
	feed("1b 43 1b 52 1b 52");
	EXPECT_EQ(2, sim_pending_faults(sim));
	EXPECT_STREQ("43 49 0f 49 ff", replies());
	EXPECT_STREQ("0", state("fault_pending"));

	control("drop-reply");
	control("corrupt-reply");
	EXPECT_STREQ("1", state("fault_pending"));
	control("cancel");
	feed("1b 52");
	EXPECT_STREQ("49 ff", replies());
}

TEST(k61x_reply_faults_on_spi_spare_the_idle_byte)
{
	create(K610, SIM_SPI);
	control("set sout_idle 0xa5");
	control("corrupt-reply");
	EXPECT_EQ(0xa5, sim_spi_exchange(sim, sim_settle(sim), 0x00));
	feed("1b 43");
	EXPECT_EQ(0x5f, sim_spi_exchange(sim, sim_settle(sim), 0x00));

	control("drop-reply");
	feed("1b 43");
	EXPECT_EQ(0xa5, sim_spi_exchange(sim, sim_settle(sim), 'A'));
	EXPECT_STREQ("0", state("replies"));
	EXPECT_STREQ("A\n\n\n\n", text());
}

TEST(k61x_reply_faults_on_i2c_spare_the_idle_byte)
{
	create(K612, SIM_I2C);
	control("drop-reply");
	control("corrupt-reply 1 80");
	EXPECT_EQ(0xff, sim_i2c_read(sim, sim_now(sim)));
	feed("1b 43");
	EXPECT_EQ(0xff, sim_i2c_read(sim, sim_now(sim)));
	EXPECT_EQ(0xde, sim_i2c_read(sim, sim_now(sim)));
}

TEST(k61x_busy_only_when_nearly_full)
{
	create(K612, SIM_SPI);
	control("set buffered_busy full");
	for (int i = 0; i < 200; i++)
		burst("'A'", 0);
	EXPECT_FALSE(sim_busy(sim, 20 * US));
	EXPECT_TRUE(sim_working(sim));
	for (int i = 0; i < 40; i++)
		burst("'A'", 0);
	EXPECT_TRUE(sim_busy(sim, 40 * US));
}

TEST(k61x_packets)
{
	create(K610, SIM_UART);
	control("set receive_mode packet");
	feed("00 'ignored' 02 03 '123' 96 03");
	EXPECT_STREQ("50", replies());
	feed("02 01 '4' 35 03  02 01 '4' 34 04  02 21");
	EXPECT_STREQ("45 45 45", replies());
	EXPECT_STREQ("123\n\n\n\n", text());

	/* A command may span packets. */
	feed("02 01 1b 1b 03  02 01 43 43 03");
	EXPECT_STREQ("50 50 43 f4", replies());
	control("set checksum_framing 1");
	feed("02 02 1b 43 5e 03");
	EXPECT_STREQ("50 43 c3", replies());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	EXPECT_EQ(3, sim_stats(sim)->bad_packets);

	control("set refuse_packets 1");
	feed("02 01 '4' 34 03");
	EXPECT_STREQ("45", replies());
}

TEST(k61x_partial_packet)
{
	create(K610, SIM_UART);
	control("set receive_mode packet");
	feed("02 05");
	pass_time(10000 * MS);
	EXPECT_STREQ("packet", state("parser"));
	control("set packet_timeout_ms 20");
	feed("00");
	pass_time(20 * MS);
	EXPECT_STREQ("idle", state("parser"));
	EXPECT_EQ(1, sim_stats(sim)->bad_packets);

	/* One that a change of mode has thrown away does not time out. */
	feed("02 05");
	control("set receive_mode buffered");
	pass_time(20 * MS);
	EXPECT_EQ(1, sim_stats(sim)->bad_packets);
}

TEST(k61x_macros_outlive_power_and_slow_the_reset)
{
	create(K610, SIM_SPI);
	feed("1b 00 02 'Hi'  1b 01 03 'abc'  01 01");
	EXPECT_STREQ("abcabc\n\n\n\n", text());
	EXPECT_EQ(2, sim_stats(sim)->eeprom_writes);

	control("power-cycle");
	EXPECT_EQ(sim_now(sim) + (30 + 5 * 9) * MS, sim_ready_at(sim));
	EXPECT_EQ(1, burst("'x'", 0));
	sim_settle(sim);
	EXPECT_STREQ("Hi\n\n\n\n", text());

	feed("1b 4c  1b 4d  1b 01 01 'z'");
	EXPECT_STREQ("3", state("macro1_length"));
	feed("1b 55  1b 4d");
	EXPECT_STREQ("0", state("macro1_length"));
	EXPECT_EQ(5, sim_stats(sim)->eeprom_writes);
}

TEST(k61x_macro_space_is_472_bytes)
{
	create(K610, SIM_SPI);
	for (int i = 0; i < 2; i++) {
		feed(i ? "1b 01 ff" : "1b 02 ff");
		for (int n = 0; n < 255; n++)
			feed("00");
	}
	EXPECT_STREQ("217", state("macro1_length"));
	EXPECT_STREQ("idle", state("parser"));
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(k61x_reset_pin)
{
	create(K610, SIM_SPI);
	feed("1b 42 'A'");
	sim_set_reset(sim, 1 * MS, true);
	sim_set_reset(sim, 1 * MS + 1000, false);
	EXPECT_STREQ("0", state("hex_mode"));

	sim_set_reset(sim, 2 * MS, true);
	EXPECT_EQ(SIM_NEVER, sim_ready_at(sim));
	sim_set_reset(sim, 3 * MS, false);
	EXPECT_STREQ("1", state("hex_mode"));
	EXPECT_EQ(0, lit_dots());
	EXPECT_TRUE(sim_busy(sim, 33 * MS - 1));
	EXPECT_FALSE(sim_busy(sim, 33 * MS));
}

TEST(k61x_serial_settings_wait_for_a_reset)
{
	create(K610, SIM_UART);
	feed("1b 49 a4");
	EXPECT_EQ(19200, sim_info(sim)->baud);
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
	control("power-cycle");
	EXPECT_EQ(4800, sim_info(sim)->baud);
	EXPECT_EQ(SIM_PARITY_EVEN, sim_info(sim)->parity);
	EXPECT_STREQ("buffered", state("receive_mode"));
	EXPECT_STREQ("1", state("auto_send"));

	control("set comms_layout drivers");
	feed("1b 49 04");
	control("power-cycle");
	EXPECT_EQ(57600, sim_info(sim)->baud);
	EXPECT_EQ(SIM_PARITY_NONE, sim_info(sim)->parity);
}

TEST(k61x_port)
{
	create(K610, SIM_UART);
	feed("1b 44 f0 1b 52");
	EXPECT_STREQ("f0", replies());
	control("port 7e");
	feed("1b 4f e3 1b 52");
	EXPECT_STREQ("63", replies());
	control("power-cycle");
	EXPECT_EQ(0x70, sim_port_pins(sim));
}

TEST(k61x_key_pulses_irq)
{
	create(K610, SIM_SPI);
	control("set timing slow");
	feed("1b 4b");
	control("press 1 2");
	EXPECT_EQ(sim_now(sim) + 15 * MS, sim_next_event(sim));
	EXPECT_TRUE(sim_irq(sim, sim_next_event(sim)));
	EXPECT_FALSE(sim_irq(sim, sim_next_event(sim)));
	feed("1b 52");
	EXPECT_STREQ("42", replies());
}

static const char *tap(const char *press)
{
	control(press);
	pass_time(20 * MS);
	control("release");
	pass_time(20 * MS);
	feed("1b 52 1b 52");
	return replies();
}

TEST(k61x_key_readings_with_auto_send)
{
	create(K610, SIM_UART);
	control("set keyscan 1");
	control("set auto_send 1");
	EXPECT_STREQ("88 00 00 00", tap("press 3 3"));
	EXPECT_STREQ("5a 00 00 00", tap("key 5a"));
	control("set key_idle 0xff");
	control("set key_release_signal 0");
	control("set key_encoding datasheet");
	EXPECT_STREQ("03 ff ff", tap("press 0 0"));
	control("set key_release latched");
	EXPECT_STREQ("21 21 21", tap("press 0 1"));
	control("set auto_send 0");
	control("set key_release read");
	EXPECT_STREQ("21 ff", tap("press 0 1"));
}

TEST(k61x_two_keys_at_once)
{
	create(K610, SIM_UART);
	control("set keyscan 1");
	control("press 1 0");
	control("press 0 1");
	feed("1b 52");
	control("set key_rollover first");
	feed("1b 52");
	control("set key_rollover last");
	feed("1b 52");
	EXPECT_STREQ("33 12 21", replies());
}

TEST(k61x_a4_has_fewer_commands)
{
	create(A4, SIM_UART);
	feed("00 1b 80 1f");
	EXPECT_EQ(3, sim_stats(sim)->bad_commands);
	EXPECT_STREQ("idle", state("parser"));
	EXPECT_NE(0, sim_set_option(sim, "receive_mode", "buffered"));
	control("set a4_area_write 1");
	feed("1a 80 1f 00 00 00 07 ff");
	EXPECT_EQ(8, lit_dots());
}

TEST(k61x_parallel_is_unbuffered_and_write_only)
{
	create(K612, SIM_PARALLEL);
	EXPECT_EQ(1, burst("00 00", 0));
	feed("1b 43");
	EXPECT_STREQ("", replies());
	EXPECT_EQ(-EOPNOTSUPP, sim_control(sim, 0, "drop-reply"));
	EXPECT_EQ(-EOPNOTSUPP, sim_control(sim, 0, "corrupt-reply"));
	EXPECT_EQ(10250, sim_info(sim)->parallel.hold_ns);
}

TEST_HARNESS_MAIN
