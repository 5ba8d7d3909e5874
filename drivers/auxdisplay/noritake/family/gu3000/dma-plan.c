// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner for Graphic DMA mode. Display memory holds two pages. A small change is
 * written to the page that shows, as spans of bytes. A large one would be seen arriving,
 * so it is written to the hidden page, which one command then brings into view.
 */

#include <linux/kernel.h>

#include "../../plan/planner.h"
#include "gu3000.h"

/* A change is large if writing it takes longer than one part in this many of a frame. */
#define GU3000_FLIP_SHARE	3

/**
 * struct gu3000_dma_planner - the state of the planner
 * @model: the module
 * @header_cost: the link time of a write's header, in data bytes
 * @front: the page that shows, 0 or 1
 * @back_known: the hidden page holds @back
 * @back: the picture that showed before the last flip
 * @bytes: the new picture in the order of display memory
 * @changed: for each of @bytes, whether it differs from the page that it is meant for
 */
struct gu3000_dma_planner {
	const struct nvfd_model *model;
	unsigned int header_cost;
	unsigned int front;
	bool back_known;
	struct nvfd_dots back;
	u8 bytes[NVFD_MAX_DOTS / NVFD_BYTE_DOTS];
	bool changed[NVFD_MAX_DOTS / NVFD_BYTE_DOTS];
};

static void gu3000_dma_init(void *planner, const struct nvfd_model *model,
			    const struct nvfd_cost_model *costs)
{
	NVFD_BUF_ON_STACK(header, GU3000_DMA_WRITE_BYTES);
	struct gu3000_dma_planner *p = planner;

	gu3000_dma_emit_write(&header, 0, 1);
	p->model = model;
	p->header_cost = nvfd_cost_us(costs, model, header.data, header.len) / GU3000_DMA_DATA_US;
}

/* Compares @frame with @page, which is NULL if it may hold anything. */
static void gu3000_dma_compare(struct gu3000_dma_planner *p, const struct nvfd_dots *frame,
			       const struct nvfd_dots *page)
{
	unsigned int x, band, bands = gu7000_bands(p->model), at = 0;

	for (x = 0; x < p->model->width; x++) {
		for (band = 0; band < bands; band++, at++) {
			p->bytes[at] = nvfd_dots_band(frame, x, band);
			p->changed[at] = !page || p->bytes[at] != nvfd_dots_band(page, x, band);
		}
	}
}

/*
 * Finds the next span from *@start on. It takes in the gaps that cost less than a header.
 *
 * Return: where it ends, which is where it starts if nothing more has changed.
 */
static unsigned int gu3000_dma_next_span(const struct gu3000_dma_planner *p, unsigned int *start)
{
	unsigned int size = gu3000_frame_bytes(p->model), end, at;

	while (*start < size && !p->changed[*start])
		++*start;

	for (at = *start, end = at; at < size && at - end <= p->header_cost; at++)
		if (p->changed[at])
			end = at + 1;

	return end;
}

static bool gu3000_dma_change_is_large(const struct gu3000_dma_planner *p)
{
	unsigned int start = 0, end, cost = 0;

	for (; (end = gu3000_dma_next_span(p, &start)) > start; start = end)
		cost += end - start + (cost ? p->header_cost : 0);

	return cost > gu3000_frame_bytes(p->model) / GU3000_FLIP_SHARE;
}

/*
 * A module whose DIP switch is still set to normal mode executes all data. So a write
 * ends before it would complete the start of a command that is dangerous there.
 */
static unsigned int gu3000_dma_safe_end(const u8 *bytes, unsigned int start, unsigned int end)
{
	unsigned int at;

	for (at = start + 2; at < end; at++)
		if (nvfd_gu7000_is_hazard(bytes[at - 2], bytes[at - 1], bytes[at]))
			return at - 1;

	return end;
}

static void gu3000_dma_write_spans(const struct gu3000_dma_planner *p, struct nvfd_buf *out)
{
	unsigned int base = p->front * gu3000_frame_bytes(p->model), start = 0, end;

	while ((end = gu3000_dma_next_span(p, &start)) > start) {
		while (start < end) {
			unsigned int len = gu3000_dma_safe_end(p->bytes, start, end) - start;

			gu3000_dma_emit_write(out, base + start, len);
			nvfd_buf_put(out, p->bytes + start, len);
			start += len;
		}
	}
}

/* Waiting for the module's refresh first would add up to a quarter to each frame's time. */
static void gu3000_dma_flip(struct gu3000_dma_planner *p, const struct nvfd_dots *frame,
			    struct nvfd_buf *out)
{
	p->front = !p->front;
	gu3000_dma_compare(p, frame, p->back_known ? &p->back : NULL);
	gu3000_dma_write_spans(p, out);

	gu3000_dma_emit(out, GU3000_DMA_SHOW);
	gu7000_emit_word(out, p->front * gu3000_frame_bytes(p->model));
}

static void gu3000_dma_plan(void *planner, const struct nvfd_plan_request *request,
			    struct nvfd_buf *out)
{
	bool certain = request->glass == NVFD_GLASS_KEPT || request->glass == NVFD_GLASS_BLANK;
	struct gu3000_dma_planner *p = planner;

	if (certain)
		gu3000_dma_compare(p, request->frame, request->shown);
	else
		p->back_known = false;

	if (certain && !gu3000_dma_change_is_large(p)) {
		gu3000_dma_write_spans(p, out);
	} else {
		gu3000_dma_flip(p, request->frame, out);
		p->back = *request->shown;
		p->back_known = certain;
	}
	*request->shown = *request->frame;
}

const struct nvfd_planner_ops nvfd_gu3000_dma_planner = {
	.size = sizeof(struct gu3000_dma_planner),
	.init = gu3000_dma_init,
	.plan = gu3000_dma_plan,
};
