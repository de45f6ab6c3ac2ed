#include "server/outbox.h"

#include <string.h>
#include <sys/socket.h>

#include "protocol/request.h"

#define FULL (16 * KIB)
#define KEPT_CAPACITY (4 * KIB)

void outbox_release(struct outbox *outbox)
{
	buffer_release(&outbox->queue);
}

static void drop_whole_lines(struct outbox *outbox)
{
	const char *start = buffer_text(&outbox->queue), *end = strchr(start, '\n');
	size_t kept = outbox->partly_sent && end ? (size_t)(end + 1 - start) : 0;

	for (const char *at = strchr(start + kept, '\n'); at; at = strchr(at + 1, '\n'))
		outbox->lost++;
	buffer_truncate(&outbox->queue, kept);
}

void outbox_note_lines(struct outbox *outbox)
{
	if (outbox->state == OUTBOX_CLOSED)
		buffer_clear(&outbox->queue);
	else if (outbox->state == OUTBOX_DROPPING)
		drop_whole_lines(outbox);
}

void outbox_flush(struct outbox *outbox, int fd, usec_t now)
{
	struct buffer *queue = &outbox->queue;
	ssize_t sent;

	if (queue->size == 0 || outbox->state != OUTBOX_OPEN)
		return;
	sent = send(fd, queue->data, queue->size, MSG_DONTWAIT | MSG_NOSIGNAL);
	if (sent > 0) {
		outbox->partly_sent = queue->data[sent - 1] != '\n';
		outbox->stalled_since = 0;
		buffer_consume(queue, (size_t)sent);
	} else if (errno != EAGAIN && errno != EINTR) {
		outbox_close(outbox);
	}
	if (queue->size > 0 && outbox->stalled_since == 0)
		outbox->stalled_since = now;
	if (queue->size == 0 && queue->capacity > KEPT_CAPACITY)
		buffer_release(queue);
}

bool outbox_is_full(const struct outbox *outbox)
{
	return outbox->queue.size >= FULL && outbox->state == OUTBOX_OPEN;
}

bool outbox_is_waiting(const struct outbox *outbox)
{
	return outbox->queue.size > 0 || outbox->state == OUTBOX_DROPPING;
}

void outbox_start_dropping(struct outbox *outbox)
{
	outbox->state = OUTBOX_DROPPING;
	drop_whole_lines(outbox);
}

void outbox_close(struct outbox *outbox)
{
	outbox->state = OUTBOX_CLOSED;
	buffer_clear(&outbox->queue);
}

void outbox_resume(struct outbox *outbox)
{
	if (outbox->state != OUTBOX_DROPPING)
		return;
	outbox->state = OUTBOX_OPEN;
	outbox->stalled_since = 0;
	if (outbox->lost > 0)
		request_report_lost_replies(outbox->lost, &outbox->queue);
	outbox->lost = 0;
}
