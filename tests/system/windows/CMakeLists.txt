# Programs for Windows that the tests in tests/wine run. scripts/test-windows builds them.

add_custom_target(test_programs)

foreach(program IN ITEMS dot probe)
  add_executable(${program} EXCLUDE_FROM_ALL ${program}.cpp)
  target_link_libraries(${program} PRIVATE sdtc::system Threads::Threads)
  target_compile_options(${program} PRIVATE -O0)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tools")
  add_dependencies(test_programs ${program})
endforeach()
