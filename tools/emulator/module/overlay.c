// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debugfs file "overlay": one write applies a device tree overlay, and
 * closing the file removes it. Only Raspberry Pi's kernels have another way.
 */

#include <linux/err.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"

static ssize_t emu_overlay_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	void *blob = memdup_user(buf, count);
	int ret, id = 0;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = of_overlay_fdt_apply(blob, count, &id, NULL);
	file->private_data = (void *)(long)id;
	kfree(blob);

	return ret ?: count;
}

static int emu_overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	return of_overlay_remove(&id);
}

const struct file_operations emu_overlay_fops = {
	.owner = THIS_MODULE,
	.write = emu_overlay_write,
	.release = emu_overlay_release,
};
