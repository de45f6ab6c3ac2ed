#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "bus/backend.h"

#define WORD_IS_DATA 0x100
#define WORD_NO_OP 0x0e3
#define WORDS_PER_GROUP 8 /* fill nine bytes exactly */
#define MAX_WORDS (BUS_MAX_COMMANDS + BUS_MAX_DATA + WORDS_PER_GROUP)

/* Costs are in nanoseconds. A system call is taken to last as long as on a small ARM board. */
#define SYSTEM_CALL_COST 25000
#define LONGEST_TRANSFER_COST 10000000

struct spi_bus {
	struct bus bus;
	uint8_t word_bits;
};

static int configure(struct spi_bus *spi)
{
	uint32_t speed = (uint32_t)spi->bus.config.spi_speed;
	uint8_t mode = SPI_MODE_0;
	int fd = spi->bus.fd;

	if (ioctl(fd, SPI_IOC_WR_MODE, &mode) < 0 || ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed) < 0)
		return negative_errno();
	spi->word_bits = 9;
	if (spi->bus.config.kind == BUS_SPI3 &&
	    ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &spi->word_bits) >= 0)
		return 0;
	spi->word_bits = 8;
	return ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &spi->word_bits) < 0 ? negative_errno() : 0;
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
	r = configure((struct spi_bus *)bus);
	if (r < 0) {
		closep(&bus->fd);
		return problem_set(
			problem, r,
			"%s: cannot set SPI mode 0 at %d Hz: %s; check device and spi_speed",
			bus->path, bus->config.spi_speed, strerror(-r));
	}
	return 0;
}

static int send_bytes(struct spi_bus *spi, const void *bytes, size_t size, struct problem *problem)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)size,
		.speed_hz = (uint32_t)spi->bus.config.spi_speed,
		.bits_per_word = spi->word_bits,
	};
	int r;

	if (ioctl(spi->bus.fd, SPI_IOC_MESSAGE(1), &transfer) >= 0)
		return 0;
	r = negative_errno();
	if (r == -ENODEV || r == -ESHUTDOWN)
		closep(&spi->bus.fd);
	return problem_set(
		problem, r,
		"%s: an SPI transfer failed: %s; check that the controller is still there",
		spi->bus.path, strerror(-r));
}

static int send_run(struct bus *bus, bool is_data, const uint8_t *bytes, size_t count,
		    struct problem *problem)
{
	int r;

	if (count == 0)
		return 0;
	r = bus_set_pin(bus, PIN_DC, is_data, problem);
	return r < 0 ? r : send_bytes((struct spi_bus *)bus, bytes, count, problem);
}

static int write_four_wire(struct bus *bus, const struct transfer *transfer,
			   struct problem *problem)
{
	int r = send_run(bus, false, transfer->commands, transfer->command_count, problem);

	return r < 0 ? r : send_run(bus, true, transfer->data, transfer->data_count, problem);
}

/* A transfer ends between commands, so padding its end never splits one from its arguments. */
static size_t pack_words(uint8_t *packed, const uint16_t *words, size_t count)
{
	uint32_t pending = 0;
	size_t size = 0;
	int bits = 0;

	for (size_t i = 0; i < count || i % WORDS_PER_GROUP != 0; i++) {
		pending = pending << 9 | (i < count ? words[i] : WORD_NO_OP);
		for (bits += 9; bits >= 8; bits -= 8)
			packed[size++] = (uint8_t)(pending >> (bits - 8));
	}
	return size;
}

static int write_three_wire(struct bus *bus, const struct transfer *transfer,
			    struct problem *problem)
{
	struct spi_bus *spi = (struct spi_bus *)bus;
	uint8_t packed[MAX_WORDS + MAX_WORDS / WORDS_PER_GROUP];
	uint16_t words[MAX_WORDS];
	size_t count = 0;

	for (size_t i = 0; i < transfer->command_count; i++)
		words[count++] = transfer->commands[i];
	for (size_t i = 0; i < transfer->data_count; i++)
		words[count++] = WORD_IS_DATA | transfer->data[i];
	if (spi->word_bits == 9)
		return send_bytes(spi, words, count * sizeof(*words), problem);
	return send_bytes(spi, packed, pack_words(packed, words, count), problem);
}

struct bus *spi_bus_new(const struct bus_config *config)
{
	static const struct bus_ops four_wire = { spi_open, write_four_wire, wiring_claim,
						  wiring_set_pin };
	static const struct bus_ops three_wire = { spi_open, write_three_wire, wiring_claim,
						   wiring_set_pin };
	struct spi_bus *spi = calloc(1, sizeof(*spi));
	bool has_dc = config->kind == BUS_SPI;
	int byte = (has_dc ? 8 : 9) * (1000000000 / config->spi_speed);

	if (!spi)
		return NULL;
	spi->bus.ops = has_dc ? &four_wire : &three_wire;
	spi->bus.costs = (struct bus_costs){
		.byte = byte,
		.message = has_dc ? 2 * SYSTEM_CALL_COST : SYSTEM_CALL_COST,
		.joined_command = has_dc ? 0 : byte,
		.max_data = CLAMP(LONGEST_TRANSFER_COST / byte, 16, BUS_MAX_DATA),
	};
	return &spi->bus;
}
