// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>

#include "family/gu3000/gu3000.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "family/models.h"
#include "panel.h"
#include "plan/planner.h"

bool panel_open(struct panel *panel, const char *model, unsigned int width, unsigned int height)
{
	const struct nvfd_model *found = nvfd_model_find(model);

	if (!found)
		return false;

	panel->model = *found;
	if (found->width) {
		width = 0;
		height = 0;
	} else {
		panel->model.width = width;
		panel->model.height = height;
	}

	panel->sim = malloc(sim_size());
	if (!panel->sim)
		err(1, "malloc");
	if (sim_init(panel->sim, model, SIM_PARALLEL, width, height) &&
	    sim_init(panel->sim, model, SIM_UART, width, height)) {
		panel_close(panel);
		return false;
	}
	panel_restart(panel);

	return true;
}

void panel_close(struct panel *panel)
{
	free(panel->sim);
}

void panel_send(const struct panel *panel, const u8 *bytes, size_t len)
{
	sim_feed(panel->sim, bytes, len);
	sim_settle(panel->sim);
}

void panel_restore_modes(const struct panel *panel)
{
	const struct nvfd_family *family = nvfd_family_of(&panel->model);
	struct nvfd_parser fresh;

	nvfd_parser_init(&fresh, &panel->model);
	for (unsigned int mode = NVFD_MODE_FIRST; mode < NVFD_MODES; mode++)
		panel_send(panel, fresh.modes.of[mode].bytes, fresh.modes.of[mode].len);
	panel_send(panel, family->baseline.bytes, family->baseline.len);
}

void panel_restart(const struct panel *panel)
{
	const struct nvfd_family *family = nvfd_family_of(&panel->model);

	sim_control(panel->sim, sim_now(panel->sim), "power-cycle");
	panel_send(panel, family->reset.bytes, family->reset.len);
	panel_send(panel, family->literal.bytes, family->literal.len);
	panel_restore_modes(panel);
}

void panel_scribble(const struct panel *panel, unsigned int x, unsigned int y, u8 dots)
{
	NVFD_BUF_ON_STACK(out, SCRIBBLE_MAX);

	encode_scribble(&out, &panel->model, x, y, dots);
	panel_send(panel, out.data, out.len);
}

void encode_scribble(struct nvfd_buf *out, const struct nvfd_model *model, unsigned int x,
		     unsigned int y, u8 dots)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	if (family == &nvfd_k61x) {
		nvfd_emit(out, 0x13, x / 2, y / 2, x, y);
		nvfd_emit(out, 0x13, x, y, model->width - 1, model->height - 1);
	} else if (family == &nvfd_gu3000_dma) {
		unsigned int address = x * gu7000_bands(model) + y / 8;

		/* Either page may be on show. */
		gu3000_dma_emit_write(out, address, 1);
		nvfd_emit(out, dots);
		gu3000_dma_emit_write(out, address + gu3000_frame_bytes(model), 1);
		nvfd_emit(out, dots);
	} else if (family->planner) {
		nvfd_emit(out, 0x1f, '$', x, x >> 8, y / 8, 0);
		nvfd_emit(out, 0x1f, 0x28, 0x66, 0x11, 1, 0, 1, 0, 1, dots);
		nvfd_emit(out, 0x1b, '&', 1, 0x80, 0x80, 5, 1, 2, 3, 4, 5);
	} else {
		nvfd_emit(out, 0x1b, 'H', y * model->width + x, '!');
		nvfd_emit(out, 0x1b, 'C', 0, 1, 2, 3, 4, 5);
	}
}

bool glass_shows(struct sim *sim, const struct nvfd_dots *frame)
{
	const struct sim_info *info = sim_info(sim);

	for (unsigned int x = 0; x < info->width; x++)
		for (unsigned int y = 0; y < info->height; y++)
			if (sim_dot(sim, x, y) != nvfd_dot_is_lit(frame, x, y))
				return false;

	return true;
}

unsigned int needed_plan_options(const struct nvfd_model *model)
{
	return model->series->flags & NVFD_MAY_LACK_AREA_WRITE ? NVFD_PLAN_CURSOR_WRITE : 0;
}
