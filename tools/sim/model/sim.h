/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of Noritake Itron VFD modules, written from the datasheets.
 *
 * The same code runs in a kernel module and in host programs. It never sleeps,
 * allocates or locks: the caller serialises the calls on one module.
 *
 * Time is the caller's, in nanoseconds. A call that takes @now first advances
 * the module to that time, and a time in the past counts as the present. Calls
 * without @now report on the module as it was at the last time given.
 */
#ifndef SIM_H
#define SIM_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#define SIM_NEVER	(~(uint64_t)0)

#define SIM_MAX_WIDTH	512
#define SIM_MAX_HEIGHT	128

/* Enough for the result of sim_pbm(), sim_text(), sim_state() and the like. */
#define SIM_DUMP_SIZE	16384

struct sim;

enum sim_family { SIM_K61X, SIM_GU7000, SIM_CU_T, SIM_GU_D, SIM_GU3000 };
enum sim_link { SIM_SPI, SIM_I2C, SIM_UART, SIM_PARALLEL };
enum sim_parity { SIM_PARITY_NONE, SIM_PARITY_EVEN, SIM_PARITY_ODD };

/**
 * struct sim_parallel_timing - limits that the caller has to enforce
 * @setup_ns: data stable before the edge that ends the strobe
 * @strobe_ns: shortest strobe
 * @hold_ns: data stable after that edge
 * @rest_ns: from the end of the last strobe to the start of the next; varies by byte
 *
 * The pause after the busy line falls is enforced by sim_receive().
 */
struct sim_parallel_timing {
	uint32_t setup_ns;
	uint32_t strobe_ns;
	uint32_t hold_ns;
	uint32_t rest_ns;
};

/**
 * struct sim_info - what a module is, and how it is set at present
 * @model: the model's name
 * @family: its command set
 * @link: the interface in use
 * @width: of the glass in dots; a CU-T cell takes 6 by 8, the gaps included
 * @height: of the glass in dots
 * @columns: of the standard character grid
 * @rows: of the standard character grid
 * @baud: UART speed; options change it, and so does a reset after 1B 49
 * @parity: UART parity, likewise; always 8 data bits and 1 stop bit
 * @spi_mode: 0 to 3
 * @spi_lsb_first: SPI bit order
 * @spi_max_hz: fastest SPI clock
 * @i2c_address: 7-bit address
 * @i2c_max_hz: fastest I2C clock
 * @i2c_stretches: the module holds the clock low until sim_ready_at()
 * @i2c_general_call: it also answers to address 0
 * @i2c_bus_free_ns: shortest time from a stop to the next start
 * @parallel: limits of the parallel port
 */
struct sim_info {
	const char *model;
	enum sim_family family;
	enum sim_link link;
	unsigned int width;
	unsigned int height;
	unsigned int columns;
	unsigned int rows;
	unsigned int baud;
	enum sim_parity parity;
	unsigned int spi_mode;
	bool spi_lsb_first;
	uint32_t spi_max_hz;
	uint8_t i2c_address;
	uint32_t i2c_max_hz;
	bool i2c_stretches;
	bool i2c_general_call;
	uint32_t i2c_bus_free_ns;
	struct sim_parallel_timing parallel;
};

/**
 * struct sim_stats - counters, which outlive a power cycle
 * @bytes: bytes that reached the module, lost ones included
 * @commands: commands and characters executed
 * @overruns: bytes lost because the module was busy, full or starting
 * @bad_commands: unknown commands, and parameters out of range
 * @eeprom_writes: commands that wrote to the EEPROM or the flash
 * @open_uses: times that the result hung on behaviour nobody has documented
 * @bad_packets: packets that were refused, or timed out
 * @resets: power-ups and pulses on the reset pin
 * @dot_changes: times that a visible dot changed
 * @flickers: dots that have changed more than once since sim_mark()
 * @tears: refreshes in the course of which Graphic DMA mode changed the picture
 */
struct sim_stats {
	uint64_t bytes;
	uint64_t commands;
	uint64_t overruns;
	uint64_t bad_commands;
	uint64_t eeprom_writes;
	uint64_t open_uses;
	uint64_t bad_packets;
	uint64_t resets;
	uint64_t dot_changes;
	uint64_t flickers;
	uint64_t tears;
};

/* Creation */

/* Bytes to allocate for a module, over 100 KiB. It may be freed at any time. */
size_t sim_size(void);

/*
 * Make a module with factory settings, switched on long ago and ready at time
 * 0. @model is a compatible without the vendor prefix, or the part number of a
 * GU-7000 or CU-T in lower case. @width and @height are for the any-size names
 * (dots; characters on a CU-T), and otherwise 0.
 * Returns 0, -ENODEV (no such model), -EOPNOTSUPP (it has no such link) or
 * -EINVAL (bad size).
 */
int sim_init(struct sim *sim, const char *model, enum sim_link link,
	     unsigned int width, unsigned int height);

/* The name of listed model number @index, or NULL past the last. */
const char *sim_model_name(unsigned int index);

/* The enum sim_link called "spi", "i2c", "uart" or "parallel", or -EINVAL. */
int sim_link_by_name(const char *name);

const struct sim_info *sim_info(const struct sim *sim);

/*
 * Set an option, with immediate effect; Documentation/simulator.rst has them
 * all. Those for the module's own set-up are timing=typical|slow, baud=N,
 * parity=none|even|odd, receive_mode=unbuffered|buffered|packet, auto_send=0|1,
 * keyscan=0|1 and port_inputs=MASK (the last two as stored in the EEPROM).
 * Returns 0, -ENOENT (no such option) or -EINVAL (bad value).
 */
int sim_set_option(struct sim *sim, const char *name, const char *value);

/* Time */

void sim_advance(struct sim *sim, uint64_t now);
uint64_t sim_now(const struct sim *sim);

/*
 * When the module next does something by itself (the busy or /IRQ line moves,
 * a reply becomes ready, an effect steps), or SIM_NEVER. Always later than
 * sim_now(). Any call that takes @now may change it.
 */
uint64_t sim_next_event(const struct sim *sim);

/*
 * A time before which the busy signal cannot end, if no byte arrives before
 * @next_byte, which may be SIM_NEVER. It spares a caller the events in between.
 */
uint64_t sim_earliest_ready(const struct sim *sim, uint64_t next_byte);

/* The wire */

/* The last bit of @byte arrives at @now. Returns false if the byte is lost. */
bool sim_receive(struct sim *sim, uint64_t now, uint8_t byte);

/* sim_receive() for SPI. Returns what SOUT shifted out during the byte. */
uint8_t sim_spi_exchange(struct sim *sim, uint64_t now, uint8_t byte);

/*
 * The steps of those two, for a caller that looks in between. sim_cross_wire()
 * gives what drop and corrupt leave of @byte, or -1; sim_spi_shift() gives SOUT;
 * sim_deliver() hands the module a byte that is past the wire.
 */
int sim_cross_wire(struct sim *sim, uint8_t byte);
uint8_t sim_spi_shift(struct sim *sim, uint64_t now, uint8_t byte);
bool sim_deliver(struct sim *sim, uint64_t now, uint8_t byte);

/*
 * On a GU-D, each SPI frame begins with an opcode. sim_spi_select() moves /CS.
 * sim_spi_frame() takes a byte whose last bit arrives at @now, and whose eight
 * clocks took @byte_ns. It returns what MISO shifted out, or -1 if the byte is
 * input, which the caller then passes on as above. For other modules, all is input.
 */
void sim_spi_select(struct sim *sim, uint64_t now, bool selected);
int sim_spi_frame(struct sim *sim, uint64_t now, uint32_t byte_ns, uint8_t byte);

/* Put a byte in a GU-D's transmit buffer. Returns false if it is full, or on another module. */
bool sim_add_reply(struct sim *sim, uint8_t byte);

/* One byte of an I2C read. */
uint8_t sim_i2c_read(struct sim *sim, uint64_t now);

/* Take the next byte that the module has ready to send (UART), or -1. */
int sim_reply(struct sim *sim, uint64_t now);

/* The busy line, or D7 of a status read: true is busy, whatever the voltage. */
bool sim_busy(struct sim *sim, uint64_t now);

/* Whether it is executing or has bytes buffered, whatever the busy line says. */
bool sim_working(const struct sim *sim);

/* "idle" between commands; otherwise "command", "data", "hex" or "packet". */
const char *sim_parser_state(const struct sim *sim);

/* True while /IRQ or /TRDY is low. A pulse is short: follow sim_next_event(). */
bool sim_irq(struct sim *sim, uint64_t now);

/*
 * sim_now() if a byte would be taken now. If not, the earliest time at which
 * one may be (advance to it and ask again), or SIM_NEVER if it is off, in reset,
 * or full and waiting for the host to take its replies.
 */
uint64_t sim_ready_at(const struct sim *sim);

/* Replays: these move time on by themselves. */

/* Deliver each byte as soon as the module can take it. Returns sim_now(). */
uint64_t sim_feed(struct sim *sim, const uint8_t *bytes, size_t count);

/* Let the module execute all that it has received. Returns sim_now(). */
uint64_t sim_settle(struct sim *sim);

/* Pins */

void sim_set_power(struct sim *sim, uint64_t now, bool on);
void sim_set_reset(struct sim *sim, uint64_t now, bool asserted);

/*
 * A key of a K61x's matrix, or a GU-D's touch pad, counted from 0. Returns false
 * if there is no such key. A release lets go of all keys.
 */
bool sim_press_key(struct sim *sim, uint64_t now, unsigned int row,
		   unsigned int column);
void sim_release_keys(struct sim *sim, uint64_t now);

/* What the outside does to the I/O port: 0 grounds a pin, 1 leaves it alone. */
void sim_drive_port(struct sim *sim, uint64_t now, uint16_t levels);

/* The levels on the I/O port's pins. */
uint16_t sim_port_pins(const struct sim *sim);

/*
 * Run one line of the control language. Returns 0, or a negative errno.
 *
 *   press ROW COL, release, port HEX
 *   key HEX			the key scan gives this status until release
 *   drop [SKIP]		the wire loses a byte, after SKIP good ones
 *   corrupt [SKIP [HEX]]	the wire flips bits HEX (default 01) of a byte
 *   drop-reply, corrupt-reply	the same, for the bytes that the module sends
 *   cancel			sim_cancel_faults()
 *   power-cycle
 *   memory-switch N HEX	a GU-3000's, as if stored long ago
 *   mark			sim_mark()
 *   set NAME VALUE		sim_set_option()
 */
int sim_control(struct sim *sim, uint64_t now, const char *line);

/* Count, or forget, the faults of the wire that have yet to strike. */
unsigned int sim_pending_faults(const struct sim *sim);
void sim_cancel_faults(struct sim *sim);

/* What the module shows */

/* Whether a dot is lit. All are dark with the display off or at brightness 0. */
bool sim_dot(const struct sim *sim, unsigned int x, unsigned int y);

/* Brightness in percent. */
unsigned int sim_brightness(const struct sim *sim);

const struct sim_stats *sim_stats(const struct sim *sim);

/* Start counting flickers anew. */
void sim_mark(struct sim *sim);

/* The same, and set all counters to 0. */
void sim_clear_stats(struct sim *sim);

/*
 * Dumps. Each returns the length written to @buf, which is cut to fit @size.
 * All but the PBM end in a NUL, which is not counted.
 */

/* The glass as a binary PBM, 1 = lit. */
size_t sim_pbm(const struct sim *sim, char *buf, size_t size);

/* The characters on the glass in UTF-8: a line a row, no trailing blanks. */
size_t sim_text(const struct sim *sim, char *buf, size_t size);

/* "name value" lines: the counters, the modes, and the options. */
size_t sim_stats_text(const struct sim *sim, char *buf, size_t size);
size_t sim_state(const struct sim *sim, char *buf, size_t size);
size_t sim_options(const struct sim *sim, char *buf, size_t size);

#endif /* SIM_H */
