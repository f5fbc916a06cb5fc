# What a build for Windows or for WebAssembly needs from elsewhere: the libraries, whose sources it
# compiles, and the programs that must run during the build.

set(packages cli11 fmtlib minizip nlohmann-json3 pugixml utf8proc zlib)
set(missing)
foreach(package IN LISTS packages)
  set(${package} "${SDTC_LIBRARY_SOURCES}/${package}")
  if(NOT EXISTS "${${package}}")
    list(APPEND missing ${package})
  endif()
endforeach()
if(missing)
  execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/lib/fetch-sources.sh"
                          "${SDTC_LIBRARY_SOURCES}" ${missing} COMMAND_ERROR_IS_FATAL ANY)
endif()

# sdtc_build_library(<target> <folder of headers> [<source>...] [DEFINES <macro>...] [USES <target>])
#
# Defines the target that dependencies.cmake would have found.
function(sdtc_build_library target headers)
  cmake_parse_arguments(PARSE_ARGV 2 library "" "" "DEFINES;USES")
  string(REPLACE "::" "_" name "${target}_from_source")

  if(library_UNPARSED_ARGUMENTS)
    add_library(${name} STATIC ${library_UNPARSED_ARGUMENTS})
    target_compile_options(${name} PRIVATE -w)
    set(scope PUBLIC)
  else()
    add_library(${name} INTERFACE)
    set(scope INTERFACE)
  endif()

  target_include_directories(${name} SYSTEM ${scope} "${headers}")
  target_compile_definitions(${name} ${scope} ${library_DEFINES})
  target_link_libraries(${name} ${scope} ${library_USES})
  add_library(${target} ALIAS ${name})
endfunction()

sdtc_build_library(CLI11::CLI11 "${cli11}/include")
sdtc_build_library(nlohmann_json::nlohmann_json "${nlohmann-json3}/include")
sdtc_build_library(fmt::fmt "${fmtlib}/include" "${fmtlib}/src/format.cc")
sdtc_build_library(sdtc::pugixml "${pugixml}/src" "${pugixml}/src/pugixml.cpp"
                   DEFINES PUGIXML_NO_XPATH)
sdtc_build_library(sdtc::utf8proc "${utf8proc}" "${utf8proc}/utf8proc.c" DEFINES UTF8PROC_STATIC)

# A jar is only written, so these are the parts that compress.
sdtc_build_library(sdtc::z "${zlib}" "${zlib}/adler32.c" "${zlib}/crc32.c" "${zlib}/deflate.c"
                   "${zlib}/trees.c" "${zlib}/zutil.c")
sdtc_build_library(sdtc::minizip "${SDTC_LIBRARY_SOURCES}" "${minizip}/zip.c" "${minizip}/ioapi.c"
                   DEFINES NOCRYPT USES sdtc::z)

find_package(Threads)

# sdtc_import_from_host(<program> <its folder in the build>)
#
# Defines a target for a program of the build in SDTC_HOST_BUILD, and keeps it up to date there.
function(sdtc_import_from_host program folder)
  if(NOT EXISTS "${SDTC_HOST_BUILD}/build.ninja")
    execute_process(
      COMMAND "${CMAKE_COMMAND}" -E env --unset=CC --unset=CXX "${CMAKE_COMMAND}" --preset default
              -B "${SDTC_HOST_BUILD}" --log-level=WARNING
      WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMAND_ERROR_IS_FATAL ANY)
  endif()

  set(path "${SDTC_HOST_BUILD}/${folder}/${program}")
  add_custom_target(
    ${program}-on-host
    COMMAND "${CMAKE_COMMAND}" --build "${SDTC_HOST_BUILD}" --target ${program}
    BYPRODUCTS "${path}"
    COMMENT "Building ${program} for this machine"
    VERBATIM)

  add_executable(${program} IMPORTED GLOBAL)
  set_target_properties(${program} PROPERTIES IMPORTED_LOCATION "${path}")
  add_dependencies(${program} ${program}-on-host)
endfunction()
