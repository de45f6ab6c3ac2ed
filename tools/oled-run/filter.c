/* Debian 12's libseccomp cannot ask for the flag that keeps a signal from repeating a call. */
#include "oled-run/filter.h"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>

#define X32_CALL_BIT 0x40000000
#define LOAD(member) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, member))
#define JUMP(test, value, if_true, if_false) \
	BPF_JUMP(BPF_JMP | (test) | BPF_K, value, if_true, if_false)
#define RETURN(action) BPF_STMT(BPF_RET | BPF_K, action)

/* A program need not have our architecture: a 32-bit one is usual on a 64-bit Raspberry Pi. */
static const struct architecture {
	uint32_t id;
	int ioctl_number;
	size_t pointer_size;
} architectures[] = {
	{ AUDIT_ARCH_AARCH64, 29, 8 }, { AUDIT_ARCH_ARM, 54, 4 },     { AUDIT_ARCH_X86_64, 16, 8 },
	{ AUDIT_ARCH_I386, 54, 4 },    { AUDIT_ARCH_RISCV64, 29, 8 },
};

/* A call of an unknown architecture comes here too, so that there can be a warning. */
static const struct sock_filter check_request[] = {
	LOAD(args[1]),
	JUMP(BPF_JEQ, I2C_SMBUS, 2, 0),
	JUMP(BPF_JGE, I2C_RETRIES, 0, 2),
	JUMP(BPF_JGT, I2C_PEC, 1, 0),
	RETURN(SECCOMP_RET_USER_NOTIF),
	RETURN(SECCOMP_RET_ALLOW),
};

#define STEPS_OF_ARCHITECTURE 6
#define STEPS_BEFORE_CHECK (ARRAY_SIZE(architectures) * STEPS_OF_ARCHITECTURE)

size_t filter_pointer_size(const struct seccomp_data *call)
{
	for (size_t i = 0; i < ARRAY_SIZE(architectures); i++) {
		const struct architecture *each = &architectures[i];

		/* A 32-bit build cannot name the addresses of a 64-bit program. */
		if (each->id == call->arch && each->ioctl_number == call->nr)
			return each->pointer_size <= sizeof(void *) ? each->pointer_size : 0;
	}
	return 0;
}

static int load_filter(const struct sock_fprog *filter)
{
	/* The last flag spares the program the slow guards against speculation. */
	long fd =
		syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
			SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV |
				SECCOMP_FILTER_FLAG_SPEC_ALLOW,
			filter);

	return fd < 0 ? negative_errno() : (int)fd;
}

int filter_install(void)
{
	struct sock_filter steps[STEPS_BEFORE_CHECK + ARRAY_SIZE(check_request)];
	struct sock_fprog filter = { ARRAY_SIZE(steps), steps };
	int r;

	for (size_t i = 0; i < ARRAY_SIZE(architectures); i++) {
		uint8_t to_check = STEPS_BEFORE_CHECK - (i + 1) * STEPS_OF_ARCHITECTURE + 1;
		const struct sock_filter check_call[STEPS_OF_ARCHITECTURE] = {
			LOAD(arch),
			JUMP(BPF_JEQ, architectures[i].id, 0, 4),
			LOAD(nr),
			JUMP(BPF_JSET, X32_CALL_BIT, to_check + 1, 0),
			JUMP(BPF_JEQ, architectures[i].ioctl_number, to_check, 0),
			RETURN(SECCOMP_RET_ALLOW),
		};

		memcpy(&steps[i * STEPS_OF_ARCHITECTURE], check_call, sizeof(check_call));
	}
	memcpy(&steps[STEPS_BEFORE_CHECK], check_request, sizeof(check_request));
	r = load_filter(&filter);
	if (r != -EACCES)
		return r;
	/* This disables setuid, so it is only for those who may not do without it. */
	prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
	return load_filter(&filter);
}

static int try_diverting(void)
{
	char byte = 0;
	struct iovec memory = { &byte, 1 };
	int r = filter_install();

	if (r < 0)
		return -r;
	return process_vm_readv(getpid(), &memory, 1, &memory, 1, 0) < 0 ? errno : 0;
}

const char *filter_find_obstacle(void)
{
	pid_t child;
	int status;

	if (access("/proc/self/fd", F_OK) < 0)
		return "/proc is not mounted";
	child = fork();
	if (child == 0)
		_exit(try_diverting());
	if (child < 0 || waitpid(child, &status, 0) < 0)
		return strerror(errno);
	if (status == 0)
		return NULL;
	if (!WIFEXITED(status) || WEXITSTATUS(status) == EPERM)
		return "a sandbox forbids it, such as the unit's SystemCallFilter=";
	if (WEXITSTATUS(status) == EBUSY)
		return "another oled-run, or a container's manager, diverts calls already";
	return "that needs Linux 5.19, with seccomp filters and cross-memory attach";
}
