// Relations, lists, and what brackets hold.
#include <string.h>

#include "notation/parser.h"

static const Syntax *make_list(Parser *parser, const char *separator, const Syntax *const *members,
                               size_t count) {
    if (count == 1) {
        return members[0];
    }
    Syntax *list = syntax_new(parser->arena, SYNTAX_LIST, members, count);
    list->text = separator;
    return list;
}

static const Syntax *parse_relation(Parser *parser) {
    const Token *first = parser->next;
    const Syntax *left = parse_sum(parser);
    SyntaxList chain = {0};
    while (left && parser->next->kind == TOKEN_RELATION) {
        const Relation kind = parser->next++->relation;
        const Token *second = parser->next;
        const Syntax *right = parse_sum(parser);
        Syntax *relation = parser_binary(parser, SYNTAX_RELATION, first, left, right);
        if (!relation) {
            return NULL;
        }
        relation->relation = kind;
        ARENA_PUSH(parser->scratch, chain.items, chain.count, relation);
        // The middle of a chain is in the tree twice, so nesting chains would double it each time.
        if (parser->next->kind == TOKEN_RELATION && parser->depth > 1) {
            return parser_unexpected(parser);
        }
        first = second;
        left = right;
    }
    return chain.count ? make_list(parser, ",", chain.items, chain.count) : left;
}

// Whether it is an unknown name that differs from the label only in its subscript.
static bool is_sibling(const Token *token, const char *label) {
    static const char subscripts[] = "_0123456789";
    const size_t stem = strcspn(label, subscripts);
    return token->kind == TOKEN_UNKNOWN && strcspn(token->text, subscripts) == stem &&
           strncmp(token->text, label, stem) == 0;
}

static const Syntax *parse_member(Parser *parser) {
    const Token *first = parser->next;
    const char *label = parser->options.labels ? parse_label(parser) : NULL;
    if (!label) {
        return parse_relation(parser);
    }
    // In "omega1 = omega2 = ..." the first label serves for all.
    for (bool has_more = true; has_more;) {
        has_more = is_sibling(parser->next, label) && parser->next[1].kind == TOKEN_RELATION &&
                   parse_label(parser);
    }
    Syntax *labelled = parser_unary(parser, SYNTAX_LABELLED, first, parse_relation(parser));
    if (labelled) {
        labelled->text = label;
    }
    return labelled;
}

static bool parse_cells(Parser *parser, TokenKind end, Cells *cells) {
    *cells = (Cells){0};
    for (bool is_done = false; !is_done;) {
        const Syntax *cell = parse_member(parser);
        if (!cell) {
            return false;
        }
        ARENA_PUSH(parser->scratch, cells->cells, cells->count, cell);
        cells->are_alternatives |= parser->next->is_or;
        const bool ends_row = parser_take(parser, TOKEN_SEMICOLON);
        const bool is_separated = ends_row || parser_take(parser, TOKEN_COMMA);
        is_done = parser->next->kind == end;
        if (!is_done && !is_separated) {
            parser_unexpected(parser);
            return false;
        }
        if (ends_row || is_done) {
            ARENA_PUSH(parser->scratch, cells->row_ends, cells->rows, cells->count);
        }
    }
    return true;
}

static size_t row_length(Cells cells, size_t row) {
    return cells.row_ends[row] - (row ? cells.row_ends[row - 1] : 0);
}

static const Syntax *list_of(Parser *parser, Cells cells) {
    const Syntax **rows = ARENA_NEW(parser->scratch, const Syntax *, cells.rows);
    for (size_t i = 0; i < cells.rows; i++) {
        const size_t length = row_length(cells, i);
        rows[i] = make_list(parser, ",", cells.cells + cells.row_ends[i] - length, length);
    }
    return make_list(parser, cells.are_alternatives ? "or" : ";", rows, cells.rows);
}

const Syntax *parse_list(Parser *parser) {
    Cells cells;
    return parse_cells(parser, TOKEN_END, &cells) ? list_of(parser, cells) : NULL;
}

bool parse_bracketed_cells(Parser *parser, Cells *cells) {
    const bool was_in_bars = parser->is_in_bars, was_in_matrix = parser->is_in_matrix;
    parser->is_in_bars = false;
    parser->is_in_matrix = parser->next++->bracket == BRACKET_SQUARE;
    const bool is_read = parse_cells(parser, TOKEN_CLOSE, cells);
    parser->next += is_read;
    parser->is_in_bars = was_in_bars;
    parser->is_in_matrix = was_in_matrix;
    return is_read;
}

static bool is_statement(const Syntax *syntax) {
    return syntax->kind == SYNTAX_RELATION || syntax->kind == SYNTAX_LABELLED ||
           syntax->kind == SYNTAX_LIST;
}

// [[a, b], [c, d]] as [a, b; c, d]. Anything else stays as it is.
static Cells unnest_rows(Parser *parser, Cells cells) {
    bool are_rows = cells.rows == 1;
    for (size_t i = 0; i < cells.count; i++) {
        const Syntax *cell = cells.cells[i];
        are_rows = are_rows && cell->kind == SYNTAX_MATRIX && cell->columns == cell->count;
    }
    if (!are_rows) {
        return cells;
    }
    Cells flat = {0};
    for (size_t i = 0; i < cells.count; i++) {
        for (size_t j = 0; j < cells.cells[i]->count; j++) {
            ARENA_PUSH(parser->scratch, flat.cells, flat.count, cells.cells[i]->children[j]);
        }
        ARENA_PUSH(parser->scratch, flat.row_ends, flat.rows, flat.count);
    }
    return flat;
}

static bool check_rows(Parser *parser, const Token *first, Cells *cells) {
    const size_t columns = row_length(*cells, 0);
    if (columns > PARSE_MAX_MATRIX_SIDE || cells->rows > PARSE_MAX_MATRIX_SIDE) {
        return error_at(parser->error, first->span,
                        "A matrix may have at most %d rows and columns.", PARSE_MAX_MATRIX_SIDE);
    }
    const Span closer = parser->next[-1].span;
    const bool is_being_typed = parser->options.unfinished && closer.start == closer.end;
    while (is_being_typed && row_length(*cells, cells->rows - 1) < columns) {
        const Syntax *blank = parser_leaf(parser, SYNTAX_NAME, parser->next, "");
        ARENA_PUSH(parser->scratch, cells->cells, cells->count, blank);
        cells->row_ends[cells->rows - 1]++;
    }
    for (size_t i = 1; cells->cells && i < cells->rows; i++) {
        const size_t length = row_length(*cells, i), end = cells->row_ends[i];
        if (length != columns) {
            return error_at(
                parser->error,
                span_join(cells->cells[end - length]->span, cells->cells[end - 1]->span),
                "Row %zu has %zu %s, but row 1 has %zu.", i + 1, length,
                length == 1 ? "entry" : "entries", columns);
        }
    }
    return true;
}

const Syntax *parser_matrix(Parser *parser, const Token *first, Cells cells) {
    for (size_t i = 1; i < cells.count; i++) {
        if (is_statement(cells.cells[i]) != is_statement(cells.cells[0])) {
            error_at(parser->error, cells.cells[i]->span,
                     "These brackets mix equations with plain entries.");
            return NULL;
        }
    }
    if (is_statement(cells.cells[0]) ||
        (cells.count == 1 && cells.cells[0]->kind == SYNTAX_MATRIX)) {
        return list_of(parser, cells);
    }
    cells = unnest_rows(parser, cells);
    Syntax *matrix = check_rows(parser, first, &cells)
                         ? parser_node(parser, SYNTAX_MATRIX, first, cells.cells, cells.count)
                         : NULL;
    if (matrix) {
        matrix->columns = row_length(cells, 0);
    }
    return matrix;
}

static const Syntax *parse_fraction(Parser *parser) {
    const Token *first = parser->next++;
    const bool was_in_bars = parser->is_in_bars;
    parser->is_in_bars = false;
    const Syntax *above = parse_sum(parser), *below = NULL;
    if (above) {
        below =
            parser_take(parser, TOKEN_FRACTION_BAR) ? parse_sum(parser) : parser_unexpected(parser);
    }
    parser->is_in_bars = was_in_bars;
    if (below && !parser_take(parser, TOKEN_CLOSE)) {
        return parser_unexpected(parser);
    }
    return parser_binary(parser, SYNTAX_DIVIDE, first, above, below);
}

// The same node, over its brackets too.
static const Syntax *widened(Parser *parser, const Token *first, const Syntax *syntax) {
    Syntax *copy = ARENA_NEW(parser->arena, Syntax, 1);
    *copy = *syntax;
    copy->span = span_join(syntax->span, parser_span(parser, first));
    return copy;
}

const Syntax *parse_bracket(Parser *parser) {
    const Token *first = parser->next;
    if (first->bracket == BRACKET_FRACTION) {
        return parse_fraction(parser);
    }
    Cells cells;
    if (!parse_bracketed_cells(parser, &cells)) {
        return NULL;
    }
    const Syntax *only = cells.count == 1 ? cells.cells[0] : NULL;
    if (first->bracket == BRACKET_LINES) {
        return list_of(parser, cells);
    }
    if (first->bracket == BRACKET_ABS) {
        only = only ? only : parser_matrix(parser, first, cells);
        return parser_call(parser, "abs", first, &only, 1);
    }
    if (only &&
        (first->bracket == BRACKET_BRACE || is_statement(only) || only->kind == SYNTAX_MATRIX)) {
        return widened(parser, first, only);
    }
    if (only && first->bracket == BRACKET_ROUND) {
        // Mathematica's (x^\[Prime])[t]
        const bool is_function =
            only->kind == SYNTAX_RATE && token_opens(parser->next, BRACKET_SQUARE);
        return is_function && !parse_time_argument(parser, only)
                   ? NULL
                   : parser_unary(parser, SYNTAX_GROUP, first, only);
    }
    return parser_matrix(parser, first, cells);
}
