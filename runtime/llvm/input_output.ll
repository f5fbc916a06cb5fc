; Standard input and output.

;; Output

@imp.last_byte = internal global i32 10

; A high surrogate that has been printed, and waits for its low one; else 0.
@imp.kept_half = internal global i32 0

@imp.out = external constant %imp.ref

define internal %imp.ref @imp.system_out() nounwind {
  %stream = load %imp.ref, %imp.ref* @imp.out
  ret %imp.ref %stream
}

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

; The intrinsic. A surrogate is no character, and comes out as '?'.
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
  %is_half = call i1 @imp.is_surrogate(i8* %address)
  %shown = select i1 %is_half, i8 63, i8 %byte
  %value = zext i8 %shown to i32
  call void @imp.put_char(i32 %value)
  %step = select i1 %is_half, i32 3, i32 1
  %next = add i32 %i, %step
  br label %test

done:
  ret void
}

define internal void @imp.print_int(i32 %value) noinline nounwind {
  %text = call %imp.ref @imp.int_text(i32 %value)
  call void @imp.print_string(%imp.ref %text)
  ret void
}

; As a PrintStream does, this joins two surrogates even if they are printed one at a time.
define internal void @imp.print(%imp.ref %text) noinline nounwind {
entry:
  %bytes = extractvalue %imp.ref %text, 0
  %length = extractvalue %imp.ref %text, 1
  br label %test

test:
  %i = phi i32 [ 0, %entry ], [ %after_byte, %put_byte ], [ %after_half, %put_half ]
  %is_done = icmp eq i32 %i, %length
  br i1 %is_done, label %done, label %examine

examine:
  %address = getelementptr i8, i8* %bytes, i32 %i
  %is_half = call i1 @imp.is_surrogate(i8* %address)
  br i1 %is_half, label %put_half, label %put_byte

put_byte:
  call void @imp.drop_kept_half()
  %byte = load i8, i8* %address
  %value = zext i8 %byte to i32
  call void @imp.put_char(i32 %value)
  %after_byte = add i32 %i, 1
  br label %test

put_half:
  %unit = call i32 @imp.surrogate_at(i8* %address)
  call void @imp.put_half(i32 %unit)
  %after_half = add i32 %i, 3
  br label %test

done:
  ret void
}

define internal void @imp.drop_kept_half() nounwind {
entry:
  %kept = load i32, i32* @imp.kept_half
  %has_kept = icmp ne i32 %kept, 0
  br i1 %has_kept, label %drop, label %done

drop:
  store i32 0, i32* @imp.kept_half
  call void @imp.put_char(i32 63)
  br label %done

done:
  ret void
}

define internal void @imp.put_half(i32 %unit) cold nounwind {
entry:
  %is_high = icmp ult i32 %unit, u0xDC00
  br i1 %is_high, label %keep, label %low

keep:
  call void @imp.drop_kept_half()
  store i32 %unit, i32* @imp.kept_half
  ret void

low:
  %high = load i32, i32* @imp.kept_half
  %is_alone = icmp eq i32 %high, 0
  br i1 %is_alone, label %alone, label %join

alone:
  call void @imp.put_char(i32 63)
  ret void

join:
  store i32 0, i32* @imp.kept_half
  %high_bits = and i32 %high, 1023
  %low_bits = and i32 %unit, 1023
  %shifted = shl i32 %high_bits, 10
  %bits = or i32 %shifted, %low_bits
  %character = add i32 %bits, u0x10000
  call void @imp.put_six_bits(i32 240, i32 %character, i32 18)
  call void @imp.put_six_bits(i32 128, i32 %character, i32 12)
  call void @imp.put_six_bits(i32 128, i32 %character, i32 6)
  call void @imp.put_six_bits(i32 128, i32 %character, i32 0)
  ret void
}

define internal void @imp.put_six_bits(i32 %prefix, i32 %character, i32 %position) nounwind {
  %shifted = lshr i32 %character, %position
  %bits = and i32 %shifted, 63
  %byte = or i32 %prefix, %bits
  call void @imp.put_char(i32 %byte)
  ret void
}

define internal void @imp.end_line() nounwind {
  call void @imp.drop_kept_half()
  call void @imp.put_char(i32 10)
  ret void
}

define internal void @imp.print_line(%imp.ref %text) noinline nounwind {
  call void @imp.print(%imp.ref %text)
  call void @imp.end_line()
  ret void
}

;; Input

@imp.input = internal global [16384 x i8] zeroinitializer
@imp.input_size = internal global i64 0
@imp.input_consumed = internal global i64 0

@imp.is_input_closed = internal global i1 false

; The lowering makes this an array of imp.max_word_bytes, and one more for a NUL.
@imp.word = external global i8

@imp.in = external constant %imp.ref
@imp.input_closed = external constant i8
@imp.no_float = external constant i8
@imp.no_boolean = external constant i8

define internal %imp.ref @imp.system_in() nounwind {
  %stream = load %imp.ref, %imp.ref* @imp.in
  ret %imp.ref %stream
}

; All Scanners share one input, so one is no more than an object that differs from the others.
define internal %imp.ref @imp.new_scanner(i8* %place) nounwind {
  %address = call i8* @imp.allocate(i32 12, i32 0, i8 1, i8* %place)
  %scanner = call %imp.ref @imp.make_ref(i8* %address, i32 0)
  ret %imp.ref %scanner
}

define internal void @imp.close_input() nounwind {
  store i1 true, i1* @imp.is_input_closed
  ret void
}

define internal void @imp.check_open(i8* %place) nounwind {
entry:
  %is_closed = load i1, i1* @imp.is_input_closed
  br i1 %is_closed, label %fail, label %go_on

go_on:
  ret void

fail:
  call void @imp.fail(i8* %place, i8* @imp.input_closed, i32 0, i32 0)
  unreachable
}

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

define internal i32 @imp.next_byte(i8* %place) nounwind {
  call void @imp.check_open(i8* %place)
  %value = call i32 @imp.read_byte()
  ret i32 %value
}

; Skips blanks, and takes a word and the blank after it. The word lasts until the next is read.
define internal %imp.ref @imp.read_word(i8* %cause_at_end, i8* %place) nounwind {
entry:
  call void @imp.check_open(i8* %place)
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
  %end = getelementptr i8, i8* @imp.word, i32 %length
  store i8 0, i8* %end
  %word = call %imp.ref @imp.make_ref(i8* @imp.word, i32 %length)
  ret %imp.ref %word

ended:
  call void @imp.fail(i8* %place, i8* %cause_at_end, i32 0, i32 0)
  unreachable

too_long:
  call void @imp.fail(i8* %place, i8* @imp.word_too_long, i32 %limit, i32 0)
  unreachable
}

define internal i32 @imp.read_int(i8* %place) noinline nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_integer, i8* %place)
  %value = call i32 @imp.int_in(%imp.ref %word, i1 false, i8* %place)
  ret i32 %value
}

define internal float @imp.read_float(i8* %place) noinline nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_float, i8* %place)
  %value = call float @imp.float_in(%imp.ref %word, i8* %place)
  ret float %value
}

define internal i32 @imp.read_boolean(i8* %place) noinline nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_boolean, i8* %place)
  %value = call i32 @imp.boolean_in(%imp.ref %word, i8* %place)
  ret i32 %value
}

define internal %imp.ref @imp.next_word(i8* %place) nounwind {
  %word = call %imp.ref @imp.read_word(i8* @imp.no_word, i8* %place)
  %string = call %imp.ref @imp.string_of_word(%imp.ref %word, i8* %place)
  ret %imp.ref %string
}
