; The heap. Its objects form one list, newest first.
;
; In a program that puts no object into a field or an array, an object can leave the call that made
; it only as its result. So each call looks after the objects that are newer than its start, with
; imp.collect. Any other program uses the collector of tracing.ll.

@imp.newest = internal global %imp.header* null
@imp.heap_bytes = internal global i64 0
@imp.serial = internal global i32 0

define internal %imp.header* @imp.header_of(i8* %address) nounwind {
  %contents = bitcast i8* %address to %imp.header*
  %header = getelementptr %imp.header, %imp.header* %contents, i64 -1
  ret %imp.header* %header
}

; The object must not be null.
define internal i32 @imp.type_of(i8* %address) nounwind {
  %header = call %imp.header* @imp.header_of(i8* %address)
  %field = getelementptr %imp.header, %imp.header* %header, i64 0, i32 3
  %type = load i32, i32* %field
  ret i32 %type
}

define internal i64 @imp.size_for(i32 %length, i8 %element_bytes) nounwind {
  %count = zext i32 %length to i64
  %each = zext i8 %element_bytes to i64
  %content_bytes = mul i64 %count, %each
  %header_bytes = load i64, i64* @imp.object_header_bytes
  %size = add i64 %content_bytes, %header_bytes
  ret i64 %size
}

; Without tracing, the lowering takes out the call of imp.make_room.
define internal noalias i8* @imp.allocate(i32 %type, i32 %length, i8 %element_bytes, i8* %place) noinline nounwind {
entry:
  %size = call i64 @imp.size_for(i32 %length, i8 %element_bytes)
  call void @imp.make_room(i64 %size)
  %before = load i64, i64* @imp.heap_bytes
  %after = add i64 %before, %size
  %limit = load i64, i64* @imp.max_heap_bytes
  %is_allowed = icmp ule i64 %after, %limit
  br i1 %is_allowed, label %ask, label %fail

ask:
  %memory = call i8* @calloc(i64 %size, i64 1)
  %is_refused = icmp eq i8* %memory, null
  br i1 %is_refused, label %fail, label %link

link:
  %header = bitcast i8* %memory to %imp.header*
  %older = load %imp.header*, %imp.header** @imp.newest
  %last_serial = load i32, i32* @imp.serial
  %serial = add i32 %last_serial, 1
  store i32 %serial, i32* @imp.serial
  %with_older = insertvalue %imp.header zeroinitializer, %imp.header* %older, 0
  %with_length = insertvalue %imp.header %with_older, i32 %length, 2
  %with_type = insertvalue %imp.header %with_length, i32 %type, 3
  %with_serial = insertvalue %imp.header %with_type, i32 %serial, 4
  %fields = insertvalue %imp.header %with_serial, i8 %element_bytes, 5
  store %imp.header %fields, %imp.header* %header
  store %imp.header* %header, %imp.header** @imp.newest
  store i64 %after, i64* @imp.heap_bytes
  %contents = getelementptr %imp.header, %imp.header* %header, i64 1
  %bytes = bitcast %imp.header* %contents to i8*
  ret i8* %bytes

fail:
  call void @imp.fail(i8* %place, i8* @imp.out_of_memory, i32 %length, i32 0)
  unreachable
}

; Frees the object that `link` points to, and takes it out of the list.
define internal void @imp.release(%imp.header** %link) nounwind {
  %header = load %imp.header*, %imp.header** %link
  %fields = load %imp.header, %imp.header* %header
  %older = extractvalue %imp.header %fields, 0
  store %imp.header* %older, %imp.header** %link

  %length = extractvalue %imp.header %fields, 2
  %element_bytes = extractvalue %imp.header %fields, 5
  %size = call i64 @imp.size_for(i32 %length, i8 %element_bytes)
  %before = load i64, i64* @imp.heap_bytes
  %after = sub i64 %before, %size
  store i64 %after, i64* @imp.heap_bytes

  %memory = bitcast %imp.header* %header to i8*
  call void @free(i8* %memory)
  ret void
}

; Frees each object newer than `mark` whose address is not among the roots. The search for a root
; goes round from where the last was found, since they mostly come in the order of the objects.
define internal void @imp.collect(%imp.header* %mark, i8** %roots, i64 %count) noinline nounwind {
entry:
  br label %next_object

next_object:
  %link = phi %imp.header** [ @imp.newest, %entry ], [ %link, %release ], [ %older_link, %compare ]
  %last_found = phi i64 [ 0, %entry ], [ %last_found, %release ], [ %at, %compare ]
  %header = load %imp.header*, %imp.header** %link
  %is_done = icmp eq %imp.header* %header, %mark
  br i1 %is_done, label %done, label %examine

examine:
  %older_link = getelementptr %imp.header, %imp.header* %header, i64 0, i32 0
  %contents = getelementptr %imp.header, %imp.header* %header, i64 1
  %address = bitcast %imp.header* %contents to i8*
  br label %next_root

next_root:
  %tried = phi i64 [ 0, %examine ], [ %more_tried, %compare ]
  %previous = phi i64 [ %last_found, %examine ], [ %at, %compare ]
  %is_exhausted = icmp eq i64 %tried, %count
  br i1 %is_exhausted, label %release, label %compare

compare:
  %wraps = icmp eq i64 %previous, 0
  %above = select i1 %wraps, i64 %count, i64 %previous
  %at = sub i64 %above, 1
  %more_tried = add i64 %tried, 1
  %root_slot = getelementptr i8*, i8** %roots, i64 %at
  %root = load i8*, i8** %root_slot
  %is_held = icmp eq i8* %root, %address
  br i1 %is_held, label %next_object, label %next_root

release:
  call void @imp.release(%imp.header** %link)
  br label %next_object

done:
  ret void
}

define internal %imp.ref @imp.make_ref(i8* %bytes, i32 %length) nounwind {
  %with_bytes = insertvalue %imp.ref zeroinitializer, i8* %bytes, 0
  %ref = insertvalue %imp.ref %with_bytes, i32 %length, 1
  ret %imp.ref %ref
}
