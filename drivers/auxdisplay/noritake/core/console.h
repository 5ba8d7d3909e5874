/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the kernel's console may use the glass, which programs have the first right to. */
#ifndef NVFD_CONSOLE_H
#define NVFD_CONSOLE_H

#include <linux/spinlock.h>
#include <linux/types.h>

struct nvfd_display;

enum nvfd_console_mode {
	NVFD_CONSOLE_AUTO,
	NVFD_CONSOLE_ON,
	NVFD_CONSOLE_OFF,
};

/**
 * struct nvfd_console - the console's standing on one display
 * @lock: serialises changes to @mode, @mapped, @displaced and @blanking, and
 *	puts the console's last request ahead of the program's first
 * @mode: the user's choice
 * @mapped: a user has moved a console to this display on purpose
 * @displaced: a program has drawn since @mode was last set to NVFD_CONSOLE_ON
 * @blanking: it is the console, not a program, that has blanked the glass
 * @has_text: the console has drawn in the framebuffer, and no program has since
 * @has_written: the console has drawn a character that shows, at any time
 */
struct nvfd_console {
	spinlock_t lock; /* serialises changes to mode, mapped, displaced and blanking */
	enum nvfd_console_mode mode;
	bool mapped;
	bool displaced;
	bool blanking;
	bool has_text;
	bool has_written;
};

/* The inline functions take no lock, so they are safe during an oops. */
static inline void nvfd_console_set_has_text(struct nvfd_console *console, bool has_text)
{
	WRITE_ONCE(console->has_text, has_text);
}

static inline void nvfd_console_note_writing(struct nvfd_console *console)
{
	WRITE_ONCE(console->has_written, true);
}

static inline bool nvfd_console_is_forced(const struct nvfd_console *console)
{
	enum nvfd_console_mode mode = READ_ONCE(console->mode);

	return mode == NVFD_CONSOLE_ON || (mode == NVFD_CONSOLE_AUTO && READ_ONCE(console->mapped));
}

static inline bool nvfd_console_may_draw(const struct nvfd_console *console)
{
	if (nvfd_console_is_forced(console))
		return true;

	return READ_ONCE(console->mode) == NVFD_CONSOLE_AUTO && !READ_ONCE(console->displaced);
}

static inline bool nvfd_console_has_stale_text(const struct nvfd_console *console)
{
	return READ_ONCE(console->has_text) && !nvfd_console_may_draw(console);
}

/* None of these sleeps. */
void nvfd_console_set_mode(struct nvfd_display *display, enum nvfd_console_mode mode);
void nvfd_console_set_mapped(struct nvfd_display *display, bool mapped);
void nvfd_console_displace(struct nvfd_display *display);
void nvfd_console_touch(struct nvfd_display *display);
void nvfd_console_blank(struct nvfd_display *display, bool blank);
bool nvfd_console_override_blank(struct nvfd_display *display, bool blank);

#endif /* NVFD_CONSOLE_H */
