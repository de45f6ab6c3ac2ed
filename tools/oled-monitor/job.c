#include "oled-monitor/job.h"

#include <fcntl.h>
#include <pthread.h>

#define STACK_SIZE (256 * KIB)

/* A thread hands its job back by writing the pointer, so no lock is needed. */
static int finished[2] = { -1, -1 };

int jobs_fd(void)
{
	if (finished[0] < 0 &&
	    (pipe2(finished, O_CLOEXEC) < 0 || fcntl(finished[0], F_SETFL, O_NONBLOCK) < 0))
		return negative_errno();
	return finished[0];
}

static void *work(void *pointer)
{
	struct job *job = pointer;

	job->source->read(&job->probe);
	while (write(finished[1], (const void *)&pointer, sizeof(pointer)) < 0 && errno == EINTR)
		;
	return NULL;
}

struct job *job_start(const struct source *source, const struct probe *probe, void *owner)
{
	CLEANUP(freep) struct job *job = malloc(sizeof(*job));
	pthread_attr_t attributes;
	pthread_t thread;

	if (!job || jobs_fd() < 0)
		return NULL;
	*job = (struct job){ source, *probe, owner };
	pthread_attr_init(&attributes);
	pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	errno = pthread_create(&thread, &attributes, work, job);
	pthread_attr_destroy(&attributes);
	return errno == 0 ? TAKE(job) : NULL;
}

struct job *job_collect(void)
{
	void *pointer;

	if (read(finished[0], (void *)&pointer, sizeof(pointer)) == sizeof(pointer))
		return pointer;
	return NULL;
}
