#include "course/catalogue.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "course/generated.h"

static const char file_prefix[] = "file:", system_prefix[] = "system:";

static const char *without_zeros(const char *number) {
    while (number[0] == '0' && number[1] >= '0' && number[1] <= '9') {
        number++;
    }
    return number;
}

static int compare_numbers(const void *a, const void *b) {
    return strverscmp(without_zeros(*(const char *const *)a),
                      without_zeros(*(const char *const *)b));
}

static void add_folder(Arena *arena, Catalogue *catalogue, const char *folder, bool are_exercises) {
    const Names names = paths_list(arena, folder, ".md");
    if (names.count > 0) {
        qsort(names.items, names.count, sizeof *names.items, compare_numbers);
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *name = without_zeros(names.items[i]);
        const size_t digits = strspn(name, "0123456789");
        if (digits == 0 || (!are_exercises && name[digits] != '-')) {
            continue;
        }
        ARENA_PUSH(arena, catalogue->items, catalogue->count,
                   (Listing){.id = are_exercises ? name : name + digits + 1,
                             .number = are_exercises ? name : arena_copy(arena, name, digits),
                             .path = arena_format(arena, "%s/%s.md", folder, names.items[i]),
                             .is_exercise = are_exercises});
    }
}

Catalogue catalogue_read(Arena *arena) {
    Catalogue catalogue = {0};
    add_folder(arena, &catalogue, paths_bundled(arena, "lessons"), false);
    add_folder(arena, &catalogue, paths_bundled(arena, "lessons/exercises"), true);
    return catalogue;
}

const Listing *catalogue_find(Catalogue catalogue, const char *name) {
    name = without_zeros(name);
    for (size_t i = 0; i < catalogue.count; i++) {
        const Listing *listing = &catalogue.items[i];
        const char *rest =
            text_starts_with(name, listing->number) ? name + strlen(listing->number) : NULL;
        if (text_equal(name, listing->id) ||
            (rest && (!rest[0] || (rest[0] == '-' && text_equal(rest + 1, listing->id))))) {
            return listing;
        }
    }
    return NULL;
}

void catalogue_refuse(Arena *arena, Catalogue catalogue, const char *name, Names systems,
                      Error *error) {
    Names known = {0};
    for (size_t i = 0; i < catalogue.count; i++) {
        ARENA_PUSH(arena, known.items, known.count, catalogue.items[i].id);
    }
    for (size_t i = 0; i < systems.count; i++) {
        ARENA_PUSH(arena, known.items, known.count, systems.items[i]);
    }
    const bool is_number = !name[strspn(name, "0123456789.")];
    const char *nearest = is_number ? NULL : text_nearest(name, known.items, known.count);
    error_set(error, "There is no %s '%.80s'. %s",
              systems.count > 0 ? "lesson, exercise or system" : "lesson or exercise", name,
              nearest ? arena_format(arena, "Did you mean '%s'?", nearest)
                      : "The menu and 'dalembert list' show them all.");
}

// A bundled lesson is the same lesson when it is opened by its path.
static Listing listing_of_file(Arena *arena, Catalogue catalogue, const char *path) {
    char full[PATH_MAX], other[PATH_MAX];
    const bool is_found = realpath(path, full) != NULL;
    for (size_t i = 0; is_found && i < catalogue.count; i++) {
        if (realpath(catalogue.items[i].path, other) && text_equal(full, other)) {
            return catalogue.items[i];
        }
    }
    return (Listing){.id = arena_format(arena, "%s%s", file_prefix, is_found ? full : path),
                     .number = "",
                     .path = arena_format(arena, "%s", path)};
}

bool catalogue_resolve(Arena *arena, Catalogue catalogue, const char *name, Listing *listing,
                       Error *error) {
    const Listing *found = catalogue_find(catalogue, name);
    if (found || strchr(name, '/') || paths_has_extension(name, ".md")) {
        *listing = found ? *found : listing_of_file(arena, catalogue, name);
        return true;
    }
    catalogue_refuse(arena, catalogue, name, (Names){0}, error);
    return false;
}

Listing listing_of_system(Arena *arena, const char *name, Route route) {
    char full[PATH_MAX];
    const char *path = paths_is_file(name) && realpath(name, full) ? full : name;
    return (Listing){.id = arena_format(arena, "%s%s:%s", system_prefix, route_name(route), path),
                     .number = "",
                     .path = arena_format(arena, "%s", path),
                     .is_generated = true,
                     .route = route};
}

static bool recall_system(const char *id, Listing *listing) {
    const char *rest = id + strlen(system_prefix);
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        const size_t length = strlen(route_name(route));
        if (text_starts_with(rest, route_name(route)) && rest[length] == ':') {
            *listing = (Listing){.id = id,
                                 .number = "",
                                 .path = rest + length + 1,
                                 .is_generated = true,
                                 .route = route};
            return listing->path[0] != '/' || paths_is_file(listing->path);
        }
    }
    return false;
}

bool catalogue_recall(Catalogue catalogue, const char *id, Listing *listing) {
    if (text_starts_with(id, system_prefix)) {
        return recall_system(id, listing);
    }
    if (text_starts_with(id, file_prefix)) {
        *listing = (Listing){.id = id, .number = "", .path = id + strlen(file_prefix)};
        return paths_is_file(listing->path);
    }
    const Listing *found = catalogue_find(catalogue, id);
    if (found) {
        *listing = *found;
    }
    return found != NULL;
}

Lesson *listing_load(Arena *arena, const Listing *listing, Error *error) {
    Source source = {listing->path, listing->text};
    if (listing->is_generated) {
        const System *system = system_load(arena, listing->path, error);
        if (!system || !generated_lesson(system, listing->route, &source, error)) {
            return NULL;
        }
    }
    return source.text || textfile_read(arena, listing->path, &source, error)
               ? lesson_read(arena, source, error)
               : NULL;
}

const char *listing_title(Arena *arena, const Listing *listing, const Lesson *lesson) {
    if (!listing->number[0]) {
        return lesson->title;
    }
    return arena_format(arena, "%s%s %s", listing->number, listing->is_exercise ? "" : ".",
                        lesson->title);
}

bool record_is_due(Record record) {
    return record.state == QUESTION_SKIPPED || record.state == QUESTION_SHOWN;
}

Tally lesson_tally(const Lesson *lesson, const char *id, const Progress *progress) {
    Tally tally = {0};
    bool is_begun = progress_place(progress, id) != NULL;
    for (size_t i = 0; i < lesson->step_count; i++) {
        if (lesson->steps[i].question) {
            const Record record = progress_record(progress, id, lesson->steps[i].id);
            tally.questions++;
            tally.solved += record.state == QUESTION_SOLVED;
            tally.due += record_is_due(record);
            tally.tries += record.tries;
            tally.hints += record.hints;
            is_begun = is_begun || record.state != QUESTION_NEW;
        }
    }
    const bool has_finished = progress_has_finished(progress, id);
    if (tally.solved == tally.questions && (has_finished || tally.questions > 0)) {
        tally.standing = STANDING_MASTERED;
    } else {
        tally.standing = has_finished ? STANDING_FINISHED
                         : is_begun   ? STANDING_BEGUN
                                      : STANDING_NEW;
    }
    return tally;
}

const char *standing_name(Standing standing) {
    static const char *const names[] = {"new", "begun", "finished", "mastered"};
    return names[standing];
}

const char *tally_describe(Arena *arena, Tally tally) {
    if (tally.standing == STANDING_NEW || tally.standing == STANDING_MASTERED) {
        return tally.standing == STANDING_NEW ? "" : "done";
    }
    if (tally.standing == STANDING_FINISHED && tally.solved + tally.due == tally.questions) {
        return arena_format(arena, "%zu to review", tally.due);
    }
    return arena_format(arena, "%zu of %zu", tally.solved, tally.questions);
}
