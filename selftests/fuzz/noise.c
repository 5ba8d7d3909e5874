// SPDX-License-Identifier: GPL-2.0-only
/* Writes the fuzzers' first inputs. They read bytes as choices, so noise is a good start. */
#include <err.h>
#include <stdio.h>

#include "dice.h"

#define INPUTS	100

int main(int argc, char **argv)
{
	u8 bytes[32 + 4 * INPUTS];
	char path[4096];

	if (argc != 2)
		errx(2, "usage: noise DIRECTORY");

	for (int seed = 0; seed < INPUTS; seed++) {
		size_t len = 32 + 4 * seed;
		FILE *file;

		snprintf(path, sizeof(path), "%s/%03d", argv[1], seed);
		fill_with_noise(bytes, len, seed);
		file = fopen(path, "w");
		if (!file || fwrite(bytes, 1, len, file) != len || fclose(file))
			err(1, "%s", path);
	}

	return 0;
}
