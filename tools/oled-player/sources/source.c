#include "oled-player/sources/source.h"

#include <string.h>

#include "common/output.h"
#include "util/utf8.h"

int source_new(const struct source_ops *ops, const struct source_context *context,
	       struct source **ret, struct problem *problem)
{
	struct source *source = memset(allocate_or_exit(ops->size), 0, ops->size);

	*source = (struct source){ .ops = ops, .context = context, .track = EMPTY_TRACK };
	source->cover = (struct cover){ .loop = context->loop, .has_news = &source->has_news };
	*ret = source;
	return ops->open ? ops->open(source, problem) : 0;
}

void source_free(struct source *source)
{
	if (!source)
		return;
	if (source->ops->close)
		source->ops->close(source);
	cover_release(&source->cover);
	free(source);
}

void source_publish(struct source *source, const struct track *news)
{
	track_update(&source->track, news, clock_monotonic());
	source->has_news = true;
	source->loss_is_logged = false;
}

void source_lose(struct source *source, const char *reason, ...)
{
	char text[KIB];
	va_list arguments;

	source->has_news = source->has_news || source->track.state != STATE_ABSENT;
	source->track = EMPTY_TRACK;
	cover_release(&source->cover);
	if (source->loss_is_logged)
		return;
	source->loss_is_logged = true;
	va_start(arguments, reason);
	utf8_format_printable(text, sizeof(text), reason, arguments);
	va_end(arguments);
	output_warning("%s: %s", source->ops->name, text);
}

void control_queue_add(struct control_queue *queue, enum control control, int volume)
{
	if (control == CONTROL_VOLUME) {
		queue->volume = volume;
		if (queue->count > 0 && queue->controls[queue->count - 1] == control)
			return;
	}
	if (queue->count < MAX_CONTROLS)
		queue->controls[queue->count++] = control;
	else
		output_warning("a key is left out, as the player has yet to obey the last %d",
			       MAX_CONTROLS);
}

enum control control_queue_take(struct control_queue *queue)
{
	enum control control = queue->controls[0];

	memmove(queue->controls, queue->controls + 1, --queue->count * sizeof(control));
	return control;
}
