// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each byte goes as soon as the module has finished the last, which must be no
 * later than the driver allows for. That is stricter than sending at the
 * driver's pace, where a buffer could hide a byte that takes too long.
 */
#include "rig.h"
#include "wire.h"

ktime_t ktime_get(void)
{
	return sim_now(rig.sim);
}

/* Like a real sleep, it ends after its deadline and never on it. */
void host_sleep(ktime_t duration)
{
	sim_advance(rig.sim, ktime_get() + max_t(s64, duration, 0) + 1);
}

static u8 garble(u8 byte)
{
	return rig.noise && one_in(rig.noise, 4) ? roll(rig.noise, 256) : byte;
}

static void deliver_replies(void)
{
	int reply;

	while ((reply = sim_reply(rig.sim, ktime_get())) >= 0) {
		u8 byte = garble(reply);

		for (int copies = rig.noise ? PICK(rig.noise, 1, 1, 1, 0, 2) : 1; copies; copies--)
			nvfd_reply_receive(&rig.link, &byte, 1);
	}
}

static void await_module(u8 byte, ktime_t sent_at, u32 worst_us)
{
	/* The gap in a burst is rated up to the start of the next strobe, not to its end. */
	u32 strobe_ns = rig_family->timing.burst_gap_ns ? rig_family->timing.strobe_ns : 0;
	bool in_command;

	rig.sent[rig.sent_count++ % sizeof(rig.sent)] = byte;
	if (rig.tap)
		rig.tap(byte);
	sim_settle(rig.sim);
	/* Without a buffer behind it, the module is deaf until its RDY has risen. */
	while (rig_family->timing.burst_gap_ns && sim_busy(rig.sim, ktime_get()))
		sim_advance(rig.sim, sim_next_event(rig.sim));
	in_command = strcmp(sim_parser_state(rig.sim), "idle");

	if (!rig.faulty) {
		REQUIRE(!sim_stats(rig.sim)->overruns);
		REQUIRE(ktime_get() - sent_at <= worst_us * NSEC_PER_USEC + strobe_ns);
		/* With packets, the driver's parser is ahead of the wire. */
		REQUIRE(nvfd_link_uses_packets(&rig.link) || in_command == rig.link.module.pending);
	}

	if (rig.bus.config.link == VFD_LINK_PARALLEL)
		host_sleep(rig_family->timing.parallel_rest_ns);
}

int nvfd_wire_put(struct nvfd_wire *wire, u8 byte, const struct nvfd_byte_time *time)
{
	ktime_t now = ktime_get();

	if (time->worst_us > WIRE_PATIENCE_US)
		return -ECANCELED;

	REQUIRE(time->typical_us <= time->worst_us);
	sim_receive(rig.sim, now, byte);
	await_module(byte, now, time->worst_us);

	return 0;
}

int nvfd_wire_exchange(struct nvfd_wire *wire, u8 out, const struct nvfd_byte_time *time, u8 *in)
{
	ktime_t now = ktime_get();

	*in = garble(sim_spi_exchange(rig.sim, now, out));
	await_module(out, now, time->worst_us);

	return 0;
}

int nvfd_wire_read(struct nvfd_wire *wire, u8 *bytes, size_t len)
{
	while (len--)
		*bytes++ = garble(sim_i2c_read(rig.sim, ktime_get()));

	return 0;
}

int nvfd_wire_sleep_until(struct nvfd_wire *wire, ktime_t deadline)
{
	host_sleep(deadline - ktime_get());
	return 0;
}

/* The bytes have gone already, but the driver expects no answer before this. */
int nvfd_wire_flush(struct nvfd_wire *wire)
{
	if (rig.bus.config.link == VFD_LINK_UART)
		deliver_replies();

	return 0;
}

int nvfd_wire_submit(struct nvfd_wire *wire)
{
	return nvfd_wire_flush(wire);
}

int nvfd_wire_drain(struct nvfd_wire *wire)
{
	return nvfd_wire_flush(wire);
}

int nvfd_wire_await_room(struct nvfd_wire *wire, unsigned int len)
{
	return 0;
}

void nvfd_wire_abandon(struct nvfd_wire *wire)
{
}

/* The link layer only asks which operations a bus has. */
static int never_exchange(struct nvfd_bus *bus, u8 out, u8 *in)
{
	return -EIO;
}

static int never_read(struct nvfd_bus *bus, u8 *bytes, size_t len)
{
	return -EIO;
}

void wire_init(void)
{
	static const struct nvfd_bus_ops spi = { .exchange = never_exchange };
	static const struct nvfd_bus_ops i2c = { .read = never_read };
	static const struct nvfd_bus_ops other;
	u8 link = rig.bus.config.link;

	rig.bus.ops = link == VFD_LINK_SPI ? &spi : link == VFD_LINK_I2C ? &i2c : &other;
	rig.link.wire.bus = &rig.bus;
	rig.link.wire.receive_mode = rig.bus.config.receive_mode;
	rig.link.wire.stats = &rig.stats;
	rig.link.wire.timing = &rig_family->timing;
}
