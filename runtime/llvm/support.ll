; What a compiled program needs at run time, on top of the C library. Each module starts as a copy
; of this file and the other .ll files, joined, and keeps the parts that it uses.
;
; Pointers are typed, as LLVM 14 needs them; later versions read each of them as `ptr`.

; A reference: the address of an object's contents, and their length. The length travels with the
; address, so the optimiser can see that it does not change, and can often prove an index to be in
; range. For null both are 0.
%imp.ref = type { i8*, i32 }

; What comes before the contents of an object, in 32 bytes.
%imp.header = type {
  %imp.header*, ; 0: the next older object
  %imp.header*, ; 1: the next array that waits to be traced
  i32,          ; 2: its length
  i32,          ; 3: its bytecode::Type
  i32,          ; 4: its serial number, which stands for Java's hash code
  i8,           ; 5: the bytes of one element; 8 for a reference, and for nothing else
  i8            ; 6: whether it is marked
}

; The lowering defines all that is `external` in these files; see module_constants.cpp. A text is a
; format for printf.
@imp.division_by_zero = external constant i8
@imp.remainder_by_zero = external constant i8
@imp.index_out_of_range = external constant i8
@imp.negative_size = external constant i8
@imp.out_of_memory = external constant i8
@imp.too_deep = external constant i8
@imp.no_integer = external constant i8
@imp.no_word = external constant i8
@imp.word_too_long = external constant i8
@imp.not_an_integer = external constant i8
@imp.integer_too_large = external constant i8
@imp.text_format = external constant i8
@imp.int_format = external constant i8
@imp.cannot_write = external constant i8
@imp.cannot_read = external constant i8
@imp.cannot_start = external constant i8
@imp.depth_limit = external constant i32
@imp.has_null = external constant i1
@imp.max_heap_bytes = external constant i64
@imp.object_header_bytes = external constant i64
@imp.max_word_bytes = external constant i64
@imp.max_word_bytes_shown = external constant i64

declare i8* @llvm.stacksave()
declare i32 @putchar_unlocked(i32)
declare i32 @fflush(i8*)
declare i32 @dprintf(i32, i8*, ...)
declare i32 @snprintf(i8*, i64, i8*, ...)
declare void @perror(i8*)
declare i64 @read(i32, i8*, i64)
declare i64 @strlen(i8*)
declare i8* @memcpy(i8*, i8*, i64)
declare i8* @memmove(i8*, i8*, i64)
declare i8* @memset(i8*, i32, i64)
declare i32 @strcmp(i8*, i8*)
declare i32 @strcasecmp(i8*, i8*)
declare i64 @strspn(i8*, i8*)
declare float @strtof(i8*, i8**)
declare double @strtod(i8*, i8**)
declare i8* @calloc(i64, i64)
declare void @free(i8*)
declare void @_exit(i32) noreturn
declare i32 @pthread_attr_init(i8*)
declare i32 @pthread_attr_setstacksize(i8*, i64)
declare i32 @pthread_create(i8**, i8*, i8* (i8*)*, i8*)
declare i32 @pthread_join(i8*, i8**)

;; Starting and stopping

; How much of the stack recursion may take, and the address at which that is used up.
@imp.recursion_bytes = internal global i64 0
@imp.stack_limit = internal global i64 0

; Runs `body`, which never returns, on a stack of its own. If the system has no room for that, the
; part for recursion is halved until it has.
define internal void @imp.start(i8* (i8*)* %body, i64 %reserve_bytes, i64 %wanted_bytes) noreturn nounwind {
entry:
  %attributes = alloca i8, i32 256, align 16
  %thread = alloca i8*
  %initialised = call i32 @pthread_attr_init(i8* %attributes)
  br label %try

try:
  %recursion_bytes = phi i64 [ %wanted_bytes, %entry ], [ %half, %refused ]
  store i64 %recursion_bytes, i64* @imp.recursion_bytes
  %bytes = add i64 %recursion_bytes, %reserve_bytes
  %sized = call i32 @pthread_attr_setstacksize(i8* %attributes, i64 %bytes)
  %error = call i32 @pthread_create(i8** %thread, i8* %attributes, i8* (i8*)* %body, i8* null)
  %has_started = icmp eq i32 %error, 0
  br i1 %has_started, label %wait, label %refused

refused:
  %half = lshr i64 %recursion_bytes, 1
  %is_hopeless = icmp eq i64 %half, 0
  br i1 %is_hopeless, label %give_up, label %try

wait:
  %running = load i8*, i8** %thread
  %joined = call i32 @pthread_join(i8* %running, i8** null)
  br label %give_up

give_up:
  call void @imp.fail_system(i8* @imp.cannot_start)
  unreachable
}

; The stack grows down from here.
define internal void @imp.mark_stack() nounwind {
  %pointer = call i8* @llvm.stacksave()
  %top = ptrtoint i8* %pointer to i64
  %bytes = load i64, i64* @imp.recursion_bytes
  %limit = sub i64 %top, %bytes
  store i64 %limit, i64* @imp.stack_limit
  ret void
}

define internal void @imp.finish() noreturn nounwind {
  call void @imp.flush()
  call void @_exit(i32 0)
  unreachable
}

define internal void @imp.fail_system(i8* %message) cold noinline noreturn nounwind {
  call void @perror(i8* %message)
  call void @_exit(i32 2)
  unreachable
}

; A place is two C strings in a row: what a message has before its cause, and what it has after.
define internal void @imp.begin_message(i8* %place) cold nounwind {
  call void @imp.flush()
  %written = call i32 (i32, i8*, ...) @dprintf(i32 2, i8* @imp.text_format, i8* %place)
  ret void
}

define internal void @imp.end_message(i8* %place) cold noreturn nounwind {
  %length = call i64 @strlen(i8* %place)
  %skipped = add i64 %length, 1
  %after = getelementptr i8, i8* %place, i64 %skipped
  %written = call i32 (i32, i8*, ...) @dprintf(i32 2, i8* @imp.text_format, i8* %after)
  call void @_exit(i32 3)
  unreachable
}

define internal void @imp.fail(i8* %place, i8* %cause, i32 %first, i32 %second) cold noinline noreturn nounwind {
  call void @imp.begin_message(i8* %place)
  %written = call i32 (i32, i8*, ...) @dprintf(i32 2, i8* %cause, i32 %first, i32 %second)
  call void @imp.end_message(i8* %place)
  unreachable
}

; Shows the start of a word, with '?' for each byte that is not visible ASCII. In a string, a
; surrogate counts as one byte.
define internal void @imp.fail_on_word(i8* %place, i8* %cause, %imp.ref %word, i1 %is_string) cold noinline noreturn nounwind {
entry:
  %bytes = extractvalue %imp.ref %word, 0
  %length = extractvalue %imp.ref %word, 1
  %most = load i64, i64* @imp.max_word_bytes_shown
  %room = add i64 %most, 1
  %shown = alloca i8, i64 %room
  br label %test

test:
  %i = phi i64 [ 0, %entry ], [ %next, %copy ]
  %taken = phi i32 [ 0, %entry ], [ %more_taken, %copy ]
  %to = getelementptr i8, i8* %shown, i64 %i
  %is_in_word = icmp ult i32 %taken, %length
  %has_room = icmp ult i64 %i, %most
  %goes_on = and i1 %is_in_word, %has_room
  br i1 %goes_on, label %copy, label %report

copy:
  %from = getelementptr i8, i8* %bytes, i32 %taken
  %byte = load i8, i8* %from
  %above_space = sub i8 %byte, 32
  %is_visible = icmp ult i8 %above_space, 95
  %safe = select i1 %is_visible, i8 %byte, i8 63
  store i8 %safe, i8* %to
  %is_half = call i1 @imp.is_surrogate(i8* %from)
  %skips = and i1 %is_half, %is_string
  %step = select i1 %skips, i32 3, i32 1
  %more_taken = add i32 %taken, %step
  %next = add i64 %i, 1
  br label %test

report:
  store i8 0, i8* %to
  call void @imp.begin_message(i8* %place)
  %written = call i32 (i32, i8*, ...) @dprintf(i32 2, i8* %cause, i8* %shown)
  call void @imp.end_message(i8* %place)
  unreachable
}

;; Checked operations

; `room` is how many more calls may be nested. Gives the room of the callee.
define internal i32 @imp.deeper(i32 %room, i8* %place) nounwind {
entry:
  %is_full = icmp eq i32 %room, 0
  br i1 %is_full, label %fail, label %go_on

go_on:
  %less = sub i32 %room, 1
  ret i32 %less

fail:
  %limit = load i32, i32* @imp.depth_limit
  call void @imp.fail(i8* %place, i8* @imp.too_deep, i32 %limit, i32 0)
  unreachable
}

; The size of a frame is up to whoever compiles this module, so a count of calls does not guard the
; stack. If that is used up, the limit on depth is the depth that has been reached.
define internal void @imp.check_stack(i32 %room, i8* %place) alwaysinline nounwind {
entry:
  %pointer = call i8* @llvm.stacksave()
  %top = ptrtoint i8* %pointer to i64
  %limit = load i64, i64* @imp.stack_limit
  %has_room = icmp uge i64 %top, %limit
  br i1 %has_room, label %go_on, label %fail

go_on:
  ret void

fail:
  %most = load i32, i32* @imp.depth_limit
  %depth = sub i32 %most, %room
  call void @imp.fail(i8* %place, i8* @imp.too_deep, i32 %depth, i32 0)
  unreachable
}

; sdiv and srem are undefined for a divisor of 0, and for the least int with a divisor of -1.
define internal i32 @imp.divide(i32 %dividend, i32 %divisor, i8* %place) nounwind {
entry:
  %shifted = add i32 %divisor, 1
  %is_ordinary = icmp ugt i32 %shifted, 1
  br i1 %is_ordinary, label %ordinary, label %special, !prof !0

ordinary:
  %quotient = sdiv i32 %dividend, %divisor
  ret i32 %quotient

special:
  %is_zero = icmp eq i32 %divisor, 0
  br i1 %is_zero, label %fail, label %minus_one

minus_one:
  %negated = sub i32 0, %dividend
  ret i32 %negated

fail:
  call void @imp.fail(i8* %place, i8* @imp.division_by_zero, i32 %dividend, i32 0)
  unreachable
}

define internal i32 @imp.remainder(i32 %dividend, i32 %divisor, i8* %place) nounwind {
entry:
  %shifted = add i32 %divisor, 1
  %is_ordinary = icmp ugt i32 %shifted, 1
  br i1 %is_ordinary, label %ordinary, label %special, !prof !0

ordinary:
  %remainder = srem i32 %dividend, %divisor
  ret i32 %remainder

special:
  %is_zero = icmp eq i32 %divisor, 0
  br i1 %is_zero, label %fail, label %minus_one

minus_one:
  ret i32 0

fail:
  call void @imp.fail(i8* %place, i8* @imp.remainder_by_zero, i32 %dividend, i32 0)
  unreachable
}

define internal void @imp.check_not_null(%imp.ref %ref, i8* %cause, i8* %place) nounwind {
entry:
  %address = extractvalue %imp.ref %ref, 0
  %is_null = icmp eq i8* %address, null
  br i1 %is_null, label %fail, label %go_on

go_on:
  ret void

fail:
  call void @imp.fail(i8* %place, i8* %cause, i32 0, i32 0)
  unreachable
}

!0 = !{!"branch_weights", i32 2000, i32 1}
