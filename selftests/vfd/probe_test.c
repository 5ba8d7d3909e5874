// SPDX-License-Identifier: GPL-2.0-only
/* Boards that cannot work, and displays that have no devicetree node. */
#include "lib/harness.h"
#include "lib/scene.h"

/* What is wrong in a board's name, and what the message has to mention. */
static const struct flaw {
	const char *part;
	const char *cause;
} flaws[] = {
	{ "gu180x32d-k612a8-i2c", "i2c" },
	{ "gu126x64d-k610a4-i2c", "i2c" },
	{ "gu256x64d-7000-spi", "spi" },
	{ "-parallel+keypad", "keypad" },
	{ "-parallel+buttons", "buttons" },
	{ "-parallel+packet", "packet" },
	{ "-7000-uart+keypad", "keypad" },
	{ "k610a4-spi+buffered", "buffered" },
	{ "k610a4-uart+baud=57600", "57600 baud" },
	{ "+baud=12345", "12345 baud" },
	{ "-7000-uart+parity=even", "parity" },
	{ "t31a-uart+drm", "no graphics" },
	{ "+noparity", "parity" },
	{ "+writeonly+packet", "write-only" },
	{ "+writeonly+keypad", "write-only" },
	{ "+keypad+buttons", "buttons" },
	{ "+size=4000000000x", "width" },
	{ "+size=0x", "width" },
	{ "+size=128x4000", "height" },
	{ "+size=128x20", "height" },
	{ "+size=128x48", "128x48" },
	{ "graphic-dma", "Graphic DMA" },
	{ "-3900b-uart+keypad", "keypad" },
	{ "-3900b-uart+autosend", "auto-send" },
	{ "+noprop.width", "width" },
	{ "+prop.width=", "width" },
	{ "+prop.rotation=45", "rotation" },
	{ "+prop.poll-interval=0", "poll-interval" },
	{ "port-outputs=", "port-outputs" },
	{ "+noprop.data-gpios", "data" },
	{ "+noprop.strobe-gpios", "strobe" },
};

static const struct flaw *flaw_of(const struct board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(flaws); i++)
		if (strstr(board->name, flaws[i].part))
			return &flaws[i];
	return NULL;
}

static bool is_nodev(const struct board *board)
{
	return board_has(board, "nodev");
}

static bool has_node(const struct board *board)
{
	return !is_nodev(board);
}

static void setup_unbound(struct display *d, const struct board *board)
{
	if (display_find(d, board) != has_node(board))
		die("%s: the bus has the wrong devices", board->name);
}

DISPLAY_FIXTURE_WITH(impossible, has_node, setup_unbound)

DISPLAY_TEST(impossible, probe_fails_and_names_the_cause)
{
	const struct flaw *flaw = flaw_of(d->board);
	int log = log_open();

	ASSERT_NE(NULL, flaw) TH_LOG("nothing is known to be wrong with this board");
	ASSERT_FALSE(display_is_bound(d));
	EXPECT_NE(0, display_try_bind(d));
	d->eeprom_writes = 0;
	EXPECT_GE(log_count(log, flaw->cause), 1);
	EXPECT_EQ(NULL, display_path(d, RAW_DEVICE));
	EXPECT_EQ(0, sim_stat(d->board, "bytes"));
}

DISPLAY_FIXTURE_WITH(by_name, is_nodev, setup_unbound)

DISPLAY_TEST(by_name, new_device_works_and_goes_away)
{
	const char *address = is_k61x(d->board) ? "0x38" : "0x50";
	const struct board *board = d->board;
	bool spi = board_link_is(board, "spi");
	struct scene scene;

	if (spi)
		sim_control(board, "new-device %s", board->model);
	else
		write_file(format("/sys/bus/i2c/devices/i2c-%u/new_device", board->index),
			   format("%s %s", board->model, address));
	ASSERT_EQ(0, system("vm-coldplug"));
	ASSERT_TRUE(display_find(d, board));
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_path(d, RAW_DEVICE) && display_is_up(d)));
	EXPECT_STREQ(board->model, attr_get(d, "model"));
	scene_start(&scene, d);

	if (spi)
		sim_control(board, "delete-device");
	else
		write_file(format("/sys/bus/i2c/devices/i2c-%u/delete_device", board->index),
			   address);
	EXPECT_EQ(NULL, display_path(d, RAW_DEVICE));
	EXPECT_EQ(ENODEV, fb_try_write(&scene.fb, &scene.picture));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
