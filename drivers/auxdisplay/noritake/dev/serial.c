// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyVFDSN: the module as if it had just been powered up on a plain serial
 * port. base/receiver.c reads the stream, and the commands join those of /dev/vfdN.
 */

#include <linux/atomic.h>
#include <linux/mm.h>
#include <linux/sched.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>
#include <linux/workqueue.h>

#include "../base/receiver.h"
#include "../compat.h"
#include "dev.h"
#include "raw.h"
#include "tty-driver.h"

/* Bytes that may be commands or the start of a first packet are commands after this pause. */
#define NVFD_SERIAL_PAUSE	(HZ / 2)
#define NVFD_SERIAL_OUTPUTS	(TIOCM_DTR | TIOCM_RTS)
#define NVFD_SERIAL_INPUTS	(TIOCM_CTS | TIOCM_DSR | TIOCM_CAR)

/**
 * struct nvfd_serial - a display's serial port
 * @port: the tty port, whose reference count keeps this structure and the display alive
 * @display: the display, whose queue's lock protects the members from @privileged on
 * @client: the port as the queue knows it
 * @listener: the queue's way back to the port
 * @progress: on the display's wait queue while the port is open, to pass wake-ups on
 * @pause_work: runs when nothing has followed undecided bytes
 * @ticket: the ticket of the last queued command
 * @privileged: all who have opened the port since it was last closed may write the EEPROM
 * @outputs: the TIOCM_* outputs that are on, which lead nowhere
 * @rx: the stream, which lasts from one open to the next
 */
struct nvfd_serial {
	struct tty_port port;
	struct nvfd_display *display;
	struct nvfd_client *client;
	struct nvfd_serial_listener listener;
	struct wait_queue_entry progress;
	struct delayed_work pause_work;
	atomic64_t ticket;

	bool privileged;
	unsigned int outputs;
	struct nvfd_receiver rx;
};

static struct nvfd_serial *to_nvfd_serial(struct tty_port *port)
{
	return container_of(port, struct nvfd_serial, port);
}

static struct nvfd_serial *nvfd_serial_of(struct nvfd_receiver *rx)
{
	return container_of(rx, struct nvfd_serial, rx);
}

static struct mutex *nvfd_serial_lock(struct nvfd_serial *serial)
{
	return &serial->display->queue.lock;
}

static int nvfd_serial_submit(struct nvfd_receiver *rx, const struct nvfd_batch *batch)
{
	struct nvfd_serial *serial = nvfd_serial_of(rx);
	u64 ticket;
	int err;

	err = nvfd_queue_add(serial->display, serial->client, batch, &ticket);
	if (err)
		return err;

	atomic64_set(&serial->ticket, ticket);
	return 0;
}

static void nvfd_serial_refused(struct nvfd_receiver *rx, const struct nvfd_framer *framer)
{
	nvfd_raw_refuse(nvfd_serial_of(rx)->display, framer);
}

static void nvfd_serial_stray(struct nvfd_receiver *rx, u8 byte)
{
	dev_warn_ratelimited(&nvfd_serial_of(rx)->display->dev,
			     "ignored a byte between packets: %02x\n", byte);
}

static void nvfd_serial_reply(struct nvfd_receiver *rx, u8 byte)
{
	struct nvfd_serial *serial = nvfd_serial_of(rx);

	if (!tty_port_initialized(&serial->port))
		return;

	if (!tty_insert_flip_char(&serial->port, byte, TTY_NORMAL))
		nvfd_queue_drop_answer(serial->display);
	tty_flip_buffer_push(&serial->port);
}

static const struct nvfd_receiver_ops nvfd_serial_receiver_ops = {
	.submit = nvfd_serial_submit,
	.refused = nvfd_serial_refused,
	.stray = nvfd_serial_stray,
	.reply = nvfd_serial_reply,
};

static void nvfd_serial_answer(struct nvfd_serial_listener *listener, u16 query, int answer)
{
	struct nvfd_serial *serial = container_of(listener, struct nvfd_serial, listener);
	bool buffered = nvfd_display_features(serial->display) & VFD_FEATURE_BUFFERED;

	nvfd_receiver_answer(&serial->rx, query, answer, buffered);
}

static void nvfd_serial_message(struct nvfd_serial_listener *listener, const u8 *bytes, size_t len)
{
	struct nvfd_serial *serial = container_of(listener, struct nvfd_serial, listener);

	while (len--)
		nvfd_serial_reply(&serial->rx, *bytes++);
}

static void nvfd_serial_reset(struct nvfd_serial_listener *listener)
{
	nvfd_receiver_reset(&container_of(listener, struct nvfd_serial, listener)->rx);
}

static void nvfd_serial_pause_work(struct work_struct *work)
{
	struct nvfd_serial *serial = container_of(work, struct nvfd_serial, pause_work.work);
	int err = 0;

	mutex_lock(nvfd_serial_lock(serial));
	/* A write may have come while this waited for the lock. */
	if (!delayed_work_pending(&serial->pause_work))
		err = nvfd_receiver_timeout(&serial->rx);
	mutex_unlock(nvfd_serial_lock(serial));

	if (err)
		atomic_long_inc(&serial->display->stats.dropped_commands);
}

/*
 * Writes are queued in the writer's context, which gives them its privilege and
 * their place among its other calls. That may sleep, which only N_TTY allows, so
 * this tty, like a virtual console, serves no other line discipline.
 */
static bool nvfd_serial_may_sleep(struct tty_struct *tty)
{
	return tty->ldisc && tty->ldisc->ops->num == N_TTY;
}

static unsigned int nvfd_serial_write_room(struct tty_struct *tty)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);

	return !tty->flow.stopped && nvfd_raw_writable(serial->display) ? NVFD_PIECE_MAX : 0;
}

static int nvfd_serial_write_locked(struct tty_struct *tty, const u8 *bytes, size_t len)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);
	struct nvfd_display *display = serial->display;
	bool privileged;
	int err;

	if (nvfd_display_error(display))
		return -EIO;
	/* With OPOST, N_TTY has asked for room and will not try again if others took it. */
	if (!O_OPOST(tty) && !nvfd_serial_write_room(tty))
		return 0;

	/* Echoes come from a kernel thread, and an unprivileged user can choose them. */
	privileged = serial->privileged && !(current->flags & PF_KTHREAD) && nvfd_raw_privileged();
	err = nvfd_receiver_write(&serial->rx, bytes, len, nvfd_raw_forbidden(display, privileged),
				  nvfd_raw_pull_ups(display, privileged));
	if (nvfd_receiver_is_undecided(&serial->rx))
		mod_delayed_work(system_highpri_wq, &serial->pause_work, NVFD_SERIAL_PAUSE);

	return err ? err : len;
}

static nvfd_tty_ssize_t nvfd_serial_write(struct tty_struct *tty, const u8 *bytes,
					  nvfd_tty_count_t count)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);
	int ret;

	if (!nvfd_serial_may_sleep(tty))
		return 0;

	mutex_lock(nvfd_serial_lock(serial));
	ret = nvfd_serial_write_locked(tty, bytes, min_t(size_t, count, NVFD_PIECE_MAX));
	mutex_unlock(nvfd_serial_lock(serial));

	return ret;
}

/* Whole commands count as sent: dropping them would leave the stream in other modes. */
static void nvfd_serial_flush_buffer(struct tty_struct *tty)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);

	if (!nvfd_serial_may_sleep(tty))
		return;

	mutex_lock(nvfd_serial_lock(serial));
	nvfd_receiver_discard(&serial->rx);
	mutex_unlock(nvfd_serial_lock(serial));
}

/*
 * Return: 1 until the module has executed the port's commands. With a true count,
 * N_TTY would report no room long before the queue is full. It must not be zero while
 * a writer may be waiting for room, or tcsetattr() spins on that writer's lock.
 */
static unsigned int nvfd_serial_chars_in_buffer(struct tty_struct *tty)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);
	struct nvfd_display *display = serial->display;

	if (tty->closing || nvfd_display_error(display))
		return 0;

	return !nvfd_job_is_done(display, NVFD_JOB_RAW, atomic64_read(&serial->ticket)) ||
	       !nvfd_raw_writable(display);
}

/* The last close waits here, where a process that can no longer be killed is let off sooner. */
static void nvfd_serial_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);

	if (tty->closing)
		nvfd_raw_linger(serial->display, atomic64_read(&serial->ticket));
}

/* The module knows no XON or XOFF, and would take them for commands. */
static void nvfd_serial_send_xchar(struct tty_struct *tty, nvfd_tty_flag_t xchar)
{
}

static int nvfd_serial_tiocmget(struct tty_struct *tty)
{
	return NVFD_SERIAL_INPUTS | READ_ONCE(to_nvfd_serial(tty->port)->outputs);
}

static int nvfd_serial_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);

	mutex_lock(nvfd_serial_lock(serial));
	WRITE_ONCE(serial->outputs, ((serial->outputs & ~clear) | set) & NVFD_SERIAL_OUTPUTS);
	mutex_unlock(nvfd_serial_lock(serial));

	return 0;
}

/* The inputs never change, and the tty core has zeroed the counts. */
static int nvfd_serial_get_icount(struct tty_struct *tty, struct serial_icounter_struct *counts)
{
	return 0;
}

/* Programs use this pair to ask for low latency, and there is nothing to get or set. */
static int nvfd_serial_settings(struct tty_struct *tty, struct serial_struct *settings)
{
	return 0;
}

/* A write cannot tell which file it came through, so any unprivileged opener counts. */
static int nvfd_serial_open(struct tty_struct *tty, struct file *file)
{
	struct nvfd_serial *serial = to_nvfd_serial(tty->port);
	int err;

	err = nvfd_tty_open(tty, file);
	if (err)
		return err;

	mutex_lock(nvfd_serial_lock(serial));
	serial->privileged &= nvfd_raw_privileged();
	mutex_unlock(nvfd_serial_lock(serial));

	return 0;
}

static const struct tty_operations nvfd_serial_ops = {
	.install = nvfd_tty_install,
	.cleanup = nvfd_tty_cleanup,
	.open = nvfd_serial_open,
	.close = nvfd_tty_close,
	.hangup = nvfd_tty_hangup,
	.write = nvfd_serial_write,
	.write_room = nvfd_serial_write_room,
	.chars_in_buffer = nvfd_serial_chars_in_buffer,
	.flush_buffer = nvfd_serial_flush_buffer,
	.wait_until_sent = nvfd_serial_wait_until_sent,
	.send_xchar = nvfd_serial_send_xchar,
	.set_termios = nvfd_tty_set_termios,
	.tiocmget = nvfd_serial_tiocmget,
	.tiocmset = nvfd_serial_tiocmset,
	.get_icount = nvfd_serial_get_icount,
	.get_serial = nvfd_serial_settings,
	.set_serial = nvfd_serial_settings,
};

static int nvfd_serial_progress(struct wait_queue_entry *entry, unsigned int mode, int flags,
				void *key)
{
	tty_port_tty_wakeup(&container_of(entry, struct nvfd_serial, progress)->port);

	return 0;
}

/* An open that comes too late for the hang-up on removal finds the display gone. */
static int nvfd_serial_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct nvfd_serial *serial = to_nvfd_serial(port);

	if (nvfd_display_is_gone(serial->display))
		return -ENODEV;

	mutex_lock(nvfd_serial_lock(serial));
	serial->privileged = true;
	WRITE_ONCE(serial->outputs, NVFD_SERIAL_OUTPUTS);
	mutex_unlock(nvfd_serial_lock(serial));

	/* The commands of one write stay together, as they do on /dev/vfdN. */
	set_bit(TTY_NO_WRITE_SPLIT, &tty->flags);
	add_wait_queue(&serial->display->jobs.progress, &serial->progress);

	return 0;
}

static void nvfd_serial_shutdown(struct tty_port *port)
{
	struct nvfd_serial *serial = to_nvfd_serial(port);

	remove_wait_queue(&serial->display->jobs.progress, &serial->progress);

	mutex_lock(nvfd_serial_lock(serial));
	nvfd_receiver_close(&serial->rx);
	mutex_unlock(nvfd_serial_lock(serial));
}

static void nvfd_serial_destruct(struct tty_port *port)
{
	struct nvfd_serial *serial = to_nvfd_serial(port);

	cancel_delayed_work_sync(&serial->pause_work);
	nvfd_client_put(serial->client);
	nvfd_display_put(serial->display);
	kvfree(serial);
}

static const struct tty_port_operations nvfd_serial_port_ops = {
	.activate = nvfd_serial_activate,
	.shutdown = nvfd_serial_shutdown,
	.destruct = nvfd_serial_destruct,
};

/* Raw, so that a file can be copied to the port. */
static void nvfd_serial_init_termios(struct ktermios *termios)
{
	termios->c_iflag = 0;
	termios->c_oflag = 0;
	termios->c_lflag = 0;
}

static const struct nvfd_tty_kind nvfd_serial_kind = {
	.name = "ttyVFDS",
	.first_minor = NVFD_SERIAL_MINORS,
	.ops = &nvfd_serial_ops,
	.init_termios = nvfd_serial_init_termios,
};

static void nvfd_serial_drop(void *port)
{
	tty_port_put(port);
}

int devm_nvfd_serial_register(struct nvfd_display *display)
{
	struct nvfd_serial *serial = kvzalloc_obj(*serial, GFP_KERNEL);
	int err;

	if (!serial)
		return -ENOMEM;
	serial->client = nvfd_client_new(false);
	if (!serial->client) {
		kvfree(serial);
		return -ENOMEM;
	}

	tty_port_init(&serial->port);
	serial->port.ops = &nvfd_serial_port_ops;
	serial->display = nvfd_display_get(display);
	serial->listener.answer = nvfd_serial_answer;
	serial->listener.message = nvfd_serial_message;
	serial->listener.reset = nvfd_serial_reset;
	init_waitqueue_func_entry(&serial->progress, nvfd_serial_progress);
	INIT_DELAYED_WORK(&serial->pause_work, nvfd_serial_pause_work);
	nvfd_receiver_init(&serial->rx, &display->config.model, &nvfd_serial_receiver_ops);

	/* Once the worker knows the listener, it must last until the worker stops. */
	err = devm_add_action_or_reset(display->dev.parent, nvfd_serial_drop, &serial->port);
	if (err)
		return err;
	nvfd_queue_add_serial(&display->queue, serial->client, &serial->listener);

	return devm_nvfd_tty_add(display, &serial->port, &nvfd_serial_kind);
}
