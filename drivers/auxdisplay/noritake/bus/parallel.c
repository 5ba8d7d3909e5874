// SPDX-License-Identifier: GPL-2.0-only
/* Noritake Itron VFDs on eight data GPIOs and a strobe. Any of them may sleep. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../core/probe.h"

#define NVFD_DATA_LINES		8
#define NVFD_BUSY_FLAG_LINE	7

/**
 * struct nvfd_parallel - a display on the parallel link
 * @bus: the bus as the core sees it
 * @data: D0 to D7
 * @strobe: the module takes a byte when this goes inactive
 * @read: optional; while it is active, the module drives the data lines
 * @inputs: how many data lines, from D0 up, are inputs
 * @levels: the byte on the data lines, while none is an input
 * @gap_ends: the earliest time for the next strobe, if the family needs a gap
 * @call_ns: the least time that ending a strobe has taken, up to a quarter of that gap
 */
struct nvfd_parallel {
	struct nvfd_bus bus;
	struct gpio_desc *data[NVFD_DATA_LINES];
	struct gpio_desc *strobe;
	struct gpio_desc *read;
	unsigned int inputs;
	u8 levels;
	ktime_t gap_ends;
	u32 call_ns;
};

static int nvfd_parallel_drive(struct nvfd_parallel *priv, unsigned long byte)
{
	unsigned int line;

	priv->levels = byte;
	if (!priv->inputs)
		return gpiod_set_array_value_cansleep(NVFD_DATA_LINES, priv->data, NULL, &byte);

	for (line = NVFD_DATA_LINES; line--;) {
		int err = gpiod_direction_output(priv->data[line], test_bit(line, &byte));

		if (err)
			return err;
		priv->inputs = min(priv->inputs, line);
	}

	return 0;
}

/*
 * The gap runs from an edge within one GPIO call to an edge within the next. The rest of
 * the first call and the start of the second add up to a whole call, so most of the
 * quickest call's time counts towards the gap, and towards the strobe's width.
 */
static void nvfd_parallel_strobe_after_gap(struct nvfd_parallel *priv,
					   const struct nvfd_timing *timing)
{
	ktime_t called_at, now;

	while (ktime_before(ktime_get(), priv->gap_ends))
		cpu_relax();

	gpiod_set_value_cansleep(priv->strobe, 1);
	if (!priv->gap_ends || priv->call_ns < 2 * timing->strobe_ns)
		ndelay(timing->strobe_ns);
	called_at = ktime_get();
	gpiod_set_value_cansleep(priv->strobe, 0);
	now = ktime_get();

	priv->call_ns = min_t(s64, priv->call_ns, ktime_sub(now, called_at));
	priv->gap_ends = ktime_add_ns(now, timing->burst_gap_ns - priv->call_ns * 15 / 16);
}

/*
 * The link has no buffer, so the core sends one byte at a time. The data stays
 * on the lines until it sends the next, which covers every family's hold time.
 */
static int nvfd_parallel_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	struct nvfd_parallel *priv = container_of(bus, struct nvfd_parallel, bus);
	const struct nvfd_timing *timing = &bus->config.family->timing;
	int err;

	ndelay(timing->parallel_rest_ns);
	err = nvfd_parallel_drive(priv, *bytes);
	if (err)
		return err;

	if (timing->burst_gap_ns) {
		nvfd_parallel_strobe_after_gap(priv, timing);
		return 1;
	}

	gpiod_set_value_cansleep(priv->strobe, 1);
	ndelay(timing->strobe_ns);
	gpiod_set_value_cansleep(priv->strobe, 0);

	return 1;
}

/* gpiolib's work grows with the number of lines, so it gets only those that change. */
static int nvfd_parallel_change(struct nvfd_parallel *priv, u8 byte)
{
	struct gpio_desc *lines[NVFD_DATA_LINES];
	unsigned int changed, count = 0;
	unsigned long levels = 0;

	for (changed = byte ^ priv->levels; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		levels |= (byte >> line & 1) << count;
		lines[count++] = priv->data[line];
	}
	priv->levels = byte;

	return count ? gpiod_set_array_value(count, lines, NULL, &levels) : 0;
}

static int nvfd_parallel_write_atomic(struct nvfd_bus *bus, u8 byte)
{
	struct nvfd_parallel *priv = container_of(bus, struct nvfd_parallel, bus);
	const struct nvfd_timing *timing = &bus->config.family->timing;
	int err;

	if (timing->parallel_rest_ns)
		ndelay(timing->parallel_rest_ns);
	err = nvfd_parallel_change(priv, byte);
	if (err)
		return err;

	gpiod_set_value(priv->strobe, 1);
	ndelay(timing->strobe_ns);
	gpiod_set_value(priv->strobe, 0);

	return 0;
}

/* The module drives all eight lines during a status read, though only D7 means anything. */
static int nvfd_parallel_busy(struct nvfd_bus *bus)
{
	struct nvfd_parallel *priv = container_of(bus, struct nvfd_parallel, bus);
	int ret;

	for (; priv->inputs < NVFD_DATA_LINES; priv->inputs++) {
		ret = gpiod_direction_input(priv->data[priv->inputs]);
		if (ret)
			return ret;
	}

	gpiod_set_value_cansleep(priv->read, 1);
	ndelay(bus->config.family->timing.strobe_ns);
	ret = gpiod_get_value_cansleep(priv->data[NVFD_BUSY_FLAG_LINE]);
	gpiod_set_value_cansleep(priv->read, 0);

	return ret;
}

static const struct nvfd_bus_ops nvfd_parallel_ops = {
	.write = nvfd_parallel_write,
	.busy = nvfd_parallel_busy,
};

static const struct nvfd_bus_ops nvfd_parallel_atomic_ops = {
	.write = nvfd_parallel_write,
	.write_atomic = nvfd_parallel_write_atomic,
};

/* A status read turns the data lines round, which may sleep on any chip. */
static bool nvfd_parallel_may_sleep(const struct nvfd_parallel *priv)
{
	unsigned int line;

	for (line = 0; line < NVFD_DATA_LINES; line++)
		if (gpiod_cansleep(priv->data[line]))
			return true;

	return priv->read || gpiod_cansleep(priv->strobe);
}

/* One by one, since gpiod_get_array() keeps D0 for good if it runs out of memory. */
static int nvfd_parallel_get_data_lines(struct nvfd_parallel *priv, struct device *dev)
{
	unsigned int line;

	if (gpiod_count(dev, "data") != NVFD_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must name 8 lines\n");

	for (line = 0; line < NVFD_DATA_LINES; line++) {
		priv->data[line] = devm_gpiod_get_index(dev, "data", line, GPIOD_OUT_LOW);
		if (IS_ERR(priv->data[line]))
			return dev_err_probe(dev, PTR_ERR(priv->data[line]),
					     "cannot get the data GPIOs\n");
	}

	return 0;
}

static int nvfd_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct nvfd_parallel *priv;
	int err;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	err = nvfd_bus_init(&priv->bus, dev, pdev->name, VFD_LINK_PARALLEL);
	if (err)
		return err;

	/* The module must let go of the data lines before we drive them. */
	priv->read = devm_gpiod_get_optional(dev, "read", GPIOD_OUT_LOW);
	if (IS_ERR(priv->read))
		return dev_err_probe(dev, PTR_ERR(priv->read), "cannot get the read GPIO\n");
	if (priv->read && !priv->bus.config.family->status_read)
		return dev_err_probe(dev, -EINVAL, "%s has no status read, so no read-gpios\n",
				     priv->bus.config.model.name);

	err = nvfd_parallel_get_data_lines(priv, dev);
	if (err)
		return err;

	priv->strobe = devm_gpiod_get(dev, "strobe", GPIOD_OUT_LOW);
	if (IS_ERR(priv->strobe))
		return dev_err_probe(dev, PTR_ERR(priv->strobe), "cannot get the strobe GPIO\n");

	priv->bus.ops = nvfd_parallel_may_sleep(priv) ? &nvfd_parallel_ops :
							&nvfd_parallel_atomic_ops;
	priv->call_ns = priv->bus.config.family->timing.burst_gap_ns / 4;
	priv->bus.has_busy = priv->read;

	return devm_nvfd_bus_register(&priv->bus);
}

static const struct of_device_id nvfd_parallel_of_match[] = {
#define NVFD_MODEL(name, ...) NVFD_OF_ID(name)
#include "../family/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, nvfd_parallel_of_match);

static struct platform_driver nvfd_parallel_driver = {
	.driver = {
		.name = "noritake-vfd-parallel",
		.of_match_table = nvfd_parallel_of_match,
		.pm = pm_sleep_ptr(&nvfd_bus_pm_ops),
	},
	.probe = nvfd_parallel_probe,
};
module_platform_driver(nvfd_parallel_driver);

MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron VFDs on parallel GPIOs");
MODULE_LICENSE("GPL");
