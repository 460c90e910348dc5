// The inside of a point, for this folder alone.
#pragma once

#include "numeric/draw.h"
#include "numeric/point.h"
#include "numeric/script.h"

// Everything that decides a point.
typedef struct {
    const Domain *domain;
    const Domain *lure; // one equation that moves the drawn values before the domain does, or NULL
    Precision precision;
    Manner manner;
    uint64_t parameter_seed, position_seed, rate_seed;
    size_t *work; // counts arithmetic, so that effort is bounded without a clock
    Script *script;
} Recipe;

struct Point {
    Recipe recipe;
    const Ball **values; // for each line of the script; NULL if not yet known, or stale
    size_t room;
    Matrix ranged; // the drawn symbols whose bounds may move
};

// NULL if the recipe leads to no point of its domain; `trouble` then says if more bits might help.
Point *point_new(Recipe recipe, Sign *trouble);
// Records a value that agrees with all that the point holds already.
void point_know(Point *point, const Expr *expr, const Ball *value);
// Sets several symbols at once.
void point_set_all(Point *point, Matrix symbols, BallMatrix values);
bool point_is_in_range(Point *point, Matrix symbols);
// Counts so many operations at the point's precision.
void point_charge(const Point *point, size_t operations);
