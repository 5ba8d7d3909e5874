// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU-3000's planner in normal mode: the GU-7000's, with its images made harmless.
 *
 * After a lost byte the module may execute image data, and some commands write its flash
 * memory with no unlocking. So the data never holds the start of such a command, nor of any
 * other function. Where it would, one dot is left out, and a second image adds it.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../gu7000/draw.h"
#include "gu3000.h"

/* The middle byte of each hazard has this dot, and is no hazard without it. */
#define GU3000_HELD_DOT		0x08

#define GU3000_MIXTURE_BYTES	3
#define GU3000_MIX_REPLACE	0
#define GU3000_MIX_OR		1

/* Whether three bytes begin a function, a macro's run or the rewriting of the firmware. */
bool nvfd_gu3000_is_hazard(u8 before, u8 byte, u8 after)
{
	switch (byte) {
	case GU7000_US_FUNCTION:
		return before == GU7000_CMD_US && after >= 0x61 && after <= 0x77;
	case GU3000_US_RUN_MACRO:
		return before == GU7000_CMD_US && (after & 0x7f) <= 4;
	case 0x7c:
		return before == GU3000_CMD_FS && after == 0x4d;
	default:
		return false;
	}
}

/* A lost byte would close a gap, so a neighbour may be two bytes away. */
static bool gu3000_must_hold_back(const u8 *data, size_t len, size_t at)
{
	size_t before, after;

	if (!(data[at] & GU3000_HELD_DOT))
		return false;

	for (before = 1; before <= min_t(size_t, at, 2); before++)
		for (after = 1; after <= 2 && at + after < len; after++)
			if (nvfd_gu3000_is_hazard(data[at - before], data[at], data[at + after]))
				return true;

	/* The next command may begin with any control code. */
	return at && at + 1 == len && nvfd_gu3000_is_hazard(data[at - 1], data[at], 0);
}

static bool gu3000_has_hazard(const u8 *data, size_t len)
{
	size_t at;

	for (at = 0; at < len; at++)
		if (gu3000_must_hold_back(data, len, at))
			return true;

	return false;
}

/* Draws the image at @at in two passes; neither moves the cursor. Return: the bytes added. */
static size_t gu3000_split_image(struct nvfd_buf *out, size_t at, size_t head_len, size_t len)
{
	size_t added = head_len + len + 2 * GU3000_MIXTURE_BYTES, i;
	u8 *data = out->data + at + head_len, *held;
	struct nvfd_buf second = { .data = data + len, .size = added };

	if (added > out->size - out->len) {
		out->overflowed = true;
		return 0;
	}
	memmove(second.data + added, second.data, out->data + out->len - second.data);
	out->len += added;

	nvfd_emit(&second, GU7000_CMD_US, GU3000_US_MIXTURE, GU3000_MIX_OR);
	nvfd_buf_put(&second, out->data + at, head_len);
	held = second.data + second.len;
	for (i = 0; i < len; i++)
		nvfd_emit(&second, gu3000_must_hold_back(data, len, i) ? GU3000_HELD_DOT : 0);
	nvfd_emit(&second, GU7000_CMD_US, GU3000_US_MIXTURE, GU3000_MIX_REPLACE);

	for (i = 0; i < len; i++)
		data[i] ^= held[i];

	return added;
}

/**
 * struct gu3000_planner - the state of the planner
 * @parser: finds the images among the commands
 * @inner: the state of the GU-7000's planner
 */
struct gu3000_planner {
	struct nvfd_parser parser;
	u64 inner[];
};

/* Makes the images harmless that @out has gained since it was @at bytes long. */
static void gu3000_guard_images(struct gu3000_planner *p, struct nvfd_buf *out, size_t at)
{
	struct nvfd_parser *parser = &p->parser;

	while (at < out->len && !out->overflowed) {
		size_t len = nvfd_parse_command(parser, out->data + at, out->len - at);
		size_t head_len = parser->head_len;

		if (gu3000_has_hazard(out->data + at + head_len, len - head_len))
			len += gu3000_split_image(out, at, head_len, len - head_len);
		at += len;
	}
}

static void gu3000_init(void *planner, const struct nvfd_model *model,
			const struct nvfd_cost_model *costs)
{
	struct gu3000_planner *p = planner;

	nvfd_parser_init(&p->parser, model);
	nvfd_gu7000_longhand_planner.init(p->inner, model, costs);
}

static void gu3000_plan(void *planner, const struct nvfd_plan_request *request,
			struct nvfd_buf *out)
{
	struct gu3000_planner *p = planner;
	size_t at = out->len;

	nvfd_gu7000_longhand_planner.plan(p->inner, request, out);
	gu3000_guard_images(p, out, at);
}

static void gu3000_spell(void *planner, const struct nvfd_plan_request *request,
			 const struct nvfd_step *step, struct nvfd_buf *out)
{
	struct gu3000_planner *p = planner;
	size_t at = out->len;

	nvfd_gu7000_longhand_planner.spell(p->inner, request, step, out);
	gu3000_guard_images(p, out, at);
}

const struct nvfd_planner_ops nvfd_gu3000_planner = {
	.size = sizeof(struct gu3000_planner) + sizeof(struct gu7000_planner),
	.options = NVFD_PLAN_HORIZONTAL_SCROLL,
	.init = gu3000_init,
	.plan = gu3000_plan,
	.spell = gu3000_spell,
};
