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

static int vfd_sim_show_dump(struct seq_file *seq,
			     size_t (*dump)(const struct sim *, char *, size_t))
{
	struct vfd_sim *vfd = seq->private;
	unsigned long flags;
	size_t length;
	char *buffer;

	buffer = kmalloc(SIM_DUMP_SIZE, GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	flags = vfd_sim_lock(vfd);
	length = dump(vfd->model, buffer, SIM_DUMP_SIZE);
	vfd_sim_unlock(vfd, flags);

	seq_write(seq, buffer, length);
	kfree(buffer);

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

static void vfd_sim_show_model_stats(struct seq_file *seq,
				     const struct sim_stats *now,
				     const struct sim_stats *cleared)
{
	seq_printf(seq, "bytes %llu\n", now->bytes - cleared->bytes);
	seq_printf(seq, "commands %llu\n", now->commands - cleared->commands);
	seq_printf(seq, "overruns %llu\n", now->overruns - cleared->overruns);
	seq_printf(seq, "bad_commands %llu\n", now->bad_commands - cleared->bad_commands);
	seq_printf(seq, "eeprom_writes %llu\n", now->eeprom_writes - cleared->eeprom_writes);
	seq_printf(seq, "open_uses %llu\n", now->open_uses - cleared->open_uses);
	seq_printf(seq, "bad_packets %llu\n", now->bad_packets - cleared->bad_packets);
	seq_printf(seq, "resets %llu\n", now->resets - cleared->resets);
	seq_printf(seq, "dot_changes %llu\n", now->dot_changes - cleared->dot_changes);
	seq_printf(seq, "flickers %llu\n", now->flickers);
}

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
	vfd_sim_show_model_stats(seq, sim_stats(vfd->model), &counters->cleared);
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

static void *vfd_sim_trace_entry(struct vfd_sim *vfd, loff_t position)
{
	if (position >= min_t(u64, vfd->traced, VFD_SIM_TRACE_SIZE))
		return NULL;

	return &vfd->trace[position];
}

/*
 * Entries never change while the trace grows, so they are printed without the
 * lock: a long trace must not hold up the display's interrupts.
 */
static void *vfd_sim_trace_start(struct seq_file *seq, loff_t *position)
{
	struct vfd_sim *vfd = seq->private;
	unsigned long flags;
	void *entry;

	flags = vfd_sim_lock(vfd);
	entry = vfd_sim_trace_entry(vfd, *position);
	vfd_sim_unlock(vfd, flags);

	return entry;
}

static void *vfd_sim_trace_next(struct seq_file *seq, void *entry, loff_t *position)
{
	struct vfd_sim *vfd = seq->private;

	raw_spin_lock_irq(&vfd->lock);
	entry = vfd_sim_trace_entry(vfd, ++*position);
	raw_spin_unlock_irq(&vfd->lock);

	return entry;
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
	struct seq_file *seq;
	int error;

	error = seq_open(file, &vfd_sim_trace_sops);
	if (error)
		return error;

	seq = file->private_data;
	seq->private = inode->i_private;
	if (file->f_flags & O_TRUNC)
		vfd_sim_trace_empty(seq->private);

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
	.release = seq_release,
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

	return error ?: count;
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
