// SPDX-License-Identifier: GPL-2.0-only
/* The serial port's receiver, with plain commands and packets. serial.c has the invariants. */
#include "fuzz.h"
#include "serial.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct dice dice = { data, size };
	struct serial_tally tally = { };

	if (one_in(&dice, 2))
		serial_abuse(&dice, &tally);
	else
		serial_compare(&dice, is_any, &tally);

	return 0;
}
