/* SPDX-License-Identifier: GPL-2.0-only */
/* Two programs write to /dev/vfdN at once, and the rig judges the result. */
#ifndef SESSION_H
#define SESSION_H

#include "base/model.h"
#include "dice.h"

/**
 * struct tally - what sessions have come across, to show that they test something
 * @commands: that reached the module
 * @eeprom_writes: by privileged writers
 * @refusals: for want of privilege or of a return wire
 * @faults: commands that could not be framed
 * @answers: to queries
 */
struct tally {
	unsigned long commands;
	unsigned long eeprom_writes;
	unsigned long refusals;
	unsigned long faults;
	unsigned long answers;
};

/* Plays until the dice are used up, and aborts the program if anything is amiss. */
void session_play(struct dice *dice, bool (*wanted)(const struct nvfd_model *model),
		  struct tally *tally);

#endif /* SESSION_H */
