# What the libraries need. Everything comes from the system's packages, which
# scripts/lib/packages.sh names. The installed CMake package reads this file too. A cross build
# reads cross.cmake in its place.

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(nlohmann_json REQUIRED)

# sdtc_import_library(<name> <header> [<target it needs>...]) defines the target sdtc::<name>.
#
# It prefers the static archive: each shared library delays the start of every command.
function(sdtc_import_library name header)
  if(TARGET sdtc::${name})
    return()
  endif()
  find_path(${name}_INCLUDE_DIR "${header}" REQUIRED)
  find_library(${name}_LIBRARY NAMES "lib${name}.a" "${name}" REQUIRED)

  add_library(sdtc::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(
    sdtc::${name}
    PROPERTIES IMPORTED_LOCATION "${${name}_LIBRARY}"
               INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}"
               INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

# On Linux pugixml is built with libstdc++, so its archive does not link beside libc++. The shared
# library brings its own C++ library, and sdtc passes it no standard types.
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(_LIBCPP_VERSION cstddef SDTC_USES_LIBCXX)
  if(SDTC_USES_LIBCXX)
    find_library(pugixml_LIBRARY pugixml REQUIRED)
  endif()
endif()

sdtc_import_library(utf8proc utf8proc.h)
sdtc_import_library(pugixml pugixml.hpp)
sdtc_import_library(z zlib.h)
sdtc_import_library(minizip minizip/zip.h sdtc::z)
