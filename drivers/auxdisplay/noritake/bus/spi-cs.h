/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NVFD_SPI_CS_H
#define NVFD_SPI_CS_H

struct spi_device;

int devm_nvfd_spi_get_cs(struct spi_device *spi);

#endif /* NVFD_SPI_CS_H */
