// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN as a file: its size, and waits that harm nobody however long they are. */
#include "lib/harness.h"

DISPLAY_FIXTURE(size, is_graphic)

DISPLAY_TEST(size, is_what_is_advertised_in_every_mode)
{
	static const unsigned int depths[] = { 32, 16, 8, 1 };
	static uint8_t bytes[2 * 4 * MAX_WIDTH * MAX_HEIGHT + 1];
	struct fbdev fb;

	fb_open(&fb, d);
	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(depths); i++) {
		size_t size;

		fb_set_mode(&fb, depths[i / 2], 1 + i % 2);
		size = fb.fix.smem_len;
		bytes[size - 1] = 1 + i;
		EXPECT_EQ(size, pwrite(fb.fd, bytes, size + 1, 0));
		EXPECT_EQ(1 + i, fb_map(&fb)[size - 1]);
		EXPECT_EQ(ENOSPC, ERROR_OF(pwrite(fb.fd, bytes, 1, size)));
		EXPECT_EQ(EFBIG, ERROR_OF(pwrite(fb.fd, bytes, 1, size + 1)));

		fb.map[size - 1] = 0x80 + i;
		EXPECT_EQ(size, pread(fb.fd, bytes, size + 1, 0));
		EXPECT_EQ(0x80 + i, bytes[size - 1]);
		EXPECT_EQ(0, pread(fb.fd, bytes, 1, size));
	}
}

DISPLAY_TEST(size, transfers_cross_pages_and_refuse_bad_addresses)
{
	enum { OFFSET = 4093, LENGTH = 4101 };
	/* Volatile, or the compiler would refuse it. */
	void *volatile nowhere = NULL;
	uint8_t written[LENGTH], seen[LENGTH];
	struct fbdev fb;

	fb_open(&fb, d);
	fb_set_mode(&fb, 1, 1);
	for (size_t i = 0; i < LENGTH; i++)
		written[i] = 1 + random_below(255);

	ASSERT_EQ(LENGTH, pwrite(fb.fd, written, LENGTH, OFFSET));
	EXPECT_EQ(0, memcmp(written, fb_map(&fb) + OFFSET, LENGTH));
	EXPECT_EQ(0, fb.map[OFFSET - 1] | fb.map[OFFSET + LENGTH]);
	ASSERT_EQ(LENGTH, pread(fb.fd, seen, LENGTH, OFFSET));
	EXPECT_EQ(0, memcmp(written, seen, LENGTH));

	EXPECT_EQ(EFAULT, ERROR_OF(pread(fb.fd, nowhere, LENGTH, 0)));
	EXPECT_EQ(EFAULT, ERROR_OF(pwrite(fb.fd, nowhere, LENGTH, 0)));
}

enum wait_call { CALL_FSYNC, CALL_VSYNC };

/* A frame that has to wait behind 72 s of the module's own delays. */
static void draw_late(struct display *d, struct fbdev *fb, struct picture *picture)
{
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);

	fb_start(fb, d, picture);
	for (int i = 0; i < 30; i++)
		write_all(raw, BYTES("\x1b\x9f\xf0"));
	picture_box(picture, 0, 0, 8, 8, PEN_INVERT);
	fb_write(fb, picture);
}

/* A process that only opens and waits. It exits with the errno, or 255 if it was early. */
static pid_t wait_in_child(struct display *d, enum wait_call call,
			   const struct picture *picture)
{
	pid_t child = spawn();
	int fd, error;

	if (child) {
		sleep_ms(100);
		return child;
	}

	catch_sigusr1();
	fd = display_open(d, FB_DEVICE, O_RDONLY);
	error = ERROR_OF(call == CALL_FSYNC ? fsync(fd) :
					      ioctl(fd, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
	_exit(error || sim_shows(d->board, picture) ? error : 255);
}

DISPLAY_FIXTURE(wait, is_k61x_a8)

DISPLAY_TEST(wait, ends_on_sigkill_and_holds_nobody_up)
{
	pid_t waiters[2];
	struct picture picture;
	struct fbdev fb;
	int64_t start;

	draw_late(d, &fb, &picture);
	start = now_ms();
	fb_close(&fb);
	waiters[0] = wait_in_child(d, CALL_FSYNC, &picture);
	waiters[1] = wait_in_child(d, CALL_VSYNC, &picture);

	fb_open(&fb, d);
	fb_set_mode(&fb, 32, 2);
	fb_render(&fb, fb_map(&fb), &picture);
	fb_close(&fb);
	for (size_t i = 0; i < ARRAY_SIZE(waiters); i++) {
		ASSERT_EQ(-1, reap(waiters[i], 0));
		kill(waiters[i], SIGKILL);
		EXPECT_EQ(128 + SIGKILL, reap(waiters[i], 500));
	}
	EXPECT_LT(now_ms() - start, 5000);
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 100000));
}

DISPLAY_TEST(wait, outlasts_freezing_and_handled_signals)
{
	pid_t by_fsync, by_vsync, interrupted;
	struct picture picture;
	struct fbdev fb;

	draw_late(d, &fb, &picture);
	by_fsync = wait_in_child(d, CALL_FSYNC, &picture);
	by_vsync = wait_in_child(d, CALL_VSYNC, &picture);
	interrupted = wait_in_child(d, CALL_VSYNC, &picture);

	kill(by_fsync, SIGUSR1);
	kill(interrupted, SIGUSR1);
	EXPECT_EQ(EINTR, reap(interrupted, 500));

	suspend_and_resume("freezer");
	ASSERT_FALSE(sim_shows(d->board, &picture));

	EXPECT_EQ(0, reap(by_fsync, 100000));
	EXPECT_EQ(0, reap(by_vsync, 500));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
