#include "course/reference.h"

#include "base/text.h"
#include "course/markdown.h"
#include "course/present.h"

typedef const char *const Pair[2];

static Pair commands[] = {
    {"Enter", "check the answer, or go on"},
    {"`?`", "the next hint"},
    {"`= ...`", "check a line of working, at no cost in tries; `:work` takes an equation"},
    {"`:show`", "the worked solution; the question comes back in `:review`"},
    {"`:skip`", "leave the question for `:review`"},
    {"`:back`", "the page before; `:go 5` opens page 5"},
    {"`:rows`", "enter a matrix or a vector a row at a time"},
    {"`:symbols`", "the names in use, and the results so far"},
    {"`:lab`", "experiment with the picture"},
    {"`:menu`", "all the lessons and exercises"},
    {"`:ascii`", "draw with plain characters from now on; `:unicode` undoes it"},
    {"`:quit`", "leave; every answer is saved already"},
};

static Pair crib[] = {
    {"`m g l` or `m*g*l`", "$m g l$"},
    {"`x^2`, `sqrt(x)`, `exp(x)`", "$x^2$, $\\sqrt{x}$, $e^x$"},
    {"`a/(b c)`", "$a$ over the product $b c$"},
    {"`theta`, `phi`, `m1`", "$\\theta$, $\\phi$, $m_1$"},
    {"`theta'`, `theta''`", "$\\dot{\\theta}$, $\\ddot{\\theta}$"},
    {"`sin(2 phi)`, `sin^2 phi`", "$\\sin 2\\phi$, $\\sin^2 \\phi$"},
    {"`[a, b, c]`", "a vector"},
    {"`[a, b; c, d]`, `diag(a, b)`", "a matrix, row by row"},
    {"`x'' = 0; y'' = -g`", "several equations, or roots"},
    {"`S^T`, `A^-1`", "transpose, inverse"},
    {"`d/dt(m v)`, `diff(L, q)`", "derivatives"},
};

static void add_table(Arena *arena, Page *page, Pair *pairs, size_t count) {
    const Table table = {.cells = ARENA_NEW(arena, Prose, 2 * count), .rows = count, .columns = 2};
    for (size_t i = 0; i < 2 * count; i++) {
        table.cells[i] = prose_marked(arena, pairs[i / 2][i % 2]);
    }
    page_add(arena, page, (Block){.kind = BLOCK_TABLE, .table = table});
}

Page reference_help(Arena *arena) {
    Page page = {0};
    page_heading(arena, &page, "Commands");
    add_table(arena, &page, commands, COUNT_OF(commands));
    page_heading(arena, &page, "Typing mathematics");
    add_table(arena, &page, crib, COUNT_OF(crib));
    page_paragraph(arena, &page,
                   "Any equivalent form is right, and what cannot be read never costs a try. Greek "
                   "letters and pasted LaTeX are read too: see `man dalembert-notation`.");
    return page;
}

// A step's result is carried on while its system lasts, or to the end if it has a `result` line.
static void add_result(Arena *arena, Page *page, const Step *step, const Step *current) {
    if (!step->question || step->question->kind != QUESTION_TYPED) {
        return;
    }
    const Field *caption = fields_find(step->question->fields, "result");
    if (caption ? text_equal(caption->value, "none") : step->system != current->system) {
        return;
    }
    Error error = {0};
    Task *task = task_new(arena, step, NULL, &error);
    const char *result = task ? present_result(arena, task) : NULL;
    if (!result) {
        return;
    }
    if (caption || !task_label(arena, task)[0]) {
        const Prose prose = markdown_prose(&task->stage, caption ? caption : step->question->ask);
        page_add(arena, page, (Block){.kind = BLOCK_PARAGRAPH, .prose = prose});
    }
    page_maths(arena, page, result);
}

static void add_section(Arena *arena, Page *page, const char *heading, Page section) {
    if (section.count > 0) {
        page_heading(arena, page, heading);
        page_append(arena, page, section);
    }
}

static Page list_symbols(Arena *arena, const Attempt *attempt) {
    const Step *step = attempt->stop.step;
    Stage stage = {.arena = arena, .block = step->system};
    if (attempt->task) {
        stage = attempt->task->stage;
        stage.arena = arena;
    }
    Page page = {0};
    Error error = {0};
    const System *system = stage.block || stage.system ? stage_system(&stage, &error) : NULL;
    if (system) {
        present_names(arena, &page, system);
    }
    if (!attempt->stop.elsewhere) {
        present_legend(&stage, &page, stage.block ? *stage.block : (Fields){0});
        present_legend(&stage, &page, stage.extra);
    }
    return page;
}

Page reference_symbols(Arena *arena, const Attempt *attempt) {
    const Stop *stop = &attempt->stop;
    const Step *first = stop->lesson->steps;
    Page page = {0}, problem = {0}, results = {0};
    if (stop->lesson->is_exercise && stop->step != first && !stop->elsewhere) {
        present_prose(arena, &problem, first);
    }
    for (const Step *step = first; step < stop->step && !stop->elsewhere; step++) {
        add_result(arena, &results, step, stop->step);
    }
    add_section(arena, &page, "The problem", problem);
    add_section(arena, &page, "Symbols", list_symbols(arena, attempt));
    add_section(arena, &page, "Results so far", results);
    if (page.count == 0) {
        page_paragraph(arena, &page, "There are no symbols or results yet.");
    }
    if (*stop->lesson->texts) {
        const char *line = arena_format(arena, "In the texts: %s", stop->lesson->texts);
        page_add(arena, &page, (Block){.kind = BLOCK_NOTE, .prose = prose_plain(arena, line)});
    }
    return page;
}
