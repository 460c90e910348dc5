#include <gsl/gsl_integration.h>
#include <math.h>

#include "algebra/calculus.h"
#include "mechanics/quantity.h"
#include "simulate/quadrature.h"

// Gauss-Legendre panels of equal width, but for the two at the ends, which are cut finer and finer
// so that an integrand may be singular there, as a falling bead's time is.
enum {
    PANEL_NODES = 4,
    EVEN_PANELS = 32,
    END_CUTS = (PATH_NODES / PANEL_NODES - EVEN_PANELS) / 2,
};

static double panel_edge(size_t index) {
    const size_t panels = PATH_NODES / PANEL_NODES;
    if (2 * index > panels) {
        return 1 - panel_edge(panels - index);
    }
    if (index > END_CUTS) {
        return (double)(index - END_CUTS) / EVEN_PANELS;
    }
    return index == 0 ? 0 : pow(3, (double)index - END_CUTS - 1) / EVEN_PANELS;
}

static void make_unit_rule(Functional *functional) {
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(PANEL_NODES);
    for (size_t node = 0; node < PATH_NODES; node++) {
        const size_t panel = node / PANEL_NODES;
        gsl_integration_glfixed_point(panel_edge(panel), panel_edge(panel + 1), node % PANEL_NODES,
                                      &functional->unit[node], &functional->unit_weight[node],
                                      table);
    }
    gsl_integration_glfixed_table_free(table);
}

static double straight_slope(Ends ends, size_t i) {
    return (ends.last[i] - ends.first[i]) / (ends.to - ends.from);
}

static bool is_singular_at(Functional *functional, double x, const double *y) {
    const Layout *layout = &functional->layout;
    functional->snapshot[0] = x;
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        functional->snapshot[layout->q + i] = y[i];
        functional->snapshot[layout->rates + i] = straight_slope(functional->ends, i);
    }
    tape_run(functional->tape, functional->snapshot, functional->terms);
    return !isfinite(functional->terms[0]);
}

// From a singular end x grows as u^3, which makes the cycloid, y ~ x^(2/3), smooth in u.
static void make_rule(Functional *functional) {
    const Ends ends = functional->ends;
    const bool at_first = is_singular_at(functional, ends.from, ends.first);
    const bool at_last = is_singular_at(functional, ends.to, ends.last);
    functional->is_singular[0] = at_first;
    functional->is_singular[1] = at_last;
    make_unit_rule(functional);
    for (size_t node = 0; node < PATH_NODES; node++) {
        const double u = functional->unit[node];
        const double rise = pow(u, 3), fall = pow(1 - u, 3);
        double fraction = u, rate = 1;
        if (at_first && at_last) {
            fraction = rise / (rise + fall);
            rate = 3 * pow(u * (1 - u) / (rise + fall), 2);
        } else if (at_first || at_last) {
            fraction = at_first ? rise : 1 - fall;
            rate = 3 * pow(at_first ? u : 1 - u, 2);
        }
        functional->x[node] = ends.from + fraction * (ends.to - ends.from);
        functional->weight[node] = functional->unit_weight[node] * rate * (ends.to - ends.from);
    }
}

Functional *functional_new(Arena *arena, const Layout *layout, const double *values, Ends ends) {
    const System *system = layout->system;
    const size_t n = layout->coordinate_count;
    const Matrix integrand = quantity_of(system, QUANTITY_L);
    const Matrix gradient =
        expr_gradient(integrand.entries[0], matrix_join(system->coordinates, system->velocities));
    Functional *functional = ARENA_NEW(arena, Functional, 1);
    *functional =
        (Functional){.arena = arena,
                     .layout = *layout,
                     .ends = ends,
                     .tape = tape_compile(arena, matrix_join(integrand, gradient), layout->symbols),
                     .snapshot = snapshot_copy(arena, layout, values),
                     .terms = ARENA_NEW(arena, double, 1 + 2 * n),
                     .lower = ARENA_NEW(arena, double, n),
                     .upper = ARENA_NEW(arena, double, n)};
    for (size_t i = 0; i < n; i++) {
        snapshot_range(layout, values, layout->q + i, &functional->lower[i], &functional->upper[i]);
    }
    make_rule(functional);
    return functional;
}

static Path path_on(const Functional *functional, const double *x, const double *weight) {
    const size_t size = functional->layout.coordinate_count * PATH_NODES;
    Arena *arena = functional->arena;
    const Path path = {ARENA_NEW(arena, double, PATH_NODES), ARENA_NEW(arena, double, PATH_NODES),
                       ARENA_NEW(arena, double, size), ARENA_NEW(arena, double, size)};
    for (size_t node = 0; node < PATH_NODES; node++) {
        path.x[node] = x[node];
        path.weight[node] = weight[node];
    }
    return path;
}

Path path_over_unit(const Functional *functional) {
    return path_on(functional, functional->unit, functional->unit_weight);
}

Path path_zero(const Functional *functional) {
    return path_on(functional, functional->x, functional->weight);
}

Path path_straight(const Functional *functional) {
    const Ends ends = functional->ends;
    const Path path = path_zero(functional);
    for (size_t at = 0; at < functional->layout.coordinate_count * PATH_NODES; at++) {
        const size_t i = at / PATH_NODES;
        path.slope[at] = straight_slope(ends, i);
        path.y[at] = ends.first[i] + path.slope[at] * (path.x[at % PATH_NODES] - ends.from);
    }
    return path;
}

void path_combine(const Functional *functional, double a, Path first, double b, Path second,
                  Path result) {
    for (size_t at = 0; at < functional->layout.coordinate_count * PATH_NODES; at++) {
        result.y[at] = a * first.y[at] + b * second.y[at];
        result.slope[at] = a * first.slope[at] + b * second.slope[at];
    }
}

bool functional_terms(Functional *functional, Path path, size_t node) {
    const Layout *layout = &functional->layout;
    const size_t n = layout->coordinate_count;
    bool is_allowed = true;
    functional->snapshot[0] = path.x[node];
    for (size_t i = 0; i < n; i++) {
        const double y = path.y[i * PATH_NODES + node];
        functional->snapshot[layout->q + i] = y;
        functional->snapshot[layout->rates + i] = path.slope[i * PATH_NODES + node];
        is_allowed &= y >= functional->lower[i] && y <= functional->upper[i];
    }
    tape_run(functional->tape, functional->snapshot, functional->terms);
    for (size_t i = 0; i <= 2 * n; i++) {
        is_allowed &= isfinite(functional->terms[i]) != 0;
    }
    if (is_allowed || fabs(functional->unit[node] - 0.5) < 0.5 - 1e-4) {
        return is_allowed;
    }
    for (size_t i = 0; i <= 2 * n; i++) {
        functional->terms[i] = 0;
    }
    return true;
}

double functional_value(Functional *functional, Path path, double *running) {
    double sum = 0;
    for (size_t node = 0; node < PATH_NODES; node++) {
        const bool is_allowed = functional_terms(functional, path, node);
        const double share = is_allowed ? functional->terms[0] * path.weight[node] : NAN;
        if (running) {
            running[node] = sum + share / 2;
        }
        sum += share;
    }
    return sum;
}
