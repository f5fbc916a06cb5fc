# Reading the standard headers is half the work of compiling a small source file, so they are
# compiled once. scripts/lint leaves them out, and so finds a missing #include.

add_library(sdtc_precompiled OBJECT "${PROJECT_BINARY_DIR}/precompiled.cpp")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/precompiled.cpp" CONTENT "")
target_link_libraries(sdtc_precompiled PRIVATE sdtc::fmt)
target_precompile_headers(
  sdtc_precompiled
  PRIVATE
  <algorithm>
  <array>
  <deque>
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

# sdtc_set_optimisation(<source> <option>...)
#
# Compiles one source file with options of its own, which the precompiled headers do not fit.
function(sdtc_set_optimisation source)
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${ARGN}"
                                                   SKIP_PRECOMPILE_HEADERS ON)
endfunction()
