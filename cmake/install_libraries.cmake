# Installs the libraries, their headers, and the CMake package through which a project finds them.

include(CMakePackageConfigHelpers)

set(libraries fmt frontend runtime jasmin definitions translator report)
foreach(library IN LISTS libraries)
  set_target_properties(sdtc_${library} PROPERTIES EXPORT_NAME ${library})
  install(
    TARGETS sdtc_${library}
    EXPORT sdtc-targets
    INCLUDES
    DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
endforeach()

install(DIRECTORY "${SDTC_PUBLIC_HEADERS}/sdtc" TYPE INCLUDE)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/sdtc")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/sdtc-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion)
install(
  EXPORT sdtc-targets
  NAMESPACE sdtc::
  DESTINATION "${package_folder}")
install(FILES cmake/sdtc-config.cmake cmake/dependencies.cmake cmake/sdtc_generate.cmake
              "${PROJECT_BINARY_DIR}/sdtc-config-version.cmake" DESTINATION "${package_folder}")
