/* SPDX-License-Identifier: GPL-2.0-only */
/* K61x: the rows of the command table whose time depends on earlier commands. */
#ifndef NVFD_K61X_TIMING_H
#define NVFD_K61X_TIMING_H

#include <linux/types.h>

#include "parser.h"

#define K61X_BYTE_US		50
#define K61X_IMAGE_US		250
#define K61X_AREA_US		1000
#define K61X_CLEAR_EOL_US	2500

void nvfd_k61x_start_lock(struct nvfd_parser *p);
void nvfd_k61x_start_macro_store(struct nvfd_parser *p);
void nvfd_k61x_macro_data(struct nvfd_parser *p, u8 byte);
void nvfd_k61x_start_macro_run(struct nvfd_parser *p);

void nvfd_k61x_start_reset(struct nvfd_parser *p);
void nvfd_k61x_start_window_select(struct nvfd_parser *p);
void nvfd_k61x_start_flash(struct nvfd_parser *p);
void nvfd_k61x_start_flash_speed(struct nvfd_parser *p);
void nvfd_k61x_start_wipe_speed(struct nvfd_parser *p);
void nvfd_k61x_start_scroll_speed(struct nvfd_parser *p);
void nvfd_k61x_start_delay(struct nvfd_parser *p);

#endif /* NVFD_K61X_TIMING_H */
