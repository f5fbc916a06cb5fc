; Java's Math, and the members of Integer and Float that only compute.

declare i32 @llvm.abs.i32(i32, i1)
declare i32 @llvm.smin.i32(i32, i32)
declare i32 @llvm.smax.i32(i32, i32)
declare float @llvm.fabs.f32(float)
declare i32 @llvm.fptosi.sat.i32.f32(float)
declare i32 @llvm.fptosi.sat.i32.f64(double)

;; Ints

define internal i32 @imp.int_abs(i32 %value) nounwind {
  %result = call i32 @llvm.abs.i32(i32 %value, i1 false)
  ret i32 %result
}

define internal i32 @imp.int_min(i32 %first, i32 %second) nounwind {
  %result = call i32 @llvm.smin.i32(i32 %first, i32 %second)
  ret i32 %result
}

define internal i32 @imp.int_max(i32 %first, i32 %second) nounwind {
  %result = call i32 @llvm.smax.i32(i32 %first, i32 %second)
  ret i32 %result
}

define internal i32 @imp.compare(i32 %first, i32 %second) nounwind {
  %is_below = icmp slt i32 %first, %second
  %is_above = icmp sgt i32 %first, %second
  %otherwise = zext i1 %is_above to i32
  %result = select i1 %is_below, i32 -1, i32 %otherwise
  ret i32 %result
}

; Whether a division has rounded up, as it does when the exact quotient is below 0.
define internal i1 @imp.has_rounded_up(i32 %remainder, i32 %divisor) nounwind {
  %is_inexact = icmp ne i32 %remainder, 0
  %signs = xor i32 %remainder, %divisor
  %signs_differ = icmp slt i32 %signs, 0
  %result = and i1 %is_inexact, %signs_differ
  ret i1 %result
}

define internal i32 @imp.floor_div(i32 %dividend, i32 %divisor, i8* %place) nounwind {
  %quotient = call i32 @imp.divide(i32 %dividend, i32 %divisor, i8* %place)
  %product = mul i32 %quotient, %divisor
  %remainder = sub i32 %dividend, %product
  %is_too_high = call i1 @imp.has_rounded_up(i32 %remainder, i32 %divisor)
  %excess = zext i1 %is_too_high to i32
  %result = sub i32 %quotient, %excess
  ret i32 %result
}

define internal i32 @imp.floor_mod(i32 %dividend, i32 %divisor, i8* %place) nounwind {
  %remainder = call i32 @imp.remainder(i32 %dividend, i32 %divisor, i8* %place)
  %has_wrong_sign = call i1 @imp.has_rounded_up(i32 %remainder, i32 %divisor)
  %moved = add i32 %remainder, %divisor
  %result = select i1 %has_wrong_sign, i32 %moved, i32 %remainder
  ret i32 %result
}

;; Floats

; `f2i`. Where fptosi would give poison, this gives the nearest int, and 0 for NaN.
define internal i32 @imp.truncate(float %value) nounwind {
  %result = call i32 @llvm.fptosi.sat.i32.f32(float %value)
  ret i32 %result
}

; The same, but rounding down.
define internal i32 @imp.floor(double %value) nounwind {
  %whole = call i32 @llvm.fptosi.sat.i32.f64(double %value)
  %back = sitofp i32 %whole to double
  %is_above = fcmp ogt double %back, %value
  %has_lower = icmp ne i32 %whole, -2147483648
  %goes_down = and i1 %is_above, %has_lower
  %excess = zext i1 %goes_down to i32
  %result = sub i32 %whole, %excess
  ret i32 %result
}

; A half goes up, even below 0.
define internal i32 @imp.round(float %value) nounwind {
  %wide = fpext float %value to double
  %raised = fadd double %wide, 0.5
  %result = call i32 @imp.floor(double %raised)
  ret i32 %result
}

define internal float @imp.float_abs(float %value) nounwind {
  %result = call float @llvm.fabs.f32(float %value)
  ret float %result
}

; NaN wins, and -0 is below 0.
define internal float @imp.float_min(float %first, float %second) nounwind {
  %is_less = fcmp olt float %first, %second
  %is_equal = fcmp oeq float %first, %second
  %is_nan = fcmp uno float %first, 0.0
  %bits = bitcast float %first to i32
  %has_sign = icmp slt i32 %bits, 0
  %wins_tie = and i1 %is_equal, %has_sign
  %is_lower = or i1 %is_less, %wins_tie
  %is_first = or i1 %is_lower, %is_nan
  %result = select i1 %is_first, float %first, float %second
  ret float %result
}

define internal float @imp.float_max(float %first, float %second) nounwind {
  %first_negated = fneg float %first
  %second_negated = fneg float %second
  %least = call float @imp.float_min(float %first_negated, float %second_negated)
  %result = fneg float %least
  ret float %result
}

define internal float @imp.signum(float %value) nounwind {
  %is_above = fcmp ogt float %value, 0.0
  %is_below = fcmp olt float %value, 0.0
  %otherwise = select i1 %is_below, float -1.0, float %value
  %result = select i1 %is_above, float 1.0, float %otherwise
  ret float %result
}

define internal i32 @imp.is_nan(float %value) nounwind {
  %is_nan = fcmp uno float %value, 0.0
  %result = zext i1 %is_nan to i32
  ret i32 %result
}

; Every NaN gives the same bits.
define internal i32 @imp.float_to_bits(float %value) nounwind {
  %is_nan = fcmp uno float %value, 0.0
  %bits = bitcast float %value to i32
  %result = select i1 %is_nan, i32 u0x7FC00000, i32 %bits
  ret i32 %result
}

define internal float @imp.bits_to_float(i32 %bits) nounwind {
  %result = bitcast i32 %bits to float
  ret float %result
}
