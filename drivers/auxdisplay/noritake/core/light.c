// SPDX-License-Identifier: GPL-2.0-only
/* Brightness and power. */

#include <linux/minmax.h>

#include "../dev/dev.h"
#include "display.h"

static ktime_t nvfd_light_after(const struct nvfd_light *light, unsigned int seconds)
{
	return seconds ? ktime_add(light->active_at, ktime_set(seconds, 0)) : KTIME_MAX;
}

static enum nvfd_idle nvfd_light_idleness(const struct nvfd_light *light)
{
	ktime_t now = ktime_get();

	if (now >= nvfd_light_after(light, READ_ONCE(light->off_after)))
		return NVFD_ASLEEP;

	return now >= nvfd_light_after(light, READ_ONCE(light->dim_after)) ? NVFD_DIMMED :
									     NVFD_AWAKE;
}

static int nvfd_light_send(struct nvfd_display *display, u8 brightness, bool power)
{
	NVFD_BUF_ON_STACK(commands, NVFD_SHORT_MAX);
	struct nvfd_link *link = &display->link;
	int err;

	if (!power && link->blackout.shadow)
		return nvfd_blackout_begin(link);

	err = nvfd_blackout_end(link);
	if (err)
		return err;

	display->config.family->set_light(&commands, brightness, power);

	return nvfd_send(display, commands.data, commands.len);
}

int nvfd_light_restate(struct nvfd_display *display)
{
	struct nvfd_light *light = &display->light;
	bool power = READ_ONCE(light->power) && !READ_ONCE(light->blanked);
	u8 brightness = READ_ONCE(light->brightness);

	light->idle = nvfd_light_idleness(light);
	if (light->idle != NVFD_AWAKE)
		brightness = min_t(u8, brightness, display->config.family->max_brightness / 4);

	return nvfd_light_send(display, brightness, power && light->idle != NVFD_ASLEEP);
}

int nvfd_light_switch_off(struct nvfd_display *display)
{
	return nvfd_light_send(display, READ_ONCE(display->light.brightness), false);
}

void nvfd_light_activity(struct nvfd_display *display)
{
	display->light.active_at = ktime_get();
}

void nvfd_light_init(struct nvfd_display *display)
{
	display->light.brightness = display->config.family->max_brightness;
	display->light.power = true;
	nvfd_light_activity(display);
}

int nvfd_light_serve(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_LIGHT);
	struct nvfd_light *light = &display->light;
	int err;

	if (ticket)
		nvfd_light_activity(display);
	else if (nvfd_light_idleness(light) == light->idle)
		return 0;

	err = nvfd_light_restate(display) ?: nvfd_link_flush(&display->link);
	if (err)
		return err;

	nvfd_job_sent(display, NVFD_JOB_LIGHT, ticket);
	return 0;
}

ktime_t nvfd_light_due(struct nvfd_display *display)
{
	struct nvfd_light *light = &display->light;
	ktime_t off = nvfd_light_after(light, READ_ONCE(light->off_after));

	if (nvfd_light_idleness(light) != light->idle)
		return 0;
	if (light->idle == NVFD_AWAKE)
		return min(off, nvfd_light_after(light, READ_ONCE(light->dim_after)));

	return light->idle == NVFD_DIMMED ? off : KTIME_MAX;
}

/* Takes over what a raw command sets, so that nothing restates an older value. */
void nvfd_light_observe(struct nvfd_display *display, u16 effects, u8 value)
{
	struct nvfd_light *light = &display->light;
	bool reset = effects & NVFD_FX_RESET;

	if (!(effects & (NVFD_FX_RESET | NVFD_FX_BRIGHTNESS | NVFD_FX_POWER)))
		return;

	if (reset || effects & NVFD_FX_BRIGHTNESS)
		WRITE_ONCE(light->brightness,
			   reset ? display->config.family->max_brightness : value);
	if (reset || effects & NVFD_FX_POWER) {
		WRITE_ONCE(light->power, reset || value);
		WRITE_ONCE(light->blanked, false);
	}

	/* In a blackout the command itself will not reach the module. */
	if (display->link.blackout.dark)
		nvfd_job_ask(display, NVFD_JOB_LIGHT);

	nvfd_light_activity(display);
	nvfd_backlight_follow(display);
}
