/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core module offers to the DRM module. */
#ifndef NVFD_SCANOUT_H
#define NVFD_SCANOUT_H

#include <linux/container_of.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/types.h>

#include "../core/paint.h"
#include "../plan/pixels.h"

#define NVFD_SCANOUT_NAME	"noritake-vfd-drm"

struct drm_rect;

/**
 * struct nvfd_scanout - the picture of a display's DRM device
 * @pdev: the device that the DRM driver binds to; its reference count is the scanout's
 * @painter: takes turns on the glass, and holds a reference to the display
 * @width: of the glass as the module is mounted
 * @height: of the glass as the module is mounted
 * @light_ticket: the request that last switched the glass on or off
 * @lock: protects @picture and @luminance
 * @picture: describes @luminance, or has no data while there is nothing to show
 * @luminance: a byte for each pixel of the plane
 */
struct nvfd_scanout {
	struct platform_device pdev;
	struct nvfd_painter painter;
	unsigned int width;
	unsigned int height;
	u64 light_ticket;

	struct mutex lock; /* protects picture and luminance */
	struct nvfd_pixels picture;
	u8 luminance[NVFD_MAX_DOTS];
};

static inline struct nvfd_scanout *to_nvfd_scanout(struct device *dev)
{
	return container_of(dev, struct nvfd_scanout, pdev.dev);
}

/* The caller serialises these. All are safe after the display has gone. */
void nvfd_scanout_show(struct nvfd_scanout *scanout, const struct nvfd_pixels *pixels,
		       const struct drm_rect *damage);
void nvfd_scanout_clear(struct nvfd_scanout *scanout);
void nvfd_scanout_set_blanked(struct nvfd_scanout *scanout, bool blanked);
int nvfd_scanout_wait(struct nvfd_scanout *scanout, long timeout);

#endif /* NVFD_SCANOUT_H */
