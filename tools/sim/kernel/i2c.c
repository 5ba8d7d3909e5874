// SPDX-License-Identifier: GPL-2.0-only
/* An interrupt-driven I2C adapter in standard mode, with the module alone on it. */

#include <linux/completion.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/property.h>

#include "vfd-sim.h"

#define VFD_SIM_I2C_HZ		I2C_MAX_STANDARD_MODE_FREQ
#define VFD_SIM_I2C_BIT_NS	(NSEC_PER_SEC / VFD_SIM_I2C_HZ)

/* A byte takes a ninth clock to acknowledge; start and stop take one together. */
#define VFD_SIM_I2C_BYTE_NS	(9 * VFD_SIM_I2C_BIT_NS)
#define VFD_SIM_I2C_ADDRESS_NS	(VFD_SIM_I2C_BIT_NS + VFD_SIM_I2C_BYTE_NS)

#define VFD_SIM_I2C_STRETCH_NS	NSEC_PER_SEC

/**
 * struct vfd_sim_i2c - state of the adapter
 * @adapter: the adapter
 * @quirks: the limits that it declares
 * @hidden_max_write: a limit on writes that it does not declare
 * @clip_odds: one message in this many has its first byte damaged; 0 for none
 * @random: decides which those are; the same in every run
 * @message: the message in progress, while &vfd_sim.link_due is set
 * @moved: how many of its bytes have been written or read
 * @deadline: when the adapter gives up on a stretched clock
 * @stopped_at: when the last message ended
 * @error: its result
 * @done: completed at its end
 */
struct vfd_sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 hidden_max_write;
	u32 clip_odds;
	struct rnd_state random;
	struct i2c_msg *message;
	unsigned int moved;
	u64 deadline;
	u64 stopped_at;
	int error;
	struct completion done;
};

/* A module that is off or held in reset acknowledges nothing. */
static bool vfd_sim_i2c_alive(struct vfd_sim *vfd)
{
	return vfd->powered && sim_ready_at(vfd->model) != SIM_NEVER;
}

static void vfd_sim_i2c_expect(struct vfd_sim *vfd, u64 due)
{
	struct vfd_sim_i2c *i2c = vfd->link_data;

	vfd->link_due = due;
	i2c->deadline = due + VFD_SIM_I2C_STRETCH_NS;
}

/* Whether the module stretches the clock after its address, and the adapter runs on. */
static bool vfd_sim_i2c_clips_first_byte(struct vfd_sim_i2c *i2c)
{
	return i2c->clip_odds && !(prandom_u32_state(&i2c->random) % i2c->clip_odds);
}

/* Move a byte. Returns -EINPROGRESS, or else the message's result. */
static int vfd_sim_i2c_move(struct vfd_sim *vfd, u64 now)
{
	const struct sim_info *info = sim_info(vfd->model);
	struct vfd_sim_i2c *i2c = vfd->link_data;
	struct i2c_msg *message = i2c->message;
	u64 ready = sim_ready_at(vfd->model);
	bool follows = !(i2c->quirks.flags & I2C_AQ_NO_CLK_STRETCH);
	bool clipped;
	u8 *byte;

	if (i2c->error || !message->len)
		return i2c->error;
	if (!vfd_sim_i2c_alive(vfd))
		return -EIO;

	if (info->i2c_stretches && follows && ready > now) {
		vfd->link_due = min(ready, i2c->deadline);
		return now < i2c->deadline ? -EINPROGRESS : -ETIMEDOUT;
	}

	/*
	 * Nobody says when a module stretches. At worst it does after every data byte,
	 * and an adapter that runs on regardless clips the next one's first clock.
	 */
	if (i2c->moved)
		clipped = info->i2c_stretches && !follows && !(message->flags & I2C_M_RD);
	else
		clipped = vfd_sim_i2c_clips_first_byte(i2c);

	byte = &message->buf[i2c->moved++];
	if (message->flags & I2C_M_RD && clipped)
		*byte = vfd_sim_wire_garble(vfd, vfd_sim_wire_i2c_read(vfd));
	else if (message->flags & I2C_M_RD)
		*byte = vfd_sim_wire_i2c_read(vfd);
	else if (clipped || info->i2c_max_hz < VFD_SIM_I2C_HZ)
		vfd_sim_wire_send(vfd, vfd_sim_wire_garble(vfd, *byte));
	else
		vfd_sim_wire_send(vfd, *byte);

	vfd_sim_i2c_expect(vfd, now + VFD_SIM_I2C_BYTE_NS);

	return i2c->moved < message->len ? -EINPROGRESS : 0;
}

static void vfd_sim_i2c_step(struct vfd_sim *vfd, u64 now)
{
	struct vfd_sim_i2c *i2c = vfd->link_data;
	int result;

	if (now < vfd->link_due)
		return;

	result = vfd_sim_i2c_move(vfd, now);
	if (result == -EINPROGRESS)
		return;

	i2c->error = result;
	i2c->stopped_at = now;
	vfd->link_due = SIM_NEVER;
	vfd->link_active = false;
	complete(&i2c->done);
}

/* A module misses a start that comes too soon after a stop. A repeated start has no stop. */
static bool vfd_sim_i2c_addressed(struct vfd_sim *vfd, const struct i2c_msg *message, bool first)
{
	const struct sim_info *info = sim_info(vfd->model);
	struct vfd_sim_i2c *i2c = vfd->link_data;

	if (first && vfd->now - i2c->stopped_at < info->i2c_bus_free_ns) {
		vfd->counters.timing_violations++;
		return false;
	}
	if (!message->addr)
		return info->i2c_general_call && !(message->flags & I2C_M_RD);

	return message->addr == info->i2c_address;
}

static int vfd_sim_i2c_message(struct vfd_sim *vfd, struct i2c_msg *message, bool first)
{
	struct vfd_sim_i2c *i2c = vfd->link_data;
	u64 first_ns = VFD_SIM_I2C_ADDRESS_NS;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	i2c->message = message;
	i2c->moved = 0;
	i2c->error = 0;

	if (vfd_sim_wire_fails(vfd) || !vfd_sim_i2c_alive(vfd) ||
	    !vfd_sim_i2c_addressed(vfd, message, first))
		i2c->error = -ENXIO;
	else if (message->len)
		first_ns += VFD_SIM_I2C_BYTE_NS;

	vfd_sim_i2c_expect(vfd, vfd->now + first_ns);
	vfd->link_active = true;
	vfd_sim_unlock(vfd, flags);

	wait_for_completion(&i2c->done);

	return i2c->error;
}

static int vfd_sim_i2c_transfer(struct i2c_adapter *adapter,
				struct i2c_msg *messages, int count)
{
	struct vfd_sim *vfd = i2c_get_adapdata(adapter);
	struct vfd_sim_i2c *i2c = vfd->link_data;
	int i, error;

	for (i = 0; i < count; i++) {
		if (messages[i].flags & ~(I2C_M_RD | I2C_M_DMA_SAFE))
			return -EOPNOTSUPP;
		if (!(messages[i].flags & I2C_M_RD) && messages[i].len > i2c->hidden_max_write)
			return -EINVAL;

		error = vfd_sim_i2c_message(vfd, &messages[i], !i);
		if (error)
			return error;
	}

	return count;
}

static u32 vfd_sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm vfd_sim_i2c_algorithm = {
	.master_xfer = vfd_sim_i2c_transfer,
	.functionality = vfd_sim_i2c_functionality,
};

static void vfd_sim_i2c_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int vfd_sim_i2c_add(struct vfd_sim *vfd)
{
	struct vfd_sim_i2c *i2c = vfd->link_data;
	struct i2c_adapter *adapter = &i2c->adapter;
	u32 max_write = 0;
	int error;

	init_completion(&i2c->done);

	device_property_read_u32(vfd->dev, "clip-odds", &i2c->clip_odds);
	prandom_seed_state(&i2c->random, vfd->index);

	i2c->hidden_max_write = U32_MAX;
	device_property_read_u32(vfd->dev, "hidden-max-write", &i2c->hidden_max_write);
	device_property_read_u32(vfd->dev, "max-write", &max_write);
	i2c->quirks.max_write_len = max_write;
	if (device_property_read_bool(vfd->dev, "no-stretch"))
		i2c->quirks.flags = I2C_AQ_NO_CLK_STRETCH;
	if (max_write || i2c->quirks.flags)
		adapter->quirks = &i2c->quirks;

	strscpy(adapter->name, dev_name(vfd->dev), sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &vfd_sim_i2c_algorithm;
	adapter->nr = vfd->index;
	adapter->dev.parent = vfd->dev;
	device_set_node(&adapter->dev, dev_fwnode(vfd->dev));
	i2c_set_adapdata(adapter, vfd);

	error = i2c_add_numbered_adapter(adapter);
	if (error)
		return error;

	return devm_add_action_or_reset(vfd->dev, vfd_sim_i2c_remove, adapter);
}

const struct vfd_sim_link vfd_sim_i2c = {
	.size = sizeof(struct vfd_sim_i2c),
	.add = vfd_sim_i2c_add,
	.step = vfd_sim_i2c_step,
};
