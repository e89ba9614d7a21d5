/* SPDX-License-Identifier: GPL-2.0-only */
/* A 74HC595 in front of the data lines. Only bus.c calls these. */
#ifndef T6963C_SHIFTER_H
#define T6963C_SHIFTER_H

#include "bus.h"

int t6963c_shifter_prepare(struct t6963c_bus *bus);
int t6963c_shifter_load(struct t6963c_bus *bus, u8 byte);
int t6963c_shifter_latch(struct t6963c_bus *bus);

#endif
