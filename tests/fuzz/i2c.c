/* Whatever a program passes to the I2C ioctls, oled-run stays inside its own buffers. */
#include <string.h>

#include "fuzz.h"
#include "oled-run/i2c_calls.h"

#define CALL_SIZE ((size_t)16)

/* The input is the program's memory, and an address is an offset into it. */
static uint8_t *memory;
static size_t memory_size;
static usec_t now;

static bool is_mapped(uint64_t address, size_t size)
{
	return address <= memory_size && size <= memory_size - address;
}

int caller_read(const struct caller *caller, uint64_t address, void *bytes, size_t size)
{
	(void)caller;
	if (!is_mapped(address, size))
		return -EFAULT;
	memcpy(bytes, memory + address, size);
	return 0;
}

int caller_write(const struct caller *caller, uint64_t address, const void *bytes, size_t size)
{
	(void)caller;
	if (!is_mapped(address, size))
		return -EFAULT;
	memcpy(memory + address, bytes, size);
	return 0;
}

static usec_t read_clock(void)
{
	return now += MSEC;
}

static const struct panel *choose_panel(uint8_t choice)
{
	size_t count = 1;

	while (panels[count].name)
		count++;
	return &panels[choice % count];
}

/* The first byte chooses the panel and the size of pointers. Each call is tried at a few places. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct chip chip;
	struct caller caller = { 0 };
	struct message_list list;

	if (size == 0)
		return 0;
	caller.pointer_size = data[0] & 0x80 ? 4 : 8;
	memory = memcpy(malloc(size), data, size);
	memory_size = size;
	now = SEC;
	memset(&chip, 0, sizeof(chip));
	chip_init(&chip, data[0] & 0x40 ? NULL : choose_panel(data[0]), read_clock);
	for (size_t at = CALL_SIZE; at < MIN(size, 4 * CALL_SIZE); at += CALL_SIZE) {
		if (i2c_read_list(&caller, at, &list) >= 0)
			i2c_run_list(&caller, &list, &chip, -1);
		i2c_run_smbus(&caller, at, &chip);
	}
	chip_write(&chip, data + 1, size - 1);
	if (chip.is_guess)
		chip_set_panel(&chip, choose_panel(data[0]));
	chip_take_picture(&chip);
	require(chip.picture && chip.busy_until <= now + SEC);
	free(chip.picture);
	free(memory);
	return 0;
}
