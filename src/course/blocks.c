#include "course/blocks.h"

#include "base/text.h"
#include "lab/lab.h"
#include "verify/goal.h"

enum {
    MOST_OPTIONS = 26
};

typedef struct {
    const char *name;
    const char *const *keys; // its own; ends with NULL
    bool (*also)(const char *key);
} BlockRules;

static bool is_listed(const char *const *keys, const char *key) {
    while (*keys && !text_equal(*keys, key)) {
        keys++;
    }
    return *keys != NULL;
}

static Field key_of(Arena *arena, const Field *field) {
    const Field whole = {.value = field->source.text, .source = field->source};
    return field_part(arena, &whole, field->key_span);
}

// Other layers keep their keys to themselves, so the commonest are listed here, for suggestions.
static const char *nearest_key(Arena *arena, BlockRules rules, const char *key) {
    static const char *const common[] = {
        "quantity", "answer",      "judge",      "label",    "about",   "only",      "avoid",
        "unknowns", "coordinates", "parameters", "particle", "gravity", "potential", "lagrangian",
        "range",    "constraint",  "assume",     "start",    "let",     "title",     "derivatives"};
    Names known = {0};
    for (const char *const *own = rules.keys; *own; own++) {
        ARENA_PUSH(arena, known.items, known.count, *own);
    }
    for (size_t i = 0; rules.also && i < COUNT_OF(common); i++) {
        if (rules.also(common[i])) {
            ARENA_PUSH(arena, known.items, known.count, common[i]);
        }
    }
    return text_nearest(key, known.items, known.count);
}

static bool check_keys(Fields fields, BlockRules rules, Faults *faults) {
    bool are_known = true;
    for (size_t i = 0; i < fields.count; i++) {
        const char *key = fields.items[i].key;
        if (is_listed(rules.keys, key) || (rules.also && rules.also(key))) {
            continue;
        }
        const char *nearest = nearest_key(faults->arena, rules, key);
        const Field place = key_of(faults->arena, &fields.items[i]);
        faults_at(faults, &place, "%s has no key '%s'. %s", rules.name, key,
                  nearest ? arena_format(faults->arena, "Did you mean '%s'?", nearest)
                          : "The keys are in dalembert-lesson(5).");
        are_known = false;
    }
    return are_known;
}

void header_check(Fields fields, Faults *faults) {
    static const char *const keys[] = {"part", "minutes", "prepares", "texts", NULL};
    check_keys(fields, (BlockRules){"The header", keys, NULL}, faults);
}

void system_block_check(Fields fields, Faults *faults) {
    static const char *const keys[] = {"from", "legend", NULL};
    check_keys(fields, (BlockRules){"A system", keys, system_is_key}, faults);
}

void picture_check(Fields fields, Faults *faults) {
    static const char *const keys[] = {"from", NULL};
    check_keys(fields, (BlockRules){"A picture", keys, lab_is_key}, faults);
}

void claim_check(Fields fields, Faults *faults) {
    static const char *const keys[] = {"confirm", "on", "figures", NULL};
    check_keys(fields, (BlockRules){"A confirm block", keys, system_is_key}, faults);
}

static bool is_judging_key(const char *key) {
    return goal_is_key(key) || system_is_key(key);
}

static bool check_question_keys(const Question *question, Faults *faults) {
    static const char *const typed[] = {
        "ask",           "hint",       "solution", "after",  "model",  "mistake",
        "mistake-judge", "reply",      "confirm",  "result", "review", "review-ask",
        "legend",        "confirm-on", "prompt",   "stray",  NULL};
    static const char *const chosen[] = {"ask",        "hint",   "solution", "after",
                                         "option",     "right",  "reply",    "confirm",
                                         "confirm-on", "legend", NULL};
    return check_keys(question->fields,
                      question->kind == QUESTION_TYPED
                          ? (BlockRules){"A typed question", typed, is_judging_key}
                          : (BlockRules){"A choice", chosen, system_is_key},
                      faults);
}

static void check_repeats(Fields fields, Faults *faults) {
    static const char *const single[] = {"ask",    "solution", "after",      "model",
                                         "result", "right",    "review-ask", "quantity",
                                         "answer", "judge",    "label",      NULL};
    for (size_t i = 0; i < fields.count; i++) {
        const Field *field = &fields.items[i];
        if (is_listed(single, field->key) && fields_find(fields, field->key) != field) {
            faults_at(faults, field, "A question has only one '%s'.", field->key);
        } else if (!field->value[0] && !text_equal(field->key, "label")) {
            const Field place = key_of(faults->arena, field);
            faults_at(faults, &place, "'%s' needs a value. A '#' starts a comment.", field->key);
        }
    }
}

// A `reply` or `mistake-judge` belongs to the last mistake or option above it.
static void attach(Responses *responses, const Field *field, Faults *faults) {
    const Field **slot = NULL;
    if (responses->count > 0) {
        Response *last = &responses->items[responses->count - 1];
        slot = text_equal(field->key, "reply") ? &last->reply : &last->rule;
    }
    if (!slot || *slot) {
        faults_at(faults, field, "This '%s' needs a mistake or an option of its own above it.",
                  field->key);
        return;
    }
    *slot = field;
}

static void gather(Arena *arena, Question *question, Faults *faults) {
    Responses *responses =
        question->kind == QUESTION_TYPED ? &question->mistakes : &question->options;
    for (size_t i = 0; i < question->fields.count; i++) {
        const Field *field = &question->fields.items[i];
        if (text_equal(field->key, "right")) {
            question->right_option = responses->count;
        }
        if (is_listed((const char *const[]){"mistake", "option", "right", NULL}, field->key)) {
            ARENA_PUSH(arena, responses->items, responses->count, (Response){.answer = *field});
        } else if (text_equal(field->key, "reply") || text_equal(field->key, "mistake-judge")) {
            attach(responses, field, faults);
        } else if (text_equal(field->key, "hint")) {
            ARENA_PUSH(arena, question->hints.items, question->hints.count, *field);
        }
    }
}

// What the question lacks, or NULL.
static const char *find_lack(const Question *question) {
    const Fields fields = question->fields;
    if (!question->ask) {
        return "an 'ask' line that says what to enter";
    }
    if (question->kind == QUESTION_TYPED) {
        const bool has_quantity = fields_find(fields, "quantity") != NULL;
        return has_quantity == (fields_find(fields, "answer") != NULL)
                   ? "just one of a 'quantity', an 'answer' or options to choose from"
                   : NULL;
    }
    if (!fields_find(fields, "right")) {
        return "one of its options given as 'right'";
    }
    return question->options.count < 2 || question->options.count > MOST_OPTIONS
               ? "from 2 to 26 options"
               : NULL;
}

bool question_read(Arena *arena, Question *question, bool is_prediction, Faults *faults) {
    const Fields fields = question->fields;
    const bool has_options = fields_find(fields, "option") || fields_find(fields, "right");
    question->kind = is_prediction ? QUESTION_PREDICTION
                     : has_options ? QUESTION_CHOICE
                                   : QUESTION_TYPED;
    question->ask = fields_find(fields, "ask");
    if (!check_question_keys(question, faults)) {
        return false;
    }
    check_repeats(fields, faults);
    gather(arena, question, faults);
    const char *lack = find_lack(question);
    if (lack) {
        faults_at(faults, &question->place, "This question needs %s.", lack);
    }
    return !lack;
}
