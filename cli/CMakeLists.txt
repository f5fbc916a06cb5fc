sdtc_add_library(
  cli
  FOLDERS commands shell
  USES sdtc::report)

target_link_libraries(sdtc_cli PRIVATE CLI11::CLI11)
target_compile_definitions(sdtc_cli PRIVATE SDTC_VERSION="${PROJECT_VERSION}")

# CLI11 is most of this layer's build time, and none of a command's running time.
set_source_files_properties(shell/command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)

add_executable(sdtc main.cpp)
add_executable(sdtc::sdtc ALIAS sdtc)
target_link_libraries(sdtc PRIVATE sdtc::cli)
sdtc_link_statically(sdtc)

include(GNUInstallDirs)
install(TARGETS sdtc)

# shell/llvm_part.hpp says why this is a program of its own.
if(TARGET sdtc::llvm)
  add_executable(sdtc-llvm llvm_main.cpp)
  target_link_libraries(sdtc-llvm PRIVATE sdtc::cli sdtc::llvm)
  set_target_properties(sdtc-llvm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS sdtc-llvm DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/sdtc" OPTIONAL)
endif()

file(RELATIVE_PATH bin_to_libexec "${CMAKE_INSTALL_FULL_BINDIR}"
     "${CMAKE_INSTALL_FULL_LIBEXECDIR}/sdtc")
set_source_files_properties(
  shell/llvm_part.cpp PROPERTIES COMPILE_DEFINITIONS SDTC_BIN_TO_LIBEXEC="${bin_to_libexec}")
