/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal and its painter in front of a simulated module, without a kernel. */
#ifndef RIG_H
#define RIG_H

#include "panel.h"
#include "term/term.h"
#include "term/text.h"

struct rig {
	struct panel panel;
	struct nvfd_term term;
	struct nvfd_text text;
	enum nvfd_glass glass;
	struct nvfd_buf sent;	/* by the last update */
	u8 sent_data[NVFD_PAINT_MAX];
	char dump[SIM_DUMP_SIZE];
};

/* A serial port without a busy line, and a fast link with one. */
extern const struct nvfd_cost_model rig_uart, rig_fast;

/* @width and @height are for the any-size models, otherwise zero. */
struct rig *rig_new(const char *model, unsigned int width, unsigned int height,
		    const struct nvfd_cost_model *costs);
void rig_free(struct rig *rig);
void rig_set_font(struct rig *rig, const struct nvfd_font *font);

void rig_write(struct rig *rig, const char *output);
/* Bring the glass up to date. Returns the bytes that it took. */
size_t rig_paint(struct rig *rig);
/* rig_write() and rig_paint(). */
size_t rig_show(struct rig *rig, const char *output);

/* The characters on the glass, without the empty lines at the end. */
const char *rig_text(struct rig *rig);

#endif /* RIG_H */
