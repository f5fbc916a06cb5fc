sdtc_add_library(
  report
  FOLDERS document program grammar automata
  USES sdtc::translator nlohmann_json::nlohmann_json)
