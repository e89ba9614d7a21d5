/* SPDX-License-Identifier: GPL-2.0-only */
/* Clear the text layer, and choose its mode. */
#ifndef CTL_LAYER_H
#define CTL_LAYER_H

#include "glyphs.h"

void layer_clear_cells(struct t6963c_text *text);
void layer_reset(struct glyphs *glyphs);
void layer_switch_on(const struct t6963c_layout *layout, struct t6963c_text *text);
bool layer_lies_on_plain_cell(const struct t6963c_layout *layout, const struct t6963c_text *text,
			      const u8 *picture, bool on);
bool layer_has_attributes(const struct t6963c_text *text);
void layer_leave_attribute_mode(struct glyphs *glyphs);

#endif
