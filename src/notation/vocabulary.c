#include "notation/vocabulary.h"

#include "base/text.h"

// In alphabetical order, whatever the case.
static const Word words[] = {
    {"abs", "abs", WORD_ELEMENTARY, 1, 1},
    {"acos", "acos", WORD_ELEMENTARY, 1, 1},
    {"acosh", "acosh", WORD_ELEMENTARY, 1, 1},
    {"acot", "acot", WORD_ELEMENTARY, 1, 1},
    {"acoth", "acoth", WORD_ELEMENTARY, 1, 1},
    {"acsc", "acsc", WORD_ELEMENTARY, 1, 1},
    {"acsch", "acsch", WORD_ELEMENTARY, 1, 1},
    {"and", "and", WORD_AND, 0, 0},
    {"arccos", "acos", WORD_ELEMENTARY, 1, 1},
    {"arccosec", "acsc", WORD_ELEMENTARY, 1, 1},
    {"arccosech", "acsch", WORD_ELEMENTARY, 1, 1},
    {"arccosh", "acosh", WORD_ELEMENTARY, 1, 1},
    {"arccot", "acot", WORD_ELEMENTARY, 1, 1},
    {"arccoth", "acoth", WORD_ELEMENTARY, 1, 1},
    {"arccsc", "acsc", WORD_ELEMENTARY, 1, 1},
    {"arccsch", "acsch", WORD_ELEMENTARY, 1, 1},
    {"arcosh", "acosh", WORD_ELEMENTARY, 1, 1},
    {"arcoth", "acoth", WORD_ELEMENTARY, 1, 1},
    {"arcsch", "acsch", WORD_ELEMENTARY, 1, 1},
    {"arcsec", "asec", WORD_ELEMENTARY, 1, 1},
    {"arcsech", "asech", WORD_ELEMENTARY, 1, 1},
    {"arcsin", "asin", WORD_ELEMENTARY, 1, 1},
    {"arcsinh", "asinh", WORD_ELEMENTARY, 1, 1},
    {"arctan", "atan", WORD_ELEMENTARY, 1, 2},
    {"arctan2", "atan2", WORD_FUNCTION, 2, 2},
    {"arctanh", "atanh", WORD_ELEMENTARY, 1, 1},
    {"array", "matrix", WORD_FUNCTION, 1, ANY_COUNT},
    {"arsech", "asech", WORD_ELEMENTARY, 1, 1},
    {"arsinh", "asinh", WORD_ELEMENTARY, 1, 1},
    {"artanh", "atanh", WORD_ELEMENTARY, 1, 1},
    {"asec", "asec", WORD_ELEMENTARY, 1, 1},
    {"asech", "asech", WORD_ELEMENTARY, 1, 1},
    {"asin", "asin", WORD_ELEMENTARY, 1, 1},
    {"asinh", "asinh", WORD_ELEMENTARY, 1, 1},
    {"atan", "atan", WORD_ELEMENTARY, 1, 2},
    {"atan2", "atan2", WORD_FUNCTION, 2, 2},
    {"atanh", "atanh", WORD_ELEMENTARY, 1, 1},
    {"cbrt", "cbrt", WORD_ELEMENTARY, 1, 1},
    {"ceil", "ceil", WORD_UNSUPPORTED, 0, 0},
    {"ceiling", "ceiling", WORD_UNSUPPORTED, 0, 0},
    {"column", "column", WORD_AUTHORS, 2, 2},
    {"conjugate", "conjugate", WORD_UNSUPPORTED, 0, 0},
    {"cos", "cos", WORD_CIRCULAR, 1, 1},
    {"cosec", "csc", WORD_CIRCULAR, 1, 1},
    {"cosech", "csch", WORD_CIRCULAR, 1, 1},
    {"cosh", "cosh", WORD_CIRCULAR, 1, 1},
    {"cot", "cot", WORD_CIRCULAR, 1, 1},
    {"coth", "coth", WORD_CIRCULAR, 1, 1},
    {"cross", "cross", WORD_FUNCTION, 2, 2},
    {"csc", "csc", WORD_CIRCULAR, 1, 1},
    {"csch", "csch", WORD_CIRCULAR, 1, 1},
    {"curl", "curl", WORD_UNSUPPORTED, 0, 0},
    {"D", "diff", WORD_FUNCTION, 1, ANY_COUNT},
    {"ddot", "ddot", WORD_FUNCTION, 1, 1},
    {"deg", "deg", WORD_DEGREES, 0, 0},
    {"degree", "deg", WORD_DEGREES, 0, 0},
    {"Degree", "deg", WORD_DEGREES, 0, 0},
    {"degrees", "deg", WORD_DEGREES, 0, 0},
    {"derivative", "diff", WORD_FUNCTION, 1, ANY_COUNT},
    {"det", "det", WORD_FUNCTION, 1, 1},
    {"determinant", "det", WORD_FUNCTION, 1, 1},
    {"diag", "diag", WORD_FUNCTION, 1, ANY_COUNT},
    {"DiagonalMatrix", "diag", WORD_FUNCTION, 1, ANY_COUNT},
    {"diff", "diff", WORD_FUNCTION, 1, ANY_COUNT},
    {"div", "div", WORD_UNSUPPORTED, 0, 0},
    {"dot", "dot", WORD_FUNCTION, 1, 2},
    {"Dt", "diff", WORD_FUNCTION, 1, ANY_COUNT},
    {"entry", "entry", WORD_AUTHORS, 2, 3},
    {"Eq", "Eq", WORD_FUNCTION, 2, 2},
    {"exp", "exp", WORD_ELEMENTARY, 1, 1},
    {"factorial", "factorial", WORD_UNSUPPORTED, 0, 0},
    {"findroot", "findroot", WORD_AUTHORS, 4, 4},
    {"floor", "floor", WORD_UNSUPPORTED, 0, 0},
    {"generic", "generic", WORD_AUTHORS, 1, ANY_COUNT},
    {"grad", "grad", WORD_UNSUPPORTED, 0, 0},
    {"heaviside", "heaviside", WORD_UNSUPPORTED, 0, 0},
    {"Hold", "hold", WORD_FUNCTION, 1, 1},
    {"identity", "identity", WORD_AUTHORS, 1, 1},
    {"ImmutableMatrix", "matrix", WORD_FUNCTION, 1, ANY_COUNT},
    {"inf", "inf", WORD_CONSTANT, 0, 0},
    {"infinity", "inf", WORD_CONSTANT, 0, 0},
    {"Infinity", "inf", WORD_CONSTANT, 0, 0},
    {"infty", "inf", WORD_CONSTANT, 0, 0},
    {"int", "int", WORD_UNSUPPORTED, 0, 0},
    {"integral", "integral", WORD_AUTHORS, 4, 4},
    {"integrate", "integrate", WORD_UNSUPPORTED, 0, 0},
    {"inv", "inv", WORD_FUNCTION, 1, 1},
    {"inverse", "inv", WORD_FUNCTION, 1, 1},
    {"invert", "inv", WORD_FUNCTION, 1, 1},
    {"lim", "lim", WORD_UNSUPPORTED, 0, 0},
    {"limit", "limit", WORD_UNSUPPORTED, 0, 0},
    {"linear", "linear", WORD_AUTHORS, 2, 3},
    {"ln", "log", WORD_ELEMENTARY, 1, 1},
    {"log", "log", WORD_ELEMENTARY, 1, 2},
    {"log10", "log10", WORD_FUNCTION, 1, 1},
    {"log2", "log2", WORD_FUNCTION, 1, 1},
    {"matrix", "matrix", WORD_FUNCTION, 1, ANY_COUNT},
    {"MatrixForm", "matrix", WORD_FUNCTION, 1, ANY_COUNT},
    {"max", "max", WORD_FUNCTION, 2, ANY_COUNT},
    {"min", "min", WORD_FUNCTION, 2, ANY_COUNT},
    {"mod", "mod", WORD_UNSUPPORTED, 0, 0},
    {"norm", "norm", WORD_FUNCTION, 1, 1},
    {"oo", "inf", WORD_CONSTANT, 0, 0},
    {"or", "or", WORD_OR, 0, 0},
    {"partial", "partial", WORD_FUNCTION, 2, ANY_COUNT},
    {"Pi", "pi", WORD_CONSTANT, 0, 0},
    {"piecewise", "piecewise", WORD_UNSUPPORTED, 0, 0},
    {"pow", "pow", WORD_FUNCTION, 2, 2},
    {"power", "pow", WORD_FUNCTION, 2, 2},
    {"quadrature", "quadrature", WORD_AUTHORS, 4, 4},
    {"rational", "rational", WORD_FUNCTION, 2, 2},
    {"round", "round", WORD_UNSUPPORTED, 0, 0},
    {"row", "row", WORD_AUTHORS, 2, 2},
    {"sec", "sec", WORD_CIRCULAR, 1, 1},
    {"sech", "sech", WORD_CIRCULAR, 1, 1},
    {"sgn", "sign", WORD_ELEMENTARY, 1, 1},
    {"sign", "sign", WORD_FUNCTION, 1, 1},
    {"signum", "sign", WORD_FUNCTION, 1, 1},
    {"sin", "sin", WORD_CIRCULAR, 1, 1},
    {"sinh", "sinh", WORD_CIRCULAR, 1, 1},
    {"solve", "solve", WORD_AUTHORS, 2, 2},
    {"sqrt", "sqrt", WORD_ELEMENTARY, 1, 1},
    {"subs", "subs", WORD_AUTHORS, 3, 3},
    {"sum", "sum", WORD_UNSUPPORTED, 0, 0},
    {"tan", "tan", WORD_CIRCULAR, 1, 1},
    {"tanh", "tanh", WORD_CIRCULAR, 1, 1},
    {"tr", "trace", WORD_FUNCTION, 1, 1},
    {"trace", "trace", WORD_FUNCTION, 1, 1},
    {"transpose", "transpose", WORD_FUNCTION, 1, 1},
};

static int lower_case(int code) {
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

bool word_is_elementary(const Word *word) {
    return word->kind == WORD_CIRCULAR || word->kind == WORD_ELEMENTARY;
}

static const Word *first_with_initial(int initial) {
    size_t low = 0, high = COUNT_OF(words);
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (lower_case(words[middle].spelling[0]) < initial) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return words + low;
}

static bool has_initial(const Word *word, int initial) {
    return word < words + COUNT_OF(words) && lower_case(word->spelling[0]) == initial;
}

const Word *vocabulary_find(const char *spelling) {
    const int initial = lower_case(spelling[0]);
    for (const Word *word = first_with_initial(initial); has_initial(word, initial); word++) {
        if (text_equal(word->spelling, spelling)) {
            return word;
        }
    }
    return NULL;
}

// Capitals may start a function's name, and follow "Arc". So Ln is a logarithm, but lN is not.
static bool is_spelled(const Word *word, const Glyph *glyphs, bool is_arc) {
    for (size_t i = 0; word->spelling[i]; i++) {
        const bool may_be_capital =
            word->kind <= WORD_UNSUPPORTED && (i == 0 || (i == 3 && is_arc));
        const int letter = (unsigned char)word->spelling[i];
        if (letter != glyphs[i].code && !(may_be_capital && letter == lower_case(glyphs[i].code))) {
            return false;
        }
    }
    return true;
}

const Word *vocabulary_match(const Glyph *glyphs, const Word *previous) {
    const int initial = lower_case(glyphs[0].code);
    const bool is_arc = glyphs_spell(glyphs, "Arc") > 0;
    for (const Word *word = previous ? previous + 1 : first_with_initial(initial);
         has_initial(word, initial); word++) {
        if (is_spelled(word, glyphs, is_arc)) {
            return word;
        }
    }
    return NULL;
}
