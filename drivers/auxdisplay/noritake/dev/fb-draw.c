// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's drawing operations.
 *
 * fbdev's sys_*() helpers will not do: they trust their coordinates, which are
 * off the screen when a font is larger than it, and older ones garble rows that
 * are not whole words. These clip to the first page, where the console lives,
 * and write only black and white, so text looks the same at any depth, threshold
 * or dither. They may run inside printk(), so they take no lock.
 */

#include <linux/fb.h>
#include <linux/minmax.h>
#include <linux/rcupdate.h>

#include "fb.h"

/* The console's colours are indices. Bit 3 means bold in ink and blinking in paper. */
#define NVFD_COLOUR_HUE		0x7
#define NVFD_COLOUR_BLACK	0
#define NVFD_COLOUR_WHITE	7

/**
 * struct nvfd_fb_page - the pixels that one operation draws in
 * @fb: the framebuffer
 * @layout: the pixels' size, pitch and depth
 */
struct nvfd_fb_page {
	struct nvfd_fb *fb;
	struct nvfd_pixels layout;
};

/* Calls @operation with @request if the console may draw. */
static void nvfd_fb_draw(struct fb_info *info, const void *request,
			 void (*operation)(const struct nvfd_fb_page *page, const void *request))
{
	struct nvfd_fb_page page = { .fb = info->par };

	/* nvfd_fb_erase_console() waits for an operation that is under way. */
	rcu_read_lock();
	if (nvfd_console_may_draw(nvfd_fb_console(page.fb))) {
		nvfd_console_set_has_text(nvfd_fb_console(page.fb), true);
		page.layout = nvfd_fb_pixels(page.fb);
		operation(&page, request);
		nvfd_fb_console_changed(page.fb);
	}
	rcu_read_unlock();
}

static u8 *nvfd_fb_row(const struct nvfd_fb_page *page, u32 y)
{
	return (u8 *)page->fb->info->screen_buffer + y * page->layout.pitch;
}

static bool nvfd_fb_is_lit(const struct nvfd_fb_page *page, u32 x, u32 y)
{
	return nvfd_pixel_luminance(nvfd_fb_row(page, y), x, page->layout.depth) > U8_MAX / 2;
}

static void nvfd_fb_plot(const struct nvfd_fb_page *page, u32 x, u32 y, bool lit)
{
	nvfd_pixel_set(nvfd_fb_row(page, y), x, page->layout.depth, lit);
}

/* Return: how many of the @len pixels from @start lie below @limit. */
static u32 nvfd_clip(u32 start, u32 len, u32 limit)
{
	return start < limit ? min(len, limit - start) : 0;
}

static bool nvfd_paper_is_lit(u32 paper)
{
	return (paper & NVFD_COLOUR_HUE) == NVFD_COLOUR_WHITE;
}

/* Black on a colour is reverse video. Any other coloured paper stays dark. */
static bool nvfd_text_is_reversed(u32 ink, u32 paper)
{
	if ((ink & NVFD_COLOUR_HUE) == NVFD_COLOUR_BLACK)
		return (paper & NVFD_COLOUR_HUE) != NVFD_COLOUR_BLACK;

	return nvfd_paper_is_lit(paper);
}

static void nvfd_fb_fill(const struct nvfd_fb_page *page, const void *request)
{
	const struct fb_fillrect *rect = request;
	bool lit = nvfd_paper_is_lit(rect->color);
	u32 width, height, x, y;

	width = nvfd_clip(rect->dx, rect->width, page->layout.width);
	height = nvfd_clip(rect->dy, rect->height, page->layout.height);

	for (y = rect->dy; y < rect->dy + height; y++) {
		for (x = rect->dx; x < rect->dx + width; x++) {
			bool invert = rect->rop == ROP_XOR && nvfd_fb_is_lit(page, x, y);

			nvfd_fb_plot(page, x, y, lit != invert);
		}
	}
}

static void nvfd_fb_copy(const struct nvfd_fb_page *page, const void *request)
{
	const struct fb_copyarea *area = request;
	u32 width, height, i, j;

	width = nvfd_clip(max(area->sx, area->dx), area->width, page->layout.width);
	height = nvfd_clip(max(area->sy, area->dy), area->height, page->layout.height);

	/* The two areas may overlap, so begin at the edge that leads. */
	for (i = 0; i < height; i++) {
		u32 y = area->dy > area->sy ? height - 1 - i : i;

		for (j = 0; j < width; j++) {
			u32 x = area->dx > area->sx ? width - 1 - j : j;

			nvfd_fb_plot(page, area->dx + x, area->dy + y,
				     nvfd_fb_is_lit(page, area->sx + x, area->sy + y));
		}
	}
}

static void nvfd_fb_blit(const struct nvfd_fb_page *page, const void *request)
{
	const struct fb_image *image = request;
	bool reversed = nvfd_text_is_reversed(image->fg_color, image->bg_color);
	bool concealed = image->fg_color == (image->bg_color & NVFD_COLOUR_HUE);
	u32 pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);
	u32 width, height, x, y;

	width = nvfd_clip(image->dx, image->width, page->layout.width);
	height = nvfd_clip(image->dy, image->height, page->layout.height);

	for (y = 0; y < height; y++) {
		const u8 *bits = (const u8 *)image->data + y * pitch;

		for (x = 0; x < width; x++) {
			bool ink = !concealed && bits[x / 8] & BIT(7 - x % 8);

			if (ink)
				nvfd_console_note_writing(nvfd_fb_console(page->fb));
			nvfd_fb_plot(page, image->dx + x, image->dy + y, ink != reversed);
		}
	}
}

void nvfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	nvfd_fb_draw(info, rect, nvfd_fb_fill);
}

void nvfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	nvfd_fb_draw(info, area, nvfd_fb_copy);
}

void nvfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	/* Only the boot logo is deeper, and it is larger than any module. */
	if (image->depth == 1)
		nvfd_fb_draw(info, image, nvfd_fb_blit);
}

/* A splash hides the cursor, which would pass for a character. An error has fbcon draw it. */
int nvfd_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	return nvfd_splash_is_kept(&nvfd_fb_display(info->par)->splash) ? 0 : -ENXIO;
}
