# What `cmake --install` copies, and the packages that `cpack` makes of it.

install(TARGETS sdtc EXPORT sdtc-targets)
install(PROGRAMS "${SDTC_YACC}" TYPE BIN)
if(TARGET sdtc-llvm)
  # scripts/sdtc builds it only when a command needs it.
  install(TARGETS sdtc-llvm DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/sdtc" OPTIONAL)
endif()

install(DIRECTORY samples DESTINATION "${CMAKE_INSTALL_DATADIR}/sdtc")
file(GLOB imp_definitions CONFIGURE_DEPENDS translator/imp/*.sd[dt])
install(FILES ${imp_definitions} DESTINATION "${CMAKE_INSTALL_DATADIR}/sdtc/imp")
include("${CMAKE_CURRENT_LIST_DIR}/manual.cmake")

# In a cross build, the libraries would be of no use without those that it compiles for itself.
if(NOT SDTC_LIBRARY_SOURCES)
  include("${CMAKE_CURRENT_LIST_DIR}/install_libraries.cmake")
endif()

if(PROJECT_IS_TOP_LEVEL)
  string(TOLOWER "sdtc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}"
                 CPACK_PACKAGE_FILE_NAME)
  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  else()
    set(CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_CONTACT "The sdtc maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, gcc | c-compiler")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "libfmt-dev, nlohmann-json3-dev, libutf8proc-dev, libpugixml-dev, libminizip-dev, zlib1g-dev")
  include(CPack)
endif()
