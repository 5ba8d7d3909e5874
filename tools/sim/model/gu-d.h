/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-D modules: a GU-7900B with replies, touch pads, a port and macros. */
#ifndef SIM_GU_D_H
#define SIM_GU_D_H

#include "gu7000.h"

#define GU_D_BUFFER_SIZE	60
#define GU_D_PAD_COLUMNS	8
#define GU_D_MAX_PADS		32
#define GU_D_PORT_PINS		0x0f
#define GU_D_SWITCHES		64
#define GU_D_MACRO_SIZE		256

enum gu_d_timer { GU_D_TIMER_TOUCH = GU7000_TIMERS, GU_D_TIMER_MACRO, GU_D_TIMERS };

/* In the order of the command that sets them, and of their memory switches. */
enum gu_d_touch_setting {
	GU_D_THRESHOLD,
	GU_D_PRESS_SAMPLES,
	GU_D_RELEASE_SAMPLES,
	GU_D_CALIBRATION,
	GU_D_TOUCH_SETTINGS
};

enum gu_d_switch {
	GU_D_SWITCH_PARITY = 49,
	GU_D_SWITCH_TOUCH = 59,
	GU_D_SWITCH_REPORTS = 63,
};

struct gu_d_touch {
	/* The pads that a finger is on, a bit each. */
	u32 touched;
	/* The pads that the module takes to be on. */
	u32 on;
	/* For each pad, how many samples in a row have disagreed with @on. */
	u8 samples[GU_D_MAX_PADS];
	u8 setting[GU_D_TOUCH_SETTINGS];
	u8 report_mode;
	u32 dropped_reports;
};

struct gu_d_spi {
	bool selected;
	/* This frame came too soon after the last, or while the module was starting. */
	bool missed;
	u8 opcode;
	/* The number of bytes that this frame has had. */
	unsigned int count;
	/* The number of reply bytes that the last status announced. */
	unsigned int promised;
	unsigned int statuses;
	u64 deselected_at;
	u64 last_byte_at;
};

struct gu_d_macro {
	u8 bytes[GU_D_MACRO_SIZE];
	unsigned int length;
	bool running;
	u8 character_ticks, idle_ticks;
};

struct gu_d {
	struct gu_d_touch touch;
	struct gu_d_spi spi;
	struct gu_d_macro macro;
	u8 switches[GU_D_SWITCHES];
	bool in_setup;
	u8 port_outputs, port_latch;
	/* The pins of the port that something outside pulls low. */
	u8 port_grounded;
};

/* gu-d.c */
void gu_d_initialise(struct sim *sim, const u16 *param);
u16 gu_d_port_pins(const struct sim *sim);

/* gu-d-commands.c */
void gu_d_repeat_macro(struct sim *sim);

/* gu-d-spi.c */
void gu_d_spi_select(struct sim *sim, bool selected);
int gu_d_spi_frame(struct sim *sim, u32 byte_ns, u8 byte);

/* gu-d-touch.c */
unsigned int gu_d_pad_rows(const struct sim *sim);
bool gu_d_press(struct sim *sim, unsigned int row, unsigned int column);
void gu_d_release(struct sim *sim);
void gu_d_sample_pads(struct sim *sim);
void gu_d_start_touch(struct sim *sim);
void gu_d_load_touch_settings(struct sim *sim);
void gu_d_load_report_mode(struct sim *sim);
void gu_d_read_pads(struct sim *sim, const u16 *param);
void gu_d_read_pad(struct sim *sim, const u16 *param);
void gu_d_read_counts(struct sim *sim, const u16 *param);
void gu_d_read_levels(struct sim *sim, const u16 *param);
void gu_d_set_report_mode(struct sim *sim, const u16 *param);
void gu_d_set_touch(struct sim *sim, const u16 *param);

#endif /* SIM_GU_D_H */
