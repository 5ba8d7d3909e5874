/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of the glass, a byte to a dot. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_WIDTH	512
#define MAX_HEIGHT	128

struct picture {
	unsigned int width;
	unsigned int height;
	uint8_t dot[MAX_HEIGHT][MAX_WIDTH];
};

enum pen { PEN_CLEAR, PEN_SET, PEN_INVERT, PEN_NOISE };

void picture_init(struct picture *picture, unsigned int width, unsigned int height);
/* What lies off the glass is left out. */
void picture_box(struct picture *picture, unsigned int x, unsigned int y,
		 unsigned int width, unsigned int height, enum pen pen);
void picture_fill(struct picture *picture, enum pen pen);
/* Eight dots downward, the highest bit on top. */
void picture_column(struct picture *picture, unsigned int x, unsigned int y, uint8_t bits);
/* Eight dots to the right, the highest bit on the left. */
void picture_row(struct picture *picture, unsigned int x, unsigned int y, uint8_t bits);
/* A row of columns that, sent as they are, spell a K61x's commands that write its EEPROM. */
void picture_eeprom_commands(struct picture *picture, unsigned int x, unsigned int y);
/* One random change, of the kinds that programs make. */
void picture_mutate(struct picture *picture);

unsigned int picture_lit(const struct picture *picture);
bool picture_equal(const struct picture *a, const struct picture *b);
/* Log where two pictures differ. */
void picture_explain(const struct picture *wanted, const struct picture *seen);

#endif /* PICTURE_H */
