// The inside of a pool, for this folder alone.
#pragma once

#include "algebra/expr.h"
#include "base/map.h"

struct Pool {
    Arena *arena;
    const Expr **table; // open addressing, by structure
    size_t capacity, count;
    size_t symbol_count;
    size_t limit; // on `count`; 0 for none
    bool is_exhausted;
    const Expr *zero, *one, *undefined;
    const Expr *time; // the first symbol with ROLE_TIME
    Map helpers;      // by the hash of the name
    Map derivatives;  // by expression and symbol
};

// The one node with this kind, function, operands, number and symbol.
const Expr *pool_intern(Pool *pool, Expr shape);
