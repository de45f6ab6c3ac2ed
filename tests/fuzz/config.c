/* Whatever configuration is accepted must drive a panel. */
#include "fuzz.h"
#include "support/stage.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(stage_freep) struct stage *stage = NULL;
	struct problem_list mistakes = { 0 };
	struct config config;

	config_init(&config);
	if (config_parse(&config, "fuzz", (const char *)data, size, &mistakes) < 0 ||
	    config_finish(&config, &mistakes) < 0)
		return 0;
	config.screen.bus.kind = BUS_SIM;
	config.screen.font_dirs[0] = config.screen.fallback_font[0] = '\0';
	stage = stage_new("");
	require(screen_configure(stage->screen, &config.screen) == 0);
	require(stage_ask(stage, "{'cmd':'rect'}"));
	stage_run(stage, SEC / 2);
	return 0;
}
