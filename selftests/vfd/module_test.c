// SPDX-License-Identifier: GPL-2.0-only
/* A K61x that is not the one in the datasheets: other firmware, other fonts, or worn out. */
#include <termios.h>

#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define HEX_MODE	"\x1b\x48"

static const char * const hex_readings[] = { "executed", "literal", "unchecked" };

static bool is_plain(const struct board *board)
{
	return has_port(board) && !is_packet(board);
}

DISPLAY_FIXTURE(hex, is_plain)

DISPLAY_TEST(hex, start_up_ends_any_escape_blank_and_harmless)
{
	static const char * const unfinished[] = { "`", "`1", "\x1b`", "\x1b`0", "\x1b`4" };
	struct scene scene;

	/* The filler is what breaks the escape. */
	d->faulted = true;
	for (size_t i = 0; i < ARRAY_SIZE(hex_readings); i++) {
		sim_control(d->board, "set broken_hex %s", hex_readings[i]);
		for (size_t j = 0; j < ARRAY_SIZE(unfinished); j++) {
			display_unbind(d);
			sim_inject(d->board, BYTES(HEX_MODE));
			sim_inject(d->board, unfinished[j], strlen(unfinished[j]));
			display_bind(d);

			EXPECT_EQ(0, sim_lit(d->board)) TH_LOG("%s %zu", hex_readings[i], j);
			EXPECT_STREQ("verified", attr_get(d, "state"));
			scene_start(&scene, d);
			scene_close(&scene);
		}
		EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes")) TH_LOG("%s", hex_readings[i]);
	}
}

/* A power cycle turns hex mode on, so the rest of the picture is read as broken escapes. */
DISPLAY_TEST(hex, power_cycle_in_a_picture_heals_and_writes_nothing)
{
	static const char bait[] = "`\x01\x0bM`!+L`\x1bzU`z\x1b`\x11\x3bK`xbM";
	struct scene scene;

	scene_start(&scene, d);
	d->faulted = true;
	for (size_t i = 0; i < ARRAY_SIZE(hex_readings); i++) {
		sim_control(d->board, "set broken_hex %s", hex_readings[i]);
		picture_fill(&scene.picture, PEN_CLEAR);
		fb_show(&scene.fb, &scene.picture);
		/* The driver gives up on a checksum that has never vouched for a picture. */
		sleep_ms(2500);

		for (unsigned int x = 0; x < 2 * d->width; x++)
			picture_column(&scene.picture, x % d->width, x / d->width * 8,
				       bait[x % (sizeof(bait) - 1)]);
		sim_control(d->board, "power-cycle 8");
		fb_write(&scene.fb, &scene.picture);
		EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS)) TH_LOG("%s", hex_readings[i]);
		EXPECT_EQ(0, sim_stat(d->board, "pending_faults"));
		EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes")) TH_LOG("%s", hex_readings[i]);
	}
}

/* Each of these erases the macros under one reading, if it gets through. */
DISPLAY_TEST(hex, user_cannot_send_a_broken_escape)
{
	static const char * const broken[] = { "\x1b`M", "\x1b`zM", "`\x01\x0bM", "`1+M" };
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);

	raw_send(raw, BYTES(HEX_MODE));
	for (size_t i = 0; i < ARRAY_SIZE(hex_readings); i++) {
		sim_control(d->board, "set broken_hex %s", hex_readings[i]);
		for (size_t j = 0; j < ARRAY_SIZE(broken); j++) {
			pid_t user = spawn();
			int error;

			if (!user) {
				drop_privileges();
				_exit(ERROR_OF(write(raw, broken[j], strlen(broken[j]))));
			}
			error = reap(user, PATIENCE_MS);
			EXPECT_TRUE(error == EINVAL || error == EPERM);
		}
		raw_show_text(d, "`41B");
		ASSERT_TEXT(d, "AB");
	}
}

static bool is_plain_a8(const struct board *board)
{
	return is_plain(board) && is_k61x_a8(board);
}

DISPLAY_FIXTURE(glyphs, is_plain_a8)

static void type(const struct display *d, const char *text)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY);
	const char *output = format("\033[?25l\033[2J\033[H%s", text);

	write_all(tty, output, strlen(output));
	if (tcdrain(tty))
		die("tcdrain: %m");
	close(tty);
}

/* No command reads a font back, so only the doctor's question can tell of the symbols. */
DISPLAY_TEST(glyphs, of_another_font_spoil_only_the_disputed_symbols)
{
	static const char * const readings[][2] = {
		{ "ascii", "1^2~3µ4" },
		{ "latin1", "1^2~3¥4" },
		{ "symbols", "1€2£3µ4" },
	};
	struct picture carets;

	type(d, "a^b_c");
	sim_glass(d->board, &carets);

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		sim_control(d->board, "set disputed_glyphs %s", readings[i][0]);
		type(d, "Grüße, 5 {é}");
		ASSERT_TEXT(d, "Grüße, 5 {é}");
		type(d, "a^b_c");
		ASSERT_GLASS(d, &carets);
		type(d, "1€2£3µ4");
		ASSERT_TEXT(d, readings[i][1]);
	}
}

static void setup_worn(struct display *d, const struct board *board)
{
	display_setup(d, board);
	sim_control(board, "set eeprom_worn 1");
}

static void power_cycle(const struct display *d)
{
	long recoveries = attr_number(d, "statistics/recoveries");

	sim_control(d->board, "power-cycle");
	if (!WITHIN(PATIENCE_MS, attr_number(d, "statistics/recoveries") > recoveries &&
		    attr_is(d, "state", "verified")))
		die("the link is %s", attr_get(d, "state"));
	sleep_ms(KEY_MS);
}

DISPLAY_FIXTURE_WITH(worn_port, is_plain, setup_worn)

DISPLAY_TEST(worn_port, lost_direction_is_logged_and_not_written_again)
{
	int line = line_request(d, 2, GPIO_V2_LINE_FLAG_OUTPUT, 0);
	int log = log_open();

	d->faulted = true;
	d->eeprom_writes = 1;
	EXPECT_EQ(0xfb, sim_number(d->board, "port_inputs"));
	power_cycle(d);
	sleep_ms(5000);
	EXPECT_EQ(1, log_count(log, "PA2 is no longer an output"));
	EXPECT_EQ(1, sim_stat(d->board, "eeprom_writes"));

	/* Binding again sets the port up again, and a sound EEPROM keeps that. */
	close(line);
	display_unbind(d);
	sim_control(d->board, "set eeprom_worn 0");
	display_bind(d);
	close(line_request(d, 2, GPIO_V2_LINE_FLAG_OUTPUT, 0));
	power_cycle(d);
	EXPECT_EQ(0xfb, sim_number(d->board, "port_inputs"));
	EXPECT_EQ(0, log_count(log, "no longer an output"));
	port_restore(d);
	d->eeprom_writes = 3;
	EXPECT_EQ(3, sim_stat(d->board, "eeprom_writes"));
}

static bool kept_another_mode(const struct board *board)
{
	return is_packet(board) && board_has(board, "sim.receive_mode=unbuffered");
}

DISPLAY_FIXTURE_WITH(worn_mode, kept_another_mode, setup_worn)

/* The user stores packet mode, and has told the driver so. */
DISPLAY_TEST(worn_mode, that_did_not_stick_is_logged_and_the_old_one_used)
{
	int log = log_open();
	struct scene scene;

	raw_once(d, BYTES("\x1b\x49\x42"));
	d->eeprom_writes = 1;
	display_unbind(d);
	sim_control(d->board, "power-cycle");
	display_bind(d);

	EXPECT_EQ(1, log_count(log, "the module is in unbuffered mode, not packet"));
	EXPECT_STREQ("verified", attr_get(d, "state"));
	scene_start(&scene, d);
}

DISPLAY_FIXTURE_WITH(worn_keypad, has_keypad, setup_worn)

DISPLAY_TEST(worn_keypad, works_until_a_power_cycle_and_then_says_why_not)
{
	int keys, log = log_open();

	display_unbind(d);
	sim_control(d->board, "set keyscan 0");
	display_bind(d);
	keys = keys_open(d);
	sim_control(d->board, "press 0 0");
	EXPECT_TRUE(key_comes(keys, KEY_1, 1));
	sim_control(d->board, "release");
	EXPECT_TRUE(key_comes(keys, KEY_1, 0));

	d->faulted = true;
	power_cycle(d);
	sleep_ms(5000);
	EXPECT_EQ(1, log_count(log, "no longer scans the keys"));
	EXPECT_EQ(-1, key_read(keys, 0).code);
	EXPECT_EQ(1, sim_stat(d->board, "eeprom_writes"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
