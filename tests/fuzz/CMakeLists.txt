# Without libFuzzer it is only compiled, which keeps it in step with the commands.
add_library(fuzz_entry OBJECT fuzzer.cpp)
target_include_directories(fuzz_entry PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_entry PUBLIC sdtc::cli)

if(SDTC_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
