// SPDX-License-Identifier: GPL-2.0-only
/* The driver's core on an emulated panel, used as the module uses it. */

#include "chip/chip.h"
#include "rig.h"

struct rig rig;

void rig_build(const struct t6963c_config *config, u32 clock_hz, unsigned int wired,
	       const struct host *host)
{
	static void *memory;
	struct emu_config panel;
	char why[96];

	memset(&rig, 0, sizeof(rig));
	assert_int_equal(t6963c_layout_init(&rig.layout, config, why, sizeof(why)), 0);

	panel = emulated_panel(&rig.layout, clock_hz, wired & BIT(T6963C_RD));
	emulated_bus_init(&rig.bus, &panel, wired, host);
	rig.chip.bus = &rig.bus.bus;
	/* Of the exact size, so that ASan sees an overrun. */
	free(memory);
	memory = calloc(1, t6963c_scroller_memory_size(&rig.layout));
	t6963c_shadow_init(&rig.shadow, &rig.layout, memory);
	rig.target = rig.shadow.scroller.target;
}

int rig_restart(void)
{
	struct t6963c_bus *bus = &rig.bus.bus;

	t6963c_shadow_forget(&rig.shadow);

	return t6963c_bus_idle(bus) ?: t6963c_bus_reset(bus) ?:
	       t6963c_bus_set(bus, T6963C_SELECT, true) ?:
	       t6963c_setup_chip(&rig.chip, &rig.layout.config);
}

unsigned int rig_send(void)
{
	u64 before = rig.bus.chip.stats.writes;

	t6963c_shadow_plan(&rig.shadow, &rig.chip);
	assert_int_equal(t6963c_shadow_send(&rig.shadow, &rig.chip), 0);

	return rig.bus.chip.stats.writes - before;
}

bool rig_is_exact(void)
{
	return emulated_bus_shows(&rig.bus, &rig.layout, rig.target);
}

void rig_randomise(u8 *bytes, size_t size)
{
	while (size--)
		*bytes++ = rand();
}

void rig_send_noise(void)
{
	rig_randomise(rig.target, t6963c_picture_size(&rig.layout));
	rig_send();
}
