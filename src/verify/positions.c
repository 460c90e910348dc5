#include "verify/positions.h"

#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "verify/inverse.h"

enum {
    MAX_POSITIONS = 128
};

// What a text leaves open.
typedef struct {
    Matrix layout;    // the coordinates that bare values fill, in turn
    bool joins_lines; // "x = 0; y = 0" is one point
    bool frees_signs; // "x = +-1, y = +-1" is four points
} Habit;

typedef struct {
    const Trial *trial;
    const Balance *balance;
    Habit habit;
    Matrix *choices; // for each coordinate, the values that the present group gives it
    Matrix subject;  // the coordinates last named, to which a bare value belongs
    bool is_solved;  // the last values were roots of an equation, so none can be added
    size_t filled;   // of the layout
    Matrix rows;
    Error *error;
} Reader;

static Matrix coordinates_of(const Reader *reader) {
    return reader->balance->steady.system->coordinates;
}

static Matrix resolved(const Reader *reader, Matrix position) {
    for (size_t i = 0; i < position.rows; i++) {
        Matrix q = matrix_row(coordinates_of(reader), i), value = matrix_row(position, i);
        position = matrix_depends_on(value, q) ? position : matrix_substitute(position, q, value);
    }
    return steady_complete(&reader->balance->steady, position);
}

// Adds a position for each way of choosing among the group's values.
static bool close_group(Reader *reader, Span span) {
    Matrix q = coordinates_of(reader);
    size_t count = 1, given = 0;
    for (size_t i = 0; i < q.rows && count <= MAX_POSITIONS; i++) {
        given += reader->choices[i].rows;
        count *= reader->choices[i].rows ? reader->choices[i].rows : 1;
    }
    if (reader->filled) {
        return error_at(reader->error, span,
                        "Each position needs %zu values. Or name them, as in %s = 0.",
                        reader->habit.layout.rows, reader->habit.layout.entries[0]->symbol->name);
    }
    if (reader->rows.rows + count > MAX_POSITIONS) {
        return error_at(reader->error, span, "At most %d positions can be listed.", MAX_POSITIONS);
    }
    for (size_t k = 0; k < count && given; k++) {
        Matrix position = matrix_from(q.pool, q.entries, q.rows);
        for (size_t i = 0, rest = k; i < q.rows; i++) {
            Matrix choices = reader->choices[i];
            position.entries[i] =
                choices.rows ? choices.entries[rest % choices.rows] : q.entries[i];
            rest /= choices.rows ? choices.rows : 1;
        }
        reader->rows = matrix_stack(reader->rows, matrix_transpose(resolved(reader, position)));
    }
    memset(reader->choices, 0, q.rows * sizeof *reader->choices);
    return true;
}

static void add_choice(Reader *reader, const Expr *coordinate, const Expr *value) {
    Matrix *choices = &reader->choices[matrix_index(coordinates_of(reader), coordinate)];
    *choices = choices->rows ? matrix_union(*choices, matrix_of(value)) : matrix_of(value);
}

static bool read_values(Reader *reader, const Syntax *syntax, Matrix *values) {
    Value value;
    if (!lower_value(reader->trial->goal->scope, syntax, &value, reader->error)) {
        return false;
    }
    Matrix q = coordinates_of(reader);
    *values = value.matrix;
    return matrix_is_steady(matrix_at_zero(value.matrix, q)) ||
           error_at(reader->error, syntax->span,
                    "A position of rest cannot depend on time or on rates.");
}

// Values for `layout`, one after another. A full bracketed row is never several positions.
static bool fill(Reader *reader, Matrix layout, Matrix values, Span span) {
    size_t full = steady_resting(&reader->balance->steady).rows;
    if (values.columns > 1 && values.columns != layout.rows &&
        (values.columns == full || layout.rows > 1)) {
        return error_at(reader->error, span, "Each position needs %zu values, not %zu.",
                        layout.rows, values.columns);
    }
    for (size_t k = 0; k < matrix_size(values); k++) {
        add_choice(reader, layout.entries[reader->filled++], values.entries[k]);
        reader->filled %= layout.rows;
        if (!reader->filled && !close_group(reader, span)) {
            return false;
        }
    }
    return true;
}

// "theta", or a name made from it, such as "theta_e". With one coordinate any name will do.
static const Expr *coordinate_named(const Reader *reader, const char *label) {
    Matrix q = steady_resting(&reader->balance->steady);
    const Binding *binding = scope_find(reader->trial->goal->scope, label);
    const Expr *found = q.rows == 1 ? q.entries[0] : NULL;
    if (binding && binding->symbol && binding->symbol->symbol->role == ROLE_VARYING) {
        return matrix_holds(q, binding->symbol) ? binding->symbol : NULL;
    }
    for (size_t i = 0; i < q.rows; i++) {
        found = text_starts_with(label, q.entries[i]->symbol->name) ? q.entries[i] : found;
    }
    return strpbrk(label, "^ '") ? NULL : found;
}

static bool refuse_subject(Reader *reader, Span span) {
    return error_at(reader->error, span, "Give the value of a coordinate itself, as in %s = 0.",
                    reader->habit.layout.entries[0]->symbol->name);
}

// Takes the names off the front of "x = y = 0", and leaves the value.
static bool read_subject(Reader *reader, const Syntax **member, Matrix *subject, bool *is_tuple) {
    const Syntax *node = *member;
    Value left;
    if (node->kind == SYNTAX_LABELLED) {
        const Expr *coordinate = coordinate_named(reader, node->text);
        if (!coordinate && !text_equal(node->text, "q")) {
            return refuse_subject(reader, node->span);
        }
        *subject = coordinate ? matrix_join(*subject, matrix_of(coordinate)) : *subject;
        *member = node->children[0];
        return read_subject(reader, member, subject, is_tuple);
    }
    for (size_t k = 0; node->kind == SYNTAX_LIST && k < node->count; k++) {
        *member = node->children[k];
        if (!read_subject(reader, member, subject, is_tuple)) {
            return false;
        }
    }
    if (node->kind != SYNTAX_RELATION) {
        return true;
    }
    if (!lower_value(reader->trial->goal->scope, node->children[0], &left, reader->error)) {
        return false;
    }
    for (size_t k = 0; k < matrix_size(left.matrix); k++) {
        if (node->relation != RELATION_EQUAL ||
            !matrix_holds(steady_resting(&reader->balance->steady), left.matrix.entries[k])) {
            return refuse_subject(reader, node->span);
        }
    }
    *is_tuple = matrix_size(left.matrix) > 1;
    *subject = matrix_join(*subject, left.matrix);
    *member = node->children[1];
    return true;
}

static bool is_at_rest(const Syntax *member) {
    return member->kind == SYNTAX_LABELLED && text_ends_with(member->text, "'") &&
           member->children[0]->kind == SYNTAX_NUMBER && text_equal(member->children[0]->text, "0");
}

// The roots of a member such as "cos(phi) = c", and the coordinate that they are values of.
static bool solve_member(Reader *reader, const Syntax *member, Matrix *subject, Matrix *roots) {
    const Matrix q = steady_resting(&reader->balance->steady),
                 integers = reader->trial->goal->integers;
    Scope *scope = reader->trial->goal->scope;
    const Syntax *label = NULL;
    Value left = {0}, right = {0};
    Error ignored;
    const bool has_sides = member->kind == SYNTAX_LABELLED
                               ? answer_label(reader->trial, member->text, &label, &left.matrix)
                               : member->kind == SYNTAX_RELATION &&
                                     member->relation == RELATION_EQUAL &&
                                     lower_value(scope, member->children[0], &left, &ignored);
    if (!has_sides || !lower_value(scope, member->children[member->count - 1], &right, &ignored) ||
        matrix_size(left.matrix) != 1 || !right.is_scalar || !matrix_is_steady(right.matrix) ||
        matrix_depends_on(right.matrix, integers)) {
        return false;
    }
    const Expr *function = left.matrix.entries[0];
    const size_t place = matrix_index(q, function->left);
    if (place == q.rows || place >= integers.rows) {
        return false;
    }
    // From the last, which a learner is least likely to use for another coordinate.
    const Expr *turns = integers.entries[integers.rows - 1 - place];
    *roots = inverse_values(reader->balance->domain, q.entries[place], function,
                            right.matrix.entries[0], turns);
    const Symbol *symbol = q.entries[place]->symbol;
    if (reader->balance->is_angle[matrix_index(coordinates_of(reader), q.entries[place])] &&
        !symbol->lower && !symbol->upper) {
        *roots = matrix_at_zero(*roots, matrix_of(turns));
    }
    *subject = roots->rows ? matrix_row(q, place) : *subject;
    return roots->rows > 0;
}

static bool read_member(Reader *reader, const Syntax *member) {
    Matrix subject = matrix_new(coordinates_of(reader).pool, 0, 1), values;
    Span span = member->span;
    bool is_tuple = false;
    if (is_at_rest(member)) {
        return true;
    }
    const bool is_solved = solve_member(reader, member, &subject, &values);
    if (!is_solved && (!read_subject(reader, &member, &subject, &is_tuple) ||
                       !read_values(reader, member, &values))) {
        return false;
    }
    if (reader->is_solved && !subject.rows) {
        return refuse_subject(reader, span);
    }
    reader->is_solved = is_solved;
    reader->habit.layout = is_tuple ? subject : reader->habit.layout;
    if (is_tuple || (!subject.rows && !reader->subject.rows)) {
        return fill(reader, reader->habit.layout, values, span);
    }
    // A coordinate that is named again, after another, starts the next position.
    if (subject.rows && !matrix_holds(reader->subject, subject.entries[0]) &&
        reader->choices[matrix_index(coordinates_of(reader), subject.entries[0])].rows &&
        !close_group(reader, span)) {
        return false;
    }
    bool is_chain = subject.rows > 1 && reader->subject.rows > 1;
    if (is_chain && matrix_holds(reader->subject, subject.entries[0]) &&
        !close_group(reader, span)) {
        return false;
    }
    reader->subject = subject.rows ? subject : reader->subject;
    for (size_t k = 0; k < matrix_size(values); k++) {
        add_choice(reader, reader->subject.entries[0], values.entries[k]);
    }
    for (size_t k = 1; k < reader->subject.rows; k++) {
        add_choice(reader, reader->subject.entries[k], reader->subject.entries[0]);
    }
    return true;
}

static bool read_members(Reader *reader, const Syntax *list) {
    SyntaxList members = syntax_items(reader->trial->arena, list);
    for (size_t k = 0; k < members.count; k++) {
        if (!read_member(reader, members.items[k])) {
            return false;
        }
    }
    return true;
}

// Within a line the upper signs go together, and so do the lower.
static bool read_line(Reader *reader, const Syntax *line) {
    const Syntax *whole = syntax_new(reader->trial->arena, SYNTAX_GROUP, &line, 1);
    SyntaxList variants = reader->habit.frees_signs ? (SyntaxList){&whole, 1}
                                                    : syntax_items(reader->trial->arena, whole);
    for (size_t k = 0; k < variants.count; k++) {
        if (!read_members(reader, variants.items[k]->children[0]) ||
            !close_group(reader, line->span)) {
            return false;
        }
        reader->subject.rows = reader->is_solved ? 0 : reader->subject.rows;
        reader->is_solved = false;
    }
    return true;
}

static bool read_lines(Reader *reader, const Syntax *answer) {
    if (answer->kind != SYNTAX_LIST || !text_equal(answer->text, ";") ||
        reader->habit.joins_lines) {
        return read_line(reader, answer);
    }
    for (size_t k = 0; k < answer->count; k++) {
        if (!read_line(reader, answer->children[k])) {
            return false;
        }
    }
    return true;
}

// The unknowns that are left once the constraints have fixed what they can from those before.
static Matrix independent_of(const Balance *balance) {
    Matrix q = balance->steady.system->coordinates, position = q,
           independent = matrix_new(q.pool, 0, 1);
    for (size_t j = 0; j < balance->unknowns.rows; j++) {
        Matrix unknown = matrix_row(balance->unknowns, j);
        position = steady_complete(&balance->steady, position);
        if (matrix_depends_on(position, unknown)) {
            independent = matrix_join(independent, unknown);
            position = matrix_substitute(position, unknown, matrix_of(expr_pi(q.pool)));
        }
    }
    return independent;
}

static bool are_same(const Expr *const *a, const Expr *const *b, size_t count) {
    return !memcmp(a, b, count * sizeof *a);
}

// Both variants of a line hold the members that have no double sign.
static Matrix without_repeats(Matrix rows) {
    Matrix kept = matrix_new(rows.pool, 0, rows.columns);
    for (size_t k = 0, n = rows.columns; k < rows.rows; k++) {
        bool is_new = true;
        for (size_t j = 0; j < kept.rows; j++) {
            is_new &= !are_same(kept.entries + j * n, rows.entries + k * n, n);
        }
        kept = is_new ? matrix_stack(kept, matrix_row(rows, k)) : kept;
    }
    return kept;
}

static void add_reading(Arena *arena, PositionReadings *readings, Matrix rows) {
    for (size_t k = 0; k < readings->count; k++) {
        if (readings->items[k].rows == rows.rows &&
            are_same(readings->items[k].entries, rows.entries, matrix_size(rows))) {
            return;
        }
    }
    ARENA_PUSH(arena, readings->items, readings->count, rows);
}

bool positions_read(const Trial *trial, const Balance *balance, const Syntax *answer,
                    PositionReadings *readings, Error *error) {
    Arena *arena = trial->arena;
    Matrix q = balance->steady.system->coordinates;
    const Matrix layouts[] = {independent_of(balance), steady_resting(&balance->steady),
                              balance->unknowns};
    *readings = (PositionReadings){0};
    error_at(error, answer->span, "Give the values of the coordinates.");
    for (size_t way = 0; way < 4 * COUNT_OF(layouts); way++) {
        Error fault = {0};
        Reader reader = {.trial = trial,
                         .balance = balance,

                         .habit = {layouts[way / 4], way & 2, way & 1},
                         .choices = ARENA_NEW(arena, Matrix, q.rows),
                         .subject = matrix_new(q.pool, 0, 1),
                         .rows = matrix_new(q.pool, 0, q.rows),
                         .error = &fault};
        if (reader.habit.layout.rows && read_lines(&reader, answer) && reader.rows.rows) {
            add_reading(arena, readings, without_repeats(reader.rows));
        } else if (fault.message[0] && way <= 4) {
            *error = fault;
        }
    }
    return readings->count > 0;
}
