#include "course/lint_question.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "course/formula.h"
#include "course/markdown.h"
#include "notation/parse.h"

static const char answer_name[] = "@answer";

static void check_texts(Task *task, Faults *faults) {
    static const char *const keys[] = {"ask",    "review-ask", "hint",  "solution", "after",
                                       "option", "right",      "reply", "result",   "legend"};
    const Fields fields = task->question->fields;
    for (size_t i = 0; i < fields.count; i++) {
        if (text_is_among(fields.items[i].key, keys, COUNT_OF(keys))) {
            markdown_check(&task->stage, &fields.items[i], faults);
        }
        if (text_equal(fields.items[i].key, "prompt")) {
            formula_fill(&task->stage, &fields.items[i], true, faults);
        }
    }
}

static void check_help(const Question *question, Faults *faults) {
    if (question->hints.count == 0 && question->kind != QUESTION_PREDICTION) {
        faults_at(faults, &question->place, "This question has no 'hint'.");
    }
    const bool has_solution = fields_find(question->fields, "solution") != NULL;
    if (!has_solution && question->kind == QUESTION_TYPED) {
        faults_at(faults, &question->place, "This question has no 'solution'.");
    }
    for (size_t i = 0; i < question->options.count && !has_solution; i++) {
        if (!question->options.items[i].reply) {
            faults_at(faults, &question->options.items[i].answer,
                      "This option needs a 'reply', or the question a 'solution'.");
        }
    }
    for (size_t i = 0; i < question->mistakes.count; i++) {
        if (!question->mistakes.items[i].reply) {
            faults_at(faults, &question->mistakes.items[i].answer, "This mistake has no 'reply'.");
        }
    }
}

static void check_model(Arena *arena, const Task *task, const Field *place, Faults *faults) {
    const char *model = task_model(arena, task, FORM_TEXT);
    if (!model) {
        faults_at(faults, place, "The program cannot write this answer out, so give a 'model'.");
        return;
    }
    const Verdict verdict = goal_judge(arena, task->goal, model);
    if (verdict.outcome != OUTCOME_CORRECT) {
        faults_at(faults, place, "The model answer, %.160s, is %s. %s", model,
                  outcome_name(verdict.outcome), verdict.message);
    }
}

const char *mistake_as_typed(Arena *arena, Task *task, size_t index) {
    Error error = {0};
    const Goal *goal = task_mistake_goal(task, index, &error);
    if (!goal) {
        return NULL;
    }
    const char *written = field_one_line(arena, &task->question->mistakes.items[index].answer);
    return goal_accepts(arena, goal, written) ? written : goal_model(arena, goal, FORM_TEXT);
}

static void check_mistake(Arena *arena, Task *task, size_t index, Faults *faults) {
    const Response *mistake = &task->question->mistakes.items[index];
    Error error = {0};
    const Goal *goal = task_mistake_goal(task, index, &error);
    if (!goal) {
        faults_add(faults, &error, &mistake->answer);
        return;
    }
    const char *typed = mistake_as_typed(arena, task, index);
    if (!typed) {
        faults_at(faults, &mistake->answer,
                  "Write this mistake as a learner would type it, or give it a 'mistake-judge'.");
        return;
    }
    const Marking marking = task_mark(arena, task, typed);
    if (marking.verdict.outcome == OUTCOME_CORRECT) {
        faults_at(faults, &mistake->answer, "This mistake is accepted as a right answer.");
    } else if (marking.reply != mistake->reply) {
        faults_at(faults, &mistake->answer, "This mistake never gets its reply. %s",
                  marking.reply ? "An earlier one catches it." : marking.verdict.message);
    }
}

static void check_strays(const Task *task, Faults *faults) {
    const Fields fields = task->question->fields;
    for (size_t i = 0; i < fields.count; i++) {
        Error error = {0};
        if (text_equal(fields.items[i].key, "stray") &&
            !task_read_stray(task, &fields.items[i], &(Stray){0}, &error)) {
            faults_add(faults, &error, &fields.items[i]);
        }
    }
}

// A name that a later question needs must not be the answer to this one.
static void check_giveaways(Arena *arena, const Task *task, Faults *faults) {
    const Field *model = fields_find(task->question->fields, "model");
    const Names names = goal_names(arena, task->goal);
    for (size_t i = 0; i < names.count; i++) {
        const Binding *binding = scope_find(task->stage.system->scope, names.items[i]);
        const bool is_meant = model && text_equal(model->value, names.items[i]);
        if (binding && binding->kind == BINDING_ABBREVIATION && !is_meant &&
            goal_accepts(arena, task->goal, binding->name)) {
            faults_at(faults, &task->question->place,
                      "The abbreviation '%s' gives this answer away. Put its 'let' in the later "
                      "questions that need it, or if it is the answer, say 'model: %s'.",
                      binding->name, binding->name);
        }
    }
}

static bool is_worked_by_program(const Syntax *node) {
    static const char *const operators[] = {"subs", "integral", "linear", "solve",  "det",
                                            "inv",  "cross",    "dot",    "generic"};
    if (node->kind == SYNTAX_CALL && text_is_among(node->text, operators, COUNT_OF(operators))) {
        return true;
    }
    if (node->kind == SYNTAX_RATE) {
        return node->children[0]->kind != SYNTAX_NAME && node->children[0]->kind != SYNTAX_RATE;
    }
    if (node->kind == SYNTAX_NAME && node->binding) {
        return node->binding->kind == BINDING_QUANTITY ||
               (node->binding->kind == BINDING_ABBREVIATION &&
                (strchr(node->binding->definition.value, '@') ||
                 strstr(node->binding->definition.value, "generic")));
    }
    return node->kind == SYNTAX_QUANTITY || node->kind == SYNTAX_PARTIAL ||
           node->kind == SYNTAX_TRANSPOSE;
}

// Whether the author has written the answer out, leaving the program nothing to derive.
static bool is_stated(Arena *arena, const Task *task, const Field *answer) {
    const Syntax *syntax = NULL;
    Error error = {0};
    if (!parse_field(arena, task->stage.system->scope, answer, &syntax, &error)) {
        return !strchr(answer->value, '@');
    }
    const SyntaxList nodes = syntax_nodes(arena, syntax);
    for (size_t i = 0; i < nodes.count; i++) {
        if (is_worked_by_program(nodes.items[i])) {
            return false;
        }
    }
    return true;
}

// A relation stands for its left side less its right.
static void add_member(Text *text, const Field *member) {
    const Fields sides = field_split(text->arena, member, "=<>");
    if (sides.count == 2) {
        text_format(text, "((%s) - (%s))", field_one_line(text->arena, &sides.items[0]),
                    field_one_line(text->arena, &sides.items[1]));
    } else {
        text_format(text, "(%s)", field_one_line(text->arena, member));
    }
}

// The answer, a list being a column; or from 1, one member of a list or entry of a matrix.
static bool add_answer(Text *text, const Field *answer, size_t number) {
    Fields members = field_split(text->arena, answer, ";,");
    if (number == 0) {
        for (size_t i = 0; i < members.count; i++) {
            text_add(text, i > 0 ? "; " : members.count > 1 ? "[" : "");
            add_member(text, &members.items[i]);
        }
        text_add(text, members.count > 1 ? "]" : "");
        return true;
    }
    if (members.count == 1 && answer->value[0] == '[' && text_ends_with(answer->value, "]")) {
        const Field inside = field_part(text->arena, answer, (Span){1, strlen(answer->value) - 1});
        members = field_split(text->arena, &inside, ";,");
    }
    if (number <= members.count) {
        add_member(text, &members.items[number - 1]);
    }
    return number <= members.count;
}

static void check_claim(Task *task, const Field *claim, Fields options, Faults *faults) {
    const Field *answer = fields_find(task->question->fields, "answer");
    if (!answer || !strstr(claim->value, answer_name)) {
        formula_confirm(&task->stage, claim, claim, options, faults);
        return;
    }
    Text text = text_new(task->stage.arena);
    const char *rest = claim->value;
    for (const char *at = strstr(rest, answer_name); at; at = strstr(rest, answer_name)) {
        text_add_bytes(&text, rest, (size_t)(at - rest));
        rest = at + strlen(answer_name);
        const size_t number = isdigit((unsigned char)*rest) ? strtoul(rest, NULL, 10) : 0;
        rest += strspn(rest, "0123456789");
        if (!add_answer(&text, answer, number)) {
            faults_at(faults, claim, "The answer has no member or entry number %zu.", number);
            return;
        }
    }
    text_add(&text, rest);
    const Field filled = field_make("confirm", text.chars);
    formula_confirm(&task->stage, &filled, claim, options, faults);
}

static void check_claims(Arena *arena, Task *task, Faults *faults) {
    const Fields fields = task->question->fields;
    Fields options = {0};
    const Field *on = fields_find(fields, "confirm-on");
    if (on) {
        ARENA_PUSH(arena, options.items, options.count, *on);
        options.items[0].key = "on";
    }
    bool confirms_answer = false;
    for (size_t i = 0; i < fields.count; i++) {
        ARENA_PUSH(arena, options.items, options.count, fields.items[i]);
    }
    for (size_t i = 0; i < fields.count; i++) {
        if (text_equal(fields.items[i].key, "confirm")) {
            check_claim(task, &fields.items[i], options, faults);
            confirms_answer = confirms_answer || strstr(fields.items[i].value, answer_name);
        }
    }
    const Field *answer = fields_find(fields, "answer");
    if (answer && !confirms_answer && is_stated(arena, task, answer)) {
        faults_at(faults, answer,
                  "This answer is stated, not derived, so it needs a 'confirm' line: a relation "
                  "that @answer must satisfy.");
    }
}

static void check_other_systems(Arena *arena, const Step *step, Faults *faults) {
    const Fields systems = task_other_systems(arena, step->question);
    const Field *answer = fields_find(step->question->fields, "answer");
    for (size_t i = 0; i < systems.count; i++) {
        Error error = {0};
        const Task *task = task_new(arena, step, &systems.items[i], &error);
        if (!task) {
            faults_at(faults, &systems.items[i], "The question cannot be asked here. %s",
                      error.message);
        } else if (answer && is_stated(arena, task, answer)) {
            faults_at(faults, &systems.items[i], "A stated answer fits its own system only.");
        } else {
            check_model(arena, task, &systems.items[i], faults);
        }
    }
}

void lint_question(Arena *arena, const Step *step, Faults *faults) {
    const Question *question = step->question;
    check_help(question, faults);
    Error error = {0};
    Task *task = task_new(arena, step, NULL, &error);
    if (!task) {
        faults_add(faults, &error, &question->place);
        return;
    }
    check_texts(task, faults);
    check_claims(arena, task, faults);
    if (!task->goal) {
        return;
    }
    const Field *model = fields_find(question->fields, "model");
    check_model(arena, task, model ? model : &question->place, faults);
    for (size_t i = 0; i < question->mistakes.count; i++) {
        check_mistake(arena, task, i, faults);
    }
    check_strays(task, faults);
    check_giveaways(arena, task, faults);
    check_other_systems(arena, step, faults);
}
