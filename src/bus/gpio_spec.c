#include "bus/gpio.h"

#include <ctype.h>
#include <string.h>

#include "util/parse.h"

#define INVERTED "inverted"

static bool copy_name(char out[GPIO_NAME_SIZE], const char *name)
{
	return name[0] && snprintf(out, GPIO_NAME_SIZE, "%s", name) < GPIO_NAME_SIZE;
}

static bool cut_inverted(char *text)
{
	size_t length = strlen(text);
	char *word;

	if (length <= strlen(INVERTED))
		return false;
	word = text + length - strlen(INVERTED);
	if (strcasecmp(word, INVERTED) != 0 || !strchr(" \t", word[-1]))
		return false;
	*word = '\0';
	return true;
}

/* A name may have blanks, as in "Pin 7", but no board has "GPIO17 GPIO27" or "GPIO17 invert". */
static bool is_list(const char *text)
{
	const char *blank = strpbrk(text, " \t");
	bool starts_with_a_line = strncasecmp(text, "GPIO", strlen("GPIO")) == 0 && blank &&
				  isdigit((unsigned char)blank[-1]);

	return strpbrk(text, ",;") ||
	       (starts_with_a_line && (strcasestr(blank, "GPIO") || strcasestr(blank, "inver")));
}

bool gpio_spec_parse(struct gpio_spec *spec, const char *text)
{
	char copy[2 * GPIO_NAME_SIZE];
	char *line, *colon;
	double number;

	memset(spec, 0, sizeof(*spec));
	if (snprintf(copy, sizeof(copy), "%s", text) >= (int)sizeof(copy))
		return false;
	line = trim(copy);
	spec->inverted = cut_inverted(line);
	line = trim(line);
	if (is_list(line))
		return false;

	colon = strrchr(line, ':');
	if (colon) {
		*colon = '\0';
		return copy_name(spec->chip, trim(line)) &&
		       parse_integer(colon + 1, 0, UINT16_MAX, &spec->offset);
	}
	/* A bare number could be a header pin, an offset or a sysfs number. */
	return !parse_number(line, &number) && copy_name(spec->name, line);
}

bool gpio_spec_is_set(const struct gpio_spec *spec)
{
	return spec->name[0] || spec->chip[0];
}

/* "/dev/gpiochip0", "gpiochip0" and "0" are one chip. */
static const char *bare_chip(const char *chip)
{
	const char *prefix = strcasestr(chip, "gpiochip");

	if (!prefix)
		return chip;
	return prefix + strlen("gpiochip");
}

bool gpio_spec_same_line(const struct gpio_spec *one, const struct gpio_spec *other)
{
	return gpio_spec_is_set(one) && strcasecmp(one->name, other->name) == 0 &&
	       strcasecmp(bare_chip(one->chip), bare_chip(other->chip)) == 0 &&
	       one->offset == other->offset;
}
