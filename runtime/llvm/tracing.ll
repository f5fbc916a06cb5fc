; A mark-and-sweep collector, for a program that puts objects into fields or arrays.
;
; LLVM decides where a value lies in a frame, so the machine's stack cannot be searched. Instead each
; call that holds objects copies their addresses to an array, and links that into a list. Such a list
; is known as a shadow stack.

; The frame of the caller, the roots, and how many there are.
%imp.frame = type { %imp.frame*, i8**, i64 }

@imp.top_frame = internal global %imp.frame* null

; The arrays of references that are marked, and whose elements are not yet. They are linked through
; their headers, so a chain of any length is traced with no more memory.
@imp.waiting = internal global %imp.header* null

@imp.next_collection = internal global i64 1048576

define internal void @imp.enter_frame(%imp.frame* %frame, i8** %roots) nounwind {
  %caller = load %imp.frame*, %imp.frame** @imp.top_frame
  %with_caller = insertvalue %imp.frame zeroinitializer, %imp.frame* %caller, 0
  %fields = insertvalue %imp.frame %with_caller, i8** %roots, 1
  store %imp.frame %fields, %imp.frame* %frame
  store %imp.frame* %frame, %imp.frame** @imp.top_frame
  ret void
}

define internal void @imp.count_roots(%imp.frame* %frame, i64 %count) nounwind {
  %field = getelementptr %imp.frame, %imp.frame* %frame, i64 0, i32 2
  store i64 %count, i64* %field
  ret void
}

define internal void @imp.leave_frame(%imp.frame* %frame) nounwind {
  %field = getelementptr %imp.frame, %imp.frame* %frame, i64 0, i32 0
  %caller = load %imp.frame*, %imp.frame** %field
  store %imp.frame* %caller, %imp.frame** @imp.top_frame
  ret void
}

; A collection costs as much as the live objects and the roots together. Waiting until as much again
; has been allocated keeps the cost for each allocated byte small.
define internal void @imp.make_room(i64 %size) nounwind {
entry:
  %before = load i64, i64* @imp.heap_bytes
  %wanted = add i64 %before, %size
  %due = load i64, i64* @imp.next_collection
  %is_due = icmp ugt i64 %wanted, %due
  br i1 %is_due, label %collect, label %done

collect:
  call void @imp.mark_fields()
  %root_bytes = call i64 @imp.mark_frames()
  call void @imp.mark_waiting()
  call void @imp.sweep()

  %live = load i64, i64* @imp.heap_bytes
  %cost = add i64 %live, %root_bytes
  %growth = call i64 @llvm.umax.i64(i64 %cost, i64 1048576)
  %grown = add i64 %live, %growth
  %limit = load i64, i64* @imp.max_heap_bytes
  %next = call i64 @llvm.umin.i64(i64 %grown, i64 %limit)
  store i64 %next, i64* @imp.next_collection
  br label %done

done:
  ret void
}

declare i64 @llvm.umax.i64(i64, i64)
declare i64 @llvm.umin.i64(i64, i64)

define internal void @imp.mark(i8* %address) noinline nounwind {
entry:
  %is_null = icmp eq i8* %address, null
  br i1 %is_null, label %done, label %examine

examine:
  %header = call %imp.header* @imp.header_of(i8* %address)
  %mark_field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 6
  %old_mark = load i8, i8* %mark_field
  %is_marked = icmp ne i8 %old_mark, 0
  br i1 %is_marked, label %done, label %mark

mark:
  store i8 1, i8* %mark_field
  %size_field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 5
  %element_bytes = load i8, i8* %size_field
  %holds_references = icmp eq i8 %element_bytes, 8
  br i1 %holds_references, label %wait, label %done

wait:
  %others = load %imp.header*, %imp.header** @imp.waiting
  %link = getelementptr %imp.header, %imp.header* %header, i64 0, i32 1
  store %imp.header* %others, %imp.header** %link
  store %imp.header* %header, %imp.header** @imp.waiting
  br label %done

done:
  ret void
}

define internal void @imp.mark_all(i8** %addresses, i64 %count) nounwind {
entry:
  br label %test

test:
  %i = phi i64 [ 0, %entry ], [ %next, %mark ]
  %is_done = icmp eq i64 %i, %count
  br i1 %is_done, label %done, label %mark

mark:
  %slot = getelementptr i8*, i8** %addresses, i64 %i
  %address = load i8*, i8** %slot
  call void @imp.mark(i8* %address)
  %next = add i64 %i, 1
  br label %test

done:
  ret void
}

; The lowering adds a call of imp.mark for each field that holds a reference.
define internal void @imp.mark_fields() nounwind {
  ret void
}

; Gives the bytes of the frames and their roots.
define internal i64 @imp.mark_frames() nounwind {
entry:
  %top = load %imp.frame*, %imp.frame** @imp.top_frame
  br label %test

test:
  %frame = phi %imp.frame* [ %top, %entry ], [ %caller, %mark ]
  %words = phi i64 [ 0, %entry ], [ %more_words, %mark ]
  %is_done = icmp eq %imp.frame* %frame, null
  br i1 %is_done, label %done, label %mark

mark:
  %fields = load %imp.frame, %imp.frame* %frame
  %caller = extractvalue %imp.frame %fields, 0
  %roots = extractvalue %imp.frame %fields, 1
  %count = extractvalue %imp.frame %fields, 2
  call void @imp.mark_all(i8** %roots, i64 %count)
  %own_words = add i64 %count, 3
  %more_words = add i64 %words, %own_words
  br label %test

done:
  %bytes = mul i64 %words, 8
  ret i64 %bytes
}

define internal void @imp.mark_waiting() nounwind {
entry:
  br label %test

test:
  %header = load %imp.header*, %imp.header** @imp.waiting
  %is_done = icmp eq %imp.header* %header, null
  br i1 %is_done, label %done, label %mark

mark:
  %fields = load %imp.header, %imp.header* %header
  %others = extractvalue %imp.header %fields, 1
  store %imp.header* %others, %imp.header** @imp.waiting
  %length = extractvalue %imp.header %fields, 2
  %count = zext i32 %length to i64
  %contents = getelementptr %imp.header, %imp.header* %header, i64 1
  %elements = bitcast %imp.header* %contents to i8**
  call void @imp.mark_all(i8** %elements, i64 %count)
  br label %test

done:
  ret void
}

; Frees the objects that are not marked, and takes the mark off the others.
define internal void @imp.sweep() nounwind {
entry:
  br label %test

test:
  %link = phi %imp.header** [ @imp.newest, %entry ], [ %link, %release ], [ %older_link, %keep ]
  %header = load %imp.header*, %imp.header** %link
  %is_done = icmp eq %imp.header* %header, null
  br i1 %is_done, label %done, label %examine

examine:
  %mark_field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 6
  %mark = load i8, i8* %mark_field
  %is_marked = icmp ne i8 %mark, 0
  br i1 %is_marked, label %keep, label %release

keep:
  store i8 0, i8* %mark_field
  %older_link = getelementptr %imp.header, %imp.header* %header, i64 0, i32 0
  br label %test

release:
  call void @imp.release(%imp.header** %link)
  br label %test

done:
  ret void
}
