// SPDX-License-Identifier: GPL-2.0-only
/* The files through which tests watch and disturb a display. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "vfd-sim.h"

#define VFD_SIM_CONTROL_MAX	SZ_64K

/* Needs the lock. If the dump may have been cut, seq_file retries with more room. */
static void vfd_sim_dump(struct seq_file *seq, vfd_sim_dump_fn *dump)
{
	struct vfd_sim *vfd = seq->private;
	size_t room, length;
	char *buffer;

	room = seq_get_buf(seq, &buffer);
	length = dump(vfd->model, buffer, room);
	seq_commit(seq, length + 1 < room ? length : -1);
}

static int vfd_sim_show_dump(struct seq_file *seq, vfd_sim_dump_fn *dump)
{
	struct vfd_sim *vfd = seq->private;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	vfd_sim_dump(seq, dump);
	vfd_sim_unlock(vfd, flags);

	return 0;
}

static int vfd_sim_glass_show(struct seq_file *seq, void *unused)
{
	return vfd_sim_show_dump(seq, sim_pbm);
}
DEFINE_SHOW_ATTRIBUTE(vfd_sim_glass);

static int vfd_sim_text_show(struct seq_file *seq, void *unused)
{
	return vfd_sim_show_dump(seq, sim_text);
}
DEFINE_SHOW_ATTRIBUTE(vfd_sim_text);

static int vfd_sim_state_show(struct seq_file *seq, void *unused)
{
	return vfd_sim_show_dump(seq, sim_state);
}
DEFINE_SHOW_ATTRIBUTE(vfd_sim_state);

static int vfd_sim_options_show(struct seq_file *seq, void *unused)
{
	return vfd_sim_show_dump(seq, sim_options);
}
DEFINE_SHOW_ATTRIBUTE(vfd_sim_options);

static unsigned int vfd_sim_pending_faults(struct vfd_sim *vfd)
{
	struct vfd_sim_faults *faults = &vfd->faults;

	return sim_pending_faults(vfd->model) + !!faults->power_cycle_in +
	       !!faults->bus_errors + !kfifo_is_empty(&faults->replies);
}

static int vfd_sim_stats_show(struct seq_file *seq, void *unused)
{
	struct vfd_sim *vfd = seq->private;
	struct vfd_sim_counters *counters = &vfd->counters;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	vfd_sim_dump(seq, sim_stats_text);
	seq_printf(seq, "timing_violations %llu\n", counters->timing_violations);
	seq_printf(seq, "garbled %llu\n", counters->garbled);
	seq_printf(seq, "pending_faults %u\n", vfd_sim_pending_faults(vfd));
	seq_printf(seq, "trace_overflow %llu\n",
		   vfd->traced - min_t(u64, vfd->traced, VFD_SIM_TRACE_SIZE));
	seq_printf(seq, "now_ns %llu\n", vfd->now);
	seq_printf(seq, "active_ns %llu\n", counters->active_ns);
	seq_printf(seq, "last_change_ns %llu\n", vfd->last_change);
	vfd_sim_unlock(vfd, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vfd_sim_stats);

/* A reader of the trace, which held @count entries when its read() began. */
struct vfd_sim_trace_reader {
	struct vfd_sim *vfd;
	u64 count;
};

static void *vfd_sim_trace_entry(struct vfd_sim_trace_reader *reader, loff_t position)
{
	return position < reader->count ? &reader->vfd->trace[position] : NULL;
}

/*
 * Entries never change while the trace grows, so they are printed without the
 * lock: a long trace must not hold up the display's interrupts.
 */
static void *vfd_sim_trace_start(struct seq_file *seq, loff_t *position)
{
	struct vfd_sim_trace_reader *reader = seq->private;
	struct vfd_sim *vfd = reader->vfd;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	reader->count = min_t(u64, vfd->traced, VFD_SIM_TRACE_SIZE);
	vfd_sim_unlock(vfd, flags);

	return vfd_sim_trace_entry(reader, *position);
}

static void *vfd_sim_trace_next(struct seq_file *seq, void *entry, loff_t *position)
{
	return vfd_sim_trace_entry(seq->private, ++*position);
}

static void vfd_sim_trace_stop(struct seq_file *seq, void *entry)
{
}

static int vfd_sim_trace_show(struct seq_file *seq, void *entry)
{
	u64 value = *(u64 *)entry;

	seq_printf(seq, "%llu %02x\n", value >> BITS_PER_BYTE, (u8)value);

	return 0;
}

static const struct seq_operations vfd_sim_trace_sops = {
	.start = vfd_sim_trace_start,
	.next = vfd_sim_trace_next,
	.stop = vfd_sim_trace_stop,
	.show = vfd_sim_trace_show,
};

static void vfd_sim_trace_empty(struct vfd_sim *vfd)
{
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	vfd->traced = 0;
	vfd_sim_unlock(vfd, flags);
}

static int vfd_sim_trace_open(struct inode *inode, struct file *file)
{
	struct vfd_sim_trace_reader *reader;

	reader = __seq_open_private(file, &vfd_sim_trace_sops, sizeof(*reader));
	if (!reader)
		return -ENOMEM;

	reader->vfd = inode->i_private;
	if (file->f_flags & O_TRUNC)
		vfd_sim_trace_empty(reader->vfd);

	return 0;
}

static ssize_t vfd_sim_trace_write(struct file *file, const char __user *data,
				   size_t count, loff_t *position)
{
	vfd_sim_trace_empty(file_inode(file)->i_private);

	return count;
}

static const struct file_operations vfd_sim_trace_fops = {
	.owner = THIS_MODULE,
	.open = vfd_sim_trace_open,
	.read = seq_read,
	.write = vfd_sim_trace_write,
	.llseek = seq_lseek,
	.release = seq_release_private,
};

static ssize_t vfd_sim_control_write(struct file *file, const char __user *data,
				     size_t count, loff_t *position)
{
	char *text, *rest;
	int error = 0;

	if (count > VFD_SIM_CONTROL_MAX)
		return -E2BIG;

	text = memdup_user_nul(data, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	for (rest = text; rest && !error;)
		error = vfd_sim_control(file->private_data, strsep(&rest, "\n"));
	kfree(text);
	if (error)
		return error;

	return count;
}

static const struct file_operations vfd_sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = vfd_sim_control_write,
	.llseek = noop_llseek,
};

static void vfd_sim_debugfs_remove(void *directory)
{
	debugfs_remove_recursive(directory);
}

int vfd_sim_debugfs_add(struct vfd_sim *vfd, struct dentry *root)
{
	char name[sizeof("4294967295")];
	struct dentry *directory;

	snprintf(name, sizeof(name), "%u", vfd->index);
	directory = debugfs_create_dir(name, root);

	debugfs_create_file("glass.pbm", 0444, directory, vfd, &vfd_sim_glass_fops);
	debugfs_create_file("text", 0444, directory, vfd, &vfd_sim_text_fops);
	debugfs_create_file("state", 0444, directory, vfd, &vfd_sim_state_fops);
	debugfs_create_file("options", 0444, directory, vfd, &vfd_sim_options_fops);
	debugfs_create_file("stats", 0444, directory, vfd, &vfd_sim_stats_fops);
	debugfs_create_file("trace", 0644, directory, vfd, &vfd_sim_trace_fops);
	debugfs_create_file("control", 0200, directory, vfd, &vfd_sim_control_fops);

	return devm_add_action_or_reset(vfd->dev, vfd_sim_debugfs_remove, directory);
}
