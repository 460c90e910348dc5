// Changing the path: by the keys, by relaxing, and by itself while nobody has touched it.
#include <math.h>

#include "lab/paths.h"

#define GLIDE_SECONDS 1.5
#define BEND_WIDTH 0.17
#define RACE_LAP_SECONDS (RACE_SECONDS + 2.5)

Path action_path_at(Action *action, double size) {
    path_combine(action->functional, 1, action->base, size, action->bump, action->scratch);
    return action->scratch;
}

void action_take_hold(Action *action) {
    action->is_handled = true;
    action->is_gliding = false;
}

void action_move_handle(Action *action, int by) {
    const size_t count = HANDLES * action->bench->layout.coordinate_count;
    action->handle = (action->handle + (by > 0 ? 1 : count - 1)) % count;
    action_take_hold(action);
}

void action_bend(Action *action, int by) {
    action_take_hold(action);
    path_combine(action->functional, action->size, action->bump, 0, action->bump, action->bump);
    action->size = 1;
    action->is_bent = true;
    action_add_arch(action, action->handle / HANDLES, by * action->height / 20,
                    action_handle_fraction(action->handle), BEND_WIDTH);
}

void action_resize(Action *action, int by) {
    action_take_hold(action);
    action->size = fmin(fmax((round(action->size * 10) + by) / 10, -1), 1);
}

// The path keeps its place: what it differs by from the stationary one becomes the bump.
bool action_relax(Action *action, Error *error) {
    Functional *functional = action->functional;
    const Path target = path_zero(functional), path = action_path_at(action, action->size);
    path_combine(functional, 1, path, 0, path, target);
    const Stationary nature = functional_relax(
        functional, action->anchor,
        action->nature != STATIONARY_SADDLE && action->nature != STATIONARY_GREATEST, target);
    if (nature == STATIONARY_NONE) {
        return error_set(error, "Relaxing finds no stationary path near this one.");
    }
    action->nature = nature;
    action->stationary = target;
    path_combine(functional, 1, path, -1, target, action->bump);
    path_combine(functional, 1, target, 0, target, action->base);
    action->typed_base = (Typed){0};
    action->size = 1;
    action->clock = 0;
    action->is_handled = action->is_gliding = true;
    return true;
}

bool action_is_moving(const Action *action) {
    return action->is_prepared && (!action->is_handled || action->is_gliding || action->is_racing);
}

void action_advance(Action *action, double seconds) {
    action->clock += seconds;
    action->race_clock =
        action->is_racing ? fmod(action->race_clock + seconds, RACE_LAP_SECONDS) : 0;
    if (action->is_gliding) {
        action->is_gliding = action->clock < GLIDE_SECONDS;
        action->size = action->is_gliding ? (1 + cos(M_PI * action->clock / GLIDE_SECONDS)) / 2 : 0;
    } else if (!action->is_handled) {
        action->size = cos(action->clock);
    }
}

void action_finish(Action *action) {
    action->size = action->is_gliding ? 0 : action->is_handled ? action->size : 1;
    action->is_gliding = false;
    action->race_clock = 0.75 * RACE_SECONDS;
}
