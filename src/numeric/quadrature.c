#include "numeric/quadrature.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

enum {
    MAX_PIECES = 1000
};

typedef struct {
    Tape *tape;
    double *inputs;
} Integrand;

static double evaluate(double x, void *context) {
    Integrand *integrand = context;
    double value;
    integrand->inputs[0] = x;
    tape_run(integrand->tape, integrand->inputs, &value);
    return value;
}

bool quadrature(Tape *tape, double *inputs, double from, double to, double *value) {
    gsl_set_error_handler_off();
    Integrand integrand = {.tape = tape};
    integrand.inputs = inputs;
    gsl_function function = {evaluate, &integrand};
    // An uneven split keeps the rule's middle node off any point that symmetry makes special.
    double cuts[] = {from, from + 0.4813 * (to - from), to}, size = 0, error = 0;
    gsl_integration_workspace *work = gsl_integration_workspace_alloc(MAX_PIECES);
    bool converges = true;
    *value = 0;
    for (size_t k = 0; k + 1 < COUNT_OF(cuts); k++) {
        double part, part_error, part_size, unused;
        gsl_integration_qk21(&function, cuts[k], cuts[k + 1], &part, &unused, &part_size, &unused);
        int status = gsl_integration_qags(&function, cuts[k], cuts[k + 1], 1e-12 * part_size, 1e-11,
                                          MAX_PIECES, work, &part, &part_error);
        converges &= status != GSL_EDIVERGE;
        *value += part;
        error += part_error;
        size += part_size;
    }
    gsl_integration_workspace_free(work);
    *value = fabs(*value) < 1e-12 * size ? 0 : *value;
    return converges && isfinite(*value) && error <= 1e-8 * size;
}
