// SPDX-License-Identifier: GPL-2.0-only
/* The module's I/O lines as a gpiochip. Edges are found by comparing one status with the next. */

#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "../compat.h"
#include "../core/display.h"
#include "dev.h"

/**
 * struct nvfd_gpio - the gpiochip
 * @chip: the chip as gpiolib sees it
 * @consumer: gets the port's status
 * @display: the display that has the port
 * @irq_lock: held while an interrupt is being set up
 * @unmasked: a bit for each line whose events are wanted
 * @rising: a bit for each line whose rising edge is an event
 * @falling: a bit for each line whose falling edge is an event
 * @watched: @unmasked as of the last set-up
 * @status: what edges are measured from; the worker's
 * @baseline: the lines for which @status is recent enough to measure edges from
 */
struct nvfd_gpio {
	struct gpio_chip chip;
	struct nvfd_port_consumer consumer;
	struct nvfd_display *display;
	struct mutex irq_lock; /* protects unmasked and watched */
	unsigned long unmasked;
	unsigned long rising;
	unsigned long falling;
	unsigned long watched;
	u16 status;
	u16 baseline;
};

static struct nvfd_display *nvfd_gpio_display(struct gpio_chip *chip)
{
	return container_of(chip, struct nvfd_gpio, chip)->display;
}

static int nvfd_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	bool input = nvfd_port_setup(nvfd_gpio_display(chip)).inputs & BIT(line);

	return input ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

/*
 * The port has neither open drain nor open source. Told so, gpiolib emulates them by
 * turning the line around, which on some modules writes the EEPROM at every change of level.
 * It takes no refusal here, so for those agree, and refuse in nvfd_gpio_direction_output().
 */
static int nvfd_gpio_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	if (!nvfd_config_stores_port(&nvfd_gpio_display(chip)->config))
		return -ENOTSUPP;

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_DRIVE_OPEN_DRAIN:
	case PIN_CONFIG_DRIVE_OPEN_SOURCE:
	case PIN_CONFIG_DRIVE_PUSH_PULL:
		return 0;
	default:
		return -ENOTSUPP;
	}
}

static int nvfd_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	/* On an input, the level switches the pull-up. */
	u16 pull_up = gpiochip_line_is_open_source(chip, line) ? 0 : U16_MAX;

	return nvfd_port_direct(nvfd_gpio_display(chip), BIT(line), U16_MAX, pull_up);
}

static int nvfd_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct nvfd_display *display = nvfd_gpio_display(chip);
	const struct nvfd_config *config = &display->config;
	const struct nvfd_port_ops *ops = config->family->port;

	if (ops->output_lines && !(ops->output_lines(&config->model) & BIT(line))) {
		dev_warn_ratelimited(&display->dev, "line %u of a %s can only be an input\n",
				     line, config->model.name);
		return -EOPNOTSUPP;
	}
	if (nvfd_config_stores_port(config) &&
	    (gpiochip_line_is_open_drain(chip, line) || gpiochip_line_is_open_source(chip, line))) {
		dev_warn_ratelimited(&display->dev,
				     "PA%u cannot be open drain or open source: each change of level would write the EEPROM\n",
				     line);
		return -EOPNOTSUPP;
	}

	return nvfd_port_direct(display, BIT(line), 0, value ? U16_MAX : 0);
}

static int nvfd_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return nvfd_port_drive(nvfd_gpio_display(chip), BIT(line), value ? U16_MAX : 0);
}

static int nvfd_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	return nvfd_port_drive(nvfd_gpio_display(chip), *mask, *bits);
}

NVFD_DEFINE_GPIO_SETTERS(nvfd_gpio_set, nvfd_gpio_set_multiple)

static int nvfd_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	int levels = nvfd_port_get(nvfd_gpio_display(chip), *mask);

	if (levels < 0)
		return levels;

	*bits = (*bits & ~*mask) | levels;
	return 0;
}

static int nvfd_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	int levels = nvfd_port_get(nvfd_gpio_display(chip), BIT(line));

	return levels < 0 ? levels : !!levels;
}

static int nvfd_gpio_init_valid_mask(struct gpio_chip *chip, unsigned long *valid,
				     unsigned int count)
{
	*valid &= ~(unsigned long)nvfd_port_button_lines(nvfd_gpio_display(chip));
	return 0;
}

static bool nvfd_gpio_report(struct nvfd_port_consumer *consumer, u16 status, bool signalled)
{
	struct nvfd_gpio *gpio = container_of(consumer, struct nvfd_gpio, consumer);
	unsigned long watched, events;
	unsigned int line;

	watched = READ_ONCE(gpio->watched);
	events = (status ^ gpio->status) & gpio->baseline & watched;
	events &= (status & READ_ONCE(gpio->rising)) | (~status & READ_ONCE(gpio->falling));
	gpio->status = status;
	gpio->baseline = watched;

	for_each_set_bit(line, &events, gpio->chip.ngpio)
		handle_nested_irq(irq_find_mapping(gpio->chip.irq.domain, line));

	return false;
}

static struct nvfd_gpio *nvfd_gpio_of_irq(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void nvfd_gpio_irq_mask(struct irq_data *data)
{
	struct nvfd_gpio *gpio = nvfd_gpio_of_irq(data);

	clear_bit(irqd_to_hwirq(data), &gpio->unmasked);
	gpiochip_disable_irq(&gpio->chip, irqd_to_hwirq(data));
}

static void nvfd_gpio_irq_unmask(struct irq_data *data)
{
	struct nvfd_gpio *gpio = nvfd_gpio_of_irq(data);

	gpiochip_enable_irq(&gpio->chip, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), &gpio->unmasked);
}

static int nvfd_gpio_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct nvfd_gpio *gpio = nvfd_gpio_of_irq(data);

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	assign_bit(irqd_to_hwirq(data), &gpio->rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), &gpio->falling, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static void nvfd_gpio_irq_bus_lock(struct irq_data *data)
{
	mutex_lock(&nvfd_gpio_of_irq(data)->irq_lock);
}

static void nvfd_gpio_irq_bus_sync_unlock(struct irq_data *data)
{
	struct nvfd_gpio *gpio = nvfd_gpio_of_irq(data);
	unsigned long before = gpio->watched, now = gpio->unmasked;

	WRITE_ONCE(gpio->watched, now);
	nvfd_port_listen(gpio->display, !!now - !!before);
	mutex_unlock(&gpio->irq_lock);

	/*
	 * Give a new line its baseline, and take an old one's away. Without the wait,
	 * an edge just after the request would be lost. Only this line's locks are held.
	 */
	if (now & ~before)
		nvfd_port_read(gpio->display);
	else if (now != before)
		nvfd_job_ask(gpio->display, NVFD_JOB_PORT_READ);
}

static const struct irq_chip nvfd_gpio_irq_chip = {
	.name = "noritake-vfd",
	.irq_mask = nvfd_gpio_irq_mask,
	.irq_unmask = nvfd_gpio_irq_unmask,
	.irq_set_type = nvfd_gpio_irq_set_type,
	.irq_bus_lock = nvfd_gpio_irq_bus_lock,
	.irq_bus_sync_unlock = nvfd_gpio_irq_bus_sync_unlock,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

int devm_nvfd_gpio_register(struct nvfd_display *display)
{
	struct device *dev = display->dev.parent;
	struct nvfd_gpio *gpio;
	struct gpio_chip *chip;
	int err;

	if (!(nvfd_display_features(display) & VFD_FEATURE_GPIO))
		return 0;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	gpio->display = display;
	gpio->consumer.report = nvfd_gpio_report;
	mutex_init(&gpio->irq_lock);

	chip = &gpio->chip;
	chip->label = dev_name(&display->dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = display->config.family->port->lines;
	chip->can_sleep = true;
	chip->init_valid_mask = nvfd_gpio_init_valid_mask;
	/* Some kernels heed that mask only on a chip that has this. */
	chip->request = gpiochip_generic_request;
	chip->free = gpiochip_generic_free;
	chip->set_config = nvfd_gpio_set_config;
	chip->get_direction = nvfd_gpio_get_direction;
	chip->direction_input = nvfd_gpio_direction_input;
	chip->direction_output = nvfd_gpio_direction_output;
	chip->get = nvfd_gpio_get;
	chip->get_multiple = nvfd_gpio_get_multiple;
	chip->set = NVFD_GPIO_SETTER(nvfd_gpio_set);
	chip->set_multiple = NVFD_GPIO_SETTER(nvfd_gpio_set_multiple);

	if (nvfd_config_reads_port(&display->config)) {
		gpio_irq_chip_set_chip(&chip->irq, &nvfd_gpio_irq_chip);
		chip->irq.handler = handle_simple_irq;
		chip->irq.default_type = IRQ_TYPE_NONE;
		chip->irq.threaded = true;
	}

	err = devm_gpiochip_add_data(dev, chip, gpio);
	if (err)
		return dev_err_probe(dev, err, "cannot add the gpiochip\n");

	nvfd_port_add_consumer(display, NVFD_PORT_GPIO, &gpio->consumer);
	return 0;
}
