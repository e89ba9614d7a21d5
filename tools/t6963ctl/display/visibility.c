// SPDX-License-Identifier: GPL-2.0-only
/* Find out why the panel would not show what a command has drawn. */

#include "display.h"

/* Returns whether any dot of the picture is on. Assumes so if the picture cannot be read. */
bool visibility_has_picture(struct display *display)
{
	u8 *picture = display->ops->get_picture(display);
	bool found = !picture || !is_all_zero(picture, t6963c_picture_size(&display->layout));

	free(picture);

	return found;
}

/* OR mode hides text where the picture is solid, and AND mode where it is empty. */
static bool mode_hides_text(struct display *display, enum t6963c_text_mode mode)
{
	u8 *picture = display->text.mode == mode ? display->ops->get_picture(display) : NULL;
	bool hidden = picture && layer_lies_on_plain_cell(&display->layout, &display->text, picture,
							  mode == T6963C_TEXT_OR);

	free(picture);

	return hidden;
}

/* The setting "inverted" does not tell: a picture that was cleared under it is solid without it. */
void visibility_keep_text_legible(struct display *display)
{
	if (mode_hides_text(display, T6963C_TEXT_OR))
		display->text.mode = T6963C_TEXT_XOR;
}

/* Returns a line for the user, or NULL if the text shows. */
const char *visibility_why_text_hidden(struct display *display)
{
	if (mode_hides_text(display, T6963C_TEXT_OR))
		return "mode 'or' hides text where the picture is solid; run 't6963ctl mode xor'";
	if (mode_hides_text(display, T6963C_TEXT_AND))
		return "mode 'and' hides text where the picture is empty; run 't6963ctl mode xor'";

	return NULL;
}

/* Returns a line for the user, or NULL if the picture shows. */
const char *visibility_why_picture_hidden(const struct display *display)
{
	if (display->kms_has_panel)
		return KMS_HIDES;
	if (display->text.mode == T6963C_TEXT_ATTRIBUTE)
		return ATTRIBUTES_HIDE;
	if (display->text.mode == T6963C_TEXT_AND)
		return "mode 'and' hides the picture outside the letters; run 't6963ctl mode xor'";

	return NULL;
}
