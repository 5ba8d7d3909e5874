/* SPDX-License-Identifier: GPL-2.0-only */
/* What describes a model, and the series that it belongs to. */
#ifndef NVFD_MODEL_H
#define NVFD_MODEL_H

#include <linux/bits.h>
#include <linux/noritake_vfd.h>
#include <linux/types.h>

struct nvfd_family;
struct nvfd_sequence;
struct nvfd_text_ops;

/* What tells the series of a family apart. */
#define NVFD_HAS_PACKETS	BIT(0)	/* buffered and packet mode can be chosen */
#define NVFD_MAY_LACK_AREA_WRITE BIT(1)	/* early firmware has images only at the cursor */
#define NVFD_SPI_MODE_3		BIT(2)
#define NVFD_SPI_LSB_FIRST	BIT(3)
#define NVFD_SPI_NO_CS		BIT(4)	/* every clock edge counts */
#define NVFD_FAMILY_FLAG(n)	BIT(5 + (n))	/* 0 to 2; each family gives them its own meaning */

#define NVFD_OVER_SPI		BIT(VFD_LINK_SPI)
#define NVFD_OVER_I2C		BIT(VFD_LINK_I2C)
#define NVFD_OVER_UART		BIT(VFD_LINK_UART)
#define NVFD_OVER_PARALLEL	BIT(VFD_LINK_PARALLEL)

/**
 * struct nvfd_spi_framing - for modules that are told what each SPI frame is for
 * @write: begins a frame of commands
 * @status: begins a frame whose other bytes return the status
 * @read: begins a frame that returns a dummy byte, and then all that the last status counted
 * @status_invalid: the bit that marks a status as meaningless
 * @status_count: the low bits of the status, which count the bytes that wait
 */
struct nvfd_spi_framing {
	u8 write;
	u8 status;
	u8 read;
	u8 status_invalid;
	u8 status_count;
};

/**
 * struct nvfd_series - modules that differ only in size
 * @family: the command set
 * @flags: NVFD_HAS_PACKETS and the other series flags
 * @links: a bit for each VFD_LINK_* that the modules have
 * @doubtful_links: those of @links that the vendor says are absent, which are
 *	accepted with a warning
 * @burst_heeds_busy: the busy line must be read even during a burst of data
 * @outruns_busy: a plain byte may be done with before the busy line has risen
 * @lacks_parity: the UART has none of the family's parities but the factory's
 * @graphic_dma: optional; the series that the modules become in Graphic DMA mode
 * @receive_mode: the factory's VFD_RECEIVE_* on serial links
 * @uart_burst: bytes that may be outstanding on a UART, well short of the
 *	receive buffer's capacity
 * @uart_overshoot: if fewer, the bytes that may follow once the busy line has risen
 * @clocked_burst: bytes that may be outstanding on SPI and I2C
 * @spi_max_hz: the fastest clock by the datasheet
 * @spi_framing: optional; what precedes the bytes of each SPI frame
 * @gap_us: the pause after each byte of such a frame, and after each frame or I2C message
 * @bauds: the baud rates, the factory's first, ending in zero
 * @text: optional; takes the place of &nvfd_family.text
 * @defaults: optional; like &nvfd_family.defaults, for the modes that only this series has
 */
struct nvfd_series {
	const struct nvfd_family *family;
	u8 flags;
	u8 links;
	u8 doubtful_links;
	bool burst_heeds_busy;
	bool outruns_busy;
	bool lacks_parity;
	const struct nvfd_series *graphic_dma;
	u8 receive_mode;
	u8 uart_burst;
	u8 uart_overshoot;
	u8 clocked_burst;
	u32 spi_max_hz;
	const struct nvfd_spi_framing *spi_framing;
	u8 gap_us;
	const u32 *bauds;
	const struct nvfd_text_ops *text;
	const struct nvfd_sequence *defaults;
};

/**
 * struct nvfd_model - one module
 * @name: the compatible string without the vendor prefix
 * @series: what the model shares with those of other sizes
 * @width: in dots, or in characters if the family has no graphics; zero in the
 *	rows that stand for any size
 * @height: in the unit of @width; zero in the rows that stand for any size
 * @memory_width: columns of display memory, hidden ones included; zero if unknown
 */
struct nvfd_model {
	const char *name;
	const struct nvfd_series *series;
	u16 width;
	u16 height;
	u16 memory_width;
};

#endif /* NVFD_MODEL_H */
