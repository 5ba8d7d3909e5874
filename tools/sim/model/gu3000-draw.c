// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: dots, lines, boxes, and images from the host or from a memory. */
#include "module.h"

enum { LINE, BOX, FILLED_BOX };
enum { FROM_RAM, FROM_FLASH, FROM_DISPLAY };

/* An image in one of the memories, and the dot in it at which a copy begins. */
struct source {
	u32 memory, address, stride;
	u32 x, y;
};

enum sim_pen gu3000_pen(const struct sim *sim)
{
	static const enum sim_pen pens[] = { PEN_COPY, PEN_OR, PEN_AND, PEN_XOR };

	return pens[sim->gu3000.state.modes.setting[GU3000_MIX]];
}

static void fill(struct sim *sim, struct sim_rect area, struct sim_rect clip, bool lit)
{
	__uint128_t rows = sim_rows(area.y, area.h) & sim_rows(clip.y, clip.h);
	int end = min(area.x + area.w, clip.x + clip.w);

	for (int x = max(area.x, clip.x); x < end; x++)
		sim_glass_blend(sim, x, lit ? rows : 0, rows, PEN_COPY);
}

void gu3000_dot(struct sim *sim, const u32 *param)
{
	struct sim_rect dot = { param[1], param[2], 1, 1 };

	gu3000_locate(sim, &dot.x, &dot.y);
	fill(sim, dot, gu3000_drawing_area(sim), param[0]);
	gu3000_take_area_time(sim, dot);
}

/* The datasheet leaves the dots of a slanted line open. */
static void slanted_line(struct sim *sim, struct sim_rect box, bool rises,
			 struct sim_rect clip, bool lit)
{
	int steps = max(box.w, box.h) - 1;

	sim_open_use(sim);
	for (int i = 0; i <= steps; i++) {
		int x = (i * (box.w - 1) + steps / 2) / steps;
		int y = (i * (box.h - 1) + steps / 2) / steps;

		if (rises)
			y = box.h - 1 - y;
		fill(sim, (struct sim_rect){ box.x + x, box.y + y, 1, 1 }, clip, lit);
	}
}

void gu3000_shape(struct sim *sim, const u32 *param)
{
	int x1 = param[2], y1 = param[3], x2 = param[4], y2 = param[5];
	struct sim_rect box = { min(x1, x2), min(y1, y2), abs(x2 - x1) + 1, abs(y2 - y1) + 1 };
	struct sim_rect clip = gu3000_drawing_area(sim);
	bool lit = param[1];

	gu3000_locate(sim, &box.x, &box.y);
	gu3000_take_area_time(sim, box);

	if (param[0] == FILLED_BOX || box.w == 1 || box.h == 1) {
		fill(sim, box, clip, lit);
	} else if (param[0] == LINE) {
		slanted_line(sim, box, (x1 < x2) != (y1 < y2), clip, lit);
	} else {
		fill(sim, (struct sim_rect){ box.x, box.y, box.w, 1 }, clip, lit);
		fill(sim, (struct sim_rect){ box.x, box.y + box.h - 1, box.w, 1 }, clip, lit);
		fill(sim, (struct sim_rect){ box.x, box.y, 1, box.h }, clip, lit);
		fill(sim, (struct sim_rect){ box.x + box.w - 1, box.y, 1, box.h }, clip, lit);
	}
}

static u32 image_bytes(struct sim_rect image)
{
	return image.w * DIV_ROUND_UP(image.h, 8);
}

/* Draw byte number @index of @image. The spare bits of a last, partial band are not drawn. */
static void draw_byte(struct sim *sim, struct sim_rect image, struct sim_rect clip, int index,
		      u8 byte)
{
	bool reverse = sim->gu3000.state.modes.setting[GU3000_REVERSE];
	int bands = DIV_ROUND_UP(image.h, 8);

	clip.h = min(clip.h, image.y + image.h - clip.y);
	sim_glass_byte(sim, image.x + index / bands, image.y + index % bands * 8,
		       reverse ? ~byte : byte, clip, gu3000_pen(sim));
}

static bool image_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	draw_byte(sim, parser->image, parser->clip, parser->data_count++, byte);
	return parser->data_count < parser->data_length;
}

static void start_image(struct sim *sim, struct sim_rect image)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	parser->image = image;
	parser->clip = gu3000_drawing_area(sim);
	gu3000_expect_data(sim, image_data, image_bytes(image));
}

void gu3000_image(struct sim *sim, const u32 *param)
{
	const struct gu3000_window *window = gu3000_window(sim);

	start_image(sim, (struct sim_rect){ window->x, window->y, param[0], param[1] * 8 });
}

void gu3000_dot_image(struct sim *sim, const u32 *param)
{
	struct sim_rect image = { param[0], param[1], param[2], param[3] };

	gu3000_locate(sim, &image.x, &image.y);
	start_image(sim, image);
}

static u32 display_size(const struct sim *sim)
{
	return sim->glass.memory_w * sim->info.rows;
}

/* Memory is a ring. */
u8 gu3000_display_byte(const struct sim *sim, u32 address)
{
	u32 bands = sim->info.rows;

	address %= display_size(sim);
	return sim_byte_at(sim->glass.memory[address / bands], address % bands * 8);
}

/* The end of the memory that @address is in, or 0 if it is in none. */
static u32 memory_end(const struct sim *sim, u32 memory, u32 address)
{
	if (memory != FROM_DISPLAY)
		return gu3000_image_memory_end(sim, memory == FROM_FLASH, address);
	return address < display_size(sim) ? display_size(sim) : 0;
}

/* Past the end of a memory the datasheet promises undefined data. */
static u8 memory_byte(struct sim *sim, const struct source *from, u64 offset)
{
	u64 address = from->address + offset;

	if (address >= memory_end(sim, from->memory, from->address)) {
		sim_open_use(sim);
		return 0xa5 ^ address;
	}
	if (from->memory == FROM_DISPLAY)
		return gu3000_display_byte(sim, address);
	return gu3000_load(sim, address + (from->memory ? GU3000_IMAGE_FLASH : GU3000_IMAGE_RAM));
}

/* The @count dots, at most 8, from (@x, @y) of the copy downward. */
static u8 source_dots(struct sim *sim, const struct source *from, u32 x, u32 y, int count)
{
	u64 offset = (u64)(from->x + x) * from->stride + (from->y + y) / 8;
	int skip = (from->y + y) % 8;
	u16 dots = memory_byte(sim, from, offset) << 8;

	if (skip + count > 8)
		dots |= memory_byte(sim, from, offset + 1);
	return dots >> (8 - skip);
}

/* Characters go with their dots. Returns whether the copy has to start at its end. */
static bool copy_within_display(struct sim *sim, const struct source *from, struct sim_rect to)
{
	u32 bands = sim->info.rows;
	struct sim_rect area = {
		from->address / bands + from->x, from->address % bands * 8 + from->y, to.w, to.h
	};

	if (from->stride != bands)
		return false;
	sim_text_copy(sim, area, to.x - area.x, to.y - area.y);
	if (!sim_rects_meet(area, to))
		return false;

	sim_open_use(sim);
	if (sim->option[OPT_COPY_ORDER] == COPY_SAFE)
		return to.x == area.x ? to.y > area.y : to.x > area.x;
	return sim->option[OPT_COPY_ORDER] == COPY_BACKWARD;
}

static void copy(struct sim *sim, const struct source *from, struct sim_rect to)
{
	bool backward = from->memory == FROM_DISPLAY && copy_within_display(sim, from, to);
	struct sim_rect clip = gu3000_drawing_area(sim);
	int bands = DIV_ROUND_UP(to.h, 8), count = image_bytes(to);

	for (int i = 0; i < count; i++) {
		int index = backward ? count - 1 - i : i;
		int y = index % bands * 8;

		draw_byte(sim, to, clip, index,
			  source_dots(sim, from, index / bands, y, min(8, to.h - y)));
	}
	gu3000_take_area_time(sim, to);
}

bool gu3000_check_copy(const struct sim *sim, const u32 *param, int last)
{
	return last != 1 || memory_end(sim, param[0], param[1]);
}

void gu3000_copy(struct sim *sim, const u32 *param)
{
	const struct gu3000_window *window = gu3000_window(sim);
	struct source from = { param[0], param[1], param[2], 0, 0 };

	copy(sim, &from, (struct sim_rect){ window->x, window->y, param[3], param[4] * 8 });
}

bool gu3000_check_dot_copy(const struct sim *sim, const u32 *param, int last)
{
	return gu3000_check_copy(sim, param + 2, last - 2);
}

void gu3000_dot_copy(struct sim *sim, const u32 *param)
{
	struct source from = { param[2], param[3], param[4], param[5], param[6] };
	struct sim_rect to = { param[0], param[1], param[7], param[8] };

	gu3000_locate(sim, &to.x, &to.y);
	copy(sim, &from, to);
}

/* One step of 1F 28 66 90: @column of its image comes in at the window's right. */
void gu3000_scroll_in_column(struct sim *sim, const u32 *param, u32 column)
{
	struct source from = { param[0], param[1], param[2], column, 0 };
	struct sim_rect strip = gu3000_area(sim);
	int y = gu3000_window(sim)->y;

	strip.h = min((int)param[4] * 8, strip.y + strip.h - y);
	strip.y = y;
	sim_glass_shift(sim, strip, -1, 0);
	copy(sim, &from, (struct sim_rect){ strip.x + strip.w - 1, y, 1, strip.h });
}
