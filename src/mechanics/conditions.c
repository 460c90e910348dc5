#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/reader.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "numeric/survey.h"

// 1 if the relation asks for a positive residual, -1 for a negative one, 0 for an equation.
static int wanted_sign(const Syntax *syntax) {
    if (syntax->kind != SYNTAX_RELATION || syntax->relation == RELATION_EQUAL) {
        return 0;
    }
    return syntax->relation == RELATION_LESS || syntax->relation == RELATION_AT_MOST ? -1 : 1;
}

static bool read_residual(Reader *reader, const Field *field, const Syntax *syntax,
                          Matrix *residual) {
    Value value = {0};
    if (!lower_residual(reader->system->scope, syntax, &value, reader->error)) {
        return field_place(field, reader->error);
    }
    *residual = matrix_flat(value.matrix);
    return true;
}

static bool classify(Reader *reader, const Field *field, Constraint *constraint) {
    const System *system = reader->system;
    const Matrix g = matrix_of(constraint->function);
    if (!matrix_depends_on(g, system->velocities)) {
        constraint->kind = constraint->allowed_sign ? CONSTRAINT_ONE_SIDED : CONSTRAINT_POSITION;
        return matrix_depends_on(g, system->coordinates) ||
               field_error(field, reader->error, "This constraint restricts no coordinate.");
    }
    constraint->kind = CONSTRAINT_VELOCITY;
    // d'Alembert's multipliers, which are right for rolling, do not make an integral stationary.
    if (system->kind == SYSTEM_VARIATIONAL) {
        return field_error(field, reader->error,
                           "A variational problem can have constraints on its functions, but not "
                           "on their derivatives.");
    }
    if (constraint->allowed_sign) {
        return field_error(field, reader->error, "An inequality may restrict positions only.");
    }
    const Matrix curvature =
        matrix_jacobian(matrix_jacobian(g, system->velocities), system->velocities);
    return survey_zero(NULL, curvature, EFFORT_GLANCE) == FINDING_HOLDS ||
           field_error(field, reader->error, "A constraint on velocities must be linear in them.");
}

bool read_constraint(Reader *reader, const Field *field) {
    System *system = reader->system;
    const Syntax *syntax = NULL;
    Matrix g = {0};
    if (!parse_field(system->arena, system->scope, field, &syntax, reader->error)) {
        return false;
    }
    const bool is_list = syntax->kind == SYNTAX_LIST;
    if (!is_list && !read_residual(reader, field, syntax, &g)) {
        return false;
    }
    if (is_list || g.rows != 1) {
        return field_error(field, reader->error, "Give each constraint a line of its own.");
    }
    Constraint constraint = {.function = g.entries[0], .allowed_sign = wanted_sign(syntax)};
    if (!formula_check_order(reader, field, g, "A constraint", 1) ||
        !classify(reader, field, &constraint) ||
        !formula_check_units(reader, field, g, "a constraint", NULL)) {
        return false;
    }
    size_t count = reader->constraint_fields.count;
    ARENA_PUSH(system->arena, system->constraints, count, constraint);
    ARENA_PUSH(system->arena, reader->constraint_fields.items, reader->constraint_fields.count,
               *field);
    return true;
}

static const Expr *subject_of(Reader *reader, const Syntax *relation) {
    Value left = {0};
    const bool is_symbol =
        lower_value(reader->system->scope, relation->children[0], &left, reader->error) &&
        matrix_size(left.matrix) == 1 && left.matrix.entries[0]->kind == EXPR_SYMBOL;
    return is_symbol ? left.matrix.entries[0] : NULL;
}

bool read_assume(Reader *reader, const Field *field) {
    System *system = reader->system;
    const Syntax *syntax = NULL;
    if (!parse_field(system->arena, system->scope, field, &syntax, reader->error)) {
        return false;
    }
    const SyntaxList items = syntax_items(system->arena, syntax);
    for (size_t i = 0; i < items.count; i++) {
        const Syntax *item = items.items[i];
        Matrix residual = {0};
        if (item->kind != SYNTAX_RELATION) {
            return field_error(field, reader->error, "Expected an equation or an inequality.");
        }
        if (!read_residual(reader, field, item, &residual)) {
            return false;
        }
        const int sign = wanted_sign(item);
        for (size_t j = 0; j < residual.rows; j++) {
            const Assumption assumption = {expr_scale(residual.entries[j], sign < 0 ? -1 : 1, 1),
                                           sign == 0, subject_of(reader, item)};
            ARENA_PUSH(system->arena, system->derived->assumptions,
                       system->derived->assumption_count, assumption);
        }
    }
    return true;
}
