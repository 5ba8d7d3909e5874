// SPDX-License-Identifier: GPL-2.0-only
/* Cuts one writer's raw bytes into whole commands. */

#include <linux/string.h>

#include "family.h"
#include "framer.h"

void nvfd_framer_init(struct nvfd_framer *framer, const struct nvfd_model *model)
{
	nvfd_parser_init(&framer->parser, model);
	framer->pull_ups = 0;
	framer->batch.len = 0;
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
	batch->queries += !!(parser->effects & NVFD_FX_QUERY);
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

/* Lets go of the batch, and begins an empty one. */
void nvfd_framer_next_batch(struct nvfd_framer *framer)
{
	framer->held -= framer->batch.len;
	if (framer->batch.len)
		memmove(framer->bytes, framer->bytes + framer->batch.len, framer->held);

	framer->batch = (struct nvfd_batch){
		.bytes = framer->bytes,
		.before = framer->parser.modes,
		.after = framer->parser.modes,
	};
}

/* Return: false if the command of @byte is rejected, and none of it is held any more. */
bool nvfd_framer_put(struct nvfd_framer *framer, u8 byte, u16 forbidden)
{
	bool done = nvfd_parse(&framer->parser, byte);

	framer->bytes[framer->held++] = byte;
	if (nvfd_framer_rejects(framer, done, forbidden)) {
		framer->held = framer->batch.len;
		return false;
	}
	if (done)
		nvfd_framer_accept(framer);

	return true;
}

/* Return: true if @byte spoils an escape. That is then dropped, and its command goes on. */
bool nvfd_framer_drop_bad_escape(struct nvfd_framer *framer, u8 byte)
{
	struct nvfd_parser *parser = &framer->parser;
	struct nvfd_parser trial;

	if (!parser->escape)
		return false;

	trial = *parser;
	nvfd_family_of(parser->model)->unescape(&trial, &byte);
	if (!trial.fault)
		return false;

	framer->fault = trial.fault;
	framer->refused = 0;
	framer->held -= parser->escape;
	nvfd_parser_drop_escape(parser);

	return true;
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
	nvfd_framer_next_batch(framer);
	framer->refused = 0;
	framer->fault = NULL;

	while (framer->held < old + len) {
		if (!nvfd_framer_put(framer, framer->bytes[framer->held], forbidden)) {
			nvfd_parser_abandon(parser);
			return batch->len ? batch->len - old : 0;
		}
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

	nvfd_framer_next_batch(framer);
}

/* The batch could not be queued: forgets it, and all that is held. */
void nvfd_framer_discard(struct nvfd_framer *framer)
{
	nvfd_parser_abandon(&framer->parser);
	framer->batch.len = 0;
	framer->held = 0;
}
