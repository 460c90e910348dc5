#include "course/formula.h"

#include <string.h>

#include "base/text.h"
#include "draw/typeset.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "simplify/simplify.h"
#include "verify/working.h"

void formula_confirm(Stage *stage, const Field *claim, const Field *place, Fields options,
                     Faults *faults) {
    Error error = {0};
    const System *system = stage_system(stage, &error);
    if (!system) {
        faults_add(faults, &error, place);
        return;
    }
    const Verdict verdict = judge_claim(stage->arena, system, claim, options);
    if (verdict.outcome == OUTCOME_UNREADABLE && claim == place) {
        faults_add(faults, verdict.error, place);
    } else if (verdict.outcome != OUTCOME_CORRECT) {
        faults_at(faults, place, "This is not confirmed. %s", verdict.message);
    }
}

// As `check` would show it: the equations of motion as equations, the frequencies as a list.
static const char *print_quantity(Arena *arena, const System *system, const Field *formula) {
    if (formula->value[0] != '@') {
        return NULL;
    }
    Error error = {0};
    const Goal *goal = goal_for_quantity(system, formula->value + 1, NULL, &error);
    return goal ? goal_model(arena, goal, FORM_LATEX) : NULL;
}

static const char *print_formula(Stage *stage, const Field *formula, bool *is_relation,
                                 Error *error) {
    Arena *arena = stage->arena;
    const System *system = stage_system(stage, error);
    if (!system) {
        return NULL;
    }
    const char *quantity = print_quantity(arena, system, formula);
    if (quantity) {
        return quantity;
    }
    const Syntax *syntax = NULL;
    if (!parse_field(arena, system->scope, formula, &syntax, error)) {
        return NULL;
    }
    *is_relation = syntax->kind == SYNTAX_RELATION;
    if (*is_relation) {
        return print_syntax(arena, syntax->children[1], FORM_LATEX);
    }
    Value value = {0};
    if (!lower_field(system->scope, formula, &value, error)) {
        return NULL;
    }
    const Matrix simple = simplify_matrix(value.matrix);
    return value.is_scalar ? print_expr(arena, matrix_at(simple, 0, 0), FORM_LATEX)
                           : print_matrix(arena, simple, FORM_LATEX);
}

const char *formula_fill(Stage *stage, const Field *latex, bool is_checked, Faults *faults) {
    Text filled = text_new(stage->arena);
    const char *rest = latex->value;
    for (const char *open = strstr(rest, "<<"); open; open = strstr(rest, "<<")) {
        const char *close = strstr(open, ">>");
        if (!close) {
            faults_at(faults, latex, "A '<<' here has no '>>'. For 'much less', write \\ll.");
            break;
        }
        const Span span = {(size_t)(open + 2 - latex->value), (size_t)(close - latex->value)};
        const Field formula = field_part(stage->arena, latex, span);
        Error error = {0};
        bool is_relation = false;
        const char *printed = print_formula(stage, &formula, &is_relation, &error);
        if (!printed) {
            faults_add(faults, &error, &formula);
        } else if (is_relation && is_checked) {
            formula_confirm(stage, &formula, &formula, (Fields){0}, faults);
        }
        text_format(&filled, "%.*s %s ", (int)(open - rest), rest, printed ? printed : "?");
        rest = close + 2;
    }
    text_add(&filled, rest);

    Error error = {0};
    if (is_checked && !typeset_check(filled.chars, &error)) {
        if (rest == latex->value) {
            field_place(latex, &error);
        }
        faults_add(faults, &error, latex);
    }
    return filled.chars;
}
