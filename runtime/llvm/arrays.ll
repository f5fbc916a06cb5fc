; Arrays, and the checks of types that arrays of references and casts need.
;
; A type is the number of its bytecode::Type: references start at 7, Object is 8, and each pair of
; brackets adds 32.

@imp.null_array = external constant i8
@imp.wrong_element = external constant i8
@imp.wrong_cast = external constant i8
@imp.types_in_words = external constant [160 x i8*]

;; Making arrays

define internal void @imp.check_size(i32 %length, i8* %place) nounwind {
entry:
  %is_negative = icmp slt i32 %length, 0
  br i1 %is_negative, label %fail, label %go_on

go_on:
  ret void

fail:
  call void @imp.fail(i8* %place, i8* @imp.negative_size, i32 %length, i32 0)
  unreachable
}

define internal %imp.ref @imp.newarray(i32 %type, i32 %length, i8* %place) nounwind {
  call void @imp.check_size(i32 %length, i8* %place)
  %element_type = sub i32 %type, 32
  %holds_references = icmp uge i32 %element_type, 7
  %element_bytes = select i1 %holds_references, i8 8, i8 4
  %bytes = call i8* @imp.allocate(i32 %type, i32 %length, i8 %element_bytes, i8* %place)
  %array = call %imp.ref @imp.make_ref(i8* %bytes, i32 %length)
  ret %imp.ref %array
}

; It uses the first `count` of the four sizes, and recurses once for each. The others are 0.
define internal %imp.ref @imp.multianewarray(i32 %length, i32 %second, i32 %third, i32 %fourth, i32 %count, i32 %type, i8* %place) noinline nounwind {
entry:
  %root = alloca i8*
  %frame = alloca %imp.frame
  call void @imp.check_size(i32 %length, i8* %place)
  call void @imp.check_size(i32 %second, i8* %place)
  call void @imp.check_size(i32 %third, i8* %place)
  call void @imp.check_size(i32 %fourth, i8* %place)
  %array = call %imp.ref @imp.newarray(i32 %type, i32 %length, i8* %place)
  %is_innermost = icmp eq i32 %count, 1
  br i1 %is_innermost, label %done, label %hold

hold:
  %bytes = extractvalue %imp.ref %array, 0
  store i8* %bytes, i8** %root
  call void @imp.enter_frame(%imp.frame* %frame, i8** %root)
  call void @imp.count_roots(%imp.frame* %frame, i64 1)
  %elements = bitcast i8* %bytes to i8**
  %inner_count = sub i32 %count, 1
  %inner_type = sub i32 %type, 32
  br label %test

test:
  %i = phi i32 [ 0, %hold ], [ %next, %fill ]
  %is_full = icmp eq i32 %i, %length
  br i1 %is_full, label %let_go, label %fill

fill:
  %inner = call %imp.ref @imp.multianewarray(i32 %second, i32 %third, i32 %fourth, i32 0, i32 %inner_count, i32 %inner_type, i8* %place)
  %address = extractvalue %imp.ref %inner, 0
  %element = getelementptr i8*, i8** %elements, i32 %i
  store i8* %address, i8** %element
  %next = add i32 %i, 1
  br label %test

let_go:
  call void @imp.leave_frame(%imp.frame* %frame)
  br label %done

done:
  ret %imp.ref %array
}

;; Elements

; Null has no elements, so this catches it too, at no cost to an index that is in range.
define internal void @imp.check_index(%imp.ref %array, i32 %index, i8* %place) nounwind {
entry:
  %length = extractvalue %imp.ref %array, 1
  %is_inside = icmp ult i32 %index, %length
  br i1 %is_inside, label %inside, label %fail

inside:
  ret void

fail:
  %has_null = load i1, i1* @imp.has_null
  %bytes = extractvalue %imp.ref %array, 0
  %has_no_address = icmp eq i8* %bytes, null
  %is_null = and i1 %has_null, %has_no_address
  %cause = select i1 %is_null, i8* @imp.null_array, i8* @imp.index_out_of_range
  call void @imp.fail(i8* %place, i8* %cause, i32 %index, i32 %length)
  unreachable
}

; In an array of numbers.
define internal i32* @imp.element(%imp.ref %array, i32 %index, i8* %place) nounwind {
  call void @imp.check_index(%imp.ref %array, i32 %index, i8* %place)
  %bytes = extractvalue %imp.ref %array, 0
  %elements = bitcast i8* %bytes to i32*
  %offset = zext i32 %index to i64
  %element = getelementptr inbounds i32, i32* %elements, i64 %offset
  ret i32* %element
}

; An array of references holds only their addresses.
define internal i8** @imp.reference_element(%imp.ref %array, i32 %index, i8* %place) nounwind {
  call void @imp.check_index(%imp.ref %array, i32 %index, i8* %place)
  %bytes = extractvalue %imp.ref %array, 0
  %elements = bitcast i8* %bytes to i8**
  %offset = zext i32 %index to i64
  %element = getelementptr inbounds i8*, i8** %elements, i64 %offset
  ret i8** %element
}

define internal %imp.ref @imp.load_reference(%imp.ref %array, i32 %index, i8* %place) nounwind {
entry:
  %element = call i8** @imp.reference_element(%imp.ref %array, i32 %index, i8* %place)
  %address = load i8*, i8** %element
  %is_null = icmp eq i8* %address, null
  br i1 %is_null, label %null, label %object

null:
  ret %imp.ref zeroinitializer

object:
  %header = call %imp.header* @imp.header_of(i8* %address)
  %field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 2
  %length = load i32, i32* %field
  %ref = call %imp.ref @imp.make_ref(i8* %address, i32 %length)
  ret %imp.ref %ref
}

; A String[] may pass for an Object[], so the verifier cannot know what the array takes.
define internal void @imp.store_reference(%imp.ref %array, i32 %index, %imp.ref %value, i8* %place) nounwind {
entry:
  %element = call i8** @imp.reference_element(%imp.ref %array, i32 %index, i8* %place)
  %bytes = extractvalue %imp.ref %array, 0
  %array_type = call i32 @imp.type_of(i8* %bytes)
  %element_type = sub i32 %array_type, 32
  %address = extractvalue %imp.ref %value, 0
  %fits = call i1 @imp.is_assignable(i8* %address, i32 %element_type)
  br i1 %fits, label %store, label %fail

store:
  store i8* %address, i8** %element
  ret void

fail:
  call void @imp.fail_on_type(i8* %place, i8* @imp.wrong_element, i8* %address, i32 %array_type)
  unreachable
}

;; Types

; As bytecode::is_assignable. Beside itself, a type takes others only if it is Object within some
; pairs of brackets: those that are still references once as many pairs are taken off.
define internal i1 @imp.is_assignable(i8* %address, i32 %needed) nounwind {
entry:
  %is_null = icmp eq i8* %address, null
  br i1 %is_null, label %null, label %object

null:
  ret i1 true

object:
  %found = call i32 @imp.type_of(i8* %address)
  %is_same = icmp eq i32 %found, %needed
  %innermost = urem i32 %needed, 32
  %is_general = icmp eq i32 %innermost, 8
  %brackets = sub i32 %needed, %innermost
  %rest = sub i32 %found, %brackets
  %is_reference = icmp sge i32 %rest, 7
  %is_covered = and i1 %is_general, %is_reference
  %fits = or i1 %is_same, %is_covered
  ret i1 %fits
}

define internal %imp.ref @imp.cast(%imp.ref %value, i32 %needed, i8* %place) nounwind {
entry:
  %address = extractvalue %imp.ref %value, 0
  %fits = call i1 @imp.is_assignable(i8* %address, i32 %needed)
  br i1 %fits, label %done, label %fail

done:
  ret %imp.ref %value

fail:
  call void @imp.fail_on_type(i8* %place, i8* @imp.wrong_cast, i8* %address, i32 %needed)
  unreachable
}

; The cause names the type of an object, and then another.
define internal void @imp.fail_on_type(i8* %place, i8* %cause, i8* %address, i32 %other) cold noinline noreturn nounwind {
  %type = call i32 @imp.type_of(i8* %address)
  %first_row = getelementptr [160 x i8*], [160 x i8*]* @imp.types_in_words, i32 0, i32 %type
  %second_row = getelementptr [160 x i8*], [160 x i8*]* @imp.types_in_words, i32 0, i32 %other
  %first = load i8*, i8** %first_row
  %second = load i8*, i8** %second_row
  call void @imp.begin_message(i8* %place)
  %written = call i32 (i32, i8*, ...) @dprintf(i32 2, i8* %cause, i8* %first, i8* %second)
  call void @imp.end_message(i8* %place)
  unreachable
}
