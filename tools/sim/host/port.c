// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "port.h"

static const char *link_path;

void port_open(struct port *port, bool fast)
{
	struct termios termios;
	int slave;

	*port = (struct port){ .fast = fast };
	port->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (port->fd < 0 || grantpt(port->fd) || unlockpt(port->fd) ||
	    ptsname_r(port->fd, port->path, sizeof(port->path)))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");

	/* Held open for good, so that users come and go without a hang-up. */
	slave = open(port->path, O_RDWR | O_NOCTTY);
	if (slave < 0 || tcgetattr(slave, &termios))
		err(EXIT_FAILURE, "%s", port->path);
	cfmakeraw(&termios);
	if (tcsetattr(slave, TCSANOW, &termios))
		err(EXIT_FAILURE, "%s", port->path);
}

static void remove_link(void)
{
	unlink(link_path);
}

void port_link(const struct port *port, const char *link)
{
	struct stat status;

	/* Replace the link of an earlier run, but never a file. */
	if (!lstat(link, &status) && S_ISLNK(status.st_mode))
		unlink(link);
	if (symlink(port->path, link))
		err(EXIT_FAILURE, "%s", link);
	link_path = link;
	atexit(remove_link);
}

uint64_t port_next_event(const struct port *port, const struct sim *sim)
{
	const struct sim_info *info = sim_info(sim);
	unsigned int bits = info->parity == SIM_PARITY_NONE ? 10 : 11;

	if (port->sent == port->count)
		return SIM_NEVER;
	return port->last_arrival + bits * 1000000000ULL / info->baud;
}

static void send_replies(struct port *port, struct sim *sim)
{
	int reply;

	while ((reply = sim_reply(sim, sim_now(sim))) >= 0) {
		uint8_t byte = reply;

		/* As on a wire, what nobody reads is lost in the end. */
		if (write(port->fd, &byte, 1) < 0 && errno != EAGAIN)
			err(EXIT_FAILURE, "%s", port->path);
	}
}

static void refill(struct port *port, uint64_t now)
{
	ssize_t count = read(port->fd, port->bytes, sizeof(port->bytes));

	if (count < 0 && errno != EAGAIN)
		err(EXIT_FAILURE, "%s", port->path);
	port->count = count < 0 ? 0 : count;
	port->sent = 0;
	port->last_arrival = now;
}

void port_run(struct port *port, struct sim *sim, uint64_t now)
{
	while (port_next_event(port, sim) <= now) {
		port->last_arrival = port_next_event(port, sim);
		sim_receive(sim, port->last_arrival, port->bytes[port->sent++]);
		send_replies(port, sim);
	}
	sim_advance(sim, now);
	send_replies(port, sim);

	if (port->sent == port->count)
		refill(port, now);

	while (port->fast && port->sent < port->count) {
		sim_feed(sim, &port->bytes[port->sent++], 1);
		sim_settle(sim);
		send_replies(port, sim);
	}
}
