/*
 * Random drawing, power changes, bus errors and noise on virtual time. After each stretch the
 * glass must show the frame. MODEL_STEPS and MODEL_SEED choose a longer run, or another.
 */
#include <malloc.h>

#include "sim/dialect.h"
#include "support/check.h"
#include "support/fixture.h"

#define STRETCH 50
#define REFRESH SEC

size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));

static size_t allocated(void)
{
	if (__sanitizer_get_current_allocated_bytes)
		return __sanitizer_get_current_allocated_bytes();
#ifdef __GLIBC__
	return mallinfo2().uordblks;
#else
	return 0;
#endif
}

/* The reply's buffer may grow a little, and glibc counts its cache of freed blocks as in use. */
static size_t slack(void)
{
	return __sanitizer_get_current_allocated_bytes ? KIB : 256 * KIB;
}

static long from_environment(const char *name, long otherwise)
{
	const char *text = getenv(name);

	return text ? strtol(text, NULL, 10) : otherwise;
}

static void change_display(struct fixture *fixture)
{
	static const char *const plain[] = { "refresh", "reset", "fade", "blink", "zoom", "wake" };
	int kind = random_int(0, 3);

	if (kind == 0)
		fixture_ask(fixture, "{'cmd':'power','state':'%s'}",
			    power_names[random_int(0, 4) % 3]);
	else if (kind == 1)
		fixture_ask(fixture,
			    "{'cmd':'set','rotation':%d,'mirror':%d,'invert':%d,'contrast':%d}",
			    90 * random_int(0, 3), random_int(0, 1), random_int(0, 1),
			    random_int(0, 255));
	else if (kind == 2)
		fixture_ask(fixture, "{'cmd':'scroll','direction':'%s'}",
			    fields[FIELD_DIRECTION].choices[random_int(0, 4)]);
	else
		fixture_ask(fixture, "{'cmd':'%s'}", plain[random_int(0, 5)]);
}

static void change_picture(struct fixture *fixture)
{
	int kind = random_int(0, 9), layer = random_int(0, 3);

	if (kind == 0)
		fixture_ask(
			fixture,
			"{'cmd':'layer','name':%d,'y':%d,'z':%d,'opaque':%d,'blink':%d,'page':%d,"
			"'ttl':%d}",
			layer, random_int(-9, 9), random_int(0, 2), random_int(0, 1),
			random_int(0, 1), random_int(0, 1), random_int(0, 9));
	else if (kind == 1)
		fixture_ask(fixture,
			    "{'cmd':'text','layer':%d,'text':'A long "
			    "title','w':30,'overflow':'marquee'}",
			    layer);
	else if (kind == 2)
		assert_true(fixture_ask(fixture,
					"{'cmd':'rows','layer':%d,'rows':['CPU: %d%%','a: b']}",
					layer, random_int(0, 100)));
	else
		assert_true(fixture_ask(fixture, "{%s,'layer':%d,'color':'xor'}",
					random_drawing(0, 0), layer));
}

static void make_noise(struct sim_chip *chip)
{
	uint8_t bytes[] = { (uint8_t)random_word(), (uint8_t)random_word() };
	int kind = random_int(0, 9);

	chip->disturbed = true;
	if (kind == 0)
		sim_chip_lose_power(chip);
	else
		sim_chip_receive(chip, kind < 3, bytes, (size_t)random_int(1, 2));
}

static void take_step(struct fixture *fixture, bool is_noisy)
{
	struct sim_bus *sim = fixture_sim(fixture);
	int kind = random_int(0, 19);

	if (kind < 12)
		change_picture(fixture);
	else if (kind < 16)
		change_display(fixture);
	else if (kind == 16)
		sim->cut_after = random_int(0, 40);
	else if (kind == 17 && is_noisy)
		sim->absent = !sim->absent;
	else if (is_noisy)
		make_noise(&sim->chip);

	/* Without a reset line, a panel that does not answer can only have its supply cut lit. */
	sim->chip.disturbed |= sim->absent && !bus_has_pin(&sim->bus, PIN_RESET);

	/* The no-op that ends a cut command starts an SH1106's pump for a moment, as a reset does.
	 */
	sim->chip.disturbed |= sim->cut_after >= 0 && sim->chip.module.external_vcc &&
			       sim->chip.dialect->pump == OP_DC_DC;

	/* Half the time the next change comes while a frame or a power sequence is under way. */
	screen_update(fixture->screen);
	for (int steps = random_int(0, 3); steps > 0; steps--)
		display_step(fixture->screen->display);
	if (random_int(0, 1))
		fixture_run(fixture, (usec_t)random_int(0, 150) * MSEC);
}

static void assert_recovery(struct fixture *fixture)
{
	struct sim_bus *sim = fixture_sim(fixture);

	sim->absent = false;
	sim->cut_after = -1;
	assert_true(fixture_ask(fixture,
				"[{'cmd':'power','state':'on'},{'cmd':'scroll','direction':'stop'}"
				",{'cmd':'fade','state':'off'},{'cmd':'zoom','state':'off'}]"));
	fixture_run(fixture, 2 * SEC + REFRESH);
	assert_true(fixture_shows_frame(fixture));
	if (sim->chip.breaches > 0)
		fail_msg("%s: %s", fixture->config.panel, sim->chip.first_breach);
	sim->chip.disturbed = false;
}

static size_t allocated_when_empty(struct fixture *fixture)
{
	for (int layer = 0; layer <= 3; layer++)
		fixture_ask(fixture, "{'cmd':'remove','layer':%d}", layer);
	return allocated();
}

static void run_panel(const struct panel *panel, const char *wiring, long steps)
{
	CLEANUP(fixture_freep) struct fixture *fixture = NULL;
	size_t early = 0;
	char keys[256];

	snprintf(keys, sizeof(keys), "panel = %s\nrefresh = 1s\nshift_every = 7s\n%s", panel->name,
		 wiring);
	fixture = fixture_new(keys);
	for (long done = 0; done < steps; done += STRETCH) {
		bool is_noisy = random_int(0, 1);

		for (int i = 0; i < STRETCH; i++)
			take_step(fixture, is_noisy);
		assert_recovery(fixture);
		if (done <= steps / 2)
			early = allocated_when_empty(fixture);
	}
	assert_true(allocated_when_empty(fixture) <= early + slack());
}

TEST(the_glass_comes_to_show_the_frame_with_no_rule_broken)
{
	static const char *const wirings[] = { "", "reset_gpio = R\nvcc_gpio = C\nvdd_gpio = D",
					       "vcc = external\nvcc_gpio = C\nmax_transfer = 17" };
	size_t count = 0;

	while (panels[count].name)
		count++;
	count *= ARRAY_SIZE(wirings);
	random_seed((uint64_t)from_environment("MODEL_SEED", 1));
	for (size_t i = 0; i < count; i++)
		run_panel(&panels[i / ARRAY_SIZE(wirings)], wirings[i % ARRAY_SIZE(wirings)],
			  from_environment("MODEL_STEPS", 30000) / (long)count);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(the_glass_comes_to_show_the_frame_with_no_rule_broken),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
