// SPDX-License-Identifier: GPL-2.0-only
/* The driver's side of the contract with a painter. */
#include "fuzz.h"

static void scribble(struct dice *dice)
{
	NVFD_BUF_ON_STACK(out, SCRIBBLE_MAX);
	unsigned int x = roll(dice, rig_model->width), y = roll(dice, rig_model->height);

	encode_scribble(&out, rig_model, x, y, 0xa5);
	rig_send(out.data, out.len);
}

enum nvfd_glass glass_mishap(struct dice *dice)
{
	enum nvfd_glass glass = NVFD_GLASS_KEPT;

	if (one_in(dice, 4))
		glass = PICK(dice, NVFD_GLASS_UNVERIFIED, NVFD_GLASS_FOREIGN, NVFD_GLASS_BLANK);

	if (glass == NVFD_GLASS_FOREIGN)
		rig_reclaim();
	if (glass == NVFD_GLASS_BLANK)
		rig_blank();
	else if (glass != NVFD_GLASS_KEPT)
		scribble(dice);

	return glass;
}

void glass_update(const struct nvfd_buf *update)
{
	struct nvfd_parser p = rig.link.own;

	REQUIRE(!update->overflowed);
	for (size_t i = 0; i < update->len; i++) {
		nvfd_parse(&p, update->data[i]);
		REQUIRE(!p.fault && !(p.effects & ~NVFD_FX_DRAWS));
	}

	rig_send(update->data, update->len);
	REQUIRE(!sim_stats(rig.sim)->bad_commands);
	REQUIRE(!sim_stats(rig.sim)->eeprom_writes);
}
