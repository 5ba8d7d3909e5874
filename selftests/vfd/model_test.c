// SPDX-License-Identifier: GPL-2.0-only
/* The short test that every model gets on every link. */
#include "lib/harness.h"
#include "lib/scene.h"

static const char * const family_names[] = {
	[VFD_FAMILY_K61X] = "k61x",
	[VFD_FAMILY_GU7000] = "gu7000",
	[VFD_FAMILY_CU_T] = "cu-t",
	[VFD_FAMILY_GU_D] = "gu-d",
	[VFD_FAMILY_GU3000] = "gu3000",
	[VFD_FAMILY_GU3000_DMA] = "gu3000-dma",
};

static const char * const link_names[] = {
	[VFD_LINK_SPI] = "spi",
	[VFD_LINK_I2C] = "i2c",
	[VFD_LINK_UART] = "uart",
	[VFD_LINK_PARALLEL] = "parallel",
};

/* In the order of their bits. */
static const char * const feature_names[] = {
	"graphics", "busy-line", "reset-line", "replies", "buffered", "packets", "keypad", "gpio",
	"touch",
};

static unsigned int family_of(const struct board *board)
{
	if (is_k61x(board))
		return VFD_FAMILY_K61X;
	if (is_gu_d(board))
		return VFD_FAMILY_GU_D;
	if (is_gu3000(board))
		return is_dma(board) ? VFD_FAMILY_GU3000_DMA : VFD_FAMILY_GU3000;
	return is_gu7000(board) ? VFD_FAMILY_GU7000 : VFD_FAMILY_CU_T;
}

static unsigned int gu3000_features_of(const struct board *board)
{
	bool serial = board_link_is(board, "uart");

	return VFD_FEATURE_GRAPHICS |
	       has_busy_line(board) * VFD_FEATURE_BUSY_LINE |
	       (serial && !board_has(board, "writeonly")) * VFD_FEATURE_REPLIES |
	       serial * VFD_FEATURE_BUFFERED |
	       !is_dma(board) * VFD_FEATURE_GPIO;
}

static unsigned int features_of(const struct board *board)
{
	/* A GU-7000's serial ports always have a buffer. */
	bool buffers = is_gu7000(board) ? !board_link_is(board, "parallel") : is_buffered(board);

	if (is_gu3000(board))
		return gu3000_features_of(board);

	return is_graphic(board) * VFD_FEATURE_GRAPHICS |
	       has_busy_line(board) * VFD_FEATURE_BUSY_LINE |
	       board_has(board, "reset") * VFD_FEATURE_RESET_LINE |
	       (has_replies(board) || has_touch(board)) * VFD_FEATURE_REPLIES |
	       has_touch(board) * VFD_FEATURE_TOUCH |
	       buffers * VFD_FEATURE_BUFFERED |
	       is_packet(board) * VFD_FEATURE_PACKETS |
	       has_keypad(board) * VFD_FEATURE_KEYPAD |
	       has_port(board) * VFD_FEATURE_GPIO;
}

DISPLAY_FIXTURE_WITH(model, is_any, display_as_booted)

DISPLAY_TEST(model, describes_itself)
{
	unsigned int features = features_of(d->board);
	int fd = display_open(d, RAW_DEVICE, O_RDONLY);
	bool graphic = is_graphic(d->board);
	const char *words = "";
	struct vfd_info info;

	memset(&info, 0xff, sizeof(info));
	ASSERT_EQ(0, ioctl(fd, VFD_IOC_GET_INFO, &info));
	EXPECT_STREQ(d->board->model, info.model);
	ASSERT_EQ(family_of(d->board), info.family);
	ASSERT_LT(info.link, ARRAY_SIZE(link_names));
	EXPECT_STREQ(d->board->link, link_names[info.link]);
	EXPECT_EQ(graphic ? d->width : d->width / 6, info.width);
	EXPECT_EQ(graphic ? d->height : d->height / 8, info.height);
	EXPECT_EQ(features, info.features);
	EXPECT_EQ(0, info.reserved[0] | info.reserved[1] | info.reserved[2]);

	for (size_t bit = 0; bit < ARRAY_SIZE(feature_names); bit++)
		if (features & 1 << bit)
			words = format("%s%s%s", words, *words ? " " : "", feature_names[bit]);
	EXPECT_STREQ(words, attr_get(d, "features"));
	EXPECT_STREQ(d->board->model, attr_get(d, "model"));
	EXPECT_STREQ(family_names[info.family], attr_get(d, "family"));
	EXPECT_STREQ(d->board->link, attr_get(d, "link"));
	EXPECT_EQ(info.width, attr_number(d, "width"));
	EXPECT_EQ(info.height, attr_number(d, "height"));
	EXPECT_STREQ(has_replies(d->board) ? "verified" : "unverified", attr_get(d, "state"));
	EXPECT_EQ(graphic, !!display_path(d, FB_DEVICE));
}

DISPLAY_TEST(model, shows_a_scene_and_raw_text)
{
	struct scene scene;

	scene_start(&scene, d);
	if (is_graphic(d->board)) {
		picture_box(&scene.picture, d->width / 2, 0, 20, d->height, PEN_NOISE);
		picture_box(&scene.picture, 0, d->height - 3, d->width, 1, PEN_SET);
		fb_show(&scene.fb, &scene.picture);
		ASSERT_GLASS(d, &scene.picture);
	}
	backlight_set(d, "brightness", 2);
	if (!is_dma(d->board)) {
		raw_show_text(d, "Hello");
		ASSERT_TEXT(d, "Hello");
	}
	EXPECT_TRUE(WITHIN(1000, sim_brightness(d->board) < 100));
	EXPECT_EQ(0, attr_number(d, "statistics/recoveries"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
