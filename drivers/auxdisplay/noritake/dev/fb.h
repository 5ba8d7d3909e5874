/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files that make up the framebuffer device. */
#ifndef NVFD_FB_H
#define NVFD_FB_H

#include <linux/fb.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>

#include "../core/canvas.h"
#include "../core/display.h"

/* What the kernel is told; programs get FB_VISUAL_MONO10 from fb-mono.c. */
#define NVFD_FB_VISUAL_DEPTH_1	FB_VISUAL_STATIC_PSEUDOCOLOR

/**
 * struct nvfd_fb - a framebuffer, which lives as long as its &struct fb_info
 * @canvas: shows the pixels; its painter holds a reference to the display
 * @info: the fbdev device
 * @defio: tracks stores through mappings
 * @registered: register_framebuffer() has returned, and fbdev will destroy this
 * @view: the depth, rotation and panning, in one word so that it needs no lock
 * @console_work: passes on what the console did, from where locks may be taken
 * @console_events: NVFD_FB_CONSOLE_* bits for @console_work
 * @console_blank: whether the console last asked to blank or to unblank
 * @erase_lock: keeps programs from drawing while the console's text is erased
 */
struct nvfd_fb {
	struct nvfd_canvas canvas;
	struct fb_info *info;
	struct fb_deferred_io defio;
	bool registered;
	u32 view;

	struct irq_work console_work;
	unsigned long console_events;
	bool console_blank;
	struct mutex erase_lock; /* held while the console's text is erased */
};

static inline struct nvfd_display *nvfd_fb_display(struct nvfd_fb *fb)
{
	return fb->canvas.painter.display;
}

static inline struct nvfd_console *nvfd_fb_console(struct nvfd_fb *fb)
{
	return &nvfd_fb_display(fb)->console;
}

/* fb.c */
extern const struct fb_ops nvfd_fb_ops;
int nvfd_fb_wait_for_glass(struct nvfd_fb *fb, bool interruptible);

/* fb-console.c */
void nvfd_fb_console_init(struct nvfd_fb *fb);
void nvfd_fb_console_attach(struct nvfd_fb *fb);
void nvfd_fb_console_changed(struct nvfd_fb *fb);
int nvfd_fb_console_blank(int mode, struct fb_info *info);
void nvfd_fb_console_redraw(struct nvfd_fb *fb);
void nvfd_fb_console_set_mode(struct nvfd_fb *fb, enum nvfd_console_mode mode);
void nvfd_fb_begin_drawing(struct nvfd_fb *fb);
void nvfd_fb_blank(struct nvfd_fb *fb, bool blank);

/* fb-draw.c */
void nvfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void nvfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void nvfd_fb_imageblit(struct fb_info *info, const struct fb_image *image);
int nvfd_fb_cursor(struct fb_info *info, struct fb_cursor *cursor);

/* fb-file.c */
int nvfd_fb_extend_file(void);

/* fb-mode.c */
size_t nvfd_fb_memory_size(const struct nvfd_config *config);
struct nvfd_pixels nvfd_fb_pixels(struct nvfd_fb *fb);
int nvfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int nvfd_fb_set_par(struct fb_info *info);
int nvfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int nvfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info);

/* fb-mono.c */
int nvfd_fb_report_mono(unsigned int cmd, void __user *arg, size_t long_size);

/* fb-sysfs.c */
int nvfd_fb_replace_blank_attr(struct nvfd_fb *fb);

#endif /* NVFD_FB_H */
