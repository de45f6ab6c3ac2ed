/* Whatever configuration is accepted must drive a panel. */
#include "fuzz.h"
#include "support/fixture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(fixture_freep) struct fixture *fixture = NULL;
	struct problem_list mistakes = { 0 };
	struct config config;

	config_init(&config);
	if (config_parse(&config, "fuzz", (const char *)data, size, &mistakes) < 0 ||
	    config_finish(&config, &mistakes) < 0)
		return 0;
	config.screen.bus.kind = BUS_SIM;
	config.screen.font_dirs[0] = config.screen.fallback_font[0] = '\0';
	fixture = fixture_new("");
	require(screen_configure(fixture->screen, &config.screen) == 0);
	require(fixture_ask(fixture, "{'cmd':'rect'}"));
	fixture_run(fixture, SEC / 2);
	return 0;
}
