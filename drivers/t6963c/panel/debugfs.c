// SPDX-License-Identifier: GPL-2.0-only
/* What a panel's updates have cost, in debugfs. */

#include <linux/debugfs.h>
#include <linux/device.h>

#include "debugfs.h"

static void t6963c_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

int devm_t6963c_debugfs_init(struct device *dev, struct t6963c_counters *counters)
{
	struct dentry *dir;
	char *name;

	name = devm_kasprintf(dev, GFP_KERNEL, "t6963c-fb-%s", dev_name(dev));
	if (!name)
		return -ENOMEM;

	dir = debugfs_create_dir(name, NULL);
	debugfs_create_u64("frames", 0444, dir, &counters->frames);
	debugfs_create_u64("bytes", 0444, dir, &counters->bytes);
	debugfs_create_u64("cycles", 0444, dir, &counters->cycles);
	debugfs_create_u64("scrolls", 0444, dir, &counters->scrolls);
	debugfs_create_u64("busy_ns", 0444, dir, &counters->busy_ns);
	debugfs_create_u64("bus_ns", 0444, dir, &counters->bus_ns);

	return devm_add_action_or_reset(dev, t6963c_debugfs_remove, dir);
}
