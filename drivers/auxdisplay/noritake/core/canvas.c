// SPDX-License-Identifier: GPL-2.0-only
/* Turns pixels into dots, and has the family's planner send those that have changed. */

#include <linux/vmalloc.h>

#include "canvas.h"
#include "display.h"

#define NVFD_DEFAULT_THRESHOLD	128

/* A picture's own rotation adds to the one that makes up for how the module is mounted. */
static unsigned int nvfd_canvas_total_turns(const struct nvfd_canvas *canvas,
					    unsigned int quarter_turns)
{
	return (canvas->painter.display->config.rotation / 90 + quarter_turns) % 4;
}

/* For the worker: makes @pixels the canvas's picture, or a blank one if they are NULL. */
void nvfd_canvas_draw(struct nvfd_canvas *canvas, const struct nvfd_pixels *pixels)
{
	struct nvfd_pixels on_glass;

	if (!pixels) {
		memset(&canvas->frame, 0, sizeof(canvas->frame));
		return;
	}

	on_glass = *pixels;
	on_glass.quarter_turns = nvfd_canvas_total_turns(canvas, pixels->quarter_turns);
	on_glass.threshold = READ_ONCE(canvas->threshold);
	on_glass.dither = READ_ONCE(canvas->dither);
	nvfd_pixels_to_dots(&on_glass, &canvas->frame);
}

/* For the worker: plans the canvas's picture, and appends what precedes the plan's steps. */
void nvfd_canvas_plan(struct nvfd_canvas *canvas, enum nvfd_glass glass, struct nvfd_buf *out)
{
	struct nvfd_display *display = canvas->painter.display;
	struct nvfd_plan_request request = {
		.frame = &canvas->frame,
		.glass = glass,
		.options = atomic_read(&canvas->options),
		.summed = nvfd_link_relies_on_sum(&display->link),
		.max_data = nvfd_port_max_data(display),
	};

	nvfd_update_plan(canvas->update, &request, out);
}

static void nvfd_canvas_paint(struct nvfd_painter *painter, enum nvfd_glass glass,
			      struct nvfd_buf *out)
{
	struct nvfd_canvas *canvas = container_of(painter, struct nvfd_canvas, painter);
	struct nvfd_pixels pixels;

	nvfd_canvas_draw(canvas, canvas->get_pixels(canvas, &pixels) ? &pixels : NULL);
	nvfd_canvas_plan(canvas, glass, out);
}

/* Only for a graphic display whose framebuffer has been set up. */
struct nvfd_canvas *nvfd_canvas_of(struct nvfd_display *display)
{
	return container_of(nvfd_painter_of(display, NVFD_OWNER_FRAMEBUFFER),
			    struct nvfd_canvas, painter);
}

/* Return: what holds the steps of the picture that was planned last; NULL without a canvas. */
struct nvfd_update *nvfd_canvas_update(struct nvfd_display *display)
{
	if (!nvfd_painter_of(display, NVFD_OWNER_FRAMEBUFFER))
		return NULL;

	return nvfd_canvas_of(display)->update;
}

/* Shows a new setting, if the picture on the glass has come through the canvas. */
static void nvfd_canvas_revise(struct nvfd_canvas *canvas)
{
	struct nvfd_painter *drm = nvfd_painter_of(canvas->painter.display, NVFD_OWNER_DRM);

	nvfd_painter_revise(&canvas->painter);
	if (drm)
		nvfd_painter_revise(drm);
}

/* Whether pixels that are turned like this are as wide as the glass is high. */
bool nvfd_canvas_is_sideways(const struct nvfd_canvas *canvas, unsigned int quarter_turns)
{
	return nvfd_canvas_total_turns(canvas, quarter_turns) & 1;
}

void nvfd_canvas_set_threshold(struct nvfd_canvas *canvas, u8 threshold)
{
	WRITE_ONCE(canvas->threshold, threshold);
	nvfd_canvas_revise(canvas);
}

void nvfd_canvas_set_dither(struct nvfd_canvas *canvas, bool dither)
{
	WRITE_ONCE(canvas->dither, dither);
	nvfd_canvas_revise(canvas);
}

/* An option changes how the next pictures are sent, and not what they look like. */
void nvfd_canvas_set_option(struct nvfd_canvas *canvas, unsigned int option, bool on)
{
	if (on)
		atomic_or(option, &canvas->options);
	else
		atomic_andnot(option, &canvas->options);
}

/* @canvas is zeroed but for its painter's display and &nvfd_canvas.get_pixels. */
int nvfd_canvas_init(struct nvfd_canvas *canvas)
{
	struct nvfd_display *display = canvas->painter.display;
	const struct nvfd_config *config = &display->config;

	canvas->painter.owner = NVFD_OWNER_FRAMEBUFFER;
	canvas->painter.paint = nvfd_canvas_paint;
	canvas->threshold = NVFD_DEFAULT_THRESHOLD;
	nvfd_canvas_set_option(canvas, NVFD_PLAN_CURSOR_WRITE, config->cursor_write);

	/* The planner's state follows the update, and kmalloc() would round that up by half. */
	canvas->update = vzalloc(sizeof(*canvas->update) + config->family->planner->size);
	if (!canvas->update)
		return -ENOMEM;

	nvfd_update_init(canvas->update, canvas->update + 1, &config->model,
			 &display->link.wire.costs);
	return 0;
}

/* Also for a canvas that nvfd_canvas_init() failed on or never saw. */
void nvfd_canvas_destroy(struct nvfd_canvas *canvas)
{
	vfree(canvas->update);
}
