// SPDX-License-Identifier: GPL-2.0-only
/* A link that stops working, and starts again. */
#include "lib/harness.h"
#include "lib/scene.h"

#define OUTAGE_MS	10000

static long failures(const struct display *d)
{
	return attr_number(d, "statistics/timeouts") + attr_number(d, "statistics/bus_errors") +
	       attr_number(d, "statistics/checksum_errors");
}

/* Returns 0, or the errno of the write or else of the fsync. */
static int raw_error(const struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	int error = ERROR_OF(write(fd, BYTES("\r\r"))) ?: ERROR_OF(fsync(fd));

	close(fd);
	return error;
}

static void check_outage(struct __test_metadata *_metadata, struct display *d,
			 const char *begin, const char *end, const char *counter)
{
	long before = counter ? attr_number(d, counter) : failures(d);
	struct scene scene;
	int64_t start;
	int log, all;

	scene_start(&scene, d);
	backlight_set(d, "brightness", 2);
	/* Long enough for any limit on the rate of messages to lapse. */
	sleep_ms(OUTAGE_MS);
	log = log_open();
	all = log_open();
	d->faulted = true;
	sim_control(d->board, "%s", begin);

	scene_change(&scene);
	ASSERT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "down")));
	EXPECT_GT(counter ? attr_number(d, counter) : failures(d), before);

	start = now_ms();
	scene_change(&scene);
	if (is_graphic(d->board)) {
		EXPECT_EQ(EIO, ERROR_OF(fsync(scene.fb.fd)));
		EXPECT_EQ(EIO, ERROR_OF(ioctl(scene.fb.fd, FBIO_WAITFORVSYNC, &(__u32){ 0 })));
	}
	EXPECT_EQ(EIO, raw_error(d));
	EXPECT_LT(now_ms() - start, PATIENCE_MS);

	before = failures(d);
	sleep_ms(OUTAGE_MS);
	EXPECT_LE(failures(d) - before, OUTAGE_MS / 1000 + 1);
	EXPECT_EQ(1, log_count(log, DRIVER_LOG));
	/* The SPI core logs each failed transfer, so only backing off spares the log. */
	EXPECT_LE(log_count(all, "SPI transfer failed"), 25);

	sim_control(d->board, "%s", end);
	ASSERT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	EXPECT_EQ(2, backlight_get(d, "actual_brightness"));
	EXPECT_LT(sim_brightness(d->board), 100);
	if (is_graphic(d->board)) {
		scene_change(&scene);
		EXPECT_EQ(0, ioctl(scene.fb.fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
	}
	EXPECT_EQ(0, raw_error(d));
	EXPECT_LE(log_count(log, DRIVER_LOG), 1);
}

DISPLAY_FIXTURE(busy, has_busy_line)

DISPLAY_TEST(busy, line_sticks)
{
	check_outage(_metadata, d, "stuck-busy 1", "stuck-busy 0", "statistics/timeouts");
}

DISPLAY_TEST(busy, waiting_writers_get_an_error_or_can_be_killed)
{
	pid_t writers[2];

	d->faulted = true;
	sim_control(d->board, "stuck-busy 1");
	for (int i = 0; i < 2; i++) {
		writers[i] = spawn();
		if (!writers[i])
			_exit(raw_error(d));
	}
	sleep_ms(20);
	kill(writers[0], SIGKILL);
	EXPECT_EQ(128 + SIGKILL, reap(writers[0], 100));
	EXPECT_EQ(EIO, reap(writers[1], PATIENCE_MS));
}

DISPLAY_TEST(busy, unbind_does_not_wait_for_a_stuck_line)
{
	struct scene scene;
	int64_t start;

	scene_start(&scene, d);
	d->faulted = true;
	sim_control(d->board, "stuck-busy 1");
	scene_change(&scene);
	sleep_ms(100);
	start = now_ms();
	display_unbind(d);
	EXPECT_LT(now_ms() - start, 10000);
}

static bool can_be_reset(const struct board *board)
{
	return has_busy_line(board) && board_has(board, "reset");
}

DISPLAY_FIXTURE(reset, can_be_reset)

DISPLAY_TEST(reset, frees_a_hung_module)
{
	struct scene scene;

	scene_start(&scene, d);
	d->faulted = true;
	sim_control(d->board, "stuck-busy until-reset");
	scene_change(&scene);
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_GE(sim_stat(d->board, "resets"), 1);
}

static bool reports_errors(const struct board *board)
{
	return board_link_is(board, "spi") || board_link_is(board, "i2c");
}

DISPLAY_FIXTURE(bus, reports_errors)

DISPLAY_TEST(bus, fails_for_a_while)
{
	check_outage(_metadata, d, "bus-error -1", "bus-error 0", "statistics/bus_errors");
}

DISPLAY_TEST(bus, fails_once)
{
	struct scene scene;

	scene_start(&scene, d);
	d->faulted = true;
	for (unsigned int ms = 0; ms < 30; ms += 6) {
		scene_change(&scene);
		scene_change(&scene);
		sleep_ms(ms);
		sim_control(d->board, "bus-error 1");
		scene_change(&scene);
		sleep_ms(1000);
		ASSERT_TRUE(scene_shown(&scene, 10000));
		ASSERT_TRUE(WITHIN(10000, display_is_up(d)));
	}
}

DISPLAY_FIXTURE(unplugged, has_replies)

DISPLAY_TEST(unplugged, and_plugged_in_again)
{
	check_outage(_metadata, d, "absent 1", "absent 0", NULL);
}

static bool is_absent(const struct board *board)
{
	return board_has(board, "absent");
}

DISPLAY_FIXTURE_WITH(absent, is_absent, display_as_booted)

DISPLAY_TEST(absent, at_boot_and_there_later)
{
	/* Elsewhere, no module looks just like no return wire. */
	bool noticed = is_packet(d->board) || board_link_is(d->board, "i2c");
	struct picture picture;
	struct fbdev fb;

	EXPECT_STREQ(noticed ? "down" : "unverified", attr_get(d, "state"));
	fb_open(&fb, d);
	picture_init(&picture, d->width, d->height);
	picture_box(&picture, 0x58, 0, 16, 16, PEN_NOISE);
	fb_write(&fb, &picture);
	sleep_ms(OUTAGE_MS);

	d->faulted = true;
	sim_control(d->board, "absent 0");
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 60000 + PATIENCE_MS));
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", has_replies(d->board) ?
							    "verified" : "unverified")));
	EXPECT_EQ(d->eeprom_writes, sim_stat(d->board, "eeprom_writes"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
