// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "port.h"

int keys_open(const struct display *d)
{
	int keys = display_open(d, KEY_DEVICE, O_RDONLY | O_NONBLOCK);

	/* Keep the key presses from the console. */
	if (ioctl(keys, EVIOCGRAB, 1))
		die("grab the keys: %m");
	return keys;
}

struct key_event key_read(int keys, unsigned int ms)
{
	struct key_event key = { .code = -1, .scan = -1 };
	struct input_event event;

	while (poll_for(keys, POLLIN, ms) && read(keys, &event, sizeof(event)) > 0) {
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			key.scan = event.value;
		if (event.type == EV_KEY) {
			key.code = event.code;
			key.value = event.value;
			break;
		}
	}
	return key;
}

bool key_comes(int keys, int code, int value)
{
	struct key_event key = key_read(keys, KEY_MS);

	if (key.code == code && key.value == value)
		return true;
	note("got key %d value %d, not key %d value %d", key.code, key.value, code, value);
	return false;
}

bool any_key_down(int keys)
{
	static const uint8_t none[KEY_CNT / 8];
	uint8_t down[KEY_CNT / 8] = {};

	if (ioctl(keys, EVIOCGKEY(sizeof(down)), down) < 0)
		die("EVIOCGKEY: %m");
	return memcmp(down, none, sizeof(down));
}

int line_try_request(const struct display *d, unsigned int line, uint64_t flags, bool value)
{
	struct gpio_v2_line_request request = {
		.offsets = { line },
		.num_lines = 1,
		.consumer = "selftest",
		.config.flags = flags,
	};
	int chip = display_open(d, GPIO_DEVICE, O_RDWR);
	int error;

	if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
		request.config.attrs[request.config.num_attrs++] = (typeof(*request.config.attrs)){
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = value },
			.mask = 1,
		};
	}
	error = ERROR_OF(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);
	return error ? -error : request.fd;
}

int line_request(const struct display *d, unsigned int line, uint64_t flags, bool value)
{
	int fd = line_try_request(d, line, flags, value);

	if (fd < 0)
		die("request PA%u: %s", line, strerror(-fd));
	return fd;
}

int line_get(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

int line_set(int line, bool value)
{
	struct gpio_v2_line_values values = { .mask = 1, .bits = value };

	return -ERROR_OF(ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
}

int line_configure(int line, uint64_t flags)
{
	struct gpio_v2_line_config config = { .flags = flags };

	return -ERROR_OF(ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config));
}

int line_event(int line, unsigned int ms)
{
	struct gpio_v2_line_event event;

	if (!poll_for(line, POLLIN, ms) || read(line, &event, sizeof(event)) < 0)
		return 0;
	return event.id;
}

void port_restore(const struct display *d)
{
	for (unsigned int line = 0; line < 8; line++)
		if (!(sim_number(d->board, "port_inputs") & 1 << line))
			close(line_request(d, line, GPIO_V2_LINE_FLAG_INPUT, 0));
}
