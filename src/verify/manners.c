#include "verify/manners.h"

#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "verify/compare.h"

// Checking each part of a longer answer by value would take too long; lessons ask for none such.
enum {
    MOST_PARTS = 600
};

Scope *scope_with_quantities(Scope *outer) {
    static const char *const names[][2] = {
        {"x", "x"}, {"v", "v"}, {"q", "q"}, {"S", "S"},      {"Sdot", "Sdot"},
        {"M", "M"}, {"F", "F"}, {"Q", "Q"}, {"T", "T"},      {"V", "V"},
        {"L", "L"}, {"p", "p"}, {"H", "H"}, {"E", "energy"}, {"energy", "energy"}};
    Scope *scope = scope_inside(outer);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!scope_find(outer, names[i][0])) {
            scope_bind(
                scope,
                (Binding){.name = names[i][0], .kind = BINDING_QUANTITY, .quantity = names[i][1]});
        }
    }
    return scope;
}

static const Syntax *unprimed(const Syntax *node) {
    return node->kind == SYNTAX_RATE || node->kind == SYNTAX_GROUP ? unprimed(node->children[0])
                                                                   : node;
}

// The first quantity that is used by name, with its primes; or NULL.
static const Syntax *named_quantity(Arena *arena, const Syntax *answer) {
    const SyntaxList nodes = syntax_nodes(arena, answer);
    for (size_t i = 0; i < nodes.count; i++) {
        const Syntax *name = unprimed(nodes.items[i]);
        if (name->binding && name->binding->kind == BINDING_QUANTITY) {
            return nodes.items[i];
        }
    }
    return NULL;
}

// "q'" for the rate of a name; NULL for anything but a name under primes.
static const char *primed_name(Arena *arena, const Syntax *node) {
    if (node->kind == SYNTAX_NAME) {
        return node->text;
    }
    const bool wraps = node->kind == SYNTAX_RATE || node->kind == SYNTAX_GROUP;
    const char *inner = wraps ? primed_name(arena, node->children[0]) : NULL;
    return inner && node->kind == SYNTAX_RATE ? arena_format(arena, "%s'", inner) : inner;
}

static bool read_patterns(Goal *goal, Fields fields, const char *key, Patterns *patterns,
                          Error *error) {
    Arena *arena = goal->system->arena;
    for (const Field *field = fields.items; field && field < fields.items + fields.count; field++) {
        const Fields parts =
            text_equal(field->key, key) ? field_split(arena, field, ",;") : (Fields){0};
        for (const Field *part = parts.items; part && part < parts.items + parts.count; part++) {
            const Syntax *syntax = NULL;
            Value value = {0};
            if (!parse_field(arena, goal->scope, part, &syntax, error) ||
                !lower_field(goal->scope, part, &value, error)) {
                return false;
            }
            const Pattern pattern = {primed_name(arena, syntax), value.matrix};
            if (!pattern.name && text_equal(key, "only")) {
                return field_error(part, error, "'only' lists names.");
            }
            ARENA_PUSH(arena, patterns->items, patterns->count, pattern);
        }
    }
    return true;
}

bool manners_read(Goal *goal, Fields fields, Error *error) {
    Manners *manners = &goal->manners;
    const Field *derivatives = fields_find(fields, "derivatives");
    if (derivatives) {
        manners->derivatives_may_stand = text_equal(derivatives->value, "standing");
        if (!manners->derivatives_may_stand && !text_equal(derivatives->value, "done")) {
            return field_error(derivatives, error, "Expected 'done' or 'standing'.");
        }
    }
    return read_patterns(goal, fields, "only", &manners->only, error) &&
           read_patterns(goal, fields, "avoid", &manners->avoid, error) &&
           read_patterns(goal, fields, "use", &manners->use, error);
}

static bool lists_name(Patterns patterns, const char *name) {
    for (size_t i = 0; i < patterns.count; i++) {
        if (patterns.items[i].name && text_equal(patterns.items[i].name, name)) {
            return true;
        }
    }
    return false;
}

static bool value_of(const Trial *trial, const Syntax *node, Matrix *value) {
    Value lowered = {0};
    Error ignored;
    const bool has_value = lower_value(trial->goal->scope, node, &lowered, &ignored);
    *value = lowered.matrix;
    return has_value;
}

static bool has_value_like(const Trial *trial, const Syntax *node, Matrix pattern) {
    const Trial glance = {trial->arena, trial->goal, EFFORT_GLANCE};
    Matrix value = {0};
    return value_of(trial, node, &value) &&
           (compare_proportional(&glance, value, pattern) == FINDING_HOLDS ||
            compare_proportional(&glance, matrix_transpose(value), pattern) == FINDING_HOLDS);
}

// A listed abbreviation brings its rates with it, and so does a symbol whose rate the truth needs.
static bool is_listed(const Trial *trial, const Syntax *node, const char *name) {
    const Goal *goal = trial->goal;
    const char *base = arena_copy(trial->arena, name, strcspn(name, "'"));
    Matrix value = {0};
    return goal->manners.only.count == 0 || lists_name(goal->manners.only, name) ||
           (lists_name(goal->manners.only, base) && value_of(trial, node, &value) &&
            (scope_find(goal->scope, base)->kind != BINDING_SYMBOL ||
             matrix_depends_on(goal->truth, value)));
}

static Verdict restated(const Trial *trial, const Syntax *node, const char *advice) {
    Verdict verdict = verdict_incorrect(DIAGNOSIS_RESTATED,
                                        arena_format(trial->arena, "That is true, but %s", advice));
    verdict.mark = node ? node->span : (Span){0};
    return verdict;
}

static Verdict check_name(const Trial *trial, const Syntax *node, const char *name) {
    const Goal *goal = trial->goal;
    const Patterns only = goal->manners.only;
    Arena *arena = trial->arena;
    if (!is_listed(trial, node, name)) {
        const char **names = ARENA_NEW(arena, const char *, only.count);
        for (size_t i = 0; i < only.count; i++) {
            names[i] = only.items[i].name;
        }
        return restated(trial, node,
                        arena_format(arena, "it still has %s in it. Write it in terms of %s.", name,
                                     text_list(arena, names, only.count, "and")));
    }
    if (lists_name(goal->manners.avoid, name) ||
        lists_name(goal->manners.avoid, arena_copy(arena, name, strcspn(name, "'")))) {
        return restated(trial, node,
                        arena_format(arena, "the point is to write it without %s.", name));
    }
    Matrix value = {0};
    if (goal->manners.shuns_velocities && value_of(trial, node, &value) &&
        matrix_depends_on(value, goal->system->velocities)) {
        return restated(
            trial, node,
            arena_format(
                arena, "H is a function of the momenta. Eliminate %s in favour of %s.", name,
                goal->system->momenta.rows > 1 ? "them"
                                               : goal->system->momenta.entries[0]->symbol->name));
    }
    return verdict_correct(NULL);
}

static bool is_avoided(const Trial *trial, const Syntax *derivative) {
    const Patterns avoid = trial->goal->manners.avoid;
    for (size_t i = 0; i < avoid.count; i++) {
        if (!avoid.items[i].name && has_value_like(trial, derivative, avoid.items[i].value)) {
            return true;
        }
    }
    return false;
}

static Verdict check_node(const Trial *trial, const Syntax *node) {
    // In a list such as "da/dt = 1, db/dt = 2", the left sides only say which entry is meant.
    if (node->kind == SYNTAX_RELATION && !trial->goal->rule->is_relation) {
        return check_node(trial, node->children[1]);
    }
    const char *name = primed_name(trial->arena, node);
    const bool is_derivative = node->kind == SYNTAX_RATE || node->kind == SYNTAX_PARTIAL;
    if (is_derivative && is_avoided(trial, node)) {
        return restated(trial, node, "it still has the derivative that the question starts from.");
    }
    if (name && node->kind != SYNTAX_GROUP) {
        return check_name(trial, node, name);
    }
    if (is_derivative && !trial->goal->manners.derivatives_may_stand) {
        return restated(trial, node, "the derivative is still to be done. Carry it out.");
    }
    for (size_t i = 0; i < node->count; i++) {
        const Verdict verdict = check_node(trial, node->children[i]);
        if (verdict.outcome != OUTCOME_CORRECT) {
            return verdict;
        }
    }
    return verdict_correct(NULL);
}

static bool is_used(const Trial *trial, SyntaxList nodes, const Pattern *pattern) {
    for (size_t i = 0; i < nodes.count && i < MOST_PARTS; i++) {
        if (has_value_like(trial, nodes.items[i], pattern->value)) {
            return true;
        }
    }
    return false;
}

// In "L = T - V = ...", only the end is the answer.
static const Syntax *conclusion(const Syntax *answer) {
    const bool is_step = answer->kind == SYNTAX_LABELLED || answer->kind == SYNTAX_RELATION ||
                         answer_is_chain(answer);
    return is_step ? conclusion(answer->children[answer->count - 1]) : answer;
}

Verdict manners_check(const Trial *trial, const Syntax *answer) {
    answer = trial->goal->rule->is_relation ? answer : conclusion(answer);
    if (trial->goal->manners.anything_goes) {
        return verdict_correct(NULL);
    }
    const Syntax *quantity = named_quantity(trial->arena, answer);
    if (quantity) {
        return restated(
            trial, quantity,
            arena_format(trial->arena,
                         "it only names what is to be found. Write %s out for this system.",
                         unprimed(quantity)->text));
    }
    const Verdict verdict = check_node(trial, answer);
    const Patterns use = trial->goal->manners.use;
    for (size_t i = 0; i < use.count && verdict.outcome == OUTCOME_CORRECT; i++) {
        if (!is_used(trial, syntax_nodes(trial->arena, answer), &use.items[i])) {
            return restated(trial, NULL, "it is not yet in the form that the question asks for.");
        }
    }
    return verdict;
}
