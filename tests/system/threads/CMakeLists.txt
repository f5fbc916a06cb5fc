# Only the code that starts threads or runs on them is compiled again for ThreadSanitizer. The
# linker prefers these objects to those in the libraries, which supply the rest.
set(schemes "${PROJECT_SOURCE_DIR}/translator/imp/schemes")
sdtc_find_sources(sources "${PROJECT_SOURCE_DIR}/runtime/bytecode" "${PROJECT_SOURCE_DIR}/runtime/jvm")
foreach(name IN ITEMS scan_ahead attribute on_the_fly backpatch ../operator_warnings)
  list(APPEND sources "${schemes}/${name}.cpp")
endforeach()
foreach(name IN ITEMS class_text method_writer)
  list(APPEND sources "${PROJECT_SOURCE_DIR}/translator/jasmin/${name}.cpp")
endforeach()

add_library(threaded_code OBJECT ${sources} "${PROJECT_SOURCE_DIR}/system/threads.cpp")
add_dependencies(threaded_code sdtc_translator)
target_include_directories(threaded_code PRIVATE "${PROJECT_BINARY_DIR}/translator/generated")
target_link_libraries(threaded_code PUBLIC sdtc::translator sdtc::minizip sdtc::utf8proc)
target_compile_options(threaded_code PUBLIC -g1 -fsanitize=thread)
target_link_options(threaded_code PUBLIC -fsanitize=thread LINKER:--allow-multiple-definition)
set_target_properties(threaded_code PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(threaded_code PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # They are linted once.

add_executable(threads_tests threads_test.cpp)
target_link_libraries(threads_tests PRIVATE threaded_code GTest::gmock GTest::gtest_main)
gtest_discover_tests(
  threads_tests
  DISCOVERY_MODE PRE_TEST
  PROPERTIES LABELS threads)
