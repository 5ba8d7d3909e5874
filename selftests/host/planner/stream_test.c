// SPDX-License-Identifier: GPL-2.0-only
/* Under a stream of pictures, each overtaking the last, every part of the glass gets its turn. */

#include <kselftest_harness.h>

#include "baselines.h"
#include "mutate.h"
#include "random.h"

#define ROUNDS		4

FIXTURE(stream) {
	struct player *player;
	struct canvas canvas;
	struct nvfd_plan_request request;
	/* What the last picture would have taken by itself */
	size_t frame_bytes;
};

FIXTURE_VARIANT(stream) {
	const char *model;
	const struct link *link;
	/* One dot in this many is lit. */
	int sparseness;
};

FIXTURE_VARIANT_ADD(stream, k61x_noise) { "gu240x64d-k612a8", &link_19200, 2 };
FIXTURE_VARIANT_ADD(stream, k61x_speckles) { "gu240x64d-k612a8", &link_19200, 12 };
FIXTURE_VARIANT_ADD(stream, k61x_dots) { "gu240x64d-k612a8", &link_19200, 100 };
FIXTURE_VARIANT_ADD(stream, gu7000_noise) { "gu256x64d-7000", &link_38400, 2 };
FIXTURE_VARIANT_ADD(stream, gu7000_dots) { "gu256x64d-7000", &link_38400, 100 };

FIXTURE_SETUP(stream)
{
	seed_random(1);
	self->player = player_new(variant->model, 0, 0, &variant->link->costs);
	ASSERT_NE(NULL, self->player);
	self->canvas = player_canvas(self->player);
	self->request = (struct nvfd_plan_request){ &self->canvas.dots, NVFD_GLASS_BLANK };

	for (int i = 0; i < 2; i++) {
		canvas_clear(&self->canvas);
		mutate_noise(&self->canvas, 0, 0, self->canvas.width, self->canvas.height,
			     variant->sparseness);
		ASSERT_EQ(NULL, player_show(self->player, &self->request));
		self->request.glass = NVFD_GLASS_KEPT;
	}
	self->frame_bytes = self->player->plan.len;
}

FIXTURE_TEARDOWN(stream)
{
	player_free(self->player);
}

TEST_F(stream, a_round_takes_little_longer_than_a_frame)
{
	for (int round = 0; round < ROUNDS; round++) {
		size_t sent = 0;

		/* The last round repaints a glass that may show anything. */
		if (round == ROUNDS - 1) {
			player_scribble(self->player);
			self->request.glass = NVFD_GLASS_UNVERIFIED;
			self->frame_bytes = self->canvas.width * self->canvas.height / 8;
		}

		do {
			canvas_clear(&self->canvas);
			mutate_noise(&self->canvas, 0, 0, self->canvas.width, self->canvas.height,
				     variant->sparseness);
			ASSERT_EQ(NULL, player_show_part(self->player, &self->request, 100));
			self->request.glass = NVFD_GLASS_KEPT;
			sent += self->player->plan.len;
			ASSERT_LT(sent, 2 * self->frame_bytes) TH_LOG("round %d", round);
		} while (nvfd_update_owes(self->player->update));
	}
}

TEST_HARNESS_MAIN
