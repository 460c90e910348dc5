#include "mechanics/spectrum.h"

#include "algebra/inspect.h"
#include "numeric/solve.h"
#include "numeric/survey.h"
#include "simplify/isolate.h"
#include "simplify/simplify.h"
#include "simplify/surd.h"

enum {
    SIGN_POINTS = 100,
    MAX_DENOMINATORS = 6,
    SHORT_LENGTH = 14,
    MAX_LENGTH = 400 // of a formula that anybody would want to read
};

typedef struct {
    const Expr *expr;
    Signs signs;
} Tally;

static Finding probe_sign(Point *point, void *context) {
    Tally *tally = context;
    Sign sign = point_value(point, tally->expr)->sign;
    tally->signs.negative |= sign == SIGN_NEGATIVE;
    tally->signs.zero |= sign == SIGN_ZERO;
    tally->signs.positive |= sign == SIGN_POSITIVE;
    return sign <= SIGN_POSITIVE ? FINDING_HOLDS : finding_of_zero(sign);
}

Signs expr_signs(const Domain *domain, const Expr *expr) {
    Tally tally = {.expr = expr};
    survey_run((Survey){domain, matrix_of(expr), EFFORT_FULL, SIGN_POINTS}, probe_sign, &tally);
    return tally.signs;
}

static const Expr *positive_denominator(const Domain *domain, Matrix m) {
    for (size_t i = 0; i < matrix_size(m); i++) {
        Matrix terms = simplify_terms(m.entries[i]);
        for (size_t k = 0; k < terms.rows; k++) {
            const Expr *term =
                terms.entries[k]->kind == EXPR_NEGATE ? terms.entries[k]->left : terms.entries[k];
            if (term->kind == EXPR_DIVIDE && !expr_signs(domain, term->right).negative) {
                return term->right;
            }
        }
    }
    return NULL;
}

Matrix matrix_without_denominators(const Domain *domain, Matrix m) {
    m = simplify_matrix(m);
    for (int turn = 0; turn < MAX_DENOMINATORS; turn++) {
        const Expr *denominator = positive_denominator(domain, m);
        if (!denominator) {
            break;
        }
        m = simplify_matrix(matrix_scale(denominator, m));
    }
    return m;
}

// One fraction is no harder to read than a product, but several are.
static size_t length_of(Matrix m) {
    Matrix nodes = matrix_nodes(pool_arena(m.pool), m);
    size_t length = 0, fractions = 0;
    for (size_t k = 0; k < matrix_size(m); k++) {
        length += simplify_length(m.entries[k]);
    }
    for (size_t k = 0; k < nodes.rows; k++) {
        fractions += nodes.entries[k]->kind == EXPR_DIVIDE;
    }
    return length + (fractions > 1 ? 2 * fractions : 0);
}

static bool seems_zero(const Domain *domain, Matrix m) {
    return survey_zero(domain, m, EFFORT_GLANCE) == FINDING_HOLDS;
}

// Divides by x - root. The quotient's coefficients follow the remainder.
static Matrix deflate(Matrix coefficients, const Expr *root) {
    Matrix result = matrix_from(root->pool, coefficients.entries, coefficients.rows);
    for (size_t k = result.rows - 1; k-- > 0;) {
        result.entries[k] = expr_add(result.entries[k], expr_multiply(root, result.entries[k + 1]));
    }
    return result;
}

// Symmetry makes an eigenvalue of a diagonal entry, alone or with a neighbour or its whole row.
static Matrix guesses_for(Matrix a) {
    Matrix guesses = matrix_new(a.pool, 1, 1);
    for (size_t i = 0; i < a.rows; i++) {
        const Expr *own = matrix_at(a, i, i), *sum = own;
        Matrix more = matrix_of(own);
        for (size_t j = 0; j < a.rows; j++) {
            const Expr *other = matrix_at(a, i, j);
            if (j != i && !expr_is_zero(other)) {
                more = matrix_join(more, matrix_of(expr_add(own, other)));
                more = matrix_join(more, matrix_of(expr_subtract(own, other)));
                sum = expr_add(sum, other);
            }
        }
        guesses = matrix_join(guesses, matrix_join(more, matrix_of(sum)));
    }
    return guesses;
}

static bool solve_polynomial(const Domain *domain, Matrix p, Matrix guesses, Matrix *roots) {
    for (size_t k = 0; k < guesses.rows && p.rows > 2;) {
        Matrix divided = deflate(p, guesses.entries[k]);
        if (seems_zero(domain, matrix_row(divided, 0))) {
            *roots = matrix_join(*roots, matrix_row(guesses, k));
            p = matrix_from(p.pool, divided.entries + 1, divided.rows - 1);
        } else {
            k++;
        }
    }
    if (p.rows == 2) {
        *roots = matrix_join(*roots, matrix_negate(matrix_row(p, 0)));
    } else if (p.rows == 3) {
        p = matrix_without_denominators(domain, p);
        *roots = matrix_join(*roots, quadratic_roots(p.entries[2], p.entries[1], p.entries[0]));
    }
    return p.rows <= 3;
}

// The rows of the identity for the coordinates that are tied to the first, however indirectly.
static Matrix first_block(Matrix a, Matrix *others) {
    bool *is_in = ARENA_NEW(pool_arena(a.pool), bool, a.rows);
    is_in[0] = true;
    for (size_t turn = 0; turn < a.rows * matrix_size(a); turn++) {
        size_t i = turn / a.rows % a.rows, j = turn % a.rows;
        if (!expr_is_zero(matrix_at(a, i, j)) && (is_in[i] || is_in[j])) {
            is_in[i] = is_in[j] = true;
        }
    }
    Matrix identity = matrix_identity(a.pool, a.rows), block = matrix_new(a.pool, 0, a.rows);
    *others = block;
    for (size_t i = 0; i < a.rows; i++) {
        Matrix *part = is_in[i] ? &block : others;
        *part = matrix_stack(*part, matrix_row(identity, i));
    }
    return block;
}

// What a chain that is its own mirror image does to even (sign 1) or to odd displacements.
static Matrix fold(Matrix a, int64_t sign) {
    size_t n = a.rows, half = sign > 0 ? (n + 1) / 2 : n / 2;
    Matrix folded = matrix_new(a.pool, half, half);
    for (size_t k = 0; k < half * half; k++) {
        size_t i = k / half, j = k % half;
        const Expr *image = expr_scale(matrix_at(a, i, n - 1 - j), 2 * j + 1 == n ? 0 : sign, 1);
        folded.entries[k] = expr_add(matrix_at(a, i, j), image);
    }
    return folded;
}

static bool find_eigenvalues(const Domain *domain, Matrix a, Matrix *roots) {
    Matrix others, block = first_block(a, &others), mirrored = matrix_new(a.pool, a.rows, a.rows);
    if (others.rows) {
        return find_eigenvalues(domain,
                                matrix_multiply(matrix_multiply(block, a), matrix_transpose(block)),
                                roots) &&
               find_eigenvalues(
                   domain, matrix_multiply(matrix_multiply(others, a), matrix_transpose(others)),
                   roots);
    }
    for (size_t k = 0; k < matrix_size(a); k++) {
        mirrored.entries[k] = a.entries[matrix_size(a) - 1 - k];
    }
    if (a.rows > 1 && seems_zero(domain, matrix_subtract(a, mirrored))) {
        return find_eigenvalues(domain, fold(a, 1), roots) &&
               find_eigenvalues(domain, fold(a, -1), roots);
    }
    return solve_polynomial(domain, matrix_characteristic(a), guesses_for(a), roots);
}

// Slower modes first, where one is always slower than another; equal ones end up side by side.
static void sort_roots(const Domain *domain, Matrix roots) {
    for (size_t i = 1; i < roots.rows; i++) {
        for (size_t j = 0; j < i; j++) {
            Signs signs = expr_signs(domain, expr_subtract(roots.entries[i], roots.entries[j]));
            const Expr *moved = signs.negative ? roots.entries[i] : roots.entries[j];
            if (signs.positive) {
                continue;
            }
            for (size_t k = i; k > j; k--) {
                roots.entries[k] = roots.entries[k - 1];
            }
            roots.entries[j] = moved;
            break;
        }
    }
}

// Scaled so that whichever entry makes it shortest is 1, the first if there is no difference.
static Matrix tidy_shape(const Domain *domain, Matrix shape) {
    Matrix best = shape;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < shape.rows; i++) {
        if (survey_is_zero(domain, shape.entries[i])) {
            continue;
        }
        Matrix scaled = simplify_matrix(
            matrix_scale(expr_divide(expr_integer(shape.pool, 1), shape.entries[i]), shape));
        for (size_t k = 0; k < scaled.rows; k++) {
            scaled.entries[k] = surd_simplify(scaled.entries[k]);
        }
        const Matrix forms[] = {scaled, matrix_without_denominators(domain, scaled)};
        for (size_t k = 0; k < COUNT_OF(forms); k++) {
            if (length_of(forms[k]) + 2 < least) {
                best = forms[k];
                least = length_of(best);
            }
        }
    }
    return matrix_transpose(best);
}

// A column for each root; too few if some root lacks its share of vectors.
static Matrix find_vectors(const Domain *domain, Matrix spring, Matrix roots) {
    Matrix rows = matrix_new(roots.pool, 0, roots.rows);
    for (size_t k = 0; k < roots.rows; k++) {
        if (!k || roots.entries[k] != roots.entries[k - 1]) {
            Matrix pencil = matrix_subtract(
                spring, matrix_scale(roots.entries[k], matrix_identity(roots.pool, roots.rows)));
            rows = matrix_stack(rows, matrix_transpose(matrix_null_space(domain, pencil)));
        }
    }
    return matrix_transpose(rows);
}

static bool find_shapes(const SmallMotion *motion, Matrix spring, Spectrum *spectrum) {
    Matrix vectors = find_vectors(motion->domain, spring, spectrum->squares);
    if (vectors.columns != spectrum->squares.rows) {
        return false;
    }
    for (size_t k = 0; k < vectors.columns; k++) {
        Matrix w = matrix_column(vectors, k);
        const Expr *drag = matrix_dot(w, matrix_multiply(motion->damping, w));
        const Expr *mass = matrix_dot(w, matrix_multiply(motion->mass, w));
        const Expr *decay =
            expr_is_zero(drag) ? drag : simplify(expr_scale(expr_divide(drag, mass), 1, 2));
        Matrix spare =
            matrix_subtract(motion->damping, matrix_scale(expr_scale(decay, 2, 1), motion->mass));
        if (survey_zero(motion->domain, matrix_multiply(spare, w), EFFORT_FULL) != FINDING_HOLDS) {
            return false;
        }
        spectrum->decays.entries[k] = decay;
        if (!expr_is_zero(decay)) {
            spectrum->squares.entries[k] =
                simplify(expr_subtract(spectrum->squares.entries[k], expr_square(decay)));
        }
        spectrum->shapes = matrix_stack(
            spectrum->shapes, tidy_shape(motion->domain, matrix_multiply(motion->basis, w)));
    }
    return true;
}

// The quadratic formula is left standing unless something much shorter equals it.
static Matrix shortened(Matrix roots) {
    Matrix tidied = simplify_matrix(roots);
    for (size_t k = 0; k < roots.rows; k++) {
        size_t length = simplify_length(tidied.entries[k]);
        if (length > SHORT_LENGTH && 3 * length > 2 * simplify_length(roots.entries[k])) {
            tidied.entries[k] = roots.entries[k];
        }
    }
    return tidied;
}

static bool confirm_roots(const Domain *domain, Matrix p, Matrix roots) {
    Matrix remainders = matrix_new(p.pool, roots.rows, 1);
    for (size_t k = 0; k < roots.rows; k++) {
        if (simplify_length(roots.entries[k]) > MAX_LENGTH) {
            return false;
        }
        Matrix divided = deflate(p, roots.entries[k]);
        remainders.entries[k] = divided.entries[0];
        p = matrix_from(p.pool, divided.entries + 1, divided.rows - 1);
    }
    return survey_zero(domain, remainders, EFFORT_FULL) == FINDING_HOLDS;
}

bool spectrum_find(const SmallMotion *motion, const Characteristic *characteristic,
                   Spectrum *spectrum) {
    Matrix spring = simplify_matrix(characteristic->spring), p = characteristic->coefficients;
    Matrix roots = matrix_new(spring.pool, 0, 1);
    Error unused = {0};
    bool has_shapes = small_motion_has_shapes(motion, characteristic, &unused);
    if (characteristic->drag == DRAG_DAMPING) {
        p = matrix_characteristic(spring);
    }
    bool is_found = characteristic->drag == DRAG_GYROSCOPIC
                        ? solve_polynomial(motion->domain, p, guesses_for(spring), &roots)
                        : (has_shapes || characteristic->drag == DRAG_NONE) &&
                              find_eigenvalues(motion->domain, spring, &roots);
    if (!is_found || !confirm_roots(motion->domain, p, roots = shortened(roots))) {
        return false;
    }
    sort_roots(motion->domain, roots);
    *spectrum = (Spectrum){roots, matrix_new(spring.pool, roots.rows, 1),
                           matrix_new(spring.pool, 0, motion->basis.rows)};
    if (has_shapes && !find_shapes(motion, spring, spectrum)) {
        spectrum->shapes.rows = 0;
        return characteristic->drag != DRAG_DAMPING;
    }
    return true;
}

const Expr *spectrum_root(const Expr *square) {
    const Expr *plain = expr_sqrt(square), *tidied = simplify(plain);
    return tidied->kind == EXPR_NUMBER || 4 * simplify_length(tidied) < 3 * simplify_length(plain)
               ? tidied
               : plain;
}
