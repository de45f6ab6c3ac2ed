#include "oled-run/page_name.h"

#include <string.h>
#include <sys/stat.h>

#include "util/names.h"
#include "util/utf8.h"

static const char *const interpreters[] = { "python", "pypy", "sh",   "ash",  "bash", "dash",
					    "zsh",    "perl", "ruby", "lua",  "node", "nodejs",
					    "php",    "java", "env",  "sudo", NULL };
static const char *const names_in_use[] = { "main", "menu", "notify", NULL };

static bool is_interpreter(const char *path)
{
	const char *name = path_last_part(path);
	char unversioned[16];

	snprintf(unversioned, sizeof(unversioned), "%.*s", (int)strcspn(name, "0123456789"), name);
	return name[strlen(unversioned) + strspn(name + strlen(unversioned), "0123456789.")] == 0 &&
	       names_find(interpreters, unversioned) >= 0;
}

/* A script is the first word that names a file. What follows -c is code, and has no name. */
static const char *find_script(char *const *words, bool *is_module)
{
	struct stat file;

	if (!is_interpreter(words[0]))
		return words[0];
	for (size_t i = 1; words[i] && strcmp(words[i], "-c") != 0; i++) {
		*is_module = strcmp(words[i], "-m") == 0 && words[i + 1];
		if (*is_module)
			return words[i + 1];
		if (!is_interpreter(words[i]) && stat(words[i], &file) == 0 &&
		    S_ISREG(file.st_mode))
			return words[i];
	}
	return words[0];
}

void page_name_of_command(char name[NAME_MAX_BYTES + 1], char *const *words)
{
	bool is_module = false;
	const char *file = path_last_part(find_script(words, &is_module));
	char *ending;

	utf8_copy_printable(name, NAME_MAX_BYTES + 1, file[0] ? file : "program");
	ending = strrchr(name, '.');
	if (ending && ending != name && !is_module && !is_interpreter(file))
		*ending = '\0';
	/* These layers have jobs of their own, so main.py keeps its ending, and main gets one. */
	if (names_find(names_in_use, name) >= 0 && ending)
		*ending = '.';
	else if (names_find(names_in_use, name) >= 0)
		memcpy(name + strlen(name), ".run", sizeof(".run"));
}
