/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes plans apart, without the help of the driver's command tables. */
#ifndef TALLY_H
#define TALLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * struct tally - what a plan is made of
 * @image_bytes: data of image commands
 * @areas: K61x commands 11 to 15
 * @area_writes: K61x command 1F
 * @moves: K61x command 10
 * @zero_corners: those of them with a zero among their parameters
 * @inversions: K61x command 13
 * @longest_data: in any one command
 * @longest_write: in any one K61x command 18
 * @slides: GU-7000 scroll actions
 * @scrolls_end: the offset past the last command that scrolls, or zero
 * @mode: the K61x write mode or the GU-7000 line mode; carries over between plans
 */
struct tally {
	size_t image_bytes;
	unsigned int areas;
	unsigned int area_writes;
	unsigned int moves;
	unsigned int zero_corners;
	unsigned int inversions;
	size_t longest_data;
	size_t longest_write;
	unsigned int slides;
	size_t scrolls_end;
	uint8_t mode;
};

/* Both return false unless @bytes are whole commands of the kinds that planners use. */
bool tally_k61x(struct tally *t, const uint8_t *bytes, size_t len);
bool tally_gu7000(struct tally *t, const uint8_t *bytes, size_t len);

#endif /* TALLY_H */
