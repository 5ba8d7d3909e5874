// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make the allocations of a bind fail, one at a time: every VFD_ALLOC_STEP-th.
 * Needs the debug kernel, which also finds what the error paths leak.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define MOST_ALLOCATIONS	5000

static void set_injector(const char *injector, const char *name, const char *value)
{
	write_file(format("/sys/kernel/debug/%s/%s", injector, name), value);
}

/* The kernel's symbols are listed by address, so a function ends where the next begins. */
static void find_function(const char *name, unsigned long *start, unsigned long *end)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	char line[512], symbol[sizeof(line)];
	unsigned long address;

	*start = 0;
	*end = 0;
	while (symbols && *end <= *start && fgets(line, sizeof(line), symbols)) {
		if (sscanf(line, "%lx %*c %s", &address, symbol) != 2)
			continue;
		if (*start)
			*end = address;
		else if (!strcmp(symbol, name))
			*start = address;
	}
	if (*end <= *start)
		die("the kernel has no %s()", name);
	fclose(symbols);
}

/*
 * One function is spared. If it fails, serdev's own error path calls release_tty()
 * without the tty_mutex and warns, whichever driver is opening the port.
 */
static void allow_failures(void)
{
	static const char * const injectors[] = { "failslab", "fail_page_alloc" };
	unsigned long start, end;

	find_function("n_tty_open", &start, &end);
	for (size_t i = 0; i < ARRAY_SIZE(injectors); i++) {
		set_injector(injectors[i], "ignore-gfp-wait", "0");
		set_injector(injectors[i], "verbose", "0");
		set_injector(injectors[i], "reject-start", format("%#lx", start));
		set_injector(injectors[i], "reject-end", format("%#lx", end));
	}
	set_injector("fail_page_alloc", "ignore-gfp-highmem", "0");
	set_injector("fail_page_alloc", "min-order", "0");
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
		RAW_DEVICE, FB_DEVICE, TTY_DEVICE, SERIAL_DEVICE, KEY_DEVICE, GPIO_DEVICE,
		"backlight/vfd*",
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
	ASSERT_TRUE(display_is_bound(d))
		TH_LOG("a bind fails by itself after %u that were made to", tried);
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	scene_start(&scene, d);
	note("figure: allocation failures %u", tried);
	note("figure: allocation refused_binds %u", refused);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
