# What find_package(sdtc) reads: the libraries, the program sdtc::sdtc, and sdtc_generate().

include("${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/sdtc-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/sdtc_generate.cmake")
