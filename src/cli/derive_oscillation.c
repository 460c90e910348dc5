// Small motion: the linear equations, their matrices, frequencies and modes.
#include <math.h>

#include "algebra/tape.h"
#include "base/text.h"
#include "cli/derive_statics.h"
#include "mechanics/closed_extremal.h"
#include "mechanics/spectrum.h"
#include "mechanics/statics.h"

static const System *system_of(const SmallMotion *motion) {
    return motion->balance->steady.system;
}

static bool has_drag(const SmallMotion *motion) {
    return matrix_without_zeros(motion->domain, motion->damping).rows > 0;
}

static const SmallMotion *introduce(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    const SmallMotion *motion = small_motion_new(system, request_about(request), error);
    if (!motion) {
        return NULL;
    }
    Text text = text_new(system->arena);
    const char *position =
        steady_describe(system->arena, &motion->balance->steady, motion->position, FORM_LATEX);
    text_format(&text, "For small changes in %s about $%s$", display_list(system, motion->free),
                position);
    if (motion->linear.coordinates.rows < motion->position.rows) {
        text_add(&text, ", with the cyclic momenta held fixed");
    }
    text_add(&text, motion->free.rows < motion->linear.coordinates.rows
                        ? ", and the constraints kept:"
                        : ":");
    page_paragraph(system->arena, &exhibit->page, text.chars);
    return motion;
}

bool topic_linear(const Request *request, Exhibit *exhibit, Error *error) {
    const SmallMotion *motion = introduce(request, exhibit, error);
    if (!motion) {
        return false;
    }
    Matrix equations = small_motion_equations(motion, false);
    for (size_t k = 0; k < equations.rows; k++) {
        page_maths(
            request->system->arena, &exhibit->page,
            arena_format(request->system->arena, "%s = 0",
                         print_expr(request->system->arena, equations.entries[k], FORM_LATEX)));
    }
    exhibit_answer(request, request->about, exhibit);
    return true;
}

bool topic_stiffness(const Request *request, Exhibit *exhibit, Error *error) {
    const SmallMotion *motion = introduce(request, exhibit, error);
    if (motion) {
        exhibit_add(request->system, exhibit,
                    display_value(request->system, "\\mathbf{K}", motion->stiffness));
    }
    return motion;
}

static void add_matrices(const SmallMotion *motion, Exhibit *exhibit) {
    const System *system = system_of(motion);
    bool drags = has_drag(motion);
    page_maths(system->arena, &exhibit->page,
               arena_format(system->arena,
                            "\\mathbf{A} \\ddot{\\mathbf{u}}%s + \\mathbf{K} \\mathbf{u} = 0",
                            drags ? " + \\mathbf{C} \\dot{\\mathbf{u}}" : ""));
    exhibit_add(system, exhibit, display_value(system, "\\mathbf{A}", motion->mass));
    if (drags) {
        exhibit_add(system, exhibit, display_value(system, "\\mathbf{C}", motion->damping));
    }
    exhibit_add(system, exhibit, display_value(system, "\\mathbf{K}", motion->stiffness));
    page_paragraph(system->arena, &exhibit->page,
                   drags ? "A solution goes as $e^{s t}$, where $\\det(s^2 \\mathbf{A} + s "
                           "\\mathbf{C} + \\mathbf{K}) = 0$. "
                           "Its angular frequency is the imaginary part of $s$."
                         : "A mode of angular frequency $\\omega_k$ needs $\\det(\\mathbf{K} - "
                           "\\omega_k^2 \\mathbf{A}) = 0$.");
}

static void add_closed_mode(const SmallMotion *motion, Spectrum spectrum, size_t k, bool with_shape,
                            Exhibit *exhibit) {
    const System *system = system_of(motion);
    Arena *arena = system->arena;
    const Expr *square = spectrum.squares.entries[k], *decay = spectrum.decays.entries[k];
    Signs signs = expr_signs(motion->domain, square);
    page_maths(
        arena, &exhibit->page,
        arena_format(
            arena, "\\omega_{%zu}%s = %s", k + 1, signs.negative && !signs.positive ? "^2" : "",
            print_expr(arena, signs.negative && !signs.positive ? square : spectrum_root(square),
                       FORM_LATEX)));
    if (with_shape && spectrum.shapes.rows) {
        page_maths(arena, &exhibit->page,
                   arena_format(arena, "%s \\propto %s",
                                print_matrix(arena, matrix_transpose(motion->linear.coordinates),
                                             FORM_LATEX),
                                print_matrix(arena, matrix_row(spectrum.shapes, k), FORM_LATEX)));
    }
    if (!expr_is_zero(decay)) {
        page_paragraph(
            arena, &exhibit->page,
            arena_format(arena, "It dies away at the rate $%s$%s.", display_latex(system, decay),
                         signs.negative ? ", and oscillates only where this frequency is real"
                                        : ""));
    } else if (signs.negative) {
        page_paragraph(
            arena, &exhibit->page,
            signs.positive
                ? "Where this is not real, the point is unstable."
                : "This is negative: the displacement grows, and the point is unstable.");
    }
}

static const char *describe_mode(const SmallMotion *motion, const Mode *mode, size_t number,
                                 bool with_shape) {
    const System *system = system_of(motion);
    Arena *arena = system->arena;
    Matrix names = motion->linear.coordinates;
    Text text = text_new(arena);
    text_format(&text, "\\omega_{%zu} = %s", number, number_latex(arena, mode->frequency));
    for (size_t i = 0; i < names.rows && with_shape; i++) {
        size_t place = matrix_index(system->coordinates, names.entries[i]);
        text_format(&text, "%s%s", i ? ",\\ " : "\\qquad (",
                    number_latex(arena, mode->shape[place]));
        if (mode->lag[place] != 0) {
            text_format(&text, " %c %s i", mode->lag[place] < 0 ? '-' : '+',
                        number_latex(arena, fabs(mode->lag[place])));
        }
    }
    text_add(&text, with_shape ? ")" : "");
    if (mode->growth != 0) {
        text_format(&text, "\\qquad \\text{%s as } e^{%s t}", mode->growth > 0 ? "grows" : "decays",
                    number_latex(arena, mode->growth));
    }
    return text.chars;
}

static bool add_numbers(const SmallMotion *motion, bool with_shapes, Exhibit *exhibit) {
    const System *system = system_of(motion);
    Statics *statics = statics_compile(motion->balance);
    double *position = ARENA_NEW(system->arena, double, motion->position.rows);
    Modes modes;
    for (size_t i = 0; i < motion->position.rows; i++) {
        position[i] = expr_value(motion->position.entries[i]);
    }
    if (!parameters_have_values(statics->parameters, &(Error){0})) {
        return false;
    }
    bool exists = small_motion_exists(motion) &&
                  modes_find(system->arena, statics, NULL, position, &modes, &(Error){0});
    exhibit_values(system, statics->parameters, exists ? ":" : ", the point does not exist.",
                   exhibit);
    for (size_t k = 0; exists && k < modes.count; k++) {
        page_maths(system->arena, &exhibit->page,
                   describe_mode(motion, &modes.items[k], k + 1, with_shapes));
    }
    return true;
}

static bool show_spectrum(const Request *request, bool with_shapes, Exhibit *exhibit,
                          Error *error) {
    const SmallMotion *motion = introduce(request, exhibit, error);
    Characteristic characteristic;
    Spectrum spectrum;
    if (!motion || !small_motion_characteristic(motion, &characteristic, error)) {
        return false;
    }
    add_matrices(motion, exhibit);
    bool is_closed = spectrum_find(motion, &characteristic, &spectrum);
    for (size_t k = 0; is_closed && k < spectrum.squares.rows; k++) {
        add_closed_mode(motion, spectrum, k, with_shapes, exhibit);
    }
    if (!add_numbers(motion, with_shapes, exhibit) && !is_closed) {
        page_paragraph(request->system->arena, &exhibit->page,
                       "No closed form was found. Give each parameter a value to see the numbers.");
    }
    exhibit_answer(request, request->about, exhibit);
    return true;
}

bool topic_frequencies(const Request *request, Exhibit *exhibit, Error *error) {
    return show_spectrum(request, false, exhibit, error);
}

bool topic_modes(const Request *request, Exhibit *exhibit, Error *error) {
    return show_spectrum(request, true, exhibit, error);
}
