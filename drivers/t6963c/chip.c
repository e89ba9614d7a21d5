// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's commands. */

#include "chip.h"

#define T6963C_SET_POINTER		0x24
#define T6963C_SET_GRAPHIC_HOME		0x42
#define T6963C_SET_GRAPHIC_AREA		0x43
#define T6963C_MODE_OR			0x80
#define T6963C_DISPLAY			0x90
#define   T6963C_DISPLAY_GRAPHICS	BIT(3)
#define T6963C_AUTO_WRITE		0xb0
#define T6963C_AUTO_READ		0xb1
#define T6963C_AUTO_RESET		0xb2
#define T6963C_WRITE_INCREMENT		0xc0
#define T6963C_BIT			0xf0
#define   T6963C_BIT_SET		BIT(3)

#define T6963C_STATUS_COMMAND		BIT(0)
#define T6963C_STATUS_DATA		BIT(1)
#define T6963C_STATUS_AUTO_READ		BIT(2)
#define T6963C_STATUS_AUTO_WRITE	BIT(3)

/* From Toshiba's data sheet. Commands with no stated time get the longest. */
#define T6963C_DATA_CLOCKS		16
#define T6963C_COMMAND_CLOCKS		32
/*
 * A command with bit 7 clear stalls if it meets the end of a scan line. No
 * data sheet says for how long: allow the time of one more command.
 */
#define T6963C_STALL_CLOCKS		32

/* Every value once, within the smallest RAM */
#define T6963C_PROOF_SIZE		256

static int t6963c_chip_wait(struct t6963c_chip *chip)
{
	static const u8 ready[] = {
		[T6963C_AUTO_OFF] = T6963C_STATUS_COMMAND | T6963C_STATUS_DATA,
		[T6963C_AUTO_WRITING] = T6963C_STATUS_AUTO_WRITE,
		[T6963C_AUTO_READING] = T6963C_STATUS_AUTO_READ,
	};

	return chip->bus->ops->wait_status(chip->bus, ready[chip->mode]);
}

static int t6963c_chip_put(struct t6963c_chip *chip, enum t6963c_port port, u8 byte,
			   unsigned int busy_clocks)
{
	chip->counters.cycles++;

	return chip->bus->ops->write(chip->bus, port, byte, busy_clocks);
}

static int t6963c_chip_send(struct t6963c_chip *chip, enum t6963c_port port, u8 byte,
			    unsigned int busy_clocks)
{
	int ret = t6963c_chip_wait(chip);

	if (ret)
		return ret;

	return t6963c_chip_put(chip, port, byte, busy_clocks);
}

static int t6963c_chip_data(struct t6963c_chip *chip, u8 byte)
{
	return t6963c_chip_send(chip, T6963C_PORT_DATA, byte, T6963C_DATA_CLOCKS);
}

static int t6963c_chip_command(struct t6963c_chip *chip, u8 command)
{
	return t6963c_chip_send(chip, T6963C_PORT_COMMAND, command, T6963C_COMMAND_CLOCKS);
}

static int t6963c_chip_set_register(struct t6963c_chip *chip, u8 command, u16 value)
{
	int ret;

	ret = t6963c_chip_data(chip, value & 0xff);
	if (ret)
		return ret;

	ret = t6963c_chip_data(chip, value >> 8);
	if (ret)
		return ret;

	return t6963c_chip_send(chip, T6963C_PORT_COMMAND, command,
				T6963C_COMMAND_CLOCKS + T6963C_STALL_CLOCKS);
}

int t6963c_chip_leave_auto(struct t6963c_chip *chip)
{
	int ret;

	if (chip->mode == T6963C_AUTO_OFF)
		return 0;

	ret = t6963c_chip_command(chip, T6963C_AUTO_RESET);
	chip->mode = T6963C_AUTO_OFF;

	return ret;
}

/* Leaves the chip out of auto mode, with its pointer at @address. */
static int t6963c_chip_seek(struct t6963c_chip *chip, u16 address)
{
	int ret;

	ret = t6963c_chip_leave_auto(chip);
	if (ret || chip->pointer == address)
		return ret;

	chip->pointer = address;

	return t6963c_chip_set_register(chip, T6963C_SET_POINTER, address);
}

static int t6963c_chip_enter_auto(struct t6963c_chip *chip, enum t6963c_auto_mode mode,
				  u16 address)
{
	int ret;

	ret = t6963c_chip_seek(chip, address);
	if (ret)
		return ret;

	ret = t6963c_chip_command(chip, mode == T6963C_AUTO_WRITING ? T6963C_AUTO_WRITE :
								      T6963C_AUTO_READ);
	if (ret)
		return ret;

	chip->mode = mode;

	return 0;
}

/* Returns the byte at @address, or an error. */
static int t6963c_chip_read_auto(struct t6963c_chip *chip, u16 address)
{
	int ret;

	if (chip->mode != T6963C_AUTO_READING || chip->pointer != address) {
		ret = t6963c_chip_enter_auto(chip, T6963C_AUTO_READING, address);
		if (ret)
			return ret;
	}

	ret = t6963c_chip_wait(chip);
	if (ret)
		return ret;

	chip->pointer++;

	return chip->bus->ops->read(chip->bus);
}

/* An odd factor gives no value twice, so a lost byte cannot go unseen. */
static u8 t6963c_proof_byte(u16 address)
{
	return address * 167 + 13;
}

/*
 * A status read turns the data lines round twice, which can take far longer
 * than the chip does. If a burst at the data sheet's pace reads back whole, do
 * without status inside bursts, at a slightly slower pace.
 */
static int t6963c_chip_prove_pace(struct t6963c_chip *chip)
{
	u16 address;
	int ret;

	chip->burst_clocks = T6963C_DATA_CLOCKS;
	for (address = 0; address < T6963C_PROOF_SIZE; address++) {
		ret = t6963c_chip_write_auto(chip, address, t6963c_proof_byte(address));
		if (ret)
			return ret;
	}

	for (address = 0; address < T6963C_PROOF_SIZE; address++) {
		ret = t6963c_chip_read_auto(chip, address);
		if (ret < 0)
			return ret;
		if (ret != t6963c_proof_byte(address))
			break;
	}

	chip->burst_clocks = address == T6963C_PROOF_SIZE ? T6963C_DATA_CLOCKS + 1 : 0;
	/* Whether auto read has fetched ahead is not documented. */
	chip->pointer = T6963C_POINTER_UNKNOWN;

	return t6963c_chip_leave_auto(chip);
}

/*
 * Reset may not end auto mode, and status cannot be judged without knowing the
 * mode. The chip has had time to settle, so accept any status.
 */
static int t6963c_chip_enter_known_mode(struct t6963c_chip *chip)
{
	struct t6963c_bus *bus = chip->bus;
	int ret;

	chip->pointer = T6963C_POINTER_UNKNOWN;
	chip->mode = T6963C_AUTO_OFF;
	chip->burst_clocks = 0;

	ret = bus->ops->wait_status(bus, 0);
	if (ret)
		return ret;

	return t6963c_chip_put(chip, T6963C_PORT_COMMAND, T6963C_AUTO_RESET, T6963C_COMMAND_CLOCKS);
}

/* Call after the bus's reset. The display is left off, and RAM undefined. */
int t6963c_chip_setup(struct t6963c_chip *chip, const struct t6963c_layout *layout)
{
	int ret;

	ret = t6963c_chip_enter_known_mode(chip);
	if (ret)
		return ret;

	ret = t6963c_chip_set_display(chip, false);
	if (ret)
		return ret;

	ret = t6963c_chip_command(chip, T6963C_MODE_OR);
	if (ret)
		return ret;

	ret = t6963c_chip_set_home(chip, 0);
	if (ret)
		return ret;

	ret = t6963c_chip_set_register(chip, T6963C_SET_GRAPHIC_AREA, layout->stride);
	if (ret || !chip->bus->can_read || layout->config.check_every_byte)
		return ret;

	return t6963c_chip_prove_pace(chip);
}

int t6963c_chip_set_home(struct t6963c_chip *chip, u16 address)
{
	int ret;

	ret = t6963c_chip_leave_auto(chip);
	if (ret)
		return ret;

	return t6963c_chip_set_register(chip, T6963C_SET_GRAPHIC_HOME, address);
}

int t6963c_chip_set_display(struct t6963c_chip *chip, bool on)
{
	int ret;

	ret = t6963c_chip_leave_auto(chip);
	if (ret)
		return ret;

	return t6963c_chip_command(chip, T6963C_DISPLAY | (on ? T6963C_DISPLAY_GRAPHICS : 0));
}

int t6963c_chip_write_bit(struct t6963c_chip *chip, u16 address, unsigned int bit, bool set)
{
	int ret;

	ret = t6963c_chip_seek(chip, address);
	if (ret)
		return ret;

	chip->counters.bytes++;

	return t6963c_chip_command(chip, T6963C_BIT | (set ? T6963C_BIT_SET : 0) | bit);
}

int t6963c_chip_write_single(struct t6963c_chip *chip, u16 address, u8 byte)
{
	int ret;

	ret = t6963c_chip_seek(chip, address);
	if (ret)
		return ret;

	ret = t6963c_chip_data(chip, byte);
	if (ret)
		return ret;

	chip->pointer++;
	chip->counters.bytes++;

	return t6963c_chip_command(chip, T6963C_WRITE_INCREMENT);
}

int t6963c_chip_write_auto(struct t6963c_chip *chip, u16 address, u8 byte)
{
	bool in_burst = chip->mode == T6963C_AUTO_WRITING && chip->pointer == address;
	int ret;

	if (!in_burst) {
		ret = t6963c_chip_enter_auto(chip, T6963C_AUTO_WRITING, address);
		if (ret)
			return ret;
	}

	if (!in_burst || !chip->burst_clocks) {
		ret = t6963c_chip_wait(chip);
		if (ret)
			return ret;
	}

	chip->pointer++;
	chip->counters.bytes++;

	return t6963c_chip_put(chip, T6963C_PORT_DATA, byte,
			       chip->burst_clocks ?: T6963C_DATA_CLOCKS);
}
