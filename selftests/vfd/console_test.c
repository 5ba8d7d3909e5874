// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's console on a board with no other screen: it shows, and gives way to programs. */
#include <sys/mman.h>

#include <linux/kd.h>

#include "lib/console.h"
#include "lib/harness.h"

/* Enough for any update of a small display, and for the cursor to blink many times. */
#define SETTLE_MS	2000

#define CLEAR		"\033c\033[?25l"
#define PROMPT		"\033cbooted\r\nlogin: "

static bool is_only_screen(const struct board *board)
{
	return is_graphic(board) && board_has(board, "bare") && board_count() == 1;
}

static int tty1;

/* The display as it is at power-up, with a prompt and a blinking cursor. */
static void power_up(struct display *d)
{
	display_unbind(d);
	display_bind(d);
	attr_set(d, "refresh_interval", "0");
	console_activate(tty1, 1);
	console_blank(tty1, false);
	console_print(tty1, "\033[9;0]" PROMPT);
	sleep_ms(SETTLE_MS);
	if (!sim_lit(d->board))
		die("the console does not show");
}

static void set_up(struct display *d, const struct board *board)
{
	display_setup(d, board);
	tty1 = console_open(1);
	power_up(d);
}

static struct picture settled_glass(struct display *d)
{
	struct picture glass;

	sleep_ms(SETTLE_MS);
	sim_glass(d->board, &glass);
	return glass;
}

static struct picture glass_after(struct display *d, const char *text)
{
	console_print(tty1, text);
	return settled_glass(d);
}

static long long changes_in(struct display *d, unsigned int ms)
{
	long long before = sim_stat(d->board, "dot_changes");

	sleep_ms(ms);
	return sim_stat(d->board, "dot_changes") - before;
}

/* Everything that the console can do to a screen, short of waiting for its screen saver. */
static void use_console(void)
{
	static struct font font;

	console_print(tty1, "\033[?25h\033[47mtext\r\n\r\n\r\nscrolled\033[J\033]P0ffffff");
	write_file("/dev/kmsg", "<3>console_test: a kernel message\n");
	console_activate(tty1, 2);
	console_activate(tty1, 1);
	font_init(&font, 6, 8);
	if (console_try_font(tty1, &font))
		die("the console refused a font");
	if (ioctl(tty1, KDSETMODE, KD_GRAPHICS) || ioctl(tty1, KDSETMODE, KD_TEXT))
		die("KDSETMODE: %m");
	console_blank(tty1, true);
	sleep_ms(300);
	console_blank(tty1, false);
	sleep_ms(700);
}

static void pan_to(struct fbdev *fb, unsigned int y)
{
	fb->var.yoffset = y;
	if (ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var))
		die("pan: %m");
}

/* Each draws so little that anything left of the console would show. */
static void draw_by_write(struct display *d)
{
	int fd = display_open(d, FB_DEVICE, O_WRONLY);

	write_all(fd, BYTES("\xff\xff\xff\xff\xff\xff\xff\xff"));
	close(fd);
}

static void draw_by_mapping(struct display *d)
{
	struct fbdev fb;

	fb_open(&fb, d);
	for (unsigned int x = 0; x < 16; x++)
		fb_put_pixel(&fb, fb_map(&fb), x, 3, 0xffffff);
	fb_close(&fb);
}

static void draw_by_panning(struct display *d)
{
	struct fbdev fb;

	fb_open(&fb, d);
	fb_set_mode(&fb, 32, 2);
	pan_to(&fb, 1);
	fb_close(&fb);
}

static void draw_on_terminal(struct display *d)
{
	int fd = display_open(d, TTY_DEVICE, O_WRONLY | O_NOCTTY);

	write_all(fd, BYTES("21"));
	close(fd);
}

static void draw_raw(struct display *d)
{
	raw_once(d, BYTES("raw"));
}

static void reset_module(struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	if (ioctl(fd, VFD_IOC_RESET))
		die("reset: %m");
	close(fd);
}

static void check_gives_way(struct __test_metadata *_metadata, struct display *d,
			    void (*draw)(struct display *))
{
	struct picture wanted, seen;
	char owner[32];

	/* What it looks like on a module that the console has never touched */
	attr_set(d, "console", "off");
	reset_module(d);
	draw(d);
	wanted = settled_glass(d);
	snprintf(owner, sizeof(owner), "%s", attr_get(d, "owner"));

	power_up(d);
	console_blank(tty1, true);
	ASSERT_TRUE(WITHIN(SETTLE_MS, !sim_number(d->board, "power")));
	draw(d);
	sleep_ms(SETTLE_MS);
	ASSERT_EQ(1, sim_number(d->board, "power"));
	ASSERT_GLASS(d, &wanted);

	sim_control(d->board, "clear-stats");
	console_blank(tty1, false);
	use_console();
	console_blank(tty1, true);
	seen = settled_glass(d);
	EXPECT_TRUE(picture_equal(&wanted, &seen));
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	EXPECT_EQ(1, sim_number(d->board, "power"));
	EXPECT_STREQ(owner, attr_get(d, "owner"));

	attr_set(d, "idle_off", "3");
	for (int second = 0; second < 4; second++)
		use_console();
	EXPECT_EQ(0, sim_number(d->board, "power"));
}

DISPLAY_FIXTURE_WITH(gives_way, is_only_screen, set_up)

DISPLAY_TEST(gives_way, to_a_write)
{
	check_gives_way(_metadata, d, draw_by_write);
}

DISPLAY_TEST(gives_way, to_a_mapping)
{
	check_gives_way(_metadata, d, draw_by_mapping);
}

DISPLAY_TEST(gives_way, to_panning)
{
	check_gives_way(_metadata, d, draw_by_panning);
}

DISPLAY_TEST(gives_way, to_the_terminal)
{
	check_gives_way(_metadata, d, draw_on_terminal);
}

DISPLAY_TEST(gives_way, to_raw_commands)
{
	check_gives_way(_metadata, d, draw_raw);
}

DISPLAY_TEST(gives_way, to_a_reset)
{
	check_gives_way(_metadata, d, reset_module);
}

DISPLAY_TEST(gives_way, but_not_to_reading_or_settings)
{
	int fd = display_open(d, FB_DEVICE, O_RDWR);
	uint32_t pixel;

	ASSERT_EQ(sizeof(pixel), read(fd, &pixel, sizeof(pixel)));
	ASSERT_NE(MAP_FAILED, mmap(NULL, sizeof(pixel), PROT_READ, MAP_SHARED, fd, 0));
	ASSERT_EQ(0, fsync(fd));
	close(display_open(d, TTY_DEVICE, O_RDWR | O_NOCTTY));
	close(display_open(d, RAW_DEVICE, O_RDWR));
	backlight_set(d, "brightness", 3);
	attr_set(d, "threshold", "100");
	attr_set(d, "redraw", "1");
	sleep_ms(SETTLE_MS);
	EXPECT_GT(changes_in(d, 1000), 0);
}

DISPLAY_TEST(gives_way, and_leaves_the_mode_and_the_pixels)
{
	struct picture picture;
	struct fbdev fb;

	console_activate(tty1, 2);
	console_activate(tty1, 1);
	fb_start(&fb, d, &picture);
	fb_set_mode(&fb, 16, 2);
	fb_render(&fb, fb_map(&fb) + fb_page_size(&fb), &picture);
	/* Some programs flip pages by setting the mode. */
	fb.var.yoffset = fb.var.yres;
	ASSERT_EQ(0, ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));

	use_console();
	fb_get_mode(&fb);
	EXPECT_EQ(16, fb.var.bits_per_pixel);
	EXPECT_EQ(fb.var.yres, fb.var.yoffset);
	fb_sync(&fb);
	ASSERT_GLASS(d, &picture);
	pan_to(&fb, 0);
	fb_sync(&fb);
	EXPECT_EQ(0, sim_lit(d->board));
}

DISPLAY_TEST(gives_way, with_its_screen_saver)
{
	console_print(tty1, "\033[?25l\033[9;1]");
	ASSERT_TRUE(WITHIN(70000, !sim_number(d->board, "power")));
	console_blank(tty1, false);
	ASSERT_TRUE(WITHIN(SETTLE_MS, sim_lit(d->board)));

	draw_on_terminal(d);
	sleep_ms(70000);
	EXPECT_EQ(1, sim_number(d->board, "power"));
}

DISPLAY_TEST(gives_way, and_programs_still_blank)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (int by_sysfs = 0; by_sysfs < 2; by_sysfs++) {
		for (int blank = 1; blank >= 0; blank--) {
			if (by_sysfs)
				write_file("/sys/class/graphics/fb0/blank", blank ? "1\n" : "0\n");
			else
				ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, blank));
			use_console();
			fb_show(&fb, &picture);
			EXPECT_EQ(!blank, sim_number(d->board, "power"));
		}
	}
	ASSERT_GLASS(d, &picture);
}

DISPLAY_FIXTURE_WITH(choice, is_only_screen, set_up)

DISPLAY_TEST(choice, on_redraws_and_stays)
{
	struct picture text = glass_after(d, CLEAR "two\r\nthree");

	ASSERT_STREQ("auto", attr_get(d, "console"));
	draw_on_terminal(d);
	console_print(tty1, CLEAR "one\r\ntwo\r\nthree");
	console_blank(tty1, true);
	attr_set(d, "console", "on");
	ASSERT_STREQ("on", attr_get(d, "console"));
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));

	draw_on_terminal(d);
	ASSERT_TRUE(WITHIN(SETTLE_MS, attr_is(d, "owner", "terminal")));
	console_print(tty1, CLEAR "two\r\nthree");
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));

	attr_set(d, "console", "auto");
	draw_by_write(d);
	use_console();
	EXPECT_EQ(2, sim_lit(d->board));
}

DISPLAY_TEST(choice, off_clears_and_auto_brings_back)
{
	struct picture text = glass_after(d, CLEAR "text");

	attr_set(d, "console", "off");
	console_map(1, 0);
	console_print(tty1, CLEAR "text");
	sleep_ms(SETTLE_MS);
	EXPECT_EQ(0, sim_lit(d->board));
	EXPECT_EQ(EINVAL, attr_try(d, "console", "1"));
	EXPECT_STREQ("off", attr_get(d, "console"));

	attr_set(d, "console", "auto");
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));
}

DISPLAY_TEST(choice, con2fbmap_brings_it_back)
{
	struct picture text = glass_after(d, CLEAR "text");

	draw_by_write(d);
	console_map(1, 0);
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));
	draw_on_terminal(d);
	sleep_ms(SETTLE_MS);
	console_print(tty1, CLEAR "text");
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));
}

DISPLAY_FIXTURE_WITH(colours, is_only_screen, set_up)

DISPLAY_TEST(colours, every_one_is_readable)
{
	static const char * const as_plain[] = {
		"31", "32", "33", "34", "35", "36", "1;30", "1;31", "1;34", "91", "2", "4", "5",
		"2;5", "37;44", "33;41", "34;46", "38;5;21",
	};
	static const char * const as_reversed[] = { "7;31", "7;34", "7;1", "30;42", "34;47" };
	struct picture plain = glass_after(d, CLEAR "Ag");
	struct picture reversed = glass_after(d, CLEAR "\033[7mAg");

	ASSERT_GT(picture_lit(&plain), 0);
	ASSERT_EQ(2 * 8 * 8, picture_lit(&plain) + picture_lit(&reversed));

	for (size_t i = 0; i < ARRAY_SIZE(as_plain); i++) {
		attr_set(d, "dither", i % 3 ? "threshold" : "ordered");
		attr_set(d, "threshold", i % 2 ? "255" : "1");
		glass_after(d, format(CLEAR "\033[%smAg", as_plain[i]));
		ASSERT_GLASS(d, &plain) TH_LOG("SGR %s", as_plain[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(as_reversed); i++) {
		glass_after(d, format(CLEAR "\033[%smAg", as_reversed[i]));
		ASSERT_GLASS(d, &reversed) TH_LOG("SGR %s", as_reversed[i]);
	}
}

static void set_depth(struct display *d, unsigned int depth)
{
	struct fbdev fb;

	fb_open(&fb, d);
	fb_set_mode(&fb, depth, 1);
	fb_close(&fb);
}

DISPLAY_TEST(colours, are_the_same_at_every_depth)
{
	static const char * const screens[] = {
		"\033[1mA\033[0;2mB\033[0;3mC\033[0;4mD\033[0;5mE\033[0;7mF\033[1;4mG",
		"\033[30mA\033[42mB\033[34;47mC\033[37;44mD\033[7mE\033[0;103mF\033[1;30mG",
		"A\033[47m\033[K\r\n\033[41mB\033[K",
		"\033[?5hA\033[1mB\033[7mC",
	};
	static const unsigned int depths[] = { 16, 8, 1 };

	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		struct picture wanted;

		set_depth(d, 32);
		wanted = glass_after(d, format(CLEAR "%s", screens[i]));
		ASSERT_GT(picture_lit(&wanted), 0);

		for (size_t j = 0; j < ARRAY_SIZE(depths); j++) {
			set_depth(d, depths[j]);
			sleep_ms(SETTLE_MS);
			ASSERT_GLASS(d, &wanted) TH_LOG("screen %zu, kept at %u bpp", i, depths[j]);
			glass_after(d, format(CLEAR "%s", screens[i]));
			ASSERT_GLASS(d, &wanted) TH_LOG("screen %zu at %u bpp", i, depths[j]);
		}
	}
}

DISPLAY_FIXTURE_WITH(scrolling, is_only_screen, set_up)

/* With legacy acceleration the console copies pixels, where it otherwise draws the text again. */
DISPLAY_TEST(scrolling, looks_like_text_that_was_printed_there)
{
	static const char * const scrolls[] = {
		"gone\033[2;1Hone\033[7m1\033[m\033[99;1H\n\033[2;1H\033[Jtwo",
		"two\033[H\033Mone\033[7m1",
		"two\033[H\033[Lone\033[7m1",
		"gone\r\none\033[7m1\033[m\033[H\033[M\ntwo",
	};
	struct picture wanted = glass_after(d, CLEAR "one\033[7m1\033[m\r\ntwo");

	ASSERT_GT(picture_lit(&wanted), 0);
	for (unsigned int depth = 1; depth <= 32; depth *= 32) {
		set_depth(d, depth);
		for (size_t i = 0; i < ARRAY_SIZE(scrolls); i++) {
			glass_after(d, format(CLEAR "%s", scrolls[i]));
			ASSERT_GLASS(d, &wanted) TH_LOG("scroll %zu at %u bpp", i, depth);
		}
	}
}

static bool defers_takeover(const struct board *board)
{
	return is_only_screen(board) && !strcmp(getenv("VFD_KERNEL"), "debug");
}

/* The takeover comes only once, so this must be the first test after the boot. */
DISPLAY_FIXTURE(deferred, defers_takeover)

DISPLAY_TEST(deferred, takeover_leaves_a_picture_alone)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	fb_set_mode(&fb, 16, 2);
	fb_render(&fb, fb_map(&fb) + fb_page_size(&fb), &picture);
	pan_to(&fb, fb.var.yres);
	fb_sync(&fb);
	ASSERT_FALSE(console_has_taken_over());

	sim_control(d->board, "clear-stats");
	tty1 = console_open(1);
	use_console();
	fb_sync(&fb);
	ASSERT_GLASS(d, &picture);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	fb_get_mode(&fb);
	EXPECT_EQ(16, fb.var.bits_per_pixel);
	EXPECT_EQ(fb.var.yres, fb.var.yoffset);

	attr_set(d, "console", "on");
	console_print(tty1, CLEAR);
	EXPECT_TRUE(WITHIN(SETTLE_MS, !sim_lit(d->board)));
}

static bool is_mapped_at_boot(const struct board *board)
{
	return is_graphic(board) && strstr(read_line("/proc/cmdline"), "fbcon=map:1");
}

DISPLAY_FIXTURE_WITH(mapped, is_mapped_at_boot, set_up)

DISPLAY_TEST(mapped, by_the_command_line_outlasts_programs)
{
	struct picture text = glass_after(d, CLEAR "text");

	draw_by_write(d);
	draw_on_terminal(d);
	sleep_ms(SETTLE_MS);
	console_print(tty1, CLEAR "text");
	ASSERT_TRUE(sim_shows_within(d->board, &text, SETTLE_MS));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
