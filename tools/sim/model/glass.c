// SPDX-License-Identifier: GPL-2.0-only
/* Drawing in display memory, and keeping the glass in step with it. */
#include "module.h"

struct sim_rect sim_glass_memory(const struct sim *sim)
{
	return (struct sim_rect){ 0, 0, sim->glass.memory_w, sim->info.height };
}

static void mark_dirty(struct sim_glass *glass, int from, int to)
{
	if (from >= to)
		return;
	if (glass->dirty_from < glass->dirty_to) {
		from = min(from, glass->dirty_from);
		to = max(to, glass->dirty_to);
	}
	glass->dirty_from = from;
	glass->dirty_to = to;
}

void sim_glass_invalidate(struct sim *sim)
{
	mark_dirty(&sim->glass, 0, SIM_MAX_MEMORY_WIDTH);
}

/* Combine @dots with the dots of column @x that are in @mask. */
void sim_glass_blend(struct sim *sim, int x, __uint128_t dots, __uint128_t mask,
		     enum sim_pen pen)
{
	struct sim_glass *glass = &sim->glass;
	__uint128_t old;

	if (x < 0 || x >= glass->memory_w)
		return;

	old = glass->memory[x];
	if (pen == PEN_AND)
		dots &= old;
	else if (pen == PEN_OR)
		dots |= old;
	else if (pen == PEN_XOR)
		dots ^= old;

	mask &= sim_rows(0, sim->info.height);
	glass->memory[x] = (old & ~mask) | (dots & mask);
	mark_dirty(glass, x, x + 1);
}

/* Eight dots from @y downward, bit 7 on top. */
void sim_glass_byte(struct sim *sim, int x, int y, u8 byte, struct sim_rect clip,
		    enum sim_pen pen)
{
	if (x >= clip.x && x < clip.x + clip.w)
		sim_glass_blend(sim, x, sim_lower(sim_top_byte(byte), y),
				sim_rows(y, 8) & sim_rows(clip.y, clip.h), pen);
}

/* Draw a solid @area with @pen. */
void sim_glass_paint(struct sim *sim, struct sim_rect area, enum sim_pen pen)
{
	__uint128_t rows = sim_rows(area.y, area.h);

	for (int x = area.x; x < area.x + area.w; x++)
		sim_glass_blend(sim, x, rows, rows, pen);
}

void sim_glass_clear(struct sim *sim, struct sim_rect area)
{
	__uint128_t rows = sim_rows(area.y, area.h);

	for (int x = area.x; x < area.x + area.w; x++)
		sim_glass_blend(sim, x, 0, rows, PEN_COPY);
	sim_text_erase(sim, area);
}

/* Move what is in @area, which lies within memory, leaving dark dots behind. */
void sim_glass_shift(struct sim *sim, struct sim_rect area, int dx, int dy)
{
	__uint128_t rows = sim_rows(area.y, area.h);

	for (int i = 0; i < area.w; i++) {
		int to = dx > 0 ? area.w - 1 - i : i;
		int from = to - dx;
		__uint128_t dots = 0;

		if (from >= 0 && from < area.w)
			dots = sim_lower(sim->glass.memory[area.x + from] & rows, dy);
		sim_glass_blend(sim, area.x + to, dots, rows, PEN_COPY);
	}
	sim_text_shift(sim, area, dx, dy);
}

static u8 memory_byte(const struct sim *sim, int index)
{
	int bands = sim->info.height / 8;

	return sim_byte_at(sim->glass.memory[index / bands], index % bands * 8);
}

static void set_memory_byte(struct sim *sim, int index, u8 byte)
{
	int bands = sim->info.height / 8;

	sim_glass_byte(sim, index / bands, index % bands * 8, byte,
		       sim_glass_memory(sim), PEN_COPY);
}

static void reverse_bytes(struct sim *sim, int from, int to)
{
	for (to--; from < to; from++, to--) {
		u8 first = memory_byte(sim, from);

		set_memory_byte(sim, from, memory_byte(sim, to));
		set_memory_byte(sim, to, first);
	}
}

/* Turn memory, taken as a ring of bytes, so that byte number @bytes is first. */
void sim_glass_rotate(struct sim *sim, int bytes)
{
	int total = sim->glass.memory_w * (sim->info.height / 8);

	reverse_bytes(sim, 0, bytes);
	reverse_bytes(sim, bytes, total);
	reverse_bytes(sim, 0, total);
	sim_text_rotate(sim, bytes);
}

void sim_glass_set_cursor(struct sim *sim, struct sim_rect cursor)
{
	struct sim_glass *glass = &sim->glass;

	mark_dirty(glass, glass->cursor.x, glass->cursor.x + glass->cursor.w);
	mark_dirty(glass, cursor.x, cursor.x + cursor.w);
	glass->cursor = cursor;
}

void sim_glass_set_brightness(struct sim *sim, unsigned int percent)
{
	sim->glass.brightness = percent;
	sim_glass_invalidate(sim);
}

static __uint128_t memory_column(const struct sim_glass *glass, int x, bool with_cursor)
{
	const struct sim_rect *cursor = &glass->cursor;

	if (x >= glass->memory_w)
		x -= glass->memory_w;
	if (with_cursor && x >= cursor->x && x < cursor->x + cursor->w)
		return glass->memory[x] | sim_rows(cursor->y, cursor->h);
	return glass->memory[x];
}

static __uint128_t compose(const struct sim *sim, int x, bool with_cursor)
{
	const struct sim_glass *glass = &sim->glass;
	int height = sim->info.height;
	__uint128_t dots;

	if (!glass->brightness)
		return 0;

	if (glass->origin) {
		int from = x + glass->origin / (height / 8);
		int up = glass->origin % (height / 8) * 8;

		dots = sim_lower(memory_column(glass, from, with_cursor), -up) |
		       sim_lower(memory_column(glass, from + 1, with_cursor), height - up);
	} else {
		dots = memory_column(glass, x, with_cursor);
	}

	if (sim->ops->overlay)
		dots = sim->ops->overlay(sim, x, dots);
	return dots & sim_rows(0, height);
}

/* Column @x of the glass as it would be without the cursor. */
__uint128_t sim_glass_picture(const struct sim *sim, int x)
{
	return compose(sim, x, false);
}

static unsigned int count_dots(__uint128_t column)
{
	return hweight64((u64)(column >> 64)) + hweight64((u64)column);
}

static void show_column(struct sim *sim, int x)
{
	struct sim_glass *glass = &sim->glass;
	__uint128_t changes = compose(sim, x, true) ^ glass->visible[x];
	__uint128_t flickers = changes & glass->changed[x] & ~glass->flickered[x];

	if (!changes)
		return;
	glass->visible[x] ^= changes;
	glass->changed[x] |= changes;
	glass->flickered[x] |= flickers;
	sim->stats.dot_changes += count_dots(changes);
	sim->stats.flickers += count_dots(flickers);
}

/* This runs for every byte, inside the guest's time: touch only what changed. */
void sim_glass_refresh(struct sim *sim)
{
	struct sim_glass *glass = &sim->glass;
	int width = sim->info.width;
	int from = max(glass->dirty_from, 0);
	int to = min(glass->dirty_to, glass->memory_w);
	int first_shown = glass->origin / (int)(sim->info.height / 8);

	/* A byte offset spills a column of memory into the one before it. */
	if (glass->origin && from < to)
		from--;

	for (int i = from; i < to; i++) {
		int x = (i - first_shown + 2 * glass->memory_w) % glass->memory_w;

		if (x < width)
			show_column(sim, x);
	}
	glass->dirty_from = 0;
	glass->dirty_to = 0;
}

bool sim_dot(const struct sim *sim, unsigned int x, unsigned int y)
{
	return x < sim->info.width && y < sim->info.height &&
	       (sim->glass.visible[x] >> (SIM_COLUMN_BITS - 1 - y) & 1);
}

unsigned int sim_brightness(const struct sim *sim)
{
	return sim->glass.brightness;
}

void sim_mark(struct sim *sim)
{
	memset(sim->glass.changed, 0, sizeof(sim->glass.changed));
	memset(sim->glass.flickered, 0, sizeof(sim->glass.flickered));
	sim->stats.flickers = 0;
}
