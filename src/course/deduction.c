#include "course/deduction.h"

#include "algebra/calculus.h"
#include "base/text.h"

void derivation_add(Derivation *derivation, Deduction step) {
    ARENA_PUSH(derivation->system->arena, derivation->steps, derivation->count, step);
}

const Deduction *derivation_find(const Derivation *derivation, const char *id) {
    for (size_t i = 0; i < derivation->count; i++) {
        if (text_equal(derivation->steps[i].id, id)) {
            return &derivation->steps[i];
        }
    }
    return NULL;
}

void derivation_add_value(Derivation *derivation, Deduction step, Matrix value) {
    step.result = display_value(derivation->system, step.prompt, value);
    derivation_add(derivation, step);
}

Display derivation_sample(const Derivation *derivation, Matrix functions, Matrix symbols) {
    const System *system = derivation->system;
    for (size_t i = 0; i < functions.rows * symbols.rows; i++) {
        const Expr *function = functions.entries[i / symbols.rows];
        const Expr *symbol = symbols.entries[i % symbols.rows];
        const Expr *slope = expr_partial(function, symbol);
        if (!expr_is_constant(slope)) {
            const char *label =
                FORMAT(derivation, "\\frac{\\partial}{\\partial %s} \\left( %s \\right)",
                       display_latex(system, symbol), display_latex(system, function));
            return display_value(system, label, matrix_of(slope));
        }
    }
    return DISPLAY_NONE;
}

const char *derivation_gradient(const Derivation *derivation, const char *function,
                                Matrix symbols) {
    Text text = text_new(derivation->system->arena);
    for (size_t i = 0; i < symbols.rows; i++) {
        text_format(&text, "%sdiff(%s, %s)", i ? "; " : "[", function,
                    symbols.entries[i]->symbol->name);
    }
    text_add(&text, "]");
    return text.chars;
}

const char *derivation_entries(const Derivation *derivation) {
    const Matrix q = derivation->system->coordinates;
    return q.rows == 1 ? ""
                       : FORMAT(derivation, ", an entry for each of %s",
                                display_list(derivation->system, q));
}

const char *derivation_on_multipliers(const Derivation *derivation) {
    return derivation->system->multipliers.rows
               ? " Constraint $k$ pushes with $\\lambda_k$ times its normal $\\mathbf{a}_k$, which "
                 "is the derivative of its left side by the coordinates, or by the rates if it has "
                 "any."
               : "";
}

static bool has_entries(Matrix m) {
    for (size_t i = 0; i < matrix_size(m); i++) {
        if (!expr_is_zero(m.entries[i])) {
            return true;
        }
    }
    return false;
}

bool derivation_has_friction(const System *system) {
    return has_entries(particles_friction(system));
}

bool derivation_has_generalized_force(const System *system) {
    return has_entries(system->generalized_force);
}

Display derivation_unplaced_forces(const System *system) {
    const Display none = {0};
    return display_join(system,
                        expr_is_zero(system->potential)
                            ? none
                            : display_value(system, "U", matrix_of(system->potential)),
                        derivation_has_generalized_force(system)
                            ? display_value(system, "\\mathbf{Q}_0", system->generalized_force)
                            : none);
}
