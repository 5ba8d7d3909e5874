// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns the status of a key matrix into presses and releases, one key at a time.
 *
 * No document says what the status does while two keys are down: it may name the
 * first, the last, or have the bits of both. So a key that comes back before the
 * status has been idle was held all along, and is not pressed again.
 *
 * Nor is it known whether the status ever turns idle. It may be latched, and keep
 * naming the last key; then a key that comes back, or is signalled again, is a new
 * press. So until a module has shown a release, keys time out, and such a press
 * is deferred for a moment to see whether a release follows.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>

#include "../core/display.h"
#include "keys.h"

#define NVFD_HOLD_MAX_MS	2000
#define NVFD_DEFER_MS		430

static bool nvfd_status_includes(u8 status, u8 key)
{
	return (status & key) == key;
}

static bool nvfd_matrix_is_bound(struct nvfd_keys *keys, u8 status)
{
	return READ_ONCE(keys->keymap[status]) != KEY_RESERVED;
}

static void nvfd_matrix_release(struct nvfd_keys *keys)
{
	struct nvfd_matrix *matrix = &keys->matrix;

	if (matrix->down != KEY_RESERVED)
		nvfd_keys_emit(keys, matrix->down_status, matrix->down, false);
	matrix->down = KEY_RESERVED;
}

static void nvfd_matrix_press(struct nvfd_keys *keys, u8 status)
{
	struct nvfd_matrix *matrix = &keys->matrix;

	nvfd_matrix_release(keys);
	matrix->down = READ_ONCE(keys->keymap[status]);
	matrix->down_status = status;
	nvfd_keys_emit(keys, status, matrix->down, true);
}

/* Reports the deferred presses; those that are repeats only if the status is @latched. */
static void nvfd_matrix_flush(struct nvfd_keys *keys, bool latched)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	unsigned int i;

	for (i = 0; i < matrix->deferred_count; i++)
		if (latched || !matrix->deferred[i].repeat)
			nvfd_matrix_press(keys, matrix->deferred[i].status);
	matrix->deferred_count = 0;
}

static void nvfd_matrix_assume_latched(struct nvfd_keys *keys)
{
	keys->matrix.release = NVFD_RELEASE_LATCHED;
	nvfd_matrix_flush(keys, true);
}

/* The status names a key. With @repeat, that is a press only if the status is latched. */
static void nvfd_matrix_offer(struct nvfd_keys *keys, u8 status, bool repeat)
{
	struct nvfd_matrix *matrix = &keys->matrix;

	if (repeat && matrix->release == NVFD_RELEASE_VISIBLE)
		return;

	if (matrix->deferred_count == NVFD_DEFERRED_MAX)
		nvfd_matrix_assume_latched(keys);

	/* A new key waits only so as to keep its place. */
	if (!matrix->deferred_count && (!repeat || matrix->release == NVFD_RELEASE_LATCHED)) {
		nvfd_matrix_press(keys, status);
		return;
	}

	if (!matrix->deferred_count)
		matrix->deferred_at = ktime_get();
	matrix->deferred[matrix->deferred_count++] = (struct nvfd_deferred_press){ status, repeat };
}

static void nvfd_matrix_end_presses(struct nvfd_keys *keys)
{
	nvfd_matrix_flush(keys, false);
	nvfd_matrix_release(keys);
	bitmap_zero(keys->matrix.pressed, NVFD_SCAN_CODES);
}

/*
 * Without diodes, keys on three corners of a rectangle close the fourth as well, and
 * the module may name either. So a key that makes such a corner cannot be believed.
 */
static bool nvfd_matrix_may_be_ghost(const struct nvfd_matrix *matrix, u8 status)
{
	unsigned int first, second;

	for_each_set_bit(first, matrix->pressed, NVFD_SCAN_CODES) {
		for_each_set_bit(second, matrix->pressed, first) {
			u8 lines = first | second | status;

			if (hweight8(lines & 0x0f) == 2 && hweight8(lines & 0xf0) == 2)
				return true;
		}
	}

	return false;
}

static void nvfd_matrix_turn_bound(struct nvfd_keys *keys, u8 status)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	bool repeat = test_bit(status, matrix->pressed) || nvfd_matrix_may_be_ghost(matrix, status);

	/* What came before the first key was the idle status, unless it was two keys. */
	if (bitmap_empty(matrix->pressed, NVFD_SCAN_CODES) &&
	    !nvfd_matrix_is_bound(keys, matrix->status) &&
	    !nvfd_status_includes(matrix->status, status))
		matrix->idle = matrix->status;

	/* A module that merges keys shows exactly which one is left. */
	if (matrix->merged) {
		bitmap_zero(matrix->pressed, NVFD_SCAN_CODES);
		repeat = false;
	}
	__set_bit(status, matrix->pressed);
	if (matrix->merged && status == matrix->down_status)
		return;

	matrix->interrupted = false;
	nvfd_matrix_release(keys);
	nvfd_matrix_offer(keys, status, repeat);
}

static void nvfd_matrix_turn_idle(struct nvfd_keys *keys, u8 status)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	bool released = !bitmap_empty(matrix->pressed, NVFD_SCAN_CODES) && !matrix->interrupted;

	/* Any other value may be an unbound key, and a restart clears a latch too. */
	if (released && nvfd_status_is_blank(status))
		matrix->release = NVFD_RELEASE_VISIBLE;
	else if (matrix->release == NVFD_RELEASE_LATCHED)
		matrix->release = NVFD_RELEASE_UNKNOWN;

	nvfd_matrix_end_presses(keys);
}

static void nvfd_matrix_change(struct nvfd_keys *keys, u8 status)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	bool bound = nvfd_matrix_is_bound(keys, status);
	bool merged = false;

	if (bound)
		nvfd_matrix_turn_bound(keys, status);
	else if (nvfd_status_is_blank(status) || status == matrix->idle)
		nvfd_matrix_turn_idle(keys, status);
	else if (test_bit(matrix->down_status, matrix->pressed) &&
		 nvfd_status_includes(status, matrix->down_status))
		merged = true;
	else
		nvfd_matrix_release(keys);

	matrix->status = status;
	matrix->merged = merged;
	if (!bound && nvfd_status_is_blank(status))
		return;

	if (!bound)
		nvfd_keys_emit(keys, status, KEY_RESERVED, true);
	nvfd_light_activity(keys->display);
}

/* The module has signalled, but the status is the same. */
static void nvfd_matrix_signal(struct nvfd_keys *keys)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	ktime_t now = ktime_get();

	if (matrix->signal_due || ktime_ms_delta(now, matrix->changed_at) <= NVFD_SIGNAL_LAG_MS) {
		matrix->signal_due = false;
		return;
	}
	if (matrix->release == NVFD_RELEASE_VISIBLE || matrix->merged ||
	    nvfd_status_is_blank(matrix->status))
		return;

	matrix->changed_at = now;
	if (nvfd_matrix_is_bound(keys, matrix->status))
		nvfd_matrix_offer(keys, matrix->status,
				  __test_and_set_bit(matrix->status, matrix->pressed));
	else
		nvfd_keys_emit(keys, matrix->status, KEY_RESERVED, true);
	nvfd_light_activity(keys->display);
}

static void nvfd_matrix_expire(struct nvfd_keys *keys)
{
	struct nvfd_matrix *matrix = &keys->matrix;
	ktime_t now = ktime_get();

	if (matrix->deferred_count && ktime_ms_delta(now, matrix->deferred_at) > NVFD_DEFER_MS)
		nvfd_matrix_assume_latched(keys);

	/* A key that is bound to the idle status gets no release either. */
	if (matrix->release == NVFD_RELEASE_VISIBLE && !nvfd_status_is_blank(matrix->status))
		return;
	if (ktime_ms_delta(now, matrix->changed_at) <= NVFD_HOLD_MAX_MS)
		return;

	nvfd_matrix_release(keys);
	/* This may have been an idle status that happens to include the key. */
	if (matrix->merged)
		nvfd_matrix_end_presses(keys);
	matrix->merged = false;
}

/* Takes @status as the starting point, and not as an event: it may be latched from long ago. */
static void nvfd_matrix_restart(struct nvfd_keys *keys, u8 status)
{
	struct nvfd_matrix *matrix = &keys->matrix;

	nvfd_matrix_end_presses(keys);
	matrix->status = status;
	matrix->idle = status;
	matrix->merged = false;
	matrix->signal_due = false;
}

/* Return: true while a key may be down, so that the status must be polled. */
bool nvfd_matrix_report(struct nvfd_port_consumer *consumer, u16 status, bool signalled)
{
	struct nvfd_keys *keys = to_nvfd_keys(consumer);
	struct nvfd_matrix *matrix = &keys->matrix;

	if (atomic_xchg(&keys->stale, false) && !signalled)
		nvfd_matrix_restart(keys, status);

	if (status != matrix->status) {
		nvfd_matrix_change(keys, status);
		matrix->changed_at = ktime_get();
		matrix->signal_due = !signalled;
	} else if (signalled) {
		nvfd_matrix_signal(keys);
	}
	nvfd_matrix_expire(keys);

	/* A key that is held but no longer reported down must still be seen to end. */
	if (matrix->release == NVFD_RELEASE_VISIBLE)
		return !bitmap_empty(matrix->pressed, NVFD_SCAN_CODES);

	return matrix->down != KEY_RESERVED || matrix->deferred_count || matrix->merged;
}

/* The status cannot be read at present. A key that is held throughout is not pressed again. */
void nvfd_matrix_interrupt(struct nvfd_port_consumer *consumer)
{
	struct nvfd_keys *keys = to_nvfd_keys(consumer);

	nvfd_matrix_flush(keys, false);
	nvfd_matrix_release(keys);
	keys->matrix.interrupted = true;
}
