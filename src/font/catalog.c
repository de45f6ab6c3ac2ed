#include "font/catalog.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "util/log.h"
#include "util/parse.h"
#include "util/utf8.h"

#define MAX_FILES 16384 /* of about 150 bytes each */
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

int font_names_compare(const char *one, const char *other)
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
	int order = font_names_compare(one->name, other->name);

	if (order == 0)
		order = ending_of(one->path) - ending_of(other->path);
	if (order != 0)
		return order;
	return strcmp(one->path, other->path);
}

/* X11 ships each of its fonts again in a dozen old encodings. */
static bool is_legacy_copy(const char *file)
{
	return strstr(file, "-ISO8859-") || strstr(file, "-KOI8-") || strstr(file, "-JISX");
}

static void add_file(struct catalog *catalog, const char *path, const char *file, int folder)
{
	size_t path_size = strlen(path) + 1;
	char name[FONT_NAME_SIZE], *texts;
	struct font_file *files;

	if (is_legacy_copy(file))
		return;
	if (catalog->count == MAX_FILES) {
		if (!catalog->has_warned)
			log_warning("%s and any further fonts are left out, as there are over %d; "
				    "name fewer folders in font_dirs",
				    path, MAX_FILES);
		catalog->has_warned = true;
		return;
	}
	files = realloc(catalog->files, (catalog->count + 1) * sizeof(*files));
	if (!files)
		return;
	catalog->files = files;
	name_of(name, file);
	texts = malloc(path_size + strlen(name) + 1);
	if (!texts)
		return;
	memcpy(texts, path, path_size);
	memcpy(texts + path_size, name, strlen(name) + 1);
	files[catalog->count++] =
		(struct font_file){ .path = texts, .name = texts + path_size, .folder = folder };
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEEPEST */
static void scan_folder(struct catalog *catalog, const char *folder, int number, int depth)
{
	CLEANUP(closedirp) DIR *dir = opendir(folder);
	const struct dirent *entry;

	while (dir && (entry = readdir(dir))) {
		char path[PATH_MAX];

		if (entry->d_name[0] == '.' || snprintf(path, sizeof(path), "%s/%s", folder,
							entry->d_name) >= (int)sizeof(path))
			continue;
		if (ending_of(entry->d_name) >= 0)
			add_file(catalog, path, entry->d_name, number);
		else if (entry->d_type != DT_REG && depth < DEEPEST)
			scan_folder(catalog, path, number, depth + 1);
	}
}

static void drop_repeated_names(struct catalog *catalog)
{
	size_t kept = 0;

	for (size_t i = 0; i < catalog->count; i++) {
		if (kept > 0 &&
		    font_names_compare(catalog->files[kept - 1].name, catalog->files[i].name) == 0)
			free(catalog->files[i].path);
		else
			catalog->files[kept++] = catalog->files[i];
	}
	catalog->count = kept;
}

void catalog_release(struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->count; i++) {
		free(catalog->files[i].path);
		free(catalog->files[i].faces);
	}
	free(catalog->files);
	catalog->files = NULL;
	catalog->count = 0;
	catalog->scanned = 0;
}

static int compare_with_file(const void *name, const void *file)
{
	return font_names_compare(name, ((const struct font_file *)file)->name);
}

static struct font_file *search(const struct catalog *catalog, const char *name)
{
	if (catalog->count == 0)
		return NULL;
	return bsearch(name, catalog->files, catalog->count, sizeof(*catalog->files),
		       compare_with_file);
}

static void keep_face_names(struct catalog *catalog, struct catalog *old)
{
	for (struct font_file *known = old->files; known < old->files + old->count; known++) {
		struct font_file *file = known->has_been_read ? search(catalog, known->name) : NULL;

		if (!file || strcmp(file->path, known->path) != 0 || known->face_count == 0)
			continue;
		file->has_been_read = true;
		file->face_count = known->face_count;
		file->faces = TAKE(known->faces);
	}
}

void catalog_scan(struct catalog *catalog, usec_t now, usec_t max_age)
{
	char dirs[FONT_DIRS_SIZE], *rest = dirs;
	struct catalog old;

	if (catalog->scanned > 0 && now < catalog->scanned + max_age)
		return;
	old = *catalog;
	catalog->files = NULL;
	catalog->count = 0;
	catalog->scanned = MAX(now, 1);
	memcpy(dirs, catalog->dirs, sizeof(dirs));
	for (int number = 0; rest; number++)
		scan_folder(catalog, trim(strsep(&rest, ":,")), number, 0);
	if (catalog->count > 0)
		qsort(catalog->files, catalog->count, sizeof(*catalog->files), compare_files);
	drop_repeated_names(catalog);
	if (old.count > 0)
		keep_face_names(catalog, &old);
	catalog_release(&old);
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
