// SPDX-License-Identifier: GPL-2.0-only
/*
 * Watches the touch pads. The module reports each change by itself, and the report goes
 * to the input devices without waiting for the worker. But a report can be dropped or
 * damaged, and a module that has restarted sends none. So the worker also asks for the
 * pads: often while one is down, and now and then otherwise.
 */

#include <linux/minmax.h>

#include "display.h"

#define NVFD_ASK_IDLE_MS	2000
#define NVFD_ASK_DOWN_MS	200
#define NVFD_ASK_DOUBTFUL_MS	50
/* While a long command keeps the worker from asking, a pad stays down for this long. */
#define NVFD_TOUCH_EXPIRY_MS	2000

static struct nvfd_display *nvfd_touch_display(struct nvfd_touch *touch)
{
	return container_of(touch, struct nvfd_display, touch);
}

static void nvfd_touch_set(struct nvfd_touch *touch, u32 pads)
{
	lockdep_assert_held(&touch->inbox.lock);

	if (pads == touch->down)
		return;

	WRITE_ONCE(touch->down, pads);
	if (touch->consumer)
		touch->consumer->report(touch->consumer, pads);
	kfifo_put(&touch->changes, pads);
	nvfd_worker_kick(nvfd_touch_display(touch));
}

static void nvfd_touch_take_report(struct nvfd_inbox *inbox, const u8 *message)
{
	struct nvfd_touch *touch = container_of(inbox, struct nvfd_touch, inbox);
	struct nvfd_display *display = nvfd_touch_display(touch);
	u32 pads;

	if (!message) {
		WRITE_ONCE(touch->doubtful, true);
		nvfd_worker_kick(display);
		return;
	}

	WRITE_ONCE(touch->heard, true);
	if (!display->config.family->touch->decode(message, &pads))
		return;

	touch->withheld &= pads;
	nvfd_touch_set(touch, pads & ~touch->withheld);
	if (touch->down)
		mod_delayed_work(system_highpri_wq, &touch->expiry,
				 msecs_to_jiffies(NVFD_TOUCH_EXPIRY_MS));
}

static void nvfd_touch_release_all(struct nvfd_touch *touch)
{
	spin_lock_irq(&touch->inbox.lock);
	touch->withheld |= touch->down;
	nvfd_touch_set(touch, 0);
	spin_unlock_irq(&touch->inbox.lock);
}

static void nvfd_touch_expire(struct work_struct *work)
{
	nvfd_touch_release_all(container_of(work, struct nvfd_touch, expiry.work));
}

/* @consumer must stay valid until the worker has stopped. */
void nvfd_touch_add_consumer(struct nvfd_display *display, struct nvfd_touch_consumer *consumer)
{
	spin_lock_irq(&display->touch.inbox.lock);
	display->touch.consumer = consumer;
	spin_unlock_irq(&display->touch.inbox.lock);
}

/* The pads cannot be read until the module is in step again, so none may stay down. */
void nvfd_touch_interrupt(struct nvfd_display *display)
{
	struct nvfd_touch *touch = &display->touch;

	if (!touch->watching)
		return;

	touch->watching = false;
	nvfd_inbox_close(&touch->inbox);
	cancel_delayed_work_sync(&touch->expiry);
	nvfd_touch_release_all(touch);
	touch->answer_due = 0;
}

/* Has the touch settings sent again at the next chance, since a reset undoes them. */
void nvfd_touch_restate(struct nvfd_display *display)
{
	display->touch.asked_at = 0;
}

/* After a raw command that may have stopped the reports, starts them again. */
void nvfd_touch_observe(struct nvfd_display *display, u16 effects)
{
	if (effects & (NVFD_FX_RESET | NVFD_FX_MACRO | NVFD_FX_REPORTS))
		nvfd_touch_restate(display);
}

static ktime_t nvfd_touch_query_due(struct nvfd_display *display)
{
	struct nvfd_touch *touch = &display->touch;

	if (touch->answer_due && !READ_ONCE(touch->heard))
		return touch->answer_due;
	/* Any byte would end what a raw command has started. */
	if (display->link.transient ||
	    display->config.family->touch->is_being_serviced(&display->link.module))
		return KTIME_MAX;
	if (READ_ONCE(touch->down))
		return ktime_add_ms(touch->asked_at, NVFD_ASK_DOWN_MS);
	if (nvfd_queue_begun(&display->queue))
		return KTIME_MAX;
	if (!touch->asked_at)
		return 0;
	if (READ_ONCE(touch->doubtful) && touch->contact == NVFD_TOUCH_ANSWERS)
		return ktime_add_ms(touch->asked_at, NVFD_ASK_DOUBTFUL_MS);

	return ktime_add_ms(touch->asked_at, NVFD_ASK_IDLE_MS);
}

ktime_t nvfd_touch_due(struct nvfd_display *display)
{
	return display->config.touch ? nvfd_touch_query_due(display) : KTIME_MAX;
}

/* Sends a query, and does not wait for its answer. */
static int nvfd_touch_ask(struct nvfd_display *display)
{
	NVFD_BUF_ON_STACK(commands, NVFD_SHORT_MAX);
	const struct nvfd_touch_ops *ops = display->config.family->touch;
	struct nvfd_touch *touch = &display->touch;
	int err;

	/* The module may have restarted unnoticed, and lost these settings. */
	nvfd_emit_sequence(&commands, &ops->set_samples);
	nvfd_emit(&commands, display->config.touch_samples);
	nvfd_emit_sequence(&commands, &ops->report_changes);
	nvfd_emit_sequence(&commands, &ops->query);

	spin_lock_irq(&touch->inbox.lock);
	touch->heard = false;
	touch->doubtful = false;
	spin_unlock_irq(&touch->inbox.lock);

	atomic_long_inc(&display->stats.checks);
	atomic_long_add(commands.len, &display->stats.check_bytes);
	err = nvfd_send(&display->link, commands.data, commands.len);
	if (err)
		return err;
	err = nvfd_link_flush(&display->link);
	if (err)
		return err;

	touch->asked_at = ktime_get();
	touch->answer_due = nvfd_inbox_deadline(&touch->inbox);
	return 0;
}

static void nvfd_touch_report_mute(struct nvfd_display *display)
{
	static const char * const causes[] = {
		[VFD_LINK_SPI] = "the MISO and /CS wires",
		[VFD_LINK_I2C] = "its address",
		[VFD_LINK_UART] = "its baud rate, the TXD wire, that HBUSY is grounded",
	};
	const struct nvfd_config *config = &display->config;

	dev_warn(&display->dev,
		 "the module does not answer, so its touch pads do not work; check that %s is chosen in %s, %s, and its power\n",
		 nvfd_link_names[config->link], config->family->link_choice, causes[config->link]);
}

/* Sees whether the last query was answered. Return: 0 or one of the link's errors. */
static int nvfd_touch_judge(struct nvfd_display *display)
{
	struct nvfd_touch *touch = &display->touch;
	enum nvfd_touch_contact before = touch->contact;
	int err;

	if (!READ_ONCE(touch->heard)) {
		if (ktime_before(ktime_get(), touch->answer_due))
			return 0;

		/* The edge of /TRDY may have been missed. */
		err = nvfd_inbox_fetch(&touch->inbox);
		if (err)
			return err;
	}

	touch->answer_due = 0;
	if (READ_ONCE(touch->heard)) {
		WRITE_ONCE(touch->contact, NVFD_TOUCH_ANSWERS);
		/* A module that has appeared has none of its settings. */
		if (before == NVFD_TOUCH_MUTE)
			nvfd_health_lose_step(display, 0);
		return 0;
	}

	WRITE_ONCE(touch->contact, NVFD_TOUCH_MUTE);
	if (before == NVFD_TOUCH_UNHEARD)
		nvfd_touch_report_mute(display);
	if (before != NVFD_TOUCH_ANSWERS)
		return 0;

	/* It has probably taken the query for the rest of an image. */
	touch->contact = NVFD_TOUCH_UNHEARD;
	return -ETIMEDOUT;
}

static void nvfd_touch_pass_on(struct nvfd_display *display, u32 pads)
{
	struct nvfd_touch *touch = &display->touch;

	if (pads == touch->seen)
		return;

	nvfd_light_activity(display);
	nvfd_queue_report_pads(display, touch->seen, pads);
	touch->seen = pads;
}

/* This may begin a recovery. Return: 0 or one of the link's errors. */
int nvfd_touch_serve(struct nvfd_display *display)
{
	struct nvfd_touch *touch = &display->touch;
	u32 pads;
	int err;

	if (!display->config.touch)
		return 0;

	if (!touch->watching) {
		touch->watching = true;
		nvfd_inbox_open(&touch->inbox);
	}

	while (kfifo_out_spinlocked(&touch->changes, &pads, 1, &touch->inbox.lock))
		nvfd_touch_pass_on(display, pads);
	/* The last change may have found no room. */
	nvfd_touch_pass_on(display, READ_ONCE(touch->down));

	if (touch->answer_due) {
		err = nvfd_touch_judge(display);
		if (err || touch->answer_due || !touch->watching)
			return err;
	}

	return ktime_get() >= nvfd_touch_query_due(display) ? nvfd_touch_ask(display) : 0;
}

int devm_nvfd_touch_init(struct nvfd_display *display)
{
	struct nvfd_touch *touch = &display->touch;

	if (!display->config.touch)
		return 0;

	INIT_KFIFO(touch->changes);
	INIT_DELAYED_WORK(&touch->expiry, nvfd_touch_expire);

	return devm_nvfd_inbox_init(&touch->inbox, &display->link, nvfd_touch_take_report);
}
