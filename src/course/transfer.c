#include "course/transfer.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

static const char format_name[] = "dalembert-progress";

enum {
    FORMAT_VERSION = 1
};

json_t *transfer_export(const Progress *progress) {
    const Entries entries = progress_entries(progress);
    json_t *list = json_array();
    for (size_t i = 0; i < entries.count; i++) {
        const Entry *entry = &entries.items[i];
        json_array_append_new(list, json_pack("{sI sI ss ss ss ss}", "id", (json_int_t)entry->id,
                                              "time", (json_int_t)entry->time, "kind",
                                              entry_kind_name(entry->kind), "lesson", entry->lesson,
                                              "step", entry->step, "text", entry->text));
    }
    return json_pack("{ss si so}", "format", format_name, "version", FORMAT_VERSION, "entries",
                     list);
}

static bool read_entries(Arena *arena, json_t *document, Entries *entries, Error *error) {
    const char *format = "";
    int version = 0;
    json_t *list = NULL;
    json_unpack(document, "{ss si so}", "format", &format, "version", &version, "entries", &list);
    if (version > FORMAT_VERSION && text_equal(format, format_name)) {
        return error_set(error, "This was exported by a newer version of dalembert.");
    }
    if (!text_equal(format, format_name) || !json_is_array(list)) {
        return error_set(error, "This is not what 'dalembert progress --export' prints.");
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_int_t id = 0, time = 0;
        const char *kind = "";
        Entry entry = {0};
        if (json_unpack(json_array_get(list, i), "{sI sI ss ss ss ss}", "id", &id, "time", &time,
                        "kind", &kind, "lesson", &entry.lesson, "step", &entry.step, "text",
                        &entry.text) != 0 ||
            !entry_kind_find(kind, &entry.kind)) {
            return error_set(error, "Entry %zu is incomplete or of an unknown kind.", i + 1);
        }
        entry.id = id;
        entry.time = time;
        ARENA_PUSH(arena, entries->items, entries->count, entry);
    }
    return true;
}

bool transfer_import(Arena *arena, Progress *progress, Source source, size_t *added, Error *error) {
    json_error_t fault;
    json_t *document = json_loads(source.text, 0, &fault);
    if (!document) {
        error_set(error, "This is not what 'dalembert progress --export' prints: line %d, %s.",
                  fault.line, fault.text);
    }
    Entries entries = {0};
    const bool is_read = document && read_entries(arena, document, &entries, error);
    if (!is_read) {
        snprintf(error->file, sizeof error->file, "%s", source.name);
    }
    const bool is_merged = is_read && progress_merge(progress, entries, added, error);
    json_decref(document);
    return is_merged;
}
