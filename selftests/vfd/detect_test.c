// SPDX-License-Identifier: GPL-2.0-only
/* Boards on which the module or its wiring is not what the driver has been told. */
#include "lib/harness.h"
#include "lib/scene.h"

static const char * const modes[] = { "unbuffered", "buffered", "packet" };

static bool has_a_menu(const struct board *board)
{
	return has_replies(board) && is_k61x_a8(board);
}

static const char *configured_mode(const struct board *board)
{
	return modes[is_buffered(board) + is_packet(board)];
}

/* Leave the board as the next test expects to find it. */
static void restore_mode(struct display *d)
{
	display_unbind(d);
	sim_control(d->board, "set receive_mode %s", configured_mode(d->board));
}

static void check_draws_unharmed(struct __test_metadata *_metadata, struct display *d)
{
	struct scene scene;

	scene_start(&scene, d);
	for (int i = 0; i < 8; i++)
		scene_change(&scene);
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	scene_close(&scene);
	raw_show_text(d, "Quick brown fox");
	ASSERT_TEXT(d, "Quick brown fox");
	EXPECT_TRUE(sim_unharmed(d->board, 0));
}

DISPLAY_FIXTURE(mode, has_a_menu)

DISPLAY_TEST(mode, is_found_at_start_up)
{
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		bool wrong = strcmp(modes[i], configured_mode(d->board));
		int log = log_open();

		note("%s", modes[i]);
		display_unbind(d);
		sleep_ms(5000);
		sim_control(d->board, "set receive_mode %s\nclear-stats", modes[i]);
		display_bind(d);

		EXPECT_STREQ("verified", attr_get(d, "state"));
		EXPECT_STREQ(modes[i], attr_get(d, "receive_mode"));
		EXPECT_EQ(i == 2, !!strstr(attr_get(d, "features"), "packets"));
		EXPECT_EQ(0, sim_lit(d->board));
		check_draws_unharmed(_metadata, d);
		EXPECT_EQ(wrong, log_count(log, format("is in %s mode", modes[i])));
	}
	restore_mode(d);
}

DISPLAY_TEST(mode, is_found_again_after_a_power_cycle)
{
	static const int tour[] = { 0, 1, 2, 0, 2, 1, 0 };
	struct scene scene;

	scene_start(&scene, d);
	for (size_t i = 0; i < ARRAY_SIZE(tour); i++) {
		const char *mode = modes[tour[i]];

		sleep_ms(12000);
		sim_control(d->board, "set receive_mode %s\npower-cycle", mode);
		sleep_ms(2 * RECOVERY_MS);
		EXPECT_TRUE(scene_shown(&scene, 0)) TH_LOG("%s", mode);
		EXPECT_STREQ("verified", attr_get(d, "state"));
		EXPECT_STREQ(mode, attr_get(d, "receive_mode"));
		EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
		sim_control(d->board, "clear-stats");
	}
	restore_mode(d);
}

static bool can_be_mute(const struct board *board)
{
	return has_a_menu(board) && !is_packet(board) && !board_link_is(board, "i2c");
}

DISPLAY_FIXTURE(mute, can_be_mute)

DISPLAY_TEST(mute, module_gets_the_likely_causes_and_is_found_later)
{
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		int log = log_open();

		display_unbind(d);
		sim_control(d->board, "absent 1\nset receive_mode %s", modes[i]);
		sleep_ms(5000);
		display_bind(d);
		EXPECT_STREQ("unverified", attr_get(d, "state"));
		EXPECT_STREQ("unknown", attr_get(d, "receive_mode"));
		EXPECT_EQ(1, log_count(log, "comes set to SPI"));

		attr_set(d, "refresh_interval", "10");
		sim_control(d->board, "absent 0");
		EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "verified")));
		EXPECT_STREQ(modes[i], attr_get(d, "receive_mode"));
		EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
		sim_control(d->board, "clear-stats");
	}
	restore_mode(d);
}

static bool lacks_the_return_wire(const struct board *board)
{
	return board_has(board, "noprop.noritake,write-only");
}

DISPLAY_FIXTURE_WITH(unanswered, lacks_the_return_wire, display_as_booted)

/* The framing of a bare packet would run macros 2 and 3. */
DISPLAY_TEST(unanswered, questions_do_no_harm)
{
	EXPECT_TRUE(sim_unharmed(d->board, 0));
	display_unbind(d);
	sim_inject(d->board, BYTES("\x1b\x02\x03\x1b\x4f\x00\x1b\x03\x03\x1b\x4f\x00"));
	sim_control(d->board, "clear-stats");
	display_bind(d);
	attr_set(d, "redraw", "1");

	EXPECT_STREQ("unknown", attr_get(d, "receive_mode"));
	check_draws_unharmed(_metadata, d);
	EXPECT_EQ(0xff, sim_number(d->board, "port_latch"));
}

static bool has_a_format(const struct board *board)
{
	return has_replies(board) && board_link_is(board, "uart");
}

DISPLAY_FIXTURE(format, has_a_format)

DISPLAY_TEST(format, is_found_on_request)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);
	struct vfd_format found;
	pid_t child;

	ASSERT_EQ(0, ioctl(fd, VFD_IOC_FIND_FORMAT, &found));
	EXPECT_EQ(19200, found.baud);
	EXPECT_EQ(VFD_PARITY_NONE, found.parity);

	d->faulted = true;
	sim_control(d->board, "set baud 9600\nset parity even");
	ASSERT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "down")));
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_FIND_FORMAT, &found));
	EXPECT_EQ(9600, found.baud);
	EXPECT_EQ(VFD_PARITY_EVEN, found.parity);
	EXPECT_STREQ(configured_mode(d->board), modes[found.receive_mode - 1]);

	sim_control(d->board, "absent 1\nset baud 19200\nset parity none");
	EXPECT_EQ(ENOLINK, ERROR_OF(ioctl(fd, VFD_IOC_FIND_FORMAT, &found)));
	sim_control(d->board, "absent 0");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "verified")));
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));

	child = spawn();
	if (!child) {
		drop_privileges();
		_exit(ERROR_OF(ioctl(fd, VFD_IOC_FIND_FORMAT, &found)));
	}
	EXPECT_EQ(EPERM, reap(child, 1000));
}

DISPLAY_FIXTURE(busy, has_busy_line)

/* A buffered K61x may keep a good line low too, so the driver cannot be sure there. */
static const char *verdict_on_an_open_line(const struct board *board)
{
	return is_k61x(board) && is_buffered(board) ? "untested" : "silent";
}

DISPLAY_TEST(busy, line_that_works_is_used_without_a_word)
{
	int log = log_open();

	display_unbind(d);
	display_bind(d);
	check_draws_unharmed(_metadata, d);
	EXPECT_STREQ("working", attr_get(d, "busy_line"));
	EXPECT_EQ(0, log_count(log, DRIVER_LOG));
}

DISPLAY_TEST(busy, line_that_never_says_busy_loses_no_byte)
{
	int log = log_open();

	display_unbind(d);
	sim_control(d->board, "open-busy 1");
	display_bind(d);
	check_draws_unharmed(_metadata, d);
	EXPECT_STREQ(verdict_on_an_open_line(d->board), attr_get(d, "busy_line"));
	EXPECT_EQ(1, log_count(log, "the busy line"));

	sim_control(d->board, "open-busy 0");
	check_draws_unharmed(_metadata, d);
	EXPECT_STREQ("working", attr_get(d, "busy_line"));
}

DISPLAY_TEST(busy, line_that_comes_loose_is_given_up)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	d->faulted = true;
	sim_control(d->board, "open-busy 1");
	for (int i = 0; i < 100 && attr_is(d, "busy_line", "working"); i++) {
		write_all(fd, BYTES("\rQuick brown fox"));
		/* On a UART, this takes a CU-T longer than the next byte takes to arrive. */
		if (is_cu_t(d->board))
			write_all(fd, BYTES("\x1b\x49"));
		sleep_ms(200);
	}
	sleep_ms(10000);
	EXPECT_STRNE("working", attr_get(d, "busy_line"));

	attr_set(d, "redraw", "1");
	sim_control(d->board, "clear-stats");
	check_draws_unharmed(_metadata, d);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
