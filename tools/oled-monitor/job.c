#include "oled-monitor/job.h"

#include <fcntl.h>
#include <pthread.h>
#include <string.h>

#define STACK_SIZE (256 * KIB)

/* A thread hands its job back by writing the pointer, so no lock is needed. */
static int finished[2] = { -1, -1 };
static struct job *running;
static void (*pass_result)(void *owner, struct probe *probe);

static int on_finished(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct job **link = &running, *job;
	void *pointer;

	(void)source;
	(void)revents;
	(void)userdata;
	if (read(fd, (void *)&pointer, sizeof(pointer)) != sizeof(pointer))
		return 0;
	job = pointer;
	while (*link != job)
		link = &(*link)->next;
	*link = job->next;
	if (job->owner)
		pass_result(job->owner, &job->probe);
	buffer_release(&job->probe.whole);
	free(job);
	return 0;
}

int jobs_attach(sd_event *loop, void (*take_result)(void *owner, struct probe *probe),
		struct problem *problem)
{
	int r = pipe2(finished, O_CLOEXEC) < 0 ? negative_errno() : 0;

	pass_result = take_result;
	if (r >= 0)
		r = sd_event_add_io(loop, NULL, finished[0], EPOLLIN, on_finished, NULL);
	return r < 0 ? problem_set(problem, r, "cannot watch threads: %s", strerror(-r)) : 0;
}

static void *work(void *pointer)
{
	struct job *job = pointer;

	job->source->read(&job->probe);
	while (write(finished[1], (const void *)&pointer, sizeof(pointer)) < 0 && errno == EINTR)
		;
	return NULL;
}

static struct job *start_thread(const struct source *source, const struct probe *probe)
{
	CLEANUP(freep) struct job *job = malloc(sizeof(*job));
	pthread_attr_t attributes;
	pthread_t thread;

	if (!job)
		return NULL;
	*job = (struct job){ .next = running, .source = source, .probe = *probe };
	memcpy(job->argument, probe->argument, sizeof(job->argument));
	pthread_attr_init(&attributes);
	pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	errno = pthread_create(&thread, &attributes, work, job);
	pthread_attr_destroy(&attributes);
	if (errno != 0)
		return NULL;
	running = job;
	return TAKE(job);
}

struct job *job_start(const struct source *source, const struct probe *probe, void *owner)
{
	struct job *job = running;

	while (job &&
	       (job->owner || job->source != source || strcmp(job->argument, probe->argument) != 0))
		job = job->next;
	if (!job)
		job = start_thread(source, probe);
	if (job)
		job->owner = owner;
	return job;
}
