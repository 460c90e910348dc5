// Printing a right answer.
#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "simplify/simplify.h"
#include "verify/rule.h"

// In names and numbers. What stays longer than this when simplified is no use to a reader.
enum {
    LONGEST_MODEL = 100000
};

// False if it is too long to print.
static bool simplified(Matrix m, Matrix *result) {
    *result = simplify_matrix(m);
    size_t length = 0;
    for (size_t i = 0; i < matrix_size(m); i++) {
        length += simplify_length(result->entries[i]);
    }
    return length > 0 && length <= LONGEST_MODEL;
}

static const char *separator(Form form, bool is_first) {
    return is_first ? "" : form == FORM_LATEX ? " \\\\ " : "; ";
}

const char *model_of_members(Arena *arena, const Goal *goal, Form form) {
    Matrix members = {0};
    if (!simplified(goal->truth, &members)) {
        return NULL;
    }
    Text text = text_new(arena);
    for (size_t i = 0; i < members.rows; i++) {
        text_format(&text, "%s%s",
                    !i                   ? ""
                    : form == FORM_LATEX ? ", \\quad "
                                         : ", ",
                    print_expr(arena, members.entries[i], form));
    }
    return text.chars;
}

static bool add_relations(Text *text, Matrix left, Matrix right, Relation relation, Form form) {
    Arena *arena = text->arena;
    if (!simplified(left, &left) || !simplified(right, &right)) {
        return false;
    }
    // One side may be a plain 0 that stands for a vector.
    const size_t count =
        matrix_size(left) > matrix_size(right) ? matrix_size(left) : matrix_size(right);
    for (size_t i = 0; i < count; i++) {
        const Syntax *sides[] = {syntax_of_expr(arena, left.entries[i % matrix_size(left)]),
                                 syntax_of_expr(arena, right.entries[i % matrix_size(right)])};
        Syntax *line = syntax_new(arena, SYNTAX_RELATION, sides, 2);
        line->relation = relation;
        text_format(text, "%s%s", separator(form, text->length == 0),
                    print_syntax(arena, line, form));
    }
    return true;
}

// Stated relations keep their two sides.
const char *model_of_relations(Arena *arena, const Goal *goal, Form form) {
    Text text = text_new(arena);
    const Matrix zero = matrix_new(goal->truth.pool, 1, 1);
    if (!goal->stated) {
        return add_relations(&text, goal->truth, zero, RELATION_EQUAL, form) ? text.chars : NULL;
    }
    const SyntaxList members = syntax_items(arena, goal->stated);
    for (size_t i = 0; i < members.count; i++) {
        const Syntax *member = members.items[i];
        const bool has_sides = member->kind == SYNTAX_RELATION;
        Value left = {0}, right = {.matrix = zero};
        Error error = {0};
        if (!lower_value(goal->scope, has_sides ? member->children[0] : member, &left, &error) ||
            (has_sides && !lower_value(goal->scope, member->children[1], &right, &error)) ||
            !add_relations(&text, left.matrix, right.matrix,
                           has_sides ? member->relation : RELATION_EQUAL, form)) {
            return NULL;
        }
    }
    return text.chars;
}

static const char *model_of_value(Arena *arena, const Goal *goal, Form form) {
    Matrix value = {0};
    if (!simplified(goal->truth, &value)) {
        return NULL;
    }
    return matrix_size(value) == 1 ? print_expr(arena, value.entries[0], form)
                                   : print_matrix(arena, value, form);
}

const char *goal_model(Arena *arena, const Goal *goal, Form form) {
    if (goal->rule->model) {
        return goal->rule->model(arena, goal, form);
    }
    const bool is_unsolved =
        goal->manners.shuns_velocities && matrix_depends_on(goal->truth, goal->system->velocities);
    return is_unsolved ? NULL : model_of_value(arena, goal, form);
}
