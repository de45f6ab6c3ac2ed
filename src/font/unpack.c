#include "font/unpack.h"

#include <sys/mman.h>
#include <zlib.h>

#include "util/dynamic.h"

#define LIBRARY "libz.so.1"
#define MAX_UNPACKED_SIZE (8 * MIB)

/* clang-format off */
#define FUNCTIONS(each) \
	each(gzclose) \
	each(gzdopen) \
	each(gzread)
/* clang-format on */
DYNAMIC_LIBRARY(zlib, LIBRARY, FUNCTIONS)

/* A damaged file just ends early, which FreeType then notices. */
static int copy(gzFile packed, int fd)
{
	char chunk[16 * KIB];
	size_t size = 0;

	for (int got; (got = zlib.gzread(packed, chunk, sizeof(chunk))) > 0;) {
		size += (size_t)got;
		if (size > MAX_UNPACKED_SIZE)
			return -E2BIG;
		if (write(fd, chunk, (size_t)got) != got)
			return -ENOMEM;
	}
	return 0;
}

int unpack_in_place(int *fd, const char *path, struct problem *problem)
{
	CLEANUP(closep) int unpacked = memfd_create("font", MFD_CLOEXEC);
	gzFile packed;
	int r;

	if (!zlib_load())
		return problem_set(problem, -EOPNOTSUPP, "%s needs " LIBRARY "; install zlib1g",
				   path);
	if (unpacked < 0)
		packed = NULL;
	else
		packed = zlib.gzdopen(*fd, "rb");
	if (!packed)
		return problem_no_memory(problem);
	r = copy(packed, unpacked);
	zlib.gzclose(packed);
	*fd = take_fd(&unpacked);
	if (r == -E2BIG)
		return problem_set(problem, -EINVAL,
				   "%s unpacks to more than %zu MiB; unpack it with gunzip", path,
				   MAX_UNPACKED_SIZE / MIB);
	if (r < 0)
		return problem_no_memory(problem);
	return 0;
}
