/* SPDX-License-Identifier: GPL-2.0-only */
/* Text in rows and columns. */
#ifndef VFDCTL_CELLS_H
#define VFDCTL_CELLS_H

#include "formats/picture.h"
#include "term/term-screen.h"
#include "term/text.h"
#include "util/bytes.h"

#define NO_WRAP	0

/* Each cell is as in &struct nvfd_screen, and they follow each other row by row. */
struct cells {
	unsigned int columns;
	unsigned int rows;
	u32 *cell;
};

struct cells cells_new(unsigned int columns, unsigned int rows);
struct cells cells_from_text(const char *utf8, unsigned int wrap);
void cells_paste(struct cells *to, const struct cells *from, int column, int row);
void cells_put_row(const struct cells *cells, unsigned int row, struct bytes *utf8);
struct picture cells_draw(const struct cells *cells, const struct nvfd_font *font);

#endif /* VFDCTL_CELLS_H */
