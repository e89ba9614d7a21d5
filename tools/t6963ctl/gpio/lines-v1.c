// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines over libgpiod 1.6. */

#include <gpiod.h>

#include "lines.h"
#include "util.h"

struct lines {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk bulk;
};

static const int *spread(int *values, int levels)
{
	int i;

	for (i = 0; i < LINES_MAX; i++)
		values[i] = levels >> i & 1;

	return values;
}

static int claim(struct lines *lines, const int *gpios, int count, int levels)
{
	int values[LINES_MAX];

	if (gpiod_chip_get_lines(lines->chip, (unsigned int *)gpios, count, &lines->bulk))
		return -1;
	if (levels == LINES_INPUT)
		return gpiod_line_request_bulk_input(&lines->bulk, "t6963ctl");

	return gpiod_line_request_bulk_output(&lines->bulk, "t6963ctl", spread(values, levels));
}

struct lines *lines_try_request(const char *chip, const int *gpios, int count, int levels)
{
	struct lines *lines = zalloc(sizeof(*lines));

	lines->chip = gpiod_chip_open(chip);
	if (lines->chip && !claim(lines, gpios, count, levels))
		return lines;

	lines_release(lines);

	return NULL;
}

int lines_try_direct(struct lines *lines, int levels)
{
	int values[LINES_MAX];

	if (levels == LINES_INPUT)
		return gpiod_line_set_direction_input_bulk(&lines->bulk);

	return gpiod_line_set_direction_output_bulk(&lines->bulk, spread(values, levels));
}

int lines_try_bias(struct lines *lines, enum lines_bias bias, int levels)
{
	static const int flags[] = {
		[LINES_NO_PULL] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
		[LINES_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
		[LINES_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
	};
	int direction = levels == LINES_INPUT ? GPIOD_LINE_REQUEST_DIRECTION_INPUT :
						GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
	int values[LINES_MAX];

	return gpiod_line_set_config_bulk(&lines->bulk, direction, flags[bias],
					  spread(values, levels));
}

int lines_try_set(struct lines *lines, int levels)
{
	int values[LINES_MAX];

	return gpiod_line_set_value_bulk(&lines->bulk, spread(values, levels));
}

int lines_try_get(struct lines *lines)
{
	int values[LINES_MAX], levels = 0;
	unsigned int i;

	if (gpiod_line_get_value_bulk(&lines->bulk, values))
		return -1;

	for (i = 0; i < lines->bulk.num_lines; i++)
		levels |= values[i] << i;

	return levels;
}

void lines_release(struct lines *lines)
{
	if (lines->chip)
		gpiod_chip_close(lines->chip);
	free(lines);
}

char *lines_chip_label(const char *path)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	char *label;

	if (!chip)
		return NULL;

	label = strdup(gpiod_chip_label(chip));
	gpiod_chip_close(chip);

	return label;
}

/* NULL with errno 0 means that the line is free. */
char *lines_holder(const char *path, int gpio)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line;
	char *holder = NULL;

	if (!chip)
		return NULL;

	errno = 0;
	line = gpiod_chip_get_line(chip, gpio);
	if (!line && errno == EINVAL && gpio < (int)gpiod_chip_num_lines(chip))
		fail("this kernel lacks CONFIG_GPIO_CDEV_V1: build t6963ctl with libgpiod 2");
	if (line && gpiod_line_is_used(line))
		holder = strdup(gpiod_line_consumer(line) ?: "");
	gpiod_chip_close(chip);

	return holder;
}
