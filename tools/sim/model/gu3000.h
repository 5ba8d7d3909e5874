/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-3000 modules: -3100, -3900 and -3900B. */
#ifndef SIM_GU3000_H
#define SIM_GU3000_H

#include "glass.h"

#define GU3000_WINDOWS		5
#define GU3000_GLYPHS		16
#define GU3000_MAX_CODE		4
#define GU3000_MAX_PARAMS	10
#define GU3000_SWITCHES		64
#define GU3000_FLASH_MACROS	4
#define GU3000_MAX_PACKET	128
#define GU3000_TRANSMIT_SIZE	128
#define GU3000_PAGE_SIZE	256
#define GU3000_PAGES		128
/* The column that makes a dot-unit text follow the last. */
#define GU3000_TEXT_FOLLOWS	0xffff
#define GU3000_EVERY_ADDRESS	0xff
#define GU3000_USER_TABLE	0xff
#define GU3000_PORT_PINS	0xfff

enum gu3000_timer {
	GU3000_TIMER_ACTION,
	GU3000_TIMER_BLINK,
	GU3000_TIMER_AUTO_OFF,
	GU3000_TIMER_TRANSMIT,
	GU3000_TIMER_MACRO,
};

enum gu3000_mode { GU3000_OVERWRITE = 1, GU3000_VERTICAL, GU3000_HORIZONTAL };

/* The settings, by the number of the memory switch that holds their default. */
enum gu3000_setting {
	GU3000_INTERNATIONAL,
	GU3000_CODE_PAGE,
	GU3000_SCROLL_SPEED,
	GU3000_REVERSE,
	GU3000_MIX,
	GU3000_BRIGHTNESS,
	GU3000_ALL_SCREEN = 7,
	GU3000_FONT,
	GU3000_TWO_BYTE,
	GU3000_MAGNIFY_X,
	GU3000_MAGNIFY_Y,
	GU3000_BOLD,
	GU3000_LANGUAGE,
	GU3000_SCROLL_QUALITY,
	GU3000_RESTORE_6X8 = 16,
	GU3000_RESTORE_LARGER,
	GU3000_RESTORE_TWO_BYTE,
	GU3000_POWER_UP_MACRO,
	GU3000_BAUD = 48,
	GU3000_PARITY,
	GU3000_ADDRESS,
	GU3000_PACKET_REPLY,
	GU3000_MACRO_ENDS_BY_CODE,
	GU3000_MACRO_END_CODE,
	GU3000_MACRO_KEEPS_SCREEN,
};

/* The four fonts by their numbers, and then the two sizes of 2-byte characters. */
enum gu3000_size {
	GU3000_6X8 = 1,
	GU3000_8X16,
	GU3000_12X24,
	GU3000_16X32,
	GU3000_16X16,
	GU3000_32X32,
	GU3000_SIZES
};

/* Where each of the module's memories lies in the store. The flash comes last. */
enum gu3000_memory {
	GU3000_IMAGE_RAM = 0x000000,
	GU3000_GLYPH_RAM = 0x100000,
	GU3000_MACRO_RAM = 0x200000,
	GU3000_GENERAL_RAM = 0x300000,
	GU3000_FLASH = 0x400000,
	GU3000_FONT_FLASH = GU3000_FLASH,
	GU3000_GLYPH_FLASH = 0x500000,
	GU3000_MACRO_FLASH = 0x600000,
	GU3000_IMAGE_FLASH = 0x700000,
	GU3000_GENERAL_FLASH = 0x800000,
};

/* Only pages that have been written are kept: all of them would take 400 KiB. */
struct gu3000_store {
	u32 address[GU3000_PAGES];
	bool used[GU3000_PAGES];
	u8 bytes[GU3000_PAGES][GU3000_PAGE_SIZE];
};

/* Window 0 is the base window. Everything is in dots of display memory. */
struct gu3000_window {
	bool defined;
	struct sim_rect area;
	int x, y;
	enum gu3000_mode mode;
};

struct gu3000_command;

struct gu3000_parser {
	u8 code[GU3000_MAX_CODE];
	int code_length;
	const struct gu3000_command *command;
	u32 param[GU3000_MAX_PARAMS];
	int param_count, param_bytes;
	/* Takes the bytes that follow the parameters; false after the last. */
	bool (*data)(struct sim *sim, u8 byte);
	u32 data_count, data_length;
	/* Where in the store the data goes. */
	u32 address;
	struct sim_rect image, clip;
	/* The first byte of a 2-byte character, or 0. */
	u8 lead_byte;
	bool text_reverse;
};

/* What 1B 40 restores. */
struct gu3000_modes {
	u8 setting[GU3000_SWITCHES];
	struct gu3000_window window[GU3000_WINDOWS];
	u8 selected;
	/* The base window's cursor was last put in the hidden area. */
	bool in_hidden_area;
	bool display_off, cursor_on, user_glyphs_on;
	/* 0 for fixed, or 1 to 3 for the proportional ones. */
	u8 pitch;
	/* The codes of the downloaded characters; 0 is a free slot. */
	u16 glyph_code[GU3000_SIZES][GU3000_GLYPHS];
	/* The column at which the last dot-unit text ended. */
	int text_x;
	u8 auto_off_minutes, minutes_left;
	bool auto_off;
	struct {
		u8 pattern, normal_ticks, altered_ticks, count;
		bool altered;
	} blink;
};

/* A display action under way, which holds up all commands. */
struct gu3000_action {
	void (*step)(struct sim *sim);
	u32 done, steps, step_us;
};

struct gu3000_macro {
	u16 length;
	/* In ticks: after each character, and before each repetition. */
	u8 interval, idle;
};

struct gu3000_dma {
	u8 header[10];
	int header_length;
	/* The box that the data fills, as a byte address and a size in bytes. */
	u32 address, columns, bands;
	u32 data_count, data_length;
	/* The next command is to wait for the refresh. */
	bool synchronise;
	/* Until then a change of the picture is in step with the refresh. */
	u64 in_step_until;
	/* The end of the last refresh that was torn. */
	u64 torn_until;
};

/* What is lost with the power. */
struct gu3000_state {
	struct gu3000_parser parser;
	struct gu3000_modes modes;
	struct gu3000_action action;
	struct gu3000_dma dma;
	/* What the byte in hand costs. */
	u32 us;
	bool in_setup, rewriting;
	/* How far scroll actions have turned the ring of memory, in bytes. */
	int scrolled;

	u16 ram_macro_length;
	/* The macro that is running, if its length is not 0. */
	struct gu3000_macro macro;
	u32 macro_address, macro_position;

	/* Header, address, length, data and footer. */
	u8 packet[GU3000_MAX_PACKET + 4];
	int packet_length;
	u8 address;

	/* The transmit buffer, with room for the rest of the reply that filled it. */
	u8 transmit[2 * GU3000_TRANSMIT_SIZE];
	u8 transmit_head;
	unsigned int transmit_count;
	/* What is still to be sent of the store. */
	u32 send_address, send_length;

	bool dtr_busy;
	unsigned int bytes_since_busy;

	/* Port 0 in bits 0 to 7, and port 1 in bits 8 to 11. */
	u16 port_outputs, port_latch;
};

struct gu3000 {
	struct gu3000_state state;

	u8 memory_switch[GU3000_SWITCHES];
	u16 saved_glyph_code[GU3000_SIZES][GU3000_GLYPHS];
	bool glyphs_saved[GU3000_SIZES];
	struct gu3000_macro flash_macro[GU3000_FLASH_MACROS];
	struct gu3000_store store;

	/* The port's pins that are grounded from outside. */
	u16 port_grounded;
};

/* gu3000.c */
u32 gu3000_tick_us(const struct sim *sim);
void gu3000_take_time(struct sim *sim, u32 slowest_us);
void gu3000_take_area_time(struct sim *sim, struct sim_rect area);
u32 gu3000_run(struct sim *sim, u8 byte);

/* gu3000-link.c */
void gu3000_update_flow(struct sim *sim);
bool gu3000_busy(const struct sim *sim);
bool gu3000_accepts(const struct sim *sim);
bool gu3000_receive(struct sim *sim, u8 byte);
void gu3000_raise_rdy(struct sim *sim);
void gu3000_show_busy(struct sim *sim);
void gu3000_reply(struct sim *sim, const void *bytes, unsigned int count);
void gu3000_reply_header(struct sim *sim);
void gu3000_transmit(struct sim *sim);
void gu3000_packet_byte(struct sim *sim, u8 byte);
unsigned int gu3000_baud(u8 code);
bool gu3000_has_baud(const struct sim *sim, unsigned int baud);
void gu3000_set_format(struct sim *sim, const u32 *param);

/* gu3000-commands.c */
void gu3000_parse(struct sim *sim, u8 byte);
void gu3000_expect_data(struct sim *sim, bool (*data)(struct sim *sim, u8 byte), u32 length);

/* gu3000-settings.c */
bool gu3000_setting_allows(const struct sim *sim, unsigned int setting, u32 value);
void gu3000_set(struct sim *sim, unsigned int setting, u8 value);
unsigned int gu3000_eighths(u8 level);
void gu3000_show_brightness(struct sim *sim);
void gu3000_preset_switches(struct sim *sim);
void gu3000_set_defaults(struct sim *sim);
void gu3000_initialise(struct sim *sim, const u32 *param);
int gu3000_store_switch(struct sim *sim, unsigned int number, u8 value);
bool gu3000_check_switch(const struct sim *sim, const u32 *param, int last);
void gu3000_write_switches(struct sim *sim, const u32 *param);
void gu3000_read_switches(struct sim *sim, const u32 *param);

/* gu3000-window.c */
struct gu3000_window *gu3000_window(struct sim *sim);
struct sim_rect gu3000_area(struct sim *sim);
struct sim_rect gu3000_drawing_area(struct sim *sim);
void gu3000_locate(struct sim *sim, int *x, int *y);
void gu3000_set_cursor(struct sim *sim, const u32 *param);
void gu3000_select_window(struct sim *sim, const u32 *param);
bool gu3000_check_window(const struct sim *sim, const u32 *param, int last);
void gu3000_define_window(struct sim *sim, const u32 *param);

/* gu3000-draw.c */
enum sim_pen gu3000_pen(const struct sim *sim);
u8 gu3000_display_byte(const struct sim *sim, u32 address);
void gu3000_dot(struct sim *sim, const u32 *param);
void gu3000_shape(struct sim *sim, const u32 *param);
void gu3000_image(struct sim *sim, const u32 *param);
void gu3000_dot_image(struct sim *sim, const u32 *param);
bool gu3000_check_copy(const struct sim *sim, const u32 *param, int last);
void gu3000_copy(struct sim *sim, const u32 *param);
bool gu3000_check_dot_copy(const struct sim *sim, const u32 *param, int last);
void gu3000_dot_copy(struct sim *sim, const u32 *param);
void gu3000_scroll_in_column(struct sim *sim, const u32 *param, u32 column);

/* gu3000-font.c */
int gu3000_assemble(struct sim *sim, u8 byte);
struct sim_rect gu3000_font_cell(const struct sim *sim);
struct sim_rect gu3000_measure(struct sim *sim, u16 code, bool styled);
void gu3000_draw_character(struct sim *sim, u16 code, bool styled, struct sim_rect cell,
			   struct sim_rect clip, bool reverse);
bool gu3000_check_glyphs(const struct sim *sim, const u32 *param, int last);
void gu3000_define_glyphs(struct sim *sim, const u32 *param);
void gu3000_delete_glyph(struct sim *sim, const u32 *param);
bool gu3000_check_wide_glyph(const struct sim *sim, const u32 *param, int last);
void gu3000_define_wide_glyph(struct sim *sim, const u32 *param);
void gu3000_delete_wide_glyph(struct sim *sim, const u32 *param);
bool gu3000_check_saved_size(const struct sim *sim, const u32 *param, int last);
void gu3000_save_glyphs(struct sim *sim, const u32 *param);
void gu3000_restore_glyphs(struct sim *sim, const u32 *param);
void gu3000_restore_at_power_up(struct sim *sim);
void gu3000_define_user_table(struct sim *sim, const u32 *param);

/* gu3000-text.c */
void gu3000_character(struct sim *sim, u16 code);
void gu3000_dot_text(struct sim *sim, const u32 *param);
void gu3000_backspace(struct sim *sim, const u32 *param);
void gu3000_tab(struct sim *sim, const u32 *param);
void gu3000_line_feed(struct sim *sim, const u32 *param);
void gu3000_home(struct sim *sim, const u32 *param);
void gu3000_carriage_return(struct sim *sim, const u32 *param);
void gu3000_clear(struct sim *sim, const u32 *param);
void gu3000_clear_line(struct sim *sim, const u32 *param);
void gu3000_clear_to_end(struct sim *sim, const u32 *param);
void gu3000_start_scrolling(struct sim *sim, const u32 *param);

/* gu3000-actions.c */
void gu3000_start_action(struct sim *sim, void (*step)(struct sim *sim), u32 steps, u32 step_us);
void gu3000_action_step(struct sim *sim);
void gu3000_wait(struct sim *sim, const u32 *param);
void gu3000_short_wait(struct sim *sim, const u32 *param);
void gu3000_scroll(struct sim *sim, const u32 *param);
void gu3000_curtain(struct sim *sim, const u32 *param);
void gu3000_spring(struct sim *sim, const u32 *param);
void gu3000_dissolve(struct sim *sim, const u32 *param);
void gu3000_scroll_in(struct sim *sim, const u32 *param);
void gu3000_blink(struct sim *sim, const u32 *param);
void gu3000_blink_step(struct sim *sim);
bool gu3000_check_power(const struct sim *sim, const u32 *param, int last);
void gu3000_power(struct sim *sim, const u32 *param);
void gu3000_auto_off_step(struct sim *sim);
void gu3000_end_auto_off(struct sim *sim);
__uint128_t gu3000_overlay(const struct sim *sim, int x, __uint128_t column);

/* gu3000-store.c */
u8 gu3000_load(const struct sim *sim, u32 address);
void gu3000_save(struct sim *sim, u32 address, u8 byte);
void gu3000_erase(struct sim *sim, u32 address, u32 length);
void gu3000_move(struct sim *sim, u32 to, u32 from, u32 length);
void gu3000_write_flash(struct sim *sim);
void gu3000_download(struct sim *sim, u32 address, u32 length);

/* gu3000-memory.c */
u32 gu3000_image_memory_end(const struct sim *sim, bool flash, u32 address);
bool gu3000_check_ram_image(const struct sim *sim, const u32 *param, int last);
void gu3000_define_ram_image(struct sim *sim, const u32 *param);
bool gu3000_check_flash_image(const struct sim *sim, const u32 *param, int last);
void gu3000_define_flash_image(struct sim *sim, const u32 *param);
void gu3000_define_extension_font(struct sim *sim, const u32 *param);
bool gu3000_check_general(const struct sim *sim, const u32 *param, int last);
void gu3000_general_store(struct sim *sim, const u32 *param);
void gu3000_general_transfer(struct sim *sim, const u32 *param);
void gu3000_general_send(struct sim *sim, const u32 *param);
void gu3000_enter_setup(struct sim *sim, const u32 *param);
void gu3000_leave_setup(struct sim *sim, const u32 *param);
void gu3000_rewrite_firmware(struct sim *sim, const u32 *param);
void gu3000_status(struct sim *sim, const u32 *param);

/* gu3000-macro.c */
bool gu3000_check_ram_macro(const struct sim *sim, const u32 *param, int last);
void gu3000_define_ram_macro(struct sim *sim, const u32 *param);
bool gu3000_check_flash_macro(const struct sim *sim, const u32 *param, int last);
void gu3000_define_flash_macro(struct sim *sim, const u32 *param);
void gu3000_run_macro(struct sim *sim, const u32 *param);
void gu3000_run_power_up_macro(struct sim *sim, u32 delay_us);
void gu3000_macro_step(struct sim *sim);
bool gu3000_interrupt_macro(struct sim *sim, u8 byte);

/* gu3000-port.c */
u16 gu3000_port_pins(const struct sim *sim);
void gu3000_drive_port(struct sim *sim, u16 levels);
void gu3000_port_direction(struct sim *sim, const u32 *param);
void gu3000_port_write(struct sim *sim, const u32 *param);
void gu3000_port_read(struct sim *sim, const u32 *param);

/* gu3000-dma.c */
void gu3000_dma_byte(struct sim *sim, u8 byte);

#endif /* SIM_GU3000_H */
