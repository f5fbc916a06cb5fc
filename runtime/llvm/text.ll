; Strings, and conversions of values to and from text.
;
; A string is UTF-8, in which a surrogate has three bytes like any other number of its size.

;; Strings

define internal %imp.ref @imp.copy_string(%imp.ref %text, i8* %place) nounwind {
  %from = extractvalue %imp.ref %text, 0
  %length = extractvalue %imp.ref %text, 1
  %bytes = call i8* @imp.allocate(i32 9, i32 %length, i8 1, i8* %place)
  %size = zext i32 %length to i64
  %copied = call i8* @memcpy(i8* %bytes, i8* %from, i64 %size)
  %string = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %string
}

; Whether a surrogate starts here. They are ED A0 80 to ED BF BF.
define internal i1 @imp.is_surrogate(i8* %at) nounwind {
entry:
  %first = load i8, i8* %at
  %may_be = icmp eq i8 %first, u0xED
  br i1 %may_be, label %look_on, label %no

look_on:
  %next = getelementptr i8, i8* %at, i64 1
  %second = load i8, i8* %next
  %is_half = icmp uge i8 %second, u0xA0
  ret i1 %is_half

no:
  ret i1 false
}

define internal i32 @imp.surrogate_at(i8* %at) nounwind {
  %second = call i32 @imp.byte_at(i8* %at, i32 1)
  %third = call i32 @imp.byte_at(i8* %at, i32 2)
  %upper = and i32 %second, 63
  %lower = and i32 %third, 63
  %shifted = shl i32 %upper, 6
  %bits = or i32 %shifted, %lower
  %unit = or i32 %bits, u0xD000
  ret i32 %unit
}

define internal i32 @imp.byte_at(i8* %bytes, i32 %index) nounwind {
  %address = getelementptr i8, i8* %bytes, i32 %index
  %byte = load i8, i8* %address
  %value = zext i8 %byte to i32
  ret i32 %value
}

; How many bytes the character or surrogate here has, or 0 if it is not well formed (The Unicode
; Standard, table 3-7). The text must end in a NUL.
define internal i32 @imp.character_size(i8* %at) nounwind {
entry:
  %first = call i32 @imp.byte_at(i8* %at, i32 0)
  %is_ascii = icmp ult i32 %first, u0x80
  br i1 %is_ascii, label %ascii, label %lead

ascii:
  ret i32 1

lead:
  %takes_two = icmp ult i32 %first, u0xE0
  %takes_three = icmp ult i32 %first, u0xF0
  %longer = select i1 %takes_three, i32 3, i32 4
  %size = select i1 %takes_two, i32 2, i32 %longer

  ; The first two bytes tell a form that is longer than it need be, or beyond U+10FFFF.
  %second = call i32 @imp.byte_at(i8* %at, i32 1)
  %shifted = shl i32 %first, 8
  %both = or i32 %shifted, %second
  %least_longer = select i1 %takes_three, i32 u0xE0A0, i32 u0xF090
  %least = select i1 %takes_two, i32 u0xC280, i32 %least_longer
  %is_shortest = icmp uge i32 %both, %least
  %is_in_range = icmp ule i32 %both, u0xF48F
  %starts_well = and i1 %is_shortest, %is_in_range
  br i1 %starts_well, label %next_byte, label %wrong

next_byte:
  %i = phi i32 [ 1, %lead ], [ %next, %go_on ]
  %byte = call i32 @imp.byte_at(i8* %at, i32 %i)
  %prefix = and i32 %byte, u0xC0
  %continues = icmp eq i32 %prefix, u0x80
  br i1 %continues, label %go_on, label %wrong

go_on:
  %next = add i32 %i, 1
  %is_whole = icmp eq i32 %next, %size
  br i1 %is_whole, label %done, label %next_byte

done:
  ret i32 %size

wrong:
  ret i32 0
}

@imp.replacement = internal constant [3 x i8] c"\EF\BF\BD"

; Copies a word of the input, with U+FFFD for each byte that is no part of a character, and gives the
; length of the copy. If `to` is null it only counts.
define internal i32 @imp.repair_word(i8* %word, i8* %to) nounwind {
entry:
  %replacement = getelementptr [3 x i8], [3 x i8]* @imp.replacement, i64 0, i64 0
  %only_counts = icmp eq i8* %to, null
  br label %test

test:
  %at = phi i8* [ %word, %entry ], [ %after, %go_on ]
  %length = phi i32 [ 0, %entry ], [ %longer, %go_on ]
  %byte = load i8, i8* %at
  %is_done = icmp eq i8 %byte, 0
  br i1 %is_done, label %done, label %examine

examine:
  %size = call i32 @imp.character_size(i8* %at)
  %is_wrong = icmp eq i32 %size, 0
  %taken = select i1 %is_wrong, i32 1, i32 %size
  %given = select i1 %is_wrong, i32 3, i32 %size
  br i1 %only_counts, label %go_on, label %copy

copy:
  %from = select i1 %is_wrong, i8* %replacement, i8* %at
  %end = getelementptr i8, i8* %to, i32 %length
  %count = zext i32 %given to i64
  %copied = call i8* @memcpy(i8* %end, i8* %from, i64 %count)
  br label %go_on

go_on:
  %after = getelementptr i8, i8* %at, i32 %taken
  %longer = add i32 %length, %given
  br label %test

done:
  ret i32 %length
}

define internal %imp.ref @imp.string_of_word(%imp.ref %word, i8* %place) noinline nounwind {
  %from = extractvalue %imp.ref %word, 0
  %length = call i32 @imp.repair_word(i8* %from, i8* null)
  %bytes = call i8* @imp.allocate(i32 9, i32 %length, i8 1, i8* %place)
  %copied = call i32 @imp.repair_word(i8* %from, i8* %bytes)
  %string = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %string
}

;; The text of a value
;
; A text that is made here is no object, and lasts only until the next is made.

@imp.scratch = internal global [64 x i8] zeroinitializer

@imp.true = external constant %imp.ref
@imp.false = external constant %imp.ref
@imp.null = external constant %imp.ref
@imp.object_format = external constant i8
@imp.class_names = external constant [160 x i8*]

define internal %imp.ref @imp.int_text(i32 %value) nounwind {
  %digits = getelementptr [64 x i8], [64 x i8]* @imp.scratch, i64 0, i64 0
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %digits, i64 64, i8* @imp.int_format, i32 %value)
  %text = call %imp.ref @imp.make_ref(i8* %digits, i32 %length)
  ret %imp.ref %text
}

; It writes the form of three bytes, and a shorter form is the end of that, with another first byte.
define internal %imp.ref @imp.char_text(i32 %value) nounwind {
  %unit = and i32 %value, 65535
  %above_6 = lshr i32 %unit, 6
  %above_12 = lshr i32 %unit, 12
  call void @imp.set_scratch(i32 2, i32 128, i32 %unit, i32 63)
  call void @imp.set_scratch(i32 1, i32 128, i32 %above_6, i32 63)

  %takes_one = icmp ult i32 %unit, 128
  %takes_two = icmp ult i32 %unit, 2048
  %longer_start = select i1 %takes_two, i32 1, i32 0
  %longer_prefix = select i1 %takes_two, i32 192, i32 224
  %longer_bits = select i1 %takes_two, i32 %above_6, i32 %above_12
  %start = select i1 %takes_one, i32 2, i32 %longer_start
  %prefix = select i1 %takes_one, i32 0, i32 %longer_prefix
  %bits = select i1 %takes_one, i32 %unit, i32 %longer_bits
  call void @imp.set_scratch(i32 %start, i32 %prefix, i32 %bits, i32 127)

  %bytes = getelementptr [64 x i8], [64 x i8]* @imp.scratch, i32 0, i32 %start
  %length = sub i32 3, %start
  %text = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %text
}

define internal void @imp.set_scratch(i32 %at, i32 %prefix, i32 %bits, i32 %mask) nounwind {
  %kept = and i32 %bits, %mask
  %value = or i32 %prefix, %kept
  %byte = trunc i32 %value to i8
  %address = getelementptr [64 x i8], [64 x i8]* @imp.scratch, i32 0, i32 %at
  store i8 %byte, i8* %address
  ret void
}

; This one is a constant string.
define internal %imp.ref @imp.boolean_text(i32 %value) nounwind {
  %is_true = icmp ne i32 %value, 0
  %chosen = select i1 %is_true, %imp.ref* @imp.true, %imp.ref* @imp.false
  %text = load %imp.ref, %imp.ref* %chosen
  ret %imp.ref %text
}

define internal %imp.ref @imp.string_text(%imp.ref %string) nounwind {
  %address = extractvalue %imp.ref %string, 0
  %is_null = icmp eq i8* %address, null
  %null = load %imp.ref, %imp.ref* @imp.null
  %text = select i1 %is_null, %imp.ref %null, %imp.ref %string
  ret %imp.ref %text
}

; What is no string shows its class and a number, as in "[I@1f".
define internal %imp.ref @imp.object_text(%imp.ref %object) noinline nounwind {
entry:
  %address = extractvalue %imp.ref %object, 0
  %is_null = icmp eq i8* %address, null
  br i1 %is_null, label %string, label %examine

examine:
  %type = call i32 @imp.type_of(i8* %address)
  %is_string = icmp eq i32 %type, 9
  br i1 %is_string, label %string, label %other

string:
  %own_text = call %imp.ref @imp.string_text(%imp.ref %object)
  ret %imp.ref %own_text

other:
  %row = getelementptr [160 x i8*], [160 x i8*]* @imp.class_names, i32 0, i32 %type
  %name = load i8*, i8** %row
  %header = call %imp.header* @imp.header_of(i8* %address)
  %field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 4
  %serial = load i32, i32* %field
  %bytes = getelementptr [64 x i8], [64 x i8]* @imp.scratch, i64 0, i64 0
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %bytes, i64 64, i8* @imp.object_format, i8* %name, i32 %serial)
  %text = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %text
}

;; The value of a text

@imp.not_a_float = external constant i8
@imp.not_a_boolean = external constant i8
@imp.decimal_signs = external constant i8

; As Integer.parseInt: a sign, if any, and digits. The magnitude stops growing at 2^32.
define internal i32 @imp.int_in(%imp.ref %word, i1 %is_string, i8* %place) noinline nounwind {
entry:
  %bytes = extractvalue %imp.ref %word, 0
  %short_length = extractvalue %imp.ref %word, 1
  %length = zext i32 %short_length to i64
  %is_empty = icmp eq i64 %length, 0
  br i1 %is_empty, label %wrong, label %sign

sign:
  %first = load i8, i8* %bytes
  %is_negative = icmp eq i8 %first, 45
  %is_positive = icmp eq i8 %first, 43
  %has_sign = or i1 %is_negative, %is_positive
  %start = zext i1 %has_sign to i64
  %has_digits = icmp ult i64 %start, %length
  br i1 %has_digits, label %next_digit, label %wrong

next_digit:
  %i = phi i64 [ %start, %sign ], [ %next, %accumulate ]
  %so_far = phi i64 [ 0, %sign ], [ %magnitude, %accumulate ]
  %address = getelementptr i8, i8* %bytes, i64 %i
  %byte = load i8, i8* %address
  %digit = sub i8 %byte, 48
  %is_digit = icmp ult i8 %digit, 10
  br i1 %is_digit, label %accumulate, label %wrong

accumulate:
  %tens = mul i64 %so_far, 10
  %units = zext i8 %digit to i64
  %sum = add i64 %tens, %units
  %is_huge = icmp ugt i64 %sum, 4294967296
  %magnitude = select i1 %is_huge, i64 4294967296, i64 %sum
  %next = add i64 %i, 1
  %is_last = icmp eq i64 %next, %length
  br i1 %is_last, label %check_range, label %next_digit

check_range:
  %negated = sub i64 0, %magnitude
  %wide = select i1 %is_negative, i64 %negated, i64 %magnitude
  %value = trunc i64 %wide to i32
  %widened = sext i32 %value to i64
  %fits = icmp eq i64 %widened, %wide
  br i1 %fits, label %done, label %too_large

done:
  ret i32 %value

wrong:
  call void @imp.fail_on_word(i8* %place, i8* @imp.not_an_integer, %imp.ref %word, i1 %is_string)
  unreachable

too_large:
  call void @imp.fail_on_word(i8* %place, i8* @imp.integer_too_large, %imp.ref %word, i1 %is_string)
  unreachable
}

define internal i32 @imp.parse_int(%imp.ref %string, i8* %place) nounwind {
  %value = call i32 @imp.int_in(%imp.ref %string, i1 true, i8* %place)
  ret i32 %value
}

; As bytecode::parse_float, for a word that ends in a NUL. strtof takes more than that does, such as
; "inf" and "0x1p3", so the word must be one of Java's two names, or have only a decimal's signs.
define internal float @imp.float_in(%imp.ref %word, i8* %place) nounwind {
entry:
  %end_slot = alloca i8*
  %bytes = extractvalue %imp.ref %word, 0
  %length = extractvalue %imp.ref %word, 1
  %value = call float @strtof(i8* %bytes, i8** %end_slot)
  %end = load i8*, i8** %end_slot
  %word_end = getelementptr i8, i8* %bytes, i32 %length
  %is_all_taken = icmp eq i8* %end, %word_end

  %span = call i64 @strspn(i8* %bytes, i8* @imp.decimal_signs)
  %rest = getelementptr i8, i8* %bytes, i64 %span
  %is_decimal = icmp eq i8* %rest, %word_end
  %from_nan = call i32 @strcmp(i8* %rest, i8* @imp.nan_name)
  %from_infinity = call i32 @strcmp(i8* %rest, i8* @imp.infinity_name)
  %is_nan = icmp eq i32 %from_nan, 0
  %is_infinity = icmp eq i32 %from_infinity, 0
  %is_name = or i1 %is_nan, %is_infinity
  %is_javas = or i1 %is_decimal, %is_name
  %is_right = and i1 %is_javas, %is_all_taken
  br i1 %is_right, label %done, label %wrong

done:
  ret float %value

wrong:
  call void @imp.fail_on_word(i8* %place, i8* @imp.not_a_float, %imp.ref %word, i1 false)
  unreachable
}

; For a word that ends in a NUL, as a constant string also does.
define internal i32 @imp.boolean_in(%imp.ref %word, i8* %place) nounwind {
entry:
  %is_true = call i1 @imp.spells(%imp.ref %word, %imp.ref* @imp.true)
  %is_false = call i1 @imp.spells(%imp.ref %word, %imp.ref* @imp.false)
  %is_right = or i1 %is_true, %is_false
  br i1 %is_right, label %done, label %wrong

done:
  %value = zext i1 %is_true to i32
  ret i32 %value

wrong:
  call void @imp.fail_on_word(i8* %place, i8* @imp.not_a_boolean, %imp.ref %word, i1 false)
  unreachable
}

define internal i1 @imp.spells(%imp.ref %word, %imp.ref* %constant) nounwind {
  %string = load %imp.ref, %imp.ref* %constant
  %found = extractvalue %imp.ref %word, 0
  %wanted = extractvalue %imp.ref %string, 0
  %order = call i32 @strcasecmp(i8* %found, i8* %wanted)
  %is_same = icmp eq i32 %order, 0
  ret i1 %is_same
}
