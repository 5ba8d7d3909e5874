/* SPDX-License-Identifier: GPL-2.0-only */
/* The display's terminal, in whatever state another program has left it. */
#ifndef VFDCTL_TERMINAL_H
#define VFDCTL_TERMINAL_H

#include "device/display.h"
#include "formats/cells.h"
#include "term/term.h"

/* CAN takes back an unfinished sequence or character. The soft reset keeps text and cursor. */
#define TERMINAL_SOFT_RESET	"\030\033[!p"
#define TERMINAL_FULL_RESET	"\030\033c"

const struct nvfd_font *terminal_font(const struct display *display);
void terminal_write(const struct display *display, const struct bytes *out);
void terminal_write_cells(const struct display *display, const struct cells *cells,
			  unsigned int column, unsigned int row);
void terminal_drain(const struct display *display);
void terminal_restate(struct bytes *out, const struct nvfd_term *term, bool with_tabs);

#endif /* VFDCTL_TERMINAL_H */
