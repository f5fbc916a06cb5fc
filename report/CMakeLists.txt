sdtc_add_library(
  report
  FOLDERS document program grammar definition automata
  USES sdtc::translator nlohmann_json::nlohmann_json)
