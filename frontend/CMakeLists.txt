sdtc_add_library(
  frontend
  FOLDERS support source kit grammar yacc tables scan
  COLD_FOLDERS automata notation conflicts earley sentences parse repair
  USES sdtc::fmt)

target_link_libraries(sdtc_frontend PRIVATE sdtc::utf8proc sdtc::pugixml)
sdtc_carry_system(sdtc_frontend)
