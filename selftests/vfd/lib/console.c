// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>

#include "console.h"

static unsigned int font_pitch(const struct font *font)
{
	return (font->width + 7) / 8;
}

void font_init(struct font *font, unsigned int width, unsigned int height)
{
	*font = (struct font){ .width = width, .height = height };

	for (unsigned int row = '!' * FONT_MAX_SIZE; row < 127 * FONT_MAX_SIZE; row++) {
		uint8_t *bytes = font->rows + row * font_pitch(font);

		for (unsigned int i = 0; i < font_pitch(font); i++)
			bytes[i] = random_below(256);
		bytes[font_pitch(font) - 1] &= 0xff << (-width % 8);
	}
}

bool font_dot(const struct font *font, unsigned char glyph, unsigned int x, unsigned int y)
{
	return font->rows[(glyph * FONT_MAX_SIZE + y) * font_pitch(font) + x / 8] & 0x80 >> x % 8;
}

bool console_has_taken_over(void)
{
	const char *bind = find_path("/sys/class/vtconsole/vtcon1/bind");

	return bind && !strcmp(read_line(bind), "1");
}

int console_open(unsigned int number)
{
	if (!console_has_taken_over()) {
		write_file("/dev/tty0", ".\r\033[K");
		if (!WITHIN(10000, console_has_taken_over()))
			die("the console takes no framebuffer");
	}
	return open_file(format("/dev/tty%u", number), O_RDWR | O_NOCTTY);
}

int console_try_font(int console, const struct font *font)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = font->width,
		.height = font->height,
		.charcount = FONT_GLYPHS,
		.data = (uint8_t *)font->rows,
	};

	return ERROR_OF(ioctl(console, KDFONTOP, &op));
}

void console_print(int console, const char *text)
{
	write_all(console, text, strlen(text));
}

void console_activate(int console, unsigned int number)
{
	if (ioctl(console, VT_ACTIVATE, number) || ioctl(console, VT_WAITACTIVE, number))
		die("switch to console %u: %m", number);
}

void console_map(unsigned int number, unsigned int framebuffer)
{
	struct fb_con2fbmap map = { .console = number, .framebuffer = framebuffer };
	int fd = open_file("/dev/fb0", O_RDWR);

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		die("move console %u to fb%u: %m", number, framebuffer);
	close(fd);
}

void console_blank(int console, bool blank)
{
	char request = blank ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN;

	if (ioctl(console, TIOCLINUX, &request))
		die("%s the console: %m", blank ? "blank" : "unblank");
}
