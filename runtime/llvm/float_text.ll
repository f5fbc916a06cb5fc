; Floats as text. This follows runtime/bytecode/floats.cpp, which explains the method.
;
; A numeral is a C string of 40 whole places and 151 of fraction, with no point. Its buffer has 193
; bytes, since snprintf writes the point too.

@imp.numeral_format = external constant i8
@imp.plain_format = external constant i8
@imp.exponent_format = external constant i8
@imp.power_format = external constant i8
@imp.nan_name = external constant i8
@imp.infinity_name = external constant i8
@imp.zero_name = external constant i8
@imp.zero_digit = external constant i8

;; Numerals

define internal void @imp.write_numeral(i8* %to, double %value) nounwind {
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %to, i64 193, i8* @imp.numeral_format, double %value)
  %point = getelementptr i8, i8* %to, i64 40
  %fraction = getelementptr i8, i8* %to, i64 41
  %moved = call i8* @memmove(i8* %point, i8* %fraction, i64 152)
  ret void
}

define internal i32 @imp.first_digit(i8* %numeral) nounwind {
  %zeros = call i64 @strspn(i8* %numeral, i8* @imp.zero_digit)
  %place = trunc i64 %zeros to i32
  ret i32 %place
}

; The last place before `end` that has another digit than this. There must be one.
define internal i32 @imp.last_other_than(i8* %numeral, i32 %digit, i32 %end) nounwind {
entry:
  br label %test

test:
  %after = phi i32 [ %end, %entry ], [ %place, %test ]
  %place = sub i32 %after, 1
  %found = call i32 @imp.byte_at(i8* %numeral, i32 %place)
  %is_same = icmp eq i32 %found, %digit
  br i1 %is_same, label %test, label %done

done:
  ret i32 %place
}

; Copies the first `count` places, with zeros after them.
define internal void @imp.cut(i8* %to, i8* %numeral, i32 %count) nounwind {
  %copied = call i8* @memcpy(i8* %to, i8* %numeral, i64 192)
  %kept = zext i32 %count to i64
  %rest = getelementptr i8, i8* %to, i64 %kept
  %zeros = sub i64 191, %kept
  %cleared = call i8* @memset(i8* %rest, i32 48, i64 %zeros)
  ret void
}

; The same with 1 added in the last of those places.
define internal void @imp.cut_upwards(i8* %to, i8* %numeral, i32 %count) nounwind {
  %last = call i32 @imp.last_other_than(i8* %numeral, i32 57, i32 %count)
  %kept = add i32 %last, 1
  call void @imp.cut(i8* %to, i8* %numeral, i32 %kept)
  %address = getelementptr i8, i8* %to, i32 %last
  %digit = load i8, i8* %address
  %raised = add i8 %digit, 1
  store i8 %raised, i8* %address
  ret void
}

define internal void @imp.cut_either_way(i8* %to, i8* %numeral, i32 %count, i1 %goes_up) nounwind {
entry:
  br i1 %goes_up, label %up, label %down

up:
  call void @imp.cut_upwards(i8* %to, i8* %numeral, i32 %count)
  ret void

down:
  call void @imp.cut(i8* %to, i8* %numeral, i32 %count)
  ret void
}

; Whether, of the two numerals of `count` places round `exact`, the upper is nearer, or else even.
define internal i1 @imp.is_nearer_above(i8* %exact, i32 %count) nounwind {
  %digit = call i32 @imp.byte_at(i8* %exact, i32 %count)
  %is_five = icmp eq i32 %digit, 53
  %last = call i32 @imp.last_other_than(i8* %exact, i32 48, i32 191)
  %is_last = icmp eq i32 %last, %count
  %is_tie = and i1 %is_five, %is_last

  %before = sub i32 %count, 1
  %kept_digit = call i32 @imp.byte_at(i8* %exact, i32 %before)
  %is_odd = trunc i32 %kept_digit to i1
  %is_half_or_more = icmp uge i32 %digit, 53
  %goes_up = select i1 %is_tie, i1 %is_odd, i1 %is_half_or_more
  ret i1 %goes_up
}

;; Choosing the digits

define internal void @imp.round_whole(i8* %to, i8* %exact, double %step) nounwind {
entry:
  %quarter = fdiv double %step, 4.0
  %first_blur = fptoui double %quarter to i64
  br label %test

test:
  %blur = phi i64 [ %first_blur, %entry ], [ %less_blur, %test ]
  %count = phi i32 [ 40, %entry ], [ %fewer, %test ]
  %less_blur = udiv i64 %blur, 10
  %fewer = sub i32 %count, 1
  %covers_place = icmp uge i64 %blur, 10
  br i1 %covers_place, label %test, label %done

done:
  %digit = call i32 @imp.byte_at(i8* %exact, i32 %count)
  %goes_up = icmp uge i32 %digit, 53
  call void @imp.cut_either_way(i8* %to, i8* %exact, i32 %count, i1 %goes_up)
  ret void
}

define internal i32 @imp.binary_exponent(double %value) nounwind {
  %bits = bitcast double %value to i64
  %field = lshr i64 %bits, 52
  %biased = trunc i64 %field to i32
  %exponent = sub i32 %biased, 1023
  ret i32 %exponent
}

define internal double @imp.power_of_two(i32 %exponent) nounwind {
  %biased = add i32 %exponent, 1023
  %field = zext i32 %biased to i64
  %bits = shl i64 %field, 52
  %power = bitcast i64 %bits to double
  ret double %power
}

; Java's first guess at the decimal exponent.
define internal i32 @imp.guessed_exponent(double %mantissa, i32 %exponent) nounwind {
  %offset = fsub double %mantissa, 1.5
  %rise = fmul double %offset, 0.289529654
  %of_mantissa = fadd double %rise, 0.176091259
  %twos = sitofp i32 %exponent to double
  %of_exponent = fmul double %twos, 0.301029995663981
  %logarithm = fadd double %of_mantissa, %of_exponent
  %guess = call i32 @imp.floor(double %logarithm)
  ret i32 %guess
}

; Whether Java's test for going up overflows its 64 bits, and fails.
define internal i1 @imp.overflows_in_java(i32 %guess, double %margin, i8* %exact, i32 %count) nounwind {
entry:
  %buffer = alloca i8, i32 193
  %is_at_risk = icmp eq i32 %guess, 25
  br i1 %is_at_risk, label %examine, label %no

examine:
  %exponent = sub i32 40, %count
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %buffer, i64 193, i8* @imp.power_format, i32 %exponent)
  %unit = call double @strtod(i8* %buffer, i8** null)
  %units = fdiv double %margin, %unit

  %copied = call i8* @memcpy(i8* %buffer, i8* %exact, i64 192)
  %last = sub i32 %count, 1
  %point = getelementptr i8, i8* %buffer, i32 %last
  store i8 46, i8* %point
  %cut_off = call double @strtod(i8* %point, i8** null)

  %limit = fdiv double 4611686018427387904.0, 1490116119384765625.0
  %sum = fadd double %units, %cut_off
  %fits_alone = fcmp olt double %units, %limit
  %is_over = fcmp oge double %sum, %limit
  %overflows = and i1 %fits_alone, %is_over
  ret i1 %overflows

no:
  ret i1 false
}

; The first numeral, as places are added, that lies within `margin` of the value.
define internal void @imp.round_within(i8* %to, i8* %exact, double %value, double %margin, i32 %guess) nounwind {
entry:
  %low = alloca i8, i32 193
  %high = alloca i8, i32 193
  %low_value = fsub double %value, %margin
  %high_value = fadd double %value, %margin
  call void @imp.write_numeral(i8* %low, double %low_value)
  call void @imp.write_numeral(i8* %high, double %high_value)

  ; Beside an exponent, which is any outside -3 to 7, Java wants two digits.
  %first_of_high = call i32 @imp.first_digit(i8* %high)
  %first_guessed = sub i32 39, %guess
  %first = call i32 @llvm.smax.i32(i32 %first_of_high, i32 %first_guessed)
  %below_largest = sub i32 %first, 32
  %has_exponent = icmp ugt i32 %below_largest, 10
  %least_digits = select i1 %has_exponent, i32 2, i32 1
  %least_count = add i32 %first, %least_digits
  br label %try

try:
  %count = phi i32 [ %least_count, %entry ], [ %more, %try ]
  call void @imp.cut(i8* %to, i8* %exact, i32 %count)
  %from_low = call i32 @strcmp(i8* %to, i8* %low)
  %may_go_down = icmp sgt i32 %from_low, 0

  call void @imp.cut_upwards(i8* %to, i8* %exact, i32 %count)
  %from_high = call i32 @strcmp(i8* %to, i8* %high)
  %is_below_high = icmp slt i32 %from_high, 0
  %overflows = call i1 @imp.overflows_in_java(i32 %guess, double %margin, i8* %exact, i32 %count)
  %may_go_up = select i1 %overflows, i1 false, i1 %is_below_high

  %more = add i32 %count, 1
  %is_enough = or i1 %may_go_down, %may_go_up
  br i1 %is_enough, label %done, label %try

done:
  %has_choice = and i1 %may_go_down, %may_go_up
  %is_nearer_above = call i1 @imp.is_nearer_above(i8* %exact, i32 %count)
  %goes_up = select i1 %has_choice, i1 %is_nearer_above, i1 %may_go_up
  call void @imp.cut_either_way(i8* %to, i8* %exact, i32 %count, i1 %goes_up)
  ret void
}

; `value` must be above 0.
define internal void @imp.significant_digits(i8* %to, double %value) nounwind {
entry:
  %exact = alloca i8, i32 193
  call void @imp.write_numeral(i8* %exact, double %value)
  %exponent = call i32 @imp.binary_exponent(double %value)
  %of_last_bit = sub i32 %exponent, 23
  %of_step = call i32 @llvm.smax.i32(i32 %of_last_bit, i32 -149)
  %step = call double @imp.power_of_two(i32 %of_step)

  %last = call i32 @imp.last_other_than(i8* %exact, i32 48, i32 191)
  %is_whole = icmp ult i32 %last, 40
  %fits_a_long = icmp slt i32 %exponent, 63
  %is_long = and i1 %is_whole, %fits_a_long
  br i1 %is_long, label %whole, label %other

whole:
  call void @imp.round_whole(i8* %to, i8* %exact, double %step)
  ret void

other:
  %power = call double @imp.power_of_two(i32 %exponent)
  %mantissa = fdiv double %value, %power
  %is_power_of_two = fcmp oeq double %mantissa, 1.0
  %parts = select i1 %is_power_of_two, double 4.0, double 2.0
  %margin = fdiv double %step, %parts
  %guess = call i32 @imp.guessed_exponent(double %mantissa, i32 %exponent)
  call void @imp.round_within(i8* %to, i8* %exact, double %value, double %margin, i32 %guess)
  ret void
}

;; Laying them out

; `value` must be above 0. Gives the length of the text, which is under 63 bytes.
define internal i32 @imp.write_magnitude(i8* %to, double %value) nounwind {
  %numeral = alloca i8, i32 193
  call void @imp.significant_digits(i8* %numeral, double %value)
  %first = call i32 @imp.first_digit(i8* %numeral)
  %last = call i32 @imp.last_other_than(i8* %numeral, i32 48, i32 191)

  ; An exponent from -3 to 6 is not written.
  %exponent = sub i32 39, %first
  %above_least = add i32 %exponent, 3
  %is_plain = icmp ult i32 %above_least, 10
  %format = select i1 %is_plain, i8* @imp.plain_format, i8* @imp.exponent_format

  ; There is at least one digit on each side of the point.
  %units = select i1 %is_plain, i32 39, i32 %first
  %point = add i32 %units, 1
  %start = call i32 @llvm.smin.i32(i32 %first, i32 %units)
  %final = call i32 @llvm.smax.i32(i32 %last, i32 %point)
  %whole_count = sub i32 %point, %start
  %fraction_count = sub i32 %final, %units
  %whole = getelementptr i8, i8* %numeral, i32 %start
  %fraction = getelementptr i8, i8* %numeral, i32 %point
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %to, i64 63, i8* %format, i32 %whole_count, i8* %whole, i32 %fraction_count, i8* %fraction, i32 %exponent)
  ret i32 %length
}

define internal %imp.ref @imp.float_text(float %value) noinline nounwind {
entry:
  %is_nan = fcmp uno float %value, 0.0
  %bits = bitcast float %value to i32
  %has_sign = icmp slt i32 %bits, 0
  %shows_sign = select i1 %is_nan, i1 false, i1 %has_sign
  %sign_length = zext i1 %shows_sign to i32
  %bytes = getelementptr [64 x i8], [64 x i8]* @imp.scratch, i64 0, i64 0
  store i8 45, i8* %bytes
  %to = getelementptr i8, i8* %bytes, i32 %sign_length

  %magnitude = call float @llvm.fabs.f32(float %value)
  %is_zero = fcmp oeq float %value, 0.0
  %is_not_finite = fcmp ueq float %magnitude, 0x7FF0000000000000
  %has_name = or i1 %is_zero, %is_not_finite
  br i1 %has_name, label %named, label %digits

named:
  %number_name = select i1 %is_zero, i8* @imp.zero_name, i8* @imp.infinity_name
  %name = select i1 %is_nan, i8* @imp.nan_name, i8* %number_name
  %name_length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %to, i64 63, i8* @imp.text_format, i8* %name)
  br label %done

digits:
  %wide = fpext float %magnitude to double
  %digits_length = call i32 @imp.write_magnitude(i8* %to, double %wide)
  br label %done

done:
  %unsigned_length = phi i32 [ %name_length, %named ], [ %digits_length, %digits ]
  %length = add i32 %unsigned_length, %sign_length
  %text = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %text
}
