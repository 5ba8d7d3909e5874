// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyVFDN, on any family. */
#include <termios.h>

#include "lib/harness.h"
#include "lib/scene.h"

/* What the glass shows once that is @wanted, or else after a long time. */
static const char *awaited(const struct display *d, const char *wanted)
{
	WITHIN(PATIENCE_MS, !strcmp(wanted, sim_text(d->board)));
	return sim_text(d->board);
}

static int tty_open(const struct display *d)
{
	return display_open(d, TTY_DEVICE, O_RDWR);
}

static void put(int tty, const char *output)
{
	write_all(tty, output, strlen(output));
}

static void show(int tty, const char *output)
{
	put(tty, output);
	if (tcdrain(tty))
		die("tcdrain: %m");
}

/* As a shell would: open, write and close. */
static void echo(const struct display *d, const char *output)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY | O_CREAT | O_TRUNC);

	put(tty, output);
	close(tty);
}

static struct winsize size_of(int tty)
{
	struct winsize size;

	if (ioctl(tty, TIOCGWINSZ, &size))
		die("TIOCGWINSZ: %m");
	return size;
}

static void set_flags(int tty, tcflag_t local)
{
	struct termios termios;

	if (tcgetattr(tty, &termios))
		die("tcgetattr: %m");
	termios.c_lflag = local;
	if (tcsetattr(tty, TCSANOW, &termios))
		die("tcsetattr: %m");
}

/* The terminal keeps everything from one user to the next, so start each test afresh. */
static void terminal_setup(struct display *d, const struct board *board)
{
	int tty;

	display_setup(d, board);
	if (is_graphic(board))
		attr_set(d, "font", "5x7");
	tty = tty_open(d);
	set_flags(tty, ICANON);
	show(tty, "\030\033c");
	close(tty);
	sim_trace_clear(board);
}

DISPLAY_FIXTURE_WITH(tty, is_any, terminal_setup)

DISPLAY_TEST(tty, echo_just_works)
{
	echo(d, "21°C\n");
	ASSERT_STREQ("21°C", awaited(d, "21°C"));
	echo(d, "caf\xc3");
	echo(d, "\xa9 \xff!");
	ASSERT_STREQ("21°C\ncafé ?!", awaited(d, "21°C\ncafé ?!"));
	EXPECT_STREQ("terminal", attr_get(d, "owner"));
}

DISPLAY_TEST(tty, size_is_the_modules)
{
	int tty = tty_open(d);
	struct winsize size = size_of(tty);

	EXPECT_EQ(d->width / 6, size.ws_col);
	EXPECT_EQ(d->height / 8, size.ws_row);
	EXPECT_EQ(0, ioctl(tty, TIOCSWINSZ, &size));
	size.ws_col++;
	EXPECT_EQ(EINVAL, ERROR_OF(ioctl(tty, TIOCSWINSZ, &size)));
}

DISPLAY_TEST(tty, every_cell_can_be_written)
{
	int tty = tty_open(d);
	struct winsize size = size_of(tty);
	char expected[1024], *end = expected;

	for (unsigned int cell = 0; cell < size.ws_row * size.ws_col; cell++) {
		*end = 'a' + cell % 26;
		write_all(tty, end++, 1);
		if (cell % size.ws_col == size.ws_col - 1)
			*end++ = '\n';
	}
	end[-1] = '\0';
	show(tty, "");
	ASSERT_TEXT(d, expected);

	show(tty, "!");
	end[-1] = '\n';
	strcpy(end, "!");
	ASSERT_TEXT(d, expected + size.ws_col + 1);
}

DISPLAY_TEST(tty, escape_sequences)
{
	show(tty_open(d), "wrong\033[2;3Hdown\033[H\033[Kup\033]0;title\a\033[1;31m!\033[D\033[@?");
	ASSERT_TEXT(d, "up?!\n  down");
}

DISPLAY_TEST(tty, other_alphabets)
{
	const char *expected = "?? λ ? +";

	if (is_k61x_a8(d->board))
		expected = "Жя λ ? +";
	else if (is_gu7000(d->board))
		expected = "Жя ? ｱ ┼";
	else if (is_cu_t(d->board))
		expected = "ЖЯ λ ｱ +";

	show(tty_open(d), "Жя λ ｱ ┼");
	ASSERT_TEXT(d, expected);
}

DISPLAY_TEST(tty, signs_are_the_modules_own)
{
	const char *signs = "£¥¤€§µ©®½¬~←→●○◆";

	show(tty_open(d), signs);
	ASSERT_TEXT(d, signs);
	if (is_k61x(d->board))
		EXPECT_EQ(1, trace_count(sim_traffic(d->board),
					 BYTES("\x7e\x7f\xa3\x5e\xa4\xa5\xa8\xa9")));
}

DISPLAY_TEST(tty, a_sign_is_never_sent_as_a_blank)
{
	const char *expected = is_gu7000(d->board) ? "ł¬ł" : "l¬l";

	/* The GU-7000's Latin-2 page has a blank where the standard has this sign. */
	show(tty_open(d), "ł¬ł");
	ASSERT_TEXT(d, expected);
}

DISPLAY_TEST(tty, a_backtick_is_text)
{
	/* Even if the raw device's user has turned hex escapes on. */
	if (is_k61x(d->board))
		raw_once(d, BYTES("\033H"));

	show(tty_open(d), "`1B`4D `19 ``");
	ASSERT_TEXT(d, "`1B`4D `19 ``");
}

/* The teardown checks that there was no bad command and no EEPROM write. */
DISPLAY_TEST(tty, binary_data_is_harmless)
{
	long brightness = sim_brightness(d->board);
	int tty = tty_open(d);
	uint8_t noise[600];

	for (int round = 0; round < 40; round++) {
		for (size_t i = 0; i < sizeof(noise); i++)
			noise[i] = random_below(256);
		write_all(tty, noise, 1 + random_below(sizeof(noise)));
		show(tty, "");
	}
	EXPECT_LT(500, sim_stat(d->board, "bytes"));
	EXPECT_EQ(0, sim_stat(d->board, "bad_commands"));
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
	EXPECT_EQ(brightness, sim_brightness(d->board));

	show(tty, "\033cwell");
	ASSERT_TEXT(d, "well");
}

DISPLAY_TEST(tty, an_unfinished_string_ends_with_its_writer)
{
	echo(d, "\033]0;title");
	echo(d, "text");
	ASSERT_STREQ("text", awaited(d, "text"));
}

DISPLAY_TEST(tty, redrawing_the_same_screen_sends_nothing)
{
	show(tty_open(d), "one\ntwo");
	/* A picture that the checksum cannot vouch for is repainted once when still. */
	sleep_ms(4000);
	sim_trace_clear(d->board);

	/* Fast enough for one redraw to run into the next, and slowly. */
	for (int round = 0; round < 20; round++) {
		echo(d, "\033[H\033[2J");
		sleep_ms(25);
		echo(d, "one\n");
		sleep_ms(25);
		echo(d, "two");
		sleep_ms(round < 10 ? 5 : 300);
	}
	EXPECT_EQ(0, sim_traffic(d->board)->length)
		trace_explain(sim_traffic(d->board));

	echo(d, "\033[H\033[2J");
	ASSERT_STREQ("", awaited(d, ""));
}

DISPLAY_TEST(tty, ceaseless_redraws_are_shown)
{
	int tty = tty_open(d);

	for (int round = 0; round < 50; round++) {
		put(tty, format("\033[H\033[2Jround %d", round / 25));
		sleep_ms(20);
	}
	ASSERT_TEXT(d, "round 1");
}

DISPLAY_TEST(tty, only_what_differs_is_sent)
{
	int tty = tty_open(d);

	show(tty, "12:00:00");
	sim_trace_clear(d->board);
	show(tty, "\r12:00:01");
	ASSERT_TEXT(d, "12:00:01");
	EXPECT_GE(4, sim_traffic(d->board)->length);
}

DISPLAY_TEST(tty, a_flood_does_not_queue_up)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY | O_NONBLOCK);
	size_t written = 0;

	for (int line = 0; line < 5000; line++) {
		const char *text = format("line %d of a flood\n", line);

		ASSERT_EQ(strlen(text), write(tty, text, strlen(text)));
		written += strlen(text);
	}
	show(tty, "last");
	EXPECT_NE(NULL, strstr(sim_text(d->board), "line 4999 of a"));
	EXPECT_NE(NULL, strstr(sim_text(d->board), "\nlast"));
	EXPECT_GT(written / 10, sim_stat(d->board, "bytes"));
}

DISPLAY_TEST(tty, settings_outlast_the_file)
{
	struct termios termios;
	int tty = tty_open(d);

	set_flags(tty, ISIG);
	put(tty, "\033[2;2H");
	close(tty);

	tty = tty_open(d);
	ASSERT_EQ(0, tcgetattr(tty, &termios));
	EXPECT_EQ(ISIG, termios.c_lflag);
	show(tty, "x");
	ASSERT_TEXT(d, "\n x");
}

DISPLAY_TEST(tty, queries_are_answered_once_even_with_echo)
{
	int tty = tty_open(d);
	char answer[32] = "";

	set_flags(tty, ECHO);
	put(tty, "\033[2;3H\033[6n\033[c");
	sleep_ms(1000);
	ASSERT_EQ(POLLIN, poll_for(tty, POLLIN, 0));
	ASSERT_LT(0, read(tty, answer, sizeof(answer) - 1));
	EXPECT_STREQ("\033[2;3R\033[?6c", answer);
	EXPECT_EQ(0, poll_for(tty, POLLIN, 1000));
}

DISPLAY_TEST(tty, the_glass_is_shared_with_the_raw_device)
{
	int tty = tty_open(d);

	show(tty, "term▂");
	raw_show_text(d, "raw");
	show(tty, "");
	sleep_ms(3000);
	ASSERT_TEXT(d, "raw");

	show(tty, "\binal");
	ASSERT_TEXT(d, "terminal");
}

DISPLAY_TEST(tty, a_held_erasure_does_not_take_the_glass_back)
{
	int tty = tty_open(d);

	show(tty, "term");
	put(tty, "\033[2J");
	raw_show_text(d, "raw");
	sleep_ms(1000);
	ASSERT_TEXT(d, "raw");
}

DISPLAY_TEST(tty, output_can_be_stopped)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY | O_NONBLOCK);

	ASSERT_EQ(0, tcflow(tty, TCOOFF));
	EXPECT_EQ(EAGAIN, ERROR_OF(write(tty, "no", 2)));
	ASSERT_EQ(0, tcflow(tty, TCOON));
	show(tty, "go");
	ASSERT_TEXT(d, "go");
}

DISPLAY_TEST(tty, unbinding_hangs_up)
{
	int tty = tty_open(d);

	put(tty, "\033[2Jold");
	display_unbind(d);
	EXPECT_TRUE(poll_for(tty, POLLIN, 0) & POLLHUP);
	EXPECT_EQ(EIO, ERROR_OF(write(tty, "x", 1)));

	/* The old file, still open, has nothing to do with the new terminal. */
	display_bind(d);
	echo(d, "new");
	ASSERT_STREQ("new", awaited(d, "new"));
	EXPECT_EQ(EIO, ERROR_OF(write(tty, "x", 1)));
	close(tty);
	show(tty_open(d), "er");
	ASSERT_TEXT(d, "newer");
}

DISPLAY_FIXTURE_WITH(graphic_tty, is_graphic, terminal_setup)

DISPLAY_TEST(graphic_tty, reverse_video)
{
	show(tty_open(d), "a\033[7mb\033[mc");
	ASSERT_TEXT(d, "abc");
	for (unsigned int cell = 0; cell < 3; cell++)
		EXPECT_EQ(cell == 1, sim_dot(d->board, cell * 6 + 5, 7));
}

DISPLAY_TEST(graphic_tty, the_glass_is_shared_with_the_framebuffer)
{
	struct picture picture;
	int tty = tty_open(d);
	struct fbdev fb;
	unsigned int lit;

	show(tty, "text\033[?25h\033[7m \b\033[m");
	fb_start(&fb, d, &picture);
	ASSERT_GLASS(d, &picture);

	show(tty, "\033[?25l!");
	ASSERT_TEXT(d, "text!");
	lit = sim_lit(d->board);
	show(tty, "\033[2J");
	show(tty, "\033[Htext!");
	EXPECT_EQ(lit, sim_lit(d->board));
}

DISPLAY_TEST(graphic_tty, fonts_change_the_size)
{
	const struct timespec no_wait = { };
	pid_t child = spawn();
	sigset_t winch;
	int tty;

	/* Only a session's own terminal signals it. */
	if (!child) {
		sigemptyset(&winch);
		sigaddset(&winch, SIGWINCH);
		sigprocmask(SIG_BLOCK, &winch, NULL);
		setsid();
		ioctl(tty_open(d), TIOCSCTTY, 0);
		attr_set(d, "font", "10x14\n");
		_exit(sigtimedwait(&winch, NULL, &no_wait) != SIGWINCH);
	}
	ASSERT_EQ(0, reap(child, PATIENCE_MS));

	tty = tty_open(d);
	EXPECT_STREQ("10x14", attr_get(d, "font"));
	EXPECT_EQ(d->width / (is_k61x(d->board) ? 11 : 12), size_of(tty).ws_col);
	EXPECT_EQ(d->height / 16, size_of(tty).ws_row);
	EXPECT_EQ(EINVAL, attr_try(d, "font", "6x9"));
}

DISPLAY_TEST(graphic_tty, text_survives_every_font)
{
	char *fonts = strdup(attr_get(d, "fonts"));
	unsigned int count = 0, lit = 0;
	int tty = tty_open(d);

	show(tty, "Aé 1");
	for (char *font = strtok(fonts, " "); font; font = strtok(NULL, " "), count++) {
		attr_set(d, "font", font);
		show(tty, "");
		ASSERT_TEXT(d, "Aé 1");
		/* The two half-way magnifications light as many dots as each other. */
		if (strcmp(font, "10x7"))
			EXPECT_NE(lit, sim_lit(d->board));
		lit = sim_lit(d->board);
	}
	EXPECT_LE(2, count);
}

DISPLAY_TEST(graphic_tty, a_font_does_not_take_the_glass)
{
	raw_show_text(d, "raw");
	attr_set(d, "font", "10x14");
	sleep_ms(1000);
	ASSERT_TEXT(d, "raw");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
