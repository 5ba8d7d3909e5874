// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron VFDs on SPI, and on the GU-7003's synchronous serial port. */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../core/probe.h"
#include "spi-cs.h"
#include "spi-frames.h"

/* Far below the datasheets' limits, but faster clocks have been seen to fail. */
#define NVFD_SPI_DEFAULT_HZ	500000
/* Enough for a module to execute a zero byte, even as a command's last parameter. */
#define NVFD_SPI_ZERO_US	1000

static char *model;
module_param(model, charp, 0644);
MODULE_PARM_DESC(model, "Model of a device that is bound through driver_override");

/**
 * struct nvfd_spi - a display on SPI
 * @bus: the bus as the core sees it
 * @spi: the device
 * @frames: for a module whose frames begin with an opcode; otherwise NULL
 * @mirror: the module wants the lowest bit first, and the controller cannot do that
 * @needs_high_clock: the module has no chip select, and its clock is to rest high
 * @out: the bytes to send, aligned for DMA
 * @in: the byte received, aligned for DMA
 */
struct nvfd_spi {
	struct nvfd_bus bus;
	struct spi_device *spi;
	struct nvfd_spi_frames *frames;
	bool mirror;
	bool needs_high_clock;
	u8 out[NVFD_BUS_MAX_WRITE] __aligned(NVFD_DMA_ALIGN);
	u8 in[1] __aligned(NVFD_DMA_ALIGN);
};

static u8 nvfd_spi_order_bits(const struct nvfd_spi *priv, u8 byte)
{
	return priv->mirror ? bitrev8(byte) : byte;
}

static int nvfd_spi_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	struct nvfd_spi *priv = container_of(bus, struct nvfd_spi, bus);
	size_t i;
	int err;

	for (i = 0; i < len; i++)
		priv->out[i] = nvfd_spi_order_bits(priv, bytes[i]);
	err = spi_write(priv->spi, priv->out, len);

	return err ? err : len;
}

static int nvfd_spi_exchange(struct nvfd_bus *bus, u8 out, u8 *in)
{
	struct nvfd_spi *priv = container_of(bus, struct nvfd_spi, bus);
	struct spi_transfer transfer = { .tx_buf = priv->out, .rx_buf = priv->in, .len = 1 };
	int err;

	priv->out[0] = nvfd_spi_order_bits(priv, out);
	err = spi_sync_transfer(priv->spi, &transfer, 1);
	*in = nvfd_spi_order_bits(priv, priv->in[0]);

	return err;
}

static int nvfd_spi_send_zero(struct nvfd_spi *priv, u32 mode)
{
	static const u8 zero;
	int err;

	priv->spi->mode = (priv->spi->mode & ~SPI_MODE_X_MASK) | mode;
	err = spi_setup(priv->spi);
	if (err)
		return err;

	err = nvfd_spi_write(&priv->bus, &zero, 1);
	fsleep(NVFD_SPI_ZERO_US);

	return min(err, 0);
}

/*
 * A module with no chip select takes every rising edge of the clock as a bit, even
 * the one by which a controller brings the clock to mode 3's idle level. Whether that
 * edge is still to come cannot be known. But a byte in mode 0 has 8 rising edges from
 * either level and leaves the clock low, so that a byte in mode 3 after it has 9.
 * Eight such pairs leave the clock high and the module in step, with 17 zero bytes.
 */
static int nvfd_spi_raise_clock(struct nvfd_bus *bus)
{
	struct nvfd_spi *priv = container_of(bus, struct nvfd_spi, bus);
	unsigned int pair;
	int err;

	if (!priv->needs_high_clock)
		return 0;

	for (pair = 0; pair < BITS_PER_BYTE; pair++) {
		err = nvfd_spi_send_zero(priv, SPI_MODE_0);
		if (err)
			return err;
		err = nvfd_spi_send_zero(priv, SPI_MODE_3);
		if (err)
			return err;
	}

	return 0;
}

static const struct nvfd_bus_ops nvfd_spi_ops = {
	.write = nvfd_spi_write,
	.exchange = nvfd_spi_exchange,
	/* A suspended controller may lose the clock's level. */
	.resume = nvfd_spi_raise_clock,
};

static int nvfd_spi_framed_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	return nvfd_spi_frames_write(container_of(bus, struct nvfd_spi, bus)->frames, bytes, len);
}

static int nvfd_spi_framed_fetch(struct nvfd_bus *bus, u8 *bytes)
{
	return nvfd_spi_frames_fetch(container_of(bus, struct nvfd_spi, bus)->frames, bytes);
}

static const struct nvfd_bus_ops nvfd_spi_framed_ops = {
	.write = nvfd_spi_framed_write,
	.fetch = nvfd_spi_framed_fetch,
};

static int devm_nvfd_spi_use_frames(struct nvfd_spi *priv)
{
	const struct nvfd_series *series = priv->bus.config.model.series;

	if (!series->spi_framing)
		return 0;

	priv->frames = devm_nvfd_spi_frames_alloc(priv->spi, series);
	if (!priv->frames)
		return -ENOMEM;

	priv->bus.ops = &nvfd_spi_framed_ops;
	priv->bus.byte_ns += series->gap_us * NSEC_PER_USEC;
	return 0;
}

static void nvfd_spi_let_host_sleep(void *host)
{
	pm_runtime_put(host);
}

/* A controller that suspends between messages may drop the clock, and raise it again later. */
static int devm_nvfd_spi_keep_host_awake(struct nvfd_spi *priv)
{
	struct spi_controller *host = priv->spi->controller;
	int err;

	if (!priv->needs_high_clock || !host->auto_runtime_pm)
		return 0;

	err = pm_runtime_resume_and_get(host->dev.parent);
	if (err)
		return err;

	return devm_add_action_or_reset(&priv->spi->dev, nvfd_spi_let_host_sleep, host->dev.parent);
}

static int nvfd_spi_set_up(struct nvfd_spi *priv)
{
	const struct nvfd_series *series = priv->bus.config.model.series;
	struct spi_device *spi = priv->spi;
	/* A node that was written for spidev gives the controller's limit, not the module's. */
	bool foreign_limit = !spi_get_device_id(spi) && spi->max_speed_hz > series->spi_max_hz;

	if (foreign_limit || !device_property_present(&spi->dev, "spi-max-frequency"))
		spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)NVFD_SPI_DEFAULT_HZ);
	if (spi->max_speed_hz > series->spi_max_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is above the module's %u Hz\n",
				     series->spi_max_hz);

	/*
	 * Some controllers move the clock at once, so leave that to nvfd_spi_raise_clock().
	 * If the clock cannot rest high, mode 0 has the same rising edges as mode 3.
	 */
	if (device_property_read_bool(&spi->dev, "noritake,clock-idles-low") &&
	    (series->flags & NVFD_SPI_NO_CS))
		spi->mode &= ~SPI_MODE_X_MASK;
	else if (series->flags & NVFD_SPI_NO_CS)
		priv->needs_high_clock = true;
	else if (series->flags & NVFD_SPI_MODE_3)
		spi->mode |= SPI_MODE_3;

	/* The SPI core refuses a node with spi-lsb-first if the controller cannot do that. */
	if ((series->flags & NVFD_SPI_LSB_FIRST) ||
	    device_property_read_bool(&spi->dev, "noritake,lsb-first")) {
		spi->mode |= spi->controller->mode_bits & SPI_LSB_FIRST;
		priv->mirror = !(spi->mode & SPI_LSB_FIRST);
	}
	spi->bits_per_word = 8;

	return spi_setup(spi);
}

static int nvfd_spi_init_bus(struct nvfd_spi *priv)
{
	struct spi_device *spi = priv->spi;
	const char *name;
	int err;

	kernel_param_lock(THIS_MODULE);
	name = spi_get_device_id(spi) || !model ? spi->modalias : strim(model);
	err = nvfd_bus_init(&priv->bus, &spi->dev, name, VFD_LINK_SPI);
	kernel_param_unlock(THIS_MODULE);

	return err;
}

static int nvfd_spi_probe(struct spi_device *spi)
{
	struct nvfd_spi *priv = devm_kzalloc(&spi->dev, sizeof(*priv), GFP_KERNEL);
	int err;

	if (!priv)
		return -ENOMEM;

	priv->spi = spi;
	err = nvfd_spi_init_bus(priv);
	if (err)
		return err;
	err = devm_nvfd_spi_get_cs(spi);
	if (err)
		return err;
	err = nvfd_spi_set_up(priv);
	if (err)
		return err;

	err = devm_nvfd_spi_keep_host_awake(priv);
	if (err)
		return dev_err_probe(&spi->dev, err, "cannot resume the controller\n");

	/* This comes before the core switches the supply on or pulses the reset line. */
	err = nvfd_spi_raise_clock(&priv->bus);
	if (err)
		return dev_err_probe(&spi->dev, err, "cannot set the clock's idle level\n");

	priv->bus.ops = &nvfd_spi_ops;
	priv->bus.max_write = spi_max_transfer_size(spi);
	priv->bus.byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / max(spi->max_speed_hz, 1000U));
	priv->bus.irq = max(spi->irq, 0);
	err = devm_nvfd_spi_use_frames(priv);
	if (err)
		return err;

	return devm_nvfd_bus_register(&priv->bus);
}

static const struct of_device_id nvfd_spi_of_match[] = {
#define NVFD_MODEL(name, ...) NVFD_OF_ID(name)
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, nvfd_spi_of_match);

static const struct spi_device_id nvfd_spi_ids[] = {
#define NVFD_MODEL(model, ...) { .name = model },
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, nvfd_spi_ids);

static struct spi_driver nvfd_spi_driver = {
	.driver = {
		.name = "noritake-vfd-spi",
		.of_match_table = nvfd_spi_of_match,
		.pm = pm_sleep_ptr(&nvfd_bus_pm_ops),
	},
	.id_table = nvfd_spi_ids,
	.probe = nvfd_spi_probe,
};
module_spi_driver(nvfd_spi_driver);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron VFDs on SPI");
MODULE_LICENSE("GPL");
