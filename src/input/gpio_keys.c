#include "input/gpio_keys.h"

#include "util/log.h"

#define MAX_EDGES 512

struct edge {
	usec_t when;
	size_t key;
	bool is_closed;
};

struct edges {
	struct edge list[MAX_EDGES];
	size_t count;
};

void gpio_keys_init(struct gpio_keys *gpio_keys, const struct input_config *config,
		    struct press_sink sink)
{
	*gpio_keys = (struct gpio_keys){
		.sink = sink,
		.encoder = { .sink = sink, .step = config->encoder_step },
	};
	for (size_t i = 0; i < GPIO_KEY_COUNT; i++)
		gpio_keys->each[i].spec = i < KEY_ID_COUNT
						  ? config->keys[i].line
						  : config->encoder.lines[i - KEY_ID_COUNT];
}

static void drop(struct gpio_key *key)
{
	gpio_releasep(&key->gpio);
	key->gpio = NULL;
}

void gpio_keys_release(struct gpio_keys *gpio_keys)
{
	for (size_t i = 0; i < GPIO_KEY_COUNT; i++)
		drop(&gpio_keys->each[i]);
}

static bool is_lacking(const struct gpio_key *key)
{
	return gpio_spec_is_set(&key->spec) && !key->gpio;
}

static void claim(struct gpio_keys *gpio_keys, size_t index)
{
	struct gpio_key *key = &gpio_keys->each[index];
	const char *name = index < KEY_ID_COUNT ? key_setting_name(index) : "encoder";
	struct problem problem;
	int r = gpio_claim(&key->gpio, &key->spec, 1, GPIO_BUTTON, &problem);
	bool is_closed;

	if (r < 0 && r != key->last_error)
		log_warning("%s: %s", name, problem.text);
	if (r >= 0 && key->last_error < 0)
		log_info("%s works now", name);
	key->last_error = r;
	if (r < 0)
		return;
	is_closed = gpio_read(key->gpio) == 0;
	if (index < KEY_ID_COUNT) {
		button_start(&gpio_keys->buttons[index], index, is_closed, BUTTON_DEBOUNCE_TIME,
			     gpio_keys->sink);
	} else {
		gpio_keys->encoder.is_closed[index - KEY_ID_COUNT] = is_closed;
		encoder_start(&gpio_keys->encoder);
	}
}

void gpio_keys_claim(struct gpio_keys *gpio_keys)
{
	for (size_t i = 0; i < GPIO_KEY_COUNT; i++) {
		if (is_lacking(&gpio_keys->each[i]))
			claim(gpio_keys, i);
	}
}

unsigned gpio_keys_lacking(const struct gpio_keys *gpio_keys)
{
	unsigned lacking = 0;

	for (size_t i = 0; i < GPIO_KEY_COUNT; i++) {
		if (is_lacking(&gpio_keys->each[i]))
			lacking |= 1U << i;
	}
	return lacking;
}

void gpio_keys_watch(const struct gpio_keys *gpio_keys, struct pollfd watched[GPIO_KEY_COUNT])
{
	for (size_t i = 0; i < GPIO_KEY_COUNT; i++) {
		const struct gpio *gpio = gpio_keys->each[i].gpio;

		watched[i] =
			(struct pollfd){ .fd = gpio ? gpio_edge_fd(gpio) : -1, .events = POLLIN };
	}
}

static void insert(struct edges *edges, struct edge edge)
{
	size_t at = edges->count++;

	for (; at > 0 && edges->list[at - 1].when > edge.when; at--)
		edges->list[at] = edges->list[at - 1];
	edges->list[at] = edge;
}

static void read_line(struct gpio_key *key, size_t index, struct edges *edges)
{
	struct gpio_edge read[GPIO_MAX_EDGES];
	int count = gpio_take_edges(key->gpio, read);
	usec_t now = clock_monotonic();

	/* Kernels before 5.7 stamp edges by the wall clock, which is far ahead of ours. */
	for (int i = 0; i < count; i++)
		insert(edges, (struct edge){ MIN(read[i].when, now), index, !read[i].level });
	/* The kernel's queue was full, and may have lost the edge that counts. */
	if (count == GPIO_MAX_EDGES && !gpio_has_edges(key->gpio))
		insert(edges, (struct edge){ now, index, gpio_read(key->gpio) == 0 });
	if (count < 0)
		drop(key);
}

/*
 * Each line has a queue of its own. Only once they have all been found empty is every edge
 * still to come later than those in hand. Returns whether it got that far.
 */
static bool gather(struct gpio_keys *gpio_keys, struct edges *edges)
{
	struct pollfd watched[GPIO_KEY_COUNT];

	while (edges->count + (size_t)GPIO_KEY_COUNT * (GPIO_MAX_EDGES + 1) <= MAX_EDGES) {
		gpio_keys_watch(gpio_keys, watched);
		if (poll(watched, GPIO_KEY_COUNT, 0) <= 0)
			return true;
		for (size_t i = 0; i < GPIO_KEY_COUNT; i++) {
			if (watched[i].revents == POLLIN)
				read_line(&gpio_keys->each[i], i, edges);
			else if (watched[i].revents)
				drop(&gpio_keys->each[i]);
		}
	}
	return false;
}

static void advance(struct gpio_keys *gpio_keys, usec_t now)
{
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (gpio_keys->each[i].gpio)
			button_advance(&gpio_keys->buttons[i], now);
	}
}

void gpio_keys_read(struct gpio_keys *gpio_keys)
{
	usec_t now = clock_monotonic();
	struct edges edges;
	bool has_all;

	edges.count = 0;
	has_all = gather(gpio_keys, &edges);
	for (const struct edge *edge = edges.list; edge < edges.list + edges.count; edge++) {
		advance(gpio_keys, edge->when);
		if (edge->key < KEY_ID_COUNT)
			button_take_edge(&gpio_keys->buttons[edge->key], edge->is_closed,
					 edge->when);
		else
			encoder_take_edge(&gpio_keys->encoder, (int)(edge->key - KEY_ID_COUNT),
					  edge->is_closed, edge->when);
	}
	if (has_all)
		advance(gpio_keys, now);
}

usec_t gpio_keys_deadline(const struct gpio_keys *gpio_keys)
{
	usec_t first = NEVER;

	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (gpio_keys->each[i].gpio)
			first = MIN(first, button_deadline(&gpio_keys->buttons[i]));
	}
	return first;
}
