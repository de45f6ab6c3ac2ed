#include "oled-run/diverter.h"

#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>

#include "common/output.h"
#include "oled-run/filter.h"
#include "oled-run/i2c_calls.h"

/* In place of a call's result: the kernel is to carry it out itself. */
#define PASS_ON INT_MIN

/* From Linux 6.6. Caller and listener then hand the processor straight to each other. */
#ifndef SECCOMP_IOCTL_NOTIF_SET_FLAGS
#define SECCOMP_IOCTL_NOTIF_SET_FLAGS SECCOMP_IOW(4, __u64)
#define SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP 1UL
#endif

struct call {
	struct caller caller;
	unsigned request;
	uint64_t argument;
	const struct channel *channel; /* NULL unless its descriptor is aimed at the panel */
	bool is_for_chip;
};

int diverter_init(struct diverter *diverter, int listener, struct chip *chip)
{
	ioctl(listener, SECCOMP_IOCTL_NOTIF_SET_FLAGS, SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP);
	diverter->listener = listener;
	diverter->channels.chip = chip;
	diverter->channels.epoll = epoll_create1(EPOLL_CLOEXEC);
	return diverter->channels.epoll < 0 ? negative_errno() : 0;
}

static int give_up(struct diverter *diverter, const char *reason)
{
	if (!diverter->has_warned)
		output_warning(WARNING_NOT_DIVERTED, reason);
	diverter->has_warned = true;
	return PASS_ON;
}

/* A descriptor that is closed, or is no adapter, gets the kernel's own error. */
static int pass_on_after(struct diverter *diverter, int error)
{
	if (error == -ENOTTY || error == -ENOENT || error == -ESRCH)
		return PASS_ON;
	if (error == -EACCES || error == -EPERM)
		return give_up(diverter, "only root may look into this program");
	return give_up(diverter, strerror(-error));
}

/* What was written before this call must reach the chip before it. */
static void prepare_chip(struct diverter *diverter, struct call *call)
{
	call->is_for_chip = true;
	channels_drain(&diverter->channels);
}

/* Draining may close a channel, so whoever drains needs a descriptor of their own. */
static int open_adapter(const struct call *call)
{
	int fd;

	if (!call->channel)
		return caller_open_adapter(&call->caller);
	fd = fcntl(call->channel->adapter, F_DUPFD_CLOEXEC, 0);
	return fd < 0 ? negative_errno() : fd;
}

static int call_adapter(const struct call *call, unsigned long argument)
{
	int r = ioctl(call->channel->adapter, call->request, argument);

	return r < 0 ? negative_errno() : r;
}

static int aim_at_chip(struct diverter *diverter, struct call *call)
{
	CLEANUP(closep) int adapter = open_adapter(call);
	int r;

	if (adapter < 0)
		return pass_on_after(diverter, adapter);
	prepare_chip(diverter, call);
	/* The status that waits in a socket cannot be taken back, so a new one needs a new socket.
	 */
	if (call->channel &&
	    call->channel->status == sim_chip_status(&diverter->channels.chip->sim))
		return 0;
	/* Copies of the descriptor stay the adapter, and must not send the picture to a fan. */
	ioctl(adapter, I2C_SLAVE, (unsigned long)call->argument);
	r = channels_add(&diverter->channels, &call->caller, take_fd(&adapter));
	return r < 0 && !call->channel ? pass_on_after(diverter, r) : 0;
}

static int aim_elsewhere(const struct call *call)
{
	int result = call_adapter(call, (unsigned long)call->argument);
	int r;

	/* The kernel has refused the address, so the descriptor is still aimed at the panel. */
	if (result == -EBUSY || result == -EINVAL)
		return result;
	r = caller_replace_fd(&call->caller, call->channel->adapter);
	return r < 0 ? r : result;
}

static int run_list(struct diverter *diverter, struct call *call)
{
	CLEANUP(closep) int adapter = -1;
	struct message_list list;
	int r = i2c_read_list(&call->caller, call->argument, &list);

	if (r < 0 && call->channel)
		return r;
	if (r < 0)
		return r == -EPERM ? pass_on_after(diverter, r) : PASS_ON;
	if (list.chip_count == 0 && !call->channel)
		return PASS_ON;
	adapter = open_adapter(call);
	if (adapter < 0)
		return pass_on_after(diverter, adapter);
	if (list.chip_count > 0)
		prepare_chip(diverter, call);
	return i2c_run_list(&call->caller, &list, diverter->channels.chip, adapter);
}

static int tell_functions(const struct call *call)
{
	unsigned long functions = 0;
	int r = call_adapter(call, (uintptr_t)&functions);

	if (r < 0)
		return r;
	return caller_write(&call->caller, call->argument, &functions, call->caller.pointer_size);
}

static int run_call(struct diverter *diverter, struct call *call)
{
	bool is_aiming = call->request == I2C_SLAVE || call->request == I2C_SLAVE_FORCE;
	struct stat file;

	if (call->caller.pointer_size == 0)
		return give_up(diverter, "it was built for another architecture");
	if (caller_stat(&call->caller, &file) == 0)
		call->channel = channels_find(&diverter->channels, &file);
	if (call->request == I2C_RDWR)
		return run_list(diverter, call);
	if (is_aiming && chip_has_address(call->argument))
		return aim_at_chip(diverter, call);
	if (!call->channel)
		return PASS_ON;
	if (is_aiming)
		return aim_elsewhere(call);
	if (call->request == I2C_FUNCS)
		return tell_functions(call);
	/* The arguments of all the other settings are plain numbers. */
	if (call->request != I2C_SMBUS)
		return call_adapter(call, (unsigned long)call->argument);
	prepare_chip(diverter, call);
	return i2c_run_smbus(&call->caller, call->argument, diverter->channels.chip);
}

/* It fails only if the caller has died meanwhile. */
static void reply(const struct diverter *diverter, uint64_t id, int result)
{
	struct seccomp_notif_resp response = { .id = id };

	if (result == PASS_ON)
		response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
	else if (result < 0)
		response.error = result;
	else
		response.val = result;
	ioctl(diverter->listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
}

void diverter_take_call(struct diverter *diverter)
{
	const struct chip *chip = diverter->channels.chip;
	struct seccomp_notif trapped = { 0 };
	struct call call;
	int result;

	if (ioctl(diverter->listener, SECCOMP_IOCTL_NOTIF_RECV, &trapped) < 0)
		return;
	call = (struct call){
		.caller = { diverter->listener, trapped.id, (pid_t)trapped.pid,
			    (int)trapped.data.args[0], filter_pointer_size(&trapped.data) },
		.request = (unsigned)trapped.data.args[1],
		.argument = trapped.data.args[2],
	};
	if (call.caller.pointer_size == sizeof(uint32_t))
		call.argument = (uint32_t)call.argument;
	result = run_call(diverter, &call);
	/* Sleeping here instead would hold up the fan's thread as well. */
	if (call.is_for_chip && chip_is_behind(chip) && diverter->held_count < MAX_HELD_REPLIES)
		diverter->held[diverter->held_count++] =
			(struct held_reply){ trapped.id, result, chip->busy_until };
	else
		reply(diverter, trapped.id, result);
}

usec_t diverter_send_replies(struct diverter *diverter, usec_t now)
{
	struct held_reply *held = diverter->held;

	while (diverter->held_count > 0 && held->due <= now) {
		reply(diverter, held->id, held->result);
		memmove(held, held + 1, --diverter->held_count * sizeof(*held));
	}
	return diverter->held_count > 0 ? held->due : NEVER;
}
