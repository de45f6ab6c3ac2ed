/*
 * A board for tests: an I2C adapter, an SPI controller and a GPIO chip that write a line to
 * QEMU's debug console for all that reaches them. The host keeps that even past a power-off.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#define DEBUG_PORT 0xe9
#define LINES 32
#define PULLED_UP (BIT(4) | BIT(17) | BIT(27))
#define SSD1306_STATUS 0x06
#define FAN_ADDRESS 0x1a
#define FAN_SPEED 0x42

static bool answers = true;
module_param(answers, bool, 0644);

static struct platform_device *board;
static struct spi_controller *spi;
static struct i2c_adapter adapter;
static bool plugged;
static unsigned long levels = PULLED_UP, outputs;
static int first_irq;
static DEFINE_SPINLOCK(record_lock);

static void put_text(const char *text)
{
	while (*text)
		outb(*text++, DEBUG_PORT);
}

/* Milliseconds, the kind, an address or a line, and bytes in hex. */
static void record(const char *kind, unsigned int place, const u8 *bytes, size_t count)
{
	char text[48];

	spin_lock(&record_lock);
	snprintf(text, sizeof(text), "%lld %s %u ", ktime_to_ms(ktime_get()), kind, place);
	put_text(text);
	for (size_t i = 0; i < count; i++) {
		snprintf(text, sizeof(text), "%02x", bytes[i]);
		put_text(text);
	}
	put_text("\n");
	spin_unlock(&record_lock);
}

static int board_i2c_transfer(struct i2c_adapter *unused, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		bool is_fan = message->addr == FAN_ADDRESS;

		if (!answers || (message->addr != 0x3c && message->addr != 0x3d && !is_fan))
			return -ENXIO;
		if (message->flags & I2C_M_RD)
			memset(message->buf, is_fan ? FAN_SPEED : SSD1306_STATUS, message->len);
		else
			record("i2c", message->addr, message->buf, message->len);
	}
	return count;
}

static u32 board_i2c_functions(struct i2c_adapter *unused)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = board_i2c_transfer,
	.functionality = board_i2c_functions,
};

static int plug(bool wanted)
{
	if (wanted == plugged)
		return 0;
	plugged = wanted;
	if (!wanted) {
		i2c_del_adapter(&adapter);
		return 0;
	}
	adapter = (struct i2c_adapter){
		.algo = &algorithm, .nr = 1, .name = "test board", .dev.parent = &board->dev
	};
	return i2c_add_numbered_adapter(&adapter);
}

static int set_plugged(const char *value, const struct kernel_param *unused)
{
	return plug(value[0] == '1');
}
module_param_call(plugged, set_plugged, NULL, NULL, 0200);

/* Words of LINE=LEVEL:MILLISECONDS. The kernel does the waiting, as a slow guest's shell cannot. */
static int set_edges(const char *value, const struct kernel_param *unused)
{
	unsigned int line, level, wait;
	int length;

	while (sscanf(value, " %u=%u:%u%n", &line, &level, &wait, &length) == 3 && line < LINES) {
		assign_bit(line, &levels, level);
		generic_handle_irq_safe(first_irq + line);
		usleep_range(wait * USEC_PER_MSEC, wait * USEC_PER_MSEC + 100);
		value += length;
	}
	return 0;
}

module_param_call(edges, set_edges, NULL, NULL, 0200);

static int board_spi_transfer(struct spi_controller *unused, struct spi_device *device,
			      struct spi_transfer *transfer)
{
	record("spi", 0, transfer->tx_buf, transfer->len);
	return 0;
}

static int board_gpio_get(struct gpio_chip *unused, unsigned int line)
{
	return test_bit(line, &levels);
}

static void board_gpio_set(struct gpio_chip *unused, unsigned int line, int value)
{
	u8 level = value != 0;

	assign_bit(line, &levels, level);
	record("gpio", line, &level, 1);
}

static int board_gpio_direction(struct gpio_chip *unused, unsigned int line)
{
	return test_bit(line, &outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int board_gpio_input(struct gpio_chip *unused, unsigned int line)
{
	clear_bit(line, &outputs);
	return 0;
}

static int board_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	set_bit(line, &outputs);
	board_gpio_set(chip, line, value);
	return 0;
}

static int board_gpio_to_irq(struct gpio_chip *unused, unsigned int line)
{
	return first_irq + line;
}

static int add_gpio_chip(void)
{
	static const char *names[LINES];
	static struct gpio_chip chip = {
		.label = "test-board",
		.base = -1,
		.ngpio = LINES,
		.names = names,
		.get = board_gpio_get,
		.set = board_gpio_set,
		.get_direction = board_gpio_direction,
		.direction_input = board_gpio_input,
		.direction_output = board_gpio_output,
		.to_irq = board_gpio_to_irq,
	};

	first_irq = irq_alloc_descs(-1, 0, LINES, NUMA_NO_NODE);
	if (first_irq < 0)
		return first_irq;
	for (int line = 0; line < LINES; line++) {
		irq_set_chip_and_handler(first_irq + line, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(first_irq + line, IRQ_NOREQUEST);
		names[line] = kasprintf(GFP_KERNEL, "GPIO%d", line);
	}
	chip.parent = &board->dev;
	return gpiochip_add_data(&chip, NULL);
}

/* Like a Raspberry Pi's, it has only 8-bit words. spidev binds to this modalias. */
static int add_spi_controller(void)
{
	struct spi_board_info device = { .modalias = "dh2228fv", .max_speed_hz = 10000000 };
	int r;

	spi = __spi_alloc_controller(&board->dev, 0, false);
	if (!spi)
		return -ENOMEM;
	spi->bus_num = 0;
	spi->num_chipselect = 1;
	spi->bits_per_word_mask = SPI_BPW_MASK(8);
	spi->transfer_one = board_spi_transfer;
	r = spi_register_controller(spi);
	if (r < 0)
		return r;
	return spi_new_device(spi, &device) ? 0 : -ENODEV;
}

static int __init board_init(void)
{
	int r;

	board = platform_device_register_simple("oled-board", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(board))
		return PTR_ERR(board);
	r = add_gpio_chip();
	if (r >= 0)
		r = add_spi_controller();
	return r < 0 ? r : plug(true);
}
module_init(board_init);

MODULE_DESCRIPTION("Recording I2C, SPI and GPIO for the tests of oleddisplayd");
/* The kernel lends these interfaces only to modules that carry this tag. */
MODULE_LICENSE("GPL");
