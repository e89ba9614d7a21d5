// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep the chip in sync with the shadow: send what has changed, scrub a working
 * chip now and then, and retry a failed one at growing intervals.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/moduleparam.h>

#include "panel.h"

#define T6963C_DEFAULT_SCRUB_MS	10000U
#define T6963C_FIRST_RETRY_MS	10U
#define T6963C_LINES_A_MINUTE	6
/* The length of a slice of a scrub, unless it follows a long update */
#define T6963C_SLICE_NS		(2 * NSEC_PER_MSEC)

static unsigned int t6963c_scrub_ms = T6963C_DEFAULT_SCRUB_MS;
static BLOCKING_NOTIFIER_HEAD(t6963c_scrub_ms_changed);

static int t6963c_set_scrub_ms(const char *text, const struct kernel_param *param)
{
	int ret = param_set_uint(text, param);

	if (!ret)
		blocking_notifier_call_chain(&t6963c_scrub_ms_changed, 0, NULL);

	return ret;
}

static const struct kernel_param_ops t6963c_scrub_ms_ops = {
	.set = t6963c_set_scrub_ms,
	.get = param_get_uint,
};

module_param_cb(scrub_ms, &t6963c_scrub_ms_ops, &t6963c_scrub_ms, 0644);
MODULE_PARM_DESC(scrub_ms, "Milliseconds between repairs of the panel (default 10000, 0 = off)");

static void t6963c_transfer_warn(struct t6963c_panel *panel, const char *message)
{
	if (__ratelimit(&panel->recovery.log_limit))
		dev_warn(panel->dev, "%s\n", message);
}

static const char *t6963c_transfer_explain(int error)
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

static void t6963c_transfer_failed(struct t6963c_panel *panel, int error)
{
	unsigned int longest = min_not_zero(READ_ONCE(t6963c_scrub_ms), T6963C_DEFAULT_SCRUB_MS);
	struct t6963c_recovery *recovery = &panel->recovery;

	if (!recovery->retry_ms)
		t6963c_transfer_warn(panel, t6963c_transfer_explain(error));

	WRITE_ONCE(recovery->retry_ms,
		   min(2 * recovery->retry_ms ?: T6963C_FIRST_RETRY_MS, longest));
	WRITE_ONCE(recovery->errors, recovery->errors + 1);
	panel->in_sync = false;
	t6963c_bus_idle(panel->chip.bus);

	mod_delayed_work(panel->queue, &recovery->work, msecs_to_jiffies(recovery->retry_ms));
}

/* A scrub that is queued already keeps its time. */
static void t6963c_transfer_queue_scrub(struct t6963c_panel *panel, ktime_t last_start)
{
	s64 elapsed_ms = ktime_ms_delta(ktime_get(), last_start);
	unsigned int period = READ_ONCE(t6963c_scrub_ms);

	/* The period counts from the last scrub's start, but half of it always stays free. */
	if (period)
		queue_delayed_work(panel->queue, &panel->recovery.work,
				   msecs_to_jiffies(period - min_t(s64, elapsed_ms, period / 2)));
}

static int t6963c_transfer_select(struct t6963c_panel *panel, bool selected)
{
	return t6963c_bus_set(panel->chip.bus, T6963C_SELECT, selected);
}

/* Call with the chip selected. Leaves it deselected, unless there is an error. */
static int t6963c_transfer_send(struct t6963c_panel *panel)
{
	u64 start;
	int ret;

	t6963c_shadow_plan(&panel->shadow, &panel->chip);

	start = ktime_get_ns();
	ret = t6963c_shadow_send(&panel->shadow, &panel->chip);
	panel->chip.counters.bus_ns += ktime_get_ns() - start;

	return ret ?: t6963c_transfer_select(panel, false);
}

/* A failed chip is left alone until its retry. */
void t6963c_transfer_changes(struct t6963c_panel *panel)
{
	ktime_t start = ktime_get(), end;
	int ret;

	if (!panel->in_sync)
		return;

	ret = t6963c_transfer_select(panel, true) ?: t6963c_transfer_send(panel);
	if (ret)
		t6963c_transfer_failed(panel, ret);

	/* A scrub may take twice as long as this did, so that updates cannot starve it. */
	end = ktime_get();
	panel->recovery.scrub_until = end + 2 * (end - start);
}

static int t6963c_transfer_set_up(struct t6963c_panel *panel)
{
	struct t6963c_bus *bus = panel->chip.bus;
	int ret;

	ret = t6963c_bus_idle(bus) ?: t6963c_bus_reset(bus) ?: t6963c_transfer_select(panel, true);
	if (ret)
		return ret;

	ret = t6963c_setup_chip(&panel->chip, &panel->layout.config);
	if (!ret && panel->chip.too_slow)
		t6963c_transfer_warn(panel,
				     "the chip is slower than assumed, so using the bus timing that reads back; is clock-frequency too high?");

	return ret;
}

/* Resets the chip and sends everything, as nothing has scrubbed a stopped or failed chip. */
void t6963c_transfer_start(struct t6963c_panel *panel)
{
	struct t6963c_recovery *recovery = &panel->recovery;
	int ret;

	panel->started = true;
	recovery->scrub_start = 0;
	t6963c_shadow_forget(&panel->shadow);

	ret = t6963c_transfer_set_up(panel) ?: t6963c_transfer_send(panel);
	if (ret) {
		t6963c_transfer_failed(panel, ret);
		return;
	}

	if (recovery->retry_ms) {
		WRITE_ONCE(recovery->retry_ms, 0);
		WRITE_ONCE(recovery->recoveries, recovery->recoveries + 1);
		t6963c_transfer_warn(panel, "the panel works again");
	}

	panel->in_sync = true;
	t6963c_transfer_queue_scrub(panel, ktime_get());
}

/* Leaves the bus alone from now on, and the display off unless @keep_picture. */
void t6963c_transfer_stop(struct t6963c_panel *panel, bool keep_picture)
{
	struct t6963c_chip *chip = &panel->chip;
	int ret;

	if (panel->in_sync) {
		ret = t6963c_transfer_select(panel, true) ?: t6963c_chip_leave_auto(chip);
		if (!ret && !keep_picture)
			ret = t6963c_chip_set(chip, T6963C_DISPLAY, 0);
		if (ret)
			t6963c_transfer_failed(panel, ret);
	}

	t6963c_bus_idle(chip->bus);
	/* Reset turns the display off on a chip that does not take the command. */
	if (!panel->in_sync)
		t6963c_bus_reset(chip->bus);

	panel->started = false;
	panel->in_sync = false;
}

/* Returns 1 if the scrub needs another slice, 0 if it is complete, or an error. */
static int t6963c_transfer_scrub_slice(struct t6963c_panel *panel)
{
	struct t6963c_recovery *recovery = &panel->recovery;
	struct t6963c_chip *chip = &panel->chip;
	s64 ns = clamp_t(s64, recovery->scrub_until - ktime_get(), T6963C_SLICE_NS, U32_MAX);
	int ret;

	if (recovery->scrub_start) {
		ret = t6963c_transfer_select(panel, true);
	} else {
		recovery->scrub_start = ktime_get();
		ret = t6963c_bus_idle(chip->bus) ?: t6963c_transfer_select(panel, true) ?:
		      t6963c_shadow_begin_scrub(&panel->shadow, chip);
	}

	return ret ?: t6963c_shadow_scrub(&panel->shadow, chip, ns) ?: t6963c_transfer_send(panel);
}

static void t6963c_transfer_scrub(struct t6963c_panel *panel)
{
	struct t6963c_recovery *recovery = &panel->recovery;
	int ret = t6963c_transfer_scrub_slice(panel);

	if (ret < 0) {
		t6963c_transfer_failed(panel, ret);
	} else if (ret) {
		/* Updates that are queued already go first. */
		mod_delayed_work(panel->queue, &recovery->work, 0);
	} else {
		t6963c_transfer_queue_scrub(panel, recovery->scrub_start);
		recovery->scrub_start = 0;
	}
}

static void t6963c_transfer_recover(struct work_struct *work)
{
	struct t6963c_panel *panel = container_of(work, struct t6963c_panel, recovery.work.work);
	u64 start;

	mutex_lock(&panel->bus_lock);
	start = ktime_get_ns();
	if (panel->started && !panel->in_sync)
		t6963c_transfer_start(panel);
	else if (panel->in_sync && (panel->recovery.scrub_start || READ_ONCE(t6963c_scrub_ms)))
		t6963c_transfer_scrub(panel);
	mutex_unlock(&panel->bus_lock);

	mutex_lock(&panel->lock);
	panel->chip.counters.busy_ns += ktime_get_ns() - start;
	mutex_unlock(&panel->lock);
}

static int t6963c_transfer_scrub_ms_changed(struct notifier_block *block, unsigned long action,
					    void *data)
{
	struct t6963c_panel *panel =
		container_of(block, struct t6963c_panel, recovery.scrub_ms_changed);

	mod_delayed_work(panel->queue, &panel->recovery.work, 0);

	return NOTIFY_OK;
}

static void t6963c_transfer_release(void *data)
{
	struct t6963c_recovery *recovery = data;

	blocking_notifier_chain_unregister(&t6963c_scrub_ms_changed, &recovery->scrub_ms_changed);
	cancel_delayed_work_sync(&recovery->work);
}

int devm_t6963c_transfer_init(struct t6963c_panel *panel)
{
	struct t6963c_recovery *recovery = &panel->recovery;

	INIT_DELAYED_WORK(&recovery->work, t6963c_transfer_recover);
	ratelimit_state_init(&recovery->log_limit, 60 * HZ, T6963C_LINES_A_MINUTE);
	ratelimit_set_flags(&recovery->log_limit, RATELIMIT_MSG_ON_RELEASE);

	recovery->scrub_ms_changed.notifier_call = t6963c_transfer_scrub_ms_changed;
	blocking_notifier_chain_register(&t6963c_scrub_ms_changed, &recovery->scrub_ms_changed);

	return devm_add_action_or_reset(panel->dev, t6963c_transfer_release, recovery);
}
