// The four commonest operations on MPFR numbers, rounded towards zero, for this folder alone. At
// SHORT_BITS, where nearly all the work is done, they save the cost of MPFR's generality. The
// results are MPFR's own, bit for bit.
#pragma once

#include "numeric/ball.h"

// Operands are finite, and exponents far from overflow. Each returns whether it had to round.
bool digits_set(mpfr_ptr result, double value);
bool digits_add(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b);
bool digits_multiply(mpfr_ptr product, mpfr_srcptr a, mpfr_srcptr b);
bool digits_divide(mpfr_ptr quotient, mpfr_srcptr a, mpfr_srcptr b);
