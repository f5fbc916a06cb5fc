# sdtc_add_library(<name> FOLDERS <folder>... [USES <target>...])
#
# Makes the library sdtc::<name> from the sources in the given folders of the current layer.
#
# Headers are included as "sdtc/<layer>/…". Each layer has an include directory that holds a link
# to that layer and nothing else, so including a layer that is not under USES fails to compile.
function(sdtc_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 library "" "" "FOLDERS;USES")

  list(TRANSFORM library_FOLDERS APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})

  get_filename_component(layer "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  set(include_root "${PROJECT_BINARY_DIR}/include/${layer}")
  file(MAKE_DIRECTORY "${include_root}/sdtc")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include_root}/sdtc/${layer}" SYMBOLIC)

  add_library(sdtc_${name} STATIC ${sources})
  add_library(sdtc::${name} ALIAS sdtc_${name})
  target_compile_features(sdtc_${name} PUBLIC cxx_std_20)
  target_include_directories(sdtc_${name} PUBLIC "$<BUILD_INTERFACE:${include_root}>")
  target_link_libraries(sdtc_${name} PUBLIC ${library_USES})
  target_precompile_headers(sdtc_${name} REUSE_FROM sdtc_precompiled)
endfunction()
