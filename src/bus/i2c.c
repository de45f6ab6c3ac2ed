#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

#include "bus/backend.h"
#include "bus/i2c_adapter.h"
#include "util/log.h"

#define MAX_MESSAGE 255 /* the CP2112's driver narrows the length to eight bits */
#define MIN_MESSAGE 2	/* a control byte and one more */
#define CLOCKS_PER_BYTE 9
#define CLOCKS_PER_MESSAGE 20 /* START, the address, a control byte, STOP */

/* A limit that was only found by trial is tried again after this many messages. */
#define MESSAGES_BETWEEN_TRIALS 64

struct i2c_bus {
	struct bus bus;
	unsigned long functions;
	bool must_read_first; /* nothing may be written until a read has been answered */
	/* Sizes count the control byte. */
	size_t allowed_size; /* by the configuration, and by what the adapter has said */
	size_t message_size; /* less than that if longer messages have failed */
	unsigned messages_since_trial;
};

struct bus_costs i2c_costs(int message_size, bool can_join)
{
	return (struct bus_costs){
		.byte = CLOCKS_PER_BYTE,
		.message = CLOCKS_PER_MESSAGE,
		.joined_command = can_join ? 2 * CLOCKS_PER_BYTE : 0,
		.max_data = message_size - 1,
	};
}

static void limit_messages(struct i2c_bus *i2c, size_t size)
{
	log_debug("I2C messages have up to %zu bytes", size);
	i2c->message_size = size;
	i2c->bus.costs = i2c_costs((int)size, size > 8);
}

static size_t longest_message(unsigned long functions)
{
	if (functions & I2C_FUNC_I2C)
		return MAX_MESSAGE;
	if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (functions & I2C_FUNC_SMBUS_WRITE_WORD_DATA)
		return 3;
	return functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? MIN_MESSAGE : 0;
}

/* On a PC, and on some Raspberry Pis, the usual device leads to a monitor. */
static bool is_monitors_by_chance(const struct bus *bus)
{
	struct i2c_adapter adapter;

	if (!bus->config.device_is_guess)
		return false;
	adapter = i2c_adapter_get("/sys", I2C_DEFAULT_ADAPTER);
	return i2c_adapter_is_monitors("/sys", &adapter);
}

static int open_adapter(struct i2c_bus *i2c, struct problem *problem)
{
	struct bus *bus = &i2c->bus;
	size_t size = 0;
	int r = i2c_adapter_resolve("/sys", bus->config.device, bus->path, sizeof(bus->path),
				    problem);

	if (r < 0)
		return r;
	r = bus_open_node(bus, bus->config.address, I2C_ENABLE_ADVICE ", or set device", problem);
	if (r < 0)
		return r;
	if (ioctl(bus->fd, I2C_FUNCS, &i2c->functions) >= 0)
		size = longest_message(i2c->functions);
	if (size == 0) {
		closep(&bus->fd);
		return problem_set(problem, -ENOTTY,
				   "%s: not an I2C adapter that can write; set device to one that "
				   "oledctl detect finds",
				   bus->path);
	}
	if (bus->config.max_transfer > 0)
		size = MIN(size, (size_t)bus->config.max_transfer);
	i2c->allowed_size = size;
	limit_messages(i2c, size);
	i2c->must_read_first = is_monitors_by_chance(bus);
	return 0;
}

static int explain(struct bus *bus, int r, struct problem *problem)
{
	if (r == -ENODEV || bus_drop_if_unplugged(bus)) {
		closep(&bus->fd);
		return problem_set(problem, -ENODEV, "%s: the adapter has gone; plug it in again",
				   bus->path);
	}
	if (r == -EAGAIN || r == -ESHUTDOWN)
		return problem_set(problem, r,
				   "%s: the bus is suspended or held by another master; if that "
				   "lasts, check SDA and SCL for a short",
				   bus->path);
	return problem_set(problem, -EIO,
			   "%s: no panel answers at 0x%02x (%s); check the wires and the power, or "
			   "find it with oledctl detect",
			   bus->path, bus->config.address, strerror(-r));
}

static int i2c_read_status(struct bus *bus)
{
	return i2c_smbus_read_byte(bus->fd);
}

static int check_may_write(struct i2c_bus *i2c, struct problem *problem)
{
	if (i2c->must_read_first && i2c_read_status(&i2c->bus) < 0)
		return problem_set(problem, -ENXIO,
				   "%s is a monitor's bus, and is left alone as no panel answers "
				   "there; set device to the one that oledctl detect finds",
				   i2c->bus.path);
	i2c->must_read_first = false;
	return 0;
}

static int i2c_open(struct bus *bus, struct problem *problem)
{
	int r;

	bus_drop_if_unplugged(bus);
	if (bus->fd < 0)
		r = open_adapter((struct i2c_bus *)bus, problem);
	else
		r = 0;
	if (r < 0)
		return r;
	/* Only this call tells of a kernel driver: I2C_RDWR would write behind its back. */
	if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)bus->config.address) >= 0)
		return check_may_write((struct i2c_bus *)bus, problem);
	if (errno != EBUSY)
		return explain(bus, negative_errno(), problem);
	return problem_set(problem, -EBUSY,
			   "%s: a kernel driver has address 0x%02x; remove its overlay, or unload "
			   "ssd1307fb or ssd130x_i2c",
			   bus->path, bus->config.address);
}

static int send_message(const struct i2c_bus *i2c, uint8_t *bytes, size_t size)
{
	struct i2c_msg message = { .addr = (__u16)i2c->bus.config.address,
				   .len = (__u16)size,
				   .buf = bytes };
	struct i2c_rdwr_ioctl_data call = { .msgs = &message, .nmsgs = 1 };
	int fd = i2c->bus.fd;

	if (i2c->functions & I2C_FUNC_I2C) {
		int sent = ioctl(fd, I2C_RDWR, &call);

		if (sent < 0)
			return negative_errno();
		if (sent == 1)
			return 0;
		return -EIO;
	}
	if (i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return i2c_smbus_write_i2c_block_data(fd, bytes[0], (__u8)(size - 1), bytes + 1);
	if (size == 3)
		return i2c_smbus_write_word_data(fd, bytes[0], (__u16)(bytes[1] | bytes[2] << 8));
	return i2c_smbus_write_byte_data(fd, bytes[0], bytes[1]);
}

/* Moves the front of a transfer into one message, and returns its size. */
static size_t fill_message(const struct i2c_bus *i2c, struct transfer *rest, uint8_t *message)
{
	size_t size = 0, count;

	if (rest->data_count > 0 && bus_joins_commands(&i2c->bus.costs, (int)rest->command_count)) {
		for (; rest->command_count > 0; rest->command_count--) {
			message[size++] = I2C_CONTROL_ONE_COMMAND;
			message[size++] = *rest->commands++;
		}
	}
	if (rest->command_count > 0) {
		count = MIN(rest->command_count, i2c->message_size - 1);
		message[size++] = I2C_CONTROL_COMMANDS;
		memcpy(message + size, rest->commands, count);
		rest->commands += count;
		rest->command_count -= count;
	} else {
		count = MIN(rest->data_count, i2c->message_size - size - 1);
		message[size++] = I2C_CONTROL_DATA;
		memcpy(message + size, rest->data, count);
		rest->data += count;
		rest->data_count -= count;
	}
	return size + count;
}

/* The next size to try after one was refused: those of known bridges, and some between. */
static size_t smaller_than(size_t size)
{
	static const size_t sizes[] = { 129, 65, 61, 54, 33, 32, 17, 16, 10, 8, 4, 3 };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		if (sizes[i] < size)
			return sizes[i];
	}
	return MIN_MESSAGE;
}

/* Whether a message of that size is acknowledged. It holds nothing but filler. */
static bool size_works(const struct i2c_bus *i2c, size_t size)
{
	uint8_t message[MAX_MESSAGE];

	memset(message, i2c->bus.config.filler, size);
	message[0] = I2C_CONTROL_COMMANDS;
	return send_message(i2c, message, size) >= 0;
}

/*
 * Some bridges report a message that is too long for them as they report a loose wire. The two
 * are told apart by trial: behind such a bridge, short messages work and long ones never do.
 */
static void look_for_length_limit(struct i2c_bus *i2c, size_t failed)
{
	size_t works = MIN_MESSAGE;

	if (failed <= works || !size_works(i2c, works) || size_works(i2c, failed))
		return;
	while (failed - works > 1) {
		size_t size = (works + failed) / 2;

		if (size_works(i2c, size))
			works = size;
		else
			failed = size;
	}
	limit_messages(i2c, works);
	i2c->messages_since_trial = 0;
}

/* A wire that came and went during the trial would otherwise leave messages short for good. */
static void retry_length_limit(struct i2c_bus *i2c)
{
	if (i2c->message_size == i2c->allowed_size ||
	    i2c->messages_since_trial < MESSAGES_BETWEEN_TRIALS)
		return;
	i2c->messages_since_trial = 0;
	if (size_works(i2c, i2c->message_size + 1))
		limit_messages(i2c, i2c->allowed_size);
}

/* The other errors are of the whole bus, and a stuck one takes a second over each try. */
static bool may_be_about_length(int r)
{
	return r != -ETIMEDOUT && r != -EAGAIN && r != -ESHUTDOWN && r != -ENODEV;
}

static int i2c_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	struct i2c_bus *i2c = (struct i2c_bus *)bus;
	struct transfer rest = *transfer;

	retry_length_limit(i2c);
	while (rest.command_count > 0 || rest.data_count > 0) {
		uint8_t message[MAX_MESSAGE] = { 0 };
		struct transfer after = rest;
		size_t size = fill_message(i2c, &after, message);
		int r = send_message(i2c, message, size);

		if (r >= 0) {
			rest = after;
			i2c->messages_since_trial++;
		} else if ((r == -EOPNOTSUPP || r == -EINVAL) && size > MIN_MESSAGE) {
			/* Nothing of it was sent, so it can simply go again. */
			i2c->allowed_size = smaller_than(size);
			limit_messages(i2c, i2c->allowed_size);
		} else {
			if (may_be_about_length(r))
				look_for_length_limit(i2c, size);
			return explain(bus, r, problem);
		}
	}
	return 0;
}

struct bus *i2c_bus_new(const struct bus_config *config)
{
	static const struct bus_ops ops = { i2c_open, i2c_write, wiring_claim, wiring_set_pin,
					    i2c_read_status };
	struct i2c_bus *i2c = calloc(1, sizeof(*i2c));

	if (!i2c)
		return NULL;
	i2c->bus.ops = &ops;
	limit_messages(i2c, config->max_transfer > 0 ? (size_t)config->max_transfer : MAX_MESSAGE);
	return &i2c->bus;
}
