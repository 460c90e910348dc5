#include "base/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_BLOCK = 4 << 10,
    LARGEST_BLOCK = 1 << 20,
    FIRST_CAPACITY = 4
};

typedef struct Block {
    struct Block *older;
    size_t used, capacity;
    alignas(max_align_t) unsigned char bytes[];
} Block;

struct Arena {
    Block *newest;
};

static _Noreturn void out_of_memory(void) {
    fputs("dalembert: out of memory\n", stderr);
    abort();
}

static void free_blocks(Block *block) {
    while (block) {
        Block *older = block->older;
        free(block);
        block = older;
    }
}

__attribute__((cold, noinline)) static void add_block(Arena *arena, size_t needed) {
    size_t capacity = arena->newest ? 2 * arena->newest->capacity : FIRST_BLOCK;
    capacity = capacity > LARGEST_BLOCK ? LARGEST_BLOCK : capacity;
    capacity = capacity < needed ? needed : capacity;
    Block *block = malloc(sizeof *block + capacity);
    if (!block) {
        out_of_memory();
    }
    *block = (Block){.older = arena->newest, .capacity = capacity};
    arena->newest = block;
}

Arena *arena_new(void) {
    Arena *arena = calloc(1, sizeof *arena);
    if (!arena) {
        out_of_memory();
    }
    return arena;
}

void arena_free(Arena *arena) {
    if (arena) {
        free_blocks(arena->newest);
        free(arena);
    }
}

void arena_reset(Arena *arena) {
    if (arena->newest) {
        free_blocks(arena->newest->older);
        arena->newest->older = NULL;
        arena->newest->used = 0;
    }
}

void *arena_take(Arena *arena, size_t bytes) {
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->newest || arena->newest->capacity - arena->newest->used < bytes) {
        add_block(arena, bytes);
    }
    void *memory = arena->newest->bytes + arena->newest->used;
    arena->newest->used += bytes;
    return memory;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4) {
        out_of_memory();
    }
    return memset(arena_take(arena, bytes), 0, bytes);
}

void *arena_grow(Arena *arena, void *items, size_t count, size_t size) {
    if (!items) {
        return arena_alloc(arena, FIRST_CAPACITY, size);
    }
    // The capacity is not stored: it doubles whenever the count reaches a power of two.
    if (count < FIRST_CAPACITY || (count & (count - 1)) != 0) {
        return items;
    }
    return memcpy(arena_alloc(arena, 2 * count, size), items, count * size);
}

char *arena_copy(Arena *arena, const char *text, size_t length) {
    char *copy = arena_alloc(arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = arena_alloc(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
