// SPDX-License-Identifier: GPL-2.0-only
/* The GU-7000's drawing commands, as the planner uses them. */

#include <linux/kernel.h>
#include <linux/math.h>

#include "gu7000-codes.h"
#include "gu7000-plan-pen.h"

/* The window that raw writers are least likely to miss. */
#define GU7000_OUR_WINDOW	4

/* How far a tab or a backspace moves in the default character width. */
#define GU7000_TAB_DOTS		7

/**
 * struct gu7000_route - a way to bring the cursor to an image
 * @cost: its bytes, and those of the @early columns
 * @jump: the cursor command, which needs none of the following
 * @start: a home or a carriage return to begin with, or zero
 * @tabs: then so many tabs; backspaces if negative
 * @feeds: then so many line feeds
 * @early: by how many columns it stops short, which the image must make up for
 */
struct gu7000_route {
	unsigned int cost;
	bool jump;
	u8 start;
	int tabs;
	unsigned int feeds;
	unsigned int early;
};

static unsigned int glass_bands(const struct gu7000_pen *pen)
{
	return pen->model->height / NVFD_BYTE_DOTS;
}

/* @x may lie past the right edge, in hidden memory. */
static unsigned int memory_x(const struct gu7000_pen *pen, unsigned int x)
{
	return pen->origin ? (pen->origin + x) % pen->model->memory_width : x;
}

/* Cuts off the left part of @rest that lies in one piece in memory, and returns it. */
static struct nvfd_box take_span(const struct gu7000_pen *pen, struct nvfd_box *rest)
{
	struct nvfd_box span = *rest;

	if (memory_x(pen, span.right) < memory_x(pen, span.left))
		span.right -= memory_x(pen, span.right) + 1;
	rest->left = span.right + 1;

	return span;
}

/* Considers going to @start, and from there @across by so many dots and @down by so many bands. */
static void try_route(struct gu7000_route *best, u8 start, int across, int down,
		      unsigned int early_max, unsigned int bands)
{
	struct gu7000_route route = { .start = start, .feeds = down };

	route.tabs = across >= 0 ? across / GU7000_TAB_DOTS :
				   -DIV_ROUND_UP(-across, GU7000_TAB_DOTS);
	route.early = across - route.tabs * GU7000_TAB_DOTS;
	route.cost = !!start + abs(route.tabs) + route.feeds + route.early * bands;
	if (down >= 0 && route.early <= early_max && route.cost < best->cost)
		*best = route;
}

/* No route meets an edge, where the cursor would wrap. */
static struct gu7000_route find_route(const struct gu7000_pen *pen, const struct nvfd_box *box)
{
	struct gu7000_route best = { .cost = GU7000_CURSOR_BYTES, .jump = true };
	int x = memory_x(pen, box->left), band = nvfd_band_of(box->top);
	unsigned int bands = nvfd_box_bands_crossed(box);
	unsigned int early_max = min_t(u32, x, box->left);

	/* Even home depends on whether the cursor is in hidden memory. */
	if (pen->placed) {
		try_route(&best, 0, x - pen->x, band - pen->band, early_max, bands);
		try_route(&best, GU7000_CMD_RETURN, x, band - pen->band, early_max, bands);
		try_route(&best, GU7000_CMD_HOME, x, band, early_max, bands);
	}

	return best;
}

static void jump_to(struct gu7000_pen *pen, unsigned int x, unsigned int band)
{
	gu7000_emit_cursor(pen->out, x, band);
	pen->placed = true;
	pen->x = x;
	pen->band = band;
}

/* Brings the cursor to the corner of @box, which it may widen to the left. */
static void go_to(struct gu7000_pen *pen, struct nvfd_box *box)
{
	struct gu7000_route route = find_route(pen, box);

	box->left -= route.early;
	pen->x = memory_x(pen, box->left);
	pen->band = nvfd_band_of(box->top);
	if (route.jump) {
		jump_to(pen, pen->x, pen->band);
		return;
	}

	if (route.start)
		nvfd_emit(pen->out, route.start);
	if (route.tabs > 0)
		gu7000_emit_repeated(pen->out, GU7000_CMD_TAB, route.tabs);
	else
		gu7000_emit_repeated(pen->out, GU7000_CMD_BACKSPACE, -route.tabs);
	gu7000_emit_repeated(pen->out, GU7000_CMD_LINE_FEED, route.feeds);
}

/* The bytes that it takes to bring the cursor to @box. */
unsigned int nvfd_gu7000_distance(const struct gu7000_pen *pen, const struct nvfd_box *box)
{
	return find_route(pen, box).cost;
}

static void put_image_data(struct gu7000_pen *pen, const struct nvfd_box *box, const u64 *columns)
{
	unsigned int x, y;

	for (x = box->left; x <= box->right; x++)
		for (y = box->top; y <= box->bottom; y += NVFD_BYTE_DOTS)
			nvfd_emit(pen->out, nvfd_column_byte(columns[x], y));
}

static void put_band_image(struct gu7000_pen *pen, struct nvfd_box box, const u64 *columns)
{
	box.top -= box.top % NVFD_BYTE_DOTS;
	go_to(pen, &box);
	gu7000_emit_image(pen->out, nvfd_box_width(&box), nvfd_box_bands(&box));
	put_image_data(pen, &box, columns);
}

static void put_dot_image(struct gu7000_pen *pen, struct nvfd_box box, const u64 *columns)
{
	unsigned int height = nvfd_box_bands(&box) * NVFD_BYTE_DOTS;

	/* Nobody says what becomes of spare bits, so have none. */
	box.top = min_t(u32, box.top, pen->model->height - height);
	box.bottom = box.top + height - 1;

	gu7000_emit_function(pen->out, GU7000_FN_DOT_IMAGE);
	gu7000_emit_word(pen->out, memory_x(pen, box.left));
	gu7000_emit_word(pen->out, box.top);
	gu7000_emit_word(pen->out, nvfd_box_width(&box));
	gu7000_emit_word(pen->out, height);
	nvfd_emit(pen->out, GU7000_IMAGE_FORMAT);
	put_image_data(pen, &box, columns);
	pen->placed = false;
}

static bool dot_image_pays(const struct gu7000_pen *pen, const struct nvfd_box *box)
{
	unsigned int width = nvfd_box_width(box);

	if (!(pen->model->series->flags & NVFD_HAS_DOT_IMAGE))
		return false;

	return GU7000_DOT_IMAGE_BYTES + width * nvfd_box_bands(box) <
	       nvfd_gu7000_distance(pen, box) + GU7000_IMAGE_BYTES +
	       width * nvfd_box_bands_crossed(box);
}

/* Draws @box of @columns, and perhaps a little around it, by the cheaper command. */
void nvfd_gu7000_draw(struct gu7000_pen *pen, const struct nvfd_box *box, const u64 *columns)
{
	struct nvfd_box rest = *box;

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest);

		if (dot_image_pays(pen, &span))
			put_dot_image(pen, span, columns);
		else
			put_band_image(pen, span, columns);
	}
}

static bool is_base_window(const struct gu7000_pen *pen, const struct nvfd_box *box)
{
	return !pen->all_screen && nvfd_box_width(box) == pen->model->width &&
	       nvfd_box_bands(box) == glass_bands(pen);
}

/* Leaves the cursor at the top of the window. */
static void enter_window(struct gu7000_pen *pen, const struct nvfd_box *span)
{
	gu7000_emit_function(pen->out, GU7000_FN_DEFINE_WINDOW);
	nvfd_emit(pen->out, GU7000_OUR_WINDOW, 1);	/* define, not cancel */
	gu7000_emit_word(pen->out, memory_x(pen, span->left));
	gu7000_emit_word(pen->out, nvfd_band_of(span->top));
	gu7000_emit_word(pen->out, nvfd_box_width(span));
	gu7000_emit_word(pen->out, nvfd_box_bands(span));
	nvfd_emit(pen->out, GU7000_CMD_WINDOW + GU7000_OUR_WINDOW);
}

static void leave_window(struct gu7000_pen *pen)
{
	nvfd_emit(pen->out, GU7000_CMD_WINDOW);
	pen->placed = false;
}

/* Clears @box, which is made of whole bands. */
void nvfd_gu7000_clear(struct gu7000_pen *pen, const struct nvfd_box *box)
{
	struct nvfd_box rest = *box;

	if (is_base_window(pen, box)) {
		if (!pen->placed)
			jump_to(pen, 0, 0);
		nvfd_emit(pen->out, GU7000_CMD_CLEAR);
		pen->x = 0;
		pen->band = 0;
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest);

		enter_window(pen, &span);
		nvfd_emit(pen->out, GU7000_CMD_CLEAR);
		leave_window(pen);
	}
}

/* Scrolls @window, which is made of whole bands, up by @bands. */
void nvfd_gu7000_lift(struct gu7000_pen *pen, const struct nvfd_box *window, unsigned int bands)
{
	unsigned int last = nvfd_box_bands(window) - 1;
	struct nvfd_box rest = *window;

	if (is_base_window(pen, window)) {
		if (!pen->placed)
			jump_to(pen, 0, last);
		gu7000_emit_repeated(pen->out, GU7000_CMD_LINE_FEED, last - pen->band);
		pen->band = last;
		gu7000_emit_scroll_up(pen->out, bands);
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest);

		enter_window(pen, &span);
		nvfd_emit(pen->out, GU7000_CMD_US, GU7000_US_MD1);
		gu7000_emit_repeated(pen->out, GU7000_CMD_LINE_FEED, last);
		gu7000_emit_scroll_up(pen->out, bands);
		leave_window(pen);
	}
}

static void set_all_screen(struct gu7000_pen *pen, bool all)
{
	gu7000_emit_function(pen->out, GU7000_FN_SCREEN_MODE);
	nvfd_emit(pen->out, all);
	pen->all_screen = all;
}

static void turn_ring(struct gu7000_pen *pen, unsigned int columns)
{
	gu7000_emit_function(pen->out, GU7000_FN_SCROLL);
	gu7000_emit_word(pen->out, columns * glass_bands(pen));
	gu7000_emit_word(pen->out, 1);	/* step */
	nvfd_emit(pen->out, 0);		/* delay */
	pen->origin = (pen->origin + columns) % pen->model->memory_width;
}

/* Moves the picture left by @columns, of which the hidden memory must have as many. */
void nvfd_gu7000_slide(struct gu7000_pen *pen, int columns)
{
	const struct nvfd_model *model = pen->model;
	struct nvfd_box hidden = {
		.left = model->width,
		.right = model->memory_width - 1,
		.bottom = model->height - 1,
	};
	unsigned int *dark = columns > 0 ? &pen->dark_ahead : &pen->dark_behind;
	unsigned int distance = abs(columns), spare;

	if (!pen->all_screen)
		set_all_screen(pen, true);

	/* What comes in must be dark. Clearing all of it at once lasts a long time. */
	if (*dark < distance) {
		nvfd_gu7000_clear(pen, &hidden);
		*dark = nvfd_box_width(&hidden);
	}

	/* What goes out at the other edge is not dark. */
	spare = *dark - distance;
	pen->dark_ahead = 0;
	pen->dark_behind = 0;
	*dark = spare;

	turn_ring(pen, columns > 0 ? distance : model->memory_width - distance);
}

/* Undoes all slides. That leaves anything on the glass. */
void nvfd_gu7000_unslide(struct gu7000_pen *pen)
{
	if (pen->origin)
		turn_ring(pen, pen->model->memory_width - pen->origin);
	set_all_screen(pen, false);
	nvfd_gu7000_doubt(pen);
}

/* Forgets what a lost byte could have spoiled. */
void nvfd_gu7000_doubt(struct gu7000_pen *pen)
{
	pen->placed = false;
	pen->dark_ahead = 0;
	pen->dark_behind = 0;
}
