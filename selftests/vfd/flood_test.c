// SPDX-License-Identifier: GPL-2.0-only
/* Floods take bounded memory, and leave the kernel's log alone. */
#include "lib/harness.h"
#include "lib/scene.h"

#define FILES		64
/* What the kernel's rate limit lets through of one message, with its summary. */
#define BURST		11

static long kernel_kib(void)
{
	return memory_kib("SUnreclaim") + memory_kib("VmallocUsed");
}

DISPLAY_FIXTURE(flood, is_any)

DISPLAY_TEST(flood, writers_share_a_bounded_queue)
{
	static char returns[64 * 1024];
	size_t queued = 0;
	int fds[FILES];

	memset(returns, '\r', sizeof(returns));
	for (int i = 0; i < FILES; i++)
		fds[i] = display_open(d, RAW_DEVICE, O_WRONLY | O_NONBLOCK);
	for (int i = 0; i < 16 * FILES; i++) {
		ssize_t count = write(fds[i % FILES], returns, sizeof(returns));

		ASSERT_TRUE(count > 0 || errno == EAGAIN);
		queued += count > 0 ? count : 0;
	}
	EXPECT_LE(queued, 128 * 1024);
	EXPECT_EQ(0, ioctl(fds[0], VFD_IOC_RESET));
}

DISPLAY_TEST(flood, an_ordinary_user_cannot_fill_the_log)
{
	int log = log_open();
	pid_t child;

	ASSERT_EQ(0, chmod(display_node(d, RAW_DEVICE), 0666));
	child = spawn();
	if (!child) {
		drop_privileges();
		for (int i = 0; i < 300; i++) {
			int fd = display_open(d, RAW_DEVICE, O_WRONLY);

			if (is_k61x(d->board) && write(fd, BYTES("\x1b\x4d")) >= 0)
				_exit(1);
			ioctl(fd, _IO(VFD_IOC_MAGIC, 0x7f));
			write_all(fd, BYTES("\x1b"));
			close(fd);
		}
		_exit(0);
	}
	ASSERT_EQ(0, reap(child, PATIENCE_MS));
	/* There are two messages: the refusal, and the unfinished command. */
	EXPECT_LE(log_count(log, ""), 2 * BURST);
}

DISPLAY_FIXTURE(replies, has_replies)

DISPLAY_TEST(replies, unread_ones_are_dropped)
{
	long dropped = attr_number(d, "statistics/dropped_replies");
	int fd = display_open(d, RAW_DEVICE, O_RDWR);
	int queries = 0;
	char replies[8192];

	while (attr_number(d, "statistics/dropped_replies") == dropped) {
		ASSERT_LT(queries, sizeof(replies));
		for (int i = 0; i < 100; i++, queries++)
			write_all(fd, BYTES("\x1b\x52"));
		raw_send(fd, BYTES(""));
	}
	dropped = attr_number(d, "statistics/dropped_replies") - dropped;
	EXPECT_EQ(queries - dropped, read(fd, replies, sizeof(replies)));
}

static bool can_be_spoken_to(const struct board *board)
{
	return board_link_is(board, "uart");
}

DISPLAY_FIXTURE(noise, can_be_spoken_to)

DISPLAY_TEST(noise, unsolicited_bytes_do_no_lasting_harm)
{
	char line[3 * 1000 + 1];
	struct scene scene;
	int log = log_open();
	long before;

	scene_start(&scene, d);
	before = kernel_kib();
	d->faulted = true;
	for (int burst = 0; burst < 10; burst++) {
		for (int i = 0; i < 1000; i++)
			sprintf(line + 3 * i, " %02x", random_below(256));
		sim_control(d->board, "reply%s", line);
		ASSERT_TRUE(WITHIN(PATIENCE_MS, !sim_stat(d->board, "pending_faults")));
	}
	/* The debug kernel's own books grow with all that this test does. */
	if (strcmp(getenv("VFD_KERNEL"), "debug"))
		EXPECT_LT(kernel_kib() - before, 256);
	EXPECT_LE(log_count(log, ""), BURST);

	scene_change(&scene);
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", has_replies(d->board) ?
							    "verified" : "unverified")));
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
