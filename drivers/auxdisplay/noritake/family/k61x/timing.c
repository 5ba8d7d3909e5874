// SPDX-License-Identifier: GPL-2.0-only
/* Upper bounds on how long a K61x's macros and waits for effects take. */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "k61x.h"

/* A macro that was stored before the driver was bound: 255 bytes of the slowest drawing. */
#define K61X_UNKNOWN_MACRO_US	(255 * (K61X_CLEAR_EOL_US + 250))
/* A character at its slowest. */
#define K61X_MACRO_BYTE_US	700
#define K61X_FRAME_SCAN_US	20000

#define K61X_FLASH_FOR_EVER	0xff
#define K61X_FLASH_SPEED	0x88
#define K61X_WIPE_SPEED		4
#define K61X_WIPE_SPEED_MAX	0x10
#define K61X_SCROLL_SPEED	2
#define K61X_SCROLL_SPEED_MAX	8

/* All of these times are approximate: a delay of F0 is given as 2.5 s. */
static u32 k61x_wait_us(u32 ms)
{
	return min_t(u32, ms + ms / 8, NVFD_LONGEST_WAIT_MS) * 1000 + K61X_FRAME_SCAN_US;
}

/* A locked EEPROM keeps the macro that it has. */
void nvfd_k61x_start_macro_store(struct nvfd_parser *p)
{
	p->data_left = p->value;
	p->value = 0;
	if (!k61x_priv(p)->locked)
		k61x_priv(p)->macro_us[p->head[1]] = K61X_BYTE_US;
}

/* Prices @byte as if it were a command, or the parameter of a delay. */
static u32 k61x_macro_byte_us(u8 before, u8 byte)
{
	if (before == 0x9f && byte <= 0xf0)
		return k61x_wait_us(byte * 10);
	if (before == 0x1b && byte >= 'D' && byte <= 'U')
		return byte == 'M' ? 250000 : 80000;
	if (byte == 0x0e)
		return K61X_CLEAR_EOL_US;

	return byte >= 0x11 && byte <= 0x15 ? K61X_AREA_US : 0;
}

/* &nvfd_parser.value holds the byte before. */
void nvfd_k61x_macro_data(struct nvfd_parser *p, u8 byte)
{
	u32 us = K61X_MACRO_BYTE_US + k61x_macro_byte_us(p->value, byte);

	if (!k61x_priv(p)->locked)
		k61x_priv(p)->macro_us[p->head[1]] += us;
	p->value = byte;
	p->busy_us = K61X_IMAGE_US;
}

void nvfd_k61x_start_macro_run(struct nvfd_parser *p)
{
	p->busy_us = k61x_priv(p)->macro_us[p->head[0]] ?: K61X_UNKNOWN_MACRO_US;
}

/* A nibble each for the time on and the time off; the larger is the longer. */
static u8 k61x_slower_flash(u8 a, u8 b)
{
	return max(a & 0xf0, b & 0xf0) | max(a & 0x0f, b & 0x0f);
}

/* Whether a reset restores the speeds is not said, so allow for the slower. */
void nvfd_k61x_start_reset(struct nvfd_parser *p)
{
	struct k61x_priv *priv = k61x_priv(p);
	unsigned int i;

	priv->selected = 0;
	priv->scroll_speed = min_not_zero(priv->scroll_speed, (u8)K61X_SCROLL_SPEED);
	for (i = 0; i < ARRAY_SIZE(priv->window); i++) {
		struct k61x_window *window = &priv->window[i];

		window->wipe_speed = min_not_zero(window->wipe_speed, (u8)K61X_WIPE_SPEED);
		window->flash_speed = k61x_slower_flash(window->flash_speed, K61X_FLASH_SPEED);
	}
}

/* Remembers what a command sets that has a bearing on the time of a later one. */
void nvfd_k61x_note_setting(struct nvfd_parser *p)
{
	struct k61x_priv *priv = k61x_priv(p);
	struct k61x_window *window = &priv->window[priv->selected];

	switch (p->head[1]) {
	case 'L':		/* lock the EEPROM */
	case 'U':		/* unlock it */
		priv->locked = p->value == 'L';
		break;
	case 0x80 ... 0x81:	/* select a window */
		priv->selected = p->value & 1;
		break;
	case 0x86:		/* flash */
		window->flashes = p->value == K61X_FLASH_FOR_EVER ? 0 : p->value;
		window->slowest_flash = window->flash_speed;
		break;
	case 0x87:		/* flash speed; the phase under way may run out at the old one */
		window->flash_speed = p->value;
		window->slowest_flash = k61x_slower_flash(window->slowest_flash, p->value);
		break;
	case 0x89:		/* wipe speed; an invalid one may leave the slowest in force */
		window->wipe_speed = p->value <= K61X_WIPE_SPEED_MAX ? p->value : 1;
		break;
	case 0x91:		/* scroll speed; an invalid one may leave the slowest in force */
		priv->scroll_speed = p->value <= K61X_SCROLL_SPEED_MAX ? p->value : 1;
		break;
	}
}

static u32 k61x_flash_ms(const struct k61x_window *window)
{
	static const u16 phase_ms[16] = {
		15, 30, 45, 100, 150, 200, 250, 350,
		500, 750, 1000, 1500, 2000, 2500, 3000, 3500,
	};
	u8 speed = window->slowest_flash;

	return window->flashes * (phase_ms[speed >> 4] + phase_ms[speed & 15]);
}

static u32 k61x_wipe_ms(const struct nvfd_parser *p, const struct k61x_window *window)
{
	u32 dots_per_second = 17 * clamp_t(u32, window->wipe_speed, 1, 15);

	return max(p->model->width, p->model->height) * 1000 / dots_per_second;
}

static u32 k61x_scroll_ms(const struct nvfd_parser *p)
{
	/* Only sideways is there anything faster than the fourth speed. */
	u32 dots_per_second = 35 * clamp_t(u32, k61x_priv(p)->scroll_speed, 1, 4);
	/* The widest glyphs with the widest spacing, in from one edge and out at the other. */
	u32 dots = k61x_priv(p)->scroll_len * 18 + 2 * max(p->model->width, p->model->height);

	return k61x_priv(p)->scroll_repeats * (dots * 1000 / dots_per_second);
}

void nvfd_k61x_start_delay(struct nvfd_parser *p)
{
	const struct k61x_window *window = &k61x_priv(p)->window[p->value & 1];
	u32 ms = 0;

	switch (p->value) {
	case 0x01 ... 0xf0:
		ms = p->value * 10;
		break;
	case 0xf8:
		ms = k61x_scroll_ms(p);
		break;
	case 0xfa ... 0xfb:
		ms = k61x_flash_ms(window);
		break;
	case 0xfc ... 0xfd:
		ms = k61x_wipe_ms(p, window);
		break;
	}

	p->busy_us += k61x_wait_us(ms);
}
