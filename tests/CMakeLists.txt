# Debian's GoogleTest is built for libstdc++, but its sources come with it.
if(SDTC_USES_LIBCXX)
  add_library(googletest STATIC /usr/src/googletest/googletest/src/gtest-all.cc
                                /usr/src/googletest/googlemock/src/gmock-all.cc
                                /usr/src/googletest/googletest/src/gtest_main.cc)
  target_include_directories(googletest PRIVATE /usr/src/googletest/googletest
                                                /usr/src/googletest/googlemock)
  target_compile_options(googletest PRIVATE -O0 -w)
  add_library(GTest::gmock ALIAS googletest)
  add_library(GTest::gtest_main ALIAS googletest)
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# The tests' own code is not worth optimising: that would take longer than running it.
add_compile_options(-O0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sdtc_test_support STATIC)
sdtc_add_unit(sdtc_test_support test_support ${support_sources})
target_include_directories(sdtc_test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(sdtc_test_support PUBLIC sdtc::frontend GTest::gmock)
target_compile_definitions(
  sdtc_test_support PUBLIC SDTC_PROJECT_DIR="${PROJECT_SOURCE_DIR}"
                           SDTC_EXECUTABLE="$<TARGET_FILE:sdtc>")
target_precompile_headers(sdtc_test_support PRIVATE <filesystem> <random> <gmock/gmock.h> <fmt/core.h>)

# sdtc_add_tests(<name> [APART] FOLDERS <folder>... [USES <library>...])
#
# Makes the program <name>_tests, whose tests have the label <name>. The folders here mirror those
# of the source. The files are compiled as one, unless they must stay APART.
function(sdtc_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "APART" "" "FOLDERS;USES")
  sdtc_find_sources(sources ${tests_FOLDERS})

  add_executable(${name}_tests)
  if(tests_APART)
    target_sources(${name}_tests PRIVATE ${sources})
  else()
    sdtc_add_unit(${name}_tests ${name}_tests ${sources})
  endif()
  target_link_libraries(${name}_tests PRIVATE ${tests_USES} sdtc_test_support GTest::gtest_main)
  target_precompile_headers(${name}_tests REUSE_FROM sdtc_test_support)
  gtest_discover_tests(
    ${name}_tests NO_PRETTY_VALUES
    DISCOVERY_MODE PRE_TEST
    PROPERTIES LABELS ${name})
endfunction()

sdtc_add_tests(frontend FOLDERS system/posix frontend)
sdtc_add_tests(cli FOLDERS cli compat/commands USES nlohmann_json::nlohmann_json)
sdtc_add_tests(imp FOLDERS translator/imp USES sdtc::translator)
sdtc_add_tests(
  definitions
  FOLDERS translator/kit translator/sdd translator/reader translator/evaluate translator/compiled
  USES sdtc::report)

sdtc_add_tests(generated APART FOLDERS translator/generate USES sdtc::translator)
set(samples ../samples/definitions)
foreach(file IN ITEMS backpatching.sdt calculator.sdd declarations.sdd jumping_code.sdd prefix.sdt
                      type_on_the_right.sdd)
  sdtc_generate(generated_tests ${samples}/${file})
endforeach()
foreach(file IN ITEMS array_types.sdd differences.sdt postfix.sdt)
  sdtc_generate(generated_tests ${samples}/${file} METHOD recursive-descent)
endforeach()
foreach(file IN ITEMS awkward.sdd open_start.sdd open_start_graph.sdd scopes.sdd sums.y tokens.txt)
  sdtc_generate(generated_tests translator/generate/files/${file})
endforeach()
sdtc_generate(generated_tests translator/generate/files/not_lalr.txt METHOD lr1)
sdtc_generate(generated_tests translator/generate/files/awkward.sdd HEADER awkward_descent.hpp
              METHOD recursive-descent)
sdtc_generate(generated_tests translator/generate/files/open_start.sdd HEADER open_start_descent.hpp
              METHOD recursive-descent)

set(SDTC_RANDOM_TRANSLATORS
    24
    CACHE STRING "How many random definitions the tests turn into C++")
set(batch "${CMAKE_CURRENT_BINARY_DIR}/generated_tests_generated/random_batch.hpp")
add_executable(write_random_translators tools/write_random_translators.cpp)
target_link_libraries(write_random_translators PRIVATE sdtc::definitions sdtc_test_support)
add_custom_command(
  OUTPUT "${batch}"
  COMMAND write_random_translators ${SDTC_RANDOM_TRANSLATORS} "${batch}"
  DEPENDS write_random_translators
  COMMENT "Generating random_batch.hpp")
target_sources(generated_tests PRIVATE "${batch}")

sdtc_add_tests(
  runtime
  FOLDERS runtime/bytecode runtime/engine runtime/stack runtime/interpreter
  USES sdtc::translator)
sdtc_add_tests(jasmin FOLDERS translator/jasmin USES sdtc::jasmin)
sdtc_add_tests(yacc FOLDERS translator/yacc)
sdtc_add_tests(
  backends
  FOLDERS runtime/jvm runtime/llvm runtime/every_target translator/language
  USES sdtc::jasmin)

# Without LLVM these tests still build, and those that need it fail.
sdtc_ask_llvm(llvm_tools --bindir)
target_compile_definitions(backends_tests PRIVATE SDTC_LLI="${llvm_tools}/lli"
                                                  SDTC_CLANG="${llvm_tools}/clang")
foreach(tests IN ITEMS cli_tests jasmin_tests yacc_tests backends_tests)
  add_dependencies(${tests} sdtc)
  if(TARGET sdtc-llvm)
    add_dependencies(${tests} sdtc-llvm)
  endif()
endforeach()

# The installation test and a benchmark build these for themselves. Here they meet the warnings and
# the linter.
add_library(other_programs OBJECT install/consumer/main.cpp ../bench/parser/main.cpp)
target_link_libraries(other_programs PRIVATE sdtc::report)
set_target_properties(other_programs PROPERTIES SDTC_INSIDE OFF)
sdtc_generate(other_programs install/consumer/sums.sdd)
sdtc_generate(other_programs ../bench/parser/grammar.txt)

add_subdirectory(compat/client)
add_subdirectory(fuzz)
add_subdirectory(wine)

# ThreadSanitizer cannot share a program with the other sanitizers.
if(NOT SDTC_SANITIZE)
  add_subdirectory(system/threads)
endif()

# What the preset `sanitize` builds and runs.
add_custom_target(library_tests)
add_dependencies(library_tests frontend_tests runtime_tests jasmin_tests imp_tests definitions_tests)

# The same include must work in a library that uses Imp, and fail in one that does not.
foreach(library IN ITEMS translator definitions jasmin)
  set(folders "$<TARGET_PROPERTY:sdtc_${library},INCLUDE_DIRECTORIES>")
  add_test(
    NAME layers.${library}
    COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -M "-I$<JOIN:${folders},;-I>" -x c++ /dev/null
            -include sdtc/translator/imp/host.hpp
    COMMAND_EXPAND_LISTS)
endforeach()
set_tests_properties(layers.definitions layers.jasmin
                     PROPERTIES PASS_REGULAR_EXPRESSION "host.hpp(: No such file|' file not found)")

add_test(NAME installation COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.sh"
                                   "${PROJECT_BINARY_DIR}")

add_test(NAME scripts COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/scripts/portability_test.sh")

add_test(
  NAME pages
  COMMAND node --test tests/report/page/pages.test.mjs tests/report/page/run.test.mjs
          tests/report/page/automata.test.mjs tests/report/page/layout.test.mjs
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
set_tests_properties(pages PROPERTIES ENVIRONMENT "SDTC=$<TARGET_FILE:sdtc>" LABELS pages)
