#pragma once

#include <stddef.h>
#include <stdint.h>

#define HASH_START UINT64_C(0xcbf29ce484222325)

/* Continues a 64-bit FNV-1a hash. State files depend on it. */
static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
	const uint8_t *in = bytes;

	for (size_t i = 0; i < size; i++)
		hash = (hash ^ in[i]) * UINT64_C(0x100000001b3);
	return hash;
}

static inline uint64_t hash_number(uint64_t hash, uint64_t number)
{
	for (int shift = 0; shift < 64; shift += 8)
		hash = (hash ^ (uint8_t)(number >> shift)) * UINT64_C(0x100000001b3);
	return hash;
}

/* Far quicker than that, for hashes that are never stored. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t number)
{
	hash = (hash ^ number) * UINT64_C(0x9e3779b97f4a7c15);
	return (hash ^ hash >> 32) + 1;
}
