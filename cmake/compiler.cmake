# Settings for every target of this project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# -O3 builds more slowly and runs no faster.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Designated initialisers leave fields at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)

# GCC 12 reports impossible copies inside std::string's own functions (bug 105651, among others).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()

if(SDTC_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()

if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions)
  add_link_options(-fwasm-exceptions)
endif()

if(SDTC_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS
                          _LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE)
  add_link_options(-fsanitize=address,undefined)
endif()

if(SDTC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
elseif(SDTC_SANITIZE)
  # These checks of every pointer take a third of the build's time, and AddressSanitizer finds most
  # of the same faults. The fuzzer keeps them.
  add_compile_options(-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow
                      "$<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>")
endif()
