// General solutions: any expression that solves a differential equation and has as many
// independent constants as its order, however they enter.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "notation/lower.h"
#include "verify/compare.h"
#include "verify/solutions.h"

typedef struct {
    Matrix equation;
    Matrix rates; // y, y', ... up to the order
} Family;

static bool declare_constants(Goal *goal, Fields fields, Error *error) {
    static const char *const usual[] = {"A",  "B",  "C",  "D",  "K",  "A1", "A2",  "C0",   "C1",
                                        "C2", "C3", "C4", "K1", "K2", "a",  "b",   "c",    "c0",
                                        "c1", "c2", "k1", "k2", "x0", "t0", "phi", "phi0", "delta"};
    const Field *field = fields_find(fields, "constants");
    const Fields names = field ? field_split(goal->system->arena, field, ",") : (Fields){0};
    for (size_t i = 0; i < names.count + COUNT_OF(usual); i++) {
        const char *name = i < names.count ? NULL : usual[i - names.count];
        if (!name && !name_read(goal->system->arena, names.items[i].value, &name, error)) {
            return field_place(&names.items[i], error);
        }
        const Binding *known = scope_find(goal->scope, name);
        const Expr *constant = !known ? expr_symbol(goal->system->pool, name, ROLE_PARAMETER)
                               : i < names.count ? known->symbol
                                                 : NULL;
        if (constant) {
            goal->unknowns = matrix_union(goal->unknowns, matrix_of(constant));
            scope_declare(goal->scope, constant);
        }
    }
    return true;
}

static bool prepare_family(Goal *goal, Fields fields, Error *error) {
    Family *family = ARENA_NEW(goal->system->arena, Family, 1);
    const Trial trial = {goal->system->arena, goal, EFFORT_FULL};
    const Field *answer = fields_find(fields, "answer");
    if (!answer_equations(&trial, goal->stated, &family->equation, error)) {
        return field_place(answer, error);
    }
    const Matrix leading = leading_symbols(goal, family->equation);
    if (leading.rows != 1 || leading.entries[0]->symbol->order == 0) {
        return field_error(answer, error, "Expected a differential equation for one function.");
    }
    const Symbol *highest = leading.entries[0]->symbol;
    family->rates = matrix_of(highest->base);
    while (family->rates.rows <= highest->order) {
        family->rates = matrix_join(
            family->rates, matrix_of(expr_rate(family->rates.entries[family->rates.rows - 1])));
    }
    goal->context = family;
    goal->truth = matrix_new(goal->system->pool, 0, 1);
    goal->label = goal->label ? goal->label : highest->base->symbol->name;
    return declare_constants(goal, fields, error);
}

typedef struct {
    Matrix solution, residual;
} Check;

// A solution need not be real for all values of its constants.
static Finding probe_solution(Point *point, void *context) {
    const Check *check = context;
    const Ball *value = point_value(point, check->solution.entries[0]);
    return ball_has_value(value)
               ? finding_of_span(point, matrix_new(check->residual.pool, check->residual.rows, 0),
                                 check->residual)
               : finding_of_zero(value->sign);
}

static Verdict judge_family(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const Family *family = goal->context;
    const size_t order = family->rates.rows - 1;
    if (matrix_size(value) != 1 || matrix_order(value) >= 0) {
        return verdict_incorrect(
            DIAGNOSIS_SHAPE,
            arena_format(trial->arena, "Give the solution as one expression in %s and constants.",
                         goal->system->time->symbol->name));
    }
    Matrix rates = value;
    while (rates.rows <= order) {
        rates = matrix_join(rates, matrix_of(expr_rate(rates.entries[rates.rows - 1])));
    }
    Check check = {value, matrix_substitute(family->equation, family->rates, rates)};
    const Finding solves = survey_run((Survey){goal->states, check.residual, trial->effort, 0},
                                      probe_solution, &check);
    if (solves != FINDING_HOLDS) {
        return verdict_of(solves, "Put into the differential equation, this does not satisfy it.");
    }
    size_t rank = 0;
    const Matrix wronskian =
        matrix_jacobian(matrix_from(value.pool, rates.entries, order), goal->unknowns);
    if (!survey_rank(goal->states, wronskian, &rank)) {
        return verdict_undecided();
    }
    return rank == order
               ? verdict_correct(NULL)
               : verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                   arena_format(trial->arena,
                                                "That is a solution, but not the general one, "
                                                "which has %zu independent constant%s.",
                                                order, order == 1 ? "" : "s"));
}

const Rule family_rule = {
    .name = "family", .read = answer_value, .judge = judge_family, .prepare = prepare_family};
