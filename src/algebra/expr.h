// Scalar expressions: immutable nodes, shared so that equal structure means equal pointers.
// The constructors fold numbers and drop zeros and ones, and simplify no further.
#pragma once

#include <stdint.h>

#include "algebra/dimension.h"

// Owns expressions and symbols. It lives as long as the arena that it was made in.
typedef struct Pool Pool;
typedef struct Expr Expr;

typedef enum {
    EXPR_NUMBER,
    EXPR_PI,
    EXPR_SYMBOL,
    EXPR_ADD, // a - b is a + (-b)
    EXPR_NEGATE,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_POWER, // sqrt(a) is a^(1/2)
    EXPR_FUNCTION,
} ExprKind;

// The reciprocal functions and their inverses are written with these.
typedef enum {
    FUNCTION_SIN,
    FUNCTION_COS,
    FUNCTION_TAN,
    FUNCTION_ASIN,
    FUNCTION_ACOS,
    FUNCTION_ATAN,
    FUNCTION_SINH,
    FUNCTION_COSH,
    FUNCTION_TANH,
    FUNCTION_ASINH,
    FUNCTION_ACOSH,
    FUNCTION_ATANH,
    FUNCTION_EXP,
    FUNCTION_LOG,
    FUNCTION_ABS,
    FUNCTION_SIGN,
    FUNCTION_COUNT,
} Function;

// In lowest terms, with a positive denominator.
typedef struct {
    int64_t numerator, denominator;
} Rational;

typedef enum {
    ROLE_PARAMETER, // constant in time
    ROLE_TIME,      // the independent variable, whatever its name
    ROLE_VARYING,   // a function of time, such as q, q' or a multiplier
} Role;

// Whoever declares a symbol fills in its facts before it is used.
typedef struct {
    const char *name; // canonical, primes included: "theta1'", "p_theta"
    Role role;
    size_t index;              // from 0, in order of creation
    unsigned order;            // the number of primes
    const Expr *base;          // the same symbol without primes
    bool is_hidden;            // part of a randomly made function, never shown
    const Expr *lower, *upper; // its open range; NULL for no bound
    Dimension dimension;
    const char *unit; // the SI unit to label it with, or NULL
    bool has_value;
    double value; // a parameter's value, or a starting value
} Symbol;

enum {
    EXPR_MASK_WORDS = 4
};

struct Expr {
    ExprKind kind;
    Function function;
    uint32_t id; // from 1; greater than its operands'
    Pool *pool;
    const Expr *left, *right; // `left` alone for one operand
    Rational number;
    Symbol *symbol;
    uint64_t mask[EXPR_MASK_WORDS]; // bit (index mod 256) of every symbol within
};

Pool *pool_new(Arena *arena);
Arena *pool_arena(const Pool *pool);
size_t pool_symbol_count(const Pool *pool);
// The first symbol with ROLE_TIME, or NULL.
const Expr *pool_time(const Pool *pool);
// Allows `nodes` more nodes, or any number for 0. Past that, constructors give 0/0 and
// pool_is_exhausted is true until the next call.
void pool_limit(Pool *pool, size_t nodes);
bool pool_is_exhausted(const Pool *pool);

// Always a new symbol, with no range. The name is copied.
const Expr *expr_symbol(Pool *pool, const char *name, Role role);
// A parameter for a calculation's own use, and the same one each time, so that the pool does not
// grow when the calculation is repeated.
const Expr *expr_helper(Pool *pool, const char *name);
const Expr *expr_integer(Pool *pool, int64_t value);
const Expr *expr_fraction(Pool *pool, int64_t numerator, int64_t denominator);
// The exact value of digits such as "9.11e-31", ".5" or "12", of any length.
const Expr *expr_decimal(Pool *pool, const char *digits);
// The shortest decimal that reads back as this finite double.
const Expr *expr_from_double(Pool *pool, double value);
const Expr *expr_pi(Pool *pool);

const Expr *expr_add(const Expr *a, const Expr *b);
const Expr *expr_subtract(const Expr *a, const Expr *b);
const Expr *expr_negate(const Expr *a);
const Expr *expr_multiply(const Expr *a, const Expr *b);
const Expr *expr_divide(const Expr *a, const Expr *b);
const Expr *expr_power(const Expr *base, const Expr *exponent);
const Expr *expr_call(Function function, const Expr *argument);
const Expr *expr_scale(const Expr *a, int64_t numerator, int64_t denominator);
const Expr *expr_square(const Expr *a);
const Expr *expr_sqrt(const Expr *a);
// Balanced trees, so that long sums and products stay shallow.
const Expr *expr_sum(Pool *pool, const Expr *const *terms, size_t count);
const Expr *expr_product(Pool *pool, const Expr *const *factors, size_t count);
// A node like `expr` on other operands.
const Expr *expr_rebuild(const Expr *expr, const Expr *left, const Expr *right);

// These look at structure only: sin(x)^2 + cos(x)^2 - 1 is neither zero nor constant.
bool expr_is_zero(const Expr *expr);
bool expr_is_integer(const Expr *expr, int64_t value);
bool expr_is_constant(const Expr *expr);
bool expr_depends_on(const Expr *expr, const Expr *symbol);

const char *function_name(Function function);
