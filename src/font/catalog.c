#include "font/catalog.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "util/parse.h"
#include "util/utf8.h"

#define MAX_FILES 4096
#define DEEPEST 6

/* Of two files with one name the earlier kind is taken: a gzipped font is far slower to read. */
static const char *const endings[] = { ".otf", ".ttf", ".ttc",	  ".otb",
				       ".pcf", ".bdf", ".pcf.gz", ".bdf.gz" };

DEFINE_CLEANUP(DIR *, closedir)

static int ending_of(const char *file)
{
	size_t length = strlen(file);

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		if (length > strlen(endings[i]) &&
		    strcasecmp(file + length - strlen(endings[i]), endings[i]) == 0)
			return (int)i;
	}
	return -1;
}

static void name_of(char name[FONT_NAME_SIZE], const char *file)
{
	int ending = ending_of(file);
	char stem[NAME_MAX + 1];

	snprintf(stem, sizeof(stem), "%.*s",
		 (int)(strlen(file) - (ending < 0 ? 0 : strlen(endings[ending]))), file);
	utf8_copy_printable(name, FONT_NAME_SIZE, stem);
}

static int compare_names(const char *one, const char *other)
{
	for (;; one++, other++) {
		one += strspn(one, " -_");
		other += strspn(other, " -_");
		if (!*one || tolower((unsigned char)*one) != tolower((unsigned char)*other))
			return tolower((unsigned char)*one) - tolower((unsigned char)*other);
	}
}

static int compare_files(const void *left, const void *right)
{
	const struct font_file *one = left, *other = right;
	int order = compare_names(one->name, other->name);

	if (order == 0)
		order = ending_of(one->path) - ending_of(other->path);
	return order != 0 ? order : strcmp(one->path, other->path);
}

/* X11 ships each of its fonts again in a dozen old encodings. */
static bool is_legacy_copy(const char *file)
{
	return strstr(file, "-ISO8859-") || strstr(file, "-KOI8-") || strstr(file, "-JISX");
}

static void add_file(struct catalog *catalog, const char *path, const char *file)
{
	struct font_file *files;

	if (catalog->count == MAX_FILES || is_legacy_copy(file))
		return;
	files = realloc(catalog->files, (catalog->count + 1) * sizeof(*files));
	if (!files)
		return;
	catalog->files = files;
	name_of(files[catalog->count].name, file);
	files[catalog->count].path = strdup(path);
	catalog->count += files[catalog->count].path != NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEEPEST */
static void scan_folder(struct catalog *catalog, const char *folder, int depth)
{
	CLEANUP(closedirp) DIR *dir = opendir(folder);
	const struct dirent *entry;

	while (dir && (entry = readdir(dir))) {
		char path[PATH_MAX];

		if (entry->d_name[0] == '.' || snprintf(path, sizeof(path), "%s/%s", folder,
							entry->d_name) >= (int)sizeof(path))
			continue;
		if (ending_of(entry->d_name) >= 0)
			add_file(catalog, path, entry->d_name);
		else if (entry->d_type != DT_REG && depth < DEEPEST)
			scan_folder(catalog, path, depth + 1);
	}
}

static void drop_repeated_names(struct catalog *catalog)
{
	size_t kept = 0;

	for (size_t i = 0; i < catalog->count; i++) {
		if (kept > 0 &&
		    compare_names(catalog->files[kept - 1].name, catalog->files[i].name) == 0)
			free(catalog->files[i].path);
		else
			catalog->files[kept++] = catalog->files[i];
	}
	catalog->count = kept;
}

void catalog_release(struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->count; i++)
		free(catalog->files[i].path);
	free(catalog->files);
	catalog->files = NULL;
	catalog->count = 0;
	catalog->scanned = 0;
}

void catalog_scan(struct catalog *catalog, usec_t now, usec_t max_age)
{
	char dirs[FONT_DIRS_SIZE], *rest = dirs, *folder;

	if (catalog->scanned > 0 && now < catalog->scanned + max_age)
		return;
	catalog_release(catalog);
	catalog->scanned = MAX(now, 1);
	memcpy(dirs, catalog->dirs, sizeof(dirs));
	while ((folder = strsep(&rest, ":,")))
		scan_folder(catalog, trim(folder), 0);
	if (catalog->count > 0)
		qsort(catalog->files, catalog->count, sizeof(*catalog->files), compare_files);
	drop_repeated_names(catalog);
}

static int compare_with_file(const void *name, const void *file)
{
	return compare_names(name, ((const struct font_file *)file)->name);
}

static const struct font_file *search(const struct catalog *catalog, const char *name)
{
	if (catalog->count == 0)
		return NULL;
	return bsearch(name, catalog->files, catalog->count, sizeof(*catalog->files),
		       compare_with_file);
}

const struct font_file *catalog_find(struct catalog *catalog, const char *name, usec_t now,
				     usec_t max_age)
{
	char bare[FONT_NAME_SIZE];

	name_of(bare, name);
	if (!search(catalog, bare))
		catalog_scan(catalog, now, max_age);
	return search(catalog, bare);
}
