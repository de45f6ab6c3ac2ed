#include "panel/commands.h"

#include "panel/controller_ops.h"

static size_t run_length(const struct commands *commands, size_t start, bool of_arguments)
{
	size_t end = start;

	while (end < commands->count && commands->is_argument[end] == of_arguments)
		end++;
	return end - start;
}

/* Sends all up to the last argument, with the arguments as data. Returns how many bytes. */
static int send_with_arguments_as_data(const struct commands *commands, struct bus *bus,
				       struct problem *problem)
{
	for (size_t sent = 0;;) {
		size_t opcodes = run_length(commands, sent, false);
		size_t arguments = run_length(commands, sent + opcodes, true);
		struct transfer transfer = { commands->bytes + sent, opcodes,
					     commands->bytes + sent + opcodes, arguments };
		int r;

		if (arguments == 0)
			return (int)sent;
		r = bus_write(bus, &transfer, problem);
		if (r < 0)
			return r;
		sent += opcodes + arguments;
	}
}

static int send_before(const struct commands *commands, struct transfer *data,
		       const struct panel *panel, struct bus *bus, struct problem *problem)
{
	int sent = 0;

	if (panel->controller->ops->takes_arguments_as_data)
		sent = send_with_arguments_as_data(commands, bus, problem);
	if (sent < 0)
		return sent;
	data->commands = commands->bytes + sent;
	data->command_count = commands->count - (size_t)sent;
	if (data->command_count == 0 && data->data_count == 0)
		return 0;
	return bus_write(bus, data, problem);
}

int commands_send(const struct commands *commands, const struct panel *panel, struct bus *bus,
		  struct problem *problem)
{
	return send_before(commands, &(struct transfer){ 0 }, panel, bus, problem);
}

int message_send(const struct message *message, const struct panel *panel, struct bus *bus,
		 struct problem *problem)
{
	struct transfer data = { .data = message->data, .data_count = message->data_count };

	return send_before(&message->commands, &data, panel, bus, problem);
}
