#include <math.h>
#include <string.h>

#include "numeric/atlas.h"

enum {
    NEIGHBOUR_TRIES = 24,
    BITS_PER_COST = 256
};

Precision point_precision(const Point *point) {
    return point->recipe.precision;
}

void point_charge(const Point *point, size_t operations) {
    const size_t words = (size_t)point->recipe.precision.bits / BITS_PER_COST;
    *point->recipe.work += operations * (1 + words + words * words / 16);
}

// Its line in the script, for which the point then has room.
static uint32_t number_of(Point *point, const Expr *expr) {
    Script *script = point->recipe.script;
    const uint32_t number = script_number(script, expr);
    if (!point->values || point->room < script->count) {
        const size_t room = script->count > 2 * point->room ? script->count : 2 * point->room;
        const Ball **values = ARENA_NEW(point->recipe.precision.arena, const Ball *, room);
        point->values =
            point->values ? memcpy(values, point->values, point->room * sizeof *values) : values;
        point->room = room;
    }
    return number;
}

static double bound_value(Point *point, const Expr *bound, double otherwise) {
    const double value = bound ? ball_to_double(point_value(point, bound)) : NAN;
    return isnan(value) ? otherwise : value;
}

static const Ball *draw_symbol(Point *point, uint32_t number) {
    const Line line = point->recipe.script->lines[number];
    const Expr *expr = line.expr;
    const Symbol *symbol = expr->symbol;
    const Recipe *recipe = &point->recipe;
    const Matrix bounds = {expr->pool, 1, 1, &expr};
    const bool has_moving_bound = (symbol->lower && !expr_is_constant(symbol->lower)) ||
                                  (symbol->upper && !expr_is_constant(symbol->upper));
    if (has_moving_bound) {
        // Bounds may refer to each other: the inner draw then goes without, and is checked later.
        point->values[number] = ball_missing(SIGN_UNDEFINED);
        ARENA_PUSH(recipe->precision.arena, point->ranged.entries, point->ranged.rows, expr);
    }
    const double lower = bound_value(point, symbol->lower, -INFINITY);
    const double upper = bound_value(point, symbol->upper, INFINITY);
    const uint64_t seed = symbol->role == ROLE_PARAMETER ? recipe->parameter_seed
                          : symbol->order == 0           ? recipe->position_seed
                                                         : recipe->rate_seed;
    const Manner manner = symbol->is_hidden ? (Manner){SPREAD_ORDINARY, NULL, 0} : recipe->manner;
    const double value = draw_value(hash_mix(seed, line.name), manner, lower, upper);
    const Ball *ball = value > lower && value < upper ? ball_from_double(recipe->precision, value)
                                                      : ball_missing(SIGN_OUT_OF_RANGE);
    if (has_moving_bound) {
        point_set_all(point, bounds, (BallMatrix){1, 1, &ball});
    }
    return ball;
}

static const Ball *evaluate(Point *point, uint32_t number);

static const Ball *value_of(Point *point, uint32_t number) {
    if (number && !point->values[number]) {
        const Ball *value = evaluate(point, number);
        point->values[number] = value; // Drawing a symbol may have moved the array.
    }
    return point->values[number];
}

static const Ball *evaluate(Point *point, uint32_t number) {
    Script *script = point->recipe.script;
    const Line line = script->lines[number];
    Precision precision = point->recipe.precision;
    const bool lasts = line.is_constant && precision.bits == SHORT_BITS;
    if (lasts && line.value) {
        return line.value;
    }
    if (line.expr->kind == EXPR_SYMBOL) {
        return draw_symbol(point, number);
    }
    const Ball *left = value_of(point, line.left), *right = value_of(point, line.right);
    point_charge(point, line.left && !lasts ? line.cost : 0);
    precision.arena = lasts ? script->numbers.arena : precision.arena;
    const Ball *value = ball_operate(precision, line.expr, left, right);
    if (lasts) {
        script->lines[number].value = value;
    }
    return value;
}

const Ball *point_value(Point *point, const Expr *expr) {
    return value_of(point, number_of(point, expr));
}

BallMatrix point_matrix(Point *point, Matrix m) {
    const BallMatrix values = {
        m.rows, m.columns, ARENA_NEW(point_precision(point).arena, const Ball *, matrix_size(m))};
    for (size_t i = 0; i < matrix_size(m); i++) {
        values.entries[i] = point_value(point, m.entries[i]);
    }
    return values;
}

// Forgets the values of these symbols, and then of all that was worked out from them.
static void forget(Point *point, Matrix symbols) {
    size_t first = SIZE_MAX;
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        const uint32_t number = number_of(point, symbols.entries[i]);
        first = point->values[number] && number < first ? number : first;
        point->values[number] = NULL;
    }
    const Script *script = point->recipe.script;
    const Ball **values = point->values;
    for (size_t i = first; i < script->count; i++) {
        const Line *line = &script->lines[i];
        if (values[i] && line->left && !line->is_constant &&
            (!values[line->left] || (line->right && !values[line->right]))) {
            values[i] = NULL;
        }
    }
}

void point_know(Point *point, const Expr *expr, const Ball *value) {
    const uint32_t number = number_of(point, expr);
    point->values[number] = value;
}

void point_set_all(Point *point, Matrix symbols, BallMatrix values) {
    forget(point, symbols);
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        point_know(point, symbols.entries[i], values.entries[i]);
    }
}

void point_set(Point *point, const Expr *symbol, const Ball *value) {
    point_set_all(point, (Matrix){symbol->pool, 1, 1, &symbol}, (BallMatrix){1, 1, &value});
}

static bool is_below(Point *point, const Expr *low, const Expr *high) {
    if (!low || !high) {
        return true;
    }
    const Ball *top = point_value(point, high);
    return ball_subtract(point_precision(point), top, point_value(point, low))->sign ==
           SIGN_POSITIVE;
}

bool point_is_in_range(Point *point, Matrix symbols) {
    for (size_t i = 0; i < symbols.rows; i++) {
        const Expr *expr = symbols.entries[i];
        if (!is_below(point, expr->symbol->lower, expr) ||
            !is_below(point, expr, expr->symbol->upper)) {
            return false;
        }
    }
    return true;
}

static Sign enter(Point *point, const Domain *domain) {
    if (!domain) {
        return point->recipe.lure ? point_narrow(point, point->recipe.lure) : SIGN_ZERO;
    }
    if (domain->atlas) {
        const bool is_blank = !point->values; // else its recipe does not say all
        return is_blank ? atlas_enter(point, domain, enter) : enter(point, domain->wider);
    }
    const Sign trouble = enter(point, domain->wider);
    return trouble == SIGN_ZERO ? point_narrow(point, domain) : trouble;
}

static Point *point_blank(Recipe recipe) {
    Point *point = ARENA_NEW(recipe.precision.arena, Point, 1);
    *point = (Point){.recipe = recipe, .ranged.columns = 1};
    return point;
}

static Point *point_settle(Point *point, Sign *trouble) {
    *trouble = enter(point, point->recipe.domain);
    if (*trouble == SIGN_ZERO && !point_is_in_range(point, point->ranged)) {
        *trouble = SIGN_UNDEFINED;
    }
    return *trouble == SIGN_ZERO ? point : NULL;
}

Point *point_new(Recipe recipe, Sign *trouble) {
    return point_settle(point_blank(recipe), trouble);
}

// A lure moves values away from their draws, so the same seeds would not bring them back.
static void keep_lured_values(Point *neighbour, Point *point, Redraw redraw) {
    const Domain *lure = point->recipe.lure;
    for (size_t i = 0; lure && i < lure->unknowns.rows; i++) {
        const Expr *expr = lure->unknowns.entries[i];
        if (expr->symbol->role == ROLE_PARAMETER ||
            (redraw == REDRAW_RATES && expr->symbol->order == 0)) {
            point_know(neighbour, expr, point_value(point, expr));
        }
    }
}

Point *point_neighbour(Point *point, Redraw redraw, unsigned variant) {
    for (uint64_t attempt = 0; attempt < NEIGHBOUR_TRIES; attempt++) {
        Recipe recipe = point->recipe;
        recipe.lure = NULL;
        const uint64_t salt = hash_mix(variant, attempt);
        recipe.rate_seed = hash_mix(recipe.rate_seed, salt);
        if (redraw != REDRAW_RATES) {
            recipe.position_seed = hash_mix(recipe.position_seed, salt);
        }
        if (redraw == REDRAW_ALL) {
            recipe.parameter_seed = hash_mix(recipe.parameter_seed, salt);
        }
        Sign trouble = SIGN_ZERO;
        Point *neighbour = point_blank(recipe);
        keep_lured_values(neighbour, point, redraw);
        if (point_settle(neighbour, &trouble)) {
            return neighbour;
        }
    }
    return NULL;
}
