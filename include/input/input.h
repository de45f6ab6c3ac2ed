/*
 * All the keys of a configuration. A thread reads them, since the kernel keeps only 16 edges of a
 * line, and an encoder makes more than that during one transfer on a slow bus. A key that cannot
 * be had is tried again, and harms nothing else.
 */
#pragma once

#include "input/keys.h"

struct input;

bool input_config_has_keys(const struct input_config *config);

/* Zero or negative errno. The caller's blocked signals are the thread's too. */
int input_start(struct input **ret, const struct input_config *config);
void input_stop(struct input *input);
DEFINE_CLEANUP(struct input *, input_stop)

/* Readable while there are presses. */
int input_fd(const struct input *input);
bool input_next(struct input *input, struct press *press);

/* Zero, or -ENODEV with a problem that names the keys that cannot be had at present. */
int input_check(const struct input *input, struct problem *problem);
