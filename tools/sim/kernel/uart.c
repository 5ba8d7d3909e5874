// SPDX-License-Identifier: GPL-2.0-only
/*
 * A UART in the manner of a 16550: it asks for more when its FIFO has run empty,
 * and sends what is in the FIFO whatever CTS does.
 *
 * The port's lock is taken before the simulator's.
 */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/serial_core.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "uart.h"

#define VFD_SIM_UART_MIN_BAUD	50
#define VFD_SIM_UART_MAX_BAUD	921600
#define VFD_SIM_UART_SKEW_PERCENT 3

/* A start bit, eight data bits and a stop bit. */
#define VFD_SIM_UART_BITS	10

/* A late UART is latest after this long at rest, and also late in one start of some. */
#define VFD_SIM_UART_ASLEEP_NS	(500 * NSEC_PER_MSEC)
#define VFD_SIM_UART_LATE_US	20000
#define VFD_SIM_UART_LATE_ODDS	8

/* How long an FTDI adapter holds what it receives, without and with low latency. */
#define VFD_SIM_UART_HOLD_MS	16
#define VFD_SIM_UART_LOW_HOLD_MS 1

/* DMA takes this long to set up, and what it has received is collected this often. */
#define VFD_SIM_UART_DMA_START_US 100
#define VFD_SIM_UART_DMA_POLL_MS 10

/* The error of a baud clock that is too fast or too slow. */
#define VFD_SIM_UART_ERROR_PERCENT 2

static struct uart_driver vfd_sim_uart_driver = {
	.owner = THIS_MODULE,
	.driver_name = "vfd-sim",
	.dev_name = "ttySIM",
	.nr = VFD_SIM_MAX_DISPLAYS,
};

static struct vfd_sim_uart *to_vfd_sim_uart(struct uart_port *port)
{
	return container_of(port, struct vfd_sim_uart, port);
}

static u64 vfd_sim_uart_frame_ns(unsigned int bits, unsigned int baud)
{
	return div_u64((u64)bits * NSEC_PER_SEC, baud);
}

static enum sim_parity vfd_sim_uart_parity(tcflag_t cflag)
{
	if (!(cflag & PARENB))
		return SIM_PARITY_NONE;

	return cflag & PARODD ? SIM_PARITY_ODD : SIM_PARITY_EVEN;
}

/* What the other end makes of @byte. */
static u8 vfd_sim_uart_decode(struct vfd_sim_uart *uart, u8 byte)
{
	const struct sim_info *info = sim_info(uart->vfd->model);
	unsigned int skew = abs((int)uart->baud - (int)info->baud);

	if (skew * 100 > info->baud * VFD_SIM_UART_SKEW_PERCENT ||
	    vfd_sim_uart_parity(uart->cflag) != info->parity ||
	    (uart->cflag & CSIZE) != CS8)
		return vfd_sim_wire_garble(uart->vfd, byte);

	return byte;
}

static void vfd_sim_uart_step_tx(struct vfd_sim_uart *uart, u64 now)
{
	struct vfd_sim_shifter *tx = &uart->tx;

	if (tx->busy) {
		if (now < tx->due)
			return;
		if (!vfd_sim_wire_fails(uart->vfd))
			vfd_sim_wire_send(uart->vfd, vfd_sim_uart_decode(uart, tx->byte));
		uart->sent_at = now;
	} else if (now < uart->start_at) {
		return;
	}

	tx->busy = kfifo_get(&uart->tx_fifo, &tx->byte);
	tx->due = now + uart->frame_ns;
	if (tx->busy && kfifo_is_empty(&uart->tx_fifo))
		uart->vfd->link_interrupt = true;
}

static u64 vfd_sim_uart_hold_ns(struct vfd_sim_uart *uart)
{
	if (uart->dma)
		return VFD_SIM_UART_DMA_POLL_MS * NSEC_PER_MSEC;
	if (!uart->holds)
		return 0;
	if (!uart->fixed_hold && (READ_ONCE(uart->port.flags) & UPF_LOW_LATENCY))
		return VFD_SIM_UART_LOW_HOLD_MS * NSEC_PER_MSEC;

	return VFD_SIM_UART_HOLD_MS * NSEC_PER_MSEC;
}

static void vfd_sim_uart_receive(struct vfd_sim_uart *uart, u64 now, u8 byte)
{
	u64 release_at = now + vfd_sim_uart_hold_ns(uart);

	if (kfifo_is_empty(&uart->rx_fifo))
		uart->release_at = uart->usb.chip ? vfd_sim_usb_next_frame(release_at) : release_at;
	kfifo_put(&uart->rx_fifo, byte);
	if (kfifo_is_full(&uart->rx_fifo))
		uart->release_at = now;
}

static void vfd_sim_uart_step_rx(struct vfd_sim_uart *uart, u64 now)
{
	const struct sim_info *info = sim_info(uart->vfd->model);
	struct vfd_sim_shifter *rx = &uart->rx;
	struct vfd_sim *vfd = uart->vfd;
	unsigned int bits;
	int reply;

	if (rx->busy) {
		if (now < rx->due)
			return;
		if (uart->open && vfd->powered && !vfd->write_only)
			vfd_sim_uart_receive(uart, now, vfd_sim_uart_decode(uart, rx->byte));
	}

	reply = vfd_sim_wire_reply(vfd);
	rx->busy = reply >= 0;
	if (!rx->busy)
		return;

	bits = VFD_SIM_UART_BITS + (info->parity != SIM_PARITY_NONE);
	rx->byte = reply;
	rx->due = now + vfd_sim_uart_frame_ns(bits, info->baud) +
		  (u64)vfd->faults.reply_delay_ms * NSEC_PER_MSEC;
}

static void vfd_sim_uart_step(struct vfd_sim *vfd, u64 now)
{
	struct vfd_sim_uart *uart = vfd->link_data;
	enum sim_family family = sim_info(vfd->model)->family;
	bool can_reply = family != SIM_GU7000 && family != SIM_CU_T;
	bool watch_cts = uart->open && (uart->cflag & CRTSCTS);
	bool cts;

	vfd_sim_uart_step_tx(uart, now);
	vfd_sim_uart_step_rx(uart, now);

	cts = uart->cts_wired && !vfd_sim_wire_busy(vfd);
	if (watch_cts && cts != uart->cts) {
		uart->cts_changed = true;
		vfd->link_interrupt = true;
	}
	uart->cts = cts;

	vfd->link_due = min(uart->tx.busy ? uart->tx.due : SIM_NEVER,
			    uart->rx.busy ? uart->rx.due : SIM_NEVER);
	if (now < uart->start_at)
		vfd->link_due = min(vfd->link_due, uart->start_at);
	if (now < uart->release_at)
		vfd->link_due = min(vfd->link_due, uart->release_at);
	else if (!kfifo_is_empty(&uart->rx_fifo))
		vfd->link_interrupt = true;
	if (uart->usb.chip)
		vfd_sim_usb_step(uart, now);
	vfd->link_active = uart->tx.busy || uart->rx.busy;
	vfd->link_listens = watch_cts || (uart->open && can_reply);
}

/* How long after @now a transmitter that is at rest begins. */
static u64 vfd_sim_uart_lateness_ns(struct vfd_sim_uart *uart, u64 now)
{
	if (!uart->late)
		return uart->dma ? VFD_SIM_UART_DMA_START_US * NSEC_PER_USEC : 0;
	if (now - uart->sent_at >= VFD_SIM_UART_ASLEEP_NS)
		return VFD_SIM_UART_LATE_US * NSEC_PER_USEC;
	if (prandom_u32_state(&uart->random) % VFD_SIM_UART_LATE_ODDS)
		return 0;

	return prandom_u32_state(&uart->random) % VFD_SIM_UART_LATE_US * NSEC_PER_USEC;
}

/* Whether the transmitter takes more bytes now. An adapter does so once in a frame. */
static bool vfd_sim_uart_fetches(struct vfd_sim_uart *uart)
{
	if (uart->usb.chip)
		return uart->vfd->now >= uart->usb.fetch_at;

	return kfifo_is_empty(&uart->tx_fifo);
}

/* Needs the port's lock. */
static void vfd_sim_uart_refill(struct vfd_sim_uart *uart)
{
	struct uart_port *port = &uart->port;
	unsigned long flags;
	u8 byte;

	if (!uart->sending || uart_tx_stopped(port))
		return;

	flags = vfd_sim_lock(uart->vfd);
	if (vfd_sim_uart_fetches(uart)) {
		u64 now = uart->vfd->now;

		if (!uart->tx.busy)
			uart->start_at = now + vfd_sim_uart_lateness_ns(uart, now);
		while (kfifo_len(&uart->tx_fifo) < uart->tx_depth && uart_fifo_get(port, &byte))
			kfifo_put(&uart->tx_fifo, byte);
	}
	uart->sending = vfd_sim_uart_pending(port);
	uart->usb.fetch_at = uart->sending ? vfd_sim_usb_next_frame(uart->vfd->now) : SIM_NEVER;
	vfd_sim_unlock(uart->vfd, flags);
}

/* Needs the port's lock. */
static void vfd_sim_uart_service(struct vfd_sim_uart *uart)
{
	struct uart_port *port = &uart->port;
	u8 received[VFD_SIM_UART_FIFO];
	bool cts, cts_changed;
	unsigned int count = 0;
	unsigned long flags;

	flags = vfd_sim_lock(uart->vfd);
	if (uart->vfd->now >= uart->release_at)
		count = kfifo_out(&uart->rx_fifo, received, sizeof(received));
	cts = uart->cts;
	cts_changed = uart->cts_changed;
	uart->cts_changed = false;
	vfd_sim_unlock(uart->vfd, flags);

	if (count) {
		port->icount.rx += count;
		tty_insert_flip_string(&port->state->port, received, count);
		tty_flip_buffer_push(&port->state->port);
	}

	if (cts_changed)
		uart_handle_cts_change(port, cts);

	vfd_sim_uart_refill(uart);
	if (vfd_sim_uart_pending(port) < WAKEUP_CHARS)
		uart_write_wakeup(port);
}

static void vfd_sim_uart_interrupt(struct vfd_sim *vfd)
{
	struct vfd_sim_uart *uart = vfd->link_data;
	unsigned long flags;

	spin_lock_irqsave(&uart->port.lock, flags);
	if (uart->open)
		vfd_sim_uart_service(uart);
	spin_unlock_irqrestore(&uart->port.lock, flags);
}

static unsigned int vfd_sim_uart_tx_empty(struct uart_port *port)
{
	struct vfd_sim_uart *uart = to_vfd_sim_uart(port);
	unsigned long flags;
	bool busy;

	flags = vfd_sim_lock(uart->vfd);
	busy = uart->tx.busy || !kfifo_is_empty(&uart->tx_fifo);
	vfd_sim_unlock(uart->vfd, flags);

	return busy ? 0 : TIOCSER_TEMT;
}

static unsigned int vfd_sim_uart_get_mctrl(struct uart_port *port)
{
	struct vfd_sim_uart *uart = to_vfd_sim_uart(port);
	unsigned long flags;
	bool cts;

	flags = vfd_sim_lock(uart->vfd);
	cts = uart->cts_wired && !vfd_sim_wire_busy(uart->vfd);
	vfd_sim_unlock(uart->vfd, flags);

	return TIOCM_CAR | TIOCM_DSR | (cts ? TIOCM_CTS : 0);
}

/* RTS and DTR are wired to nothing. */
static void vfd_sim_uart_set_mctrl(struct uart_port *port, unsigned int mctrl)
{
}

static void vfd_sim_uart_start_tx(struct uart_port *port)
{
	struct vfd_sim_uart *uart = to_vfd_sim_uart(port);

	uart->sending = true;
	vfd_sim_uart_refill(uart);
}

static void vfd_sim_uart_stop_tx(struct uart_port *port)
{
	to_vfd_sim_uart(port)->sending = false;
}

/* The receiver stops with the port, in vfd_sim_uart_shutdown(). */
static void vfd_sim_uart_stop_rx(struct uart_port *port)
{
}

static void vfd_sim_uart_set_open(struct uart_port *port, bool open)
{
	struct vfd_sim_uart *uart = to_vfd_sim_uart(port);
	unsigned long flags;

	spin_lock_irq(&port->lock);
	flags = vfd_sim_lock(uart->vfd);
	uart->open = open;
	uart->sending = false;
	uart->usb.fetch_at = SIM_NEVER;
	kfifo_reset(&uart->tx_fifo);
	kfifo_reset(&uart->rx_fifo);
	vfd_sim_unlock(uart->vfd, flags);
	spin_unlock_irq(&port->lock);
}

static int vfd_sim_uart_startup(struct uart_port *port)
{
	vfd_sim_uart_set_open(port, true);

	return 0;
}

static void vfd_sim_uart_shutdown(struct uart_port *port)
{
	vfd_sim_uart_set_open(port, false);
}

static void vfd_sim_uart_set_termios(struct uart_port *port, struct ktermios *new,
				     const struct ktermios *old)
{
	struct vfd_sim_uart *uart = to_vfd_sim_uart(port);
	unsigned long flags;
	unsigned int baud;

	new->c_cflag &= ~CMSPAR;
	if (uart->no_parity)
		new->c_cflag &= ~(PARENB | PARODD);

	baud = uart_get_baud_rate(port, new, old, VFD_SIM_UART_MIN_BAUD,
				  VFD_SIM_UART_MAX_BAUD);
	if (tty_termios_baud_rate(new))
		tty_termios_encode_baud_rate(new, baud, baud);

	spin_lock_irq(&port->lock);
	uart_update_timeout(port, new->c_cflag, baud);

	flags = vfd_sim_lock(uart->vfd);
	uart->cflag = new->c_cflag;
	uart->baud = baud * (100 + uart->skew_percent) / 100;
	uart->frame_ns = vfd_sim_uart_frame_ns(tty_get_frame_size(new->c_cflag), uart->baud);
	vfd_sim_unlock(uart->vfd, flags);
	spin_unlock_irq(&port->lock);
}

static const char *vfd_sim_uart_type(struct uart_port *port)
{
	return "vfd-sim";
}

static const struct uart_ops vfd_sim_uart_ops = {
	.tx_empty = vfd_sim_uart_tx_empty,
	.get_mctrl = vfd_sim_uart_get_mctrl,
	.set_mctrl = vfd_sim_uart_set_mctrl,
	.start_tx = vfd_sim_uart_start_tx,
	.stop_tx = vfd_sim_uart_stop_tx,
	.stop_rx = vfd_sim_uart_stop_rx,
	.startup = vfd_sim_uart_startup,
	.shutdown = vfd_sim_uart_shutdown,
	.set_termios = vfd_sim_uart_set_termios,
	.type = vfd_sim_uart_type,
};

static void vfd_sim_uart_remove(void *port)
{
	uart_remove_one_port(&vfd_sim_uart_driver, port);
}

static int vfd_sim_uart_add(struct vfd_sim *vfd)
{
	struct vfd_sim_uart *uart = vfd->link_data;
	struct uart_port *port = &uart->port;
	int error;

	port->dev = vfd->dev;
	port->line = vfd->index;
	port->ops = &vfd_sim_uart_ops;
	port->type = PORT_16550A;
	port->flags = UPF_FIXED_PORT | UPF_FIXED_TYPE;
	port->fifosize = VFD_SIM_UART_FIFO;
	port->uartclk = VFD_SIM_UART_MAX_BAUD * 16;

	error = vfd_sim_usb_add(uart);
	if (error)
		return error;

	/* From Linux 6.5, the serial core then suspends the port after 500 ms at rest. */
	if (device_property_read_bool(vfd->dev, "autosuspend")) {
		error = devm_pm_runtime_enable(vfd->dev);
		if (error)
			return error;
	}

	error = uart_add_one_port(&vfd_sim_uart_driver, port);
	if (error)
		return error;

	return devm_add_action_or_reset(vfd->dev, vfd_sim_uart_remove, port);
}

static void vfd_sim_uart_init(struct vfd_sim *vfd)
{
	struct vfd_sim_uart *uart = vfd->link_data;

	uart->vfd = vfd;
	uart->cts_wired = device_property_read_bool(vfd->dev, "cts");
	uart->no_parity = device_property_read_bool(vfd->dev, "no-parity");
	uart->late = device_property_read_bool(vfd->dev, "late-start");
	uart->fixed_hold = device_property_read_bool(vfd->dev, "slow-replies");
	uart->holds = uart->fixed_hold || device_property_read_bool(vfd->dev, "ftdi");
	uart->dma = device_property_read_bool(vfd->dev, "uart-dma");
	uart->tx_depth = uart->dma ? VFD_SIM_UART_DMA_SIZE : VFD_SIM_UART_FIFO;
	if (device_property_read_bool(vfd->dev, "fast-baud"))
		uart->skew_percent = VFD_SIM_UART_ERROR_PERCENT;
	if (device_property_read_bool(vfd->dev, "slow-baud"))
		uart->skew_percent = -VFD_SIM_UART_ERROR_PERCENT;
	prandom_seed_state(&uart->random, vfd->index);
	INIT_KFIFO(uart->tx_fifo);
	INIT_KFIFO(uart->rx_fifo);
}

const struct vfd_sim_link vfd_sim_uart = {
	.size = sizeof(struct vfd_sim_uart),
	.init = vfd_sim_uart_init,
	.add = vfd_sim_uart_add,
	.step = vfd_sim_uart_step,
	.interrupt = vfd_sim_uart_interrupt,
};

int vfd_sim_uart_register(void)
{
	int error;

	error = uart_register_driver(&vfd_sim_uart_driver);
	if (error)
		return error;

	error = vfd_sim_usb_register(vfd_sim_uart_driver.tty_driver);
	if (error)
		uart_unregister_driver(&vfd_sim_uart_driver);

	return error;
}

void vfd_sim_uart_unregister(void)
{
	uart_unregister_driver(&vfd_sim_uart_driver);
	vfd_sim_usb_unregister();
}
