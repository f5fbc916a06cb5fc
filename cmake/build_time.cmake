# A new user waits for the whole build before anything is printed. Most of that work is the same for
# every source file: reading the standard headers, and instantiating their templates. So the headers
# are precompiled, and many files are compiled as one. `scripts/bench build` measures it.

option(SDTC_UNITY "Compile the files of a library as one; OFF is quicker after a small change" ON)

# GCC then collects its garbage only once it holds about 800 MB, which saves a tenth of the time.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=400000>")

add_library(sdtc_precompiled OBJECT "${PROJECT_BINARY_DIR}/precompiled.cpp")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/precompiled.cpp" CONTENT "")
target_link_libraries(sdtc_precompiled PRIVATE sdtc::fmt)
target_precompile_headers(
  sdtc_precompiled
  PRIVATE
  <algorithm>
  <array>
  <charconv>
  <cmath>
  <deque>
  <filesystem>
  <functional>
  <map>
  <memory>
  <numeric>
  <optional>
  <ranges>
  <set>
  <span>
  <stdexcept>
  <string>
  <unordered_map>
  <unordered_set>
  <variant>
  <vector>
  <fmt/core.h>)

# sdtc_add_unit(<target> <name> [<source>...] [OPTIONS <option>...])
#
# Adds sources to a target as one translation unit. They then share an unnamed namespace, so their
# private names must differ; scripts/lint checks that.
function(sdtc_add_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 unit "" "" "OPTIONS")
  set(sources ${unit_UNPARSED_ARGUMENTS})
  if(NOT sources)
    return()
  endif()

  if(SDTC_UNITY)
    sdtc_offer_commands_by_file(${target} ${sources})

    set(text)
    foreach(source IN LISTS sources)
      file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
      if(NOT path MATCHES "^tests/")
        string(PREPEND path "sdtc/")
      endif()
      string(APPEND text "#include \"${path}\"\n")
    endforeach()
    set(sources "${PROJECT_BINARY_DIR}/units/${name}.cpp")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "${text}")
  endif()

  target_sources(${target} PRIVATE ${sources})
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS ${unit_OPTIONS})
endfunction()

# Editors and `scripts/lint FILE` want a command for each file on its own, which also finds a missing
# #include. This target is there to give them those, and is never built.
function(sdtc_offer_commands_by_file target)
  if(NOT TARGET ${target}_by_file)
    add_library(${target}_by_file OBJECT EXCLUDE_FROM_ALL)
    foreach(property IN ITEMS INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
      set_property(TARGET ${target}_by_file PROPERTY ${property}
                                                     "$<TARGET_PROPERTY:${target},${property}>")
    endforeach()
  endif()
  target_sources(${target}_by_file PRIVATE ${ARGN})
endfunction()

# sdtc_set_optimisation(<source> <option>...)
#
# For a file that is compiled ALONE: options of its own, which the precompiled headers do not fit.
function(sdtc_set_optimisation source)
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${ARGN}"
                                                   SKIP_PRECOMPILE_HEADERS ON)
endfunction()
