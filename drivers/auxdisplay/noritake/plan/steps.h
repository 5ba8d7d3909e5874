/* SPDX-License-Identifier: GPL-2.0-only */
/* A plan is a list of steps, each of which draws in one rectangle of the glass. */
#ifndef NVFD_STEPS_H
#define NVFD_STEPS_H

#include <linux/types.h>

#include "../base/dots.h"

#define NVFD_STEPS_MAX		2400

/* How far outside its box a step may copy dots of the new picture. */
#define NVFD_STEP_MARGIN	NVFD_BYTE_DOTS

/* A rectangle of dots within one pane. The corners are part of it. */
struct nvfd_box {
	u16 left;
	u16 right;
	u8 top;
	u8 bottom;
};

/**
 * struct nvfd_step - a few commands, after which an update may be given up
 * @box: where it draws
 * @kind: how it draws, in the planner's own terms
 * @owed: it draws dots that have waited longest; the planner leaves this false
 */
struct nvfd_step {
	struct nvfd_box box;
	u8 kind;
	bool owed;
};

/**
 * struct nvfd_steps - a plan, in its cheapest order
 * @count: the number of steps
 * @ordered: how many of the first steps fill or invert their box. Each of those must
 *	precede the later steps that overlap it. All others only copy dots of the
 *	new picture, and may go in any order.
 * @us: roughly the link time of all the steps
 * @at: the steps
 */
struct nvfd_steps {
	unsigned int count;
	unsigned int ordered;
	u32 us;
	struct nvfd_step at[NVFD_STEPS_MAX];
};

static inline void nvfd_add_step(struct nvfd_steps *steps, struct nvfd_box box, u8 kind)
{
	steps->at[steps->count++] = (struct nvfd_step){ .box = box, .kind = kind };
}

static inline unsigned int nvfd_box_width(const struct nvfd_box *box)
{
	return box->right - box->left + 1;
}

/* The rows of @box, as bits of the words that hold its columns. */
static inline u64 nvfd_box_rows(const struct nvfd_box *box)
{
	return nvfd_rows(box->top % NVFD_PANE_HEIGHT, box->bottom % NVFD_PANE_HEIGHT);
}

/* Indexes in &nvfd_dots.column, both included. */
struct nvfd_words {
	unsigned int first;
	unsigned int last;
};

static inline struct nvfd_words nvfd_box_words(const struct nvfd_box *box)
{
	return (struct nvfd_words){ nvfd_word_of(box->left, box->top),
				    nvfd_word_of(box->right, box->top) };
}

/* Sets @word to the index of each column of @box. */
#define nvfd_for_each_word(word, box)						\
	for (struct nvfd_words rest__ = nvfd_box_words(box);			\
	     ((word) = rest__.first) <= rest__.last; rest__.first++)

static inline void nvfd_copy_box(struct nvfd_dots *to, const struct nvfd_dots *from,
				 const struct nvfd_box *box)
{
	u64 rows = nvfd_box_rows(box);
	unsigned int word;

	nvfd_for_each_word(word, box)
		to->column[word] = (to->column[word] & ~rows) | (from->column[word] & rows);
}

#endif /* NVFD_STEPS_H */
