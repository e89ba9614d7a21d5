// SPDX-License-Identifier: GPL-2.0-only
/* The first 16 lines as a PCA9555, alone on a 400 kHz I2C bus, for the kernel's own driver. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "board.h"

#define EMU_EXPANDER_ADDRESS	0x20
/* Eight bits and an acknowledgment */
#define EMU_I2C_BYTE_NS		22500

/* Each kind is a pair of registers, one for each port of eight lines. */
enum { EMU_INPUT, EMU_OUTPUT, EMU_POLARITY, EMU_DIRECTION, EMU_REGISTER_KINDS };

struct emu_expander {
	struct i2c_adapter adapter;
	struct emu_board *board;
	u8 registers[EMU_REGISTER_KINDS][2];
	unsigned int kind;
	unsigned int port;
};

static void emu_expander_write(struct emu_expander *expander, u8 byte)
{
	struct emu_board *board = expander->board;
	unsigned int bit, line, port = expander->port;

	expander->registers[expander->kind][port] = byte;
	for (bit = 0; bit < 8; bit++) {
		line = 8 * port + bit;
		if (expander->registers[EMU_DIRECTION][port] & BIT(bit))
			board->level[line] = EMU_FLOAT;
		else if (expander->registers[EMU_OUTPUT][port] & BIT(bit))
			board->level[line] = EMU_HIGH;
		else
			board->level[line] = EMU_LOW;
		emu_cable_drive(board, line, emu_now(board));
	}
}

static u8 emu_expander_read(struct emu_expander *expander)
{
	unsigned int bit, port = expander->port;
	u8 byte = 0;

	if (expander->kind != EMU_INPUT)
		return expander->registers[expander->kind][port];

	for (bit = 0; bit < 8; bit++)
		byte |= emu_cable_sense(expander->board, 8 * port + bit) << bit;

	return byte ^ expander->registers[EMU_POLARITY][port];
}

/* A write begins with the register's number. Further bytes alternate within its pair. */
static void emu_expander_take(struct emu_expander *expander, struct i2c_msg *message)
{
	unsigned int i;

	for (i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD) {
			message->buf[i] = emu_expander_read(expander);
		} else if (i) {
			emu_expander_write(expander, message->buf[i]);
		} else {
			expander->kind = message->buf[0] / 2 % EMU_REGISTER_KINDS;
			expander->port = message->buf[0] % 2;
			continue;
		}
		expander->port ^= 1;
	}
}

static int emu_expander_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct emu_expander *expander = container_of(adapter, struct emu_expander, adapter);
	struct emu_board *board = expander->board;
	unsigned long us;
	int i;

	for (i = 0; i < count; i++) {
		if (messages[i].addr != EMU_EXPANDER_ADDRESS)
			return -ENXIO;

		us = DIV_ROUND_UP((1 + messages[i].len) * EMU_I2C_BYTE_NS, NSEC_PER_USEC);
		usleep_range(us, us + 1);

		spin_lock_irq(&board->lock);
		board->transfers += !i;
		emu_expander_take(expander, &messages[i]);
		spin_unlock_irq(&board->lock);
	}

	return count;
}

static u32 emu_expander_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm emu_expander_algorithm = {
	.master_xfer = emu_expander_transfer,
	.functionality = emu_expander_functionality,
};

/* The emulator's node is then the I2C bus, and not a GPIO controller. */
int devm_emu_expander_create(struct device *dev, struct emu_board *board)
{
	struct emu_expander *expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);

	if (!expander)
		return -ENOMEM;

	expander->board = board;
	memset(expander->registers[EMU_OUTPUT], 0xff, 2);
	memset(expander->registers[EMU_DIRECTION], 0xff, 2);

	expander->adapter.owner = THIS_MODULE;
	expander->adapter.algo = &emu_expander_algorithm;
	expander->adapter.dev.parent = dev;
	expander->adapter.dev.of_node = dev->of_node;
	strscpy(expander->adapter.name, dev_name(dev), sizeof(expander->adapter.name));

	return devm_i2c_add_adapter(dev, &expander->adapter);
}
