// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters on the glass.
 *
 * Each character drawn is remembered with its dots. It is read back for as long
 * as the glass shows those dots, plain or inverted, so no drawing command needs
 * to know what it has spoilt.
 */
#include "module.h"

/* Characters are put in order so many at a time: there is no room to sort all. */
#define BATCH	64

/* The next @count characters to read, as their sort_key(), of which @taken are read. */
struct reader {
	int keys[BATCH];
	int count, taken;
};

static struct sim_rect glyph_box(const struct sim_char *c)
{
	return (struct sim_rect){ c->x + c->indent, c->y, c->w, c->h };
}

static __uint128_t sized_column(const struct sim_char *c, int x)
{
	const struct sim_face_glyph *glyph = &c->sized;
	u32 source = glyph->columns[(2 * x + 1) * glyph->w / (2 * c->w)];
	__uint128_t dots = 0;

	for (int y = 0; y < c->h; y++)
		if (source >> (glyph->depth - 1 - (2 * y + 1) * glyph->h / (2 * c->h)) & 1)
			dots |= sim_rows(y, 1);
	return dots;
}

/* Column @x of the scaled glyph, at the top of a column. */
static __uint128_t glyph_column(const struct sim_char *c, int x)
{
	const struct sim_glyph *glyph = &c->glyph;
	u8 source = glyph->columns[(2 * x + 1) * glyph->w / (2 * c->w)];
	__uint128_t dots = 0;

	if (c->sized.columns)
		return sized_column(c, x);
	if (c->h == glyph->h)
		return sim_top_byte(source);

	for (int y = 0; y < c->h; y++)
		if (source & 0x80 >> ((2 * y + 1) * glyph->h / (2 * c->h)))
			dots |= sim_rows(y, 1);
	return dots;
}

static void forget(struct sim_glass *glass, int index)
{
	glass->chars[index] = glass->chars[--glass->char_count];
}

void sim_text_erase(struct sim *sim, struct sim_rect area)
{
	struct sim_glass *glass = &sim->glass;

	for (int i = glass->char_count - 1; i >= 0; i--)
		if (sim_rects_meet(area, glyph_box(&glass->chars[i])))
			forget(glass, i);
}

static bool is_blank(const struct sim_glyph *glyph)
{
	for (int x = 0; x < glyph->w; x++)
		if (glyph->columns[x])
			return false;
	return true;
}

void sim_text_draw(struct sim *sim, const struct sim_char *c, struct sim_rect clip,
		   enum sim_pen pen, bool reverse)
{
	__uint128_t mask = sim_rows(c->y, c->cell_h) & sim_rows(clip.y, clip.h);
	struct sim_glass *glass = &sim->glass;
	bool blank = is_blank(&c->glyph);

	for (int i = 0; i < c->cell_w; i++) {
		int x = c->x + i;
		__uint128_t dots = 0;

		if (x < clip.x || x >= clip.x + clip.w)
			continue;
		if (i >= c->indent && i < c->indent + c->w)
			dots = sim_lower(glyph_column(c, i - c->indent), c->y);
		sim_glass_blend(sim, x, reverse ? ~dots : dots, mask, pen);
	}

	/* A merged blank leaves the character below it readable. */
	if (!sim_rect_holds(clip, glyph_box(c)) || (blank && pen != PEN_COPY))
		return;
	sim_text_erase(sim, glyph_box(c));
	if (!blank && glass->char_count < SIM_MAX_CHARS)
		glass->chars[glass->char_count++] = *c;
}

void sim_text_shift(struct sim *sim, struct sim_rect area, int dx, int dy)
{
	struct sim_glass *glass = &sim->glass;

	for (int i = glass->char_count - 1; i >= 0; i--) {
		struct sim_char *c = &glass->chars[i];

		if (!sim_rects_meet(area, glyph_box(c)))
			continue;
		c->x += dx;
		c->y += dy;
		if (!sim_rect_holds(area, glyph_box(c)))
			forget(glass, i);
	}
}

/* The dots of @area are being copied, perhaps onto a part of itself. */
void sim_text_copy(struct sim *sim, struct sim_rect area, int dx, int dy)
{
	struct sim_rect to = { area.x + dx, area.y + dy, area.w, area.h };
	struct sim_glass *glass = &sim->glass;

	for (int i = glass->char_count - 1; i >= 0; i--) {
		struct sim_char c = glass->chars[i];

		if (sim_rects_meet(to, glyph_box(&c)))
			forget(glass, i);
		if (!sim_rect_holds(area, glyph_box(&c)))
			continue;
		c.x += dx;
		c.y += dy;
		if (sim_rect_holds(sim_glass_memory(sim), glyph_box(&c)) &&
		    glass->char_count < SIM_MAX_CHARS)
			glass->chars[glass->char_count++] = c;
	}
}

/* Where @c is once memory, as a ring, is read from byte number @bytes on. */
static struct sim_char rotated(const struct sim *sim, struct sim_char c, int bytes)
{
	int height = sim->info.height;

	c.x -= bytes / (height / 8);
	c.y -= bytes % (height / 8) * 8;
	if (c.y < 0) {
		c.y += height;
		c.x--;
	}
	if (c.x + c.indent < 0)
		c.x += sim->glass.memory_w;
	return c;
}

void sim_text_rotate(struct sim *sim, int bytes)
{
	for (int i = 0; i < sim->glass.char_count; i++)
		sim->glass.chars[i] = rotated(sim, sim->glass.chars[i], bytes);
}

static bool is_legible(const struct sim *sim, const struct sim_char *c)
{
	struct sim_rect screen = { 0, 0, sim->info.width, sim->info.height };
	__uint128_t rows = sim_rows(c->y, c->h), lit = 0;
	bool plain = true, inverted = true;

	if (!sim_rect_holds(screen, glyph_box(c)))
		return false;

	for (int i = 0; i < c->w; i++) {
		__uint128_t shown = sim_glass_picture(sim, c->x + c->indent + i) & rows;
		__uint128_t wanted = sim_lower(glyph_column(c, i), c->y);

		plain &= shown == wanted;
		inverted &= shown == (wanted ^ rows);
		lit |= shown;
	}
	return lit && (plain || inverted);
}

/* Character number @index, at its place on the glass. */
static struct sim_char shown_char(const struct sim *sim, int index)
{
	const struct sim_glass *glass = &sim->glass;

	if (glass->origin)
		return rotated(sim, glass->chars[index], glass->origin);
	return glass->chars[index];
}

/* By row, then by column. The remainder by SIM_MAX_CHARS is @index. */
static int sort_key(const struct sim *sim, int index)
{
	struct sim_char c = shown_char(sim, index);

	return (c.y * 2 * SIM_MAX_MEMORY_WIDTH + c.x + c.indent) * SIM_MAX_CHARS + index;
}

static void next_batch(const struct sim *sim, struct reader *reader)
{
	int after = reader->count ? reader->keys[reader->count - 1] : -1;
	int *keys = reader->keys, count = 0;

	for (int i = 0; i < sim->glass.char_count; i++) {
		int key = sort_key(sim, i), slot;

		if (key <= after || (count == BATCH && key > keys[BATCH - 1]))
			continue;
		if (count < BATCH)
			count++;
		for (slot = count - 1; slot && keys[slot - 1] > key; slot--)
			keys[slot] = keys[slot - 1];
		keys[slot] = key;
	}
	reader->count = count;
	reader->taken = 0;
}

/* Find the next legible character. False after the last. */
static bool next_char(const struct sim *sim, struct reader *reader, struct sim_char *next)
{
	do {
		if (reader->taken == reader->count)
			next_batch(sim, reader);
		if (!reader->count)
			return false;
		*next = shown_char(sim, reader->keys[reader->taken++] % SIM_MAX_CHARS);
	} while (!is_legible(sim, next));
	return true;
}

static void print_utf8(struct sim_printer *out, u16 unicode)
{
	if (unicode < 0x80)
		sim_print(out, "%c", unicode);
	else if (unicode < 0x800)
		sim_print(out, "%c%c", 0xc0 | unicode >> 6, 0x80 | (unicode & 0x3f));
	else
		sim_print(out, "%c%c%c", 0xe0 | unicode >> 12,
			  0x80 | (unicode >> 6 & 0x3f), 0x80 | (unicode & 0x3f));
}

static void repeat(struct sim_printer *out, char c, int count)
{
	while (count-- > 0)
		sim_print(out, "%c", c);
}

size_t sim_text(const struct sim *sim, char *buf, size_t size)
{
	struct sim_printer out = { .buf = buf, .size = size };
	int line_top = -1, line_h = 8, gap = 1, below = 0, x = 0;
	struct reader reader = {};
	struct sim_char c;

	if (size)
		buf[0] = '\0';

	while (next_char(sim, &reader, &c)) {
		if (c.y != line_top) {
			repeat(&out, '\n', line_top >= 0);
			repeat(&out, '\n', (c.y - below) / c.line_h);
			line_top = c.y;
			line_h = c.line_h;
			gap = line_h - c.h;
			below = c.y + line_h;
			x = 0;
		}
		repeat(&out, ' ', (c.x - x) / c.blank_w);
		print_utf8(&out, c.unicode);
		x = c.x + c.cell_w;
	}
	repeat(&out, '\n', line_top >= 0);
	/* The last row needs no gap below it. */
	repeat(&out, '\n', ((int)sim->info.height + gap - below) / line_h);
	return out.length;
}
