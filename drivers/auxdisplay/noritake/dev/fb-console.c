// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shares the framebuffer between fbcon and programs, as core/console.c decides.
 *
 * fbcon calls a driver from inside printk(), with any lock held, ours included,
 * and during an oops. So what it asks for is only noted, and an irq_work passes
 * it on.
 */

#include <linux/bitops.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/irq_work.h>
#include <linux/rcupdate.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/vt_kern.h>

#include "fb.h"

enum {
	NVFD_FB_CONSOLE_CHANGED,
	NVFD_FB_CONSOLE_BLANK,
};

static void nvfd_fb_console_work(struct irq_work *work)
{
	struct nvfd_fb *fb = container_of(work, struct nvfd_fb, console_work);

	if (test_and_clear_bit(NVFD_FB_CONSOLE_BLANK, &fb->console_events))
		nvfd_console_blank(nvfd_fb_display(fb), READ_ONCE(fb->console_blank));
	if (test_and_clear_bit(NVFD_FB_CONSOLE_CHANGED, &fb->console_events))
		nvfd_console_touch(nvfd_fb_display(fb));
}

static void nvfd_fb_console_post(struct nvfd_fb *fb, unsigned int event)
{
	/* The work must see what the event is about; pairs with its test_and_clear_bit(). */
	smp_mb__before_atomic();
	set_bit(event, &fb->console_events);
	irq_work_queue(&fb->console_work);
}

void nvfd_fb_console_changed(struct nvfd_fb *fb)
{
	nvfd_fb_console_post(fb, NVFD_FB_CONSOLE_CHANGED);
}

/* &fb_ops.fb_blank, which is left to the console: programs get nvfd_fb_blank(). */
int nvfd_fb_console_blank(int mode, struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;

	WRITE_ONCE(fb->console_blank, mode != FB_BLANK_UNBLANK);
	nvfd_fb_console_post(fb, NVFD_FB_CONSOLE_BLANK);

	return 0;
}

/*
 * fbcon has opened the framebuffer. Unasked, it takes only fb0, and does so while
 * that is being registered or, with a deferred takeover, from a kernel thread.
 * Anything else comes of "fbcon=map:", con2fbmap or the like.
 */
void nvfd_fb_console_attach(struct nvfd_fb *fb)
{
	bool unasked = !fb->info->node &&
		       (!READ_ONCE(fb->registered) || current->flags & PF_KTHREAD);

	nvfd_console_set_mapped(nvfd_fb_display(fb), !unasked);
}

/* Ends the console's screen saver, under which it draws no text, and has it draw everything. */
void nvfd_fb_console_redraw(struct nvfd_fb *fb)
{
	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || !nvfd_console_may_draw(nvfd_fb_console(fb)))
		return;

	console_lock();
	if (fb->info->fbcon_par) {
		do_unblank_screen(0);
		fb_set_suspend(fb->info, false);
	}
	console_unlock();
}

/* Takes the text of a console that may no longer draw out of the framebuffer. */
static void nvfd_fb_erase_console(struct nvfd_fb *fb)
{
	struct nvfd_console *console = nvfd_fb_console(fb);
	struct nvfd_pixels pixels;

	mutex_lock(&fb->erase_lock);
	if (nvfd_console_has_stale_text(console)) {
		/* The console's own lock cannot be taken inside mmap(). */
		synchronize_rcu();
		pixels = nvfd_fb_pixels(fb);
		memset(fb->info->screen_buffer, 0, pixels.pitch * pixels.height);
		nvfd_console_set_has_text(console, false);
		nvfd_painter_revise(&fb->canvas.painter);
	}
	mutex_unlock(&fb->erase_lock);
}

void nvfd_fb_console_set_mode(struct nvfd_fb *fb, enum nvfd_console_mode mode)
{
	nvfd_console_set_mode(nvfd_fb_display(fb), mode);
	nvfd_fb_erase_console(fb);
	nvfd_fb_console_redraw(fb);
}

/* A program is about to change pixels. It starts on black, not on what the console left. */
void nvfd_fb_begin_drawing(struct nvfd_fb *fb)
{
	nvfd_console_displace(nvfd_fb_display(fb));
	nvfd_fb_erase_console(fb);
	nvfd_console_set_has_text(nvfd_fb_console(fb), false);
}

/* Blanks or unblanks for a program. */
void nvfd_fb_blank(struct nvfd_fb *fb, bool blank)
{
	bool was_screen_saver = nvfd_console_override_blank(nvfd_fb_display(fb), blank);

	if (was_screen_saver && !blank)
		nvfd_fb_console_redraw(fb);
}

void nvfd_fb_console_init(struct nvfd_fb *fb)
{
	init_irq_work(&fb->console_work, nvfd_fb_console_work);
	mutex_init(&fb->erase_lock);
}
