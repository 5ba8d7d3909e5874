// SPDX-License-Identifier: GPL-2.0-only
/* Seeded properties of the cell diff, on every family and in every font. */
#include <linux/kernel.h>

#include <kselftest_harness.h>

#include "input.h"
#include "random.h"
#include "rig.h"

#define UPDATES		40

/* Native in every font of the family, so that the simulator can read them back. */
static const u32 k61x_chars[] = { 0xe9, 0xb0, 0x3a9, 0xff, 0xa3, '`' };
static const u32 gu7000_chars[] = { 0xc7, 0x20ac, 0x416, 0x142, 0xff71, 0x253c };
static const u32 cu_t_chars[] = { 0xe9, 0x20ac, 0x416, 0xff71, 0x3bb, 0x2588 };
static const u32 t23a_chars[] = { 0xe9, 0xb0, 0x416, 0xff71, 0x3bb, 0x2588 };

struct module {
	const char *model;
	unsigned int width, height;
	const struct nvfd_cost_model *costs;
	const u32 *native;
};

FIXTURE(diff) { struct rig *rig; };
FIXTURE_VARIANT(diff) { struct module module; };

FIXTURE_VARIANT_ADD(diff, k61x_uart) { { "gu256x32d-k610a8", 0, 0, &rig_uart, k61x_chars } };
FIXTURE_VARIANT_ADD(diff, k61x_fast) { { "gu240x64d-k612a8", 0, 0, &rig_fast, k61x_chars } };
FIXTURE_VARIANT_ADD(diff, k61x_a4) { { "gu144x40d-k610a4", 0, 0, &rig_uart, k61x_chars } };
FIXTURE_VARIANT_ADD(diff, k61x_odd) { { "gu-k61xa8", 47, 21, &rig_fast, k61x_chars } };
FIXTURE_VARIANT_ADD(diff, gu7000_uart) { { "gu256x64d-7000", 0, 0, &rig_uart, gu7000_chars } };
FIXTURE_VARIANT_ADD(diff, gu7000_fast) { { "gu140x32f-7003b", 0, 0, &rig_fast, gu7000_chars } };
FIXTURE_VARIANT_ADD(diff, gu7000_odd) { { "gu-7000", 48, 40, &rig_fast, gu7000_chars } };
FIXTURE_VARIANT_ADD(diff, gu7000_tiny) { { "gu-7000", 8, 8, &rig_uart, gu7000_chars } };
FIXTURE_VARIANT_ADD(diff, cu_t_uart) { { "cu20045scpb-t31a", 0, 0, &rig_uart, cu_t_chars } };
FIXTURE_VARIANT_ADD(diff, cu_t_fast) { { "cu40026scpb-t20a", 0, 0, &rig_fast, cu_t_chars } };
FIXTURE_VARIANT_ADD(diff, cu_t23a) { { "cu20045scpb-t23a", 0, 0, &rig_uart, t23a_chars } };
FIXTURE_VARIANT_ADD(diff, cu_t_tiny) { { "cu-t", 3, 1, &rig_uart, cu_t_chars } };

static struct rig *new_rig(const struct module *module)
{
	struct rig *rig = rig_new(module->model, module->width, module->height, module->costs);

	if (!strstr(module->model, "-t23a"))
		sim_set_option(rig->panel.sim, "user_glyphs", "8");
	return rig;
}

FIXTURE_SETUP(diff)
{
	self->rig = new_rig(&variant->module);
	seed_random(variant->module.width + strlen(variant->module.model));
}

FIXTURE_TEARDOWN(diff)
{
	const struct sim_stats *stats = sim_stats(self->rig->panel.sim);

	EXPECT_EQ(0, stats->bad_commands);
	EXPECT_EQ(0, stats->eeprom_writes);
	EXPECT_EQ(0, stats->open_uses);
	rig_free(self->rig);
}

/* No more block elements than there are user glyphs, since those go to the first to come. */
static const u32 drawn[] = {
	0x2581, 0x2583, 0x2584, 0x2587, 0x2588, 0x258e, 0x2592, 0x259a, 0x2580,
	'_', '^', '~', 0x20ac, 0x416, 0x30ac, 0x8a9e,
};

/* A -T23A has two user glyphs, which are enough for this many of them, counted from the end. */
#define DRAWN_FEW	9

enum { DRAWN = 1, REVERSE = 2, CURSOR = 4, TWO_GLYPHS = 8 };

static void random_char(struct input *input, const u32 *native, unsigned int extras)
{
	unsigned int kind = random_below(10);

	if (kind == 0)
		append_char(input, native[random_below(ARRAY_SIZE(k61x_chars))]);
	else if (kind == 1 && extras & TWO_GLYPHS)
		append_char(input, drawn[ARRAY_SIZE(drawn) - 1 - random_below(DRAWN_FEW)]);
	else if (kind == 1 && extras & DRAWN)
		append_char(input, PICK(drawn));
	else
		append_char(input, "  aabcdefgXYZ012`"[random_below(17)]);
}

static const char *random_output(const struct rig *rig, const u32 *native, unsigned int extras)
{
	static const char *const edits[] = {
		"\r\n", "\r\n", "\033[99H\n", "\033[K", "\033[2K", "\033[J", "\033[2J", "\033[M",
		"\033[L", "\033[P", "\033[2@", "\033[S", "\033[2S", "\t", "\033[m",
	};
	const struct nvfd_screen *screen = &rig->term.screen;
	static struct input output;
	struct input *input = &output;

	input->len = 0;
	append(input, "%s", "");
	for (int steps = 1 + random_below(6); steps; steps--) {
		unsigned int kind = random_below(12);

		if (kind < 2)
			append(input, "\033[%u;%uH", 1 + random_below(screen->rows),
			       1 + random_below(screen->columns));
		else if (kind < 5)
			append(input, "%s", PICK(edits));
		else if (kind == 5 && extras & REVERSE)
			append(input, "\033[%um", random_below(3) ? 7 : 47);
		else if (kind == 6 && extras & CURSOR)
			append(input, "\033[?25%c", "hl"[random_below(2)]);
		else
			for (int count = random_below(2 * screen->columns); count; count--)
				random_char(input, native, extras);
	}

	return input->bytes;
}

/* No character reaches the bottom right dot of its cell. */
static bool reversal_is_right(const struct rig *rig)
{
	const struct nvfd_screen *screen = &rig->term.screen;
	const struct nvfd_font *font = rig->text.font;

	for (unsigned int row = 0; row < screen->rows; row++)
		for (unsigned int column = 0; column < screen->columns; column++)
			if (sim_dot(rig->panel.sim, (column + 1) * font->width - 1,
				    (row + 1) * font->height - 1) !=
			    !!(screen->cell[row][column] & NVFD_CELL_REVERSE))
				return false;

	return true;
}

/* Whether the glass is dot for dot that of a module which has seen only this screen. */
static bool looks_freshly_painted(struct rig *rig, const struct module *module)
{
	struct rig *fresh = new_rig(module);
	size_t len = sim_pbm(rig->panel.sim, rig->dump, sizeof(rig->dump));
	bool same;

	rig_set_font(fresh, rig->text.font);
	fresh->term = rig->term;
	rig_paint(fresh);
	sim_pbm(fresh->panel.sim, fresh->dump, sizeof(fresh->dump));
	same = !memcmp(rig->dump, fresh->dump, len);
	rig_free(fresh);

	return same;
}

static bool is_cu_t(const struct rig *rig)
{
	return sim_info(rig->panel.sim)->family == SIM_CU_T;
}

/* Often in the last column, which may lie outside every cell. */
static void scribble(const struct panel *panel)
{
	int x = random_below(2) ? random_below(panel->model.width) : panel->model.width - 1;

	panel_scribble(panel, x, random_below(panel->model.height), 0xa5);
}

/* Moves on to the next font every so many updates. Returns false after the last. */
static bool prepare_update(struct rig *rig, unsigned int update)
{
	const struct nvfd_font *font;

	if (!update || update % UPDATES)
		return true;

	font = nvfd_font_next(&rig->panel.model, rig->text.font);
	if (font)
		rig_set_font(rig, font);
	return font;
}

TEST_F(diff, the_glass_reads_as_the_screen)
{
	struct rig *rig = self->rig;

	for (unsigned int update = 0; prepare_update(rig, update); update++) {
		rig_show(rig, random_output(rig, variant->module.native, REVERSE));
		ASSERT_STREQ(screen_text(&rig->term.screen, '\n'), rig_text(rig));
		ASSERT_TRUE(is_cu_t(rig) || reversal_is_right(rig));
	}
}

TEST_F(diff, history_leaves_no_trace)
{
	/* The CU-T's cursor blinks, so its dots depend on the time. */
	unsigned int extras = DRAWN | REVERSE | (is_cu_t(self->rig) ? 0 : CURSOR);
	struct rig *rig = self->rig;

	if (nvfd_text_glyph_count(rig->text.ops) == 2)
		extras |= TWO_GLYPHS;

	for (unsigned int update = 0; prepare_update(rig, update); update++) {
		unsigned int mishap = rig->glass == NVFD_GLASS_KEPT ? random_below(10) : 2;

		if (mishap < 2) {
			scribble(&rig->panel);
			rig->glass = mishap ? NVFD_GLASS_UNVERIFIED : NVFD_GLASS_FOREIGN;
		}
		if (rig->glass == NVFD_GLASS_FOREIGN)
			panel_restore_modes(&rig->panel);

		rig_show(rig, random_output(rig, variant->module.native, extras));
		ASSERT_TRUE(looks_freshly_painted(rig, &variant->module))
			TH_LOG("font %s, update %u", rig->text.font->name, update);
		ASSERT_EQ(0, rig_paint(rig));
	}
}

/* A CU-T blanks them for the time of a byte whenever it returns to their table. */
static void remove_euros(struct nvfd_screen *screen)
{
	for (unsigned int row = 0; row < screen->rows; row++)
		for (unsigned int column = 0; column < screen->columns; column++)
			if ((screen->cell[row][column] & NVFD_CELL_CHAR) == 0x20ac)
				screen->cell[row][column] = 'E';
}

TEST_F(diff, refreshing_changes_no_dot)
{
	/* The K61x has no way to write a reversed character in one step. */
	bool k61x = sim_info(self->rig->panel.sim)->family == SIM_K61X;
	unsigned int extras = k61x ? DRAWN : DRAWN | REVERSE;
	struct rig *rig = self->rig;

	for (unsigned int update = 0; prepare_update(rig, update); update++) {
		u64 changes;

		rig_write(rig, random_output(rig, variant->module.native, extras));
		if (is_cu_t(rig))
			remove_euros(&rig->term.screen);
		rig_paint(rig);
		changes = sim_stats(rig->panel.sim)->dot_changes;
		rig->glass = NVFD_GLASS_UNVERIFIED;
		ASSERT_LT(0, rig_paint(rig));
		ASSERT_EQ(changes, sim_stats(rig->panel.sim)->dot_changes);
	}
}

/* The dearest screens there are: every cell drawn, and unlike its neighbour. */
TEST(the_longest_update_fits)
{
	static const char *const models[] = { "gu-7000", "gu-k61xa8" };
	const struct nvfd_font *font = NULL;
	static struct input input;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		struct rig *rig = rig_new(models[i], 512 >> i, 64, &rig_uart);

		while ((font = nvfd_font_next(&rig->panel.model, font))) {
			rig_set_font(rig, font);
			rig_paint(rig);
			input.len = 0;
			for (int cell = 0; cell < 64 / 8 * NVFD_MAX_COLUMNS; cell++) {
				append(&input, cell % 2 ? "\033[7m" : "\033[m");
				append_char(&input, 0x2589 + cell % 23);
			}
			rig->glass = NVFD_GLASS_UNVERIFIED;
			EXPECT_GE(NVFD_PAINT_MAX, rig_show(rig, input.bytes));
		}
		rig_free(rig);
	}
}

TEST_HARNESS_MAIN
