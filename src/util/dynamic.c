#include "util/dynamic.h"

#include <dlfcn.h>
#include <string.h>

bool dynamic_load(const char *file, const char *const *symbols, void *pointers)
{
	void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL);

	for (size_t i = 0; handle && symbols[i]; i++) {
		void *function = dlsym(handle, symbols[i]);

		if (!function) {
			dlclose(handle);
			return false;
		}
		memcpy((char *)pointers + i * sizeof(function), (void *)&function,
		       sizeof(function));
	}
	return handle;
}
