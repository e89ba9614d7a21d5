// SPDX-License-Identifier: GPL-2.0-only
/* Scrub a working panel now and then, and retry a failed one ever more slowly. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/moduleparam.h>

#include "health.h"

#define T6963C_DEFAULT_SCRUB_MS	10000U
#define T6963C_FIRST_RETRY_MS	10U
#define T6963C_LINES_A_MINUTE	6

static unsigned int t6963c_scrub_ms = T6963C_DEFAULT_SCRUB_MS;
static BLOCKING_NOTIFIER_HEAD(t6963c_scrub_ms_listeners);

static int t6963c_set_scrub_ms(const char *text, const struct kernel_param *param)
{
	int ret = param_set_uint(text, param);

	if (!ret)
		blocking_notifier_call_chain(&t6963c_scrub_ms_listeners, 0, NULL);

	return ret;
}

static const struct kernel_param_ops t6963c_scrub_ms_ops = {
	.set = t6963c_set_scrub_ms,
	.get = param_get_uint,
};

module_param_cb(scrub_ms, &t6963c_scrub_ms_ops, &t6963c_scrub_ms, 0644);
MODULE_PARM_DESC(scrub_ms, "Milliseconds between repairs of the panel (default 10000, 0 = off)");

void t6963c_health_warn(struct t6963c_health *health, const char *message)
{
	if (__ratelimit(&health->log_limit))
		dev_warn(health->dev, "%s\n", message);
}

static const char *t6963c_health_explain(int error)
{
	switch (error) {
	case -ETIMEDOUT:
		return "no ready status from the chip: check its power and wiring; retrying";
	case -EILSEQ:
		return "display RAM does not read back: check the data lines; retrying";
	default:
		return "a GPIO line does not follow: check for shorts; retrying";
	}
}

static void t6963c_health_failed(struct t6963c_health *health, int error)
{
	unsigned int longest = READ_ONCE(t6963c_scrub_ms) ?: T6963C_DEFAULT_SCRUB_MS;

	if (!health->failed)
		t6963c_health_warn(health, t6963c_health_explain(error));

	health->retry_ms = health->failed ? 2 * health->retry_ms : T6963C_FIRST_RETRY_MS;
	health->retry_ms = min3(health->retry_ms, longest, T6963C_DEFAULT_SCRUB_MS);
	health->failed = true;
	health->errors++;

	mod_delayed_work(health->queue, &health->work, msecs_to_jiffies(health->retry_ms));
}

/* Call after each update, with its result. */
void t6963c_health_report(struct t6963c_health *health, int error)
{
	unsigned int period = READ_ONCE(t6963c_scrub_ms);

	if (error) {
		t6963c_health_failed(health, error);
		return;
	}

	if (health->failed) {
		health->failed = false;
		health->recoveries++;
		t6963c_health_warn(health, "the panel works again");
	}

	/* A scrub that is already due keeps its time. */
	if (period)
		queue_delayed_work(health->queue, &health->work, msecs_to_jiffies(period));
}

/* Jobs that are already waiting go first. */
void t6963c_health_scrub_now(struct t6963c_health *health)
{
	mod_delayed_work(health->queue, &health->work, 0);
}

static void t6963c_health_work(struct work_struct *work)
{
	struct t6963c_health *health = container_of(work, struct t6963c_health, work.work);

	if (health->failed || health->scrubbing || READ_ONCE(t6963c_scrub_ms))
		health->scrub(health);
}

static int t6963c_health_period_changed(struct notifier_block *block, unsigned long action,
					void *data)
{
	t6963c_health_scrub_now(container_of(block, struct t6963c_health, period_changed));

	return NOTIFY_OK;
}

static void t6963c_health_stop(void *data)
{
	struct t6963c_health *health = data;

	blocking_notifier_chain_unregister(&t6963c_scrub_ms_listeners, &health->period_changed);
	cancel_delayed_work_sync(&health->work);
}

int devm_t6963c_health_init(struct device *dev, struct t6963c_health *health,
			    const struct t6963c_counters *counters, struct workqueue_struct *queue,
			    void (*scrub)(struct t6963c_health *health))
{
	health->dev = dev;
	health->counters = counters;
	health->queue = queue;
	health->scrub = scrub;
	INIT_DELAYED_WORK(&health->work, t6963c_health_work);
	ratelimit_state_init(&health->log_limit, 60 * HZ, T6963C_LINES_A_MINUTE);
	ratelimit_set_flags(&health->log_limit, RATELIMIT_MSG_ON_RELEASE);

	health->period_changed.notifier_call = t6963c_health_period_changed;
	blocking_notifier_chain_register(&t6963c_scrub_ms_listeners, &health->period_changed);

	return devm_add_action_or_reset(dev, t6963c_health_stop, health);
}
