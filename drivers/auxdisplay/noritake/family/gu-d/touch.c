// SPDX-License-Identifier: GPL-2.0-only
/* What a GU-D sends: reports of its touch pads, and the answers to queries. */

#include <linux/kernel.h>

#include "gu-d.h"

/* The answer to a function begins with its code, less the first byte. */
#define GU_D_FUNCTION_HEAD	3

/* Return: the bytes that the module gives for an @item of its status; zero if there is none. */
unsigned int nvfd_gu_d_status_len(u8 item)
{
	switch (item) {
	case GU_D_STATUS_PAD_COLUMNS:
	case GU_D_STATUS_PAD_ROWS:
		return 2;
	case GU_D_STATUS_WIDTH:
	case GU_D_STATUS_HEIGHT:
		return 3;
	case GU_D_STATUS_FIRMWARE:
	case GU_D_STATUS_CHECKSUM:
		return 4;
	case GU_D_STATUS_CHARACTERS:
	case GU_D_STATUS_LANGUAGE:
	case GU_D_STATUS_PRODUCT:
		return 15;
	default:
		return 0;
	}
}

/* A message of a byte that says what it is, a count, and that many bytes. */
static struct nvfd_message_form gu_d_counted_form(u8 kind, u8 count)
{
	return (struct nvfd_message_form){ { kind, count }, 2, 2 + count };
}

static struct nvfd_message_form gu_d_report_form(const struct nvfd_model *model)
{
	return gu_d_counted_form(GU_D_TOUCH_READ_ALL, gu_d_pad_rows(model));
}

static struct nvfd_message_form gu_d_answer_form(const struct nvfd_parser *p)
{
	const u8 *head = p->head;

	if (head[1] == GU7000_US_FUNCTION) {
		bool status = (head[2] << 8 | head[3]) == GU_D_FN_STATUS;

		return (struct nvfd_message_form){
			.head = { head[1], head[2], head[3] },
			.head_len = GU_D_FUNCTION_HEAD,
			.len = GU_D_FUNCTION_HEAD + (status ? nvfd_gu_d_status_len(head[4]) : 1),
		};
	}

	if (head[2] == GU_D_TOUCH_READ_ALL)
		return gu_d_report_form(p->model);
	if (head[2] == GU_D_TOUCH_READ_ONE)
		return (struct nvfd_message_form){ { head[2], head[3] }, 2, 3 };

	return gu_d_counted_form(head[2], gu_d_pads(p->model));
}

/* A report has a byte for each row, the last row first. */
static bool gu_d_decode(const u8 *report, u32 *pads)
{
	unsigned int row;

	*pads = 0;
	for (row = 0; row < report[1]; row++) {
		/* No finger covers a row, and this is what I2C reads for a byte that is missing. */
		if (report[2 + row] == U8_MAX)
			return false;
		*pads = *pads << GU_D_PAD_COLUMNS | report[2 + row];
	}

	return true;
}

static void gu_d_encode(struct nvfd_buf *out, const struct nvfd_model *model, u8 mode,
			u32 before, u32 after)
{
	unsigned int pad, row = gu_d_pad_rows(model);

	if (mode == GU_D_REPORT_ALL) {
		nvfd_emit(out, GU_D_TOUCH_READ_ALL, row);
		while (row--)
			nvfd_emit(out, after >> row * GU_D_PAD_COLUMNS);
		return;
	}

	for (pad = 0; pad < gu_d_pads(model); pad++)
		if ((before ^ after) & BIT(pad))
			nvfd_emit(out, GU_D_TOUCH_READ_ONE, pad, after >> pad & 1);
}

static bool gu_d_is_being_serviced(const struct nvfd_parser *module)
{
	return gu7000_priv(module)->servicing;
}

const struct nvfd_touch_ops nvfd_gu_d_touch = {
	.columns = GU_D_PAD_COLUMNS,
	.idle = 0xff,
	.query = NVFD_SEQUENCE(GU7000_CMD_US, GU_D_US_TOUCH, GU_D_TOUCH_READ_ALL),
	.report_changes = NVFD_SEQUENCE(GU7000_CMD_US, GU_D_US_TOUCH, GU_D_TOUCH_REPORTS,
					GU_D_REPORT_ALL),
	.set_samples = NVFD_SEQUENCE(GU7000_CMD_US, GU_D_US_TOUCH, GU_D_TOUCH_SETTING,
				     GU_D_PRESS_SAMPLES),
	.rows = gu_d_pad_rows,
	.report_form = gu_d_report_form,
	.answer_form = gu_d_answer_form,
	.decode = gu_d_decode,
	.encode = gu_d_encode,
	.is_being_serviced = gu_d_is_being_serviced,
};
