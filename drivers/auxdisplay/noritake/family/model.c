// SPDX-License-Identifier: GPL-2.0-only
/* The model table. */

#include <linux/kernel.h>
#include <linux/noritake_vfd.h>
#include <linux/string.h>

#include "family.h"
#include "model.h"

#define SPI		BIT(VFD_LINK_SPI)
#define I2C		BIT(VFD_LINK_I2C)
#define UART		BIT(VFD_LINK_UART)
#define PARALLEL	BIT(VFD_LINK_PARALLEL)

static const u32 k61xa8_bauds[] = { 19200, 1200, 2400, 4800, 9600, 38400, 57600, 76800, 0 };
static const u32 k61xa4_bauds[] = { 19200, 4800, 9600, 38400, 0 };
static const u32 gu7000_bauds[] = { 38400, 9600, 19200, 115200, 0 };
static const u32 cu_t_bauds[] = { 19200, 600, 1200, 2400, 4800, 9600, 0 };

static const struct nvfd_series k610a8 = {
	.family = &nvfd_k61x,
	.flags = NVFD_HAS_EXTENSIONS | NVFD_HAS_PACKETS,
	.links = SPI | I2C | UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.uart_burst = 128,
	.clocked_burst = 128,
	.spi_max_hz = 4000000,
	.bauds = k61xa8_bauds,
};

static const struct nvfd_series k612a8 = {
	.family = &nvfd_k61x,
	.flags = NVFD_HAS_EXTENSIONS | NVFD_HAS_PACKETS,
	.links = SPI | I2C | UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 128,
	.clocked_burst = 128,
	.spi_max_hz = 4000000,
	.bauds = k61xa8_bauds,
};

static const struct nvfd_series k612a8_uart = {
	.family = &nvfd_k61x,
	.flags = NVFD_HAS_EXTENSIONS | NVFD_HAS_PACKETS,
	.links = UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 128,
	.bauds = k61xa8_bauds,
};

static const struct nvfd_series k61xa4 = {
	.family = &nvfd_k61x,
	.flags = NVFD_MAY_LACK_AREA_WRITE,
	.links = SPI | UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.spi_max_hz = 4000000,
	.bauds = k61xa4_bauds,
};

static const struct nvfd_series gu7000 = {
	.family = &nvfd_gu7000,
	.links = UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.bauds = gu7000_bauds,
};

static const struct nvfd_series gu7003 = {
	.family = &nvfd_gu7000,
	.flags = NVFD_SPI_MODE_3 | NVFD_SPI_LSB_FIRST | NVFD_SPI_NO_CS,
	.links = SPI | UART | PARALLEL,
	.doubtful_links = PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 1,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};

static const struct nvfd_series gu7003b = {
	.family = &nvfd_gu7000,
	.flags = NVFD_HAS_DOT_IMAGE | NVFD_SPI_MODE_3,
	.links = SPI | I2C | UART | PARALLEL,
	.doubtful_links = PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 8,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};

static const struct nvfd_series cu_t = {
	.family = &nvfd_cu_t,
	.links = UART | PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.bauds = cu_t_bauds,
};

#define NVFD_MODEL(name, series, width, height, memory_width) \
	{ name, &(series), width, height, memory_width },

static const struct nvfd_model nvfd_models[] = {
#include "model-list.h"
};

/* Return: the model called @name, or NULL. */
const struct nvfd_model *nvfd_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nvfd_models); i++)
		if (!strcmp(nvfd_models[i].name, name))
			return &nvfd_models[i];

	return NULL;
}
