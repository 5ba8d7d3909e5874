// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input device: the key matrix, or buttons on single lines.
 *
 * Sources disagree on how the status byte names a key, so the byte itself is the
 * scan code. None says what follows a release: the status may turn idle, or keep
 * naming the last key. So until a module has shown a release, keys time out.
 */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "../core/display.h"
#include "dev.h"

#define NVFD_KEY_ROWS		4
#define NVFD_KEY_COLUMNS	4
#define NVFD_SCAN_CODES		256
#define NVFD_KEY_1_BY_DATASHEET	0x03

#define NVFD_HOLD_MAX_MS	2000
/* A poll can see a press this long before the module signals it. */
#define NVFD_SIGNAL_LAG_MS	40

/**
 * struct nvfd_keys - the input device
 * @display: whose port it is
 * @input: the device
 * @button_lines: a bit for each button, or zero for a key matrix
 * @stale: the status was not being watched, so the next is no event
 * @status: the last one; only the worker uses this and the next three
 * @down: the key that it pressed, or KEY_RESERVED
 * @pressed_at: when
 * @releases: the module has shown that it reports them
 * @keymap: by status byte, or for buttons by line
 */
struct nvfd_keys {
	struct nvfd_display *display;
	struct input_dev *input;
	u8 button_lines;
	bool stale;
	u8 status;
	unsigned short down;
	ktime_t pressed_at;
	bool releases;
	unsigned short keymap[NVFD_SCAN_CODES];
};

static struct nvfd_keys *nvfd_keys_of(struct nvfd_display *display)
{
	/* Pairs with devm_nvfd_keys_register(). */
	return smp_load_acquire(&display->keys);
}

/* A button pulls its line low. */
static void nvfd_buttons_report(struct nvfd_keys *keys, u8 status)
{
	unsigned long changed = (status ^ keys->status) & keys->button_lines;
	unsigned int line;

	keys->status = status;
	for_each_set_bit(line, &changed, NVFD_PORT_LINES) {
		input_event(keys->input, EV_MSC, MSC_SCAN, line);
		input_report_key(keys->input, READ_ONCE(keys->keymap[line]), !(status & BIT(line)));
		input_sync(keys->input);
		nvfd_light_activity(keys->display);
	}
}

static void nvfd_matrix_release(struct nvfd_keys *keys)
{
	if (keys->down == KEY_RESERVED)
		return;

	input_event(keys->input, EV_MSC, MSC_SCAN, keys->status);
	input_report_key(keys->input, keys->down, 0);
	input_sync(keys->input);
	keys->down = KEY_RESERVED;
}

static void nvfd_matrix_press(struct nvfd_keys *keys, u8 status)
{
	unsigned short code = READ_ONCE(keys->keymap[status]);
	bool idle = code == KEY_RESERVED && (status == 0x00 || status == 0xff);

	nvfd_matrix_release(keys);
	keys->status = status;
	if (idle)
		return;

	keys->down = code;
	keys->pressed_at = ktime_get();
	input_event(keys->input, EV_MSC, MSC_SCAN, status);
	input_report_key(keys->input, code, 1);
	input_sync(keys->input);
	nvfd_light_activity(keys->display);
}

static void nvfd_matrix_report(struct nvfd_keys *keys, u8 status, bool signalled)
{
	s64 held_ms = ktime_ms_delta(ktime_get(), keys->pressed_at);

	if (status != keys->status) {
		if (READ_ONCE(keys->keymap[keys->status]) != KEY_RESERVED &&
		    (status == 0x00 || status == 0xff))
			keys->releases = true;
		nvfd_matrix_press(keys, status);
	} else if (keys->releases) {
		/* The same status, so the same key is still down. */
	} else if (signalled && held_ms > NVFD_SIGNAL_LAG_MS) {
		nvfd_matrix_press(keys, status);
	} else if (held_ms > NVFD_HOLD_MAX_MS) {
		nvfd_matrix_release(keys);
	}
}

/**
 * nvfd_keys_report() - turn the port's status into events
 * @display: the display
 * @status: the status
 * @signalled: the module called attention to it, by /IRQ or by sending it
 *
 * Return: true if a key is down, whose release may not be signalled.
 */
bool nvfd_keys_report(struct nvfd_display *display, u8 status, bool signalled)
{
	struct nvfd_keys *keys = nvfd_keys_of(display);

	if (!keys)
		return false;

	if (keys->button_lines) {
		nvfd_buttons_report(keys, status);
		return (u8)~status & keys->button_lines;
	}

	if (READ_ONCE(keys->stale) && !signalled) {
		nvfd_matrix_release(keys);
		keys->status = status;
	} else {
		nvfd_matrix_report(keys, status, signalled);
	}
	WRITE_ONCE(keys->stale, false);

	return keys->down != KEY_RESERVED;
}

/* The port cannot be read at present, so nothing may stay down. */
void nvfd_keys_release(struct nvfd_display *display)
{
	struct nvfd_keys *keys = nvfd_keys_of(display);

	if (keys && keys->button_lines)
		nvfd_buttons_report(keys, 0xff);
	else if (keys)
		nvfd_matrix_release(keys);
}

u8 nvfd_keys_button_lines(struct nvfd_display *display)
{
	return display->keys ? display->keys->button_lines : 0;
}

static int nvfd_keys_open(struct input_dev *input)
{
	struct nvfd_keys *keys = input_get_drvdata(input);
	struct nvfd_display *display = keys->display;

	WRITE_ONCE(keys->stale, true);
	nvfd_port_listen(display, 1);

	/* A press counts from the first status on, so have that before returning. */
	if (READ_ONCE(display->state) == NVFD_STARTING)
		nvfd_job_ask(display, NVFD_JOB_PORT_READ);
	else
		nvfd_port_read(display);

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

	keys->input->keycodemax = NVFD_SCAN_CODES;
	for (i = 0; i < ARRAY_SIZE(matrix); i++) {
		u8 status = BIT(i / NVFD_KEY_COLUMNS) | BIT(NVFD_KEY_ROWS + i % NVFD_KEY_COLUMNS);

		err = nvfd_keys_bind(keys, status, matrix[i], "linux,keymap");
		if (err)
			return err;
	}
	keys->keymap[NVFD_KEY_1_BY_DATASHEET] = matrix[0];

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

	keys->input->keycodemax = NVFD_PORT_LINES;
	for (i = 0; i < count; i++) {
		err = nvfd_keys_bind(keys, lines[i], codes[i], property);
		if (err)
			return err;
		keys->button_lines |= BIT(lines[i]);
	}
	if (keys->button_lines & ~keys->display->config.stored_inputs)
		return dev_err_probe(dev, -EINVAL, "a button is on one of noritake,port-outputs\n");

	keys->status = 0xff;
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
		err = nvfd_keys_read_matrix(keys, dev) ?: nvfd_keys_read_scan_codes(keys, dev);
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

	/* The worker is running; pairs with nvfd_keys_of(). */
	smp_store_release(&display->keys, keys);
	return 0;
}
