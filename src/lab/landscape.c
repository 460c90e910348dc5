// The effective potential along one coordinate, with the energy as a level line.
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "lab/state.h"
#include "mechanics/conservation.h"
#include "mechanics/quantity.h"
#include "mechanics/states.h"

enum {
    POINTS = 241
};

struct Landscape {
    Tape *momenta; // from a snapshot
    Tape *height;  // from a snapshot followed by the momenta
    Probe coordinate;
    size_t index;
    const char *label;
};

// Of the coordinates that the potential depends on, the one that moves most.
static size_t choose_coordinate(const Lab *lab, Matrix potential) {
    const Layout *layout = lab->layout;
    const Matrix constraints = constraint_equations(layout->system, STATES_HOLONOMIC, 0);
    size_t best = 0;
    double widest = -1;
    for (size_t i = layout->q; i < layout->rates; i++) {
        const double width = interval_length(run_range_of_entry(&lab->rehearsal, i));
        const Matrix q = matrix_of(layout->symbols.entries[i]);
        // A constraint can bring in a coordinate that L does not hold.
        const bool is_idle = conservation_is_cyclic(layout->system, i - layout->q) &&
                             !matrix_depends_on(constraints, q);
        if (width > widest && !is_idle && matrix_depends_on(potential, q)) {
            best = i;
            widest = width;
        }
    }
    return best;
}

// The last coordinate for which the constraint can be solved outright; NULL if there is none.
static const Expr *coordinate_fixed_by(const System *system, Matrix constraint) {
    for (size_t i = system->coordinates.rows; i-- > 0;) {
        const Matrix q = matrix_row(system->coordinates, i);
        if (matrix_depends_on(constraint, q) && matrix_is_affine(constraint, q)) {
            return q.entries[0];
        }
    }
    return NULL;
}

// A sweep must stay on the constraints, or it would not show the well in which the system moves.
static bool follow_constraints(const System *system, Matrix *potential, Error *error) {
    Matrix constraints = quantity_of(system, QUANTITY_CONSTRAINTS);
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        if (system->constraints[i].kind != CONSTRAINT_POSITION) {
            continue;
        }
        const Expr *g = constraints.entries[i], *q = coordinate_fixed_by(system, matrix_of(g));
        if (!q) {
            return error_set(error, "A constraint cannot be solved for any one coordinate, so "
                                    "the potential cannot be drawn along it.");
        }
        const Matrix from = matrix_of(q);
        const Matrix to =
            matrix_of(expr_negate(expr_divide(expr_at_zero(g, from), expr_partial(g, q))));
        *potential = matrix_substitute(*potential, from, to);
        constraints = matrix_substitute(constraints, from, to);
    }
    return true;
}

bool landscape_prepare(Lab *lab, View *view, Error *error) {
    const System *system = lab->bench->system;
    Matrix potential;
    if (!conservation_effective_potential(system, &potential, error) ||
        !follow_constraints(system, &potential, error)) {
        return false;
    }
    const size_t index = choose_coordinate(lab, potential);
    if (index == 0) {
        return error_set(error, "The potential is the same everywhere.");
    }
    const Matrix snapshot = lab->layout->symbols;
    view->landscape = ARENA_NEW(lab->arena, Landscape, 1);
    *view->landscape = (Landscape){
        .momenta = tape_compile(lab->arena, quantity_of(system, QUANTITY_MOMENTA), snapshot),
        .height = tape_compile(lab->arena, potential, matrix_join(snapshot, system->momenta)),
        .coordinate = probe_of_entry(lab->bench, index),
        .index = index,
        .label =
            system->kind == SYSTEM_PARTICLES && !matrix_depends_on(potential, system->momenta) &&
                    !matrix_depends_on(quantity_of(system, QUANTITY_T), matrix_of(system->time))
                ? "V"
                : "effective V"};
    return true;
}

// Somewhat beyond where the motion turns, within the coordinate's range.
static Interval choose_range(const Lab *lab, size_t index) {
    Interval visited = run_range_of_entry(&lab->rehearsal, index);
    const Interval recent = run_range_of_entry(lab->runs, index);
    interval_include(&visited, recent.low);
    interval_include(&visited, recent.high);
    visited = interval_opened(visited);
    double lower = 0, upper = 0;
    snapshot_range(lab->layout, run_now(lab->runs), index, &lower, &upper);
    const double margin = 0.6 * interval_length(visited);
    return (Interval){fmax(visited.low - margin, lower), fmin(visited.high + margin, upper)};
}

Figure landscape_figure(Arena *arena, const Lab *lab, const View *view) {
    const Landscape *landscape = view->landscape;
    const Layout *layout = lab->layout;
    const double *now = run_now(lab->runs);
    double *inputs = ARENA_NEW(arena, double, layout->size + layout->coordinate_count);
    for (size_t i = 0; i < layout->size; i++) {
        inputs[i] = now[i];
    }
    tape_run(landscape->momenta, now, inputs + layout->size);
    Spot present = {now[landscape->index], 0};
    tape_run(landscape->height, inputs, &present.y);

    Figure figure = figure_new(arena);
    const Interval range = choose_range(lab, landscape->index);
    Spot *spots = figure_add(&figure, (Curve){.count = POINTS, .series = 1});
    for (size_t i = 0; i < POINTS; i++) {
        spots[i].x = range.low + interval_length(range) * (double)i / (POINTS - 1);
        inputs[landscape->index] = spots[i].x;
        tape_run(landscape->height, inputs, &spots[i].y);
    }
    const double energy = probe_value(&lab->energy.value, now);
    figure_add_segment(&figure, (Spot){range.low, energy}, (Spot){range.high, energy},
                       (Curve){.stroke = STROKE_DOTTED, .series = 2, .label = "energy"});
    figure_add_spot(&figure, present, (Curve){.series = 1, .head = HEAD_BALL});
    figure_fit(&figure);
    // A barrier that rises without bound would leave no room for the well.
    const double depth = energy - figure.y.low;
    if (depth > 1e-3 * fabs(energy)) {
        figure.y.high = fmin(figure.y.high, energy + 1.5 * depth);
    }
    figure.x_label =
        label_with_unit(arena, landscape->coordinate.label, landscape->coordinate.unit);
    figure.y_label = label_with_unit(arena, landscape->label, lab->energy.value.unit);
    return figure;
}
