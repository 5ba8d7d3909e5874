// SPDX-License-Identifier: GPL-2.0-only
/* What only a GU-3000 has: its fonts, flash, port and answers, and Graphic DMA mode. */
#include <termios.h>

#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define ENTER_SETUP	"\x1f\x28\x65\x01IN"
#define ASK_WIDTH	"\x1f\x28\x65\x40\x40"
#define STORE(memory)	"\x1f\x28\x65\x18\x01\x00\x00" memory "\x00\x00\x00U"

static bool is_normal(const struct board *board)
{
	return is_gu3000(board) && !is_dma(board);
}

static bool answers(const struct board *board)
{
	return is_gu3000(board) && board_link_is(board, "uart");
}

static bool is_b(const struct board *board)
{
	return strstr(board->model, "-3900b");
}

static void type(const struct display *d, const char *text)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY);

	write_all(tty, text, strlen(text));
	if (tcdrain(tty))
		die("tcdrain: %m");
	close(tty);
}

static bool shows_a_scene(const struct display *d)
{
	struct scene scene;
	bool shown;

	scene_start(&scene, d);
	shown = scene_shown(&scene, 0);
	scene_close(&scene);
	return shown;
}

DISPLAY_FIXTURE(any, is_gu3000)

DISPLAY_TEST(any, starts_from_inside_any_command)
{
	static const char * const places[] = { "header", "image", "macro" };

	for (size_t i = 0; i < ARRAY_SIZE(places) - is_dma(d->board); i++) {
		display_unbind(d);
		sim_control(d->board, "set half_sent %s", places[i]);
		ASSERT_STRNE("idle", sim_state(d->board, "parser"));
		display_bind(d);
		ASSERT_TRUE(shows_a_scene(d)) TH_LOG("from inside: %s", places[i]);
		EXPECT_EQ(100, sim_brightness(d->board));
	}

	/* Zeros may make a command that was cut short a bad one, but nothing worse. */
	EXPECT_EQ(0, sim_stat(d->board, "overruns"));
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
	sim_control(d->board, "clear-stats");
}

DISPLAY_TEST(any, has_nine_levels_of_light)
{
	for (int level = 8; level >= 0; level--) {
		backlight_set(d, "brightness", level);
		ASSERT_TRUE(WITHIN(1000, sim_number(d->board, "brightness") == level));
	}
	backlight_set(d, "brightness", 8);
	backlight_set(d, "bl_power", FB_BLANK_POWERDOWN);
	EXPECT_TRUE(WITHIN(1000, !sim_brightness(d->board)));
}

DISPLAY_FIXTURE(normal, is_normal)

DISPLAY_TEST(normal, the_terminal_has_each_font)
{
	static const char * const fonts[] = { "16x32", "12x24", "8x16", "6x8" };

	for (size_t i = is_b(d->board) ? 0 : 2; i < ARRAY_SIZE(fonts); i++) {
		unsigned int width = atoi(fonts[i]), height = atoi(strchr(fonts[i], 'x') + 1);

		attr_set(d, "font", fonts[i]);
		type(d, "\033[2J\033[HHé!");
		EXPECT_STREQ("Hé!", sim_text(d->board));

		/* A quadrant is in no code page, so it needs a user glyph of the font's size. */
		type(d, "\033[2J\033[H▘");
		EXPECT_EQ(width / 2 * height / 2, sim_lit(d->board)) TH_LOG("in %s", fonts[i]);
	}
}

DISPLAY_TEST(normal, flash_and_firmware_need_the_privilege)
{
	static const struct bytes guarded[] = {
		{ BYTES(ENTER_SETUP) }, { BYTES("\x1f\x28\x65\x03\x05\x02") },
		{ BYTES("\x1f\x28\x65\x10\x00\x00\x00\x02\x00\x00UU") },
		{ BYTES("\x1f\x28\x65\x11\x01") },
		{ BYTES("\x1f\x28\x65\x12\x01\x01\x00\x00\x00U") },
		{ BYTES("\x1f\x28\x65\x15\x01\x00") }, { BYTES(STORE("\x31")) },
		{ BYTES("\x1f\x28\x65\x19\x01\x00\x00\x31\x00\x00\x00\x30\x00\x00\x00") },
		{ BYTES("\x1f\x3a\x0c\x00" STORE("\x31")) }, { BYTES("\x1c\x7c\x4d\xd0MODEIN") },
	};
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);
	pid_t user = spawn();

	if (!user) {
		drop_privileges();
		for (size_t i = 0; i < ARRAY_SIZE(guarded); i++)
			if (ERROR_OF(write(raw, guarded[i].data, guarded[i].count)) != EPERM)
				_exit(1 + i);
		_exit(ERROR_OF(write(raw, BYTES("\x1f" ENTER_SETUP))) != EINVAL ? 100 :
		      is_b(d->board) && write(raw, BYTES(STORE("\x30"))) < 0 ? 101 : 0);
	}
	EXPECT_EQ(0, reap(user, PATIENCE_MS));

	if (is_b(d->board)) {
		raw_send(raw, BYTES(STORE("\x31")));
		d->eeprom_writes = 1;
	}
}

DISPLAY_TEST(normal, a_picture_ends_set_up_mode)
{
	raw_once(d, BYTES(ENTER_SETUP));
	ASSERT_STREQ("setup", sim_state(d->board, "mode"));
	EXPECT_TRUE(shows_a_scene(d));
	EXPECT_STREQ("normal", sim_state(d->board, "mode"));
}

DISPLAY_TEST(normal, outputs_drive_the_pins_and_outlast_a_reset)
{
	unsigned int lines = is_b(d->board) ? 12 : 8;

	for (unsigned int pin = 0; pin < lines; pin++) {
		int line = line_request(d, pin, GPIO_V2_LINE_FLAG_OUTPUT, 0);

		EXPECT_EQ(0xfff ^ 1 << pin, sim_number(d->board, "port_pins"));
		if (!pin) {
			raw_once(d, BYTES("\x1b\x40"));
			EXPECT_TRUE(WITHIN(1000, sim_number(d->board, "port_pins") == 0xffe));
		}
		EXPECT_EQ(0, line_set(line, 1));
		EXPECT_EQ(0xfff, sim_number(d->board, "port_pins"));
		EXPECT_EQ(0, line_configure(line, GPIO_V2_LINE_FLAG_INPUT));
		close(line);
	}
	EXPECT_EQ(0xfff, sim_number(d->board, "port_inputs"));
	EXPECT_GT(0, line_try_request(d, lines, GPIO_V2_LINE_FLAG_OUTPUT, 0));
}

DISPLAY_FIXTURE(answering, answers)

DISPLAY_TEST(answering, inputs_read_the_pins_and_give_events)
{
	int line = line_request(d, 10, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING, 0);

	EXPECT_EQ(1, line_get(line));
	sim_control(d->board, "port bff");
	EXPECT_EQ(GPIO_V2_LINE_EVENT_FALLING_EDGE, line_event(line, KEY_MS));
	EXPECT_EQ(0, line_get(line));
	sim_control(d->board, "port fff");
}

DISPLAY_TEST(answering, a_raw_query_gets_its_whole_answer)
{
	int raw = display_open(d, RAW_DEVICE, O_RDWR);
	char answer[16] = "";

	raw_send(raw, BYTES(ASK_WIDTH));
	ASSERT_EQ(6, read(raw, answer, sizeof(answer)));
	EXPECT_EQ(0, memcmp(answer, "(e@", 3));
	EXPECT_EQ(d->width, atoi(answer + 3));
}

DISPLAY_TEST(answering, held_answers_never_stop_the_module)
{
	int log = log_open(), line, raw;

	display_unbind(d);
	sim_control(d->board, "set dsr busy");
	display_bind(d);
	EXPECT_EQ(1, log_count(log, "does not answer"));

	line = line_request(d, 0, GPIO_V2_LINE_FLAG_INPUT, 0);
	raw = display_open(d, RAW_DEVICE, O_RDWR);
	for (int i = 0; i < 40; i++) {
		EXPECT_EQ(-EIO, line_get(line));
		raw_send(raw, BYTES(ASK_WIDTH));
	}
	EXPECT_LE(sim_number(d->board, "unsent"), 64);
	EXPECT_TRUE(shows_a_scene(d));

	sim_control(d->board, "set dsr ready");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, line_get(line) == 1));
}

/* The board gives the driver another width than the module has. */
static bool is_mistaken(const struct board *board)
{
	return board_value(board, "prop.width", 0);
}

DISPLAY_FIXTURE_WITH(mistaken, is_mistaken, display_as_booted)

DISPLAY_TEST(mistaken, the_log_gives_the_true_size)
{
	int log = log_open();

	display_unbind(d);
	display_bind(d);
	EXPECT_EQ(1, log_count(log, format("its size is %ux%u", d->width, d->height)));
}

DISPLAY_FIXTURE(dma, is_dma)

DISPLAY_TEST(dma, whole_frames_flip_and_small_changes_send_their_spans)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int frame = 0; frame < 3; frame++) {
		long origin = sim_number(d->board, "origin");
		long long bytes;
		int64_t began;

		picture_fill(&picture, PEN_NOISE);
		fb_write(&fb, &picture);
		began = now_ms();
		fb_sync(&fb);
		TH_LOG("a whole frame took %lld ms", (long long)(now_ms() - began));
		ASSERT_GLASS(d, &picture);
		EXPECT_NE(origin, sim_number(d->board, "origin"));

		bytes = sim_stat(d->board, "bytes");
		picture_box(&picture, 9, 8, 1, 8, PEN_INVERT);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
		EXPECT_EQ(8 + 1, sim_stat(d->board, "bytes") - bytes);
	}
}

DISPLAY_TEST(dma, the_terminal_draws_its_own_font)
{
	type(d, "\033[2J\033[HHello");
	EXPECT_GT(sim_lit(d->board), 30);
	type(d, "\033[2J");
	EXPECT_EQ(0, sim_lit(d->board));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
