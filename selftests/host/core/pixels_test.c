// SPDX-License-Identifier: GPL-2.0-only
/* From a framebuffer's pixels to dots. */
#include <kselftest_harness.h>
#include <linux/kernel.h>

#include "plan/pixels.h"

static struct nvfd_dots dots;

static bool lit(unsigned int x, unsigned int y)
{
	return nvfd_dot_is_lit(&dots, x, y);
}

static unsigned int lit_count(void)
{
	unsigned int count = 0;

	for (size_t x = 0; x < ARRAY_SIZE(dots.column); x++)
		count += __builtin_popcountll(dots.column[x]);

	return count;
}

/* The highest threshold at which one pixel is lit. */
static int luminance(u8 depth, u32 value)
{
	union {
		u32 xrgb;
		u16 rgb;
		u8 grey;
	} pixel;
	struct nvfd_pixels pixels = { .data = &pixel, .width = 1, .height = 1, .depth = depth };

	if (depth == 32)
		pixel.xrgb = value;
	else if (depth == 16)
		pixel.rgb = value;
	else
		pixel.grey = value;

	for (pixels.threshold = 255; pixels.threshold; pixels.threshold--) {
		nvfd_pixels_to_dots(&pixels, &dots);
		if (lit(0, 0))
			break;
	}

	return pixels.threshold;
}

TEST(greys_keep_their_value)
{
	for (int grey = 0; grey < 256; grey += 5) {
		ASSERT_EQ(grey, luminance(8, grey));
		ASSERT_EQ(grey, luminance(32, grey * 0x010101));
	}
}

TEST(colours_weigh_as_in_bt601)
{
	EXPECT_EQ(77, luminance(32, 0xff0000));
	EXPECT_EQ(149, luminance(32, 0x00ff00));
	EXPECT_EQ(29, luminance(32, 0x0000ff));
	EXPECT_EQ(0, luminance(32, 0xff000000));

	EXPECT_EQ(77, luminance(16, 0xf800));
	EXPECT_EQ(149, luminance(16, 0x07e0));
	EXPECT_EQ(29, luminance(16, 0x001f));
	EXPECT_EQ(255, luminance(16, 0xffff));
	EXPECT_EQ(0, luminance(16, 0));
}

TEST(one_bit_has_the_leftmost_pixel_lowest)
{
	const u8 rows[] = { 0x01, 0xf2, 0xff, 0x80, 0x00, 0xff };
	struct nvfd_pixels pixels = { rows, .pitch = 3, .width = 10, .height = 2, .depth = 1 };

	for (int pass = 0; pass < 3; pass++) {
		pixels.threshold = pass ? 255 : 1;
		pixels.dither = pass == 2;
		nvfd_pixels_to_dots(&pixels, &dots);
		EXPECT_TRUE(lit(0, 0) && lit(9, 0) && lit(7, 1));
		EXPECT_EQ(3, lit_count());
	}
}

static const char *turned(u8 quarter_turns)
{
	/* The letter L, and a last column that is not part of the picture. */
	static const u8 rows[] = { 255, 0, 255, 255, 0, 255, 255, 255, 255 };
	struct nvfd_pixels pixels = { rows, 3, 2, 3, 8, quarter_turns, 128 };
	static char text[16];
	char *end = text;

	nvfd_pixels_to_dots(&pixels, &dots);
	for (int y = 0; y < 3; y++) {
		for (int x = 0; x < 3; x++)
			*end++ = ".#"[lit(x, y)];
		*end++ = y < 2 ? ' ' : '\0';
	}

	return text;
}

TEST(rotation_is_clockwise)
{
	EXPECT_STREQ("#.. #.. ##.", turned(0));
	EXPECT_STREQ("### #.. ...", turned(1));
	EXPECT_STREQ("##. .#. .#.", turned(2));
	EXPECT_STREQ("..# ### ...", turned(3));
}

/* ASan watches the buffer, which has no byte to spare. */
TEST(every_depth_and_rotation_fills_exactly_the_largest_glass)
{
	static const u8 depths[] = { 1, 8, 16, 32 };

	for (size_t i = 0; i < 8 * ARRAY_SIZE(depths); i++) {
		unsigned int height = i & 4 ? NVFD_MAX_HEIGHT : NVFD_PANE_HEIGHT;
		struct nvfd_pixels pixels = {
			.width = i % 2 ? height : NVFD_MAX_DOTS / height,
			.height = i % 2 ? NVFD_MAX_DOTS / height : height,
			.depth = depths[i / 8],
			.quarter_turns = i % 4,
			.threshold = 255,
		};
		void *data;

		pixels.pitch = pixels.width * pixels.depth / 8;
		data = malloc(pixels.pitch * pixels.height);
		ASSERT_NE(NULL, data);
		pixels.data = memset(data, 0xff, pixels.pitch * pixels.height);
		nvfd_pixels_to_dots(&pixels, &dots);
		EXPECT_EQ(NVFD_MAX_DOTS, lit_count());
		free(data);
	}
}

static void dither(u8 grey)
{
	u8 rows[16 * 16];
	struct nvfd_pixels pixels = { rows, 16, 16, 16, 8, .threshold = 1, .dither = true };

	memset(rows, grey, sizeof(rows));
	nvfd_pixels_to_dots(&pixels, &dots);
}

TEST(dithering_lights_a_share_that_follows_the_grey)
{
	struct nvfd_dots darker = { };

	for (int grey = 0; grey < 256; grey++) {
		dither(grey);
		ASSERT_LE(abs((int)lit_count() - grey), 2);
		for (int x = 0; x < 16; x++)
			ASSERT_EQ(0, darker.column[x] & ~dots.column[x]);
		darker = dots;
	}
	EXPECT_EQ(256, lit_count());
	dither(0);
	EXPECT_EQ(0, lit_count());
}

TEST(half_grey_dithers_to_a_chequerboard)
{
	dither(128);
	for (int i = 0; i < 16 * 16; i++)
		ASSERT_EQ(i % 2 == i / 16 % 2, lit(i % 16, i / 16));
}

TEST_HARNESS_MAIN
