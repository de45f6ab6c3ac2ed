#include "programs.h"

#include <string.h>

#include "util/host.h"
#include "util/macro.h"

char *program_path(char out[PATH_MAX], const char *name)
{
	char own[PATH_MAX];
	ssize_t length = readlink("/proc/self/exe", own, sizeof(own));
	const char *slash = length > 0 ? memrchr(own, '/', (size_t)length) : NULL;

	if (host_bundle()) {
		snprintf(out, PATH_MAX, "%s/bin/%s", host_bundle(), name);
		return out;
	}
	if (slash)
		snprintf(out, PATH_MAX, "%.*s/%s", (int)(slash - own), own, name);
	if (!slash || access(out, X_OK) < 0)
		snprintf(out, PATH_MAX, "%s", name);
	return out;
}
