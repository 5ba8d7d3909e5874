// SPDX-License-Identifier: GPL-2.0-only
/* A CU-T cannot be switched off, and yet off has to mean dark. */
#include "lib/harness.h"
#include "lib/scene.h"

#define STREAM_MAX	1024

static void switch_light(const struct display *d, bool on)
{
	backlight_set(d, "bl_power", on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
	raw_once(d, BYTES(""));
}

DISPLAY_FIXTURE(blackout, is_cu_t)

DISPLAY_TEST(blackout, terminal_goes_dark_and_comes_back_up_to_date)
{
	struct scene scene;

	scene_start(&scene, d);
	switch_light(d, false);
	EXPECT_EQ(0, sim_lit(d->board));

	sim_control(d->board, "clear-stats");
	scene_change(&scene);
	attr_set(d, "redraw", "1");
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));

	switch_light(d, true);
	EXPECT_TRUE(scene_shown(&scene, 0));
	EXPECT_EQ(100, sim_brightness(d->board));
}

DISPLAY_TEST(blackout, level_0_is_still_the_dimmest_light)
{
	raw_show_text(d, "dim");
	backlight_set(d, "brightness", 0);
	raw_once(d, BYTES(""));
	ASSERT_TEXT(d, "dim");
	EXPECT_EQ(30, sim_brightness(d->board));
}

DISPLAY_TEST(blackout, raw_reset_switches_the_light_on)
{
	switch_light(d, false);
	raw_once(d, BYTES("\033Iawake"));
	raw_once(d, BYTES(""));
	ASSERT_TEXT(d, "awake");
	EXPECT_EQ(100, sim_brightness(d->board));
}

DISPLAY_TEST(blackout, unbinding_leaves_nothing_lit)
{
	/* Not even with a glyph on the space, and another on the command that clears. */
	raw_once(d, BYTES("text\x1b\x43\x20\xff\xff\xff\xff\x07\x1b\x43\x0e\xff\xff\xff\xff\x07"));
	display_unbind(d);
	EXPECT_EQ(0, sim_lit(d->board));
}

/* Anything that a program may send, except what makes the glass blink. */
static size_t random_commands(const struct display *d, uint8_t *out, unsigned int count)
{
	static const uint8_t controls[] = {
		0x08, 0x09, 0x0a, 0x0c, 0x0d, 0x0f, 0x11, 0x12, 0x13, 0x14, 0x16, 0x18, 0x19, 0x1a,
	};
	static const uint8_t glyphs[] = { 0x00, 0x0e, 0x41, 0xf0 };
	uint8_t *next = out;

	while (count--) {
		unsigned int kind = random_below(20);

		if (kind < 5) {
			*next++ = controls[random_below(ARRAY_SIZE(controls))];
		} else if (kind < 6) {
			next = mempcpy(next, BYTES("\x1b\x48"));
			*next++ = random_below(d->width / 6 * d->height / 8);
		} else if (kind < 7) {
			next = mempcpy(next, BYTES("\x1b\x43"));
			*next++ = glyphs[random_below(ARRAY_SIZE(glyphs))];
			for (int i = 0; i < 5; i++)
				*next++ = random_below(256);
		} else if (kind < 9) {
			*next++ = glyphs[random_below(ARRAY_SIZE(glyphs))];
		} else {
			*next++ = 0x20 + random_below(0xe0);
		}
	}

	return next - out;
}

/* A third of each stream goes before the dark, a third during it and a third after it. */
DISPLAY_TEST(blackout, raw_text_is_as_if_the_light_had_stayed_on)
{
	for (int round = 0; round < 8; round++) {
		uint8_t stream[3][STREAM_MAX];
		struct picture wanted[3];
		size_t length[3];

		raw_once(d, BYTES("\x1b\x49"));
		for (int i = 0; i < 3; i++) {
			length[i] = random_commands(d, stream[i], 5 + random_below(60));
			raw_once(d, stream[i], length[i]);
			sim_glass(d->board, &wanted[i]);
		}

		raw_once(d, BYTES("\x1b\x49"));
		raw_once(d, stream[0], length[0]);
		switch_light(d, false);
		raw_once(d, stream[1], length[1]);
		EXPECT_EQ(0, sim_lit(d->board));
		switch_light(d, true);
		ASSERT_GLASS(d, &wanted[1]);
		raw_once(d, stream[2], length[2]);
		ASSERT_GLASS(d, &wanted[2]);
	}
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
