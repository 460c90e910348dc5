#include "cli/derive.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/derive_statics.h"
#include "cli/learner.h"
#include "mechanics/quantity.h"
#include "tui/terminal.h"

enum {
    WIDEST_PAGE = 100
};

typedef struct {
    const char *name;
    Topic *show;
    bool takes_about;
} Listed;

// A quantity that is not listed is shown by topic_quantity.
static const Listed topics[] = {
    {"eom", topic_equations, false},
    {"constraints", topic_constraints, false},
    {"conserved", topic_conserved, false},
    {"effective-potential", topic_effective_potential, false},
    {"hamilton-equations", topic_hamilton, false},
    {"cortizo", topic_cortizo, false},
    {"equilibria", topic_equilibria, true},
    {"linear-eom", topic_linear, true},
    {"stiffness-matrix", topic_stiffness, true},
    {"frequencies", topic_frequencies, true},
    {"modes", topic_modes, true},
    {"extremal", topic_extremal, false},
    {"J", topic_functional, true},
    {"conditions", topic_stationary_points, false},
    {"points", topic_stationary_points, false},
};

static bool find_topic(Arena *arena, const char *name, Listed *topic, Error *error) {
    Names names = {0};
    Quantity quantity = QUANTITY_COUNT;
    for (size_t i = 0; i < COUNT_OF(topics); i++) {
        if (text_equal(topics[i].name, name)) {
            *topic = topics[i];
            return true;
        }
        if (!quantity_find(topics[i].name, &quantity)) {
            ARENA_PUSH(arena, names.items, names.count, topics[i].name);
        }
    }
    if (quantity_find(name, &quantity)) {
        *topic = (Listed){name, topic_quantity, false};
        return true;
    }
    for (quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        ARENA_PUSH(arena, names.items, names.count, quantity_name(quantity));
    }
    const char *nearest = text_nearest(name, names.items, names.count);
    if (nearest) {
        return error_set(error, "There is no quantity '%s'. Did you mean '%s'?", name, nearest);
    }
    return error_set(error, "There is no quantity '%s'. Choose from %s.", name,
                     text_list(arena, names.items, names.count, "and"));
}

static void print_latex_prose(Prose prose) {
    for (size_t i = 0; i < prose.count; i++) {
        const Phrase phrase = prose.phrases[i];
        if (phrase.kind == PHRASE_MATHS) {
            printf("$%s$", phrase.text);
            continue;
        }
        fputs(phrase.kind == PHRASE_CODE ? "\\texttt{" : "", stdout);
        for (const char *at = phrase.text; *at; at++) {
            if (*at == '\\' || *at == '^' || *at == '~') {
                printf("\\symbol{%d}", *at);
            } else {
                printf(strchr("#$%&_{}", *at) ? "\\%c" : "%c", *at);
            }
        }
        fputs(phrase.kind == PHRASE_CODE ? "}" : "", stdout);
    }
}

// The body of a document that uses amsmath.
static void print_latex_document(Page page) {
    for (size_t i = 0; i < page.count; i++) {
        const Block *block = &page.blocks[i];
        const bool is_heading = block->kind == BLOCK_HEADING;
        if (block->kind == BLOCK_MATHS) {
            printf("\\[ %s \\]\n", block->text);
        } else if (block->prose.count) {
            fputs(!is_heading ? "" : i ? "\n\\subsection*{" : "\\section*{", stdout);
            print_latex_prose(block->prose);
            puts(is_heading ? "}" : "");
        }
    }
}

// The formulas alone, a line each; or the prose, if that is all there is.
static void print_latex_formulas(Page page) {
    size_t count = 0;
    for (size_t i = 0; i < page.count; i++) {
        if (page.blocks[i].kind == BLOCK_MATHS) {
            puts(page.blocks[i].text);
            count++;
        }
    }
    if (!count) {
        print_latex_document(page);
    }
}

static int print_exhibit(const Arguments *arguments, Exhibit exhibit) {
    if (arguments_has(arguments, "text")) {
        Error error = {0};
        if (!exhibit.text) {
            error_set(&error, "%s",
                      exhibit.no_text ? exhibit.no_text : "The result is too long to write out.");
            return command_fail(arguments, &error);
        }
        puts(exhibit.text);
    } else if (arguments_has(arguments, "latex")) {
        (arguments->words.count > 1 ? print_latex_formulas : print_latex_document)(exhibit.page);
    } else {
        const int width = terminal_width(stdout) - 1;
        terminal_print(stdout, page_layout(arguments->arena, exhibit.page,
                                           width < WIDEST_PAGE ? width : WIDEST_PAGE,
                                           terminal_charset(learner_wants_ascii(arguments))));
    }
    return 0;
}

static int run(const Arguments *arguments) {
    const Names words = arguments->words;
    if (words.count < 1 || words.count > 2) {
        return command_misused(arguments, "Name a system, and at most one quantity.");
    }
    if (arguments_has(arguments, "text") && arguments_has(arguments, "latex")) {
        return command_misused(arguments, "Choose --text or --latex, not both.");
    }
    Error error = {0};
    Listed topic = {"eom", arguments_has(arguments, "text") ? topic_equations : topic_derivation,
                    false};
    Request request = {.about = arguments_value(arguments, "about"), .route = ROUTE_HAMILTON};
    const char *route = arguments_value(arguments, "route");
    if ((route && !route_find(route, &request.route, &error)) ||
        (words.count > 1 && !find_topic(arguments->arena, words.items[1], &topic, &error))) {
        return command_fail(arguments, &error);
    }
    if (request.about && !topic.takes_about) {
        return command_misused(
            arguments, "--about goes with a quantity of small motion, such as frequencies.");
    }
    if (arguments_has(arguments, "curve") && topic.show != topic_functional) {
        return command_misused(arguments, "--curve goes with the quantity J.");
    }
    request.about =
        arguments_has(arguments, "curve") ? arguments_value(arguments, "curve") : request.about;
    request.name = topic.name;
    request.system = system_load(arguments->arena, words.items[0], &error);
    if (request.system && request.system->is_function && words.count == 1) {
        topic.show = topic_stationary_points;
    }
    Exhibit exhibit = {0};
    if (!request.system || !route_applies(request.system, request.route, &error) ||
        !topic.show(&request, &exhibit, &error)) {
        return command_fail(arguments, &error);
    }
    return print_exhibit(arguments, exhibit);
}

static const Option options[] = {
    {"route", "NAME", "newton, dalembert or hamilton (the default)"},
    {"about", "STATE", "the equilibrium for small motion, as in 'theta = 0'"},
    {"curve", "CURVE", "the trial curve for J, as in '1 + x/5'"},
    {"text", NULL, "print one line that check reads back"},
    {"latex", NULL, "print LaTeX"},
    {0},
};

const Command derive_command = {
    .name = "derive",
    .usage = "SYSTEM [QUANTITY]",
    .summary = "works out a system's equations step by step, or one quantity",
    .example = "derive double-pendulum --route newton",
    .options = options,
    .run = run,
};
