// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>

#include "family/gu3000/gu3000.h"
#include "family/k61x/k61x.h"
#include "family/models.h"
#include "rig.h"
#include "wire.h"

struct rig rig;

static const char *const link_names[] = {
	[VFD_LINK_SPI] = "spi",
	[VFD_LINK_I2C] = "i2c",
	[VFD_LINK_UART] = "uart",
	[VFD_LINK_PARALLEL] = "parallel",
};

static const char *const receive_names[] = {
	[VFD_RECEIVE_UNBUFFERED] = "unbuffered",
	[VFD_RECEIVE_BUFFERED] = "buffered",
	[VFD_RECEIVE_PACKET] = "packet",
};

/* The readings that bear on the bytes sent or on the picture. */
static const struct {
	const char *name;
	const char *values[4];
} readings[] = {
	{ "hex_after_reset", { "1", "0" } },
	{ "area_cursor", { "end", "start", "past", "kept" } },
	{ "area_order", { "cursor", "rows", "columns" } },
	{ "lengthwise_step", { "byte", "dot" } },
	{ "edge", { "wrap", "clip", "next" } },
	{ "checksum_escapes", { "1", "0" } },
	{ "checksum_framing", { "0", "1" } },
	{ "init_origin", { "reset", "kept" } },
	{ "window_cursor", { "relative", "absolute" } },
	{ "default_table", { "1", "0" } },
	{ "user_glyphs", { "16", "8" } },
	{ "wrap", { "late", "early" } },
	{ "box_order", { "columns", "rows" } },
	{ "refresh_wait", { "next", "at_once" } },
};

void rig_fail(const char *file, int line, const char *condition)
{
	const struct nvfd_config *config = &rig.bus.config;
	unsigned int shown = min_t(unsigned int, rig.sent_count, sizeof(rig.sent));

	fprintf(stderr, "# %s:%d: not true: %s\n", file, line, condition);
	fprintf(stderr, "# %s, %ux%u, %s, %s; the last bytes sent:\n#", config->model.name,
		config->model.width, config->model.height, link_names[config->link],
		receive_names[config->receive_mode]);
	for (unsigned int i = rig.sent_count - shown; i < rig.sent_count; i++)
		fprintf(stderr, " %02x", rig.sent[i % sizeof(rig.sent)]);
	fprintf(stderr, "\n");
	abort();
}

void rig_set(const char *option, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);
	REQUIRE(!sim_set_option(rig.sim, option, text));
}

static void start_link(void)
{
	wire_init();
	nvfd_link_init(&rig.link, &rig.bus.config);
	nvfd_link_forget_modes(&rig.link);
}

void rig_create(const char *name, unsigned int width, unsigned int height,
		u8 link, u8 receive_mode)
{
	const struct nvfd_model *model = nvfd_model_find(name);
	struct nvfd_config *config = &rig.bus.config;

	rig = (struct rig){ .sim = rig.sim ?: malloc(sim_size()) };
	if (!model || !rig.sim)
		abort();

	config->model = *model;
	config->model.width += width;
	config->model.height += height;
	config->family = nvfd_family_of(model);
	config->link = link;
	config->receive_mode = receive_mode;
	config->replies = config->family->replies && link != VFD_LINK_PARALLEL;

	REQUIRE(!sim_init(rig.sim, name, sim_link_by_name(link_names[link]), width, height));
	REQUIRE(!sim_set_option(rig.sim, "timing", "slow"));
	if (config->family->replies)
		REQUIRE(!sim_set_option(rig.sim, "receive_mode", receive_names[receive_mode]));

	start_link();
}

/* As the DIP switch and the devicetree property do together. */
static void use_graphic_dma(void)
{
	struct nvfd_config *config = &rig.bus.config;

	config->model.series = config->model.series->graphic_dma;
	config->family = nvfd_family_of(&config->model);
	rig_set("graphic_dma", 1);

	rig.link = (struct nvfd_link){ };
	start_link();
}

/* A model that has Graphic DMA mode is drawn from twice: with it and without. */
static struct nvfd_model any_model(struct dice *dice,
				   bool (*wanted)(const struct nvfd_model *model))
{
	static const char *const names[] = {
#define NVFD_MODEL(name, ...) name,
#include "family/model-list.h"
	};
	struct nvfd_model models[2 * ARRAY_SIZE(names)];
	unsigned int count = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		const struct nvfd_model *model = nvfd_model_find(names[i]);

		REQUIRE(model);
		models[count] = *model;
		count += wanted(&models[count]);

		models[count] = *model;
		models[count].series = model->series->graphic_dma;
		count += models[count].series && wanted(&models[count]);
	}

	return models[roll(dice, count)];
}

static unsigned int any_size(struct dice *dice, unsigned int least, unsigned int most,
			     unsigned int step)
{
	return most - roll(dice, (most - least) / step + 1) * step;
}

void rig_create_any(struct dice *dice, bool (*wanted)(const struct nvfd_model *model))
{
	const struct nvfd_model chosen = any_model(dice, wanted), *model = &chosen;
	const struct nvfd_family *family = nvfd_family_of(model);
	u8 link = PICK(dice, VFD_LINK_UART, VFD_LINK_SPI, VFD_LINK_I2C, VFD_LINK_PARALLEL);
	u8 mode = PICK(dice, VFD_RECEIVE_UNBUFFERED, VFD_RECEIVE_BUFFERED, VFD_RECEIVE_PACKET);
	unsigned int width = 0, height = 0;

	if (!(model->series->links & ~model->series->doubtful_links & BIT(link)))
		link = model->series->links & NVFD_OVER_UART ? VFD_LINK_UART : VFD_LINK_PARALLEL;
	if (link == VFD_LINK_PARALLEL)
		mode = VFD_RECEIVE_UNBUFFERED;
	else if (!(model->series->flags & NVFD_HAS_PACKETS))
		mode = model->series->receive_mode;
	if (!model->width) {
		width = any_size(dice, family->min_size, family->max_width, 1);
		height = any_size(dice, family->min_size, family->max_height, family->height_step);
		while (family->has_size && !family->has_size(width, height))
			height -= family->height_step;
	}
	rig_create(model->name, width, height, link, mode);
	if (model->series != rig_model->series)
		use_graphic_dma();

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		const char *value = readings[i].values[roll(dice, 4)];

		/* A -T23A's sheet settles how many glyphs it holds, and a -TW200A's its table. */
		if (model->series->text && !strcmp(readings[i].name, "user_glyphs"))
			continue;
		if (strstr(model->name, "-tw") && !strcmp(readings[i].name, "default_table"))
			continue;
		REQUIRE(!sim_set_option(rig.sim, readings[i].name, value ?: readings[i].values[0]));
	}
}

void rig_send(const u8 *bytes, size_t len)
{
	for (size_t done = 0; done < len;) {
		int ret = nvfd_link_send_guarded(&rig.link, bytes + done, len - done);

		REQUIRE(ret > 0);
		done += ret;
	}
	REQUIRE(!rig.link.own.pending);
	REQUIRE(!nvfd_link_flush(&rig.link));
}

static void restate_modes(void)
{
	nvfd_link_baseline(&rig.link.own, rig_model);
	nvfd_link_forget_modes(&rig.link);
	REQUIRE(!nvfd_link_restate(&rig.link, &rig.link.own.modes, U16_MAX));
	REQUIRE(!nvfd_link_flush(&rig.link));
}

void rig_blank(void)
{
	rig_send(rig_family->reset.bytes, rig_family->reset.len);
	restate_modes();

	for (unsigned int part = 0; rig_family->blank; part++) {
		NVFD_BUF_ON_STACK(out, NVFD_BLANK_MAX);

		rig_family->blank(&out, rig_model, part);
		if (!out.len)
			break;
		rig_send(out.data, out.len);
	}
}

void rig_reclaim(void)
{
	if (rig_family->needs_reset && rig_family->needs_reset(&rig.link.module))
		rig_send(rig_family->reset.bytes, rig_family->reset.len);
	REQUIRE(!nvfd_link_rewind(&rig.link));
	restate_modes();
}

bool rig_is_taken_away(const struct nvfd_parser *p)
{
	if (rig_family == &nvfd_k61x)
		return false;
	if (rig_family == &nvfd_gu3000)
		return p->effects & (NVFD_FX_EEPROM | NVFD_FX_MACRO);

	/* Defining a macro, and text or data that only looks dangerous, change nothing yet. */
	return p->effects & NVFD_FX_MACRO ||
	       (p->effects & NVFD_FX_EEPROM && p->head_len > 3 &&
		(p->head[0] == 0x1c || p->head[2] == 0x65));
}

struct nvfd_cost_model rig_any_costs(struct dice *dice)
{
	unsigned int kind = roll(dice, 8);

	return (struct nvfd_cost_model){
		.wire_us = PICK(dice, 26, 0, 2, 87, 180, 260, 521, 8333),
		.overlapped = kind & 3,
		.buffered = kind & 2,
		.blind = kind & 4,
	};
}
