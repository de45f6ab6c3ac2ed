/*
 * In each of these structures a pointer has the size that the caller gives it. Every architecture
 * that the filter knows is little-endian, so a short one can be read into a zeroed long one.
 */
#include "oled-run/i2c_calls.h"

#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

static bool is_for_chip(const struct listed_message *message)
{
	return chip_has_address(message->address) && !(message->flags & I2C_M_TEN);
}

int i2c_read_list(const struct caller *caller, uint64_t argument, struct message_list *list)
{
	size_t size = offsetof(struct listed_message, buffer) + caller->pointer_size;
	uint8_t raw[sizeof(list->messages)];
	uint64_t messages = 0;
	uint32_t count;
	int r = caller_read(caller, argument, raw, caller->pointer_size + sizeof(count));

	if (r < 0)
		return r;
	memcpy(&messages, raw, caller->pointer_size);
	memcpy(&count, raw + caller->pointer_size, sizeof(count));
	if (!messages || count == 0 || count > ARRAY_SIZE(list->messages))
		return -EINVAL;
	r = caller_read(caller, messages, raw, count * size);
	if (r < 0)
		return r;
	*list = (struct message_list){ .count = count };
	for (size_t i = 0; i < count; i++) {
		memcpy(&list->messages[i], raw + i * size, size);
		if (list->messages[i].length > I2C_MAX_MESSAGE)
			return -EINVAL;
		list->chip_count += is_for_chip(&list->messages[i]);
	}
	return 0;
}

int i2c_run_list(const struct caller *caller, const struct message_list *list, struct chip *chip,
		 int adapter)
{
	static uint8_t buffers[I2C_RDWR_IOCTL_MAX_MSGS][I2C_MAX_MESSAGE];
	struct i2c_msg others[I2C_RDWR_IOCTL_MAX_MSGS];
	struct i2c_rdwr_ioctl_data request = { .msgs = others };
	int done = 0;

	for (size_t i = 0; i < list->count; i++) {
		const struct listed_message *message = &list->messages[i];
		int r = caller_read(caller, message->buffer, buffers[i], message->length);

		if (r < 0)
			return r;
		if (!is_for_chip(message))
			others[request.nmsgs++] =
				(struct i2c_msg){ message->address, message->flags, message->length,
						  buffers[i] };
	}
	if (request.nmsgs > 0 && (done = ioctl(adapter, I2C_RDWR, &request)) < 0)
		return negative_errno();
	for (size_t i = 0; i < list->count; i++) {
		const struct listed_message *message = &list->messages[i];
		bool is_read = message->flags & I2C_M_RD;

		if (is_for_chip(message) && is_read)
			chip_read(chip, buffers[i], message->length);
		else if (is_for_chip(message))
			chip_write(chip, buffers[i], message->length);
		if (is_read &&
		    caller_write(caller, message->buffer, buffers[i], message->length) < 0)
			return -EFAULT;
	}
	return done + (int)list->chip_count;
}

struct smbus_call {
	uint8_t direction, command;
	uint32_t kind;
	uint64_t data; /* in the caller's memory */
};

static int run_smbus_block(const struct caller *caller, const struct smbus_call *call,
			   struct chip *chip)
{
	/* The command, and then the caller's block: a length, and that many bytes. */
	uint8_t message[1 + sizeof(union i2c_smbus_data)] = { call->command };
	uint8_t *block = message + 1;
	bool is_read = call->direction == I2C_SMBUS_READ;
	size_t length;
	int r = caller_read(caller, call->data, block, sizeof(union i2c_smbus_data));

	if (r < 0)
		return r;
	if (is_read && call->kind == I2C_SMBUS_I2C_BLOCK_BROKEN)
		block[0] = I2C_SMBUS_BLOCK_MAX;
	length = block[0];
	if (length > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;
	if (is_read) {
		chip_read(chip, block + 1, length);
		return caller_write(caller, call->data, block, 1 + length);
	}
	if (call->kind == I2C_SMBUS_BLOCK_DATA) {
		chip_write(chip, message, 2 + length);
		return 0;
	}
	/* An I2C block goes without its length. */
	block[0] = call->command;
	chip_write(chip, block, 1 + length);
	return 0;
}

/* A command with no, one or two bytes. */
static int run_smbus_short(const struct caller *caller, const struct smbus_call *call,
			   struct chip *chip, size_t length)
{
	uint8_t message[3] = { call->command };
	int r;

	if (length > 0 && !call->data)
		return -EINVAL;
	if (call->direction == I2C_SMBUS_READ) {
		chip_read(chip, message, length);
		return caller_write(caller, call->data, message, length);
	}
	r = caller_read(caller, call->data, message + 1, length);
	if (r >= 0)
		chip_write(chip, message, 1 + length);
	return r;
}

int i2c_run_smbus(const struct caller *caller, uint64_t argument, struct chip *chip)
{
	struct smbus_call call = { 0 };
	int r = caller_read(caller, argument, &call,
			    offsetof(struct smbus_call, data) + caller->pointer_size);
	bool is_read = call.direction == I2C_SMBUS_READ;

	if (r < 0)
		return r;
	if (!is_read && call.direction != I2C_SMBUS_WRITE)
		return -EINVAL;
	switch (call.kind) {
	case I2C_SMBUS_QUICK:
		return run_smbus_short(caller, &call, chip, 0);
	case I2C_SMBUS_BYTE:
		return run_smbus_short(caller, &call, chip, is_read);
	case I2C_SMBUS_BYTE_DATA:
		return run_smbus_short(caller, &call, chip, 1);
	case I2C_SMBUS_WORD_DATA:
		return run_smbus_short(caller, &call, chip, 2);
	case I2C_SMBUS_BLOCK_DATA:
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		/* No panel tells the length of its answer, as an SMBus block's reader expects. */
		if (is_read && call.kind == I2C_SMBUS_BLOCK_DATA)
			return -EOPNOTSUPP;
		return call.data ? run_smbus_block(caller, &call, chip) : -EINVAL;
	case I2C_SMBUS_PROC_CALL:
	case I2C_SMBUS_BLOCK_PROC_CALL:
		return -EOPNOTSUPP;
	default:
		return -EINVAL;
	}
}
