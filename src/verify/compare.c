#include "verify/compare.h"

#include "algebra/inspect.h"
#include "base/text.h"

enum {
    MOST_SHOWN = 12
};

typedef struct {
    const Trial *trial;
    const Domain *domain;
    Matrix value, truth;
    Comparison result;
} Comparer;

Finding finding_of_equal(Point *point, const Ball *given, const Ball *expected) {
    if (given->sign == SIGN_UNDEFINED && ball_has_value(expected)) {
        return FINDING_FAILS;
    }
    return finding_of_zero(ball_subtract(point_precision(point), given, expected)->sign);
}

static void record_failure(Comparer *comparer, Point *point, size_t index) {
    Comparison *result = &comparer->result;
    if (result->wrong_count == 0 && comparer->trial->effort == EFFORT_FULL) {
        const Expr *given = comparer->value.entries[index],
                   *expected = comparer->truth.entries[index];
        Matrix subject = matrix_join(matrix_of(given), matrix_of(expected));
        // An unknown's value means little without the state that fixed it.
        const Domain *domain = comparer->domain;
        while (domain && domain->atlas) {
            domain = domain->wider;
        }
        if (domain && matrix_depends_on(subject, domain->unknowns)) {
            subject = matrix_join(subject, domain->equations);
        }
        result->state = describe_state(comparer->trial->arena, point, subject);
        result->given = ball_to_double(point_value(point, given));
        result->expected = ball_to_double(point_value(point, expected));
    }
    result->first_wrong = result->wrong_count == 0 ? index : result->first_wrong;
    result->is_wrong[index] = true;
    result->wrong_count++;
}

// Carries on past a wrong entry, so that those called right have been tested as well as any.
static Finding probe_entries(Point *point, void *context) {
    Comparer *comparer = context;
    const size_t count = matrix_size(comparer->value);
    Finding finding = FINDING_HOLDS;
    for (size_t i = 0; i < count; i++) {
        if (comparer->result.is_wrong[i]) {
            continue;
        }
        const Finding entry =
            finding_of_equal(point, point_value(point, comparer->value.entries[i]),
                             point_value(point, comparer->truth.entries[i]));
        if (entry != FINDING_FAILS) {
            finding = finding_both(finding, entry);
            continue;
        }
        record_failure(comparer, point, i);
        if (comparer->trial->effort != EFFORT_FULL || comparer->result.wrong_count == count) {
            return FINDING_FAILS;
        }
    }
    return finding;
}

Comparison compare(const Trial *trial, const Domain *domain, Matrix value, Matrix truth) {
    Comparer comparer = {trial, domain, value, truth, {.state = ""}};
    comparer.result.is_wrong = ARENA_NEW(trial->arena, bool, matrix_size(value));
    const Survey survey = {domain, matrix_join(value, truth), trial->effort, 0};
    const Finding finding = survey_run(survey, probe_entries, &comparer);
    comparer.result.finding = comparer.result.wrong_count ? FINDING_FAILS : finding;
    return comparer.result;
}

typedef struct {
    Matrix a, b;
    Redraw redraw;
} Pair;

// a = c b at a state and at its neighbour, with one c: the two stacked vectors have rank 1.
static Finding probe_proportional(Point *point, void *context) {
    const Pair *pair = context;
    const Precision p = point_precision(point);
    Point *neighbour = point_neighbour(point, pair->redraw, 1);
    if (!neighbour) {
        return FINDING_NONE;
    }
    const size_t size = matrix_size(pair->a);
    const BallMatrix columns = ball_matrix_new(p, 2 * size, 2);
    bool a_is_zero = true, b_is_zero = true;
    for (size_t i = 0; i < 2 * size; i++) {
        Point *where = i < size ? point : neighbour;
        const size_t entry = i < size ? i : i - size;
        const Ball *b = point_value(where, pair->b.entries[entry]);
        const Ball *a = point_value(where, pair->a.entries[entry]);
        if (!ball_is_known(a) || !ball_is_known(b)) {
            return finding_of_equal(point, a, b) == FINDING_FAILS && !ball_has_value(a)
                       ? FINDING_FAILS
                       : finding_of_zero(a->sign > b->sign ? a->sign : b->sign);
        }
        columns.entries[2 * i] = b;
        columns.entries[2 * i + 1] = a;
        a_is_zero &= a->sign == SIGN_ZERO;
        b_is_zero &= b->sign == SIGN_ZERO;
    }
    const Elimination elimination = linear_eliminate(p, columns, 1);
    return a_is_zero != b_is_zero ? FINDING_FAILS : finding_of_zero(linear_leftover(&elimination));
}

Finding compare_proportional(const Trial *trial, Matrix a, Matrix b) {
    if (matrix_size(a) != matrix_size(b)) {
        return FINDING_FAILS;
    }
    const Survey survey = {trial->goal->states, matrix_join(a, b), trial->effort, 0};
    // Where nothing varies in time, any two things are in a steady ratio, so it must be a number.
    return survey_run(survey, probe_proportional,
                      &(Pair){a, b, matrix_is_steady(b) ? REDRAW_ALL : REDRAW_STATE});
}

const char *describe_state(Arena *arena, Point *point, Matrix subject) {
    if (matrix_has_hidden(subject)) {
        return "a random state of a random system";
    }
    const Matrix symbols = matrix_symbols(subject);
    Text text = text_new(arena);
    for (size_t i = 0; i < symbols.rows; i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;

        if (i < MOST_SHOWN) {
            text_format(&text, "%s%s = %.4g", i ? ", " : "", symbol->name,
                        ball_to_double(point_value(point, symbols.entries[i])));
        }
    }
    text_add(&text, symbols.rows > MOST_SHOWN ? " and so on" : "");
    return text.chars;
}

const char *describe_at_state(Arena *arena, const char *state, const char *sentence) {
    return *state ? arena_format(arena, "At %s, %s", state, sentence)
                  : text_capitalised(arena, sentence);
}

const char *describe_entry(const Trial *trial, Matrix value, size_t index) {
    if (trial->goal->rule->is_relation) {
        return arena_format(trial->arena, "equation %zu", index + 1);
    }
    if (value.rows == 1 || value.columns == 1) {
        return arena_format(trial->arena, "entry %zu", index + 1);
    }
    return arena_format(trial->arena, "row %zu, column %zu", index / value.columns + 1,
                        index % value.columns + 1);
}

const char *describe_the_rest(const Trial *trial, Matrix value) {
    static const char *const numbers[] = {"Two", "Three", "Four", "Five", "Six", "Seven", "Eight"};
    const size_t right = matrix_size(value) - 1;
    const bool is_relation = trial->goal->rule->is_relation;
    if (right <= 1) {
        return right == 0 ? "" : is_relation ? "One equation is right. " : "One entry is right. ";
    }
    return arena_format(trial->arena, "%s %s are right. ",
                        right - 2 < COUNT_OF(numbers) ? numbers[right - 2]
                                                      : arena_format(trial->arena, "%zu", right),
                        is_relation ? "equations" : "entries");
}

void blame_entry(Verdict *verdict, Matrix value, size_t index) {
    if (matrix_size(value) > 1) {
        verdict->row = index / value.columns + 1;
        verdict->column = index % value.columns + 1;
    }
}
