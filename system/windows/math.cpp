// These take the place of two functions of MinGW's library, whose results a user would see to be
// wrong, since a definition prints a real with all its digits.

#include <cmath>

#include <emmintrin.h>

/// For a whole exponent MinGW multiplies doubles, and so most results are off in the last digits.
/// With 11 more bits, about one in 200 still differs from glibc's.
extern "C" double pow(double base, double exponent) {
    return static_cast<double>(powl(base, exponent));
}

/// MinGW rounds twice, first to a long double.
extern "C" double sqrt(double number) {
    return _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(number)));
}
