// SPDX-License-Identifier: GPL-2.0-only
/* Turns pixels into dots, and has the family's planner send those that have changed. */

#include <linux/slab.h>

#include "../plan/planner.h"
#include "canvas.h"
#include "display.h"

#define NVFD_DEFAULT_THRESHOLD	128

/* A picture's own rotation adds to the one that makes up for how the module is mounted. */
static unsigned int nvfd_canvas_total_turns(const struct nvfd_canvas *canvas,
					    unsigned int quarter_turns)
{
	return (canvas->painter.display->config.rotation / 90 + quarter_turns) % 4;
}

static void nvfd_canvas_paint(struct nvfd_painter *painter, enum nvfd_glass glass,
			      struct nvfd_buf *out)
{
	struct nvfd_canvas *canvas = container_of(painter, struct nvfd_canvas, painter);
	struct nvfd_display *display = painter->display;
	const struct nvfd_planner_ops *planner = display->config.family->planner;
	struct nvfd_plan_request request = {
		.frame = &canvas->frame,
		.glass = glass,
		.options = atomic_read(&canvas->options),
		.summed = nvfd_link_relies_on_sum(&display->link),
		.max_data = nvfd_port_max_data(display),
	};
	struct nvfd_pixels pixels;

	/* No shadow is worth keeping then, and a recovery may have changed the link's costs. */
	if (glass >= NVFD_GLASS_FOREIGN) {
		memset(canvas->planner, 0, planner->size);
		planner->init(canvas->planner, &display->config.model, &display->link.wire.costs);
	}

	if (canvas->get_pixels(canvas, &pixels)) {
		pixels.quarter_turns = nvfd_canvas_total_turns(canvas, pixels.quarter_turns);
		pixels.threshold = READ_ONCE(canvas->threshold);
		pixels.dither = READ_ONCE(canvas->dither);
		nvfd_pixels_to_dots(&pixels, &canvas->frame);
	} else {
		memset(&canvas->frame, 0, sizeof(canvas->frame));
	}

	planner->plan(canvas->planner, &request, out);
}

/* Whether pixels that are turned like this are as wide as the glass is high. */
bool nvfd_canvas_is_sideways(const struct nvfd_canvas *canvas, unsigned int quarter_turns)
{
	return nvfd_canvas_total_turns(canvas, quarter_turns) & 1;
}

void nvfd_canvas_set_threshold(struct nvfd_canvas *canvas, u8 threshold)
{
	WRITE_ONCE(canvas->threshold, threshold);
	nvfd_painter_revise(&canvas->painter);
}

void nvfd_canvas_set_dither(struct nvfd_canvas *canvas, bool dither)
{
	WRITE_ONCE(canvas->dither, dither);
	nvfd_painter_revise(&canvas->painter);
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
	const struct nvfd_config *config = &canvas->painter.display->config;

	canvas->painter.owner = NVFD_OWNER_FRAMEBUFFER;
	canvas->painter.paint = nvfd_canvas_paint;
	canvas->threshold = NVFD_DEFAULT_THRESHOLD;
	nvfd_canvas_set_option(canvas, NVFD_PLAN_CURSOR_WRITE, config->cursor_write);

	canvas->planner = kvmalloc(config->family->planner->size, GFP_KERNEL);

	return canvas->planner ? 0 : -ENOMEM;
}

/* Also for a canvas that nvfd_canvas_init() failed on or never saw. */
void nvfd_canvas_destroy(struct nvfd_canvas *canvas)
{
	kvfree(canvas->planner);
}
