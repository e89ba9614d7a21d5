/* SPDX-License-Identifier: GPL-2.0-only */
/* Find out why the panel would not show what a command has drawn. */
#ifndef CTL_VISIBILITY_H
#define CTL_VISIBILITY_H

#include "display.h"

#define KMS_HIDES	"a KMS program has the panel, so this shows only when that program ends"
#define ATTRIBUTES_HIDE	"text attributes hide the picture; replace that text, or run 't6963ctl mode or'"

bool visibility_has_picture(struct display *display);
void visibility_keep_text_legible(struct display *display);
const char *visibility_why_text_hidden(struct display *display);
const char *visibility_why_picture_hidden(const struct display *display);

#endif
