/* Whatever state file is accepted must show, and save again. The hash is mended first. */
#include <endian.h>

#include "fuzz.h"
#include "screen/state.h"
#include "support/stage.h"
#include "util/hash.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	CLEANUP(buffer_release) struct buffer content = { 0 }, again = { 0 };
	size_t hashed = size - MIN(size, sizeof(uint64_t));
	uint64_t hash = htole64(hash_bytes(HASH_START, data, hashed));
	struct problem problem;

	buffer_append(&content, data, hashed);
	buffer_append(&content, &hash, sizeof(hash));
	if (state_decode(stage->screen, 0, content.data, content.size, &problem) < 0)
		return 0;
	stage_run(stage, SEC / 2);
	require(state_encode(stage->screen, &again, &(struct state_digest){ 0 }) == 0);
	require(stage_ask(stage, "{'cmd':'status'}"));
	stage_ask(stage, "{'cmd':'text','text':'a'}");
	return 0;
}
