#include "cli/rows.h"

#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "lab/reading.h"
#include "mechanics/quantity.h"
#include "simulate/motion.h"

enum {
    STEPS_A_LOOK = 2000, // between looks at the clock and at the headway
    EXIT_STOPPED = 1,
};

typedef struct {
    Bench *bench;
    Motion *motion;
    Probe energy;
    double until, every, tolerance;
    time_t shown_at; // when the progress line was last brought up to date
    bool wants_progress, has_progress;
} Table;

static bool read_option(const Arguments *arguments, Table *table, const char *name, double least,
                        double most, double *value, Error *error) {
    const char *text = arguments_value(arguments, name);
    if (!text) {
        return true;
    }
    const Field field = field_make(arena_format(arguments->arena, "--%s", name), text);
    return bench_number(table->bench, &field, value, error) &&
           ((*value >= least && *value <= most) ||
            field_error(&field, error, "This has to be between %g and %g.", least, most));
}

static bool read_options(const Arguments *arguments, Table *table, Error *error) {
    table->tolerance = 1e-10;
    if (!read_option(arguments, table, "until", 0, 1e30, &table->until, error)) {
        return false;
    }
    table->every = table->until / 100;
    return read_option(arguments, table, "every", fmax(table->until * 1e-12, 1e-300), 1e30,
                       &table->every, error) &&
           read_option(arguments, table, "tolerance", 1e-15, 0.1, &table->tolerance, error);
}

static bool start(const Arguments *arguments, Table *table, Error *error) {
    Bench *bench = table->bench;
    const Layout *layout = &bench->layout;
    Matrix energy;
    if (bench->system->kind == SYSTEM_VARIATIONAL) {
        return error_set(error, "A variational problem has no motion in time to tabulate. Leave "
                                "out --csv to bend its paths.");
    }
    if (!quantity_derive(bench->system, QUANTITY_ENERGY, &energy, error)) {
        return false;
    }
    Dynamics *dynamics = dynamics_new(bench->arena, layout, bench->start, error);
    if (!dynamics || !snapshot_covers(layout, bench->start, energy, error) ||
        !read_options(arguments, table, error)) {
        return false;
    }
    table->energy = probe_new(bench, energy.entries[0], "energy");
    table->motion = motion_new(dynamics, table->tolerance);
    return motion_start(table->motion, bench->start, surface_firmness(bench->arena, layout)) ||
           error_set(error, "%s", motion_failure(table->motion));
}

static void print_header(const Layout *layout) {
    fputs("t", stdout);
    for (size_t i = 1; i <= layout->accelerations; i++) {
        fputs(i == layout->multipliers ? ",energy" : "", stdout);
        if (i < layout->accelerations) {
            printf(",%s", layout_symbol(layout, i)->name);
        }
    }
    putchar('\n');
}

static void print_row(const Table *table) {
    const Layout *layout = &table->bench->layout;
    double *inputs = table->bench->start;
    for (size_t i = 0; i < layout->size; i++) {
        inputs[i] = motion_now(table->motion)[i] + 0.0; // which turns -0 into 0
    }
    printf("%.15g", inputs[0]);
    for (size_t i = 1; i <= layout->accelerations; i++) {
        if (i == layout->multipliers) {
            printf(",%.15g", probe_value(&table->energy, inputs) + 0.0);
        }
        if (i < layout->accelerations) {
            printf(",%.15g", inputs[i]);
        }
    }
    putchar('\n');
}

static void clear_progress(Table *table) {
    if (table->has_progress) {
        fprintf(stderr, "\r%60s\r", "");
        table->has_progress = false;
    }
}

static void show_progress(Table *table) {
    if (table->wants_progress && time(NULL) > table->shown_at) {
        const double now = motion_now(table->motion)[0];
        fprintf(stderr, "\rt = %-12.6g of %g (%.0f%%) ", now, table->until,
                floor(100 * now / table->until));
        table->shown_at = time(NULL);
        table->has_progress = true;
    }
}

static void tell(Table *table, const char *text) {
    clear_progress(table);
    fflush(stdout);
    fprintf(stderr, "dalembert: %s\n", text);
}

static void tell_news(Table *table) {
    const News news = motion_take_news(table->motion);
    if (news.kind != NEWS_NONE) {
        tell(table, news.text);
    }
}

// Gives up when the steps are so short that neither the row nor the run is in sight.
static bool reach(Table *table, double time) {
    const double *now = motion_now(table->motion);
    size_t steps = STEPS_A_LOOK, slow_looks = 0;
    double looked_at = now[0];
    while (now[0] < time && !motion_failure(table->motion)) {
        motion_advance(table->motion, time, &steps);
        tell_news(table);
        show_progress(table);
        if (steps > 0) {
            continue;
        }
        const double step = (now[0] - looked_at) / STEPS_A_LOOK;
        const bool is_slow = time - now[0] > 1e6 * step && table->until - now[0] > 1e8 * step;
        slow_looks = is_slow ? slow_looks + 1 : 0;
        if (slow_looks > 20) {
            motion_give_up(table->motion, step);
        }
        looked_at = now[0];
        steps = STEPS_A_LOOK;
    }
    if (motion_failure(table->motion)) {
        tell(table,
             arena_format(table->bench->arena, "Stopped. %s", motion_failure(table->motion)));
    }
    return !motion_failure(table->motion);
}

static bool print_rows(Table *table) {
    tell_news(table);
    print_header(&table->bench->layout);
    print_row(table);
    for (uint64_t row = 1; motion_now(table->motion)[0] < table->until && !ferror(stdout); row++) {
        const double time = (double)row * table->every;
        if (!reach(table, time < table->until * (1 - 1e-14) ? time : table->until)) {
            return false;
        }
        if (table->has_progress && isatty(STDOUT_FILENO)) {
            clear_progress(table);
        }
        print_row(table);
    }
    clear_progress(table);
    return true;
}

int rows_print(const Arguments *arguments, const System *system) {
    Table table = {.bench = bench_new(arguments->arena, system),
                   .shown_at = time(NULL) + 1,
                   .wants_progress = isatty(STDERR_FILENO)};
    Error error = {0};
    int status = 0;
    if (!start(arguments, &table, &error)) {
        status = command_fail(arguments, &error);
    } else if (!print_rows(&table)) {
        status = EXIT_STOPPED;
    } else if (ferror(stdout)) {
        tell(&table, "The rows could not all be written.");
        status = EXIT_UNREADABLE;
    }
    motion_free(table.motion);
    return status;
}
