/* SPDX-License-Identifier: GPL-2.0-only */
/* Dead reckoning of how far the module has got with what it was sent. */
#ifndef NVFD_PACE_H
#define NVFD_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

#define NVFD_PACE_MAX_DEPTH	128
/* Most baud clocks are within 0.1%, which is a sixteenth of the drift that is allowed for. */
#define NVFD_PACE_DRIFT_SHIFT	4

/**
 * struct nvfd_byte_time - what a byte asks of the wire after it
 * @typical_us: the byte's busy time by the datasheet
 * @worst_us: what to allow if the module cannot be asked
 * @lag_us: how much later than usual the busy line may rise
 * @open_ended: even @worst_us is a guess, so be patient with the busy line
 * @is_data: the byte follows its command's parameters
 * @in_command: the byte leaves its command unfinished
 */
struct nvfd_byte_time {
	u32 typical_us;
	u32 worst_us;
	u16 lag_us;
	bool open_ended;
	bool is_data;
	bool in_command;
};

/**
 * struct nvfd_pace - the module's backlog at its slowest
 * @depth: bytes that may be unfinished at once; 1 if the module has no buffer
 * @byte_ns: wire time of a byte if writes return before it arrives, else zero
 * @latency_ns: how much later than queued a byte usually starts, at most
 * @margin_ns: how much to add to @latency_ns, by this UART's recent lateness
 * @drift_ns: how far a slow baud clock may have fallen behind since the wire
 *	was last certainly idle
 * @drift_shift: the UART is asked whether it is empty after @drift_ns has been
 *	halved this many times; zero unless its answer can be relied on
 * @in_flight: a UART has been given bytes, and has not confirmed that they are sent
 * @sent_at: when the last byte arrives at the earliest
 * @drained_at: when a UART last confirmed that it had sent everything
 * @clock: the last byte's arrival on the module's time line. That line advances
 *	with each byte, but during a pause only by the part that is certain.
 * @finish: when the module is finished with each of the latest bytes, on the line of @clock
 * @count: bytes sent, as an index into @finish
 */
struct nvfd_pace {
	unsigned int depth;
	u32 byte_ns;
	u32 latency_ns;
	u32 margin_ns;
	s64 drift_ns;
	u8 drift_shift;
	bool in_flight;
	ktime_t sent_at;
	ktime_t drained_at;
	s64 clock;
	s64 finish[NVFD_PACE_MAX_DEPTH];
	unsigned int count;
};

ktime_t nvfd_pace_arrived_at(const struct nvfd_pace *pace);
ktime_t nvfd_pace_ask_at(const struct nvfd_pace *pace);
ktime_t nvfd_pace_idle_at(const struct nvfd_pace *pace);
ktime_t nvfd_pace_pause_until(const struct nvfd_pace *pace, unsigned int len);
unsigned int nvfd_pace_admit(struct nvfd_pace *pace, const struct nvfd_byte_time *times,
			     unsigned int len);
void nvfd_pace_sent(struct nvfd_pace *pace, unsigned int len);
void nvfd_pace_sent_when_idle(struct nvfd_pace *pace, const struct nvfd_byte_time *time,
			      ktime_t sent_at);
void nvfd_pace_seen_drained(struct nvfd_pace *pace, ktime_t asked_at);
void nvfd_pace_seen_idle(struct nvfd_pace *pace);

#endif /* NVFD_PACE_H */
