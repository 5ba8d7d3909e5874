// SPDX-License-Identifier: GPL-2.0-only
/* Drawing through the framebuffer: what arrives, when, and at what cost. */
#include "lib/harness.h"

static const unsigned int depths[] = { 32, 16, 8, 1 };

DISPLAY_FIXTURE(draw, is_graphic)

DISPLAY_TEST(draw, every_format_by_write_and_mmap)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		fb_set_mode(&fb, depths[i], 1);
		picture_box(&picture, 1, 1, 19, 11, PEN_NOISE);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture) TH_LOG("write at %u bpp", depths[i]);

		picture_box(&picture, d->width - 7, d->height - 7, 7, 7, PEN_NOISE);
		fb_render(&fb, fb_map(&fb), &picture);
		fb_sync(&fb);
		ASSERT_GLASS(d, &picture) TH_LOG("mmap at %u bpp", depths[i]);
	}
	EXPECT_STREQ("framebuffer", attr_get(d, "owner"));
}

DISPLAY_TEST(draw, arrives_without_fsync)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int round = 0; round < 2; round++) {
		picture_box(&picture, 0, 0, 8, 8, PEN_INVERT);
		fb_render(&fb, fb_map(&fb), &picture);
		ASSERT_TRUE(sim_shows_within(d->board, &picture, 1000));
	}
	picture_box(&picture, 0, 0, 8, 8, PEN_INVERT);
	fb_write(&fb, &picture);
	fb_close(&fb);
	ASSERT_TRUE(sim_shows_within(d->board, &picture, 1000));
}

DISPLAY_TEST(draw, vsync_returns_once_the_glass_shows_the_frame)
{
	struct picture picture;
	struct fbdev fb;
	__u32 crtc = 0;

	fb_start(&fb, d, &picture);
	picture_box(&picture, 0, 0, 48, 16, PEN_NOISE);
	fb_write(&fb, &picture);
	ASSERT_EQ(0, ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc));
	ASSERT_GLASS(d, &picture);

	picture_box(&picture, 0, 0, 48, 16, PEN_NOISE);
	fb_render(&fb, fb_map(&fb), &picture);
	ASSERT_EQ(0, ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc));
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(draw, unchanged_frame_sends_nothing)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	sleep_ms(5000);
	sim_trace_clear(d->board);

	fb_show(&fb, &picture);
	fb_render(&fb, fb_map(&fb), &picture);
	fb_sync(&fb);
	fb_set_mode(&fb, 32, 1);
	sleep_ms(5000);
	EXPECT_EQ(0, sim_traffic(d->board)->length)
		trace_explain(sim_traffic(d->board));
}

DISPLAY_TEST(draw, one_dot_is_cheap)
{
	/* The GU-7000's shortest image takes a cursor, a header and one byte. */
	unsigned int limit = is_k61x(d->board) ? 8 : 16;
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	sleep_ms(5000);
	for (unsigned int i = 0; i < 12; i++) {
		/* Each dot goes on and then off, or off and then on. */
		unsigned int x = (d->width - 1) * (i / 2) / 5;
		unsigned int y = (d->height - 1) * (i / 2 % 3) / 2;

		sim_trace_clear(d->board);
		picture_box(&picture, x, y, 1, 1, PEN_INVERT);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
		sleep_ms(2500);
		EXPECT_LE(sim_traffic(d->board)->length, limit)
			trace_explain(sim_traffic(d->board));
	}
}

DISPLAY_TEST(draw, any_frames_end_with_the_last)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int sequence = 0; sequence < 10; sequence++) {
		fb_set_mode(&fb, depths[random_below(ARRAY_SIZE(depths))], 1);
		for (int frames = 1 + random_below(4); frames; frames--) {
			picture_mutate(&picture);
			if (random_below(2))
				fb_write(&fb, &picture);
			else
				fb_render(&fb, fb_map(&fb), &picture);
			sleep_ms(random_below(3) * random_below(40));
		}
		fb_sync(&fb);
		ASSERT_GLASS(d, &picture) TH_LOG("sequence %d", sequence);
	}
	EXPECT_EQ(0, sim_stat(d->board, "open_uses"));
}

/* These send whole frames, so the matrix runs them on fewer displays. */
DISPLAY_FIXTURE(frames, is_graphic)

DISPLAY_TEST(frames, command_codes_as_image_data)
{
	static const uint8_t codes[] = { 0x60, 0x1b, 0x1f };
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int sideways = 0; sideways < 2; sideways++) {
		for (unsigned int y = 0; y < d->height; y += sideways ? 1 : 8) {
			for (unsigned int x = 0; x < d->width; x += sideways ? 8 : 1) {
				uint8_t code = codes[random_below(ARRAY_SIZE(codes))];

				(sideways ? picture_row : picture_column)(&picture, x, y, code);
			}
		}
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
	}
}

DISPLAY_TEST(frames, command_codes_as_coordinates)
{
	static const uint8_t codes[] = { 0x60, 0x1b, 0x1f, 0x02, 0x03 };
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		unsigned int y = codes[i] % d->height;

		picture_box(&picture, codes[i], y, 1, 1, PEN_INVERT);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);

		for (unsigned int x = 0; x < 4; x++)
			picture_column(&picture, codes[i] + x, 0, 0x60);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
	}
}

DISPLAY_TEST(frames, newest_wins_and_writers_never_wait)
{
	struct picture picture;
	long long one_frame;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	fb_set_mode(&fb, 1, 1);
	fb_show(&fb, &picture);
	picture_fill(&picture, PEN_NOISE);
	one_frame = -sim_stat(d->board, "bytes");
	fb_show(&fb, &picture);
	one_frame += sim_stat(d->board, "bytes");

	sim_control(d->board, "clear-stats");
	for (int frame = 0; frame < 30; frame++) {
		picture_fill(&picture, PEN_NOISE);
		fb_write(&fb, &picture);
		sleep_ms(1);
	}
	/* A writer that waited would have let the frames out one by one. */
	EXPECT_LT(sim_stat(d->board, "bytes"), 2 * one_frame);

	sim_control(d->board, "clear-stats");
	fb_sync(&fb);
	ASSERT_GLASS(d, &picture);
	/* The rest of the frame that was on the wire, and then the newest. */
	EXPECT_LE(sim_stat(d->board, "bytes"), 2 * one_frame);
}

static bool has_area_write(const struct board *board)
{
	return is_k61x_a8(board) && !board_has(board, "cursorwrite");
}

/* Draw an image with no 1F in it, and count the area writes. */
static unsigned int area_writes(struct display *d, struct fbdev *fb, struct picture *picture)
{
	sim_trace_clear(d->board);
	for (unsigned int x = 40; x < 60; x++)
		picture_column(picture, x, 8, 0x81 | random_below(256));
	fb_show(fb, picture);
	return trace_count(sim_trace(d->board), BYTES("\x1f\x28\x08"));
}

DISPLAY_FIXTURE(cursor_write, has_area_write)

DISPLAY_TEST(cursor_write, switch_avoids_the_area_write)
{
	struct picture picture;
	struct fbdev fb;

	ASSERT_STREQ("0", attr_get(d, "cursor_write"));
	fb_start(&fb, d, &picture);
	attr_set(d, "cursor_write", "1");
	EXPECT_EQ(0, area_writes(d, &fb, &picture));
	EXPECT_GT(trace_count(sim_trace(d->board), BYTES("\x18")), 0);
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 0));

	attr_set(d, "cursor_write", "0");
	area_writes(d, &fb, &picture);
	ASSERT_GLASS(d, &picture);
}

static bool lacks_area_write(const struct board *board)
{
	return is_k61x(board) && !has_area_write(board);
}

DISPLAY_FIXTURE(cursor_only, lacks_area_write)

DISPLAY_TEST(cursor_only, never_uses_the_area_write)
{
	struct picture picture;
	struct fbdev fb;

	ASSERT_STREQ("1", attr_get(d, "cursor_write"));
	fb_start(&fb, d, &picture);
	EXPECT_EQ(0, area_writes(d, &fb, &picture));
	ASSERT_GLASS(d, &picture);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
