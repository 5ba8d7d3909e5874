// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving text that vfdctl draws itself. It needs no command of the module's, and so
 * works on every family, beside whatever else is shown.
 *
 * The glass shows either the terminal or the framebuffer, whichever changed last. To
 * leave the rest of the glass alone, each frame goes to the one that shows at the time.
 */

#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "commands/marquee.h"
#include "device/claim.h"
#include "device/fb.h"
#include "device/terminal.h"
#include "fonts/typeset.h"
#include "util/wait.h"

#define DOTS_A_SECOND		35
/* The dots that a cell of a character module stands for, with its gaps. */
#define CHARACTER_WIDTH		6
#define CHARACTER_HEIGHT	8
/* The most that a line of a system font takes when it moves up or down, without --size. */
#define USUAL_LINE_HEIGHT	16

enum surface { TERMINAL, FRAMEBUFFER };

/**
 * struct marquee - a marquee that is running
 * @display: where it runs
 * @scroll: what it shows
 * @sideways: it moves left or right
 * @fb: the framebuffer of a graphic module
 * @claim: holds its area, which is in dots, or in cells on a character module
 * @surface: where the last frame went
 * @strip: all of its text as dots, on a graphic module
 * @position: the dots that the text has moved in this pass
 */
struct marquee {
	const struct display *display;
	const struct scroll *scroll;
	bool sideways;
	struct fb fb;
	struct claim claim;
	enum surface surface;
	struct picture strip;
	unsigned int position;
};

/* How far the text moves from one frame to the next, and in a whole pass; in dots. */
struct travel {
	unsigned int step;
	unsigned int length;
};

static bool is_graphic(const struct marquee *m)
{
	return model_has_graphics(&m->display->model);
}

/* A terminal is never turned by a quarter, so an area means nothing to it then. */
static bool is_upright(const struct marquee *m)
{
	return atoi(display_get(m->display, "rotation").text) % 180 == 0 && !m->fb.var.rotate;
}

/* Narrows a span of dots to the cells within it, or if there is none, to the nearest cell. */
static void to_cells(unsigned int *start, unsigned int *len, unsigned int cell, unsigned int count)
{
	unsigned int first = DIV_ROUND_UP(*start, cell), end = min((*start + *len) / cell, count);

	*start = first < end ? first : min((*start + *len / 2) / cell, count - 1);
	*len = first < end ? end - first : 1;
}

static struct area area_in_cells(const struct marquee *m, const struct nvfd_font *font)
{
	struct area a = m->claim.area;

	to_cells(&a.x, &a.width, font->width, nvfd_font_columns(font, &m->display->model));
	to_cells(&a.y, &a.height, font->height, nvfd_font_rows(font, &m->display->model));

	return a;
}

static struct bytes as_one_line(const struct bytes *text)
{
	struct bytes line = { };
	size_t i;

	for (i = 0; i < text->len; i++)
		emit(&line, text->data[i] == '\n' ? ' ' : text->data[i]);

	return line;
}

/* Sideways, lines move one above the other if they all fit, and otherwise in a row. */
static struct cells text_in_cells(const struct marquee *m, unsigned int columns, unsigned int rows)
{
	struct cells cells = cells_from_text((char *)m->scroll->text.data,
					     m->sideways ? NO_WRAP : max(columns, 1U));
	struct bytes line;

	if (!m->sideways || cells.rows <= rows)
		return cells;

	free(cells.cell);
	line = as_one_line(&m->scroll->text);
	cells = cells_from_text((char *)line.data, NO_WRAP);
	bytes_free(&line);

	return cells;
}

static void paste(struct picture *to, const struct picture *from, int left, int top)
{
	unsigned int x, y;

	for (y = 0; y < to->height; y++)
		for (x = 0; x < to->width; x++)
			if (picture_lit(from, x - left, y - top))
				to->dots[y * to->width + x] = U8_MAX;
}

static struct picture typeset_column(const struct bytes *text, struct area area)
{
	unsigned int size = opt_number("size", 1, AREA_LIMIT, 0), lines = 1, i;
	unsigned int height = size ? DIV_ROUND_UP(size * 5, 4) :
				     min_t(unsigned int, area.height, USUAL_LINE_HEIGHT);
	char *copy = strdup((char *)text->data), *rest = copy;
	struct picture column;

	for (i = 0; i < text->len && copy[i] && lines < AREA_LIMIT; i++)
		lines += copy[i] == '\n';
	column = picture_new(area.width, lines * height);
	for (i = 0; i < lines; i++) {
		struct picture line = typeset(strsep(&rest, "\n"), area.width, height);
		struct picture band = { area.width, height, column.dots + i * height * area.width };

		paste(&band, &line, 0, 0);
		free(line.dots);
	}
	free(copy);

	return column;
}

static struct picture text_in_dots(const struct marquee *m)
{
	const struct nvfd_font *font = m->scroll->font;
	struct area area = m->claim.area;
	struct picture strip;
	struct cells cells;

	if (!font && m->sideways)
		return typeset((char *)m->scroll->text.data, NATURAL_WIDTH, area.height);
	if (!font)
		return typeset_column(&m->scroll->text, area);

	cells = text_in_cells(m, area.width / font->width, area.height / font->height);
	strip = cells_draw(&cells, font);
	free(cells.cell);

	return strip;
}

/* Return: where text of @size begins within @room, once it has moved by @moved. */
static int text_start(const struct marquee *m, unsigned int room, unsigned int size,
		      unsigned int moved)
{
	bool backwards = m->scroll->direction == LEFT || m->scroll->direction == UP;

	return backwards ? room - moved : moved - size;
}

static struct travel draw_cells(struct marquee *m, bool blank)
{
	const struct nvfd_font *font = terminal_font(m->display);
	struct area area = area_in_cells(m, font);
	struct cells text = text_in_cells(m, area.width, area.height);
	struct cells frame = cells_new(area.width, area.height);
	unsigned int room = m->sideways ? area.width : area.height;
	unsigned int size = m->sideways ? text.columns : text.rows;
	unsigned int step = m->sideways ? max_t(unsigned int, font->width, CHARACTER_WIDTH) :
					  max_t(unsigned int, font->height, CHARACTER_HEIGHT);
	int start = text_start(m, room, size, m->position / step);

	if (!blank)
		cells_paste(&frame, &text, m->sideways ? start : 0, m->sideways ? 0 : start);
	terminal_write_cells(m->display, &frame, area.x, area.y);
	free(frame.cell);
	free(text.cell);

	return (struct travel){ step, (room + size) * step };
}

static struct travel draw_dots(struct marquee *m, bool blank)
{
	struct area area = m->claim.area;
	struct picture frame = picture_new(area.width, area.height);
	unsigned int room = m->sideways ? area.width : area.height;
	unsigned int size = m->sideways ? m->strip.width : m->strip.height;
	int start = text_start(m, room, size, m->position);

	if (!blank)
		paste(&frame, &m->strip, m->sideways ? start : 0, m->sideways ? 0 : start);
	fb_draw_area(&m->fb, &frame, area);
	fb_sync(&m->fb);
	free(frame.dots);

	return (struct travel){ m->scroll->speed, room + size };
}

/*
 * The attribute "owner" changes only when the driver gets round to a change, so this
 * first waits for any that another program has made to the other surface.
 */
static bool shows(const struct marquee *m, enum surface surface)
{
	if (surface == TERMINAL)
		terminal_drain(m->display);
	else
		fb_sync(&m->fb);

	return display_is(m->display, "owner", surface == TERMINAL ? "terminal" : "framebuffer");
}

static struct travel draw(struct marquee *m, bool blank)
{
	enum surface other = m->surface == TERMINAL ? FRAMEBUFFER : TERMINAL;

	if (is_graphic(m) && m->position && is_upright(m) && shows(m, other))
		m->surface = other;

	return m->surface == TERMINAL ? draw_cells(m, blank) : draw_dots(m, blank);
}

static bool is_dark(const struct fb *fb)
{
	struct picture picture = fb_read(fb);
	bool dark = !memchr(picture.dots, U8_MAX, picture.width * picture.height);

	free(picture.dots);

	return dark;
}

/* On a glass that shows nothing, the terminal is preferred, since its text is the cheaper. */
static enum surface first_surface(const struct marquee *m)
{
	const struct nvfd_font *font = terminal_font(m->display);
	bool same_font = m->scroll->font == font || (m->scroll->font && !opt("font"));
	struct area area = m->claim.area;

	if (!is_graphic(m))
		return TERMINAL;
	if (!is_upright(m) || (!same_font && !opt("area")))
		return FRAMEBUFFER;

	if (shows(m, TERMINAL)) {
		if (!same_font)
			note("the glass shows the terminal, so its font is used");
		return TERMINAL;
	}
	if (!same_font || area.y % font->height || area.height < font->height)
		return FRAMEBUFFER;

	return is_dark(&m->fb) ? TERMINAL : FRAMEBUFFER;
}

/* Without --area, text in the module's letters moves sideways along the top row. */
static struct area choose_area(const struct marquee *m)
{
	struct area area = is_graphic(m) ? area_within(m->fb.var.xres, m->fb.var.yres) :
					   area_from_options(&m->display->model);
	const struct nvfd_font *font = opt("font") ? m->scroll->font : terminal_font(m->display);

	if (!opt("area") && m->sideways && m->scroll->font)
		area.height = min_t(unsigned int, area.height, font->height);

	return area;
}

/* The claim passes to the child, which must not keep a pipe of the caller's open. */
static void go_to_background(void)
{
	int fd, null = open("/dev/null", O_RDWR);
	pid_t child = fork();

	if (child < 0 || null < 0)
		die_errno("cannot go on in the background");
	if (child)
		_exit(EXIT_SUCCESS);

	setsid();
	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
}

/* Steps that the link has no time for are skipped, so the speed is kept. */
static void run_pass(struct marquee *m, struct travel travel)
{
	unsigned int speed = DOTS_A_SECOND * m->scroll->speed;
	s64 start = now_ms();

	for (m->position = 0; m->position < travel.length; travel = draw(m, false)) {
		s64 next = (m->position / travel.step + 1) * travel.step;

		sleep_until(start + DIV_ROUND_UP(next * 1000, speed));
		if (stop_requested() || claim_is_contested(&m->claim))
			return;
		m->position = clamp_t(s64, (now_ms() - start) * speed / 1000, next, INT_MAX);
	}
}

/* Returns when the marquee has ended. With @detach, the calling process exits before that. */
void marquee_run(const struct display *display, const struct scroll *scroll, bool detach)
{
	struct marquee m = { display, scroll, scroll->direction >= LEFT };
	struct travel travel;
	unsigned int pass;
	struct area area;

	if (is_graphic(&m))
		m.fb = fb_open(display, O_RDWR);
	area = choose_area(&m);
	m.claim.area = area;
	if (is_graphic(&m))
		m.strip = text_in_dots(&m);

	m.claim = claim_take(display, area);
	m.surface = first_surface(&m);
	travel = draw(&m, false);
	if (detach)
		go_to_background();

	catch_stop_signals();
	for (pass = 0; !scroll->repeats || pass < scroll->repeats; pass++) {
		run_pass(&m, travel);
		if (stop_requested() || claim_is_contested(&m.claim))
			break;
	}

	/* Whoever sent a signal may be drawing already, but whoever contests the claim waits. */
	if (!stop_requested())
		draw(&m, true);
	if (m.surface == TERMINAL)
		terminal_drain(display);
	free(m.strip.dots);
}
