/* The machine's figures, from /proc, /sys and getifaddrs(). What cannot be read is left out. */
#pragma once

#include <net/if.h>
#include <netinet/in.h>

#include "util/clock.h"
#include "util/macro.h"

#define MAX_ADDRESSES 8
#define MAX_DISKS 8
#define TREND_LENGTH 132

/* The newest value is the last. */
struct trend {
	size_t count;
	double values[TREND_LENGTH];
};

/* In bytes. A total of 0 is unknown. */
struct usage {
	double used, total;
};

struct disk {
	char name[64];
	struct usage usage;
};

/* Start with only the first three set. */
struct figures {
	const char *root;	  /* what /proc and /sys lie under */
	const char *interface;	  /* NULL for the one with the default route */
	const char *mount_points; /* separated by commas; NULL for every local disk */

	char host[65];
	size_t address_count;
	char addresses[MAX_ADDRESSES][INET6_ADDRSTRLEN]; /* IPv4 first */
	struct trend cpu;				 /* per cent */
	double load_average;				 /* negative if unknown */
	struct trend temperature;			 /* empty without a sensor */
	struct usage memory, swap;
	size_t disk_count;
	struct disk disks[MAX_DISKS];
	char link[IF_NAMESIZE];	   /* empty without a network */
	double receiving, sending; /* bytes a second */
	struct trend traffic;

	/* The last readings of counters. */
	usec_t read_at;
	double cpu_busy, cpu_total, received, sent;
};

void figures_read_cpu(struct figures *figures);
void figures_read_temperature(struct figures *figures);
void figures_read_memory(struct figures *figures);
void figures_read_disks(struct figures *figures);
void figures_read_addresses(struct figures *figures);
void figures_read_traffic(struct figures *figures, usec_t now);

/* For the above. */
void trend_add(struct trend *trend, double value);
FILE *figures_open(const struct figures *figures, const char *path);
