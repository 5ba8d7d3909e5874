// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the planner's images harmless to a module with a flash memory.
 *
 * After a lost byte the module may execute image data, and some commands write or unlock
 * that memory. So the data never holds the start of such a command. Where it would, one
 * dot is left out, and a second image adds it. That dot blinks if it was lit already.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "draw.h"

/* The middle byte of each hazard has this dot, and is no hazard without it. */
#define GU7000_HELD_DOT		0x08

#define GU7000_GROUP_SET_UP	0x65
#define GU7000_GROUP_PORT	0x70

#define GU7000_MIXTURE_BYTES	3
#define GU7000_MIX_REPLACE	0
#define GU7000_MIX_OR		1

/* Whether three bytes begin a function, a macro's run or the rewriting of the firmware. */
bool nvfd_gu7000_is_hazard(u8 before, u8 byte, u8 after)
{
	switch (byte) {
	case GU7000_US_FUNCTION:
		return before == GU7000_CMD_US && after >= 0x61 && after <= 0x77;
	case GU7000_US_RUN_MACRO:
		return before == GU7000_CMD_US && (after & 0x7f) <= 4;
	case 0x7c:
		return before == GU7000_CMD_FS && after == 0x4d;
	default:
		return false;
	}
}

/* Where the flash must be unlocked first, only that and the port's functions can do harm. */
bool nvfd_gu7000_is_locked_hazard(u8 before, u8 byte, u8 after)
{
	if (before == GU7000_CMD_US && after != GU7000_GROUP_SET_UP && after != GU7000_GROUP_PORT)
		return false;

	return nvfd_gu7000_is_hazard(before, byte, after);
}

/* A lost byte would close a gap, so a neighbour may be two bytes away. */
static bool gu7000_must_hold_back(const struct gu7000_planner *p, const u8 *data, size_t len,
				  size_t at)
{
	size_t before, after;

	if (!(data[at] & GU7000_HELD_DOT))
		return false;

	for (before = 1; before <= min_t(size_t, at, 2); before++)
		for (after = 1; after <= 2 && at + after < len; after++)
			if (p->is_hazard(data[at - before], data[at], data[at + after]))
				return true;

	/* The next command may begin with any control code. */
	return at && at + 1 == len && p->is_hazard(data[at - 1], data[at], 0);
}

static bool gu7000_has_hazard(const struct gu7000_planner *p, const u8 *data, size_t len)
{
	size_t at;

	for (at = 0; at < len; at++)
		if (gu7000_must_hold_back(p, data, len, at))
			return true;

	return false;
}

/* Draws the image at @at in two passes; neither moves the cursor. Return: the bytes added. */
static size_t gu7000_split_image(const struct gu7000_planner *p, struct nvfd_buf *out, size_t at,
				 size_t head_len, size_t len)
{
	size_t added = head_len + len + 2 * GU7000_MIXTURE_BYTES, i;
	u8 *data = out->data + at + head_len, *held;
	struct nvfd_buf second = { .data = data + len, .size = added };

	if (added > out->size - out->len) {
		out->overflowed = true;
		return 0;
	}
	memmove(second.data + added, second.data, out->data + out->len - second.data);
	out->len += added;

	nvfd_emit(&second, GU7000_CMD_US, GU7000_US_MIXTURE, GU7000_MIX_OR);
	nvfd_buf_put(&second, out->data + at, head_len);
	held = second.data + second.len;
	for (i = 0; i < len; i++)
		nvfd_emit(&second, gu7000_must_hold_back(p, data, len, i) ? GU7000_HELD_DOT : 0);
	nvfd_emit(&second, GU7000_CMD_US, GU7000_US_MIXTURE, GU7000_MIX_REPLACE);

	for (i = 0; i < len; i++)
		data[i] ^= held[i];

	return added;
}

/**
 * nvfd_gu7000_guard_images() - make the latest images harmless
 * @p: the planner
 * @out: the planner's commands
 * @at: where in @out the new ones begin
 */
void nvfd_gu7000_guard_images(struct gu7000_planner *p, struct nvfd_buf *out, size_t at)
{
	struct nvfd_parser *parser = &p->parser;

	while (p->is_hazard && at < out->len && !out->overflowed) {
		size_t len = nvfd_parse_command(parser, out->data + at, out->len - at);
		size_t head_len = parser->head_len;

		if (gu7000_has_hazard(p, out->data + at + head_len, len - head_len))
			len += gu7000_split_image(p, out, at, head_len, len - head_len);
		at += len;
	}
}
