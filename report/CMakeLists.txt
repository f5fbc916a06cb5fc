sdtc_add_library(
  report
  FOLDERS document program
  USES sdtc::translator nlohmann_json::nlohmann_json)
