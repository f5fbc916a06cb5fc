# Everything comes from the system's packages; scripts/lib/packages.sh names them.

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# sdtc_import_library(<name> <header>) defines the target <name>::<name>.
#
# It prefers the static archive: each shared library delays the start of every command.
function(sdtc_import_library name header)
  find_path(${name}_INCLUDE_DIR "${header}" REQUIRED)
  find_library(${name}_LIBRARY NAMES "lib${name}.a" "${name}" REQUIRED)

  add_library(${name}::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(
    ${name}::${name} PROPERTIES IMPORTED_LOCATION "${${name}_LIBRARY}"
                                INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
endfunction()

sdtc_import_library(utf8proc utf8proc.h)
sdtc_import_library(pugixml pugixml.hpp)
sdtc_import_library(z zlib.h)
sdtc_import_library(minizip minizip/zip.h)
target_link_libraries(minizip::minizip INTERFACE z::z)
