// A hash table from non-zero 64-bit keys to pointers.
#pragma once

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    uint64_t key;
    const void *value;
} MapSlot;

// Start it as {.arena = ...}.
typedef struct {
    Arena *arena;
    MapSlot *slots;
    size_t count, capacity;
} Map;

// NULL when the key is absent.
const void *map_get(const Map *map, uint64_t key);
void map_put(Map *map, uint64_t key, const void *value);

// The same on every machine and in every run, so sampling may depend on them.
uint64_t hash_mix(uint64_t a, uint64_t b);
uint64_t hash_double(double value);
uint64_t hash_text(const char *text);
