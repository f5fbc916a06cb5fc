# Defines the target LLVM::LLVM if LLVM's headers and library are installed. sdtc builds without.
#
# -DSDTC_LLVM_CONFIG=llvm-config-22 picks another version; -DSDTC_LLVM=OFF picks none.

option(SDTC_LLVM "Build the LLVM back end if LLVM is installed" ON)
find_program(SDTC_LLVM_CONFIG llvm-config DOC "The llvm-config of the LLVM to use")

function(sdtc_ask_llvm result)
  execute_process(
    COMMAND "${SDTC_LLVM_CONFIG}" ${ARGN}
    OUTPUT_VARIABLE answer
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  set(${result} "${answer}" PARENT_SCOPE)
endfunction()

function(sdtc_import_llvm)
  sdtc_ask_llvm(version --version)
  sdtc_ask_llvm(headers --includedir)
  if(version VERSION_LESS 14 OR NOT EXISTS "${headers}/llvm/IR/IRBuilder.h")
    return()
  endif()

  sdtc_ask_llvm(answer --libfiles --system-libs)
  string(REGEX MATCHALL "[^ \n]+" words "${answer}")

  # The links belong to LLVM's development package, which an installed sdtc should not need.
  set(libraries)
  foreach(word IN LISTS words)
    if(IS_SYMLINK "${word}")
      file(REAL_PATH "${word}" word)
    endif()
    list(APPEND libraries "${word}")
  endforeach()

  add_library(LLVM::LLVM INTERFACE IMPORTED GLOBAL)
  target_include_directories(LLVM::LLVM INTERFACE "${headers}")
  target_link_libraries(LLVM::LLVM INTERFACE ${libraries})
  message(STATUS "Using LLVM ${version}")
endfunction()

if(SDTC_LLVM AND SDTC_LLVM_CONFIG)
  sdtc_import_llvm()
endif()
