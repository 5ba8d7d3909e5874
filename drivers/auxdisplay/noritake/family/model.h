/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that the driver knows, as data. */
#ifndef NVFD_MODEL_H
#define NVFD_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

struct nvfd_family;

/* What tells the series of a family apart. */
#define NVFD_HAS_EXTENSIONS	BIT(0)	/* K61x A8: 00 and 1B 80-9F */
#define NVFD_HAS_PACKETS	BIT(1)	/* buffered and packet mode can be chosen */
#define NVFD_HAS_DOT_IMAGE	BIT(2)	/* GU-7000 B: 1F 28 64 21 */
#define NVFD_SPI_MODE_3		BIT(3)
#define NVFD_SPI_LSB_FIRST	BIT(4)
#define NVFD_MAY_LACK_AREA_WRITE BIT(5)	/* K61x A4: early firmware has no 1F */
#define NVFD_SPI_NO_CS		BIT(6)	/* every clock edge counts */

/**
 * struct nvfd_series - modules that differ only in size
 * @family: their command set
 * @flags: of those above
 * @links: a bit for each VFD_LINK_* that they have
 * @doubtful_links: those of @links that the vendor says they lack, which are
 *	accepted with a warning
 * @receive_mode: VFD_RECEIVE_* on serial links, as they leave the factory
 * @uart_burst: bytes that may be outstanding in the receive buffer, well short
 *	of its capacity
 * @clocked_burst: the same on SPI and I2C
 * @spi_max_hz: the fastest clock by the datasheet
 * @bauds: their baud rates, the factory's first, ending in zero
 */
struct nvfd_series {
	const struct nvfd_family *family;
	u8 flags;
	u8 links;
	u8 doubtful_links;
	u8 receive_mode;
	u8 uart_burst;
	u8 clocked_burst;
	u32 spi_max_hz;
	const u32 *bauds;
};

/**
 * struct nvfd_model - one module
 * @name: its compatible without the vendor prefix
 * @series: what it shares with others
 * @width: in dots, or in characters if the family has no graphics; zero in the
 *	rows that stand for any size
 * @height: likewise
 * @memory_width: columns of display memory, hidden ones included; zero if unknown
 */
struct nvfd_model {
	const char *name;
	const struct nvfd_series *series;
	u16 width;
	u16 height;
	u16 memory_width;
};

const struct nvfd_model *nvfd_model_find(const char *name);

#endif /* NVFD_MODEL_H */
