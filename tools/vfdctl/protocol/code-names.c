// SPDX-License-Identifier: GPL-2.0-only
/* What each of the modules' command codes is called. */

#include <string.h>

#include "protocol/code-names.h"

#define SPAN(code, more, ...)	{ code, sizeof(code) - 1, more, __VA_ARGS__ }
#define ROW(code, ...)		SPAN(code, 0, __VA_ARGS__)
#define ESC			"\x1b"
#define US			"\x1f"
#define DMA			"\002D\377"
#define LANGUAGES		"{Japanese|Korean|simplified Chinese|traditional Chinese}"
#define CORNERS			"%d,%d to %d,%d"
#define WIPES			"{cover right|cover left|cover down|cover up|uncover right|uncover left|uncover down|uncover up|cover horizontal|uncover horizontal|cover vertical|uncover vertical}"

static const struct code_name k61x[] = {
	ROW("\x00", "dummy byte"),
	SPAN("\x01", 6, "run macro", "%n"),
	ROW("\x08", "backspace"),
	ROW("\x09", "tab"),
	ROW("\x0a", "line feed"),
	ROW("\x0b", "home"),
	ROW("\x0c", "cursor up"),
	ROW("\x0d", "carriage return"),
	ROW("\x0e", "clear to end of line"),
	ROW("\x0f", "self-test"),
	ROW("\x10", "cursor", "to %d,%d"),
	ROW("\x11", "set area", CORNERS),
	ROW("\x12", "clear area", CORNERS),
	ROW("\x13", "invert area", CORNERS),
	ROW("\x14", "set outline", CORNERS),
	ROW("\x15", "clear outline", CORNERS),
	ROW("\x16", "set dot"),
	ROW("\x17", "clear dot"),
	ROW("\x18", "graphic write", "of %d bytes"),
	ROW("\x19", "reset"),
	ROW("\x1a", "write mode", "%x"),
	ROW("\x1c", "font mini"),
	ROW("\x1d", "font 5x7"),
	ROW("\x1e", "font 10x14"),
	ROW("\x1f", "area write", CORNERS),
	SPAN(ESC "\x00", 7, "store macro", "%0, %d bytes"),
	ROW(ESC "B", "binary mode"),
	ROW(ESC "C", "read checksum"),
	ROW(ESC "D", "port inputs", "%x"),
	ROW(ESC "F", "power off"),
	ROW(ESC "H", "hex mode"),
	ROW(ESC "I", "serial settings", "%x"),
	ROW(ESC "K", "start key scan"),
	ROW(ESC "L", "lock EEPROM"),
	ROW(ESC "M", "erase macros"),
	ROW(ESC "O", "port levels", "%x"),
	ROW(ESC "P", "power on"),
	ROW(ESC "R", "read port"),
	ROW(ESC "U", "unlock EEPROM"),
	SPAN(ESC "\x80", 1, "select window", "%n"),
	ROW(ESC "\x82", "define window", CORNERS),
	ROW(ESC "\x83", "window style", "{invert|blank|fill|pattern}"),
	ROW(ESC "\x84", "show window"),
	ROW(ESC "\x85", "remove window"),
	ROW(ESC "\x86", "flash", "count %d"),
	ROW(ESC "\x87", "flash speed", "%x"),
	ROW(ESC "\x88", "wipe", WIPES),
	ROW(ESC "\x89", "wipe speed", "%d"),
	ROW(ESC "\x8d", "select pattern", "%d"),
	ROW(ESC "\x8e", "define pattern"),
	ROW(ESC "\x8f", "pattern options", "%x"),
	ROW(ESC "\x90", "scroll text", "mode %x, repeat %d"),
	ROW(ESC "\x91", "scroll speed", "%d"),
	ROW(ESC "\x98", "extended font", "%x"),
	ROW(ESC "\x9a", "line", "to %d,%d"),
	ROW(ESC "\x9c", "fade", "%x"),
	ROW(ESC "\x9f", "delay", "%x"),
	SPAN(ESC "\xf8", 7, "brightness", "%0"),
	{ }
};

static const struct code_name gu7000[] = {
	ROW("\x08", "backspace"),
	ROW("\x09", "tab"),
	ROW("\x0a", "line feed"),
	ROW("\x0b", "home"),
	ROW("\x0c", "clear"),
	ROW("\x0d", "carriage return"),
	SPAN("\x10", 4, "select window", "%0"),
	ROW("\x1c", "flash memory prefix"),
	ROW(ESC "%", "user glyphs", "{off|on}"),
	ROW(ESC "&", "define glyphs", "type %d, codes %x to %x"),
	ROW(ESC "?", "delete glyph", "type %d, code %x"),
	ROW(ESC "@", "initialise"),
	ROW(ESC "R", "international set", "%d"),
	ROW(ESC "t", "code page", "%d"),
	ROW(US "\x01", "overwrite mode"),
	ROW(US "\x02", "vertical scroll mode"),
	ROW(US "\x03", "horizontal scroll mode"),
	ROW(US "$", "cursor", "to column %w, band %w"),
	ROW(US "C", "cursor mark", "{off|on}"),
	ROW(US "X", "brightness", "%d"),
	ROW(US "r", "reverse", "{off|on}"),
	ROW(US "s", "scroll speed", "%d"),
	ROW(US "w", "mixture", "{none|or|and|xor}"),
	ROW(US "(a\x01", "wait", "%d half-seconds"),
	ROW(US "(a\x10", "scroll display", "by %w bytes, %w times, %d ticks each"),
	ROW(US "(a\x11", "blink", "{none|blank|invert}, ticks %d and %d, count %d"),
	ROW(US "(a\x40", "screen", "{power off|power on|all dark|all lit|alternating}"),
	ROW(US "(d\x20", "dot copy", "to %w,%w"),
	ROW(US "(d\x21", "dot image", "at %w,%w, %wx%w"),
	ROW(US "(d\x30", "dot text", "at %w,%w"),
	ROW(US "(f\x11", "bit image", "of %w columns, %w bands"),
	ROW(US "(g\x03", "character width", "{fixed 6|fixed 7|proportional 1|proportional 2}"),
	ROW(US "(g\x40", "magnify", "%dx%d"),
	ROW(US "(f\x10", "stored image"),
	ROW(US "(g\x01", "font size", "%d"),
	ROW(US "(g\x02", "two-byte characters", "{off|on}"),
	ROW(US "(g\x0f", "two-byte language", "{japanese|korean|simplified|traditional}"),
	ROW("\x1c|M\xd0", "start rewriting the flash memory"),
	ROW(US "(w\x01", "select window", "%d"),
	ROW(US "(w\x02", "window", "%d: {cancel|define}"),
	ROW(US "(w\x10", "screen mode", "{display|all}"),
	{ }
};

static const struct code_name gu_d[] = {
	ROW(US ":", "define RAM macro", "of %w bytes"),
	ROW(US "^", "run macro", "%x"),
	ROW(US "K\x10", "read pads"),
	ROW(US "K\x11", "read pad", "%d"),
	ROW(US "K\x14", "read pad counts"),
	ROW(US "K\x15", "read pad levels"),
	ROW(US "K\x18", "report touches", "{never|all pads|each pad}"),
	ROW(US "K\x70", "touch setting",
	    "{threshold|press samples|release samples|calibration} %d"),
	ROW(US "(e\x01", "enter set-up mode"),
	ROW(US "(e\x02", "leave set-up mode"),
	ROW(US "(e\x03", "store memory switch", "%d: %x"),
	ROW(US "(e\x04", "read memory switch", "%d"),
	ROW(US "(e\x10", "store image"),
	ROW(US "(e\x12", "store macro", "%d, %w bytes"),
	ROW(US "(e\x40", "read status", "%x"),
	ROW(US "(p\x01", "port outputs", "%d: %x"),
	ROW(US "(p\x10", "port levels", "%d: %x"),
	ROW(US "(p\x20", "read port", "%d"),
	{ }
};

/* Only what differs from the GU-7000. */
static const struct code_name gu3000[] = {
	SPAN(" ", 0xdf, "two-byte character"),
	ROW("\x18", "clear line"),
	ROW("\x19", "clear to end of line"),
	ROW("\x1c|M\xd0", "rewrite firmware"),
	ROW(US "\x05", "horizontal scroll mode, scrolling"),
	ROW(US ":", "define RAM macro", "of %w bytes"),
	ROW(US "X", "brightness", "%x"),
	ROW(US "^", "run macro", "%x"),
	ROW(US "m", "scroll for", "{speed|quality}"),
	ROW(US "(a\x02", "wait", "%d ticks"),
	ROW(US "(a\x12", "curtain", "direction %d, speed %d, fill %x"),
	ROW(US "(a\x13", "spring", "direction %d, speed %d, from %w"),
	ROW(US "(a\x14", "dissolve", "speed %d, from %w"),
	ROW(US "(a\x40", "screen", "{power off|power on}"),
	ROW(US "(d\x10", "dot", "{off|on} at %w,%w"),
	ROW(US "(d\x11", "draw", "{line|box|filled box} {off|on}, %w,%w to %w,%w"),
	ROW(US "(e\x01", "enter set-up mode"),
	ROW(US "(e\x02", "leave set-up mode"),
	ROW(US "(e\x03", "set memory switch", "%d"),
	ROW(US "(e\x04", "read memory switch", "%d"),
	ROW(US "(e\x10", "store image"),
	ROW(US "(e\x11", "save glyphs", "type %d"),
	ROW(US "(e\x12", "store macro", "%d, %w bytes"),
	ROW(US "(e\x13", "store font", "%d"),
	ROW(US "(e\x15", "store extension font"),
	ROW(US "(e\x18", "store in general memory"),
	ROW(US "(e\x19", "copy general memory"),
	ROW(US "(e\x21", "restore glyphs", "type %d"),
	ROW(US "(e\x28", "read general memory"),
	ROW(US "(e\x40", "read status", "%x"),
	ROW(US "(f\x01", "define RAM image"),
	ROW(US "(f\x10", "show stored image", "from {RAM|flash|display memory}"),
	ROW(US "(f\x90", "scroll stored image in", "from {RAM|flash}"),
	ROW(US "(g\x01", "font", "{0|6x8|8x16|12x24|16x32}"),
	ROW(US "(g\x02", "two-byte characters", "{off|on}"),
	ROW(US "(g\x03", "language", LANGUAGES),
	ROW(US "(g\x04", "character width", "%d"),
	ROW(US "(g\x05", "extension font", "%d"),
	ROW(US "(g\x0f", "language", LANGUAGES),
	ROW(US "(g\x10", "define 16x16 glyph", "%x %x"),
	ROW(US "(g\x11", "delete 16x16 glyph", "%x %x"),
	ROW(US "(g\x14", "define 32x32 glyph", "%x %x"),
	ROW(US "(g\x15", "delete 32x32 glyph", "%x %x"),
	ROW(US "(g\x41", "bold", "{off|on}"),
	ROW(US "(i\x10", "serial settings", "rate %d, parity {none|even|odd}"),
	ROW(US "(i\x20", "macro end condition"),
	ROW(US "(p\x01", "port outputs", "%d: %x"),
	ROW(US "(p\x10", "port levels", "%d: %x"),
	ROW(US "(p\x20", "read port", "%d"),
	{ }
};

/* The parser gives every address as FF. */
static const struct code_name gu3000_dma[] = {
	ROW(DMA "B", "box write", "at %w, %w columns, %w bands"),
	ROW(DMA "F", "write", "at %w, %w bytes"),
	ROW(DMA "S", "show from", "%w"),
	ROW(DMA "W", "wait for the refresh"),
	ROW(DMA "X", "brightness", "%x"),
	{ }
};

static const struct code_name cu_t[] = {
	ROW("\x08", "backspace"),
	ROW("\x09", "tab"),
	ROW("\x0a", "line feed"),
	ROW("\x0c", "home"),
	ROW("\x0d", "carriage return"),
	ROW("\x0e", "clear"),
	ROW("\x0f", "clear line"),
	ROW("\x11", "overwrite mode"),
	ROW("\x12", "vertical scroll mode"),
	ROW("\x13", "horizontal scroll mode"),
	ROW("\x14", "cursor underline"),
	ROW("\x15", "cursor blinking block"),
	ROW("\x16", "cursor off"),
	ROW("\x17", "cursor blinking underline"),
	ROW("\x18", "international table"),
	ROW("\x19", "katakana table"),
	ROW("\x1a", "euro sign on"),
	ROW(ESC "C", "define glyph", "%x"),
	ROW(ESC "H", "cursor", "to cell %d"),
	ROW(ESC "I", "initialise"),
	ROW(ESC "L", "brightness", "%x"),
	ROW(ESC "S", "flickerless mode"),
	ROW(ESC "T", "blink period", "%d"),
	SPAN("\x00", 0x1f, "user glyph or nothing"),
	{ }
};

static const struct code_name *find_in(const struct code_name *row,
				       const struct nvfd_parser *parser)
{
	for (; row && row->name; row++) {
		unsigned int last = row->len - 1;

		if (row->len == parser->command->code_len &&
		    !memcmp(parser->head, row->first, last) &&
		    (u8)(parser->head[last] - row->first[last]) <= row->more)
			return row;
	}

	return NULL;
}

/* Return: the row for the parser's current command, or NULL. */
const struct code_name *code_name_find(const struct nvfd_parser *parser)
{
	/* Each family's own names, and those that it shares with another. */
	static const struct code_name *const families[][2] = {
		[VFD_FAMILY_K61X] = { k61x },
		[VFD_FAMILY_GU7000] = { gu7000 },
		[VFD_FAMILY_CU_T] = { cu_t },
		[VFD_FAMILY_GU_D] = { gu_d, gu7000 },
		[VFD_FAMILY_GU3000] = { gu3000, gu7000 },
		[VFD_FAMILY_GU3000_DMA] = { gu3000_dma },
	};
	const struct code_name *const *tables = families[model_family(parser->model)];

	if (!parser->command)
		return NULL;

	return find_in(tables[0], parser) ?: find_in(tables[1], parser);
}
