#include "course/present.h"

#include <string.h>

#include "base/text.h"
#include "course/markdown.h"
#include "notation/parse.h"

void present_prose(Arena *arena, Page *page, const Step *step) {
    Stage stage = {.arena = arena};
    for (size_t i = 0; i < step->passage_count; i++) {
        if (stage.block != step->passages[i].system) {
            stage = (Stage){.arena = arena, .block = step->passages[i].system};
        }
        page_append(arena, page, markdown_page(&stage, &step->passages[i].text));
    }
}

// Appends what is asked, and the options of a choice.
static void present_question(Page *page, Task *task) {
    Arena *arena = task->stage.arena;
    const Question *question = task->question;
    const Field *ask = task->is_elsewhere ? fields_find(question->fields, "review-ask") : NULL;
    const char *lead = question->kind == QUESTION_PREDICTION ? "Predict." : "";
    page_append(arena, page,
                markdown_note(&task->stage, ask ? ask : question->ask, TONE_QUESTION, lead));
    for (size_t i = 0; i < question->options.count; i++) {
        const Prose option = markdown_prose(&task->stage, &question->options.items[i].answer);
        page_add(arena, page,
                 (Block){.kind = BLOCK_ITEM,
                         .prose = option,
                         .text = arena_format(arena, "%c)", option_letter(i))});
    }
}

// A line of the system's file as its author wrote it, in LaTeX; NULL if it cannot be read alone.
static const char *as_written(Arena *arena, const System *system, const Field *field) {
    const Syntax *syntax = NULL;
    Error error = {0};
    return parse_field(arena, system->scope, field, &syntax, &error)
               ? print_syntax(arena, syntax, FORM_LATEX)
               : NULL;
}

static void add_symbols(Arena *arena, Page *page, const char *caption, Matrix symbols) {
    Text text = text_new(arena);
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;
        if (symbol->is_hidden) {
            continue;
        }
        const char *latex = print_name_latex(arena, symbol->name);
        text_format(&text, "%s$%s$", text.length ? ", " : "", latex);
        if (!text_equal(latex, symbol->name)) {
            text_format(&text, " (`%s`)", symbol->name);
        }
        if (symbol->lower && symbol->upper) {
            text_format(&text, " between $%s$ and $%s$",
                        print_expr(arena, symbol->lower, FORM_LATEX),
                        print_expr(arena, symbol->upper, FORM_LATEX));
        }
    }
    if (text.length > 0) {
        page_item(arena, page, arena_format(arena, "%s: %s", caption, text.chars));
    }
}

// One that stands for a quantity is only named, since its value may be what is being asked for.
static void add_abbreviations(Arena *arena, Page *page, const System *system) {
    const Names names = scope_names(arena, system->scope);
    Text text = text_new(arena);
    for (size_t i = 0; i < names.count; i++) {
        const Binding *binding = scope_find(system->scope, names.items[i]);
        if (binding->kind != BINDING_ABBREVIATION) {
            continue;
        }
        const char *definition = binding->definition.value;
        const char *meaning = strchr(definition, '@') || strstr(definition, "generic")
                                  ? NULL
                                  : as_written(arena, system, &binding->definition);
        const char *latex = print_name_latex(arena, binding->name);
        text_format(&text, "%s$%s%s%s$", text.length ? ", " : "", latex, meaning ? " = " : "",
                    meaning ? meaning : "");
        if (!text_equal(latex, binding->name)) {
            text_format(&text, " (`%s`)", binding->name);
        }
    }
    if (text.length > 0) {
        page_item(arena, page, arena_format(arena, "You may also use: %s", text.chars));
    }
}

static bool is_generic(const System *system) {
    for (size_t i = 0; i < system->fields.count; i++) {
        const Field *field = &system->fields.items[i];
        if (text_equal(field->key, "particle") && strstr(field->value, "generic")) {
            return true;
        }
    }
    return false;
}

void present_names(Arena *arena, Page *page, const System *system) {
    // In a general derivation, the system that checks the answers is not the learner's business.
    if (!is_generic(system)) {
        add_symbols(arena, page, "Coordinates, in order", system->coordinates);
        add_symbols(arena, page, "Constants", system->parameters);
        add_symbols(arena, page, "Multipliers", system->multipliers);
    }
    add_abbreviations(arena, page, system);
}

void present_legend(Stage *stage, Page *page, Fields fields) {
    for (size_t i = 0; i < fields.count; i++) {
        if (text_equal(fields.items[i].key, "legend")) {
            const Prose prose = markdown_prose(stage, &fields.items[i]);
            page_add(stage->arena, page, (Block){.kind = BLOCK_ITEM, .prose = prose});
        }
    }
}

static void add_particles(Arena *arena, Page *page, const System *system) {
    for (size_t i = 0; i < system->particle_count; i++) {
        const Particle *particle = &system->particles[i];
        const char *position =
            print_matrix(arena, matrix_transpose(particle->position), FORM_LATEX);
        page_item(arena, page,
                  arena_format(arena, "Particle %zu, of mass $%s$, is at", i + 1,
                               print_expr(arena, particle->mass, FORM_LATEX)));
        Block *block = page_maths(arena, page, position);
        block->depth = 1;
        block->is_tight = true;
    }
}

// For a learner who meets the system in a review, with no lesson to introduce it.
static void describe_system(Arena *arena, Page *page, const System *system) {
    static const char *const captions[][2] = {
        {"gravity", "Acceleration of gravity"},
        {"potential", "Further potential energy"},
        {"kinetic", "Further kinetic energy"},
        {"force", "Further force"},
        {"generalized-force", "Further generalized force"},
        {"lagrangian", "Lagrangian"},
        {"integrand", "Integrand"},
        {"constraint", "Constraint"},
        {"ends", "End values"},
        {"assume", "Assume"},
    };
    page_add(arena, page,
             (Block){.kind = BLOCK_HEADING, .prose = prose_plain(arena, system->title)});
    present_names(arena, page, system);
    add_particles(arena, page, system);
    for (size_t k = 0; k < COUNT_OF(captions); k++) {
        for (size_t i = 0; i < system->fields.count; i++) {
            const Field *field = &system->fields.items[i];
            if (text_equal(field->key, captions[k][0])) {
                const char *latex = as_written(arena, system, field);
                page_item(arena, page,
                          arena_format(arena, latex ? "%s: $%s$" : "%s: `%s`", captions[k][1],
                                       latex ? latex : field_one_line(arena, field)));
            }
        }
    }
}

Page present_stop(Arena *arena, const Stop *stop, Task *task) {
    Page page = {0};
    if (stop->is_review) {
        const char *title = listing_title(arena, &stop->listing, stop->lesson);
        const char *origin =
            arena_format(arena, "From %s%s.", title, stop->elsewhere ? ", on another system" : "");
        page_add(arena, &page, (Block){.kind = BLOCK_NOTE, .prose = prose_plain(arena, origin)});
    }
    if (task && task->is_elsewhere) {
        describe_system(arena, &page, task->stage.system);
    } else {
        if (stop->is_review && stop->lesson->is_exercise && stop->step != stop->lesson->steps) {
            present_prose(arena, &page, stop->lesson->steps);
        }
        present_prose(arena, &page, stop->step);
    }
    if (task) {
        present_question(&page, task);
    }
    return page;
}

const char *present_result(Arena *arena, const Task *task) {
    const char *model = task_model(arena, task, FORM_LATEX);
    if (!model) {
        return NULL;
    }
    // An equation, or a model that brings its own label, needs no other.
    return strchr(model, '=') ? model
                              : arena_format(arena, "%s %s", task_label(arena, task), model);
}

Page present_solution(Task *task) {
    Arena *arena = task->stage.arena;
    const Question *question = task->question;
    const Field *solution = task->is_elsewhere ? NULL : fields_find(question->fields, "solution");
    Page page =
        solution ? markdown_note(&task->stage, solution, TONE_PLAIN, "Solution.") : (Page){0};
    if (!task->goal) {
        const Response *right = &question->options.items[question->right_option];
        const char *lead =
            arena_format(arena, "The answer is %c)", option_letter(question->right_option));
        page_append(arena, &page, markdown_note(&task->stage, &right->answer, TONE_PLAIN, lead));
        if (right->reply) {
            page_append(arena, &page, markdown_page(&task->stage, right->reply));
        }
        return page;
    }
    const char *result = present_result(arena, task);
    if (!solution) {
        page_note(arena, &page, TONE_PLAIN, result ? "The answer is" : "No closed form is known.");
    }
    if (result) {
        page_maths(arena, &page, result);
    }
    return page;
}
