#include "oled-run/channels.h"

#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "oled-run/i2c_calls.h"

/* The kernel doubles this. It holds the longest message and little more, so that write() waits. */
#define PROGRAMS_BUFFER (I2C_MAX_MESSAGE / 2 + 64)
#define MAX_QUEUED_MESSAGES 32

/*
 * read() takes as much of a message as it asks for. With the least buffer, this one also keeps our
 * end from being writable until it has been read, and so tells when the next is wanted.
 */
#define STATUS_MESSAGE_SIZE 1024
#define LEAST_BUFFER 1

struct channel *channels_find(struct channels *channels, const struct stat *file)
{
	for (size_t i = 0; S_ISSOCK(file->st_mode) && i < channels->count; i++) {
		if (channels->all[i].inode == file->st_ino)
			return &channels->all[i];
	}
	return NULL;
}

static bool offer_status(const struct chip *chip, struct channel *channel)
{
	uint8_t message[STATUS_MESSAGE_SIZE];

	channel->status = sim_chip_status(&chip->sim);
	memset(message, channel->status, sizeof(message));
	return send(channel->socket, message, sizeof(message), MSG_DONTWAIT | MSG_NOSIGNAL) > 0;
}

static void close_channel(struct channel *channel)
{
	closep(&channel->socket);
	closep(&channel->adapter);
	channel->inode = 0;
}

static int set_buffer(int socket, int size)
{
	return setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &size, sizeof(size));
}

static int connect_channel(struct channels *channels, struct channel *channel,
			   const struct caller *caller)
{
	struct epoll_event event = { EPOLLIN | EPOLLOUT | EPOLLRDHUP, { .ptr = channel } };
	CLEANUP(closep) int theirs = -1;
	struct stat file;
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
		return negative_errno();
	channel->socket = ends[0];
	theirs = ends[1];
	if (set_buffer(theirs, PROGRAMS_BUFFER) < 0 ||
	    set_buffer(channel->socket, LEAST_BUFFER) < 0 || fstat(theirs, &file) < 0 ||
	    !offer_status(channels->chip, channel) ||
	    epoll_ctl(channels->epoll, EPOLL_CTL_ADD, channel->socket, &event) < 0)
		return negative_errno();
	channel->inode = file.st_ino;
	return caller_replace_fd(caller, theirs);
}

int channels_add(struct channels *channels, const struct caller *caller, int adapter)
{
	size_t place = 0;
	int r;

	while (place < channels->count && channels->all[place].inode != 0)
		place++;
	if (place == MAX_CHANNELS) {
		close(adapter);
		return -EMFILE;
	}
	channels->count = MAX(channels->count, place + 1);
	channels->all[place] = (struct channel){ .socket = -1, .adapter = adapter };
	r = connect_channel(channels, &channels->all[place], caller);
	if (r < 0)
		close_channel(&channels->all[place]);
	return r;
}

static void serve(struct chip *chip, struct channel *channel, uint32_t events)
{
	uint8_t message[I2C_MAX_MESSAGE];
	ssize_t size = recv(channel->socket, message, sizeof(message), MSG_DONTWAIT);
	bool has_ended = events & (EPOLLHUP | EPOLLRDHUP);
	int queued = 0;

	if (size > 0) {
		chip_write(chip, message, (size_t)size);
		return;
	}
	if (!has_ended && (events & EPOLLOUT))
		has_ended = !offer_status(chip, channel);
	/* An empty message, or the error for a status that was left unread, may have more behind
	 * it. */
	if (has_ended && (ioctl(channel->socket, FIONREAD, &queued) < 0 || queued == 0))
		close_channel(channel);
}

bool channels_serve(struct channels *channels)
{
	struct epoll_event events[16];
	int count = epoll_wait(channels->epoll, events, ARRAY_SIZE(events), 0);

	for (int i = 0; i < count; i++)
		serve(channels->chip, events[i].data.ptr, events[i].events);
	return count > 0;
}

void channels_drain(struct channels *channels)
{
	/* Another thread may go on writing for ever. */
	for (int i = 0; i < MAX_QUEUED_MESSAGES && channels_serve(channels); i++)
		continue;
}
