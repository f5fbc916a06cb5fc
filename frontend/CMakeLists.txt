sdtc_add_library(
  frontend
  FOLDERS support source automata grammar tables parse
  USES sdtc::fmt)

target_link_libraries(sdtc_frontend PRIVATE sdtc::utf8proc sdtc::pugixml)
