/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-D family: a GU-7900B with touch pads, answers and three serial links. */
#ifndef NVFD_GU_D_H
#define NVFD_GU_D_H

#include "../gu7000/gu7000.h"

#define GU_D_PAD_COLUMNS	8

/* After US */
#define GU_D_US_TOUCH		0x4b

/* After GU_D_US_TOUCH. The answer to a query begins with the same byte. */
#define GU_D_TOUCH_READ_ALL	0x10
#define GU_D_TOUCH_READ_ONE	0x11
#define GU_D_TOUCH_READ_COUNTS	0x14
#define GU_D_TOUCH_READ_LEVELS	0x15
#define GU_D_TOUCH_REPORTS	0x18
#define GU_D_TOUCH_SETTING	0x70

/* After GU_D_TOUCH_REPORTS: one report of all pads for a change, or one for each pad */
#define GU_D_REPORT_ALL		1
#define GU_D_REPORT_EACH	2

/* After GU_D_TOUCH_SETTING */
#define GU_D_PRESS_SAMPLES	1

#define GU_D_FN_STATUS		0x6540

/* After GU_D_FN_STATUS */
#define GU_D_STATUS_FIRMWARE	0x02
#define GU_D_STATUS_CHARACTERS	0x10
#define GU_D_STATUS_LANGUAGE	0x11
#define GU_D_STATUS_CHECKSUM	0x20
#define GU_D_STATUS_PRODUCT	0x30
#define GU_D_STATUS_WIDTH	0x40
#define GU_D_STATUS_HEIGHT	0x41
#define GU_D_STATUS_PAD_COLUMNS	0x50
#define GU_D_STATUS_PAD_ROWS	0x51

static inline unsigned int gu_d_pad_rows(const struct nvfd_model *model)
{
	return model->height > 64 ? 4 : 2;
}

static inline unsigned int gu_d_pads(const struct nvfd_model *model)
{
	return gu_d_pad_rows(model) * GU_D_PAD_COLUMNS;
}

unsigned int nvfd_gu_d_status_len(u8 item);

extern const struct nvfd_family nvfd_gu_d;
extern const struct nvfd_series nvfd_series_gu_d;
extern const struct nvfd_touch_ops nvfd_gu_d_touch;

#endif /* NVFD_GU_D_H */
