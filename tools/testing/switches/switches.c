// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO lines with interrupts, each with a pull-up and a switch to ground.
 *
 * A write to the debugfs file "switches" plays an array of struct change, and
 * returns after the last. A timer makes the changes, so they come on time
 * however busy the CPU is, as they would from a hand.
 */

#include <linux/completion.h>
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

/* As on a Raspberry Pi's header */
#define LINES	28

struct change {
	u32 line;	/* its switch opens or closes */
	u32 pause_us;	/* until the next change */
};

static const struct change *next, *end;
static DECLARE_COMPLETION(played);
static unsigned long closed;
static struct hrtimer timer;
static int first_irq;

static enum hrtimer_restart make_change(struct hrtimer *timer)
{
	if (next == end) {
		complete(&played);
		return HRTIMER_NORESTART;
	}

	change_bit(next->line % LINES, &closed);
	generic_handle_irq(first_irq + next->line % LINES);
	hrtimer_forward_now(timer, (u64)next->pause_us * NSEC_PER_USEC);
	next++;

	return HRTIMER_RESTART;
}

static ssize_t play(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct change *changes = memdup_user(buf, count);

	if (IS_ERR(changes))
		return PTR_ERR(changes);

	next = changes;
	end = changes + count / sizeof(*changes);
	hrtimer_start(&timer, 0, HRTIMER_MODE_REL);
	wait_for_completion(&played);
	kfree(changes);

	return count;
}

static const struct file_operations play_fops = {
	.owner = THIS_MODULE,
	.write = play,
};

static int switches_get(struct gpio_chip *chip, unsigned int line)
{
	return !test_bit(line, &closed);
}

static int switches_to_irq(struct gpio_chip *chip, unsigned int line)
{
	return first_irq + line;
}

static struct gpio_chip chip = {
	.label = "switches",
	.base = -1,
	.ngpio = LINES,
	.get = switches_get,
	.to_irq = switches_to_irq,
};

static int switches_probe(struct platform_device *pdev)
{
	int irq;

	first_irq = devm_irq_alloc_descs(&pdev->dev, -1, 1, LINES, NUMA_NO_NODE);
	if (first_irq < 0)
		return first_irq;

	for (irq = first_irq; irq < first_irq + LINES; irq++) {
		irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(irq, IRQ_NOREQUEST);
	}

	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer.function = make_change;
	debugfs_create_file("switches", 0200, NULL, NULL, &play_fops);
	chip.parent = &pdev->dev;

	return devm_gpiochip_add_data(&pdev->dev, &chip, NULL);
}

static const struct of_device_id switches_of_match[] = {
	{ .compatible = "emulated-switches" },
	{ }
};

static struct platform_driver switches_driver = {
	.driver = {
		.name = "switches",
		.of_match_table = switches_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = switches_probe,
};

/* There is no exit function, so the module stays until the guest ends. */
builtin_platform_driver(switches_driver);

MODULE_DESCRIPTION("Switches on emulated GPIO lines");
MODULE_LICENSE("GPL");
