/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files that make up the framebuffer device. */
#ifndef NVFD_FB_H
#define NVFD_FB_H

#include <linux/atomic.h>
#include <linux/fb.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "../render/pixels.h"

#define NVFD_FB_PALETTE_SIZE	16

/**
 * struct nvfd_fb - a framebuffer, which lives as long as its &struct fb_info
 * @painter: its face to the core; holds a reference to the display
 * @info: its face to fbdev
 * @defio: tracks stores through mappings
 * @collect_stores: fbdev's own deferred work, which ours wraps
 * @registered: fbdev will see to its destruction
 * @users: open files
 * @palette: for the console
 * @lock: protects @pixels and @options
 * @pixels: what is visible, and how it becomes dots
 * @options: NVFD_PLAN_*
 * @planner: the family planner's state; only the worker uses this and @frame
 * @frame: the dots being planned for
 */
struct nvfd_fb {
	struct nvfd_painter painter;
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t collect_stores;
	bool registered;
	atomic_t users;
	u32 palette[NVFD_FB_PALETTE_SIZE];

	spinlock_t lock; /* protects pixels and options */
	struct nvfd_pixels pixels;
	unsigned int options;

	void *planner;
	struct nvfd_dots frame;
};

/* fb-mode.c */
size_t nvfd_fb_memory_size(const struct nvfd_config *config);
int nvfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int nvfd_fb_set_par(struct fb_info *info);
int nvfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int nvfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info);

/* fb-sync.c */
int nvfd_fb_sync_init(struct nvfd_fb *fb);
void nvfd_fb_expect_fsync(struct nvfd_fb *fb);
void nvfd_fb_changed(struct nvfd_fb *fb);
int nvfd_fb_wait_for_glass(struct nvfd_fb *fb);

#endif /* NVFD_FB_H */
