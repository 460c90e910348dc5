#include "course/orders.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static Reply notice(Engine *engine, const char *text) {
    return reply_notice(engine->turn_arena, text);
}

// For a message that quotes the learner.
static Reply complain(Engine *engine, const char *message) {
    Error error = {0};
    error_set(&error, "%s", message);
    return reply_error(engine->turn_arena, &error);
}

static Reply do_hint(Engine *engine, const char *rest) {
    (void)rest;
    return attempt_hint(engine->attempt);
}

static Reply do_show(Engine *engine, const char *rest) {
    (void)rest;
    return attempt_show(engine->attempt);
}

static Reply do_rows(Engine *engine, const char *rest) {
    (void)rest;
    return attempt_toggle_rows(engine->attempt);
}

static Reply do_work(Engine *engine, const char *rest) {
    return rest[0] ? attempt_work(engine->attempt, rest)
                   : notice(engine, "Put an expression or an equation after `:work`.");
}

static Reply do_skip(Engine *engine, const char *rest) {
    (void)rest;
    if (engine->attempt) {
        attempt_skip(engine->attempt);
    }
    return sitting_advance(engine);
}

static Reply do_back(Engine *engine, const char *rest) {
    (void)rest;
    if (engine->kind == SCENE_MENU && engine->tour.count > 0) {
        sitting_show(engine, SCENE_STEP);
    } else if (engine->kind == SCENE_STEP && engine->at > 0) {
        sitting_go(engine, engine->at - 1);
    } else {
        return notice(engine, "There is no page before this one.");
    }
    return (Reply){0};
}

static Reply do_go(Engine *engine, const char *rest) {
    char *end = NULL;
    const unsigned long number = strtoul(rest, &end, 10);
    for (size_t i = 0; i < engine->tour.count; i++) {
        if ((!*end && number == i + 1) || text_equal(rest, engine->tour.stops[i].step->id)) {
            sitting_go(engine, i);
            return (Reply){0};
        }
    }
    return notice(engine, arena_format(engine->turn_arena,
                                       "After `:go`, put a page from 1 to %zu or a part's name.",
                                       engine->tour.count));
}

static Reply do_lab(Engine *engine, const char *rest) {
    (void)rest;
    return sitting_enter_lab(engine);
}

static Reply do_menu(Engine *engine, const char *rest) {
    (void)rest;
    engine->routed = NULL;
    sitting_show(engine, SCENE_MENU);
    return (Reply){0};
}

static Reply do_review(Engine *engine, const char *rest) {
    (void)rest;
    return sitting_review(engine) ? (Reply){0} : notice(engine, engine_nothing_to_review);
}

static Reply do_symbols(Engine *engine, const char *rest) {
    (void)rest;
    if (!engine->attempt) {
        return notice(engine, "There are no symbols on this page.");
    }
    engine->shows_help = false;
    sitting_show(engine, SCENE_REFERENCE);
    return (Reply){0};
}

static Reply do_help(Engine *engine, const char *rest) {
    (void)rest;
    engine->shows_help = true;
    sitting_show(engine, SCENE_REFERENCE);
    return (Reply){0};
}

static Reply choose_charset(Engine *engine, bool wants_ascii) {
    progress_choose_ascii(engine->progress, wants_ascii);
    return notice(engine, wants_ascii ? "Drawing in ASCII from now on. `:unicode` undoes it."
                                      : "Drawing in Unicode from now on, if the terminal can.");
}

static Reply do_ascii(Engine *engine, const char *rest) {
    (void)rest;
    return choose_charset(engine, true);
}

static Reply do_unicode(Engine *engine, const char *rest) {
    (void)rest;
    return choose_charset(engine, false);
}

static Reply do_quit(Engine *engine, const char *rest) {
    (void)rest;
    sitting_show(engine, SCENE_CLOSED);
    return (Reply){0};
}

typedef struct {
    const char *name;
    Reply (*run)(Engine *engine, const char *rest);
    enum {
        ANYWHERE,
        IN_A_LESSON,
        AT_A_QUESTION
    } where;
    bool keeps_draft; // what was on the prompt before it is put back
} Order;

// A command may be cut short, and then means the first here that it opens.
static const Order orders[] = {
    {":help", do_help, ANYWHERE, true},          {":hint", do_hint, AT_A_QUESTION, true},
    {":symbols", do_symbols, IN_A_LESSON, true}, {":skip", do_skip, IN_A_LESSON, false},
    {":show", do_show, AT_A_QUESTION, false},    {":back", do_back, ANYWHERE, false},
    {":go", do_go, IN_A_LESSON, false},          {":rows", do_rows, AT_A_QUESTION, false},
    {":work", do_work, AT_A_QUESTION, false},    {":lab", do_lab, IN_A_LESSON, true},
    {":menu", do_menu, ANYWHERE, false},         {":review", do_review, ANYWHERE, false},
    {":ascii", do_ascii, ANYWHERE, true},        {":unicode", do_unicode, ANYWHERE, true},
    {":quit", do_quit, ANYWHERE, false},         {":exit", do_quit, ANYWHERE, false},
};

static const Order *find_order(const char *word, bool may_be_short) {
    for (size_t i = 0; i < COUNT_OF(orders) && word[0] && word[1]; i++) {
        const size_t length = may_be_short ? strlen(word) : strlen(orders[i].name) + 1;
        if (strncasecmp(orders[i].name, word, length) == 0) {
            return &orders[i];
        }
    }
    return NULL;
}

static Reply refuse_order(Engine *engine, const char *word) {
    const char *names[COUNT_OF(orders)];
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        names[i] = orders[i].name;
    }
    const char *nearest = word[1] ? text_nearest(word, names, COUNT_OF(names)) : NULL;
    return complain(engine, arena_format(engine->turn_arena, "There is no command %.40s. %s %s%s",
                                         word, nearest ? "Did you mean" : "Try",
                                         nearest ? nearest : ":help", nearest ? "?" : "."));
}

static Reply choose_route(Engine *engine, const char *line) {
    Arena *arena = engine->turn_arena;
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        if (text_equal(line, arena_format(arena, "%u", route + 1)) ||
            strncasecmp(route_name(route), line, strlen(line)) == 0 ||
            strncasecmp(route_title(route), line, strlen(line)) == 0) {
            Error error = {0};
            const Listing listing = listing_of_system(engine->arena, engine->routed_name, route);
            return sitting_open(engine, listing, &error) ? (Reply){0} : reply_error(arena, &error);
        }
    }
    return notice(engine, "Type 1, 2 or 3, or `:quit`.");
}

static Reply obey(Engine *engine, const char *line, const char *draft) {
    const size_t length = strcspn(line, " \t\n");
    const char *word = arena_copy(engine->turn_arena, line, length);
    const Order *order = find_order(word, true);
    Reply reply;
    if (!order) {
        reply = refuse_order(engine, word);
    } else if (engine->routed && order->run == do_skip) {
        reply = choose_route(engine, engine->suggested);
    } else if (order->where != ANYWHERE && engine->kind != SCENE_STEP) {
        reply = notice(engine, "Open a lesson first.");
    } else if (order->where == AT_A_QUESTION && !(engine->attempt && engine->attempt->task)) {
        reply = notice(engine, "There is no question on this page. Press Enter to go on.");
    } else {
        reply = order->run(engine, line + length + strspn(line + length, " \t\n"));
    }
    if (!order || order->keeps_draft) {
        reply.input = draft;
    }
    return reply;
}

static Reply choose_from_menu(Engine *engine, const char *line) {
    line = line[0] ? line : engine->suggested;
    const char *as_order = arena_format(engine->turn_arena, ":%s", line);
    if (find_order(as_order, false) || text_equal(line, "q")) {
        return obey(engine, as_order, NULL);
    }
    if (engine->routed) {
        return choose_route(engine, line);
    }
    // Only the catalogue: what is typed here must never open a file.
    const Listing *listing = catalogue_find(engine->catalogue, line);
    Error error = {0};
    if (!listing) {
        catalogue_refuse(engine->turn_arena, engine->catalogue, line, (Names){0}, &error);
    }
    return listing && sitting_open(engine, *listing, &error)
               ? (Reply){0}
               : reply_error(engine->turn_arena, &error);
}

static Reply answer(Engine *engine, const char *line) {
    Attempt *attempt = engine->attempt;
    const bool is_choice = attempt && attempt->task && !attempt->task->goal;
    if (!line[0]) {
        return attempt && attempt_is_open(attempt)
                   ? notice(engine, is_choice ? "Type the letter of an option, or `:skip`."
                                              : "Type an answer, or `?` for a hint, or `:skip`.")
                   : sitting_advance(engine);
    }
    // "help" and "skip" could be read as products, and cost a try.
    const Order *order = find_order(arena_format(engine->turn_arena, ":%s", line), false);
    const bool is_option =
        is_choice &&
        task_mark(engine->turn_arena, attempt->task, line).verdict.outcome != OUTCOME_UNREADABLE;
    if (order && !is_option && strlen(line) > 3) {
        return notice(engine, arena_format(engine->turn_arena, "Commands start with a colon: `%s`.",
                                           order->name));
    }
    if (!attempt || !attempt->task) {
        return notice(engine, "There is no question on this page. Press Enter to go on.");
    }
    const bool is_working = line[0] == '=' && !is_choice;
    return is_working ? attempt_work(attempt, line) : attempt_answer(attempt, line);
}

Reply orders_take(Engine *engine, const char *line) {
    Arena *arena = engine->turn_arena;
    if (text_equal(line, ":?")) {
        return obey(engine, ":help", NULL);
    }
    if (text_ends_with(line, "?")) {
        const bool can_hint = sitting_attempt(engine) && engine->attempt->task;
        return obey(engine, can_hint ? ":hint" : ":help", text_trim(arena, line, strlen(line) - 1));
    }
    const char *colon = strrchr(line, ':');
    if (colon && colon > line && find_order(colon, false)) {
        return obey(engine, colon, text_trim(arena, line, (size_t)(colon - line)));
    }
    if (line[0] == ':') {
        return obey(engine, line, NULL);
    }
    return engine->kind == SCENE_MENU ? choose_from_menu(engine, line) : answer(engine, line);
}

void orders_add_names(Arena *arena, Names *names) {
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        ARENA_PUSH(arena, names->items, names->count, orders[i].name);
    }
}
