/* The values that are built in. A new one is a function and a row in source.c. */
#pragma once

#include "common/time_formats.h"
#include "oled-monitor/sources/reading.h"
#include "util/buffer.h"
#include "util/clock.h"

#define PROBE_PATH_SIZE 1024

/* From the command line. It never changes, so any thread may look at it. */
struct machine {
	const char *root;	       /* what /proc and /sys lie under */
	const char *interface, *disks; /* NULL unless given, as is the sensor */
	const char *sensor;
	bool fahrenheit;
	enum clock_hours hours;
};

/* Of a disk, in bytes. */
struct space {
	double used, free, reserved;
	unsigned long id; /* of its file system */
	bool is_no_disk;  /* but a single file, a read-only image, or one that we may not reach */
};

/* All that a source needs for one value. A thread gets a copy, so it holds no memory meanwhile. */
struct probe {
	const struct machine *machine;
	char argument[PROBE_PATH_SIZE]; /* empty for none */
	struct reading reading;
	bool keeps_whole;    /* so a source with several lines should give them all */
	struct buffer whole; /* for whoever takes the reading to release */

	/* For the source to keep between readings. */
	double counts[2];
	char found[PROBE_PATH_SIZE];
	usec_t noted_at;
	struct space space;
	bool is_charging;
	usec_t looks_again_at; /* for the device that it reads */
	bool is_quick; /* until then a reading cannot block, and so needs no thread. A source that
			  finds otherwise clears it, and is read again */
};

/* For a source that has looked for its device, and found one or none. */
void probe_look_again_in(struct probe *probe, usec_t time, bool is_quick);

/* Whether it is time for that, or the last reading has failed. */
bool probe_should_look_again(const struct probe *probe);

/* Whether the next reading is sure not to block, even if the source may. */
bool probe_is_quick(const struct probe *probe);

enum poll_policy {
	POLL_WHILE_SEEN,  /* each round in which it is seen */
	POLL_CACHED,	  /* reading it is slow, so the last figure serves for several rounds */
	POLL_EVERY_ROUND, /* each round, as it is the difference of two readings */
	POLL_ON_DEMAND,	  /* whenever it is asked for */
};

/* What a graph shows unless it is told. */
enum scale {
	SCALE_FITTING,
	SCALE_PERCENT,
	SCALE_FROM_ZERO,
};

struct source {
	const char *name;
	void (*read)(struct probe *probe);
	/* In place of read(): works it out from a good reading of the source of that name. */
	void (*derive)(struct reading *reading, const struct probe *parent);
	const char *parent;
	bool takes_argument;
	bool may_block; /* so it is read by a thread of its own */
	enum poll_policy poll_policy;
	enum scale scale;
	double least_span; /* of a graph, so that noise does not look like news */
};

/* Ends with a NULL name. */
extern const struct source sources[];

/* NULL if there is none of that name. */
const struct source *source_find(const char *name);

/* These have no name that a page could use. */
extern const struct source file_source, disk_row_source, processor_heat_source,
	under_voltage_source, bad_arrays_source;

void read_host(struct probe *probe);
void read_cpu(struct probe *probe);
void read_load(struct probe *probe);
void read_uptime(struct probe *probe);
void read_memory(struct probe *probe);
void read_memory_used(struct probe *probe);
void read_memory_total(struct probe *probe);
void read_memory_free(struct probe *probe);
void read_memory_cache(struct probe *probe);
void read_swap(struct probe *probe);
void read_swap_used(struct probe *probe);

void read_time(struct probe *probe);
void read_date(struct probe *probe);
void read_day_and_month(struct probe *probe);

void read_address(struct probe *probe);
void read_gateway(struct probe *probe);
void read_link(struct probe *probe);
void read_received(struct probe *probe);
void read_sent(struct probe *probe);
void read_traffic(struct probe *probe);
void read_wifi(struct probe *probe);
void derive_wifi_name(struct reading *reading, const struct probe *wifi);

void read_battery(struct probe *probe);
void read_fan(struct probe *probe);
void read_under_voltage(struct probe *probe);
void read_cpu_frequency(struct probe *probe);
void derive_link_speed(struct reading *reading, const struct probe *link);

void read_raid(struct probe *probe);
void read_bad_arrays(struct probe *probe); /* has a line for each that lacks a disk */

void read_temperature(struct probe *probe);
void read_exact_temperature(struct probe *probe);
void read_processor_heat(struct probe *probe);
void sensors_print(const struct machine *machine);

void read_disk(struct probe *probe);
void derive_disk_used(struct reading *reading, const struct probe *disk);
void derive_disk_free(struct reading *reading, const struct probe *disk);
void derive_disk_total(struct reading *reading, const struct probe *disk);

/*
 * The text of a file under /proc, valid until the next call; NULL with errno if it cannot be
 * read. The path is a constant. Only for the main thread.
 */
const char *proc_read(const struct machine *machine, const char *path);

/* The same, and if it fails so does the probe's reading. */
const char *probe_read_proc(struct probe *probe, const char *path);
