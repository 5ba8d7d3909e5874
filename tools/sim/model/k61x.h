/* SPDX-License-Identifier: GPL-2.0-only */
/* The K610A and K612A modules. */
#ifndef SIM_K61X_H
#define SIM_K61X_H

#include "glass.h"

#define K61X_MAX_WIDTH		256
#define K61X_MAX_HEIGHT		64
#define K61X_PACKET_SIZE	32
#define K61X_MACROS		8
#define K61X_WINDOWS		2
#define K61X_SCROLL_SIZE	256
#define K61X_FLASH_FOR_EVER	0xff

/* Bits of the write mode. */
#define K61X_VERTICAL_DATA	BIT(7)
#define K61X_VERTICAL_MOVE	BIT(6)
#define K61X_BACKWARDS		BIT(5)
#define K61X_CURSOR_ON		BIT(4)
#define K61X_CURSOR_FLASH	BIT(3)
#define K61X_PEN		0x03

enum k61x_timer {
	K61X_TIMER_PACKET,
	K61X_TIMER_CURSOR,
	K61X_TIMER_PORT,
	K61X_TIMER_IRQ,
	K61X_TIMER_FADE,
	K61X_TIMER_SCROLL,
	K61X_TIMER_FLASH,
	K61X_TIMER_WIPE = K61X_TIMER_FLASH + K61X_WINDOWS,
	K61X_TIMERS = K61X_TIMER_WIPE + K61X_WINDOWS
};

/* In the order of their numbers in 1B 98. */
enum k61x_face {
	K61X_MINI,
	K61X_5X7,
	K61X_10X14,
	K61X_7X15,
	K61X_5X7_CYRILLIC,
	K61X_10X14_CYRILLIC,
	K61X_FACES
};

struct k61x_font {
	enum k61x_face face;
	bool proportional;
	u8 spacing;
};

struct k61x_window {
	/* The part of @area that a wipe has reached is @covered. */
	struct sim_rect area, covered;
	bool shown;
	u8 mode;
	u8 flashes, flash_speed;
	bool wiping;
	u8 wipe, wipe_speed;
	int wiped;
	u16 pattern[16];
	u8 pattern_options;
};

struct k61x_scroll {
	bool active;
	u8 mode, repeats, speed;
	struct k61x_font font;
	u8 text[K61X_SCROLL_SIZE];
	int length;
	/* In dots along the direction of travel. */
	int extent, position;
};

struct k61x_port {
	bool keyscan;
	u8 inputs, latch, outside;
	/* A bit a key, row * 4 + column, and one for a key with @raw_status. */
	u32 keys;
	u8 first_key, last_key, raw_status;
	bool key_latched;
	/* The contacts that have just opened or closed, and when they come to rest. */
	u32 bouncing_keys;
	u8 bouncing_pins;
	u64 settled_at;
	/* As they were when the module last looked. */
	u32 scanned_keys;
	u8 scanned_pins;
};

/* The communication and port settings, also in the EEPROM, are options. */
struct k61x_eeprom {
	bool locked;
	u8 macro_length[K61X_MACROS];
	u8 macro[K61X_MACROS][255];
};

struct k61x_packet {
	/* Bytes so far, the header included. */
	int received;
	u8 length, sum;
	u8 data[K61X_PACKET_SIZE];
};

/**
 * struct k61x_command - one row of the command set
 * @first: its code, or the first of a range; 0x1bNN follows an escape
 * @last: the last code, if it is a range
 * @params: parameter bytes after the code
 * @flags: K61X_A8_ONLY and so on
 * @extra_us: time of its last parameter byte beyond that of any byte
 * @run: called with the parameters in place; may ask for data
 * @data: called for each byte of that data
 */
struct k61x_command {
	u16 first, last;
	u8 params;
	u8 flags;
	u32 extra_us;
	void (*run)(struct sim *sim, const u8 *param);
	void (*data)(struct sim *sim, u8 byte);
};

struct k61x_parser {
	/* Bytes of a hex escape so far, and the one that is its first digit. */
	u8 hex_received, hex_high;
	bool escaped;
	const struct k61x_command *command;
	/* The command's last code byte. */
	u8 code;
	u8 param[4];
	int param_count;
	/* Data bytes taken, and wanted in all. */
	int data_count, data_length;
	/* What the byte in hand costs, beyond the time of any byte. */
	u32 extra_us;
};

struct k61x {
	struct k61x_eeprom eeprom;
	struct k61x_port port;
	struct k61x_packet packet;
	struct k61x_parser parser;

	u8 receive_mode;
	bool auto_send;
	bool hex;
	u8 checksum;
	u8 checksum_error;

	/* Set while the documents do not say what these are. */
	bool hex_unsure, cursor_unsure;

	int x, y;
	bool cursor_dark;
	u8 write_mode;
	struct k61x_font font;
	bool display_on;
	u8 brightness;
	u8 fade;
	bool testing;
	/* The code of the 1B 9F that is waiting for an effect. */
	u8 awaited;

	struct k61x_window window[K61X_WINDOWS];
	u8 selected;
	struct k61x_scroll scroll;
};

/* k61x.c */
bool k61x_eeprom_stores(const struct sim *sim);
u32 k61x_byte_us(const struct sim *sim);
void k61x_reply(struct sim *sim, u8 prefix, u8 value);
void k61x_reset_display(struct sim *sim);
void k61x_show_brightness(struct sim *sim);
void k61x_run_macro(struct sim *sim, unsigned int number);
void k61x_fade_step(struct sim *sim);

/* k61x-commands.c */
void k61x_parse(struct sim *sim, u8 byte);
bool k61x_effect_pending(const struct sim *sim, u8 code);

/* k61x-draw.c */
bool k61x_corners(struct sim *sim, const u8 *param, struct sim_rect *area);
void k61x_use_cursor(struct sim *sim);
void k61x_set_cursor(struct sim *sim, const u8 *param);
void k61x_area(struct sim *sim, const u8 *param);
void k61x_pixel(struct sim *sim, const u8 *param);
void k61x_line(struct sim *sim, const u8 *param);
void k61x_graphic(struct sim *sim, const u8 *param);
void k61x_graphic_data(struct sim *sim, u8 byte);
void k61x_area_write(struct sim *sim, const u8 *param);
void k61x_area_data(struct sim *sim, u8 byte);

/* k61x-font.c */
struct sim_char k61x_shape(const struct sim *sim, const struct k61x_font *font, u8 code);
void k61x_home(struct sim *sim, const u8 *param);
void k61x_move(struct sim *sim, const u8 *param);
void k61x_clear_line(struct sim *sim, const u8 *param);
void k61x_character(struct sim *sim, const u8 *param);
void k61x_select_font(struct sim *sim, const u8 *param);
void k61x_extended_font(struct sim *sim, const u8 *param);
void k61x_show_cursor(struct sim *sim);
const char *k61x_font_name(const struct k61x_font *font);

/* k61x-port.c */
void k61x_port_start(struct sim *sim);
void k61x_port_changed(struct sim *sim);
void k61x_port_scan(struct sim *sim);
u16 k61x_port_pins(const struct sim *sim);
void k61x_drive_port(struct sim *sim, u16 levels);
bool k61x_press(struct sim *sim, unsigned int row, unsigned int column);
void k61x_release(struct sim *sim);
void k61x_press_raw_key(struct sim *sim, u8 status);
void k61x_port_direction(struct sim *sim, const u8 *param);
void k61x_port_write(struct sim *sim, const u8 *param);
void k61x_port_read(struct sim *sim, const u8 *param);
void k61x_port_keyscan(struct sim *sim, const u8 *param);

/* k61x-window.c */
void k61x_windows_reset(struct sim *sim);
void k61x_window_select(struct sim *sim, const u8 *param);
void k61x_window_define(struct sim *sim, const u8 *param);
void k61x_window_mode(struct sim *sim, const u8 *param);
void k61x_window_show(struct sim *sim, const u8 *param);
void k61x_window_kill(struct sim *sim, const u8 *param);
void k61x_flash(struct sim *sim, const u8 *param);
void k61x_flash_speed(struct sim *sim, const u8 *param);
void k61x_flash_step(struct sim *sim, unsigned int index);
void k61x_wipe(struct sim *sim, const u8 *param);
void k61x_wipe_speed(struct sim *sim, const u8 *param);
void k61x_wipe_step(struct sim *sim, unsigned int index);
void k61x_pattern_select(struct sim *sim, const u8 *param);
void k61x_pattern_define(struct sim *sim, const u8 *param);
void k61x_pattern_data(struct sim *sim, u8 byte);
void k61x_pattern_options(struct sim *sim, const u8 *param);
__uint128_t k61x_overlay(const struct sim *sim, int x, __uint128_t column);

/* k61x-scroll.c */
void k61x_scroll(struct sim *sim, const u8 *param);
void k61x_scroll_data(struct sim *sim, u8 byte);
void k61x_scroll_speed(struct sim *sim, const u8 *param);
void k61x_scroll_step(struct sim *sim);
void k61x_scroll_stop(struct sim *sim);

#endif /* SIM_K61X_H */
