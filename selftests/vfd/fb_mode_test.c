// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's modes and settings, the console and the backlight. */
#include <limits.h>

#include "lib/harness.h"

static bool is_sideways(const struct board *board)
{
	return board_rotation(board) % 180;
}

static int try_mode(struct fbdev *fb, struct fb_var_screeninfo var)
{
	int error = ERROR_OF(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var));

	fb_get_mode(fb);
	return error;
}

static int try_pan(struct fbdev *fb, unsigned int x, unsigned int y)
{
	struct fb_var_screeninfo var = fb->var;

	var.xoffset = x;
	var.yoffset = y;
	return ERROR_OF(ioctl(fb->fd, FBIOPAN_DISPLAY, &var));
}

/* Paint the top left 16 by 16 pixels, and count the dots that light. */
static unsigned int lit_by(struct display *d, struct fbdev *fb, uint32_t colour)
{
	for (unsigned int i = 0; i < 16 * 16; i++)
		fb_put_pixel(fb, fb_map(fb), i % 16, i / 16, colour);
	fb_sync(fb);
	return sim_lit(d->board);
}

DISPLAY_FIXTURE(mode, is_graphic)

DISPLAY_TEST(mode, default_is_unpadded_xrgb8888)
{
	unsigned int width = is_sideways(d->board) ? d->height : d->width;
	unsigned int height = is_sideways(d->board) ? d->width : d->height;
	struct fbdev fb;

	display_unbind(d);
	display_bind(d);
	fb_open(&fb, d);
	EXPECT_STREQ("noritake-vfd", fb.fix.id);
	EXPECT_EQ(FB_VISUAL_TRUECOLOR, fb.fix.visual);
	EXPECT_EQ(4 * width, fb.fix.line_length);
	EXPECT_EQ(width, fb.var.xres);
	EXPECT_EQ(height, fb.var.yres);
	EXPECT_EQ(32, fb.var.bits_per_pixel);
	EXPECT_EQ(16, fb.var.red.offset);
	EXPECT_EQ(8, fb.var.green.offset);
	EXPECT_EQ(0, fb.var.blue.offset);
	EXPECT_EQ(0, fb.var.transp.length);
	EXPECT_STREQ(format("%u,%u", width, height),
		     read_line(display_path(d, FB_DEVICE "/virtual_size")));
	EXPECT_STREQ("threshold", attr_get(d, "dither"));
	EXPECT_STREQ("128", attr_get(d, "threshold"));
	EXPECT_STREQ("60", attr_get(d, "refresh_interval"));
}

DISPLAY_TEST(mode, formats_are_described)
{
	struct fbdev fb;

	fb_open(&fb, d);
	fb_set_mode(&fb, 16, 1);
	EXPECT_EQ(2 * fb.var.xres, fb.fix.line_length);
	EXPECT_EQ(11, fb.var.red.offset);
	EXPECT_EQ(6, fb.var.green.length);
	fb_set_mode(&fb, 8, 1);
	EXPECT_EQ(fb.var.xres, fb.fix.line_length);
	EXPECT_EQ(1, fb.var.grayscale);
	fb_set_mode(&fb, 1, 1);
	EXPECT_EQ((fb.var.xres + 7) / 8, fb.fix.line_length);
	EXPECT_TRUE(fb_is_monochrome(&fb));
	ASSERT_EQ(0, ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
	EXPECT_TRUE(fb_is_monochrome(&fb));
}

DISPLAY_TEST(mode, requests_are_corrected)
{
	struct fb_var_screeninfo native, var;
	struct fbdev fb;

	fb_open(&fb, d);
	native = fb.var;

	var = (struct fb_var_screeninfo){ .xres = native.xres, .yres = native.yres };
	var.bits_per_pixel = 16;
	ASSERT_EQ(0, try_mode(&fb, var));
	EXPECT_EQ(5, fb.var.red.length);
	EXPECT_EQ(native.xres, fb.var.xres_virtual);
	EXPECT_EQ(native.yres, fb.var.yres_virtual);

	var = native;
	var.bits_per_pixel = 24;
	ASSERT_EQ(0, try_mode(&fb, var));
	EXPECT_EQ(32, fb.var.bits_per_pixel);

	var = native;
	var.xres--;
	var.yres--;
	ASSERT_EQ(0, try_mode(&fb, var));
	EXPECT_EQ(native.xres, fb.var.xres);
	EXPECT_EQ(native.yres, fb.var.yres);
}

DISPLAY_TEST(mode, absurd_requests_are_refused)
{
	static const size_t fields[] = {
		offsetof(struct fb_var_screeninfo, xres),
		offsetof(struct fb_var_screeninfo, yres),
		offsetof(struct fb_var_screeninfo, xres_virtual),
		offsetof(struct fb_var_screeninfo, yres_virtual),
		offsetof(struct fb_var_screeninfo, bits_per_pixel),
	};
	static const __u32 values[] = { 1000000, INT_MAX, UINT_MAX };
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(fields) * ARRAY_SIZE(values); i++) {
		struct fb_var_screeninfo var = fb.var;

		memcpy((char *)&var + fields[i / ARRAY_SIZE(values)],
		       &values[i % ARRAY_SIZE(values)], sizeof(__u32));
		EXPECT_EQ(EINVAL, try_mode(&fb, var)) TH_LOG("request %zu", i);
	}
	EXPECT_EQ(EINVAL, try_pan(&fb, 0, 1));
	EXPECT_EQ(EINVAL, try_pan(&fb, 1, 0));
	EXPECT_EQ(EINVAL, try_pan(&fb, 0, UINT_MAX));
	EXPECT_EQ(EINVAL, ERROR_OF(ioctl(fb.fd, FBIOBLANK, 99)));
	EXPECT_EQ(-1, pwrite(fb.fd, "x", 1, 1LL << 40));
	EXPECT_EQ(-1, pwrite(fb.fd, "x", 1, fb.fix.smem_len));
	EXPECT_EQ(EINVAL, attr_try(d, "threshold", "0"));
	EXPECT_EQ(EINVAL, attr_try(d, "dither", "random"));
	EXPECT_NE(0, attr_try(d, "threshold", "256"));
	EXPECT_NE(0, attr_try(d, "refresh_interval", "-1"));
	fb_sync(&fb);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(mode, seek_write_and_read_back)
{
	static const uint32_t white = 0xffffff;
	unsigned int x = 1, y = 2;
	struct fbdev fb;
	uint32_t pixel;
	off_t offset;

	fb_open(&fb, d);
	offset = y * fb.fix.line_length + x * sizeof(white);
	ASSERT_EQ(offset, lseek(fb.fd, offset, SEEK_SET));
	write_all(fb.fd, &white, sizeof(white));
	fb_sync(&fb);
	ASSERT_EQ(sizeof(pixel), pread(fb.fd, &pixel, sizeof(pixel), offset));
	EXPECT_EQ(white, pixel);

	/* Spelled out, as a check on the library's own idea of rotation. */
	EXPECT_EQ(1, sim_lit(d->board));
	switch (board_rotation(d->board)) {
	case 0:
		EXPECT_TRUE(sim_dot(d->board, 1, 2));
		break;
	case 90:
		EXPECT_TRUE(sim_dot(d->board, d->width - 3, 1));
		break;
	case 180:
		EXPECT_TRUE(sim_dot(d->board, d->width - 2, d->height - 3));
		break;
	default:
		EXPECT_TRUE(sim_dot(d->board, 2, d->height - 2));
	}
}

DISPLAY_TEST(mode, panning_shows_the_second_page)
{
	struct picture front, back;
	struct fbdev fb;

	fb_start(&fb, d, &front);
	fb_set_mode(&fb, 32, 2);
	ASSERT_EQ(2 * fb.var.yres, fb.var.yres_virtual);
	back = front;
	picture_box(&back, 0, 0, 12, 12, PEN_INVERT);
	fb_render(&fb, fb_map(&fb), &front);
	fb_render(&fb, fb_map(&fb) + fb_page_size(&fb), &back);
	fb_sync(&fb);
	ASSERT_GLASS(d, &front);

	ASSERT_EQ(0, try_pan(&fb, 0, fb.var.yres));
	fb_sync(&fb);
	ASSERT_GLASS(d, &back);
	EXPECT_EQ(EINVAL, try_pan(&fb, 0, fb.var.yres + 1));
	ASSERT_EQ(0, try_pan(&fb, 0, 0));
	ASSERT_TRUE(sim_shows_within(d->board, &front, 1000));
}

DISPLAY_TEST(mode, blanking_cuts_the_power_and_keeps_the_picture)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_TRUE(WITHIN(1000, !sim_lit(d->board)));
	EXPECT_EQ(0, sim_number(d->board, "power"));
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_TRUE(sim_shows_within(d->board, &picture, 1000));

	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_NORMAL));
	picture_box(&picture, 0, 0, 8, 8, PEN_INVERT);
	fb_show(&fb, &picture);
	EXPECT_EQ(0, sim_lit(d->board));
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_TRUE(sim_shows_within(d->board, &picture, 1000));
}

DISPLAY_TEST(mode, dots_follow_luminance)
{
	struct fbdev fb;

	fb_open(&fb, d);
	for (unsigned int depth = 32; depth >= 16; depth /= 2) {
		fb_set_mode(&fb, depth, 1);
		memset(fb_map(&fb), 0, fb_page_size(&fb));
		EXPECT_EQ(256, lit_by(d, &fb, 0x00ff00));
		EXPECT_EQ(0, lit_by(d, &fb, 0xff0000));
		EXPECT_EQ(0, lit_by(d, &fb, 0x0000ff));
		EXPECT_EQ(0, lit_by(d, &fb, 0xff303030));
	}
}

DISPLAY_TEST(mode, threshold_is_exact_and_applies_at_once)
{
	struct fbdev fb;

	fb_open(&fb, d);
	for (unsigned int depth = 32; depth >= 8; depth /= 4) {
		fb_set_mode(&fb, depth, 1);
		memset(fb_map(&fb), 0, fb_page_size(&fb));
		attr_set(d, "threshold", "128");
		EXPECT_EQ(256, lit_by(d, &fb, 0x808080));
		EXPECT_EQ(0, lit_by(d, &fb, 0x7f7f7f));
		attr_set(d, "threshold", "127");
		EXPECT_TRUE(WITHIN(1000, sim_lit(d->board) == 256));
		attr_set(d, "threshold", "255");
		EXPECT_EQ(256, lit_by(d, &fb, 0xffffff));
	}
}

DISPLAY_TEST(mode, ordered_dither_shows_grey_and_keeps_still)
{
	struct fbdev fb;

	fb_open(&fb, d);
	attr_set(d, "dither", "ordered");
	EXPECT_EQ(0, lit_by(d, &fb, 0));
	EXPECT_EQ(256, lit_by(d, &fb, 0xffffff));
	for (int grey = 64; grey < 256; grey += 64)
		EXPECT_LE(abs((int)lit_by(d, &fb, grey * 0x010101) - grey), 16);

	sim_control(d->board, "clear-stats");
	lit_by(d, &fb, 0xc0c0c0);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	fb_put_pixel(&fb, fb_map(&fb), 0, 0, 0);
	fb_sync(&fb);
	EXPECT_LE(sim_stat(d->board, "dot_changes"), 1);
}

static bool is_upright(const struct board *board)
{
	return is_graphic(board) && !board_rotation(board);
}

DISPLAY_FIXTURE(console, is_upright)

DISPLAY_TEST(console, shows_text_and_scrolls)
{
	int console = console_take(d);
	struct picture picture;
	unsigned int one_letter;
	struct fbdev fb;

	fb_open(&fb, d);
	write_all(console, BYTES("\033[?25l\033[H\033[JH"));
	ASSERT_TRUE(WITHIN(3000, sim_lit(d->board)));
	sleep_ms(1000);
	one_letter = sim_lit(d->board);
	EXPECT_LT(one_letter, 8 * 16);

	write_all(console, BYTES("\n\n\n\n\n\n\n\n\n\n\n\n\rHHH"));
	EXPECT_TRUE(WITHIN(3000, sim_lit(d->board) == 3 * one_letter));

	fb_sync(&fb);
	fb_get_mode(&fb);
	picture_init(&picture, d->width, d->height);
	for (unsigned int y = 0; y < d->height; y++) {
		uint8_t *line = fb_map(&fb) + (y + fb.var.yoffset) * fb.fix.line_length;

		for (unsigned int x = 0; x < d->width; x++)
			picture.dot[y][x] = !!line[4 * x];
	}
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 0));
	console_give_back(console);
}

DISPLAY_FIXTURE(backlight, is_any)

DISPLAY_TEST(backlight, each_level_is_brighter_than_the_last)
{
	long levels = is_k61x(d->board) ? 7 : is_gu7000(d->board) ? 8 : 3;
	long percent = -1;

	ASSERT_EQ(levels, backlight_get(d, "max_brightness"));
	for (long level = 0; level <= levels; level++) {
		backlight_set(d, "brightness", level);
		sleep_ms(200);
		EXPECT_GT(sim_brightness(d->board), percent);
		EXPECT_EQ(level, backlight_get(d, "actual_brightness"));
		percent = sim_brightness(d->board);
	}
	EXPECT_EQ(100, percent);
}

DISPLAY_FIXTURE(power, is_graphic)

DISPLAY_TEST(power, backlight_off_keeps_the_picture)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	backlight_set(d, "brightness", 0);
	EXPECT_TRUE(WITHIN(1000, !sim_lit(d->board)));
	backlight_set(d, "brightness", 1);
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 1000));
	backlight_set(d, "bl_power", FB_BLANK_POWERDOWN);
	EXPECT_TRUE(WITHIN(1000, !sim_lit(d->board)));
	backlight_set(d, "bl_power", FB_BLANK_UNBLANK);
	EXPECT_TRUE(sim_shows_within(d->board, &picture, 1000));
}

static bool is_first_of_several(const struct board *board)
{
	return !board->index && board_count() > 1 && is_graphic(board);
}

DISPLAY_FIXTURE(several, is_first_of_several)

DISPLAY_TEST(several, displays_draw_at_once)
{
	static struct picture pictures[MAX_DISPLAYS];
	struct display displays[MAX_DISPLAYS];
	struct fbdev fbs[MAX_DISPLAYS];
	unsigned int count = 0;

	for (unsigned int i = 0; i < board_count(); i++) {
		if (!is_graphic(board_get(i)))
			continue;
		display_prepare(&displays[count], board_get(i));
		fb_start(&fbs[count], &displays[count], &pictures[count]);
		count++;
	}
	ASSERT_GT(count, 1);
	for (unsigned int i = 0; i < count; i++) {
		picture_box(&pictures[i], i, 0, 64, 16, PEN_NOISE);
		fb_write(&fbs[i], &pictures[i]);
	}
	for (unsigned int i = 0; i < count; i++) {
		fb_sync(&fbs[i]);
		ASSERT_GLASS(&displays[i], &pictures[i]);
		EXPECT_TRUE(display_teardown(&displays[i]));
	}
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
