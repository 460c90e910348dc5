#include "mechanics/steady.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/quantity.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "numeric/solve.h"
#include "numeric/survey.h"

bool steady_is_moving(const Steady *steady, size_t coordinate) {
    return !expr_is_zero(steady->rates.entries[coordinate]);
}

Matrix steady_resting(const Steady *steady) {
    const System *system = steady->system;
    Matrix resting = matrix_new(system->pool, 0, 1);
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        if (!steady_is_moving(steady, i)) {
            resting = matrix_join(resting, matrix_row(system->coordinates, i));
        }
    }
    return resting;
}

Matrix steady_apply(const Steady *steady, Matrix m) {
    const System *system = steady->system;
    Matrix q = system->coordinates, path = matrix_new(system->pool, q.rows, 1);
    Matrix zeros = matrix_new(system->pool, q.rows, 1);
    Matrix start = matrix_substitute(steady->position, q, zeros);
    for (size_t i = 0; i < q.rows; i++) {
        const Expr *advance = expr_multiply(steady->rates.entries[i], system->time);
        path.entries[i] =
            steady_is_moving(steady, i) ? expr_add(start.entries[i], advance) : q.entries[i];
    }
    return matrix_substitute(m,
                             matrix_join(q, matrix_join(system->velocities, system->accelerations)),
                             matrix_join(path, matrix_join(steady->rates, zeros)));
}

// The value of the only coordinate in g at which g is zero, if it is linear in it; else NULL.
static const Expr *fixed_by(const System *system, const Expr *g, size_t *coordinate) {
    size_t count = 0;
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        if (expr_depends_on(g, system->coordinates.entries[i])) {
            *coordinate = i;
            count++;
        }
    }
    if (count != 1) {
        return NULL;
    }
    Matrix q = matrix_row(system->coordinates, *coordinate);
    const Expr *slope = expr_partial(g, q.entries[0]);
    if (!matrix_is_affine(matrix_of(g), q) || survey_is_zero(NULL, slope)) {
        return NULL;
    }
    return expr_divide(expr_negate(expr_at_zero(g, q)), slope);
}

Matrix steady_complete(const Steady *steady, Matrix position) {
    const System *system = steady->system;
    size_t count = system->multipliers.rows, i = 0;
    for (size_t turn = 0; turn < count * count; turn++) {
        Constraint constraint = system->constraints[turn % count];
        const Expr *g = expr_substitute(constraint.function, system->coordinates, position);
        const Expr *value = constraint.kind == CONSTRAINT_VELOCITY ? NULL : fixed_by(system, g, &i);
        if (value && !expr_depends_on(value, system->time)) {
            position =
                matrix_substitute(position, matrix_row(system->coordinates, i), matrix_of(value));
        }
    }
    return position;
}

char *steady_describe(Arena *arena, const Steady *steady, Matrix position, Form form) {
    Text text = text_new(arena);
    for (size_t i = 0; i < position.rows; i++) {
        const Expr *q = steady->system->coordinates.entries[i];
        if (position.entries[i] != q && !steady_is_moving(steady, i)) {
            const char *comma = form == FORM_LATEX ? ",\\quad " : ", ";
            text_format(&text, "%s%s = %s", text.length ? comma : "", print_expr(arena, q, form),
                        print_expr(arena, position.entries[i], form));
        }
    }
    return text.chars;
}

static void follow_drives(Steady *steady) {
    const System *system = steady->system;
    for (size_t k = 0, i = 0; k < system->multipliers.rows; k++) {
        Constraint constraint = system->constraints[k];
        const Expr *path = constraint.kind == CONSTRAINT_POSITION
                               ? fixed_by(system, constraint.function, &i)
                               : NULL;
        Matrix time = matrix_of(system->time);
        if (path && expr_depends_on(path, system->time) && !steady_is_moving(steady, i) &&
            matrix_is_affine(matrix_of(path), time)) {
            steady->rates.entries[i] = expr_partial(path, system->time);
            steady->position.entries[i] = expr_at_zero(path, time);
        }
    }
}

// Finds the rates of the coordinates whose momenta have been given values.
static bool hold_momenta(Steady *steady, Matrix momenta, Error *error) {
    const System *system = steady->system;
    Matrix none = matrix_new(system->pool, 0, 1), unknowns = none, gaps = none, solution;
    Matrix p = quantity_of(system, QUANTITY_MOMENTA), rates = steady->rates;
    for (size_t i = 0; i < p.rows; i++) {
        const Expr *q = system->coordinates.entries[i];
        if (momenta.entries[i] == system->momenta.entries[i]) {
            continue;
        }
        if (!survey_is_zero(NULL, expr_partial(quantity_of(system, QUANTITY_L).entries[0], q))) {
            return error_set(error, "%s is not cyclic, so its momentum does not stay fixed.",
                             q->symbol->name);
        }
        rates.entries[i] = system->velocities.entries[i];
        unknowns = matrix_join(unknowns, matrix_row(rates, i));
        gaps = matrix_join(gaps, matrix_of(expr_subtract(momenta.entries[i], p.entries[i])));
    }
    if (!unknowns.rows) {
        return true;
    }
    gaps = matrix_substitute(gaps, system->velocities, rates);
    Matrix inertia = matrix_negate(matrix_jacobian(gaps, unknowns));
    Matrix free_part = matrix_at_zero(gaps, unknowns);
    if (!matrix_is_affine(gaps, unknowns) || !matrix_solve(NULL, inertia, free_part, &solution)) {
        return error_set(error, "The rates cannot be found from these momenta; give the rates.");
    }
    steady->rates = matrix_substitute(rates, unknowns, solution);
    return true;
}

static bool read_constants(const Steady *steady, const Syntax *syntax, Matrix *values,
                           Error *error) {
    Value value;
    if (!lower_value(steady->scope, syntax, &value, error)) {
        return false;
    }
    *values = matrix_flat(value.matrix);
    return matrix_is_steady(*values) ||
           error_at(error, syntax->span,
                    "This must be a constant, made of numbers and parameters.");
}

// `given` holds the coordinates, their rates and their momenta, or the values that they were given.
static bool read_setting(const Steady *steady, const Syntax *item, Matrix symbols, Matrix given,
                         Error *error) {
    Value left;
    Matrix right;
    if (!lower_value(steady->scope, item->children[0], &left, error)) {
        return false;
    }
    size_t place = matrix_index(symbols, left.matrix.entries[0]);
    const Expr *call = left.matrix.entries[0];
    if (call->kind == EXPR_FUNCTION && call->function <= FUNCTION_TAN &&
        matrix_holds(symbols, call->left)) {
        return error_at(error, item->children[0]->span,
                        "Give the angle itself, as in %s = a%s(...).", call->left->symbol->name,
                        function_name(call->function));
    }
    if (!left.is_scalar || place == symbols.rows || item->relation != RELATION_EQUAL) {
        return error_at(error, item->children[0]->span,
                        "Name a coordinate, its rate or its momentum here, as in %s = 0.",
                        symbols.entries[0]->symbol->name);
    }
    if (!read_constants(steady, item->children[1], &right, error)) {
        return false;
    }
    if (right.rows != 1 || given.entries[place] != symbols.entries[place]) {
        return error_at(error, item->span, "Give %s one value.",
                        symbols.entries[place]->symbol->name);
    }
    given.entries[place] = right.entries[0];
    return true;
}

static bool read_settings(Steady *steady, const Syntax *syntax, Matrix *momenta, Error *error) {
    const System *system = steady->system;
    size_t n = system->coordinates.rows;
    Matrix symbols =
        matrix_join(system->coordinates, matrix_join(system->velocities, system->momenta));
    Matrix given = matrix_from(system->pool, symbols.entries, symbols.rows);
    Matrix bare = matrix_new(system->pool, 0, 1), values;
    SyntaxList items = syntax_items(system->arena, syntax);
    for (size_t k = 0; k < items.count; k++) {
        if (items.items[k]->kind == SYNTAX_RELATION) {
            if (!read_setting(steady, items.items[k], symbols, given, error)) {
                return false;
            }
        } else if (read_constants(steady, items.items[k], &values, error)) {
            bare = matrix_join(bare, values);
        } else {
            return false;
        }
    }
    if (bare.rows && bare.rows != n) {
        return error_at(error, syntax->span,
                        "Give a value for each coordinate in order, or name them, as in %s = 0.",
                        symbols.entries[0]->symbol->name);
    }
    steady->position = matrix_from(system->pool, bare.rows ? bare.entries : given.entries, n);
    steady->rates = matrix_substitute(matrix_from(system->pool, given.entries + n, n),
                                      system->velocities, steady->rates);
    *momenta = matrix_from(system->pool, given.entries + 2 * n, system->momenta.rows);
    return true;
}

bool steady_read(const System *system, const Field *about, Steady *steady, Error *error) {
    Matrix q = system->coordinates, momenta = system->momenta;
    *steady = (Steady){
        .system = system,
        .scope = system->scope,
        .position = matrix_from(system->pool, q.entries, q.rows),
        .rates = matrix_new(system->pool, q.rows, 1),
    };
    if (!q.rows) {
        return error_set(error, "This system has no coordinates.");
    }
    if (!about) {
        follow_drives(steady);
        return true;
    }
    Scope *open = scope_inside(system->scope);
    const Syntax *syntax;
    scope_open(open, true);
    if (!parse_field(system->arena, open, about, &syntax, error)) {
        return false;
    }
    steady->scope = scope_inside(system->scope);
    SyntaxList nodes = syntax_nodes(system->arena, syntax);
    for (size_t k = 0; k < nodes.count; k++) {
        const Syntax *node = nodes.items[k];
        if (node->kind == SYNTAX_NAME && !scope_find(steady->scope, node->text)) {
            scope_bind(steady->scope, *node->binding);
        }
    }
    if (!read_settings(steady, syntax, &momenta, error)) {
        return field_place(about, error);
    }
    follow_drives(steady);
    return hold_momenta(steady, momenta, error);
}
