/* SPDX-License-Identifier: GPL-2.0-only */
/* A grid of character cells with a cursor. */
#ifndef NVFD_TERM_SCREEN_H
#define NVFD_TERM_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

/* The smallest font on the widest glass, and on the tallest. */
#define NVFD_MAX_COLUMNS	85
#define NVFD_MAX_ROWS		16

/* A cell is a Unicode code point with flags. */
#define NVFD_CELL_CHAR		GENMASK(20, 0)
#define NVFD_CELL_LEFT_HALF	BIT(21)	/* of a double-width character */
#define NVFD_CELL_RIGHT_HALF	BIT(22)
#define NVFD_CELL_REVERSE	BIT(23)

struct nvfd_position {
	u8 row;
	u8 column;
};

struct nvfd_screen {
	u8 rows;
	u8 columns;
	struct nvfd_position cursor;
	bool cursor_shown;
	u32 cell[NVFD_MAX_ROWS][NVFD_MAX_COLUMNS];
};

/* Ranges include @first and exclude @end. A positive @by moves up, or left. */
void nvfd_screen_fill(struct nvfd_screen *screen, unsigned int row,
		      unsigned int first, unsigned int end, u32 cell);
void nvfd_screen_fill_rows(struct nvfd_screen *screen, unsigned int first, unsigned int end,
			   u32 cell);
void nvfd_screen_shift(struct nvfd_screen *screen, struct nvfd_position from, int by, u32 blank);
void nvfd_screen_scroll(struct nvfd_screen *screen, unsigned int first, unsigned int end,
			int by, u32 blank);
bool nvfd_screen_rows_blank(const struct nvfd_screen *screen, unsigned int first,
			    unsigned int end);
void nvfd_screen_resize(struct nvfd_screen *screen, unsigned int rows, unsigned int columns);

#endif /* NVFD_TERM_SCREEN_H */
