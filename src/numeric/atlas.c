#include "numeric/atlas.h"

enum {
    MOST_VALUES = 40000 // in one atlas: about 5 MB
};

typedef struct {
    const Expr *expr;
    const Ball *value;
} Known;

typedef struct {
    Sign trouble;
    size_t work;
    Matrix ranged;
    size_t count;
    Known known[];
} Spot;

static uint64_t key_of(const Recipe *recipe) {
    uint64_t key = hash_mix((uint64_t)recipe->precision.bits, recipe->manner.spread);
    key = hash_mix(hash_mix(hash_mix(key, recipe->parameter_seed), recipe->position_seed),
                   recipe->rate_seed);
    for (size_t i = 0; recipe->manner.spread == SPREAD_HINTED && i < recipe->manner.hint_count;
         i++) {
        key = hash_mix(key, hash_double(recipe->manner.hints[i]));
    }
    key = recipe->lure ? hash_mix(key, recipe->lure->equations.entries[0]->id) : key;
    return key ? key : 1;
}

// The values of the point's symbols and of `kept`, in `arena`.
static Spot *spot_of(Arena *arena, Point *point, Matrix kept) {
    const BallMatrix values = point_matrix(point, kept);
    const Script *script = point->recipe.script;
    const size_t lines = script->count < point->room ? script->count : point->room;
    size_t count = matrix_size(kept);
    for (size_t i = 1; i < lines; i++) {
        count += point->values[i] && script->lines[i].expr->symbol;
    }
    Spot *spot = arena_alloc(arena, 1, sizeof *spot + count * sizeof(Known));
    for (size_t i = 1; i < lines; i++) {
        if (point->values[i] && script->lines[i].expr->symbol) {
            spot->known[spot->count++] =
                (Known){script->lines[i].expr, ball_copy(arena, point->values[i])};
        }
    }
    for (size_t i = 0; i < matrix_size(kept); i++) {
        spot->known[spot->count++] = (Known){kept.entries[i], ball_copy(arena, values.entries[i])};
    }
    spot->ranged.columns = 1;
    for (size_t i = 0; i < point->ranged.rows; i++) {
        ARENA_PUSH(arena, spot->ranged.entries, spot->ranged.rows, point->ranged.entries[i]);
    }
    return spot;
}

static const Spot *explored(Point *point, const Domain *domain, Explorer *explore) {
    Atlas *atlas = domain->atlas;
    const bool has_room = atlas->value_count < MOST_VALUES;
    Arena *arena = has_room ? atlas->spots.arena : point_precision(point).arena;
    size_t work = 0;
    Point scout = *point;
    scout.recipe.work = &work;
    const Sign trouble = explore(&scout, domain->wider);
    Spot *spot =
        trouble == SIGN_ZERO ? spot_of(arena, &scout, atlas->kept) : ARENA_NEW(arena, Spot, 1);
    spot->trouble = trouble;
    spot->work = work;
    if (has_room) {
        map_put(&atlas->spots, key_of(&point->recipe), spot);
        atlas->value_count += 1 + spot->count;
    }
    return spot;
}

Sign atlas_enter(Point *point, const Domain *domain, Explorer *explore) {
    const Spot *spot = map_get(&domain->atlas->spots, key_of(&point->recipe));
    spot = spot ? spot : explored(point, domain, explore);
    *point->recipe.work += spot->work;
    for (size_t i = 0; i < spot->count; i++) {
        point_know(point, spot->known[i].expr, spot->known[i].value);
    }
    for (size_t i = 0; i < spot->ranged.rows; i++) {
        ARENA_PUSH(point_precision(point).arena, point->ranged.entries, point->ranged.rows,
                   spot->ranged.entries[i]);
    }
    return spot->trouble;
}
