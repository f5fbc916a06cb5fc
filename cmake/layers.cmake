# Headers are included as "sdtc/<layer>/…", and are found in one of two ways.
#
# Inside the project each library has an include folder with links to its own folders and no others,
# so including from a library that is not under USES fails to compile. A user's targets get the
# public headers in its place, which compat/ makes, just as they would from an installation.

set(SDTC_PUBLIC_HEADERS "${PROJECT_BINARY_DIR}/public")

foreach(scope IN ITEMS DIRECTORY TARGET)
  define_property(
    ${scope}
    PROPERTY SDTC_INSIDE INHERITED
    BRIEF_DOCS "Is part of sdtc"
    FULL_DOCS "Sees sdtc's headers as they are in the source")
endforeach()
set_property(DIRECTORY PROPERTY SDTC_INSIDE ON)

function(sdtc_link_headers include_root)
  file(RELATIVE_PATH layer "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  file(REMOVE_RECURSE "${include_root}")

  foreach(folder IN LISTS ARGN)
    string(REGEX REPLACE "/\\.$" "" path "${layer}/${folder}")
    get_filename_component(parent "${include_root}/sdtc/${path}" DIRECTORY)
    file(MAKE_DIRECTORY "${parent}")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${include_root}/sdtc/${path}" SYMBOLIC)
  endforeach()
endfunction()

function(sdtc_find_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  set(sources)
  if(patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    list(TRANSFORM sources REPLACE "/\\./" "/")
  endif()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# sdtc_add_library(<name> [OBJECTS] [FOLDERS <folder>...] [COLD_FOLDERS <folder>...]
#                  [WITHOUT <folder>...] [ALONE <source>...] [USES <target>...])
#
# Makes the library sdtc::<name> from the sources in and under the given folders of the current
# layer, but for those it is WITHOUT; with OBJECTS, a set of objects for other libraries to carry.
# Little of a run is spent in the COLD_FOLDERS, so they get only the quick optimisations of -Og. That
# builds a sixth sooner than -O1, and runs about a tenth slower. A source that is ALONE is not joined
# with others into one unit.
function(sdtc_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 library "OBJECTS" "" "FOLDERS;COLD_FOLDERS;WITHOUT;ALONE;USES")

  list(TRANSFORM library_ALONE PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" OUTPUT_VARIABLE alone)
  if(library_OBJECTS)
    add_library(sdtc_${name} OBJECT ${alone})
  else()
    add_library(sdtc_${name} STATIC ${alone})
  endif()
  add_library(sdtc::${name} ALIAS sdtc_${name})

  sdtc_find_sources(hot ${library_FOLDERS})
  sdtc_find_sources(cold ${library_COLD_FOLDERS})
  sdtc_find_sources(left_out ${library_WITHOUT})
  list(REMOVE_ITEM hot ${alone} ${left_out})
  list(REMOVE_ITEM cold ${alone})
  sdtc_add_unit(sdtc_${name} ${name} ${hot})
  sdtc_add_unit(sdtc_${name} ${name}_cold ${cold} OPTIONS "$<$<CONFIG:Release>:-Og>")
  target_precompile_headers(sdtc_${name} REUSE_FROM sdtc_precompiled)

  set(own_headers "${PROJECT_BINARY_DIR}/headers/${name}")
  sdtc_link_headers("${own_headers}" ${library_FOLDERS} ${library_COLD_FOLDERS})
  set(headers "$<IF:$<BOOL:$<TARGET_PROPERTY:SDTC_INSIDE>>,${own_headers},${SDTC_PUBLIC_HEADERS}>")
  target_include_directories(sdtc_${name} PUBLIC "$<BUILD_INTERFACE:${headers}>")
  add_dependencies(sdtc_${name} sdtc_public_headers)

  target_compile_features(sdtc_${name} PUBLIC cxx_std_20)
  target_link_libraries(sdtc_${name} PUBLIC ${library_USES})
endfunction()
