// SPDX-License-Identifier: GPL-2.0-only
/*
 * Let libjpeg read a progressive JPEG at an eighth of its size in little memory.
 *
 * It holds such a file's coefficients whole, 128 bytes for a block of 8x8, in
 * arrays that it reaches through two methods of its memory manager. These stand
 * in for them with 10 bytes a block: the mean, which becomes the pixel, and which
 * of the other coefficients are not zero, which the parsing of later scans needs.
 */

#include "image.h"

#include <jpeglib.h>

/**
 * struct blocks - the blocks of one colour component
 * @across: blocks in a row
 * @means: each block's first coefficient
 * @nonzero: for each block, a bit for each of the others
 * @window: the rows that libjpeg is working on, in full
 * @first: the first of them
 * @changed: how many of them it may have written to
 */
struct blocks {
	JDIMENSION across;
	JCOEF *means;
	u64 *nonzero;
	JBLOCKARRAY window;
	JDIMENSION first;
	JDIMENSION changed;
};

static void *allocate(j_common_ptr jpeg, int pool, size_t size)
{
	return memset(jpeg->mem->alloc_large(jpeg, pool, size), 0, size);
}

static jvirt_barray_ptr request_blocks(j_common_ptr jpeg, int pool, boolean zeroed,
				       JDIMENSION across, JDIMENSION down, JDIMENSION window_rows)
{
	struct blocks *blocks = allocate(jpeg, pool, sizeof(*blocks));

	blocks->across = across;
	blocks->means = allocate(jpeg, pool, sizeof(*blocks->means) * across * down);
	blocks->nonzero = allocate(jpeg, pool, sizeof(*blocks->nonzero) * across * down);
	blocks->window = jpeg->mem->alloc_barray(jpeg, pool, across, window_rows);

	return (jvirt_barray_ptr)blocks;
}

static void pack_row(struct blocks *blocks, JDIMENSION row)
{
	size_t at = (size_t)(blocks->first + row) * blocks->across;
	JBLOCKROW block = blocks->window[row];
	unsigned int x, i;
	u64 nonzero;

	for (x = 0; x < blocks->across; x++) {
		for (nonzero = 0, i = 1; i < DCTSIZE2; i++)
			nonzero |= (u64)(block[x][i] != 0) << i;
		blocks->means[at + x] = block[x][0];
		blocks->nonzero[at + x] = nonzero;
	}
}

/* The ones that stand for lost coefficients are for parsing, not for the picture. */
static void unpack_row(struct blocks *blocks, JDIMENSION row, bool parsing)
{
	size_t at = (size_t)(blocks->first + row) * blocks->across;
	JBLOCKROW block = blocks->window[row];
	unsigned int x;
	u64 nonzero;

	memset(block, 0, blocks->across * sizeof(*block));
	for (x = 0; x < blocks->across; x++) {
		block[x][0] = blocks->means[at + x];
		for (nonzero = blocks->nonzero[at + x]; parsing && nonzero; nonzero &= nonzero - 1)
			block[x][__builtin_ctzll(nonzero)] = 1;
	}
}

static JBLOCKARRAY access_blocks(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION first,
				 JDIMENSION rows, boolean writable)
{
	struct blocks *blocks = (struct blocks *)array;
	JDIMENSION row;

	for (row = 0; row < blocks->changed; row++)
		pack_row(blocks, row);

	blocks->first = first;
	blocks->changed = writable ? rows : 0;
	for (row = 0; row < rows; row++)
		unpack_row(blocks, row, writable);

	return blocks->window;
}

/* Call after the header is read. */
void jpeg_keep_only_means(j_decompress_ptr jpeg)
{
	jpeg->scale_denom = DCTSIZE;
	jpeg->do_block_smoothing = FALSE;
	jpeg->mem->request_virt_barray = request_blocks;
	jpeg->mem->access_virt_barray = access_blocks;
}
