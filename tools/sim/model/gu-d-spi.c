// SPDX-License-Identifier: GPL-2.0-only
/* GU-D: SPI, on which the first byte after /CS falls says what the others are. */
#include "module.h"

enum { OP_WRITE = 0x44, OP_READ = 0x54, OP_STATUS = 0x58 };

/* Between two bytes, and for /CS to stay high. */
#define GAP_NS		20000
/* From byte to byte at 650 kHz, which one user gets away with. */
#define GAPLESS_NS	12000

#define STATUS_BUSY	BIT(7)
/* Bit 6 marks it. The others mislead a host that overlooks that. */
#define STATUS_INVALID	0x7f
#define NO_DATA		0xff

static bool is_listening(const struct sim *sim)
{
	return sim->powered && !sim->in_reset && sim->now >= sim->started_at;
}

void gu_d_spi_select(struct sim *sim, bool selected)
{
	struct gu_d_spi *spi = &sim->gu_d.spi;

	if (selected == spi->selected)
		return;
	spi->selected = selected;
	spi->count = 0;

	if (selected) {
		spi->missed = spi->deselected_at && sim->now - spi->deselected_at < GAP_NS;
		return;
	}

	spi->deselected_at = sim->now;
	for (; spi->opcode == OP_READ && !spi->missed && spi->promised; spi->promised--)
		sim_transmit(sim, sim->now);
	spi->opcode = 0;
}

static void take_opcode(struct sim *sim, u8 opcode)
{
	struct gu_d_spi *spi = &sim->gu_d.spi;

	spi->opcode = opcode;
	if (spi->missed)
		return;

	/* A status is good only for a read that comes straight after it. */
	if (opcode != OP_READ)
		spi->promised = 0;
	if (opcode != OP_WRITE && opcode != OP_READ && opcode != OP_STATUS)
		sim_bad_command(sim);
}

static u8 send_status(struct sim *sim, bool too_soon)
{
	unsigned int period = sim->option[OPT_INVALID_STATUS];
	struct gu_d_spi *spi = &sim->gu_d.spi;

	if (too_soon || (period && ++spi->statuses % period == 0))
		return STATUS_INVALID;
	spi->promised = min(sim->replies.count, sim->reply_capacity);
	return spi->promised | (sim_busy(sim, sim->now) ? STATUS_BUSY : 0);
}

static void lose_byte(struct sim *sim)
{
	sim->stats.bytes++;
	sim->stats.overruns++;
}

static u8 send_reply(struct sim *sim, bool too_soon)
{
	struct gu_d_spi *spi = &sim->gu_d.spi;
	int byte;

	if (spi->count == 2)
		return 0;
	if (!spi->promised) {
		sim_open_use(sim);
		return NO_DATA;
	}

	spi->promised--;
	byte = sim_transmit(sim, sim->now);
	if (too_soon)
		lose_byte(sim);
	return byte < 0 || too_soon ? NO_DATA : byte;
}

int gu_d_spi_frame(struct sim *sim, u32 byte_ns, u8 byte)
{
	struct gu_d_spi *spi = &sim->gu_d.spi;
	u64 period = sim->now - spi->last_byte_at;
	bool too_soon = period < (u64)byte_ns + GAP_NS;

	if (!spi->selected || !sim->powered)
		return NO_DATA;

	spi->last_byte_at = sim->now;
	spi->missed |= !is_listening(sim);
	if (!spi->count++) {
		take_opcode(sim, byte);
		return NO_DATA;
	}

	if (spi->opcode == OP_STATUS)
		return spi->missed ? NO_DATA : send_status(sim, too_soon);
	if (sim->option[OPT_SPI_GAP] == GAP_OPTIONAL)
		too_soon = period < GAPLESS_NS;
	if (spi->opcode == OP_READ && !spi->missed)
		return send_reply(sim, too_soon);
	if (spi->opcode == OP_WRITE && !spi->missed && !too_soon)
		return -1;

	lose_byte(sim);
	return NO_DATA;
}
