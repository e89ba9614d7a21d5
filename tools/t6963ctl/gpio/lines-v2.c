// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines over libgpiod 2. */

#include <gpiod.h>

#include "lines.h"
#include "util.h"

struct lines {
	struct gpiod_line_request *request;
	unsigned int offsets[LINES_MAX];
	int count;
	enum gpiod_line_bias bias;
};

static const enum gpiod_line_value *spread(enum gpiod_line_value *values, int levels)
{
	int i;

	for (i = 0; i < LINES_MAX; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;

	return values;
}

static struct gpiod_line_config *configure(const struct lines *lines, int levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	enum gpiod_line_value values[LINES_MAX];
	bool input = levels == LINES_INPUT;

	if (!settings || !config ||
	    gpiod_line_settings_set_direction(settings, input ? GPIOD_LINE_DIRECTION_INPUT :
								GPIOD_LINE_DIRECTION_OUTPUT) ||
	    gpiod_line_settings_set_bias(settings, lines->bias) ||
	    gpiod_line_config_add_line_settings(config, lines->offsets, lines->count, settings) ||
	    (!input &&
	     gpiod_line_config_set_output_values(config, spread(values, levels), lines->count)))
		err(EXIT_FAILURE, "libgpiod");

	gpiod_line_settings_free(settings);

	return config;
}

struct lines *lines_try_request(const char *path, const int *gpios, int count, int levels)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct lines *lines = zalloc(sizeof(*lines));
	struct gpiod_line_config *config;
	struct gpiod_chip *chip;

	for (; lines->count < count; lines->count++)
		lines->offsets[lines->count] = gpios[lines->count];
	lines->bias = GPIOD_LINE_BIAS_AS_IS;
	config = configure(lines, levels);

	chip = gpiod_chip_open(path);
	if (chip && request) {
		gpiod_request_config_set_consumer(request, "t6963ctl");
		lines->request = gpiod_chip_request_lines(chip, request, config);
	}

	gpiod_chip_close(chip);
	gpiod_line_config_free(config);
	gpiod_request_config_free(request);
	if (lines->request)
		return lines;

	free(lines);

	return NULL;
}

int lines_try_direct(struct lines *lines, int levels)
{
	struct gpiod_line_config *config = configure(lines, levels);
	int ret = gpiod_line_request_reconfigure_lines(lines->request, config);

	gpiod_line_config_free(config);

	return ret;
}

int lines_try_bias(struct lines *lines, enum lines_bias bias, int levels)
{
	static const enum gpiod_line_bias biases[] = {
		[LINES_NO_PULL] = GPIOD_LINE_BIAS_DISABLED,
		[LINES_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
		[LINES_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
	};

	lines->bias = biases[bias];

	return lines_try_direct(lines, levels);
}

int lines_try_set(struct lines *lines, int levels)
{
	enum gpiod_line_value values[LINES_MAX];

	return gpiod_line_request_set_values(lines->request, spread(values, levels));
}

int lines_try_get(struct lines *lines)
{
	enum gpiod_line_value values[LINES_MAX];
	int i, levels = 0;

	if (gpiod_line_request_get_values(lines->request, values))
		return -1;

	for (i = 0; i < lines->count; i++)
		levels |= (values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;

	return levels;
}

void lines_release(struct lines *lines)
{
	gpiod_line_request_release(lines->request);
	free(lines);
}

char *lines_chip_label(const char *path)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *info = chip ? gpiod_chip_get_info(chip) : NULL;
	char *label = info ? strdup(gpiod_chip_info_get_label(info)) : NULL;

	gpiod_chip_info_free(info);
	gpiod_chip_close(chip);

	return label;
}

/* NULL with errno 0 means that the line is free. */
char *lines_holder(const char *path, int gpio)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_info *info;
	char *holder = NULL;

	if (!chip)
		return NULL;

	errno = 0;
	info = gpiod_chip_get_line_info(chip, gpio);
	if (info && gpiod_line_info_is_used(info))
		holder = strdup(gpiod_line_info_get_consumer(info) ?: "");
	gpiod_line_info_free(info);
	gpiod_chip_close(chip);

	return holder;
}
