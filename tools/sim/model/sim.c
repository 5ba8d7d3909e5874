// SPDX-License-Identifier: GPL-2.0-only
/* Time, the receiver and the busy line: when a byte is taken and when lost. */
#include "module.h"

void sim_queue_put(struct sim_queue *queue, u8 byte)
{
	queue->bytes[(queue->head + queue->count++) % SIM_QUEUE_SIZE] = byte;
}

static u8 queue_take(struct sim_queue *queue)
{
	u8 byte = queue->bytes[queue->head];

	queue->head = (queue->head + 1) % SIM_QUEUE_SIZE;
	queue->count--;
	return byte;
}

static bool alive(const struct sim *sim)
{
	return sim->powered && !sim->in_reset;
}

bool sim_working(const struct sim *sim)
{
	return sim->now < sim->busy_until || sim->stalled ||
	       (sim->reply_capacity && sim->replies.count > sim->reply_capacity);
}

static void execute_pending(struct sim *sim)
{
	while (!sim_working(sim) && (sim->macro.count || sim->queue.count)) {
		u8 byte;

		sim->in_macro = sim->macro.count;
		byte = queue_take(sim->in_macro ? &sim->macro : &sim->queue);
		sim->busy_until = sim_after(sim, sim->ops->execute(sim, byte));
	}
	sim_glass_refresh(sim);
}

static void move_timer(struct sim *sim, unsigned int timer, u64 due)
{
	sim->timer[timer] = due;
	sim->next_timer = SIM_NEVER;
	for (unsigned int i = 0; i < SIM_TIMERS; i++)
		sim->next_timer = min(sim->next_timer, sim->timer[i]);
}

void sim_set_timer(struct sim *sim, unsigned int timer, u32 us)
{
	move_timer(sim, timer, sim_after(sim, us));
}

void sim_stop_timer(struct sim *sim, unsigned int timer)
{
	if (sim_timer_runs(sim, timer))
		move_timer(sim, timer, SIM_NEVER);
}

static void run_timers(struct sim *sim)
{
	bool was_stalled = sim->stalled;

	for (unsigned int i = 0; i < SIM_TIMERS && sim->next_timer <= sim->now; i++) {
		if (sim->timer[i] > sim->now)
			continue;
		sim_stop_timer(sim, i);
		sim->ops->timeout(sim, i);
	}
	if (was_stalled && !sim->stalled)
		sim->busy_until = max(sim->busy_until, sim->now);
}

/* The earlier of @next and @time, unless @time is already past. */
static u64 sooner(const struct sim *sim, u64 next, u64 time)
{
	return time > sim->now && time < next ? time : next;
}

static u64 next_work(const struct sim *sim)
{
	return sooner(sim, sim->next_timer, sim->busy_until);
}

static void work_until(struct sim *sim, u64 now)
{
	u64 next;

	while ((next = next_work(sim)) <= now) {
		sim->now = next;
		run_timers(sim);
		execute_pending(sim);
	}
}

void sim_advance(struct sim *sim, uint64_t now)
{
	if (now == SIM_NEVER)
		return;

	if (next_work(sim) <= now)
		work_until(sim, now);
	if (now > sim->now)
		sim->now = now;
}

uint64_t sim_now(const struct sim *sim)
{
	return sim->now;
}

uint64_t sim_next_event(const struct sim *sim)
{
	u64 next = sooner(sim, next_work(sim), sim->busy_rises_at);

	next = sooner(sim, next, sim->busy_falls_at);
	if (sim->replies.count)
		next = sooner(sim, next, sim->reply_ready_at[sim->replies.head]);
	return next;
}

uint64_t sim_earliest_ready(const struct sim *sim, uint64_t next_byte)
{
	if (!sim->shortest_byte_ns || sim->busy_level || sim->stalled || !alive(sim))
		return min(next_byte, sim_next_event(sim));
	if (sim_working(sim))
		return sim->busy_until + (u64)sim->queue.count * sim->shortest_byte_ns;

	return next_byte == SIM_NEVER ? SIM_NEVER : next_byte + sim->shortest_byte_ns;
}

static bool wants_busy_line(const struct sim *sim)
{
	if (sim->now < sim->busy_falls_at)
		return true;
	if (sim->ops->busy)
		return sim->ops->busy(sim);
	if (sim->busy_level)
		return sim->queue.count > sim->busy_level;
	return sim_working(sim);
}

bool sim_busy(struct sim *sim, uint64_t now)
{
	if (now > sim->now)
		sim_advance(sim, now);
	if (!sim->powered)
		return false;
	if (sim->in_reset || sim->now < sim->started_at)
		return true;
	return wants_busy_line(sim) && sim->now >= sim->busy_rises_at;
}

bool sim_irq(struct sim *sim, uint64_t now)
{
	if (now > sim->now)
		sim_advance(sim, now);
	return sim->ops->irq ? sim->ops->irq(sim) : sim->irq;
}

uint64_t sim_ready_at(const struct sim *sim)
{
	if (!alive(sim))
		return SIM_NEVER;
	if (sim->now < sim->started_at)
		return sim->started_at;

	if (sim->capacity) {
		if (sim->queue.count >= sim->capacity ||
		    (sim->ops->accepts && !sim->ops->accepts(sim)))
			return sim->blocked ? SIM_NEVER : next_work(sim);
		return max(sim->now, sim->deaf_until);
	}

	if (sim->stalled)
		return next_work(sim);
	if (!sim->busy_until)
		return sim->now;
	return max(sim->now, sim->busy_until + sim->recovery_ns);
}

static bool fault_strikes(struct sim_fault *fault)
{
	if (!fault->armed)
		return false;
	if (fault->skip) {
		fault->skip--;
		return false;
	}
	fault->armed = false;
	return true;
}

/* What arrives of @byte, or -1. */
static int cross_wire(struct sim_wire *wire, u8 byte)
{
	if (fault_strikes(&wire->corrupt))
		byte ^= wire->corrupt_bits;
	return fault_strikes(&wire->drop) ? -1 : byte;
}

int sim_cross_wire(struct sim *sim, uint8_t byte)
{
	return cross_wire(&sim->to_module, byte);
}

unsigned int sim_pending_faults(const struct sim *sim)
{
	return sim->to_module.drop.armed + sim->to_module.corrupt.armed +
	       sim->to_host.drop.armed + sim->to_host.corrupt.armed;
}

void sim_cancel_faults(struct sim *sim)
{
	sim->to_module = (struct sim_wire){};
	sim->to_host = (struct sim_wire){};
}

bool sim_deliver(struct sim *sim, uint64_t now, uint8_t byte)
{
	sim_advance(sim, now);
	if (!sim->powered)
		return false;

	sim->stats.bytes++;
	if (sim_ready_at(sim) != sim->now) {
		sim->stats.overruns++;
		return false;
	}

	if (!wants_busy_line(sim))
		sim->busy_rises_at = sim->now + sim->busy_delay_ns;
	if (!sim->ops->receive || !sim->ops->receive(sim, byte))
		sim_queue_put(&sim->queue, byte);
	execute_pending(sim);
	return true;
}

bool sim_receive(struct sim *sim, uint64_t now, uint8_t byte)
{
	int arrived = sim_cross_wire(sim, byte);

	if (arrived >= 0)
		return sim_deliver(sim, now, arrived);
	sim_advance(sim, now);
	return false;
}

/* Queue a byte for the host, which can have it @delay_us from now. */
void sim_send(struct sim *sim, u8 byte, u32 delay_us)
{
	struct sim_queue *replies = &sim->replies;
	unsigned int slot = (replies->head + replies->count) % SIM_QUEUE_SIZE;

	if (sim->info.link == SIM_PARALLEL || replies->count == SIM_QUEUE_SIZE)
		return;
	sim->reply_ready_at[slot] = sim_after(sim, delay_us);
	sim_queue_put(replies, byte);
}

static bool reply_ready(const struct sim *sim)
{
	if (sim->replies_held && sim->info.link == SIM_UART)
		return false;
	return sim->replies.count && sim->reply_ready_at[sim->replies.head] <= sim->now;
}

/* Send one byte to the host. Returns -1 if none is ready, or if it is lost. */
int sim_transmit(struct sim *sim, u64 now)
{
	u8 byte;

	sim_advance(sim, now);
	if (!reply_ready(sim))
		return -1;

	byte = queue_take(&sim->replies);
	/* Commands may have been waiting for the room. */
	execute_pending(sim);
	return cross_wire(&sim->to_host, byte);
}

bool sim_add_reply(struct sim *sim, uint8_t byte)
{
	if (sim->replies.count >= sim->reply_capacity)
		return false;
	sim_send(sim, byte, 0);
	return true;
}

int sim_reply(struct sim *sim, uint64_t now)
{
	int out = sim_transmit(sim, now);

	/* A lost byte does not hold up the next. */
	return out < 0 && reply_ready(sim) ? sim_transmit(sim, now) : out;
}

void sim_spi_select(struct sim *sim, uint64_t now, bool selected)
{
	sim_advance(sim, now);
	if (sim->ops->spi_select)
		sim->ops->spi_select(sim, selected);
}

int sim_spi_frame(struct sim *sim, uint64_t now, uint32_t byte_ns, uint8_t byte)
{
	sim_advance(sim, now);
	return sim->ops->spi_frame ? sim->ops->spi_frame(sim, byte_ns, byte) : -1;
}

uint8_t sim_spi_shift(struct sim *sim, uint64_t now, uint8_t byte)
{
	/* A module with frames sends nothing in one that brings input. */
	int out = sim->ops->spi_frame ? 0xff : sim_transmit(sim, now);

	if (!sim->powered)
		out = 0;
	else if (out < 0 && sim->option[OPT_SOUT_ECHO])
		out = sim->last_spi_byte;
	else if (out < 0)
		out = sim->option[OPT_SOUT_IDLE];

	sim->last_spi_byte = byte;
	return out;
}

uint8_t sim_spi_exchange(struct sim *sim, uint64_t now, uint8_t byte)
{
	u8 out = sim_spi_shift(sim, now, byte);

	sim_receive(sim, now, byte);
	return out;
}

uint8_t sim_i2c_read(struct sim *sim, uint64_t now)
{
	int out = sim_transmit(sim, now);

	return out < 0 ? (int)sim->option[OPT_I2C_IDLE] : out;
}

uint64_t sim_feed(struct sim *sim, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		u64 ready;

		while ((ready = sim_ready_at(sim)) != sim->now && ready != SIM_NEVER)
			sim_advance(sim, ready);
		sim_receive(sim, sim->now, bytes[i]);
	}
	return sim->now;
}

uint64_t sim_settle(struct sim *sim)
{
	while (sim_working(sim) && !sim->blocked && next_work(sim) != SIM_NEVER)
		sim_advance(sim, next_work(sim));
	return sim->now;
}

static void halt(struct sim *sim)
{
	for (unsigned int i = 0; i < SIM_TIMERS; i++)
		sim_stop_timer(sim, i);
	sim->queue.count = 0;
	sim->macro.count = 0;
	sim->replies.count = 0;
	sim->stalled = false;
	sim->blocked = false;
	sim->irq = false;
	sim->busy_until = 0;
	sim->busy_falls_at = 0;
	sim->deaf_until = 0;
	sim->glass.origin = 0;
	sim_glass_set_brightness(sim, 0);
}

void sim_restart(struct sim *sim, bool power_on)
{
	halt(sim);
	sim_apply_link_options(sim);
	sim->started_at = sim_after(sim, sim->ops->start(sim, power_on));
	sim->busy_until = sim->started_at;
	sim->stats.resets++;
	sim_glass_refresh(sim);
}

void sim_set_power(struct sim *sim, uint64_t now, bool on)
{
	sim_advance(sim, now);
	if (on == sim->powered)
		return;

	sim->powered = on;
	if (on) {
		sim_restart(sim, true);
	} else {
		halt(sim);
		sim_glass_refresh(sim);
	}
}

void sim_set_reset(struct sim *sim, uint64_t now, bool asserted)
{
	u64 powered_up_at = sim->started_at;

	sim_advance(sim, now);
	if (!sim->ops->reset_ns || asserted == sim->in_reset)
		return;

	sim->in_reset = asserted;
	if (asserted) {
		sim->reset_since = sim->now;
		return;
	}
	if (!sim->powered)
		return;

	/* The worst that a pulse too short can do is nothing. */
	if (sim->now - sim->reset_since < sim->ops->reset_ns) {
		sim_open_use(sim);
		return;
	}

	/* A reset does not hurry a supply that is still coming up. */
	sim_restart(sim, false);
	sim->started_at = max(sim->started_at, powered_up_at);
	sim->busy_until = sim->started_at;
}
