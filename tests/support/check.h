/* cmocka, pictures written as text, and seeded random numbers. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "draw/bitmap.h"

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define CASE cmocka_unit_test

/* The rows give the top left, with '#' for lit; all the rest must be unlit. */
#define assert_picture(bitmap, ...) \
	assert_true(picture_is(bitmap, (const char *const[]){ __VA_ARGS__, NULL }))
#define assert_contains(text, part) assert_true(text_contains(text, part))

/* These print what they found if it is not as expected. */
bool picture_is(const struct bitmap *bitmap, const char *const *rows);
bool text_contains(const char *text, const char *part);

struct box lit_box(const struct bitmap *bitmap);

void random_seed(uint64_t seed);
uint64_t random_word(void);
int random_int(int low, int high);

/* The fields of a random drawing command that lies about a screen, moved by so much. */
const char *random_drawing(int right, int down);
