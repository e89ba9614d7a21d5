// SPDX-License-Identifier: GPL-2.0-only
/* The chip model behind a gpio_chip, with its glass and counters in debugfs. */

#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#include "../model.h"

/* As on a Raspberry Pi */
#define EMU_LINES	54
/* In the "wiring" property; any other number past the lines is unconnected. */
#define EMU_TIED_LOW	0xfe

struct emu_board {
	struct gpio_chip gpio;
	spinlock_t lock; /* guards all that follows */
	enum emu_pin pin[EMU_LINES];
	enum emu_level level[EMU_LINES];
	u64 gpio_writes;
	u64 gpio_others;
	struct emu_chip chip;
};

static void emu_drive(struct gpio_chip *gpio, unsigned int line, enum emu_level level,
		      bool changes_direction)
{
	struct emu_board *board = container_of(gpio, struct emu_board, gpio);
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	board->gpio_others += changes_direction;
	board->gpio_writes += !changes_direction;
	if (changes_direction || board->level[line] != EMU_FLOAT) {
		board->level[line] = level;
		if (board->pin[line] < EMU_PIN_COUNT)
			emu_set_pin(&board->chip, board->pin[line], level, ktime_get_ns());
	}
	spin_unlock_irqrestore(&board->lock, flags);
}

static int emu_direction_input(struct gpio_chip *gpio, unsigned int line)
{
	emu_drive(gpio, line, EMU_FLOAT, true);

	return 0;
}

static int emu_direction_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	emu_drive(gpio, line, value ? EMU_HIGH : EMU_LOW, true);

	return 0;
}

static void emu_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	emu_drive(gpio, line, value ? EMU_HIGH : EMU_LOW, false);
}

static int emu_get(struct gpio_chip *gpio, unsigned int line)
{
	struct emu_board *board = container_of(gpio, struct emu_board, gpio);
	enum emu_level level;
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	board->gpio_others++;
	level = board->level[line];
	if (level == EMU_FLOAT && board->pin[line] < EMU_PIN_COUNT)
		level = emu_get_pin(&board->chip, board->pin[line], ktime_get_ns());
	spin_unlock_irqrestore(&board->lock, flags);

	return level == EMU_HIGH;
}

/* One byte for each dot, row by row */
static int emu_glass_show(struct seq_file *file, void *unused)
{
	struct emu_board *board = file->private;
	size_t size = board->chip.config.width * board->chip.config.height;
	u8 *dots = kmalloc(size, GFP_KERNEL);

	if (!dots)
		return -ENOMEM;

	spin_lock_irq(&board->lock);
	emu_render(&board->chip, ktime_get_ns(), dots);
	spin_unlock_irq(&board->lock);

	seq_write(file, dots, size);
	kfree(dots);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_glass);

static int emu_counters_show(struct seq_file *file, void *unused)
{
	struct emu_board *board = file->private;
	const struct emu_stats *stats = &board->chip.stats;
	int i;

	spin_lock_irq(&board->lock);
	seq_printf(file, "writes %llu\nstatus_reads %llu\nunchecked_writes %llu\n",
		   stats->writes, stats->status_reads, stats->unchecked_writes);
	seq_printf(file, "unwritten_shown %llu\ndisplay %u\n",
		   stats->unwritten_shown, board->chip.display);
	seq_printf(file, "gpio_writes %llu\ngpio_others %llu\n",
		   board->gpio_writes, board->gpio_others);
	for (i = 0; i < EMU_VIOLATION_COUNT; i++)
		seq_printf(file, "violation.%s %llu\n", emu_violation_name(i),
			   board->chip.violations[i]);
	spin_unlock_irq(&board->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_counters);

static int emu_power_up(struct device *dev, struct emu_board *board)
{
	struct emu_config config = {
		.dual_scan = device_property_read_bool(dev, "dual-scan"),
		.wait_mode = device_property_read_bool(dev, "literal-wait") ? EMU_WAIT_LITERAL :
									      EMU_WAIT_BOUNDED,
	};
	u32 wiring[EMU_PIN_COUNT];
	int i;

	if (device_property_read_u32(dev, "width", &config.width) ||
	    device_property_read_u32(dev, "height", &config.height) ||
	    device_property_read_u32(dev, "font-width", &config.font_width) ||
	    device_property_read_u32(dev, "columns", &config.columns) ||
	    device_property_read_u32(dev, "ram-size", &config.ram_size) ||
	    device_property_read_u32(dev, "clock-frequency", &config.clock_hz) ||
	    device_property_read_u32_array(dev, "wiring", wiring, EMU_PIN_COUNT) ||
	    emu_init(&board->chip, &config, ktime_get_ns()))
		return dev_err_probe(dev, -EINVAL, "a property is missing or out of range\n");

	for (i = 0; i < EMU_LINES; i++) {
		board->pin[i] = EMU_PIN_COUNT;
		board->level[i] = EMU_FLOAT;
	}

	for (i = 0; i < EMU_PIN_COUNT; i++) {
		if (wiring[i] < EMU_LINES)
			board->pin[wiring[i]] = i;
		else if (wiring[i] == EMU_TIED_LOW)
			emu_set_pin(&board->chip, i, EMU_LOW, ktime_get_ns());
	}

	return 0;
}

static void emu_remove_files(void *dir)
{
	debugfs_remove_recursive(dir);
}

static int emu_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu_board *board;
	struct dentry *dir;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	spin_lock_init(&board->lock);
	ret = emu_power_up(dev, board);
	if (ret)
		return ret;

	dir = debugfs_create_dir(dev_name(dev), NULL);
	debugfs_create_file("glass", 0444, dir, board, &emu_glass_fops);
	debugfs_create_file("counters", 0444, dir, board, &emu_counters_fops);
	ret = devm_add_action_or_reset(dev, emu_remove_files, dir);
	if (ret)
		return ret;

	/* No set_multiple: neither Pi GPIO driver has it. */
	board->gpio.label = dev_name(dev);
	board->gpio.parent = dev;
	board->gpio.owner = THIS_MODULE;
	board->gpio.base = -1;
	board->gpio.ngpio = EMU_LINES;
	board->gpio.direction_input = emu_direction_input;
	board->gpio.direction_output = emu_direction_output;
	board->gpio.set = emu_set;
	board->gpio.get = emu_get;

	return devm_gpiochip_add_data(dev, &board->gpio, NULL);
}

static const struct of_device_id emu_of_match[] = {
	{ .compatible = "t6963c-emulator" },
	{ }
};

static struct platform_driver emu_driver = {
	.driver = {
		.name = "t6963c-emu",
		.of_match_table = emu_of_match,
	},
	.probe = emu_probe,
};
module_platform_driver(emu_driver);

MODULE_DESCRIPTION("A T6963C panel on emulated GPIO lines");
MODULE_LICENSE("GPL");
