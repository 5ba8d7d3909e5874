/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated module that a painter's bytes go straight to, with no link in between. */
#ifndef PANEL_H
#define PANEL_H

#include "base/dots.h"
#include "base/family.h"
#include "sim.h"

#define SCRIBBLE_MAX	32

struct panel {
	struct nvfd_model model;
	struct sim *sim;
};

/* @width and @height are for the any-size models. Returns false if there is no such module. */
bool panel_open(struct panel *panel, const char *model, unsigned int width, unsigned int height);
void panel_close(struct panel *panel);

/* Returns when the module has done it all. */
void panel_send(const struct panel *panel, const u8 *bytes, size_t len);
/* Puts the modes back, as the driver does when the glass changes hands. */
void panel_restore_modes(const struct panel *panel);
/* Switches the module off and on, and sets it up as the driver does. */
void panel_restart(const struct panel *panel);
void panel_scribble(const struct panel *panel, unsigned int x, unsigned int y, u8 dots);

/* The rest suits a module behind a link too. */

/* Spoils the picture around @x, @y, a user glyph and the cursor, but leaves the modes alone. */
void encode_scribble(struct nvfd_buf *out, const struct nvfd_model *model, unsigned int x,
		     unsigned int y, u8 dots);
bool glass_shows(struct sim *sim, const struct nvfd_dots *frame);
/* The NVFD_PLAN_* switches without which @model may not understand a plan. */
unsigned int needed_plan_options(const struct nvfd_model *model);

#endif /* PANEL_H */
