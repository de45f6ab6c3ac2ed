/* The real back ends, with the kernel and libgpiod replaced by functions that write a trace. */
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "bus/gpiod_compat.h"
#include "support/check.h"
#include "support/fixture.h"

#define NODE "device = /dev/null\n"

struct lines {
	unsigned offset;
	bool is_blind; /* as on a Raspberry Pi 5, until it has a direction */
};

static struct kernel {
	char trace[4096];
	unsigned long functions;
	size_t longest;
	int too_long, error;
	bool has_driver;
	const char *label; /* of a chip whose lines have no names, if it is set */
	unsigned high_lines, busy_lines, outputs;
} kernel;

static struct problem problem;

PRINTF(1, 2) static void trace(const char *format, ...)
{
	size_t used = strlen(kernel.trace);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(kernel.trace + used, sizeof(kernel.trace) - used, format, arguments);
	va_end(arguments);
}

static int trace_bytes(const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		trace("%02x", bytes[i]);
	trace(" ");
	return 0;
}

static int refuse(int error)
{
	errno = error;
	return -1;
}

static int i2c_message(const struct i2c_rdwr_ioctl_data *call)
{
	assert_int_equal(call->nmsgs, 1);
	assert_in_range(call->msgs->len, 2, 255);
	if (call->msgs->len > kernel.longest)
		return refuse(kernel.too_long);
	return kernel.error ? refuse(kernel.error)
			    : trace_bytes(call->msgs->buf, call->msgs->len) + 1;
}

static int smbus_message(const struct i2c_smbus_ioctl_data *call)
{
	trace("%02x:", call->command);
	if (call->size == I2C_SMBUS_BYTE_DATA)
		return trace_bytes(&call->data->byte, 1);
	return trace_bytes(call->data->block + 1, call->data->block[0]);
}

static int spi_message(const struct spi_ioc_transfer *transfer)
{
	const void *bytes;
	uintptr_t address = (uintptr_t)transfer->tx_buf;

	memcpy((void *)&bytes, &address, sizeof(bytes));
	return trace_bytes(bytes, transfer->len);
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;
	void *argument;

	(void)fd;
	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	switch (request) {
	case I2C_FUNCS:
		*(unsigned long *)argument = kernel.functions;
		return 0;
	case I2C_SLAVE:
		return kernel.has_driver ? refuse(EBUSY) : 0;
	case I2C_RDWR:
		return i2c_message(argument);
	case I2C_SMBUS:
		return smbus_message(argument);
	case SPI_IOC_MESSAGE(1):
		return spi_message(argument);
	default:
		return 0;
	}
}

int glob(const char *pattern, int flags, int (*errfunc)(const char *, int), glob_t *pglob)
{
	static char *chips[] = { "/dev/gpiochip0" };

	(void)pattern;
	(void)flags;
	(void)errfunc;
	*pglob = (glob_t){ .gl_pathc = 1, .gl_pathv = chips };
	return 0;
}

void globfree(glob_t *pglob)
{
	(void)pglob;
}

int lines_inspect_chip(const char *path, const char *line_name, char label[GPIO_NAME_SIZE])
{
	(void)path;
	snprintf(label, GPIO_NAME_SIZE, "%s", kernel.label ? kernel.label : "pinctrl-test");
	if (kernel.label)
		return -ENOENT;
	return strncmp(line_name, "GPIO", 4) == 0 ? (int)strtol(line_name + 4, NULL, 10) : -ENOENT;
}

int lines_is_output(const char *path, unsigned offset)
{
	(void)path;
	return (int)(kernel.outputs >> offset & 1);
}

int lines_request(struct lines **ret, const char *path, const unsigned *offsets, size_t count,
		  enum lines_direction direction, unsigned levels)
{
	(void)count;
	if (kernel.busy_lines >> offsets[0] & 1)
		return -EBUSY;
	*ret = malloc(sizeof(**ret));
	(*ret)->offset = offsets[0];
	(*ret)->is_blind = direction == LINES_AS_IS && !lines_is_output(path, offsets[0]);
	if (direction == LINES_INPUT && lines_is_output(path, offsets[0]))
		trace("%u=floating ", offsets[0]);
	return direction == LINES_OUTPUT ? lines_set(*ret, levels) : 0;
}

void lines_release(struct lines *lines)
{
	free(lines);
}

int lines_set(struct lines *lines, unsigned levels)
{
	trace("%u=%x ", lines->offset, levels);
	return 0;
}

int lines_get(struct lines *lines)
{
	return !lines->is_blind && (kernel.high_lines >> lines->offset & 1);
}

int lines_make_output(struct lines *lines, bool level)
{
	return lines_set(lines, level);
}

int lines_edge_fd(struct lines *lines)
{
	(void)lines;
	return -EOPNOTSUPP;
}

int lines_take_edges(struct lines *lines, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	(void)lines;
	(void)edges;
	return 0;
}

static struct bus *wire_up(const char *keys)
{
	struct config config;

	kernel = (struct kernel){ .functions = I2C_FUNC_I2C,
				  .longest = 8192,
				  .too_long = EOPNOTSUPP };
	fixture_configure(&config, keys);
	return bus_new(&config.screen.bus, virtual_clock);
}

static const char *written(struct bus *bus, const char *opcodes, const char *data)
{
	struct transfer transfer = { (const uint8_t *)opcodes, strlen(opcodes),
				     (const uint8_t *)data, strlen(data) };

	if (bus->config.kind < BUS_8080)
		assert_int_equal(bus->ops->open(bus, &problem), 0);
	assert_int_equal(bus->ops->claim_pins(bus, &problem), 1);
	kernel.trace[0] = '\0';
	return bus_write(bus, &transfer, &problem) < 0 ? problem.text : kernel.trace;
}

TEST(i2c_joins_up_to_two_commands_with_their_data)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\n" NODE);

	assert_string_equal(written(bus, "\xb1\x05", "\xaa"), "80b1800540aa ");
	assert_string_equal(written(bus, "\xb1\x05\x12", "\xaa"), "00b10512 40aa ");
}

TEST(i2c_shrinks_its_messages_to_what_the_adapter_takes)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\n" NODE);

	kernel.longest = 4;
	assert_string_equal(written(bus, "", "\1\2\3\4\5\6\7"), "40010203 40040506 4007 ");
}

TEST(smbus_adapters_get_blocks_or_single_bytes)
{
	CLEANUP(bus_freep) struct bus *blocks = wire_up("bus = i2c\naddress = 0x3d\n" NODE);
	CLEANUP(bus_freep) struct bus *bytes = wire_up("bus = i2c\n" NODE);

	kernel.functions = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	assert_string_equal(written(blocks, "\xb1", "\1\2"), "80:b1400102 ");
	kernel.functions = I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	assert_string_equal(written(bytes, "\xb1", "\1\2"), "00:b1 40:01 40:02 ");
}

TEST(i2c_faults_name_the_device_and_the_remedy)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\n" NODE);
	CLEANUP(bus_freep) struct bus *second = wire_up("bus = i2c\n" NODE);
	CLEANUP(bus_freep) struct bus *missing = wire_up("bus = i2c\ndevice = /nowhere/i2c-1");

	kernel.error = EREMOTEIO;
	assert_contains(written(bus, "\xaf", ""), "/dev/null: no panel answers at 0x3c");
	assert_int_equal(second->ops->open(second, &problem), -EADDRINUSE);
	assert_int_equal(missing->ops->open(missing, &problem), -ENOENT);
	assert_contains(problem.text, "modprobe i2c-dev");
	kernel.has_driver = true;
	assert_int_equal(bus->ops->open(bus, &problem), -EBUSY);
	assert_contains(problem.text, "kernel driver");
}

TEST(four_wire_spi_raises_dc_for_data)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = spi\ndc_gpio = gpio24\n" NODE);

	assert_string_equal(written(bus, "\xb1\x05", "\xaa"), "b105 24=1 aa ");
}

TEST(three_wire_spi_packs_its_words_even_if_any_word_size_is_accepted)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = spi3\n" NODE);

	assert_string_equal(written(bus, "\xb1", "\xaa"), "58ea9c6e371b8dc6e3 ");
}

#define PARALLEL                                                                   \
	"cs_gpio = GPIO22\nwr_gpio = GPIO23\nrd_gpio = GPIO26\ndc_gpio = GPIO24\n" \
	"data_gpios = GPIO4,GPIO5,GPIO6,GPIO7,GPIO8,GPIO9,GPIO10,GPIO11\n"

TEST(parallel_buses_strobe_each_byte)
{
	CLEANUP(bus_freep) struct bus *intel = wire_up(PARALLEL "bus = 8080");
	CLEANUP(bus_freep) struct bus *motorola = wire_up(PARALLEL "bus = 6800");

	assert_string_equal(written(intel, "\xb1", "\xaa"),
			    "22=0 4=b1 23=0 23=1 24=1 4=aa 23=0 23=1 22=1 ");
	assert_string_equal(written(motorola, "\xb1", "\xaa"),
			    "22=0 4=b1 26=1 26=0 24=1 4=aa 26=1 26=0 22=1 ");
}

TEST(switches_keep_their_level_only_while_vdd_is_on)
{
	CLEANUP(bus_freep) struct bus *bus =
		wire_up("bus = i2c\nvdd_gpio = pinctrl-test:27\nvcc_gpio = gpiochip0:17 "
			"inverted\nreset_gpio = GPIO25");

	kernel.high_lines = 1U << 27;
	kernel.outputs = 1U << 27 | 1U << 17;
	assert_int_equal(bus->ops->claim_pins(bus, &problem), 1);
	assert_string_equal(kernel.trace, "27=1 17=0 25=1 ");
	kernel = (struct kernel){ 0 };
	assert_int_equal(bus->ops->claim_pins(bus, &problem), 0);
	assert_string_equal(kernel.trace, "27=0 17=1 25=0 ");
}

TEST(a_busy_or_missing_line_is_named)
{
	CLEANUP(bus_freep) struct bus *missing = wire_up("bus = i2c\nreset_gpio = PA7");
	CLEANUP(bus_freep) struct bus *busy = wire_up("bus = i2c\nvcc_gpio = GPIO25");

	kernel.busy_lines = 1U << 25;
	assert_int_equal(busy->ops->claim_pins(busy, &problem), -EBUSY);
	assert_contains(problem.text, "line GPIO25 is busy");
	assert_null(strstr(problem.text, "stop"));
	assert_int_equal(missing->ops->claim_pins(missing, &problem), -ENOENT);
	assert_contains(problem.text, "no line PA7");
}

TEST(an_inverted_switch_that_was_never_driven_is_found_off)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\nvcc_gpio = GPIO17 inverted");

	kernel.high_lines = 1U << 17;
	assert_int_equal(bus->ops->claim_pins(bus, &problem), 1);
	assert_string_equal(kernel.trace, "17=1 ");
}

TEST(a_bridge_that_says_eio_for_long_messages_gets_short_ones)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\n" NODE);

	kernel.longest = 5;
	kernel.too_long = EIO;
	assert_contains(written(bus, "", "\1\2\3\4\5\6\7"), "no panel answers");
	assert_string_equal(kernel.trace, "00e3 00e3e3e3e3 ");
	for (int i = 0; i < 100; i++)
		assert_string_equal(written(bus, "", "\1\2\3\4\5\6\7"), "4001020304 40050607 ");

	/* It was a loose wire after all. */
	kernel.longest = 8192;
	for (int i = 0; i < 40; i++)
		written(bus, "", "\1\2\3\4\5\6\7");
	assert_string_equal(kernel.trace, "4001020304050607 ");
}

TEST(a_panel_that_does_not_answer_at_all_leaves_messages_long)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\n" NODE);

	kernel.error = EIO;
	assert_contains(written(bus, "", "\1\2\3\4"), "no panel answers");
	kernel.error = 0;
	assert_string_equal(written(bus, "", "\1\2\3\4"), "4001020304 ");
}

TEST(a_busy_reset_line_is_done_without_until_it_is_free)
{
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\nreset_gpio = GPIO23\n" NODE);

	kernel.busy_lines = 1U << 23;
	assert_string_equal(written(bus, "\xaf", ""), "00af ");
	assert_int_equal(bus_set_pin(bus, PIN_RESET, false, &problem), 0);
	assert_string_equal(kernel.trace, "00af ");
	kernel.busy_lines = 0;
	assert_int_equal(bus_set_pin(bus, PIN_RESET, false, &problem), 0);
	assert_int_equal(bus_set_pin(bus, PIN_RESET, true, &problem), 0);
	assert_string_equal(kernel.trace, "00af 23=0 23=1 ");
}

TEST(a_raspberry_pis_line_is_found_by_its_number_whatever_it_is_named)
{
	static const char *const labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };
	CLEANUP(bus_freep) struct bus *other = wire_up("bus = i2c\nreset_gpio = PA04");
	CLEANUP(bus_freep) struct bus *bus = wire_up("bus = i2c\nreset_gpio = gpio4");

	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		kernel = (struct kernel){ .label = labels[i] };
		assert_int_equal(bus->ops->claim_pins(bus, &problem), 1);
		assert_string_equal(kernel.trace, "4=1 ");
		assert_int_equal(other->ops->claim_pins(other, &problem), -ENOENT);
	}
	kernel.label = "1c20800.pinctrl";
	assert_int_equal(bus->ops->claim_pins(bus, &problem), -ENOENT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(i2c_joins_up_to_two_commands_with_their_data),
		CASE(i2c_shrinks_its_messages_to_what_the_adapter_takes),
		CASE(smbus_adapters_get_blocks_or_single_bytes),
		CASE(i2c_faults_name_the_device_and_the_remedy),
		CASE(four_wire_spi_raises_dc_for_data),
		CASE(three_wire_spi_packs_its_words_even_if_any_word_size_is_accepted),
		CASE(parallel_buses_strobe_each_byte),
		CASE(switches_keep_their_level_only_while_vdd_is_on),
		CASE(a_busy_or_missing_line_is_named),
		CASE(an_inverted_switch_that_was_never_driven_is_found_off),
		CASE(a_bridge_that_says_eio_for_long_messages_gets_short_ones),
		CASE(a_panel_that_does_not_answer_at_all_leaves_messages_long),
		CASE(a_busy_reset_line_is_done_without_until_it_is_free),
		CASE(a_raspberry_pis_line_is_found_by_its_number_whatever_it_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
