/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets of a picture's pixels, a bit for each, so that a word of them is worked on at once. */
#ifndef T6963C_MASK_H
#define T6963C_MASK_H

#include "../../chip/portable.h"

/* Pixels in a word. The leftmost is in the top bit. */
#define T6963C_WORD		BITS_PER_LONG
#define T6963C_EVEN_COLUMNS	(~0UL / 3 * 2)

enum t6963c_axis { T6963C_ACROSS, T6963C_DOWN, T6963C_AXES };

/* For each axis, a mask of the pixels that are joined to the next one along it */
struct t6963c_links {
	unsigned long *along[T6963C_AXES];
};

/**
 * struct t6963c_grid - what the masks of one picture share
 * @step: from a pixel's number to that of the next along each axis; a row is whole words
 * @words: the length of a mask, which has empty rows before and after it
 * @pixels: all of the picture
 * @all: links between all neighbours
 * @memory: a stack of masks
 * @used: how many of them are in use
 */
struct t6963c_grid {
	int step[T6963C_AXES];
	int words;
	unsigned long *pixels;
	struct t6963c_links all;
	unsigned long *memory;
	unsigned int used;
};

/**
 * struct t6963c_span - pixels in a line, by their numbers
 * @first: the leftmost or topmost
 * @last: the other end
 * @step: from one to the next
 * @length: how many there are
 * @before: the neighbour of @first, or at the picture's border the same as @after
 * @after: the neighbour of @last, or at the border the same as @before
 */
struct t6963c_span {
	int first, last;
	int step, length;
	int before, after;
};

static inline unsigned int t6963c_mask_mark(const struct t6963c_grid *grid)
{
	return grid->used;
}

/* Frees every mask that was made since t6963c_mask_mark() returned @mark. */
static inline void t6963c_mask_release(struct t6963c_grid *grid, unsigned int mark)
{
	grid->used = mark;
}

/* Finds the rightmost pixel of @word, which is the lowest bit, as word @i of a mask. */
static inline bool t6963c_mask_last(unsigned long word, int i, int *at)
{
	if (!word)
		return false;

	*at = (i + 1) * T6963C_WORD - 1 - __ffs(word);

	return true;
}

/* Lets others run, now and then, in a loop that works on each pixel of word @i. */
static inline void t6963c_mask_yield(int i)
{
	if (!(i % 16))
		cond_resched();
}

static inline unsigned int t6963c_mask_row(const struct t6963c_grid *grid, unsigned int i)
{
	return i * T6963C_WORD / grid->step[T6963C_DOWN];
}

static inline bool t6963c_mask_has(const unsigned long *mask, unsigned int at)
{
	return (long)(mask[at / T6963C_WORD] << at % T6963C_WORD) < 0;
}

/* @at is a multiple of 8. */
static inline u8 t6963c_mask_eight(const unsigned long *mask, unsigned int at)
{
	return mask[at / T6963C_WORD] << at % T6963C_WORD >> (T6963C_WORD - 8);
}

static inline void t6963c_mask_add(unsigned long *mask, unsigned int at)
{
	mask[at / T6963C_WORD] |= BIT(T6963C_WORD - 1) >> at % T6963C_WORD;
}

/* For each pixel of word @i, returns the bit of the pixel @n further along @axis. */
static inline unsigned long t6963c_mask_at(const struct t6963c_grid *grid,
					   const unsigned long *mask, int i,
					   enum t6963c_axis axis, int n)
{
	if (axis == T6963C_DOWN)
		return mask[i + n * (grid->step[T6963C_DOWN] / T6963C_WORD)];

	if (n > 0)
		return mask[i] << n | mask[i + 1] >> (T6963C_WORD - n);

	return mask[i] >> -n | mask[i - 1] << (T6963C_WORD + n);
}

/* Returns the pixels of word @i that are joined to the one before them along @axis. */
static inline unsigned long t6963c_mask_from(const struct t6963c_grid *grid,
					     const struct t6963c_links *links, int i,
					     enum t6963c_axis axis)
{
	return t6963c_mask_at(grid, links->along[axis], i, axis, -1);
}

/* Those that are joined to both neighbours along @axis */
static inline unsigned long t6963c_mask_between(const struct t6963c_grid *grid,
						const struct t6963c_links *links, int i,
						enum t6963c_axis axis)
{
	return links->along[axis][i] & t6963c_mask_from(grid, links, i, axis);
}

/* Those that are joined to all four */
static inline unsigned long t6963c_mask_amid(const struct t6963c_grid *grid,
					     const struct t6963c_links *links, int i)
{
	return t6963c_mask_between(grid, links, i, T6963C_ACROSS) &
	       t6963c_mask_between(grid, links, i, T6963C_DOWN);
}

/* Follows @links from @first. Fails beyond @most pixels, or if the span has no neighbour. */
static inline bool t6963c_mask_span(const struct t6963c_grid *grid,
				    const struct t6963c_links *links, enum t6963c_axis axis,
				    int first, int most, struct t6963c_span *span)
{
	const unsigned long *all = grid->all.along[axis];
	int step = grid->step[axis], last = first, length = 1;
	int before = first - step, after;

	for (; t6963c_mask_has(links->along[axis], last); last += step)
		if (++length > most)
			return false;

	after = t6963c_mask_has(all, last) ? last + step : before;
	if (before < 0 || !t6963c_mask_has(all, before)) {
		if (after == before)
			return false;
		before = after;
	}

	*span = (struct t6963c_span){ first, last, step, length, before, after };

	return true;
}

size_t t6963c_mask_memory_size(unsigned int pitch, unsigned int height, unsigned int masks);
void t6963c_mask_init_grid(struct t6963c_grid *grid, unsigned int width, unsigned int height,
			   unsigned int pitch, void *memory);
unsigned long *t6963c_mask_new(struct t6963c_grid *grid);
struct t6963c_links t6963c_mask_new_links(struct t6963c_grid *grid);
struct t6963c_links t6963c_mask_within(struct t6963c_grid *grid, const struct t6963c_links *links,
				       const unsigned long *mask);
unsigned long *t6963c_mask_runs(struct t6963c_grid *grid, const struct t6963c_links *links,
				enum t6963c_axis axis, int length);
unsigned long *t6963c_mask_squares(struct t6963c_grid *grid, const struct t6963c_links *links,
				   int side);
void t6963c_mask_spread(struct t6963c_grid *grid, unsigned long *mask,
			const struct t6963c_links *links, int steps);

#endif
