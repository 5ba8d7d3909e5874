// SPDX-License-Identifier: GPL-2.0-only
/* Text as a picture: breaking it into lines, choosing a size and aligning it. */

#include <string.h>

#include "fonts/font.h"
#include "fonts/typeset.h"
#include "util/alloc.h"
#include "util/input.h"
#include "util/value.h"

#define DEFAULT_FONT		"sans-serif"
#define BIG_FONT		"sans-serif:bold"
#define LARGEST_SIZE		512
/* Outline fonts cannot be read below this, so text is cut off rather than shrunk further. */
#define SMALLEST_CHOSEN_SIZE	8
#define MOST_CHARACTERS		8192
#define REPLACEMENT_CHARACTER	0xfffd

const struct flag typeset_flags[] = {
	{ "size", "DOTS", "the size of a system font (default: the largest that fits)" },
	{ "align", "WHERE", "left, center or right; top, middle or bottom; or as in right,top" },
	{ }
};

struct line {
	const u32 *text;
	size_t len;
	struct extent extent;
};

/**
 * struct layout - text in a box
 * @text: its characters
 * @end: the end of @text
 * @width: of the box, or NATURAL_WIDTH
 * @height: of the box
 * @font: at the size that is being tried
 * @lines: those that the box has room for; at least one
 * @count: the number of @lines
 * @fits: none of the text is cut off
 * @holds_end: the end of the text is not cut off
 */
struct layout {
	u32 *text;
	const u32 *end;
	int width;
	int height;
	struct system_font *font;
	struct line *lines;
	int count;
	bool fits;
	bool holds_end;
};

static void decode(struct layout *layout, const char *utf8)
{
	const u8 *next = (const u8 *)utf8, *end = next + strlen(utf8);
	size_t len = 0;

	layout->text = xcalloc(MOST_CHARACTERS, sizeof(*layout->text));
	while (next < end && len < MOST_CHARACTERS) {
		u32 character = utf8_next(&next, end);

		if (character == NOT_UTF8)
			character = REPLACEMENT_CHARACTER;
		else if (character == '\t')
			character = ' ';
		if (character == '\n' || (character >= ' ' && character != 0x7f))
			layout->text[len++] = character;
	}
	while (len && layout->text[len - 1] == '\n')
		len--;
	layout->end = layout->text + len;
}

static const u32 *find(const u32 *from, const u32 *end, u32 character)
{
	while (from < end && *from != character)
		from++;

	return from;
}

static struct line measure(const struct layout *layout, const u32 *start, const u32 *end)
{
	size_t len = end - start;

	return (struct line){ start, len, system_font_draw(layout->font, start, len, NULL, 0, 0) };
}

static int line_width(const struct line *line)
{
	return line->extent.right - line->extent.left;
}

static bool is_too_wide(const struct layout *layout, const struct line *line)
{
	return layout->width != NATURAL_WIDTH && line_width(line) > layout->width;
}

/* Return: as many of the words from @start as fit on a line, and at least one. */
static struct line wrap(const struct layout *layout, const u32 *start, const u32 *end)
{
	struct line line = measure(layout, start, find(start, end, ' '));

	while (start + line.len < end) {
		struct line longer = measure(layout, start, find(start + line.len + 1, end, ' '));

		if (is_too_wide(layout, &longer))
			break;
		line = longer;
	}

	return line;
}

/* Large digits do without the room that a line keeps for accents and descenders. */
static int height_needed(const struct layout *layout, int pitch)
{
	const struct extent *ink = &layout->lines[0].extent;

	if (opt("big") && layout->count == 1)
		return ink->ascent + ink->descent;

	return layout->count * pitch;
}

static void lay_out(struct layout *layout, const char *name, unsigned int size)
{
	const u32 *next = layout->text;
	struct extent room;
	int pitch, most;

	if (layout->font)
		system_font_close(layout->font);
	layout->font = system_font_open(name, size);
	room = system_font_line(layout->font);
	pitch = max(room.ascent + room.descent, 1);
	/* A line's pitch includes space that the outer lines can do without. */
	most = 1 + max(layout->height - min_t(int, pitch, size), 0) / pitch;

	layout->lines = xrealloc(layout->lines, most, sizeof(*layout->lines));
	layout->fits = true;
	for (layout->count = 0; layout->count < most && next <= layout->end; layout->count++) {
		const u32 *end = find(next, layout->end, '\n');
		struct line *line = &layout->lines[layout->count];

		*line = layout->count < most - 1 ? wrap(layout, next, end) :
						   measure(layout, next, end);
		if (is_too_wide(layout, line))
			layout->fits = false;
		next += line->len + 1;
	}
	layout->holds_end = next > layout->end &&
			    !is_too_wide(layout, &layout->lines[layout->count - 1]);
	if (next <= layout->end || height_needed(layout, pitch) > layout->height)
		layout->fits = false;
}

static void layout_free(struct layout *layout)
{
	system_font_close(layout->font);
	free(layout->lines);
	free(layout->text);
}

/* By the font's line height and not by the letters, so that changing text keeps its size. */
static unsigned int largest_size(struct layout *layout, const char *name)
{
	unsigned int low = min(layout->height, SMALLEST_CHOSEN_SIZE), high = layout->height;

	/* Digits are about three quarters of the size. */
	if (opt("big"))
		high += high / 4;

	while (low < high) {
		unsigned int size = (low + high + 1) / 2;

		lay_out(layout, name, size);
		if (layout->fits)
			low = size;
		else
			high = size - 1;
	}

	return low;
}

void align_from_options(enum align *across, enum align *down)
{
	const char *next = opt("align");

	*across = opt("big") ? ALIGN_MIDDLE : ALIGN_START;
	*down = ALIGN_MIDDLE;
	while (next) {
		int len = strcspn(next, ",");
		struct value word = value_printf("%.*s", len, next);
		int choice = parse_choice("--align", strcasecmp(word.text, "centre") ? word.text :
					  "center", "left|center|right|top|middle|bottom");

		*(choice <= ALIGN_HIGH ? across : down) = choice % 3;
		next = next[len] ? next + len + 1 : NULL;
	}
}

int align_offset(enum align align, int spare)
{
	return align == ALIGN_LOW ? 0 : align == ALIGN_HIGH ? spare : spare / 2;
}

/* It depends on the letters only where they would otherwise be cut off. */
static int first_baseline(const struct layout *layout, enum align align)
{
	struct extent room = system_font_line(layout->font);
	int pitch = room.ascent + room.descent;
	int baseline = align_offset(align, layout->height - layout->count * pitch) + room.ascent;
	int below = (layout->count - 1) * pitch + layout->lines[layout->count - 1].extent.descent;

	return max(min(baseline, layout->height - below), layout->lines[0].extent.ascent);
}

static void draw_line(const struct layout *layout, const struct line *line,
		      struct picture *picture, enum align align, int baseline)
{
	int spare = (int)picture->width - line_width(line);
	static bool warned;

	/* Of a line that is too long, the beginning matters most. */
	if (align == ALIGN_START || spare < 0)
		align = line->extent.right_to_left ? ALIGN_HIGH : ALIGN_LOW;
	system_font_draw(layout->font, line->text, line->len, picture,
			 align_offset(align, spare) - line->extent.left, baseline);

	if (line->extent.missing && !warned) {
		note("no installed font has U+%04X; the package fonts-unifont has most characters",
		     line->extent.missing);
		warned = true;
	}
}

static const char *font_name(void)
{
	static bool checked;

	if (!checked && opt("font") && !system_font_exists(opt("font")))
		note("no font '%s' is installed, so the nearest stands in", opt("font"));
	checked = true;

	return opt("font") ?: opt("big") ? BIG_FONT : DEFAULT_FONT;
}

/* Whether typeset() would show the end of @utf8, at the smallest size that it may choose. */
bool typeset_holds_end(const char *utf8, unsigned int width, unsigned int height)
{
	struct layout layout = { .width = width, .height = height };

	decode(&layout, utf8);
	lay_out(&layout, font_name(), opt_number("size", 1, LARGEST_SIZE, SMALLEST_CHOSEN_SIZE));
	layout_free(&layout);

	return layout.holds_end;
}

/* Return: @utf8 set as the options say, in a picture whose dots the caller frees. */
struct picture typeset(const char *utf8, unsigned int width, unsigned int height)
{
	unsigned int size = opt_number("size", 1, LARGEST_SIZE, 0);
	struct layout layout = { .width = width, .height = height };
	enum align across, down;
	struct picture picture;
	struct extent room;
	int i, baseline;

	align_from_options(&across, &down);
	decode(&layout, utf8);
	lay_out(&layout, font_name(), size ?: largest_size(&layout, font_name()));

	for (i = 0; layout.width == NATURAL_WIDTH && i < layout.count; i++)
		width = max_t(int, width, line_width(&layout.lines[i]));
	picture = picture_new(width ?: 1, height);
	room = system_font_line(layout.font);
	baseline = first_baseline(&layout, down);
	for (i = 0; i < layout.count; i++)
		draw_line(&layout, &layout.lines[i], &picture, across,
			  baseline + i * (room.ascent + room.descent));

	layout_free(&layout);

	return picture;
}
