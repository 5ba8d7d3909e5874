// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the driver's own traffic from writing a K61x's EEPROM after a fault.
 *
 * A module that has lost a byte or its power may take any later byte for the
 * start of a command, with hex mode on or off. So a stream is safe only if it
 * holds no command that writes the EEPROM, wherever one starts to read it.
 *
 * Only the planner and the terminal know how else to draw a thing, so they make
 * each command safe in itself. nvfd_k61x_guard() sees to what lies between them.
 */

#include <linux/kernel.h>

#include "../../compat.h"
#include "k61x.h"

/* How many bytes before it can make a byte unsafe. */
#define K61X_GUARD_REACH	3

/* Whether @byte writes the EEPROM after an escape, or may begin to spell a code that does. */
static bool k61x_is_eeprom_code(u8 byte)
{
	switch (byte) {
	case 0x00 ... 0x07:
	case 'D':
	case 'I':
	case 'K':
	case 'L':
	case 'M':
	case 'U':
	case K61X_HEX_PREFIX:
		return true;
	default:
		return false;
	}
}

/* Whether @byte is @digit to firmware that converts hex digits without checking them. */
static bool k61x_passes_for(u8 byte, u8 digit)
{
	return ((byte > '9' ? byte + 9 : byte) & 0xf) == digit;
}

/* Whether @byte may follow the bytes in @recent, of which the latest is the lowest. */
static bool k61x_may_follow(u32 recent, u8 byte)
{
	u8 last = recent, second = recent >> 8, third = recent >> 16;

	/* The byte after an escape may be the one that is lost. */
	if ((last == K61X_CMD_ESCAPE || second == K61X_CMD_ESCAPE) && k61x_is_eeprom_code(byte))
		return false;

	/* In hex mode, this spells an escape. That is harmless where there is one anyway. */
	if (second == K61X_HEX_PREFIX && k61x_passes_for(last, 0x1) &&
	    k61x_passes_for(byte, 0xb) && byte != K61X_CMD_ESCAPE)
		return false;

	/*
	 * A module that has missed a packet's header looks for packets in its data.
	 * None of those may end, before its sum and footer, with part of that spelling.
	 */
	if (byte == K61X_PACKET_FOOTER)
		return second != K61X_HEX_PREFIX &&
		       !(third == K61X_HEX_PREFIX && k61x_passes_for(second, 0x1));

	return true;
}

/* Return: how many of @bytes may follow those in @recent. */
static size_t k61x_safe_len(u32 recent, const u8 *bytes, size_t len)
{
	size_t i;

	for (i = 0; i < len && k61x_may_follow(recent, bytes[i]); i++)
		recent = recent << 8 | bytes[i];

	return i;
}

/* Whether no part of @bytes could write the EEPROM, if they follow those in @recent. */
bool nvfd_k61x_is_safe(u32 recent, const u8 *bytes, size_t len)
{
	return k61x_safe_len(recent, bytes, len) == len;
}

/* Appends safe graphic writes of @data, each with at most @limit bytes of it. */
void nvfd_k61x_put_write(struct nvfd_buf *out, const u8 *data, size_t len, size_t limit)
{
	while (len) {
		size_t count = k61x_safe_len(0, data, min(len, limit));

		/* The count is on the wire too, just before the data. */
		while (!nvfd_k61x_is_safe(count, data, min_t(size_t, count, K61X_GUARD_REACH)))
			count--;

		nvfd_emit(out, K61X_CMD_WRITE, count);
		nvfd_buf_put(out, data, count);
		data += count;
		len -= count;
	}
}

/* The numbers of the fonts are also those of the macros, so 1B 98 n must not lose its 98. */
static void k61x_put_font(struct nvfd_buf *out, u8 font)
{
	/* Set the gap with a number that is no macro's, and then fixed spacing again. */
	if (font == K61X_FONT_5X7 || font == K61X_FONT_10X14) {
		nvfd_emit(out, K61X_CMD_ESCAPE, K61X_ESC_FONT, font | K61X_FONT_PROPORTIONAL,
			  font == K61X_FONT_5X7 ? K61X_CMD_FONT_5X7 : K61X_CMD_FONT_10X14);
		return;
	}

	/* The others have no short command. A byte that is spelled in hex cannot be lost whole. */
	nvfd_emit(out, K61X_CMD_ESCAPE, K61X_ESC_HEX, K61X_CMD_ESCAPE);
	nvfd_emit(out, K61X_HEX_PREFIX, '9', '8', K61X_HEX_PREFIX, hex_asc_upper_hi(font),
		  hex_asc_upper_lo(font));
	nvfd_emit(out, K61X_CMD_ESCAPE, K61X_ESC_BINARY);
}

/* Appends commands that change nothing, after which the one that begins with @code is safe. */
static void k61x_put_separator(struct nvfd_buf *out, const struct nvfd_parser *module, u8 code)
{
	/* The checksum would miss a lost zero, and a hidden cursor may as well flash. */
	const u8 write_mode[] = {
		K61X_CMD_WRITE_MODE, nvfd_mode_value(module, K61X_WRITE_MODE) ?: K61X_MODE_FLASH,
	};
	/* Such a character cannot follow a separator that has an escape of its own. */
	bool needs_mode = k61x_is_eeprom_code(code);
	u32 recent = k61x_priv(module)->recent;

	if (!needs_mode || !nvfd_k61x_is_safe(recent, write_mode, sizeof(write_mode)))
		nvfd_emit(out, K61X_CMD_ESCAPE, K61X_ESC_BINARY);
	if (needs_mode)
		nvfd_buf_put(out, write_mode, sizeof(write_mode));
}

/* Return: how many of @bytes belong to their first command. */
static size_t k61x_command_len(const struct nvfd_parser *module, const u8 *bytes, size_t len)
{
	struct nvfd_parser parser = *module;

	return nvfd_parse_command(&parser, bytes, len);
}

/* See &nvfd_family.guard_eeprom. */
size_t nvfd_k61x_guard(struct nvfd_buf *out, const struct nvfd_parser *module,
		       const u8 *bytes, size_t len)
{
	size_t safe;

	len = min_t(size_t, len, K61X_GUARD_REACH);

	/* An escape may follow anything. Those for the port go as the user asked for them. */
	if (bytes[0] == K61X_CMD_ESCAPE) {
		if (len < 3 || bytes[1] != K61X_ESC_FONT || !k61x_is_eeprom_code(bytes[2]))
			return 0;
		k61x_put_font(out, bytes[2]);
		return 3;
	}

	safe = k61x_safe_len(k61x_priv(module)->recent, bytes, len);
	if (safe < len && safe < k61x_command_len(module, bytes, len))
		k61x_put_separator(out, module, bytes[0]);

	return 0;
}
