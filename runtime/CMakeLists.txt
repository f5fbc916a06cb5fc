sdtc_add_library(
  runtime
  FOLDERS bytecode jvm interpreter
  USES sdtc::fmt)

target_link_libraries(sdtc_runtime PRIVATE minizip::minizip Threads::Threads)

# Without these, GCC merges the handlers' jumps back into a few. The loop is optimised in every
# kind of build, since each of its many handlers would otherwise keep variables of its own.
set_source_files_properties(
  interpreter/dispatch.cpp
  PROPERTIES COMPILE_OPTIONS
             "-O2;$<$<CXX_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping;-fno-tree-tail-merge;-fno-tree-vectorize>")

if(TARGET LLVM::LLVM)
  sdtc_add_library(
    llvm
    FOLDERS llvm
    USES sdtc::runtime)

  target_link_libraries(sdtc_llvm PRIVATE LLVM::LLVM)
  sdtc_embed(sdtc_llvm llvm/support.ll llvm/input_output.ll)

  # The time goes in LLVM, not here.
  target_compile_options(sdtc_llvm PRIVATE -O0)
endif()
