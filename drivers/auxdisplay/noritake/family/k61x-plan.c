// SPDX-License-Identifier: GPL-2.0-only
/* Plans K61x updates as runs of changed columns in bands of eight rows. */

#include <linux/kernel.h>

#include "../render/planner.h"

#define K61X_RUN_MAX	126

struct k61x_planner {
	const struct nvfd_model *model;
	struct nvfd_dots shadow;
};

static void k61x_plan_init(void *planner, const struct nvfd_model *model,
			   const struct nvfd_tariff *tariff)
{
	struct k61x_planner *p = planner;

	p->model = model;
}

static void k61x_plan(void *planner, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out)
{
	unsigned int limit = min_not_zero(request->max_data, (unsigned int)K61X_RUN_MAX);
	const u64 *new = request->frame->column;
	struct k61x_planner *p = planner;
	unsigned int band, x, n;

	if (request->glass >= NVFD_GLASS_FOREIGN)
		nvfd_emit(out, 0x1a, 0x80);
	for (x = 0; request->glass != NVFD_GLASS_KEPT && x < p->model->width; x++)
		p->shadow.column[x] = request->glass == NVFD_GLASS_BLANK ? 0 : ~new[x];

	for (band = 0; band < p->model->height; band += 8) {
		unsigned int y = min(band, p->model->height - 8U);

		for (x = 0; x < p->model->width; x++) {
			for (n = 0; n < limit && x + n < p->model->width; n++)
				if (!(u8)((p->shadow.column[x + n] ^ new[x + n]) >> (56 - y)))
					break;
			if (!n)
				continue;
			nvfd_emit(out, 0x10, x, y, 0x18, n);
			for (; n; n--, x++)
				nvfd_emit(out, new[x] >> (56 - y));
			x--;
		}
	}
	p->shadow = *request->frame;
}

const struct nvfd_planner_ops nvfd_k61x_planner = {
	.size = sizeof(struct k61x_planner),
	.options = NVFD_PLAN_CURSOR_WRITE,
	.init = k61x_plan_init,
	.plan = k61x_plan,
};
