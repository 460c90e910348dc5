#include "algebra/tape.h"

#include <math.h>

#include "base/map.h"

typedef enum {
    OP_MULTIPLY,
    OP_ADD, // a + factor * b
    OP_DIVIDE,
    OP_SINCOS, // fills two registers
    OP_CALL,   // `b` is the function
    OP_POWER,
    OP_ODD_POWER,  // odd over odd: keeps the sign
    OP_EVEN_POWER, // even over odd: drops it
    OP_SQRT,
} Op;

// Operands and results are numbers of registers.
typedef struct {
    Op op;
    uint32_t a, b, result;
    double factor;
} Step;

// A value is a register's times a constant. Masses, lengths and signs are gathered there at
// compile time, which spares about half of the steps.
typedef struct {
    uint32_t index;
    bool varies;
    double scale;
} Register;

struct Tape {
    Step *steps;
    size_t step_count;
    double *registers; // the inputs first
    size_t register_count, input_count;
    Register *outputs;
    size_t output_count;
};

typedef struct {
    Arena *arena;
    Tape *tape;
    Map registers; // by node
    Map sines;     // by argument
} Compiler;

static double sign_of(double x) {
    return isnan(x) ? x : (x > 0) - (x < 0);
}

static double (*const functions[FUNCTION_COUNT])(double) = {
    [FUNCTION_SIN] = sin,      [FUNCTION_COS] = cos,     [FUNCTION_TAN] = tan,
    [FUNCTION_ASIN] = asin,    [FUNCTION_ACOS] = acos,   [FUNCTION_ATAN] = atan,
    [FUNCTION_SINH] = sinh,    [FUNCTION_COSH] = cosh,   [FUNCTION_TANH] = tanh,
    [FUNCTION_ASINH] = asinh,  [FUNCTION_ACOSH] = acosh, [FUNCTION_ATANH] = atanh,
    [FUNCTION_EXP] = exp,      [FUNCTION_LOG] = log,     [FUNCTION_ABS] = fabs,
    [FUNCTION_SIGN] = sign_of,
};

static double take_power(Op op, double base, double exponent) {
    if (op == OP_SQRT || op == OP_POWER) {
        return op == OP_SQRT ? sqrt(base) : pow(base, exponent);
    }
    return copysign(pow(fabs(base), exponent), op == OP_ODD_POWER ? base : 1);
}

// Plain branches, the commonest first, are foreseen better than the one jump of a switch.
static void run_steps(const Step *steps, size_t count, double *r) {
    for (const Step *step = steps; step && step < steps + count; step++) {
        const double a = r[step->a];
        if (step->op == OP_MULTIPLY) {
            r[step->result] = a * r[step->b];
        } else if (step->op == OP_ADD) {
            r[step->result] = a + step->factor * r[step->b];
        } else if (step->op == OP_DIVIDE) {
            r[step->result] = a / r[step->b];
        } else if (step->op == OP_SINCOS) {
            sincos(a, &r[step->result], &r[step->result + 1]);
        } else if (step->op == OP_CALL) {
            r[step->result] = functions[step->b](a);
        } else {
            r[step->result] = take_power(step->op, a, r[step->b]);
        }
    }
}

static Register new_register(Compiler *compiler, double value, bool varies) {
    Tape *tape = compiler->tape;
    ARENA_PUSH(compiler->arena, tape->registers, tape->register_count, value);
    return (Register){(uint32_t)tape->register_count - 1, varies, 1};
}

// On the registers alone, whatever their scales. A step whose operands never change is done now.
static Register emit_step(Compiler *compiler, Op op, Register a, Register b, double factor) {
    Tape *tape = compiler->tape;
    const Register result = new_register(compiler, 0, a.varies || b.varies);
    if (op == OP_SINCOS) {
        new_register(compiler, 0, result.varies);
    }
    const Step step = {op, a.index, b.index, result.index, factor};
    if (result.varies) {
        ARENA_PUSH(compiler->arena, tape->steps, tape->step_count, step);
    } else {
        run_steps(&step, 1, tape->registers);
    }
    return result;
}

static Register unscaled(Compiler *compiler, Register a) {
    return a.scale == 1
               ? a
               : emit_step(compiler, OP_MULTIPLY, a, new_register(compiler, a.scale, false), 0);
}

// Only a moderate scale is put off, so that the register stays clear of overflow, and one scale
// can be divided by another.
static Register scaled(Compiler *compiler, Register a, double factor) {
    a.scale *= factor;
    return a.varies && fabs(a.scale) > 1e-9 && fabs(a.scale) < 1e9 ? a : unscaled(compiler, a);
}

static Register emit(Compiler *compiler, Op op, Register a, Register b) {
    if (op == OP_ADD) {
        const bool is_swapped = b.scale == 1;
        const Register first = is_swapped ? b : a, second = is_swapped ? a : b;
        return scaled(compiler, emit_step(compiler, op, first, second, second.scale / first.scale),
                      first.scale);
    }
    if (op != OP_MULTIPLY && op != OP_DIVIDE) {
        const Register first = unscaled(compiler, a);
        return emit_step(compiler, op, first,
                         op == OP_SINCOS || op == OP_SQRT ? first : unscaled(compiler, b), 0);
    }
    const double *values = compiler->tape->registers;
    if (a.varies && !b.varies) {
        return scaled(compiler, a, op == OP_MULTIPLY ? values[b.index] : 1 / values[b.index]);
    }
    if (b.varies && !a.varies && op == OP_MULTIPLY) {
        return scaled(compiler, b, values[a.index]);
    }
    return scaled(compiler, emit_step(compiler, op, a, b, 0),
                  op == OP_MULTIPLY ? a.scale * b.scale : a.scale / b.scale);
}

static const Register *remember(Map *map, const Expr *expr, Register value) {
    Register *kept = ARENA_NEW(map->arena, Register, 1);
    *kept = value;
    map_put(map, expr->id, kept);
    return kept;
}

static Register compile(Compiler *compiler, const Expr *expr);

static Register compile_power(Compiler *compiler, const Expr *power, Register base) {
    const Rational n = power->right->kind == EXPR_NUMBER ? power->right->number : (Rational){0, 1};
    if (n.denominator == 1 && (n.numerator == 2 || n.numerator == 3)) {
        const Register square = emit(compiler, OP_MULTIPLY, base, base);
        return n.numerator == 2 ? square : emit(compiler, OP_MULTIPLY, square, base);
    }
    if (n.numerator == 1 && n.denominator == 2) {
        return emit(compiler, OP_SQRT, base, base);
    }
    const bool is_odd_root = n.denominator > 1 && n.denominator % 2 == 1;
    const Op op = !is_odd_root ? OP_POWER : n.numerator % 2 ? OP_ODD_POWER : OP_EVEN_POWER;
    return emit(compiler, op, base, compile(compiler, power->right));
}

static Register compile_call(Compiler *compiler, const Expr *call, Register argument) {
    if (call->function != FUNCTION_SIN && call->function != FUNCTION_COS) {
        return emit(compiler, OP_CALL, argument, (Register){call->function, false, 1});
    }
    const Register *sine = map_get(&compiler->sines, call->left->id);
    if (!sine) {
        sine =
            remember(&compiler->sines, call->left, emit(compiler, OP_SINCOS, argument, argument));
    }
    return (Register){sine->index + (call->function == FUNCTION_COS), sine->varies, 1};
}

static double leaf_value(const Expr *leaf) {
    if (leaf->kind == EXPR_NUMBER) {
        return (double)leaf->number.numerator / (double)leaf->number.denominator;
    }
    return leaf->symbol ? leaf->symbol->value : M_PI;
}

static Register compile_node(Compiler *compiler, const Expr *expr) {
    if (!expr->left) {
        return new_register(compiler, leaf_value(expr), false);
    }
    const Register left = compile(compiler, expr->left);
    switch (expr->kind) {
    case EXPR_ADD:
        return emit(compiler, OP_ADD, left, compile(compiler, expr->right));
    case EXPR_MULTIPLY:
        return emit(compiler, OP_MULTIPLY, left, compile(compiler, expr->right));
    case EXPR_DIVIDE:
        return emit(compiler, OP_DIVIDE, left, compile(compiler, expr->right));
    case EXPR_POWER:
        return compile_power(compiler, expr, left);
    case EXPR_FUNCTION:
        return compile_call(compiler, expr, left);
    default:
        return scaled(compiler, left, -1);
    }
}

static Register compile(Compiler *compiler, const Expr *expr) {
    const Register *known = map_get(&compiler->registers, expr->id);
    return known ? *known : *remember(&compiler->registers, expr, compile_node(compiler, expr));
}

// A sine without its cosine, or the reverse, costs less alone.
static void split_lone_sines(Arena *scratch, Tape *tape) {
    bool *is_read = ARENA_NEW(scratch, bool, tape->register_count);
    for (size_t i = 0; i < tape->output_count; i++) {
        is_read[tape->outputs[i].index] = true;
    }
    for (size_t i = tape->step_count; i-- > 0;) {
        Step *step = &tape->steps[i];
        if (step->op == OP_SINCOS && is_read[step->result] != is_read[step->result + 1]) {
            const bool is_cosine = is_read[step->result + 1];
            *step = (Step){OP_CALL, step->a, is_cosine ? FUNCTION_COS : FUNCTION_SIN,
                           step->result + is_cosine, 0};
        }
        is_read[step->a] = is_read[step->op == OP_CALL ? step->a : step->b] = true;
    }
}

Tape *tape_compile(Arena *arena, Matrix outputs, Matrix inputs) {
    Tape *tape = ARENA_NEW(arena, Tape, 1);
    Arena *scratch = arena_new();
    Compiler compiler = {arena, tape, {.arena = scratch}, {.arena = scratch}};
    tape->input_count = inputs.rows * inputs.columns;
    for (size_t i = 0; i < tape->input_count; i++) {
        remember(&compiler.registers, inputs.entries[i], new_register(&compiler, 0, true));
    }
    tape->output_count = matrix_size(outputs);
    tape->outputs = ARENA_NEW(arena, Register, tape->output_count);
    for (size_t i = 0; i < tape->output_count; i++) {
        tape->outputs[i] = compile(&compiler, outputs.entries[i]);
    }
    split_lone_sines(scratch, tape);
    arena_free(scratch);
    return tape;
}

void tape_run(Tape *tape, const double *inputs, double *outputs) {
    for (size_t i = 0; i < tape->input_count; i++) {
        tape->registers[i] = inputs[i];
    }
    run_steps(tape->steps, tape->step_count, tape->registers);
    for (size_t i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->outputs[i].scale * tape->registers[tape->outputs[i].index];
    }
}

double expr_value(const Expr *expr) {
    if (!expr->left) {
        return leaf_value(expr);
    }
    Arena *scratch = arena_new();
    Tape *tape = tape_compile(scratch, (Matrix){expr->pool, 1, 1, &expr}, (Matrix){0});
    const double value = tape->registers[tape->outputs[0].index];
    arena_free(scratch);
    return value;
}
