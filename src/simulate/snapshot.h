// A snapshot is an array of doubles that says all about one instant: t, q, q', the multipliers,
// q'' and the parameters, in that order. Any expression of the system can be evaluated on one.
#pragma once

#include "algebra/tape.h"
#include "mechanics/system.h"

// Where each part of a snapshot begins. Time is entry 0.
typedef struct {
    const System *system;
    Matrix symbols;
    size_t coordinate_count, constraint_count, size;
    size_t q, rates, multipliers, accelerations, parameters;
} Layout;

Layout layout_of(const System *system);
// False if the symbol has no place in a snapshot.
bool layout_find(const Layout *layout, const Expr *symbol, size_t *index);
const Symbol *layout_symbol(const Layout *layout, size_t index);

// The values in the system's symbols. A parameter without one is NaN.
double *snapshot_of_system(Arena *arena, const Layout *layout);
double *snapshot_copy(Arena *arena, const Layout *layout, const double *snapshot);
// Refuses expressions that hold something for which the snapshot has no value.
bool snapshot_covers(const Layout *layout, const double *snapshot, Matrix m, Error *error);
// One evaluation, for what is not needed often.
double snapshot_value(const Layout *layout, const double *snapshot, const Expr *expr);
// The range of an entry's symbol, with infinities where it has no bound.
void snapshot_range(const Layout *layout, const double *snapshot, size_t index, double *lower,
                    double *upper);
// Entries [first, first + count) as "x = 1 and y = 2", cut short if they are many.
char *snapshot_describe(Arena *arena, const Layout *layout, const double *snapshot, size_t first,
                        size_t count);
