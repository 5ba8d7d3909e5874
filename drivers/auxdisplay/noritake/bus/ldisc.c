// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noritake Itron VFDs on any serial port, through a line discipline. Attaching
 * makes a platform device with the properties that a devicetree would give.
 */

#include <linux/capability.h>
#include <linux/completion.h>
#include <linux/module.h>
#include <linux/noritake_vfd.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/serial.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "uart.h"

#define NVFD_LDISC_NAME		"noritake-vfd-ldisc"
/* A USB adapter sends in a later frame, and holds what it receives for a while. */
#define NVFD_LDISC_LATENCY_US	2000
#define NVFD_LDISC_REPLY_MS	300
/* The drivers of some adapters know of a change of CTS only a frame after that. */
#define NVFD_LDISC_CTS_LAG_US	1000

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline");

static struct workqueue_struct *nvfd_ldisc_workqueue;

/* By the bits of &vfd_attach.flags. */
static const struct property_entry nvfd_ldisc_flags[] = {
	PROPERTY_ENTRY_BOOL("noritake,cts-busy"),
	PROPERTY_ENTRY_BOOL("noritake,write-only"),
	PROPERTY_ENTRY_BOOL("noritake,auto-send"),
	PROPERTY_ENTRY_BOOL("noritake,keypad"),
	PROPERTY_ENTRY_BOOL("noritake,keypad-stored"),
	PROPERTY_ENTRY_BOOL("autorepeat"),
	PROPERTY_ENTRY_BOOL("noritake,cursor-write"),
	PROPERTY_ENTRY_BOOL("noritake,drm"),
	PROPERTY_ENTRY_STRING("noritake,keys-to", "terminal"),
	PROPERTY_ENTRY_BOOL("noritake,keep-splash"),
	PROPERTY_ENTRY_BOOL("noritake,keep-picture"),
};

/**
 * struct nvfd_ldisc - a port that has the discipline
 * @bus: the bus as the core sees it
 * @tty: the port
 * @lowered_latency: the port has ASYNC_LOW_LATENCY only because of the display
 * @lock: serialises attaching
 * @model: the name of the model that was asked for
 * @node: the properties that were asked for, while there is a device
 * @work: adds or removes @pdev
 * @worked: completed each time that @work has run
 * @pdev: the display's device, once attached
 * @detached: @pdev has been removed, and the port can have no other
 * @result: the display's number, or the error of its probe
 */
struct nvfd_ldisc {
	struct nvfd_bus bus;
	struct tty_struct *tty;
	bool lowered_latency;
	struct mutex lock; /* protects all below */
	char model[VFD_MODEL_LEN];
	struct fwnode_handle *node;
	struct work_struct work;
	struct completion worked;
	struct platform_device *pdev;
	bool detached;
	int result;
};

static int nvfd_ldisc_write(struct nvfd_bus *bus, const u8 *bytes, size_t len)
{
	struct tty_struct *tty = container_of(bus, struct nvfd_ldisc, bus)->tty;
	long ret;

	ret = wait_event_interruptible_timeout(tty->write_wait,
					       tty_write_room(tty) || tty_io_error(tty),
					       NVFD_UART_WRITE_TIMEOUT);
	if (ret <= 0 || tty_io_error(tty))
		return -EIO;

	ret = tty->ops->write(tty, bytes, len);

	return ret ? ret : -EIO;
}

static int nvfd_ldisc_drain(struct nvfd_bus *bus)
{
	struct tty_struct *tty = container_of(bus, struct nvfd_ldisc, bus)->tty;

	if (tty_io_error(tty))
		return -EIO;

	tty_wait_until_sent(tty, NVFD_UART_WRITE_TIMEOUT);

	return tty_chars_in_buffer(tty) ? -ETIMEDOUT : 0;
}

static int nvfd_ldisc_busy(struct nvfd_bus *bus)
{
	struct tty_struct *tty = container_of(bus, struct nvfd_ldisc, bus)->tty;
	int lines = tty->ops->tiocmget ? tty->ops->tiocmget(tty) : -ENOTTY;

	return lines < 0 ? lines : !(lines & TIOCM_CTS);
}

/*
 * A hang-up or close waits for the worker with the tty's own lock and the
 * discipline's held. Setting the termios waits for neither of them.
 */
static int nvfd_ldisc_set_termios(struct tty_struct *tty, u32 *baud, u8 parity)
{
	struct ktermios termios;
	tcflag_t cflag = 0;
	int err;

	if (tty_io_error(tty))
		return -EIO;

	if (parity != VFD_PARITY_NONE)
		cflag = parity == VFD_PARITY_ODD ? PARENB | PARODD : PARENB;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_iflag = IGNBRK | IGNPAR;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | cflag;
	tty_termios_encode_baud_rate(&termios, *baud, *baud);
	err = tty_set_termios(tty, &termios);
	if (err)
		return err;

	*baud = tty_get_baud_rate(tty);

	return (tty->termios.c_cflag & (PARENB | PARODD)) == cflag ? 0 : -EINVAL;
}

static int nvfd_ldisc_set_format(struct nvfd_bus *bus, u32 baud, u8 parity)
{
	struct tty_struct *tty = container_of(bus, struct nvfd_ldisc, bus)->tty;
	u32 actual = baud;
	int err;

	/* A pseudo-terminal leads to a simulator, and has no format to set. */
	if (tty->driver->type != TTY_DRIVER_TYPE_PTY) {
		err = nvfd_ldisc_set_termios(tty, &actual, parity);
		if (err)
			return err;
	}

	err = nvfd_uart_set_timing(bus, baud, actual, parity);
	if (err)
		return err;

	bus->latency_us += NVFD_LDISC_LATENCY_US;
	if (bus->config.cts_busy)
		bus->latency_us += NVFD_LDISC_CTS_LAG_US;

	return 0;
}

static const struct nvfd_bus_ops nvfd_ldisc_bus_ops = {
	.write = nvfd_ldisc_write,
	.drain = nvfd_ldisc_drain,
	.busy = nvfd_ldisc_busy,
	.set_format = nvfd_ldisc_set_format,
};

static int nvfd_ldisc_register(struct nvfd_ldisc *priv, struct device *dev)
{
	struct nvfd_bus *bus = &priv->bus;
	int err;

	err = nvfd_bus_init(bus, dev, priv->model, VFD_LINK_UART);
	if (err)
		return err;
	if (bus->config.cts_busy && nvfd_ldisc_busy(bus) < 0)
		return dev_err_probe(dev, -EINVAL, "the port has no CTS line\n");

	bus->ops = &nvfd_ldisc_bus_ops;
	bus->reply_latency_ms = NVFD_LDISC_REPLY_MS;
	err = nvfd_uart_set_up(bus);
	if (err)
		return err;

	err = devm_nvfd_bus_register(bus);
	if (err)
		return err;

	return bus->id;
}

static int nvfd_ldisc_probe(struct platform_device *pdev)
{
	struct nvfd_ldisc **priv = dev_get_platdata(&pdev->dev);

	/* Anyone with sysfs can point a foreign device at this driver. */
	if (!priv || strcmp(pdev->name, NVFD_LDISC_NAME))
		return -ENODEV;

	(*priv)->result = nvfd_ldisc_register(*priv, &pdev->dev);
	return min((*priv)->result, 0);
}

static struct platform_driver nvfd_ldisc_driver = {
	.driver = {
		.name = NVFD_LDISC_NAME,
		.pm = pm_sleep_ptr(&nvfd_bus_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = nvfd_ldisc_probe,
};

#define NVFD_LDISC_PROPERTIES	(6 + ARRAY_SIZE(nvfd_ldisc_flags))

static int nvfd_ldisc_describe(const struct vfd_attach *attach, struct property_entry *entry)
{
	unsigned int bit;

	if (memchr_inv(attach->reserved, 0, sizeof(attach->reserved)) ||
	    strnlen(attach->model, sizeof(attach->model)) == sizeof(attach->model) ||
	    attach->flags >> ARRAY_SIZE(nvfd_ldisc_flags) ||
	    attach->parity > VFD_PARITY_ODD || attach->receive_mode > VFD_RECEIVE_PACKET)
		return -EINVAL;

	*entry++ = PROPERTY_ENTRY_U32("width", attach->width);
	*entry++ = PROPERTY_ENTRY_U32("height", attach->height);
	*entry++ = PROPERTY_ENTRY_U32("rotation", attach->rotation);
	if (attach->baud)
		*entry++ = PROPERTY_ENTRY_U32("current-speed", attach->baud);
	if (attach->parity)
		*entry++ = PROPERTY_ENTRY_STRING("noritake,parity",
						 nvfd_parity_names[attach->parity]);
	if (attach->receive_mode)
		*entry++ = PROPERTY_ENTRY_STRING("noritake,receive-mode",
						 nvfd_receive_names[attach->receive_mode]);
	for (bit = 0; bit < ARRAY_SIZE(nvfd_ldisc_flags); bit++)
		if (attach->flags & BIT(bit))
			*entry++ = nvfd_ldisc_flags[bit];

	return 0;
}

static void nvfd_ldisc_add_device(struct nvfd_ldisc *priv)
{
	struct platform_device_info info = {
		.parent = priv->tty->dev,
		.name = NVFD_LDISC_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.data = &priv,
		.size_data = sizeof(struct nvfd_ldisc *),
		.fwnode = priv->node,
	};
	struct platform_device *pdev;

	priv->result = -ENODEV;
	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev)) {
		priv->result = PTR_ERR(pdev);
	} else if (priv->result < 0) {
		platform_device_unregister(pdev);
	} else {
		/* Pairs with nvfd_ldisc_receive(). */
		smp_store_release(&priv->pdev, pdev);
	}
}

static void nvfd_ldisc_work(struct work_struct *work)
{
	struct nvfd_ldisc *priv = container_of(work, struct nvfd_ldisc, work);

	if (priv->pdev)
		platform_device_unregister(priv->pdev);
	else
		nvfd_ldisc_add_device(priv);

	complete(&priv->worked);
}

/*
 * The display has a tty of its own, whose locks must not be taken by a task that
 * holds the port's. Nobody who holds those waits for the port, so waiting is safe.
 */
static void nvfd_ldisc_toggle_device(struct nvfd_ldisc *priv)
{
	bool removing = priv->pdev;

	queue_work(nvfd_ldisc_workqueue, &priv->work);

	/* Removal waits for the module's last command, unless that holds up a dying process. */
	if (removing) {
		long patience = current->flags & PF_EXITING ? NVFD_EXITING_WAIT :
							      MAX_SCHEDULE_TIMEOUT;

		if (wait_for_completion_killable_timeout(&priv->worked, patience) > 0)
			return;
		nvfd_bus_cancel(&priv->bus);
	}

	wait_for_completion(&priv->worked);
}

/*
 * An FTDI adapter holds what it receives for 16 ms, or for 1 ms with this flag.
 * Return: true if the flag has changed.
 */
static bool nvfd_ldisc_set_low_latency(struct tty_struct *tty, bool low)
{
	struct serial_struct serial = { };

	/* The serial core would start a port again that has been shut down. */
	if (!tty->ops->get_serial || !tty->ops->set_serial || tty_io_error(tty))
		return false;
	if (tty->ops->get_serial(tty, &serial))
		return false;
	if (!!(serial.flags & ASYNC_LOW_LATENCY) == low)
		return false;

	serial.flags ^= ASYNC_LOW_LATENCY;

	return !tty->ops->set_serial(tty, &serial);
}

static void nvfd_ldisc_restore_latency(struct nvfd_ldisc *priv)
{
	if (priv->lowered_latency)
		nvfd_ldisc_set_low_latency(priv->tty, false);
	priv->lowered_latency = false;
}

/* Return: the display's number, or a negative errno. */
static int nvfd_ldisc_attach(struct nvfd_ldisc *priv, const struct vfd_attach *attach)
{
	struct property_entry properties[NVFD_LDISC_PROPERTIES + 1] = { };
	int err;

	if (priv->pdev)
		return -EBUSY;
	err = nvfd_ldisc_describe(attach, properties);
	if (err)
		return err;

	/*
	 * Not a node that the device manages: the gpiochip shares it, and many
	 * kernels would free it once for each of the two.
	 */
	priv->node = fwnode_create_software_node(properties, NULL);
	if (IS_ERR(priv->node))
		return PTR_ERR(priv->node);

	strscpy(priv->model, attach->model, sizeof(priv->model));
	nvfd_ldisc_toggle_device(priv);
	if (priv->pdev)
		priv->lowered_latency = nvfd_ldisc_set_low_latency(priv->tty, true);
	else
		fwnode_remove_software_node(priv->node);

	return priv->result;
}

static int nvfd_ldisc_detach(struct nvfd_ldisc *priv)
{
	if (!priv->pdev || priv->detached)
		return -ENODEV;

	nvfd_ldisc_toggle_device(priv);
	fwnode_remove_software_node(priv->node);
	priv->detached = true;

	return 0;
}

static int nvfd_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct nvfd_ldisc *priv = tty->disc_data;
	struct vfd_attach attach;
	int ret;

	if (cmd == TCGETS)
		return tty_mode_ioctl(tty, cmd, arg);
	if (cmd != VFD_IOC_ATTACH && cmd != VFD_IOC_DETACH)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (cmd == VFD_IOC_ATTACH && copy_from_user(&attach, (void __user *)arg, sizeof(attach)))
		return -EFAULT;

	mutex_lock(&priv->lock);
	ret = cmd == VFD_IOC_ATTACH ? nvfd_ldisc_attach(priv, &attach) : nvfd_ldisc_detach(priv);
	mutex_unlock(&priv->lock);

	return ret;
}

static void nvfd_ldisc_receive(struct tty_struct *tty, const u8 *bytes,
			       const nvfd_tty_flag_t *flags, nvfd_tty_count_t len)
{
	struct nvfd_ldisc *priv = tty->disc_data;

	/* Pairs with nvfd_ldisc_add_device(): the bus is set up once there is a device. */
	if (smp_load_acquire(&priv->pdev))
		nvfd_bus_receive(&priv->bus, bytes, len);
}

/* There is nothing to read, but whoever holds the port open can wait for a hang-up. */
static __poll_t nvfd_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);

	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static int nvfd_ldisc_open(struct tty_struct *tty)
{
	struct nvfd_ldisc *priv;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;

	priv = kzalloc_obj(*priv, GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->tty = tty;
	mutex_init(&priv->lock);
	INIT_WORK(&priv->work, nvfd_ldisc_work);
	init_completion(&priv->worked);
	tty->disc_data = priv;
	tty->receive_room = SZ_64K;

	return 0;
}

/* The last close shuts the port down before the discipline, but flushes before that. */
static void nvfd_ldisc_flush_buffer(struct tty_struct *tty)
{
	if (tty->closing)
		nvfd_ldisc_restore_latency(tty->disc_data);
}

/* Also called on a hang-up, such as when a USB adapter is pulled out. */
static void nvfd_ldisc_close(struct tty_struct *tty)
{
	struct nvfd_ldisc *priv = tty->disc_data;

	nvfd_ldisc_restore_latency(priv);
	nvfd_ldisc_detach(priv);
	tty->disc_data = NULL;
	mutex_destroy(&priv->lock);
	kfree(priv);
}

static struct tty_ldisc_ops nvfd_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "noritake-vfd",
	.open = nvfd_ldisc_open,
	.close = nvfd_ldisc_close,
	.flush_buffer = nvfd_ldisc_flush_buffer,
	.ioctl = nvfd_ldisc_ioctl,
	.poll = nvfd_ldisc_poll,
	.receive_buf = nvfd_ldisc_receive,
};

static int __init nvfd_ldisc_init(void)
{
	int err;

	/* Registering replaces whatever has the number, and every tty needs these two. */
	if (ldisc <= N_TTY || ldisc == N_NULL)
		return -EINVAL;

	nvfd_ldisc_workqueue = alloc_workqueue(NVFD_LDISC_NAME, WQ_UNBOUND, 0);
	if (!nvfd_ldisc_workqueue)
		return -ENOMEM;

	err = platform_driver_register(&nvfd_ldisc_driver);
	if (err)
		goto err_destroy_workqueue;

	nvfd_ldisc_ops.num = ldisc;
	err = tty_register_ldisc(&nvfd_ldisc_ops);
	if (err)
		goto err_unregister_driver;

	return 0;

err_unregister_driver:
	platform_driver_unregister(&nvfd_ldisc_driver);
err_destroy_workqueue:
	destroy_workqueue(nvfd_ldisc_workqueue);
	return err;
}
module_init(nvfd_ldisc_init);

static void __exit nvfd_ldisc_exit(void)
{
	tty_unregister_ldisc(&nvfd_ldisc_ops);
	platform_driver_unregister(&nvfd_ldisc_driver);
	destroy_workqueue(nvfd_ldisc_workqueue);
}
module_exit(nvfd_ldisc_exit);

MODULE_ALIAS_LDISC(N_DEVELOPMENT);
MODULE_AUTHOR("The noritake-vfd developers");
MODULE_DESCRIPTION("Noritake Itron VFDs on any serial port");
MODULE_LICENSE("GPL");
