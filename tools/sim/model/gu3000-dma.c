// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the five commands of Graphic DMA mode, and whether they tear the picture. */
#include "module.h"

#define STX		0x02
/* The places in a header. */
#define ADDRESS		2
#define COMMAND		3
#define PARAMS		4

/* A guess at how late a change can be without showing on a part of the glass only. */
#define IN_STEP_US	1000

enum {
	WRITE_BOX = 'B',
	WRITE_SPAN = 'F',
	DISPLAY_START = 'S',
	SYNCHRONISE = 'W',
	BRIGHTNESS = 'X',
};

static struct gu3000_dma *dma_of(struct sim *sim)
{
	return &sim->gu3000.state.dma;
}

static u32 word(const struct gu3000_dma *dma, int index)
{
	return dma->header[PARAMS + 2 * index] | dma->header[PARAMS + 2 * index + 1] << 8;
}

static bool is_addressed(struct sim *sim)
{
	u8 address = dma_of(sim)->header[ADDRESS];

	return address == GU3000_EVERY_ADDRESS || address == sim->gu3000.state.address;
}

static u32 until_refresh_ns(const struct sim *sim)
{
	u32 period = gu3000_tick_us(sim) * NSEC_PER_USEC;

	return period - sim->now % period;
}

/* Show what has just been done, and count the refresh under way if that tears it. */
static void show(struct sim *sim)
{
	struct gu3000_dma *dma = dma_of(sim);
	u64 changes = sim->stats.dot_changes;

	sim_glass_refresh(sim);
	if (sim->stats.dot_changes == changes || sim->now < dma->in_step_until ||
	    sim->now < dma->torn_until)
		return;
	sim->stats.tears++;
	dma->torn_until = sim->now + until_refresh_ns(sim);
}

static void take_data(struct sim *sim, u8 byte)
{
	struct gu3000_dma *dma = dma_of(sim);
	u32 index = dma->data_count++, bands = sim->info.rows;
	u32 address = dma->address;

	if (dma->header[COMMAND] == WRITE_SPAN)
		address += index;
	else if (sim->option[OPT_BOX_ORDER] == BOX_COLUMNS)
		address += index / dma->bands * bands + index % dma->bands;
	else
		address += index % dma->columns * bands + index / dma->columns;

	if (dma->data_count == dma->data_length)
		dma->data_length = 0;
	if (!is_addressed(sim))
		return;
	sim_glass_byte(sim, address / bands, address % bands * 8, byte,
		       sim_glass_memory(sim), PEN_COPY);
	show(sim);
}

/* 0 if there is no such command. */
static int header_length(u8 command)
{
	switch (command) {
	case WRITE_BOX:
		return PARAMS + 6;
	case WRITE_SPAN:
		return PARAMS + 4;
	case DISPLAY_START:
		return PARAMS + 2;
	case SYNCHRONISE:
	case BRIGHTNESS:
		return PARAMS + 1;
	}
	return 0;
}

static bool is_in_range(struct sim *sim)
{
	const struct gu3000_dma *dma = dma_of(sim);
	u32 bands = sim->info.rows, width = sim->glass.memory_w;
	u32 address = word(dma, 0);

	switch (dma->header[COMMAND]) {
	case WRITE_BOX:
		return word(dma, 1) && address / bands + word(dma, 1) <= width &&
		       word(dma, 2) && address % bands + word(dma, 2) <= bands;
	case WRITE_SPAN:
		return word(dma, 1) && address + word(dma, 1) <= width * bands;
	case DISPLAY_START:
		return address < width * bands;
	case SYNCHRONISE:
		return dma->header[PARAMS] == 1;
	default:
		return gu3000_setting_allows(sim, GU3000_BRIGHTNESS, dma->header[PARAMS]);
	}
}

/* Data that is meant for another module has to be counted off too. */
static void expect_data(struct gu3000_dma *dma)
{
	if (dma->header[COMMAND] != WRITE_SPAN && dma->header[COMMAND] != WRITE_BOX)
		return;
	dma->address = word(dma, 0);
	dma->columns = word(dma, 1);
	dma->bands = dma->header[COMMAND] == WRITE_BOX ? word(dma, 2) : 1;
	dma->data_length = dma->columns * dma->bands;
	dma->data_count = 0;
}

static void run(struct sim *sim)
{
	struct gu3000_dma *dma = dma_of(sim);

	sim->stats.commands++;
	switch (dma->header[COMMAND]) {
	case WRITE_BOX:
		if (dma->columns > 1 && dma->bands > 1)
			sim_open_use(sim);
		break;
	case DISPLAY_START:
		sim->glass.origin = word(dma, 0);
		sim->gu3000.state.scrolled = sim->glass.origin;
		sim_glass_invalidate(sim);
		show(sim);
		break;
	case SYNCHRONISE:
		dma->synchronise = sim->option[OPT_REFRESH_WAIT] == WAIT_IN_NEXT;
		break;
	case BRIGHTNESS:
		gu3000_set(sim, GU3000_BRIGHTNESS, dma->header[PARAMS]);
		break;
	}
}

static void refresh_begins(struct sim *sim)
{
	dma_of(sim)->in_step_until = sim_after(sim, IN_STEP_US);
	run(sim);
	gu3000_raise_rdy(sim);
}

static void end_header(struct sim *sim)
{
	struct gu3000_dma *dma = dma_of(sim);
	bool waits = dma->synchronise;

	dma->header_length = 0;
	if (!is_in_range(sim)) {
		sim_bad_command(sim);
		return;
	}
	expect_data(dma);
	if (!is_addressed(sim))
		return;

	if (sim->option[OPT_REFRESH_WAIT] == WAIT_AT_ONCE)
		waits = dma->header[COMMAND] == SYNCHRONISE;
	dma->synchronise = false;
	if (waits)
		gu3000_start_action(sim, refresh_begins, 1,
				    DIV_ROUND_UP(until_refresh_ns(sim), NSEC_PER_USEC));
	else
		run(sim);
}

static bool continues_header(const struct gu3000_dma *dma, u8 byte)
{
	if (dma->header_length < ADDRESS)
		return byte == (dma->header_length ? 'D' : STX);
	return dma->header_length != COMMAND || header_length(byte);
}

void gu3000_dma_byte(struct sim *sim, u8 byte)
{
	struct gu3000_dma *dma = dma_of(sim);

	if (dma->data_length) {
		take_data(sim, byte);
		return;
	}

	/* The module skips stray bytes, but only the filler 00 can be meant. */
	if (!continues_header(dma, byte)) {
		if (byte || dma->header_length)
			sim_bad_command(sim);
		dma->header_length = dma->header_length == 1 && byte == STX;
		return;
	}

	dma->header[dma->header_length++] = byte;
	if (dma->header_length > COMMAND &&
	    dma->header_length == header_length(dma->header[COMMAND]))
		end_header(sim);
}
