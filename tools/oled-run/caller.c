#include "oled-run/caller.h"

#include <fcntl.h>
#include <limits.h>
#include <linux/seccomp.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>

#include "common/processes.h"
#include "util/names.h"

#define I2C_DEV_MAJOR 89
#define ADAPTER_PREFIX "i2c-"
#define PROC_PATH_SIZE 64

/* Once the thread has died, its number may be that of a stranger. */
static bool is_waiting(const struct caller *caller)
{
	return ioctl(caller->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &caller->id) == 0;
}

static int copy_memory(const struct caller *caller, uint64_t address, struct iovec ours,
		       __typeof__(process_vm_readv) *copy)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	struct iovec theirs = { (void *)(uintptr_t)address, ours.iov_len };
	ssize_t count = copy(caller->thread, &ours, 1, &theirs, 1, 0);

	if (count < 0)
		return negative_errno();
	return (size_t)count == ours.iov_len ? 0 : -EFAULT;
}

int caller_read(const struct caller *caller, uint64_t address, void *bytes, size_t size)
{
	int r = copy_memory(caller, address, (struct iovec){ bytes, size }, process_vm_readv);

	return is_waiting(caller) ? r : -ESRCH;
}

int caller_write(const struct caller *caller, uint64_t address, const void *bytes, size_t size)
{
	if (!is_waiting(caller))
		return -ESRCH;
	return copy_memory(caller, address, (struct iovec){ (void *)bytes, size },
			   process_vm_writev);
}

static const char *path_of_fd(const struct caller *caller, char path[PROC_PATH_SIZE])
{
	snprintf(path, PROC_PATH_SIZE, "/proc/%d/fd/%d", caller->thread, caller->fd);
	return path;
}

/* As they were given to open(), or negative errno. */
static int flags_of_fd(const struct caller *caller)
{
	char file[PROC_PATH_SIZE];

	snprintf(file, sizeof(file), "fdinfo/%d", caller->fd);
	return process_read_number(caller->thread, file, "flags:");
}

int caller_stat(const struct caller *caller, struct stat *ret)
{
	char path[PROC_PATH_SIZE];

	return stat(path_of_fd(caller, path), ret) < 0 ? negative_errno() : 0;
}

int caller_replace_fd(const struct caller *caller, int fd)
{
	int flags = flags_of_fd(caller);
	struct seccomp_notif_addfd request = {
		.id = caller->id,
		.flags = SECCOMP_ADDFD_FLAG_SETFD,
		.srcfd = (uint32_t)fd,
		.newfd = (uint32_t)caller->fd,
		.newfd_flags = flags & O_CLOEXEC,
	};

	if (flags < 0)
		return flags;
	return ioctl(caller->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request) < 0 ? negative_errno()
										: 0;
}

/*
 * The program's own open file keeps its locks and its I2C_PEC. But systemd's usual filter kills
 * whoever calls pidfd_getfd(), so under any filter the file is opened anew, with the same rights.
 */
static int copy_fd(const struct caller *caller, int place, int flags)
{
	CLEANUP(closep) int process = -1;
	char path[PROC_PATH_SIZE];
	int fd = -1;

	if (prctl(PR_GET_SECCOMP) == 0)
		process = (int)syscall(SYS_pidfd_open,
				       process_read_number(caller->thread, "status", "Tgid:"), 0);
	if (process >= 0)
		fd = (int)syscall(SYS_pidfd_getfd, process, caller->fd, 0);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", place);
	if (fd < 0)
		fd = open(path, (flags & (O_ACCMODE | O_APPEND | O_PATH)) | O_CLOEXEC);
	return fd < 0 ? negative_errno() : fd;
}

/* A container may give the node another name, and a stand-in has another number. */
static bool is_adapter(int fd)
{
	char path[PROC_PATH_SIZE], target[PATH_MAX] = "";
	struct stat file;

	if (fstat(fd, &file) == 0 && S_ISCHR(file.st_mode) && major(file.st_rdev) == I2C_DEV_MAJOR)
		return true;
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	return readlink(path, target, sizeof(target) - 1) > 0 &&
	       starts_with(path_last_part(target), ADAPTER_PREFIX);
}

int caller_open_adapter(const struct caller *caller)
{
	char path[PROC_PATH_SIZE];
	/* Opening some other device could do harm, and O_PATH does not open it. */
	CLEANUP(closep) int place = open(path_of_fd(caller, path), O_PATH | O_CLOEXEC);
	int flags;

	if (place < 0)
		return negative_errno();
	if (!is_adapter(place))
		return -ENOTTY;
	flags = flags_of_fd(caller);
	return flags < 0 ? flags : copy_fd(caller, place, flags);
}
