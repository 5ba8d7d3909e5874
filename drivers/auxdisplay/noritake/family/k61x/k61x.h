/* SPDX-License-Identifier: GPL-2.0-only */
/* The K61x family: its command codes, and what its files share. */
#ifndef NVFD_K61X_H
#define NVFD_K61X_H

#include "../../base/family.h"

/* A series flag: the A8 models have the commands 00 and 1B 80 to 1B 9F. */
#define K61X_HAS_EXTENSIONS	NVFD_FAMILY_FLAG(0)

#define K61X_CMD_CURSOR		0x10
#define K61X_CMD_SET_AREA	0x11
#define K61X_CMD_CLEAR_AREA	0x12
#define K61X_CMD_INVERT_AREA	0x13
#define K61X_CMD_SET_OUTLINE	0x14
#define K61X_CMD_CLEAR_OUTLINE	0x15
#define K61X_CMD_SET_DOT	0x16
#define K61X_CMD_CLEAR_DOT	0x17
#define K61X_CMD_WRITE		0x18
#define K61X_CMD_WRITE_MODE	0x1a
#define K61X_CMD_ESCAPE		0x1b
#define K61X_CMD_FONT_5X7	0x1d
#define K61X_CMD_FONT_10X14	0x1e
#define K61X_CMD_AREA_WRITE	0x1f

/* After an escape */
#define K61X_ESC_BINARY		0x42
#define K61X_ESC_HEX		0x48
#define K61X_ESC_FONT		0x98

/* In the parameter of K61X_ESC_FONT */
#define K61X_FONT_5X7		1
#define K61X_FONT_10X14		2
#define K61X_FONT_PROPORTIONAL	BIT(3)

/* In hex mode, this and two hex digits spell a byte. */
#define K61X_HEX_PREFIX		0x60

#define K61X_PACKET_HEADER	0x02
#define K61X_PACKET_FOOTER	0x03

/* The write mode. Images are known to work with either of the first two bits alone. */
#define K61X_MODE_ACROSS	BIT(7)	/* a byte is a column, and the next lies to its right */
#define K61X_MODE_DOWN		BIT(6)	/* a byte is a row, and the next lies below it */
#define K61X_MODE_CURSOR	BIT(4)
#define K61X_MODE_FLASH		BIT(3)	/* of the cursor */
#define K61X_MODE_OVERWRITE	0x00
#define K61X_MODE_XOR		0x03

/* Indexes of &struct nvfd_modes */
enum k61x_mode {
	K61X_WRITE_MODE = NVFD_MODE_FIRST,
	K61X_FONT,
	K61X_WINDOW,
};

/* Busy times */
#define K61X_BYTE_US		50
#define K61X_IMAGE_US		250
#define K61X_AREA_US		1000
#define K61X_CLEAR_EOL_US	2500

struct k61x_window {
	u8 flashes;
	u8 flash_speed;
	u8 slowest_flash;	/* of the speeds since the flashing began */
	u8 wipe_speed;
};

/* Mostly what decides the time of a macro, and of "wait until the effect has finished". */
struct k61x_priv {
	u32 macro_us[8];	/* zero unless this stream stored the macro */
	u16 scroll_len;
	u8 scroll_repeats;
	u8 scroll_speed;
	struct k61x_window window[2];
	u8 selected;		/* the current window, which is still known after a macro */
	bool locked;		/* this stream has locked the EEPROM */
	u32 recent;		/* the last bytes of the stream, the latest lowest */
};

NVFD_ASSERT_PRIV_FITS(struct k61x_priv);

static inline struct k61x_priv *k61x_priv(const struct nvfd_parser *p)
{
	return (struct k61x_priv *)p->priv;
}

extern const struct nvfd_family nvfd_k61x;
extern const struct nvfd_series nvfd_series_k610a8;
extern const struct nvfd_series nvfd_series_k612a8;
extern const struct nvfd_series nvfd_series_k612a8_uart;
extern const struct nvfd_series nvfd_series_k61xa4;
extern const struct nvfd_text_ops nvfd_k61x_text;
extern const struct nvfd_planner_ops nvfd_k61x_planner;

/* timing.c: for the rows of the command table whose time depends on earlier commands */
void nvfd_k61x_start_macro_store(struct nvfd_parser *p);
void nvfd_k61x_macro_data(struct nvfd_parser *p, u8 byte);
void nvfd_k61x_start_macro_run(struct nvfd_parser *p);
void nvfd_k61x_start_reset(struct nvfd_parser *p);
void nvfd_k61x_note_setting(struct nvfd_parser *p);
void nvfd_k61x_start_delay(struct nvfd_parser *p);

/* guard.c: keeps the driver's own traffic from writing the EEPROM after a fault */
bool nvfd_k61x_is_safe(u32 recent, const u8 *bytes, size_t len);
void nvfd_k61x_put_write(struct nvfd_buf *out, const u8 *data, size_t len, size_t limit);
size_t nvfd_k61x_guard(struct nvfd_buf *out, const struct nvfd_parser *module,
		       const u8 *bytes, size_t len);

/* Whether the command that consists of the arguments is safe. */
#define K61X_IS_SAFE(...) \
	nvfd_k61x_is_safe(0, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

#endif /* NVFD_K61X_H */
