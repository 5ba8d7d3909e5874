/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Spells the GU-7000 planner's steps as commands. Its callers speak of the
 * glass; it knows where that lies in the ring of memory, and where the cursor is.
 */
#ifndef NVFD_GU7000_DRAW_H
#define NVFD_GU7000_DRAW_H

#include "../../plan/bands.h"
#include "../../plan/motion.h"
#include "../../plan/planner.h"
#include "gu7000.h"

/* Bytes in a command, without any data */
#define GU7000_CURSOR_BYTES	6
#define GU7000_IMAGE_BYTES	9
#define GU7000_DOT_IMAGE_BYTES	13

/**
 * struct gu7000_state - what is known of a module, beyond its picture
 * @model: the module
 * @shortcuts: the module has tabs of GU7000_TAB_DOTS, and one-byte commands for its windows
 * @out: takes the commands
 * @origin: the column of memory at the left edge of the glass
 * @all_screen: the base window spans the hidden memory too
 * @dark_ahead: hidden columns past the right edge that are known to be dark
 * @dark_behind: hidden columns before the left edge that are known to be dark
 * @cursor_known: the cursor is known to be at @x, @band
 * @x: the cursor's column in memory
 * @band: the cursor's band, from the top
 *
 * Between any two calls the base window is selected, and is in MD1.
 */
struct gu7000_state {
	const struct nvfd_model *model;
	bool shortcuts;
	struct nvfd_buf *out;
	unsigned int origin;
	bool all_screen;
	unsigned int dark_ahead;
	unsigned int dark_behind;
	bool cursor_known;
	unsigned int x;
	unsigned int band;
};

/**
 * struct gu7000_planner - the state of the planner
 * @state: the module's state
 * @byte_us: the link time of a plain byte
 * @clear_cost: how much longer a clear, or a scroll by a band, takes than a plain byte
 * @request: the update that is being planned
 * @top: the first row of the pane that is being planned
 * @motion: the pane, on its way to the new picture
 * @cover: working memory
 * @is_hazard: says which bytes no image may hold; NULL for a module with no flash memory
 * @parser: finds the images among the commands, if there are hazards
 */
struct gu7000_planner {
	struct gu7000_state state;
	u32 byte_us;
	unsigned int clear_cost;
	const struct nvfd_plan_request *request;
	unsigned int top;
	struct nvfd_motion motion;
	struct nvfd_band_cover cover;
	bool (*is_hazard)(u8 before, u8 byte, u8 after);
	struct nvfd_parser parser;
};

void nvfd_gu7000_forget(struct gu7000_state *state);
void nvfd_gu7000_hscroll(struct gu7000_state *state, int columns);
void nvfd_gu7000_undo_hscroll(struct gu7000_state *state);
void nvfd_gu7000_vscroll(struct gu7000_state *state, const struct nvfd_box *window,
			 unsigned int bands);
void nvfd_gu7000_clear(struct gu7000_state *state, const struct nvfd_box *box);
unsigned int nvfd_gu7000_distance(const struct gu7000_state *state, const struct nvfd_box *box);
void nvfd_gu7000_rehearse(struct gu7000_state *state, const struct nvfd_box *box);
void nvfd_gu7000_draw(struct gu7000_state *state, const struct nvfd_box *box,
		      const struct nvfd_plan_request *request);

/* guard.c */
bool nvfd_gu7000_is_locked_hazard(u8 before, u8 byte, u8 after);
void nvfd_gu7000_guard_images(struct gu7000_planner *p, struct nvfd_buf *out, size_t at);

#endif /* NVFD_GU7000_DRAW_H */
