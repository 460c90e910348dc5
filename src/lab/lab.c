#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "lab/state.h"

static const LabCommand *find_command(const char *name) {
    for (const LabCommand *command = lab_commands; command->name; command++) {
        if (text_equal(command->name, name)) {
            return command;
        }
    }
    return NULL;
}

bool lab_is_key(const char *key) {
    const LabCommand *command = find_command(key);
    return command && command->phase != PHASE_LIVE;
}

// An error that has no place of its own is about the whole field.
static bool run_command(Lab *lab, const LabCommand *command, const Field *field, Error *error) {
    if (command->example && !field->value[0]) {
        return field_error(field, error, "Something has to follow, as in '%s %s'.", command->name,
                           command->example);
    }
    return command->run(lab, field, error) ||
           (!error->line && field_error(field, error, "%s", error->message));
}

static bool run_phase(Lab *lab, Fields picture, Phase phase, Error *error) {
    for (size_t i = 0; i < picture.count; i++) {
        const LabCommand *command = find_command(picture.items[i].key);
        if (command && command->phase == phase &&
            !run_command(lab, command, &picture.items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool read_system_hints(Lab *lab, Error *error) {
    const Fields fields = lab->bench->system->fields;
    for (size_t i = 0; i < fields.count; i++) {
        if (text_equal(fields.items[i].key, "draw") &&
            !scene_add_hint(lab->scene, &fields.items[i], error)) {
            return false;
        }
    }
    return true;
}

static void make_knobs(Lab *lab) {
    const Layout *layout = lab->layout;
    for (size_t i = layout->parameters; i < layout->size; i++) {
        if (!isnan(lab->bench->start[i])) {
            ARENA_PUSH(lab->arena, lab->knobs, lab->knob_count, i);
        }
    }
    for (size_t i = layout->q; !lab_is_variational(lab) && i < layout->multipliers; i++) {
        ARENA_PUSH(lab->arena, lab->knobs, lab->knob_count, i);
    }
}

// The picture's cases and hints can change what a rehearsal makes of the pace.
static bool begin(Lab *lab, Fields picture, Error *error) {
    lab->present_case = 0;
    if ((lab->case_count > 0 || fields_find(picture, "draw")) &&
        !lab_enter_case(lab, lab->case_count ? lab->cases[0] : (Case){0}, error)) {
        return false;
    }
    views_choose_coordinates(lab);
    lab->first_values = snapshot_copy(lab->arena, lab->layout, lab->bench->start);
    return true;
}

static bool open_lab(Lab *lab, Fields picture, Error *error) {
    if (!run_phase(lab, picture, PHASE_VALUES, error) || !lab_make_first_run(lab, error)) {
        return false;
    }
    lab->scene = scene_new(lab->bench);
    if (!read_system_hints(lab, error)) {
        return false;
    }
    if (!lab_rehearse(lab, error)) {
        const Field *blamed = fields_find(picture, lab->drive.rows > 0 ? "drive" : "set");
        return blamed && field_error(blamed, error, "%s", error->message);
    }
    lab_restart(lab);
    make_knobs(lab);
    views_offer(lab);
    if (!views_find(lab, "scene") && !scene_is_empty(lab->scene) && !lab_is_variational(lab)) {
        views_add(lab, (View){.name = "scene", .kind = VIEW_SCENE});
    }
    lab->view = views_find(lab, "plot") ? 1 : 0;
    if (!run_phase(lab, picture, PHASE_VIEWS, error) || !begin(lab, picture, error) ||
        !run_phase(lab, picture, PHASE_PATHS, error) ||
        !run_phase(lab, picture, PHASE_CHOICE, error)) {
        return false;
    }
    if (lab->view_count == 0) {
        return error_set(error, "This system has nothing that moves, so there is nothing to show.");
    }
    lab->is_open = true;
    return view_prepare(lab, &lab->views[lab->view], error);
}

Lab *lab_new(const System *system, Fields picture, Error *error) {
    Arena *arena = arena_new();
    Lab *lab = ARENA_NEW(arena, Lab, 1);
    lab->arena = arena;
    lab->bench = bench_new(arena, system);
    lab->layout = &lab->bench->layout;
    lab->drive = matrix_new(system->pool, 0, 1);
    lab->firmness = surface_firmness(arena, lab->layout);
    if (!open_lab(lab, picture, error)) {
        lab_free(lab);
        return NULL;
    }
    return lab;
}

void lab_free(Lab *lab) {
    if (!lab) {
        return;
    }
    views_forget(lab);
    action_free(lab->action);
    for (size_t r = 0; r < lab->run_count; r++) {
        motion_free(lab->runs[r].motion);
    }
    motion_free(lab->rehearsal.motion);
    arena_free(lab->arena);
}

// Up to the first turning point and somewhat beyond, where the action is usually still least.
static double usual_duration(const Lab *lab) {
    const Run *run = &lab->rehearsal;
    double duration = run_now(run)[0] / 2;
    for (size_t i = lab->layout->rates; i < lab->layout->multipliers; i++) {
        for (size_t k = 2; k < run->count; k++) {
            if (run_sample(run, k)[i] * run_sample(run, k - 1)[i] < 0) {
                duration = fmin(duration, 0.8 * run_sample(run, k)[0]);
            }
        }
    }
    if (!(duration > 0)) {
        return 1;
    }
    const double step = ladder_round_step(duration / 10);
    return step * floor(duration / step);
}

Action *lab_action(Lab *lab, Error *error) {
    if (!lab->action && action_suits(lab->bench, error)) {
        lab->action = action_new(lab->bench, lab->runs->dynamics, usual_duration(lab));
    }
    return lab->action;
}

size_t lab_shown(const Lab *lab, size_t shown[MOST_SHOWN]) {
    size_t count = 0;
    for (; count < lab->shown_count && count < MOST_SHOWN; count++) {
        shown[count] = lab->shown[count];
    }
    if (count > 0 && shown[count - 1] == lab->view) {
        return count;
    }
    const View *view = &lab->views[lab->view];
    const char *companion = view->kind == VIEW_PATH   ? "bump"
                            : view->kind == VIEW_BUMP ? "action"
                            : text_equal(view->name, "multipliers") && views_find(lab, "forces")
                                ? "forces"
                                : "scene";
    const View *other = views_find(lab, companion);
    if (!other || view->kind <= VIEW_FORCES || view->kind == VIEW_RACE) {
        shown[0] = lab->view;
        return 1;
    }
    shown[view->kind == VIEW_PATH] = (size_t)(other - lab->views);
    shown[view->kind != VIEW_PATH] = lab->view;
    return 2;
}

static Names command_names(Arena *arena) {
    Names names = {0};
    for (const LabCommand *command = lab_commands; command->name; command++) {
        ARENA_PUSH(arena, names.items, names.count, command->name);
    }
    return names;
}

bool lab_command(Lab *lab, const char *line, Error *error) {
    // Abbreviations keep their text, so the line has to last.
    const Field whole = {.key = "", .value = arena_format(lab->arena, "%s", line)};
    size_t start = strspn(line, " \t:"), end = start;
    while (isalpha((unsigned char)line[end])) {
        end++;
    }
    Field field = whole;
    field.source.text = whole.value;
    const Field word = field_part(lab->arena, &field, (Span){start, end});
    Field rest = field_part(lab->arena, &field, (Span){end + (line[end] == ':'), strlen(line)});
    const LabCommand *command = rest.value[0] == '=' ? NULL : find_command(word.value);
    if (views_find(lab, word.value) && !rest.value[0]) {
        return run_command(lab, find_command("show"), &word, error);
    }
    if (!command && strchr(line, '=')) {
        command = find_command("set");
        rest = field_part(lab->arena, &field, (Span){start, strlen(line)});
    }
    if (!command) {
        const Names names = command_names(lab->arena);
        const char *nearest = text_nearest(word.value, names.items, names.count);
        return field_error(word.value[0] ? &word : &field, error, "The lab has no such command. %s",
                           nearest ? arena_format(lab->arena, "Did you mean '%s'?", nearest)
                                   : "Try 'plot' and an expression, or a name, '=' and a value.");
    }
    return run_command(lab, command, &rest, error);
}

Names lab_names(Arena *arena, const Lab *lab) {
    Names names = command_names(arena);
    const Names own = scope_names(arena, lab->bench->scope);
    for (size_t i = 0; i < own.count; i++) {
        ARENA_PUSH(arena, names.items, names.count, own.items[i]);
    }
    for (size_t i = 0; i < lab->view_count; i++) {
        if (!find_command(lab->views[i].name)) {
            ARENA_PUSH(arena, names.items, names.count, lab->views[i].name);
        }
    }
    return names;
}

bool lab_compare(Lab *lab, const char *equations, Error *error) {
    const Field field = {.key = "mine", .value = equations, .source.text = equations};
    return find_command("mine")->run(lab, &field, error);
}
