// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input device: the key matrix, or buttons on single lines.
 *
 * Sources disagree on how the status byte names a key, so the byte itself is the
 * scan code.
 */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "../core/display.h"
#include "dev.h"
#include "keys.h"

#define NVFD_KEY_ROWS		4
#define NVFD_KEY_COLUMNS	4
#define NVFD_KEY_1_BY_DATASHEET	0x03

#define NVFD_OPEN_WAIT_MS	100

static void nvfd_button_release(struct nvfd_keys *keys, unsigned int line)
{
	if (keys->down[line] != KEY_RESERVED)
		nvfd_keys_emit(keys, line, keys->down[line], false);
	keys->down[line] = KEY_RESERVED;
}

/* A button pulls its line low. Return: true if one is down. */
static bool nvfd_buttons_report(struct nvfd_port_consumer *consumer, u16 status, bool signalled)
{
	struct nvfd_keys *keys = to_nvfd_keys(consumer);
	unsigned long changed = (status ^ keys->levels) & consumer->button_lines;
	unsigned int line;

	keys->levels = status;
	for_each_set_bit(line, &changed, NVFD_PORT_LINES) {
		if (status & BIT(line)) {
			nvfd_button_release(keys, line);
		} else {
			keys->down[line] = READ_ONCE(keys->keymap[line]);
			nvfd_keys_emit(keys, line, keys->down[line], true);
		}
		nvfd_light_activity(keys->display);
	}

	return (u8)~status & consumer->button_lines;
}

/* The status is kept, so that a button that is held throughout is not pressed again. */
static void nvfd_buttons_interrupt(struct nvfd_port_consumer *consumer)
{
	unsigned int line;

	for (line = 0; line < NVFD_PORT_LINES; line++)
		nvfd_button_release(to_nvfd_keys(consumer), line);
}

static int nvfd_keys_open(struct input_dev *input)
{
	struct nvfd_keys *keys = input_get_drvdata(input);
	struct nvfd_display *display = keys->display;
	u64 ticket;

	atomic_set(&keys->stale, true);
	nvfd_port_listen(display, 1);
	ticket = nvfd_job_ask(display, NVFD_JOB_PORT_READ);

	/*
	 * A press counts from the first status on, so give an idle link the time to read
	 * it, but wait for no slow command. Do not wait at all when the console opens the
	 * device during its registration: the mutex of all input devices is held then.
	 */
	if (nvfd_port_consumer(display, NVFD_PORT_KEYS))
		nvfd_job_wait(display, NVFD_JOB_PORT_READ, ticket,
			      msecs_to_jiffies(NVFD_OPEN_WAIT_MS));

	return 0;
}

static void nvfd_keys_close(struct input_dev *input)
{
	struct nvfd_keys *keys = input_get_drvdata(input);

	nvfd_port_listen(keys->display, -1);
}

static int nvfd_keys_bind(struct nvfd_keys *keys, u32 scan_code, u32 code, const char *property)
{
	if (scan_code >= keys->input->keycodemax || code > KEY_MAX)
		return dev_err_probe(keys->input->dev.parent, -EINVAL,
				     "%s: cannot bind %#x to key %u\n", property, scan_code, code);

	keys->keymap[scan_code] = code;
	return 0;
}

static int nvfd_keys_read_scan_codes(struct nvfd_keys *keys, struct device *dev)
{
	static const char property[] = "noritake,scancodes";
	int count = device_property_count_u32(dev, property);
	u32 *pairs;
	int i, err;

	if (count <= 0)
		return 0;
	if (count % 2 || count > 2 * NVFD_SCAN_CODES)
		return dev_err_probe(dev, -EINVAL, "%s must be up to 256 pairs\n", property);

	pairs = kcalloc(count, sizeof(*pairs), GFP_KERNEL);
	if (!pairs)
		return -ENOMEM;

	err = device_property_read_u32_array(dev, property, pairs, count);
	for (i = 0; i < count && !err; i += 2)
		err = nvfd_keys_bind(keys, pairs[i], pairs[i + 1], property);

	kfree(pairs);
	return err;
}

static int nvfd_keys_read_matrix(struct nvfd_keys *keys, struct device *dev)
{
	unsigned short matrix[NVFD_KEY_ROWS * NVFD_KEY_COLUMNS] = {
		KEY_1, KEY_2, KEY_3, KEY_A,
		KEY_4, KEY_5, KEY_6, KEY_B,
		KEY_7, KEY_8, KEY_9, KEY_C,
		KEY_KPASTERISK, KEY_0, KEY_ENTER, KEY_D,
	};
	unsigned int i;
	int err;

	if (device_property_present(dev, "linux,keymap")) {
		memset(matrix, 0, sizeof(matrix));
		err = matrix_keypad_build_keymap(NULL, NULL, NVFD_KEY_ROWS, NVFD_KEY_COLUMNS,
						 matrix, keys->input);
		if (err)
			return dev_err_probe(dev, err, "linux,keymap does not fit a 4x4 matrix\n");
	}

	keys->consumer.report = nvfd_matrix_report;
	keys->consumer.interrupt = nvfd_matrix_interrupt;
	keys->input->keycodemax = NVFD_SCAN_CODES;
	for (i = 0; i < ARRAY_SIZE(matrix); i++) {
		u8 status = BIT(i / NVFD_KEY_COLUMNS) | BIT(NVFD_KEY_ROWS + i % NVFD_KEY_COLUMNS);

		err = nvfd_keys_bind(keys, status, matrix[i], "linux,keymap");
		if (err)
			return err;
	}
	keys->keymap[NVFD_KEY_1_BY_DATASHEET] = matrix[0];

	return nvfd_keys_read_scan_codes(keys, dev);
}

static int nvfd_keys_read_buttons(struct nvfd_keys *keys, struct device *dev)
{
	static const char property[] = "noritake,button-lines";
	int count = device_property_count_u32(dev, property);
	u32 lines[NVFD_PORT_LINES], codes[NVFD_PORT_LINES];
	int i, err;

	if (count < 1 || count > NVFD_PORT_LINES ||
	    count != device_property_count_u32(dev, "linux,keycodes") ||
	    device_property_read_u32_array(dev, property, lines, count) ||
	    device_property_read_u32_array(dev, "linux,keycodes", codes, count))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs 1 to 8 lines, and as many linux,keycodes\n",
				     property);

	keys->consumer.report = nvfd_buttons_report;
	keys->consumer.interrupt = nvfd_buttons_interrupt;
	keys->input->keycodemax = NVFD_PORT_LINES;
	for (i = 0; i < count; i++) {
		err = nvfd_keys_bind(keys, lines[i], codes[i], property);
		if (err)
			return err;
		keys->consumer.button_lines |= BIT(lines[i]);
	}
	if (keys->consumer.button_lines & ~keys->display->config.stored_inputs)
		return dev_err_probe(dev, -EINVAL, "a button is on one of noritake,port-outputs\n");

	keys->levels = U8_MAX;
	return 0;
}

int devm_nvfd_keys_register(struct nvfd_display *display)
{
	struct device *dev = display->dev.parent;
	struct input_dev *input;
	struct nvfd_keys *keys;
	unsigned int i;
	int err;

	if (!display->config.keypad && !display->config.buttons)
		return 0;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keys || !input)
		return -ENOMEM;
	keys->display = display;
	keys->input = input;

	if (display->config.keypad)
		err = nvfd_keys_read_matrix(keys, dev);
	else
		err = nvfd_keys_read_buttons(keys, dev);
	if (err)
		return err;

	input->name = "Noritake VFD keys";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(&display->dev));
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = BUS_HOST;
	input->open = nvfd_keys_open;
	input->close = nvfd_keys_close;
	input->setkeycode = nvfd_keymap_set;
	input->keycode = keys->keymap;
	input->keycodesize = sizeof(keys->keymap[0]);
	input_set_drvdata(input, keys);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (i = 0; i < input->keycodemax; i++)
		input_set_capability(input, EV_KEY, keys->keymap[i]);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	err = input_register_device(input);
	if (err)
		return err;

	nvfd_port_add_consumer(display, NVFD_PORT_KEYS, &keys->consumer);
	return 0;
}
