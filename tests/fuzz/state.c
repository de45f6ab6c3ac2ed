/* Whatever state file is accepted must show, and save again. The hash is mended first. */
#include <endian.h>

#include "fuzz.h"
#include "screen/state.h"
#include "support/fixture.h"
#include "util/hash.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(buffer_release) struct buffer content = { 0 }, again = { 0 };
	size_t hashed = size - MIN(size, sizeof(uint64_t));
	uint64_t hash = htole64(hash_bytes(HASH_START, data, hashed));
	struct problem problem;

	buffer_append(&content, data, hashed);
	buffer_append(&content, &hash, sizeof(hash));
	if (state_decode(fixture->screen, 0, content.data, content.size, &problem) < 0)
		return 0;
	fixture_run(fixture, SEC / 2);
	require(state_encode(fixture->screen, &again, &(struct state_digest){ 0 }) == 0);
	require(fixture_ask(fixture, "{'cmd':'status'}"));
	fixture_ask(fixture, "{'cmd':'text','text':'a'}");
	return 0;
}
