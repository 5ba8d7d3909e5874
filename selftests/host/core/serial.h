/* SPDX-License-Identifier: GPL-2.0-only */
/* Programs write to /dev/ttyVFDSN, and the rig judges the result. */
#ifndef SERIAL_H
#define SERIAL_H

#include "base/model.h"
#include "dice.h"

/**
 * struct serial_tally - what sessions have come across, to show that they test something
 * @compared: sessions that ended in a comparison with the bare module
 * @lit: those of @compared that left something on the glass
 * @bytes: written to the port
 * @replies: receipts and answers that the port gave
 * @refusals: commands and escapes that the port skipped
 */
struct serial_tally {
	unsigned long compared;
	unsigned long lit;
	unsigned long bytes;
	unsigned long replies;
	unsigned long refusals;
};

/* Both play until the dice are used up, and abort the program if anything is amiss. */

/* The glass and the replies must be those of a bare module that gets the same bytes slowly. */
void serial_compare(struct dice *dice, bool (*wanted)(const struct nvfd_model *model),
		    struct serial_tally *tally);
/* Whatever an unprivileged program sends to a K61x, and however, the EEPROM stays as it is. */
void serial_abuse(struct dice *dice, struct serial_tally *tally);

#endif /* SERIAL_H */
