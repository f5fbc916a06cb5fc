# sdtc_generate(<target> <grammar or definition> [HEADER <name>] [NAMESPACE <name>]
#               [METHOD lalr|lr1|ielr|recursive-descent] [DEPENDS <included file>...])
#
# Runs `sdtc generate` during the build, and lets <target> include the header. By default the header
# is named after the grammar, and the namespace after the header.
function(sdtc_generate target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 option "" "HEADER;NAMESPACE;METHOD" "DEPENDS")
  if(option_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "sdtc_generate does not know: ${option_UNPARSED_ARGUMENTS}")
  endif()

  get_filename_component(grammar "${grammar}" ABSOLUTE)
  if(NOT option_HEADER)
    get_filename_component(stem "${grammar}" NAME_WLE)
    set(option_HEADER "${stem}.hpp")
  endif()

  set(flags)
  if(option_NAMESPACE)
    list(APPEND flags --namespace "${option_NAMESPACE}")
  endif()
  if(option_METHOD)
    list(APPEND flags --method "${option_METHOD}")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  set(header "${folder}/${option_HEADER}")
  get_filename_component(header_folder "${header}" DIRECTORY)
  file(MAKE_DIRECTORY "${header_folder}")

  add_custom_command(
    OUTPUT "${header}"
    COMMAND sdtc::sdtc generate "${grammar}" -o "${header}" ${flags}
    DEPENDS sdtc::sdtc "${grammar}" ${option_DEPENDS}
    COMMENT "Generating ${option_HEADER}"
    VERBATIM)

  target_sources(${target} PRIVATE "${header}")
  target_include_directories(${target} PRIVATE "${folder}")
  target_compile_features(${target} PRIVATE cxx_std_20)
endfunction()
