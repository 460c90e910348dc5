#include "course/stage.h"

#include <string.h>

#include "base/paths.h"
#include "base/text.h"

// A path counts from the folder of the lesson that names it.
static const char *system_path(Arena *arena, const Field *from, Error *error) {
    const char *name = from->value;
    if (strchr(name, '/') || paths_has_extension(name, ".mech")) {
        const char *lesson = from->source.name, *slash = strrchr(lesson, '/');
        const int folder = slash && name[0] != '/' ? (int)(slash + 1 - lesson) : 0;
        return arena_format(arena, "%.*s%s", folder, lesson, name);
    }
    const char *path = paths_bundled(arena, arena_format(arena, "data/systems/%s.mech", name));
    if (paths_exists(path)) {
        return path;
    }
    const Names names = system_bundled_names(arena);
    const char *nearest = text_nearest(name, names.items, names.count);
    field_error(from, error, "There is no bundled system '%s'. %s", name,
                nearest ? arena_format(arena, "Did you mean '%s'?", nearest)
                        : "The name of a file ends in '.mech'.");
    return NULL;
}

static bool read_named_system(Arena *arena, const Field *from, Fields *fields, Error *error) {
    const char *path = system_path(arena, from, error);
    Source source = {0};
    if (!path) {
        return false;
    }
    if (!textfile_read(arena, path, &source, error)) {
        return field_error(from, error, "%s: %s", path, error->message);
    }
    return fields_read(arena, source, (Span){0, strlen(source.text)}, fields, error);
}

// Where a system has only one line with a key, a later line replaces it.
static void add_field(Arena *arena, Fields *fields, const Field *field) {
    static const char *const single[] = {"title",    "gravity",  "lagrangian", "integrand",
                                         "function", "variable", "ends"};
    const Field *earlier = fields_find(*fields, field->key);
    if (earlier && text_is_among(field->key, single, COUNT_OF(single))) {
        fields->items[earlier - fields->items] = *field;
        return;
    }
    ARENA_PUSH(arena, fields->items, fields->count, *field);
}

static void add_system_keys(Arena *arena, Fields *fields, Fields more) {
    for (size_t i = 0; i < more.count; i++) {
        if (system_is_key(more.items[i].key)) {
            add_field(arena, fields, &more.items[i]);
        }
    }
}

System *stage_system(Stage *stage, Error *error) {
    if (stage->system) {
        return stage->system;
    }
    const Fields block = stage->block ? *stage->block : (Fields){0};
    const Field *from = fields_find(block, "from");
    Fields fields = {0};
    if (from && !read_named_system(stage->arena, from, &fields, error)) {
        return NULL;
    }
    add_system_keys(stage->arena, &fields, block);
    add_system_keys(stage->arena, &fields, stage->extra);
    stage->system = system_from_fields(stage->arena, fields, error);
    return stage->system;
}

bool stage_is_plain(const Stage *stage) {
    for (size_t i = 0; i < stage->extra.count; i++) {
        if (system_is_key(stage->extra.items[i].key)) {
            return false;
        }
    }
    return true;
}

const Fields *stage_block_from(Arena *arena, const Field *name) {
    Fields *block = ARENA_NEW(arena, Fields, 1);
    ARENA_PUSH(arena, block->items, block->count, *name);
    block->items[0].key = "from";
    return block;
}

System *picture_system(Arena *arena, const Setting *picture, Error *error) {
    const Field *from = fields_find(picture->fields, "from");
    Stage stage = {.arena = arena, .block = from ? stage_block_from(arena, from) : picture->system};
    return stage_system(&stage, error);
}

Lab *picture_open(Arena *arena, const Setting *picture, Error *error) {
    const System *system = picture_system(arena, picture, error);
    return system ? lab_new(system, picture->fields, error) : NULL;
}
