// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rest of the machine: a work item that times its own wait on the per-CPU
 * queue, and a button for the kernel's gpio-keys, whose debounce waits there too.
 * Both run from when the module is loaded until the last press is over.
 */

#include <linux/gpio/driver.h>
#include <linux/gpio_keys.h>
#include <linux/hrtimer.h>
#include <linux/input.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

/* In step with neither the tick nor the panel */
#define STEP_NS		1050000
#define PRESSED_STEPS	19
#define PERIOD_STEPS	41
/* Time to open the input device */
#define FIRST_STEP	-100

static int presses = 100;
module_param(presses, int, 0444);
static unsigned long longest_wait_ns;
module_param(longest_wait_ns, ulong, 0444);

static struct platform_device *keys;
static struct hrtimer timer;
static int irq, step = FIRST_STEP;
static bool pressed;
static u64 queued;

static void note_wait(struct work_struct *work)
{
	longest_wait_ns = max_t(u64, longest_wait_ns, ktime_get_ns() - READ_ONCE(queued));
	WRITE_ONCE(queued, 0);
}

static DECLARE_WORK(work, note_wait);

static enum hrtimer_restart take_step(struct hrtimer *timer)
{
	if (step >= presses * PERIOD_STEPS)
		return HRTIMER_NORESTART;

	if (step >= 0 && !READ_ONCE(queued)) {
		WRITE_ONCE(queued, ktime_get_ns());
		schedule_work(&work);
	}

	if (pressed != (step >= 0 && step % PERIOD_STEPS < PRESSED_STEPS)) {
		WRITE_ONCE(pressed, !pressed);
		generic_handle_irq(irq);
	}

	step++;
	hrtimer_forward_now(timer, STEP_NS);

	return HRTIMER_RESTART;
}

static int button_get(struct gpio_chip *chip, unsigned int offset)
{
	return READ_ONCE(pressed);
}

static int button_to_irq(struct gpio_chip *chip, unsigned int offset)
{
	return irq;
}

static struct gpio_chip chip = {
	.label = "button",
	.base = -1,
	.ngpio = 1,
	/* Or gpio-keys would debounce with a timer alone */
	.can_sleep = true,
	.get = button_get,
	.to_irq = button_to_irq,
};

static struct gpio_keys_button button = { .code = KEY_PLAY, .debounce_interval = 5 };

static int __init neighbour_init(void)
{
	const struct gpio_keys_platform_data data = { .buttons = &button, .nbuttons = 1 };
	int ret;

	irq = irq_alloc_desc(NUMA_NO_NODE);
	if (irq < 0)
		return irq;

	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(irq, IRQ_NOREQUEST);

	ret = gpiochip_add_data(&chip, NULL);
	if (ret)
		goto free_irq;

	button.gpio = chip.base;
	keys = platform_device_register_data(NULL, "gpio-keys", PLATFORM_DEVID_NONE, &data,
					     sizeof(data));
	ret = PTR_ERR_OR_ZERO(keys);
	if (ret)
		goto remove_chip;

	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer.function = take_step;
	hrtimer_start(&timer, STEP_NS, HRTIMER_MODE_REL);

	return 0;

remove_chip:
	gpiochip_remove(&chip);
free_irq:
	irq_free_desc(irq);

	return ret;
}
module_init(neighbour_init);

static void __exit neighbour_exit(void)
{
	hrtimer_cancel(&timer);
	cancel_work_sync(&work);
	platform_device_unregister(keys);
	gpiochip_remove(&chip);
	irq_free_desc(irq);
}
module_exit(neighbour_exit);

MODULE_DESCRIPTION("What a T6963C panel makes others wait");
MODULE_LICENSE("GPL");
