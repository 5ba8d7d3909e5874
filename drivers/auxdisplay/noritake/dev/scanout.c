// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device that the DRM module binds to, with a copy of the picture that it shows.
 *
 * The worker may need the picture again at any time, and reads only this copy. So it
 * never calls the DRM module, which can come and go while the display runs.
 */

#include <linux/export.h>
#include <linux/kmod.h>
#include <linux/mod_devicetable.h>
#include <linux/slab.h>

#include <drm/drm_rect.h>

#include "../compat.h"
#include "../core/canvas.h"
#include "../core/display.h"
#include "dev.h"
#include "scanout.h"

static void nvfd_scanout_paint(struct nvfd_painter *painter, enum nvfd_glass glass,
			       struct nvfd_buf *out)
{
	struct nvfd_scanout *scanout = container_of(painter, struct nvfd_scanout, painter);
	struct nvfd_canvas *canvas = nvfd_canvas_of(painter->display);

	mutex_lock(&scanout->lock);
	nvfd_canvas_draw(canvas, scanout->picture.data ? &scanout->picture : NULL);
	mutex_unlock(&scanout->lock);

	nvfd_canvas_plan(canvas, glass, out);
}

/**
 * nvfd_scanout_show() - take a new picture, and claim the glass for it
 * @scanout: the scanout
 * @pixels: the picture, which has the scanout's size once it is turned
 * @damage: the part of @pixels that differs from the last picture
 */
void nvfd_scanout_show(struct nvfd_scanout *scanout, const struct nvfd_pixels *pixels,
		       const struct drm_rect *damage)
{
	int x, y;

	mutex_lock(&scanout->lock);
	for (y = damage->y1; y < damage->y2; y++) {
		const void *from = pixels->data + y * pixels->pitch;
		u8 *to = scanout->luminance + y * pixels->width;

		for (x = damage->x1; x < damage->x2; x++)
			to[x] = nvfd_pixel_luminance(from, x, pixels->depth);
	}

	scanout->picture = *pixels;
	scanout->picture.data = scanout->luminance;
	scanout->picture.pitch = pixels->width;
	scanout->picture.depth = 8;
	mutex_unlock(&scanout->lock);

	nvfd_painter_touch(&scanout->painter);
}
EXPORT_SYMBOL_GPL(nvfd_scanout_show);

/* Takes the picture off the glass, but leaves there what anyone else has drawn since. */
void nvfd_scanout_clear(struct nvfd_scanout *scanout)
{
	mutex_lock(&scanout->lock);
	scanout->picture.data = NULL;
	mutex_unlock(&scanout->lock);

	nvfd_painter_revise(&scanout->painter);
}
EXPORT_SYMBOL_GPL(nvfd_scanout_clear);

/* Switches the glass off or on, as a program does by blanking the framebuffer. */
void nvfd_scanout_set_blanked(struct nvfd_scanout *scanout, bool blanked)
{
	struct nvfd_display *display = scanout->painter.display;

	nvfd_console_override_blank(display, blanked);
	scanout->light_ticket = nvfd_job_latest(display, NVFD_JOB_LIGHT);
}
EXPORT_SYMBOL_GPL(nvfd_scanout_set_blanked);

static bool nvfd_scanout_is_shown(struct nvfd_scanout *scanout)
{
	struct nvfd_display *display = scanout->painter.display;

	return nvfd_job_is_done(display, NVFD_JOB_LIGHT, scanout->light_ticket) &&
	       nvfd_job_is_done(display, NVFD_JOB_DRM, nvfd_job_latest(display, NVFD_JOB_DRM));
}

/**
 * nvfd_scanout_wait() - wait until the glass shows all changes so far
 * @scanout: the scanout
 * @timeout: in jiffies
 *
 * Return: 0, -EIO if the link is down, -ENODEV if the display is gone,
 * -ETIMEDOUT, or -ERESTARTSYS after a fatal signal.
 */
int nvfd_scanout_wait(struct nvfd_scanout *scanout, long timeout)
{
	struct nvfd_display *display = scanout->painter.display;
	long left;

	left = wait_event_killable_timeout(display->jobs.progress,
					   nvfd_display_error(display) ||
					   nvfd_scanout_is_shown(scanout), timeout);
	if (left < 0)
		return left;
	if (!left)
		return -ETIMEDOUT;

	return nvfd_display_error(display);
}
EXPORT_SYMBOL_GPL(nvfd_scanout_wait);

static void nvfd_scanout_release(struct device *dev)
{
	struct nvfd_scanout *scanout = to_nvfd_scanout(dev);

	mutex_destroy(&scanout->lock);
	nvfd_display_put(scanout->painter.display);
	kvfree(scanout);
}

static void nvfd_scanout_remove(void *data)
{
	struct nvfd_scanout *scanout = data;

	if (device_is_registered(&scanout->pdev.dev))
		platform_device_del(&scanout->pdev);
	platform_device_put(&scanout->pdev);
}

int devm_nvfd_scanout_register(struct nvfd_display *display)
{
	const struct nvfd_model *model = &display->config.model;
	struct device *parent = display->dev.parent;
	struct nvfd_scanout *scanout;
	bool sideways;
	int err;

	if (!display->config.drm)
		return 0;
	if (!IS_ENABLED(CONFIG_NORITAKE_VFD_DRM)) {
		dev_warn(parent, "ignoring noritake,drm: the driver was built without DRM\n");
		return 0;
	}

	scanout = kvzalloc_obj(*scanout, GFP_KERNEL);
	if (!scanout)
		return -ENOMEM;

	sideways = nvfd_canvas_is_sideways(nvfd_canvas_of(display), 0);
	scanout->width = sideways ? model->height : model->width;
	scanout->height = sideways ? model->width : model->height;
	mutex_init(&scanout->lock);

	scanout->painter.owner = NVFD_OWNER_DRM;
	scanout->painter.paint = nvfd_scanout_paint;
	scanout->painter.display = nvfd_display_get(display);

	scanout->pdev.name = NVFD_SCANOUT_NAME;
	scanout->pdev.id = display->id;
	scanout->pdev.dev.parent = parent;
	scanout->pdev.dev.release = nvfd_scanout_release;

	/* Once the worker knows the painter, only this action may free it. */
	err = devm_add_action(parent, nvfd_scanout_remove, scanout);
	if (err) {
		nvfd_scanout_release(&scanout->pdev.dev);
		return err;
	}

	nvfd_painter_add(&scanout->painter);
	err = platform_device_register(&scanout->pdev);
	if (err)
		return err;

	/* udev would do this too, but a display can be attached on a system without it. */
	request_module_nowait(PLATFORM_MODULE_PREFIX NVFD_SCANOUT_NAME);
	return 0;
}
