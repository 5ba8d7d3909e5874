// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every call that can wait for the module, made behind a long run of slow commands.
 * Each must end on SIGKILL, let the machine freeze, and leave other screens alone.
 */
#include <termios.h>

#include "lib/harness.h"
#include "lib/scene.h"

#define SLOW_COMMANDS	15
#define PROMPT_MS	100
/* SIGKILL cannot reach a process that has begun to exit, so it must not wait for long. */
#define EXITING_MS	600

/* Returns a file that has queued half a minute of pauses. */
static int hold_up_the_link(const struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	for (int i = 0; i < SLOW_COMMANDS; i++) {
		if (is_k61x(d->board))
			write_all(fd, BYTES("\x1b\x9f\xf0"));
		else
			write_all(fd, BYTES("\x1f\x28\x61\x01\x04"));
	}
	return fd;
}

static int open_and_write(const struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	write_all(fd, BYTES("x"));
	return fd;
}

static void raw_write(const struct display *d)
{
	int fd = open_and_write(d);

	for (;;)
		write_all(fd, BYTES("\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r"));
}

static void raw_read(const struct display *d)
{
	if (read(open_and_write(d), &(char){ 0 }, 1) < 0)
		die("read: %m");
}

static void raw_sync(const struct display *d)
{
	fsync(open_and_write(d));
}

static void raw_close(const struct display *d)
{
	close(open_and_write(d));
}

static void raw_reset(const struct display *d)
{
	ioctl(open_and_write(d), VFD_IOC_RESET);
}

static void redraw(const struct display *d)
{
	attr_try(d, "redraw", "1");
}

static void terminal_drain(const struct display *d)
{
	int fd = display_open(d, TTY_DEVICE, O_RDWR | O_NOCTTY);

	write_all(fd, BYTES("x"));
	tcdrain(fd);
}

static int draw(const struct display *d)
{
	int fd = display_open(d, FB_DEVICE, O_RDWR);

	write_all(fd, BYTES("\xff\xff\xff\xff"));
	return fd;
}

static void framebuffer_sync(const struct display *d)
{
	fsync(draw(d));
}

static void framebuffer_vsync(const struct display *d)
{
	ioctl(draw(d), FBIO_WAITFORVSYNC, &(__u32){ 0 });
}

#define CALL(function)	{ #function, function }

/* Filling the queue and resetting, which empties it, come last. */
static const struct {
	const char *name;
	void (*make)(const struct display *d);
} calls[] = {
	CALL(raw_read), CALL(raw_sync), CALL(raw_close), CALL(redraw), CALL(terminal_drain),
	CALL(framebuffer_sync), CALL(framebuffer_vsync), CALL(raw_write), CALL(raw_reset),
};

static void start_calls(const struct display *d, pid_t *callers)
{
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		callers[i] = spawn();
		if (!callers[i]) {
			calls[i].make(d);
			_exit(0);
		}
		sleep_ms(50);
	}
}

static bool has_pauses(const struct board *board)
{
	return is_k61x_a8(board) || is_gu7000(board);
}

DISPLAY_FIXTURE(wait, has_pauses)

DISPLAY_TEST(wait, each_ends_on_sigkill)
{
	int fd = hold_up_the_link(d);
	pid_t callers[ARRAY_SIZE(calls)];

	start_calls(d, callers);
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		kill(callers[i], SIGKILL);
		EXPECT_EQ(128 + SIGKILL, reap(callers[i], PROMPT_MS)) TH_LOG("%s", calls[i].name);
	}
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
}

DISPLAY_TEST(wait, each_lets_the_machine_freeze)
{
	int fd = hold_up_the_link(d);
	pid_t callers[ARRAY_SIZE(calls)];
	int64_t start;

	start_calls(d, callers);
	start = now_ms();
	suspend_and_resume("freezer");
	EXPECT_LT(now_ms() - start, 1000);

	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		kill(callers[i], SIGKILL);
		EXPECT_NE(-1, reap(callers[i], EXITING_MS)) TH_LOG("%s", calls[i].name);
	}
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
}

DISPLAY_TEST(wait, exit_is_brief_and_the_commands_still_go)
{
	pid_t child = spawn();

	if (!child) {
		struct bytes home = home_command(d->board);
		int fd = hold_up_the_link(d);

		write_all(fd, home.data, home.count);
		write_all(fd, BYTES("late"));
		_exit(0);
	}
	EXPECT_EQ(0, reap(child, EXITING_MS));
	raw_once(d, BYTES(""));
	ASSERT_TEXT(d, "late");
}

/* Blanking any screen takes the lock of every backlight, under the console's own lock. */
DISPLAY_TEST(wait, brightness_holds_no_other_screen_up)
{
	int fd = hold_up_the_link(d), screen = open_file("/dev/fb0", O_RDWR);
	int64_t start;

	sleep_ms(100);
	start = now_ms();
	backlight_set(d, "brightness", 2);
	ioctl(screen, FBIOBLANK, FB_BLANK_UNBLANK);
	write_file("/dev/tty1", "x");
	EXPECT_LT(now_ms() - start, PROMPT_MS);

	/* It goes after the pause that is running, and the one that was about to be sent. */
	EXPECT_TRUE(WITHIN(6000, sim_brightness(d->board) < 100));
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
}

DISPLAY_TEST(wait, unbinding_ends_on_sigkill)
{
	pid_t child;

	hold_up_the_link(d);
	sleep_ms(100);
	child = spawn();
	if (!child) {
		display_unbind(d);
		_exit(0);
	}
	sleep_ms(100);
	kill(child, SIGKILL);
	EXPECT_EQ(128 + SIGKILL, reap(child, EXITING_MS));
	EXPECT_FALSE(display_is_bound(d));
	sleep_ms(3000);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
