#include "numeric/gauss.h"

#include <math.h>

// A difference this much smaller than its terms is only their rounding. Calling it zero finds the
// rank whatever the units of the rows and columns.
#define CANCELLED 1e-13

static void swap_rows(double *a, double *b, size_t width) {
    for (size_t i = 0; i < width; i++) {
        const double kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

static void clear_entry(double *row, const double *pivot_row, size_t column, size_t width) {
    const double factor = row[column] / pivot_row[column];
    row[column] = 0;
    for (size_t i = column + 1; i < width; i++) {
        const double difference = row[i] - factor * pivot_row[i];
        row[i] = fabs(difference) < CANCELLED * fabs(row[i]) ? 0 : difference;
    }
}

static void substitute_back(const double *echelon, size_t rank, size_t unknowns, double *solution) {
    for (size_t r = rank; r-- > 0;) {
        const double *row = echelon + r * (unknowns + 1);
        size_t pivot = r;
        while (row[pivot] == 0) {
            pivot++;
        }
        double rest = row[unknowns];
        for (size_t i = pivot + 1; i < unknowns; i++) {
            rest -= row[i] * solution[i];
        }
        solution[pivot] = rest / row[pivot];
    }
}

GaussResult gauss_solve(double *augmented, size_t rows, size_t unknowns, double *solution) {
    const size_t width = unknowns + 1;
    double *const end = augmented + rows * width;
    GaussResult result = {GAUSS_NONE, 0};
    size_t rank = 0;
    for (size_t column = 0; column < unknowns; column++) {
        double *const top = augmented + rank * width;
        double *best = top;
        for (double *row = top; row < end; row += width) {
            best = fabs(row[column]) > fabs(best[column]) ? row : best;
        }
        if (rank == rows || best[column] == 0) {
            result.unfixed = column;
            solution[column] = 0;
            continue;
        }
        if (best != top) {
            swap_rows(best, top, width);
        }
        for (double *row = top + width; row < end; row += width) {
            if (row[column] != 0) {
                clear_entry(row, top, column, width);
            }
        }
        rank++;
    }
    substitute_back(augmented, rank, unknowns, solution);
    for (size_t r = rank; r < rows; r++) {
        result.mismatch = fmax(result.mismatch, fabs(augmented[r * width + unknowns]));
    }
    return result;
}
