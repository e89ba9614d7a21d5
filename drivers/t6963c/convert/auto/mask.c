// SPDX-License-Identifier: GPL-2.0-only
/* Sets of a picture's pixels, a bit for each, so that a word of them is worked on at once. */

#include "mask.h"

/* The empty rows between two masks: the furthest shift, for a length of up to 45 */
#define T6963C_MARGIN		18
/* Those of struct t6963c_grid */
#define T6963C_OWN_MASKS	3

size_t t6963c_mask_memory_size(unsigned int pitch, unsigned int height, unsigned int masks)
{
	return ((T6963C_OWN_MASKS + masks) * (height + T6963C_MARGIN) + T6963C_MARGIN) * pitch / 8;
}

/* Returns an empty mask, which lasts until t6963c_mask_release() of an earlier mark. */
unsigned long *t6963c_mask_new(struct t6963c_grid *grid)
{
	int margin = T6963C_MARGIN * grid->step[T6963C_DOWN] / T6963C_WORD;
	unsigned long *mask = grid->memory + grid->used++ * (margin + grid->words) + margin;

	cond_resched();

	return memset(mask, 0, grid->words * sizeof(*mask));
}

struct t6963c_links t6963c_mask_new_links(struct t6963c_grid *grid)
{
	return (struct t6963c_links){ { t6963c_mask_new(grid), t6963c_mask_new(grid) } };
}

/* @memory is zeroed. */
void t6963c_mask_init_grid(struct t6963c_grid *grid, unsigned int width, unsigned int height,
			   unsigned int pitch, void *memory)
{
	int i, row = pitch / T6963C_WORD;
	unsigned int x;

	grid->step[T6963C_ACROSS] = 1;
	grid->step[T6963C_DOWN] = pitch;
	grid->words = height * pitch / T6963C_WORD;
	grid->memory = memory;
	grid->pixels = t6963c_mask_new(grid);
	grid->all = t6963c_mask_new_links(grid);

	for (x = 0; x < width; x++) {
		t6963c_mask_add(grid->pixels, x);
		if (x)
			t6963c_mask_add(grid->all.along[T6963C_ACROSS], x - 1);
	}

	for (i = 0; i + row < grid->words; i++) {
		grid->pixels[i + row] = grid->pixels[i];
		grid->all.along[T6963C_DOWN][i] = grid->pixels[i];
		grid->all.along[T6963C_ACROSS][i + row] = grid->all.along[T6963C_ACROSS][i];
	}
}

/* Returns the links that have both ends in @mask. */
struct t6963c_links t6963c_mask_within(struct t6963c_grid *grid, const struct t6963c_links *links,
				       const unsigned long *mask)
{
	struct t6963c_links within = t6963c_mask_new_links(grid);
	int i, axis;

	for (axis = 0; axis < T6963C_AXES; axis++)
		for (i = grid->words; i--;)
			within.along[axis][i] = links->along[axis][i] & mask[i] &
						t6963c_mask_at(grid, mask, i, axis, 1);

	return within;
}

/* Keeps the pixels at which @length in a line start. Each pass triples the length so far. */
static inline void t6963c_mask_erode(struct t6963c_grid grid, unsigned long *mask,
				     enum t6963c_axis axis, int length)
{
	int i, far, done;

	for (done = 1; done < length; done += far) {
		far = min(2 * done, length - done);
		for (i = 0; i < grid.words; i++)
			if (mask[i])
				mask[i] &= t6963c_mask_at(&grid, mask, i, axis, (far + 1) / 2) &
					   t6963c_mask_at(&grid, mask, i, axis, far);
	}
}

/* Lets each pixel start @length in a line. */
static inline void t6963c_mask_dilate(struct t6963c_grid grid, unsigned long *mask,
				      enum t6963c_axis axis, int length)
{
	int i, far, done;

	for (done = 1; done < length; done += far) {
		far = min(2 * done, length - done);
		for (i = grid.words; i--;)
			mask[i] |= t6963c_mask_at(&grid, mask, i, axis, -(far + 1) / 2) |
				   t6963c_mask_at(&grid, mask, i, axis, -far);
	}
}

/* Returns the pixels that are among @length joined in a line. */
unsigned long *t6963c_mask_runs(struct t6963c_grid *grid, const struct t6963c_links *links,
				enum t6963c_axis axis, int length)
{
	unsigned long *mask = t6963c_mask_new(grid);

	memcpy(mask, links->along[axis], grid->words * sizeof(*mask));
	t6963c_mask_erode(*grid, mask, axis, length - 1);
	t6963c_mask_dilate(*grid, mask, axis, length);

	return mask;
}

/* Returns the pixels that are among @side by @side, all joined. */
unsigned long *t6963c_mask_squares(struct t6963c_grid *grid, const struct t6963c_links *links,
				   int side)
{
	const unsigned long *across = links->along[T6963C_ACROSS];
	const unsigned long *down = links->along[T6963C_DOWN];
	unsigned long *mask = t6963c_mask_new(grid);
	int i;

	for (i = grid->words; i--;)
		mask[i] = across[i] & t6963c_mask_at(grid, across, i, T6963C_DOWN, 1) &
			  down[i] & t6963c_mask_at(grid, down, i, T6963C_ACROSS, 1);

	t6963c_mask_erode(*grid, mask, T6963C_ACROSS, side - 1);
	t6963c_mask_erode(*grid, mask, T6963C_DOWN, side - 1);
	t6963c_mask_dilate(*grid, mask, T6963C_ACROSS, side);
	t6963c_mask_dilate(*grid, mask, T6963C_DOWN, side);

	return mask;
}

static inline void t6963c_mask_reach(unsigned long *mask, unsigned long *front, int i,
				     unsigned long pixels)
{
	if (pixels & ~mask[i]) {
		front[i] |= pixels & ~mask[i];
		mask[i] |= pixels;
	}
}

/* Adds what is up to @steps links away from @mask. */
void t6963c_mask_spread(struct t6963c_grid *grid, unsigned long *mask,
			const struct t6963c_links *links, int steps)
{
	unsigned int mark = t6963c_mask_mark(grid);
	unsigned long *front = t6963c_mask_new(grid), *next = t6963c_mask_new(grid);
	const unsigned long *across = links->along[T6963C_ACROSS];
	const unsigned long *down = links->along[T6963C_DOWN];
	int i, words = grid->words, row = grid->step[T6963C_DOWN] / T6963C_WORD;
	bool moving = true;

	memcpy(front, mask, words * sizeof(*mask));

	while (steps-- && moving) {
		for (moving = false, i = 0; i < words; i++) {
			unsigned long word = front[i], right;

			if (!word)
				continue;

			moving = true;
			front[i] = 0;
			right = word & across[i];
			t6963c_mask_reach(mask, next, i, right >> 1 | (word << 1 & across[i]));
			if (right & 1)
				t6963c_mask_reach(mask, next, i + 1, BIT(T6963C_WORD - 1));
			if ((long)word < 0)
				t6963c_mask_reach(mask, next, i - 1, across[i - 1] & 1);
			t6963c_mask_reach(mask, next, i + row, word & down[i]);
			t6963c_mask_reach(mask, next, i - row, word & down[i - row]);
		}

		swap(front, next);
		cond_resched();
	}

	t6963c_mask_release(grid, mark);
}
