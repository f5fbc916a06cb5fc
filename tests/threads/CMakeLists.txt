# Only the code that starts threads or runs on them is compiled again for ThreadSanitizer. The
# linker prefers these objects to those in the libraries, which supply the rest.
set(runtime "${PROJECT_SOURCE_DIR}/runtime")
set(schemes "${PROJECT_SOURCE_DIR}/translator/schemes")
file(GLOB sources CONFIGURE_DEPENDS "${runtime}/bytecode/*.cpp" "${runtime}/jvm/*.cpp")
foreach(name IN ITEMS scan_ahead attribute on_the_fly backpatch)
  list(APPEND sources "${schemes}/${name}.cpp")
endforeach()

add_library(threaded_code OBJECT ${sources})
add_dependencies(threaded_code sdtc_translator)
target_include_directories(threaded_code PRIVATE "${PROJECT_BINARY_DIR}/translator/generated")
target_link_libraries(threaded_code PUBLIC sdtc::translator sdtc::minizip)
target_compile_options(threaded_code PUBLIC -g1 -fsanitize=thread)
target_link_options(threaded_code PUBLIC -fsanitize=thread)
set_target_properties(threaded_code PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # They are linted once.

add_executable(threads_tests threads_test.cpp)
target_link_libraries(threads_tests PRIVATE threaded_code GTest::gmock GTest::gtest_main)
gtest_discover_tests(
  threads_tests
  DISCOVERY_MODE PRE_TEST
  PROPERTIES LABELS threads)
