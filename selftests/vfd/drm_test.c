// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device: its pictures, its turns on the glass, its waits and its lifetime. */
#include <sys/mman.h>
#include <termios.h>

#include "lib/console.h"
#include "lib/harness.h"
#include "lib/kms.h"
#include "lib/scene.h"

/* After this long, the kernel's atomic helpers report a flip as lost. */
#define HELPERS_TIMEOUT_MS	10000
#define PROMPT_MS		200

static bool has_drm(const struct board *board)
{
	return board_has(board, "drm");
}

/* Closes the device as a program's exit does: a mapping would keep it open. */
static void leave(struct kms *kms, struct kms_buffer *buffer)
{
	munmap(buffer->map, fb_page_size(&buffer->layout));
	close(kms->fd);
}

DISPLAY_FIXTURE(draw, has_drm)

DISPLAY_TEST(draw, has_its_name_one_mode_and_no_framebuffer_of_its_own)
{
	char name[32] = "", date[32] = "";
	struct drm_version version = {
		.name = name, .name_len = sizeof(name) - 1,
		.date = date, .date_len = sizeof(date) - 1,
	};
	bool sideways = board_rotation(d->board) % 180;
	struct kms kms;

	kms_open(&kms, d);
	ASSERT_EQ(0, ioctl(kms.fd, DRM_IOCTL_VERSION, &version));
	EXPECT_STREQ("noritake-vfd", name);
	EXPECT_STRNE("", date) TH_LOG("libdrm crashes without a date");
	EXPECT_EQ(1, kms.modes);
	EXPECT_EQ(sideways ? d->height : d->width, kms.mode.hdisplay);
	EXPECT_EQ(sideways ? d->width : d->height, kms.mode.vdisplay);
	EXPECT_EQ(NULL, display_path(d, "noritake-vfd-drm.*/graphics"));
	EXPECT_STREQ("raw", attr_get(d, "owner")) TH_LOG("opening is no drawing");
}

DISPLAY_TEST(draw, each_format_shows_when_the_commit_returns)
{
	const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_ARGB8888 };
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	picture_init(&picture, d->width, d->height);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct kms_buffer buffer = kms_buffer_of_size(&kms, formats[i], kms.mode.hdisplay,
							      kms.mode.vdisplay);

		picture_fill(&picture, PEN_NOISE);
		kms_render(&buffer, &picture);
		ASSERT_EQ(0, kms_set_crtc(&kms, &buffer, 0, 0));
		ASSERT_GLASS(d, &picture);
	}
}

DISPLAY_TEST(draw, a_flip_completes_when_the_glass_shows_it)
{
	struct kms_buffer buffers[2];
	struct picture picture;
	struct kms kms;

	buffers[1] = kms_start(&kms, d, &picture);
	buffers[0] = kms_buffer(&kms, &picture);
	for (int i = 0; i < 12; i++) {
		picture_mutate(&picture);
		kms_render(&buffers[i % 2], &picture);
		ASSERT_EQ(0, kms_flip(&kms, &buffers[i % 2]));
		ASSERT_TRUE(kms_flipped(&kms, HELPERS_TIMEOUT_MS));
		ASSERT_GLASS(d, &picture);
	}
}

DISPLAY_TEST(draw, a_still_picture_sends_nothing_and_flips_at_the_modes_rate)
{
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);
	long frames = attr_number(d, "statistics/frames");
	int64_t start = now_ms();

	for (int i = 0; i < 11; i++) {
		ASSERT_EQ(0, kms_flip(&kms, &buffer));
		ASSERT_TRUE(kms_flipped(&kms, HELPERS_TIMEOUT_MS));
	}
	EXPECT_GE(now_ms() - start, 10 * 1000 / 60);
	EXPECT_EQ(frames, attr_number(d, "statistics/frames"));
}

DISPLAY_TEST(draw, only_the_damage_of_a_panned_buffer_is_taken)
{
	const unsigned int left = 3, top = 5;
	struct drm_clip_rect clip = { left + 2, top + 1, left + 9, top + 6 };
	struct kms_buffer buffer, wanted;
	struct picture picture;
	struct kms kms;

	kms_open(&kms, d);
	buffer = kms_buffer_of_size(&kms, DRM_FORMAT_XRGB8888, kms.mode.hdisplay + 7,
				    kms.mode.vdisplay + 9);
	ASSERT_EQ(0, kms_set_crtc(&kms, &buffer, left, top));
	memset(buffer.map, 0xff, fb_page_size(&buffer.layout));
	ASSERT_EQ(0, kms_dirty(&kms, &buffer, &clip));
	EXPECT_EQ(7 * 5, sim_lit(d->board));

	/* A buffer that has only that box must look the same. */
	sim_glass(d->board, &picture);
	wanted = kms_buffer(&kms, &picture);
	for (unsigned int y = clip.y1; y < clip.y2; y++)
		for (unsigned int x = clip.x1; x < clip.x2; x++)
			ASSERT_NE(0, wanted.map[(y - top) * wanted.layout.fix.line_length +
						(x - left) * 4]);

	/* Half a pixel further on, the damage reaches beyond the glass. */
	ASSERT_EQ(0, kms_commit(&kms, (struct kms_property[]){
		{ kms.plane, "SRC_X", left << 16 | 0x8000 },
		{ kms.plane, "SRC_Y", top << 16 | 0x8000 },
		{ },
	}));
	EXPECT_EQ(d->width * d->height, sim_lit(d->board));
}

DISPLAY_TEST(draw, the_plane_turns_counter_clockwise)
{
	struct picture picture;
	struct kms kms;

	kms_start(&kms, d, &picture);
	for (unsigned int turns = 1; turns < 4; turns++) {
		unsigned int width = turns % 2 ? kms.mode.vdisplay : kms.mode.hdisplay;
		unsigned int height = turns % 2 ? kms.mode.hdisplay : kms.mode.vdisplay;
		struct kms_buffer buffer = kms_buffer_of_size(&kms, DRM_FORMAT_XRGB8888,
							      width, height);

		picture_box(&picture, 5, 1, 20, 11, PEN_NOISE);
		buffer.layout.rotation = (kms.rotation + 360 - 90 * turns) % 360;
		kms_render(&buffer, &picture);
		ASSERT_EQ(0, kms_commit(&kms, (struct kms_property[]){
			{ kms.plane, "rotation", DRM_MODE_ROTATE_0 << turns },
			{ kms.plane, "FB_ID", buffer.id },
			{ kms.plane, "SRC_W", width << 16 },
			{ kms.plane, "SRC_H", height << 16 },
			{ },
		}));
		ASSERT_GLASS(d, &picture);
	}
	/* The property outlives the program. */
	display_unbind(d);
}

DISPLAY_TEST(draw, another_mode_and_scaling_are_refused)
{
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);

	EXPECT_EQ(ERANGE, kms_commit(&kms, (struct kms_property[]){
		{ kms.plane, "SRC_W", 8 << 16 },
		{ },
	}));
	kms.mode.hdisplay--;
	EXPECT_EQ(EINVAL, kms_set_crtc(&kms, &buffer, 0, 0));
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(draw, threshold_and_dither_apply_at_once)
{
	unsigned int dots = d->width * d->height;
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);

	memset(buffer.map, 64, fb_page_size(&buffer.layout));
	ASSERT_EQ(0, kms_dirty(&kms, &buffer, NULL));
	EXPECT_EQ(0, sim_lit(d->board));
	attr_set(d, "threshold", "64");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, sim_lit(d->board) == dots));
	attr_set(d, "dither", "ordered");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, sim_lit(d->board) == dots / 4));
}

DISPLAY_TEST(draw, dpms_switches_the_glass_off_and_on)
{
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);

	ASSERT_EQ(0, kms_set_dpms(&kms, DRM_MODE_DPMS_OFF));
	EXPECT_EQ(0, sim_brightness(d->board));

	picture_box(&picture, 30, 2, 9, 9, PEN_NOISE);
	kms_render(&buffer, &picture);
	ASSERT_EQ(0, kms_set_dpms(&kms, DRM_MODE_DPMS_ON));
	EXPECT_EQ(100, sim_brightness(d->board));
	ASSERT_GLASS(d, &picture);

	ASSERT_EQ(0, kms_set_dpms(&kms, DRM_MODE_DPMS_OFF));
	leave(&kms, &buffer);
	EXPECT_TRUE(WITHIN(PATIENCE_MS, sim_brightness(d->board) == 100 && !sim_lit(d->board)));
}

DISPLAY_TEST(draw, the_last_to_draw_has_the_glass)
{
	static uint8_t before[MAX_WIDTH * MAX_HEIGHT * 4];
	int tty = display_open(d, TTY_DEVICE, O_RDWR | O_NOCTTY);
	struct picture picture, other;
	struct kms_buffer buffer;
	struct fbdev fb;
	struct kms kms;

	fb_start(&fb, d, &other);
	memcpy(before, fb_map(&fb), fb_page_size(&fb));
	buffer = kms_start(&kms, d, &picture);
	ASSERT_GLASS(d, &picture);
	EXPECT_STREQ("drm", attr_get(d, "owner"));
	EXPECT_EQ(0, memcmp(before, fb.map, fb_page_size(&fb)));

	write_all(tty, BYTES("text"));
	ASSERT_EQ(0, tcdrain(tty));
	EXPECT_STREQ("terminal", attr_get(d, "owner"));
	ASSERT_EQ(0, kms_dirty(&kms, &buffer, &(struct drm_clip_rect){ 0, 0, 1, 1 }));
	ASSERT_GLASS(d, &picture);

	raw_show_text(d, "raw");
	ASSERT_TEXT(d, "raw");
	attr_set(d, "redraw", "1");
	ASSERT_GLASS(d, &picture);

	fb_show(&fb, &other);
	ASSERT_GLASS(d, &other);
	leave(&kms, &buffer);
	sleep_ms(500);
	ASSERT_GLASS(d, &other);
}

static bool has_no_drm(const struct board *board)
{
	return is_graphic(board) && !has_drm(board);
}

DISPLAY_FIXTURE(plain, has_no_drm)

DISPLAY_TEST(plain, has_no_drm_device)
{
	EXPECT_EQ(NULL, display_path(d, "noritake-vfd-drm.*"));
}

static bool has_drm_and_console(const struct board *board)
{
	return has_drm(board) && board_has(board, "bare");
}

DISPLAY_FIXTURE(console, has_drm_and_console)

DISPLAY_TEST(console, gives_way)
{
	int console = open_file("/dev/tty1", O_RDWR | O_NOCTTY);
	struct picture picture;
	struct kms kms;

	display_unbind(d);
	display_bind(d);
	console_print(console, "\033clogin: ");
	ASSERT_TRUE(WITHIN(PATIENCE_MS, sim_lit(d->board)));

	kms_start(&kms, d, &picture);
	console_print(console, "more\r\ntext");
	console_blank(console, true);
	sleep_ms(2000);
	ASSERT_GLASS(d, &picture);
	EXPECT_EQ(100, sim_brightness(d->board));

	attr_set(d, "console", "on");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "owner", "framebuffer")));
	display_unbind(d);
}

static bool has_drm_and_replies(const struct board *board)
{
	return has_drm(board) && is_k61x_a8(board) && has_replies(board);
}

DISPLAY_FIXTURE(wait, has_drm_and_replies)

/* Queues half a minute of pauses. */
static void hold_up_the_link(int raw)
{
	for (int i = 0; i < 15; i++)
		write_all(raw, BYTES("\x1b\x9f\xf0"));
}

/* Returns a program that is stuck in a commit, or else has a flip pending. */
static pid_t start_waiting(const struct display *d, int raw, bool blocking)
{
	pid_t child = spawn();

	if (!child) {
		struct picture picture;
		struct kms kms;
		struct kms_buffer buffer = kms_start(&kms, d, &picture);

		catch_sigusr1();
		hold_up_the_link(raw);
		if (blocking)
			_exit(kms_dirty(&kms, &buffer, NULL));
		_exit(kms_flip(&kms, &buffer) || !kms_flipped(&kms, HELPERS_TIMEOUT_MS));
	}
	sleep_ms(2000);
	return child;
}

DISPLAY_TEST(wait, a_slow_link_stays_within_the_helpers_timeouts)
{
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);
	int log = log_open();

	hold_up_the_link(display_open(d, RAW_DEVICE, O_RDWR));
	picture_mutate(&picture);
	kms_render(&buffer, &picture);
	ASSERT_EQ(0, kms_flip(&kms, &buffer));
	EXPECT_FALSE(kms_flipped(&kms, HELPERS_TIMEOUT_MS / 2));
	ASSERT_TRUE(kms_flipped(&kms, HELPERS_TIMEOUT_MS / 2));

	ASSERT_EQ(0, kms_flip(&kms, &buffer));
	ASSERT_EQ(0, kms_dirty(&kms, &buffer, NULL));
	ASSERT_TRUE(kms_flipped(&kms, 0));
	EXPECT_EQ(0, log_count(log, "timed out"));
	EXPECT_TRUE(sim_shows_within(d->board, &picture, PATIENCE_MS));
}

DISPLAY_TEST(wait, flips_go_on_while_the_link_is_down)
{
	struct picture picture;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);

	d->faulted = true;
	sim_control(d->board, "absent 1");
	picture_box(&picture, 30, 2, 9, 9, PEN_NOISE);
	kms_render(&buffer, &picture);
	ASSERT_EQ(0, kms_flip(&kms, &buffer));
	ASSERT_TRUE(kms_flipped(&kms, HELPERS_TIMEOUT_MS));

	ASSERT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "down")));
	ASSERT_EQ(0, kms_flip(&kms, &buffer));
	ASSERT_TRUE(kms_flipped(&kms, PROMPT_MS));

	sim_control(d->board, "absent 0");
	EXPECT_TRUE(sim_shows_within(d->board, &picture, PATIENCE_MS));
}

DISPLAY_TEST(wait, ends_on_sigkill_but_not_on_a_handled_signal)
{
	int raw = display_open(d, RAW_DEVICE, O_RDWR);

	for (int blocking = 0; blocking < 2; blocking++) {
		pid_t child = start_waiting(d, raw, blocking);

		if (blocking)
			kill(child, SIGUSR1);
		ASSERT_EQ(-1, reap(child, PROMPT_MS));
		kill(child, SIGKILL);
		EXPECT_EQ(128 + SIGKILL, reap(child, PROMPT_MS));
		ASSERT_EQ(0, ioctl(raw, VFD_IOC_RESET));
	}
}

DISPLAY_TEST(wait, lets_the_machine_freeze)
{
	int raw = display_open(d, RAW_DEVICE, O_RDWR);

	for (int blocking = 0; blocking < 2; blocking++) {
		pid_t child = start_waiting(d, raw, blocking), onlooker = spawn();
		int64_t start;

		/* Behind a blocking commit, this waits for the modeset locks. */
		if (!onlooker) {
			kms_open(&(struct kms){ }, d);
			_exit(0);
		}
		sleep_ms(100);
		start = now_ms();
		suspend_and_resume("freezer");
		EXPECT_LT(now_ms() - start, 1000);
		EXPECT_EQ(0, reap(onlooker, PROMPT_MS));
		kill(child, SIGKILL);
		EXPECT_NE(-1, reap(child, PROMPT_MS));
		ASSERT_EQ(0, ioctl(raw, VFD_IOC_RESET));
	}
}

DISPLAY_FIXTURE(lifetime, has_drm_and_replies)

DISPLAY_TEST(lifetime, the_picture_is_back_after_a_suspend)
{
	struct picture picture;
	struct kms kms;

	kms_start(&kms, d, &picture);
	suspend_and_resume("devices");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, sim_brightness(d->board) && sim_shows(d->board, &picture)));
}

DISPLAY_TEST(lifetime, unbinding_while_open_mapped_and_flipping)
{
	struct picture picture, newer;
	struct kms old, kms;
	struct kms_buffer buffer = kms_start(&old, d, &picture);

	picture_fill(&picture, PEN_NOISE);
	kms_render(&buffer, &picture);
	ASSERT_EQ(0, kms_flip(&old, &buffer));
	display_unbind(d);
	EXPECT_TRUE(kms_flipped(&old, PROMPT_MS));
	EXPECT_EQ(NULL, display_path(d, DRM_DEVICE));
	EXPECT_EQ(ENODEV, kms_flip(&old, &buffer));
	kms_render(&buffer, &picture);

	display_bind(d);
	kms_start(&kms, d, &newer);
	leave(&old, &buffer);
	sleep_ms(500);
	ASSERT_GLASS(d, &newer);
}

DISPLAY_TEST(lifetime, the_display_outlasts_the_drm_driver)
{
	struct picture picture;
	struct fbdev fb;
	struct kms kms;
	struct kms_buffer buffer = kms_start(&kms, d, &picture);

	ASSERT_EQ(0, kms_set_dpms(&kms, DRM_MODE_DPMS_OFF));
	write_file("/sys/bus/platform/drivers/noritake-vfd-drm/unbind",
		   strrchr(display_path(d, "noritake-vfd-drm.*"), '/') + 1);
	EXPECT_TRUE(WITHIN(PATIENCE_MS, sim_brightness(d->board) == 100 && !sim_lit(d->board)));
	leave(&kms, &buffer);

	ASSERT_EQ(0, system("rmmod noritake-vfd-drm"));
	attr_set(d, "redraw", "1");
	fb_start(&fb, d, &picture);
	ASSERT_GLASS(d, &picture);

	/* The module is loaded again by its alias, as udev would do. */
	ASSERT_EQ(0, system("vm-coldplug"));
	kms_start(&kms, d, &picture);
	ASSERT_GLASS(d, &picture);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
