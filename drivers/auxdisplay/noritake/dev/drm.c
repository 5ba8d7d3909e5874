// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/dri/cardN: one plane, CRTC, encoder and connector, with one mode.
 *
 * Nothing here touches the module. Commits only change the scanout, which lives as long
 * as the DRM device, so they need no drm_dev_enter(). There is no fbdev emulation,
 * because the display has a framebuffer of its own.
 */

#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/freezer.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>

#include "../compat.h"
#include "scanout.h"

/* The mode's nominal rate, and the most flips that complete in a second. */
#define NVFD_DRM_REFRESH_HZ	60
/* The atomic helpers give up on a commit after ten seconds. */
#define NVFD_DRM_FLIP_TIMEOUT	(8 * HZ)
/* How often a commit that waits for the glass looks for a reason to stop. */
#define NVFD_DRM_POLL		(HZ / 20)

/**
 * struct nvfd_drm - a display's DRM device
 * @drm: the device, whose parent is that of @scanout
 * @scanout: where the picture goes
 * @mode: the only mode
 * @plane: the primary plane
 * @crtc: the only CRTC
 * @encoder: the only encoder
 * @connector: the only connector, which is always connected
 * @closing: the newest commit removes the picture, and somebody is waiting for it
 * @flipped_at: when the last commit completed
 */
struct nvfd_drm {
	struct drm_device drm;
	struct nvfd_scanout *scanout;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	bool closing;
	ktime_t flipped_at;
};

static struct nvfd_drm *to_nvfd_drm(struct drm_device *drm)
{
	return container_of(drm, struct nvfd_drm, drm);
}

/* Alpha is premultiplied and the background is black, so it can be ignored. */
static const u32 nvfd_drm_formats[] = {
	DRM_FORMAT_HOST_XRGB8888,
	DRM_FORMAT_HOST_ARGB8888,
	DRM_FORMAT_HOST_RGB565,
};

static const u64 nvfd_drm_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID
};

static int nvfd_drm_plane_check(struct drm_plane *plane, nvfd_drm_commit_t *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* DRM turns counter-clockwise, and the canvas clockwise. */
static u8 nvfd_drm_quarter_turns(unsigned int rotation)
{
	switch (rotation & DRM_MODE_ROTATE_MASK) {
	case DRM_MODE_ROTATE_90:
		return 3;
	case DRM_MODE_ROTATE_180:
		return 2;
	case DRM_MODE_ROTATE_270:
		return 1;
	default:
		return 0;
	}
}

static void nvfd_drm_plane_show(struct nvfd_scanout *scanout, struct drm_plane_state *state,
				struct drm_rect *damage)
{
	const void *data = to_drm_shadow_plane_state(state)->data[0].vaddr;
	bool sideways = drm_rotation_90_or_270(state->rotation);
	int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	struct drm_framebuffer *fb = state->fb;
	struct nvfd_pixels pixels = {
		.data = data + top * fb->pitches[0] + left * fb->format->cpp[0],
		.pitch = fb->pitches[0],
		.width = sideways ? scanout->height : scanout->width,
		.height = sideways ? scanout->width : scanout->height,
		.depth = fb->format->cpp[0] * BITS_PER_BYTE,
		.quarter_turns = nvfd_drm_quarter_turns(state->rotation),
	};

	/* A source that begins in the middle of a pixel has damage one pixel too large. */
	drm_rect_translate(damage, -left, -top);
	drm_rect_intersect(damage, &DRM_RECT_INIT(0, 0, pixels.width, pixels.height));

	if (drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE))
		return;
	nvfd_scanout_show(scanout, &pixels, damage);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static void nvfd_drm_plane_update(struct drm_plane *plane, nvfd_drm_commit_t *commit)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct nvfd_scanout *scanout = to_nvfd_drm(plane->dev)->scanout;
	struct drm_rect damage;

	if (!state->visible) {
		nvfd_scanout_clear(scanout);
		return;
	}

	/* Switching the CRTC on again damages the whole plane. */
	if (!drm_atomic_get_new_crtc_state(commit, state->crtc)->active)
		return;

	if (drm_atomic_helper_damage_merged(old_state, state, &damage))
		nvfd_drm_plane_show(scanout, state, &damage);
}

static const struct drm_plane_helper_funcs nvfd_drm_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = nvfd_drm_plane_check,
	.atomic_update = nvfd_drm_plane_update,
};

static const struct drm_plane_funcs nvfd_drm_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status nvfd_drm_crtc_mode_valid(struct drm_crtc *crtc,
						     const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_nvfd_drm(crtc->dev)->mode);
}

/* The CRTC goes with the plane, so a program that exits cannot leave the glass switched off. */
static int nvfd_drm_crtc_check(struct drm_crtc *crtc, nvfd_drm_commit_t *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	return state->enable && !state->plane_mask ? -EINVAL : 0;
}

/*
 * A blocking commit holds the modeset locks, so it must not be frozen where it sleeps.
 * Nor may a flip hold up a program that is exiting, which SIGKILL no longer reaches.
 * However the wait ends, the picture is sent as soon as the link allows.
 */
static void nvfd_drm_wait_for_glass(struct nvfd_drm *vfd)
{
	unsigned long deadline = jiffies + NVFD_DRM_FLIP_TIMEOUT;

	while (time_before(jiffies, deadline)) {
		if (READ_ONCE(vfd->closing) || freezing(current) || drm_dev_is_unplugged(&vfd->drm))
			return;
		if (nvfd_scanout_wait(vfd->scanout, NVFD_DRM_POLL) != -ETIMEDOUT)
			return;
	}
}

/* With an unchanged picture, or with the link down, a program would otherwise spin. */
static void nvfd_drm_limit_rate(struct nvfd_drm *vfd)
{
	s64 early_us = USEC_PER_SEC / NVFD_DRM_REFRESH_HZ -
		       ktime_us_delta(ktime_get(), vfd->flipped_at);

	if (early_us > 0)
		usleep_range(early_us, early_us + 100);
	vfd->flipped_at = ktime_get();
}

/* A CRTC without a mode is not off but unused, and leaves the glass to the other interfaces. */
static bool nvfd_drm_is_dpms_off(const struct drm_crtc_state *state)
{
	return state->enable && !state->active;
}

/* There is no vertical blank, so the helpers complete the flip when this returns. */
static void nvfd_drm_crtc_flush(struct drm_crtc *crtc, nvfd_drm_commit_t *commit)
{
	struct drm_crtc_state *old_state = drm_atomic_get_old_crtc_state(commit, crtc);
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct nvfd_drm *vfd = to_nvfd_drm(crtc->dev);
	bool off = nvfd_drm_is_dpms_off(state);

	if (off != nvfd_drm_is_dpms_off(old_state) || (state->active && !old_state->active))
		nvfd_scanout_set_blanked(vfd->scanout, off);

	nvfd_drm_wait_for_glass(vfd);
	nvfd_drm_limit_rate(vfd);
}

static const struct drm_crtc_helper_funcs nvfd_drm_crtc_helper_funcs = {
	.mode_valid = nvfd_drm_crtc_mode_valid,
	.atomic_check = nvfd_drm_crtc_check,
	.atomic_flush = nvfd_drm_crtc_flush,
};

static const struct drm_crtc_funcs nvfd_drm_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static int nvfd_drm_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_nvfd_drm(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs nvfd_drm_connector_helper_funcs = {
	.get_modes = nvfd_drm_connector_get_modes,
};

static const struct drm_connector_funcs nvfd_drm_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int nvfd_drm_commit(struct drm_device *drm, nvfd_drm_commit_t *commit, bool nonblock)
{
	struct nvfd_drm *vfd = to_nvfd_drm(drm);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, &vfd->plane);

	if (state)
		WRITE_ONCE(vfd->closing, !state->fb && !nonblock);

	return drm_atomic_helper_commit(drm, commit, nonblock);
}

static const struct drm_mode_config_funcs nvfd_drm_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = nvfd_drm_commit,
};

static int nvfd_drm_plane_init(struct nvfd_drm *vfd)
{
	struct drm_plane *plane = &vfd->plane;
	int err;

	err = drm_universal_plane_init(&vfd->drm, plane, 0, &nvfd_drm_plane_funcs,
				       nvfd_drm_formats, ARRAY_SIZE(nvfd_drm_formats),
				       nvfd_drm_modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;

	drm_plane_helper_add(plane, &nvfd_drm_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	err = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (err)
		return err;

	return drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0, DRM_MODE_ROTATE_MASK);
}

static int nvfd_drm_output_init(struct nvfd_drm *vfd)
{
	struct drm_device *drm = &vfd->drm;
	int err;

	err = drmm_crtc_init_with_planes(drm, &vfd->crtc, &vfd->plane, NULL,
					 &nvfd_drm_crtc_funcs, NULL);
	if (err)
		return err;
	drm_crtc_helper_add(&vfd->crtc, &nvfd_drm_crtc_helper_funcs);

	err = drmm_encoder_init(drm, &vfd->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (err)
		return err;
	vfd->encoder.possible_crtcs = drm_crtc_mask(&vfd->crtc);

	err = drmm_connector_init(drm, &vfd->connector, &nvfd_drm_connector_funcs,
				  DRM_MODE_CONNECTOR_Unknown, NULL);
	if (err)
		return err;
	drm_connector_helper_add(&vfd->connector, &nvfd_drm_connector_helper_funcs);

	return drm_connector_attach_encoder(&vfd->connector, &vfd->encoder);
}

static int nvfd_drm_mode_config_init(struct nvfd_drm *vfd)
{
	struct drm_mode_config *config = &vfd->drm.mode_config;
	int err;

	err = drmm_mode_config_init(&vfd->drm);
	if (err)
		return err;

	config->funcs = &nvfd_drm_mode_config_funcs;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->quirk_addfb_prefer_host_byte_order = true;

	err = nvfd_drm_plane_init(vfd);
	if (err)
		return err;
	err = nvfd_drm_output_init(vfd);
	if (err)
		return err;

	drm_mode_config_reset(&vfd->drm);
	return 0;
}

DEFINE_DRM_GEM_FOPS(nvfd_drm_fops);

static const struct drm_driver nvfd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	NVFD_DRM_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &nvfd_drm_fops,
	.name = "noritake-vfd",
	.desc = "Noritake Itron vacuum fluorescent display",
	.major = 1,
};

static void nvfd_drm_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int nvfd_drm_probe(struct platform_device *pdev)
{
	struct nvfd_scanout *scanout = to_nvfd_scanout(&pdev->dev);
	struct nvfd_drm *vfd;
	int err;

	/* Only the CPU reads a buffer that is imported from a GPU, wherever it may lie. */
	err = dma_set_mask_and_coherent(&pdev->dev, DMA_BIT_MASK(64));
	if (err)
		return err;

	vfd = devm_drm_dev_alloc(&pdev->dev, &nvfd_drm_driver, struct nvfd_drm, drm);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);

	vfd->scanout = scanout;
	vfd->mode = (struct drm_display_mode){
		DRM_MODE_INIT(NVFD_DRM_REFRESH_HZ, scanout->width, scanout->height, 0, 0)
	};

	err = nvfd_drm_mode_config_init(vfd);
	if (err)
		return err;
	err = drm_dev_register(&vfd->drm, 0);
	if (err)
		return err;

	return devm_add_action_or_reset(&pdev->dev, nvfd_drm_unplug, &vfd->drm);
}

static const struct platform_device_id nvfd_drm_ids[] = {
	{ .name = NVFD_SCANOUT_NAME },
	{ }
};
MODULE_DEVICE_TABLE(platform, nvfd_drm_ids);

static struct platform_driver nvfd_drm_platform_driver = {
	.driver.name = NVFD_SCANOUT_NAME,
	.id_table = nvfd_drm_ids,
	.probe = nvfd_drm_probe,
};
module_platform_driver(nvfd_drm_platform_driver);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron vacuum fluorescent displays as DRM devices");
MODULE_LICENSE("GPL");
