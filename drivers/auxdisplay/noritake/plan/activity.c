// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the history of each tile's changes, and picks the quietest of those that changed last. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "activity.h"

#define TILE_WIDTH	NVFD_BYTE_DOTS
#define HISTORY_BITS	8

void nvfd_activity_note(struct nvfd_activity *activity, const struct nvfd_dots *old,
			const struct nvfd_dots *new)
{
	unsigned int tile, word, band;

	for (tile = 0; tile < ARRAY_SIZE(activity->history); tile++) {
		u8 *history = activity->history[tile];
		u64 changes = 0;

		for (word = tile * TILE_WIDTH; word < (tile + 1) * TILE_WIDTH; word++)
			changes |= old->column[word] ^ new->column[word];
		for (band = 0; band < NVFD_BANDS; band++)
			history[band] = history[band] << 1 |
					(nvfd_column_byte(changes, band * NVFD_BYTE_DOTS) ? 1 : 0);
	}
}

/* Return: how often a tile has changed, or zero if it did not in the newest picture. */
static unsigned int changes_if_new(u8 history)
{
	return history & 1 ? hweight8(history) : 0;
}

/* Return: the most changes that a tile may have had if at most @max_tiles are taken, or zero. */
static unsigned int find_limit(const struct nvfd_activity *activity, unsigned int max_tiles)
{
	unsigned int tiles[HISTORY_BITS + 1] = { };
	unsigned int tile, band, limit, taken = 0;

	for (tile = 0; tile < ARRAY_SIZE(activity->history); tile++)
		for (band = 0; band < NVFD_BANDS; band++)
			tiles[changes_if_new(activity->history[tile][band])]++;

	for (limit = 0; limit < HISTORY_BITS && taken + tiles[limit + 1] <= max_tiles; limit++)
		taken += tiles[limit + 1];

	return taken ? limit : 0;
}

/**
 * nvfd_activity_take_quiet() - copy the small change that the newest picture has brought
 * @activity: the history
 * @max_bytes: how many image bytes count as small
 * @picky: take nothing unless all tiles that mostly stand still can be taken
 * @from: the newest picture
 * @to: takes the tiles that it has changed or, if they are too many, those of them that
 *	change least often
 *
 * Return: whether any tile was copied.
 */
bool nvfd_activity_take_quiet(const struct nvfd_activity *activity, unsigned int max_bytes,
			      bool picky, const struct nvfd_dots *from, struct nvfd_dots *to)
{
	unsigned int limit = find_limit(activity, max_bytes / TILE_WIDTH);
	unsigned int tile, word, band;

	if (!limit || (picky && limit < HISTORY_BITS / 2))
		return false;

	for (tile = 0; tile < ARRAY_SIZE(activity->history); tile++) {
		u64 rows = 0;

		for (band = 0; band < NVFD_BANDS; band++) {
			unsigned int changes = changes_if_new(activity->history[tile][band]);

			if (changes && changes <= limit)
				rows |= nvfd_band_rows(band, band);
		}
		for (word = tile * TILE_WIDTH; word < (tile + 1) * TILE_WIDTH; word++)
			to->column[word] = (to->column[word] & ~rows) | (from->column[word] & rows);
	}

	return true;
}
