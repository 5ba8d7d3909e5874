// SPDX-License-Identifier: GPL-2.0-only
/* The display goes away while everything is in use. */
#include <sys/syscall.h>

#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

struct users {
	struct picture picture;
	struct fbdev fb;
	int console, raw, tty, keys, input, edges;
	bool holds_lines;
	pid_t writer, reader, syncer;
};

static pid_t block_on(const struct display *d, char call)
{
	static char returns[64 * 1024];
	pid_t child = spawn();
	int fd;

	if (child)
		return child;
	fd = display_open(d, RAW_DEVICE, O_RDWR);
	memset(returns, '\r', sizeof(returns));
	if (call == 'r')
		_exit(ERROR_OF(read(fd, returns, 1)));
	if (call == 's')
		_exit(ERROR_OF(write(fd, returns, 4000)) ?: ERROR_OF(fsync(fd)));
	while (write(fd, returns, sizeof(returns)) > 0)
		;
	_exit(errno);
}

/* Linux 6.1's gpiolib warns, and leaks the interrupt, if a chip goes while one is in use. */
static uint64_t edge_flag(void)
{
	return strcmp(getenv("VFD_KERNEL"), "6.1") ? GPIO_V2_LINE_FLAG_EDGE_FALLING : 0;
}

static void use_everything(struct users *users, struct display *d)
{
	if (is_graphic(d->board)) {
		fb_start(&users->fb, d, &users->picture);
		fb_map(&users->fb);
		users->console = console_take(d);
		write_all(users->console, BYTES("console"));
	}
	users->raw = display_open(d, RAW_DEVICE, O_RDWR);
	write_all(users->raw, BYTES("\x1b"));
	users->tty = display_open(d, TTY_DEVICE, O_RDWR);
	write_all(users->tty, BYTES("terminal"));
	if (has_keypad(d->board)) {
		users->keys = keys_open(d);
		sim_control(d->board, "press 1 1");
	}
	/* Before the lines are requested, or these would hold them too. */
	users->reader = block_on(d, 'r');
	users->syncer = block_on(d, 's');
	users->writer = block_on(d, 'w');
	users->holds_lines = has_port(d->board);
	if (users->holds_lines) {
		users->input = line_request(d, 2, GPIO_V2_LINE_FLAG_INPUT, 0);
		users->edges = line_request(d, 3, GPIO_V2_LINE_FLAG_INPUT | edge_flag(), 0);
	}
	sleep_ms(100);
	if (is_graphic(d->board))
		memset(users->fb.map, 0xff, users->fb.fix.line_length);
}

static void release_lines(struct users *users)
{
	close(users->input);
	close(users->edges);
	users->holds_lines = false;
}

static void check_gone(struct __test_metadata *_metadata, struct users *users,
		       struct display *d)
{
	struct input_event event;
	char byte;

	EXPECT_EQ(ENODEV, reap(users->writer, 1000));
	EXPECT_EQ(ENODEV, reap(users->reader, 1000));
	EXPECT_EQ(ENODEV, reap(users->syncer, 1000));

	EXPECT_TRUE(poll_for(users->raw, POLLIN | POLLOUT, 0) & POLLHUP);
	EXPECT_EQ(ENODEV, ERROR_OF(write(users->raw, "x", 1)));
	EXPECT_EQ(ENODEV, ERROR_OF(read(users->raw, &byte, 1)));
	EXPECT_EQ(ENODEV, ERROR_OF(fsync(users->raw)));
	EXPECT_EQ(ENODEV, ERROR_OF(ioctl(users->raw, VFD_IOC_RESET)));
	EXPECT_TRUE(poll_for(users->tty, POLLIN, 0) & POLLHUP);
	EXPECT_EQ(EIO, ERROR_OF(write(users->tty, "x", 1)));

	if (is_graphic(d->board)) {
		EXPECT_EQ(ENODEV, fb_try_write(&users->fb, &users->picture));
		EXPECT_EQ(ENODEV, ERROR_OF(ioctl(users->fb.fd, FBIO_WAITFORVSYNC, &(__u32){ 0 })));
		write_all(users->console, BYTES("still here\n"));
	}
	if (has_keypad(d->board))
		EXPECT_EQ(ENODEV, ERROR_OF(read(users->keys, &event, sizeof(event))));
	if (users->holds_lines)
		EXPECT_EQ(-ENODEV, line_get(users->input));
}

/* The mapping may stay or be revoked, but it must not reach freed memory. */
static void touch_mapping(struct __test_metadata *_metadata, struct fbdev *fb)
{
	pid_t child = spawn();
	int status;

	if (!child) {
		memset(fb->map, 0x55, fb->fix.smem_len);
		fsync(fb->fd);
		_exit(0);
	}
	status = reap(child, PATIENCE_MS);
	EXPECT_TRUE(status == 0 || status == 128 + SIGBUS) TH_LOG("status %d", status);
	sleep_ms(500);
}

static void let_go(struct __test_metadata *_metadata, struct users *users, struct display *d)
{
	if (is_graphic(d->board)) {
		touch_mapping(_metadata, &users->fb);
		console_give_back(users->console);
		fb_close(&users->fb);
	}
	if (has_keypad(d->board))
		close(users->keys);
	if (users->holds_lines)
		release_lines(users);
	close(users->raw);
	close(users->tty);
}

DISPLAY_FIXTURE(unbind, is_any)

DISPLAY_TEST(unbind, with_everything_open)
{
	struct scene scene;
	struct users users;

	use_everything(&users, d);
	display_unbind(d);
	EXPECT_EQ(NULL, display_path(d, RAW_DEVICE));
	check_gone(_metadata, &users, d);

	/* The old files must neither keep a new display away nor reach it. */
	display_bind(d);
	EXPECT_EQ(ENODEV, ERROR_OF(write(users.raw, "x", 1)));
	let_go(_metadata, &users, d);
	scene_start(&scene, d);
}

DISPLAY_TEST(unbind, during_start_up)
{
	struct scene scene;

	for (unsigned int ms = 0; ms < 300; ms = 10 * ms + 2) {
		display_unbind(d);
		ASSERT_EQ(0, display_try_bind(d));
		sleep_ms(ms);
	}
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	scene_start(&scene, d);
	/* Not every start-up got as far as the key scan. */
	EXPECT_LE(sim_stat(d->board, "eeprom_writes"), d->eeprom_writes);
	d->eeprom_writes = sim_stat(d->board, "eeprom_writes");
}

/* A CU-T's start-up is short enough to be interrupted after each of its bytes. */
DISPLAY_FIXTURE(interrupted, is_cu_t)

DISPLAY_TEST(interrupted, start_up_leaves_no_command_unfinished)
{
	struct scene scene;

	display_unbind(d);
	for (unsigned int bytes = 6; bytes <= 18; bytes++) {
		long long goal = sim_stat(d->board, "bytes") + bytes;
		int64_t deadline = now_ms() + PATIENCE_MS;

		ASSERT_EQ(0, display_try_bind(d));
		while (sim_stat(d->board, "bytes") < goal && now_ms() < deadline)
			sleep_ms(1);
		display_unbind(d);
		sleep_ms(50);
		ASSERT_STREQ("idle", sim_state(d->board, "parser")) TH_LOG("after byte %u", bytes);
	}

	ASSERT_EQ(0, display_try_bind(d));
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	scene_start(&scene, d);
}

static int remove_module(const char *name)
{
	return ERROR_OF(syscall(SYS_delete_module, name, O_NONBLOCK));
}

static const char *bus_module(const struct board *board)
{
	return format("noritake_vfd_%s", board_link_is(board, "uart") ? "serdev" : board->link);
}

static bool is_first_on_its_link(const struct board *board)
{
	for (unsigned int i = 0; i < board->index; i++)
		if (board_link_is(board_get(i), board->link))
			return false;
	return true;
}

DISPLAY_FIXTURE(rmmod, is_first_on_its_link)

DISPLAY_TEST(rmmod, with_everything_open)
{
	const char *other;
	struct scene scene;
	struct users users;

	use_everything(&users, d);
	if (has_port(d->board)) {
		/* gpiolib pins the bus's module for as long as a line is held. */
		ASSERT_EQ(EWOULDBLOCK, remove_module(bus_module(d->board)));
		release_lines(&users);
	}
	ASSERT_EQ(0, remove_module(bus_module(d->board)));
	check_gone(_metadata, &users, d);
	while ((other = find_path("/sys/module/noritake_vfd_*")))
		if (remove_module(strrchr(other, '/') + 1))
			die("%s is still in use", other);
	EXPECT_EQ(EWOULDBLOCK, remove_module("noritake_vfd"));

	let_go(_metadata, &users, d);
	EXPECT_TRUE(WITHIN(3000, !remove_module("noritake_vfd")));

	ASSERT_EQ(0, system("vm-coldplug"));
	d->eeprom_writes += board_has(d->board, "keypad");
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_path(d, RAW_DEVICE) && display_is_up(d)));
	scene_start(&scene, d);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
