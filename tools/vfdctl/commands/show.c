// SPDX-License-Identifier: GPL-2.0-only
/* show: draws images and animations on the framebuffer. */

#include <fcntl.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/fb.h"
#include "util/wait.h"

#define DEFAULT_DELAY_MS	100

struct playback {
	unsigned int repeats;	/* zero is for ever */
	unsigned int delay_ms;	/* zero leaves it to the file */
};

static unsigned int frame_ms(const struct picture *frame, struct playback playback)
{
	return playback.delay_ms ?: frame->delay_ms ?: DEFAULT_DELAY_MS;
}

/* The driver skips what the link has no time for, so the tempo is kept. */
static void play(const struct fb *fb, const struct animation *anim, struct playback playback,
		 struct area area)
{
	u64 step, steps = anim->count == 1 ? 1 : (u64)anim->count * playback.repeats;
	s64 due = now_ms();

	for (step = 0; (!steps || step < steps) && !stop_requested(); step++) {
		const struct picture *frame = &anim->frames[step % anim->count];

		fb_draw_area(fb, frame, area);
		due += frame_ms(frame, playback);
		if (anim->count > 1)
			sleep_until(due);
	}
	fb_sync(fb);
}

static int show_dry(const char *path, struct playback playback)
{
	struct nvfd_model model = display_choose_model();
	struct animation anim;
	struct area area;
	unsigned int i;

	model_require(&model, model_has_graphics(&model), "framebuffer");
	area = area_from_options(&model);
	anim = animation_load(path, area.width, area.height);
	for (i = 0; i < anim.count; i++) {
		if (anim.count > 1)
			printf("frame %u, %u ms\n", i + 1, frame_ms(&anim.frames[i], playback));
		picture_print(&anim.frames[i]);
	}
	animation_free(&anim);

	return EXIT_SUCCESS;
}

static int run_show(char **operands)
{
	struct playback playback = {
		.repeats = opt_number("repeat", 0, U16_MAX, 1),
		.delay_ms = opt_number("delay", 1, 3600000, 0),
	};
	struct display display;
	struct animation anim;
	struct area area;
	struct fb fb;

	check_dry_run_options();
	if (opt("dry-run"))
		return show_dry(operands[0], playback);

	display = display_choose();
	fb = fb_open(&display, O_RDWR);
	area = area_within(fb.var.xres, fb.var.yres);
	anim = animation_load(operands[0], area.width, area.height);
	catch_stop_signals();
	play(&fb, &anim, playback, area);
	animation_free(&anim);
	close(fb.fd);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "FILE",
	.summary = "show an image or an animation",
	.min_operands = 1,
	.max_operands = 1,
	FLAGS(GROUP(picture_flags), FLAG_AREA,
	      { "repeat", "N", "play an animation N times; 0 is for ever", 'r' },
	      { "delay", "MS", "show each frame this long, whatever the file says" },
	      { "dry-run", NULL, "print the dots and show nothing", 'n' }, FLAG_MODEL, FLAG_SIZE),
	.run = run_show,
};
