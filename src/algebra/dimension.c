#include "algebra/dimension.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum {
    DEEPEST_BRACKETS = 8
};

static const char *const base_names[BASE_COUNT] = {"kg", "m", "s", "A", "K"};

typedef struct {
    Dimension dimension;
    double scale;
} Unit;

static const struct {
    const char *name;
    double scale, power[BASE_COUNT];
} units[] = {
    {"kg", 1, {1}},
    {"g", 1e-3, {1}},
    {"m", 1, {0, 1}},
    {"s", 1, {0, 0, 1}},
    {"sec", 1, {0, 0, 1}},
    {"min", 60, {0, 0, 1}},
    {"h", 3600, {0, 0, 1}},
    {"day", 86400, {0, 0, 1}},
    {"A", 1, {0, 0, 0, 1}},
    {"K", 1, {0, 0, 0, 0, 1}},
    {"rad", 1, {0}},
    {"deg", M_PI / 180, {0}},
    {"°", M_PI / 180, {0}},
    {"rpm", M_PI / 30, {0, 0, -1}},
    {"Hz", 1, {0, 0, -1}},
    {"N", 1, {1, 1, -2}},
    {"Nm", 1, {1, 2, -2}},
    {"Ns", 1, {1, 1, -1}},
    {"J", 1, {1, 2, -2}},
    {"W", 1, {1, 2, -3}},
    {"Pa", 1, {1, -1, -2}},
    {"C", 1, {0, 0, 1, 1}},
    {"V", 1, {1, 2, -3, -1}},
    {"T", 1, {1, 0, -2, -1}},
    {"F", 1, {-1, -2, 4, 2}},
    {"H", 1, {1, 2, -2, -2}},
    {"ohm", 1, {1, 2, -3, -2}},
};

static const struct {
    const char *name;
    double scale;
} prefixes[] = {{"", 1},    {"k", 1e3},  {"c", 1e-2}, {"m", 1e-3}, {"M", 1e6},
                {"G", 1e9}, {"µ", 1e-6}, {"μ", 1e-6}, {"u", 1e-6}, {"n", 1e-9}};

Dimension dimension_times(Dimension a, Dimension b, double power) {
    Dimension product = {.is_known = a.is_known && b.is_known};
    for (size_t i = 0; i < BASE_COUNT && product.is_known; i++) {
        product.power[i] = a.power[i] + power * b.power[i];
    }
    return product;
}

bool dimension_agree(Dimension a, Dimension b) {
    for (size_t i = 0; i < BASE_COUNT && a.is_known && b.is_known; i++) {
        if (fabs(a.power[i] - b.power[i]) > 1e-9) {
            return false;
        }
    }
    return true;
}

// The base units whose powers have this sign.
static Text powers_text(Arena *arena, Dimension dimension, double sign) {
    Text text = text_new(arena);
    for (size_t i = 0; i < BASE_COUNT; i++) {
        const double power = sign * dimension.power[i];
        if (power > 1e-9) {
            text_format(&text, "%s%s", text.length ? " " : "", base_names[i]);
        }
        if (power > 1e-9 && fabs(power - 1) > 1e-9) {
            text_format(&text, "^%.3g", power);
        }
    }
    return text;
}

char *dimension_text(Arena *arena, Dimension dimension) {
    const Text above = powers_text(arena, dimension, 1), below = powers_text(arena, dimension, -1);
    const bool needs_brackets = strchr(below.chars, ' ');
    return arena_format(arena, "%s%s%s%s%s", above.length ? above.chars : "1",
                        below.length ? "/" : "", needs_brackets ? "(" : "", below.chars,
                        needs_brackets ? ")" : "");
}

typedef struct {
    const char *text;
    size_t at;
    Error *error;
} Reader;

static bool take(Reader *reader, const char *word) {
    reader->at += strspn(reader->text + reader->at, " \t");
    const bool is_there = text_starts_with(reader->text + reader->at, word);
    reader->at += is_there ? strlen(word) : 0;
    return is_there;
}

static bool read_name(Reader *reader, Unit *unit) {
    const char *word = reader->text + reader->at;
    for (size_t p = 0; p < COUNT_OF(prefixes); p++) {
        for (size_t u = 0; u < COUNT_OF(units) && text_starts_with(word, prefixes[p].name); u++) {
            const char *rest = word + strlen(prefixes[p].name);
            if (text_starts_with(rest, units[u].name) &&
                !isalpha((unsigned char)rest[strlen(units[u].name)])) {
                *unit = (Unit){DIMENSION_PURE, prefixes[p].scale * units[u].scale};
                memcpy(unit->dimension.power, units[u].power, sizeof units[u].power);
                reader->at += (size_t)(rest - word) + strlen(units[u].name);
                return true;
            }
        }
    }
    const size_t length = strcspn(word, " */^()");
    return error_at(reader->error, (Span){reader->at, reader->at + length},
                    "Unknown unit '%.*s'. Write SI units, as in kg*m^2, N/m or 1/s.", (int)length,
                    word);
}

static double read_power(Reader *reader) {
    static const char *const raised[] = {"¹", "²", "³", "⁴"};
    const double sign = take(reader, "⁻") ? -1 : 1;
    for (size_t i = 0; i < COUNT_OF(raised); i++) {
        if (take(reader, raised[i])) {
            return sign * (double)(i + 1);
        }
    }
    if (!take(reader, "^") && !take(reader, "**")) {
        return 1;
    }
    const bool is_bracketed = take(reader, "(") || take(reader, "{");
    char *end = NULL;
    double power = take(reader, "−") ? -1 : 1;
    power *= strtod(reader->text + reader->at, &end);
    if (is_bracketed && *end == '/') {
        power /= strtod(end + 1, &end);
    }
    reader->at = (size_t)(end - reader->text);
    return !is_bracketed || take(reader, ")") || take(reader, "}") ? power : 0;
}

static bool read_product(Reader *reader, size_t depth, Unit *product) {
    *product = (Unit){DIMENSION_PURE, 1};
    // As in print, everything side by side after a slash is below it: J/kg K.
    for (double side = 1; !take(reader, ")");) {
        if (!reader->text[reader->at]) {
            return depth == 0 ||
                   error_at(reader->error, (Span){0, reader->at}, "A bracket is not closed.");
        }
        side = take(reader, "/") ? -1 : take(reader, "*") ? 1 : side;
        (void)(take(reader, "·") || take(reader, "⋅") || take(reader, "."));
        Unit factor = {DIMENSION_PURE, 1};
        const bool is_group = depth < DEEPEST_BRACKETS && take(reader, "(");
        if (is_group ? !read_product(reader, depth + 1, &factor)
                     : !take(reader, "1") && !read_name(reader, &factor)) {
            return false;
        }
        const double power = side * read_power(reader);
        if (!isnormal(power)) {
            return error_at(reader->error, (Span){0, reader->at}, "Expected a number after '^'.");
        }
        product->dimension = dimension_times(product->dimension, factor.dimension, power);
        product->scale *= pow(factor.scale, power);
    }
    return depth > 0 || error_at(reader->error, (Span){0, reader->at}, "A bracket is not opened.");
}

bool unit_read(const char *text, Dimension *dimension, double *scale, Error *error) {
    Reader reader = {.text = text, .error = error};
    Unit unit = {0};
    if (!read_product(&reader, 0, &unit)) {
        return false;
    }
    *dimension = unit.dimension;
    *scale = unit.scale;
    return true;
}
