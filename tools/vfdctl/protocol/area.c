// SPDX-License-Identifier: GPL-2.0-only
/* The part of the glass that --area names. */

#include "cli/cli.h"
#include "protocol/area.h"

struct area area_from_options(const struct nvfd_model *model)
{
	unsigned int n[4] = { 0, 0, model->width, model->height };

	opt_numbers("area", n, ARRAY_SIZE(n));
	if (!n[2] || !n[3] || n[0] + n[2] > model->width || n[1] + n[3] > model->height)
		usage_error("--area must be within the glass, which is %ux%u",
			    model->width, model->height);

	return (struct area){ n[0], n[1], n[2], n[3] };
}
