// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim.h"

#define DUMP_SIZE	8192
#define GAP_MS		3
#define EXPLAINED_BYTES	300

#define PACKET_START	0x02
#define PACKET_FRAMING	4

static struct trace last_trace;

static const char *sim_path(const struct board *board, const char *file)
{
	static char path[PATH_SIZE];

	snprintf(path, sizeof(path), "/sys/kernel/debug/vfd-sim/%u/%s", board->index, file);
	return path;
}

void sim_control(const struct board *board, const char *format, ...)
{
	char line[DUMP_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	write_file(sim_path(board, "control"), line);
}

void sim_inject(const struct board *board, const void *bytes, size_t count)
{
	char text[DUMP_SIZE / 2] = "";

	if (count >= sizeof(text) / 3)
		die("%zu bytes are too many to inject", count);
	for (size_t i = 0; i < count; i++)
		sprintf(text + 3 * i, " %02x", ((const uint8_t *)bytes)[i]);
	sim_control(board, "inject%s", text);
}

static const char *sim_field(const struct board *board, const char *file, const char *name)
{
	char text[DUMP_SIZE];
	const char *value;

	text[0] = '\n';
	text[1 + read_file(sim_path(board, file), text + 1, sizeof(text) - 2)] = '\0';
	value = strstr(text, format("\n%s ", name));
	if (!value)
		die("the simulator has no '%s' in its %s", name, file);
	value += strlen(name) + 2;
	return format("%.*s", (int)strcspn(value, "\n"), value);
}

long long sim_stat(const struct board *board, const char *name)
{
	return atoll(sim_field(board, "stats", name));
}

const char *sim_state(const struct board *board, const char *name)
{
	return sim_field(board, "state", name);
}

const char *sim_option(const struct board *board, const char *name)
{
	return sim_field(board, "options", name);
}

long sim_number(const struct board *board, const char *name)
{
	return strtol(sim_state(board, name), NULL, 0);
}

long sim_brightness(const struct board *board)
{
	return sim_number(board, "luminance");
}

static bool stat_is(const struct board *board, const char *name, long long wanted)
{
	long long seen = sim_stat(board, name);

	if (seen != wanted)
		note("%s: %s is %lld, not %lld", board->name, name, seen, wanted);
	return seen == wanted;
}

bool sim_unharmed(const struct board *board, unsigned int eeprom_writes)
{
	static const char * const harms[] = {
		"overruns", "bad_commands", "bad_packets", "timing_violations", "garbled", NULL
	};
	bool unharmed = stat_is(board, "eeprom_writes", eeprom_writes);

	for (const char * const *harm = harms; *harm; harm++)
		unharmed &= stat_is(board, *harm, 0);
	return unharmed;
}

void sim_glass(const struct board *board, struct picture *glass)
{
	unsigned int width, height, stride;
	char pbm[DUMP_SIZE] = "";
	size_t length;
	char *rows;

	length = read_file(sim_path(board, "glass.pbm"), pbm, sizeof(pbm) - 1);
	if (sscanf(pbm, "P4 %u %u", &width, &height) != 2)
		die("glass.pbm is no PBM");
	picture_init(glass, width, height);
	stride = (width + 7) / 8;
	rows = pbm + length - stride * height;
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			glass->dot[y][x] = rows[y * stride + x / 8] >> (7 - x % 8) & 1;
}

bool sim_shows(const struct board *board, const struct picture *wanted)
{
	struct picture glass;

	sim_glass(board, &glass);
	return picture_equal(&glass, wanted);
}

bool sim_shows_within(const struct board *board, const struct picture *wanted,
		      unsigned int ms)
{
	struct picture glass;

	if (WITHIN(ms, sim_shows(board, wanted)))
		return true;
	sim_glass(board, &glass);
	picture_explain(wanted, &glass);
	return false;
}

unsigned int sim_lit(const struct board *board)
{
	struct picture glass;

	sim_glass(board, &glass);
	return picture_lit(&glass);
}

bool sim_dot(const struct board *board, unsigned int x, unsigned int y)
{
	struct picture glass;

	sim_glass(board, &glass);
	return glass.dot[y][x];
}

const char *sim_text(const struct board *board)
{
	char text[DUMP_SIZE];
	size_t length = read_file(sim_path(board, "text"), text, sizeof(text));

	while (length && text[length - 1] == '\n')
		length--;
	return format("%.*s", (int)length, text);
}

/* Half a health check at either end of a trace would pass for traffic. */
static void wait_for_a_gap(const struct board *board)
{
	long long bytes = -1, before;

	for (int tries = 0; tries < 10; tries++) {
		before = bytes;
		bytes = sim_stat(board, "bytes");
		if (bytes == before || !(has_replies(board) || has_touch(board)))
			return;
		sleep_ms(GAP_MS);
	}
}

void sim_trace_clear(const struct board *board)
{
	wait_for_a_gap(board);
	write_file(sim_path(board, "trace"), "\n");
}

static void unwrap_packets(struct trace *trace)
{
	size_t in = 0, out = 0;

	while (in < trace->length) {
		uint8_t *packet = &trace->byte[in];

		/* Between packets come the bytes that clock a reply out. */
		if (packet[0] != PACKET_START || in + PACKET_FRAMING + packet[1] > trace->length) {
			in++;
			continue;
		}
		in += PACKET_FRAMING + packet[1];
		out += packet[1];
		memmove(&trace->byte[out - packet[1]], packet + 2, packet[1]);
	}
	trace->length = out;
}

const struct trace *sim_trace(const struct board *board)
{
	FILE *file = fopen(sim_path(board, "trace"), "r");
	struct trace *trace = &last_trace;
	char line[64];

	if (!file)
		die("no trace: %m");
	for (trace->length = 0; fgets(line, sizeof(line), file); trace->length++) {
		if (trace->length == TRACE_SIZE)
			die("the trace is longer than %d bytes", TRACE_SIZE);
		trace->byte[trace->length] = strtoul(strchr(line, ' '), NULL, 16);
	}
	fclose(file);
	if (is_packet(board))
		unwrap_packets(trace);
	return trace;
}

/* The length of the driver's own command at @at, or 0. */
static size_t housekeeping(const struct board *board, const struct trace *trace, size_t at)
{
	const uint8_t *bytes = &trace->byte[at];
	size_t left = trace->length - at, length = 2;

	if (has_touch(board)) {
		if (left >= 5 && !memcmp(bytes, "\x1f\x4b\x70\x01\x01", 5))
			return 5;
		return left >= 7 && !memcmp(bytes, "\x1f\x4b\x18\x01\x1f\x4b\x10", 7) ? 7 : 0;
	}
	if (left < 2 || bytes[0] != 0x1b)
		return 0;
	if (bytes[1] == 0x42)
		return length;
	if (bytes[1] != 0x43 && bytes[1] != 0x52)
		return 0;
	while (board_link_is(board, "spi") && length < left && !bytes[length])
		length++;
	return length;
}

const struct trace *sim_traffic(const struct board *board)
{
	struct trace *trace = &last_trace;
	size_t in = 0, out = 0;

	wait_for_a_gap(board);
	sim_trace(board);
	if (!has_replies(board) && !has_touch(board))
		return trace;
	while (in < trace->length) {
		size_t skip = housekeeping(board, trace, in);

		if (skip)
			in += skip;
		else
			trace->byte[out++] = trace->byte[in++];
	}
	trace->length = out;
	return trace;
}

unsigned int trace_count(const struct trace *trace, const void *bytes, size_t count)
{
	unsigned int found = 0;

	for (size_t at = 0; at + count <= trace->length; at++)
		found += !memcmp(&trace->byte[at], bytes, count);
	return found;
}

void trace_explain(const struct trace *trace)
{
	char text[3 * EXPLAINED_BYTES + 1] = "";

	for (size_t i = 0; i < trace->length && i < EXPLAINED_BYTES; i++)
		sprintf(text + 3 * i, " %02x", trace->byte[i]);
	note("%zu bytes were sent:%s", trace->length, text);
}
