// SPDX-License-Identifier: GPL-2.0-only
/* Cuts one writer's raw bytes into whole commands. */

#include <linux/string.h>

#include "framer.h"

void nvfd_framer_init(struct nvfd_framer *framer, const struct nvfd_model *model)
{
	nvfd_parser_init(&framer->parser, model);
	framer->pull_ups = 0;
	framer->held = 0;
}

/* Adds the command that the last byte ended. */
static void nvfd_framer_accept(struct nvfd_framer *framer)
{
	const struct nvfd_parser *parser = &framer->parser;
	struct nvfd_batch *batch = &framer->batch;

	batch->len = framer->held;
	batch->after = parser->modes;
	batch->effects |= parser->effects;
	batch->claims_glass |= nvfd_claims_glass(parser);
	batch->stated |= BIT(parser->mode);
	if (parser->effects & NVFD_FX_RESET)
		batch->stated |= GENMASK(NVFD_MODES - 1, NVFD_MODE_FIRST);
}

/* Return: true if the command that the last byte belongs to must be dropped. */
static bool nvfd_framer_rejects(struct nvfd_framer *framer, bool done, u16 forbidden)
{
	framer->fault = framer->parser.fault;
	if (!done && framer->held - framer->batch.len >= NVFD_COMMAND_MAX)
		framer->fault = "the command is too long";

	if (framer->pull_ups & ~framer->parser.value)
		forbidden |= NVFD_FX_PORT_LEVELS;

	/* Wait for its end, so that none of it can pass for another command. */
	framer->refused = done ? framer->parser.effects & forbidden : 0;

	return framer->fault || framer->refused;
}

/**
 * nvfd_framer_cut() - frame the bytes just put at nvfd_framer_inlet()
 * @framer: the framer
 * @shared: the modes that all writers' commands so far have set. A command that
 *	is already under way keeps those in which it began.
 * @len: how many bytes
 * @forbidden: the NVFD_FX_* that this writer may not cause
 *
 * Leaves the whole commands in @framer->batch. Stops at a command that is
 * refused or cannot be framed, and forgets that command.
 *
 * Return: how many of the new bytes came before any such command.
 */
size_t nvfd_framer_cut(struct nvfd_framer *framer, const struct nvfd_modes *shared,
		       size_t len, u16 forbidden)
{
	struct nvfd_parser *parser = &framer->parser;
	struct nvfd_batch *batch = &framer->batch;
	size_t old = framer->held;

	if (!old)
		parser->modes = *shared;
	*batch = (struct nvfd_batch){
		.bytes = framer->bytes,
		.before = parser->modes,
		.after = parser->modes,
	};
	framer->refused = 0;
	framer->fault = NULL;

	while (framer->held < old + len) {
		bool done = nvfd_parse(parser, framer->bytes[framer->held++]);

		if (nvfd_framer_rejects(framer, done, forbidden)) {
			nvfd_parser_abandon(parser);
			framer->held = batch->len;
			return batch->len ? batch->len - old : 0;
		}
		if (done)
			nvfd_framer_accept(framer);
	}

	return len;
}

/* The batch has been queued: lets go of it, and tells other writers what it set. */
void nvfd_framer_commit(struct nvfd_framer *framer, struct nvfd_modes *shared)
{
	struct nvfd_batch *batch = &framer->batch;
	unsigned int mode;

	if (!batch->len)
		return;

	for (mode = 0; mode < NVFD_MODES; mode++)
		if (batch->stated & BIT(mode) ||
		    memcmp(&batch->before.of[mode], &batch->after.of[mode], sizeof(shared->of[0])))
			shared->of[mode] = batch->after.of[mode];

	framer->held -= batch->len;
	memmove(framer->bytes, framer->bytes + batch->len, framer->held);
	batch->len = 0;
}

/* The batch could not be queued: forgets it, and all that is held. */
void nvfd_framer_discard(struct nvfd_framer *framer)
{
	nvfd_parser_abandon(&framer->parser);
	framer->batch.len = 0;
	framer->held = 0;
}
