#include "input/contacts.h"

#include "util/log.h"

#define MAX_EDGES 512

struct edge {
	usec_t when;
	size_t contact;
	bool is_closed;
};

struct edges {
	struct edge list[MAX_EDGES];
	size_t count;
};

void contacts_init(struct contacts *contacts, const struct input_config *config,
		   struct press_sink sink)
{
	*contacts = (struct contacts){ .sink = sink, .encoder.sink = sink };
	for (size_t i = 0; i < CONTACT_COUNT; i++)
		contacts->each[i].spec =
			i < KEY_ID_COUNT ? config->keys[i].line : config->encoder[i - KEY_ID_COUNT];
}

static void drop(struct contact *contact)
{
	gpio_releasep(&contact->gpio);
	contact->gpio = NULL;
}

void contacts_release(struct contacts *contacts)
{
	for (size_t i = 0; i < CONTACT_COUNT; i++)
		drop(&contacts->each[i]);
}

static bool is_lacking(const struct contact *contact)
{
	return gpio_spec_is_set(&contact->spec) && !contact->gpio;
}

static void claim(struct contacts *contacts, size_t index)
{
	struct contact *contact = &contacts->each[index];
	const char *name = index < KEY_ID_COUNT ? key_setting_name(index) : "encoder";
	struct problem problem;
	int r = gpio_claim(&contact->gpio, &contact->spec, 1, GPIO_BUTTON, &problem);
	bool is_closed;

	if (r < 0 && r != contact->last_error)
		log_warning("%s: %s", name, problem.text);
	if (r >= 0 && contact->last_error < 0)
		log_info("%s works now", name);
	contact->last_error = r;
	if (r < 0)
		return;
	is_closed = gpio_read(contact->gpio) == 0;
	if (index < KEY_ID_COUNT) {
		button_start(&contacts->buttons[index], index, is_closed, BUTTON_SETTLE_TIME,
			     contacts->sink);
	} else {
		contacts->encoder.is_closed[index - KEY_ID_COUNT] = is_closed;
		contacts->encoder.steps = 0;
	}
}

void contacts_claim(struct contacts *contacts)
{
	for (size_t i = 0; i < CONTACT_COUNT; i++) {
		if (is_lacking(&contacts->each[i]))
			claim(contacts, i);
	}
}

unsigned contacts_lacking(const struct contacts *contacts)
{
	unsigned lacking = 0;

	for (size_t i = 0; i < CONTACT_COUNT; i++) {
		if (is_lacking(&contacts->each[i]))
			lacking |= 1U << i;
	}
	return lacking;
}

void contacts_watch(const struct contacts *contacts, struct pollfd watched[CONTACT_COUNT])
{
	for (size_t i = 0; i < CONTACT_COUNT; i++) {
		const struct gpio *gpio = contacts->each[i].gpio;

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

static void read_line(struct contact *contact, size_t index, struct edges *edges)
{
	struct gpio_edge read[GPIO_MAX_EDGES];
	int count = gpio_take_edges(contact->gpio, read);
	usec_t now = clock_monotonic();

	/* Kernels before 5.7 stamp edges by the wall clock, which is far ahead of ours. */
	for (int i = 0; i < count; i++)
		insert(edges, (struct edge){ MIN(read[i].when, now), index, !read[i].level });
	/* The kernel's queue was full, and may have lost the edge that counts. */
	if (count == GPIO_MAX_EDGES && !gpio_has_edges(contact->gpio))
		insert(edges, (struct edge){ now, index, gpio_read(contact->gpio) == 0 });
	if (count < 0)
		drop(contact);
}

/*
 * Each line has a queue of its own. Only once they have all been found empty is every edge
 * still to come later than those in hand. Returns whether it got that far.
 */
static bool gather(struct contacts *contacts, struct edges *edges)
{
	struct pollfd watched[CONTACT_COUNT];

	while (edges->count + (size_t)CONTACT_COUNT * (GPIO_MAX_EDGES + 1) <= MAX_EDGES) {
		contacts_watch(contacts, watched);
		if (poll(watched, CONTACT_COUNT, 0) <= 0)
			return true;
		for (size_t i = 0; i < CONTACT_COUNT; i++) {
			if (watched[i].revents == POLLIN)
				read_line(&contacts->each[i], i, edges);
			else if (watched[i].revents)
				drop(&contacts->each[i]);
		}
	}
	return false;
}

static void advance(struct contacts *contacts, usec_t now)
{
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (contacts->each[i].gpio)
			button_advance(&contacts->buttons[i], now);
	}
}

void contacts_read(struct contacts *contacts)
{
	usec_t now = clock_monotonic();
	struct edges edges;
	bool has_all;

	edges.count = 0;
	has_all = gather(contacts, &edges);
	for (const struct edge *edge = edges.list; edge < edges.list + edges.count; edge++) {
		advance(contacts, edge->when);
		if (edge->contact < KEY_ID_COUNT)
			button_take_edge(&contacts->buttons[edge->contact], edge->is_closed,
					 edge->when);
		else
			encoder_take_edge(&contacts->encoder, (int)(edge->contact - KEY_ID_COUNT),
					  edge->is_closed, edge->when);
	}
	if (has_all)
		advance(contacts, now);
}

usec_t contacts_deadline(const struct contacts *contacts)
{
	usec_t first = NEVER;

	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (contacts->each[i].gpio)
			first = MIN(first, button_deadline(&contacts->buttons[i]));
	}
	return first;
}
