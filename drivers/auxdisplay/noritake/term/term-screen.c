// SPDX-License-Identifier: GPL-2.0-only
/* A grid of character cells with a cursor. */

#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/string.h>

#include "term-screen.h"

void nvfd_screen_fill(struct nvfd_screen *screen, unsigned int row,
		      unsigned int first, unsigned int end, u32 cell)
{
	if (first < end)
		memset32(&screen->cell[row][first], cell, end - first);
}

void nvfd_screen_fill_rows(struct nvfd_screen *screen, unsigned int first, unsigned int end,
			   u32 cell)
{
	while (first < end)
		nvfd_screen_fill(screen, first++, 0, screen->columns, cell);
}

/* Moves the cells between @from and the end of its row sideways. */
void nvfd_screen_shift(struct nvfd_screen *screen, struct nvfd_position from, int by, u32 blank)
{
	unsigned int first = from.column, end = screen->columns;
	unsigned int gap = min_t(unsigned int, abs(by), end - first);
	size_t size = (end - first - gap) * sizeof(u32);
	u32 *cells = screen->cell[from.row];

	if (by > 0) {
		memmove(cells + first, cells + first + gap, size);
		nvfd_screen_fill(screen, from.row, end - gap, end, blank);
	} else {
		memmove(cells + first + gap, cells + first, size);
		nvfd_screen_fill(screen, from.row, first, first + gap, blank);
	}
}

void nvfd_screen_scroll(struct nvfd_screen *screen, unsigned int first, unsigned int end,
			int by, u32 blank)
{
	unsigned int gap = min_t(unsigned int, abs(by), end - first);
	size_t size = (end - first - gap) * sizeof(screen->cell[0]);

	if (by > 0) {
		memmove(screen->cell + first, screen->cell + first + gap, size);
		nvfd_screen_fill_rows(screen, end - gap, end, blank);
	} else {
		memmove(screen->cell + first + gap, screen->cell + first, size);
		nvfd_screen_fill_rows(screen, first, first + gap, blank);
	}
}

bool nvfd_screen_rows_blank(const struct nvfd_screen *screen, unsigned int first,
			    unsigned int end)
{
	unsigned int row, column;

	for (row = first; row < end; row++)
		for (column = 0; column < screen->columns; column++)
			if (screen->cell[row][column] != ' ')
				return false;

	return true;
}

/* Keeps as much of the top left as it can without losing the cursor's row. */
void nvfd_screen_resize(struct nvfd_screen *screen, unsigned int rows, unsigned int columns)
{
	unsigned int row;

	if (screen->cursor.row >= rows) {
		nvfd_screen_scroll(screen, 0, screen->rows, screen->cursor.row - rows + 1, ' ');
		screen->cursor.row = rows - 1;
	}
	screen->cursor.column = min_t(u8, screen->cursor.column, columns - 1);

	for (row = 0; row < rows; row++)
		nvfd_screen_fill(screen, row, row < screen->rows ? screen->columns : 0, columns,
				 ' ');

	screen->rows = rows;
	screen->columns = columns;
}
