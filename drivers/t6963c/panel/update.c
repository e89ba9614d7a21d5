// SPDX-License-Identifier: GPL-2.0-only
/* Keep the chip in step with the shadow. */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/sched.h>

#include "../core/setup.h"
#include "internal.h"

/* The longest that a read-back holds drawing up, and the time for that to get in */
#define T6963C_AUDIT_SLICE_NS	4000000
#define T6963C_AUDIT_PAUSE_US	200

void t6963c_panel_lock(struct t6963c_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->begun_ns = ktime_get_ns();
	panel->begun_cpu_ns = current->se.sum_exec_runtime;
}

void t6963c_panel_unlock(struct t6963c_panel *panel)
{
	panel->chip.counters.busy_ns += ktime_get_ns() - panel->begun_ns;
	mutex_unlock(&panel->lock);
}

static int t6963c_panel_select(struct t6963c_panel *panel, bool selected)
{
	return t6963c_bus_set(panel->chip.bus, T6963C_SELECT, selected);
}

static int t6963c_panel_restart(struct t6963c_panel *panel)
{
	struct t6963c_bus *bus = panel->chip.bus;
	int ret;

	t6963c_shadow_forget(&panel->shadow);

	ret = t6963c_bus_idle(bus) ?: t6963c_bus_reset(bus) ?: t6963c_panel_select(panel, true) ?:
	      t6963c_setup_chip(&panel->chip, &panel->layout.config);
	if (!ret && panel->chip.too_slow)
		t6963c_health_warn(&panel->health,
				   "the chip is slower than assumed, so going at the pace that reads back; is clock-frequency too high?");

	return ret;
}

static int t6963c_panel_send(struct t6963c_panel *panel)
{
	u64 start;
	int ret;

	t6963c_shadow_plan(&panel->shadow, &panel->chip);

	start = ktime_get_ns();
	ret = t6963c_shadow_send(&panel->shadow, &panel->chip);
	panel->chip.counters.bus_ns += ktime_get_ns() - start;

	return ret;
}

/* Sends what has changed, unless selecting the chip gave the error @ret. */
static void t6963c_panel_finish(struct t6963c_panel *panel, int ret)
{
	ret = ret ?: t6963c_panel_send(panel) ?: t6963c_panel_select(panel, false);
	if (ret)
		t6963c_bus_idle(panel->chip.bus);

	panel->in_step = !ret;
	t6963c_health_report(&panel->health, ret);
}

/* Brings the chip up to date. After a failure the next call starts from reset. */
void t6963c_panel_update(struct t6963c_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	if (panel->in_step)
		t6963c_panel_finish(panel, t6963c_panel_select(panel, true));
	else if (panel->powered)
		t6963c_panel_finish(panel, t6963c_panel_restart(panel));
}

/* However busy the drawing, a failed chip is left alone until its retry. */
void t6963c_panel_commit(struct t6963c_panel *panel)
{
	if (!panel->health.failed)
		t6963c_panel_update(panel);
}

/* Drops the lock now and then, and gives up if the chip fails or goes off meanwhile. */
static void t6963c_panel_audit(struct t6963c_panel *panel)
{
	struct t6963c_chip *chip = &panel->chip;
	int ret;

	ret = t6963c_bus_idle(chip->bus) ?: t6963c_panel_select(panel, true) ?:
	      t6963c_shadow_begin_audit(&panel->shadow, chip);

	while (!ret) {
		ret = t6963c_shadow_audit(&panel->shadow, chip, T6963C_AUDIT_SLICE_NS);
		if (ret <= 0)
			break;

		t6963c_panel_unlock(panel);
		fsleep(T6963C_AUDIT_PAUSE_US);
		t6963c_panel_lock(panel);
		if (!panel->in_step)
			return;

		ret = t6963c_panel_select(panel, true);
	}

	t6963c_panel_finish(panel, ret);
}

void t6963c_panel_scrub(struct t6963c_health *health)
{
	struct t6963c_panel *panel = container_of(health, struct t6963c_panel, health);

	t6963c_panel_lock(panel);
	if (panel->in_step)
		t6963c_panel_audit(panel);
	else
		t6963c_panel_update(panel);
	t6963c_panel_unlock(panel);
}
