// SPDX-License-Identifier: GPL-2.0-only
/* The text layer in sysfs; see Documentation/ABI/testing/sysfs-driver-t6963c-fb. */

#include <linux/string.h>

#include "sysfs.h"

#define T6963C_OFFSET(member)	offsetof(struct t6963c_text, member)

static const struct t6963c_layout *t6963c_dev_layout(struct device *dev)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	return &panel->layout;
}

/* Copies @size bytes from @offset in struct t6963c_text. */
static void t6963c_read_text(struct t6963c_panel *panel, void *buf, size_t offset, size_t size)
{
	mutex_lock(&panel->lock);
	memcpy(buf, (u8 *)&panel->text + offset, size);
	mutex_unlock(&panel->lock);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", t6963c_dev_layout(dev)->stride);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", t6963c_text_height(t6963c_dev_layout(dev)));
}
static DEVICE_ATTR_RO(rows);

static ssize_t t6963c_show_enum(struct device *dev, size_t offset, const char * const *names,
				char *buf)
{
	int value;

	t6963c_read_text(dev_get_drvdata(dev), &value, offset, sizeof(value));

	return sysfs_emit(buf, "%s\n", names[value]);
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return t6963c_show_enum(dev, T6963C_OFFSET(mode), t6963c_text_mode_names, buf);
}

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return t6963c_show_enum(dev, T6963C_OFFSET(charset), t6963c_charset_names, buf);
}

/* Sets the enum at @offset in struct t6963c_text, unless @value is an error. */
static int t6963c_write_enum(struct device *dev, size_t offset, int value)
{
	if (value < 0)
		return value;

	return t6963c_panel_write_text(dev_get_drvdata(dev), &value, offset, sizeof(value));
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return t6963c_write_enum(dev, T6963C_OFFSET(mode),
				 sysfs_match_string(t6963c_text_mode_names, buf)) ?: count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t charset_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return t6963c_write_enum(dev, T6963C_OFFSET(charset),
				 sysfs_match_string(t6963c_charset_names, buf)) ?: count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t cursor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);
	struct t6963c_cursor cursor;

	t6963c_read_text(panel, &cursor, T6963C_OFFSET(cursor), sizeof(cursor));

	return t6963c_cursor_format(&cursor, buf, PAGE_SIZE);
}

static ssize_t cursor_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);
	struct t6963c_cursor cursor;
	int ret;

	ret = t6963c_cursor_parse(&cursor, t6963c_dev_layout(dev), buf);
	if (ret)
		return ret;

	return t6963c_panel_write_text(panel, &cursor, T6963C_OFFSET(cursor),
				       sizeof(cursor)) ?: count;
}
static DEVICE_ATTR_RW(cursor);

/* Where the attribute's bytes lie in struct t6963c_text */
static size_t t6963c_array_start(const struct bin_attribute *attr)
{
	return (uintptr_t)attr->private;
}

static size_t t6963c_array_size(struct t6963c_panel *panel, const struct bin_attribute *attr)
{
	return attr->size ?: t6963c_text_size(&panel->layout);
}

static ssize_t t6963c_array_read(struct file *file, struct kobject *kobj,
				 t6963c_bin_attribute *attr,
				 char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	count = t6963c_clamp_count(count, offset, t6963c_array_size(panel, attr));
	if (count)
		t6963c_read_text(panel, buf, t6963c_array_start(attr) + offset, count);

	return count;
}

static ssize_t t6963c_array_write(struct file *file, struct kobject *kobj,
				  t6963c_bin_attribute *attr,
				  char *buf, loff_t offset, size_t count)
{
	struct t6963c_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	count = t6963c_clamp_count(count, offset, t6963c_array_size(panel, attr));
	if (!count)
		return -EFBIG;

	offset += t6963c_array_start(attr);

	return t6963c_panel_write_text(panel, buf, offset, count) ?: count;
}

static ssize_t t6963c_attributes_write(struct file *file, struct kobject *kobj,
				       t6963c_bin_attribute *attr,
				       char *buf, loff_t offset, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		if (!t6963c_attribute_valid(buf[i]))
			return -EINVAL;

	return t6963c_array_write(file, kobj, attr, buf, offset, count);
}

#define T6963C_ARRAY_ATTR(_name, _write, _size)					\
	t6963c_bin_attribute bin_attr_##_name = {				\
		.attr = { .name = __stringify(_name), .mode = 0644 },		\
		.private = (void *)T6963C_OFFSET(_name),			\
		.size = _size,							\
		.read = t6963c_array_read,					\
		.write = _write,						\
	}

static T6963C_ARRAY_ATTR(cells, t6963c_array_write, 0);
static T6963C_ARRAY_ATTR(attributes, t6963c_attributes_write, 0);
static T6963C_ARRAY_ATTR(glyphs, t6963c_array_write, T6963C_GLYPH_BYTES);

static struct attribute *t6963c_text_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_mode.attr,
	&dev_attr_charset.attr,
	&dev_attr_cursor.attr,
	NULL
};

static t6963c_bin_attribute *t6963c_text_arrays[] = {
	&bin_attr_cells,
	&bin_attr_attributes,
	&bin_attr_glyphs,
	NULL
};

const struct attribute_group t6963c_text_group = {
	.name = "text",
	.attrs = t6963c_text_attrs,
	.bin_attrs = t6963c_text_arrays,
};
