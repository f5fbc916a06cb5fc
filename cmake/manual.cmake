# Installs the licence, the manual, the man page and the completion for bash.

install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# Debian looks for a package's licence under this name.
if(NOT WIN32)
  install(FILES LICENSE TYPE DOC RENAME copyright)
endif()

# The pages link to files of the checkout, so the installed copies need other links.
file(RELATIVE_PATH manual_to_data "${CMAKE_INSTALL_FULL_DOCDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/sdtc")
install(CODE "
  include([[${CMAKE_CURRENT_LIST_DIR}/relink_manual.cmake]])
  sdtc_relink_manual([[${PROJECT_SOURCE_DIR}]] [[${CMAKE_INSTALL_DOCDIR}]] [[${manual_to_data}]])")

# sdtc writes these two when it is built; see cli/CMakeLists.txt.
if(NOT CMAKE_CROSSCOMPILING)
  install(FILES "${PROJECT_BINARY_DIR}/share/man/man1/sdtc.1"
          DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${PROJECT_BINARY_DIR}/share/bash-completion/completions/sdtc"
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
endif()
