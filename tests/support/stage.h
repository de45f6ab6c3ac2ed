/* All of the daemon but its loop and socket, on the simulated bus and on virtual time. */
#pragma once

#include "config/config.h"
#include "protocol/args.h"
#include "protocol/request.h"
#include "sim/bus.h"

extern usec_t virtual_now;
usec_t virtual_clock(void);

struct stage {
	struct config config;
	struct screen *screen;
	struct service service;
	struct session session;
	struct buffer reply;
};

/* The keys are lines of a configuration file. No font files are seen unless they say so. */
void stage_configure(struct config *config, const char *keys);
struct stage *stage_new(const char *keys);
void stage_free(struct stage *stage);
DEFINE_CLEANUP(struct stage *, stage_free)

/* As a reload does, once the old panel is off. */
void stage_reload(struct stage *stage, const char *keys);

/* Runs a request, in which ' stands for ". Returns whether it was accepted. */
bool stage_ask(struct stage *stage, const char *format, ...) PRINTF(2, 3);

/* Lets time pass, as the daemon's loop would. Returns how often that woke up. */
unsigned stage_run(struct stage *stage, usec_t duration);

const struct bitmap *stage_frame(struct stage *stage);

/* The texts that "read" gives, with bars between; valid until the next call. */
const char *stage_texts(struct stage *stage);

struct sim_bus *stage_sim(const struct stage *stage);

/* Whether a person sees the frame, turned, mirrored, shifted and inverted as it should be. */
bool stage_shows_frame(struct stage *stage);
