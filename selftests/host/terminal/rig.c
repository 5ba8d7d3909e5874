// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <err.h>
#include <stdlib.h>

#include "rig.h"

const struct nvfd_tariff rig_uart = { .wire_us = 573, .overlapped = true, .blind = true };
const struct nvfd_tariff rig_fast = { .wire_us = 20 };

void rig_send(struct rig *rig, const u8 *bytes, size_t len)
{
	sim_feed(rig->sim, bytes, len);
	sim_settle(rig->sim);
}

void rig_restore_modes(struct rig *rig)
{
	const struct nvfd_family *family = nvfd_family_of(&rig->model);
	const struct nvfd_sequence *defaults = &family->defaults;

	/* The older K61x series has no windows to select. */
	if (family == &nvfd_k61x && !(rig->model.series->flags & NVFD_HAS_EXTENSIONS))
		rig_send(rig, (const u8[]){ 0x1a, 0x00, 0x1d }, 3);
	else
		rig_send(rig, defaults->bytes, defaults->len);
	rig_send(rig, family->baseline.bytes, family->baseline.len);
}

struct rig *rig_new(const char *name, unsigned int width, unsigned int height,
		    const struct nvfd_tariff *tariff)
{
	const struct nvfd_model *model = nvfd_model_find(name);
	struct rig *rig = calloc(1, sizeof(*rig));
	const struct nvfd_family *family;

	if (!rig)
		err(1, "calloc");
	rig->sim = malloc(sim_size());
	if (!model || !rig->sim || sim_init(rig->sim, name, SIM_UART, width, height))
		errx(1, "cannot simulate %s", name);

	rig->model = *model;
	rig->model.width += width;
	rig->model.height += height;
	rig->sent = (struct nvfd_buf){ .data = rig->sent_data, .size = sizeof(rig->sent_data) };
	nvfd_text_init(&rig->text, &rig->model, tariff);
	nvfd_term_init(&rig->term, rig->text.wanted.rows, rig->text.wanted.columns);

	family = nvfd_family_of(model);
	rig_send(rig, family->reset.bytes, family->reset.len);
	rig_send(rig, family->literal.bytes, family->literal.len);
	rig_restore_modes(rig);
	rig->glass = NVFD_GLASS_BLANK;

	return rig;
}

void rig_free(struct rig *rig)
{
	free(rig->sim);
	free(rig);
}

void rig_set_font(struct rig *rig, const struct nvfd_font *font)
{
	nvfd_text_set_font(&rig->text, font);
	nvfd_term_resize(&rig->term, nvfd_font_rows(font, &rig->model),
			 nvfd_font_columns(font, &rig->model));
}

void rig_write(struct rig *rig, const char *output)
{
	NVFD_BUF_ON_STACK(answers, 16);

	nvfd_term_write(&rig->term, (const u8 *)output, strlen(output), &answers);
}

size_t rig_paint(struct rig *rig)
{
	nvfd_buf_clear(&rig->sent);
	nvfd_term_end_redraw(&rig->term);
	nvfd_text_paint(&rig->text, nvfd_term_view(&rig->term), rig->glass, &rig->sent);
	assert(!rig->sent.overflowed);

	rig->glass = NVFD_GLASS_KEPT;
	sim_mark(rig->sim);
	rig_send(rig, rig->sent.data, rig->sent.len);

	return rig->sent.len;
}

size_t rig_show(struct rig *rig, const char *output)
{
	rig_write(rig, output);
	return rig_paint(rig);
}

const char *rig_text(struct rig *rig)
{
	size_t len = sim_text(rig->sim, rig->dump, sizeof(rig->dump));

	while (len && rig->dump[len - 1] == '\n')
		rig->dump[--len] = '\0';

	return rig->dump;
}
