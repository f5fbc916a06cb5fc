sdtc_add_library(
  runtime
  FOLDERS bytecode jvm engine stack interpreter
  ALONE interpreter/dispatch.cpp
  USES sdtc::fmt)

target_link_libraries(sdtc_runtime PRIVATE sdtc::minizip sdtc::utf8proc)
sdtc_carry_system(sdtc_runtime)

# The handlers are only quick once their operations are inlined and their tail calls are jumps, so
# they are optimised in every build. GCC gets only the parts of -O2 that make them faster, which
# saves it a quarter of its time. The build for the sanitizers keeps real calls, and so tests the way
# in which those are unwound.
if(SDTC_SANITIZE)
  sdtc_set_optimisation(interpreter/dispatch.cpp -Og -fno-optimize-sibling-calls
                        -DSDTC_REAL_CALLS)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  sdtc_set_optimisation(interpreter/dispatch.cpp -O1 -foptimize-sibling-calls -fpeephole2
                        -fexpensive-optimizations -falign-functions=32)
else()
  sdtc_set_optimisation(interpreter/dispatch.cpp -O2)
endif()

# llvm/back_end.hpp is an interface, which the commands need whether or not LLVM is there.
add_library(sdtc_llvm_interface INTERFACE)
sdtc_link_headers("${PROJECT_BINARY_DIR}/headers/llvm_interface" llvm)
target_include_directories(sdtc_llvm_interface
                           INTERFACE "${PROJECT_BINARY_DIR}/headers/llvm_interface")

# In WebAssembly a handler can neither end in a jump nor see the stack that its calls pile up on.
include(CMakeDependentOption)
cmake_dependent_option(
  SDTC_TUNED_INTERPRETER "Build the tuned interpreter; without it the stack engine runs everything"
  ON "NOT EMSCRIPTEN" OFF)
if(NOT SDTC_TUNED_INTERPRETER)
  set_source_files_properties(interpreter/dispatch.cpp PROPERTIES HEADER_FILE_ONLY ON)
  target_compile_definitions(sdtc_runtime PUBLIC SDTC_NO_TUNED_INTERPRETER)
endif()

if(TARGET LLVM::LLVM)
  sdtc_add_library(
    llvm
    FOLDERS llvm
    USES sdtc::runtime)

  target_link_libraries(sdtc_llvm PRIVATE LLVM::LLVM)
  sdtc_embed(
    sdtc_llvm
    llvm/support.ll
    llvm/heap.ll
    llvm/tracing.ll
    llvm/arrays.ll
    llvm/input_output.ll
    llvm/text.ll
    llvm/float_text.ll
    llvm/math.ll)

  # The time goes in LLVM, not here.
  target_compile_options(sdtc_llvm PRIVATE -O0)
  set_target_properties(sdtc_llvm PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endif()
