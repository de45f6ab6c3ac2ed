#include "oled-monitor/sources/sensor_list.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

#include "util/names.h"

#define MAX_SENSORS 256

static pthread_mutex_t known_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sensor_list known;

static enum sensor_rank rank_of(const char *kind)
{
	static const char *const processors[] = { "cpu",      "soc",	 "pkg",
						  "coretemp", "k10temp", "zenpower" };

	for (size_t i = 0; i < ARRAY_SIZE(processors); i++) {
		if (strcasestr(kind, processors[i]))
			return RANK_PROCESSOR;
	}
	if (strstr(kind, "drivetemp") || strstr(kind, "nvme") || strstr(kind, "iwlwifi"))
		return RANK_ONLY_BY_NAME;
	return RANK_BOARD;
}

/* AMD's Tctl has an offset for the fans. Where it does, the chip also has Tdie, which has none. */
static bool is_true_temperature(const struct sensor *sensor, const char *folder, bool is_first)
{
	char second[SYSFS_TEXT_SIZE];

	if (strcmp(sensor->label, "Tctl") == 0)
		return is_first &&
		       strcmp(sysfs_read_text(second, folder, "temp2_label"), "Tdie") != 0;
	return is_first || strcmp(sensor->label, "Tdie") == 0;
}

/* What has no device, as a thermal zone has not, is known by its folder and its kind. */
static void identify(struct sensor *sensor, const char *folder, const char *file)
{
	char link[PATH_MAX], real[PATH_MAX];
	bool has_device;

	snprintf(link, sizeof(link), "%s/device", folder);
	has_device = realpath(link, real);
	if (has_device && sensor->folder[0])
		snprintf(sensor->device, sizeof(sensor->device), "%s", strrchr(real, '/') + 1);
	snprintf(sensor->identity, sizeof(sensor->identity), "%s %s",
		 has_device && strcmp(file, "temp") != 0 ? real : folder, sensor->kind);
	snprintf(sensor->path, sizeof(sensor->path), "%s/%s",
		 realpath(folder, real) ? real : folder, file);
}

static void describe(struct sensor *sensor, const char *path)
{
	const char *file = strrchr(path, '/') + 1;
	bool is_zone = strcmp(file, "temp") == 0,
	     is_first = is_zone || strcmp(file, "temp1_input") == 0;
	int channel = (int)strcspn(file, "_");
	char folder[PATH_MAX], label_file[SYSFS_TEXT_SIZE];

	*sensor = (struct sensor){ .rank = RANK_ONLY_BY_NAME };
	snprintf(folder, sizeof(folder), "%.*s", (int)(file - 1 - path), path);
	snprintf(label_file, sizeof(label_file), "%.*s_label", channel, file);
	sysfs_read_text(sensor->label, folder, label_file);
	if (!*sysfs_read_text(sensor->kind, folder, is_zone ? "type" : "name"))
		snprintf(sensor->kind, sizeof(sensor->kind), "%s", strrchr(folder, '/') + 1);
	if (is_true_temperature(sensor, folder, is_first))
		sensor->rank = rank_of(sensor->kind);
	if (is_first)
		snprintf(sensor->folder, sizeof(sensor->folder), "%s", strrchr(folder, '/') + 1);
	else if (!sensor->label[0])
		snprintf(sensor->label, sizeof(sensor->label), "%.*s", channel, file);
	if (!is_first)
		snprintf(sensor->kind + strlen(sensor->kind),
			 sizeof(sensor->kind) - strlen(sensor->kind), "/%s", sensor->label);
	identify(sensor, folder, file);
}

static void add_known(const struct sensor *sensor)
{
	struct sensor *sensors =
		known.count < MAX_SENSORS
			? reallocarray(known.sensors, known.count + 1, sizeof(*sensors))
			: NULL;
	struct sensor *added;
	int number = 1;

	if (!sensors)
		return;
	known.sensors = sensors;
	for (size_t i = 0; i < known.count; i++)
		number += names_match(sensors[i].kind, sensor->kind);
	added = &sensors[known.count++];
	*added = *sensor;
	if (number == 1)
		memcpy(added->name, sensor->kind, sizeof(added->name));
	else
		snprintf(added->name, sizeof(added->name), "%.50s-%d", sensor->kind, number);
}

/* One device may have several chips of a kind, so one that has been found already is passed over.
 */
static void note_present(const struct sensor *sensor)
{
	for (struct sensor *each = known.sensors; each < known.sensors + known.count; each++) {
		if (!each->path[0] && strcmp(each->identity, sensor->identity) == 0) {
			memcpy(each->path, sensor->path, sizeof(each->path));
			return;
		}
	}
	add_known(sensor);
}

void sensor_list_read(struct sensor_list *list, const struct machine *machine)
{
	CLEANUP(globfree) glob_t paths = { 0 };
	CLEANUP(freep) struct sensor *present = NULL;
	size_t count;

	sysfs_find(&paths, machine, "/sys/class/thermal/thermal_zone*/temp");
	sysfs_find(&paths, machine, "/sys/class/hwmon/hwmon*/temp*_input");
	present = calloc(paths.gl_pathc + 1, sizeof(*present));
	count = present ? paths.gl_pathc : 0;
	for (size_t i = 0; i < count; i++)
		describe(&present[i], paths.gl_pathv[i]);

	pthread_mutex_lock(&known_lock);
	for (size_t i = 0; i < known.count; i++)
		known.sensors[i].path[0] = '\0';
	for (size_t i = 0; i < count; i++)
		note_present(&present[i]);
	list->sensors = calloc(known.count + 1, sizeof(*list->sensors));
	list->count = list->sensors ? known.count : 0;
	for (size_t i = 0; i < list->count; i++)
		list->sensors[i] = known.sensors[i];
	pthread_mutex_unlock(&known_lock);
}

void sensor_list_release(struct sensor_list *list)
{
	free(list->sensors);
}

const struct sensor *sensor_list_find(const struct sensor_list *list, const char *name)
{
	for (const struct sensor *each = list->sensors; each < list->sensors + list->count;
	     each++) {
		if (names_match(each->name, name) || names_match(each->label, name) ||
		    names_match(each->folder, name) || names_match(each->device, name))
			return each;
	}
	return NULL;
}
