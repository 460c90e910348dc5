// Turning a typed answer into the expressions that a rule judges.
#include <ctype.h>
#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/quantity.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "verify/rule.h"

// Where the truth is in velocities, a momentum in the answer means dL/dq'.
static Matrix without_momenta(const Goal *goal, Matrix value) {
    const System *system = goal->system;
    if (!system || !(goal->truth.pool || goal->expands_momenta) || !matrix_size(system->momenta)) {
        return value;
    }
    const Matrix names = matrix_join(system->momenta, matrix_rate(system->momenta));
    if (!matrix_depends_on(value, names) ||
        (!goal->expands_momenta && matrix_depends_on(goal->truth, names))) {
        return value;
    }
    const Matrix p = quantity_of(system, QUANTITY_MOMENTA);
    return p.rows ? matrix_substitute(value, names, matrix_join(p, matrix_rate(p))) : value;
}

static bool has_value_of(const Trial *trial, Matrix value, Matrix truth) {
    return truth.pool && matrix_size(value) == matrix_size(truth) &&
           survey_zero(trial->goal->states, matrix_subtract(matrix_flat(value), matrix_flat(truth)),
                       EFFORT_GLANCE) == FINDING_HOLDS;
}

bool answer_label(const Trial *trial, const char *label, const Syntax **syntax, Matrix *value) {
    Scope *scope = trial->goal->scope;
    SyntaxList readings = {0};
    Value lowered = {0};
    Error ignored;
    if (!parse(trial->arena, scope, label, (ParseOptions){0}, &readings, &ignored) ||
        !lower_value(scope, readings.items[0], &lowered, &ignored)) {
        return false;
    }
    *syntax = readings.items[0];
    *value = lowered.matrix;
    return true;
}

// A label that reads as a formula, as "m l" does, claims to be equal to what follows.
static bool is_false_formula(const Trial *trial, const char *label) {
    const Syntax *syntax = NULL;
    Matrix value = {0};
    return answer_label(trial, label, &syntax, &value) && syntax->kind == SYNTAX_PRODUCT &&
           !has_value_of(trial, value, trial->goal->truth);
}

// Whether a left side is the thing asked for: by its value, or as the label spelled another way.
static bool is_what_is_asked(const Trial *trial, Matrix left) {
    const Goal *goal = trial->goal;
    const Syntax *syntax = NULL;
    Matrix label = {0};
    return has_value_of(trial, left, goal->truth) ||
           (goal->label && answer_label(trial, goal->label, &syntax, &label) &&
            has_value_of(trial, left, label));
}

static bool refuse_relation(const Syntax *relation, Error *error) {
    return error_at(error, relation->span,
                    "The question asks for an expression, not for an equation or inequality.");
}

static bool are_other_energies(const char *a, const char *b) {
    static const char energies[] = "TVL";
    return strlen(a) == 1 && strlen(b) == 1 && *a != *b && strchr(energies, *a) &&
           strchr(energies, *b);
}

// As theta' and theta'^2 are.
static bool are_other_powers(const char *a, const char *b) {
    const size_t base = strcspn(a, "^");
    const char *power = a[base] ? a + base : b + strcspn(b, "^");
    return base == strcspn(b, "^") && strncmp(a, b, base) == 0 && !text_equal(a, b) &&
           isdigit((unsigned char)power[1]);
}

static bool check_label(const Trial *trial, const Syntax *labelled, Error *error) {
    const char *given = labelled->text, *wanted = trial->goal->label;
    if (wanted && (are_other_energies(given, wanted) ||
                   (trial->goal->rule == &exact_rule && are_other_powers(given, wanted)))) {
        return error_at(error, labelled->span, "This is labelled %s, but the question asks for %s.",
                        given, wanted);
    }
    const bool is_expected = wanted && text_equal(given, wanted);
    return is_expected || !trial->goal->truth.pool || !is_false_formula(trial, given) ||
           refuse_relation(labelled, error);
}

static bool lower_member(const Trial *trial, const Syntax *member, Value *value, Error *error) {
    const Goal *goal = trial->goal;
    if (member->kind != SYNTAX_RELATION) {
        return lower_value(goal->scope, member, value, error);
    }
    // "T - V = ..." will do, if the left side is what was asked for or equals the right.
    Value left = {0}, residual = {0};
    if (!lower_value(goal->scope, member->children[0], &left, error) ||
        !lower_residual(goal->scope, member, &residual, error)) {
        return false;
    }
    if (member->relation != RELATION_EQUAL ||
        (!is_what_is_asked(trial, left.matrix) &&
         survey_zero(goal->states, residual.matrix, trial->effort) != FINDING_HOLDS)) {
        return refuse_relation(member, error);
    }
    return lower_value(goal->scope, member->children[1], value, error);
}

bool answer_is_chain(const Syntax *list) {
    for (size_t i = 0; i < list->count; i++) {
        const Syntax *link = list->children[i];
        if (link->kind != SYNTAX_RELATION ||
            (i > 0 && link->span.start >= list->children[i - 1]->span.end)) {
            return false;
        }
    }
    return list->kind == SYNTAX_LIST;
}

// The place of a member labelled with an entry's own name, such as lambda2; else `otherwise`.
static size_t place_of(const Goal *goal, const Syntax *member, size_t otherwise) {
    for (size_t i = 0; i < goal->entry_names.rows && member->kind == SYNTAX_LABELLED; i++) {
        if (text_equal(member->text, goal->entry_names.entries[i]->symbol->name)) {
            return i;
        }
    }
    return otherwise;
}

static bool lower_answer(const Trial *trial, const Syntax *answer, Matrix *value, Error *error);

// A list without brackets: its members are the rows.
static bool lower_rows(const Trial *trial, SyntaxList rows, Matrix *value, Error *error) {
    Matrix *lowered = ARENA_NEW(trial->arena, Matrix, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        const size_t place = rows.count == trial->goal->entry_names.rows
                                 ? place_of(trial->goal, rows.items[i], i)
                                 : i;
        if (lowered[place].pool) {
            return error_at(error, rows.items[i]->span, "This entry is given twice.");
        }
        if (!lower_answer(trial, rows.items[i], &lowered[place], error)) {
            return false;
        }
    }
    *value = matrix_new(scope_pool(trial->goal->scope), rows.count, matrix_size(lowered[0]));
    for (size_t i = 0; i < rows.count; i++) {
        if (matrix_size(lowered[i]) != value->columns) {
            return error_at(error, rows.items[i]->span,
                            "This row has %zu entries, but the first has %zu.",
                            matrix_size(lowered[i]), value->columns);
        }
        memcpy(value->entries + i * value->columns, lowered[i].entries,
               value->columns * sizeof *value->entries);
    }
    return true;
}

static bool lower_answer(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    if (answer->kind == SYNTAX_LABELLED) {
        return check_label(trial, answer, error) &&
               lower_answer(trial, answer->children[0], value, error);
    }
    const bool is_list = answer->kind == SYNTAX_LIST;
    const SyntaxList members = is_list ? (SyntaxList){answer->children, answer->count}
                                       : syntax_items(trial->arena, answer);
    if (members.count > 1 && !answer_is_chain(answer)) {
        return lower_rows(trial, members, value, error);
    }
    Value last = {0};
    for (size_t i = 0; i < members.count; i++) {
        if (!lower_member(trial, members.items[i], &last, error)) {
            return false;
        }
    }
    *value = last.matrix;
    return true;
}

static bool is_vector(Matrix m) {
    return m.rows == 1 || m.columns == 1;
}

// Entries may be listed across or down, and a gradient is a row to some and a column to others.
// Only matrix algebra on names commits a vector to its orientation.
static bool has_loose_orientation(Arena *arena, const Syntax *answer) {
    const SyntaxList nodes = syntax_nodes(arena, answer);
    for (size_t i = 0; i < nodes.count; i++) {
        const SyntaxKind kind = nodes.items[i]->kind;
        if (kind == SYNTAX_MATRIX || kind == SYNTAX_LIST || kind == SYNTAX_PARTIAL ||
            kind == SYNTAX_CROSS) {
            return true;
        }
    }
    return false;
}

bool answer_value(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    const Matrix truth = trial->goal->truth;
    if (!lower_answer(trial, answer, value, error)) {
        return false;
    }
    const bool is_crosswise = truth.pool
                                  ? value->rows == truth.columns && value->columns == truth.rows
                                  : value->rows == 1;
    if (is_vector(*value) && is_crosswise && value->rows != value->columns &&
        has_loose_orientation(trial->arena, answer)) {
        *value = matrix_transpose(*value);
    } else if (truth.pool && matrix_size(*value) == 1 && expr_is_zero(value->entries[0]) &&
               survey_zero(trial->goal->states, truth, EFFORT_GLANCE) == FINDING_HOLDS) {
        *value = matrix_new(truth.pool, truth.rows, truth.columns);
    }
    *value = without_momenta(trial->goal, *value);
    return true;
}

bool answer_members(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    const SyntaxList members = syntax_items(trial->arena, answer);
    *value = (Matrix){.pool = scope_pool(trial->goal->scope), .columns = 1};
    for (size_t i = 0; i < members.count; i++) {
        Matrix member = {0};
        if (!lower_answer(trial, members.items[i], &member, error)) {
            return false;
        }
        for (size_t j = 0; j < member.rows * member.columns; j++) {
            ARENA_PUSH(pool_arena(value->pool), value->entries, value->rows, member.entries[j]);
        }
    }
    return true;
}

// Whether two equations are alternatives: the halves of a plus-or-minus, or "x = a, x = -a".
static bool are_alternatives(const Syntax *a, const Syntax *b, const Expr *first,
                             const Expr *second) {
    if (a->span.start == b->span.start && a->span.end == b->span.end) {
        return true;
    }
    if (a->kind != SYNTAX_RELATION || b->kind != SYNTAX_RELATION || first == second) {
        return false;
    }
    const Syntax *name = a->children[0], *other = b->children[0];
    const Matrix symbols = matrix_symbols(matrix_of(first)),
                 others = matrix_symbols(matrix_of(second));
    return name->kind == SYNTAX_NAME && other->kind == SYNTAX_NAME &&
           text_equal(name->text, other->text) && name->binding->kind == BINDING_SYMBOL &&
           symbols.rows == others.rows && matrix_union(symbols, others).rows == symbols.rows;
}

// A one-sided constraint may be listed as it was given, though in contact it is an equation.
static bool lower_equation(const Goal *goal, const Syntax *member, Matrix *residuals,
                           Error *error) {
    Value gap = {0};
    if (member->kind == SYNTAX_RELATION && member->relation != RELATION_EQUAL && goal->system &&
        goal->system->multipliers.rows > 0 && lower_residual(goal->scope, member, &gap, error) &&
        survey_zero(goal->states, gap.matrix, EFFORT_GLANCE) == FINDING_HOLDS) {
        *residuals = matrix_flat(gap.matrix);
        return true;
    }
    return lower_equations(goal->scope, member, residuals, error);
}

// "A or B" holds where A's residual times B's is zero, for each pair of them.
static bool lower_alternatives(const Trial *trial, const Syntax *choice, Matrix *value,
                               Error *error) {
    enum {
        MOST_PRODUCTS = 256
    };
    *value = matrix_of(expr_integer(scope_pool(trial->goal->scope), 1));
    for (size_t i = 0; i < choice->count; i++) {
        Matrix residuals = {0};
        if (!answer_equations(trial, choice->children[i], &residuals, error)) {
            return false;
        }
        if (value->rows * residuals.rows > MOST_PRODUCTS) {
            return error_at(error, choice->span, "There are too many alternatives here.");
        }
        *value = matrix_flat(matrix_multiply(*value, matrix_transpose(residuals)));
    }
    return true;
}

bool answer_equations(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    if (syntax_is_choice(answer)) {
        return lower_alternatives(trial, answer, value, error);
    }
    const SyntaxList members = syntax_items(trial->arena, answer);
    const Expr *previous = NULL;
    *value = (Matrix){.pool = scope_pool(trial->goal->scope), .columns = 1};
    for (size_t i = 0; i < members.count; i++) {
        Matrix residuals = {0};
        if (!lower_equation(trial->goal, members.items[i], &residuals, error)) {
            return false;
        }
        if (previous && residuals.rows == 1 &&
            are_alternatives(members.items[i - 1], members.items[i], previous,
                             residuals.entries[0])) {
            value->entries[value->rows - 1] =
                expr_multiply(value->entries[value->rows - 1], residuals.entries[0]);
            continue;
        }
        for (size_t j = 0; j < residuals.rows; j++) {
            ARENA_PUSH(pool_arena(value->pool), value->entries, value->rows, residuals.entries[j]);
        }
        previous = residuals.rows == 1 ? residuals.entries[0] : NULL;
    }
    *value = without_momenta(trial->goal, *value);
    return true;
}
