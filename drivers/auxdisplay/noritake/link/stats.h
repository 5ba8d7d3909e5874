/* SPDX-License-Identifier: GPL-2.0-only */
/* The counters, as sysfs shows them. */
#ifndef NVFD_STATS_H
#define NVFD_STATS_H

#include <linux/atomic.h>

struct nvfd_stats {
	atomic_long_t bytes;
	atomic_long_t commands;
	atomic_long_t frames;
	atomic_long_t checks;
	atomic_long_t check_bytes;
	atomic_long_t checksum_errors;
	atomic_long_t packet_retries;
	atomic_long_t timeouts;
	atomic_long_t bus_errors;
	atomic_long_t recoveries;
	atomic_long_t dropped_commands;
	atomic_long_t dropped_replies;
	atomic_long_t eeprom_writes;
	atomic_long_t eeprom_refusals;
};

#endif /* NVFD_STATS_H */
