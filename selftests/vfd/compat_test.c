// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls as a 32-bit program sees them. The Makefile builds this for ARM. */
#include "lib/harness.h"
#include "lib/scene.h"

_Static_assert(sizeof(long) == 4, "this is meant to be a 32-bit program");

DISPLAY_FIXTURE(compat, is_graphic)

DISPLAY_TEST(compat, info_and_reset)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);
	struct vfd_info info = {};

	ASSERT_EQ(0, ioctl(fd, VFD_IOC_GET_INFO, &info));
	EXPECT_STREQ(d->board->model, info.model);
	EXPECT_EQ(d->width, info.width);
	EXPECT_EQ(d->height, info.height);
	EXPECT_TRUE(info.features & VFD_FEATURE_GRAPHICS);

	raw_show_text(d, "32 bits");
	ASSERT_TEXT(d, "32 bits");
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_RESET));
	EXPECT_EQ(0, sim_lit(d->board));
}

DISPLAY_TEST(compat, vsync)
{
	struct picture picture;
	struct fbdev fb;
	__u32 crtc = 0;

	fb_start(&fb, d, &picture);
	picture_box(&picture, 0, 0, 16, 16, PEN_INVERT);
	fb_render(&fb, fb_map(&fb), &picture);
	ASSERT_EQ(0, ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc));
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(compat, depth_1_is_monochrome)
{
	struct fbdev fb;

	fb_open(&fb, d);
	fb_set_mode(&fb, 1, 1);
	EXPECT_TRUE(fb_is_monochrome(&fb));
	fb_set_mode(&fb, 32, 1);
	EXPECT_EQ(FB_VISUAL_TRUECOLOR, fb.fix.visual);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
