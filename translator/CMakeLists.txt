sdtc_add_library(
  jasmin
  FOLDERS jasmin
  USES sdtc::frontend sdtc::runtime)

add_library(sdtc_translator INTERFACE)
add_library(sdtc::translator ALIAS sdtc_translator)
target_link_libraries(sdtc_translator INTERFACE sdtc::frontend sdtc::runtime sdtc::jasmin)
