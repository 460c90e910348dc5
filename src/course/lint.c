#include "course/lint.h"

#include "base/text.h"
#include "course/formula.h"
#include "course/lint_question.h"
#include "course/markdown.h"
#include "notation/lower.h"

// Abbreviations are read only when first needed, so a faulty one could lie in wait.
static void check_abbreviations(Arena *arena, const System *system, Faults *faults) {
    const Names names = scope_names(arena, system->scope);
    for (size_t i = 0; i < names.count; i++) {
        const Binding *binding = scope_find(system->scope, names.items[i]);
        Value value = {0};
        Error error = {0};
        if (binding->kind == BINDING_ABBREVIATION &&
            !lower_binding(system->scope, binding, &value, &error)) {
            faults_add(faults, &error, &binding->definition);
        }
    }
}

static void check_system_block(Arena *arena, const Fields *block, Faults *faults) {
    Stage stage = {.arena = arena, .block = block};
    Error error = {0};
    if (!stage_system(&stage, &error)) {
        faults_add(faults, &error, block->count > 0 ? block->items : NULL);
        return;
    }
    check_abbreviations(arena, stage.system, faults);
    for (size_t i = 0; i < block->count; i++) {
        if (text_equal(block->items[i].key, "legend")) {
            markdown_check(&stage, &block->items[i], faults);
        }
    }
}

static void check_picture(Arena *arena, const Setting *picture, Faults *faults) {
    Error error = {0};
    Lab *lab = picture_open(arena, picture, &error);
    if (!lab) {
        faults_add(faults, &error, &picture->place);
    }
    lab_free(lab);
}

static void check_step(Arena *arena, const Step *step, const Step *before, Faults *faults) {
    if (step->system && (!before || step->system != before->system)) {
        check_system_block(arena, step->system, faults);
    }
    if (step->picture && (!before || step->picture != before->picture)) {
        check_picture(arena, step->picture, faults);
    }
    for (size_t i = 0; i < step->passage_count; i++) {
        Stage stage = {.arena = arena, .block = step->passages[i].system};
        markdown_check(&stage, &step->passages[i].text, faults);
    }
    if (step->question) {
        lint_question(arena, step, faults);
    }
}

static void check_claims(Arena *arena, const Setting *block, Faults *faults) {
    Stage stage = {.arena = arena, .block = block->system, .extra = block->fields};
    for (size_t i = 0; i < block->fields.count; i++) {
        const Field *field = &block->fields.items[i];
        if (text_equal(field->key, "confirm")) {
            formula_confirm(&stage, field, field, block->fields, faults);
        }
    }
}

void lint_lesson(Source source, Faults *faults) {
    Arena *arena = arena_new(), *scratch = arena_new();
    const Lesson *lesson = lesson_read_all(arena, source, faults);
    for (size_t i = 0; i < lesson->step_count; i++) {
        check_step(scratch, &lesson->steps[i], i > 0 ? &lesson->steps[i - 1] : NULL, faults);
        arena_reset(scratch);
    }
    for (size_t i = 0; i < lesson->claim_count; i++) {
        check_claims(scratch, &lesson->claims[i], faults);
        arena_reset(scratch);
    }
    arena_free(scratch);
    arena_free(arena);
    faults_sort(faults);
}

void lint_system(Source source, Faults *faults) {
    Arena *arena = arena_new();
    Error error = {0};
    const System *system = system_read(arena, source, &error);
    if (system) {
        check_abbreviations(arena, system, faults);
    }
    // Only a picture reads the `draw` lines.
    const bool is_drawn = system && fields_find(system->fields, "draw");
    Lab *lab = is_drawn ? lab_new(system, (Fields){0}, &error) : NULL;
    if (!system || (is_drawn && !lab)) {
        const Field top = {.value = "", .source = source};
        faults_add(faults, &error, &top);
    }
    lab_free(lab);
    arena_free(arena);
}
