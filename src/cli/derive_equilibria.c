// Equilibria with their stability, and the stationary points of a function.
#include <stdlib.h>
#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "base/text.h"
#include "cli/derive_statics.h"
#include "mechanics/closed_extremal.h"
#include "mechanics/outlook.h"
#include "mechanics/quantity.h"
#include "mechanics/statics.h"
#include "simplify/simplify.h"
#include "verify/goal.h"

enum {
    MOST_LISTED = 16
};

void exhibit_answer(const Request *request, const char *about, Exhibit *exhibit) {
    Error unused = {0};
    const Goal *goal = goal_for_quantity(request->system, request->name, about, &unused);
    exhibit->text = goal ? goal_model(request->system->arena, goal, FORM_TEXT) : NULL;
    exhibit->no_text = goal ? "No closed form was found. Leave out --text to see the numbers."
                            : arena_format(request->system->arena, "%s", unused.message);
}

const Field *request_about(const Request *request) {
    Field *field = ARENA_NEW(request->system->arena, Field, 1);
    *field = field_make("about", request->about);
    field->source.name = text_equal(request->name, "J") ? "--curve" : "--about";
    return request->about ? field : NULL;
}

const char *number_latex(Arena *arena, double value) {
    char *digits = arena_format(arena, "%.5g", value + 0.0), *exponent = strchr(digits, 'e');
    if (!exponent) {
        return digits;
    }
    *exponent = '\0';
    return arena_format(arena, "%s \\times 10^{%ld}", digits, strtol(exponent + 1, NULL, 10));
}

bool exhibit_values(const System *system, Matrix parameters, const char *rest, Exhibit *exhibit) {
    Text text = text_new(system->arena);
    if (!parameters_have_values(parameters, &(Error){0})) {
        return false;
    }
    text_add(&text, parameters.rows ? "With " : "In numbers");
    for (size_t k = 0; k < parameters.rows; k++) {
        text_add_separator(&text, k, parameters.rows, "and");
        text_format(&text, "$%s = %s$", display_latex(system, parameters.entries[k]),
                    number_latex(system->arena, parameters.entries[k]->symbol->value));
    }
    text_add(&text, rest);
    page_paragraph(system->arena, &exhibit->page, text.chars);
    return true;
}

// "$a > b$ and $c > 0$"
static const char *describe_conditions(const System *system, Matrix conditions, bool is_strict) {
    Text text = text_new(system->arena);
    for (size_t k = 0; k < conditions.rows; k++) {
        Matrix terms = simplify_terms(conditions.entries[k]);
        const Expr *left = expr_integer(system->pool, 0);
        for (size_t j = 0; j < terms.rows; j++) {
            left = *print_expr(system->arena, terms.entries[j], FORM_TEXT) == '-'
                       ? left
                       : expr_add(left, terms.entries[j]);
        }
        text_add_separator(&text, k, conditions.rows, "and");
        const char *more = display_latex(system, left),
                   *less = display_latex(system, expr_subtract(left, conditions.entries[k]));
        if (expr_is_zero(left)) {
            text_format(&text, "$%s %s 0$", less, is_strict ? "<" : "\\le");
        } else {
            text_format(&text, "$%s %s %s$", more, is_strict ? ">" : "\\ge", less);
        }
    }
    return text.chars;
}

static const char *describe_stability(const System *system, const SmallMotion *motion) {
    Outlook outlook;
    if (!outlook_stability(motion, 1, &outlook)) {
        return "";
    }
    if (!outlook.is_possible) {
        return "It is unstable.";
    }
    const char *word = outlook.is_marginal
                           ? "neutral (to first order, some displacement meets no force)"
                           : "stable";
    return outlook.conditions.rows
               ? arena_format(system->arena, "It is %s where %s, and unstable beyond that.", word,
                              describe_conditions(system, outlook.conditions, true))
               : arena_format(system->arena, "It is %s.", word);
}

static const char *describe_nature(const System *system, const SmallMotion *motion) {
    Outlook least, most;
    if (!outlook_stability(motion, 1, &least) || !outlook_stability(motion, -1, &most)) {
        return "";
    }
    if (!least.is_possible && !most.is_possible) {
        return "It is a saddle.";
    }
    if (least.is_marginal) {
        return "The second derivatives do not tell what kind of point it is.";
    }
    Matrix conditions = least.is_possible ? least.conditions : most.conditions;
    return arena_format(system->arena, "It is a local %s%s%s.",
                        least.is_possible ? "minimum" : "maximum", conditions.rows ? " where " : "",
                        describe_conditions(system, conditions, true));
}

static void add_function_values(const Balance *balance, Matrix position, Exhibit *exhibit) {
    const System *system = balance->steady.system;
    Matrix values = matrix_join(matrix_of(system->lagrangian), balance->contacts->multipliers);
    values = matrix_substitute(values, system->coordinates, position);
    Text text = text_new(system->arena);
    for (size_t k = 0; k < values.rows; k++) {
        text_format(&text, "%s%s = %s", k ? ",\\quad " : "",
                    k ? display_latex(system, system->multipliers.entries[k - 1]) : "f",
                    display_latex(system, values.entries[k]));
    }
    page_maths(system->arena, &exhibit->page, text.chars);
}

static void add_candidate(const Balance *balance, const Candidate *candidate, Exhibit *exhibit) {
    const System *system = balance->steady.system;
    Arena *arena = system->arena;
    const char *position =
        steady_describe(arena, &balance->steady, candidate->position, FORM_LATEX);
    Matrix open = matrix_symbols_among(candidate->position, steady_resting(&balance->steady));
    Matrix limits = outlook_existence(balance, candidate);
    const SmallMotion *motion = small_motion_at(balance, candidate->position, &(Error){0});
    Text text = text_new(arena);
    if (*position) {
        page_maths(arena, &exhibit->page, position);
    }
    if (system->is_function) {
        add_function_values(balance, candidate->position, exhibit);
    }
    if (open.rows) {
        text_format(&text, "%s may take any value. ", display_list(system, open));
    }
    if (limits.rows) {
        text_format(&text, "It exists only where %s. ", describe_conditions(system, limits, false));
    }
    if (motion) {
        text_add(&text,
                 (system->is_function ? describe_nature : describe_stability)(system, motion));
    }
    if (text.length) {
        page_paragraph(arena, &exhibit->page, text.chars);
    }
}

static const char *nature_word(Statics *statics, const Equilibrium *point) {
    Modes modes;
    size_t rising = 0, falling = 0;
    if (!modes_find(statics->balance->steady.system->arena, statics, NULL, point->position, &modes,
                    &(Error){0})) {
        return "undecided";
    }
    for (size_t k = 0; k < modes.count; k++) {
        rising += modes.items[k].frequency > 0;
        falling += modes.items[k].growth > 0;
    }
    if (point->stability == STABILITY_STABLE || falling == modes.count) {
        return falling ? "maximum" : "minimum";
    }
    return rising && falling ? "saddle" : "undecided";
}

static const char *describe_point(Statics *statics, const Equilibrium *point) {
    const Balance *balance = statics->balance;
    const System *system = balance->steady.system;
    Arena *arena = system->arena;
    Text text = text_new(arena);
    for (size_t j = 0; j < balance->unknowns.rows; j++) {
        text_format(&text, "%s%s = %s", j ? ",\\quad " : "",
                    display_latex(system, balance->unknowns.entries[j]),
                    number_latex(arena, point->position[statics->places[j]]));
    }
    if (system->is_function) {
        double value;
        tape_run(tape_compile(arena, matrix_of(system->lagrangian), system->coordinates),
                 point->position, &value);
        text_format(&text, ",\\quad f = %s", number_latex(arena, value));
    }
    const char *word = point->stability == STABILITY_UNKNOWN ? "stability not decided"
                                                             : stability_name(point->stability);
    text_format(&text, "\\qquad \\text{%s%s}",
                system->is_function ? nature_word(statics, point) : word,
                point->is_isolated ? "" : ", one of a continuum");
    return text.chars;
}

static int compare_distances(const void *a, const void *b, void *size) {
    const double *x = ((const Equilibrium *)a)->position, *y = ((const Equilibrium *)b)->position;
    double excess = 0;
    for (size_t i = 0; i < *(size_t *)size; i++) {
        excess += x[i] * x[i] - y[i] * y[i];
    }
    return (excess > 0) - (excess < 0);
}

static void add_numbers(Statics *statics, Exhibit *exhibit) {
    const System *system = statics->balance->steady.system;
    if (!statics->balance->unknowns.rows ||
        !parameters_have_values(statics->parameters, &(Error){0})) {
        return;
    }
    Equilibria found = equilibria_find(system->arena, statics, NULL);
    bool has_continuum = false;
    size_t size = system->coordinates.rows;
    if (found.count > MOST_LISTED) {
        qsort_r(found.items, found.count, sizeof *found.items, compare_distances, &size);
    }
    exhibit_values(system, statics->parameters, found.count ? ":" : ", a search finds none.",
                   exhibit);
    for (size_t k = 0; k < found.count && k < MOST_LISTED; k++) {
        if (found.items[k].is_isolated || !has_continuum) {
            page_maths(system->arena, &exhibit->page, describe_point(statics, &found.items[k]));
        }
        has_continuum |= !found.items[k].is_isolated;
    }
    if (found.count > MOST_LISTED) {
        page_paragraph(system->arena, &exhibit->page, "There are more, further from the origin.");
    }
}

static void add_solutions(const Request *request, Statics *statics, Exhibit *exhibit) {
    const System *system = request->system;
    Candidates known = candidates_solve(statics->balance);
    const char *kind = system->is_function ? "Stationary points" : "Equilibria";
    exhibit_answer(request, request->about, exhibit);
    page_heading(system->arena, &exhibit->page, kind);
    for (size_t k = 0; k < known.count; k++) {
        add_candidate(statics->balance, &known.items[k], exhibit);
    }
    if (exhibit->text && !known.count) {
        page_paragraph(system->arena, &exhibit->page, "There are none.");
        return;
    }
    if (!exhibit->text) {
        page_paragraph(
            system->arena, &exhibit->page,
            known.count
                ? "There are others, at least for some values, for which no closed form was found."
                : "No closed form was found.");
    }
    if (!exhibit->text || statics->parameters.rows) {
        add_numbers(statics, exhibit);
    }
}

static void add_conditions(const Balance *balance, Exhibit *exhibit) {
    const System *system = balance->steady.system;
    const Steady *steady = &balance->steady;
    Text text = text_new(system->arena);
    bool is_moving = steady_resting(steady).rows < system->coordinates.rows;
    text_add(&text, is_moving ? "With " : "With every rate and acceleration zero");
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        if (steady_is_moving(steady, i)) {
            text_format(&text, "$%s = %s$, ", display_latex(system, system->velocities.entries[i]),
                        display_latex(system, steady->rates.entries[i]));
        }
    }
    text_format(&text, "%s, the equations of motion%s ",
                is_moving ? "and the other coordinates at rest" : "",
                system->multipliers.rows ? " and the constraints" : "");
    text_add(&text, balance->contacts->equations.rows ? "become" : "always hold.");
    page_paragraph(system->arena, &exhibit->page, text.chars);
    exhibit_add(system, exhibit, display_equations(system, balance->contacts->equations));
}

bool topic_stationary_points(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    if (!system->is_function) {
        return error_set(error, "This system has no 'function' line. Did you mean 'equilibria'?");
    }
    Statics *statics = statics_new(system, NULL, error);
    if (!statics) {
        return false;
    }
    Matrix g = quantity_of(system, QUANTITY_CONSTRAINTS);
    const Expr *h = expr_add(system->lagrangian, matrix_dot(system->multipliers, g));
    page_paragraph(system->arena, &exhibit->page,
                   g.rows ? "Add each constraint, times its multiplier, to the function $f$:"
                          : "The function is");
    page_maths(system->arena, &exhibit->page,
               arena_format(system->arena, "%s = %s", g.rows ? "h" : "f",
                            print_expr(system->arena, h, FORM_LATEX)));
    page_paragraph(system->arena, &exhibit->page, "Each of its partial derivatives must be zero:");
    Matrix slopes = expr_gradient(h, matrix_join(system->coordinates, system->multipliers));
    for (size_t k = 0; k < slopes.rows; k++) {
        page_maths(system->arena, &exhibit->page,
                   arena_format(system->arena, "%s = 0", display_latex(system, slopes.entries[k])));
    }
    if (text_equal(request->name, "conditions")) {
        exhibit_answer(request, NULL, exhibit);
    } else {
        add_solutions(&(Request){.system = system, .name = "points"}, statics, exhibit);
    }
    return true;
}

bool topic_equilibria(const Request *request, Exhibit *exhibit, Error *error) {
    if (request->system->is_function) {
        return topic_stationary_points(request, exhibit, error);
    }
    Statics *statics = statics_new(request->system, request_about(request), error);
    if (statics) {
        add_conditions(statics->balance, exhibit);
        add_solutions(request, statics, exhibit);
    }
    return statics;
}
