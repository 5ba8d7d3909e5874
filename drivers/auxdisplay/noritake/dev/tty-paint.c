// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts the terminal's screen on the glass. The module's own characters are by far
 * the cheapest way. Where it has none, or they would stand on their heads, the
 * text is drawn as dots and goes through the canvas like any picture.
 */

#include <linux/font.h>

#include "../core/canvas.h"
#include "tty.h"

static bool nvfd_tty_draws_dots(const struct nvfd_config *config)
{
	return !nvfd_text_ops_of(&config->model) || config->rotation == 180;
}

/* Return: the glyphs of the kernel's font for cells of this size, if it was built with one. */
static const u8 *nvfd_tty_console_font(unsigned int width, unsigned int height)
{
	static const char * const names[] = { "VGA8x8", "VGA8x16", "TER16x32" };
	unsigned int i;

	if (!IS_REACHABLE(CONFIG_FONT_SUPPORT))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		const struct font_desc *font = find_font(names[i]);

		if (font && font->width == width && font->height == height)
			return font->data;
	}

	return NULL;
}

static void nvfd_tty_paint_dots(struct nvfd_tty *vt, enum nvfd_glass glass, struct nvfd_buf *out)
{
	struct nvfd_display *display = vt->painter.display;
	struct nvfd_canvas *canvas = nvfd_canvas_of(display);
	struct nvfd_pixels pixels = {
		.data = vt->pixels,
		.pitch = vt->raster.pitch,
		.width = display->config.model.width,
		.height = display->config.model.height,
		.depth = 1,
	};

	/* The rows run as those of the module's own characters do, so a quarter turn is undone. */
	if (nvfd_canvas_is_sideways(canvas, 0))
		pixels.quarter_turns = 4 - display->config.rotation / 90;

	nvfd_raster_draw(&vt->raster, &vt->snapshot);
	nvfd_canvas_draw(canvas, &pixels);
	nvfd_canvas_plan(canvas, glass, out);
}

static void nvfd_tty_paint_text(struct nvfd_tty *vt, enum nvfd_glass glass, struct nvfd_buf *out)
{
	if (glass >= NVFD_GLASS_FOREIGN)
		nvfd_text_set_costs(&vt->text, &vt->painter.display->link.wire.costs);
	nvfd_text_paint(&vt->text, &vt->snapshot, glass, out);
}

static void nvfd_tty_paint(struct nvfd_painter *painter, enum nvfd_glass glass,
			   struct nvfd_buf *out)
{
	struct nvfd_tty *vt = container_of(painter, struct nvfd_tty, painter);

	mutex_lock(&vt->paint_lock);

	spin_lock_irq(&vt->lock);
	/* The screen from before a redraw is not worth bringing back. */
	if (glass >= NVFD_GLASS_FOREIGN)
		nvfd_term_end_redraw(&vt->term);
	vt->snapshot = *nvfd_term_view(&vt->term);
	spin_unlock_irq(&vt->lock);

	if (nvfd_tty_draws_dots(&painter->display->config))
		nvfd_tty_paint_dots(vt, glass, out);
	else
		nvfd_tty_paint_text(vt, glass, out);

	mutex_unlock(&vt->paint_lock);
}

/* The screen must have the size that @font gives before the next update. */
void nvfd_tty_paint_set_font(struct nvfd_tty *vt, const struct nvfd_font *font)
{
	vt->font = font;

	if (nvfd_tty_draws_dots(&vt->painter.display->config)) {
		vt->raster.cell_width = font->width;
		vt->raster.cell_height = font->height;
		vt->raster.console_font = nvfd_tty_console_font(font->width, font->height);
	} else {
		nvfd_text_set_font(&vt->text, font);
	}
}

/* Sets up the painter, which knows its display by now, in the default font. */
void nvfd_tty_paint_init(struct nvfd_tty *vt)
{
	struct nvfd_display *display = vt->painter.display;
	const struct nvfd_model *model = &display->config.model;

	vt->painter.owner = NVFD_OWNER_TERMINAL;
	vt->painter.paint = nvfd_tty_paint;

	if (nvfd_tty_draws_dots(&display->config)) {
		vt->raster.pixels = vt->pixels;
		vt->raster.pitch = DIV_ROUND_UP(model->width, BITS_PER_BYTE);
		vt->raster.height = model->height;
	} else {
		nvfd_text_init(&vt->text, model, &display->link.wire.costs);
	}

	nvfd_tty_paint_set_font(vt, nvfd_font_next(model, NULL));
}
