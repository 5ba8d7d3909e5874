// SPDX-License-Identifier: GPL-2.0-only
/*
 * The calls on an open /dev/fbN for which &struct fb_ops has no hook.
 *
 * All that fbdev does for fsync() is flush a work item, in a sleep that neither
 * SIGKILL nor the freezer can end, and return 0. A frame may have to wait minutes
 * for its turn or fail to arrive, so that wait must be in the caller's own context.
 * Nor does fbdev say whether it is a program or the console that blanks.
 *
 * So each file gets operations that do these few things and leave the rest to
 * fbdev. This file can go once fbdev has such hooks; no other knows its method.
 */

#include <linux/anon_inodes.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/fdtable.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/uaccess.h>

#include "fb.h"

/* fbdev's own operations, which are the same for all its files. */
static const struct file_operations *fbdev_fops;

static struct nvfd_fb *nvfd_fb_of_file(struct file *file)
{
	struct fb_info *info = file->private_data;

	return info->par;
}

static int nvfd_fb_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return nvfd_fb_wait_for_glass(nvfd_fb_of_file(file), false);
}

static long nvfd_fb_ioctl_blank(struct file *file, unsigned long mode)
{
	struct nvfd_fb *fb = nvfd_fb_of_file(file);

	if (mode > FB_BLANK_POWERDOWN)
		return -EINVAL;

	nvfd_fb_blank(fb, mode != FB_BLANK_UNBLANK);
	if (!nvfd_console_may_draw(nvfd_fb_console(fb)))
		return 0;

	/* A console that is on the glass blanks along with it, so that a key wakes both. */
	return fbdev_fops->unlocked_ioctl(file, FBIOBLANK, mode);
}

/*
 * fbdev would go on to tell fbcon, which then puts its own panning back, and
 * does so under the program's lock, as if the program had asked.
 */
static long nvfd_fb_ioctl_set_mode(struct file *file, struct fb_var_screeninfo __user *arg)
{
	struct nvfd_fb *fb = nvfd_fb_of_file(file);
	struct fb_var_screeninfo var;
	int err;

	if (nvfd_console_may_draw(nvfd_fb_console(fb)))
		return fbdev_fops->unlocked_ioctl(file, FBIOPUT_VSCREENINFO, (unsigned long)arg);

	if (copy_from_user(&var, arg, sizeof(var)))
		return -EFAULT;

	console_lock();
	lock_fb_info(fb->info);
	err = nvfd_display_is_gone(nvfd_fb_display(fb)) ? -ENODEV : fb_set_var(fb->info, &var);
	unlock_fb_info(fb->info);
	console_unlock();
	if (err)
		return err;

	return copy_to_user(arg, &var, sizeof(var)) ? -EFAULT : 0;
}

/* Where fbcon has taken this framebuffer unasked, it does nothing about a request for it. */
static long nvfd_fb_ioctl_map_console(struct file *file, struct fb_con2fbmap __user *arg)
{
	struct nvfd_fb *fb = nvfd_fb_of_file(file);
	u32 target;
	long err;

	err = fbdev_fops->unlocked_ioctl(file, FBIOPUT_CON2FBMAP, (unsigned long)arg);
	if (err)
		return err;
	if (get_user(target, &arg->framebuffer))
		return -EFAULT;

	if (target == fb->info->node) {
		nvfd_console_set_mapped(nvfd_fb_display(fb), true);
		nvfd_fb_console_redraw(fb);
	}

	return 0;
}

/* Return: -ENOIOCTLCMD for what is fbdev's alone. */
static long nvfd_fb_own_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	if (nvfd_display_is_gone(nvfd_fb_display(nvfd_fb_of_file(file))))
		return -ENODEV;

	switch (cmd) {
	case FBIOBLANK:
		return nvfd_fb_ioctl_blank(file, arg);
	case FBIOPUT_VSCREENINFO:
		return nvfd_fb_ioctl_set_mode(file, (void __user *)arg);
	case FBIOPUT_CON2FBMAP:
		return nvfd_fb_ioctl_map_console(file, (void __user *)arg);
	case FBIO_WAITFORVSYNC:
		return nvfd_fb_wait_for_glass(nvfd_fb_of_file(file), true);
	default:
		return -ENOIOCTLCMD;
	}
}

static long nvfd_fb_file_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	long ret = nvfd_fb_own_ioctl(file, cmd, arg);

	if (ret == -ENOIOCTLCMD)
		ret = fbdev_fops->unlocked_ioctl(file, cmd, arg);
	if (ret)
		return ret;

	return nvfd_fb_report_mono(cmd, (void __user *)arg, sizeof(long));
}

/* The arguments of our own four have the same layout for 32-bit programs. */
static long nvfd_fb_file_compat_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	long ret = nvfd_fb_own_ioctl(file, cmd, arg);

	if (ret == -ENOIOCTLCMD)
		ret = fbdev_fops->compat_ioctl(file, cmd, arg);
	if (ret)
		return ret;

	return nvfd_fb_report_mono(cmd, (void __user *)arg, sizeof(u32));
}

static ssize_t nvfd_fb_file_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	return fbdev_fops->read(file, buf, count, pos);
}

static ssize_t nvfd_fb_file_write(struct file *file, const char __user *buf, size_t count,
				  loff_t *pos)
{
	return fbdev_fops->write(file, buf, count, pos);
}

static int nvfd_fb_file_mmap(struct file *file, struct vm_area_struct *vma)
{
	return fbdev_fops->mmap(file, vma);
}

static int nvfd_fb_file_release(struct inode *inode, struct file *file)
{
	return fbdev_fops->release(inode, file);
}

static const struct file_operations nvfd_fb_fops = {
	.owner = THIS_MODULE,
	.llseek = default_llseek,
	.read = nvfd_fb_file_read,
	.write = nvfd_fb_file_write,
	.unlocked_ioctl = nvfd_fb_file_ioctl,
	.compat_ioctl = nvfd_fb_file_compat_ioctl,
	.mmap = nvfd_fb_file_mmap,
	.fsync = nvfd_fb_file_fsync,
	.release = nvfd_fb_file_release,
};

static bool nvfd_fb_is_new_file(struct file *file)
{
	struct inode *inode = file_inode(file);
	struct fb_info *info = file->private_data;

	return S_ISCHR(inode->i_mode) && imajor(inode) == FB_MAJOR && info &&
	       info->fbops == &nvfd_fb_ops && file->f_op != &nvfd_fb_fops;
}

static int nvfd_fb_replace_fops(const void *unused, struct file *file, unsigned int fd)
{
	const struct file_operations *fops = file->f_op;

	if (!nvfd_fb_is_new_file(file))
		return 0;
	/* A later fbdev may have moved to read_iter() and its kin. */
	if (WARN_ON_ONCE(!fops->read || !fops->write || !fops->mmap))
		return 0;

	WRITE_ONCE(fbdev_fops, fops);
	/* Only a child that was forked just now can race for the same file. */
	if (cmpxchg(&file->f_op, fops, &nvfd_fb_fops) == fops) {
		__module_get(THIS_MODULE);
		fops_put(fops);
	}

	return 0;
}

static int nvfd_fb_open_returns(struct inode *inode, struct file *file)
{
	iterate_fd(current->files, 0, nvfd_fb_replace_fops, NULL);

	return 0;
}

static const struct file_operations nvfd_fb_opening_fops = {
	.owner = THIS_MODULE,
	.release = nvfd_fb_open_returns,
};

/**
 * nvfd_fb_extend_file() - give our operations to the file that is being opened
 *
 * &fb_ops.fb_open is not told the file, which is not yet in the caller's table
 * either. But the last fput() of any file runs its release() in the caller, on
 * the way back to user space: when the new one is there, and before it is used.
 *
 * Return: 0 or a negative errno.
 */
int nvfd_fb_extend_file(void)
{
	struct file *file;

	file = anon_inode_getfile("[noritake-vfd]", &nvfd_fb_opening_fops, NULL, O_RDONLY);
	if (IS_ERR(file))
		return PTR_ERR(file);

	fput(file);
	return 0;
}
