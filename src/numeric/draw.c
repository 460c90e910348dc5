#include "numeric/draw.h"

#include <math.h>
#include <stdbool.h>

#include "base/map.h"

// In (0, 1).
static double uniform(uint64_t *state) {
    *state = hash_mix(*state, 1);
    return ((double)(*state >> 12U) + 0.5) * 0x1p-52;
}

static bool chance(uint64_t *state, double probability) {
    return uniform(state) < probability;
}

static double decades(uint64_t *state, double lowest, double highest) {
    return pow(10, lowest + (highest - lowest) * uniform(state));
}

static double any_hint(uint64_t *state, Manner manner) {
    return manner.hints[(size_t)(uniform(state) * (double)manner.hint_count)];
}

static double hinted_size(uint64_t *state, Manner manner) {
    double size = any_hint(state, manner);
    if (chance(state, 0.25)) {
        const double other = any_hint(state, manner);
        size = chance(state, 0.5) ? size * other : size / other;
    }
    size = chance(state, 0.25) ? 1 / size : size;
    size = chance(state, 0.15) ? sqrt(size) : size;
    if (chance(state, 0.5)) {
        return size * decades(state, -1, 1);
    }
    const double side = chance(state, 0.5) ? 1 : -1;
    return size * (1 + side * decades(state, -12, 0));
}

static double draw_size(uint64_t *state, Manner manner) {
    // Some symbols stay ordinary, so that extremes meet moderate values too.
    const Spread spread = chance(state, 0.3) ? SPREAD_ORDINARY : manner.spread;
    if (spread == SPREAD_HINTED && manner.hint_count > 0) {
        const double size = hinted_size(state, manner);
        return isnormal(size) ? size : 1 + uniform(state);
    }
    if (spread == SPREAD_ORDINARY) {
        return 0.3 + 2.7 * uniform(state);
    }
    return spread == SPREAD_WILD ? decades(state, -9, 9) : decades(state, -2, 2);
}

double draw_value(uint64_t key, Manner manner, double lower, double upper) {
    const double size = draw_size(&key, manner);
    const double anywhere = chance(&key, 0.5) ? size : -size;
    const bool is_bounded = isfinite(lower) && isfinite(upper);
    if (anywhere > lower && anywhere < upper && (!is_bounded || manner.spread == SPREAD_HINTED)) {
        return anywhere;
    }
    if (!is_bounded) {
        return isfinite(lower) ? lower + size * fmax(1, fabs(lower) / 16)
                               : upper - size * fmax(1, fabs(upper) / 16);
    }
    const bool near_edge = manner.spread != SPREAD_ORDINARY && chance(&key, 0.5);
    const double share = near_edge ? decades(&key, -4, 0) : uniform(&key);
    return chance(&key, 0.5) ? lower + share * (upper - lower) : upper - share * (upper - lower);
}
