#include <criterion/criterion.h>
#include <math.h>

#include "draw/plot.h"
#include "draw/svg.h"
#include "draw/ticks.h"
#include "support/program.h"

static const char *drawn(const Figure *figure, int width, int height, Charset charset) {
    const Grid grid = grid_new(test_arena(), width, height, charset);
    plot_draw(grid, figure);
    return grid_text(test_arena(), grid);
}

static Figure two_lines(void) {
    Figure figure = figure_new(test_arena());
    figure.x_label = "t (s)";
    figure.y_label = "θ";
    figure_add_segment(&figure, (Spot){0, 0}, (Spot){10, 0}, (Curve){.series = 1, .label = "low"});
    figure_add_segment(&figure, (Spot){0, 2}, (Spot){10, 2}, (Curve){.series = 2, .label = "a<b"});
    figure_fit(&figure);
    return figure;
}

Test(plot, curves_differ_by_mark_and_lie_on_their_ticks) {
    const Figure figure = two_lines();
    const char *text = drawn(&figure, 30, 8, CHARSET_ASCII);
    EXPECT_CONTAINS(text, "theta  - low  x a<b\n");
    EXPECT_CONTAINS(text, "  2+xxxxxxxxxx");
    EXPECT_CONTAINS(text, "  0+----------");
    EXPECT_CONTAINS(text, "t (s)\n");
    EXPECT_CONTAINS(strchr(drawn(&figure, 30, 8, CHARSET_UNICODE), '\n'), "x");
}

Test(plot, a_scene_keeps_its_proportions) {
    Figure figure = figure_new(test_arena());
    figure.is_scene = true;
    figure_add_spot(&figure, (Spot){0, 0}, (Curve){.head = HEAD_PIVOT});
    figure_add_spot(&figure, (Spot){1, 1}, (Curve){.head = HEAD_BALL});
    figure_fit(&figure);
    const Grid grid = grid_new(test_arena(), 80, 11, CHARSET_ASCII);
    plot_draw(grid, &figure);
    int across = 0, down = 0;
    for (int at = 0; at < grid.width * grid.height; at++) {
        const int sign = (grid.cells[at].code == '@') - (grid.cells[at].code == '+');
        across += sign * (at % grid.width);
        down -= sign * (at / grid.width);
    }
    cr_expect_eq(down, 10);
    cr_expect(abs(across - 2 * down) <= 1);
}

Test(plot, any_range_has_two_round_ticks_and_fits_its_rows) {
    for (int rows = 4; rows < 30; rows++) {
        for (int i = 0; i < 60; i++) {
            const double length = pow(1.7, i - 30), low = length * 3 * sin(i);
            const Ladder ladder = ladder_fit((Interval){low, low + length}, rows);
            cr_assert_gt(low / ladder.unit, ladder.bottom - 0.5);
            cr_assert_lt((low + length) / ladder.unit, ladder.bottom + rows - 0.5);
            cr_assert_float_eq(ladder_round_step(ladder.step) / ladder.step, 1, 1e-9);
            int ticks = 0;
            for (int row = 0; row < rows; row++) {
                ticks += ladder_tick(ladder, row, &(double){0});
            }
            cr_assert_geq(ticks, 2, "%d rows from %g to %g", rows, low, low + length);
        }
    }
    cr_expect_str_eq(tick_text(test_arena(), 0.1 + 0.2, 0.1), "0.3");
    cr_expect_str_eq(tick_text(test_arena(), -1.5e11, 5e10), "-1.5e11");
}

Test(plot, what_is_not_finite_breaks_the_line) {
    const Grid grid = grid_new(test_arena(), 9, 1, CHARSET_ASCII);
    const Spot spots[] = {{-1e9, 0.5}, {3, 0.5}, {NAN, 0.5}, {6, 0.5}, {9, 0.5}, {INFINITY, 1e300}};
    canvas_line(grid, spots, COUNT_OF(spots), (Pen){0});
    cr_expect_str_eq(grid_text(test_arena(), grid), "---   ---\n");
}

Test(plot, svg_has_the_labels_and_escapes_them) {
    const Figure figure = two_lines();
    const char *text = svg_document(&figure, "Q & A");
    EXPECT_CONTAINS(text, ">Q &#38; A</text>");
    EXPECT_CONTAINS(text, ">a&#60;b</text>");
    EXPECT_CONTAINS(text, ">t (s)</text>");
    EXPECT_CONTAINS(text, "stroke-dasharray=\"8 4\"");
}
