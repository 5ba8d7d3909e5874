// SPDX-License-Identifier: GPL-2.0-only
/* /dev/vfdN: the module's own commands in, the answers to queries out. */

#include <linux/capability.h>
#include <linux/compat.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/noritake_vfd.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/user_namespace.h>

#include "../compat.h"
#include "dev.h"
#include "raw.h"

/* As long as a serial port waits. What is still queued then is sent all the same. */
#define NVFD_CLOSING_WAIT	(30 * HZ)

/**
 * struct nvfd_raw - an open file
 * @display: the display, to which the file holds a reference
 * @client: the file as the queue knows it
 * @privileged: the opener may write the EEPROM
 * @read_lock: serialises readers
 * @write_lock: serialises writers, and protects @ticket and @framer
 * @ticket: the ticket of the file's last queued command
 * @losses: &nvfd_queue.losses as last reported to this file
 * @framer: holds an unfinished command between writes
 */
struct nvfd_raw {
	struct nvfd_display *display;
	struct nvfd_client *client;
	bool privileged;
	struct mutex read_lock; /* serialises readers */
	struct mutex write_lock; /* protects ticket and framer */
	u64 ticket;
	int losses;
	struct nvfd_framer framer;
};

/* Most writes need no privilege, so asking is not audited. */
bool nvfd_raw_privileged(void)
{
	return ns_capable_noaudit(&init_user_ns, CAP_SYS_RAWIO);
}

static int nvfd_raw_open(struct inode *inode, struct file *file)
{
	struct nvfd_display *display = container_of(inode->i_cdev, struct nvfd_display, cdev);
	struct nvfd_raw *raw;

	if (nvfd_display_is_gone(display))
		return -ENODEV;

	raw = kvzalloc_obj(*raw, GFP_KERNEL_ACCOUNT);
	if (!raw)
		return -ENOMEM;
	raw->client = nvfd_client_new(file->f_mode & FMODE_READ);
	if (!raw->client) {
		kvfree(raw);
		return -ENOMEM;
	}

	raw->display = nvfd_display_get(display);
	raw->privileged = nvfd_raw_privileged();
	raw->losses = atomic_read(&display->queue.losses);
	mutex_init(&raw->read_lock);
	mutex_init(&raw->write_lock);
	nvfd_framer_init(&raw->framer, &display->config.model);
	file->private_data = raw;

	return stream_open(inode, file);
}

/* Waits, as a close does, for the commands up to @ticket. */
void nvfd_raw_linger(struct nvfd_display *display, u64 ticket)
{
	if (!(current->flags & PF_SIGNALED))
		nvfd_job_wait(display, NVFD_JOB_RAW, ticket,
			      current->flags & PF_EXITING ? NVFD_EXITING_WAIT : NVFD_CLOSING_WAIT);
}

static int nvfd_raw_release(struct inode *inode, struct file *file)
{
	struct nvfd_raw *raw = file->private_data;
	struct nvfd_display *display = raw->display;

	if (raw->framer.held) {
		atomic_long_inc(&display->stats.dropped_commands);
		dev_warn_ratelimited(&display->dev,
				     "dropped a command that was unfinished at close: %*ph\n",
				     (int)min_t(size_t, raw->framer.held, 8), raw->framer.bytes);
	}

	nvfd_raw_linger(display, raw->ticket);

	mutex_destroy(&raw->read_lock);
	mutex_destroy(&raw->write_lock);
	nvfd_client_put(raw->client);
	kvfree(raw);
	nvfd_display_put(display);

	return 0;
}

static int nvfd_raw_lock(struct file *file, struct mutex *lock)
{
	if (file->f_flags & O_NONBLOCK)
		return mutex_trylock(lock) ? 0 : -EAGAIN;

	return mutex_lock_interruptible(lock) ? -ERESTARTSYS : 0;
}

/* Return: the NVFD_FX_* that a writer may not cause. */
u16 nvfd_raw_forbidden(struct nvfd_display *display, bool privileged)
{
	return (nvfd_config_can_answer(&display->config) ? 0 : NVFD_FX_QUERY) |
	       (privileged ? 0 : NVFD_FX_EEPROM);
}

/* A button without its pull-up reads as pressed, and would type on the console. */
u8 nvfd_raw_pull_ups(struct nvfd_display *display, bool privileged)
{
	return privileged ? 0 : nvfd_port_button_lines(display);
}

/* Logs and counts the command that @framer has rejected. Return: the error for it. */
int nvfd_raw_refuse(struct nvfd_display *display, const struct nvfd_framer *framer)
{
	const char *why = framer->fault;
	int err = -EINVAL;

	if (framer->refused & NVFD_FX_EEPROM) {
		why = "writing the EEPROM needs CAP_SYS_RAWIO";
		err = -EPERM;
	} else if (framer->refused & NVFD_FX_PORT_LEVELS) {
		why = "switching a button's pull-up off needs CAP_SYS_RAWIO";
		err = -EPERM;
	} else if (framer->refused) {
		why = "a query cannot be answered on a write-only link";
		err = -EOPNOTSUPP;
	}

	atomic_long_inc(&display->stats.dropped_commands);
	dev_warn_ratelimited(&display->dev, "refused a command: %s\n", why);
	return err;
}

bool nvfd_raw_writable(struct nvfd_display *display)
{
	return nvfd_queue_has_room(&display->queue) || nvfd_display_error(display);
}

/* Return: 0 with the queue locked, once it has room. */
static int nvfd_raw_lock_room(struct file *file, struct nvfd_display *display)
{
	for (;;) {
		int err = nvfd_display_error(display);

		if (err)
			return err;

		mutex_lock(&display->queue.lock);
		if (nvfd_queue_has_room(&display->queue))
			return 0;
		mutex_unlock(&display->queue.lock);

		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(display->jobs.progress, nvfd_raw_writable(display)))
			return -ERESTARTSYS;
	}
}

/* Return: how many of the bytes were taken, which is zero at a refused command. */
static ssize_t nvfd_raw_write_piece(struct file *file, const char __user *buf, size_t len)
{
	struct nvfd_raw *raw = file->private_data;
	struct nvfd_display *display = raw->display;
	struct nvfd_framer *framer = &raw->framer;
	struct nvfd_queue *queue = &display->queue;
	bool privileged;
	int err;

	if (copy_from_user(nvfd_framer_inlet(framer), buf, len))
		return -EFAULT;

	err = nvfd_raw_lock_room(file, display);
	if (err)
		return err;

	/* Neither a passed descriptor nor a setuid program's output is a way in. */
	privileged = raw->privileged && nvfd_raw_privileged();
	framer->pull_ups = nvfd_raw_pull_ups(display, privileged);
	len = nvfd_framer_cut(framer, &queue->modes, len, nvfd_raw_forbidden(display, privileged));
	if (framer->batch.len)
		err = nvfd_queue_add(display, raw->client, &framer->batch, &raw->ticket);
	if (err)
		nvfd_framer_discard(framer);
	else
		nvfd_framer_commit(framer, &queue->modes);
	mutex_unlock(&queue->lock);

	return err ? err : (ssize_t)len;
}

static ssize_t nvfd_raw_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct nvfd_raw *raw = file->private_data;
	size_t done = 0;
	ssize_t ret;

	ret = nvfd_raw_lock(file, &raw->write_lock);
	if (ret)
		return ret;

	while (done < count) {
		size_t len = min_t(size_t, count - done, NVFD_PIECE_MAX);
		size_t held = raw->framer.held;

		ret = nvfd_raw_write_piece(file, buf + done, len);
		if (ret < 0)
			break;
		done += ret;
		if (ret == len)
			continue;

		/* The refused command may have begun in an earlier piece of this write. */
		if (!ret)
			done -= min(done, held);
		if (!done)
			ret = nvfd_raw_refuse(raw->display, &raw->framer);
		break;
	}

	mutex_unlock(&raw->write_lock);
	return done ? (ssize_t)done : ret;
}

static bool nvfd_raw_readable(struct nvfd_raw *raw)
{
	return !kfifo_is_empty(&raw->client->answers) || READ_ONCE(raw->client->answer_lost);
}

static ssize_t nvfd_raw_read_locked(struct file *file, char __user *buf, size_t count)
{
	struct nvfd_raw *raw = file->private_data;
	struct nvfd_display *display = raw->display;
	struct nvfd_client *client = raw->client;
	unsigned int copied;
	int err;

	if (!nvfd_raw_readable(raw) && !nvfd_display_is_gone(display) && file->f_flags & O_NONBLOCK)
		return -EAGAIN;
	err = wait_event_interruptible(display->jobs.progress,
				       nvfd_raw_readable(raw) || nvfd_display_is_gone(display));
	if (err)
		return err;

	if (!kfifo_is_empty(&client->answers)) {
		err = kfifo_to_user(&client->answers, buf, count, &copied);
		return err ? err : (ssize_t)copied;
	}
	if (nvfd_display_is_gone(display))
		return -ENODEV;

	WRITE_ONCE(client->answer_lost, false);
	return -EIO;
}

static ssize_t nvfd_raw_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct nvfd_raw *raw = file->private_data;
	ssize_t ret;

	if (!count)
		return 0;

	ret = nvfd_raw_lock(file, &raw->read_lock);
	if (ret)
		return ret;
	ret = nvfd_raw_read_locked(file, buf, min_t(size_t, count, INT_MAX));
	mutex_unlock(&raw->read_lock);

	return ret;
}

static __poll_t nvfd_raw_poll(struct file *file, poll_table *wait)
{
	struct nvfd_raw *raw = file->private_data;
	struct nvfd_display *display = raw->display;
	__poll_t mask = 0;

	poll_wait(file, &display->jobs.progress, wait);

	if (nvfd_raw_readable(raw))
		mask |= EPOLLIN | EPOLLRDNORM;
	if (nvfd_display_is_gone(display))
		mask |= EPOLLHUP | EPOLLERR;
	else if (nvfd_raw_writable(display))
		mask |= EPOLLOUT | EPOLLWRNORM;

	return mask;
}

static int nvfd_raw_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct nvfd_raw *raw = file->private_data;
	struct nvfd_display *display = raw->display;
	u64 commands = nvfd_job_latest(display, NVFD_JOB_RAW);
	u64 light = nvfd_job_latest(display, NVFD_JOB_LIGHT);
	int losses, err;

	err = nvfd_job_wait(display, NVFD_JOB_RAW, commands, MAX_SCHEDULE_TIMEOUT);
	if (!err)
		err = nvfd_job_wait(display, NVFD_JOB_LIGHT, light, MAX_SCHEDULE_TIMEOUT);
	if (err == -ERESTARTSYS)
		return err;

	losses = atomic_read(&display->queue.losses);
	if (xchg(&raw->losses, losses) != losses && !err)
		return -EIO;

	return err;
}

static int nvfd_raw_get_info(struct nvfd_display *display, struct vfd_info __user *to)
{
	const struct nvfd_config *config = &display->config;
	struct vfd_info info = {
		.family = config->family->id,
		.link = config->link,
		.width = config->model.width,
		.height = config->model.height,
		.features = nvfd_display_features(display),
	};

	strscpy(info.model, config->model.name, sizeof(info.model));

	return copy_to_user(to, &info, sizeof(info)) ? -EFAULT : 0;
}

static int nvfd_raw_reset(struct nvfd_raw *raw)
{
	struct nvfd_display *display = raw->display;
	u64 ticket;
	int err;

	if (mutex_lock_interruptible(&raw->write_lock))
		return -ERESTARTSYS;
	nvfd_framer_discard(&raw->framer);
	mutex_unlock(&raw->write_lock);

	nvfd_console_displace(display);
	ticket = nvfd_job_ask(display, NVFD_JOB_RESET);
	err = nvfd_job_wait(display, NVFD_JOB_RESET, ticket, MAX_SCHEDULE_TIMEOUT);
	WRITE_ONCE(raw->losses, atomic_read(&display->queue.losses));

	/* A signal handler gets EINTR, since the reset has begun; the freezer restarts the call. */
	return err == -ERESTARTSYS ? -ERESTARTNOHAND : err;
}

static int nvfd_raw_find_format(struct nvfd_raw *raw, struct vfd_format __user *to)
{
	struct nvfd_display *display = raw->display;
	struct vfd_format format;
	int err;

	if (display->config.link != VFD_LINK_UART || !display->config.replies)
		return -EOPNOTSUPP;
	/* In a wrong format the module receives garbage, which could spell anything. */
	if (!raw->privileged || !capable(CAP_SYS_RAWIO))
		return -EPERM;

	err = nvfd_health_find_format(display, &format);
	if (err)
		return err;

	return copy_to_user(to, &format, sizeof(format)) ? -EFAULT : 0;
}

static long nvfd_raw_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct nvfd_raw *raw = file->private_data;

	if (nvfd_display_is_gone(raw->display))
		return -ENODEV;

	switch (cmd) {
	case VFD_IOC_GET_INFO:
		return nvfd_raw_get_info(raw->display, (void __user *)arg);
	case VFD_IOC_RESET:
		return file->f_mode & FMODE_WRITE ? nvfd_raw_reset(raw) : -EBADF;
	case VFD_IOC_FIND_FORMAT:
		return nvfd_raw_find_format(raw, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

const struct file_operations nvfd_raw_fops = {
	.owner = THIS_MODULE,
	.open = nvfd_raw_open,
	.release = nvfd_raw_release,
	.read = nvfd_raw_read,
	.write = nvfd_raw_write,
	.poll = nvfd_raw_poll,
	.fsync = nvfd_raw_fsync,
	.unlocked_ioctl = nvfd_raw_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
