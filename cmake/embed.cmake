# sdtc_embed(<target> <file>...)
#
# Lets the target's sources hold the text of a file. For "folder/name.txt",
#
#     constexpr std::string_view text =
#     #include "name.txt.inc"
#         ;
function(sdtc_embed target)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/embedded")

  foreach(file IN LISTS ARGN)
    get_filename_component(path "${file}" ABSOLUTE)
    get_filename_component(name "${file}" NAME)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")

    file(READ "${path}" text)
    file(CONFIGURE OUTPUT "${folder}/${name}.inc" CONTENT "R\"embedded(@text@)embedded\"" @ONLY)
  endforeach()

  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
