/* All of the daemon but its loop and socket, on the simulated bus and on virtual time. */
#pragma once

#include "config/config.h"
#include "protocol/args.h"
#include "protocol/request.h"
#include "sim/bus.h"

extern usec_t virtual_now;
usec_t virtual_clock(void);

struct fixture {
	struct config config;
	struct screen *screen;
	struct service service;
	struct session session;
	struct buffer reply;
	struct buffer events; /* the lines that subscribers would have got */
};

/* The keys are lines of a configuration file. No font files are seen unless they say so. */
void fixture_configure(struct config *config, const char *keys);
struct fixture *fixture_new(const char *keys);
void fixture_free(struct fixture *fixture);
DEFINE_CLEANUP(struct fixture *, fixture_free)

/* As a reload does, once the old panel is off. */
void fixture_reload(struct fixture *fixture, const char *keys);

/* Runs a request, in which ' stands for ". Returns whether it was accepted. */
bool fixture_ask(struct fixture *fixture, const char *format, ...) PRINTF(2, 3);

/* Each word is a key, with '!' after a long press. */
void fixture_press(struct fixture *fixture, const char *words);

/* Saves the state, and starts from it again as a new daemon would. */
void fixture_restart(struct fixture *fixture);

/* Lets time pass, as the daemon's loop would. Returns how often that woke up. */
unsigned fixture_run(struct fixture *fixture, usec_t duration);

const struct bitmap *fixture_frame(struct fixture *fixture);

/* The texts that "read" gives, with bars between; valid until the next call. */
const char *fixture_texts(struct fixture *fixture);

struct sim_bus *fixture_sim(const struct fixture *fixture);

/* Whether a person sees the frame, turned, mirrored, shifted and inverted as it should be. */
bool fixture_shows_frame(struct fixture *fixture);
