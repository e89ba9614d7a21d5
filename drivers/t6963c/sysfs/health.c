// SPDX-License-Identifier: GPL-2.0-only
/* The panel's health in sysfs; see Documentation/ABI/testing/sysfs-driver-t6963c-fb. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../panel/health.h"
#include "../panel/panel.h"
#include "sysfs.h"

static const struct t6963c_health *t6963c_dev_health(struct device *dev)
{
	return t6963c_panel_health(dev_get_drvdata(dev));
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", t6963c_dev_health(dev)->failed ? "failed" : "ok");
}
static DEVICE_ATTR_RO(state);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", t6963c_dev_health(dev)->errors);
}
static DEVICE_ATTR_RO(errors);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", t6963c_dev_health(dev)->recoveries);
}
static DEVICE_ATTR_RO(recoveries);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%llu\n", t6963c_dev_health(dev)->counters->repairs);
}
static DEVICE_ATTR_RO(repairs);

static ssize_t byte_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", t6963c_panel_byte_ns(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(byte_ns);

static ssize_t shortest_gap_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", t6963c_panel_shortest_gap_ns(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(shortest_gap_ns);

static struct attribute *t6963c_health_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_errors.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_repairs.attr,
	&dev_attr_byte_ns.attr,
	&dev_attr_shortest_gap_ns.attr,
	NULL
};

const struct attribute_group t6963c_health_group = {
	.attrs = t6963c_health_attrs,
};
