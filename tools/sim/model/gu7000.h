/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-7000 modules. */
#ifndef SIM_GU7000_H
#define SIM_GU7000_H

#include "glass.h"

#define GU7000_WINDOWS		5
#define GU7000_GLYPHS		16
#define GU7000_MAX_CODE		4
#define GU7000_MAX_PARAMS	11
#define GU7000_TICK_US		14000
/* The column that makes a dot-unit text follow the last. */
#define GU7000_TEXT_FOLLOWS	0xffff

enum gu7000_timer { GU7000_TIMER_SCROLL, GU7000_TIMER_BLINK, GU7000_TIMER_SAVER, GU7000_TIMERS };
enum gu7000_mode { GU7000_OVERWRITE = 1, GU7000_VERTICAL, GU7000_HORIZONTAL };

/* Window 0 is the base window. Everything is in dots of display memory. */
struct gu7000_window {
	bool defined;
	struct sim_rect area;
	int x, y;
	enum gu7000_mode mode;
};

struct gu7000_user_glyph {
	/* 0 for a free slot. */
	u8 code;
	struct sim_glyph glyph;
};

struct gu7000_command;

struct gu7000_parser {
	u8 code[GU7000_MAX_CODE];
	int code_length;
	const struct gu7000_command *command;
	u16 param[GU7000_MAX_PARAMS];
	int param_count;
	bool have_low_byte;
	/* Takes the bytes that follow the parameters; false after the last. */
	bool (*data)(struct sim *sim, u8 byte);
	int data_count;
	/* Data bytes still to come that have no effect. */
	u32 skip;
	/* The first byte of a 2-byte character, or 0. */
	u8 lead_byte;
	struct sim_rect image, clip;
	struct sim_glyph glyph;
	bool text_reverse;
	/* What the byte in hand costs, if more than any byte. */
	u32 us;
};

struct gu7000 {
	struct gu7000_parser parser;

	struct gu7000_window window[GU7000_WINDOWS];
	u8 selected;
	bool all_screen;
	/* The base window's cursor was last put in the hidden area. */
	bool in_hidden_area;

	bool display_on, cursor_on, reverse;
	u8 brightness;
	enum sim_pen pen;
	u8 width_mode, magnify_x, magnify_y;
	u8 international, code_page;
	bool large_font, two_byte_mode;
	u8 language;
	u8 scroll_speed;
	bool user_glyphs_on;
	struct gu7000_user_glyph user[GU7000_GLYPHS];

	/* The column at which the last dot-unit text ended. */
	int text_x;

	/* How far scroll actions have turned the ring of memory, in bytes. */
	int scrolled;
	struct {
		u16 bytes, steps;
		u8 speed;
	} scroll;
	struct {
		u8 pattern, normal_ticks, altered_ticks, count;
		bool altered;
	} blink;
	u8 saver;
	bool saver_inverted;
	/* It is in the mode that rewrites the flash. */
	bool rewriting;
};

/* gu7000.c */
void gu7000_take_time(struct sim *sim, u32 slowest_us);
u32 gu7000_take_byte(struct sim *sim, u8 byte, u32 us);
void gu7000_restart(struct sim *sim);
const char *gu7000_parser_state(const struct sim *sim);

/* gu7000-commands.c */
void gu7000_parse(struct sim *sim, u8 byte);

/* gu7000-flash.c */
void gu7000_skip_data(struct sim *sim, u32 count);
void gu7000_start_rewriting(struct sim *sim, const u16 *param);
void gu7000_draw_flash(struct sim *sim, struct sim_rect image, struct sim_rect clip);
void gu7000_flash_image(struct sim *sim, const u16 *param);

/* gu7000-window.c */
struct gu7000_window *gu7000_window(struct sim *sim);
struct sim_rect gu7000_area(struct sim *sim);
struct sim_rect gu7000_drawing_area(struct sim *sim);
void gu7000_set_cursor(struct sim *sim, const u16 *param);
void gu7000_select_window(struct sim *sim, const u16 *param);
void gu7000_define_window(struct sim *sim, const u16 *param);
void gu7000_cancel_window(struct sim *sim, const u16 *param);
void gu7000_image(struct sim *sim, const u16 *param);
struct sim_rect gu7000_place(struct sim *sim, int *x, int *y);
void gu7000_dot_image(struct sim *sim, const u16 *param);
void gu7000_dot_copy(struct sim *sim, const u16 *param);
void gu7000_dot_stored_image(struct sim *sim, const u16 *param);
bool gu7000_in_image(const struct sim *sim);

/* gu7000-text.c */
void gu7000_character(struct sim *sim, u8 code);
void gu7000_dot_text(struct sim *sim, const u16 *param);
void gu7000_backspace(struct sim *sim, const u16 *param);
void gu7000_tab(struct sim *sim, const u16 *param);
void gu7000_line_feed(struct sim *sim, const u16 *param);
void gu7000_home(struct sim *sim, const u16 *param);
void gu7000_carriage_return(struct sim *sim, const u16 *param);
void gu7000_clear(struct sim *sim, const u16 *param);
void gu7000_define_glyphs(struct sim *sim, const u16 *param);
void gu7000_delete_glyph(struct sim *sim, const u16 *param);

/* gu7000-actions.c */
void gu7000_show_brightness(struct sim *sim);
void gu7000_initialise(struct sim *sim, const u16 *param);
void gu7000_set_defaults(struct sim *sim);
void gu7000_wait(struct sim *sim, const u16 *param);
void gu7000_scroll(struct sim *sim, const u16 *param);
void gu7000_blink(struct sim *sim, const u16 *param);
void gu7000_saver(struct sim *sim, const u16 *param);
void gu7000_end_saver(struct sim *sim);
void gu7000_timeout(struct sim *sim, unsigned int timer);
__uint128_t gu7000_overlay(const struct sim *sim, int x, __uint128_t column);

/* gu7000-charset.c */
bool gu7000_code_page_exists(unsigned int page);
u16 gu7000_to_unicode(u8 code, u8 international, u8 page);

#endif /* SIM_GU7000_H */
