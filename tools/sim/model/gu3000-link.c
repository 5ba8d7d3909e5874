// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the handshakes of both interfaces, the transmit buffer and packets. */
#include "module.h"

/* DTR goes busy when a buffer has this little room, and ready at this much. */
#define BUSY_ROOM	32
#define READY_ROOM	64
/* What the host may send after that. */
#define GRACE		2
#define GRACE_B		24

/* Guesses: RDY is let go once the byte is stored, and then 47 kilohms pull it up. */
#define STORE_NS	1000
#define SLOW_STORE_NS	5000
#define RISE_NS		1000
#define SLOW_RISE_NS	5000
#define RECOVERY_NS	1000

/* A guess too. */
#define FORMAT_US	10000

#define STX		0x02
#define ETX		0x03
#define ACK		0x06

static int least_room(const struct sim *sim)
{
	int receive = sim->capacity - sim->queue.count;
	int transmit = GU3000_TRANSMIT_SIZE - (int)sim->gu3000.state.transmit_count;

	return sim_has(sim, SIM_B) ? receive : min(receive, transmit);
}

static bool transmit_full(const struct gu3000_state *gu)
{
	return gu->transmit_count >= GU3000_TRANSMIT_SIZE;
}

static void buffer_reply(struct gu3000_state *gu, u8 byte)
{
	gu->transmit[(u8)(gu->transmit_head + gu->transmit_count++)] = byte;
}

/* Bring the transmitter, DTR and the progress of commands in line with the buffers. */
void gu3000_update_flow(struct sim *sim)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	bool held = sim->option[OPT_DSR] == DSR_BUSY;
	int room;

	for (; gu->send_length && !transmit_full(gu); gu->send_length--)
		buffer_reply(gu, gu3000_load(sim, gu->send_address++));
	if (gu->transmit_count && !held && !sim_timer_runs(sim, GU3000_TIMER_TRANSMIT))
		sim_set_timer(sim, GU3000_TIMER_TRANSMIT, 1);

	room = least_room(sim);
	if (room >= READY_ROOM) {
		gu->dtr_busy = false;
		gu->bytes_since_busy = 0;
	} else if (room <= BUSY_ROOM && sim->info.link == SIM_UART) {
		gu->dtr_busy = true;
	}

	sim->stalled = gu->action.step || gu->modes.blink.count || transmit_full(gu);
	sim->blocked = held && (transmit_full(gu) || (gu->dtr_busy && !sim->queue.count));
}

/* Whether DTR is at MARK, or RDY low for longer than every byte makes it. */
bool gu3000_busy(const struct sim *sim)
{
	if (sim->info.link == SIM_UART)
		return sim->gu3000.state.dtr_busy;
	if (sim->option[OPT_GRAPHIC_DMA])
		return sim->stalled;
	return sim->queue.count == sim->capacity;
}

bool gu3000_accepts(const struct sim *sim)
{
	unsigned int grace = sim_has(sim, SIM_B) ? GRACE_B : GRACE;

	if (sim->info.link == SIM_PARALLEL)
		return !gu3000_busy(sim);
	return sim->option[OPT_DTR_GRACE] == GRACE_BUFFER ||
	       sim->gu3000.state.bytes_since_busy < grace;
}

static void hold_rdy(struct sim *sim, u32 ns)
{
	u64 high_at = sim->now + ns + (sim_slow(sim) ? SLOW_RISE_NS : RISE_NS);

	sim->busy_falls_at = max(sim->busy_falls_at, high_at);
	sim->deaf_until = max(sim->deaf_until, high_at + RECOVERY_NS);
}

/* The module lets go of RDY, which takes its time to get high. */
void gu3000_raise_rdy(struct sim *sim)
{
	hold_rdy(sim, 0);
}

/* Show busy for as long as the byte in hand takes. */
void gu3000_show_busy(struct sim *sim)
{
	sim->busy_falls_at = sim_after(sim, sim->gu3000.state.us);
}

/* A B is rated for the gap only around image data, and the others for every byte. */
static void receive_dma(struct sim *sim, u8 byte)
{
	const struct gu3000_dma *dma = &sim->gu3000.state.dma;
	struct sim_parallel_timing *timing = &sim->info.parallel;
	bool was_data = dma->data_length;

	gu3000_dma_byte(sim, byte);
	if (was_data || dma->data_length || !sim_has(sim, SIM_B))
		timing->rest_ns = sim->option[OPT_DMA_GAP_US] * NSEC_PER_USEC;
	else
		timing->rest_ns = 0;
	sim->deaf_until = max(sim->deaf_until, sim->now + timing->rest_ns + timing->strobe_ns);
	sim->busy_until = sim->deaf_until;
}

bool gu3000_receive(struct sim *sim, u8 byte)
{
	struct gu3000_state *gu = &sim->gu3000.state;

	if (sim->info.link == SIM_PARALLEL)
		hold_rdy(sim, sim_slow(sim) ? SLOW_STORE_NS : STORE_NS);

	if (!sim->option[OPT_GRAPHIC_DMA]) {
		gu->bytes_since_busy += gu->dtr_busy;
		sim_queue_put(&sim->queue, byte);
		gu3000_update_flow(sim);
	} else if (sim->info.link == SIM_PARALLEL) {
		receive_dma(sim, byte);
	} else {
		sim_bad_command(sim);
	}
	return true;
}

void gu3000_reply(struct sim *sim, const void *bytes, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		buffer_reply(&sim->gu3000.state, ((const u8 *)bytes)[i]);
}

/* Every reply begins with the code of its command, less the 1F. */
void gu3000_reply_header(struct sim *sim)
{
	gu3000_reply(sim, sim->gu3000.state.parser.code + 1, GU3000_MAX_CODE - 1);
}

/* TXD is free for the next byte. */
void gu3000_transmit(struct sim *sim)
{
	unsigned int bits = sim->info.parity == SIM_PARITY_NONE ? 10 : 11;
	struct gu3000_state *gu = &sim->gu3000.state;

	if (!gu->transmit_count || sim->option[OPT_DSR] == DSR_BUSY)
		return;

	sim_send(sim, gu->transmit[gu->transmit_head++], 0);
	gu->transmit_count--;
	sim_set_timer(sim, GU3000_TIMER_TRANSMIT, DIV_ROUND_UP(bits * 1000000, sim->info.baud));
}

/* By their codes in 1F 28 69 10 and in memory switch 48. */
static const unsigned int bauds[] = { 19200, 4800, 9600, 19200, 38400, 57600, 115200 };

unsigned int gu3000_baud(u8 code)
{
	return bauds[code < ARRAY_SIZE(bauds) ? code : 0];
}

bool gu3000_has_baud(const struct sim *sim, unsigned int baud)
{
	if (!sim_has(sim, SIM_B))
		return baud == 19200 || baud == 38400;
	for (unsigned int i = 0; i < ARRAY_SIZE(bauds); i++)
		if (bauds[i] == baud)
			return true;
	return false;
}

void gu3000_set_format(struct sim *sim, const u32 *param)
{
	sim->info.baud = gu3000_baud(param[0]);
	sim->info.parity = param[1];
	gu3000_take_time(sim, FORMAT_US);
	if (sim->info.link != SIM_UART)
		return;
	gu3000_show_busy(sim);
	sim->deaf_until = sim->busy_falls_at;
}

static void end_packet(struct sim *sim, u8 check)
{
	const struct gu3000_state *gu = &sim->gu3000.state;
	u8 address = gu->packet[1], length = gu->packet[2];
	bool for_all = address == GU3000_EVERY_ADDRESS;

	for (int i = 0; i < gu->packet_length; i++)
		check ^= gu->packet[i];
	if (check || gu->packet[gu->packet_length - 1] != ETX) {
		sim->stats.bad_packets++;
		return;
	}
	if (!for_all && address != gu->address)
		return;

	for (int i = 0; i < length; i++)
		sim_queue_put(&sim->macro, gu->packet[3 + i]);
	if (gu->modes.setting[GU3000_PACKET_REPLY] && !(for_all && gu->address))
		gu3000_reply(sim, (u8[]){ ACK }, 1);
}

/* A packet is 02, address, length, data, 03, and the XOR of all those. */
void gu3000_packet_byte(struct sim *sim, u8 byte)
{
	struct gu3000_state *gu = &sim->gu3000.state;

	if (!gu->packet_length && byte != STX)
		return;

	if (gu->packet_length == 2 && (!byte || byte > GU3000_MAX_PACKET)) {
		sim->stats.bad_packets++;
		gu->packet_length = 0;
	} else if (gu->packet_length > 2 && gu->packet_length == gu->packet[2] + 4) {
		end_packet(sim, byte);
		gu->packet_length = 0;
	} else {
		gu->packet[gu->packet_length++] = byte;
	}
}
