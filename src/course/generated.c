#include "course/generated.h"

#include <string.h>

#include "base/text.h"
#include "course/derivation.h"
#include "mechanics/conservation.h"
#include "mechanics/quantity.h"

enum {
    MINUTES_A_QUESTION = 2
};

static void add_field(Text *text, const char *key, const char *value) {
    if (!value) {
        return;
    }
    text_format(text, "%s: ", key);
    for (const char *at = value; *at; at++) {
        text_add_bytes(text, at, 1);
        text_add(text, *at == '\n' ? "  " : "");
    }
    text_add(text, "\n");
}

static void add_paragraph(Text *text, const char *indent, const char *prose) {
    if (prose) {
        text_format(text, "%s%s\n\n", indent, prose);
    }
}

static void add_formulas(Text *text, const char *indent, Display display) {
    for (size_t i = 0; i < display.lines.count; i++) {
        text_format(text, "%s$$%s$$\n\n", indent, display.lines.items[i]);
    }
}

static void add_question(Text *text, const Deduction *step) {
    text_format(text, "```question %s\n", step->id);
    add_field(text, "ask", step->ask);
    text_format(text, "%s\n", step->fields);
    add_field(text, "prompt",
              step->prompt ? arena_format(text->arena, "%s =", step->prompt) : NULL);
    add_field(text, "hint", step->nudge);
    add_field(text, "hint", step->method);
    add_field(text, "after", step->remark);
    text_format(text, "solution: %s\n\n", step->working.lines.count ? step->how : step->method);
    add_formulas(text, "  ", step->working);
    text_add(text, "```\n\n");
}

static void add_step(Text *text, const Derivation *derivation, const Deduction *step) {
    const System *system = derivation->system;
    text_format(text, "## %s\n\n", step->title);
    add_paragraph(text, "", step->why);
    add_formulas(text, "", step->law ? display_line(system, step->law) : DISPLAY_NONE);
    add_formulas(text, "", step->given);
    if (step->ask) {
        for (size_t i = 0; i < COUNT_OF(step->needs) && step->needs[i]; i++) {
            const Deduction *earlier = derivation_find(derivation, step->needs[i]);
            add_formulas(text, "", earlier ? earlier->result : DISPLAY_NONE);
        }
        add_question(text, step);
        return;
    }
    add_paragraph(text, "", step->working.lines.count ? step->how : NULL);
    add_formulas(text, "", step->working);
    add_formulas(text, "", step->result);
    add_paragraph(text, "", step->remark);
}

// A picture needs numbers.
static bool can_be_drawn(const System *system) {
    bool has_values = system->kind != SYSTEM_VARIATIONAL || system->end_count > 0;
    for (size_t i = 0; i < system->parameters.rows; i++) {
        has_values &= system->parameters.entries[i]->symbol->has_value;
    }
    return has_values;
}

static void add_prediction(Text *text, const System *system) {
    const bool is_kept =
        conservation_holds(system, quantity_of(system, QUANTITY_ENERGY).entries[0]);
    const char *verdict = is_kept ? "It stays constant, and the last steps will show why."
                                  : "It changes, and the last step will show how fast.";
    text_add(text, "```predict energy-guess\n"
                   "ask: As it moves, its energy function $E$ will\n");
    text_format(text, "%s: stay constant\nreply: %s\n", is_kept ? "right" : "option", verdict);
    text_format(text, "%s: change\nreply: %s\n", is_kept ? "option" : "right", verdict);
    text_add(text,
             "hint: Look for drag, and for anything in $L$ that depends on time itself.\n```\n\n");
}

static void add_opening(Text *text, const Derivation *derivation) {
    const System *system = derivation->system;
    size_t questions = 0;
    for (size_t i = 0; i < derivation->count; i++) {
        questions += derivation->steps[i].ask != NULL;
    }
    text_add(text, "# ");
    for (const char *at = derivation->title; *at; at++) {
        text_add(text, strchr("\\$*_`<[", *at) ? "\\" : "");
        text_add_bytes(text, *at == '\n' ? " " : at, 1);
    }
    text_format(text, "\n\n```lesson\nminutes: %zu\n```\n\n```system\n",
                MINUTES_A_QUESTION * questions);
    for (size_t i = 0; i < system->fields.count; i++) {
        add_field(text, system->fields.items[i].key, system->fields.items[i].value);
    }
    const char *description = display_description(system);
    add_field(text, "legend", description && !strchr(description, '#') ? description : NULL);
    text_add(text, can_be_drawn(system) ? "```\n\n```picture\n```\n\n" : "```\n\n");
    add_paragraph(text, "", description);
    text_format(text,
                "You will derive the equation%s for %s in %zu questions. Type `?` at any of them "
                "for a hint.%s\n\n",
                system->coordinates.rows > 1 ? "s" : "", display_list(system, system->coordinates),
                questions,
                can_be_drawn(system) ? ""
                                     : " To have a live picture too, give the file values for its "
                                       "parameters, and its ends if it has any.");
    if (system->kind != SYSTEM_VARIATIONAL) {
        add_prediction(text, system);
    }
}

static void add_summary(Text *text, const Derivation *derivation) {
    text_add(text, "## What you found\n\n");
    bool is_past_equations = false;
    for (size_t i = 0; i < derivation->count; i++) {
        is_past_equations |= text_equal(derivation->steps[i].id, "eom");
        add_formulas(text, "", is_past_equations ? derivation->steps[i].result : DISPLAY_NONE);
    }
    add_paragraph(text, "",
                  can_be_drawn(derivation->system)
                      ? "Type `:lab` to change the numbers and watch what happens."
                      : NULL);
    add_paragraph(
        text, "",
        derivation->system->kind == SYSTEM_PARTICLES
            ? "The other routes reach the same equations by other steps; `--route` chooses one."
            : NULL);
}

bool generated_lesson(const System *system, Route route, Source *lesson, Error *error) {
    Derivation derivation;
    if (system->is_function) {
        return error_set(
            error,
            "A 'function' has no motion to teach. 'dalembert derive' works out its extrema.");
    }
    if (!derivation_make(system, route, &derivation, error)) {
        return false;
    }
    Text text = text_new(system->arena);
    add_opening(&text, &derivation);
    for (size_t i = 0; i < derivation.count; i++) {
        add_step(&text, &derivation, &derivation.steps[i]);
    }
    add_summary(&text, &derivation);
    *lesson = (Source){derivation.title, text.chars};
    return true;
}
