#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "bus/backend.h"

#define BITS_PER_WORD 8
#define WORD_IS_DATA 0x100
#define WORDS_PER_GROUP 8 /* fill nine bytes exactly */
#define MAX_WORDS (BUS_MAX_COMMANDS + BUS_MAX_DATA + WORDS_PER_GROUP)

/* Costs are in nanoseconds. A system call is taken to last as long as on a small ARM board. */
#define SYSTEM_CALL_COST 25000
#define MAX_TRANSFER_COST 10000000

static int configure(const struct bus *bus)
{
	uint32_t speed = (uint32_t)bus->config.spi_speed;
	uint8_t mode = SPI_MODE_0, bits = BITS_PER_WORD;

	if (ioctl(bus->fd, SPI_IOC_WR_MODE, &mode) < 0 ||
	    ioctl(bus->fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed) < 0 ||
	    ioctl(bus->fd, SPI_IOC_WR_BITS_PER_WORD, &bits) < 0)
		return negative_errno();
	return 0;
}

static int spi_open(struct bus *bus, struct problem *problem)
{
	int r = 0;

	bus_drop_if_unplugged(bus);
	if (bus->fd < 0)
		r = bus_open_node(
			bus, 0,
			"enable SPI (on a Raspberry Pi: raspi-config nonint do_spi 0), remove any "
			"overlay that gives it to a kernel driver, or set device",
			problem);
	if (r < 0)
		return r;
	r = configure(bus);
	if (r < 0) {
		closep(&bus->fd);
		return problem_set(
			problem, r,
			"%s: cannot set SPI mode 0 at %d Hz: %s; check device and spi_speed",
			bus->path, bus->config.spi_speed, strerror(-r));
	}
	return 0;
}

static int send_bytes(struct bus *bus, const void *bytes, size_t size, struct problem *problem)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)size,
		.speed_hz = (uint32_t)bus->config.spi_speed,
		.bits_per_word = BITS_PER_WORD,
	};
	int r;

	if (ioctl(bus->fd, SPI_IOC_MESSAGE(1), &transfer) >= 0)
		return 0;
	r = negative_errno();
	if (r == -ENODEV || r == -ESHUTDOWN)
		closep(&bus->fd);
	return problem_set(
		problem, r,
		"%s: an SPI transfer failed: %s; check that the controller is still there",
		bus->path, strerror(-r));
}

static int send_run(struct bus *bus, bool is_data, const uint8_t *bytes, size_t count,
		    struct problem *problem)
{
	int r;

	if (count == 0)
		return 0;
	r = bus_set_pin(bus, PIN_DC, is_data, problem);
	if (r < 0)
		return r;
	return send_bytes(bus, bytes, count, problem);
}

static int write_four_wire(struct bus *bus, const struct transfer *transfer,
			   struct problem *problem)
{
	int r = send_run(bus, false, transfer->commands, transfer->command_count, problem);

	if (r < 0)
		return r;
	return send_run(bus, true, transfer->data, transfer->data_count, problem);
}

/*
 * Most controllers refuse 9-bit words, and some accept them and send eight bits, so the words are
 * always packed into bytes. A transfer ends between commands, so padding its end never splits
 * one from its arguments.
 */
static size_t pack_words(uint8_t *packed, const uint16_t *words, size_t count, uint8_t filler)
{
	uint32_t pending = 0;
	size_t size = 0;
	int bits = 0;

	for (size_t i = 0; i < count || i % WORDS_PER_GROUP != 0; i++) {
		pending = pending << 9 | (i < count ? words[i] : filler);
		for (bits += 9; bits >= 8; bits -= 8)
			packed[size++] = (uint8_t)(pending >> (bits - 8));
	}
	return size;
}

static int write_three_wire(struct bus *bus, const struct transfer *transfer,
			    struct problem *problem)
{
	uint8_t packed[MAX_WORDS + MAX_WORDS / WORDS_PER_GROUP];
	uint16_t words[MAX_WORDS];
	size_t count = 0;

	for (size_t i = 0; i < transfer->command_count; i++)
		words[count++] = transfer->commands[i];
	for (size_t i = 0; i < transfer->data_count; i++)
		words[count++] = WORD_IS_DATA | transfer->data[i];
	return send_bytes(bus, packed, pack_words(packed, words, count, bus->config.filler),
			  problem);
}

struct bus_costs spi_costs(int speed, bool has_dc)
{
	int byte = (has_dc ? 8 : 9) * (1000000000 / speed);

	return (struct bus_costs){
		.byte = byte,
		.message = has_dc ? 2 * SYSTEM_CALL_COST : SYSTEM_CALL_COST,
		.joined_command = has_dc ? 0 : byte,
		.max_data = CLAMP(MAX_TRANSFER_COST / byte, 16, BUS_MAX_DATA),
	};
}

struct bus *spi_bus_new(const struct bus_config *config)
{
	static const struct bus_ops four_wire = { spi_open, write_four_wire, wiring_claim,
						  wiring_set_pin, NULL };
	static const struct bus_ops three_wire = { spi_open, write_three_wire, wiring_claim,
						   wiring_set_pin, NULL };
	struct bus *bus = calloc(1, sizeof(*bus));
	bool has_dc = config->kind == BUS_SPI;

	if (!bus)
		return NULL;
	bus->ops = has_dc ? &four_wire : &three_wire;
	bus->costs = spi_costs(config->spi_speed, has_dc);
	return bus;
}
