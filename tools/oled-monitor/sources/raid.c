/* The state of Linux's own RAID arrays. */
#include <string.h>

#include "oled-monitor/sources/source.h"
#include "util/names.h"

/* The worst of all arrays counts. */
enum health {
	HEALTH_OK,
	HEALTH_BUSY, /* with all its disks */
	HEALTH_REBUILDING,
	HEALTH_DEGRADED,
};

struct array {
	enum health health;
	char text[32];
};

/* In a word such as [U_U], an underscore is a disk that is lost. */
static bool lacks_a_disk(const char *entry)
{
	for (const char *at = strchr(entry, '['); at; at = strchr(at + 1, '[')) {
		size_t length = strspn(at + 1, "U_");

		if (at[1 + length] == ']' && memchr(at + 1, '_', length))
			return true;
	}
	return false;
}

/* From "recovery = 42.7%". Work that is DELAYED or PENDING has none, and gives -1. */
static int progress_of(const char *entry, const char *work)
{
	const char *at = strstr(entry, work);
	char *end;
	double percent;

	if (!at)
		return -1;
	at += strlen(work);
	at += strspn(at, " =");
	percent = strtod(at, &end);
	return end > at && *end == '%' ? (int)CLAMP(percent, 0, 100) : -1;
}

static struct array judge(const char *entry)
{
	static const char *const works[] = { "resync", "reshape" };
	struct array array = { HEALTH_OK, "OK" };

	/* The container of a mainboard's RAID is always inactive. */
	if (lacks_a_disk(entry) || strstr(entry, " : broken") ||
	    (strstr(entry, " : inactive") && !strstr(entry, "external:imsm") &&
	     !strstr(entry, "external:ddf")))
		array = (struct array){ HEALTH_DEGRADED, "degraded" };
	if (progress_of(entry, "recovery") >= 0) {
		array.health = HEALTH_REBUILDING;
		snprintf(array.text, sizeof(array.text), "rebuild %d%%",
			 progress_of(entry, "recovery"));
	}
	for (size_t i = 0; i < ARRAY_SIZE(works) && array.health == HEALTH_OK; i++) {
		if (progress_of(entry, works[i]) < 0)
			continue;
		array.health = HEALTH_BUSY;
		snprintf(array.text, sizeof(array.text), "%s %d%%", works[i],
			 progress_of(entry, works[i]));
	}
	return array;
}

/* An array's entry is its own line, and the indented ones after it. */
static size_t entry_length(const char *text)
{
	size_t length = strcspn(text, "\n");

	while (text[length] && (text[length + 1] == ' ' || text[length + 1] == '\t'))
		length += 1 + strcspn(text + length + 1, "\n");
	return length;
}

static void read_arrays(struct probe *probe, bool lists_bad_ones)
{
	const char *text = proc_read(probe->machine, "/proc/mdstat");
	struct array worst = { HEALTH_OK, "" };

	for (; text && *text; text += entry_length(text), text += strspn(text, "\n")) {
		char entry[2 * KIB];
		struct array array;

		if (!starts_with(text, "md"))
			continue;
		snprintf(entry, sizeof(entry), "%.*s", (int)entry_length(text), text);
		array = judge(entry);
		if (!worst.text[0] || array.health > worst.health)
			worst = array;
		if (lists_bad_ones && array.health >= HEALTH_REBUILDING)
			buffer_printf(&probe->whole, "%.*s: %s\n", (int)strcspn(entry, " :"), entry,
				      array.text);
	}
	if (worst.text[0])
		reading_set_line(&probe->reading, worst.text);
	else
		reading_set_absent(&probe->reading, "No RAID", "%s", "");
}

void read_raid(struct probe *probe)
{
	read_arrays(probe, false);
}

void read_bad_arrays(struct probe *probe)
{
	read_arrays(probe, true);
}
