/* SPDX-License-Identifier: GPL-2.0-only */
/* Set a chip up, and find its pace if it can be read. */
#ifndef T6963C_SETUP_H
#define T6963C_SETUP_H

#include "chip.h"

/* Above every default. Up to this oscillator, the long strobe costs a sixth at most. */
#define T6963C_LONG_STROBE_HZ	3000000

int t6963c_setup_chip(struct t6963c_chip *chip, const struct t6963c_config *config);

#endif
