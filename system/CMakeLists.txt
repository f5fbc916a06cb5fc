if(EMSCRIPTEN)
  sdtc_add_library(system OBJECTS FOLDERS . WITHOUT posix windows)
elseif(WIN32)
  sdtc_add_library(system OBJECTS FOLDERS . WITHOUT browser posix)

  # Programs then start in windows/entry.cpp.
  target_link_options(sdtc_system INTERFACE -municode)
else()
  sdtc_add_library(system OBJECTS FOLDERS . WITHOUT browser windows)
endif()

# sdtc_carry_system(<library>)
#
# The lowest libraries each carry these objects, so that users have no further library to link.
function(sdtc_carry_system library)
  target_link_libraries(${library} PUBLIC "$<BUILD_INTERFACE:sdtc::system>" PRIVATE Threads::Threads)
endfunction()
