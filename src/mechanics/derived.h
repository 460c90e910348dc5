// What a system remembers beyond its file's own statements, for this folder alone.
#pragma once

#include "mechanics/quantity.h"
#include "mechanics/states.h"

// A value for a parameter, or a starting value, which may be a formula in others.
typedef struct {
    const Expr *symbol, *formula;
} Setting;

// An `assume` line: the residual is zero, or else positive.
typedef struct {
    const Expr *residual;
    bool is_equation;
    const Expr *subject; // the left side if it is a symbol, which is then solved for; else NULL
} Assumption;

struct Derived {
    bool is_read; // until then, no quantity can be derived
    Setting *settings;
    size_t setting_count;
    Assumption *assumptions;
    size_t assumption_count;
    Matrix quantities[QUANTITY_COUNT]; // with no pool until derived
    Matrix motion;                     // the accelerations above the multipliers, likewise
    const Domain *states[STATES_COUNT];
    bool has_states[STATES_COUNT];
};
