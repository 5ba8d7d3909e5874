// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make the allocations of a bind fail, one at a time: every VFD_ALLOC_STEP-th.
 * Needs the debug kernel, which also finds what the error paths leak.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define MOST_ALLOCATIONS	5000

static void allow_failures(void)
{
	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "0");
	write_file("/sys/kernel/debug/failslab/verbose", "0");
	write_file("/sys/kernel/debug/fail_page_alloc/ignore-gfp-wait", "0");
	write_file("/sys/kernel/debug/fail_page_alloc/ignore-gfp-highmem", "0");
	write_file("/sys/kernel/debug/fail_page_alloc/min-order", "0");
	write_file("/sys/kernel/debug/fail_page_alloc/verbose", "0");
}

/* Returns whether the bind got as far as allocation @nth. */
static bool bind_with_failure(struct display *d, unsigned int nth)
{
	int fail_nth = open_file("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open_file(format("%s/bind", d->driver), O_WRONLY);
	const char *device = strrchr(d->device, '/') + 1;
	char left[16] = "";
	bool reached;

	dprintf(fail_nth, "%u", nth);
	if (write(bind, device, strlen(device)) < 0 && display_is_bound(d))
		die("a bind that failed has left the device bound");

	/* A failure that the bind has left over may strike either of these calls. */
	reached = pread(fail_nth, left, sizeof(left) - 1, 0) > 0 && !atoi(left);
	if (write(fail_nth, BYTES("0")) < 0 && errno != EFAULT && errno != ENOMEM)
		die("write fail-nth: %m");
	close(fail_nth);
	close(bind);
	return reached;
}

DISPLAY_FIXTURE(alloc, is_any)

DISPLAY_TEST(alloc, each_failure_is_cleaned_up)
{
	static const char * const devices[] = {
		RAW_DEVICE, FB_DEVICE, TTY_DEVICE, KEY_DEVICE, GPIO_DEVICE, "backlight/vfd*",
	};
	unsigned int step = setting("VFD_ALLOC_STEP", 17), tried = 0, refused = 0;
	struct scene scene;

	allow_failures();
	display_unbind(d);
	for (unsigned int nth = 1; bind_with_failure(d, nth); nth += step) {
		ASSERT_LT(nth, MOST_ALLOCATIONS);
		tried++;
		if (display_is_bound(d))
			display_unbind(d);
		else
			refused++;
		for (size_t i = 0; i < ARRAY_SIZE(devices); i++)
			ASSERT_EQ(NULL, display_path(d, devices[i])) TH_LOG("allocation %u", nth);
	}
	EXPECT_GT(refused, 0);
	ASSERT_TRUE(display_is_bound(d));
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	scene_start(&scene, d);
	note("figure: allocation failures %u", tried);
	note("figure: allocation refused_binds %u", refused);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
