#include "support/systems.h"

#include <criterion/criterion.h>

#include "notation/lower.h"
#include "numeric/survey.h"

Matrix test_value(const System *system, const char *text) {
    const Field field = field_make("value", text);
    Error error = {0};
    Value value;
    cr_assert(lower_field(system->scope, &field, &value, &error), "%s",
              error_describe(system->arena, &error));
    return value.matrix;
}

bool test_agree(const System *system, States states, Matrix a, Matrix b) {
    return matrix_size(a) == matrix_size(b) && matrix_size(a) > 0 &&
           survey_zero(system_states(system, states),
                       matrix_subtract(matrix_flat(a), matrix_flat(b)),
                       EFFORT_GLANCE) == FINDING_HOLDS;
}
