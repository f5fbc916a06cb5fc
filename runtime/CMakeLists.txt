sdtc_add_library(
  runtime
  FOLDERS bytecode jvm engine stack interpreter
  ALONE interpreter/dispatch.cpp
  USES sdtc::fmt)

target_link_libraries(sdtc_runtime PRIVATE sdtc::minizip sdtc::utf8proc)
sdtc_carry_system(sdtc_runtime)

# The dispatch loop is one function of a thousand handlers. Unoptimised, each would keep variables
# of its own on the stack. At -O2 GCC takes twice as long for the same code, and merges the handlers'
# jumps; -fexpensive-optimizations is what gives each its own jump again.
set(dispatch_options_for_gcc -O1 -fexpensive-optimizations -fno-tree-fre -fno-tree-dse
                             -fno-tree-loop-optimize -fno-move-loop-invariants)
if(SDTC_SANITIZE)
  sdtc_set_optimisation(interpreter/dispatch.cpp -Og -DSDTC_HANDLERS_APART)
else()
  sdtc_set_optimisation(interpreter/dispatch.cpp -O2
                        "$<$<CXX_COMPILER_ID:GNU>:${dispatch_options_for_gcc}>")
endif()

# Clang takes minutes over the fused handlers in one function.
if(NOT SDTC_SANITIZE AND NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_definitions(sdtc_runtime PUBLIC SDTC_NO_SUPERINSTRUCTIONS)
endif()

# llvm/back_end.hpp is an interface, which the commands need whether or not LLVM is there.
add_library(sdtc_llvm_interface INTERFACE)
sdtc_link_headers("${PROJECT_BINARY_DIR}/headers/llvm_interface" llvm)
target_include_directories(sdtc_llvm_interface
                           INTERFACE "${PROJECT_BINARY_DIR}/headers/llvm_interface")

# The tuned interpreter needs labels as values, an extension of GCC and Clang. WebAssembly has no
# jump to an address, so there they would only be a slower switch.
include(CheckCXXSourceCompiles)
include(CMakeDependentOption)
check_cxx_source_compiles("int main() { void* next = &&end; goto *next; end: return 0; }"
                          SDTC_HAS_LABELS_AS_VALUES)
cmake_dependent_option(
  SDTC_TUNED_INTERPRETER "Build the tuned interpreter; without it the stack engine runs everything"
  ON "SDTC_HAS_LABELS_AS_VALUES;NOT EMSCRIPTEN" OFF)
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
