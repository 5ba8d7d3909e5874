// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the module's brightness and power as the user and the idle timers want them. */

#include <linux/minmax.h>

#include "display.h"

/* Must be called before /dev/vfdN exists, because only raw commands lead to @changed. */
void nvfd_light_watch(struct nvfd_display *display, void (*changed)(void *watcher), void *watcher)
{
	display->light.changed = changed;
	display->light.watcher = watcher;
}

void nvfd_light_set(struct nvfd_display *display, u8 brightness, bool power)
{
	WRITE_ONCE(display->light.brightness, brightness);
	WRITE_ONCE(display->light.power, power);
	nvfd_job_ask(display, NVFD_JOB_LIGHT);
}

void nvfd_light_set_blanked(struct nvfd_display *display, bool blanked)
{
	if (READ_ONCE(display->light.blanked) == blanked)
		return;

	WRITE_ONCE(display->light.blanked, blanked);
	nvfd_job_ask(display, NVFD_JOB_LIGHT);
}

void nvfd_light_set_idle_time(struct nvfd_display *display, enum nvfd_idle idle,
			      unsigned int seconds)
{
	WRITE_ONCE(display->light.idle_after[idle], seconds);
	nvfd_job_ask(display, NVFD_JOB_LIGHT);
}

static ktime_t nvfd_light_idle_at(const struct nvfd_light *light, enum nvfd_idle idle)
{
	unsigned int seconds = READ_ONCE(light->idle_after[idle]);

	return seconds ? ktime_add(light->active_at, ktime_set(seconds, 0)) : KTIME_MAX;
}

static enum nvfd_idle nvfd_light_idleness(const struct nvfd_light *light)
{
	ktime_t now = ktime_get();

	if (now >= nvfd_light_idle_at(light, NVFD_ASLEEP))
		return NVFD_ASLEEP;

	return now >= nvfd_light_idle_at(light, NVFD_DIMMED) ? NVFD_DIMMED : NVFD_AWAKE;
}

int nvfd_light_restate(struct nvfd_display *display)
{
	struct nvfd_light *light = &display->light;
	bool power = READ_ONCE(light->power) && !READ_ONCE(light->blanked);
	u8 brightness = READ_ONCE(light->brightness);

	light->idle = nvfd_light_idleness(light);
	if (light->idle != NVFD_AWAKE)
		brightness = min_t(u8, brightness, display->config.family->max_brightness / 4);

	return nvfd_send_light(&display->link, brightness, power && light->idle != NVFD_ASLEEP);
}

int nvfd_light_switch_off(struct nvfd_display *display)
{
	/* Whoever drives the module next cannot tell that it is in set-up mode. */
	int err = nvfd_send_leave_setup(&display->link);

	if (err)
		return err;

	return nvfd_send_light(&display->link, READ_ONCE(display->light.brightness), false);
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

	err = nvfd_light_restate(display);
	if (err)
		return err;

	return nvfd_job_flush(display, NVFD_JOB_LIGHT, ticket);
}

ktime_t nvfd_light_due(struct nvfd_display *display)
{
	struct nvfd_light *light = &display->light;
	ktime_t off = nvfd_light_idle_at(light, NVFD_ASLEEP);

	if (nvfd_light_idleness(light) != light->idle)
		return 0;
	if (light->idle == NVFD_AWAKE)
		return min(off, nvfd_light_idle_at(light, NVFD_DIMMED));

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
	light->changed(light->watcher);
}
