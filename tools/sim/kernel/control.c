// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the control file. Those not known here go to the model. */

#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "vfd-sim.h"

/* Turn the hex bytes in @text into binary, in place. Returns how many. */
static int vfd_sim_parse_bytes(char *text)
{
	u8 *bytes = (u8 *)text;
	const char *word;
	int count = 0;

	while ((word = strsep(&text, " \t"))) {
		if (*word && kstrtou8(word, 16, &bytes[count++]))
			return -EINVAL;
	}
	if (!count)
		return -EINVAL;

	return count;
}

static int vfd_sim_power_cycle(struct vfd_sim *vfd, char *args)
{
	u32 count = 0;

	if (*args && kstrtou32(args, 10, &count))
		return -EINVAL;

	vfd->faults.power_cycle_in = count;
	if (!count)
		vfd_sim_wire_power_cycle(vfd);

	return 0;
}

static int vfd_sim_reply(struct vfd_sim *vfd, char *args)
{
	int count = vfd_sim_parse_bytes(args);

	if (count < 0)
		return count;
	if (vfd->link == &vfd_sim_parallel)
		return -EOPNOTSUPP;
	if (count > kfifo_avail(&vfd->faults.replies))
		return -ENOSPC;

	kfifo_in(&vfd->faults.replies, (u8 *)args, count);

	return 0;
}

static int vfd_sim_reply_delay(struct vfd_sim *vfd, char *args)
{
	if (vfd->link != &vfd_sim_uart)
		return -EOPNOTSUPP;

	return kstrtou32(args, 10, &vfd->faults.reply_delay_ms);
}

static int vfd_sim_stuck_busy(struct vfd_sim *vfd, char *args)
{
	static const char * const names[] = {
		[VFD_SIM_NOT_STUCK] = "0",
		[VFD_SIM_STUCK] = "1",
		[VFD_SIM_STUCK_UNTIL_RESET] = "until-reset",
	};
	int stuck = match_string(names, ARRAY_SIZE(names), args);

	if (stuck < 0)
		return stuck;

	vfd->faults.stuck = stuck;

	return 0;
}

static int vfd_sim_open_busy(struct vfd_sim *vfd, char *args)
{
	return kstrtobool(args, &vfd->faults.busy_open);
}

static int vfd_sim_bus_error(struct vfd_sim *vfd, char *args)
{
	int count;

	if (kstrtoint(args, 10, &count) || count < -1)
		return -EINVAL;
	if (vfd->link == &vfd_sim_parallel)
		return -EOPNOTSUPP;

	vfd->faults.bus_errors = count;

	return 0;
}

static int vfd_sim_absent(struct vfd_sim *vfd, char *args)
{
	if (kstrtobool(args, &vfd->faults.absent))
		return -EINVAL;

	vfd_sim_wire_update_power(vfd);

	return 0;
}

static int vfd_sim_clear_faults(struct vfd_sim *vfd, char *args)
{
	struct vfd_sim_faults *faults = &vfd->faults;

	if (*args)
		return -EINVAL;

	sim_cancel_faults(vfd->model);
	faults->power_cycle_in = 0;
	faults->bus_errors = 0;
	faults->reply_delay_ms = 0;
	kfifo_reset(&faults->replies);

	return 0;
}

static int vfd_sim_clear_stats(struct vfd_sim *vfd, char *args)
{
	if (*args)
		return -EINVAL;

	sim_clear_stats(vfd->model);
	vfd->dot_changes = 0;
	vfd->counters = (struct vfd_sim_counters){};

	return 0;
}

/* Wait until the module can take a byte, and give it @byte unless that is NULL. */
static int vfd_sim_inject_byte(struct vfd_sim *vfd, const u8 *byte)
{
	unsigned long flags;
	u64 now, ready;
	ktime_t wake;

	while (!signal_pending(current)) {
		flags = vfd_sim_lock(vfd);
		now = sim_now(vfd->model);
		ready = sim_ready_at(vfd->model);
		if (ready <= now && byte)
			sim_deliver(vfd->model, now, *byte);
		vfd_sim_unlock(vfd, flags);

		if (ready <= now)
			return 0;
		if (ready == SIM_NEVER)
			return -EIO;

		wake = ns_to_ktime(ready);
		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
	}

	return -EINTR;
}

static int vfd_sim_inject(struct vfd_sim *vfd, char *args)
{
	int count = vfd_sim_parse_bytes(args);
	const u8 *bytes = (u8 *)args;
	int i, error;

	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		error = vfd_sim_inject_byte(vfd, &bytes[i]);
		if (error)
			return error;
	}

	return vfd_sim_inject_byte(vfd, NULL);
}

static int vfd_sim_new_device(struct vfd_sim *vfd, char *args)
{
	return vfd_sim_spi_new_device(vfd, args);
}

static int vfd_sim_delete_device(struct vfd_sim *vfd, char *args)
{
	return *args ? -EINVAL : vfd_sim_spi_delete_device(vfd);
}

static const struct vfd_sim_command {
	const char *name;
	int (*run)(struct vfd_sim *vfd, char *args);
	bool sleeps;	/* and so runs without the lock */
} vfd_sim_commands[] = {
	{ "power-cycle", vfd_sim_power_cycle },
	{ "reply", vfd_sim_reply },
	{ "reply-delay", vfd_sim_reply_delay },
	{ "stuck-busy", vfd_sim_stuck_busy },
	{ "open-busy", vfd_sim_open_busy },
	{ "bus-error", vfd_sim_bus_error },
	{ "absent", vfd_sim_absent },
	{ "clear-faults", vfd_sim_clear_faults },
	{ "clear-stats", vfd_sim_clear_stats },
	{ "inject", vfd_sim_inject, .sleeps = true },
	{ "new-device", vfd_sim_new_device, .sleeps = true },
	{ "delete-device", vfd_sim_delete_device, .sleeps = true },
};

static const struct vfd_sim_command *vfd_sim_find_command(const char *word,
							  size_t length)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_sim_commands); i++) {
		if (str_has_prefix(word, vfd_sim_commands[i].name) == length)
			return &vfd_sim_commands[i];
	}

	return NULL;
}

/* Run one line, which is overwritten. */
int vfd_sim_control(struct vfd_sim *vfd, char *line)
{
	const struct vfd_sim_command *command;
	unsigned long flags;
	size_t length;
	char *args;
	int error;

	line = strim(line);
	if (!*line)
		return 0;

	length = strcspn(line, " \t");
	args = skip_spaces(line + length);
	command = vfd_sim_find_command(line, length);
	if (command && command->sleeps)
		return command->run(vfd, args);

	flags = vfd_sim_lock(vfd);
	if (command)
		error = command->run(vfd, args);
	else
		error = sim_control(vfd->model, sim_now(vfd->model), line);
	vfd_sim_unlock(vfd, flags);

	return error;
}
