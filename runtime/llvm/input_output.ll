; The second half of support.ll: input, output, and conversions to and from text.

;; Output

@imp.last_byte = internal global i32 10
@imp.scratch = internal global [16 x i8] zeroinitializer

define internal void @imp.check_written(i32 %result) nounwind {
entry:
  %has_failed = icmp slt i32 %result, 0
  br i1 %has_failed, label %fail, label %done

done:
  ret void

fail:
  call void @imp.fail_system(i8* @imp.cannot_write)
  unreachable
}

define internal void @imp.flush() nounwind {
  %result = call i32 @fflush(i8* null)
  call void @imp.check_written(i32 %result)
  ret void
}

define internal void @imp.put_char(i32 %value) noinline nounwind {
  %byte = and i32 %value, 255
  store i32 %byte, i32* @imp.last_byte
  %result = call i32 @putchar_unlocked(i32 %byte)
  call void @imp.check_written(i32 %result)
  ret void
}

define internal void @imp.end_open_line() nounwind {
entry:
  %last = load i32, i32* @imp.last_byte
  %is_open = icmp ne i32 %last, 10
  br i1 %is_open, label %end, label %done

end:
  call void @imp.put_char(i32 10)
  br label %done

done:
  ret void
}

define internal void @imp.print_string(%imp.ref %text) noinline nounwind {
entry:
  %bytes = extractvalue %imp.ref %text, 0
  %length = extractvalue %imp.ref %text, 1
  br label %test

test:
  %i = phi i32 [ 0, %entry ], [ %next, %put ]
  %is_done = icmp eq i32 %i, %length
  br i1 %is_done, label %done, label %put

put:
  %address = getelementptr i8, i8* %bytes, i32 %i
  %byte = load i8, i8* %address
  %value = zext i8 %byte to i32
  call void @imp.put_char(i32 %value)
  %next = add i32 %i, 1
  br label %test

done:
  ret void
}

; This text, and that of imp.char_text, lasts until the next call of either.
define internal %imp.ref @imp.int_text(i32 %value) nounwind {
  %digits = getelementptr [16 x i8], [16 x i8]* @imp.scratch, i64 0, i64 0
  %length = call i32 (i8*, i64, i8*, ...) @snprintf(i8* %digits, i64 16, i8* @imp.int_format, i32 %value)
  %text = call %imp.ref @imp.make_ref(i8* %digits, i32 %length)
  ret %imp.ref %text
}

; A Java char in UTF-8; half of a character is '?'. It writes the form of three bytes, and a shorter
; form is the end of that, with another first byte.
define internal %imp.ref @imp.char_text(i32 %value) nounwind {
  %block = and i32 %value, 63488
  %is_half = icmp eq i32 %block, 55296
  %low_half = and i32 %value, 65535
  %unit = select i1 %is_half, i32 63, i32 %low_half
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

  %bytes = getelementptr [16 x i8], [16 x i8]* @imp.scratch, i32 0, i32 %start
  %length = sub i32 3, %start
  %text = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %text
}

define internal void @imp.set_scratch(i32 %at, i32 %prefix, i32 %bits, i32 %mask) nounwind {
  %kept = and i32 %bits, %mask
  %value = or i32 %prefix, %kept
  %byte = trunc i32 %value to i8
  %address = getelementptr [16 x i8], [16 x i8]* @imp.scratch, i32 0, i32 %at
  store i8 %byte, i8* %address
  ret void
}

define internal void @imp.print_int(i32 %value) noinline nounwind {
  %text = call %imp.ref @imp.int_text(i32 %value)
  call void @imp.print_string(%imp.ref %text)
  ret void
}

;; Input

@imp.input = internal global [16384 x i8] zeroinitializer
@imp.input_size = internal global i64 0
@imp.input_consumed = internal global i64 0

; The lowering makes this an array of imp.max_word_bytes.
@imp.word = external global i8

; -1 at the end. Output is flushed before any wait, so that a prompt is seen.
define internal i32 @imp.read_byte() nounwind {
entry:
  %input = getelementptr [16384 x i8], [16384 x i8]* @imp.input, i64 0, i64 0
  %size = load i64, i64* @imp.input_size
  %consumed = load i64, i64* @imp.input_consumed
  %is_empty = icmp eq i64 %consumed, %size
  br i1 %is_empty, label %refill, label %take

refill:
  call void @imp.flush()
  %count = call i64 @read(i32 0, i8* %input, i64 16384)
  switch i64 %count, label %filled [ i64 0, label %ended
                                     i64 -1, label %fail ]

filled:
  store i64 %count, i64* @imp.input_size
  br label %take

take:
  %at = phi i64 [ %consumed, %entry ], [ 0, %filled ]
  %next = add i64 %at, 1
  store i64 %next, i64* @imp.input_consumed
  %address = getelementptr i8, i8* %input, i64 %at
  %byte = load i8, i8* %address
  %value = zext i8 %byte to i32
  ret i32 %value

ended:
  ret i32 -1

fail:
  call void @imp.fail_system(i8* @imp.cannot_read)
  unreachable
}

; Skips blanks, and takes a word and the blank after it. The word lasts until the next is read.
define internal %imp.ref @imp.read_word(i8* %cause_at_end, i8* %place) nounwind {
entry:
  %most = load i64, i64* @imp.max_word_bytes
  %limit = trunc i64 %most to i32
  br label %next_byte

next_byte:
  %length = phi i32 [ 0, %entry ], [ 0, %no_word_yet ], [ %longer, %append ]
  %value = call i32 @imp.read_byte()
  %is_blank = icmp sle i32 %value, 32
  br i1 %is_blank, label %blank, label %check_room

check_room:
  %is_full = icmp eq i32 %length, %limit
  br i1 %is_full, label %too_long, label %append

append:
  %byte = trunc i32 %value to i8
  %address = getelementptr i8, i8* @imp.word, i32 %length
  store i8 %byte, i8* %address
  %longer = add i32 %length, 1
  br label %next_byte

blank:
  %has_word = icmp ne i32 %length, 0
  br i1 %has_word, label %done, label %no_word_yet

no_word_yet:
  %has_ended = icmp slt i32 %value, 0
  br i1 %has_ended, label %ended, label %next_byte

done:
  %word = call %imp.ref @imp.make_ref(i8* @imp.word, i32 %length)
  ret %imp.ref %word

ended:
  call void @imp.fail(i8* %place, i8* %cause_at_end, i32 0, i32 0)
  unreachable

too_long:
  call void @imp.fail(i8* %place, i8* @imp.word_too_long, i32 %limit, i32 0)
  unreachable
}

; As Integer.parseInt: a sign, if any, and digits. The magnitude stops growing at 2^32.
define internal i32 @imp.parse_int(%imp.ref %word, i8* %place) noinline nounwind {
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
  call void @imp.fail_on_word(i8* %place, i8* @imp.not_an_integer, i8* %bytes, i64 %length)
  unreachable

too_large:
  call void @imp.fail_on_word(i8* %place, i8* @imp.integer_too_large, i8* %bytes, i64 %length)
  unreachable
}

define internal i32 @imp.read_int(i8* %place) noinline nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_integer, i8* %place)
  %value = call i32 @imp.parse_int(%imp.ref %word, i8* %place)
  ret i32 %value
}

define internal %imp.ref @imp.next_word(i8* %place) nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_word, i8* %place)
  %string = call %imp.ref @imp.copy_string(%imp.ref %word, i8* %place)
  ret %imp.ref %string
}
