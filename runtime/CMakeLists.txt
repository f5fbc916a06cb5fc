sdtc_add_library(
  runtime
  FOLDERS bytecode interpreter
  USES fmt::fmt)
