// The extremals between a problem's ends, and J on a curve.
#include <math.h>

#include "algebra/tape.h"
#include "base/text.h"
#include "cli/derive_statics.h"
#include "mechanics/closed_extremal.h"
#include "mechanics/quantity.h"
#include "mechanics/shooting.h"
#include "mechanics/states.h"
#include "notation/print.h"
#include "numeric/survey.h"

enum {
    MOST_LISTED = 6
};

static const char *describe_nature(const System *system, const Extremal *extremal) {
    const char *sign = system->coordinates.rows == 1
                           ? (extremal->legendre > 0 ? "positive" : "negative")
                       : extremal->legendre > 0 ? "positive definite"
                                                : "negative definite";
    const char *opening =
        arena_format(system->arena, "The second derivative of the integrand in %s is",
                     display_list(system, system->velocities));
    if (!extremal->legendre) {
        return arena_format(
            system->arena, "%s %s.", opening,
            extremal->nature == NATURE_SADDLE
                ? "not of one sign (Legendre), so this is neither a minimum nor a maximum"
                : "zero somewhere, so the second variation does not decide");
    }
    if (isnan(extremal->conjugate)) {
        return arena_format(system->arena,
                            "%s %s all along (Legendre), and no point is conjugate to the start "
                            "(Jacobi), so this is a %s among nearby curves.",
                            opening, sign,
                            extremal->nature == NATURE_MINIMUM ? "minimum" : "maximum");
    }
    return arena_format(
        system->arena,
        "%s %s all along (Legendre), but $%s = %s$ is conjugate to the start (Jacobi), so %s.",
        opening, sign, display_latex(system, system->time),
        number_latex(system->arena, extremal->conjugate),
        extremal->nature == NATURE_SADDLE
            ? "this is a saddle: some nearby curves give more and some less"
            : "the second variation does not decide");
}

static void add_extremal(const System *system, const Extremal *extremal, Exhibit *exhibit) {
    Arena *arena = system->arena;
    size_t n = system->coordinates.rows, middle = EXTREMAL_POINTS / 2;
    Text text = text_new(arena);
    text_format(&text, "J = %s", number_latex(arena, extremal->value));
    for (size_t i = 0; i < n; i++) {
        text_format(&text, ",\\quad %s(%s) = %s,\\quad %s(%s) = %s",
                    display_latex(system, system->velocities.entries[i]),
                    number_latex(arena, extremal->x[0]),
                    number_latex(arena, fabs(extremal->slope[i]) < 1e-9 ? 0 : extremal->slope[i]),
                    display_latex(system, system->coordinates.entries[i]),
                    number_latex(arena, extremal->x[middle]),
                    number_latex(arena, fabs(extremal->y[middle * n + i]) < 1e-9
                                            ? 0
                                            : extremal->y[middle * n + i]));
    }
    page_maths(arena, &exhibit->page, text.chars);
    page_paragraph(
        arena, &exhibit->page,
        arena_format(arena, "%s%s",
                     extremal->is_isolated ? "" : "It is one of a family that all join the ends. ",
                     describe_nature(system, extremal)));
}

static void add_search(Variational *problem, Exhibit *exhibit) {
    const System *system = problem->system;
    Extremals found;
    Error error = {0};
    if (!parameters_have_values(system->parameters, &(Error){0})) {
        page_paragraph(system->arena, &exhibit->page,
                       "Give each parameter a value to search for extremals and test them.");
        return;
    }
    if (!extremals_find(system->arena, problem, NULL, &found, &error)) {
        page_paragraph(system->arena, &exhibit->page,
                       arena_format(system->arena, "%s", error.message));
        return;
    }
    const char *count = !found.count ? "no extremal that reaches the other."
                        : found.count == 1
                            ? "one extremal:"
                            : arena_format(system->arena, "%zu extremals:", found.count);
    exhibit_values(
        system, system->parameters,
        arena_format(system->arena, ", a search over the slope at the first end finds %s", count),
        exhibit);
    for (size_t k = 0; k < found.count && k < MOST_LISTED; k++) {
        add_extremal(system, &found.items[k], exhibit);
    }
}

bool topic_extremal(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Variational *problem = variational_new(system, error);
    Matrix curve, euler = quantity_of(system, QUANTITY_EOM);
    if (!problem) {
        return false;
    }
    if (survey_zero(system_states(system, STATES_FREE), euler, EFFORT_FULL) == FINDING_HOLDS) {
        exhibit->no_text = "Euler's equation holds for every curve: the integrand is a total "
                           "derivative, so the ends alone fix J.";
        page_paragraph(system->arena, &exhibit->page, exhibit->no_text);
        return true;
    }
    if (extremal_closed_form(problem, &curve)) {
        const Expr *value = variational_exact_value(problem, curve);
        page_paragraph(system->arena, &exhibit->page,
                       "This solves Euler's equation and passes through both ends:");
        exhibit_add(system, exhibit, display_named(system, system->coordinates, curve));
        exhibit_add(system, exhibit,
                    value ? display_value(system, "J", matrix_of(value)) : DISPLAY_NONE);
    } else if (variational_is_algebraic(problem)) {
        page_paragraph(system->arena, &exhibit->page,
                       "Euler's equation holds no derivative, and its one solution misses the "
                       "ends. There is no extremal.");
    }
    if (problem->flow || !variational_is_algebraic(problem)) {
        add_search(problem, exhibit);
    }
    exhibit_answer(&(Request){.system = system, .name = "extremal"}, NULL, exhibit);
    return true;
}

// A curve that misses the ends has a value too, but not one that can be compared with the others.
static void warn_of_misses(const Variational *problem, const Field *field, Exhibit *exhibit) {
    const System *system = problem->system;
    Matrix curve;
    if (variational_read_curve(problem, field, &curve, &(Error){0}) &&
        survey_zero(system_states(system, STATES_FREE), variational_misses(problem, curve),
                    EFFORT_FULL) == FINDING_FAILS) {
        page_paragraph(system->arena, &exhibit->page,
                       "This curve does not pass exactly through both ends, so it is no fair rival "
                       "to those that do.");
    }
}

bool topic_functional(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Variational *problem = variational_new(system, error);
    const Field *curve = request_about(request);
    bool is_exact = false;
    const Expr *value = problem ? variational_j(problem, curve, &is_exact, error) : NULL;
    if (!value) {
        return false;
    }
    Text text = text_new(system->arena);
    if (!curve) {
        page_paragraph(system->arena, &exhibit->page,
                       "On the extremal, or the one with the least value if there are several:");
    }
    if (!is_exact && system->parameters.rows) {
        exhibit_values(system, system->parameters, ":", exhibit);
    }
    text_format(&text, "J%s%s", is_exact ? " = " : "",
                is_exact ? display_latex(system, value) : "");
    if (expr_is_constant(value) &&
        !(is_exact && value->kind == EXPR_NUMBER && value->number.denominator == 1)) {
        text_format(&text, " \\approx %s", number_latex(system->arena, expr_value(value)));
    }
    page_maths(system->arena, &exhibit->page, text.chars);
    if (curve) {
        warn_of_misses(problem, curve, exhibit);
    }
    exhibit_answer(request, request->about, exhibit);
    return true;
}
