#include "cli/report.h"

#include <stdio.h>

#include "base/text.h"

json_t *report_string(Arena *arena, const char *text) {
    return json_string(text_printable(arena, text));
}

static void set_count(json_t *object, const char *key, size_t count) {
    if (count) {
        json_object_set_new(object, key, json_integer((json_int_t)count));
    }
}

json_t *verdict_json(Arena *arena, const Verdict *verdict) {
    json_t *object = json_pack("{ss}", "verdict", outcome_name(verdict->outcome));
    if (verdict->read_as) {
        json_object_set_new(object, "read_as", report_string(arena, verdict->read_as));
    }
    if (verdict->compared_with) {
        json_object_set_new(object, "compared_with", report_string(arena, verdict->compared_with));
    }
    if (verdict->diagnosis != DIAGNOSIS_NONE) {
        json_object_set_new(object, "diagnosis", json_string(diagnosis_name(verdict->diagnosis)));
    }
    if (verdict->row) {
        json_object_set_new(
            object, "entry",
            json_pack("[II]", (json_int_t)verdict->row, (json_int_t)verdict->column));
    }
    const Error *error = verdict->error;
    if (error && error->file[0]) {
        json_object_set_new(object, "file", report_string(arena, error->file));
    }
    set_count(object, "line",
              verdict->line || !error || !error->file[0] ? verdict->line : error->line);
    set_count(object, "column", error ? error->column : 0);
    json_object_set_new(object, "message", report_string(arena, verdict->message));
    return object;
}

void report_json(json_t *value) {
    json_dumpf(value, stdout, JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(value);
}
