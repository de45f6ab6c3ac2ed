#include "bus/gpio.h"

#include <ctype.h>
#include <glob.h>
#include <poll.h>
#include <string.h>

#include "bus/gpiod_compat.h"
#include "util/parse.h"

#define CHIP_PREFIX "/dev/gpiochip"
#define RASPBERRY_PI_LAST_LINE 57
#define DESCRIPTION_SIZE (2 * GPIO_NAME_SIZE)

struct gpio {
	struct lines *lines;
	struct gpio_place place; /* of the first line */
	unsigned inverted;
	unsigned levels;
};

static const char *describe(const struct gpio_spec *spec, char out[DESCRIPTION_SIZE])
{
	if (spec->name[0])
		return spec->name;
	snprintf(out, (size_t)DESCRIPTION_SIZE, "%s:%d", spec->chip, spec->offset);
	return out;
}

/* Names are matched exactly, and then in capitals, as most boards spell them. */
static int find_named_line(const char *path, const char *name)
{
	char label[GPIO_NAME_SIZE], capitals[GPIO_NAME_SIZE] = "";
	int offset = lines_inspect_chip(path, name, label);

	for (size_t i = 0; name[i]; i++)
		capitals[i] = (char)toupper((unsigned char)name[i]);
	if (offset != -ENOENT || strcmp(name, capitals) == 0)
		return offset;
	return lines_inspect_chip(path, capitals, label);
}

/* Returns the line's offset if it is on this chip. */
static int find_on_chip(const char *path, const struct gpio_spec *spec)
{
	const char *const spellings[] = { path, path + strlen("/dev/"),
					  path + strlen(CHIP_PREFIX) };
	char label[GPIO_NAME_SIZE] = "";
	int r;

	if (spec->name[0])
		return find_named_line(path, spec->name);
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (strcasecmp(spec->chip, spellings[i]) == 0)
			return spec->offset;
	}
	r = lines_inspect_chip(path, "", label);
	return strcasecmp(label, spec->chip) == 0 ? spec->offset : r;
}

/*
 * Device trees for a Raspberry Pi name some lines by a function, such as GPIO_GCLK for GPIO4. On
 * its chips GPIOn is always offset n. Returns the offset if this is such a chip and such a name.
 */
static int find_on_raspberry_pi(const char *path, const struct gpio_spec *spec)
{
	char label[GPIO_NAME_SIZE] = "";
	const char *number = spec->name + strlen("GPIO");
	int offset;

	if (strncasecmp(spec->name, "GPIO", strlen("GPIO")) != 0 ||
	    !parse_integer(number, 0, RASPBERRY_PI_LAST_LINE, &offset))
		return -ENOENT;
	lines_inspect_chip(path, "", label);
	if (strncmp(label, "pinctrl-bcm2", strlen("pinctrl-bcm2")) != 0 &&
	    strcmp(label, "pinctrl-rp1") != 0)
		return -ENOENT;
	return offset;
}

static int explain(int r, const char *path, const struct gpio_spec *spec, struct problem *problem)
{
	char buffer[DESCRIPTION_SIZE];
	const char *line = describe(spec, buffer);

	if (r == -EBUSY)
		return problem_set(problem, r,
				   "%s: line %s is busy; gpioinfo shows who holds it; leave it "
				   "to that program, and use another line or none",
				   path, line);
	if (r == -EACCES || r == -EPERM)
		return problem_set(problem, -EACCES,
				   "%s: permission denied, looking for line %s; give the daemon's "
				   "user access to it, through the group that owns it",
				   path, line);
	if (r == -ENOENT || r == -EINVAL)
		return problem_set(
			problem, -ENOENT,
			"%s: there is no line %s; gpioinfo lists the chips and their lines", path,
			line);
	return problem_set(problem, r, "%s: cannot take line %s: %s; check it with gpioinfo", path,
			   line, strerror(-r));
}

int gpio_locate(const struct gpio_spec *spec, struct gpio_place *place, struct problem *problem)
{
	CLEANUP(globfree) glob_t chips = { 0 };
	const char *blamed = CHIP_PREFIX "*";
	int failure = -ENOENT;

	glob(CHIP_PREFIX "*", 0, NULL, &chips);
	/* A line that really has the name wins, on whichever chip it is. */
	for (size_t i = 0; i < 2 * chips.gl_pathc; i++) {
		bool is_by_name = i < chips.gl_pathc;
		const char *path = chips.gl_pathv[is_by_name ? i : i - chips.gl_pathc];
		int offset =
			is_by_name ? find_on_chip(path, spec) : find_on_raspberry_pi(path, spec);

		if (offset >= 0) {
			snprintf(place->path, sizeof(place->path), "%s", path);
			place->offset = (unsigned)offset;
			return 0;
		}
		/* An unreadable chip only matters if no other one has the line. */
		if (offset != -ENOENT) {
			failure = offset;
			blamed = path;
		}
	}
	return explain(failure, blamed, spec, problem);
}

/*
 * A line that drives a switch must not let go of it, so it is taken as it is. Any other is made
 * an input first: on a Raspberry Pi 5, one that has never had a direction always reads low.
 */
static int request_at_present_level(struct gpio *gpio)
{
	const struct gpio_place *place = &gpio->place;
	int level, r = lines_is_output(place->path, place->offset);

	if (r < 0)
		return r;
	r = lines_request(&gpio->lines, place->path, &place->offset, 1,
			  r ? LINES_AS_IS : LINES_INPUT, 0);
	if (r < 0)
		return r;
	level = lines_get(gpio->lines);
	if (level < 0)
		return level;
	gpio->levels = (unsigned)level ^ gpio->inverted;
	return lines_make_output(gpio->lines, level);
}

static int request(struct gpio *gpio, const unsigned *offsets, size_t count, enum gpio_mode mode)
{
	enum lines_direction direction = LINES_OUTPUT;

	if (mode == GPIO_KEEP)
		return request_at_present_level(gpio);
	if (mode == GPIO_BUTTON)
		direction = gpio->inverted ? LINES_PULLED_DOWN : LINES_PULLED_UP;
	gpio->levels = mode == GPIO_HIGH;
	return lines_request(&gpio->lines, gpio->place.path, offsets, count, direction,
			     gpio->levels ^ gpio->inverted);
}

int gpio_claim(struct gpio **ret, const struct gpio_spec *specs, size_t count, enum gpio_mode mode,
	       struct problem *problem)
{
	CLEANUP(gpio_releasep) struct gpio *gpio = calloc(1, sizeof(*gpio));
	unsigned offsets[GPIO_MAX_LINES];
	int r;

	if (!gpio)
		return problem_no_memory(problem);
	for (size_t i = 0; i < count; i++) {
		struct gpio_place place = { 0 };

		r = gpio_locate(&specs[i], &place, problem);
		if (r < 0)
			return r;
		if (i == 0)
			gpio->place = place;
		if (strcmp(place.path, gpio->place.path) != 0)
			return problem_set(
				problem, -EINVAL,
				"%s: some data lines are on %s; use eight lines of one chip",
				gpio->place.path, place.path);
		offsets[i] = place.offset;
		gpio->inverted |= (unsigned)specs[i].inverted << i;
	}
	r = request(gpio, offsets, count, mode);
	if (r < 0)
		return explain(r, gpio->place.path, specs, problem);
	*ret = TAKE(gpio);
	return 0;
}

void gpio_release(struct gpio *gpio)
{
	lines_releasep(&gpio->lines);
	free(gpio);
}

int gpio_set(struct gpio *gpio, unsigned levels, struct problem *problem)
{
	int r = levels == gpio->levels ? 0 : lines_set(gpio->lines, levels ^ gpio->inverted);

	if (r < 0)
		return problem_set(problem, r,
				   "%s: cannot set line %u: %s; check that the chip is still there",
				   gpio->place.path, gpio->place.offset, strerror(-r));
	gpio->levels = levels;
	return 0;
}

unsigned gpio_levels(const struct gpio *gpio)
{
	return gpio->levels;
}

int gpio_edge_fd(const struct gpio *gpio)
{
	return lines_edge_fd(gpio->lines);
}

bool gpio_has_edges(const struct gpio *gpio)
{
	return poll(&(struct pollfd){ .fd = gpio_edge_fd(gpio), .events = POLLIN }, 1, 0) > 0;
}

int gpio_take_edges(struct gpio *gpio, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	int count = lines_take_edges(gpio->lines, edges);

	for (int i = 0; gpio->inverted && i < count; i++)
		edges[i].level = !edges[i].level;
	return count;
}

int gpio_read(struct gpio *gpio)
{
	int level = lines_get(gpio->lines);

	return level < 0 ? level : level ^ (int)gpio->inverted;
}
