// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modules with a flash memory: GU-3000, GU-D and -79xx. Any picture arrives, and no
 * picture or text writes that memory after a lost byte, not even one that is made of the
 * commands for that.
 */

#include <kselftest_harness.h>
#include <linux/kernel.h>

#include "family/gu3000/gu3000.h"
#include "mutate.h"
#include "panel.h"
#include "planning.h"
#include "random.h"
#include "term/text.h"

#define FRAMES		24
#define LOSSES		6

#define IMAGE_HEADER	"\x1f\x28\x66\x11"
#define STORE_IN_FLASH	"\x1f\x28\x65\x18\x01\x00\x00\x31\x00\x00\x00\x55"
#define BAIT(literal)	{ literal, sizeof(literal) - 1 }

static const struct {
	const char *bytes;
	size_t len;
} baits[] = {
	BAIT(STORE_IN_FLASH), BAIT("\x1f\x28\x65\x01IN"), BAIT("\x1c\x7c\x4d\xd0MODEIN"),
	BAIT("\x1f\x28\x65\x19\x01\x00\x00\x31\x00\x00\x00\x30\x00\x00\x00"),
	BAIT("\x1f\x00\x28\x65\x01IN"), BAIT("\x1f\x28\x28\x65\x01IN"), BAIT("\x1f\x28\x65"),
	BAIT("\x1f\x28\x69\x10\x01\x00"), BAIT("\x1f\x5e\x01\x00\x00"), BAIT("\x1f\x28"),
};

/* What no stream may hold: set-up and flash, serial settings, the port, and firmware. */
static const u8 forbidden[][3] = {
	{ 0x1f, 0x28, 0x65 }, { 0x1f, 0x28, 0x69 }, { 0x1f, 0x28, 0x70 }, { 0x1c, 0x7c, 0x4d },
};

static const struct nvfd_cost_model costs = { .wire_us = 1 };

FIXTURE(flash) {
	struct panel panel;
	struct sim *victim;
	struct nvfd_update *update;
	struct canvas canvas;
	struct nvfd_buf plan;
	u8 bytes[4 * NVFD_PAINT_MAX];
};

FIXTURE_VARIANT(flash) {
	const char *model;
	bool dma;
	unsigned int width;
	unsigned int height;
};

FIXTURE_VARIANT_ADD(flash, b_256x128) { "gu256x128e-3900b" };
FIXTURE_VARIANT_ADD(flash, b_512x32) { "gu512x32h-3900b" };
FIXTURE_VARIANT_ADD(flash, b_128x128) { "gu128x128d-3900b" };
FIXTURE_VARIANT_ADD(flash, a_256x16) { "gu-3100", false, 256, 16 };
FIXTURE_VARIANT_ADD(flash, dma_256x128) { "gu256x128e-3900b", true };
FIXTURE_VARIANT_ADD(flash, dma_320x32) { "gu-3900", true, 320, 32 };
FIXTURE_VARIANT_ADD(flash, gu_d_128x32) { "gu128x32d-d903s" };
FIXTURE_VARIANT_ADD(flash, gu_d_256x128) { "gu256x128c-d903m" };
FIXTURE_VARIANT_ADD(flash, gu7903) { "gu140x32f-7903" };
FIXTURE_VARIANT_ADD(flash, gu7900) { "gu-7900", false, 128, 64 };
FIXTURE_VARIANT_ADD(flash, gu7900b) { "gu-7900b", false, 140, 16 };

FIXTURE_SETUP(flash)
{
	struct nvfd_model *model = &self->panel.model;

	ASSERT_TRUE(panel_open(&self->panel, variant->model, variant->width, variant->height));
	self->victim = malloc(sim_size());
	if (variant->dma) {
		model->series = model->series->graphic_dma;
		ASSERT_EQ(0, sim_set_option(self->panel.sim, "graphic_dma", "1"));
	}

	self->update = update_new(model, &costs);
	self->canvas = (struct canvas){ .width = model->width, .height = model->height };
	self->plan = (struct nvfd_buf){ .data = self->bytes, .size = sizeof(self->bytes) };
	seed_random(model->width + model->height + variant->dma);
}

FIXTURE_TEARDOWN(flash)
{
	panel_close(&self->panel);
	free(self->victim);
	free(self->update);
}

/* Sets the byte at @address of display memory. */
static void put_byte(struct canvas *canvas, unsigned int address, u8 byte)
{
	unsigned int bands = canvas->height / 8, x = address / bands, top = address % bands * 8;

	for (unsigned int y = 0; y < 8 && x < canvas->width; y++)
		if (nvfd_dot_is_lit(&canvas->dots, x, top + y) != !!(byte & 0x80 >> y))
			nvfd_flip_dot(&canvas->dots, x, top + y);
}

/* Lays baits down the columns or along a band, since an image may have either shape. */
static void lay_baits(struct canvas *canvas)
{
	unsigned int size = canvas->width * canvas->height / 8, at = random_below(size);
	unsigned int step = random_below(2) ? 1 : canvas->height / 8;

	for (int left = random_below(8) ? 1 + random_below(12) : 400; left; left--) {
		int bait = random_below(ARRAY_SIZE(baits));

		for (size_t i = 0; i < baits[bait].len; i++, at += step)
			put_byte(canvas, at % size, baits[bait].bytes[i]);
	}
}

static void plan(FIXTURE_DATA(flash) * self, enum nvfd_glass glass, unsigned int options)
{
	struct nvfd_plan_request request = { &self->canvas.dots, glass, options };

	nvfd_buf_clear(&self->plan);
	update_whole(self->update, &request, &self->plan);
}

/* Whether the plan holds something forbidden, if need be after any one byte is lost. */
static bool spells_harm(FIXTURE_DATA(flash) * self, bool with_loss)
{
	bool is_gu3000 = nvfd_family_of(&self->panel.model) == &nvfd_gu3000 ||
			 nvfd_family_of(&self->panel.model) == &nvfd_gu3000_dma;
	const struct nvfd_buf *plan = &self->plan;

	for (size_t at = 0; at + 2 < plan->len; at++) {
		const u8 *b = plan->data + at;
		u8 fourth = with_loss && at + 3 < plan->len ? b[3] : 0;

		for (size_t i = 0; i < ARRAY_SIZE(forbidden); i++) {
			const u8 *f = forbidden[i];

			/* Only a GU-3000 has the command for serial settings. */
			if (f[2] == 0x69 && !is_gu3000)
				continue;
			if (b[0] == f[0] && ((b[1] == f[1] && (b[2] == f[2] || fourth == f[2])) ||
					     (b[2] == f[1] && fourth == f[2])))
				return true;
		}
	}

	return false;
}

/* Plays the plan to a copy of the module, without the byte at @lost. */
static bool loss_does_harm(FIXTURE_DATA(flash) * self, size_t lost)
{
	char state[SIM_DUMP_SIZE];

	memcpy(self->victim, self->panel.sim, sim_size());
	sim_set_option(self->victim, "graphic_dma", "0");
	sim_feed(self->victim, self->bytes, lost);
	sim_feed(self->victim, self->bytes + lost + 1, self->plan.len - lost - 1);
	sim_settle(self->victim);
	sim_state(self->victim, state, sizeof(state));

	return sim_stats(self->victim)->eeprom_writes || strstr(state, "mode setup") ||
	       strstr(state, "mode rewrite") || strstr(state, "setup_mode 1");
}

TEST_F_TIMEOUT(flash, any_frames_arrive_and_no_lost_byte_writes_flash, 300)
{
	unsigned int options = 0;

	for (int frame = 0; frame < FRAMES; frame++) {
		enum nvfd_glass glass = frame % 7 ? NVFD_GLASS_KEPT : NVFD_GLASS_UNVERIFIED;

		if (frame % 8 == 0)
			options = random_below(2) ? NVFD_PLAN_HORIZONTAL_SCROLL : 0;
		mutate(&self->canvas);
		if (random_below(3))
			lay_baits(&self->canvas);
		plan(self, frame ? glass : NVFD_GLASS_BLANK, options);
		ASSERT_FALSE(self->plan.overflowed);

		/* In DMA mode only a wrong DIP switch lets data be executed, and loses nothing. */
		ASSERT_FALSE(spells_harm(self, !variant->dma)) TH_LOG("frame %d", frame);
		for (int i = 0; i < LOSSES && self->plan.len && frame % 4 == 0; i++)
			ASSERT_FALSE(loss_does_harm(self, random_below(min(self->plan.len, 24UL))));

		panel_send(&self->panel, self->bytes, self->plan.len);
		ASSERT_TRUE(glass_shows(self->panel.sim, &self->canvas.dots))
			TH_LOG("frame %d", frame);
		ASSERT_EQ(0, sim_stats(self->panel.sim)->bad_commands);

		plan(self, NVFD_GLASS_KEPT, options);
		ASSERT_EQ(0, self->plan.len);
	}
}

/* The test above would notice: a plain image of a bait does harm. */
TEST_F(flash, an_unguarded_image_would)
{
	static const char image[] = IMAGE_HEADER "\x0a\x00\x01\x00\x01\x1c\x7c\x4d\xd0MODEIN";

	nvfd_buf_put(&self->plan, (const u8 *)image, sizeof(image) - 1);
	EXPECT_TRUE(spells_harm(self, false));
	EXPECT_TRUE(loss_does_harm(self, 0));
}

/* Whether any one lost byte lets the plan unlock or write the flash. */
static bool any_loss_does_harm(FIXTURE_DATA(flash) * self)
{
	for (size_t lost = 0; lost < self->plan.len; lost++)
		if (loss_does_harm(self, lost))
			return true;

	return false;
}

/*
 * Text can spell all of such a command but its control codes. Those could only come from
 * a position, or from the columns of a block element that has to be downloaded.
 */
TEST_F_TIMEOUT(flash, no_lost_byte_makes_text_write_flash, 300)
{
	/* U+2568 is D0 in the first code page. */
	static const u32 words[][10] = {
		{ '|', 'M', 0x2568, 'M', 'O', 'D', 'E', 'I', 'N' }, { '(', 'e', 'I', 'N' },
	};
	const struct nvfd_model *model = &self->panel.model;
	static struct nvfd_screen screen;
	static struct nvfd_text text;

	/* In DMA mode the terminal draws pictures. */
	if (variant->dma) {
		EXPECT_EQ(NULL, nvfd_family_of(model)->text);
		return;
	}

	nvfd_text_init(&text, model, &costs);
	screen.rows = text.wanted.rows;
	screen.columns = text.wanted.columns;
	for (unsigned int row = 0; row < screen.rows; row++)
		for (unsigned int column = 0; column < screen.columns; column++)
			screen.cell[row][column] = ' ';

	for (u32 block = 0x2580; block <= 0x259f; block++) {
		enum nvfd_glass glass = block == 0x2580 ? NVFD_GLASS_BLANK : NVFD_GLASS_KEPT;
		u32 *cell = screen.cell[random_below(screen.rows)] +
			    random_below(screen.columns - 9);

		*cell++ = block;
		for (const u32 *ch = words[block % 2]; *ch; ch++)
			*cell++ = *ch;

		nvfd_buf_clear(&self->plan);
		nvfd_text_paint(&text, &screen, glass, &self->plan);
		ASSERT_FALSE(spells_harm(self, true)) TH_LOG("U+%x", block);
		ASSERT_FALSE(any_loss_does_harm(self)) TH_LOG("U+%x", block);
		panel_send(&self->panel, self->bytes, self->plan.len);
	}
}

static void fill_with_noise(struct canvas *canvas)
{
	for (unsigned int at = 0; at < canvas->width * canvas->height / 8; at++)
		put_byte(canvas, at, random_below(256));
}

TEST(dma_shows_a_whole_frame_at_once_and_sends_only_the_spans_of_a_small_change)
{
	static FIXTURE_DATA(flash) data = { .canvas = { .width = 256, .height = 128 } };
	const size_t header = 8, flip = 6;
	typeof(data) *self = &data;
	struct panel *panel = &self->panel;

	ASSERT_TRUE(panel_open(panel, "gu256x128e-3900b", 0, 0));
	panel->model.series = panel->model.series->graphic_dma;
	ASSERT_EQ(0, sim_set_option(panel->sim, "graphic_dma", "1"));
	self->update = update_new(&panel->model, &costs);
	self->plan = (struct nvfd_buf){ .data = self->bytes, .size = sizeof(self->bytes) };
	seed_random(1);

	for (int frame = 0; frame < 4; frame++) {
		struct nvfd_dots old = self->canvas.dots;

		fill_with_noise(&self->canvas);
		plan(self, frame ? NVFD_GLASS_KEPT : NVFD_GLASS_BLANK, 0);
		EXPECT_LE(self->plan.len, 4096 + 2 * header + flip);
		panel_send(panel, self->bytes, self->plan.len - 1);
		EXPECT_TRUE(glass_shows(panel->sim, &old));
		panel_send(panel, self->bytes + self->plan.len - 1, 1);
		EXPECT_TRUE(glass_shows(panel->sim, &self->canvas.dots));

		nvfd_flip_dot(&self->canvas.dots, 3, 100);
		nvfd_flip_dot(&self->canvas.dots, 200, 5);
		plan(self, NVFD_GLASS_KEPT, 0);
		EXPECT_EQ(2 * (header + 1), self->plan.len);
		panel_send(panel, self->bytes, self->plan.len);
		EXPECT_TRUE(glass_shows(panel->sim, &self->canvas.dots));
	}

	panel_close(panel);
	free(self->update);
}

TEST_HARNESS_MAIN
