// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: windows, and the cursor within them. */
#include "module.h"

struct gu3000_window *gu3000_window(struct sim *sim)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	return &modes->window[modes->selected];
}

/* The part of memory that commands act on at present. */
struct sim_rect gu3000_area(struct sim *sim)
{
	const struct gu3000_modes *modes = &sim->gu3000.state.modes;
	struct sim_rect area = sim_glass_memory(sim);
	int width = sim->info.width;

	if (modes->selected)
		return gu3000_window(sim)->area;
	if (modes->setting[GU3000_ALL_SCREEN])
		return area;

	area.x = modes->in_hidden_area ? width : 0;
	area.w = modes->in_hidden_area ? area.w - width : width;
	return area;
}

/* No document says where a drawing appears after a scroll action. */
struct sim_rect gu3000_drawing_area(struct sim *sim)
{
	if (sim->gu3000.state.scrolled)
		sim_open_use(sim);
	return gu3000_area(sim);
}

/* Turn a position given by the host into one in memory. */
void gu3000_locate(struct sim *sim, int *x, int *y)
{
	const struct sim_rect *area = &gu3000_window(sim)->area;

	if (area->x || area->y)
		sim_open_use(sim);
	if (sim->option[OPT_WINDOW_CURSOR] == CURSOR_RELATIVE) {
		*x += area->x;
		*y += area->y;
	}
}

void gu3000_set_cursor(struct sim *sim, const u32 *param)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;
	struct gu3000_window *window = gu3000_window(sim);
	struct sim_rect cursor = { param[0], param[1] * 8, 1, 8 };

	gu3000_locate(sim, &cursor.x, &cursor.y);
	if (!sim_rect_holds(modes->selected ? window->area : sim_glass_memory(sim), cursor)) {
		sim_bad_command(sim);
		return;
	}
	window->x = cursor.x;
	window->y = cursor.y;
	if (!modes->selected)
		modes->in_hidden_area = cursor.x >= (int)sim->info.width;
}

void gu3000_select_window(struct sim *sim, const u32 *param)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	if (modes->window[param[0]].defined)
		modes->selected = param[0];
	else
		sim_bad_command(sim);
}

bool gu3000_check_window(const struct sim *sim, const u32 *param, int last)
{
	if (last == 4)
		return param[2] + param[4] <= (u32)sim->glass.memory_w;
	return last != 5 || param[3] + param[5] <= sim->info.rows;
}

void gu3000_define_window(struct sim *sim, const u32 *param)
{
	struct gu3000_modes *modes = &sim->gu3000.state.modes;

	if (!param[1]) {
		modes->window[param[0]] = (struct gu3000_window){};
		if (modes->selected == param[0])
			modes->selected = 0;
		return;
	}
	modes->window[param[0]] = (struct gu3000_window){
		.defined = true,
		.area = { param[2], param[3] * 8, param[4], param[5] * 8 },
		.x = param[2],
		.y = param[3] * 8,
		.mode = GU3000_OVERWRITE,
	};
}
