#include "base/map.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 64,
    SMALL_CAPACITY = 1024 // below it, moving the entries costs more than spare room
};

// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
uint64_t hash_mix(uint64_t a, uint64_t b) {
    uint64_t bits = a * 0x9E3779B97F4A7C15U + b + 0x632BE59BD9B4E019U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

uint64_t hash_double(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return hash_mix(0, bits);
}

uint64_t hash_text(const char *text) {
    uint64_t hash = 0;
    for (; *text; text++) {
        hash = hash_mix(hash, (unsigned char)*text);
    }
    return hash;
}

static MapSlot *slot_for(const Map *map, uint64_t key) {
    size_t at = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32U) & (map->capacity - 1);
    while (map->slots[at].key && map->slots[at].key != key) {
        at = (at + 1) & (map->capacity - 1);
    }
    return &map->slots[at];
}

const void *map_get(const Map *map, uint64_t key) {
    return map->count ? slot_for(map, key)->value : NULL;
}

static void enlarge(Map *map) {
    const Map old = *map;
    map->capacity =
        !old.capacity ? FIRST_CAPACITY : (old.capacity < SMALL_CAPACITY ? 4 : 2) * old.capacity;
    map->slots = ARENA_NEW(map->arena, MapSlot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].key) {
            *slot_for(map, old.slots[i].key) = old.slots[i];
        }
    }
}

void map_put(Map *map, uint64_t key, const void *value) {
    if (3 * map->count >= 2 * map->capacity) {
        enlarge(map);
    }
    MapSlot *slot = slot_for(map, key);
    map->count += !slot->key;
    *slot = (MapSlot){key, value};
}
