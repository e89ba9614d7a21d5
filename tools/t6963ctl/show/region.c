// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the neighbours of a dot, and the connected regions of a mask.
 *
 * A dot's index is that of its sample. The index after the last stands for everything outside
 * the picture: its sample is transparent, and it is false in every mask.
 */

#include "dots.h"

unsigned int neighbour(const struct fitted *fitted, unsigned int at, enum side side)
{
	unsigned int width = fitted->area.width, outside = fitted->count;

	switch (side) {
	case LEFT:
		return at % width ? at - 1 : outside;
	case RIGHT:
		return (at + 1) % width ? at + 1 : outside;
	case ABOVE:
		return at >= width ? at - width : outside;
	default:
		return min(at + width, outside);
	}
}

/* Whether the dot is in @mask, and one of its neighbours is not */
bool is_on_outline(const struct fitted *fitted, const bool *mask, unsigned int at)
{
	for (enum side side = 0; mask[at] && side < SIDES; side++)
		if (!mask[neighbour(fitted, at, side)])
			return true;

	return false;
}

/* Returns an empty mask, to be freed. */
bool *mask_create(const struct fitted *fitted)
{
	return zalloc((fitted->count + 1) * sizeof(bool));
}

/* Moves the region around @at from @mask to @region. Returns false if @at is not in @mask. */
bool region_take(struct region *region, const struct fitted *fitted, bool *mask, unsigned int at)
{
	unsigned int done, next;

	if (!mask[at])
		return false;

	mask[at] = false;
	region->members[0] = at;
	region->count = 1;
	for (done = 0; done < region->count; done++) {
		for (enum side side = 0; side < SIDES; side++) {
			next = neighbour(fitted, region->members[done], side);
			if (mask[next])
				region->members[region->count++] = next;
			mask[next] = false;
		}
	}

	return true;
}
