// SPDX-License-Identifier: GPL-2.0-only
/* K61x: start-up, packets, hex escapes, the checksum and busy times. */
#include "module.h"

#define BUFFER_SIZE		256
#define BUSY_DELAY_NS		10000
#define BYTE_US			50
#define SCAN_US			100
#define CURSOR_US		50
#define START_US		30000
#define MACRO_CHECK_US		9000
#define FASTEST_FADE_US		15000

#define HEX_PREFIX		0x60
#define PACKET_HEADER		0x02
#define PACKET_FOOTER		0x03
#define PACKET_GOOD		0x50
#define PACKET_BAD		0x45

static void k61x_factory(struct sim *sim)
{
	struct sim_info *info = &sim->info;

	info->columns = info->width / 6;
	info->rows = (info->height + 1) / 8;
	info->parallel.setup_ns = 125;
	info->parallel.strobe_ns = 125;
	info->parallel.hold_ns = BUSY_DELAY_NS + 250;
	sim->busy_delay_ns = BUSY_DELAY_NS;
	sim->shortest_byte_ns = BYTE_US * 1000;
	sim->k61x.port.outside = 0xff;
	if (sim_has(sim, SIM_BUFFERED))
		sim->option[OPT_RECEIVE_MODE] = RECEIVE_BUFFERED;
}

static void set_up_receiver(struct sim *sim)
{
	struct k61x *k = &sim->k61x;

	k->receive_mode = sim->option[OPT_RECEIVE_MODE];
	if (sim->info.link == SIM_PARALLEL)
		k->receive_mode = RECEIVE_UNBUFFERED;
	k->auto_send = sim->option[OPT_AUTO_SEND];
	k->packet.received = 0;
	sim_stop_timer(sim, K61X_TIMER_PACKET);

	sim->capacity = k->receive_mode == RECEIVE_UNBUFFERED ? 0 : BUFFER_SIZE;
	sim->busy_level = 0;
	if (sim->capacity && sim->option[OPT_BUFFERED_BUSY] == BUSY_NEARLY_FULL)
		sim->busy_level = BUFFER_SIZE - K61X_PACKET_SIZE;
}

static void k61x_configure(struct sim *sim, enum sim_option changed)
{
	if (changed == OPT_RECEIVE_MODE || changed == OPT_AUTO_SEND ||
	    changed == OPT_BUFFERED_BUSY)
		set_up_receiver(sim);
	else if (changed == OPT_KEYSCAN || changed == OPT_PORT_INPUTS)
		k61x_port_start(sim);
	else if (changed == OPT_FLOATING_INPUTS)
		k61x_port_changed(sim);
}

/* Whether a write changes the EEPROM. A worn one takes its time, and keeps what it had. */
bool k61x_eeprom_stores(const struct sim *sim)
{
	return !sim->k61x.eeprom.locked && !sim->option[OPT_EEPROM_WORN];
}

void k61x_show_brightness(struct sim *sim)
{
	const struct k61x *k = &sim->k61x;

	sim_glass_set_brightness(sim, k->display_on ? (k->brightness * 100 + 3) / 7 : 0);
}

/* Go one level towards the target of the fade. */
void k61x_fade_step(struct sim *sim)
{
	struct k61x *k = &sim->k61x;
	u8 target = k->fade & 7;

	if (k->brightness != target)
		k->brightness += k->brightness < target ? 1 : -1;
	if (k->brightness != target)
		sim_set_timer(sim, K61X_TIMER_FADE, FASTEST_FADE_US << (k->fade >> 4 & 3));
	k61x_show_brightness(sim);
}

/* What power-up and command 19 have in common. */
void k61x_reset_display(struct sim *sim)
{
	struct k61x *k = &sim->k61x;

	sim_glass_clear(sim, sim_glass_memory(sim));
	k->font = (struct k61x_font){ .face = K61X_5X7, .spacing = 1 };
	k->write_mode = 0;
	k->brightness = 7;
	k->display_on = true;
	k->testing = false;
	sim_stop_timer(sim, K61X_TIMER_FADE);
	k61x_home(sim, NULL);
	k61x_windows_reset(sim);
	k61x_show_brightness(sim);
	k61x_show_cursor(sim);
}

void k61x_run_macro(struct sim *sim, unsigned int number)
{
	const struct k61x_eeprom *eeprom = &sim->k61x.eeprom;

	for (int i = 0; i < eeprom->macro_length[number]; i++)
		sim_queue_put(&sim->macro, eeprom->macro[number][i]);
}

static u32 k61x_start(struct sim *sim, bool power_on)
{
	struct k61x *k = &sim->k61x;
	u32 us = START_US;

	memset(&k->parser, 0, sizeof(k->parser));
	k->hex = true;
	k->hex_unsure = false;
	k->checksum = 0;
	set_up_receiver(sim);
	k61x_port_start(sim);
	k61x_reset_display(sim);
	k61x_run_macro(sim, 0);

	for (int i = 0; i < K61X_MACROS; i++)
		us += k->eeprom.macro_length[i] * MACRO_CHECK_US;
	return us;
}

/* The time of a command or parameter byte. */
u32 k61x_byte_us(const struct sim *sim)
{
	return sim_slow(sim) ? BYTE_US + SCAN_US : BYTE_US;
}

void k61x_reply(struct sim *sim, u8 prefix, u8 value)
{
	/* Without the buffer, a reply that the host has not fetched is replaced. */
	if (sim->k61x.receive_mode != RECEIVE_UNBUFFERED)
		sim_send(sim, prefix, k61x_byte_us(sim));
	else if (sim->info.link != SIM_UART)
		sim->replies.count = 0;
	sim_send(sim, value, k61x_byte_us(sim));
}

static void end_packet(struct sim *sim, bool good)
{
	struct k61x *k = &sim->k61x;
	struct k61x_packet *packet = &k->packet;

	if (sim->option[OPT_REFUSE_PACKETS])
		good = false;

	packet->received = 0;
	sim_stop_timer(sim, K61X_TIMER_PACKET);
	sim_send(sim, good ? PACKET_GOOD : PACKET_BAD, k61x_byte_us(sim));

	if (good && sim->option[OPT_CHECKSUM_FRAMING])
		k->checksum += PACKET_HEADER + packet->length + packet->sum + PACKET_FOOTER;
	for (int i = 0; good && i < packet->length; i++)
		sim_queue_put(&sim->queue, packet->data[i]);
	if (!good)
		sim->stats.bad_packets++;

	/* With nothing to execute, the line still covers the answer's delay. */
	if (!sim->queue.count)
		sim->busy_until = max(sim->busy_until, sim_after(sim, k61x_byte_us(sim)));
}

static bool packet_adds_up(const struct k61x_packet *packet)
{
	u8 sum = 0;

	for (int i = 0; i < packet->length; i++)
		sum += packet->data[i];
	return sum == packet->sum;
}

static bool k61x_accepts(const struct sim *sim)
{
	const struct k61x_packet *packet = &sim->k61x.packet;

	return packet->received != packet->length + 3 ||
	       sim->queue.count + packet->length <= BUFFER_SIZE;
}

static bool k61x_receive(struct sim *sim, u8 byte)
{
	struct k61x_packet *packet = &sim->k61x.packet;
	u32 timeout_ms = sim->option[OPT_PACKET_TIMEOUT_MS];
	int index;

	if (sim->k61x.receive_mode != RECEIVE_PACKET)
		return false;
	if (!packet->received && byte != PACKET_HEADER)
		return true;

	if (timeout_ms)
		sim_set_timer(sim, K61X_TIMER_PACKET, timeout_ms * USEC_PER_MSEC);

	index = packet->received++ - 2;
	if (index == -1 && byte > K61X_PACKET_SIZE)
		end_packet(sim, false);
	else if (index == -1)
		packet->length = byte;
	else if (index >= 0 && index < packet->length)
		packet->data[index] = byte;
	else if (index == packet->length)
		packet->sum = byte;
	else if (index > packet->length)
		end_packet(sim, byte == PACKET_FOOTER && packet_adds_up(packet));
	return true;
}

/* What the usual arithmetic makes of any byte, if it takes it for a hex digit. */
static int unchecked_digit(u8 byte)
{
	return (byte > '9' ? byte - 'A' + 10 : byte - '0') & 0xf;
}

/* @byte is no digit, and comes after @received bytes of an escape. Returns as decode_hex(). */
static int break_hex(struct sim *sim, int received, u8 byte)
{
	unsigned int reading = sim->option[OPT_BROKEN_HEX];

	if (reading == HEX_LITERAL) {
		k61x_parse(sim, HEX_PREFIX);
		if (received == 2)
			k61x_parse(sim, sim->k61x.parser.hex_high);
	}
	return reading == HEX_DROPPED ? -1 : byte;
}

/* Returns the byte that the parser is to see, or -1 for none. */
static int decode_hex(struct sim *sim, u8 byte)
{
	struct k61x *k = &sim->k61x;
	struct k61x_parser *parser = &k->parser;
	int received = parser->hex_received;

	if (!received) {
		if (byte == HEX_PREFIX && k->hex_unsure)
			sim_open_use(sim);
		if (byte != HEX_PREFIX || !k->hex)
			return byte;
		parser->hex_received = 1;
		return -1;
	}

	parser->hex_received = 0;
	if (received == 1 && byte == HEX_PREFIX)
		return byte;
	if (hex_to_bin(byte) < 0) {
		sim_bad_command(sim);
		if (sim->option[OPT_BROKEN_HEX] != HEX_UNCHECKED)
			return break_hex(sim, received, byte);
	}
	if (received == 2)
		return unchecked_digit(parser->hex_high) << 4 | unchecked_digit(byte);

	parser->hex_received = 2;
	parser->hex_high = byte;
	return -1;
}

static void end_test(struct sim *sim)
{
	sim->k61x.testing = false;
	sim_glass_clear(sim, sim_glass_memory(sim));
}

static u32 k61x_execute(struct sim *sim, u8 byte)
{
	struct k61x *k = &sim->k61x;
	bool had_cursor = k->write_mode & K61X_CURSOR_ON;
	int decoded = byte;
	u32 us;

	if (!sim->in_macro) {
		decoded = decode_hex(sim, byte);
		if (sim->option[OPT_CHECKSUM_ESCAPES])
			k->checksum += byte;
		else if (decoded >= 0)
			k->checksum += decoded;
	}
	if (k->testing)
		end_test(sim);

	k->parser.extra_us = 0;
	if (decoded >= 0)
		k61x_parse(sim, decoded);
	k61x_show_cursor(sim);

	us = k61x_byte_us(sim) + k->parser.extra_us;
	if (had_cursor || (k->write_mode & K61X_CURSOR_ON))
		us += CURSOR_US;
	return us;
}

static void k61x_timeout(struct sim *sim, unsigned int timer)
{
	struct k61x *k = &sim->k61x;

	switch (timer) {
	case K61X_TIMER_PACKET:
		k->packet.received = 0;
		sim->stats.bad_packets++;
		sim_open_use(sim);
		break;
	case K61X_TIMER_CURSOR:
		k->cursor_dark = !k->cursor_dark;
		k61x_show_cursor(sim);
		break;
	case K61X_TIMER_PORT:
		k61x_port_scan(sim);
		break;
	case K61X_TIMER_IRQ:
		sim->irq = false;
		break;
	case K61X_TIMER_FADE:
		k61x_fade_step(sim);
		break;
	case K61X_TIMER_SCROLL:
		k61x_scroll_step(sim);
		break;
	case K61X_TIMER_FLASH ... K61X_TIMER_WIPE - 1:
		k61x_flash_step(sim, timer - K61X_TIMER_FLASH);
		break;
	default:
		k61x_wipe_step(sim, timer - K61X_TIMER_WIPE);
	}

	if (sim->stalled)
		sim->stalled = k61x_effect_pending(sim, k->awaited);
}

static const char *k61x_parser_state(const struct sim *sim)
{
	const struct k61x *k = &sim->k61x;

	if (k->packet.received)
		return "packet";
	if (k->parser.hex_received)
		return "hex";
	if (k->parser.data_length)
		return "data";
	return k->parser.command || k->parser.escaped ? "command" : "idle";
}

static void k61x_describe(const struct sim *sim, struct sim_printer *out)
{
	static const char *const modes[] = { "unbuffered", "buffered", "packet" };
	const struct k61x *k = &sim->k61x;

	sim_print(out, "power %d\n", k->display_on);
	sim_print(out, "brightness %u\n", k->brightness);
	sim_print(out, "cursor_x %d\ncursor_y %d\n", k->x, k->y);
	sim_print(out, "font %s\n", k61x_font_name(&k->font));
	sim_print(out, "proportional %d\n", k->font.proportional);
	sim_print(out, "spacing %u\n", k->font.spacing);
	sim_print(out, "write_mode 0x%02x\n", k->write_mode);
	sim_print(out, "hex_mode %d\n", k->hex);
	sim_print(out, "receive_mode %s\n", modes[k->receive_mode]);
	sim_print(out, "auto_send %d\n", k->auto_send);
	sim_print(out, "checksum 0x%02x\n", k->checksum);
	sim_print(out, "self_test %d\n", k->testing);
	sim_print(out, "keyscan %d\n", k->port.keyscan);
	sim_print(out, "port_inputs 0x%02x\n", k->port.inputs);
	sim_print(out, "port_latch 0x%02x\n", k->port.latch);
	sim_print(out, "port_pins 0x%02x\n", k61x_port_pins(sim));
	sim_print(out, "eeprom_locked %d\n", k->eeprom.locked);
	for (int i = 0; i < K61X_MACROS; i++)
		sim_print(out, "macro%d_length %u\n", i, k->eeprom.macro_length[i]);

	sim_print(out, "window %u\n", k->selected + 1);
	for (int i = 0; i < K61X_WINDOWS; i++) {
		const struct k61x_window *window = &k->window[i];
		const struct sim_rect *area = &window->area;

		sim_print(out, "window%d_area %dx%d+%d+%d\n", i + 1,
			  area->w, area->h, area->x, area->y);
		sim_print(out, "window%d_shown %d\n", i + 1, window->shown);
		sim_print(out, "window%d_flashes %u\n", i + 1, window->flashes);
		sim_print(out, "window%d_wiping %d\n", i + 1, window->wiping);
	}
	sim_print(out, "scrolling %d\n", k->scroll.active);
}

const struct sim_family_ops sim_k61x_ops = {
	.factory = k61x_factory,
	.configure = k61x_configure,
	.start = k61x_start,
	.accepts = k61x_accepts,
	.receive = k61x_receive,
	.execute = k61x_execute,
	.timeout = k61x_timeout,
	.overlay = k61x_overlay,
	.parser_state = k61x_parser_state,
	.describe = k61x_describe,
	.press = k61x_press,
	.release = k61x_release,
	.drive_port = k61x_drive_port,
	.port_pins = k61x_port_pins,
	.reset_ns = 1500,
};
