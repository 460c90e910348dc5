#include "algebra/tape.h"

#include <math.h>

#include "base/map.h"

typedef enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_NEGATE,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_SQRT,
    OP_POWER,
    OP_ODD_POWER,  // odd over odd: keeps the sign
    OP_EVEN_POWER, // even over odd: drops it
    OP_SINCOS,     // fills two registers
    OP_CALL,       // `b` is the function
} Op;

// Operands and results are numbers of registers.
typedef struct {
    Op op;
    uint32_t a, b, result;
} Step;

struct Tape {
    Step *steps;
    size_t step_count;
    double *registers; // the inputs first
    size_t register_count, input_count;
    uint32_t *outputs;
    size_t output_count;
};

typedef struct {
    uint32_t index;
    bool varies;
} Register;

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

static void run_steps(const Step *steps, size_t count, double *r) {
    for (size_t i = 0; i < count; i++) {
        const Step step = steps[i];
        const double a = r[step.a];
        double *result = &r[step.result];
        switch (step.op) {
        case OP_ADD:
            *result = a + r[step.b];
            break;
        case OP_SUBTRACT:
            *result = a - r[step.b];
            break;
        case OP_NEGATE:
            *result = -a;
            break;
        case OP_MULTIPLY:
            *result = a * r[step.b];
            break;
        case OP_DIVIDE:
            *result = a / r[step.b];
            break;
        case OP_SQRT:
            *result = sqrt(a);
            break;
        case OP_POWER:
            *result = pow(a, r[step.b]);
            break;
        case OP_ODD_POWER:
            *result = copysign(pow(fabs(a), r[step.b]), a);
            break;
        case OP_EVEN_POWER:
            *result = pow(fabs(a), r[step.b]);
            break;
        case OP_SINCOS:
            sincos(a, result, result + 1);
            break;
        case OP_CALL:
            *result = functions[step.b](a);
            break;
        }
    }
}

static Register new_register(Compiler *compiler, double value, bool varies) {
    Tape *tape = compiler->tape;
    ARENA_PUSH(compiler->arena, tape->registers, tape->register_count, value);
    return (Register){(uint32_t)tape->register_count - 1, varies};
}

// A step whose operands never change is done now, once.
static Register emit(Compiler *compiler, Op op, Register a, Register b) {
    Tape *tape = compiler->tape;
    const Register result = new_register(compiler, 0, a.varies || b.varies);
    if (op == OP_SINCOS) {
        new_register(compiler, 0, result.varies);
    }
    const Step step = {op, a.index, b.index, result.index};
    if (result.varies) {
        ARENA_PUSH(compiler->arena, tape->steps, tape->step_count, step);
    } else {
        run_steps(&step, 1, tape->registers);
    }
    return result;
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
        return emit(compiler, OP_CALL, argument, (Register){call->function, false});
    }
    const Register *sine = map_get(&compiler->sines, call->left->id);
    if (!sine) {
        sine =
            remember(&compiler->sines, call->left, emit(compiler, OP_SINCOS, argument, argument));
    }
    return (Register){sine->index + (call->function == FUNCTION_COS), sine->varies};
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
        return expr->right->kind == EXPR_NEGATE
                   ? emit(compiler, OP_SUBTRACT, left, compile(compiler, expr->right->left))
                   : emit(compiler, OP_ADD, left, compile(compiler, expr->right));
    case EXPR_MULTIPLY:
        return emit(compiler, OP_MULTIPLY, left, compile(compiler, expr->right));
    case EXPR_DIVIDE:
        return emit(compiler, OP_DIVIDE, left, compile(compiler, expr->right));
    case EXPR_POWER:
        return compile_power(compiler, expr, left);
    case EXPR_FUNCTION:
        return compile_call(compiler, expr, left);
    default:
        return emit(compiler, OP_NEGATE, left, left);
    }
}

static Register compile(Compiler *compiler, const Expr *expr) {
    const Register *known = map_get(&compiler->registers, expr->id);
    return known ? *known : *remember(&compiler->registers, expr, compile_node(compiler, expr));
}

Tape *tape_compile(Arena *arena, Matrix outputs, Matrix inputs) {
    Tape *tape = ARENA_NEW(arena, Tape, 1);
    Arena *scratch = arena_new();
    Compiler compiler = {arena, tape, {.arena = scratch}, {.arena = scratch}};
    tape->input_count = matrix_size(inputs);
    for (size_t i = 0; i < tape->input_count; i++) {
        remember(&compiler.registers, inputs.entries[i], new_register(&compiler, 0, true));
    }
    tape->output_count = matrix_size(outputs);
    tape->outputs = ARENA_NEW(arena, uint32_t, tape->output_count);
    for (size_t i = 0; i < tape->output_count; i++) {
        tape->outputs[i] = compile(&compiler, outputs.entries[i]).index;
    }
    arena_free(scratch);
    return tape;
}

void tape_run(Tape *tape, const double *inputs, double *outputs) {
    for (size_t i = 0; i < tape->input_count; i++) {
        tape->registers[i] = inputs[i];
    }
    run_steps(tape->steps, tape->step_count, tape->registers);
    for (size_t i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->registers[tape->outputs[i]];
    }
}

double expr_value(const Expr *expr) {
    if (!expr->left) {
        return leaf_value(expr);
    }
    Arena *scratch = arena_new();
    Tape *tape = tape_compile(scratch, (Matrix){expr->pool, 1, 1, &expr}, (Matrix){0});
    const double value = tape->registers[tape->outputs[0]];
    arena_free(scratch);
    return value;
}
