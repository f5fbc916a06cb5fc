sdtc_add_library(
  cli
  COLD_FOLDERS support input output pipeline commands help shell
  USES sdtc::report sdtc_llvm_interface)

target_link_libraries(sdtc_cli PRIVATE CLI11::CLI11)
target_compile_definitions(sdtc_cli PRIVATE SDTC_VERSION="${PROJECT_VERSION}")

add_executable(sdtc main.cpp)
add_executable(sdtc::sdtc ALIAS sdtc)
target_link_libraries(sdtc PRIVATE sdtc::cli)
sdtc_link_statically(sdtc)

# Under this name the program is `sdtc yacc`. Windows gets a copy, since its links need privileges.
set(SDTC_YACC "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sdtc-yacc${CMAKE_EXECUTABLE_SUFFIX}")
set(SDTC_YACC "${SDTC_YACC}" PARENT_SCOPE)
if(WIN32)
  add_custom_command(TARGET sdtc POST_BUILD BYPRODUCTS "${SDTC_YACC}" VERBATIM
                     COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:sdtc>" "${SDTC_YACC}")
elseif(NOT EMSCRIPTEN)
  file(MAKE_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  file(CREATE_LINK sdtc "${SDTC_YACC}" SYMBOLIC)
endif()

# These come with the target sdtc, since that is all that scripts/sdtc builds before an installation.
if(NOT CMAKE_CROSSCOMPILING)
  set(man_folder "${PROJECT_BINARY_DIR}/share/man/man1")
  set(completion_folder "${PROJECT_BINARY_DIR}/share/bash-completion/completions")
  add_custom_command(
    TARGET sdtc
    POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${man_folder}" "${completion_folder}"
    COMMAND sdtc --man-page > "${man_folder}/sdtc.1"
    COMMAND sdtc --bash-completion > "${completion_folder}/sdtc"
    BYPRODUCTS "${man_folder}/sdtc.1" "${completion_folder}/sdtc"
    VERBATIM)
endif()

# pipeline/llvm_part.hpp says why this is a program of its own.
if(TARGET sdtc::llvm)
  add_executable(sdtc-llvm llvm_main.cpp)
  target_link_libraries(sdtc-llvm PRIVATE sdtc::cli sdtc::llvm)
  set_target_properties(sdtc-llvm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

# sdtc finds its other parts from its own place, so an installation can be moved.
file(RELATIVE_PATH to_programs "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBEXECDIR}/sdtc")
file(RELATIVE_PATH to_data "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/sdtc")
target_compile_definitions(sdtc_cli PRIVATE SDTC_TO_PROGRAMS="${to_programs}"
                                            SDTC_TO_DATA="${to_data}")

# The build folder has the same shape.
set(data "${PROJECT_BINARY_DIR}/share/sdtc")
file(MAKE_DIRECTORY "${data}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/samples" "${data}/samples" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/translator/imp" "${data}/imp" SYMBOLIC)
