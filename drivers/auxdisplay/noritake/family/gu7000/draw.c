// SPDX-License-Identifier: GPL-2.0-only
/* The GU-7000's drawing commands, as the planner uses them. */

#include <linux/kernel.h>
#include <linux/math.h>

#include "draw.h"

/* The window that raw writers are least likely to miss. */
#define GU7000_OUR_WINDOW	4

/* The long form of GU7000_CMD_WINDOW. */
#define GU7000_FN_WINDOW	0x7701

/* How far a tab or a backspace moves in the default character width. */
#define GU7000_TAB_DOTS		7

/**
 * struct gu7000_route - a way to bring the cursor to an image
 * @cost: the route's bytes, and those of the @early columns
 * @jump: the route is one cursor command, and uses no other member
 * @start: a home or a carriage return to begin with, or zero
 * @tabs: the tabs to send after @start; backspaces if negative
 * @feeds: the line feeds to send last
 * @early: by how many columns the route stops short, which the image must make up for
 */
struct gu7000_route {
	unsigned int cost;
	bool jump;
	u8 start;
	int tabs;
	unsigned int feeds;
	unsigned int early;
};

/* @x may lie past the right edge, in hidden memory. */
static unsigned int memory_x(const struct gu7000_state *state, unsigned int x)
{
	return state->origin ? (state->origin + x) % state->model->memory_width : x;
}

/* Cuts off the left part of @rest that lies in one piece in memory, and returns it. */
static struct nvfd_box take_span(const struct gu7000_state *state, struct nvfd_box *rest)
{
	struct nvfd_box span = *rest;

	if (memory_x(state, span.right) < memory_x(state, span.left))
		span.right -= memory_x(state, span.right) + 1;
	rest->left = span.right + 1;

	return span;
}

/* Considers going to @start, and from there @across by so many dots and @down by so many bands. */
static void try_route(const struct gu7000_state *state, struct gu7000_route *best, u8 start,
		      int across, int down, unsigned int early_max, unsigned int bands)
{
	struct gu7000_route route = { .start = start, .feeds = down };

	route.tabs = across >= 0 ? across / GU7000_TAB_DOTS :
				   -DIV_ROUND_UP(-across, GU7000_TAB_DOTS);
	route.early = across - route.tabs * GU7000_TAB_DOTS;
	route.cost = !!start + abs(route.tabs) + route.feeds + route.early * bands;
	if (route.tabs && !state->shortcuts)
		return;
	if (down >= 0 && route.early <= early_max && route.cost < best->cost)
		*best = route;
}

/* No route meets an edge, where the cursor would wrap. */
static struct gu7000_route find_route(const struct gu7000_state *state, const struct nvfd_box *box)
{
	struct gu7000_route best = { .cost = GU7000_CURSOR_BYTES, .jump = true };
	int x = memory_x(state, box->left), band = nvfd_band_of(box->top);
	unsigned int bands = nvfd_box_bands_crossed(box);
	unsigned int early_max = min_t(u32, x, box->left);

	/* Even home depends on whether the cursor is in hidden memory. */
	if (state->cursor_known) {
		int down = band - state->band;

		try_route(state, &best, 0, x - state->x, down, early_max, bands);
		try_route(state, &best, GU7000_CMD_RETURN, x, down, early_max, bands);
		try_route(state, &best, GU7000_CMD_HOME, x, band, early_max, bands);
	}

	return best;
}

static void jump_to(struct gu7000_state *state, unsigned int x, unsigned int band)
{
	gu7000_emit_cursor(state->out, x, band);
	state->cursor_known = true;
	state->x = x;
	state->band = band;
}

/* Brings the cursor to the corner of @box, which it may widen to the left. */
static void go_to(struct gu7000_state *state, struct nvfd_box *box)
{
	struct gu7000_route route = find_route(state, box);

	box->left -= route.early;
	state->x = memory_x(state, box->left);
	state->band = nvfd_band_of(box->top);
	if (route.jump) {
		jump_to(state, state->x, state->band);
		return;
	}

	if (route.start)
		nvfd_emit(state->out, route.start);
	nvfd_emit_repeated(state->out, GU7000_CMD_TAB, route.tabs);
	nvfd_emit_repeated(state->out, GU7000_CMD_BACKSPACE, -route.tabs);
	nvfd_emit_repeated(state->out, GU7000_CMD_LINE_FEED, route.feeds);
}

/* The bytes that it takes to bring the cursor to @box. */
unsigned int nvfd_gu7000_distance(const struct gu7000_state *state, const struct nvfd_box *box)
{
	return find_route(state, box).cost;
}

/* @box is a whole number of bytes high. */
static void put_image_data(struct gu7000_state *state, const struct nvfd_box *box,
			   const struct nvfd_plan_request *request)
{
	unsigned int word, y;

	nvfd_for_each_word(word, box)
		for (y = box->top; y <= box->bottom; y += NVFD_BYTE_DOTS)
			nvfd_emit(state->out, nvfd_column_byte(request->frame->column[word],
							       y % NVFD_PANE_HEIGHT));
	nvfd_copy_box(request->shown, request->frame, box);
}

static void put_band_image(struct gu7000_state *state, struct nvfd_box box,
			   const struct nvfd_plan_request *request)
{
	box.top -= box.top % NVFD_BYTE_DOTS;
	box.bottom |= NVFD_BYTE_DOTS - 1;
	go_to(state, &box);
	gu7000_emit_image(state->out, nvfd_box_width(&box), nvfd_box_bands(&box));
	put_image_data(state, &box, request);
}

static void put_dot_image(struct gu7000_state *state, struct nvfd_box box,
			  const struct nvfd_plan_request *request)
{
	unsigned int height = nvfd_box_bands(&box) * NVFD_BYTE_DOTS;
	unsigned int end = min_t(u32, (box.top | (NVFD_PANE_HEIGHT - 1)) + 1, state->model->height);

	/* Nobody says what becomes of spare bits, so have none. */
	box.top = min_t(u32, box.top, end - height);
	box.bottom = box.top + height - 1;

	gu7000_emit_function(state->out, GU7000_FN_DOT_IMAGE);
	gu7000_emit_word(state->out, memory_x(state, box.left));
	gu7000_emit_word(state->out, box.top);
	gu7000_emit_word(state->out, nvfd_box_width(&box));
	gu7000_emit_word(state->out, height);
	nvfd_emit(state->out, GU7000_IMAGE_FORMAT);
	put_image_data(state, &box, request);
	state->cursor_known = false;
}

static bool dot_image_pays(const struct gu7000_state *state, const struct nvfd_box *box)
{
	unsigned int width = nvfd_box_width(box);

	if (!(state->model->series->flags & GU7000_HAS_DOT_IMAGE))
		return false;

	return GU7000_DOT_IMAGE_BYTES + width * nvfd_box_bands(box) <
	       nvfd_gu7000_distance(state, box) + GU7000_IMAGE_BYTES +
	       width * nvfd_box_bands_crossed(box);
}

/* Leaves the cursor about where drawing @box would, and emits nothing. */
void nvfd_gu7000_rehearse(struct gu7000_state *state, const struct nvfd_box *box)
{
	unsigned int early = find_route(state, box).early;

	state->cursor_known = !dot_image_pays(state, box);
	state->x = memory_x(state, box->left - early);
	state->band = nvfd_band_of(box->top);
}

/* Draws @box of the frame, and perhaps a little around it, by the cheaper command. */
void nvfd_gu7000_draw(struct gu7000_state *state, const struct nvfd_box *box,
		      const struct nvfd_plan_request *request)
{
	struct nvfd_box rest = *box;

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(state, &rest);

		if (dot_image_pays(state, &span))
			put_dot_image(state, span, request);
		else
			put_band_image(state, span, request);
	}
}

static bool is_base_window(const struct gu7000_state *state, const struct nvfd_box *box)
{
	return !state->all_screen && nvfd_box_width(box) == state->model->width &&
	       nvfd_box_bands(box) == gu7000_bands(state->model);
}

static void select_window(struct gu7000_state *state, u8 window)
{
	if (state->shortcuts) {
		nvfd_emit(state->out, GU7000_CMD_WINDOW + window);
		return;
	}

	gu7000_emit_function(state->out, GU7000_FN_WINDOW);
	nvfd_emit(state->out, window);
}

/* Leaves the cursor at the top of the window. The caller selects the base window again. */
static void enter_window(struct gu7000_state *state, const struct nvfd_box *span)
{
	gu7000_emit_function(state->out, GU7000_FN_DEFINE_WINDOW);
	nvfd_emit(state->out, GU7000_OUR_WINDOW, 1);	/* define, not cancel */
	gu7000_emit_word(state->out, memory_x(state, span->left));
	gu7000_emit_word(state->out, nvfd_band_of(span->top));
	gu7000_emit_word(state->out, nvfd_box_width(span));
	gu7000_emit_word(state->out, nvfd_box_bands(span));
	select_window(state, GU7000_OUR_WINDOW);
	state->cursor_known = false;
}

/* Clears @box, which is made of whole bands. */
void nvfd_gu7000_clear(struct gu7000_state *state, const struct nvfd_box *box)
{
	struct nvfd_box rest = *box;

	if (is_base_window(state, box)) {
		if (!state->cursor_known)
			jump_to(state, 0, 0);
		nvfd_emit(state->out, GU7000_CMD_CLEAR);
		state->x = 0;
		state->band = 0;
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(state, &rest);

		enter_window(state, &span);
		nvfd_emit(state->out, GU7000_CMD_CLEAR);
		select_window(state, 0);
	}
}

/* Scrolls @window, which is made of whole bands, up by @bands. */
void nvfd_gu7000_vscroll(struct gu7000_state *state, const struct nvfd_box *window,
			 unsigned int bands)
{
	unsigned int last = nvfd_box_bands(window) - 1;
	struct nvfd_box rest = *window;

	if (is_base_window(state, window)) {
		if (!state->cursor_known)
			jump_to(state, 0, last);
		nvfd_emit_repeated(state->out, GU7000_CMD_LINE_FEED, last - state->band);
		state->band = last;
		gu7000_emit_scroll_up(state->out, bands);
		return;
	}

	while (rest.left <= rest.right) {
		struct nvfd_box span = take_span(state, &rest);

		enter_window(state, &span);
		nvfd_emit(state->out, GU7000_CMD_US, GU7000_US_MD1);
		nvfd_emit_repeated(state->out, GU7000_CMD_LINE_FEED, last);
		gu7000_emit_scroll_up(state->out, bands);
		select_window(state, 0);
	}
}

static void set_all_screen(struct gu7000_state *state, bool all)
{
	gu7000_emit_function(state->out, GU7000_FN_SCREEN_MODE);
	nvfd_emit(state->out, all);
	state->all_screen = all;
}

static void scroll_memory(struct gu7000_state *state, unsigned int columns)
{
	gu7000_emit_function(state->out, GU7000_FN_SCROLL);
	gu7000_emit_word(state->out, columns * gu7000_bands(state->model));
	gu7000_emit_word(state->out, 1);	/* step */
	nvfd_emit(state->out, 0);		/* delay */
	state->origin = (state->origin + columns) % state->model->memory_width;
}

/* Moves the picture left by @columns, of which the hidden memory must have as many. */
void nvfd_gu7000_hscroll(struct gu7000_state *state, int columns)
{
	const struct nvfd_model *model = state->model;
	struct nvfd_box hidden = {
		.left = model->width,
		.right = model->memory_width - 1,
		.bottom = model->height - 1,
	};
	unsigned int *dark = columns > 0 ? &state->dark_ahead : &state->dark_behind;
	unsigned int distance = abs(columns), spare;

	if (!state->all_screen)
		set_all_screen(state, true);

	/* What comes in must be dark. Clearing all of it at once lasts a long time. */
	if (*dark < distance) {
		nvfd_gu7000_clear(state, &hidden);
		*dark = nvfd_box_width(&hidden);
	}

	/* What goes out at the other edge is not dark. */
	spare = *dark - distance;
	state->dark_ahead = 0;
	state->dark_behind = 0;
	*dark = spare;

	scroll_memory(state, columns > 0 ? distance : model->memory_width - distance);
}

/* Undoes all horizontal scrolling, after which the glass may show anything. */
void nvfd_gu7000_undo_hscroll(struct gu7000_state *state)
{
	if (state->origin)
		scroll_memory(state, state->model->memory_width - state->origin);
	set_all_screen(state, false);
	nvfd_gu7000_forget(state);
}

/* Forgets what a lost byte could have spoiled. */
void nvfd_gu7000_forget(struct gu7000_state *state)
{
	state->cursor_known = false;
	state->dark_ahead = 0;
	state->dark_behind = 0;
}
