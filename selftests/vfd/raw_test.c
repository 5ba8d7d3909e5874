// SPDX-License-Identifier: GPL-2.0-only
/* /dev/vfdN as a file, on any family. */
#include "lib/harness.h"
#include "lib/scene.h"

/* A carriage return is a whole command, and harmless, in every family. */
static size_t fill_queue(int fd)
{
	size_t queued = 0;
	char returns[512];
	ssize_t count;

	memset(returns, '\r', sizeof(returns));
	while ((count = write(fd, returns, sizeof(returns))) > 0 && queued < 1 << 20)
		queued += count;
	if (count < 0 && errno != EAGAIN)
		die("fill the queue: %m");
	return queued;
}

DISPLAY_FIXTURE(raw, is_any)

DISPLAY_TEST(raw, hello)
{
	struct bytes home = home_command(d->board);
	int fd = display_open(d, RAW_DEVICE, O_WRONLY | O_CREAT | O_TRUNC);

	write_all(fd, home.data, home.count);
	raw_send(fd, BYTES("Hello"));
	ASSERT_TEXT(d, "Hello");
	EXPECT_STREQ("raw", attr_get(d, "owner"));
}

DISPLAY_TEST(raw, close_drains_and_the_cursor_persists)
{
	int fd;

	raw_show_text(d, "one");
	sleep_ms(5000);
	fd = display_open(d, RAW_DEVICE, O_WRONLY);
	write_all(fd, BYTES(" two"));
	close(fd);
	ASSERT_TEXT(d, "one two");
}

DISPLAY_TEST(raw, split_command_is_held_and_not_mixed)
{
	struct bytes home = home_command(d->board);
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	raw_show_text(d, "ab");
	for (size_t i = 0; i < home.count; i++) {
		raw_once(d, BYTES("c"));
		backlight_set(d, "brightness", 1 + i % 2);
		sleep_ms(2500);
		raw_send(fd, &home.data[i], 1);
	}
	raw_send(fd, BYTES("X"));
	ASSERT_TEXT(d, format("Xb%.*s", (int)home.count, "cccccc"));
	EXPECT_EQ(2, trace_count(sim_trace(d->board), home.data, home.count));
}

DISPLAY_TEST(raw, unfinished_command_is_dropped_and_logged)
{
	long dropped = attr_number(d, "statistics/dropped_commands");
	struct bytes home = home_command(d->board);
	int log = log_open();

	raw_show_text(d, "ab");
	sleep_ms(6000);
	raw_once(d, home.data, home.count - 1);
	raw_once(d, BYTES("c"));
	ASSERT_TEXT(d, "abc");
	EXPECT_EQ(dropped + 1, attr_number(d, "statistics/dropped_commands"));
	EXPECT_EQ(1, log_count(log, "vfd"));
}

DISPLAY_TEST(raw, reset_drops_the_queue_and_blanks)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY | O_NONBLOCK);

	raw_show_text(d, "old");
	fill_queue(fd);
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
	ASSERT_TEXT(d, "");
	ASSERT_EQ(0, fsync(fd));
	EXPECT_LT(trace_count(sim_trace(d->board), BYTES("\r")), 4096);
	raw_show_text(d, "new");
	ASSERT_TEXT(d, "new");
}

DISPLAY_TEST(raw, brightness_keeps_the_backlight_true)
{
	long percent;

	if (is_k61x(d->board))
		raw_once(d, BYTES("\x1b\xfa"));
	else if (is_gu7000(d->board))
		raw_once(d, BYTES("\x1f\x58\x02"));
	else
		raw_once(d, BYTES("\x1b\x4c\x90"));
	percent = sim_brightness(d->board);
	EXPECT_LT(percent, 100);
	EXPECT_TRUE(WITHIN(200, backlight_get(d, "actual_brightness") == 2));
	EXPECT_TRUE(WITHIN(200, backlight_get(d, "brightness") == 2));

	scene_start(&(struct scene){}, d);
	EXPECT_EQ(percent, sim_brightness(d->board));
	backlight_set(d, "brightness", backlight_get(d, "max_brightness"));
	EXPECT_TRUE(WITHIN(200, sim_brightness(d->board) == 100));
}

DISPLAY_FIXTURE(file, is_any)

DISPLAY_TEST(file, non_blocking_writes_and_poll)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR | O_NONBLOCK);
	size_t queued;
	char reply;

	EXPECT_EQ(POLLOUT, poll_for(fd, POLLIN | POLLOUT, 0));
	EXPECT_EQ(EAGAIN, ERROR_OF(read(fd, &reply, 1)));
	queued = fill_queue(fd);
	EXPECT_GE(queued, 8192);
	EXPECT_LT(queued, 1 << 20);
	EXPECT_EQ(0, poll_for(fd, POLLOUT, 0));
	ASSERT_EQ(POLLOUT, poll_for(fd, POLLOUT, PATIENCE_MS));
	EXPECT_EQ(1, write(fd, "\r", 1));

	ASSERT_EQ(0, fsync(fd));
	EXPECT_EQ(queued + 1, trace_count(sim_traffic(d->board), BYTES("\r")));
}

static pid_t block_in_call(struct display *d, int call)
{
	static char returns[1 << 20];
	pid_t child = spawn();
	int fd;

	if (child)
		return child;
	catch_sigusr1();
	memset(returns, '\r', sizeof(returns));
	fd = display_open(d, RAW_DEVICE, O_RDWR);
	switch (call) {
	case 'w':
		/* What was queued before the signal has to be reported. */
		call = write(fd, returns, sizeof(returns)) < 8192 ? EIO : EINTR;
		break;
	case 'r':
		call = ERROR_OF(read(fd, returns, 1));
		break;
	default:
		write_all(fd, returns, 8000);
		call = ERROR_OF(fsync(fd));
	}
	ioctl(fd, VFD_IOC_RESET);
	_exit(call);
}

DISPLAY_TEST(file, signals_interrupt_write_read_and_fsync)
{
	for (const char *call = "wrf"; *call; call++) {
		pid_t child = block_in_call(d, *call);

		ASSERT_EQ(-1, reap(child, 100));
		kill(child, SIGUSR1);
		EXPECT_EQ(EINTR, reap(child, PATIENCE_MS)) TH_LOG("call '%c'", *call);
	}
}

DISPLAY_TEST(file, a_blocked_writer_can_be_killed)
{
	pid_t child = block_in_call(d, 'w');
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	ASSERT_EQ(-1, reap(child, 100));
	kill(child, SIGKILL);
	EXPECT_EQ(128 + SIGKILL, reap(child, 200));
	EXPECT_EQ(0, ioctl(fd, VFD_IOC_RESET));
}

DISPLAY_TEST(file, bad_calls_get_clear_errors)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);
	void *unmapped = (void *)4096;

	EXPECT_EQ(ENOTTY, ERROR_OF(ioctl(fd, _IO(VFD_IOC_MAGIC, 0x7f))));
	EXPECT_EQ(ENOTTY, ERROR_OF(ioctl(fd, TIOCEXCL)));
	EXPECT_EQ(EFAULT, ERROR_OF(ioctl(fd, VFD_IOC_GET_INFO, unmapped)));
	EXPECT_EQ(EFAULT, ERROR_OF(write(fd, unmapped, 1)));
	EXPECT_EQ(0, write(fd, "", 0));
	EXPECT_EQ(0, sim_traffic(d->board)->length);
}

DISPLAY_TEST(file, statistics_count_what_was_sent)
{
	long commands = attr_number(d, "statistics/commands");
	long bytes = attr_number(d, "statistics/bytes");

	sim_control(d->board, "clear-stats");
	raw_show_text(d, "counted");
	EXPECT_GE(attr_number(d, "statistics/commands") - commands, strlen("counted"));
	EXPECT_TRUE(WITHIN(1000, attr_number(d, "statistics/bytes") - bytes ==
				 sim_stat(d->board, "bytes")));
}

DISPLAY_FIXTURE(owner, is_graphic)

/* Draw, and set modes that would spoil the next picture or hide it. */
static void spoil(const struct display *d)
{
	if (is_gu7000(d->board)) {
		raw_once(d, BYTES("Hi\x1f\x72\x01\x1f\x77\x03\x1f\x43\x01"));
		raw_once(d, BYTES("\x1f\x28\x77\x02\x01\x01\x08\x00\x00\x00\x20\x00\x01\x00\x11"));
		raw_once(d, BYTES("\x1f\x28\x61\x10\x10\x00\x01\x00\x00"));
		return;
	}
	if (is_k61x_a8(d->board))
		raw_once(d, BYTES("\x1b\x80\x1b\x82\x00\x00\x0f\x0f\x1b\x83\x00\x1b\x84"));
	raw_once(d, BYTES("\x1a\x73\x1e\x10\x20\x0fHi\x1b\x48"));
}

DISPLAY_TEST(owner, next_frame_undoes_raw_drawing_and_modes)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	spoil(d);
	sleep_ms(5000);
	EXPECT_STREQ("raw", attr_get(d, "owner"));
	EXPECT_FALSE(sim_shows(d->board, &picture));

	picture_box(&picture, 0, 0, 1, 1, PEN_INVERT);
	picture_column(&picture, 40, 0, 0x60);
	fb_show(&fb, &picture);
	ASSERT_GLASS(d, &picture);
	EXPECT_STREQ("framebuffer", attr_get(d, "owner"));
	sleep_ms(700);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(owner, next_frame_repaints_after_a_raw_reset)
{
	const char *reset = is_k61x(d->board) ? "\x19" : "\x1b\x40";
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int by_ioctl = 0; by_ioctl < 2; by_ioctl++) {
		if (!by_ioctl)
			raw_send(fd, reset, strlen(reset));
		else
			ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
		sleep_ms(5000);
		EXPECT_EQ(0, sim_lit(d->board));

		picture_column(&picture, 0x60 - by_ioctl, 0, 0x60);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
	}
}

DISPLAY_TEST(owner, raw_power_commands_keep_the_backlight_true)
{
	bool k61x = is_k61x(d->board);
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	raw_once(d, k61x ? "\x1b\x46" : "\x1f\x28\x61\x40\x00", k61x ? 2 : 5);
	EXPECT_EQ(0, sim_lit(d->board));
	EXPECT_TRUE(WITHIN(200, backlight_get(d, "bl_power") == FB_BLANK_POWERDOWN));
	raw_once(d, k61x ? "\x1b\x50" : "\x1f\x28\x61\x40\x01", k61x ? 2 : 5);
	ASSERT_GLASS(d, &picture);
	EXPECT_TRUE(WITHIN(200, backlight_get(d, "bl_power") == FB_BLANK_UNBLANK));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
