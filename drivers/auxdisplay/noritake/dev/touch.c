// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touch pads as keys, and as a coarse touchscreen. These are two input devices, so
 * that udev and libinput can tell what each is, and a program can grab one of them.
 */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/input/touchscreen.h>
#include <linux/property.h>

#include "../core/display.h"
#include "dev.h"
#include "keys.h"

/* By this the udev rules tell the pads' keys from a keypad's. */
#define NVFD_PADS_PRODUCT	1

/**
 * struct nvfd_pads - the input devices of the touch pads
 * @consumer: gets the pads that are down
 * @config: the module and how it is mounted
 * @columns: the pads across the glass
 * @rows: the pads down the glass
 * @down: the pads that were last reported down
 * @keys: the device with a key for each pad
 * @keymap: key codes by pad, which is also the scan code
 * @pressed: the key that is reported down for each pad, or KEY_RESERVED
 * @screen: the touchscreen
 * @axes: how the devicetree wants the touchscreen's axes changed
 * @anchor: the pad on which the touchscreen's one finger is
 */
struct nvfd_pads {
	struct nvfd_touch_consumer consumer;
	const struct nvfd_config *config;
	unsigned int columns;
	unsigned int rows;
	u32 down;

	struct input_dev *keys;
	unsigned short keymap[NVFD_PADS_MAX];
	unsigned short pressed[NVFD_PADS_MAX];

	struct input_dev *screen;
	struct touchscreen_properties axes;
	unsigned int anchor;
};

/* In the order in which one reads. None of these does harm on a console. */
static const unsigned short nvfd_default_keys[NVFD_PADS_MAX] = {
	KEY_1, KEY_2, KEY_3, KEY_4, KEY_5, KEY_6, KEY_7, KEY_8,
	KEY_9, KEY_0, KEY_ESC, KEY_LEFT, KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_ENTER,
	KEY_F1, KEY_F2, KEY_F3, KEY_F4, KEY_F5, KEY_F6, KEY_F7, KEY_F8,
	KEY_F9, KEY_F10, KEY_HOME, KEY_PAGEUP, KEY_PAGEDOWN, KEY_END, KEY_TAB, KEY_BACKSPACE,
};

struct nvfd_point {
	unsigned int x;
	unsigned int y;
};

/* Return: where a place in a grid of @size on the glass is, for whoever looks at the picture. */
static struct nvfd_point nvfd_pads_as_seen(const struct nvfd_pads *pads, struct nvfd_point at,
					   struct nvfd_point size)
{
	switch (pads->config->rotation) {
	case 90:
		return (struct nvfd_point){ at.y, size.x - 1 - at.x };
	case 180:
		return (struct nvfd_point){ size.x - 1 - at.x, size.y - 1 - at.y };
	case 270:
		return (struct nvfd_point){ size.y - 1 - at.y, at.x };
	default:
		return at;
	}
}

static struct nvfd_point nvfd_pads_place(const struct nvfd_pads *pads, unsigned int pad)
{
	return (struct nvfd_point){ pad % pads->columns, pad / pads->columns };
}

static bool nvfd_pads_hold_key(const struct nvfd_pads *pads, unsigned int code)
{
	unsigned int pad;

	for (pad = 0; pad < NVFD_PADS_MAX; pad++)
		if (pads->pressed[pad] == code)
			return true;

	return false;
}

/* Several pads may have one key, which makes a larger button of them. */
static void nvfd_pads_report_key(struct nvfd_pads *pads, unsigned int pad, bool down)
{
	unsigned int code = down ? READ_ONCE(pads->keymap[pad]) : pads->pressed[pad];

	pads->pressed[pad] = down ? code : KEY_RESERVED;
	if (!down && nvfd_pads_hold_key(pads, code))
		return;

	input_event(pads->keys, EV_MSC, MSC_SCAN, pad);
	input_report_key(pads->keys, code, down);
	input_sync(pads->keys);
}

/* Return: the middle, in dots, of the pads that are down at and around the anchor. */
static struct nvfd_point nvfd_pads_finger(const struct nvfd_pads *pads)
{
	struct nvfd_point anchor = nvfd_pads_place(pads, pads->anchor), sum = { };
	const struct nvfd_model *model = &pads->config->model;
	unsigned long down = pads->down;
	unsigned int pad, count = 0;

	for_each_set_bit(pad, &down, NVFD_PADS_MAX) {
		struct nvfd_point at = nvfd_pads_place(pads, pad);

		if (abs((int)(at.x - anchor.x)) > 1 || abs((int)(at.y - anchor.y)) > 1)
			continue;
		sum.x += 2 * at.x + 1;
		sum.y += 2 * at.y + 1;
		count++;
	}

	return (struct nvfd_point){
		.x = sum.x * model->width / (2 * count * pads->columns),
		.y = sum.y * model->height / (2 * count * pads->rows),
	};
}

static void nvfd_pads_report_screen(struct nvfd_pads *pads)
{
	const struct nvfd_model *model = &pads->config->model;
	struct nvfd_point at;

	if (pads->down) {
		if (!(pads->down & BIT(pads->anchor)))
			pads->anchor = __ffs(pads->down);
		at = nvfd_pads_as_seen(pads, nvfd_pads_finger(pads),
				       (struct nvfd_point){ model->width, model->height });
		touchscreen_report_pos(pads->screen, &pads->axes, at.x, at.y, false);
	}

	input_report_key(pads->screen, BTN_TOUCH, pads->down);
	input_sync(pads->screen);
}

static void nvfd_pads_report(struct nvfd_touch_consumer *consumer, u32 down)
{
	struct nvfd_pads *pads = container_of(consumer, struct nvfd_pads, consumer);
	unsigned long pressed = down & ~pads->down, released = pads->down & ~down;
	unsigned int pad;

	pads->down = down;
	for_each_set_bit(pad, &pressed, NVFD_PADS_MAX)
		nvfd_pads_report_key(pads, pad, true);
	for_each_set_bit(pad, &released, NVFD_PADS_MAX)
		nvfd_pads_report_key(pads, pad, false);

	nvfd_pads_report_screen(pads);
}

static struct input_dev *devm_nvfd_pads_allocate(struct nvfd_display *display, const char *name,
						 unsigned int index)
{
	struct device *dev = display->dev.parent;
	struct input_dev *input = devm_input_allocate_device(dev);

	if (!input)
		return NULL;

	input->name = name;
	input->id.bustype = BUS_HOST;
	input->id.product = NVFD_PADS_PRODUCT;
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input%u", dev_name(&display->dev), index);

	return input->phys ? input : NULL;
}

static void nvfd_pads_use_default_keys(struct nvfd_pads *pads)
{
	struct nvfd_point size = { pads->columns, pads->rows };
	unsigned int pad, across = pads->config->rotation % 180 ? pads->rows : pads->columns;

	for (pad = 0; pad < pads->columns * pads->rows; pad++) {
		struct nvfd_point at = nvfd_pads_as_seen(pads, nvfd_pads_place(pads, pad), size);

		pads->keymap[pad] = nvfd_default_keys[at.y * across + at.x];
		input_set_capability(pads->keys, EV_KEY, pads->keymap[pad]);
	}
}

static int nvfd_pads_register_keys(struct nvfd_pads *pads, struct device *dev)
{
	struct input_dev *input = pads->keys;
	int err;

	if (device_property_present(dev, "linux,keymap")) {
		err = matrix_keypad_build_keymap(NULL, NULL, pads->rows, pads->columns,
						 pads->keymap, input);
		if (err)
			return dev_err_probe(dev, err,
					     "linux,keymap does not fit %u rows of %u pads\n",
					     pads->rows, pads->columns);
	} else {
		nvfd_pads_use_default_keys(pads);
	}

	input->setkeycode = nvfd_keymap_set;
	input->keycode = pads->keymap;
	input->keycodesize = sizeof(pads->keymap[0]);
	input->keycodemax = pads->columns * pads->rows;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	return input_register_device(input);
}

/* Its coordinates are those of the framebuffer. */
static int nvfd_pads_register_screen(struct nvfd_pads *pads)
{
	unsigned int width = pads->config->model.width, height = pads->config->model.height;
	struct input_dev *input = pads->screen;

	if (pads->config->rotation % 180)
		swap(width, height);

	__set_bit(INPUT_PROP_DIRECT, input->propbit);
	input_set_capability(input, EV_KEY, BTN_TOUCH);
	input_set_abs_params(input, ABS_X, 0, width - 1, 0, 0);
	input_set_abs_params(input, ABS_Y, 0, height - 1, 0, 0);
	touchscreen_parse_properties(input, false, &pads->axes);

	return input_register_device(input);
}

int devm_nvfd_touch_register(struct nvfd_display *display)
{
	const struct nvfd_config *config = &display->config;
	struct device *dev = display->dev.parent;
	struct nvfd_pads *pads;
	int err;

	if (!config->touch)
		return 0;

	pads = devm_kzalloc(dev, sizeof(*pads), GFP_KERNEL);
	if (!pads)
		return -ENOMEM;

	pads->consumer.report = nvfd_pads_report;
	pads->config = config;
	pads->columns = config->family->touch->columns;
	pads->rows = config->family->touch->rows(&config->model);
	pads->keys = devm_nvfd_pads_allocate(display, "Noritake VFD keys", 0);
	pads->screen = devm_nvfd_pads_allocate(display, "Noritake VFD touchscreen", 1);
	if (!pads->keys || !pads->screen)
		return -ENOMEM;

	err = nvfd_pads_register_keys(pads, dev);
	if (err)
		return err;
	err = nvfd_pads_register_screen(pads);
	if (err)
		return err;

	nvfd_touch_add_consumer(display, &pads->consumer);
	return 0;
}
