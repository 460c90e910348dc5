// Answers that are right for a simpler or a narrower question than the one asked.
#pragma once

#include "verify/rule.h"

// Whether the answer is what the truth becomes for small coordinates.
bool is_small_angle_form(const Trial *trial, Matrix value);
// Whether it holds accelerations or multipliers, and is right once they take their true values.
bool is_right_in_motion(const Trial *trial, Matrix value);
// Whether H was asked for, and this is the energy with velocities still in it.
bool is_energy_in_velocities(const Trial *trial, Matrix value);
// Whether it is right once the parameters take the file's values.
bool is_right_for_file_values(const Trial *trial, Matrix value);
