# On a system without apt, the scripts name Homebrew's formulae. This makes CMake find them, after
# all other places. Homebrew keeps LLVM out of its prefix, so as not to hide Apple's compiler.

find_program(SDTC_APT apt-get)
find_program(SDTC_BREW brew PATHS /opt/homebrew/bin)
mark_as_advanced(SDTC_APT SDTC_BREW)

if(SDTC_BREW AND NOT SDTC_APT)
  execute_process(
    COMMAND "${SDTC_BREW}" --prefix
    OUTPUT_VARIABLE homebrew
    OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND CMAKE_SYSTEM_PREFIX_PATH "${homebrew}" "${homebrew}/opt/llvm")
endif()
