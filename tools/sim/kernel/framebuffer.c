// SPDX-License-Identifier: GPL-2.0-only
/*
 * A framebuffer that shows nothing. It stands in for a board's main screen: it
 * takes fb0 and the console, so that neither falls to a display under test.
 */

#include <linux/fb.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "vfd-sim.h"

#define VFD_SIM_FB_WIDTH	640
#define VFD_SIM_FB_HEIGHT	400

static void vfd_sim_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void vfd_sim_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void vfd_sim_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

static const struct fb_ops vfd_sim_fb_ops = {
	.owner = THIS_MODULE,
	.fb_fillrect = vfd_sim_fb_fillrect,
	.fb_copyarea = vfd_sim_fb_copyarea,
	.fb_imageblit = vfd_sim_fb_imageblit,
};

static const struct fb_fix_screeninfo vfd_sim_fb_fix = {
	.id = "vfd-sim",
	.type = FB_TYPE_PACKED_PIXELS,
	.visual = FB_VISUAL_MONO10,
	.line_length = VFD_SIM_FB_WIDTH / BITS_PER_BYTE,
};

static const struct fb_var_screeninfo vfd_sim_fb_var = {
	.xres = VFD_SIM_FB_WIDTH,
	.yres = VFD_SIM_FB_HEIGHT,
	.xres_virtual = VFD_SIM_FB_WIDTH,
	.yres_virtual = VFD_SIM_FB_HEIGHT,
	.bits_per_pixel = 1,
	.red.length = 1,
	.green.length = 1,
	.blue.length = 1,
};

static void vfd_sim_fb_remove(void *info)
{
	unregister_framebuffer(info);
	framebuffer_release(info);
}

static int vfd_sim_fb_probe(struct platform_device *pdev)
{
	struct fb_info *info;
	int error;

	info = framebuffer_alloc(0, &pdev->dev);
	if (!info)
		return -ENOMEM;

	info->fbops = &vfd_sim_fb_ops;
	info->fix = vfd_sim_fb_fix;
	info->var = vfd_sim_fb_var;
	info->skip_vt_switch = true;

	error = register_framebuffer(info);
	if (error) {
		framebuffer_release(info);
		return error;
	}

	return devm_add_action_or_reset(&pdev->dev, vfd_sim_fb_remove, info);
}

static const struct of_device_id vfd_sim_fb_of_match[] = {
	{ .compatible = "vfd-sim,framebuffer" },
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_sim_fb_of_match);

struct platform_driver vfd_sim_framebuffer_driver = {
	.driver = {
		.name = "vfd-sim-framebuffer",
		.of_match_table = vfd_sim_fb_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = vfd_sim_fb_probe,
};
