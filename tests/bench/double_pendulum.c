// The double pendulum with its equations solved by hand, on the same GSL stepper as the tutor.
// Prints the state after 1000 s at the tolerance given.
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double m1 = 1, m2 = 2, l1 = 1, l2 = 0.7, g = 9.81;

static int rates(double t, const double y[], double dy[], void *unused) {
    (void)t, (void)unused;
    const double s = sin(y[0] - y[1]), c = cos(y[0] - y[1]);
    const double first = -m2 * l2 * y[3] * y[3] * s - (m1 + m2) * g * sin(y[0]);
    const double second = l1 * y[2] * y[2] * s - g * sin(y[1]);
    const double inertia = m1 + m2 * s * s;
    dy[0] = y[2];
    dy[1] = y[3];
    dy[2] = (first - m2 * c * second) / (l1 * inertia);
    dy[3] = ((m1 + m2) * second - c * first) / (l2 * inertia);
    return GSL_SUCCESS;
}

static double energy(const double y[]) {
    return (m1 + m2) * l1 * (l1 * y[2] * y[2] / 2 - g * cos(y[0])) +
           m2 * l2 * (l2 * y[3] * y[3] / 2 + l1 * y[2] * y[3] * cos(y[0] - y[1]) - g * cos(y[1]));
}

int main(int argc, char **argv) {
    const double tolerance = argc > 1 ? strtod(argv[1], NULL) : 1e-10;
    const gsl_odeiv2_system system = {rates, NULL, 4, NULL};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-3, tolerance, tolerance);
    double t = 0, y[] = {1, -0.5, 0, 0};
    printf("t,energy\n0,%.17g\n", energy(y));
    const int status = gsl_odeiv2_driver_apply(driver, &t, 1000, y);
    printf("%g,%.17g\n", t, energy(y));
    gsl_odeiv2_driver_free(driver);
    return status != GSL_SUCCESS;
}
