sdtc_add_library(
  cli
  FOLDERS commands shell
  USES sdtc::report)

target_link_libraries(sdtc_cli PRIVATE CLI11::CLI11)
target_compile_definitions(sdtc_cli PRIVATE SDTC_VERSION="${PROJECT_VERSION}")

# CLI11 is most of this layer's build time, and none of a command's running time.
set_source_files_properties(shell/command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)

add_executable(sdtc main.cpp)
target_link_libraries(sdtc PRIVATE sdtc::cli)
