// Memory that is given out piecemeal and freed all at once.
#pragma once

#include <stddef.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);
// Forgets everything given out, and keeps the newest block for reuse.
void arena_reset(Arena *arena);

// Zeroed memory, never NULL: the limits on input keep a working machine from running out.
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t count, size_t size);
// The same without the zeroing, for what is small, made very often and filled in at once.
__attribute__((returns_nonnull)) void *arena_take(Arena *arena, size_t bytes);
// Room for item number `count` of an array that only ever grew through this function.
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *items, size_t count,
                                                  size_t size);

char *arena_copy(Arena *arena, const char *text, size_t length);
__attribute__((format(printf, 2, 3))) char *arena_format(Arena *arena, const char *format, ...);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_alloc((arena), (count), sizeof(Type)))
// Appends to an array that starts as NULL with a count of 0.
#define ARENA_PUSH(arena, items, count, ...)                                                       \
    ((items) = arena_grow((arena), (void *)(items), (count), sizeof *(items)),                     \
     (items)[(count)] = (__VA_ARGS__), (void)(count)++)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
