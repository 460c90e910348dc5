#include "course/menu.h"

#include "base/text.h"

enum {
    MENU_COLUMNS = 4
};

static MenuRow heading_row(const char *title) {
    return (MenuRow){.title = title, .state = "", .detail = ""};
}

static MenuRow lesson_row(Arena *arena, const Listing *listing, const Lesson *lesson, Tally tally) {
    const char *length = lesson->minutes ? arena_format(arena, "%u min", lesson->minutes) : "";
    const char *state = tally_describe(arena, tally);
    const char *exercises = text_join(arena, lesson->prepares, ", ");
    return (MenuRow){
        .line = listing->number,
        .title = lesson->title,
        .state = arena_format(arena, "%s%s%s", length, length[0] && state[0] ? ", " : "", state),
        .detail = exercises[0] ? arena_format(arena, "for %s", exercises) : "",
        .standing = tally.standing};
}

static bool is_unfinished(const MenuRow *row) {
    const bool is_unopened =
        row->standing == STANDING_NEW && row->line && !text_equal(row->line, "review");
    return is_unopened || row->standing == STANDING_BEGUN;
}

// The first unfinished row from the learner's last lesson on, going round.
static size_t suggest(const Menu *menu, size_t last) {
    for (size_t i = 0; i < menu->count; i++) {
        const size_t row = (last + i) % menu->count;
        if (is_unfinished(&menu->rows[row])) {
            return row;
        }
    }
    return menu->count - 1;
}

static void end_table(Arena *arena, Page *page, Table *table) {
    if (table->rows > 0) {
        table->rows /= MENU_COLUMNS;
        page_add(arena, page, (Block){.kind = BLOCK_TABLE, .table = *table, .is_tight = true});
    }
    *table = (Table){.columns = MENU_COLUMNS};
}

static Page list_rows(Arena *arena, const Menu *menu) {
    Page page = {0};
    Table table = {.columns = MENU_COLUMNS}; // Until it ends, `rows` counts its cells.
    for (size_t i = 0; i < menu->count; i++) {
        const MenuRow *row = &menu->rows[i];
        if (!row->line) {
            end_table(arena, &page, &table);
            page_add(arena, &page,
                     (Block){.kind = BLOCK_HEADING, .prose = prose_plain(arena, row->title)});
            continue;
        }
        const char *const cells[MENU_COLUMNS] = {row->line, row->title, row->state, row->detail};
        for (size_t k = 0; k < MENU_COLUMNS; k++) {
            ARENA_PUSH(arena, table.cells, table.rows, prose_plain(arena, cells[k]));
        }
    }
    end_table(arena, &page, &table);
    page_paragraph(arena, &page,
                   arena_format(arena, "Type a number, or press Enter for `%s`.",
                                menu->rows[menu->suggested].line));
    return page;
}

Menu menu_new(Arena *arena, Catalogue catalogue, const Progress *progress) {
    Menu menu = {0};
    const char *part = "", *last_lesson = progress_last_lesson(progress);
    size_t last = 0, due = 0;
    for (size_t i = 0; i < catalogue.count; i++) {
        const Listing *listing = &catalogue.items[i];
        Error error = {0}; // Shown if the learner opens it.
        const Lesson unreadable = {.title = "(cannot be read)", .part = part};
        const Lesson *lesson = listing_load(arena, listing, &error);
        lesson = lesson ? lesson : &unreadable;
        const char *own_part = listing->is_exercise ? "Exercises" : lesson->part;
        if (own_part[0] && !text_equal(own_part, part)) {
            part = own_part;
            ARENA_PUSH(arena, menu.rows, menu.count, heading_row(part));
        }
        const Tally tally = lesson_tally(lesson, listing->id, progress);
        due += tally.due;
        last = last_lesson && text_equal(last_lesson, listing->id) ? menu.count : last;
        ARENA_PUSH(arena, menu.rows, menu.count, lesson_row(arena, listing, lesson, tally));
    }
    ARENA_PUSH(arena, menu.rows, menu.count, heading_row("Practice"));
    ARENA_PUSH(arena, menu.rows, menu.count,
               (MenuRow){.line = "review",
                         .title = "Questions skipped or shown, and more",
                         .state = due ? arena_format(arena, "%zu waiting", due) : "",
                         .detail = "",
                         .standing = due ? STANDING_BEGUN : STANDING_NEW});
    menu.suggested = suggest(&menu, last);
    menu.page = list_rows(arena, &menu);
    return menu;
}

Menu menu_of_routes(Arena *arena, const System *system, const char *name,
                    const Progress *progress) {
    static const char *const means[ROUTE_COUNT] = {[ROUTE_NEWTON] = "projected forces",
                                                   [ROUTE_DALEMBERT] = "virtual work",
                                                   [ROUTE_HAMILTON] = "stationary action"};
    Menu menu = {0};
    ARENA_PUSH(arena, menu.rows, menu.count,
               heading_row("Which way will you derive its equations?"));
    size_t begun = 0;
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        Error error = {0};
        if (!route_applies(system, route, &error)) {
            continue;
        }
        const char *id = listing_of_system(arena, name, route).id;
        const Standing standing = progress_has_finished(progress, id) ? STANDING_FINISHED
                                  : progress_place(progress, id)      ? STANDING_BEGUN
                                                                      : STANDING_NEW;
        begun = standing == STANDING_BEGUN ? menu.count : begun;
        ARENA_PUSH(arena, menu.rows, menu.count,
                   (MenuRow){.line = arena_format(arena, "%u", route + 1),
                             .title = arena_format(arena, "By %s", route_title(route)),
                             .state = standing == STANDING_NEW ? "" : standing_name(standing),
                             .detail = means[route],
                             .standing = standing});
    }
    menu.suggested = suggest(&menu, begun);
    menu.page = list_rows(arena, &menu);
    return menu;
}

const Listing *menu_next(Catalogue catalogue, Tour tour) {
    const Listing *own =
        tour.is_review ? NULL : catalogue_find(catalogue, tour.stops[0].listing.id);
    const bool has_next = own && own + 1 < catalogue.items + catalogue.count;
    return has_next && own[1].is_exercise == own->is_exercise ? own + 1 : NULL;
}

static const char *describe_outcome(Arena *arena, Tour tour, const Progress *progress) {
    size_t questions = 0, solved = 0, due = 0;
    for (size_t i = 0; i < tour.count; i++) {
        const Stop *stop = &tour.stops[i];
        const Record record = progress_record(progress, stop->listing.id, stop->step->id);
        questions += stop->step->question != NULL;
        solved += record.state == QUESTION_SOLVED;
        due += record_is_due(record);
    }
    Text text = text_new(arena);
    text_format(&text, "That is the end of the %s.",
                tour.is_review                    ? "review"
                : tour.stops->lesson->is_exercise ? "exercise"
                                                  : "lesson");
    if (questions > 0 && !tour.is_review) {
        text_format(&text, " You answered %zu of %zu.", solved, questions);
    }
    if (due > 0) {
        text_format(&text, " `:review` brings back the %s that you skipped or were shown.",
                    due == 1 ? "one" : arena_format(arena, "%zu", due));
    }
    return text.chars;
}

Page menu_closing(Arena *arena, Catalogue catalogue, Tour tour, const Progress *progress) {
    Page page = {0};
    page_note(arena, &page, TONE_RIGHT, describe_outcome(arena, tour, progress));
    const Names prepares = tour.stops[0].lesson->prepares;
    if (!tour.is_review && prepares.count > 0) {
        page_paragraph(arena, &page,
                       arena_format(arena, "It prepares you for %s %s, in the `:menu`.",
                                    prepares.count == 1 ? "exercise" : "exercises",
                                    text_join(arena, prepares, ", ")));
    }
    const Listing *next = menu_next(catalogue, tour);
    Error error = {0};
    const Lesson *lesson = next ? listing_load(arena, next, &error) : NULL;
    const char *onward = lesson ? listing_title(arena, next, lesson) : "the menu";
    page_add(
        arena, &page,
        (Block){.kind = BLOCK_PARAGRAPH,
                .prose = prose_plain(arena, arena_format(arena, "Press Enter for %s.", onward))});
    return page;
}
