/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated UART, as uart.c and usb-serial.c share it. */
#ifndef VFD_SIM_UART_H
#define VFD_SIM_UART_H

#include <linux/kfifo.h>
#include <linux/prandom.h>
#include <linux/serial_core.h>

#include "vfd-sim.h"

#define VFD_SIM_UART_FIFO	16
#define VFD_SIM_UART_DMA_SIZE	4096

struct vfd_sim_usb_chip;

/**
 * struct vfd_sim_usb - the USB side of a UART that is in an adapter
 * @chip: the adapter's chip, or NULL if the UART is the host's own
 * @fetch_at: the frame in which the chip takes the bytes that are queued, or SIM_NEVER
 * @fetch_signalled: the last @fetch_at for which the interrupt was raised
 * @poll_at: the frame in which the host next polls CTS, or SIM_NEVER
 * @cts_polled: the level of CTS in the last frame
 * @cts_known: the level of CTS that has reached the host, a frame later
 */
struct vfd_sim_usb {
	const struct vfd_sim_usb_chip *chip;
	u64 fetch_at;
	u64 fetch_signalled;
	u64 poll_at;
	bool cts_polled;
	bool cts_known;
};

/**
 * struct vfd_sim_shifter - one direction of the wire
 * @busy: a byte is on it
 * @byte: that byte
 * @due: when its last bit arrives
 */
struct vfd_sim_shifter {
	bool busy;
	u8 byte;
	u64 due;
};

/**
 * struct vfd_sim_uart - state of the UART
 * @port: the port
 * @vfd: the display
 * @cts_wired: CTS is the module's busy line; if not, it is never asserted
 * @no_parity: the UART cannot do parity
 * @late: it may be slow to start sending
 * @dma: it moves bytes by DMA, in both directions
 * @tx_depth: how many bytes it takes from the serial core at once
 * @skew_percent: how much faster than the rate that is set it runs
 * @usb: the adapter that it is in, if any
 * @holds: it holds what it receives for a while, as an FTDI adapter does
 * @fixed_hold: ASYNC_LOW_LATENCY does not shorten that
 * @random: decides how late it is; the same in every run
 * @start_at: it sends nothing before this time
 * @sent_at: when its last byte arrived
 * @release_at: when it passes on @rx_fifo
 * @open: the port is open; written with both locks held
 * @sending: the serial core has more to send; guarded by the port's lock
 * @cflag: the format
 * @baud: the true speed
 * @frame_ns: the time that a byte from the host takes
 * @cts: the level of CTS at the last event
 * @cts_changed: the serial core has yet to hear of a change
 * @tx: the wire to the module
 * @rx: the wire from it
 * @tx_fifo: bytes that wait for @tx
 * @rx_fifo: bytes that wait for the interrupt
 */
struct vfd_sim_uart {
	struct uart_port port;
	struct vfd_sim *vfd;
	bool cts_wired;
	bool no_parity;
	bool late;
	bool dma;
	unsigned int tx_depth;
	int skew_percent;
	struct vfd_sim_usb usb;
	bool holds;
	bool fixed_hold;
	struct rnd_state random;
	u64 start_at;
	u64 sent_at;
	u64 release_at;
	bool open;
	bool sending;
	tcflag_t cflag;
	unsigned int baud;
	u64 frame_ns;
	bool cts;
	bool cts_changed;
	struct vfd_sim_shifter tx;
	struct vfd_sim_shifter rx;

	DECLARE_KFIFO(tx_fifo, u8, VFD_SIM_UART_DMA_SIZE);
	DECLARE_KFIFO(rx_fifo, u8, VFD_SIM_UART_FIFO);
};

/* usb-serial.c */
int vfd_sim_usb_register(struct tty_driver *driver);
void vfd_sim_usb_unregister(void);
int vfd_sim_usb_add(struct vfd_sim_uart *uart);

/* These need the simulator's lock. */
u64 vfd_sim_usb_next_frame(u64 now);
void vfd_sim_usb_step(struct vfd_sim_uart *uart, u64 now);

#endif /* VFD_SIM_UART_H */
