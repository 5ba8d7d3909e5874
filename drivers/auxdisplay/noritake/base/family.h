/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A family is a command set. It knows no bus. Nothing in base/, plan/, term/ or
 * family/ sleeps, allocates or touches a device, so they also build on the host.
 */
#ifndef NVFD_FAMILY_H
#define NVFD_FAMILY_H

#include <linux/types.h>

#include "buf.h"
#include "message.h"
#include "model.h"
#include "parser.h"

struct nvfd_planner_ops;
struct nvfd_text_ops;

#define NVFD_GUARD_MAX	16
#define NVFD_BLANK_MAX	264

/* Fixed commands. Empty where the family has no such thing. */
struct nvfd_sequence {
	const u8 *bytes;
	u8 len;
};

#define NVFD_SEQUENCE(...) \
	{ .bytes = (const u8[]){ __VA_ARGS__ }, .len = sizeof((u8[]){ __VA_ARGS__ }) }

static inline void nvfd_emit_sequence(struct nvfd_buf *out, const struct nvfd_sequence *sequence)
{
	if (sequence->len)
		nvfd_buf_put(out, sequence->bytes, sequence->len);
}

/**
 * struct nvfd_timing - what a family asks of the wire
 * @byte_us: busy time of a plain byte
 * @filler_us: the most that a byte can take as data of an unknown command
 * @estimated: the worst-case times are guesses, so a busy line overrules them
 * @busy_may_mean_full: with the buffer on, the busy line may rise only when
 *	that is nearly full
 * @flow_buffer: if not zero, the busy line says only whether a buffer of so many
 *	bytes has room, and nothing about the module's work
 * @serial_settle_ns: the busy line may rise this long after a serial byte
 * @parallel_settle_ns: the busy line may rise this long after a strobe, and the
 *	data is held for as long
 * @strobe_ns: covers both the data set-up time and the strobe's width
 * @parallel_rest_ns: from the fall of the busy line to the next strobe
 * @burst_gap_ns: if not zero, the least time between two strobes, and all that
 *	the data bytes of a command need
 * @reset_pulse_us: how long the reset line is held
 * @ready_min_ms: from reset or power-up until the busy line can be believed
 * @ready_max_ms: from reset or power-up until the module is certainly ready
 * @slowest_ms: the longest ordinary command that the module may still be running
 */
struct nvfd_timing {
	u16 byte_us;
	u16 filler_us;
	bool estimated;
	bool busy_may_mean_full;
	u16 flow_buffer;
	u16 serial_settle_ns;
	u16 parallel_settle_ns;
	u16 strobe_ns;
	u16 parallel_rest_ns;
	u16 burst_gap_ns;
	u16 reset_pulse_us;
	u16 ready_min_ms;
	u16 ready_max_ms;
	u16 slowest_ms;
};

/* The most data in a packet, and what its framing adds. */
#define NVFD_PACKET_MAX		32
#define NVFD_PACKET_OVERHEAD	4

enum nvfd_packet_kind {
	NVFD_NO_PACKET,
	NVFD_PARTIAL_PACKET,
	NVFD_MALFORMED_PACKET,	/* only its header is right */
	NVFD_DAMAGED_PACKET,	/* all but its checksum is right */
	NVFD_GOOD_PACKET,
};

/**
 * struct nvfd_unwrapped - what some bytes begin with, to a module in packet mode
 * @kind: whether that is a packet
 * @len: how many of the bytes it takes up, unless it is partial
 * @data: the content of a good packet
 */
struct nvfd_unwrapped {
	enum nvfd_packet_kind kind;
	u8 len;
	struct nvfd_sequence data;
};

/**
 * struct nvfd_replies - the return path, for a family that has one
 * @sum_query: reads and clears the sum of all bytes received
 * @sum_prefix: precedes the sum when the module is buffered
 * @sum_clear: a command that clears the sum and gives no answer
 * @port_query: reads the port, or the key status
 * @port_prefix: precedes the port's value, asked for or not, when buffered
 * @padding: means nothing outside a packet
 * @packet_taken: the answer to a good packet
 * @packet_refused: the answer to a damaged packet
 * @packet_probe: a command that changes nothing that shows. In packet mode it
 *	passes for a packet that holds the first NVFD_PROBE_FILL bytes of filler.
 * @wrap: encodes @len bytes as a packet
 * @unwrap: decodes the start of @len bytes, of which there is at least one
 */
struct nvfd_replies {
	struct nvfd_sequence sum_query;
	u8 sum_prefix;
	u8 sum_clear;
	struct nvfd_sequence port_query;
	u8 port_prefix;
	u8 padding;
	u8 packet_taken;
	u8 packet_refused;
	struct nvfd_sequence packet_probe;
	void (*wrap)(struct nvfd_buf *out, const u8 *data, size_t len);
	struct nvfd_unwrapped (*unwrap)(const u8 *bytes, size_t len);
};

#define NVFD_PROBE_FILL		2

/**
 * struct nvfd_shadow_ops - a copy of what a module shows, for a family that
 *	cannot be switched off
 * @size: the size of the copy, which is zeroed until it follows the first reset
 * @follow: updates the copy with the command that @module has just parsed
 * @darken: emits commands after which nothing glows on @module
 * @restore: emits commands that make a darkened module equal to the copy
 */
struct nvfd_shadow_ops {
	size_t size;
	void (*follow)(void *shadow, const struct nvfd_parser *module);
	void (*darken)(struct nvfd_buf *out, const struct nvfd_parser *module);
	void (*restore)(const void *shadow, const struct nvfd_model *model, struct nvfd_buf *out);
};

/**
 * struct nvfd_query_ops - the return path of a family that has no checksum
 * @heading_from: an answer begins by repeating its query from this byte on
 * @heading_len: how many bytes it repeats
 * @ping: the query with the shortest answer, which has one byte of data
 * @width: asks for the width of the glass
 * @height: asks for the height of the glass
 * @decode_size: returns the dots that the @data of their answers give, or zero if unclear
 */
struct nvfd_query_ops {
	u8 heading_from;
	u8 heading_len;
	struct nvfd_sequence ping;
	struct nvfd_sequence width;
	struct nvfd_sequence height;
	unsigned int (*decode_size)(const u8 *data, size_t len);
};

/**
 * struct nvfd_port_ops - the I/O lines, for a family that has them
 * @lines: how many, up to 16; a bank is eight of them
 * @takes_parallel_pins: the lines are those of the parallel link
 * @output_lines: optional; returns a bit for each line that can be an output
 * @set_bank: sets directions and levels in the module's RAM. NULL if the directions are
 *	in its EEPROM; only then are the last three members used.
 * @read_bank: with a bank's number after it, a query for its levels
 * @set_levels: with a byte after it, drives the outputs and switches the inputs' pull-ups
 * @set_inputs: with a byte after it, sets the directions; writes the EEPROM and drops the outputs
 * @scan_keys: makes the lines a key matrix; writes the EEPROM
 */
struct nvfd_port_ops {
	u8 lines;
	bool takes_parallel_pins;
	u16 (*output_lines)(const struct nvfd_model *model);
	void (*set_bank)(struct nvfd_buf *out, u8 bank, u8 inputs, u8 levels);
	struct nvfd_sequence read_bank;
	struct nvfd_sequence set_levels;
	struct nvfd_sequence set_inputs;
	struct nvfd_sequence scan_keys;
};

/**
 * struct nvfd_touch_ops - the touch pads and the messages, for a family that has them
 * @columns: the pads across the glass
 * @idle: what a read gives when no message waits; no message begins with it
 * @query: has the module send a report
 * @report_changes: has it send one by itself whenever a pad changes
 * @set_samples: with a byte after it, sets in how many samples a touch must be found
 * @rows: returns the pads down the glass
 * @report_form: returns what a report looks like
 * @answer_form: returns what the answer looks like to the query that @p has just parsed
 * @decode: finds the @pads that are down in a @report; returns false if it is not credible
 * @encode: emits what the module would send for a change of the pads, had it been put into
 *	the @mode of a command with NVFD_FX_REPORTS
 * @is_being_serviced: whether @module is in a mode for writing its flash, and so must be
 *	sent nothing unasked
 */
struct nvfd_touch_ops {
	u8 columns;
	u8 idle;
	struct nvfd_sequence query;
	struct nvfd_sequence report_changes;
	struct nvfd_sequence set_samples;
	unsigned int (*rows)(const struct nvfd_model *model);
	struct nvfd_message_form (*report_form)(const struct nvfd_model *model);
	struct nvfd_message_form (*answer_form)(const struct nvfd_parser *p);
	bool (*decode)(const u8 *report, u32 *pads);
	void (*encode)(struct nvfd_buf *out, const struct nvfd_model *model, u8 mode,
		       u32 before, u32 after);
	bool (*is_being_serviced)(const struct nvfd_parser *module);
};

/* The most that &nvfd_touch_ops.encode emits: three bytes for each pad. */
#define NVFD_REPORTS_MAX	(3 * NVFD_PADS_MAX)

/**
 * struct nvfd_family - a command set
 * @name: the family's name in sysfs
 * @link_choice: for the log: what on the module chooses its link
 * @id: VFD_FAMILY_*
 * @max_width: the greatest width of a model that is not listed
 * @max_height: the greatest height of a model that is not listed
 * @height_step: the height is a multiple of this
 * @min_size: the least width and the least height
 * @has_size: optional; whether a module can have a size that is within those limits
 * @parities: a bit for each VFD_PARITY_* that the modules can be set to
 * @parity: the VFD_PARITY_* that the modules leave the factory with
 * @status_read: on the parallel link, D7 reads as the busy flag
 * @max_brightness: the brightest level, which is also the default
 * @timing: see &struct nvfd_timing
 * @commands: the command table
 * @command_count: the number of rows in @commands
 * @extends: optional; a family whose commands these modules have too, after their own
 * @unescape: optional; returns false if *@byte only begins or continues an
 *	escape, otherwise leaves the value there
 * @cancelled: optional; sees each unknown code and each command that a parameter
 *	cancels, and may set &nvfd_parser.fault
 * @worst_us: see nvfd_parser_worst_us()
 * @lag_us: optional; how much later than usual the busy line may rise after
 *	the last byte
 * @reset: clears the glass and restores the power-on modes
 * @blank: if @reset leaves the picture; emits one numbered @part of the commands that
 *	darken it, of at most NVFD_BLANK_MAX bytes, and nothing after the last
 * @defaults: sets each mode to its power-on value
 * @literal: turns escapes off
 * @escaped: turns escapes on, as they are at power-up
 * @baseline: the modes in which the driver differs from @defaults
 * @stall: occupies the module until a fast UART could have filled its buffer
 * @guard_eeprom: optional; appends to @out at most NVFD_GUARD_MAX bytes of
 *	commands to send ahead of the driver's own in @bytes, so that neither a
 *	lost byte nor a power cycle can make the first of those write the EEPROM.
 *	Returns how many of @bytes they replace.
 * @filler: returns the byte to send as number @index of a run that ends
 *	whatever command is unfinished. It must do nothing otherwise, and should
 *	show as little as possible when taken for image data.
 * @longest: returns the bytes that an unfinished command may be waiting for
 * @stop_effects: optional; stops effects without changing the picture
 * @rewind: optional; undoes the scrolling of display memory
 * @leave_setup: optional; restarts a module that the stream has left in a mode with no picture
 * @needs_reset: optional; whether the stream has left something behind that
 *	would spoil another's picture, and that only @reset removes
 * @set_light: sets brightness, 0 to @max_brightness, and power
 * @replies: the return path; NULL if the modules only listen
 * @queries: in place of @replies, a return path that has no checksum
 * @port: the I/O lines; NULL if the modules have none
 * @touch: the touch pads; NULL if the modules have none
 * @shadow: stands in for a power switch; NULL if @set_light has a real one
 * @planner: turns pictures into commands; NULL if the modules have no graphics
 * @text: the commands that the terminal writes with; NULL has it draw through @planner
 */
struct nvfd_family {
	const char *name;
	const char *link_choice;
	u8 id;
	u16 max_width;
	u8 max_height;
	u8 height_step;
	u8 min_size;
	bool (*has_size)(unsigned int width, unsigned int height);
	u8 parities;
	u8 parity;
	bool status_read;
	u8 max_brightness;
	struct nvfd_timing timing;

	const struct nvfd_command *commands;
	unsigned int command_count;
	const struct nvfd_family *extends;
	bool (*unescape)(struct nvfd_parser *p, u8 *byte);
	void (*cancelled)(struct nvfd_parser *p);
	u32 (*worst_us)(const struct nvfd_parser *p);
	u32 (*lag_us)(const struct nvfd_parser *p);

	struct nvfd_sequence reset;
	void (*blank)(struct nvfd_buf *out, const struct nvfd_model *model, unsigned int part);
	struct nvfd_sequence defaults;
	struct nvfd_sequence literal;
	struct nvfd_sequence escaped;
	struct nvfd_sequence baseline;
	struct nvfd_sequence stall;
	size_t (*guard_eeprom)(struct nvfd_buf *out, const struct nvfd_parser *module,
			       const u8 *bytes, size_t len);
	u8 (*filler)(const struct nvfd_model *model, unsigned int index);
	unsigned int (*longest)(const struct nvfd_model *model);
	void (*stop_effects)(struct nvfd_buf *out, const struct nvfd_model *model);
	void (*rewind)(struct nvfd_buf *out, const struct nvfd_parser *module);
	void (*leave_setup)(struct nvfd_buf *out, const struct nvfd_parser *module);
	bool (*needs_reset)(const struct nvfd_parser *module);
	void (*set_light)(struct nvfd_buf *out, u8 brightness, bool power);

	const struct nvfd_replies *replies;
	const struct nvfd_query_ops *queries;
	const struct nvfd_port_ops *port;
	const struct nvfd_touch_ops *touch;
	const struct nvfd_shadow_ops *shadow;
	const struct nvfd_planner_ops *planner;
	const struct nvfd_text_ops *text;
};

static inline const struct nvfd_family *nvfd_family_of(const struct nvfd_model *model)
{
	return model->series->family;
}

static inline const struct nvfd_text_ops *nvfd_text_ops_of(const struct nvfd_model *model)
{
	return model->series->text ? model->series->text : nvfd_family_of(model)->text;
}

/* Return: a bit for each VFD_PARITY_* that @model can be set to. */
static inline u8 nvfd_parities_of(const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	return model->series->lacks_parity ? BIT(family->parity) : family->parities;
}

#endif /* NVFD_FAMILY_H */
