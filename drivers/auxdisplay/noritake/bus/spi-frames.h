/* SPDX-License-Identifier: GPL-2.0-only */
/* SPI for a module that is told at the start of each frame what the frame is for. */
#ifndef NVFD_SPI_FRAMES_H
#define NVFD_SPI_FRAMES_H

#include <linux/types.h>

struct nvfd_series;
struct nvfd_spi_frames;
struct spi_device;

struct nvfd_spi_frames *devm_nvfd_spi_frames_alloc(struct spi_device *spi,
						   const struct nvfd_series *series);
int nvfd_spi_frames_write(struct nvfd_spi_frames *frames, const u8 *bytes, size_t len);
int nvfd_spi_frames_fetch(struct nvfd_spi_frames *frames, u8 *bytes);

#endif /* NVFD_SPI_FRAMES_H */
