#include "draw/setter.h"

enum {
    COLUMN_GAP = 3,
    TIGHT_COLUMN_GAP = 2,
    BRACKETS = 4,        // columns that they take, with their padding
    NARROWEST_ENTRY = 16 // below which wrapped entries are harder to read than a list
};

typedef struct {
    Box *cells;
    int *widths;
    int total; // of the widths
} Columns;

// No entry is wider than the setter allows.
static Columns set_cells(Setter setter, const Atom *table) {
    Columns columns = {ARENA_NEW(setter.arena, Box, table->rows * table->columns),
                       ARENA_NEW(setter.arena, int, table->columns), 0};
    for (size_t i = 0; i < table->rows * table->columns; i++) {
        const size_t column = i % table->columns;
        const bool is_continued = table->kind == ATOM_ALIGNED && column % 2 == 1;
        columns.cells[i] = (is_continued ? set_continuation : set_row)(setter, table->cells[i]);
        if (columns.cells[i].width > columns.widths[column]) {
            columns.total += columns.cells[i].width - columns.widths[column];
            columns.widths[column] = columns.cells[i].width;
        }
    }
    return columns;
}

static Box stack(Setter setter, const Box *lines, size_t count, bool is_airy) {
    Box box = {0};
    box_place(setter.arena, &box, lines[0], 0, 0);
    for (size_t i = 1; i < count; i++) {
        box_put_below(setter.arena, &box, lines[i], 0, is_airy);
    }
    return box;
}

static Box arrange(Setter setter, const Atom *table, Columns columns, int gap, bool is_wrapped) {
    const bool is_centred =
        table->kind == ATOM_MATRIX && !is_wrapped && (table->close || !table->open);
    Box *lines = ARENA_NEW(setter.arena, Box, table->rows);
    bool is_airy = is_wrapped;
    for (size_t row = 0; row < table->rows; row++) {
        int x = 0;
        for (size_t column = 0; column < table->columns; column++) {
            const Box cell = columns.cells[row * table->columns + column];
            const int spare = columns.widths[column] - cell.width;
            const bool is_right =
                table->kind == ATOM_ALIGNED && column % 2 == 0 && table->columns > 1;
            box_place(setter.arena, &lines[row], cell,
                      x + (is_right     ? spare
                           : is_centred ? spare / 2
                                        : 0),
                      0);
            x += columns.widths[column] + (is_right ? 0 : gap);
        }
        is_airy |= lines[row].above > 0;
    }
    return stack(setter, lines, table->rows, is_airy);
}

static Box set_flat_table(Setter setter, const Atom *table) {
    const Columns columns = set_cells(setter, table);
    const bool is_matrix = table->kind == ATOM_MATRIX;
    Box box = {0};
    for (size_t i = 0; i < table->rows * table->columns; i++) {
        const size_t column = i % table->columns;
        const bool is_parted = i > 0 && (is_matrix || (column % 2 == 0 && table->cells[i].count));
        const char *separator = !is_parted ? "" : column ? ", " : "; ";
        box_append(setter.arena, &box, set_text(setter, separator, separator), 0);
        box_append(setter.arena, &box, columns.cells[i], 0);
    }
    return set_fenced(setter, table->open, box, table->close, 0);
}

static const char *entry_place(Arena *arena, const Atom *matrix, size_t index) {
    return matrix->rows == 1 ? arena_format(arena, "entry %zu:", index + 1)
                             : arena_format(arena, "row %zu, col %zu:", index / matrix->columns + 1,
                                            index % matrix->columns + 1);
}

static Box list_entries(Setter setter, const Atom *matrix) {
    const size_t count = matrix->rows * matrix->columns;
    Box *lines = ARENA_NEW(setter.arena, Box, count);
    bool is_airy = false;
    for (size_t i = 0; i < count; i++) {
        const char *place = entry_place(setter.arena, matrix, i);
        lines[i] =
            box_styled(setter.arena, set_text(setter, place, place), (Style){.ink = INK_FAINT});
        lines[i] = box_styled(setter.arena, lines[i], (Style){0});
        const Box entry = set_row(setter_within(setter, setter.width - 2), matrix->cells[i]);
        if (lines[i].width + 1 + entry.width <= setter.width) {
            box_append(setter.arena, &lines[i], entry, 1);
        } else {
            box_put_below(setter.arena, &lines[i], entry, 2, 0);
        }
        is_airy |= lines[i].above > 0;
    }
    return stack(setter, lines, count, is_airy);
}

// The most that any column may take, for all of them to fit in `room`.
static int fair_share(Columns natural, size_t count, int room) {
    for (int share = room; share > 0; share--) {
        int total = 0;
        for (size_t i = 0; i < count; i++) {
            total += natural.widths[i] < share ? natural.widths[i] : share;
        }
        if (total <= room) {
            return share;
        }
    }
    return 0;
}

Box set_matrix(Setter setter, const Atom *matrix) {
    if (setter.is_flat) {
        return set_flat_table(setter, matrix);
    }
    Columns columns = set_cells(setter_unbounded(setter), matrix);
    const int gaps = (int)matrix->columns - 1, room = setter.width - BRACKETS;
    const bool is_wrapped = columns.total + gaps * TIGHT_COLUMN_GAP > room;
    if (is_wrapped) {
        const int share = fair_share(columns, matrix->columns, room - gaps * COLUMN_GAP);
        bool is_hard_to_read = share < NARROWEST_ENTRY;
        if (!is_hard_to_read || gaps == 0) {
            Setter trial = setter_within(setter, share);
            trial.splits_product = &is_hard_to_read;
            columns = set_cells(trial, matrix);
        }
        if (is_hard_to_read && gaps > 0) {
            return list_entries(setter, matrix);
        }
    }
    const int gap = columns.total + gaps * COLUMN_GAP > room ? TIGHT_COLUMN_GAP : COLUMN_GAP;
    const Box body = box_centred(setter.arena, arrange(setter, matrix, columns, gap, is_wrapped));
    return set_fenced(setter, matrix->open, body, matrix->close, 1);
}

// Each line by itself, for when there is no room to align them.
static Box set_unaligned(Setter setter, const Atom *aligned) {
    Box *lines = ARENA_NEW(setter.arena, Box, aligned->rows);
    bool is_airy = false;
    for (size_t row = 0; row < aligned->rows; row++) {
        Row whole = {0};
        for (size_t column = 0; column < aligned->columns; column++) {
            const Row cell = aligned->cells[row * aligned->columns + column];
            for (size_t i = 0; i < cell.count; i++) {
                ARENA_PUSH(setter.arena, whole.atoms, whole.count, cell.atoms[i]);
                if (i == 0 && column > 0 && column % 2 == 0) {
                    whole.atoms[whole.count - 1].gap = LATEX_QUAD;
                }
            }
        }
        const bool is_continued = aligned->cells[row * aligned->columns].count == 0;
        lines[row] = (is_continued ? set_continuation : set_row)(setter, whole);
        is_airy |= box_height(lines[row]) > 1;
    }
    return stack(setter, lines, aligned->rows, is_airy);
}

Box set_aligned(Setter setter, const Atom *aligned) {
    if (setter.is_flat) {
        return set_flat_table(setter, aligned);
    }
    const Columns natural = set_cells(setter_unbounded(setter), aligned);
    const Box box = arrange(setter, aligned, natural, COLUMN_GAP, false);
    if (box.width <= setter.width) {
        return box;
    }
    if (aligned->columns != 2 || natural.widths[0] > setter.width / 4) {
        return set_unaligned(setter, aligned);
    }
    const Setter right = setter_within(setter, setter.width - natural.widths[0]);
    return arrange(setter, aligned, set_cells(right, aligned), COLUMN_GAP, false);
}
