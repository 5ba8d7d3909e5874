// SPDX-License-Identifier: GPL-2.0-only
/* The module as seen from outside: the picture, the counters and the modes. */
#include "module.h"

void sim_print(struct sim_printer *out, const char *format, ...)
{
	size_t room = out->size - out->length;
	va_list args;
	size_t length;

	if (!room)
		return;
	va_start(args, format);
	length = vsnprintf(out->buf + out->length, room, format, args);
	va_end(args);
	out->length += length < room ? length : room - 1;
}

/* Dots @y to @y + 7 of eight @columns, a byte a column and the first on top. */
static u64 block_at(const __uint128_t *columns, unsigned int y)
{
	u64 block = 0;

	for (unsigned int i = 0; i < 8; i++)
		block = block << 8 | sim_byte_at(columns[i], y);
	return block;
}

/* The product gathers the lowest bit of every byte in its highest byte. */
static u8 block_row(u64 block, unsigned int row)
{
	return (block >> (7 - row) & 0x0101010101010101ULL) * 0x0102040810204080ULL >> 56;
}

size_t sim_pbm(const struct sim *sim, char *buf, size_t size)
{
	struct sim_printer out = { .buf = buf, .size = size };
	unsigned int stride = DIV_ROUND_UP(sim->info.width, 8);
	size_t end;

	sim_print(&out, "P4\n%u %u\n", sim->info.width, sim->info.height);
	end = min(size, out.length + stride * sim->info.height);

	for (unsigned int y = 0; y < sim->info.height; y += 8) {
		for (unsigned int i = 0; i < stride; i++) {
			u64 block = block_at(&sim->glass.visible[8 * i], y);
			size_t at = out.length + y * stride + i;

			for (unsigned int row = 0; row < 8 && at < end; row++, at += stride)
				buf[at] = block_row(block, row);
		}
	}
	return end;
}

const struct sim_stats *sim_stats(const struct sim *sim)
{
	return &sim->stats;
}

void sim_clear_stats(struct sim *sim)
{
	sim_mark(sim);
	memset(&sim->stats, 0, sizeof(sim->stats));
}

static void print_counter(struct sim_printer *out, const char *name, u64 value)
{
	sim_print(out, "%s %llu\n", name, value);
}

size_t sim_stats_text(const struct sim *sim, char *buf, size_t size)
{
	struct sim_printer out = { .buf = buf, .size = size };
	const struct sim_stats *stats = &sim->stats;

	print_counter(&out, "bytes", stats->bytes);
	print_counter(&out, "commands", stats->commands);
	print_counter(&out, "overruns", stats->overruns);
	print_counter(&out, "bad_commands", stats->bad_commands);
	print_counter(&out, "eeprom_writes", stats->eeprom_writes);
	print_counter(&out, "open_uses", stats->open_uses);
	print_counter(&out, "bad_packets", stats->bad_packets);
	print_counter(&out, "resets", stats->resets);
	print_counter(&out, "dot_changes", stats->dot_changes);
	print_counter(&out, "flickers", stats->flickers);
	print_counter(&out, "tears", stats->tears);
	return out.length;
}

const char *sim_parser_state(const struct sim *sim)
{
	return sim->ops->parser_state(sim);
}

size_t sim_state(const struct sim *sim, char *buf, size_t size)
{
	struct sim_printer out = { .buf = buf, .size = size };

	sim_print(&out, "model %s\n", sim->info.model);
	sim_print(&out, "supply %d\n", sim->powered);
	sim_print(&out, "in_reset %d\n", sim->in_reset);
	sim_print(&out, "working %d\n", sim_working(sim));
	sim_print(&out, "fault_pending %d\n", !!sim_pending_faults(sim));
	sim_print(&out, "queued %u\n", sim->queue.count);
	sim_print(&out, "replies %u\n", sim->replies.count);
	sim_print(&out, "baud %u\n", sim->info.baud);
	sim_print(&out, "luminance %u\n", sim->glass.brightness);
	sim_print(&out, "parser %s\n", sim_parser_state(sim));
	sim->ops->describe(sim, &out);
	return out.length;
}
