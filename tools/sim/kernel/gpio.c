// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO chip that the module's pins are wired to: either part of the SoC,
 * with edge interrupts, or an expander on a slow bus, with none.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "vfd-sim.h"

/* A register access of an I2C expander at 400 kHz. */
#define VFD_SIM_EXPANDER_US	100

#define VFD_SIM_CONTROL_LINES	(~(VFD_SIM_DATA_LINES | BIT(VFD_SIM_STROBE)))
#define VFD_SIM_MODULE_OUTPUTS	(BIT(VFD_SIM_BUSY) | BIT(VFD_SIM_IRQ))

static const char * const vfd_sim_line_names[VFD_SIM_LINES] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
	[VFD_SIM_STROBE] = "strobe",
	[VFD_SIM_READ] = "read",
	[VFD_SIM_BUSY] = "busy",
	[VFD_SIM_RESET] = "reset",
	[VFD_SIM_IRQ] = "irq",
	[VFD_SIM_SUPPLY] = "supply",
};

static unsigned long vfd_sim_module_levels(struct vfd_sim *vfd)
{
	unsigned long levels = 0;

	if (vfd_sim_wire_busy(vfd) != vfd->busy_active_low)
		levels |= BIT(VFD_SIM_BUSY);
	if (!vfd->powered || !sim_irq(vfd->model, sim_now(vfd->model)))
		levels |= BIT(VFD_SIM_IRQ);

	return levels;
}

/* Latch the edges that the module's outputs have made since the last call. */
void vfd_sim_gpio_sample(struct vfd_sim *vfd)
{
	struct vfd_sim_pins *pins = &vfd->pins;
	unsigned long levels = vfd_sim_module_levels(vfd);
	unsigned long changed = levels ^ pins->sampled;

	pins->latched |= changed & levels & pins->rising;
	pins->latched |= changed & ~levels & pins->falling;
	pins->sampled = levels;
}

/* Wait for as long as it takes to reach the chip's registers. */
static void vfd_sim_gpio_access(struct gpio_chip *chip)
{
	if (chip->can_sleep)
		usleep_range(VFD_SIM_EXPANDER_US, VFD_SIM_EXPANDER_US + 10);
}

static int vfd_sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				     unsigned long *bits)
{
	struct vfd_sim *vfd = gpiochip_get_data(chip);
	unsigned long flags, levels;
	int status;

	vfd_sim_gpio_access(chip);

	flags = vfd_sim_lock(vfd);
	levels = vfd_sim_host_levels(&vfd->pins) & ~VFD_SIM_MODULE_OUTPUTS;
	levels |= vfd_sim_module_levels(vfd);
	status = vfd_sim_parallel_status(vfd);
	vfd_sim_unlock_unchanged(vfd, flags);

	if (status >= 0)
		levels = (levels & ~VFD_SIM_DATA_LINES) | status;
	*bits = (*bits & ~*mask) | (levels & *mask);

	return 0;
}

static int vfd_sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	vfd_sim_gpio_get_multiple(chip, &mask, &bits);

	return !!bits;
}

/* Drive the lines in @mask to @bits, and turn others into inputs or outputs. */
static void vfd_sim_gpio_write(struct gpio_chip *chip, unsigned long mask,
			       unsigned long bits, unsigned long inputs,
			       unsigned long outputs)
{
	struct vfd_sim *vfd = gpiochip_get_data(chip);
	struct vfd_sim_pins *pins = &vfd->pins;
	unsigned long flags, before, after, turned;
	u64 link_due;

	vfd_sim_gpio_access(chip);

	flags = vfd_sim_lock(vfd);
	link_due = vfd->link_due;
	before = vfd_sim_host_levels(pins);
	turned = (inputs & pins->output) | (outputs & ~pins->output);
	pins->output ^= turned;
	pins->driven = (pins->driven & ~mask) | (bits & mask);
	after = vfd_sim_host_levels(pins);

	if ((before ^ after) & BIT(VFD_SIM_SUPPLY))
		vfd_sim_wire_update_power(vfd);
	if ((before ^ after) & BIT(VFD_SIM_RESET))
		vfd_sim_wire_reset(vfd, !(after & BIT(VFD_SIM_RESET)));

	/* A data line that is let go of no longer holds its level. */
	vfd_sim_parallel_pins(vfd, (before ^ after) | (turned & VFD_SIM_DATA_LINES));

	/* The parallel port's lines matter only when they begin or spoil a byte. */
	if (vfd->link_due == link_due && !((before ^ after) & VFD_SIM_CONTROL_LINES))
		vfd_sim_unlock_unchanged(vfd, flags);
	else
		vfd_sim_unlock(vfd, flags);
}

static VFD_SIM_GPIO_STATUS vfd_sim_gpio_set_multiple(struct gpio_chip *chip,
						     unsigned long *mask,
						     unsigned long *bits)
{
	vfd_sim_gpio_write(chip, *mask, *bits, 0, 0);

	return VFD_SIM_GPIO_OK;
}

static VFD_SIM_GPIO_STATUS vfd_sim_gpio_set(struct gpio_chip *chip,
					    unsigned int line, int value)
{
	vfd_sim_gpio_write(chip, BIT(line), value ? BIT(line) : 0, 0, 0);

	return VFD_SIM_GPIO_OK;
}

static int vfd_sim_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	vfd_sim_gpio_write(chip, 0, 0, BIT(line), 0);

	return 0;
}

static int vfd_sim_gpio_direction_output(struct gpio_chip *chip,
					 unsigned int line, int value)
{
	if (BIT(line) & VFD_SIM_MODULE_OUTPUTS)
		return -EINVAL;

	vfd_sim_gpio_write(chip, BIT(line), value ? BIT(line) : 0, 0, BIT(line));

	return 0;
}

static int vfd_sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct vfd_sim *vfd = gpiochip_get_data(chip);

	if (test_bit(line, &vfd->pins.output))
		return GPIO_LINE_DIRECTION_OUT;

	return GPIO_LINE_DIRECTION_IN;
}

static struct vfd_sim *vfd_sim_from_irq(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

/* The latch has been cleared by the time that the handler runs. */
static void vfd_sim_irq_ack(struct irq_data *data)
{
}

static void vfd_sim_irq_set_unmasked(struct irq_data *data, bool unmasked)
{
	struct vfd_sim *vfd = vfd_sim_from_irq(data);
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	__assign_bit(irqd_to_hwirq(data), &vfd->pins.unmasked, unmasked);
	vfd_sim_unlock(vfd, flags);
}

static void vfd_sim_irq_mask(struct irq_data *data)
{
	vfd_sim_irq_set_unmasked(data, false);
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void vfd_sim_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
	vfd_sim_irq_set_unmasked(data, true);
}

static int vfd_sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct vfd_sim *vfd = vfd_sim_from_irq(data);
	irq_hw_number_t line = irqd_to_hwirq(data);
	unsigned long flags;

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;

	flags = vfd_sim_lock(vfd);
	__assign_bit(line, &vfd->pins.rising, type & IRQ_TYPE_EDGE_RISING);
	__assign_bit(line, &vfd->pins.falling, type & IRQ_TYPE_EDGE_FALLING);
	__clear_bit(line, &vfd->pins.latched);
	vfd_sim_unlock(vfd, flags);

	return 0;
}

static const struct irq_chip vfd_sim_irq_chip = {
	.name = "vfd-sim",
	.irq_ack = vfd_sim_irq_ack,
	.irq_mask = vfd_sim_irq_mask,
	.irq_unmask = vfd_sim_irq_unmask,
	.irq_set_type = vfd_sim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* Resistors keep the module's inputs inactive until the host drives them. */
void vfd_sim_gpio_init(struct vfd_sim *vfd)
{
	unsigned long *pulled_up = &vfd->pins.pulled_up;

	*pulled_up = VFD_SIM_DATA_LINES | BIT(VFD_SIM_READ) | BIT(VFD_SIM_RESET);
	if (!device_property_read_bool(vfd->dev, "strobe-active-high"))
		*pulled_up |= BIT(VFD_SIM_STROBE);
	if (!device_property_read_bool(vfd->dev, "switched"))
		*pulled_up |= BIT(VFD_SIM_SUPPLY);
}

int vfd_sim_gpio_add(struct vfd_sim *vfd)
{
	struct gpio_chip *chip;

	chip = devm_kzalloc(vfd->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(vfd->dev);
	chip->parent = vfd->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = VFD_SIM_LINES;
	chip->can_sleep = device_property_read_bool(vfd->dev, "sleepy");
	chip->get_direction = vfd_sim_gpio_get_direction;
	chip->direction_input = vfd_sim_gpio_direction_input;
	chip->direction_output = vfd_sim_gpio_direction_output;
	chip->get = vfd_sim_gpio_get;
	chip->get_multiple = vfd_sim_gpio_get_multiple;
	chip->set = vfd_sim_gpio_set;
	chip->set_multiple = vfd_sim_gpio_set_multiple;

	/* The kernel wants line names to be unique among all chips. */
	if (vfd->index == 0)
		chip->names = vfd_sim_line_names;

	if (!chip->can_sleep) {
		gpio_irq_chip_set_chip(&chip->irq, &vfd_sim_irq_chip);
		chip->irq.default_type = IRQ_TYPE_NONE;
		chip->irq.handler = handle_edge_irq;
	}

	vfd->chip = chip;

	return devm_gpiochip_add_data(vfd->dev, chip, vfd);
}
