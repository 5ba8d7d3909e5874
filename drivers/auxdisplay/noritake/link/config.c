// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's properties and refuses what its module cannot do. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../family/models.h"
#include "../plan/planner.h"
#include "config.h"

#define NVFD_READY_DELAY_MAX_MS	60000
#define NVFD_POLL_MIN_MS	5
#define NVFD_POLL_MAX_MS	10000
#define NVFD_TOUCH_SAMPLES_MAX	254

const char * const nvfd_link_names[] = {
	[VFD_LINK_SPI] = "spi",
	[VFD_LINK_I2C] = "i2c",
	[VFD_LINK_UART] = "uart",
	[VFD_LINK_PARALLEL] = "parallel",
};

const char * const nvfd_receive_names[] = {
	[VFD_RECEIVE_FACTORY] = "",
	[VFD_RECEIVE_UNBUFFERED] = "unbuffered",
	[VFD_RECEIVE_BUFFERED] = "buffered",
	[VFD_RECEIVE_PACKET] = "packet",
};
EXPORT_SYMBOL_GPL(nvfd_receive_names);

const char * const nvfd_parity_names[] = {
	[VFD_PARITY_FACTORY] = "",
	[VFD_PARITY_NONE] = "none",
	[VFD_PARITY_EVEN] = "even",
	[VFD_PARITY_ODD] = "odd",
};
EXPORT_SYMBOL_GPL(nvfd_parity_names);

static int nvfd_read_choice(struct device *dev, const char *property,
			    const char * const *names, size_t count, u8 *value)
{
	const char *name;
	int index;

	if (device_property_read_string(dev, property, &name))
		return 0;

	index = match_string(names, count, name);
	if (index <= 0)
		return dev_err_probe(dev, -EINVAL, "%s cannot be \"%s\"\n", property, name);

	*value = index;
	return 0;
}

static int nvfd_read_size(struct nvfd_config *config, struct device *dev)
{
	const struct nvfd_family *family = config->family;
	struct nvfd_model *model = &config->model;
	u32 width = 0, height = 0;

	device_property_read_u32(dev, "width", &width);
	device_property_read_u32(dev, "height", &height);

	if (model->width) {
		if (width || height)
			return dev_err_probe(dev, -EINVAL,
					     "%s has a fixed size, so width and height must not be given\n",
					     model->name);
		return 0;
	}

	if (width < family->min_size || width > family->max_width)
		return dev_err_probe(dev, -EINVAL, "%s needs a width from %u to %u\n",
				     model->name, family->min_size, family->max_width);
	if (height < family->min_size || height > family->max_height ||
	    height % family->height_step)
		return dev_err_probe(dev, -EINVAL,
				     "%s needs a height from %u to %u in steps of %u\n",
				     model->name, family->min_size, family->max_height,
				     family->height_step);
	if (family->has_size && !family->has_size(width, height))
		return dev_err_probe(dev, -EINVAL, "no %s has the size %ux%u\n",
				     model->name, width, height);

	model->width = width;
	model->height = height;
	return 0;
}

static int nvfd_read_command_set(struct nvfd_config *config, struct device *dev)
{
	const struct nvfd_series *dma = config->model.series->graphic_dma;

	if (!device_property_read_bool(dev, "noritake,graphic-dma"))
		return 0;
	if (!dma)
		return dev_err_probe(dev, -EINVAL, "%s has no Graphic DMA mode\n",
				     config->model.name);
	if (!(dma->links & BIT(config->link)))
		return dev_err_probe(dev, -EINVAL, "%s has no Graphic DMA mode on the %s link\n",
				     config->model.name, nvfd_link_names[config->link]);

	config->model.series = dma;
	config->family = dma->family;
	return 0;
}

static int nvfd_read_graphics(struct nvfd_config *config, struct device *dev)
{
	const struct nvfd_planner_ops *planner = config->family->planner;

	device_property_read_u32(dev, "rotation", &config->rotation);
	if (config->rotation % 90 || config->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	if (config->rotation && !planner)
		return dev_err_probe(dev, -EINVAL, "%s has no graphics, so it has no rotation\n",
				     config->model.name);

	config->drm = device_property_read_bool(dev, "noritake,drm");
	if (config->drm && !planner)
		return dev_err_probe(dev, -EINVAL,
				     "%s has no graphics, so it cannot have noritake,drm\n",
				     config->model.name);

	config->cursor_write = device_property_read_bool(dev, "noritake,cursor-write");
	if (config->cursor_write && !(planner && planner->options & NVFD_PLAN_CURSOR_WRITE))
		return dev_err_probe(dev, -EINVAL, "%s has no use for noritake,cursor-write\n",
				     config->model.name);
	if (config->model.series->flags & NVFD_MAY_LACK_AREA_WRITE)
		config->cursor_write = true;

	return 0;
}

static int nvfd_read_uart(struct nvfd_config *config, struct device *dev)
{
	const u32 *baud = config->model.series->bauds;
	int err;

	config->cts_busy = device_property_read_bool(dev, "noritake,cts-busy");
	config->auto_send = device_property_read_bool(dev, "noritake,auto-send");
	if (config->link != VFD_LINK_UART) {
		if (config->cts_busy || config->auto_send)
			return dev_err_probe(dev, -EINVAL,
					     "noritake,cts-busy and noritake,auto-send need a UART\n");
		return 0;
	}

	config->baud = *baud;
	device_property_read_u32(dev, "current-speed", &config->baud);
	while (*baud && *baud != config->baud)
		baud++;
	if (!*baud)
		return dev_err_probe(dev, -EINVAL, "%s cannot run at %u baud\n",
				     config->model.name, config->baud);

	config->parity = config->family->parity;
	err = nvfd_read_choice(dev, "noritake,parity", nvfd_parity_names,
			       ARRAY_SIZE(nvfd_parity_names), &config->parity);
	if (err)
		return err;
	if (!(nvfd_parities_of(&config->model) & BIT(config->parity)))
		return dev_err_probe(dev, -EINVAL, "%s cannot use %s parity\n",
				     config->model.name, nvfd_parity_names[config->parity]);

	return 0;
}

static int nvfd_read_receive_mode(struct nvfd_config *config, struct device *dev)
{
	const struct nvfd_series *series = config->model.series;
	bool parallel = config->link == VFD_LINK_PARALLEL;
	u8 usual = parallel ? VFD_RECEIVE_UNBUFFERED : series->receive_mode;
	bool two_way = !parallel && !device_property_read_bool(dev, "noritake,write-only");
	int err;

	config->replies = config->family->replies && two_way;
	config->queries = config->family->queries && two_way;
	if (config->family->queries && config->auto_send)
		return dev_err_probe(dev, -EINVAL, "%s has no use for noritake,auto-send\n",
				     config->model.name);

	config->receive_mode = usual;
	err = nvfd_read_choice(dev, "noritake,receive-mode", nvfd_receive_names,
			       ARRAY_SIZE(nvfd_receive_names), &config->receive_mode);
	if (err)
		return err;

	if (config->receive_mode != usual && (parallel || !(series->flags & NVFD_HAS_PACKETS)))
		return dev_err_probe(dev, -EINVAL, "%s has no %s mode on the %s link\n",
				     config->model.name,
				     nvfd_receive_names[config->receive_mode],
				     nvfd_link_names[config->link]);
	if (!config->replies && (config->receive_mode == VFD_RECEIVE_PACKET || config->auto_send))
		return dev_err_probe(dev, -EINVAL,
				     "packet mode and auto-send need replies, but the link is write-only\n");

	return 0;
}

static int nvfd_read_port(struct nvfd_config *config, struct device *dev)
{
	u32 outputs = 0;

	if (!device_property_read_u32(dev, "poll-interval", &config->poll_interval_ms) &&
	    (config->poll_interval_ms < NVFD_POLL_MIN_MS ||
	     config->poll_interval_ms > NVFD_POLL_MAX_MS))
		return dev_err_probe(dev, -EINVAL, "poll-interval must be from %u to %u ms\n",
				     NVFD_POLL_MIN_MS, NVFD_POLL_MAX_MS);

	device_property_read_u32(dev, "noritake,port-outputs", &outputs);
	if (outputs > U8_MAX)
		return dev_err_probe(dev, -EINVAL,
				     "noritake,port-outputs names a line beyond PA7\n");
	if (outputs && config->family->port && !nvfd_config_stores_port(config))
		return dev_err_probe(dev, -EINVAL, "%s has no use for noritake,port-outputs\n",
				     config->model.name);
	config->stored_inputs = ~outputs;

	return 0;
}

static int nvfd_read_touch(struct nvfd_config *config, struct device *dev)
{
	/* With the factory's three samples, the module alone would take up to 60 ms. */
	u32 samples = 1;

	config->touch = config->family->touch &&
			!device_property_read_bool(dev, "noritake,write-only");
	if (config->touch && config->auto_send)
		return dev_err_probe(dev, -EINVAL, "%s has no use for noritake,auto-send\n",
				     config->model.name);

	device_property_read_u32(dev, "noritake,touch-samples", &samples);
	if (!samples || samples > NVFD_TOUCH_SAMPLES_MAX)
		return dev_err_probe(dev, -EINVAL, "noritake,touch-samples must be from 1 to %u\n",
				     NVFD_TOUCH_SAMPLES_MAX);
	config->touch_samples = samples;

	return 0;
}

static int nvfd_read_keys(struct nvfd_config *config, struct device *dev)
{
	const char *what;

	config->buttons = device_property_present(dev, "noritake,button-lines");
	config->keypad_stored = device_property_read_bool(dev, "noritake,keypad-stored");
	config->keypad = config->keypad_stored || device_property_read_bool(dev, "noritake,keypad");
	if (!config->keypad && !config->buttons)
		return 0;

	what = config->buttons ? "buttons" : "a keypad";
	if (!nvfd_config_stores_port(config))
		return dev_err_probe(dev, -EINVAL, "%s has no port for %s\n",
				     config->model.name, what);
	if (!nvfd_config_has_port(config))
		return dev_err_probe(dev, -EINVAL,
				     "cannot have %s: the parallel link takes the port's pins\n",
				     what);
	if (!config->replies)
		return dev_err_probe(dev, -EINVAL, "cannot read %s over a write-only link\n", what);
	if (config->keypad && config->buttons)
		return dev_err_probe(dev, -EINVAL, "a keypad leaves no lines for buttons\n");

	return 0;
}

/* Return: 0, or a negative errno after a message that names the cause. */
int nvfd_config_read(struct nvfd_config *config, struct device *dev, const char *name, u8 link)
{
	const struct nvfd_model *model = nvfd_model_find(name);
	int err;

	if (!model)
		return dev_err_probe(dev, -ENODEV, "no model is called \"%s\"\n", name);
	if (!(model->series->links & BIT(link)))
		return dev_err_probe(dev, -EINVAL, "%s has no %s interface\n",
				     name, nvfd_link_names[link]);
	if (model->series->doubtful_links & BIT(link))
		dev_warn(dev, "by its maker's documents, %s has no %s interface; check the model\n",
			 name, nvfd_link_names[link]);

	*config = (struct nvfd_config){
		.model = *model,
		.family = nvfd_family_of(model),
		.link = link,
		.ready_delay_ms = nvfd_family_of(model)->timing.ready_max_ms,
	};

	device_property_read_u32(dev, "noritake,ready-delay-ms", &config->ready_delay_ms);
	if (config->ready_delay_ms > NVFD_READY_DELAY_MAX_MS)
		return dev_err_probe(dev, -EINVAL, "noritake,ready-delay-ms is over %u\n",
				     NVFD_READY_DELAY_MAX_MS);

	err = nvfd_read_command_set(config, dev);
	if (err)
		return err;
	err = nvfd_read_size(config, dev);
	if (err)
		return err;
	err = nvfd_read_graphics(config, dev);
	if (err)
		return err;
	err = nvfd_read_uart(config, dev);
	if (err)
		return err;
	err = nvfd_read_touch(config, dev);
	if (err)
		return err;
	err = nvfd_read_receive_mode(config, dev);
	if (err)
		return err;
	err = nvfd_read_port(config, dev);
	if (err)
		return err;

	return nvfd_read_keys(config, dev);
}
