// SPDX-License-Identifier: GPL-2.0-only
/* The GU-7000's drawing commands, as the planner uses them. */

#include <linux/kernel.h>

#include "gu7000-plan-pen.h"

#define GU7000_BACKSPACE	0x08
#define GU7000_TAB		0x09
#define GU7000_LINE_FEED	0x0a
#define GU7000_HOME		0x0b
#define GU7000_CLEAR		0x0c
#define GU7000_RETURN		0x0d
#define GU7000_SELECT_WINDOW	0x10	/* plus its number; 0 is the base window */

/* After the prefix */
#define GU7000_PREFIX		0x1f
#define GU7000_MD1		0x01
#define GU7000_MD2		0x02
#define GU7000_CURSOR		0x24
#define GU7000_FUNCTION		0x28

/* Functions: their group and number */
#define GU7000_SCROLL		0x6110
#define GU7000_DOT_IMAGE	0x6421
#define GU7000_IMAGE		0x6611
#define GU7000_DEFINE_WINDOW	0x7702
#define GU7000_SCREEN_MODE	0x7710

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

static void put_word(struct gu7000_pen *pen, unsigned int value)
{
	nvfd_emit(pen->out, value, value >> 8);
}

static void put_function(struct gu7000_pen *pen, unsigned int function)
{
	nvfd_emit(pen->out, GU7000_PREFIX, GU7000_FUNCTION, function >> 8, function);
}

static void put_repeated(struct gu7000_pen *pen, u8 byte, unsigned int count)
{
	while (count--)
		nvfd_emit(pen->out, byte);
}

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

static void try_route(struct gu7000_route *best, u8 start, int across, int down,
		      unsigned int early_max, unsigned int bands)
{
	struct gu7000_route route = { .start = start, .feeds = down };

	route.tabs = across >= 0 ? across / GU7000_TAB_DOTS :
				   -DIV_ROUND_UP(-across, GU7000_TAB_DOTS);
	route.early = across - route.tabs * GU7000_TAB_DOTS;
	route.cost = !!start + max(route.tabs, -route.tabs) + route.feeds + route.early * bands;
	if (down >= 0 && route.early <= early_max && route.cost < best->cost)
		*best = route;
}

/* No route meets an edge, where the cursor would wrap. */
static struct gu7000_route find_route(const struct gu7000_pen *pen, const struct nvfd_box *box)
{
	struct gu7000_route best = { .cost = GU7000_CURSOR_BYTES, .jump = true };
	int x = memory_x(pen, box->left), band = box->top / NVFD_BYTE_DOTS;
	unsigned int bands = box->bottom / NVFD_BYTE_DOTS - band + 1;
	unsigned int early_max = min_t(u32, x, box->left);

	/* Even home depends on whether the cursor is in hidden memory. */
	if (pen->placed) {
		try_route(&best, 0, x - pen->x, band - pen->band, early_max, bands);
		try_route(&best, GU7000_RETURN, x, band - pen->band, early_max, bands);
		try_route(&best, GU7000_HOME, x, band, early_max, bands);
	}

	return best;
}

static void jump(struct gu7000_pen *pen, unsigned int x, unsigned int band)
{
	nvfd_emit(pen->out, GU7000_PREFIX, GU7000_CURSOR, x, x >> 8, band, 0);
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
	pen->band = box->top / NVFD_BYTE_DOTS;
	if (route.jump) {
		jump(pen, pen->x, pen->band);
		return;
	}

	put_repeated(pen, route.start, !!route.start);
	put_repeated(pen, route.tabs > 0 ? GU7000_TAB : GU7000_BACKSPACE,
		     max(route.tabs, -route.tabs));
	put_repeated(pen, GU7000_LINE_FEED, route.feeds);
}

/* The bytes that it takes to bring the cursor to @box. */
unsigned int gu7000_pen_distance(const struct gu7000_pen *pen, const struct nvfd_box *box)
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
	go_to(pen, &box);
	put_function(pen, GU7000_IMAGE);
	put_word(pen, nvfd_box_width(&box));
	nvfd_emit(pen->out, nvfd_box_bands(&box), 0, 1);
	put_image_data(pen, &box, columns);
}

static void put_dot_image(struct gu7000_pen *pen, struct nvfd_box box, const u64 *columns)
{
	unsigned int height = nvfd_box_bands(&box) * NVFD_BYTE_DOTS;

	/* Nobody says what becomes of spare bits, so have none. */
	box.top = min_t(u32, box.top, pen->model->height - height);
	box.bottom = box.top + height - 1;

	put_function(pen, GU7000_DOT_IMAGE);
	put_word(pen, memory_x(pen, box.left));
	put_word(pen, box.top);
	put_word(pen, nvfd_box_width(&box));
	nvfd_emit(pen->out, height, 0, 1);
	put_image_data(pen, &box, columns);
	pen->placed = false;
}

/* Draws @box of @columns, and perhaps a little around it, by the cheaper command. */
void gu7000_pen_image(struct gu7000_pen *pen, const struct nvfd_box *box, const u64 *columns)
{
	struct nvfd_box rest = *box;

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest), banded = span;
		unsigned int width = nvfd_box_width(&span);

		banded.top -= banded.top % NVFD_BYTE_DOTS;
		if (pen->model->series->flags & NVFD_HAS_DOT_IMAGE &&
		    GU7000_DOT_IMAGE_BYTES + width * nvfd_box_bands(&span) <
		    GU7000_IMAGE_BYTES + width * nvfd_box_bands(&banded) +
		    gu7000_pen_distance(pen, &banded))
			put_dot_image(pen, span, columns);
		else
			put_band_image(pen, banded, columns);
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
	put_function(pen, GU7000_DEFINE_WINDOW);
	nvfd_emit(pen->out, GU7000_OUR_WINDOW, 1);
	put_word(pen, memory_x(pen, span->left));
	put_word(pen, span->top / NVFD_BYTE_DOTS);
	put_word(pen, nvfd_box_width(span));
	put_word(pen, nvfd_box_bands(span));
	nvfd_emit(pen->out, GU7000_SELECT_WINDOW + GU7000_OUR_WINDOW);
}

static void leave_window(struct gu7000_pen *pen)
{
	nvfd_emit(pen->out, GU7000_SELECT_WINDOW);
	pen->placed = false;
}

/* Clears @box, which is made of whole bands. */
void gu7000_pen_clear(struct gu7000_pen *pen, const struct nvfd_box *box)
{
	struct nvfd_box rest = *box;

	if (is_base_window(pen, box)) {
		if (!pen->placed)
			jump(pen, 0, 0);
		nvfd_emit(pen->out, GU7000_CLEAR);
		pen->x = 0;
		pen->band = 0;
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest);

		enter_window(pen, &span);
		nvfd_emit(pen->out, GU7000_CLEAR);
		leave_window(pen);
	}
}

/* The cursor must be in the window's last band, where it stays. */
static void feed_past_bottom(struct gu7000_pen *pen, unsigned int bands)
{
	nvfd_emit(pen->out, GU7000_PREFIX, GU7000_MD2);
	put_repeated(pen, GU7000_LINE_FEED, bands);
	nvfd_emit(pen->out, GU7000_PREFIX, GU7000_MD1);
}

/* Scrolls @window, which is made of whole bands, up by @bands. */
void gu7000_pen_lift(struct gu7000_pen *pen, const struct nvfd_box *window, unsigned int bands)
{
	unsigned int last = nvfd_box_bands(window) - 1;
	struct nvfd_box rest = *window;

	if (is_base_window(pen, window)) {
		if (!pen->placed)
			jump(pen, 0, last);
		put_repeated(pen, GU7000_LINE_FEED, last - pen->band);
		pen->band = last;
		feed_past_bottom(pen, bands);
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(pen, &rest);

		enter_window(pen, &span);
		nvfd_emit(pen->out, GU7000_PREFIX, GU7000_MD1);
		put_repeated(pen, GU7000_LINE_FEED, last);
		feed_past_bottom(pen, bands);
		leave_window(pen);
	}
}

static void set_all_screen(struct gu7000_pen *pen, bool all)
{
	put_function(pen, GU7000_SCREEN_MODE);
	nvfd_emit(pen->out, all);
	pen->all_screen = all;
}

static void turn_ring(struct gu7000_pen *pen, unsigned int columns)
{
	put_function(pen, GU7000_SCROLL);
	put_word(pen, columns * glass_bands(pen));
	nvfd_emit(pen->out, 1, 0, 0);
	pen->origin = (pen->origin + columns) % pen->model->memory_width;
}

/* Moves the picture left by @columns, of which the hidden memory must have as many. */
void gu7000_pen_slide(struct gu7000_pen *pen, int columns)
{
	const struct nvfd_model *model = pen->model;
	struct nvfd_box hidden = { model->width, model->memory_width - 1, 0, model->height - 1 };
	unsigned int *dark = columns > 0 ? &pen->dark_ahead : &pen->dark_behind;
	unsigned int distance = max(columns, -columns), spare;

	if (!pen->all_screen)
		set_all_screen(pen, true);

	/* What comes in must be dark. Clearing all of it at once lasts a long time. */
	if (*dark < distance) {
		gu7000_pen_clear(pen, &hidden);
		*dark = nvfd_box_width(&hidden);
	}
	spare = *dark - distance;
	pen->dark_ahead = 0;
	pen->dark_behind = 0;
	*dark = spare;

	turn_ring(pen, columns > 0 ? distance : model->memory_width - distance);
}

/* Undoes all slides. That leaves anything on the glass. */
void gu7000_pen_unslide(struct gu7000_pen *pen)
{
	if (pen->origin)
		turn_ring(pen, pen->model->memory_width - pen->origin);
	set_all_screen(pen, false);
	gu7000_pen_doubt(pen);
}

/* Forgets what a lost byte could have spoiled. */
void gu7000_pen_doubt(struct gu7000_pen *pen)
{
	pen->placed = false;
	pen->dark_ahead = 0;
	pen->dark_behind = 0;
}
