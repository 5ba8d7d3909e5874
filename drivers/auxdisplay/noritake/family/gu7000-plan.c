// SPDX-License-Identifier: GPL-2.0-only
/* Plans GU-7000 updates as one span of changed columns a band. */

#include <linux/kernel.h>

#include "../render/planner.h"

struct gu7000_planner {
	const struct nvfd_model *model;
	struct nvfd_dots shadow;
};

static void gu7000_plan_init(void *planner, const struct nvfd_model *model,
			     const struct nvfd_tariff *tariff)
{
	struct gu7000_planner *p = planner;

	p->model = model;
}

static void gu7000_plan(void *planner, const struct nvfd_plan_request *request,
			struct nvfd_buf *out)
{
	const u64 *new = request->frame->column;
	struct gu7000_planner *p = planner;
	unsigned int x, y, left, n;

	for (x = 0; request->glass != NVFD_GLASS_KEPT && x < p->model->width; x++)
		p->shadow.column[x] = request->glass == NVFD_GLASS_BLANK ? 0 : ~new[x];

	for (y = 0; y < p->model->height; y += 8) {
		for (x = 0, left = 0, n = 0; x < p->model->width; x++) {
			if (!(u8)((p->shadow.column[x] ^ new[x]) >> (56 - y)))
				continue;
			if (!n)
				left = x;
			n = x - left + 1;
		}
		if (!n)
			continue;
		nvfd_emit(out, 0x1f, 0x24, left, left >> 8, y / 8, 0,
			  0x1f, 0x28, 0x66, 0x11, n, n >> 8, 1, 0, 1);
		for (x = left; x < left + n; x++)
			nvfd_emit(out, new[x] >> (56 - y));
	}
	p->shadow = *request->frame;
}

const struct nvfd_planner_ops nvfd_gu7000_planner = {
	.size = sizeof(struct gu7000_planner),
	.options = NVFD_PLAN_HORIZONTAL_SCROLL,
	.init = gu7000_plan_init,
	.plan = gu7000_plan,
};
