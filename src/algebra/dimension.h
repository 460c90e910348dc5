// Physical dimensions, and the units that declare them.
#pragma once

#include "base/error.h"

typedef enum {
    BASE_MASS,
    BASE_LENGTH,
    BASE_TIME,
    BASE_CURRENT,
    BASE_TEMPERATURE,
    BASE_COUNT
} BaseUnit;

// {0} is the unknown dimension, which agrees with every other.
typedef struct {
    bool is_known;
    double power[BASE_COUNT];
} Dimension;

#define DIMENSION_PURE ((Dimension){.is_known = true})

// a times b to the given power; unknown if either is.
Dimension dimension_times(Dimension a, Dimension b, double power);
bool dimension_agree(Dimension a, Dimension b);
// In SI units, as "kg m^2/s^2"; "1" for a pure number.
char *dimension_text(Arena *arena, Dimension dimension);

// Reads a unit such as "kg*m^2/s" or "N/cm". `scale` is its size in SI units.
bool unit_read(const char *text, Dimension *dimension, double *scale, Error *error);
