// SPDX-License-Identifier: GPL-2.0-only
/* The read-only files in sysfs; see Documentation/ABI/testing/sysfs-driver-t6963c-fb. */

#include "sysfs.h"

/* @_value is an expression in "panel". */
#define T6963C_STATUS_ATTR(_name, _format, _value)					\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct t6963c_panel *panel = dev_get_drvdata(dev);				\
											\
	return sysfs_emit(buf, _format "\n", _value);					\
}											\
static DEVICE_ATTR_RO(_name)

/* The same in "chip". Values change several times during set-up, so wait for the result. */
#define T6963C_CHIP_ATTR(_name, _format, _value)					\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct t6963c_panel *panel = dev_get_drvdata(dev);				\
	const struct t6963c_chip *chip = &panel->chip;					\
	ssize_t ret;									\
											\
	mutex_lock(&panel->bus_lock);							\
	ret = sysfs_emit(buf, _format "\n", _value);					\
	mutex_unlock(&panel->bus_lock);							\
											\
	return ret;									\
}											\
static DEVICE_ATTR_RO(_name)

static const char *t6963c_reset_gpio_state(const struct t6963c_bus *bus)
{
	if (bus->reset_stays_low)
		return "low";

	return bus->lines.wired & BIT(T6963C_RESET) ? "used" : "none";
}

T6963C_STATUS_ATTR(state, "%s", READ_ONCE(panel->recovery.retry_ms) ? "failed" : "ok");
T6963C_STATUS_ATTR(errors, "%lu", READ_ONCE(panel->recovery.errors));
T6963C_STATUS_ATTR(recoveries, "%lu", READ_ONCE(panel->recovery.recoveries));
T6963C_STATUS_ATTR(blank, "%d", t6963c_panel_is_blanked(panel));
T6963C_STATUS_ATTR(source, "%s",
		   t6963c_source_is_active(&panel->framebuffer) ? "framebuffer" : "kms");
T6963C_CHIP_ATTR(reset_gpio, "%s", t6963c_reset_gpio_state(chip->bus));
T6963C_CHIP_ATTR(repairs, "%llu", chip->counters.repairs);
T6963C_CHIP_ATTR(byte_ns, "%u", chip->timing == T6963C_TIMED ? chip->byte_ns : 0);
T6963C_CHIP_ATTR(shortest_gap_ns, "%u", chip->bus->shortest_gap_ns);

static ssize_t picture_read(struct file *file, struct kobject *kobj, t6963c_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	count = t6963c_clamp_count(count, offset, t6963c_picture_size(&panel->layout));
	if (!count)
		return 0;

	mutex_lock(&panel->lock);
	memcpy(buf, panel->shadow.scroller.target + offset, count);
	mutex_unlock(&panel->lock);

	return count;
}

/* As private as /dev/fbN: udev gives both to the same group. */
static t6963c_bin_attribute bin_attr_picture = {
	.attr = { .name = "picture", .mode = 0440 },
	.read = picture_read,
};

static struct attribute *t6963c_status_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_reset_gpio.attr,
	&dev_attr_errors.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_repairs.attr,
	&dev_attr_byte_ns.attr,
	&dev_attr_shortest_gap_ns.attr,
	&dev_attr_blank.attr,
	&dev_attr_source.attr,
	NULL
};

static t6963c_bin_attribute *t6963c_status_bin_attrs[] = {
	&bin_attr_picture,
	NULL
};

const struct attribute_group t6963c_status_group = {
	.attrs = t6963c_status_attrs,
	.bin_attrs = t6963c_status_bin_attrs,
};
