// SPDX-License-Identifier: GPL-2.0-only
/* Lets the kernel's console draw and blank only while no program wants the glass. */

#include <linux/spinlock.h>

#include "display.h"

static void nvfd_console_end_blanking(struct nvfd_display *display)
{
	lockdep_assert_held(&display->console.lock);

	if (display->console.blanking)
		nvfd_light_set_blanked(display, false);
	display->console.blanking = false;
}

void nvfd_console_set_mode(struct nvfd_display *display, enum nvfd_console_mode mode)
{
	struct nvfd_console *console = &display->console;
	unsigned long flags;

	spin_lock_irqsave(&console->lock, flags);
	WRITE_ONCE(console->mode, mode);
	if (mode == NVFD_CONSOLE_ON)
		WRITE_ONCE(console->displaced, false);
	if (!nvfd_console_may_draw(console))
		nvfd_console_end_blanking(display);
	spin_unlock_irqrestore(&console->lock, flags);
}

/* A console that is moved away cannot end its blanking any more, so that ends too. */
void nvfd_console_set_mapped(struct nvfd_display *display, bool mapped)
{
	unsigned long flags;

	spin_lock_irqsave(&display->console.lock, flags);
	WRITE_ONCE(display->console.mapped, mapped);
	if (!mapped)
		nvfd_console_end_blanking(display);
	spin_unlock_irqrestore(&display->console.lock, flags);
}

/* A program is about to draw, by whichever interface, and has yet to take its ticket. */
void nvfd_console_displace(struct nvfd_display *display)
{
	unsigned long flags;

	spin_lock_irqsave(&display->console.lock, flags);
	WRITE_ONCE(display->console.displaced, true);
	nvfd_console_end_blanking(display);
	spin_unlock_irqrestore(&display->console.lock, flags);
}

/* The console has changed the framebuffer's pixels. */
void nvfd_console_touch(struct nvfd_display *display)
{
	unsigned long flags;

	/* An empty console is no reason to give up a splash. */
	if (nvfd_splash_is_kept(&display->splash) && !READ_ONCE(display->console.has_written))
		return;

	spin_lock_irqsave(&display->console.lock, flags);
	if (nvfd_console_may_draw(&display->console))
		nvfd_job_ask(display, NVFD_JOB_FRAMEBUFFER);
	spin_unlock_irqrestore(&display->console.lock, flags);
}

/* The console's screen saver has begun or ended. */
void nvfd_console_blank(struct nvfd_display *display, bool blank)
{
	struct nvfd_console *console = &display->console;
	unsigned long flags;

	spin_lock_irqsave(&console->lock, flags);
	if (nvfd_console_may_draw(console) && READ_ONCE(display->light.blanked) != blank) {
		console->blanking = blank;
		nvfd_light_set_blanked(display, blank);
	}
	spin_unlock_irqrestore(&console->lock, flags);
}

/* Blanks or unblanks for a program. Return: true if the console had blanked the glass. */
bool nvfd_console_override_blank(struct nvfd_display *display, bool blank)
{
	struct nvfd_console *console = &display->console;
	unsigned long flags;
	bool was_blanking;

	spin_lock_irqsave(&console->lock, flags);
	was_blanking = console->blanking;
	console->blanking = false;
	nvfd_light_set_blanked(display, blank);
	spin_unlock_irqrestore(&console->lock, flags);

	return was_blanking;
}
