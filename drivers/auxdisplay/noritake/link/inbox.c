// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes a touch module's messages. A UART delivers them by itself. On SPI and I2C they
 * are fetched when /TRDY falls or, if that is not wired, at short intervals.
 */

#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/string.h>

#include "inbox.h"
#include "link.h"
#include "trace.h"

#define NVFD_FETCH_MS		10
/* An adapter may log every transfer that fails. */
#define NVFD_FETCH_FAILED_MS	1000
/* Two transmit buffers' worth. A bus that gives more is reading noise. */
#define NVFD_FETCH_BUDGET	128
/* A message is sent in one piece, so after a gap this long its end is lost. */
#define NVFD_MESSAGE_GAP_MS	40
/* A UART's input waits for a workqueue, so a tight limit would see false faults. */
#define NVFD_ANSWER_MS		250

static struct nvfd_bus *nvfd_inbox_bus(struct nvfd_inbox *inbox)
{
	return inbox->link->wire.bus;
}

static bool nvfd_inbox_is_fetched(struct nvfd_inbox *inbox)
{
	const struct nvfd_bus_ops *ops = nvfd_inbox_bus(inbox)->ops;

	return ops->fetch || ops->read;
}

static void nvfd_inbox_note_noise(struct nvfd_inbox *inbox)
{
	atomic_long_inc(&inbox->link->wire.stats->dropped_replies);
	inbox->report(inbox, NULL);
}

static void nvfd_inbox_take(struct nvfd_inbox *inbox, u8 byte)
{
	struct nvfd_splitter *splitter = &inbox->splitter;
	unsigned int found = nvfd_splitter_put(splitter, byte);

	if (found & NVFD_MESSAGE_NOISE)
		nvfd_inbox_note_noise(inbox);
	if (found & NVFD_MESSAGE_REPORT)
		inbox->report(inbox, splitter->bytes);
	if (found & NVFD_MESSAGE_ANSWER) {
		memcpy(inbox->answer, splitter->bytes, splitter->answer.len);
		WRITE_ONCE(splitter->answer.len, 0);
		wake_up(&inbox->link->wire.wait);
	}
}

static void nvfd_inbox_drop_unfinished(struct nvfd_inbox *inbox)
{
	if (inbox->splitter.len)
		nvfd_inbox_note_noise(inbox);
	inbox->splitter.len = 0;
}

void nvfd_inbox_receive(struct nvfd_inbox *inbox, const u8 *bytes, size_t len)
{
	ktime_t now = ktime_get();
	unsigned long flags;

	spin_lock_irqsave(&inbox->lock, flags);
	if (ktime_ms_delta(now, inbox->received_at) > NVFD_MESSAGE_GAP_MS)
		nvfd_inbox_drop_unfinished(inbox);
	inbox->received_at = now;
	while (inbox->open && len--)
		nvfd_inbox_take(inbox, *bytes++);
	spin_unlock_irqrestore(&inbox->lock, flags);
}

/* For a bus that cannot tell how much waits. Return: as &nvfd_bus_ops.fetch. */
static int nvfd_inbox_read(struct nvfd_inbox *inbox, u8 *bytes)
{
	struct nvfd_bus *bus = nvfd_inbox_bus(inbox);
	unsigned int len;
	bool begun;
	int err;

	spin_lock_irq(&inbox->lock);
	len = nvfd_splitter_wanted(&inbox->splitter);
	begun = inbox->splitter.len;
	spin_unlock_irq(&inbox->lock);

	err = bus->ops->read(bus, bytes, len);
	if (err)
		return err;

	return !begun && bytes[0] == bus->config.family->touch->idle ? 0 : len;
}

/* Empties the module's transmit buffer, so that /TRDY can fall again. Return: 0 or -EIO. */
int nvfd_inbox_fetch(struct nvfd_inbox *inbox)
{
	struct nvfd_bus *bus = nvfd_inbox_bus(inbox);
	u8 bytes[NVFD_BUS_MAX_FETCH];
	int total, len = 0;

	if (!nvfd_inbox_is_fetched(inbox))
		return 0;

	mutex_lock(&inbox->fetch_lock);
	for (total = 0; total < NVFD_FETCH_BUDGET; total += len) {
		len = bus->ops->fetch ? bus->ops->fetch(bus, bytes) : nvfd_inbox_read(inbox, bytes);
		if (len <= 0)
			break;
		trace_nvfd_receive(inbox->link->wire.id, bytes, len);
		nvfd_inbox_receive(inbox, bytes, len);
	}
	mutex_unlock(&inbox->fetch_lock);

	if (len >= 0)
		return 0;

	atomic_long_inc(&inbox->link->wire.stats->bus_errors);
	return -EIO;
}

static void nvfd_inbox_fetch_after(struct nvfd_inbox *inbox, unsigned int ms)
{
	unsigned long flags;

	spin_lock_irqsave(&inbox->lock, flags);
	if (inbox->open)
		mod_delayed_work(system_highpri_wq, &inbox->fetch_work, msecs_to_jiffies(ms));
	spin_unlock_irqrestore(&inbox->lock, flags);
}

static void nvfd_inbox_fetch_work(struct work_struct *work)
{
	struct nvfd_inbox *inbox = container_of(work, struct nvfd_inbox, fetch_work.work);
	unsigned int interval_ms = inbox->link->config->poll_interval_ms;

	if (nvfd_inbox_fetch(inbox))
		nvfd_inbox_fetch_after(inbox, NVFD_FETCH_FAILED_MS);
	else if (!inbox->irq)
		nvfd_inbox_fetch_after(inbox, interval_ms ? interval_ms : NVFD_FETCH_MS);
}

static irqreturn_t nvfd_inbox_irq(int irq, void *inbox)
{
	nvfd_inbox_fetch_after(inbox, 0);

	return IRQ_HANDLED;
}

static void nvfd_inbox_set_open(struct nvfd_inbox *inbox, bool open)
{
	spin_lock_irq(&inbox->lock);
	inbox->open = open;
	inbox->splitter.len = 0;
	spin_unlock_irq(&inbox->lock);
}

/* Begins to take messages. What has piled up in the module until now is thrown away. */
void nvfd_inbox_open(struct nvfd_inbox *inbox)
{
	nvfd_inbox_fetch(inbox);
	nvfd_inbox_set_open(inbox, true);
	if (nvfd_inbox_is_fetched(inbox))
		nvfd_inbox_fetch_after(inbox, 0);
}

/* From here on there are no reports, and the inbox leaves the bus alone. */
void nvfd_inbox_close(struct nvfd_inbox *inbox)
{
	nvfd_inbox_set_open(inbox, false);
	cancel_delayed_work_sync(&inbox->fetch_work);
}

/* Return: when the answer to a query that has just been flushed must have come. */
ktime_t nvfd_inbox_deadline(struct nvfd_inbox *inbox)
{
	ktime_t idle = max(nvfd_wire_idle_at(&inbox->link->wire), ktime_get());

	return ktime_add_ms(idle, NVFD_ANSWER_MS + nvfd_inbox_bus(inbox)->reply_latency_ms);
}

/* Says what the answer to a query looks like, before the query is sent. */
void nvfd_inbox_expect(struct nvfd_inbox *inbox, struct nvfd_message_form form)
{
	spin_lock_irq(&inbox->lock);
	inbox->splitter.answer = form;
	spin_unlock_irq(&inbox->lock);
}

static bool nvfd_inbox_is_answered(struct nvfd_inbox *inbox)
{
	return !READ_ONCE(inbox->splitter.answer.len);
}

static int nvfd_inbox_await_until(struct nvfd_inbox *inbox, ktime_t deadline)
{
	for (;;) {
		ktime_t now = ktime_get();
		int err;

		err = nvfd_inbox_fetch(inbox);
		if (err || nvfd_inbox_is_answered(inbox))
			return err;
		if (ktime_after(now, deadline))
			return -ETIMEDOUT;

		err = nvfd_wire_wait(&inbox->link->wire, nvfd_inbox_is_answered(inbox),
				     ktime_add_ms(now, NVFD_FETCH_MS));
		if (err)
			return err;
	}
}

/**
 * nvfd_inbox_await() - send the query that is staged, and wait for the expected answer
 * @inbox: the inbox
 *
 * Return: 0 with the answer in &nvfd_inbox.answer, or one of the link's errors.
 */
int nvfd_inbox_await(struct nvfd_inbox *inbox)
{
	int err;

	err = nvfd_link_drain(inbox->link);
	if (!err)
		err = nvfd_inbox_await_until(inbox, nvfd_inbox_deadline(inbox));
	nvfd_inbox_expect(inbox, (struct nvfd_message_form){ });

	return err;
}

/* The inbox is closed at first, and must be closed again before the device is released. */
int devm_nvfd_inbox_init(struct nvfd_inbox *inbox, struct nvfd_link *link,
			 void (*report)(struct nvfd_inbox *inbox, const u8 *message))
{
	const struct nvfd_config *config = link->config;
	struct nvfd_bus *bus = link->wire.bus;
	int err;

	inbox->link = link;
	inbox->report = report;
	inbox->splitter.report = config->family->touch->report_form(&config->model);
	spin_lock_init(&inbox->lock);
	mutex_init(&inbox->fetch_lock);
	INIT_DELAYED_WORK(&inbox->fetch_work, nvfd_inbox_fetch_work);

	if (!bus->irq)
		return 0;

	/* As a level, the line of a module that has no power would never end its interrupt. */
	err = devm_request_any_context_irq(bus->dev, bus->irq, nvfd_inbox_irq,
					   IRQF_TRIGGER_FALLING, "vfd-touch", inbox);
	if (err < 0)
		return dev_err_probe(bus->dev, err, "cannot get the interrupt\n");

	inbox->irq = bus->irq;
	return 0;
}
