// SPDX-License-Identifier: GPL-2.0-only
/* Raw access over the pins: peek, poke, dump, copy and send. */

#include "commands.h"
#include "link.h"

#define ADDRESS_SPACE	0x10000
#define BYTES_A_LINE	16

static enum step parse_step(int argc, char **argv)
{
	static const struct option flags[] = { { "step", required_argument, NULL, 's' }, { 0 } };
	static const char * const names[] = {
		[STEP_UP] = "up", [STEP_DOWN] = "down", [STEP_NONE] = "none",
	};
	int step = STEP_UP;

	while (next_option(argc, argv, flags)) {
		step = find_name(names, ARRAY_SIZE(names), optarg);
		if (step < 0)
			misuse("the step is '%s', must be up, down or none", optarg);
	}

	return step;
}

/* Takes the next operand, if there is one. */
static unsigned int take(char **argv, const char *what, unsigned int highest, unsigned int absent)
{
	return argv[optind] ? parse_number(what, argv[optind++], highest) : absent;
}

static u8 *take_bytes(char **argv, unsigned int count)
{
	u8 *bytes = zalloc(count);
	unsigned int i;

	for (i = 0; i < count; i++)
		bytes[i] = take(argv, "a byte", UINT8_MAX, 0);

	return bytes;
}

static void take_over(struct link *link, const struct options *options)
{
	link_open(link, options->wiring);
	link_resume(link);
}

int peek_command(const struct options *options, int argc, char **argv)
{
	enum step step = parse_step(argc, argv);
	unsigned int address, count;
	struct link link;

	count_operands(argc, argv, 1, 2);
	address = take(argv, "the address", ADDRESS_SPACE - 1, 0);
	count = take(argv, "the count", ADDRESS_SPACE, 1);
	link_need_rd(options->wiring, "peek");

	take_over(&link, options);
	must(t6963c_chip_seek(&link.chip, address));
	while (count--)
		printf("%02x%c", link_read_one(&link, step), count ? ' ' : '\n');
	link_close(&link);

	return EXIT_SUCCESS;
}

int poke_command(const struct options *options, int argc, char **argv)
{
	enum step step = parse_step(argc, argv);
	unsigned int i, count = count_operands(argc, argv, 2, 1 + ADDRESS_SPACE) - 1;
	unsigned int address = take(argv, "the address", ADDRESS_SPACE - 1, 0);
	u8 *bytes = take_bytes(argv, count);
	struct link link;

	take_over(&link, options);
	must(t6963c_chip_seek(&link.chip, address));
	for (i = 0; i < count; i++)
		link_write_one(&link, step, bytes[i]);
	link_close(&link);
	free(bytes);

	return EXIT_SUCCESS;
}

static void print_hex(const u8 *bytes, unsigned int address, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (i % BYTES_A_LINE == 0)
			printf("%04x:", address + i);
		printf(" %02x%s", bytes[i], (i + 1) % BYTES_A_LINE && i + 1 < count ? "" : "\n");
	}
}

int dump_command(const struct options *options, int argc, char **argv)
{
	static const struct option flags[] = { { "raw", no_argument, NULL, 'r' }, { 0 } };
	unsigned int i, address, count, ram_size;
	static u8 bytes[ADDRESS_SPACE];
	struct t6963c_layout layout;
	struct link link;
	bool raw = false;

	while (next_option(argc, argv, flags))
		raw = true;
	count_operands(argc, argv, 0, 2);
	wiring_layout(options->wiring, &layout);
	ram_size = layout.config.ram_size;
	address = take(argv, "the address", ADDRESS_SPACE - 1, 0);
	count = take(argv, "the count", ADDRESS_SPACE - address, ram_size - address % ram_size);
	link_need_rd(options->wiring, "dump");

	take_over(&link, options);
	for (i = 0; i < count; i++)
		bytes[i] = must(t6963c_chip_read_auto(&link.chip, address + i));
	must(t6963c_chip_leave_auto(&link.chip));
	link_close(&link);

	if (raw)
		fwrite(bytes, 1, count, stdout);
	else
		print_hex(bytes, address, count);

	return EXIT_SUCCESS;
}

int copy_command(const struct options *options, int argc, char **argv)
{
	unsigned int first, count, height = options->wiring->config.height;
	bool all = !count_operands(argc, argv, 0, 2);

	first = take(argv, "the row", height - 1, 0);
	count = take(argv, "the count", height - first, all ? height : 1);
	pins_copy_rows(pins_open(options->wiring), first, count);

	return EXIT_SUCCESS;
}

int send_command(const struct options *options, int argc, char **argv)
{
	unsigned int i, count = count_operands(argc, argv, 1, 3);
	u8 *bytes = take_bytes(argv, count);
	struct link link;

	take_over(&link, options);
	for (i = 1; i < count; i++)
		must(t6963c_chip_data(&link.chip, bytes[i]));
	must(t6963c_chip_command(&link.chip, bytes[0]));
	link_close(&link);
	free(bytes);

	return EXIT_SUCCESS;
}
