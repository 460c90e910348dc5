#include "course/task.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "notation/parse.h"

// Opening words shorter than this do not pick an option.
enum {
    SHORTEST_OPENING = 2
};

Fields task_other_systems(Arena *arena, const Question *question) {
    const Field *review = fields_find(question->fields, "review");
    return review ? field_split(arena, review, ",\n") : (Fields){0};
}

static Task *task_on(Stage stage, const Question *question, bool is_elsewhere, Error *error) {
    Task *task = ARENA_NEW(stage.arena, Task, 1);
    *task = (Task){.question = question,
                   .stage = stage,
                   .is_elsewhere = is_elsewhere,
                   .mistake_goals = ARENA_NEW(stage.arena, const Goal *, question->mistakes.count)};
    if (question->kind != QUESTION_TYPED) {
        return task;
    }
    const System *system = stage_system(&task->stage, error);
    task->goal = system ? goal_from_fields(system, question->fields, error) : NULL;
    return task->goal ? task : NULL;
}

Task *task_new(Arena *arena, const Step *step, const Field *elsewhere, Error *error) {
    const Stage stage = {.arena = arena,
                         .block = elsewhere ? stage_block_from(arena, elsewhere) : step->system,
                         .extra = step->question->fields};
    return task_on(stage, step->question, elsewhere != NULL, error);
}

Task *task_sharing(Arena *arena, const Step *step, Stage *shared, Error *error) {
    Stage stage = {.arena = arena, .block = step->system, .extra = step->question->fields};
    const bool is_plain = stage_is_plain(&stage);
    stage.system = is_plain && stage.block == shared->block ? shared->system : NULL;
    Task *task = task_on(stage, step->question, false, error);
    if (task && task->stage.system && is_plain) {
        *shared = task->stage;
    }
    return task;
}

char option_letter(size_t index) {
    return (char)('a' + index);
}

// Lower-case words with a space after each, less punctuation, markup and an opening article.
static const char *words_of(Arena *arena, const char *text) {
    Text words = text_new(arena);
    for (const char *at = text;; at++) {
        const bool is_sign = *at && strchr("+-<>=/^", *at);
        if (isalnum((unsigned char)*at) || (unsigned char)*at > 0x7F || is_sign) {
            text_format(&words, "%c", tolower((unsigned char)*at));
        } else if (words.length > 0 && words.chars[words.length - 1] != ' ') {
            text_add(&words, " ");
        }
        if (!*at) {
            break;
        }
    }
    static const char *const articles[] = {"a ", "an ", "the "};
    for (size_t i = 0; i < COUNT_OF(articles); i++) {
        if (text_starts_with(words.chars, articles[i]) && words.length > strlen(articles[i])) {
            return words.chars + strlen(articles[i]);
        }
    }
    return words.chars;
}

static bool find_option(Arena *arena, Responses options, const char *answer, size_t *found) {
    const char *typed = words_of(arena, answer);
    if (strlen(typed) == 2 && typed[0] >= 'a' && typed[0] <= option_letter(options.count - 1)) {
        *found = (size_t)(typed[0] - 'a');
        return true;
    }
    size_t whole = 0, opening = 0, last_opening = 0;
    for (size_t i = 0; typed[0] && i < options.count; i++) {
        const char *option = words_of(arena, options.items[i].answer.value);
        if (text_equal(option, typed)) {
            whole++;
            *found = i;
        } else if (strlen(typed) > SHORTEST_OPENING && text_starts_with(option, typed)) {
            opening++;
            last_opening = i;
        }
    }
    *found = whole ? *found : last_opening;
    return whole == 1 || (whole == 0 && opening == 1);
}

static Verdict refuse_choice(Arena *arena, Responses options) {
    Text list = text_new(arena);
    bool are_words = true;
    for (size_t i = 0; i < options.count; i++) {
        are_words = are_words && !strpbrk(options.items[i].answer.value, " \n$");
    }
    for (size_t i = 0; i < options.count; i++) {
        text_add_separator(&list, i, options.count, "or");
        text_add(&list, are_words ? options.items[i].answer.value
                                  : (const char[]){option_letter(i), '\0'});
    }
    Error error = {0};
    error_set(&error, "Choose one of the options: %s.", list.chars);
    return verdict_unreadable(arena, &error);
}

static Marking mark_choice(Arena *arena, const Question *question, const char *answer) {
    size_t chosen = 0;
    if (!find_option(arena, question->options, answer, &chosen)) {
        return (Marking){.verdict = refuse_choice(arena, question->options)};
    }
    const Response *option = &question->options.items[chosen];
    const bool is_right = chosen == question->right_option;
    return (Marking){{.outcome = is_right ? OUTCOME_CORRECT : OUTCOME_INCORRECT,
                      .diagnosis = is_right ? DIAGNOSIS_NONE : DIAGNOSIS_OTHER,
                      .message = is_right ? "Correct." : "Not that one.",
                      .read_as = field_one_line(arena, &option->answer)},
                     option->reply};
}

static void add_as(Arena *arena, Fields *fields, const char *key, Field field) {
    field.key = key;
    ARENA_PUSH(arena, fields->items, fields->count, field);
}

// The question's rule without its limits on form, which a mistake need not keep. Where a key
// comes twice, the first counts.
static Fields mistake_fields(Arena *arena, const Question *question, const Response *mistake) {
    Fields fields = {0};
    add_as(arena, &fields, "answer", mistake->answer);
    add_as(arena, &fields, "derivatives", field_make("derivatives", "standing"));
    if (mistake->rule) {
        add_as(arena, &fields, "judge", *mistake->rule);
    }
    for (size_t i = 0; i < question->fields.count; i++) {
        const char *key = question->fields.items[i].key;
        if (!text_equal(key, "only") && !text_equal(key, "avoid") && !text_equal(key, "use")) {
            add_as(arena, &fields, key, question->fields.items[i]);
        }
    }
    return fields;
}

const Goal *task_mistake_goal(Task *task, size_t index, Error *error) {
    if (!task->mistake_goals[index]) {
        const Response *mistake = &task->question->mistakes.items[index];
        const Fields fields = mistake_fields(task->stage.arena, task->question, mistake);
        task->mistake_goals[index] = goal_from_fields(task->stage.system, fields, error);
    }
    return task->mistake_goals[index];
}

bool task_read_stray(const Task *task, const Field *field, Stray *stray, Error *error) {
    Arena *arena = task->stage.arena;
    const size_t colon = strcspn(field->value, ":"), end = strlen(field->value);
    const Field list = field_part(arena, field, (Span){0, colon});
    const Fields names = field_split(arena, &list, ",");
    if (colon + 1 >= end || names.count == 0) {
        return field_error(field, error, "Expected names, a colon, and what to say of them.");
    }
    const Field advice = field_part(arena, field, (Span){colon + 1, end});
    *stray = (Stray){scope_inside(task->stage.system->scope), field_one_line(arena, &advice)};
    for (size_t i = 0; i < names.count; i++) {
        const char *name = NULL;
        if (!name_read(arena, names.items[i].value, &name, error)) {
            return field_place(&names.items[i], error);
        }
        if (scope_find(stray->scope, name)) {
            return field_error(&names.items[i], error, "'%s' is a known name here.", name);
        }
        scope_declare(stray->scope, expr_symbol(scope_pool(stray->scope), name, ROLE_VARYING));
    }
    return true;
}

static bool can_parse(Arena *arena, Scope *scope, const char *answer) {
    return parse(arena, scope, answer, (ParseOptions){.labels = true}, &(SyntaxList){0},
                 &(Error){0});
}

// An answer that only a stray name keeps from being read gets the author's advice on that name.
static Verdict explain_strays(Arena *arena, const Task *task, const char *answer, Verdict verdict) {
    const Fields fields = task->question->fields;
    for (size_t i = 0; i < fields.count; i++) {
        Stray stray = {0};
        if (text_equal(fields.items[i].key, "stray") &&
            task_read_stray(task, &fields.items[i], &stray, &(Error){0}) &&
            !can_parse(arena, task->stage.system->scope, answer) &&
            can_parse(arena, stray.scope, answer)) {
            Error error = {0};
            error_at(&error, verdict.mark, "%s", stray.advice);
            error_place(&error, NULL, answer);
            return verdict_unreadable(arena, &error);
        }
    }
    return verdict;
}

Marking task_mark(Arena *arena, Task *task, const char *answer) {
    if (!task->goal) {
        return mark_choice(arena, task->question, answer);
    }
    Marking marking = {.verdict = goal_judge(arena, task->goal, answer)};
    if (marking.verdict.outcome == OUTCOME_UNREADABLE && !task->is_elsewhere) {
        marking.verdict = explain_strays(arena, task, answer, marking.verdict);
    }
    if (marking.verdict.outcome != OUTCOME_INCORRECT || task->is_elsewhere) {
        return marking;
    }
    const Responses mistakes = task->question->mistakes;
    for (size_t i = 0; i < mistakes.count && !marking.reply; i++) {
        Error error = {0}; // A faulty mistake is for lint to report; the verdict stands without it.
        const Goal *goal = task_mistake_goal(task, i, &error);
        if (goal && goal_accepts(arena, goal, answer)) {
            marking.reply = mistakes.items[i].reply;
        }
    }
    return marking;
}

const char *task_model(Arena *arena, const Task *task, Form form) {
    if (!task->goal) {
        return arena_format(arena, "%c", option_letter(task->question->right_option));
    }
    const Field *model = fields_find(task->question->fields, "model");
    if (!model || task->is_elsewhere) {
        return goal_model(arena, task->goal, form);
    }
    const char *typed = field_one_line(arena, model);
    return form == FORM_TEXT ? typed : goal_preview(arena, task->goal, typed);
}

// A label such as "S^T F_a" is made of names that the question need not know.
static const char *label_latex(Arena *arena, const char *label) {
    Pool *pool = pool_new(arena);
    Scope *scope = scope_new(pool, expr_symbol(pool, "t", ROLE_TIME));
    scope_open(scope, true);
    const char *name = NULL;
    SyntaxList readings = {0};
    Error error = {0};
    if (name_read(arena, label, &name, &error)) {
        return print_name_latex(arena, name);
    }
    return parse(arena, scope, label, (ParseOptions){0}, &readings, &error)
               ? print_syntax(arena, readings.items[0], FORM_LATEX)
               : arena_format(arena, "\\text{%s}", label);
}

const char *task_label(Arena *arena, const Task *task) {
    const Field *shown = fields_find(task->question->fields, "prompt");
    if (shown) {
        return shown->value;
    }
    const char *label = task->goal ? goal_label(task->goal) : NULL;
    return label && label[0] ? arena_format(arena, "%s =", label_latex(arena, label)) : "";
}

bool task_is_about_motion(const Task *task) {
    const Field *quantity = fields_find(task->question->fields, "quantity");
    const Field *rule = fields_find(task->question->fields, "judge");
    return (quantity && text_equal(quantity->value, "eom")) ||
           (rule && text_equal(rule->value, "accelerations"));
}
