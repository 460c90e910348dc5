#include "verify/goal.h"

#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/quantity.h"
#include "notation/parse.h"
#include "verify/judge.h"
#include "verify/manners.h"

static const Rule *const rules[] = {
    &exact_rule,
    &constant_rule,
    &gauge_rule,
    &multiple_rule,
    &scale_rule,
    &set_rule,
    &frequency_set_rule,
    &angle_set_rule,
    &accelerations_rule,
    &equation_rule,
    &written_equations_rule,
    &inequality_rule,
    &family_rule,
    &number_rule,
};

// How a quantity is asked for. One that is not listed is judged exactly, under its own name.
typedef struct {
    const char *name;
    const Rule *rule;
    const Rule *stated_rule; // where an `answer` is given too, if that needs another rule
    const char *label;
    bool derivatives_may_stand;
} Asked;

static const Asked asked_quantities[] = {
    {"mass-matrix", &exact_rule, NULL, NULL, false},
    {"T", &exact_rule, NULL, "T", true},
    {"V", &constant_rule, NULL, "V", true},
    {"L", &gauge_rule, NULL, "L", true},
    {"energy", &constant_rule, NULL, "E", true},
    {"H", &constant_rule, NULL, "H", false},
    {"eom", &accelerations_rule, NULL, NULL, true},
    {"conserved", &conserved_rule, &multiple_rule, NULL, true},
    {"multipliers", &exact_rule, NULL, "lambda", true},
    {"effective-potential", &constant_rule, NULL, "V_eff", false},
    {"hamilton-equations", &accelerations_rule, NULL, NULL, false},
    {"constraint-force", &exact_rule, NULL, "F_c", true},
    {"equilibria", &equilibria_rule, &angle_set_rule, NULL, false},
    {"frequencies", &frequencies_rule, &frequency_set_rule, "omega", false},
    {"modes", &modes_rule, &scale_rule, NULL, false},
    {"linear-eom", &linear_rule, &accelerations_rule, NULL, true},
    {"stiffness-matrix", &stiffness_rule, &exact_rule, "K", false},
    {"conditions", &conditions_rule, &written_equations_rule, NULL, true},
    {"points", &equilibria_rule, &exact_rule, NULL, false},
    {"extremal", &extremal_rule, &exact_rule, NULL, false},
    {"J", &functional_rule, &number_rule, "J", false},
};

bool goal_is_key(const char *key) {
    static const char *const keys[] = {"quantity",  "about",   "answer",     "judge", "unknowns",
                                       "constants", "figures", "on",         "label", "only",
                                       "avoid",     "use",     "derivatives"};
    return text_is_among(key, keys, COUNT_OF(keys));
}

static bool refuse_choice(const Field *field, const char *what, Names names, Arena *arena,
                          Error *error) {
    const char *nearest = text_nearest(field->value, names.items, names.count);
    if (nearest) {
        return field_error(field, error, "There is no %s '%s'. Did you mean '%s'?", what,
                           field->value, nearest);
    }
    return field_error(field, error, "There is no %s '%s'. Choose from %s.", what, field->value,
                       text_list(arena, names.items, names.count, "and"));
}

static bool find_asked(Arena *arena, const Field *field, Asked *asked, Error *error) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(asked_quantities); i++) {
        Quantity quantity = QUANTITY_COUNT;
        *asked = asked_quantities[i];
        if (text_equal(asked->name, field->value)) {
            return true;
        }
        if (!quantity_find(asked->name, &quantity)) {
            ARENA_PUSH(arena, names.items, names.count, asked->name);
        }
    }
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        const char *name = quantity_name(quantity), *label = NULL;
        if (text_equal(name, field->value)) {
            *asked = (Asked){name, &exact_rule, NULL,
                             name_read(arena, name, &label, error) ? label : NULL, false};
            return true;
        }
        ARENA_PUSH(arena, names.items, names.count, name);
    }
    return refuse_choice(field, "quantity", names, arena, error);
}

static bool read_rule(Goal *goal, const Field *field, Error *error) {
    const char *names[COUNT_OF(rules)];
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        names[i] = rules[i]->name;
        if (text_equal(names[i], field->value)) {
            goal->rule = rules[i];
            return true;
        }
    }
    return refuse_choice(field, "rule", (Names){names, COUNT_OF(names)}, goal->system->arena,
                         error);
}

bool goal_read_states(Goal *goal, Fields fields, Error *error) {
    const char *names[] = {"free", "constraints", "motion"};
    static const States levels[] = {STATES_FREE, STATES_CONSTRAINED, STATES_MOVING};
    const Field usual = field_make("on", "constraints"), *given = fields_find(fields, "on");
    const Field *field = given ? given : &usual;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_equal(names[i], field->value)) {
            goal->level = levels[i];
            goal->states = system_states(goal->system, goal->level);
            return true;
        }
    }
    return refuse_choice(field, "kind of state", (Names){names, COUNT_OF(names)},
                         goal->system->arena, error);
}

static Matrix entry_names_of(const System *system, Quantity quantity) {
    if (quantity == QUANTITY_MULTIPLIERS || quantity == QUANTITY_MOMENTA) {
        return quantity == QUANTITY_MOMENTA ? system->momenta : system->multipliers;
    }
    const bool is_cartesian = (quantity == QUANTITY_POSITION || quantity == QUANTITY_VELOCITY) &&
                              system->particle_count == 1;
    const size_t count = is_cartesian             ? system->dimensions
                         : quantity == QUANTITY_Q ? system->coordinates.rows
                                                  : 0;
    const Matrix names = matrix_new(system->pool, count, 1);
    for (size_t i = 0; i < count; i++) {
        const char *name =
            is_cartesian
                ? arena_format(system->arena, "%s%c", quantity == QUANTITY_VELOCITY ? "v_" : "",
                               "xyz"[i])
                : arena_format(system->arena, "Q_%s", system->coordinates.entries[i]->symbol->name);
        names.entries[i] = expr_symbol(system->pool, name, ROLE_PARAMETER);
    }
    return names;
}

// A label such as "[f_r, f_z]" names the entries, which may then be given in any order.
static Matrix entry_names_in(const System *system, const Field *label) {
    Arena *arena = system->arena;
    const Field inside = field_part(arena, label, (Span){1, strlen(label->value) - 1});
    const Fields entries = field_split(arena, &inside, ",");
    const Matrix names = matrix_new(system->pool, entries.count, 1);
    for (size_t i = 0; i < entries.count; i++) {
        names.entries[i] = expr_symbol(system->pool, entries.items[i].value, ROLE_PARAMETER);
    }
    return names;
}

static bool derive_truth(Goal *goal, const char *name, bool is_stated, Error *error) {
    const System *system = goal->system;
    Quantity quantity = QUANTITY_COUNT;
    if (!quantity_find(name, &quantity)) {
        return true; // Its rule finds it.
    }
    goal->is_scalar = quantity_is_scalar(quantity);
    goal->manners.shuns_velocities = quantity == QUANTITY_H;
    goal->entry_names = entry_names_of(system, quantity);
    for (size_t i = 0; i < system->momenta.rows && quantity == QUANTITY_MOMENTA; i++) {
        Patterns *avoid = &goal->manners.avoid;
        ARENA_PUSH(system->arena, avoid->items, avoid->count,
                   (Pattern){.name = system->momenta.entries[i]->symbol->name});
    }
    if (quantity == QUANTITY_MULTIPLIERS && system->multipliers.rows == 0) {
        return error_set(error,
                         "This system has no multipliers, since it has no 'constraint' line.");
    }
    // With no formula for H, the learner's momenta are put back into velocities instead.
    return is_stated || quantity_derive(system, quantity, &goal->truth, error) ||
           (quantity == QUANTITY_H &&
            quantity_derive(system, QUANTITY_ENERGY, &goal->truth, error));
}

static bool read_truth(Goal *goal, const Field *answer, Error *error) {
    Arena *arena = goal->system->arena;
    if (!parse_field(arena, goal->scope, answer, &goal->stated, error)) {
        return false;
    }
    Matrix truth = {0};
    if (goal->rule != &family_rule &&
        !goal->rule->read(&(Trial){arena, goal, EFFORT_FULL}, goal->stated, &truth, error)) {
        return field_place(answer, error);
    }
    goal->truth = truth;
    goal->is_scalar = matrix_size(truth) == 1;
    return true;
}

static bool read_goal(Goal *goal, Fields fields, Error *error) {
    const Field *quantity = fields_find(fields, "quantity"),
                *answer = fields_find(fields, "answer");
    const Field *judge = fields_find(fields, "judge"), *label = fields_find(fields, "label");
    Asked asked = {.rule = &exact_rule};
    if (!quantity && !answer) {
        return fields.count ? field_error(&fields.items[0], error,
                                          "A question needs a 'quantity' or an 'answer'.")
                            : error_set(error, "A question needs a 'quantity' or an 'answer'.");
    }
    if (quantity && !find_asked(goal->system->arena, quantity, &asked, error)) {
        return false;
    }
    goal->rule = answer && asked.stated_rule ? asked.stated_rule : asked.rule;
    goal->label = label ? label->value : asked.label;
    if ((judge && !read_rule(goal, judge, error)) || !goal_read_states(goal, fields, error)) {
        return false;
    }
    if (goal->rule == &family_rule && !answer) {
        return field_error(judge, error,
                           "A family needs its differential equation as the 'answer'.");
    }
    goal->manners.derivatives_may_stand = asked.derivatives_may_stand || goal->rule->is_relation;
    if (quantity && !derive_truth(goal, asked.name, answer, error)) {
        return field_place(quantity, error);
    }
    if (label && text_starts_with(label->value, "[") && text_ends_with(label->value, "]")) {
        goal->entry_names = entry_names_in(goal->system, label);
    }
    return (!answer || read_truth(goal, answer, error)) && manners_read(goal, fields, error) &&
           (!goal->rule->prepare || goal->rule->prepare(goal, fields, error));
}

static bool is_in_momenta(const Goal *goal) {
    return goal->manners.shuns_velocities || matrix_depends_on(goal->truth, goal->system->momenta);
}

// Where the answer is in the momenta, a plain p means them, not their formula in the velocities.
static void abbreviate_momenta(Goal *goal) {
    const Matrix momenta = goal->system->momenta;
    Arena *arena = goal->system->arena;
    if (is_in_momenta(goal) && !scope_find(goal->scope, "p")) {
        const char *text = momenta.rows == 1 ? momenta.entries[0]->symbol->name
                                             : print_matrix(arena, momenta, FORM_TEXT);
        scope_bind(goal->scope, (Binding){.name = "p",
                                          .kind = BINDING_ABBREVIATION,
                                          .definition = field_make("p", text),
                                          .gives_way = true});
    }
}

Goal *goal_from_fields(const System *system, Fields fields, Error *error) {
    Goal *goal = ARENA_NEW(system->arena, Goal, 1);
    goal->system = system;
    goal->scope = scope_inside(system->scope);
    goal->unknowns = matrix_new(system->pool, 0, 1);
    if (!read_goal(goal, fields, error)) {
        return NULL;
    }
    if (goal->rule->read == answer_value) {
        goal->states = domain_remembering(goal->states, goal->truth);
    }
    abbreviate_momenta(goal);
    goal->naming_scope = scope_with_quantities(goal->scope);
    return goal;
}

Goal *goal_for_quantity(const System *system, const char *quantity, const char *about,
                        Error *error) {
    Field *items = ARENA_NEW(system->arena, Field, 2);
    items[0] = field_make("quantity", quantity);
    items[1] = field_make("about", about);
    items[1].source.name = "--about";
    Goal *goal = goal_from_fields(system, (Fields){items, about ? 2 : 1}, error);
    if (!goal && text_equal(error->file, "quantity")) {
        error_set(error, "%s", error->message); // A word on the command line needs no place.
    }
    return goal;
}

const char *goal_label(const Goal *goal) {
    return goal->label;
}

void goal_shape(const Goal *goal, size_t *rows, size_t *columns) {
    const bool is_matrix = goal->rule->read == answer_value && matrix_size(goal->truth) > 1;
    *rows = is_matrix ? goal->truth.rows : 0;
    *columns = is_matrix ? goal->truth.columns : 0;
}

Names goal_names(Arena *arena, const Goal *goal) {
    const System *system = goal->system;
    const Names all = scope_names(arena, goal->scope);
    const bool has_momenta = is_in_momenta(goal);
    Names names = {0};
    for (size_t i = 0; i < goal->manners.only.count; i++) {
        ARENA_PUSH(arena, names.items, names.count, goal->manners.only.items[i].name);
    }
    for (size_t i = 0; i < all.count && goal->manners.only.count == 0; i++) {
        if (has_momenta ||
            !matrix_holds(system->momenta, scope_find(goal->scope, all.items[i])->symbol)) {
            ARENA_PUSH(arena, names.items, names.count, all.items[i]);
        }
    }
    return names;
}

const char *goal_preview(Arena *arena, const Goal *goal, const char *typed) {
    const ParseOptions options = {.labels = !goal->rule->is_relation, .unfinished = true};
    SyntaxList readings = {0};
    Error ignored;
    if (parse(arena, goal->scope, typed, options, &readings, &ignored) ||
        parse(arena, goal->naming_scope, typed, options, &readings, &ignored)) {
        return print_syntax(arena, readings.items[0], FORM_LATEX);
    }
    return NULL;
}
