#include "verify/shapes.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "numeric/solve.h"

typedef struct {
    const Trial *trial;
    const SmallMotion *motion;
    Matrix rows;
    Error *error;
} Reader;

static bool add_rows(Reader *reader, Matrix rows, Span span) {
    if (!matrix_is_steady(rows)) {
        return error_at(reader->error, span,
                        "A mode is a constant vector, or equations that give the ratios of the "
                        "coordinates.");
    }
    rows = rows.columns == 1 ? matrix_transpose(rows) : rows;
    if (reader->rows.rows && reader->rows.columns != rows.columns) {
        return error_at(reader->error, span, "This mode has %zu entries, but the first has %zu.",
                        rows.columns, reader->rows.columns);
    }
    reader->rows = reader->rows.rows ? matrix_stack(reader->rows, rows) : rows;
    return true;
}

// In the order of the coordinates, if each has an entry that is labelled with its name.
static Matrix in_order(const Reader *reader, SyntaxList members, Matrix entries) {
    const Matrix names = reader->motion->linear.coordinates;
    Matrix ordered = matrix_new(names.pool, 0, 1);
    for (size_t i = 0; i < names.rows && members.count == entries.rows; i++) {
        for (size_t j = 0; j < members.count; j++) {
            if (members.items[j]->kind == SYNTAX_LABELLED &&
                text_equal(members.items[j]->text, names.entries[i]->symbol->name)) {
                ordered = matrix_join(ordered, matrix_row(entries, j));
            }
        }
    }
    return ordered.rows == entries.rows ? ordered : entries;
}

static bool read_vectors(Reader *reader, const Syntax *line) {
    const SyntaxList members = syntax_items(reader->trial->arena, line);
    Matrix bare = matrix_new(reader->motion->basis.pool, 0, 1);
    for (size_t j = 0; j < members.count; j++) {
        Value member;
        if (!lower_value(reader->trial->goal->scope, members.items[j], &member, reader->error)) {
            return false;
        }
        bare = member.is_scalar ? matrix_join(bare, member.matrix) : bare;
        if ((!member.is_scalar || j + 1 == members.count) &&
            !add_rows(reader, member.is_scalar ? in_order(reader, members, bare) : member.matrix,
                      members.items[j]->span)) {
            return false;
        }
    }
    return true;
}

// A ratio of coordinates is multiplied out.
static const Expr *difference(const Expr *left, const Expr *right) {
    if (left->kind == EXPR_DIVIDE) {
        return expr_subtract(left->left, expr_multiply(right, left->right));
    }
    return right->kind == EXPR_DIVIDE ? difference(right, left) : expr_subtract(left, right);
}

// Adds the residuals of "a = b" or "a = b = c", and gives its first side. False for anything else.
static bool add_links(const Trial *trial, const Syntax *member, Matrix *residuals,
                      const Expr **first) {
    Value left = {0};
    const Syntax *label = NULL;
    const Expr *right = NULL;
    Error ignored;
    if (member->kind == SYNTAX_LIST) {
        bool is_read = answer_is_chain(member);
        for (size_t k = member->count; is_read && k-- > 0;) {
            is_read = add_links(trial, member->children[k], residuals, first);
        }
        return is_read;
    }
    const bool is_equation = member->kind == SYNTAX_RELATION && member->relation == RELATION_EQUAL;
    const bool is_labelled = member->kind == SYNTAX_LABELLED;
    const bool is_read =
        is_labelled ? answer_label(trial, member->text, &label, &left.matrix)
                    : lower_value(trial->goal->scope, is_equation ? member->children[0] : member,
                                  &left, &ignored);
    if (!is_read || matrix_size(left.matrix) != 1) {
        return false;
    }
    *first = left.matrix.entries[0];
    if (!is_equation && !is_labelled) {
        return true;
    }
    if (!add_links(trial, member->children[member->count - 1], residuals, &right) || !right) {
        return false;
    }
    *residuals = matrix_join(*residuals, matrix_of(difference(*first, right)));
    return true;
}

// The direction that is at right angles to each of n - 1 rows of n entries.
static Matrix normal_to(const Domain *domain, Matrix rows) {
    const Matrix axes = matrix_identity(rows.pool, rows.columns);
    Matrix normal = matrix_new(rows.pool, 1, rows.columns);
    for (size_t j = 0; j < rows.columns; j++) {
        normal.entries[j] = matrix_determinant(domain, matrix_stack(rows, matrix_row(axes, j)));
    }
    return normal;
}

// The residuals of an answer made only of linear equations that hold at rest; else no rows.
static Matrix proportions_of(const Reader *reader, const Syntax *line) {
    const Trial *trial = reader->trial;
    const Matrix names = reader->motion->linear.coordinates, none = matrix_new(names.pool, 0, 1);
    // Within a line the upper signs go together, and so do the lower.
    const SyntaxList variants =
        syntax_items(trial->arena, syntax_new(trial->arena, SYNTAX_GROUP, &line, 1));
    Matrix residuals = none;
    for (size_t k = 0; k < variants.count; k++) {
        const SyntaxList members = syntax_items(trial->arena, variants.items[k]->children[0]);
        for (size_t j = 0; j < members.count; j++) {
            const size_t before = residuals.rows;
            const Expr *first = NULL;
            if (!add_links(trial, members.items[j], &residuals, &first) ||
                residuals.rows == before) {
                return none;
            }
        }
    }
    return matrix_is_affine(residuals, names) &&
                   survey_zero(reader->motion->domain, matrix_at_zero(residuals, names),
                               EFFORT_FULL) == FINDING_HOLDS
               ? residuals
               : none;
}

// One equation fewer than there are coordinates fixes a mode.
static bool read_proportions(Reader *reader, Matrix residuals, Span span) {
    const SmallMotion *motion = reader->motion;
    const Matrix names = matrix_is_steady(matrix_at_zero(residuals, motion->free))
                             ? motion->free
                             : motion->linear.coordinates;
    const size_t each = names.rows - 1;
    if (!each || residuals.rows % each) {
        return error_at(reader->error, span,
                        "That does not fix each mode. Give each as a vector of %zu %s.", names.rows,
                        each ? "entries" : "entry");
    }
    for (size_t k = 0; k < residuals.rows; k += each) {
        const Matrix group = matrix_from(names.pool, residuals.entries + k, each);
        if (!add_rows(reader, normal_to(motion->domain, matrix_jacobian(group, names)), span)) {
            return false;
        }
    }
    return true;
}

bool shapes_read(const Trial *trial, const SmallMotion *motion, const Syntax *answer, Matrix *rows,
                 Error *error) {
    const bool has_lines = answer->kind == SYNTAX_LIST && !text_equal(answer->text, ",");
    const SyntaxList lines =
        has_lines ? (SyntaxList){answer->children, answer->count} : (SyntaxList){&answer, 1};
    Reader reader = {trial, motion, {0}, error};
    for (size_t k = 0; k < lines.count; k++) {
        const Matrix proportions = proportions_of(&reader, lines.items[k]);
        if (proportions.rows ? !read_proportions(&reader, proportions, lines.items[k]->span)
                             : !read_vectors(&reader, lines.items[k])) {
            return false;
        }
    }
    *rows = reader.rows;
    return true;
}
