/* SPDX-License-Identifier: GPL-2.0-only */
/* Cuts one writer's bytes into whole commands, and refuses those it may not send. */
#ifndef NVFD_FRAMER_H
#define NVFD_FRAMER_H

#include <linux/types.h>

#include "parser.h"

/* The most new bytes that are framed at once, and so are never interleaved. */
#define NVFD_PIECE_MAX		4096

/**
 * struct nvfd_batch - consecutive whole commands
 * @bytes: the commands
 * @len: the length of @bytes, which may be zero
 * @before: the modes in which the first command was framed
 * @after: the modes that the last command leaves
 * @effects: all the NVFD_FX_* that the commands have
 * @queries: how many of the commands are queries
 * @claims_glass: one of the commands draws or sets a mode
 * @stated: a bit for each mode that a command sets, if only to what it was
 */
struct nvfd_batch {
	const u8 *bytes;
	size_t len;
	struct nvfd_modes before;
	struct nvfd_modes after;
	u16 effects;
	u16 queries;
	bool claims_glass;
	u16 stated;
};

/**
 * struct nvfd_framer - one writer's stream
 * @parser: has read the bytes held
 * @batch: the whole commands among the bytes held
 * @pull_ups: a bit for each port line whose pull-up this writer may not switch off
 * @refused: the NVFD_FX_* for which a command was refused, or zero
 * @fault: why a command could not be framed, or NULL
 * @held: bytes in @bytes
 * @bytes: the batch, then the start of an unfinished command
 */
struct nvfd_framer {
	struct nvfd_parser parser;
	struct nvfd_batch batch;
	u8 pull_ups;
	u16 refused;
	const char *fault;
	size_t held;
	u8 bytes[NVFD_COMMAND_MAX + NVFD_PIECE_MAX];
};

void nvfd_framer_init(struct nvfd_framer *framer, const struct nvfd_model *model);
size_t nvfd_framer_cut(struct nvfd_framer *framer, const struct nvfd_modes *shared,
		       size_t len, u16 forbidden);
void nvfd_framer_commit(struct nvfd_framer *framer, struct nvfd_modes *shared);
void nvfd_framer_discard(struct nvfd_framer *framer);

/* Byte by byte, for a stream that shares its modes with nobody. */
void nvfd_framer_next_batch(struct nvfd_framer *framer);
bool nvfd_framer_put(struct nvfd_framer *framer, u8 byte, u16 forbidden);
bool nvfd_framer_drop_bad_escape(struct nvfd_framer *framer, u8 byte);

/* Where up to NVFD_PIECE_MAX new bytes go before nvfd_framer_cut(). */
static inline u8 *nvfd_framer_inlet(struct nvfd_framer *framer)
{
	return framer->bytes + framer->held;
}

#endif /* NVFD_FRAMER_H */
