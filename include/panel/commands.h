/* A run of commands with their arguments, and how it goes over a bus. */
#pragma once

#include <assert.h>

#include "panel/panel.h"

struct commands {
	size_t count;
	uint8_t bytes[BUS_MAX_COMMANDS];
	bool is_argument[BUS_MAX_COMMANDS];
};

/* One transfer: commands, and the bytes for the RAM that follow them. */
struct message {
	struct commands commands;
	size_t data_count;
	uint8_t data[BUS_MAX_DATA];
};

#define BYTES(...) (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ })

/* Adds one command: its opcode, and then any arguments. */
#define COMMANDS_ADD(commands, ...) commands_add(commands, BYTES(__VA_ARGS__))
#define ARGUMENTS_ADD(commands, ...) commands_add_arguments(commands, BYTES(__VA_ARGS__))

/* Gives the last command more arguments. The planners try many lists, so these are inline. */
static inline void commands_add_arguments(struct commands *list, const uint8_t *bytes, size_t count)
{
	assert(list->count + count <= sizeof(list->bytes));
	for (size_t i = 0; i < count; i++) {
		list->bytes[list->count] = bytes[i];
		list->is_argument[list->count++] = true;
	}
}

static inline void commands_add(struct commands *list, const uint8_t *bytes, size_t count)
{
	commands_add_arguments(list, bytes, count);
	list->is_argument[list->count - count] = false;
}

/* Sends nothing if there are none. */
int commands_send(const struct commands *commands, const struct panel *panel, struct bus *bus,
		  struct problem *problem);
int message_send(const struct message *message, const struct panel *panel, struct bus *bus,
		 struct problem *problem);
