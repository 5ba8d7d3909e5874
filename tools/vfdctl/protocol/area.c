// SPDX-License-Identifier: GPL-2.0-only
/* The part of the glass that --area names. */

#include "cli/cli.h"
#include "protocol/area.h"

/* Return: the area of --area, or else all of a glass of this size. */
struct area area_within(unsigned int width, unsigned int height)
{
	unsigned int n[4] = { 0, 0, width, height };

	opt_numbers("area", n, ARRAY_SIZE(n));
	if (!n[2] || !n[3] || n[0] + n[2] > width || n[1] + n[3] > height)
		usage_error("--area must be within the glass, which is %ux%u", width, height);

	return (struct area){ n[0], n[1], n[2], n[3] };
}

struct area area_from_options(const struct nvfd_model *model)
{
	return area_within(model->width, model->height);
}
