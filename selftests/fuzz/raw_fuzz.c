// SPDX-License-Identifier: GPL-2.0-only
/* The raw framers of all families, with two writers. session.c has the invariants. */
#include "family/k61x/k61x.h"
#include "fuzz.h"
#include "session.h"

/* The K61x has the most to go wrong, and only a few of the models. */
static bool is_k61x(const struct nvfd_model *model)
{
	return nvfd_family_of(model) == &nvfd_k61x;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct dice dice = { data, size };
	struct tally tally = { };

	session_play(&dice, one_in(&dice, 2) ? is_any : is_k61x, &tally);

	return 0;
}
