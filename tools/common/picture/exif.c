#include "common/picture/exif.h"

#include <string.h>

#include "common/picture/scaler.h"

#define SIGNATURE "Exif\0"
#define TAG_ORIENTATION 0x0112
#define TYPE_LONG 4
#define ENTRY_SIZE 12

/* EXIF is a TIFF file, whose first letter gives its byte order. Zero beyond its end. */
static uint32_t number_at(const uint8_t *tiff, size_t size, uint64_t at, size_t length)
{
	uint32_t number = 0;

	for (size_t i = 0; at + length <= size && i < length; i++)
		number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : length - 1 - i)];
	return number;
}

int exif_orientation(const uint8_t *marker, size_t size)
{
	const uint8_t *tiff = marker;
	uint64_t directory;

	if (size >= sizeof(SIGNATURE) && memcmp(marker, SIGNATURE, sizeof(SIGNATURE)) == 0) {
		tiff += sizeof(SIGNATURE);
		size -= sizeof(SIGNATURE);
	}
	if (size < 2 || (memcmp(tiff, "II", 2) != 0 && memcmp(tiff, "MM", 2) != 0))
		return 0;
	directory = number_at(tiff, size, 4, 4);
	for (uint64_t i = 0; i < number_at(tiff, size, directory, 2); i++) {
		uint64_t entry = directory + 2 + i * ENTRY_SIZE;
		uint32_t value =
			number_at(tiff, size, entry + 8,
				  number_at(tiff, size, entry + 2, 2) == TYPE_LONG ? 4 : 2);

		if (number_at(tiff, size, entry, 2) == TAG_ORIENTATION && value <= ORIENTATION_LAST)
			return (int)value;
	}
	return 0;
}
