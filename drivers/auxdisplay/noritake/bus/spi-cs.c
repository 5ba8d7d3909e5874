// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip select that the display's own node names, for a controller that has none.
 *
 * Mainline's devicetrees for the Raspberry Pi give SPI0 no cs-gpios. An overlay cannot
 * add one entry to that list, and a whole list would take pins that are in other use.
 * From Linux 6.7 the Pi's controller reads the device's cs-gpios itself. Before that it
 * drives no pin on a Pi 4, and drives the pin active high on earlier boards.
 */

#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "spi-cs.h"

static bool nvfd_cell_is(const struct device_node *node, const char *name, u32 index, u32 value)
{
	u32 cell;

	return !of_property_read_u32_index(node, name, index, &cell) && cell == value;
}

/* A module that needs no chip select may have another of its signals on that pin. */
static bool nvfd_spi_cs_pin_is_reused(const struct device_node *node)
{
	u32 pin;

	if (of_property_read_u32_index(node, "cs-gpios", 1, &pin))
		return false;

	return nvfd_cell_is(node, "busy-gpios", 1, pin) ||
	       nvfd_cell_is(node, "reset-gpios", 1, pin) ||
	       nvfd_cell_is(node, "interrupts", 0, pin);
}

static void nvfd_spi_forget_cs(void *data)
{
	struct spi_device *spi = data;

	NVFD_SPI_CS_GPIOD(spi) = NULL;
}

/**
 * devm_nvfd_spi_get_cs() - have the SPI core drive the pin in the device's cs-gpios
 * @spi: the device, on which the caller goes on to call spi_setup()
 *
 * Return: 0, also if there is nothing to do, or a negative errno after a message.
 */
int devm_nvfd_spi_get_cs(struct spi_device *spi)
{
	struct gpio_desc *cs = NVFD_SPI_CS_GPIOD(spi);
	struct device *dev = &spi->dev;

	if (!device_property_present(dev, "cs-gpios") ||
	    device_property_present(&spi->controller->dev, "cs-gpios") ||
	    nvfd_spi_cs_pin_is_reused(dev->of_node))
		return 0;

	if (cs) {
		if (!gpiod_is_active_low(cs))
			gpiod_toggle_active_low(cs);
		return 0;
	}

	cs = devm_gpiod_get(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(cs))
		return dev_err_probe(dev, PTR_ERR(cs), "cannot get the chip select\n");
	NVFD_SPI_CS_GPIOD(spi) = cs;

	return devm_add_action_or_reset(dev, nvfd_spi_forget_cs, spi);
}
