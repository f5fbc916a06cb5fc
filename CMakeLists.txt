cmake_minimum_required(VERSION 3.22)
project(
  sdtc
  VERSION 0.1.0
  DESCRIPTION "A syntax-directed translation compiler"
  LANGUAGES C CXX)

option(SDTC_TESTS "Build the tests" OFF)
option(SDTC_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(SDTC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SDTC_FUZZ "Build the fuzzer; needs Clang" OFF)
set(SDTC_LIBRARY_SOURCES "" CACHE PATH "For a cross build: the folder for the libraries' sources")
set(SDTC_HOST_BUILD "" CACHE PATH "For a cross build: the folder of a build for this machine")

include(GNUInstallDirs)
include(cmake/compiler.cmake)
if(SDTC_LIBRARY_SOURCES)
  include(cmake/cross.cmake)
else()
  include(cmake/homebrew.cmake)
  include(cmake/dependencies.cmake)
  find_package(CLI11 REQUIRED)
endif()
include(cmake/static_link.cmake)
include(cmake/llvm.cmake)
include(cmake/build_time.cmake)
include(cmake/layers.cmake)
include(cmake/embed.cmake)
include(cmake/sdtc_generate.cmake)

add_subdirectory(system)
add_subdirectory(frontend)
add_subdirectory(runtime)
add_subdirectory(translator)
add_subdirectory(report)
add_subdirectory(cli)
add_subdirectory(compat)
add_subdirectory(playground)

# A cross build makes only the program.
if(NOT SDTC_LIBRARY_SOURCES)
  include(cmake/install.cmake)
endif()

if(SDTC_TESTS)
  enable_testing()
  add_subdirectory(tests)
elseif(SDTC_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
