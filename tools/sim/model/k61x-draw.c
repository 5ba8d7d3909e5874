// SPDX-License-Identifier: GPL-2.0-only
/* K61x: areas, dots, lines and images. */
#include "module.h"

enum { SET_AREA = 0x11, CLEAR_AREA, INVERT_AREA, SET_OUTLINE, CLEAR_OUTLINE, SET_PIXEL };

static struct sim_rect corners_to_rect(const u8 *param)
{
	return (struct sim_rect){
		param[0], param[1], param[2] - param[0] + 1, param[3] - param[1] + 1
	};
}

/* Read inclusive corners, and cut them to the glass. False if nothing is left. */
bool k61x_corners(struct sim *sim, const u8 *param, struct sim_rect *area)
{
	struct sim_rect glass = sim_glass_memory(sim);

	*area = corners_to_rect(param);
	if (area->w < 1 || area->h < 1 || !sim_rect_holds(glass, *area))
		sim_bad_command(sim);

	area->w = min(area->w, glass.w - area->x);
	area->h = min(area->h, glass.h - area->y);
	return area->w > 0 && area->h > 0;
}

void k61x_use_cursor(struct sim *sim)
{
	if (sim->k61x.cursor_unsure)
		sim_open_use(sim);
}

void k61x_set_cursor(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	/* The baseline of text may be the row just below the glass. */
	if (param[0] >= sim->info.width || param[1] > sim->info.height)
		sim_bad_command(sim);
	k->x = param[0];
	k->y = param[1];
	k->cursor_unsure = false;
}

static void disturb_cursor(struct sim *sim, const u8 *corners)
{
	unsigned int reading = sim->option[OPT_AREA_CURSOR];
	struct k61x *k = &sim->k61x;

	k->cursor_unsure = true;
	if (reading == AREA_CURSOR_START) {
		k->x = corners[0];
		k->y = corners[1];
	} else if (reading != AREA_CURSOR_KEPT) {
		k->x = corners[2] + (reading == AREA_CURSOR_PAST);
		k->y = corners[3];
	}
}

static void fill(struct sim *sim, struct sim_rect area, bool lit)
{
	if (lit)
		sim_glass_paint(sim, area, PEN_COPY);
	else
		sim_glass_clear(sim, area);
}

static void outline(struct sim *sim, struct sim_rect r, bool lit)
{
	fill(sim, (struct sim_rect){ r.x, r.y, r.w, 1 }, lit);
	fill(sim, (struct sim_rect){ r.x, r.y + r.h - 1, r.w, 1 }, lit);
	fill(sim, (struct sim_rect){ r.x, r.y, 1, r.h }, lit);
	fill(sim, (struct sim_rect){ r.x + r.w - 1, r.y, 1, r.h }, lit);
}

void k61x_area(struct sim *sim, const u8 *param)
{
	u8 code = sim->k61x.parser.code;
	struct sim_rect area;

	disturb_cursor(sim, param);
	if (!k61x_corners(sim, param, &area))
		return;

	if (code == INVERT_AREA)
		sim_glass_paint(sim, area, PEN_XOR);
	else if (code == SET_AREA || code == CLEAR_AREA)
		fill(sim, area, code == SET_AREA);
	else
		outline(sim, corners_to_rect(param), code == SET_OUTLINE);
}

static void plot(struct sim *sim, int x, int y, bool lit, enum sim_pen pen)
{
	sim_glass_blend(sim, x, lit ? SIM_ALL_DOTS : 0, sim_rows(y, 1), pen);
}

void k61x_pixel(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k61x_use_cursor(sim);
	plot(sim, k->x, k->y, k->parser.code == SET_PIXEL, PEN_COPY);
}

/* The nearest dot to @step of @steps along @distance. */
static int along(int distance, int step, int steps)
{
	return (2 * distance * step + (distance < 0 ? -steps : steps)) / (2 * steps);
}

void k61x_line(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;
	int dx = param[0] - k->x, dy = param[1] - k->y;
	int steps = max(abs(dx), abs(dy));

	k61x_use_cursor(sim);
	for (int i = 0; i < steps; i++)
		plot(sim, k->x + along(dx, i, steps), k->y + along(dy, i, steps), true, PEN_COPY);
	plot(sim, param[0], param[1], true, PEN_COPY);
	k61x_set_cursor(sim, param);
}

/* Only bytes laid side by side, forwards, have been seen to work. */
static bool mode_is_known(u8 mode)
{
	mode &= K61X_VERTICAL_DATA | K61X_VERTICAL_MOVE | K61X_BACKWARDS;
	return mode == K61X_VERTICAL_DATA || mode == K61X_VERTICAL_MOVE;
}

static void draw_byte(struct sim *sim, int x, int y, u8 byte, struct sim_rect clip)
{
	u8 mode = sim->k61x.write_mode;

	if (mode & K61X_VERTICAL_DATA) {
		sim_glass_byte(sim, x, y, byte, clip, mode & K61X_PEN);
		return;
	}
	for (int i = 0; i < 8; i++)
		if (sim_rect_holds(clip, (struct sim_rect){ x + i, y, 1, 1 }))
			plot(sim, x + i, y, byte & 0x80 >> i, mode & K61X_PEN);
}

void k61x_graphic(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k61x_use_cursor(sim);
	if (!mode_is_known(k->write_mode))
		sim_open_use(sim);
	k->parser.data_length = param[0];
}

static int wrapped(int value, int size)
{
	return (value % size + size) % size;
}

/* Bring a cursor that has left the glass back, on the next band if so read. */
static void wrap_cursor(struct sim *sim, struct sim_rect glass, struct sim_rect byte)
{
	struct k61x *k = &sim->k61x;
	int x = wrapped(k->x, glass.w), y = wrapped(k->y, glass.h);

	if (sim->option[OPT_EDGE] == EDGE_NEXT && x != k->x)
		y = wrapped(y + byte.h, glass.h);
	else if (sim->option[OPT_EDGE] == EDGE_NEXT && y != k->y)
		x = wrapped(x + byte.w, glass.w);
	k->x = x;
	k->y = y;
}

void k61x_graphic_data(struct sim *sim, u8 byte)
{
	struct k61x *k = &sim->k61x;
	bool vertical = k->write_mode & K61X_VERTICAL_DATA;
	bool downward = k->write_mode & K61X_VERTICAL_MOVE;
	struct sim_rect dots = { k->x, k->y, vertical ? 1 : 8, vertical ? 8 : 1 };
	struct sim_rect glass = sim_glass_memory(sim);
	int step = 1;

	if (!sim_rect_holds(glass, dots)) {
		sim_open_use(sim);
		if (sim->option[OPT_EDGE] != EDGE_CLIP) {
			wrap_cursor(sim, glass, dots);
			/* What hangs over an edge comes in at the other. */
			draw_byte(sim, k->x - (vertical ? 0 : glass.w),
				  k->y - (vertical ? glass.h : 0), byte, glass);
		}
	}
	draw_byte(sim, k->x, k->y, byte, glass);

	if (vertical == downward && sim->option[OPT_LENGTHWISE_STEP] == STEP_BYTE)
		step = 8;
	if (k->write_mode & K61X_BACKWARDS)
		step = -step;
	if (downward)
		k->y = max(min(k->y + step, 2 * K61X_MAX_WIDTH), -K61X_MAX_WIDTH);
	else
		k->x = max(min(k->x + step, 2 * K61X_MAX_WIDTH), -K61X_MAX_WIDTH);
}

/* The size in bytes of the area that a 1F command names. */
static void area_bytes(const struct k61x *k, int *across, int *down)
{
	struct sim_rect area = corners_to_rect(k->parser.param);
	bool vertical = k->write_mode & K61X_VERTICAL_DATA;

	*across = vertical ? area.w : DIV_ROUND_UP(area.w, 8);
	*down = vertical ? DIV_ROUND_UP(area.h, 8) : area.h;
}

void k61x_area_write(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;
	struct sim_rect area;
	int across, down;

	disturb_cursor(sim, param);
	k61x_corners(sim, param, &area);
	if (param[2] < param[0] || param[3] < param[1])
		return;

	area_bytes(k, &across, &down);
	if (!mode_is_known(k->write_mode) || (across > 1 && down > 1))
		sim_open_use(sim);
	k->parser.data_length = across * down;
}

void k61x_area_data(struct sim *sim, u8 byte)
{
	unsigned int order = sim->option[OPT_AREA_ORDER];
	struct k61x *k = &sim->k61x;
	struct sim_rect area = corners_to_rect(k->parser.param);
	int index = k->parser.data_count;
	int across, down, x, y;

	if (order == AREA_ORDER_CURSOR)
		order = k->write_mode & K61X_VERTICAL_MOVE ? AREA_ORDER_COLUMNS : AREA_ORDER_ROWS;
	if (k->write_mode & K61X_BACKWARDS)
		index = k->parser.data_length - 1 - index;

	area_bytes(k, &across, &down);
	x = order == AREA_ORDER_ROWS ? index % across : index / down;
	y = order == AREA_ORDER_ROWS ? index / across : index % down;
	if (k->write_mode & K61X_VERTICAL_DATA)
		y *= 8;
	else
		x *= 8;
	draw_byte(sim, area.x + x, area.y + y, byte, area);
}
