// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <err.h>
#include <stdlib.h>

#include "rig.h"

const struct nvfd_cost_model rig_uart = { .wire_us = 573, .overlapped = true, .blind = true };
const struct nvfd_cost_model rig_fast = { .wire_us = 20 };

struct rig *rig_new(const char *name, unsigned int width, unsigned int height,
		    const struct nvfd_cost_model *costs)
{
	struct rig *rig = calloc(1, sizeof(*rig));

	if (!rig)
		err(1, "calloc");
	if (!panel_open(&rig->panel, name, width, height))
		errx(1, "cannot simulate %s", name);

	rig->sent = (struct nvfd_buf){ .data = rig->sent_data, .size = sizeof(rig->sent_data) };
	nvfd_text_init(&rig->text, &rig->panel.model, costs);
	nvfd_term_init(&rig->term, rig->text.wanted.rows, rig->text.wanted.columns);
	rig->glass = NVFD_GLASS_BLANK;

	return rig;
}

void rig_free(struct rig *rig)
{
	panel_close(&rig->panel);
	free(rig);
}

void rig_set_font(struct rig *rig, const struct nvfd_font *font)
{
	nvfd_text_set_font(&rig->text, font);
	nvfd_term_resize(&rig->term, nvfd_font_rows(font, &rig->panel.model),
			 nvfd_font_columns(font, &rig->panel.model));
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
	sim_mark(rig->panel.sim);
	panel_send(&rig->panel, rig->sent.data, rig->sent.len);

	return rig->sent.len;
}

size_t rig_show(struct rig *rig, const char *output)
{
	rig_write(rig, output);
	return rig_paint(rig);
}

const char *rig_text(struct rig *rig)
{
	size_t len = sim_text(rig->panel.sim, rig->dump, sizeof(rig->dump));

	while (len && rig->dump[len - 1] == '\n')
		rig->dump[--len] = '\0';

	return rig->dump;
}
