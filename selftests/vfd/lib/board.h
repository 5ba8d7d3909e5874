/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What each display is meant to be, going by the board's name in VFD_BOARD.
 * Nothing here asks the driver, so it cannot talk its way out of a test.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

#define MAX_DISPLAYS	16

struct board {
	unsigned int index;	/* of its simulator */
	char name[160];		/* MODEL-LINK+VARIANT... */
	char model[32];
	char link[16];
};

unsigned int board_count(void);
const struct board *board_get(unsigned int index);

bool board_has(const struct board *board, const char *variant);
/* The N of a variant NAME=N. */
long board_value(const struct board *board, const char *name, long otherwise);
unsigned int board_rotation(const struct board *board);
bool board_link_is(const struct board *board, const char *link);

bool is_any(const struct board *board);
bool is_k61x(const struct board *board);
bool is_k61x_a8(const struct board *board);
bool is_gu_d(const struct board *board);
bool has_touch(const struct board *board);
bool is_gu7000(const struct board *board);
bool is_gu3000(const struct board *board);
/* A GU-3000 in Graphic DMA mode. */
bool is_dma(const struct board *board);
bool is_cu_t(const struct board *board);
bool is_graphic(const struct board *board);
bool is_buffered(const struct board *board);
bool is_packet(const struct board *board);
bool has_busy_line(const struct board *board);
bool has_replies(const struct board *board);
bool is_write_only(const struct board *board);
bool has_keypad(const struct board *board);
bool has_port(const struct board *board);

#endif /* BOARD_H */
