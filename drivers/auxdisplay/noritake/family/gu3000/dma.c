// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3000 in Graphic DMA mode: five commands, on the parallel link only. */

#include <linux/kernel.h>

#include "gu3000.h"

/* Only image data has a rated time. These are guesses for all other bytes. */
#define GU3000_DMA_BYTE_US	GU3000_DMA_DATA_US
#define GU3000_DMA_BLIND_US	100
/* A refresh takes one tick, which is good to 5%. */
#define GU3000_DMA_REFRESH_US	(GU3000_TICK_MS * 1050)

/* The most zeros in one of the writes that darken the glass. */
#define GU3000_DMA_BLANK_PART	(NVFD_BLANK_MAX - GU3000_DMA_WRITE_BYTES)

/* The address that shows at the top left. */
#define GU3000_DMA_ORIGIN	NVFD_MODE_FIRST

static unsigned int gu3000_dma_bands(const struct nvfd_model *model)
{
	return gu7000_bands(model);
}

/**
 * struct gu3000_dma_priv - what a parser remembers in Graphic DMA mode
 * @for_all: the current command is for every address
 * @synchronising: the next command may wait for the module's refresh
 */
struct gu3000_dma_priv {
	bool for_all;
	bool synchronising;
};

NVFD_ASSERT_PRIV_FITS(struct gu3000_dma_priv);

static struct gu3000_dma_priv *gu3000_dma_priv(struct nvfd_parser *p)
{
	return (struct gu3000_dma_priv *)p->priv;
}

/* The driver has the link to itself, so a command for any address counts as one for all. */
static bool gu3000_dma_any_address(struct nvfd_parser *p, u8 *byte)
{
	if (p->head_len == 2) {
		gu3000_dma_priv(p)->for_all = *byte == 0xff;
		*byte = 0xff;
	}

	return true;
}

static u32 gu3000_dma_worst_us(const struct nvfd_parser *p)
{
	if (p->data_seen && !p->model->series->burst_heeds_busy)
		return GU3000_DMA_DATA_US;

	return p->busy_us - GU3000_DMA_BYTE_US + GU3000_DMA_BLIND_US;
}

/* Nobody says whether the wait for a refresh comes at once, or with the next command. */
static void gu3000_dma_start_sync(struct nvfd_parser *p)
{
	p->busy_us += GU3000_DMA_REFRESH_US;
	gu3000_dma_priv(p)->synchronising = true;
}

/* A command for another address leaves the wait to a later one. */
static void gu3000_dma_await_refresh(struct nvfd_parser *p)
{
	struct gu3000_dma_priv *priv = gu3000_dma_priv(p);

	if (priv->synchronising)
		p->busy_us += GU3000_DMA_REFRESH_US;
	if (priv->for_all)
		priv->synchronising = false;
}

static void gu3000_dma_start_brightness(struct nvfd_parser *p)
{
	gu3000_dma_await_refresh(p);
	nvfd_gu3000_start_brightness(p);
	if (!p->effects)
		p->fault = "there is no such brightness";
}

static void gu3000_dma_start_write(struct nvfd_parser *p)
{
	gu3000_dma_await_refresh(p);
	if (nvfd_param16(p, 4) + nvfd_param16(p, 6) <= gu3000_memory_bytes(p->model))
		p->data_left = nvfd_param16(p, 6);
	else
		p->fault = "the write passes the end of the display memory";
}

static void gu3000_dma_start_box(struct nvfd_parser *p)
{
	unsigned int bands = gu7000_bands(p->model), address = nvfd_param16(p, 4);

	gu3000_dma_await_refresh(p);
	if (address / bands + nvfd_param16(p, 6) <= gu3000_memory_width(p->model) &&
	    address % bands + nvfd_param16(p, 8) <= bands)
		p->data_left = nvfd_param16(p, 6) * nvfd_param16(p, 8);
	else
		p->fault = "the box does not lie within the display memory";
}

#define ADDRESS		{ .min = 0, .wide = true, .count = gu3000_memory_bytes }
#define SIZE(unit)	{ .min = 1, .wide = true, .count = gu3000_##unit }

static const struct nvfd_command gu3000_dma_commands[] = {
	{ GU3000_DMA(NVFD_CODE, GU3000_DMA_WRITE), .params = 4, .effects = NVFD_FX_DRAWS,
	  NVFD_RANGES(ADDRESS, SIZE(memory_bytes)), .start = gu3000_dma_start_write },
	{ GU3000_DMA(NVFD_CODE, GU3000_DMA_BOX), .params = 6, .effects = NVFD_FX_DRAWS,
	  NVFD_RANGES(ADDRESS, SIZE(memory_width), SIZE(dma_bands)),
	  .start = gu3000_dma_start_box },
	{ GU3000_DMA(NVFD_CODE, GU3000_DMA_SHOW), .params = 2, .mode = GU3000_DMA_ORIGIN,
	  NVFD_RANGES(ADDRESS), .start = gu3000_dma_await_refresh },
	{ GU3000_DMA(NVFD_CODE, GU3000_DMA_SYNC), .params = 1, NVFD_RANGES({ 1, 1 }),
	  .start = gu3000_dma_start_sync },
	{ GU3000_DMA(NVFD_CODE, GU3000_DMA_BRIGHTNESS), .params = 1,
	  .effects = NVFD_FX_BRIGHTNESS, .start = gu3000_dma_start_brightness },
};

/* Outside a command, zeros are skipped. */
static u8 gu3000_dma_filler(const struct nvfd_model *model, unsigned int index)
{
	return 0x00;
}

static unsigned int gu3000_dma_longest(const struct nvfd_model *model)
{
	return NVFD_HEAD_MAX + gu3000_memory_bytes(model);
}

static void gu3000_dma_blank(struct nvfd_buf *out, const struct nvfd_model *model,
			     unsigned int part)
{
	unsigned int address = part * GU3000_DMA_BLANK_PART, len;

	if (address >= gu3000_frame_bytes(model))
		return;

	len = min_t(u32, gu3000_frame_bytes(model) - address, GU3000_DMA_BLANK_PART);
	gu3000_dma_emit_write(out, address, len);
	nvfd_emit_repeated(out, 0, len);
}

/* This mode has no power switch, but its lowest brightness is dark. */
static void gu3000_dma_set_light(struct nvfd_buf *out, u8 brightness, bool power)
{
	gu3000_dma_emit(out, GU3000_DMA_BRIGHTNESS, GU3000_EIGHTHS + (power ? brightness : 0));
}

const struct nvfd_family nvfd_gu3000_dma = {
	.name = "gu3000-dma",
	.link_choice = "its DIP switches",
	.id = VFD_FAMILY_GU3000_DMA,
	.max_width = NVFD_MAX_WIDTH,
	.max_height = NVFD_MAX_HEIGHT,
	.height_step = 16,
	.min_size = 16,
	.has_size = gu3000_has_size,
	.max_brightness = 8,
	.timing = {
		.byte_us = GU3000_DMA_BYTE_US,
		.filler_us = GU3000_DMA_BLIND_US,
		.estimated = true,
		.flow_buffer = 1,
		.parallel_settle_ns = 500,
		.strobe_ns = 100,
		.parallel_rest_ns = 1000,
		.burst_gap_ns = GU3000_DMA_DATA_US * 1000,
		.ready_min_ms = 500,
		.ready_max_ms = 500,
		.slowest_ms = GU3000_TICK_MS,
	},

	.commands = gu3000_dma_commands,
	.command_count = ARRAY_SIZE(gu3000_dma_commands),
	.unescape = gu3000_dma_any_address,
	.cancelled = nvfd_parser_refuse_cancelled,
	.worst_us = gu3000_dma_worst_us,

	.reset = GU3000_DMA(NVFD_SEQUENCE, GU3000_DMA_SHOW, 0, 0),
	.blank = gu3000_dma_blank,
	.filler = gu3000_dma_filler,
	.longest = gu3000_dma_longest,
	.set_light = gu3000_dma_set_light,

	.planner = &nvfd_gu3000_dma_planner,
};

const struct nvfd_series nvfd_series_gu3900_dma = {
	.family = &nvfd_gu3000_dma,
	.links = NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.burst_heeds_busy = true,
};

const struct nvfd_series nvfd_series_gu3900b_dma = {
	.family = &nvfd_gu3000_dma,
	.flags = GU3000_IS_B,
	.links = NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
};
