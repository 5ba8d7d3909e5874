/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's serial port, as a pseudo-terminal. */
#ifndef PORT_H
#define PORT_H

#include "sim.h"

/**
 * struct port - the pseudo-terminal and the wire behind it
 * @fd: the master side
 * @path: the slave side, for the user's program
 * @fast: bytes take no time on the wire, and wait for the module
 * @bytes: read from @fd, and being sent down the wire
 * @count: how many
 * @sent: how many of them have arrived
 * @last_arrival: when the wire fell idle, or the byte before @sent arrived
 */
struct port {
	int fd;
	char path[64];
	bool fast;
	uint8_t bytes[256];
	size_t count, sent;
	uint64_t last_arrival;
};

/* Both exit with a message if they fail. The link is removed again at exit. */
void port_open(struct port *port, bool fast);
void port_link(const struct port *port, const char *link);

/* When the next byte arrives; SIM_NEVER if the wire is idle and @fd is to be polled. */
uint64_t port_next_event(const struct port *port, const struct sim *sim);

/* Move bytes both ways up to @now. A fast port may take the module past it. */
void port_run(struct port *port, struct sim *sim, uint64_t now);

#endif /* PORT_H */
