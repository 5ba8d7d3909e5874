// SPDX-License-Identifier: GPL-2.0-only
/* GU-7000: windows, the cursor within them, and images. */
#include "module.h"

/* Nobody has measured these: they are the slowest that is thought plausible. */
#define COPY_US		10000
#define COPY_BYTE_US	100

#define FROM_FLASH	1

struct gu7000_window *gu7000_window(struct sim *sim)
{
	return &sim->gu7000.window[sim->gu7000.selected];
}

static struct sim_rect area_for(struct sim *sim, bool hidden)
{
	struct sim_rect area = sim_glass_memory(sim);
	int width = sim->info.width;

	if (sim->gu7000.selected)
		return gu7000_window(sim)->area;
	if (sim->gu7000.all_screen)
		return area;

	area.x = hidden ? width : 0;
	area.w = hidden ? area.w - width : width;
	return area;
}

/* The part of memory that commands act on at present. */
struct sim_rect gu7000_area(struct sim *sim)
{
	return area_for(sim, sim->gu7000.in_hidden_area);
}

/* After a scroll action, only one witness says where a drawing appears. */
struct sim_rect gu7000_drawing_area(struct sim *sim)
{
	if (sim->gu7000.scrolled)
		sim_open_use(sim);
	return gu7000_area(sim);
}

/* Turn a position given by the host into one in memory. False if out of range. */
static bool locate(struct sim *sim, int *x, int *y)
{
	struct sim_rect bounds = sim_glass_memory(sim);

	if (sim->gu7000.selected) {
		bounds = gu7000_window(sim)->area;
		if (bounds.x || bounds.y)
			sim_open_use(sim);
		if (sim->option[OPT_WINDOW_CURSOR] == CURSOR_RELATIVE) {
			*x += bounds.x;
			*y += bounds.y;
		}
	}
	if (!sim->model->memory_w && *x >= (int)sim->info.width)
		sim_open_use(sim);

	if (sim_rect_holds(bounds, (struct sim_rect){ *x, *y, 1, 1 }))
		return true;
	sim_bad_command(sim);
	return false;
}

void gu7000_set_cursor(struct sim *sim, const u16 *param)
{
	struct gu7000_window *window = gu7000_window(sim);
	int x = param[0], y = param[1] * 8;

	if (!locate(sim, &x, &y))
		return;
	window->x = x;
	window->y = y;
	if (!sim->gu7000.selected)
		sim->gu7000.in_hidden_area = x >= (int)sim->info.width;
}

void gu7000_select_window(struct sim *sim, const u16 *param)
{
	if (sim->gu7000.window[param[0]].defined)
		sim->gu7000.selected = param[0];
	else
		sim_bad_command(sim);
}

void gu7000_define_window(struct sim *sim, const u16 *param)
{
	struct sim_rect area = { param[2], param[3] * 8, param[4], param[5] * 8 };

	if (!sim_rect_holds(sim_glass_memory(sim), area)) {
		sim_bad_command(sim);
		return;
	}
	sim->gu7000.window[param[0]] = (struct gu7000_window){
		.defined = true,
		.area = area,
		.x = area.x,
		.y = area.y,
		.mode = GU7000_OVERWRITE,
	};
}

void gu7000_cancel_window(struct sim *sim, const u16 *param)
{
	struct gu7000 *gu = &sim->gu7000;

	gu->window[param[0]] = (struct gu7000_window){};
	if (gu->selected == param[0])
		gu->selected = 0;
}

static bool image_data(struct sim *sim, u8 byte)
{
	struct gu7000 *gu = &sim->gu7000;
	struct gu7000_parser *parser = &gu->parser;
	const struct sim_rect *image = &parser->image;
	int bands = DIV_ROUND_UP(image->h, 8);
	int index = parser->data_count++;

	sim_glass_byte(sim, image->x + index / bands, image->y + index % bands * 8,
		       gu->reverse ? ~byte : byte, parser->clip, gu->pen);
	return parser->data_count < image->w * bands;
}

bool gu7000_in_image(const struct sim *sim)
{
	return sim->gu7000.parser.data == image_data;
}

static void start_image(struct sim *sim, struct sim_rect image, struct sim_rect clip)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;

	/* The spare bits of a last, partial band are not drawn. */
	clip.h = min(clip.h, image.y + image.h - clip.y);
	parser->image = image;
	parser->clip = clip;
	parser->data = image_data;
}

void gu7000_image(struct sim *sim, const u16 *param)
{
	const struct gu7000_window *window = gu7000_window(sim);

	start_image(sim, (struct sim_rect){ window->x, window->y, param[0], param[1] * 8 },
		    gu7000_drawing_area(sim));
}

/* Turn a dot-unit position into one in memory. Returns where drawing is allowed. */
struct sim_rect gu7000_place(struct sim *sim, int *x, int *y)
{
	if (sim->gu7000.scrolled)
		sim_open_use(sim);
	if (!locate(sim, x, y))
		return (struct sim_rect){};
	return area_for(sim, *x >= (int)sim->info.width);
}

void gu7000_dot_image(struct sim *sim, const u16 *param)
{
	struct sim_rect image = { param[0], param[1], param[2], param[3] };
	struct sim_rect clip = gu7000_place(sim, &image.x, &image.y);

	/* Its parameters are in range, so even one that misses its window has data. */
	start_image(sim, image, clip);
}

/* The datasheet does not say what a copy onto itself gives, or one from beyond memory. */
void gu7000_dot_copy(struct sim *sim, const u16 *param)
{
	struct sim_rect from = { param[6], param[7], param[8], param[9] };
	struct sim_rect to = { param[0], param[1], from.w, from.h };
	struct sim_rect clip = gu7000_place(sim, &to.x, &to.y);
	__uint128_t mask = sim_rows(to.y, to.h) & sim_rows(clip.y, clip.h);
	struct gu7000 *gu = &sim->gu7000;

	if (sim_rects_meet(from, to) || !sim_rect_holds(sim_glass_memory(sim), from))
		sim_open_use(sim);

	for (int i = 0; i < to.w && to.x + i < clip.x + clip.w; i++) {
		__uint128_t dots = 0;

		if (from.x + i < sim->glass.memory_w)
			dots = sim_lower(sim->glass.memory[from.x + i], to.y - from.y);
		sim_glass_blend(sim, to.x + i, gu->reverse ? ~dots : dots, mask, gu->pen);
	}
	gu7000_take_time(sim, COPY_US + to.w * DIV_ROUND_UP(to.h, 8) * COPY_BYTE_US);
}

/* A model with a flash copies from that, or from display memory. */
void gu7000_dot_stored_image(struct sim *sim, const u16 *param)
{
	struct sim_rect image = { param[0], param[1], param[8], param[9] };
	struct sim_rect clip;

	if (param[2] == FROM_FLASH) {
		clip = gu7000_place(sim, &image.x, &image.y);
		gu7000_draw_flash(sim, image, clip);
	} else if (param[5]) {
		sim_bad_command(sim);
	} else {
		gu7000_dot_copy(sim, param);
	}
}
